import { fail } from '../../core/errors.js'
import type { Link, Zoom } from '../../core/link.js'
import { fields, integerIn, isRecord, numberIn, oneOf, refuse, type Reader } from './reader.js'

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

/** A whole URL, `'#name'` of an anchor, or a place in this document or another file. */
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
    }

export const anchorName: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' && !value.startsWith('#')
    ? value
    : refuse(value, name, "a name, without '#'")

const zoom: Reader<Zoom> = (value, name) =>
  typeof value === 'number' ? numberIn(0.01, 64)(value, name) : oneOf(['page', 'width', 'height'])(value, name)

const file: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' ? value : refuse(value, name, 'a path')

const place = fields({ file, page: integerIn(1), anchor: anchorName, zoom })

const placeLink: Reader<Link> = (value, name) => {
  const { file, page, anchor, zoom } = place(value, name)
  if ((page !== undefined && anchor !== undefined) || (file ?? page ?? anchor) === undefined)
    fail('argument', `${name} must have either page or anchor.`, 'Give one of them, or a file.')
  if (file !== undefined) return { kind: 'file', file, place: anchor ?? page ?? 1, zoom }
  return anchor === undefined
    ? { kind: 'page', page: page ?? 1, x: 0, y: 0, zoom }
    : { kind: 'anchor', name: anchor, zoom }
}

/** PDF wants a URL in ASCII (ISO 32000-1, 12.6.4.7), so other characters are percent-encoded. */
export const link: Reader<Link> = (value, name) => {
  if (value instanceof HeadingLink) return { kind: 'bookmark', index: value.index }
  if (isRecord(value)) return placeLink(value, name)
  if (typeof value === 'string' && /^#./s.test(value)) return { kind: 'anchor', name: value.slice(1), zoom: undefined }
  return typeof value === 'string' && /^[a-z][a-z\d+.-]*:./is.test(value) && !/\p{Cs}/u.test(value)
    ? { kind: 'url', url: value.replace(/[^!-~]+/g, encodeURIComponent) }
    : refuse(value, name, "a whole URL such as 'https://example.com', an anchor as '#name', or { page }")
}

/**
 * Whether markup from outside may link to this: only http, https, mailto and tel pass.
 *
 * @example
 * inlineMarkdown('[Stays plain text](javascript:alert(1))')
 */
export const isSafeUrl = (url: string): boolean => /^(?:https?|mailto|tel):./i.test(url)
