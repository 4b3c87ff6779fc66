import { cached } from '../../core/cache.js'
import type { Op } from '../../core/doc.js'
import type { Image } from '../../core/image.js'
import { isBytes } from '../../core/realms.js'
import {
  callback,
  copyOfBytes,
  isRecord,
  refuse,
  string,
  type Fields,
  type FlowContent,
  type Reader,
} from '../../kit.js'
import { fontNames } from '../css/families.js'

/** An element, as a function of the option `tags` gets it. */
export interface HtmlTag {
  readonly attributes: Readonly<Record<string, string>>
  /** All the text in it. */
  readonly text: string
  /** Draws what is in it. */
  readonly content: Op
}

export interface HtmlOptions {
  /** A style sheet, which comes before those of the text itself. */
  readonly css?: string
  /** Gives what an `img` shows, for its `src`. Without it only `data:` URLs are drawn. */
  readonly resolveImage?: (src: string) => Uint8Array | Image | Op | null | undefined
  /** What to make of elements, by their names. An Op is a block, and text stays in its line. */
  readonly tags?: Readonly<Record<string, (tag: HtmlTag) => FlowContent | false | null | undefined>>
  /** The document's font families, by the names that the CSS has for them. */
  readonly fonts?: Readonly<Record<string, string>>
  /** What relative links are relative to. */
  readonly baseUrl?: string
}

const tags: Reader<Map<string, (tag: unknown) => unknown>> = (value, name) => {
  const given = isRecord(value) ? value : refuse(value, name, 'an object of functions by the names of tags')
  return new Map(
    Object.entries(given).map(([tag, make]) => [tag.toLowerCase(), callback(make, `${name}.${tag}`, 'a function')]),
  )
}

/** It is asked once for each `src`. */
const resolveImage: Reader<(src: string) => unknown> = (value, name) => {
  const resolve = callback(value, name, 'a function from a src to bytes')
  return cached(Infinity, (src: string) => {
    const given = resolve(src) ?? null
    return isBytes(given) ? copyOfBytes(given) : given
  })
}

const baseUrl: Reader<string> = (value, name) =>
  typeof value === 'string' && URL.canParse(value)
    ? value
    : refuse(value, name, "a whole URL such as 'https://example.com/docs/'")

export const HTML = { css: string, resolveImage, tags, fonts: fontNames, baseUrl }

export type GivenOptions = Fields<typeof HTML>
