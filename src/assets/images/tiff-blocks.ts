import { viewOf } from '../../core/bytes.js'
import type { FaxCoding } from '../../core/image.js'
import { damagedImage, unsupportedImage } from './checks.js'
import { expandFax } from './fax.js'
import { inflateWithin } from './inflate.js'
import { decodeJpeg } from './jpeg-decode.js'
import { expandLzw } from './lzw.js'
import { rowLengthOf } from './pixels.js'
import { jpegOfBlock } from './tiff-jpeg.js'
import { JPEG_COMPRESSION, type Block, type Layout } from './tiff-layout.js'

// Section numbers are those of TIFF 6.0.

const UNCOMPRESSED = 1
const LZW = 5
const DEFLATE = [8, 32946]
const PACK_BITS = 32773

/** Sections 10 and 11. */
export const faxCodingOf = ({ compression, directory, bits, samples }: Layout): FaxCoding | undefined => {
  if (compression < 2 || compression > 4) return undefined
  if (bits * samples !== 1) damagedImage('TIFF', 'is damaged: it claims fax data of more than one bit')
  if (compression !== 3) return compression === 2 ? 'runs' : 'group4'
  return (directory.number('faxOptions') ?? 0) & 1 ? 'group3-2d' : 'group3'
}

/** Section 9. */
const unpackBits = (data: Uint8Array, length: number): Uint8Array => {
  const out = new Uint8Array(length)
  let size = 0
  for (let at = 0; size < length && at + 1 < data.length;) {
    const code = data[at++] ?? 0
    if (code > 128) out.fill(data[at++] ?? 0, size, (size += 257 - code))
    else if (code < 128) for (const byte of data.subarray(at, (at += code + 1))) out[size++] = byte
  }
  return out.subarray(0, size)
}

const decompress = (layout: Layout, block: Block, rowLength: number): Uint8Array => {
  const [{ compression, blocks }, { data }] = [layout, block]
  const [fax, length] = [faxCodingOf(layout), rowLength * block.height]
  if (fax) return expandFax(data, block, fax)
  if (compression === UNCOMPRESSED) return data.slice(0, length)
  if (compression === PACK_BITS) return unpackBits(data, length)
  // Before version 5, codes were packed as in GIF. The first one, which clears the table, shows which it is.
  if (compression === LZW) return expandLzw(data, length, 8, data[0] === 0 ? 'gif' : 'tiff')
  // The last strip may be filled up to the height of the others.
  if (DEFLATE.includes(compression)) return inflateWithin('TIFF', data, length, rowLength * (blocks[0] ?? block).height)
  if (compression === JPEG_COMPRESSION) return decodeJpeg(jpegOfBlock(layout, block))
  return unsupportedImage('TIFF', `compression ${compression}`)
}

/** Puts the high byte of each sample first. */
const swapBytes = (data: Uint8Array, size: number): void => {
  for (let at = 0; at < data.length; at += size)
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = data[low] ?? 0
      data[low] = data[high] ?? 0
      data[high] = byte
    }
}

/** Section 14: each sample is stored as its difference from the one that is `step` bytes before it. */
const addUp = (data: Uint8Array, rowLength: number, step: number, bits: number): void => {
  const view = viewOf(data)
  for (let row = 0; row + rowLength <= data.length; row += rowLength)
    for (let at = row + step; at < row + rowLength; at += bits / 8)
      if (bits === 8) view.setUint8(at, view.getUint8(at) + view.getUint8(at - step))
      else if (bits === 16) view.setUint16(at, view.getUint16(at) + view.getUint16(at - step))
      else view.setUint32(at, view.getUint32(at) + view.getUint32(at - step))
}

/** The rows of each plane in turn, as PDF would read them. */
export const expandBlocks = (layout: Layout): Uint8Array => {
  const { directory, compression, width, height, bits, planes } = layout
  const predictor = compression === LZW || DEFLATE.includes(compression) ? (directory.number('predictor') ?? 1) : 1
  if (predictor !== 1 && !(predictor === 2 && [8, 16, 32].includes(bits)))
    unsupportedImage('TIFF', `predictor ${predictor} with ${bits} bits`)
  const pixelBits = (bits * layout.samples) / planes
  const length = rowLengthOf(width, pixelBits)
  const rows = new Uint8Array(planes * height * length)
  for (const block of layout.blocks) {
    const [stride, left] = [rowLengthOf(block.width, pixelBits), rowLengthOf(block.x, pixelBits)]
    const [data, shown] = [decompress(layout, block, stride), Math.min(block.height, height - block.y)]
    if (data.length < stride * shown) damagedImage('TIFF', 'is truncated or damaged: its image data ends early')
    if (directory.isLittleEndian && bits > 8 && bits % 8 === 0) swapBytes(data, bits / 8)
    if (predictor === 2) addUp(data, stride, pixelBits / 8, bits)
    for (let y = 0; y < shown; y++) {
      const row = data.subarray(y * stride, y * stride + Math.min(stride, length - left))
      rows.set(row, (block.plane * height + block.y + y) * length + left)
    }
  }
  return rows
}
