import { concat, tagAt, toLatin1, viewOf } from '../../core/bytes.js'
import type { Picture, Raster } from '../../core/image.js'
import { checkSize, damagedImage, metricResolution, truncatedImage, unsupportedImage } from './checks.js'
import { exifOrientation } from './exif.js'
import { withProfile } from '../icc-profile.js'

// JPEG 2000 goes into the file as it is. Clause numbers are those of ITU-T T.800.

const FORMAT = 'JPEG 2000'

export const JP2_SIGNATURE = '\0\0\0\x0CjP  \r\n\x87\n'
export const CODESTREAM_SIGNATURE = '\xFF\x4F\xFF\x51'

const CODING_STYLE = 0xff52
const QUANTIZATION = 0xff5c
const START_OF_TILE = 0xff90
const END_OF_CODESTREAM = 0xffd9
const MAX_TILES = 65_535

type Shape = Pick<Raster, 'width' | 'height' | 'channels' | 'bits'>

/** A.4: the main header must be whole, and the parts of the tiles must lead from one to the next, up to the end. */
const checkMarkers = (stream: Uint8Array, tiles: number): void => {
  const view = viewOf(stream)
  const [markers, found] = [new Set<number>(), new Set<number>()]
  for (let at = 2; ;) {
    if (at + 2 > stream.length) damagedImage(FORMAT, 'is truncated: its codestream has no end')
    const marker = view.getUint16(at)
    if (marker === END_OF_CODESTREAM) break
    if (marker < 0xff00) damagedImage(FORMAT, `is damaged: its codestream has no marker at byte ${at}`)
    markers.add(marker)
    if (marker === START_OF_TILE) found.add(view.getUint16(at + 4))
    // The last part need not give its length.
    at += marker === START_OF_TILE ? view.getUint32(at + 6) || stream.length - 2 - at : 2 + view.getUint16(at + 2)
  }
  const hasTiles = found.size === tiles && [...found].every((tile) => tile < tiles)
  if (!markers.has(CODING_STYLE) || !markers.has(QUANTIZATION) || !hasTiles)
    damagedImage(FORMAT, 'is damaged: a header or a tile is missing')
}

/** A.5.1 */
const readCodestream = (stream: Uint8Array): Shape => {
  if (tagAt(stream, 0) !== CODESTREAM_SIGNATURE) damagedImage(FORMAT, 'is damaged: its codestream has no header')
  const view = viewOf(stream)
  const extent = (axis: number): number => view.getUint32(8 + axis) - view.getUint32(16 + axis)
  const tilesAlong = (axis: number): number =>
    Math.ceil((view.getUint32(8 + axis) - view.getUint32(32 + axis)) / view.getUint32(24 + axis))
  const [width, height, channels, tiles] = [extent(0), extent(4), view.getUint16(40), tilesAlong(0) * tilesAlong(4)]
  checkSize(FORMAT, width, height)
  if (view.getUint16(4) !== 38 + 3 * channels || channels === 0 || !(tiles >= 1 && tiles <= MAX_TILES))
    damagedImage(FORMAT, 'is damaged in the header of its codestream')
  if (channels > 5) unsupportedImage(FORMAT, `${channels} channels`)
  checkMarkers(stream, tiles)
  return { width, height, channels, bits: (view.getUint8(42) & 0x7f) + 1 }
}

/** The box in which ExifTool and Exiv2 keep Exif. */
const EXIF_BOX = 'uuidJpgTiffExif->JP2'

/** I.4: the first box of each type. A `uuid` box has the 16 bytes that name it as a part of its type. */
const readBoxes = (bytes: Uint8Array = new Uint8Array()): Map<string, Uint8Array> => {
  const [view, boxes] = [viewOf(bytes), new Map<string, Uint8Array>()]
  for (let at = 0; at + 8 <= bytes.length;) {
    const [stated, type] = [view.getUint32(at), tagAt(bytes, at + 4)]
    const [head, length] = stated === 1 ? [16, Number(view.getBigUint64(at + 8))] : [8, stated || bytes.length - at]
    if (length < head) damagedImage(FORMAT, `is damaged: it has a box of ${length} bytes`)
    if (at + length > bytes.length) truncatedImage(FORMAT, bytes)
    const name = type === 'uuid' ? tagAt(bytes, at + head, 16) : ''
    if (!boxes.has(type + name)) boxes.set(type + name, bytes.subarray(at + head + name.length, at + length))
    at += length
  }
  return boxes
}

/** I.5.3.7: two fractions and two powers of ten, down before across. */
const readResolution = (boxes: Map<string, Uint8Array>): Picture['resolution'] => {
  const box = boxes.get('resd') ?? boxes.get('resc')
  if (box?.length !== 10) return undefined
  const view = viewOf(box)
  const perMeter = (axis: number): number =>
    (view.getUint16(4 * axis) / view.getUint16(4 * axis + 2)) * 10 ** view.getInt8(8 + axis)
  return metricResolution(perMeter(1), perMeter(0))
}

/** I.5.3.6: the type of a channel of opacity, 1, or 2 if the colours are multiplied by it. PDF has the same numbers. */
const readOpacity = (definitions: Uint8Array | undefined): number | undefined => {
  for (let at = 4; definitions && at < definitions.length; at += 6) {
    const type = viewOf(definitions).getUint16(at)
    if (type === 1 || type === 2) return type
  }
  return undefined
}

// Table I.10, and M.25 of T.801.
const CMYK = 12
const SRGB = 16
const GRAYSCALE = 17
const CHANNELS = new Map([
  [GRAYSCALE, 1],
  [SRGB, 3],
  [CMYK, 4],
])
const BY_NUMBER = 1

const ALPHA_NOTE = {
  kind: 'unsupported',
  what: 'The JPEG 2000 has alpha, which some readers draw wrongly: Poppler garbles the image.',
  hint: 'Convert it to PNG, or save it without alpha.',
} as const

export const parseJp2 = (bytes: Uint8Array): Picture => {
  const boxes = readBoxes(bytes)
  const header = readBoxes(boxes.get('jp2h'))
  const shape = readCodestream(
    boxes.get('jp2c') ?? damagedImage(FORMAT, 'is truncated or damaged: it has no codestream'),
  )
  const stated = viewOf(header.get('ihdr') ?? damagedImage(FORMAT, 'has no header'))
  const agrees =
    stated.getUint32(0) === shape.height &&
    stated.getUint32(4) === shape.width &&
    stated.getUint16(8) === shape.channels
  const colors = header.get('colr')
  if (!agrees || !colors) damagedImage(FORMAT, 'is damaged: its header does not fit its codestream')

  // PDF may leave the colours to the data, but then a reader can take RGB with alpha for CMYK.
  const innerAlpha = readOpacity(header.get('cdef'))
  const [count, isNumbered] = [shape.channels - (innerAlpha ? 1 : 0), colors[0] === BY_NUMBER]
  const named = isNumbered ? [CHANNELS.get(viewOf(colors).getUint32(3))] : [...CHANNELS.values()]
  const channels = named.includes(count) && !header.has('pclr') ? count : 0
  const picture: Picture = {
    raster: { encoding: 'jpx', data: bytes, ...shape, channels, innerAlpha },
    orientation: exifOrientation(boxes.get(EXIF_BOX)) ?? 1,
    resolution: readResolution(readBoxes(header.get('res '))),
    losses: innerAlpha ? [ALPHA_NOTE] : [],
  }
  return withProfile(picture, channels > 0 && !isNumbered ? colors.subarray(3) : undefined)
}

const words = (...values: number[]): Uint8Array => Uint8Array.from(values.flatMap((value) => [value >> 8, value]))
const long = (value: number): Uint8Array => words(value >>> 16, value & 0xffff)

const box = (type: string, ...parts: Uint8Array[]): Uint8Array =>
  concat([long(parts.reduce((length, part) => length + part.length, 8)), toLatin1(type), ...parts])

const WAVELETS = 7

/** PDF wants the boxes of a file around a codestream. It names no colours, so they are gray or RGB, and then alpha. */
export const parseCodestream = (stream: Uint8Array): Picture => {
  const { width, height, channels } = readCodestream(stream)
  if (channels > 4) unsupportedImage(FORMAT, `${channels} channels with no names`)
  const colors = channels < 3 ? 1 : 3
  const roles = Array.from({ length: channels }, (_, index) => (index < colors ? [index, 0, index + 1] : [index, 1, 0]))
  const header = box(
    'jp2h',
    box('ihdr', long(height), long(width), words(channels), Uint8Array.of(stream[42] ?? 0, WAVELETS, 0, 0)),
    box('colr', Uint8Array.of(BY_NUMBER, 0, 0), long(colors === 1 ? GRAYSCALE : SRGB)),
    ...(channels > colors ? [box('cdef', words(channels, ...roles.flat()))] : []),
  )
  return parseJp2(
    concat([toLatin1(JP2_SIGNATURE), box('ftyp', toLatin1('jp2 \0\0\0\0jp2 ')), header, box('jp2c', stream)]),
  )
}
