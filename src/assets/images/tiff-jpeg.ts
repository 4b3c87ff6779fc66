import { concat, fromLatin1, viewOf } from '../../core/bytes.js'
import { damagedImage, unsupportedImage } from './checks.js'
import {
  adobeSegment,
  BASELINE,
  END_OF_IMAGE,
  readFrame,
  readSegments,
  segment,
  START_OF_SCAN,
} from './jpeg-segments.js'
import { YCBCR, type Block, type Layout } from './tiff-layout.js'

// By TIFF Technical Note 2, each strip or tile is a JPEG, whose tables may be stored once for all.

const RESTART_INTERVAL = 0xdd
const FIRST_RESTART = 0xd0

/** A JPEG that can stand alone. Its colours are described by the TIFF, and here by Adobe's marker. */
export const jpegOfBlock = (
  { directory, photometric, channels, samples, planes }: Layout,
  block: Block,
): Uint8Array => {
  if (planes === 1 && samples > channels) unsupportedImage('TIFF', 'JPEG compression with alpha')
  const jpeg = concat([
    block.data.subarray(0, 2),
    samples / planes === 3 ? adobeSegment(photometric === YCBCR) : new Uint8Array(),
    directory.bytes('jpegTables')?.subarray(2, -2) ?? new Uint8Array(),
    block.data.subarray(2),
  ])
  const frame = readFrame(readSegments(jpeg))
  if (frame.width !== block.width || frame.height > 2 * block.height + 0xff || frame.channels !== samples / planes)
    damagedImage('TIFF', 'is damaged: its JPEG data does not fit its size')
  return jpeg
}

interface Strip {
  /** All before the coded data, with the height of the whole page. */
  readonly head: Uint8Array
  readonly scan: Uint8Array
  /** How many units of blocks it has (T.81, A.2), which is no whole number if its last row of them is not full. */
  readonly rows: number
  readonly across: number
}

const readStrip = (layout: Layout, block: Block): Strip | undefined => {
  const jpeg = jpegOfBlock(layout, block)
  const segments = readSegments(jpeg)
  const frame = segments.find(({ marker }) => marker === BASELINE)?.data
  const [scan, ...more] = segments.filter(({ marker }) => marker === START_OF_SCAN || marker === RESTART_INTERVAL)
  if (!frame || !scan || more.length > 0 || viewOf(frame).getUint16(1) !== block.height || jpeg.at(-1) !== END_OF_IMAGE)
    return undefined
  viewOf(frame).setUint16(1, layout.height)
  const factors = layout.channels === 1 ? [0x11] : [...frame.filter((_, at) => at > 6 && at % 3 === 1)]
  const end = scan.data.byteOffset + scan.data.length
  return {
    head: jpeg.subarray(0, end),
    scan: jpeg.subarray(end, -2),
    rows: block.height / (8 * Math.max(...factors.map((both) => both & 0xf))),
    across: Math.ceil(block.width / (8 * Math.max(...factors.map((both) => both >> 4)))),
  }
}

/** The page as one JPEG, without decoding: strips with equal headers are the restart intervals of a single scan. */
export const joinJpegs = (layout: Layout): Uint8Array | undefined => {
  const { blocks, width, height, planes } = layout
  const [block] = blocks
  if (!block || planes > 1 || block.width !== width || height > 0xffff) return undefined
  if (blocks.length === 1) {
    const jpeg = jpegOfBlock(layout, block)
    return readFrame(readSegments(jpeg)).height === height ? jpeg : undefined
  }
  const first = readStrip(layout, block)
  if (!first || !Number.isInteger(first.rows) || first.rows * first.across > 0xffff) return undefined
  const [interval, head] = [first.rows * first.across, fromLatin1(first.head)]
  const parts = [
    first.head.subarray(0, 2),
    segment(RESTART_INTERVAL, [interval >> 8, interval]),
    first.head.subarray(2),
  ]
  for (const [index, one] of blocks.entries()) {
    const strip = readStrip(layout, one)
    if (!strip || one.y + one.height > height || fromLatin1(strip.head) !== head) return undefined
    parts.push(
      strip.scan,
      Uint8Array.of(0xff, index === blocks.length - 1 ? END_OF_IMAGE : FIRST_RESTART + (index % 8)),
    )
  }
  return concat(parts)
}
