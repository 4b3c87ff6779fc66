import type { Size } from '../../core/geometry.js'
import type { Pixels } from './pixels.js'

/** Calls `add` for each old place that the new one at `index` covers, with the share of it that is covered. */
const covered = (index: number, from: number, to: number, add: (place: number, share: number) => void): void => {
  const [start, end] = [(index * from) / to, ((index + 1) * from) / to]
  for (let place = Math.floor(start); place < end; place++)
    add(place, Math.min(end, place + 1) - Math.max(start, place))
}

/** Each new pixel is the mean of the area that it covers. Colours count by their alpha, so hidden ones leave no fringe. */
export const downscale = (pixels: Pixels, { width, height }: Size): Pixels => {
  const { channels, data: colors, alpha: opacities } = pixels
  const data = new Uint8Array(width * height * channels)
  const alpha = opacities && new Uint8Array(width * height)
  const area = (pixels.width * pixels.height) / (width * height)
  // For each old column: the sums of its channels over the rows that one new row covers, and then of their weights.
  const [stride, sums] = [channels + 1, new Float64Array(channels + 1)]
  const columns = new Float64Array(pixels.width * stride)
  const addRow = (row: number, share: number): void => {
    for (let pixel = row * pixels.width, at = 0; at < columns.length; pixel++, at++) {
      const weight = share * (opacities?.[pixel] ?? 255)
      for (let channel = 0; channel < channels; channel++, at++)
        columns[at] = (columns[at] ?? 0) + weight * (colors[pixel * channels + channel] ?? 0)
      columns[at] = (columns[at] ?? 0) + weight
    }
  }
  const addColumn = (column: number, share: number): void => {
    for (let at = 0; at < stride; at++) sums[at] = (sums[at] ?? 0) + share * (columns[column * stride + at] ?? 0)
  }
  for (let y = 0, pixel = 0; y < height; y++) {
    columns.fill(0)
    covered(y, pixels.height, height, addRow)
    for (let x = 0; x < width; x++, pixel++) {
      sums.fill(0)
      covered(x, pixels.width, width, addColumn)
      const weight = sums[channels] ?? 0
      for (let channel = 0; channel < channels; channel++)
        data[pixel * channels + channel] = weight && Math.round((sums[channel] ?? 0) / weight)
      if (alpha) alpha[pixel] = Math.round(weight / area)
    }
  }
  return { width, height, channels, data, alpha }
}
