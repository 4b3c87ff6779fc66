import { tagAt, viewOf } from '../../core/bytes.js'
import type { Picture } from '../../core/image.js'
import { checkSize, resolutionOf } from './checks.js'
import { readFrame, readSegments } from './jpeg-segments.js'

// A JPEG goes into the file as it is. Only its markers are read, to describe and to check it.

export const JPEG_SIGNATURE = '\xFF\xD8\xFF'

const JFIF = 0xe0
const EXIF = 0xe1
const ADOBE = 0xee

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
  const application = (wanted: number, name: string): Uint8Array | undefined =>
    segments
      .find(({ marker, data }) => marker === wanted && tagAt(data, 0, name.length) === name)
      ?.data.subarray(name.length)

  const { width, height, bits, channels } = readFrame(segments)
  checkSize('JPEG', width, height)

  // Adobe's programs, which mark their files, store CMYK inverted.
  const inverted = channels === 4 && application(ADOBE, 'Adobe') !== undefined
  return {
    raster: { encoding: 'jpeg', data: bytes, width, height, bits, channels, inverted },
    orientation: readOrientation(application(EXIF, 'Exif\0\0')),
    resolution: readResolution(application(JFIF, 'JFIF\0')),
  }
}
