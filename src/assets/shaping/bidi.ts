import type * as bidiJs from 'bidi-js'
import { makeBidi } from '#deferred'
import { once } from '../../core/cache.js'

const bidi = once(makeBidi)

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

/**
 * bidi-js takes quadratic time on some texts, so a paragraph longer than `whole` is resolved in parts. Each part sees
 * the text around it as far as `margin`, and the embeddings and isolates that are open where it starts.
 */
const LENGTHS = { whole: 8000, part: 3000, margin: 500 }

/** UAX #9, BD2. */
const MAX_DEPTH = 125

/** The controls that are open after `text`, if `before` were open before it. */
const openAfter = (before: string, text: string): string => {
  let open = before
  for (const [control] of text.matchAll(/[\u202A-\u202E\u2066-\u2069]/g))
    if (control === '\u2069') open = open.replace(/[\u2066-\u2068][^\u2066-\u2068]*$/, '')
    else if (control === '\u202C') open = open.replace(/[^\u2066-\u2068]$/, '')
    else if (open.length < MAX_DEPTH) open += control
  return open
}

/** The level of each code unit of one paragraph, and whether it runs from right to left (UAX #9, P2 to L1). */
export const bidiLevels = (source: string, direction: 'auto' | 'ltr' | 'rtl'): { levels: Uint8Array; rtl: boolean } => {
  const text = inBasicPlane(source)
  const first = bidi().getEmbeddingLevels(text.slice(0, LENGTHS.whole), direction)
  const rtl = first.paragraphs[0]?.level === 1
  if (text.length <= LENGTHS.whole) return { levels: first.levels, rtl }
  const levels = new Uint8Array(text.length)
  for (let at = 0, seen = 0, open = ''; at < text.length; at += LENGTHS.part) {
    const from = Math.max(0, at - LENGTHS.margin)
    ;[open, seen] = [openAfter(open, text.slice(seen, from)), from]
    const part = bidi().getEmbeddingLevels(
      open + text.slice(from, at + LENGTHS.part + LENGTHS.margin),
      rtl ? 'rtl' : 'ltr',
    )
    levels.set(part.levels.subarray(open.length + at - from).subarray(0, LENGTHS.part), at)
  }
  return { levels, rtl }
}

/** With each bracket or sign turned round (L4), if the font has both forms. Done twice, it gives the text back. */
export const mirrored = (text: string, has: (codePoint: number) => boolean): string =>
  text.replace(/\p{Bidi_Mirrored}/gu, (sign) => {
    const other = bidi().getMirroredCharacter(sign)
    return other && has(other.charCodeAt(0)) && has(sign.charCodeAt(0)) ? other : sign
  })
