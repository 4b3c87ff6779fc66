import { toDoc } from '../../core/doc.js'
import { failWith } from '../../core/errors.js'
import { UNITS } from '../../core/length.js'
import { operation } from '../../core/operation.js'
import type { State } from '../../core/state.js'
import {
  cell,
  isSafeUrl,
  ln,
  multiCell,
  placeAt,
  stepOf,
  wrapLines,
  write,
  type TextPart,
  type TextStyle,
  type WrapLinesOptions,
} from '../../kit.js'
import type { Element } from './elements.js'
import { boxOf, cornerOf, type Drawer, type Frame } from './frame.js'

/** fpdf2 keeps text this far from the sides of its box, at any scale. */
const PADDING = UNITS.mm
/** The height of a line of flowing text in fpdf2, in the template's unit and at any scale. */
const FLOWING_LINE = 5
const USUAL_SIZE = 10

/** fpdf2's other names for the standard fonts. */
const ALIASES = new Map([
  ['couriernew', 'Courier'],
  ['timesnewroman', 'Times'],
])

const styleOf = (element: Element, { scale }: Frame, { families }: State): TextStyle => {
  const { size = USUAL_SIZE, bold = false, italic = false, underline = false, foreground = 'black' } = element
  const font = element.font?.trim()
  const key = font?.toLowerCase() ?? ''
  return {
    font: families.has(key) ? font : (ALIASES.get(key.replaceAll(' ', '')) ?? font),
    size: size * scale,
    bold,
    italic,
    underline,
    color: foreground,
    // fpdf2 does not kern, so its lines have these widths.
    kerning: false,
    wordBreak: element.wrapmode === 'CHAR' ? 'anywhere' : 'normal',
    indent: 0,
    hangingIndent: 0,
  }
}

/** The element's own text, which fpdf2 lets stand whole in `<B>`, `<I>` and `<U>`. A record's is never read so. */
export const ownText = ({ text = '' }: Element): TextPart[] => {
  let span = { text }
  for (const [tag, key] of Object.entries({ B: 'bold', I: 'italic', U: 'underline' }))
    if (span.text.startsWith(`<${tag}>`) && span.text.endsWith(`</${tag}>`))
      span = { ...span, [key]: true, text: span.text.slice('<B>'.length, -'</B>'.length) }
  return span.text ? [span] : []
}

const firstLine = (parts: readonly TextPart[], options: WrapLinesOptions, state: State): TextPart[] => {
  const lines = wrapLines(parts, options)(toDoc(state))
  if (lines._tag === 'Left') return failWith(lines.left)
  if (lines.right.length < 2) return [...parts]
  let left = lines.right[0]?.text.length ?? 0
  return parts.flatMap((part): TextPart[] => {
    const span = typeof part === 'object' ? part : { text: part }
    if (!('text' in span)) return left-- > 0 ? [span] : []
    const text = String(span.text).slice(0, Math.max(0, left))
    left -= text.length
    return [{ ...span, text }]
  })
}

export const boxedText =
  (element: Element, parts: readonly TextPart[]): Drawer =>
  (frame, state) => {
    const [box, style] = [boxOf(frame, element), styleOf(element, frame, state)]
    const { align = 'left', multiline, background: fill } = element
    const width = box.width || frame.right - box.x
    const x = align === 'x_center' ? box.x - width / 2 : box.x
    const options = { ...style, x, y: box.y, width, fill, align: align === 'x_center' ? 'center' : align } as const
    if (multiline) return multiCell(parts, { ...options, leading: box.height || undefined })
    const room = Math.max(width - 2 * PADDING, 1)
    const line = multiline === false ? firstLine(parts, { ...style, width: room }, state) : parts
    return cell(line, { ...options, height: box.height })
  }

export const flowingText =
  (element: Element, parts: readonly TextPart[]): Drawer =>
  (frame, state) => {
    const [x, y] = cornerOf(frame, element.x1, element.y1)
    const link = element.link && (isSafeUrl(element.link) || element.link.startsWith('#')) ? element.link : undefined
    const step = stepOf([
      write(parts, { ...styleOf(element, frame, state), leading: FLOWING_LINE * frame.unit, link }),
      ln(0),
    ])
    const edges = { left: Math.min(frame.left, x) + PADDING, right: frame.right - PADDING }
    return operation(
      state.op,
      () => (outer) =>
        placeAt(outer, x + PADDING, y, (inner) => step({ ...inner, region: { ...inner.region, ...edges } })),
    )
  }
