import { Budget } from '../../core/budget.js'
import { explaining, fail } from '../../core/errors.js'
import { isError } from '../../core/realms.js'

const FRESH_COPY = 'Get a fresh copy of the file, and read it as bytes, not as text.'

export function damagedImage(format: string, how: string): never {
  return fail('image', `The ${format} ${how}.`, FRESH_COPY)
}

export function truncatedImage(format: string, bytes: Uint8Array): never {
  return damagedImage(format, `is truncated at ${bytes.length} bytes`)
}

export function unsupportedImage(format: string, what: string): never {
  return fail('image', `The ${format} has ${what}, which is not supported.`, 'Convert it to PNG or JPEG.')
}

/** Runs a parser. A DataView throws when it is read past its end, so that not every field needs a check of its own. */
export const readingImage = <A>(format: string, work: () => A): A =>
  explaining(work, (thrown) => {
    if (!isError(thrown) || thrown.name !== 'RangeError') throw thrown
    return { kind: 'image', what: `The ${format} is truncated or damaged: a part of it ends early.`, hint: FRESH_COPY }
  })

/** For the formats that can go into a file as they are. */
const MAX_PIXELS = 250_000_000
/** For those that must be decoded. */
export const MAX_DECODED_PIXELS = 100_000_000

export const checkSize = (format: string, width: number, height: number, most = MAX_PIXELS): void => {
  if (!(width > 0 && height > 0)) damagedImage(format, `claims to be ${width} × ${height} pixels`)
  if (width * height > most)
    fail('limit', `The ${format} has ${width} × ${height} pixels, more than ${most}.`, 'Scale it down first.')
}

export const checkDecodedSize = (format: string, width: number, height: number): void =>
  checkSize(format, width, height, MAX_DECODED_PIXELS)

const MAX_PAGES = 65_536

export const checkPageCount = (format: string, count: number): void => {
  if (count > MAX_PAGES) fail('limit', `The ${format} has more than ${MAX_PAGES} pages.`, 'Split it first.')
}

/** In bytes of memory: a view of a file's bytes, with what describes it. */
const PRICE_OF_PART = 220

/** For the chunks, segments or blocks of a file, and those of a decoder. */
export const checkPartCount = (format: string, count: number, price = PRICE_OF_PART): void =>
  new Budget(`With so many parts, the ${format}`, 'Save it again or smaller').afford(count * price)

/** Pixels per inch, unless they are too far out to be meant. */
export const resolutionOf = (x: number, y: number): [number, number] | undefined =>
  Math.min(x, y) >= 10 && Math.max(x, y) <= 100_000 ? [x, y] : undefined

const METERS_PER_INCH = 0.0254

/** Whole pixels per metre cannot state 300 to the inch, so the nearest tenth is taken. */
export const metricResolution = (x: number, y: number): [number, number] | undefined =>
  resolutionOf(Math.round(x * METERS_PER_INCH * 10) / 10, Math.round(y * METERS_PER_INCH * 10) / 10)
