import { WAITS_FOR, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import type { Link } from '../../core/link.js'
import { toArray } from '../../core/log.js'
import type { State, Step } from '../../core/state.js'
import type { Align, Style } from '../../core/style.js'
import { tagOf } from '../../core/tag.js'
import { INVISIBLE_LETTER, OBJECT, type Inset, type Span } from '../../core/text.js'
import { insertWidthOf } from '../flow/regions.js'
import { frameAt } from '../flow/scratch.js'
import { ownWidth, pieceAt } from '../flow/sizes.js'
import { drawLines } from './draw-line.js'
import { layOutLines, shapeTextOf } from './inline.js'
import { BASELINE_BELOW_MIDDLE, textOf, widest } from './line.js'
import { UNBROKEN } from './room.js'
import { riseOf } from './run.js'

// What can stand in a line beside text.

export const INSET_ALIGNS = ['baseline', 'middle', 'top', 'bottom'] as const

export interface InlineOp {
  readonly step: Step
  readonly width: number | undefined
  readonly height: number | undefined
  /** With `lastLine`, its own last baseline is that of the line. */
  readonly verticalAlign: (typeof INSET_ALIGNS)[number] | 'lastLine'
}

/** `top` and `bottom` are those of the text's em square. */
const depthOf = (
  verticalAlign: InlineOp['verticalAlign'],
  height: number,
  size: number,
  marks: readonly Mark[],
): number => {
  if (verticalAlign === 'lastLine') return height - (marks.findLast((mark) => mark.kind === 'text')?.y ?? height)
  const middle = height / 2 - BASELINE_BELOW_MIDDLE * size
  return { baseline: 0, middle, top: middle + (height - size) / 2, bottom: middle - (height - size) / 2 }[verticalAlign]
}

/** An Op, in a region of its own that is as wide as it would like to be. */
export const opSpan = (state: State, given: InlineOp, style: Style, link: Link | undefined): Span => {
  // The limit on the lines of the text around is none on its own.
  const own: Style = style.typography.maxLines
    ? { ...style, typography: { ...style.typography, maxLines: false } }
    : style
  const [styled, name] = [{ ...state, style: own, tag: undefined }, 'a line of text']
  const width = given.width ?? ownWidth(styled, name, given.step)
  // One write can go on a paragraph that it has begun, in which its Op must not be the same element twice.
  const { marks, extent } = state.open
    ? frameAt(styled, name, width, given.step)
    : pieceAt(styled, name, width, given.step)[0]
  const height = given.height ?? extent.bottom
  const inset = {
    marks: toArray(marks),
    width,
    height,
    depth: depthOf(given.verticalAlign, height, style.size, toArray(marks)) - riseOf({ style }),
    notes: extent.notes,
    text: '',
  }
  return { text: OBJECT, style, link, inset }
}

/** Room in a line, which may be less than none. */
export const gapSpan = (width: number, style: Style): Span => ({
  text: INVISIBLE_LETTER,
  style,
  link: undefined,
  inset: { marks: [], width, height: 0, depth: 0, text: '' },
})

/** Texts that are raised and lowered, drawn one over the other. They take the height of the text around. */
export const stackSpan = (
  state: State,
  spans: readonly Span[],
  align: Align,
  style: Style,
  link: Link | undefined,
): Span => {
  const texts = spans.map((span) => shapeTextOf(state, [span]))
  const rows = texts.map((text) => layOutLines(text, UNBROKEN))
  const width = widest(rows.flat())
  const marks: Mark[] = texts.flatMap(({ notes }) => notes)
  const inset: Inset = { marks, width, height: 0, depth: 0, text: rows.flat().map(textOf).join('') }
  for (const lines of rows) drawLines(lines, 0, -(lines[0]?.baseline ?? 0), width, align, marks)
  return { text: INVISIBLE_LETTER, style, link, inset }
}

const WORD_JOINER = '\u2060'

/** Marks that take no room, at a place in a line. */
export const placeSpan = (marks: readonly Mark[], style: Style, notes = 0): Span => ({
  text: INVISIBLE_LETTER,
  style,
  link: undefined,
  inset: { marks, width: 0, height: 0, depth: 0, notes, text: '' },
})

/** As a share of the size. */
const SPACE_AFTER_NOTE = 0.15

/** The raised mark of a footnote, and the note itself, which `note` draws. */
export const footnoteSpans = (state: State, number: number, marker: string, note: Step, style: Style): Span[] => {
  const { marks, extent } = frameAt(
    { ...state, tag: tagOf('Note', undefined) },
    'a footnote',
    insertWidthOf(state),
    note,
    WAITS_FOR.paper,
  )
  if (extent.notes > 0) fail('layout', 'A footnote cannot have a footnote.', 'Put both in the text.')
  const height = extent.bottom + SPACE_AFTER_NOTE * state.style.size
  const raised: Style = { ...style, underline: false, typography: { ...style.typography, textPosition: 'superscript' } }
  return [
    { text: WORD_JOINER + marker, style: raised, link: undefined, refers: true },
    placeSpan([{ kind: 'footnote', number, marks: toArray(marks), height }], style, height),
  ]
}
