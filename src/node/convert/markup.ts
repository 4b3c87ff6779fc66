import { textIn, type Element } from '../../addons/css/element.js'
import { splitFrontMatter } from '../../addons/html/front-matter.js'
import { html, markdown, type HtmlOptions } from '../../addons/html/index.js'
import { parseHtml } from '../../addons/html/parse.js'
import { toHtml } from '../../addons/html/to-html.js'
import { tagAt } from '../../core/bytes.js'
import { attempt } from '../../core/errors.js'
import { heading, paragraph, seq, withStyle } from '../../index.js'
import { decode } from './decode.js'
import { readInput } from './input.js'
import { directionOf } from './language.js'
import { imagesOf } from './linked-images.js'
import { INK, TEXT_SIZE } from './look.js'
import type { Part, Reading } from './part.js'
import { unwrapped } from './wording.js'

/** The title and the language are looked for in so many characters. */
const START = 50_000

/** Code runs from left to right in a text of any direction, and 80 columns of it fit a line. */
const CSS = 'pre { direction: ltr; font-size: .78em }'

const first = (element: Element, name: RegExp): Element | undefined => {
  if (name.test(element.name)) return element
  for (const child of element.children) {
    const found = child.name === 'svg' ? undefined : first(child, name)
    if (found) return found
  }
  return undefined
}

const wordsOf = (element: Element | undefined): string | undefined =>
  (element && textIn(element).replace(/\s+/g, ' ').trim()) || undefined

const shownIn = ({ content, name }: Element): string =>
  /^(head|style|script|pre|code|svg)$/.test(name)
    ? ''
    : content.map((part) => (typeof part === 'string' ? part : shownIn(part))).join('')

const optionsFor = async (text: string, reading: Reading): Promise<HtmlOptions & { readonly css: string }> => ({
  css: [CSS, ...reading.settings.css.map((path) => decode(readInput(path).bytes, undefined))].join('\n'),
  baseUrl: reading.settings.baseUrl,
  resolveImage: await imagesOf(text, reading),
})

export const markdownPart = async (reading: Reading): Promise<Part> => {
  const text = reading.text()
  const { metadata, lang, body } = splitFrontMatter(text, () => undefined)
  const root = parseHtml(toHtml(body.slice(0, START), { rawHtml: true, breaks: false })[0], [], false)
  const opening = first(root, /^h\d$/)
  const ownTitle = opening?.name === 'h1' ? wordsOf(opening) : undefined
  const byline = [metadata.author, metadata.created?.slice(0, 10)].filter(Boolean).join('  ·  ')
  const size = reading.settings.fontSize ?? TEXT_SIZE
  const options = await optionsFor(text, reading)
  const op = seq(
    // Site generators take the title from the front matter, so such a text has none of its own.
    metadata.title !== undefined &&
      ownTitle === undefined && [
        heading(metadata.title, { size: 2 * size, spaceAfter: 2 }),
        byline !== '' && paragraph(byline, { color: INK.faint, spaceAfter: 7 }),
      ],
    markdown(text, options),
  )
  const directed = withStyle({ direction: directionOf(shownIn(root)) }, op)
  return {
    text: `${text}\n${options.css}`,
    title: metadata.title ?? ownTitle,
    lang,
    content: [{ draw: () => directed }],
  }
}

/** A linked sheet becomes one of the text's own, on the same line so that the others keep their numbers. */
const withSheets = (text: string, { readLocal, leaveOut }: Reading): string =>
  text.replace(/<!--[^]*?(?:-->|$)|<link\b[^<>]*>/gi, (tag) => {
    const { attributes } = first(parseHtml(tag, [], false), /^link$/) ?? {}
    if (attributes?.get('rel')?.trim().toLowerCase() !== 'stylesheet') return tag
    const sheet = attempt('', () => decode(readLocal(attributes.get('href') ?? ''), undefined))
    if (sheet._tag === 'Left') leaveOut(`A style sheet is left out: ${unwrapped(sheet.left)}`)
    const rules = sheet._tag === 'Right' ? sheet.right.replaceAll('\n', ' ').replaceAll('</', '<\\/') : ''
    return `<style media="${attributes.get('media')?.replaceAll('"', '') ?? ''}"${tag.replace(/[^\n]/g, '')}>${rules}</style>`
  })

export const htmlPart = async (reading: Reading): Promise<Part> => {
  const [, declared] =
    /<meta[^>]+charset\s*=\s*["']?(?!utf|unicode)([\w-]+)/i.exec(tagAt(reading.input.bytes, 0, 4096)) ?? []
  const own = reading.text(declared)
  const root = parseHtml(own.slice(0, START), [], false)
  const text = withSheets(own, reading)
  const options = await optionsFor(text, reading)
  const op = withStyle({ direction: directionOf(shownIn(root)) }, html(text, options))
  return {
    text: `${text}\n${options.css}`,
    title: wordsOf(first(root, /^title$/)) ?? wordsOf(first(root, /^h1$/)),
    lang: root.attributes.get('lang'),
    content: [{ draw: () => op }],
  }
}
