import { IDENTITY, type Matrix, type Rect } from '../core/geometry.js'
import type { Raster } from '../core/image.js'
import type { PdfFile } from './file.js'
import { hex, Literal, type Dictionary, type Ref, type Value } from './syntax.js'

const colorSpaceOf = ({ palette, channels }: Raster): Value => {
  if (!palette) return channels === 1 ? 'DeviceGray' : channels === 3 ? 'DeviceRGB' : 'DeviceCMYK'
  const table = new Literal(`<${Array.from(palette, (byte) => hex(byte, 2)).join('')}>`)
  return ['Indexed', 'DeviceRGB', palette.length / 3 - 1, table]
}

/** "Each row says which PNG filter it has" (ISO 32000-1, table 10). */
const PNG_PREDICTORS = 15

const filterOf = ({ encoding, channels, bits, width }: Raster): Dictionary =>
  encoding === 'jpeg'
    ? { Filter: 'DCTDecode' }
    : {
        Filter: 'FlateDecode',
        DecodeParms: { Predictor: PNG_PREDICTORS, Colors: channels, BitsPerComponent: bits, Columns: width },
      }

/** An image XObject (8.9.5). `digest` is that of the image's file. */
export const writeRaster = (file: PdfFile, raster: Raster, digest: string): Ref =>
  file.stream(
    {
      Type: 'XObject',
      Subtype: 'Image',
      Width: raster.width,
      Height: raster.height,
      ColorSpace: colorSpaceOf(raster),
      BitsPerComponent: raster.bits,
      Decode: raster.inverted ? Array.from({ length: raster.channels }, () => [1, 0]).flat() : undefined,
      SMask: raster.alpha && writeRaster(file, raster.alpha, digest),
      ...filterOf(raster),
    },
    { data: raster.data, isDeflated: false, digest },
  )

/** By Exif orientation: what turns the unit square of the stored image upright. */
const ORIENTATIONS: readonly Matrix[] = [
  IDENTITY,
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
]

/** `box` is by its lower left corner. */
export const imageMatrix = (orientation: number, { x, y, width, height }: Rect): Matrix => {
  const [a, b, c, d, e, f] = ORIENTATIONS[orientation - 1] ?? IDENTITY
  return [a * width, b * height, c * width, d * height, x + e * width, y + f * height]
}
