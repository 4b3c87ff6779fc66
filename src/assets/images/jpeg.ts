import { concat, tagAt, viewOf } from '../../core/bytes.js'
import type { Picture } from '../../core/image.js'
import { checkSize, resolutionOf } from './checks.js'
import { EXIF_HEADER, exifOrientation } from './exif.js'
import { ADOBE, readFrame, readSegments } from './jpeg-segments.js'
import { withProfile } from '../icc-profile.js'

// A JPEG goes into the file as it is. Only its markers are read, to describe and to check it.

export const JPEG_SIGNATURE = '\xFF\xD8\xFF'

const JFIF = 0xe0
const EXIF = 0xe1
const ICC = 0xe2

/** ICC.1, B.4: a profile comes in parts, each after its number and the count of them. */
const joinProfile = (parts: readonly Uint8Array[]): Uint8Array | undefined =>
  parts.length === 0 ? undefined : concat(parts.toSorted(([a = 0], [b = 0]) => a - b).map((part) => part.subarray(2)))

/** JFIF gives a density per inch (1) or per centimetre (2), or only an aspect ratio. */
const readResolution = (jfif: Uint8Array | undefined): [number, number] | undefined => {
  if (!jfif || jfif.length < 7) return undefined
  const factor = [0, 1, 2.54][jfif[2] ?? 0] ?? 0
  return resolutionOf(viewOf(jfif).getUint16(3) * factor, viewOf(jfif).getUint16(5) * factor)
}

export const parseJpeg = (bytes: Uint8Array): Picture => {
  const segments = readSegments(bytes)
  const applications = (wanted: number, name: string): Uint8Array[] =>
    segments
      .filter(({ marker, data }) => marker === wanted && tagAt(data, 0, name.length) === name)
      .map(({ data }) => data.subarray(name.length))

  const { width, height, bits, channels } = readFrame(segments)
  checkSize('JPEG', width, height)

  // Adobe's programs, which mark their files, store CMYK inverted.
  const inverted = channels === 4 && applications(ADOBE, 'Adobe').length > 0
  const picture: Picture = {
    raster: { encoding: 'jpeg', data: bytes, width, height, bits, channels, inverted },
    orientation: applications(EXIF, EXIF_HEADER).map(exifOrientation).find(Boolean) ?? 1,
    resolution: readResolution(applications(JFIF, 'JFIF\0')[0]),
  }
  return withProfile(picture, joinProfile(applications(ICC, 'ICC_PROFILE\0')))
}
