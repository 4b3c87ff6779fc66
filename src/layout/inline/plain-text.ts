import { chooseFont } from '../../assets/fonts/families.js'
import type { Shaping } from '../../assets/shaping/shaping.js'
import type { Mark } from '../../core/content-op.js'
import { cachedWeakly } from '../../core/cache.js'
import { EM, type Families, type Font, type Word } from '../../core/font.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { PLAIN, shareLeft, type Align, type Style } from '../../core/style.js'
import type { Tag } from '../../core/tag.js'
import { LATIN, type Run, type Span } from '../../core/text.js'
import { hasAll } from './choose-fonts.js'
import { textOp } from './draw-line.js'
import { lineHeightOf, usualBaseline } from './line.js'
import { shapingFor } from './run.js'
import { LONGEST_WORD } from './words.js'

// A short cut through the whole pipeline for what most cells and paragraphs are: Latin words in one style, with a single
// space between any two and no other place to break. It makes no pieces, lines or strips, and gives the same ops: a
// property test holds the two ways equal. Widths of words and lines are in thousandths of the size.

/** Words and numbers, with such signs as UAX #14 allows no break at. */
const patternOf = (letters: string, currencies: string, apostrophes: string): RegExp => {
  const token = String.raw`\(?(?:[${currencies}-](?=\d))?[${letters}]+(?:(?:[.,:${apostrophes}]|-(?=\d))[${letters}]+)*[%)]?[.,;:!?]?`
  return new RegExp(`^(?:${token}(?: ${token})*)?$`)
}

const SIMPLE_ASCII = patternOf('0-9A-Za-z', '$', "'")
const SIMPLE = patternOf('0-9A-Za-z\xC0-\xD6\xD8-\xF6\xF8-\u024F', '$€£', "'’")

const hasAscii = cachedWeakly((font: Font) =>
  hasAll(font, String.fromCharCode(...Array.from({ length: 0x7f - 0x20 }, (_, at) => 0x20 + at))),
)

/** The pattern keeps a little memory for each word. */
const LONGEST_TEXT = 20_000

/** The kerning on each side of a space goes by one character, so it is kept by their codes. NaN is not known yet. */
const kernsOf = cachedWeakly<Shaping, Float64Array>(() => new Float64Array(2 * CODES).fill(NaN))

const CODES = 0x250

/** `side` is 0 for the word before the space, and 1 for that after it. */
const kernAt = ({ shaping, space, kerns }: Setter, word: Word, side: number): number => {
  const place = 2 * word.text.charCodeAt(side === 0 ? word.text.length - 1 : 0) + side
  const known = place < kerns.length ? (kerns[place] ?? NaN) : NaN
  if (!Number.isNaN(known)) return known
  return (kerns[place] = side === 0 ? shaping.between(word, space) : shaping.between(space, word))
}

/** What all plain text of one style shares. */
interface Setter {
  readonly families: Families
  readonly run: Run
  readonly shaping: Shaping
  readonly space: Word
  readonly hasAscii: boolean
  readonly kerns: Float64Array
  readonly scale: number
  readonly lineHeight: number
  readonly baseline: number
}

/** The last that was made for each style. */
const setters = new WeakMap<Style, Setter>()

const setterFor = ({ families, settings }: State, style: Style): Setter | undefined => {
  const known = setters.get(style)
  const lang = style.lang ?? settings.lang
  if (known?.families === families && known.run.lang === lang) return known
  const choice = chooseFont(families, style.font, style)
  if (!hasAll(choice.font, ' ')) return undefined
  const run = {
    text: '',
    style,
    link: undefined,
    inset: undefined,
    choice,
    main: choice,
    lang,
    setting: LATIN,
    tag: undefined,
  }
  const [shaping, lineHeight] = [shapingFor(run), lineHeightOf(run)]
  const baseline = usualBaseline(lineHeight, style.size)
  const setter = {
    families,
    run,
    shaping,
    space: shaping.word(' '),
    hasAscii: hasAscii(choice.font),
    kerns: kernsOf(shaping),
    scale: style.size / EM,
    lineHeight,
    baseline,
  }
  setters.set(style, setter)
  return setter
}

/** The words from `from` up to `to` of a line, with their spaces, each of which gains some width. */
const spaced = (setter: Setter, words: readonly Word[], from: number, to: number, gain: number): (Word | number)[] => {
  const { space, scale } = setter
  const all: (Word | number)[] = []
  let before: Word | undefined
  for (let at = from, word = words[at]; word && at < to; word = words[++at]) {
    if (before) {
      const first = kernAt(setter, before, 0)
      const second = gain + kernAt(setter, word, 1)
      if (Math.abs(first * scale) > EPSILON) all.push(first)
      all.push(space)
      if (Math.abs(second * scale) > EPSILON) all.push(second)
    }
    all.push((before = word))
  }
  // A copy is as long as its content, and the array that grew by pushes is not: this one stays in the Doc.
  return all.slice()
}

/** Text in lines of a width, in points. A table has one for each cell, so it is a single object. */
export class PlainText {
  readonly headroom = 0
  readonly notes = 0
  readonly rest: undefined

  constructor(
    private readonly setter: Setter,
    private readonly text: string,
    private readonly words: readonly Word[],
    /** For each line in turn, the index after its last word and its width. */
    private readonly lines: readonly number[],
    private readonly width: number,
    private readonly align: Align,
  ) {}

  get height(): number {
    return (this.setter.lineHeight * this.lines.length) / 2
  }

  get lineCount(): number {
    return this.lines.length / 2
  }

  /** So many of its first lines, and the others. */
  part(count: number): readonly [PlainText, PlainText] {
    const { setter, text, words, lines, width, align } = this
    const cut = lines[2 * count - 2] ?? 0
    const start = words.slice(0, cut).reduce((length, word) => length + word.text.length + 1, 0)
    const others = lines.slice(2 * count).map((value, at) => (at % 2 === 0 ? value - cut : value))
    return [
      new PlainText(
        setter,
        text,
        words.slice(0, cut),
        lines.slice(0, 2 * count),
        width,
        align === 'justify' ? 'justifyAll' : align,
      ),
      new PlainText(setter, text.slice(start), words.slice(cut), others, width, align),
    ]
  }

  /** How much of the width it takes. */
  get taken(): number {
    if (this.isStretched(this.lines[0] ?? 0)) return this.width
    return this.setter.scale * this.lines.reduce((most, width, at) => (at % 2 === 1 ? Math.max(most, width) : most), 0)
  }

  get longestWord(): number {
    return this.setter.scale * this.words.reduce((most, { width }) => Math.max(most, width), 0)
  }

  /** Whether the line that ends before this word is widened. */
  private isStretched(end: number): boolean {
    return this.align === 'justifyAll' || (this.align === 'justify' && end < this.words.length)
  }

  draw(left: number, top: number, into: Mark[], tag?: Tag): void {
    const { setter, text, words, lines, width } = this
    const { run, scale, lineHeight, baseline } = setter
    const share = shareLeft(this.align, false)
    for (let line = 0, from = 0, start = 0; from < words.length; line++) {
      const to = lines[2 * line] ?? 0
      const own = (lines[2 * line + 1] ?? 0) * scale
      const spaces = to - from - 1
      const spare = spaces > 0 && this.isStretched(to) ? Math.max(0, width - own) : 0
      let end = start + spaces
      for (let at = from; at < to; at++) end += words[at]?.text.length ?? 0
      const shown = words.length === 1 ? words : spaced(setter, words, from, to, spare && spare / scale / spaces)
      const x = left + (share && share * (width - own))
      into.push(textOp(run, text.slice(start, end), shown, x, top + line * lineHeight + baseline, own + spare, tag))
      from = to
      start = end + 1
    }
  }
}

const breakWords = (setter: Setter, text: string, width: number, align: Align): PlainText | undefined => {
  const { shaping, space, scale } = setter
  const limit = (width + EPSILON) / scale
  const words: Word[] = []
  const lines: number[] = []
  let x = 0
  let before: Word | undefined
  for (let from = 0; from < text.length;) {
    const end = text.indexOf(' ', from)
    const source = text.slice(from, end < 0 ? text.length : end)
    const word = source.length < LONGEST_WORD && shaping.word(source)
    if (!word || word.width > limit) return undefined
    const right = before
      ? x + kernAt(setter, before, 0) + space.width + kernAt(setter, word, 1) + word.width
      : word.width
    if (right > limit) lines.push(words.length, x)
    x = right > limit ? word.width : right
    words.push((before = word))
    from += source.length + 1
  }
  lines.push(words.length, x)
  return new PlainText(setter, text, words, lines, width, align)
}

/** Undefined if the text is not plain, or has a word that is wider than `width`. */
export const plainText = (state: State, spans: readonly Span[], width: number, align: Align): PlainText | undefined => {
  const span = spans[0]
  if (!span || spans.length > 1 || span.link || span.inset) return undefined
  const { text, style } = span
  if (style.typography !== PLAIN || style.underline || text.length > LONGEST_TEXT) return undefined
  const isAscii = SIMPLE_ASCII.test(text)
  const setter = (isAscii || SIMPLE.test(text)) && setterFor(state, style)
  if (!setter || !((isAscii && setter.hasAscii) || hasAll(setter.run.choice.font, text))) return undefined
  if (text === '' || text.length >= LONGEST_WORD || text.includes(' ')) return breakWords(setter, text, width, align)
  const word = setter.shaping.word(text)
  return word.width * setter.scale > width + EPSILON
    ? undefined
    : new PlainText(setter, text, [word], [1, word.width], width, align)
}
