import type { BookmarkOp } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import type { Span } from '../../core/text.js'
import { layOutLines, measureFor, shapeText, type ShapedText } from '../inline/inline.js'
import { totalHeight, type Line } from '../inline/line.js'
import { alignIn, endBlock, startBlock, type Block } from './blocks.js'
import { flowLines, type Column } from './lines.js'
import { draw, makeRoom, nextRoom, widthLeft } from './regions.js'

export interface Paragraph extends Block {
  readonly spans: readonly Span[]
}

const compose = (state: State, { spans, align }: Paragraph): [ShapedText, Line[], Column] => {
  const width = widthLeft(state)
  const text = shapeText(state, spans)
  const column = { left: state.cursor.x, width, align: alignIn(state, align) }
  return [text, layOutLines(text, measureFor(width, column.align)), column]
}

export const flowParagraph = (start: State, paragraph: Paragraph): State => {
  const state = startBlock(start, paragraph.spaceBefore)
  return endBlock(flowLines(state, ...compose(state, paragraph)), paragraph.spaceAfter)
}

/** A paragraph that stays whole if it can, enters the outline, and moves on with the content that follows it. */
export const flowHeading = (start: State, paragraph: Paragraph, level: number): State => {
  const block = startBlock(start, paragraph.spaceBefore)
  const [text, lines, column] = compose(block, paragraph)
  const height = totalHeight(lines)
  const state = makeRoom(block, height <= nextRoom(block) + EPSILON ? height : (lines[0]?.height ?? 0))
  const { marks, extent, cursor } = state
  const title = text.pieces
    .map(({ kind, word }) => (kind === 'newline' ? ' ' : word.text))
    .join('')
    .trim()
  const bookmark: BookmarkOp = { kind: 'bookmark', title, level, x: cursor.x, y: cursor.y }
  const marked = draw(state, title === '' ? [] : [bookmark], extent)
  const drawn = endBlock(flowLines(marked, text, lines, column), paragraph.spaceAfter)
  return drawn.frames === state.frames ? { ...drawn, keep: state.keep ?? { marks, extent, top: cursor.y } } : drawn
}
