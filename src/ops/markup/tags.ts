import { show } from '../../core/errors.js'
import type { TextPart } from '../read/content.js'
import { overlaid } from '../read/style.js'
import {
  addressIn,
  failAt,
  markupStyle,
  Spans,
  styledMarkup,
  type Markup,
  type MarkupStyle,
  type MarkupValue,
  type Source,
} from './source.js'

/** The style, and any link, of each tag by its name. */
export type TagStyles = Readonly<Record<string, MarkupStyle>>

const BUILT_IN: TagStyles = {
  b: { bold: true },
  i: { italic: true },
  u: { underline: true },
  s: { strike: true },
  sub: { textPosition: 'subscript' },
  sup: { textPosition: 'superscript' },
  href: { underline: true },
}

const TAG = /<(?<slash>\/?)(?<name>[A-Za-z][\w-]*)(?:=(?<quoted>"[^"<]*"|'[^'<]*'))?>/g

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"' }

const unescaped = (typed: string): string =>
  typed.replace(/&(lt|gt|amp|quot);/g, (entity, name: string) => ENTITIES[name] ?? entity)

const stylesOf = (own: Readonly<Record<string, unknown>>): Map<string, MarkupStyle> =>
  new Map(
    Object.entries({ ...BUILT_IN, ...own }).map(([name, style]: [string, unknown]) => [
      name.toLowerCase(),
      markupStyle(style, `The tag ${show(name)}`),
    ]),
  )

const parse = (source: Source, own: Readonly<Record<string, unknown>>): TextPart[] => {
  const [styles, spans, plain] = [stylesOf(own), new Spans(source), {}]
  const open: { readonly name: string; readonly at: number; readonly look: MarkupStyle }[] = []
  let done = 0
  for (const { 0: tag, index: at, groups: { slash, name: typed = '', quoted } = {} } of source.text.matchAll(TAG)) {
    const [name, inner] = [typed.toLowerCase(), open.at(-1)]
    spans.addBetween(done, at, inner?.look ?? plain, unescaped)
    done = at + tag.length
    const style =
      styles.get(name) ??
      failAt(source, at, `There is no tag ${show(tag)}.`, `Use ${[...styles.keys()].join(', ')}, or write &lt; for <.`)
    if ((quoted !== undefined) !== (name === 'href' && !slash))
      failAt(source, at, `${show(tag)} is not well formed.`, 'Only a link has a value: <href="https://example.com">.')
    if (!slash) {
      const link = quoted && addressIn(source, done - quoted.length, done - 2, unescaped)
      const look =
        quoted && !link ? { ...inner?.look } : { ...overlaid(inner?.look ?? {}, style), ...(link && { link }) }
      open.push({ name, at, look })
    } else if (open.pop()?.name !== name)
      failAt(source, at, `${tag} closes nothing here.`, inner ? `Close <${inner.name}> first.` : 'Take it out.')
  }
  const left = open.pop()
  if (left) failAt(source, left.at, `<${left.name}> is never closed.`, `Add </${left.name}>.`)
  spans.addBetween(done, source.text.length, plain, unescaped)
  return spans.parts
}

/**
 * Spans from text with tags: `<b>`, `<i>`, `<u>`, `<s>`, `<sub>`, `<sup>` and `<href="…">`. Given styles by name, it
 * gives a helper that knows those tags too.
 *
 * @example
 * paragraph(inlineTags({ due: { color: 'crimson', bold: true } })`Pay <due>${'<today>'}</due>, <i>please</i>.`)
 */
export function inlineTags(styles: TagStyles): Markup
export function inlineTags(source: string): TextPart[]
export function inlineTags(strings: TemplateStringsArray, ...values: readonly MarkupValue[]): TextPart[]
export function inlineTags(first: unknown, ...values: readonly MarkupValue[]): Markup | TextPart[] {
  return styledMarkup(parse, first, values)
}
