import { tagAt, viewOf } from '../../core/bytes.js'

export const EXIF_HEADER = 'Exif\0\0'

const ORIENTATION_TAG = 0x0112
const DIRECTORY_ENTRY = 12

/** Converters leave JPEG's marker and its header there, or write the header twice. */
const LONGEST_HEADERS = 32

/** The standard has a SHORT, but some cameras write this type. */
const LONG = 4

export const asOrientation = (value: number | undefined): number | undefined =>
  [1, 2, 3, 4, 5, 6, 7, 8].find((known) => known === value)

/** Exif is a TIFF file, with or without headers before it. What cannot be read states no orientation. */
export const exifOrientation = (exif: Uint8Array | undefined): number | undefined => {
  const at = exif ? tagAt(exif, 0, LONGEST_HEADERS).search(/II\*\0|MM\0\*/) : -1
  const tiff = at < 0 ? undefined : exif?.subarray(at)
  if (!tiff || tiff.length < 8) return undefined
  const view = viewOf(tiff)
  const little = tagAt(tiff, 0, 2) === 'II'
  const start = view.getUint32(4, little) + 2
  const end = start > tiff.length ? 0 : start + DIRECTORY_ENTRY * view.getUint16(start - 2, little)
  for (let entry = start; entry + DIRECTORY_ENTRY <= Math.min(end, tiff.length); entry += DIRECTORY_ENTRY) {
    if (view.getUint16(entry, little) !== ORIENTATION_TAG) continue
    const isLong = view.getUint16(entry + 2, little) === LONG
    return asOrientation(isLong ? view.getUint32(entry + 8, little) : view.getUint16(entry + 8, little))
  }
  return undefined
}
