import { fail } from '../../core/errors.js'
import type { Rect, Size } from '../../core/geometry.js'
import {
  checkDecodedSize,
  checkPartCount,
  damagedImage,
  MAX_DECODED_PIXELS,
  truncatedImage,
  unsupportedImage,
} from './checks.js'
import type { Directory, Tag } from './tiff-directories.js'

// What the samples mean: PhotometricInterpretation.
export const WHITE_IS_ZERO = 0
const RGB = 2
export const PALETTE = 3
const CMYK = 5
export const YCBCR = 6

const CHANNELS = new Map([
  [WHITE_IS_ZERO, 1],
  [1, 1],
  [RGB, 3],
  [PALETTE, 1],
  [CMYK, 4],
  [YCBCR, 3],
])

export const JPEG_COMPRESSION = 7

/** A strip or a tile. A tile can reach past the image's edges. */
export interface Block extends Rect {
  readonly plane: number
  readonly data: Uint8Array
}

/** How a page stores its pixels. */
export interface Layout extends Size {
  readonly directory: Directory
  readonly compression: number
  readonly photometric: number
  readonly bits: number
  /** Those of colour. */
  readonly channels: number
  /** The samples of a pixel, with alpha and others. Either one plane has them all, or each has its own. */
  readonly samples: number
  readonly planes: number
  readonly blocks: readonly Block[]
}

/** Four channels of 16 bits at the greatest size. */
const MAX_BYTES = 8 * MAX_DECODED_PIXELS

const whole = ({ number }: Directory, tag: Tag, fallback?: number, index = 0): number => {
  const value = number(tag, index) ?? fallback
  return value !== undefined && Number.isInteger(value)
    ? value
    : damagedImage('TIFF', `is damaged: it has no valid ${tag}`)
}

const reversed = (byte: number): number => {
  const pairs = ((byte & 0x55) << 1) | ((byte >> 1) & 0x55)
  const halves = ((pairs & 0x33) << 2) | ((pairs >> 2) & 0x33)
  return (halves << 4) | (halves >> 4)
}

const readBlocks = (directory: Directory, page: Omit<Layout, 'blocks'>): Block[] => {
  const { file, number } = directory
  const isTiled = number('tileWidth') !== undefined
  const [width, height] = isTiled
    ? [whole(directory, 'tileWidth'), whole(directory, 'tileHeight')]
    : [page.width, Math.min(page.height, whole(directory, 'rowsPerStrip', 0) || page.height)]
  checkDecodedSize('TIFF', width, height)
  if (isTiled && width % 8 !== 0) damagedImage('TIFF', `is damaged: it claims tiles that are ${width} pixels wide`)
  const [across, down] = [Math.ceil(page.width / width), Math.ceil(page.height / height)]
  if ((across * width * (isTiled ? down * height : page.height) * page.samples * page.bits) / 8 > MAX_BYTES)
    fail('limit', `The TIFF has more than ${MAX_BYTES} bytes of samples.`, 'Scale it down first.')

  const [offsets, lengths]: [Tag, Tag] =
    number('tileOffsets') === undefined ? ['stripOffsets', 'stripLengths'] : ['tileOffsets', 'tileLengths']
  const isBackwards = number('fillOrder') === 2 && page.compression !== JPEG_COMPRESSION
  const tables = directory.bytes('jpegTables')?.length ?? 0
  const blocks: Block[] = []
  for (let index = 0, held = 0, count = page.planes * across * down; index < count; index++) {
    const start = whole(directory, offsets, undefined, index)
    const end = start + whole(directory, lengths, count === 1 ? file.length - start : undefined, index)
    if (end > file.length) truncatedImage('TIFF', file)
    // Blocks may share their data, but not so that a small file takes for ever to read.
    if ((held += end - start + tables) > file.length + MAX_DECODED_PIXELS)
      damagedImage('TIFF', 'is damaged: its strips or tiles overlap')
    const data = file.subarray(start, end)
    const [x, y] = [width * (index % across), height * (Math.floor(index / across) % down)]
    const [plane, rows] = [Math.floor(index / (across * down)), isTiled ? height : Math.min(height, page.height - y)]
    checkPartCount('TIFF', blocks.length)
    blocks.push({ x, y, width, height: rows, plane, data: isBackwards ? data.map(reversed) : data })
  }
  return blocks
}

export const readLayout = (directory: Directory): Layout => {
  const [width, height] = [whole(directory, 'width'), whole(directory, 'height')]
  checkDecodedSize('TIFF', width, height)
  const [bits, samples] = [whole(directory, 'bits', 1), whole(directory, 'samples', 1)]
  const compression = whole(directory, 'compression', 1)
  const photometric = whole(directory, 'photometric', samples < 3 ? WHITE_IS_ZERO : RGB)
  const channels = CHANNELS.get(photometric) ?? unsupportedImage('TIFF', `photometric interpretation ${photometric}`)
  if (samples < channels || bits < 1) damagedImage('TIFF', `is damaged: it claims ${samples} samples of ${bits} bits`)
  if (![1, 4].includes(whole(directory, 'sampleFormat', 1)))
    unsupportedImage('TIFF', 'signed or floating-point samples')
  if (bits > (photometric === PALETTE ? 16 : 32) || samples > 32)
    unsupportedImage('TIFF', `${samples} samples of ${bits} bits`)
  for (let index = 1; index < samples; index++)
    if (whole(directory, 'bits', bits, index) !== bits) unsupportedImage('TIFF', 'channels of different depths')
  if (photometric === YCBCR && compression !== JPEG_COMPRESSION)
    unsupportedImage('TIFF', 'YCbCr without JPEG compression')
  const planes = directory.number('planar') === 2 ? samples : 1
  const page = { directory, width, height, compression, photometric, bits, channels, samples, planes }
  return { ...page, blocks: readBlocks(directory, page) }
}
