import * as bidiJs from 'bidi-js'
import { once } from '../../core/cache.js'

// The package is CommonJS and exports the function itself, but its types describe a module with a default export.
const bidi = once(bidiJs.default as unknown as () => bidiJs.Bidi)

/** A character of the basic plane for each bidi class that occurs outside it. */
const OF_CLASS: Partial<Record<bidiJs.BidiCharTypeName, string>> = {
  R: '\u05D0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  ET: '#',
  NSM: '\u0300',
  BN: '\u200B',
  ON: '!',
}

/** bidi-js takes each half of a surrogate pair for a Latin letter, so a pair becomes two characters of its class. */
const inBasicPlane = (text: string): string =>
  text.replace(/[\u{10000}-\u{10FFFF}]/gu, (pair) => (OF_CLASS[bidi().getBidiCharTypeName(pair)] ?? 'a').repeat(2))

/** The level of each code unit of one paragraph, and whether it runs from right to left (UAX #9, P2 to L1). */
export const bidiLevels = (text: string, direction: 'auto' | 'ltr' | 'rtl'): { levels: Uint8Array; rtl: boolean } => {
  const { levels, paragraphs } = bidi().getEmbeddingLevels(inBasicPlane(text), direction)
  return { levels, rtl: paragraphs[0] ? paragraphs[0].level === 1 : direction === 'rtl' }
}

/** With each bracket or sign turned round (L4), if the font has both forms. Done twice, it gives the text back. */
export const mirrored = (text: string, has: (codePoint: number) => boolean): string =>
  text.replace(/\p{Bidi_Mirrored}/gu, (sign) => {
    const other = bidi().getMirroredCharacter(sign)
    return other && has(other.charCodeAt(0)) && has(sign.charCodeAt(0)) ? other : sign
  })
