import { tagAt, viewOf } from '../../core/bytes.js'

export const EXIF_HEADER = 'Exif\0\0'

const ORIENTATION_TAG = 0x0112
const DIRECTORY_ENTRY = 12

/** Exif is a TIFF file, with or without a header before it. What cannot be read leaves the image as it is stored. */
export const readOrientation = (exif: Uint8Array | undefined): number => {
  const tiff = exif && tagAt(exif, 0, EXIF_HEADER.length) === EXIF_HEADER ? exif.subarray(EXIF_HEADER.length) : exif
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
