import { fail } from '../../core/errors.js'
import { FITS, NAMED_ACTIONS, type ActionTarget, type Link, type Zoom } from '../../core/link.js'
import { fields, integerIn, isRecord, numberIn, oneOf, refuse, string, type Fields, type Reader } from './reader.js'

/** The way to a heading, as an entry of a table of contents gets it. */
export class HeadingLink {
  /** @internal */
  readonly index: number

  /** @internal */
  constructor(index: number) {
    this.index = index
    Object.freeze(this)
  }
}

/** A whole URL, `'#name'` of an anchor, a place in this document or another file, or an action. */
export type LinkTo =
  | string
  | HeadingLink
  | {
      /** The path of another PDF file, from this one. */
      readonly file?: string
      readonly page?: number
      readonly anchor?: string
      /** A scale, where 1 is 100%, or what to fit to the window. By default the viewer keeps its own. */
      readonly zoom?: Zoom
      readonly url?: string
      /** Turns the page, from wherever the viewer is. */
      readonly action?: ActionTarget['action']
      /** The path of any file, for the system to open. Viewers ask first, or refuse. */
      readonly launch?: string
      /** What a screen reader says for the link. */
      readonly alt?: string
    }

export const anchorName: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' && !value.startsWith('#')
    ? value
    : refuse(value, name, "a name, without '#'")

export const zoom: Reader<Zoom> = (value, name) =>
  typeof value === 'number' ? numberIn(0.01, 64)(value, name) : oneOf(FITS)(value, name)

const file: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' ? value : refuse(value, name, 'a path')

const isUrl = (value: unknown): value is string =>
  typeof value === 'string' && /^[a-z][a-z\d+.-]*:./is.test(value) && !/\p{Cs}/u.test(value)

const A_URL = "a whole URL such as 'https://example.com'"

/** PDF wants a URL in ASCII (ISO 32000-1, 12.6.4.7), so other characters are percent-encoded. */
export const url: Reader<string> = (value, name) =>
  isUrl(value) ? value.replace(/[^!-~]+/g, encodeURIComponent) : refuse(value, name, A_URL)

const PLACE = { file, page: integerIn(1), anchor: anchorName, zoom }
const linkKeys = fields({ ...PLACE, url, action: oneOf(NAMED_ACTIONS), launch: file, alt: string })

const placeLink = ({ file, page, anchor, zoom }: Fields<typeof PLACE>, name: string): Link => {
  if ((page !== undefined && anchor !== undefined) || (file ?? page ?? anchor) === undefined)
    fail('argument', `${name} must have either page or anchor.`, 'Give one of them, or a file, url, action or launch.')
  if (file !== undefined) return { kind: 'file', file, place: anchor ?? page ?? 1, zoom }
  return anchor === undefined
    ? { kind: 'page', page: page ?? 1, x: 0, y: 0, zoom }
    : { kind: 'anchor', name: anchor, zoom }
}

const linkByKeys: Reader<Link> = (value, name) => {
  const { alt, ...given } = linkKeys(value, name)
  const [{ url, action, launch }, keys, described] = [given, Object.keys(given), alt ? { alt } : {}]
  if (keys.length > 1 && (url ?? action ?? launch))
    fail('argument', `${name} has ${keys.join(' and ')}.`, 'Give url, action or launch alone, or with alt.')
  if (url) return { kind: 'url', url, ...described }
  if (action) return { kind: 'action', action, ...described }
  return { ...(launch ? { kind: 'launch', file: launch } : placeLink(given, name)), ...described }
}

/** Markup from outside gives only strings, and no string is an action or a launch. */
export const link: Reader<Link> = (value, name) => {
  if (value instanceof HeadingLink) return { kind: 'bookmark', index: value.index }
  if (isRecord(value)) return linkByKeys(value, name)
  if (typeof value === 'string' && /^#./s.test(value)) return { kind: 'anchor', name: value.slice(1), zoom: undefined }
  return isUrl(value)
    ? { kind: 'url', url: url(value, name) }
    : refuse(value, name, `${A_URL}, an anchor as '#name', or { page }`)
}

/**
 * Whether markup from outside may link to this: only http, https, mailto and tel pass.
 *
 * @example
 * inlineMarkdown('[Stays plain text](javascript:alert(1))')
 */
export const isSafeUrl = (url: string): boolean => /^(?:https?|mailto|tel):./i.test(url)
