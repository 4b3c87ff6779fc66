import { fail } from '../../core/errors.js'
import { FAULT, isSpan, type TextPart, type TextSpan } from '../read/content.js'
import { copied } from '../read/keep.js'
import { isSafeUrl } from '../read/link.js'
import { isArray, isRecord, noMore, refuse, string, type Reader } from '../read/reader.js'
import { overlaid } from '../read/style.js'

/** What can be put into a tagged template. `false` and `null` stand for nothing. */
export type MarkupValue = TextPart | bigint | false | null | readonly MarkupValue[]

/** Gives spans for a string, or for a tagged template whose values are never read as markup. */
export interface Markup {
  (source: string): TextPart[]
  (strings: TemplateStringsArray, ...values: readonly MarkupValue[]): TextPart[]
}

/** What markup says of the text inside it. */
export type MarkupStyle = Omit<TextSpan, 'text'>

/** Markup in which each value of a template is one `HOLE`, so that no parser sees what the value holds. */
export interface Source {
  readonly text: string
  /** By their places in the text. A `HOLE` that was typed is not among them. */
  readonly values: ReadonlyMap<number, readonly TextPart[]>
}

const HOLE = '\uFFFC'

const DEEPEST_ARRAY = 100

const partsOf = (value: unknown, name: string): TextPart[] =>
  [value].flat(DEEPEST_ARRAY).flatMap((one: unknown): TextPart[] => {
    if (one === false || one === null) return []
    if (typeof one === 'string') return [one]
    if (typeof one === 'bigint' || (typeof one === 'number' && Number.isFinite(one))) return [String(one)]
    // The operation that gets the span checks its keys.
    if (isRecord(one) && isSpan(one)) return [copied(one) as unknown as TextSpan]
    return refuse(one, name, 'text, a number, a span, or an array of these')
  })

const sourceOf = (first: unknown, given: readonly unknown[], escapes: 'cooked' | 'raw'): Source => {
  if (typeof first === 'string') {
    noMore(given, 'Give one string, or put the values into a template.')
    return { text: first, values: new Map() }
  }
  if (!isArray(first) || !('raw' in first) || !isArray(first.raw))
    return refuse(first, 'The markup', 'a string, or use it as the tag of a template')
  const values = new Map<number, TextPart[]>()
  let text = ''
  first.raw.forEach((raw, index) => {
    if (index > 0) {
      values.set(text.length, partsOf(given[index - 1], `Value ${index} of the markup`))
      text += HOLE
    }
    // A piece with an escape that JavaScript does not know has no cooked form.
    const piece = escapes === 'raw' ? raw : (first[index] ?? raw)
    text += string(piece, 'The markup')
  })
  return { text, values }
}

/** A fault is not thrown: it travels in a span, and fails the operation that gets it. */
export const markupOf =
  (parse: (source: Source) => TextPart[], escapes: 'cooked' | 'raw' = 'cooked'): Markup =>
  (first: unknown, ...values: readonly unknown[]) => {
    try {
      return parse(sourceOf(first, values, escapes))
    } catch (thrown) {
      const faulty = { text: '', [FAULT]: thrown }
      return [faulty]
    }
  }

/** As `markupOf`, and given styles by name in place of the markup, it gives a helper that has them. */
export const styledMarkup = (
  parse: (source: Source, styles: Readonly<Record<string, unknown>>) => TextPart[],
  first: unknown,
  values: readonly MarkupValue[],
): Markup | TextPart[] => {
  const styles = isRecord(first) ? copied({ ...first }) : {}
  // The spans are the caller's to change, so they share nothing with those of another call.
  const markup = markupOf((source) => parse(source, copied(styles)))
  // It is checked when the markup is read.
  return isRecord(first) ? markup : markup(first as TemplateStringsArray, ...values)
}

/** The operation that gets the spans checks its keys. */
export const markupStyle: Reader<MarkupStyle> = (value, name) =>
  isRecord(value) ? value : refuse(value, name, 'a style such as { bold: true }')

export function failAt({ text }: Source, at: number, what: string, hint: string): never {
  const lines = text.slice(0, at).split('\n')
  return fail(
    'argument',
    `Line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1} of the markup: ${what}`,
    hint,
  )
}

/** The typed text and the values between two places. `spell` changes only what was typed. */
const between = (source: Source, from: number, to: number, spell = (typed: string): string => typed): TextPart[] => {
  let at = from
  return source.text
    .slice(from, to)
    .split(/(\uFFFC)/)
    .flatMap((piece): readonly TextPart[] => {
      const value = piece === HOLE ? source.values.get(at) : undefined
      at += piece.length
      return value ?? (piece ? [spell(piece)] : [])
    })
}

/** A span's own keys win over the look around it, of which it takes what its kind can have. */
const inLook = (part: TextPart, look: MarkupStyle): TextPart => {
  if (typeof part !== 'object') return { ...look, text: part }
  if ('footnote' in part) return { ...part }
  if (!('pageOf' in part)) return overlaid(look, part)
  return { ...Object.fromEntries(Object.entries(look).filter(([key]) => key !== 'link')), ...part }
}

/** Collects the spans of a source. Text that goes on in the same look stays one span. */
export class Spans {
  readonly parts: TextPart[] = []
  private open: { readonly look: MarkupStyle; readonly span: { text: string } } | undefined

  constructor(private readonly source: Source) {}

  add(part: TextPart, look: MarkupStyle): void {
    if (typeof part !== 'string') {
      this.open = undefined
      this.parts.push(inLook(part, look))
    } else if (this.open?.look === look) this.open.span.text += part
    else if (part !== '') {
      this.open = { look, span: { ...look, text: part } }
      this.parts.push(this.open.span)
    }
  }

  addBetween(from: number, to: number, look: MarkupStyle, spell?: (typed: string) => string): void {
    for (const part of between(this.source, from, to, spell)) this.add(part, look)
  }
}

/** The address between two places, unless it is one that markup may not link to. */
export const addressIn = (
  source: Source,
  from: number,
  to: number,
  spell: (typed: string) => string,
): string | undefined => {
  const address = between(source, from, to, spell)
    .map((part) =>
      typeof part === 'object' ? failAt(source, from, 'The address of a link holds a span.', 'Give text.') : part,
    )
    .join('')
    .trim()
  return isSafeUrl(address) || /^#./.test(address) ? address : undefined
}
