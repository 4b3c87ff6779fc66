import { concat, viewOf } from '../../core/bytes.js'
import type { Pages } from '../../core/image.js'
import { screenFor, type AnimationFrame } from './animation.js'
import { checkPageCount, checkPartCount, damagedImage, truncatedImage } from './checks.js'
import { expandLzw } from './lzw.js'
import { lookUp, losslessRaster, type Pixels } from './pixels.js'

// Section numbers are those of GIF89a.

const EXTENSION = 0x21
const GRAPHIC_CONTROL = 0xf9
const DESCRIPTOR = 0x2c
const TRAILER = 0x3b
const HAS_PALETTE = 0x80
const INTERLACED = 0x40
const SCREEN_END = 13

interface GifFrame extends AnimationFrame {
  readonly palette: Uint8Array
  readonly transparent: number | undefined
  readonly interlaced: boolean
  readonly rootBits: number
  readonly blocks: readonly Uint8Array[]
}

const readFrames = (bytes: Uint8Array): GifFrame[] => {
  let at = SCREEN_END
  const take = (length: number): Uint8Array =>
    at + length > bytes.length ? truncatedImage('GIF', bytes) : bytes.subarray(at, (at += length))
  const byte = (): number => bytes[at++] ?? truncatedImage('GIF', bytes)
  const paletteFor = (flags = 0): Uint8Array | undefined => (flags & HAS_PALETTE ? take(6 << (flags & 7)) : undefined)
  let parts = 0
  const subBlocks = (): Uint8Array[] => {
    const blocks: Uint8Array[] = []
    for (let length = byte(); length > 0; length = byte()) {
      checkPartCount('GIF', ++parts)
      blocks.push(take(length))
    }
    return blocks
  }

  const shared = paletteFor(bytes[10])
  const frames: GifFrame[] = []
  let control: Uint8Array | undefined
  for (let kind = byte(); kind !== TRAILER; kind = byte())
    if (kind === EXTENSION) {
      const [label, [first]] = [byte(), subBlocks()]
      if (label === GRAPHIC_CONTROL) control = first
    } else if (kind === DESCRIPTOR) {
      // 20 and 23
      const [place, flags] = [viewOf(take(8)), byte()]
      const [x = 0, y = 0, width = 0, height = 0] = [0, 2, 4, 6].map((field) => place.getUint16(field, true))
      const [effects = 0, , , key] = control ?? []
      frames.push({
        ...{ x, y, width, height, blends: true },
        disposal: (['keep', 'keep', 'clear', 'restore'] as const)[(effects >> 2) & 7] ?? 'keep',
        transparent: effects & 1 ? key : undefined,
        interlaced: (flags & INTERLACED) !== 0,
        palette: paletteFor(flags) ?? shared ?? damagedImage('GIF', 'has no palette'),
        rootBits: byte(),
        blocks: subBlocks(),
      })
      control = undefined
      checkPageCount('GIF', frames.length)
    } else if (kind !== 0) damagedImage('GIF', `is damaged: it has no valid block at byte ${at - 1}`)
  return frames
}

/** Appendix E: the first row of each pass, and the step to the next. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const

const decodeFrame = ({ width, height, rootBits, blocks, interlaced, palette, transparent }: GifFrame): Pixels => {
  if (rootBits < 1 || rootBits > 8) damagedImage('GIF', `is damaged: it claims codes of ${rootBits} bits`)
  const stored = expandLzw(concat(blocks), width * height, rootBits, 'gif')
  if (stored.length < width * height) damagedImage('GIF', 'is damaged: its image data ends early')
  const indexes = interlaced ? new Uint8Array(stored.length) : stored
  let from = 0
  for (const [first, step] of interlaced ? PASSES : [])
    for (let y = first; y < height; y += step) indexes.set(stored.subarray(from, (from += width)), y * width)
  const alpha = transparent === undefined ? undefined : indexes.map((index) => (index === transparent ? 0 : 255))
  return { width, height, channels: 3, data: lookUp(indexes, palette), alpha }
}

export const parseGif = (bytes: Uint8Array): Pages => {
  const frames = readFrames(bytes)
  const first = frames[0] ?? damagedImage('GIF', 'has no image')
  // As in browsers, a screen that is too small for the first frame grows.
  const width = Math.max(viewOf(bytes).getUint16(6, true), first.x + first.width)
  const height = Math.max(viewOf(bytes).getUint16(8, true), first.y + first.height)
  return {
    count: frames.length,
    read: (page) => {
      const played = frames.slice(0, page)
      const screen = screenFor('GIF', { width, height }, played)
      for (const frame of played) screen.show(frame, decodeFrame(frame))
      return { raster: losslessRaster(screen.pixels), orientation: 1, resolution: undefined }
    },
  }
}
