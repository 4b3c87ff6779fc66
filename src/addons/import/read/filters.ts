import { libpdf } from '#libpdf'
import { Inflate } from 'pako'
import { concat } from '../../../core/bytes.js'
import type { Dictionary } from '../../../core/objects.js'
import { expandLzw } from '../../../kit.js'
import { beyondLimit, type Objects, type Stream } from './objects.js'

/** For the content of one page or form, and for all the object streams of a file. */
export const MOST_DECODED = 100_000_000

/** The most bytes that each filter can make of one (ISO 32000-1, 7.4). */
const GROWTH = new Map([
  ['FlateDecode', 1032],
  ['LZWDecode', 4096],
  ['RunLengthDecode', 64],
  ['ASCII85Decode', 4],
  ['ASCIIHexDecode', 1],
])

const ZLIB_WINDOW_BITS = 15
const PREDICTOR_KEYS = ['Predictor', 'Colors', 'BitsPerComponent', 'Columns']
const MOST_IN_ROW = 1 << 16

export interface Decoded {
  readonly data: Uint8Array
  /** False if the stream is damaged or has an unknown filter. `data` is then as much as could be had. */
  readonly isWhole: boolean
}

const NOTHING: Decoded = { data: new Uint8Array(), isWhole: false }

const byLibrary = (filter: string, data: Uint8Array, parameters: [string, number][] = []): Decoded => {
  const { PdfDict, PdfName, PdfNumber, PdfStream } = libpdf()
  const DecodeParms = new PdfDict(parameters.map(([key, value]) => [key, PdfNumber.of(value)]))
  try {
    return {
      data: PdfStream.fromDict({ Filter: PdfName.of(filter), DecodeParms }, data).getDecodedData(),
      isWhole: true,
    }
  } catch {
    return NOTHING
  }
}

const [FIRST_PNG_PREDICTOR, PNG_UP] = [10, 2]

/** Nearly all cross-reference streams have each row as its difference from the one above (7.4.4.4). Those need no library. */
const fromRowsAbove = (data: Uint8Array, parameters: [string, number][]): Uint8Array | undefined => {
  const { Predictor = 1, Columns = 1, Colors = 1, BitsPerComponent = 8, EarlyChange } = Object.fromEntries(parameters)
  const rows = data.length / (Columns + 1)
  const isInBytes = Colors === 1 && BitsPerComponent === 8 && Number.isInteger(Columns) && Columns > 0
  if (Predictor < FIRST_PNG_PREDICTOR || EarlyChange === 0 || !isInBytes || !Number.isInteger(rows)) return undefined
  const plain = new Uint8Array(rows * Columns)
  for (let from = 0, to = 0; from < data.length;) {
    if (data[from++] !== PNG_UP) return undefined
    for (const end = to + Columns; to < end; to++) plain[to] = (data[from++] ?? 0) + (plain[to - Columns] ?? 0)
  }
  return plain
}

/** Decodes streams, and fails as soon as together they pass the limit. `what` starts a sentence. */
export class Decoder {
  #left = MOST_DECODED

  constructor(readonly what: string) {}

  #check(size: number): void {
    if (size > this.#left) beyondLimit(`${this.what} inflates past the limit of ${MOST_DECODED / 1e6} MB`)
  }

  #inflate(data: Uint8Array): Decoded {
    const parts: Uint8Array[] = []
    let size = 0
    const inflater = new Inflate({ windowBits: ZLIB_WINDOW_BITS, chunkSize: Math.min(1 << 20, 8 * data.length + 256) })
    inflater.onData = (part) => {
      this.#check((size += part.length))
      parts.push(part)
    }
    inflater.push(data, true)
    return {
      data: parts.length === 1 && parts[0] ? parts[0] : concat(parts),
      isWhole: data.length === 0 || !inflater.err,
    }
  }

  #undo(objects: Objects, filter: string, parameters: Dictionary, data: Uint8Array): Decoded {
    const most = data.length * (GROWTH.get(filter) ?? NaN)
    if (Number.isNaN(most)) return NOTHING
    if (filter !== 'FlateDecode' && filter !== 'LZWDecode') {
      this.#check(most)
      return byLibrary(filter, data)
    }
    const given = [...PREDICTOR_KEYS, 'EarlyChange'].flatMap((key) =>
      objects.numbers(parameters[key]).map((value): [string, number] => [key, value]),
    )
    const isPlain = (objects.number(parameters.Predictor) ?? 1) === 1 && objects.number(parameters.EarlyChange) !== 0
    const plain =
      filter === 'FlateDecode'
        ? this.#inflate(data)
        : { data: expandLzw(data, Math.min(most, this.#left + 1), 8, 'tiff'), isWhole: true }
    this.#check(objects.number(parameters.EarlyChange) === 0 ? most : plain.data.length)
    if (isPlain) return plain
    const rows = fromRowsAbove(plain.data, given)
    if (rows) return { ...plain, data: rows }
    // Now that its size is known, the library can be trusted with it.
    return given.every(([, value]) => value <= MOST_IN_ROW) ? byLibrary(filter, data, given) : NOTHING
  }

  decode(objects: Objects, { value, data }: Stream): Decoded {
    const parameters = objects.list(value.DecodeParms)
    const decoded = filtersOf(objects, value).reduce<Decoded>(
      (before, filter, at) => {
        const own = this.#undo(objects, filter, objects.dictionary(parameters[at]) ?? {}, before.data)
        return { data: own.data, isWhole: before.isWhole && own.isWhole }
      },
      { data, isWhole: true },
    )
    this.#check(decoded.data.length)
    this.#left -= decoded.data.length
    return decoded
  }
}

/** Table 94 has them for inline images, and viewers take them everywhere. */
const SHORT_NAMES = new Map([
  ['Fl', 'FlateDecode'],
  ['LZW', 'LZWDecode'],
  ['RL', 'RunLengthDecode'],
  ['A85', 'ASCII85Decode'],
  ['AHx', 'ASCIIHexDecode'],
])

export const filtersOf = (objects: Objects, { Filter }: Dictionary): string[] =>
  objects.list(Filter).map((one) => {
    const name = objects.name(one) ?? ''
    return SHORT_NAMES.get(name) ?? name
  })

/** The most that a stream can come to, without decoding it. */
export const greatestSize = (objects: Objects, { value, data }: Stream): number =>
  filtersOf(objects, value).reduce((size, filter) => size * (GROWTH.get(filter) ?? 0), data.length)
