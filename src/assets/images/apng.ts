import { concat, viewOf } from '../../core/bytes.js'
import type { Raster } from '../../core/image.js'
import { screenFor, type AnimationFrame } from './animation.js'
import { decodeRaster } from './decode-raster.js'
import { losslessRaster } from './pixels.js'
import type { Png, StoredFrame } from './png-chunks.js'

/** PNG specification, 11.3.6.2. */
const readFrame = ({ control, parts }: StoredFrame): AnimationFrame & Pick<Png, 'data'> => {
  const view = viewOf(control)
  return {
    width: view.getUint32(4),
    height: view.getUint32(8),
    x: view.getUint32(12),
    y: view.getUint32(16),
    disposal: (['keep', 'clear', 'restore'] as const)[view.getUint8(24)] ?? 'keep',
    blends: view.getUint8(25) === 1,
    data: concat(parts),
  }
}

/** What an animated PNG shows after `count` frames. `toRaster` reads one as if it were a file of its own. */
export const playPng = (png: Png, count: number, toRaster: (frame: Png) => Raster): Raster => {
  const frames = png.frames.slice(0, count).map(readFrame)
  const screen = screenFor('PNG', png, frames)
  for (const frame of frames) screen.show(frame, decodeRaster(toRaster({ ...png, ...frame })))
  return losslessRaster(screen.pixels)
}
