import { fail } from '../../core/errors.js'

export function damagedImage(format: string, how: string): never {
  return fail('image', `The ${format} ${how}.`, 'Get a fresh copy of the file, and read it as bytes, not as text.')
}

const MAX_PIXELS = 250_000_000

export const checkSize = (format: string, width: number, height: number): void => {
  if (width === 0 || height === 0) damagedImage(format, `claims to be ${width} × ${height} pixels`)
  if (width * height > MAX_PIXELS)
    fail('limit', `The ${format} has ${width} × ${height} pixels, more than ${MAX_PIXELS}.`, 'Scale it down first.')
}

/** Pixels per inch, unless they are too far out to be meant. */
export const resolutionOf = (x: number, y: number): [number, number] | undefined =>
  Math.min(x, y) >= 10 && Math.max(x, y) <= 100_000 ? [x, y] : undefined
