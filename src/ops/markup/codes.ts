import { show } from '../../core/errors.js'
import type { TextPart } from '../read/content.js'
import { overlaid } from '../read/style.js'
import { spellerOf } from './keyboards.js'
import { failAt, markupOf, Spans, type Markup, type MarkupStyle, type Source } from './source.js'

/** The sixteen colours of QBasic, by their numbers. */
const COLORS = 'black navy green teal maroon purple olive silver gray blue lime cyan red magenta yellow white'

const ADDS: Readonly<Record<string, MarkupStyle>> = {
  b: { bold: true },
  i: { italic: true },
  u: { underline: true },
  s: { textPosition: 'subscript' },
  p: { textPosition: 'superscript' },
  y: { font: 'Symbol' },
  w: { font: 'ZapfDingbats' },
}

const without = (look: MarkupStyle, key: keyof MarkupStyle): MarkupStyle =>
  Object.fromEntries(Object.entries(look).filter(([own]) => own !== key))

const CODES =
  'The codes are b, i, u, s, p, k, y, w, d, n and the colors 0 to 15, as in \\b12/. Write \\\\ for a backslash.'

const lookAfter = (look: MarkupStyle, code: string): MarkupStyle | undefined => {
  if (code === 'n') return {}
  if (code === 'd') return without(look, 'font')
  if (code === 'k') return { ...look }
  const color = /\d/.test(code) && COLORS.split(' ')[Number(code)]
  const added = color ? { color } : ADDS[code]
  return added && overlaid(look, added)
}

/** A backspace puts a superscript above the subscript before it, or the other way round. */
const stacked = (before: TextPart | undefined, after: TextPart | undefined): TextPart | undefined => {
  const rows = [before, after].flatMap((part) => (typeof part === 'object' && 'text' in part ? [part] : []))
  const [above, below] = ['superscript', 'subscript'].map((row) => rows.find((one) => one.textPosition === row))
  if (!above || !below) return undefined
  const { text, ...look } = above
  return { ...without(look, 'textPosition'), superscript: text, subscript: below.text }
}

const parse = (source: Source): TextPart[] => {
  const spans = new Spans(source)
  const backspaces = new Map<number, number>()
  let look: MarkupStyle = {}
  let done = 0
  for (const { 0: all, 1: sign, 2: codes, index: at } of source.text.matchAll(/\\(?:([\\`$])|([a-z\d]+)\/)?/gi)) {
    spans.addBetween(done, at, look, spellerOf(look))
    done = at + all.length
    if (sign) spans.add(sign, look)
    else if (!codes) failAt(source, at, `${show(source.text.slice(at, at + 8))} starts no code.`, CODES)
    for (const code of codes?.toLowerCase().match(/\d+|./g) ?? []) {
      look = lookAfter(look, code) ?? failAt(source, at, `There is no code ${show(code)}.`, CODES)
      if (code === 'k') backspaces.set(spans.parts.length, at)
    }
  }
  spans.addBetween(done, source.text.length, look, spellerOf(look))
  const parts: TextPart[] = []
  for (let index = 0; index <= spans.parts.length; index++) {
    const [part, at] = [spans.parts[index], backspaces.get(index)]
    if (at !== undefined)
      parts.push(
        stacked(parts.pop(), part) ??
          failAt(source, at, 'k is not between a subscript and a superscript.', 'Write it as in x\\s/1\\kp/2\\n/.'),
      )
    else if (part !== undefined) parts.push(part)
  }
  return parts
}

/**
 * Spans from text with codes between a backslash and a slash, which add up until `\n/`: `b`, `i`, `u`, sixteen colours
 * by number, and more. As a tag it takes backslashes as they are typed.
 *
 * @example
 * paragraph(inlineCodes`\b12/Overdue:\n/ ${'C:\\bills'}, 20 m\p/2`)
 */
export const inlineCodes: Markup = /* @__PURE__ */ markupOf(parse, 'raw')
