import { tagAt, toLatin1 } from '../../core/bytes.js'
import { show } from '../../core/errors.js'
import { A_1, A_2_AND_3, PDF_A, type Report } from './findings.js'

// The implementation limits: ISO 19005-1, 6.1.12, and ISO 19005-2, 6.1.13.

export const MOST_OBJECTS = 8_388_607
/** Only PDF/A-1 limits arrays, dictionaries and fractions. */
export const LONGEST_ARRAY = 8191
const LARGEST_DICTIONARY = 4095
const GREATEST_REAL = 32_767
const GREATEST_INTEGER = 2 ** 31 - 1
const LONGEST_NAME = 127
const DEEPEST_STATE = 28

const OR_LATER = 'or use PDF/A-2 or PDF/A-3.'

export const checkNumber = (value: number, report: Report): void => {
  const size = Math.abs(value)
  if (size <= GREATEST_REAL) return
  const hint = 'Keep drawings near the page, and scale very large coordinates down'
  if (size > GREATEST_INTEGER)
    report({ against: PDF_A, what: `A number is beyond ±${GREATEST_INTEGER}.`, hint: `${hint}.` })
  else if (!Number.isInteger(value))
    report({ against: A_1, what: `A coordinate is beyond ±${GREATEST_REAL}.`, hint: `${hint}, ${OR_LATER}` })
}

const LONGEST_STRINGS = [
  [A_1, 65_535],
  [A_2_AND_3, 32_767],
] as const

export const checkString = (length: number, report: Report): void => {
  for (const [against, most] of LONGEST_STRINGS)
    if (length > most)
      report({
        against,
        what: `A text such as a title, a bookmark, an alt text or a URL has ${length} bytes, and the limit is ${most}.`,
        hint: 'Shorten it. Outside ASCII each character takes two bytes.',
      })
}

export const checkName = (name: string, report: Report): void => {
  if (name.length > LONGEST_NAME)
    report({ against: PDF_A, what: `The name ${show(name)} has more than ${LONGEST_NAME} bytes.`, hint: 'Shorten it.' })
}

/** `key` is what the file calls it. */
export const checkCount = (kind: 'array' | 'dictionary', key: string, count: number, report: Report): void => {
  const most = kind === 'array' ? LONGEST_ARRAY : LARGEST_DICTIONARY
  if (count > most)
    report({
      against: A_1,
      what: `The ${kind} ${show(key)} has ${count} entries, and the limit is ${most}.`,
      hint: `Divide what has so many parts, be it a table, a line or the document, ${OR_LATER}`,
    })
}

/** The structure tree has its arrays in PDF's syntax already. They hold numbers, references and flat dictionaries. */
export const checkWritten = (source: string, report: Report): void => {
  if (source.length <= 2 * LONGEST_ARRAY) return
  const items = source.slice(source.indexOf('['), source.lastIndexOf(']')).match(/<<[^>]*>>|\d+( 0 R)?/g) ?? []
  checkCount('array', 'K', items.length, report)
}

const [OPEN, CLOSE, SLASH, LESS, GREATER, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, SAVE, RESTORE] = toLatin1('()/<>\\[]qQ')

/** ISO 32000-1, 7.2.2. */
const ENDS_TOKEN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte <= 0x20 || '()<>[]/'.includes(String.fromCharCode(byte))),
)

/** A shorter token is no number beyond a limit. */
const SHORTEST_GREAT_NUMBER = 7

/**
 * For a content stream of foldpdf's own, whose strings have every parenthesis escaped. Gives how deep it nests the
 * graphics state, with the `depths` of the resources that it names.
 */
export const checkOperands = (stream: Uint8Array, depths: ReadonlyMap<string, number>, report: Report): number => {
  let [depth, deepest, items] = [0, 0, 0]
  for (let at = 0; at < stream.length;) {
    const [start, byte = 0] = [at, stream[at++]]
    if (byte === OPEN_ARRAY) items = 0
    else if (byte === CLOSE_ARRAY) checkCount('array', 'TJ', items, report)
    else if (byte === OPEN) {
      items++
      let length = 0
      for (; at < stream.length && stream[at] !== CLOSE; length++) at += stream[at] === BACKSLASH ? 2 : 1
      checkString(length, report)
    } else if (byte === LESS && stream[at] === LESS) at++
    else if (byte === LESS) {
      while (at < stream.length && stream[at] !== GREATER) at++
      checkString((at - start - 1) / 2, report)
    } else if (byte === SLASH || ENDS_TOKEN[byte] === 0) {
      while (ENDS_TOKEN[stream[at] ?? 0] === 0) at++
      if (byte === SLASH) {
        deepest = Math.max(deepest, depth + (depths.get(tagAt(stream, start + 1, at - start - 1)) ?? 0))
        continue
      }
      items++
      if (at - start >= SHORTEST_GREAT_NUMBER) checkNumber(Number(tagAt(stream, start, at - start)), report)
      else if (byte === RESTORE) depth--
      else if (byte === SAVE) deepest = Math.max(deepest, ++depth)
    }
  }
  if (deepest > DEEPEST_STATE)
    report({
      against: PDF_A,
      what: `Transforms, clips and groups are nested more than ${DEEPEST_STATE} deep.`,
      hint: 'Combine some of them, or flatten the groups of the SVG.',
    })
  return deepest
}
