import { fromLatin1 } from '../core/bytes.js'
import { IDENTITY, type Matrix, type Rect } from '../core/geometry.js'
import type { FaxCoding, Profile, Raster } from '../core/image.js'
import type { PdfFile } from './file.js'
import { hexString, type Dictionary, type Ref, type Value } from '../core/objects.js'

// Clause and table numbers are those of ISO 32000-1.

const deviceSpace = (channels: number): string =>
  channels === 1 ? 'DeviceGray' : channels === 3 ? 'DeviceRGB' : 'DeviceCMYK'

/** 8.6.5.5. A file has each profile once. */
const profileSpace = (file: PdfFile, { id, data }: Profile, channels: number): Value => [
  'ICCBased',
  file.once(`profile ${id}`, () =>
    file.stream({ N: channels, Alternate: deviceSpace(channels) }, { data, isDeflated: true, digest: id }),
  ),
]

const colorSpaceOf = (file: PdfFile, { palette, profile, channels: stored }: Raster): Value => {
  const channels = palette ? 3 : stored
  const space = profile ? profileSpace(file, profile, channels) : deviceSpace(channels)
  if (!palette) return space
  return ['Indexed', space, palette.length / 3 - 1, hexString(fromLatin1(palette))]
}

/** "Each row says which PNG filter it has" (table 10). */
const PNG_PREDICTORS = 15

/** Table 11. Readers take the ends of lines unasked, and MuPDF minds the fill before the first if they are promised. */
const FAX: Readonly<Record<FaxCoding, Dictionary>> = {
  runs: { K: 0, EncodedByteAlign: true },
  group3: { K: 0 },
  'group3-2d': { K: 4 },
  group4: { K: -1 },
}

const filterOf = ({ encoding, channels, bits, width, height }: Raster): Dictionary => {
  if (encoding === 'jpeg') return { Filter: 'DCTDecode' }
  if (encoding === 'jpx') return { Filter: 'JPXDecode' }
  if (encoding !== 'png')
    return {
      Filter: 'CCITTFaxDecode',
      DecodeParms: { ...FAX[encoding], Columns: width, Rows: height, EndOfBlock: false },
    }
  return {
    Filter: 'FlateDecode',
    DecodeParms: { Predictor: PNG_PREDICTORS, Colors: channels, BitsPerComponent: bits, Columns: width },
  }
}

/** An image XObject (8.9.5). `digest` stands for its data. */
export const writeRaster = (file: PdfFile, raster: Raster, digest: string): Ref => {
  if (raster.encoding === 'jpx') file.needs('1.5', 'A JPEG 2000 image')
  else if (raster.bits === 16) file.needs('1.5', 'An image of 16 bits')
  // PDF/A-1 has no masks. Its judge refuses an image whose mask hides something.
  const alpha = file.judge?.claim.archive?.part === 1 ? undefined : raster.alpha
  return file.stream(
    {
      Type: 'XObject',
      Subtype: 'Image',
      Width: raster.width,
      Height: raster.height,
      ColorSpace: raster.channels > 0 ? colorSpaceOf(file, raster) : undefined,
      BitsPerComponent: raster.encoding === 'jpx' ? undefined : raster.bits,
      Decode: raster.inverted ? Array.from({ length: raster.channels }, () => [1, 0]).flat() : undefined,
      Interpolate: raster.smooth ? true : undefined,
      SMask: alpha && writeRaster(file, { ...alpha, smooth: raster.smooth }, digest),
      SMaskInData: raster.innerAlpha,
      ...filterOf(raster),
    },
    { data: raster.data, isDeflated: false, digest },
  )
}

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
