import { tagAt, viewOf } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import type { Picture } from '../../core/image.js'
import { checkSize, damagedImage, resolutionOf } from './checks.js'

// A JPEG goes into the file as it is. Only its markers are read (ITU-T T.81, annex B), to describe and to check it.

export const JPEG_SIGNATURE = '\xFF\xD8\xFF'

const BASELINE = 0xc0
const PROGRESSIVE = 0xc2
const HUFFMAN_TABLES = 0xc4
const LAST_FRAME_TYPE = 0xcf
const END_OF_IMAGE = 0xd9
const START_OF_SCAN = 0xda
const QUANTIZATION_TABLES = 0xdb
const JFIF = 0xe0
const EXIF = 0xe1
const ADOBE = 0xee

interface Segment {
  readonly marker: number
  readonly data: Uint8Array
}

function damaged(how: string): never {
  return damagedImage('JPEG', how)
}

/** After 0xFF, these bytes start no segment: a stuffed zero, fill, and the restart markers. */
const startsSegment = (byte: number): boolean => byte !== 0 && byte !== 0xff && (byte < 0xd0 || byte > 0xd7)

const readSegments = (bytes: Uint8Array): Segment[] => {
  const segments: Segment[] = []
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at] ?? 0
    if (marker === END_OF_IMAGE) return segments
    if (!startsSegment(marker)) continue
    if (at + 3 > bytes.length) break
    const length = viewOf(bytes).getUint16(at + 1)
    if (marker < BASELINE || length < 2) damaged(`is damaged: it has no valid marker at byte ${at - 1}`)
    segments.push({ marker, data: bytes.subarray(at + 3, at + 1 + length) })
    at += 1 + length
  }
  return damaged(`is truncated at ${bytes.length} bytes`)
}

const ORIENTATION_TAG = 0x0112
const DIRECTORY_ENTRY = 12

/** Exif is a TIFF file. Metadata that cannot be read leaves the image as it is stored. */
const readOrientation = (tiff: Uint8Array | undefined): number => {
  if (!tiff || tiff.length < 8) return 1
  const view = viewOf(tiff)
  const little = tagAt(tiff, 0, 2) === 'II'
  const start = view.getUint32(4, little) + 2
  const end = start > tiff.length ? 0 : start + DIRECTORY_ENTRY * view.getUint16(start - 2, little)
  for (let entry = start; entry + DIRECTORY_ENTRY <= Math.min(end, tiff.length); entry += DIRECTORY_ENTRY) {
    const value = view.getUint16(entry + 8, little)
    if (view.getUint16(entry, little) === ORIENTATION_TAG && value >= 1 && value <= 8) return value
  }
  return 1
}

/** JFIF gives a density per inch (1) or per centimetre (2), or only an aspect ratio. */
const readResolution = (jfif: Uint8Array | undefined): [number, number] | undefined => {
  if (!jfif || jfif.length < 7) return undefined
  const factor = [0, 1, 2.54][jfif[2] ?? 0] ?? 0
  return resolutionOf(viewOf(jfif).getUint16(3) * factor, viewOf(jfif).getUint16(5) * factor)
}

export const parseJpeg = (bytes: Uint8Array): Picture => {
  const segments = readSegments(bytes)
  const has = (wanted: number): boolean => segments.some(({ marker }) => marker === wanted)
  const application = (wanted: number, name: string): Uint8Array | undefined =>
    segments
      .find(({ marker, data }) => marker === wanted && tagAt(data, 0, name.length) === name)
      ?.data.subarray(name.length)

  const frame = segments.find(({ marker }) => marker <= LAST_FRAME_TYPE && marker !== HUFFMAN_TABLES)
  if (!frame || frame.data.length < 6 || !has(QUANTIZATION_TABLES) || !has(START_OF_SCAN))
    damaged('is damaged: it has no frame header, tables or image data')
  const header = viewOf(frame.data)
  const [bits, height, width, channels] = [
    header.getUint8(0),
    header.getUint16(1),
    header.getUint16(3),
    header.getUint8(5),
  ]
  if (frame.marker > PROGRESSIVE || bits !== 8 || ![1, 3, 4].includes(channels))
    fail(
      'image',
      `PDF cannot hold a JPEG of type SOF${frame.marker - BASELINE} with ${channels} channels of ${bits} bits.`,
      'Save it as a baseline or progressive JPEG of 8 bits.',
    )
  if (frame.data.length !== 6 + 3 * channels) damaged('is damaged: its frame header has the wrong length')
  checkSize('JPEG', width, height)

  // Adobe's programs, which mark their files, store CMYK inverted.
  const inverted = channels === 4 && application(ADOBE, 'Adobe') !== undefined
  return {
    raster: { encoding: 'jpeg', data: bytes, width, height, bits, channels, inverted },
    orientation: readOrientation(application(EXIF, 'Exif\0\0')),
    resolution: readResolution(application(JFIF, 'JFIF\0')),
  }
}
