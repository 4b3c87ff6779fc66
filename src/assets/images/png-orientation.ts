import { fromLatin1, tagAt } from '../../core/bytes.js'
import { attempt } from '../../core/errors.js'
import { asOrientation, exifOrientation } from './exif.js'
import { inflateWithin } from './inflate.js'

// Before PNG had a chunk for Exif, programs put it into text chunks, and many still do.

export interface Chunk {
  readonly type: string
  readonly data: Uint8Array
}

/** `exIf` is the draft of `eXIf`, and `orNT` is ImageMagick's own. */
export const ORIENTING_CHUNKS = ['eXIf', 'exIf', 'orNT', 'tEXt', 'zTXt', 'iTXt']

const LONGEST_TEXT = 2 ** 24

/** No program writes more of one keyword, and each may take long to inflate. */
const MOST_ALIKE = 4

/** 11.3.3: after the keyword, `zTXt` has a method, and `iTXt` a flag, a method, a language and a translated keyword. */
const textOf = ({ type, data }: Chunk): string => {
  const after = (from: number): number => data.indexOf(0, from) + 1
  const start = after(0)
  const body = data.subarray(type === 'tEXt' ? start : type === 'zTXt' ? start + 1 : after(after(start + 2)))
  if (type === 'tEXt' || (type === 'iTXt' && data[start] === 0)) return fromLatin1(body.subarray(0, LONGEST_TEXT))
  const inflated = attempt('', () => inflateWithin('PNG', body, 0, LONGEST_TEXT))
  return inflated._tag === 'Right' ? fromLatin1(inflated.right) : ''
}

/** A "raw profile" is a line with its name, one with its length, and lines of hexadecimal digits. */
const profileIn = (text: string): Uint8Array => {
  const digits = text.replace(/^\n?[^\n]*\n *\d+\s/, '').replace(/\s+/g, '')
  return new Uint8Array(digits.length >> 1).map((_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16))
}

const inXmp = (text: string): number | undefined =>
  asOrientation(Number(/tiff:Orientation\s*(?:=\s*["']|>)\s*(\d)/.exec(text)?.[1]))

/** By their keywords, with the most trusted first: the last three are copies, which not every program keeps current. */
const TEXTS: readonly (readonly [string, (text: string) => number | undefined])[] = [
  ['raw profile type exif', (text) => exifOrientation(profileIn(text))],
  ['raw profile type app1', (text) => exifOrientation(profileIn(text))],
  ['exif:orientation', (text) => asOrientation(Number(text))],
  ['xml:com.adobe.xmp', inXmp],
  ['raw profile type xmp', (text) => inXmp(fromLatin1(profileIn(text)))],
]

function* statedIn(chunks: readonly Chunk[]): Generator<number | undefined> {
  for (const { type, data } of chunks) if (type === 'eXIf' || type === 'exIf') yield exifOrientation(data)
  yield asOrientation(chunks.find(({ type }) => type === 'orNT')?.data[0])
  const texts = chunks.filter(({ type }) => type.endsWith('Xt'))
  for (const [keyword, read] of TEXTS) {
    const alike = texts.filter(({ data }) => tagAt(data, 0, keyword.length + 1).toLowerCase() === `${keyword}\0`)
    for (const chunk of alike.slice(0, MOST_ALIKE)) yield read(textOf(chunk))
  }
}

export const pngOrientation = (chunks: readonly Chunk[]): number => {
  for (const orientation of statedIn(chunks)) if (orientation) return orientation
  return 1
}
