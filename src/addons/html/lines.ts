import { widthOf } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import type { State, Step } from '../../core/state.js'
import type { Style } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { flowBox, flowHeading, flowParagraph, NO_SIDES, placeSpan, spellerOf, sumOf, widthsOf } from '../../kit.js'
import type { Element } from '../css/element.js'
import { anchorBlock, atLine, blockOf, stacked, type Block } from './blocks.js'
import { PRICES } from './limits.js'
import type { Look } from './looks.js'
import type { Meter } from './meter.js'
import { isRightToLeftIn, widestIn } from './sizing.js'

/** Something in a line that can be made only once its region is known. */
export interface Late {
  readonly spans: (state: State) => readonly Span[]
  /** How it is drawn if it has its line to itself. */
  readonly alone?: Step
}

/** Word writes the letters of symbol fonts as they are, or 0xF000 further on. */
const PRIVATE = /[\uF020-\uF0FF]/g

/** Its usual bullets need no other font. */
const BULLET = /^[·§\s]*$/

const inSigns = (text: string, { signs }: Look, style: Style): readonly [string, Style] => {
  if (!signs) return [text, style]
  const typed = text.replace(PRIVATE, (sign) => String.fromCharCode(sign.charCodeAt(0) & 0xff))
  return BULLET.test(typed)
    ? [typed.replace(/\S/g, '•'), style]
    : [spellerOf({ font: signs })(typed), { ...style, font: signs }]
}

const CONTROLS = /(?![\t\n])\p{Cc}/gu

/** As a capital, the µ of a unit would read as mega. */
const NOT_MICRO = /[^µ]+/g

const cased = (text: string, { transform, text: { lang } }: Look, startsWord: boolean): string => {
  if (transform === 'none') return text
  if (transform === 'capitalize')
    return text.replace(startsWord ? /(?<![\p{L}\p{M}\p{N}'’])\p{L}/gu : /(?<=[^\p{L}\p{M}\p{N}'’])\p{L}/gu, (letter) =>
      letter.toUpperCase(),
    )
  const locale = /^(tr|az|lt|el)\b/i.exec(lang ?? '')?.[0] ?? 'en'
  return transform === 'uppercase'
    ? text.replace(NOT_MICRO, (part) => part.toLocaleUpperCase(locale))
    : text.toLocaleLowerCase(locale)
}

/** Gathers the inline content of a block, with its white space collapsed (CSS Text 3, 4.1). */
export class Lines {
  readonly #parts: (Span | Late)[] = []
  readonly #anchors: string[] = []
  /** A space that counts only if something follows it on its line. */
  #space: Span | undefined
  #column = 0

  constructor(private readonly meter: Meter) {}

  #add(part: Span | Late): void {
    if (this.#space) this.#push(this.#space)
    this.#space = undefined
    this.#push(part)
  }

  #push(part: Span | Late): void {
    const last = this.#parts.at(-1)
    const joins =
      last &&
      'text' in last &&
      'text' in part &&
      !last.inset &&
      !part.inset &&
      last.style === part.style &&
      last.link === part.link
    if (joins) this.#parts[this.#parts.length - 1] = { ...last, text: last.text + part.text }
    else {
      this.meter.budget.spend('text' in part ? PRICES.span : PRICES.picture)
      this.meter.foresee(PRICES.mark + ('link' in part && part.link ? PRICES.link : 0))
      this.#parts.push(part)
    }
  }

  addText(source: string, look: Look, given: Style, link: Link | undefined): void {
    this.meter.addText(source)
    const [plain, style] = inSigns(source.replace(/[\f\r]/g, ' ').replace(CONTROLS, ''), look, given)
    const text = cased(plain, look, this.#column === 0 || this.#space !== undefined)
    const lines = look.whiteSpace === 'pre' || look.whiteSpace === 'pre-line' ? text.split('\n') : [text]
    lines.forEach((line, at) => {
      if (at > 0) this.addBreak(style)
      if (look.whiteSpace === 'pre') this.#addKept(line, look.tabSize, style, link)
      else this.#addCollapsed(line, look.whiteSpace === 'nowrap' ? '\u00A0' : ' ', style, link)
    })
  }

  #addKept(line: string, tabSize: number, style: Style, link: Link | undefined): void {
    const text = line.replace(/\t|[^\t]+/g, (part) => {
      const own = part === '\t' ? ' '.repeat(tabSize - (this.#column % tabSize)) : part
      this.#column += own.length
      return own
    })
    if (text !== '') this.#add({ text, style, link })
  }

  #addCollapsed(line: string, space: string, style: Style, link: Link | undefined): void {
    const text = line.replace(/[ \t\n]{2,}|[\t\n]/g, ' ')
    const [starts, ends] = [text.startsWith(' '), text.endsWith(' ')]
    const words = text.slice(Number(starts), text.length - Number(ends))
    if (starts && this.#column > 0) this.#space ??= { text: space, style, link }
    if (words === '') return
    this.#add({ text: space === ' ' ? words : words.replaceAll(' ', space), style, link })
    this.#column += words.length
    if (ends) this.#space = { text: space, style, link }
  }

  addBreak(style: Style): void {
    this.meter.budget.spend(PRICES.lineEnd)
    ;[this.#space, this.#column] = [undefined, 0]
    this.#add({ text: '\n', style, link: undefined })
  }

  addPiece(piece: Span | Late): void {
    this.#add(piece)
    this.#column++
  }

  /** A sign that only steers the direction. */
  addSign(text: string, style: Style): void {
    if (this.#column > 0 && !text.endsWith(END_ISOLATE)) this.#add({ text, style, link: undefined })
    else this.#push({ text, style, link: undefined })
  }

  addAnchor(name: string, style: Style): void {
    if (this.#parts.length === 0) this.#anchors.push(name)
    else this.#push(placeSpan([{ kind: 'anchor', name, x: 0, y: -style.size }], style))
  }

  /** As a paragraph of `owner`, or as a heading of a level. */
  block(owner: Element, look: Look, overhang: number, level: number | undefined): Block {
    const [parts, anchors] = [this.#parts.slice(), this.#anchors.map(anchorBlock)]
    const isShown = (part: Span | Late): boolean =>
      !('text' in part) || (!part.inset && /[^\u202C-\u202E\u2066-\u2069]/.test(part.text))
    const at = parts.findLastIndex(isShown)
    const last = parts[at]
    if (!last) return stacked(anchors)
    // A line end at the end starts no further line.
    if ('text' in last && last.text.endsWith('\n')) parts[at] = { ...last, text: last.text.slice(0, -1) }
    const lines = 1 + sumOf(parts, (part) => ('text' in part ? part.text.length : 0)) / USUAL_LINE
    this.meter.budget.spend(PRICES.paragraph + look.nesting * lines * PRICES.triedLine)
    if (level) this.meter.foresee(PRICES.mark + PRICES.bookmark)
    const step = linesStep(parts, look, overhang, level, this.meter)
    const alone = parts.length === 1 && 'spans' in last && !level ? last.alone : undefined
    return stacked([...anchors, blockOf(atLine(owner, alone ?? (look.isSized ? standingOut(look, step) : step)))])
  }
}

/** In letters. */
const USUAL_LINE = 80

/** As a multiple of the font size. In a box that is narrower, a word is not broken but stands out, as in CSS. */
const NARROW = 6

const standingOut =
  (look: Look, step: Step): Step =>
  (state) => {
    const room = widthOf(state.region)
    const width =
      room < NARROW * look.text.size ? Math.min(widthsOf(state, 'a box', step).least, widestIn(look, state)) : 0
    if (width <= room + EPSILON) return step(state)
    const margin = { ...NO_SIDES, left: isRightToLeftIn(look) ? room - width : 0 }
    return flowBox(state, { width, margin, padding: NO_SIDES, mayOverflow: true, spaceBefore: 0, spaceAfter: 0 }, step)
  }

/** A function of its own, so that the step keeps no more alive than it needs. */
const linesStep =
  (parts: readonly (Span | Late)[], look: Look, overhang: number, level: number | undefined, meter: Meter): Step =>
  (state) => {
    const all = parts.flatMap((part) => ('text' in part ? part : part.spans(state)))
    meter.checkParagraph(state, all)
    const block = { align: look.align, spaceBefore: 0, spaceAfter: 0 }
    const first = Math.max(0, Math.min(look.indent, widthOf(state.region) / 2))
    if (level)
      return flowHeading(state, {
        ...block,
        spans: withIndents(all, look, first, overhang),
        level,
        outline: true,
        anchor: undefined,
      })
    // Only the very first line is indented, and not those after a line end.
    return (first + overhang > 0 ? afterFirstLine(all) : [all]).reduce(
      (before, spans, at) =>
        flowParagraph(before, { ...block, spans: withIndents(spans, look, at > 0 ? overhang : first, overhang) }),
      state,
    )
  }

/** UAX #9, 2.4 and 2.5. */
export const ISOLATES = { ltr: '\u2066', rtl: '\u2067', auto: '\u2068' }
export const OVERRIDES = { ltr: '\u202D', rtl: '\u202E', auto: '\u202D', end: '\u202C' }
export const END_ISOLATE = '\u2069'

/** A paragraph takes its direction and indents from its first span. */
const withIndents = (
  spans: readonly Span[],
  { text }: Look,
  indent: number,
  hangingIndent: number,
): readonly Span[] => {
  const { direction } = text.typography
  if (indent + hangingIndent === 0 && spans.every(({ style }) => style.typography.direction === direction)) return spans
  const own = { direction, indent, hangingIndent }
  return spans.map((span) => ({ ...span, style: { ...span.style, typography: { ...span.style.typography, ...own } } }))
}

/** The spans before their first line end and those after it, if they have one. */
const afterFirstLine = (spans: readonly Span[]): (readonly Span[])[] => {
  const at = spans.findIndex(({ text }) => text.includes('\n'))
  const span = spans[at]
  if (!span) return [spans]
  const end = span.text.indexOf('\n')
  return [
    [...spans.slice(0, at), { ...span, text: span.text.slice(0, end) }],
    [{ ...span, text: span.text.slice(end + 1) }, ...spans.slice(at + 1)],
  ]
}
