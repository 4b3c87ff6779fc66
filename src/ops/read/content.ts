import type { Length } from '../../core/length.js'
import type { State } from '../../core/state.js'
import type { Style } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { gapSpan, INSET_ALIGNS, opSpan, stackSpan } from '../../layout/flow/insets.js'
import { stepOf, type Ops } from '../compose.js'
import { coordinate, size } from './lengths.js'
import { fields, isArray, isRecord, oneOf, refuse, required, type Reader } from './reader.js'
import { restyle, SPAN_STYLE, stylePoints, type SpanStyle } from './style.js'

interface Linked extends SpanStyle {
  /** A URL. */
  readonly link?: string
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

type Part = string | number | TextSpan | InlineSpan | StackedSpan

/** Text is never read as markup. */
export type TextContent = Part | readonly Part[]

/** Adds the spans that a checked part comes to. */
type GivenPart = (state: State, base: Style, link: string | undefined, into: Span[]) => void

/** Checked text content. A plain string stays one, because most content is. */
export type GivenText = string | readonly GivenPart[]

/** The line ends of UAX #14, classes BK, CR and NL, all of which become LF. */
const LINE_ENDS = /\r\n?|[\v\f\x85\u2028\u2029]/g

const WANTED = 'a string, a number, or an array of these and of spans such as { text, bold: true }'

const plainText: Reader<string> = (value, name) => {
  if (typeof value === 'string') return value.replace(LINE_ENDS, '\n')
  return Number.isFinite(value) || typeof value === 'bigint' ? String(value) : refuse(value, name, WANTED)
}

/** PDF wants a URL in ASCII (ISO 32000-1, 12.6.4.7), so other characters are percent-encoded. */
export const link: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[a-z][a-z\d+.-]*:./is.test(value) && !/\p{Cs}/u.test(value)
    ? value.replace(/[^!-~]+/g, encodeURIComponent)
    : refuse(value, name, "a whole URL, such as 'https://example.com' or 'mailto:office@example.com'")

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

const readerOf = (value: object): Reader<GivenPart> | undefined => {
  if ('text' in value) return textPart
  return 'inline' in value ? inlinePart : 'superscript' in value || 'subscript' in value ? stackedPart : undefined
}

export const isSpan = (value: object): boolean => readerOf(value) !== undefined

const part: Reader<GivenPart> = (value, name) => {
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
export const spansOf = (state: State, text: GivenText, style: Style, link?: string): Span[] => {
  if (typeof text === 'string' || text.length === 0)
    return [{ text: typeof text === 'string' ? text : '', style, link }]
  const spans: Span[] = []
  for (const add of text) add(state, style, link, spans)
  return spans
}
