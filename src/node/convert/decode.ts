import { isUtf8 } from 'node:buffer'
import { sourceText } from '../../addons/data/source-text.js'
import { tagAt } from '../../core/bytes.js'
import { encodingOf } from '../../core/decode-text.js'
import { attempt, fail } from '../../core/errors.js'
import { guessesFor } from './code-pages.js'

const HINT = 'Name its encoding with --encoding, such as windows-1252, windows-1251 or shift_jis.'

/** `TextDecoder` has no UTF-32. */
const fromUtf32 = (bytes: Buffer, isBigEndian: boolean): string =>
  Array.from({ length: bytes.length >> 2 }, (_, at) => {
    const code = isBigEndian ? bytes.readUInt32BE(4 * at) : bytes.readUInt32LE(4 * at)
    return code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code)
  }).join('')

/** Whether it is UTF-8 but for a few bytes. Read in any code page, all its other accents would be spoilt. */
const isDamagedUtf8 = (bytes: Buffer): boolean => {
  const beyondAscii = bytes.toString('utf8').match(/[^\p{ASCII}]/gu) ?? []
  return 3 * beyondAscii.filter((one) => one === '\uFFFD').length <= beyondAscii.length
}

/** By the control characters that text has no use for, of which any other file has many. */
const isBinary = (bytes: Buffer): boolean => {
  const start = tagAt(bytes, 0, 4096)
  // eslint-disable-next-line no-control-regex
  return (start.match(/[\x01-\x06\x0E-\x19]/g)?.length ?? 0) > 2 + start.length / 50
}

const textIn = (file: Uint8Array, given: string | undefined, warn?: (message: string) => void): string => {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  const mark = ['\xFF\xFE\0\0', '\0\0\xFE\xFF'].indexOf(tagAt(bytes, 0))
  if (mark >= 0) return sourceText(fromUtf32(bytes, mark === 1))
  const isWide = encodingOf(bytes) !== 'utf-8'
  if (!isWide && isBinary(bytes))
    fail('argument', 'The file is neither text nor of another kind that foldpdf reads.', 'foldpdf --help lists them.')
  const isKnown = given !== undefined || isWide || isUtf8(bytes) || tagAt(bytes, 0, 3) === '\xEF\xBB\xBF'
  if (isKnown || !warn || isDamagedUtf8(bytes)) return sourceText(bytes, given)
  for (const guess of guessesFor(bytes)) {
    const text = attempt('', () => sourceText(bytes, guess))
    if (text._tag === 'Left') continue
    warn(`The text is not UTF-8, and is read as ${guess}. If that is wrong: ${HINT.replace('Name', 'name')}`)
    return text.right
  }
  return fail('argument', 'The text is not UTF-8, and its encoding cannot be found.', HINT)
}

/** Exports pad with NUL, DOS ends a file with SUB, and logs keep their terminal's colours. */
// eslint-disable-next-line no-control-regex
const DEBRIS = /[\0\x1A]|\x1B\[[\d;?]*[a-z]/gi

/**
 * The text of a file, with line feeds for its line ends. A code page that neither the file nor the caller names is
 * guessed if there is a `warn` to hear of it, and else refused.
 */
export const decode: typeof textIn = (file, given, warn) => textIn(file, given, warn).replace(DEBRIS, '')
