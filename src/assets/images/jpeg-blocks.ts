import { once } from '../../core/cache.js'
import type { Pixels } from './pixels.js'

// From pixels to the quantized coefficients of a JPEG, by ITU-T T.81, annex A.

/** Tables K.1 and K.2, which are quality 50. All of K.2 outside its first corner is 99. */
const LUMINANCE = [
  16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22, 29, 51,
  87, 80, 62, 18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92, 49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103, 99,
]
const CHROMINANCE = [
  17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99, 24, 26, 56, 99, 99, 99, 99, 99, 47, 66,
]

/** Figure A.6: along each diagonal in turn, up and down by turns. */
const zigzag = once(() => {
  const rank = (at: number): number => {
    const diagonal = (at >> 3) + (at & 7)
    return 8 * diagonal + (diagonal % 2 ? at >> 3 : at & 7)
  }
  return LUMINANCE.map((_, at) => at).sort((a, b) => rank(a) - rank(b))
})

/** A.3.3. Engines may differ in the last bit of a cosine, which the single precision drops. */
const cosines = once(() =>
  new Float32Array(64).map(
    (_, at) => (at < 8 ? Math.SQRT1_2 : Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16)) / 2,
  ),
)

/** One channel of a JPEG. */
export interface Component {
  /** Its level less 128 is the sum of a pixel's samples by these weights, and `offset`. */
  readonly weights: readonly number[]
  readonly offset: number
  /** How many pixels, each way, make one of its samples. */
  readonly span: number
  /** The quantization steps in zigzag order. */
  readonly steps: readonly number[]
}

/** From here up, colour keeps its full resolution. */
const FINE_QUALITY = 90

/** Gray, JFIF's YCbCr, or CMYK. Quality is on the scale of libjpeg. */
export const componentsFor = (channels: number, quality: number): Component[] => {
  const scale = quality < 50 ? 50 / quality : 2 - quality / 50
  const stepsOf = (table: readonly number[]): number[] =>
    zigzag().map((at) => Math.min(255, Math.max(1, Math.round((table[at] ?? 99) * scale))))
  const tone = { offset: -128, span: 1, steps: stepsOf(LUMINANCE) }
  if (channels !== 3)
    return Array.from({ length: channels }, (_, own) => ({
      ...tone,
      weights: Array.from({ length: channels }, (_, at) => Number(at === own)),
    }))
  const hue = { offset: 0, span: quality < FINE_QUALITY ? 2 : 1, steps: stepsOf(CHROMINANCE) }
  return [
    { ...tone, weights: [0.299, 0.587, 0.114] },
    { ...hue, weights: [-0.168736, -0.331264, 0.5] },
    { ...hue, weights: [0.5, -0.418688, -0.081312] },
  ]
}

/** Gives a function for the block whose corner is at a pixel. Its next call overwrites its result. */
export const blockReader = (pixels: Pixels): ((component: Component, left: number, top: number) => Int16Array) => {
  const { width, height, channels, data } = pixels
  const [order, basis] = [zigzag(), cosines()]
  const [levels, half, coefficients] = [new Float64Array(64), new Float64Array(64), new Int16Array(64)]
  /** Transforms the rows and stores them as columns, so that twice is the whole transform. */
  const transform = (from: Float64Array, to: Float64Array): void => {
    for (let at = 0; at < 64; at++) {
      let sum = 0
      for (let x = 0; x < 8; x++) sum += (from[8 * (at & 7) + x] ?? 0) * (basis[(at & ~7) + x] ?? 0)
      to[at] = sum
    }
  }
  return ({ weights, offset, span, steps }, left, top) => {
    for (let at = 0; at < 64; at++) {
      let sum = 0
      for (let down = 0; down < span; down++)
        for (let across = 0; across < span; across++) {
          const y = Math.min(height - 1, top + (at >> 3) * span + down)
          const pixel = channels * (y * width + Math.min(width - 1, left + (at & 7) * span + across))
          for (let channel = 0; channel < channels; channel++)
            sum += (data[pixel + channel] ?? 0) * (weights[channel] ?? 0)
        }
      levels[at] = sum / (span * span) + offset
    }
    transform(levels, half)
    transform(half, levels)
    for (let at = 0; at < 64; at++) coefficients[at] = Math.round((levels[order[at] ?? 0] ?? 0) / (steps[at] ?? 1))
    return coefficients
  }
}
