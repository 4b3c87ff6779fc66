import { concat, tagAt } from '../../core/bytes.js'
import { encodingOf } from '../../core/decode-text.js'
import { explaining, fail, show } from '../../core/errors.js'
import { bytes, hasTag, refuse, string, type Reader } from '../../kit.js'
import { MOST_BYTES, tooLarge } from './limits.js'

/** A file's bytes, or its text. */
export type DataSource = string | Uint8Array | ArrayBuffer

export const binary: Reader<Uint8Array> = (value, name) =>
  // The tag says that it is one.
  hasTag(value, 'ArrayBuffer') ? new Uint8Array(value as ArrayBuffer) : bytes(value, name)

export const source: Reader<string | Uint8Array> = (value, name) =>
  typeof value === 'string' ? value : binary(value, name)

/** A label of the WHATWG Encoding Standard, or the name that Windows gives the same code page. */
export const encoding: Reader<string> = (value, name) => {
  const given = string(value, name).toLowerCase()
  const label =
    { cp874: 'windows-874', cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' }[given] ?? given
  try {
    new TextDecoder(label, { fatal: true })
    return label
  } catch {
    return refuse(value, name, "the name of an encoding, such as 'windows-1252'")
  }
}

export const ZIP_SIGNATURE = 'PK\x03\x04'
/** [MS-CFB] 2.2: the container of .xls files, and of any workbook with a password. */
export const COMPOUND_SIGNATURE = '\xD0\xCF\x11\xE0'
const SIGNATURE_LENGTH = 4

const NOT_TEXT = [
  [ZIP_SIGNATURE, 'a zip archive or an .xlsx workbook', 'Unpack it, or use readXlsx.'],
  [COMPOUND_SIGNATURE, 'an .xls workbook', 'Use readXls from foldpdf/data/xls.'],
  ['\0\x01\0\0', 'an Access database', 'Use readMdb from foldpdf/data/mdb.'],
  ['\x1F\x8B', 'compressed with gzip', 'Unpack it first.'],
  ['%PDF', 'a PDF', 'Export the data itself.'],
  ['\xFF\xFE\0\0', 'in UTF-32', 'Save it as UTF-8.'],
  ['\0\0\xFE\xFF', 'in UTF-32', 'Save it as UTF-8.'],
] as const

/** What the file says of itself wins over what the caller says of it. */
const labelFor = (start: Uint8Array, given: string | undefined): string => {
  const signature = tagAt(start, 0, SIGNATURE_LENGTH)
  const [, kind, hint] = NOT_TEXT.find(([mark]) => signature.startsWith(mark)) ?? []
  if (kind) fail('argument', `The file is ${kind}.`, hint)
  const own = encodingOf(start)
  return own !== 'utf-8' || signature.startsWith('\xEF\xBB\xBF') ? own : (given ?? own)
}

export const countLineEnds = (text: string): number => {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

/** Takes the parts of a file in order, and is told which is the last. */
export type Stage<In, Out> = (part: In, isLast: boolean) => Out

/** Decoders give control characters for bytes that a code page lacks, or that they do not know it to have. */
const UNASSIGNED = /[\x80-\x9F]/g

const byteDecoder = (given: string | undefined, line: () => number): Stage<Uint8Array, string> => {
  let [start, label] = [new Uint8Array(), '']
  let decoder: InstanceType<typeof TextDecoder> | undefined
  return (part, isLast) => {
    const whole = start.length > 0 ? concat([start, part]) : part
    start = !decoder && !isLast && whole.length < SIGNATURE_LENGTH ? Uint8Array.from(whole) : new Uint8Array()
    if (start.length > 0 || (!decoder && whole.length === 0)) return ''
    label ||= labelFor(whole, given)
    const own = (decoder ??= new TextDecoder(label, { fatal: true }))
    return explaining(
      // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no euro sign.
      () => {
        const text = own.decode(whole, { stream: true }) + (isLast ? own.decode() : '')
        if (!label.startsWith('utf') && text.search(UNASSIGNED) >= 0) throw new RangeError(label)
        return text
      },
      () => {
        const text = withLineFeeds(new TextDecoder(label, { fatal: false }).decode(whole, { stream: true })).replace(
          UNASSIGNED,
          '\uFFFD',
        )
        // A character that began in the part before is no fault.
        const at = Math.max(0, text.search(/(?<=[^\uFFFD])\uFFFD/))
        const [near] = text.slice(Math.max(text.lastIndexOf('\n', at) + 1, at - 20), at + 20).split('\n')
        return {
          kind: 'argument',
          what: `Line ${line() + countLineEnds(text.slice(0, at))} is not valid ${label.toUpperCase()}: ${show(near)}.`,
          hint: "Save the file as UTF-8, or give its code page as the option encoding, such as 'windows-1252' (Western), 'windows-1251' (Cyrillic) or 'shift_jis'.",
        }
      },
    )
  }
}

/** Bytes or text to text that has no byte order mark, and whose lines all end in a line feed. */
export const textDecoder = (given?: string): Stage<string | Uint8Array, string> => {
  let [line, isFirst, endedInReturn] = [1, true, false]
  const decode = byteDecoder(given, () => line)
  return (part, isLast) => {
    let text = typeof part === 'string' ? part : decode(part, isLast)
    if (text === '') return text
    if (text.startsWith(isFirst ? '\uFEFF' : '\n') && (isFirst || endedInReturn)) text = text.slice(1)
    ;[isFirst, endedInReturn] = [false, text.endsWith('\r')]
    text = withLineFeeds(text)
    line += countLineEnds(text)
    return text
  }
}

/** A whole file as text without a byte order mark. Its line ends are as they were, which spares a copy. */
export const decodedText = (file: string | Uint8Array, given?: string): string => {
  if (file.length > MOST_BYTES) tooLarge()
  const text = typeof file === 'string' ? file : byteDecoder(given, () => 1)(file, true)
  return text.startsWith('\uFEFF') ? text.slice(1) : text
}

/** The same, with line feeds. */
export const sourceText = (file: string | Uint8Array, given?: string): string => withLineFeeds(decodedText(file, given))
