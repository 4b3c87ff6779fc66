import { fail } from '../../core/errors.js'
import type { Rect, Size } from '../../core/geometry.js'
import { checkDecodedSize } from './checks.js'
import { inColor, type Pixels } from './pixels.js'

/** A frame of an animation holds only what changes, so it shows on top of those before it. */
export interface AnimationFrame extends Rect {
  /** Whether what is beneath shows through it. */
  readonly blends: boolean
  /** What becomes of its rectangle before the next frame. */
  readonly disposal: 'keep' | 'clear' | 'restore'
}

const MAX_PLAYED_PIXELS = 1_000_000_000

export interface Screen {
  readonly show: (frame: AnimationFrame, pixels: Pixels) => void
  /** What shows now. */
  readonly pixels: Pixels
}

/** A transparent screen on which `frames` are to be shown, once it is known that they are within the limits. */
export const screenFor = (format: string, { width, height }: Size, frames: readonly AnimationFrame[]): Screen => {
  for (const size of [{ width, height }, ...frames]) checkDecodedSize(format, size.width, size.height)
  if (frames.reduce((sum, frame) => sum + frame.width * frame.height, 0) > MAX_PLAYED_PIXELS)
    fail(
      'limit',
      `The ${format} has more than ${MAX_PLAYED_PIXELS} pixels in its frames up to page ${frames.length}.`,
      'Save that frame as an image of its own.',
    )
  const [data, alpha] = [new Uint8Array(3 * width * height), new Uint8Array(width * height)]
  let disposals: (() => void)[] = []

  const paint = (to: number, colors: Uint8Array, from: number, over: number, blends: boolean): void => {
    const under = blends ? ((alpha[to] ?? 0) * (255 - over)) / 255 : 0
    const whole = over + under
    for (let channel = 0; channel < 3; channel++) {
      const mixed = (colors[3 * from + channel] ?? 0) * over + (data[3 * to + channel] ?? 0) * under
      data[3 * to + channel] = whole && Math.round(mixed / whole)
    }
    alpha[to] = Math.round(whole)
  }

  const disposalOf = ({ disposal }: AnimationFrame, start: number, end: number): (() => void) => {
    if (disposal === 'clear') return () => alpha.fill(0, start, end)
    const [colors, levels] = [data.slice(3 * start, 3 * end), alpha.slice(start, end)]
    return () => {
      data.set(colors, 3 * start)
      alpha.set(levels, start)
    }
  }

  const show = (frame: AnimationFrame, pixels: Pixels): void => {
    for (const dispose of disposals) dispose()
    disposals = []
    const [colors, across] = [inColor(pixels).data, Math.min(frame.width, width - frame.x)]
    for (let y = 0; across > 0 && y < Math.min(frame.height, height - frame.y); y++) {
      const start = (frame.y + y) * width + frame.x
      if (frame.disposal !== 'keep') disposals.push(disposalOf(frame, start, start + across))
      for (let x = 0, from = y * frame.width; x < across; x++, from++)
        paint(start + x, colors, from, pixels.alpha?.[from] ?? 255, frame.blends)
    }
  }
  return { show, pixels: { width, height, channels: 3, data, alpha } }
}
