import type { AnchorOp, BookmarkOp, Mark } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { shapeText, type ShapedText } from '../inline/inline.js'
import { plainText } from '../inline/plain-text.js'
import { alignIn, endBlock, startText, type Block } from './blocks.js'
import { flowLines } from './lines.js'
import { draw, fits, keepFrom, reach } from './regions.js'

export interface Paragraph extends Block {
  readonly spans: readonly Span[]
}

/** The short cut for plain text, if nothing stands beside it and the region holds all of it. */
const drawIfPlain = (state: State, spans: readonly Span[], align: Align): State | undefined => {
  const { container, cursor, region, floats } = state
  const width = region.right - cursor.x
  const isOpen = floats.length === 0 && (container.kind === 'pages' || container.cutoff === undefined)
  const plain = isOpen && width > EPSILON && width < Infinity && plainText(state, spans, width, align)
  if (!plain || !fits(state, plain.height)) return undefined
  const [marks, bottom]: [Mark[], number] = [[], cursor.y + plain.height]
  plain.draw(cursor.x, cursor.y, marks)
  return draw(state, marks, reach(cursor.x + plain.taken, bottom, 0), cursorAt(cursor.x, bottom))
}

export const flowParagraph = (start: State, { spans, align, spaceBefore, spaceAfter }: Paragraph): State => {
  const state = startText(start, spaceBefore)
  const plain = drawIfPlain(state, spans, alignIn(state, align))
  if (plain) return endBlock(plain, spaceAfter)
  const text = shapeText(state, spans)
  const { orphans, widows } = text.base.style.typography
  return endBlock(flowLines(state, text, { align: alignIn(state, align), orphans, widows }).state, spaceAfter)
}

export interface Heading extends Paragraph {
  readonly level: number
  /** Its title in the outline and the contents: its own text if `true`, and none if `false`. */
  readonly outline: boolean | string
  readonly anchor: string | undefined
}

/** Without the marks of footnotes, which are raised. */
const titleOf = ({ pieces }: ShapedText): string =>
  pieces
    .map(({ kind, run, word }, at) =>
      kind === 'newline' ? ' ' : pieces[at + 1]?.run.inset?.notes ? '' : (run.inset?.text ?? word.text),
    )
    .join('')
    .trim()

/** A paragraph that stays whole if it can, enters the outline, and moves on with the content that follows it. */
export const flowHeading = (
  start: State,
  { spans, align, spaceBefore, spaceAfter, level, outline, anchor }: Heading,
): State => {
  const block = startText(start, spaceBefore)
  const text = shapeText(block, spans)
  const title = outline === true ? titleOf(text) : outline
  const lead = (x: number, y: number): Mark[] => [
    ...(title ? [{ kind: 'bookmark', title, level, listed: true, x, y } satisfies BookmarkOp] : []),
    ...(anchor === undefined ? [] : [{ kind: 'anchor', name: anchor, x, y } satisfies AnchorOp]),
  ]
  const { state, before } = flowLines(block, text, { align: alignIn(block, align), orphans: Infinity, widows: 1, lead })
  const drawn = endBlock(state, spaceAfter)
  return drawn.regionNumber === before.regionNumber ? { ...drawn, keep: keepFrom(before) } : drawn
}
