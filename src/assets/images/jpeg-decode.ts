import { jpegJs } from '#deferred'
import { tagAt } from '../../core/bytes.js'
import { describeThrown, fail } from '../../core/errors.js'
import { checkDecodedSize, checkPartCount, damagedImage, MAX_DECODED_PIXELS } from './checks.js'
import { ADOBE, BASELINE, PROGRESSIVE, readFrame, readSegments, START_OF_SCAN, type Segment } from './jpeg-segments.js'

const frameIn = (segments: readonly Segment[]): Segment | undefined =>
  segments.find(({ marker }) => marker >= BASELINE && marker <= PROGRESSIVE)

/** Whether three channels are YCbCr. Adobe's marker says so, and without it they are unless they are named R, G and B. */
const isTransformed = (segments: readonly Segment[]): boolean => {
  const adobe = segments.find(({ marker, data }) => marker === ADOBE && tagAt(data, 0, 5) === 'Adobe')
  const frame = frameIn(segments)
  return adobe ? adobe.data[11] !== 0 : [6, 9, 12].map((at) => frame && tagAt(frame.data, at, 1)).join('') !== 'RGB'
}

/** B.2.2: each component has so many samples, across and down, for those of the one that has the most. */
const samplesInPixel = (segments: readonly Segment[]): number => {
  const factors =
    frameIn(segments)
      ?.data.subarray(6)
      .filter((_, at) => at % 3 === 1) ?? []
  const counts = Array.from(factors, (both) => (both >> 4) * (both & 0xf))
  return counts.reduce((sum, count) => sum + count, 0) / Math.max(...counts)
}

/** In bytes of the heap: jpeg-js has a typed array for each. */
const PRICE_OF_BLOCK = 200

/** A block of 8 × 8 pixels takes at least one bit. */
const MOST_PIXELS_IN_BYTE = 512
/** Each takes a pass over the image, however short it is. Ten are usual. */
const MAX_SCANS = 100

/** The samples of a gray or RGB JPEG. jpeg-js does not give those of CMYK. */
export const decodeJpeg = (bytes: Uint8Array): Uint8Array => {
  const segments = readSegments(bytes)
  const { width, height, channels } = readFrame(segments)
  checkDecodedSize('JPEG', width, height)
  if (width * height > MOST_PIXELS_IN_BYTE * bytes.length) damagedImage('JPEG', 'is damaged: its image data ends early')
  if (segments.filter(({ marker }) => marker === START_OF_SCAN).length > MAX_SCANS)
    fail('limit', `The JPEG has more than ${MAX_SCANS} scans.`, 'Save it again as a baseline JPEG.')
  checkPartCount('JPEG', (width * height * samplesInPixel(segments)) / 64, PRICE_OF_BLOCK)
  const { decode } = jpegJs()
  try {
    const { data } = decode(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      colorTransform: isTransformed(segments),
      maxResolutionInMP: MAX_DECODED_PIXELS / 1e6,
      // What the size in the first frame header needs, with room to spare.
      maxMemoryUsageInMB: 16 + (24 * (width + 32) * (height + 32)) / 2 ** 20,
    })
    return channels === 1 ? new Uint8Array(width * height).map((_, pixel) => data[3 * pixel] ?? 0) : data
  } catch (thrown) {
    return damagedImage('JPEG', `is damaged: its image data cannot be decoded (${describeThrown(thrown)})`)
  }
}
