import type { State } from '../../core/state.js'
import type { Span, Style } from '../../core/style.js'
import { fields, isArray, isRecord, refuse, type Reader } from './reader.js'
import { restyle, STYLE, type StylePatch, type TextStyle } from './style.js'

/** Text with a style or a link of its own. */
export interface TextSpan extends TextStyle {
  readonly text: string | number
  /** A URL. */
  readonly link?: string
}

/** Text is never read as markup. */
export type TextContent = string | number | TextSpan | readonly (string | number | TextSpan)[]

interface GivenSpan extends StylePatch {
  readonly text: string
  readonly link?: string
}

/** Checked text content. A plain string stays one, because most content is. */
export type GivenText = string | readonly GivenSpan[]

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

const spanFields = fields({ text: plainText, link, ...STYLE })

const span: Reader<GivenSpan> = (value, name) => {
  if (!isRecord(value)) return { text: plainText(value, name) }
  const read = spanFields(value, name)
  return { ...read, text: read.text ?? refuse(undefined, `${name}.text`, 'a string or a number') }
}

export const textContent = (value: unknown, name = 'The content'): GivenText => {
  if (isArray(value)) return Array.from(value, (one, index) => span(one, `${name}[${index}]`))
  return isRecord(value) ? [span(value, name)] : plainText(value, name)
}

/** There is always one span at least, since even an empty line needs a style for its height. */
export const spansOf = (state: State, text: GivenText, style: Style, link?: string): Span[] =>
  typeof text === 'string' || text.length === 0
    ? [{ text: typeof text === 'string' ? text : '', style, link }]
    : text.map((given) => ({ text: given.text, style: restyle(state, given, style), link: given.link ?? link }))
