import type { AnchorOp, BookmarkOp, Mark } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { PLAIN, type Align } from '../../core/style.js'
import { blockTag, tagOf, type Tag } from '../../core/tag.js'
import type { Span } from '../../core/text.js'
import { alignIn, endBlock, startText, type Block } from '../flow/blocks.js'
import { breakRegion, draw, fits, isMeasuring, keepFrom, nextRoom, reach, roomLeft } from '../flow/regions.js'
import { CUTOFF } from '../flow/scratch.js'
import { FLOATS } from '../inserts/state.js'
import { flowLines } from './flow-lines.js'
import { shapeTextOf, type ShapedText } from './inline.js'
import { plainText, type PlainText } from './plain-text.js'

export interface Paragraph extends Block {
  readonly spans: readonly Span[]
}

const drawPlain = (state: State, plain: PlainText, tag: Tag): State => {
  const { x, y } = state.cursor
  const marks: Mark[] = []
  plain.draw(x, y, marks, tag)
  // A copy is as long as its content, and the array that grew by pushes is not: this one stays in the Doc.
  return draw(
    state,
    marks.slice(),
    reach(x + plain.taken, y + plain.height, isMeasuring(state) ? x + plain.longestWord : 0),
    cursorAt(x, y + plain.height),
  )
}

/** The short cut for plain text with nothing beside it, if this region holds it, or this page and the next. */
const drawIfPlain = (state: State, spans: readonly Span[], align: Align, tag: Tag): State | undefined => {
  const { container, cursor, region } = state
  const width = region.right - cursor.x
  const isOpen = FLOATS.get(state).length === 0 && CUTOFF.get(state) === undefined
  const plain = isOpen && width > EPSILON && plainText(state, spans, width, align)
  if (!plain) return undefined
  if (fits(state, plain.height)) return drawPlain(state, plain, tag)
  if (container.kind !== 'pages' || plain.height > nextRoom(state)) return undefined
  const { lineCount, height } = plain
  const here = Math.min(Math.floor(((roomLeft(state) + EPSILON) * lineCount) / height), lineCount - PLAIN.widows)
  const [first, rest] = here < PLAIN.orphans ? [undefined, plain] : plain.part(here)
  const least = !first && lineCount < PLAIN.orphans + PLAIN.widows ? height : (PLAIN.orphans * height) / lineCount
  const next = breakRegion(first ? drawPlain(state, first, tag) : state, { height: least })
  const isAlike = Math.abs(next.region.right - next.cursor.x - width) < EPSILON
  return isAlike && fits(next, rest.height) ? drawPlain(next, rest, tag) : undefined
}

export const flowParagraph = (start: State, { spans, align, spaceBefore, spaceAfter }: Paragraph): State => {
  const state = startText(start, spaceBefore)
  const block = blockTag(state.tag)
  const tag = spans[0]?.style.around.role === 'preformatted' ? tagOf('Code', block) : block
  const plain = drawIfPlain(state, spans, alignIn(state, align), tag)
  if (plain) return endBlock(plain, spaceAfter)
  const text = shapeTextOf(state, spans, tag)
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
  const text = shapeTextOf(block, spans, blockTag(block.tag, `H${level}`))
  const title = outline === true ? titleOf(text) : outline
  const lead = (x: number, y: number): Mark[] => [
    ...(title ? [{ kind: 'bookmark', title, level, listed: true, x, y } satisfies BookmarkOp] : []),
    ...(anchor === undefined ? [] : [{ kind: 'anchor', name: anchor, x, y } satisfies AnchorOp]),
  ]
  const { state, before } = flowLines(block, text, { align: alignIn(block, align), orphans: Infinity, widows: 1, lead })
  const drawn = endBlock(state, spaceAfter)
  return drawn.regionNumber === before.regionNumber ? { ...drawn, keep: keepFrom(before) } : drawn
}
