import type { Op } from '../../core/doc.js'
import type { Length } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import type { State, Step } from '../../core/state.js'
import { surround, type Style } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { askFacts, labelOf } from '../../layout/book/facts.js'
import { flowList } from '../../layout/boxes/list.js'
import { footnoteSpans, gapSpan, INSET_ALIGNS, opSpan, stackSpan } from '../../layout/inline/insets.js'
import { lastFootnote } from '../../layout/inline/open-paragraph.js'
import { flowParagraph } from '../../layout/inline/paragraph.js'
import { stepOf, type Ops } from '../compose.js'
import { coordinate, size } from './lengths.js'
import { anchorName, link, type LinkTo } from './link.js'
import { fields, isArray, isRecord, oneOf, refuse, required, type Reader } from './reader.js'
import { restyle, SPAN_STYLE, stylePoints, themed, type SpanStyle } from './style.js'

interface Linked extends SpanStyle {
  readonly link?: LinkTo
}

/** Text with a style or a link of its own. */
export interface TextSpan extends Linked {
  readonly text: string | number
  /** Moves it, and all that follows, along the line. A percentage is of the font size. */
  readonly nudge?: Length
}

/** An image or any other small drawing in a line. Its coordinates count from its own top left corner. */
export interface InlineSpan extends Linked {
  readonly inline: Ops
  /** By default it has the size of what it draws. A percentage is of the font size. */
  readonly width?: Length
  readonly height?: Length
  /** By default it stands on the `'baseline'`. */
  readonly verticalAlign?: (typeof INSET_ALIGNS)[number]
}

/** A superscript above a subscript. */
export interface StackedSpan extends Linked {
  readonly superscript: string | number
  readonly subscript: string | number
  /** `'right'` suits a stack that comes before its letter. The default is `'left'`. */
  readonly align?: 'left' | 'center' | 'right'
}

/** A raised number, and a note at the foot of the page or column. */
export interface FootnoteSpan {
  readonly footnote: FlowContent
  /** In place of the next number. */
  readonly marker?: string
}

/** The label of the page that an anchor is on, as a link to it. */
export interface PageSpan extends SpanStyle {
  readonly pageOf: string
}

export type TextPart = string | number | TextSpan | InlineSpan | StackedSpan | FootnoteSpan | PageSpan

/** Text, operations, or an array in which the text between operations makes paragraphs. */
export type FlowContent = TextPart | Op | readonly (TextPart | Op | false | null | undefined)[]

/** Text is never read as markup. */
export type TextContent = TextPart | readonly TextPart[]

/** Adds the spans that a checked part comes to. */
type GivenPart = (state: State, base: Style, link: Link | undefined, into: Span[]) => void

/** Checked text content. A plain string stays one, because most content is. */
export type GivenText = string | readonly GivenPart[]

/** The line ends of UAX #14, classes BK, CR and NL, all of which become LF. */
const LINE_ENDS = /\r\n?|[\v\f\x85\u2028\u2029]/g

const HAS_LINE_END = new RegExp(LINE_ENDS.source)

export const withLineFeeds = (text: string): string => (HAS_LINE_END.test(text) ? text.replace(LINE_ENDS, '\n') : text)

const WANTED = 'a string, a number, or an array of these and of spans such as { text, bold: true }'

const plainText: Reader<string> = (value, name) => {
  if (typeof value === 'string') return withLineFeeds(value)
  return Number.isFinite(value) || typeof value === 'bigint' ? String(value) : refuse(value, name, WANTED)
}

/** UAX #9, 2.4 and 2.5. */
const ISOLATES = { ltr: '\u2066', rtl: '\u2067', auto: '\u2068', end: '\u2069' }

const textFields = fields({ text: plainText, nudge: coordinate, link, ...SPAN_STYLE })

const textPart: Reader<GivenPart> = (value, name) => {
  const { direction, nudge, ...given } = textFields(value, name)
  const words = given.text ?? refuse(undefined, `${name}.text`, 'a string or a number')
  const text = direction ? words.replace(/[^\n]+/g, (line) => ISOLATES[direction] + line + ISOLATES.end) : words
  return (state, base, link, into) => {
    const style = restyle(state, given, base)
    if (nudge !== undefined) into.push(gapSpan(stylePoints(state, nudge, style), style))
    into.push({ text, style, link: given.link ?? link })
  }
}

const inlineFields = fields({
  inline: stepOf,
  width: size,
  height: size,
  verticalAlign: oneOf(INSET_ALIGNS),
  link,
  ...SPAN_STYLE,
})

const inlinePart: Reader<GivenPart> = (value, name) => {
  const given = inlineFields(value, name)
  const [step, verticalAlign] = [required(given.inline, `${name}.inline`), given.verticalAlign ?? 'baseline']
  return (state, base, link, into) => {
    const style = restyle(state, given, base)
    const [width, height] = [given.width, given.height].map((side) => side && stylePoints(state, side, style))
    into.push(opSpan(state, { step, width, height, verticalAlign }, style, given.link ?? link))
  }
}

const oneLine: Reader<string> = (value, name) =>
  plainText(value, name).includes('\n') ? refuse(value, name, 'one line of text') : plainText(value, name)

const stackFields = fields({
  superscript: oneLine,
  subscript: oneLine,
  align: oneOf(['left', 'center', 'right']),
  link,
  ...SPAN_STYLE,
})

const stackedPart: Reader<GivenPart> = (value, name) => {
  const given = stackFields(value, name)
  const rows = (['superscript', 'subscript'] as const).map((textPosition) => ({
    textPosition,
    text:
      given[textPosition] ??
      refuse(undefined, `${name}.${textPosition}`, "both, or write { text, textPosition: 'superscript' }"),
  }))
  return (state, base, link, into) => {
    const style = restyle(state, given, base)
    const spanOf = ({ text, textPosition }: (typeof rows)[number]): Span => ({
      text,
      style: restyle(state, { textPosition, indent: 0, underline: false, highlight: false }, style),
      link: undefined,
    })
    into.push(stackSpan(state, rows.map(spanOf), given.align ?? 'left', style, given.link ?? link))
  }
}

const pageFields = fields({ pageOf: anchorName, ...SPAN_STYLE })

/** What stands for a page that is not known yet. */
const UNKNOWN_PAGE = '00'

const pagePart: Reader<GivenPart> = (value, name) => {
  const given = pageFields(value, name)
  const anchor = required(given.pageOf, `${name}.pageOf`)
  return (state, base, _, into) => {
    const text = labelOf(askFacts(state), anchor) ?? UNKNOWN_PAGE
    into.push({ text, style: restyle(state, given, base), link: { kind: 'anchor', name: anchor, zoom: undefined } })
  }
}

const footnoteFields = fields({ footnote: (value, name) => flowContent(value, name), marker: oneLine })

/** As a share of the size of the text around. */
const FOOTNOTE_SIZE = 0.8

const footnotePart: Reader<GivenPart> = (value, name) => {
  const given = footnoteFields(value, name)
  const { step, rtl } = required(given.footnote, `${name}.footnote`)
  return (state, base, _, into) => {
    const before = into.findLast(({ inset }) => inset?.marks[0]?.kind === 'footnote')?.inset?.marks[0]
    const number =
      (before?.kind === 'footnote' ? before.number : lastFootnote(state)) + Number(given.marker === undefined)
    const marker = given.marker ?? String(number)
    const plain = {
      size: FOOTNOTE_SIZE * state.style.size,
      lineHeight: 'auto',
      bold: false,
      italic: false,
      indent: 0,
      maxLines: false,
    } as const
    const style = surround(restyle(state, themed(state, 'footnote', {}, plain)), { role: 'footnote' })
    const note = {
      items: [{ marker, content: step }],
      markerStyle: style,
      indent: undefined,
      gap: 0,
      rtl: runsRightToLeft(style, rtl),
    }
    const draw: Step = (inner) => flowList({ ...inner, style }, { ...note, spaceBefore: 0, spaceAfter: 0 })
    into.push(...footnoteSpans(state, number, marker, draw, base))
  }
}

const readerOf = (value: object): Reader<GivenPart> | undefined => {
  if ('text' in value) return textPart
  if ('footnote' in value) return footnotePart
  if ('pageOf' in value) return pagePart
  return 'inline' in value ? inlinePart : 'superscript' in value || 'subscript' in value ? stackedPart : undefined
}

export const isSpan = (value: object): boolean => readerOf(value) !== undefined

/** Under this key a span carries what was thrown while its markup was read. */
export const FAULT = Symbol('fault')

const part: Reader<GivenPart> = (value, name) => {
  if (isRecord(value) && FAULT in value) throw value[FAULT]
  if (isRecord(value)) return (readerOf(value) ?? textPart)(value, name)
  if (typeof value === 'function') refuse(value, name, 'an Op as { inline: op }')
  const text = plainText(value, name)
  return (_, style, link, into) => into.push({ text, style, link })
}

export const textContent = (value: unknown, name = 'The content'): GivenText => {
  if (isArray(value)) return Array.from(value, (one, index) => part(one, `${name}[${index}]`))
  return isRecord(value) ? [part(value, name)] : plainText(value, name)
}

/** There is always one span at least, since even an empty line needs a style for its height. */
export const spansOf = (state: State, text: GivenText, style: Style, link?: Link): Span[] => {
  if (typeof text === 'string' || text.length === 0)
    return [{ text: typeof text === 'string' ? text : '', style, link }]
  const spans: Span[] = []
  for (const add of text) add(state, style, link, spans)
  return spans
}

export const hasFootnotes = (value: unknown): boolean =>
  [value].flat().some((one) => isRecord(one) && 'footnote' in one)

/** Checked flow content. `rtl` says whether its first letter runs from right to left. */
export interface GivenFlow {
  readonly step: Step
  readonly rtl: boolean
}

const RIGHT_TO_LEFT_FIRST = /^\P{L}*[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/u

export const startsRightToLeft = (text: string): boolean => RIGHT_TO_LEFT_FIRST.test(text.slice(0, 200))

export const runsRightToLeft = ({ typography: { direction } }: Style, startsSo: boolean): boolean =>
  direction === 'auto' ? startsSo : direction === 'rtl'

/** As a share of the size: between text and an operation that follows it. */
const SPACE_AFTER_TEXT = 0.25

export const flowContent: Reader<GivenFlow> = (value, name) => {
  const groups: (Step | GivenPart[])[] = []
  const given = isArray(value) ? Array.from(value) : [value]
  given.forEach((one, index) => {
    const [last, own] = [groups.at(-1), isArray(value) ? `${name}[${index}]` : name]
    if (one === false || one === null || one === undefined) return
    if (typeof one === 'function' || isArray(one)) groups.push(stepOf(one, own))
    else if (isArray(last)) last.push(part(one, own))
    else groups.push([part(one, own)])
  })
  const step: Step = (start) =>
    groups.reduce<State>((state, group) => {
      if (typeof group === 'function') return group(state)
      const space = { spaceBefore: 0, spaceAfter: SPACE_AFTER_TEXT * state.style.size }
      return flowParagraph(state, { spans: spansOf(state, group, state.style), align: undefined, ...space })
    }, start)
  const first = given.map((one) => (isRecord(one) ? one.text : one)).find((one) => typeof one === 'string')
  return { step, rtl: startsRightToLeft(first ?? '') }
}

/** The last arguments of a wrapper. */
export const wrappedContent = (given: readonly unknown[]): GivenFlow =>
  flowContent(given.length > 1 ? given.flat() : given[0], 'The content')
