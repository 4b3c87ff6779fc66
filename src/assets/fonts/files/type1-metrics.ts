import { fromLatin1, viewOf } from '../../../core/bytes.js'
import { fail, show } from '../../../core/errors.js'
import type { Metrics } from '../../../core/font.js'

/** What an AFM or a PFM file says of a font. A glyph goes by its name in the one, and by its code in the other. */
export interface Type1Metrics {
  readonly fontName: string
  /** Whether the codes are the font's own, and not WinAnsi's. */
  readonly symbolic: boolean
  readonly glyphs: readonly { readonly key: string | number; readonly code: number; readonly width: number }[]
  readonly kerning: readonly (readonly [left: string | number, right: string | number, amount: number])[]
  readonly lines: Partial<Record<keyof Omit<Metrics, 'bbox'>, number | undefined>>
}

function damaged(how: string): never {
  return fail('font', `The metrics file is damaged: ${how}.`, 'Get a fresh copy of the AFM or PFM file.')
}

/** Adobe Technical Note 5004. */
const readAfm = (text: string): Type1Metrics => {
  if (!text.includes('EndFontMetrics')) damaged('it is truncated')
  const lines = text.split(/[\r\n]+/).map((line) => line.trim().split(/[\s;]+/))
  const valueOf = (key: string): string | undefined => lines.find(([first]) => first === key)?.[1]
  const numberOf = (value: string | undefined): number =>
    Number.isFinite(Number(value)) ? Number(value) : damaged(`${show(value)} is no number`)
  // Some tools write 0 for a measure that they do not know.
  const measure = (key: string): number | undefined => numberOf(valueOf(key) ?? '0') || undefined
  const after = (words: readonly string[], ...keys: string[]): string | undefined =>
    words[words.findIndex((word, at) => at > 1 && keys.includes(word)) + 1]
  return {
    fontName: valueOf('FontName') ?? '',
    symbolic: valueOf('EncodingScheme') === 'FontSpecific',
    glyphs: lines
      .filter(([first]) => first === 'C')
      .map((words) => ({
        key: after(words, 'N') ?? '',
        code: numberOf(words[1]),
        width: numberOf(after(words, 'WX', 'W0X')),
      })),
    kerning: lines
      .filter(([first]) => first === 'KPX' || first === 'KP')
      .map(([, left = '', right = '', amount]) => [left, right, numberOf(amount)]),
    lines: { ascent: measure('Ascender'), descent: measure('Descender'), capHeight: measure('CapHeight') },
  }
}

/** Adobe Technical Note 5178: the offsets of fields in the header, and then in the extended text metrics. */
const PFM = { size: 2, charSet: 85, first: 95, last: 96, extended: 119, widths: 123, kerning: 131, name: 139, end: 147 }
const EXTENDED = { capHeight: 14, ascent: 18, descent: 20 }
const ANSI_CHARSET = 0

const readPfm = (bytes: Uint8Array): Type1Metrics => {
  const view = viewOf(bytes)
  const short = (at: number): number => (at + 2 > bytes.length ? damaged('it is truncated') : view.getInt16(at, true))
  if (bytes.length < PFM.end || view.getUint32(PFM.size, true) > bytes.length) damaged('it is truncated')
  const place = (field: number): number => view.getUint32(field, true)
  const [first, kerning, extended] = [view.getUint8(PFM.first), place(PFM.kerning), place(PFM.extended)]
  return {
    fontName: fromLatin1(bytes.subarray(place(PFM.name))).split('\0', 1)[0] ?? '',
    symbolic: bytes[PFM.charSet] !== ANSI_CHARSET,
    glyphs: Array.from({ length: view.getUint8(PFM.last) - first + 1 }, (_, index) => ({
      key: first + index,
      code: first + index,
      width: short(place(PFM.widths) + 2 * index),
    })),
    kerning: Array.from({ length: kerning && short(kerning) & 0xffff }, (_, index) => {
      const pair = short(kerning + 2 + 4 * index)
      return [pair & 0xff, (pair >> 8) & 0xff, short(kerning + 4 + 4 * index)]
    }),
    lines: {
      ascent: short(extended + EXTENDED.ascent) || undefined,
      descent: -Math.abs(short(extended + EXTENDED.descent)) || undefined,
      capHeight: short(extended + EXTENDED.capHeight) || undefined,
    },
  }
}

export const readType1Metrics = (bytes: Uint8Array): Type1Metrics => {
  const text = fromLatin1(bytes)
  if (text.slice(0, 100).includes('StartFontMetrics')) return readAfm(text)
  if (text.startsWith('\0\x01')) return readPfm(bytes)
  return fail(
    'font',
    `The metrics are neither an AFM nor a PFM file: they start with ${show(text.slice(0, 8))}.`,
    'Pass the contents of the one that came with the font.',
  )
}
