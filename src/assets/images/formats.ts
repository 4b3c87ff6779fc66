import { digest, tagAt, toLatin1 } from '../../core/bytes.js'
import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { type Image, type Pages, type Picture } from '../../core/image.js'
import { loadOnce } from '../load-once.js'
import { parseBmp } from './bmp.js'
import { readingImage } from './checks.js'
import { parseGif } from './gif.js'
import { JPEG_SIGNATURE, parseJpeg } from './jpeg.js'
import { CODESTREAM_SIGNATURE, JP2_SIGNATURE, parseCodestream, parseJp2 } from './jpeg2000.js'
import { PNG_SIGNATURE } from './png-chunks.js'
import { parsePng } from './png.js'
import { parsePnm } from './pnm.js'
import { parseTiff } from './tiff.js'
import { makeImage } from './make-image.js'

const single =
  (parse: (bytes: Uint8Array) => Picture) =>
  (bytes: Uint8Array): Pages => ({ count: 1, read: () => parse(bytes) })

const FORMATS = [
  { name: 'PNG', signatures: [PNG_SIGNATURE], parse: parsePng },
  { name: 'JPEG', signatures: [JPEG_SIGNATURE], parse: single(parseJpeg) },
  { name: 'JPEG 2000', signatures: [JP2_SIGNATURE], parse: single(parseJp2) },
  { name: 'JPEG 2000', signatures: [CODESTREAM_SIGNATURE], parse: single(parseCodestream) },
  { name: 'GIF', signatures: ['GIF87a', 'GIF89a'], parse: parseGif },
  { name: 'TIFF', signatures: ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'], parse: parseTiff },
  { name: 'BMP', signatures: ['BM'], parse: single(parseBmp) },
  { name: 'PNM', signatures: ['P1', 'P2', 'P3', 'P4', 'P5', 'P6'], parse: parsePnm },
]

export const isWebp = (bytes: Uint8Array): boolean => tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'WEBP'

function unknownFormat(bytes: Uint8Array): never {
  if (isWebp(bytes))
    fail(
      'image',
      'A WebP is decoded asynchronously.',
      "Load it with decodeImage from 'foldpdf/images', and pass on that Image.",
    )
  return fail(
    'image',
    `These ${bytes.length} bytes are no image of a known format: they start with ${show(tagAt(bytes, 0, 8))}.`,
    'Pass the contents of a PNG, JPEG, JPEG 2000, GIF, TIFF, BMP or PNM file.',
  )
}

export const checkPage = (format: string, count: number, page = 1): number =>
  page <= count
    ? page
    : fail(
        'argument',
        `page cannot be ${page}: the ${format} has ${count === 1 ? 'only one' : count}.`,
        'Count from 1 up to the pageCount of the Image.',
      )

/** A page of the file whose digest is `id`. If none was chosen it is the first, and the others are noted as a loss. */
export const imageOfPage = (id: string, picture: Picture, count: number, page: number | undefined): Image => {
  if (page !== undefined || count === 1)
    return makeImage(page && page > 1 ? digest(toLatin1(`${id} ${page}`)) : id, picture, count)
  const what = `The image has ${count} pages or frames, and only the first is shown.`
  const hint = 'Choose each with the option page, or give page: 1 if the first is enough.'
  return makeImage(id, { ...picture, losses: [...(picture.losses ?? []), { kind: 'unused', what, hint }] }, count)
}

const KEPT_PAGES = 64

const openFile = loadOnce((bytes): ((page: number | undefined) => Image) => {
  const { name, parse } =
    FORMATS.find(({ signatures }) => signatures.some((one) => tagAt(bytes, 0, one.length) === one)) ??
    unknownFormat(bytes)
  const [{ count, read }, id] = [readingImage(name, () => parse(bytes)), digest(bytes)]
  const turnTo: (page: number | undefined) => Image = cached(KEPT_PAGES, (page) => {
    const picture = readingImage(name, () => read(checkPage(name, count, page)))
    return imageOfPage(id, count > 1 ? { ...picture, turnTo } : picture, count, page)
  })
  return turnTo
})

export const parsePage = (bytes: Uint8Array, page: number | undefined): Image => openFile(bytes)(page)
