import { fail } from '../../core/errors.js'
import { docCodeOf } from '../import/read/doc-encoding.js'

// From what a user types to bytes. No message here may quote any part of it.

/** Something about a password that some reader may stumble over, and the remedy. */
export type Doubt = readonly [what: string, hint: string]

export interface Password {
  readonly bytes: Uint8Array
  readonly doubts: readonly Doubt[]
}

// SASLprep (RFC 4013), with the tables of RFC 3454. The library for it needs Node's Buffer, and 560 kB in a browser.

/** C.1.2 */
const SPACES = /[\p{Zs}\u200B]/gu
/** B.1 */
const NOTHING = /[\u00AD\u1806\u2060\uFEFF]|\u034F|[\u180B-\u180D]|\u200C|\u200D|[\uFE00-\uFE0F]/g
/** C.2 to C.9 */
const PROHIBITED =
  /[\p{Cc}\p{Co}\p{Cs}\p{Noncharacter_Code_Point}\u06DD\u070F\u180E\u200E\u200F\u2028-\u202E\u2061-\u2063\u206A-\u206F\u2FF0-\u2FFB\uFFF9-\uFFFD\u{1D173}-\u{1D17A}\u{E0001}\u{E0020}-\u{E007F}]/u
/** The letters of D.1. */
const RIGHT_TO_LEFT = /(?=\p{L})[\u05D0-\u07B1\uFB1D-\uFDFC\uFE70-\uFEFC]/u

export const saslPrep = (text: string): string => text.replace(SPACES, ' ').replace(NOTHING, '').normalize('NFKC')

/** RFC 3454, 6. */
const mixesDirections = (text: string): boolean => {
  const isRightToLeft = (part: string | undefined): boolean => RIGHT_TO_LEFT.test(part ?? '')
  return isRightToLeft(text) && ![text[0], text.at(-1), ...(text.match(/\p{L}/gu) ?? [])].every(isRightToLeft)
}

const cut = (bytes: Uint8Array, most: number, name: string, doubts: readonly (Doubt | false)[]): Password => {
  const long: Doubt = [`Only the first ${most} bytes of ${name} count.`, 'Shorten it.']
  return { bytes: bytes.subarray(0, most), doubts: [...doubts, bytes.length > most && long].filter((one) => !!one) }
}

/** ISO 32000-2, 7.6.4.3.3. */
export const unicodePassword = (text: string, name: string): Password => {
  const prepared = saslPrep(text)
  if (PROHIBITED.test(prepared))
    fail('password', `${name} has a control character, or another that PDF forbids.`, 'Look for a line end after it.')
  if (text && !prepared)
    fail('password', `${name} has only invisible characters, which do not count.`, 'Choose another.')
  return cut(new TextEncoder().encode(prepared), 127, name, [
    prepared !== text && [
      `PDF normalizes ${name} to other characters, and some readers take only those.`,
      "Choose one that normalize('NFKC') leaves as it is, with no invisible characters.",
    ],
    mixesDirections(prepared) && [
      `${name} mixes directions of writing, which some readers refuse.`,
      'Start and end it with a right-to-left letter, and use no left-to-right ones.',
    ],
  ])
}

/** ISO 32000-1, 7.6.3.3. */
export const latinPassword = (text: string, name: string): Password => {
  const composed = text.normalize('NFC')
  const codes = Array.from(
    composed,
    (character) =>
      docCodeOf(character) ??
      fail(
        'password',
        `${name} has a character outside PDFDocEncoding, and AES-128 takes only those of Western Europe.`,
        'Leave algorithm out: AES-256 takes any script.',
      ),
  )
  return cut(Uint8Array.from(codes), 32, name, [
    /[^ -ÿ]/.test(text) && [`${name} goes beyond Latin-1, and not all readers follow.`, 'Leave algorithm out.'],
  ])
}
