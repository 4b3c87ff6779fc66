import { concat } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import type { Raster } from '../../core/image.js'
import { blockReader, componentsFor, type Component } from './jpeg-blocks.js'
import {
  BASELINE,
  END_OF_IMAGE,
  HUFFMAN_TABLES,
  QUANTIZATION_TABLES,
  segment,
  START_OF_IMAGE,
  START_OF_SCAN,
} from './jpeg-segments.js'
import { alphaRaster, type Pixels } from './pixels.js'

// A baseline JPEG with Huffman tables of its own, by ITU-T T.81. jpeg-js writes only RGB, and needs Node's Buffer.

const END_OF_BLOCK = 0
const SIXTEEN_ZEROS = 0xf0
const LONGEST_CODE = 16
/** Symbols of DC differences count from 0, and those of AC coefficients from here. */
const AC = 256
/** The most that libjpeg reads. */
const LONGEST_SIDE = 65_500

/** F.1.2: calls `put` for each symbol of the scan, with the value whose low bits follow it. */
const walkScan = (
  pixels: Pixels,
  components: readonly Component[],
  put: (symbol: number, value: number) => void,
): void => {
  const readBlock = blockReader(pixels)
  const putValue = (base: number, value: number): void =>
    put(base + 32 - Math.clz32(Math.abs(value)), value < 0 ? value - 1 : value)
  const lastDc = components.map(() => 0)
  const putBlock = (index: number, block: Int16Array): void => {
    putValue(0, (block[0] ?? 0) - (lastDc[index] ?? 0))
    lastDc[index] = block[0] ?? 0
    let zeros = 0
    for (let at = 1; at < 64; at++, zeros++) {
      if (!block[at]) continue
      for (; zeros > 15; zeros -= 16) put(AC + SIXTEEN_ZEROS, 0)
      putValue(AC + (zeros << 4), block[at] ?? 0)
      zeros = -1
    }
    if (zeros > 0) put(AC + END_OF_BLOCK, 0)
  }
  const unit = 8 * Math.max(...components.map(({ span }) => span))
  for (let top = 0; top < pixels.height; top += unit)
    for (let left = 0; left < pixels.width; left += unit)
      components.forEach((component, index) => {
        for (let y = 0; y < unit; y += 8 * component.span)
          for (let x = 0; x < unit; x += 8 * component.span) putBlock(index, readBlock(component, left + x, top + y))
      })
}

interface Code {
  readonly symbol: number
  length: number
}

/** Huffman's lengths, shortest first. Rare symbols count as `floor`, which rises until no code is too long. */
const codesFor = (counts: Uint32Array, floor = 1): Code[] => {
  const codes = [...counts.keys()].filter((symbol) => counts[symbol]).map((symbol) => ({ symbol, length: 0 }))
  // A leaf with no symbol takes the code of all ones, which is not allowed (annex C).
  const trees = [
    { weight: 0, leaves: [] as Code[] },
    ...codes.map((code) => ({ weight: Math.max(floor, counts[code.symbol] ?? 0), leaves: [code] })),
  ]
  while (trees.length > 1) {
    const lightest = trees.sort((a, b) => a.weight - b.weight).splice(0, 2)
    const leaves = lightest.flatMap((tree) => tree.leaves)
    for (const leaf of leaves) leaf.length++
    trees.push({ weight: lightest.reduce((sum, { weight }) => sum + weight, 0), leaves })
  }
  return codes.some(({ length }) => length > LONGEST_CODE)
    ? codesFor(counts, 2 * floor)
    : codes.sort((a, b) => a.length - b.length)
}

/** Annex C: the codes of a table count upwards. */
const writeScan = (
  pixels: Pixels,
  components: readonly Component[],
  tables: readonly Code[][],
  counts: Uint32Array,
): Uint8Array => {
  const [words, lengths] = [new Uint16Array(2 * AC), new Uint8Array(2 * AC)]
  tables.forEach((table, kind) => {
    let used = 0
    for (const { symbol, length } of table) {
      words[kind * AC + symbol] = used >> (LONGEST_CODE - length)
      lengths[kind * AC + symbol] = length
      used += 1 << (LONGEST_CODE - length)
    }
  })
  const bits = counts.reduce((sum, count, symbol) => sum + count * ((lengths[symbol] ?? 0) + (symbol & 0xf)), 0)
  // A zero follows each 0xFF, so at worst it doubles.
  const out = new Uint8Array(2 * Math.ceil(bits / 8))
  let [size, held, count] = [0, 0, 0]
  const write = (value: number, length: number): void => {
    held = (held << length) | (value & ((1 << length) - 1))
    for (count += length; count >= 8; count -= 8) {
      out[size] = held >> (count - 8)
      size += out[size] === 0xff ? 2 : 1
    }
  }
  walkScan(pixels, components, (symbol, value) => {
    write(words[symbol] ?? 0, lengths[symbol] ?? 0)
    write(value, symbol & 0xf)
  })
  write(0xff, -count & 7)
  return out.subarray(0, size)
}

/** Alpha stays lossless. `quality` is from 1 to 100. */
export const jpegRaster = (pixels: Pixels, quality: number): Raster => {
  const { width, height, channels } = pixels
  if (Math.max(width, height) > LONGEST_SIDE)
    fail(
      'limit',
      `A JPEG cannot be ${width} × ${height} pixels: its longest side is ${LONGEST_SIDE}.`,
      "Give compression: 'lossless'.",
    )
  const components = componentsFor(channels, quality)
  const counts = new Uint32Array(2 * AC)
  walkScan(pixels, components, (symbol) => (counts[symbol] = (counts[symbol] ?? 0) + 1))
  const tables = [codesFor(counts.subarray(0, AC)), codesFor(counts.subarray(AC))]
  const widest = Math.max(...components.map(({ span }) => span))
  const huffman = tables.flatMap((table, kind) => [
    kind << 4,
    ...Array.from({ length: LONGEST_CODE }, (_, index) => table.filter(({ length }) => length === index + 1).length),
    ...table.map(({ symbol }) => symbol),
  ])
  const sampling = components.flatMap(({ span }, index) => [index + 1, (0x11 * widest) / span, index])
  const data = concat([
    Uint8Array.of(0xff, START_OF_IMAGE),
    segment(
      QUANTIZATION_TABLES,
      components.flatMap(({ steps }, index) => [index, ...steps]),
    ),
    segment(BASELINE, [8, height >> 8, height, width >> 8, width, channels, ...sampling]),
    segment(HUFFMAN_TABLES, huffman),
    segment(START_OF_SCAN, [channels, ...components.flatMap((_, index) => [index + 1, 0]), 0, 63, 0]),
    writeScan(pixels, components, tables, counts),
    Uint8Array.of(0xff, END_OF_IMAGE),
  ])
  return {
    encoding: 'jpeg',
    data,
    width,
    height,
    channels,
    bits: 8,
    alpha: alphaRaster(pixels),
  }
}
