import type { Mark } from '../../core/content-op.js'
import { fail, within } from '../../core/errors.js'
import { across, down } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import { moveMark } from '../../core/marks.js'
import { note, type Frame, type Room, type State, type Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import type { Threaded } from '../bands/model.js'
import { NARROWEST } from '../boxes/box.js'
import { ellipsis } from '../boxes/fixed-box.js'
import { remembered } from '../flow/remember.js'
import { adopt, lastFrame, regionOf, runIn, type Regions, type Trial } from '../flow/scratch.js'
import { canShare, drawnFor, runFor, tryOut, widthsIn, type Question } from '../flow/sizes.js'
import { drawLines } from '../inline/draw-line.js'
import { notesOn } from '../inline/flow-lines.js'
import { layOutLines, leastWidth, measureFor, shapeTextOf } from '../inline/inline.js'
import { textOf, totalHeight, widest, type Line } from '../inline/line.js'
import { lineOf } from '../inline/line-estimate.js'
import { flowParagraph } from '../inline/paragraph.js'
import { plainText } from '../inline/plain-text.js'
import { UNBROKEN } from '../inline/room.js'
import { cutLines, restOfFrames } from './cut-text.js'
import { drawAtPoint, reachOfPoint, type PointReach } from './decimal-point.js'
import type { CellContent, TableCell } from './model.js'
import { turned, unturned } from './turn-cell.js'

// Every cell can be run as a step in scratch regions. Text that need not split skips that, for speed alone:
// a property test holds the two ways equal.

/** The widths at which content breaks no word, and no line. */
export interface WidthRange {
  readonly least: number
  readonly greatest: number
  readonly point?: PointReach | undefined
}

const NAME = 'a table cell'

const alignOf = ({ look: { align } }: TableCell): Align => (align === 'decimal' ? 'right' : align)

const levelStepOf = ({ content }: TableCell): Step =>
  typeof content === 'function'
    ? content
    : (state) => flowParagraph(state, { spans: content, align: undefined, spaceBefore: 0, spaceAfter: 0 })

const stepOf = (cell: TableCell): Step => (cell.look.rotate === 0 ? levelStepOf(cell) : turned(cell, levelStepOf(cell)))

export const inCell = <A>(cell: TableCell, work: () => A): A =>
  within(() => cell.row.placeOf((cell.origin ?? cell).column), work)

const innerWidth = ({ look }: TableCell, width: number): number => Math.max(NARROWEST, width - across(look.padding))

const run = (state: State, cell: TableCell, regions: Omit<Regions, 'name'>): Trial =>
  inCell(cell, () => runIn(state, { name: NAME, align: alignOf(cell), ...regions }, stepOf(cell)))

const styled = (state: State, { look }: TableCell): State => ({ ...state, style: look.style, tag: undefined })

const questionFor = (cell: TableCell, width: number): Question => ({ name: NAME, width, align: alignOf(cell) })

/** What is pending in it waits for the size of the cell. */
const contentOf = ({ marks, extent }: Frame, rest?: string): CellContent => ({
  height: extent.bottom,
  headroom: extent.headroom,
  notes: extent.notes,
  rest,
  draw: (x, y, into) => {
    for (const mark of toArray(marks)) into.push(moveMark(mark, x, y))
  },
})

/** With the padding. */
export const measureCell = (state: State, cell: TableCell): Threaded<WidthRange> => {
  const { content, look } = cell
  const padding = across(look.padding)
  const ellipsisRoom = cell.row.height && look.rotate === 0 ? look.style.size : 0
  if (typeof content !== 'function' && look.rotate === 0) {
    const plain = look.align !== 'decimal' && plainText(state, content, Infinity, 'left')
    if (plain) return [{ least: plain.longestWord + padding, greatest: plain.taken + padding }, state]
    const text = inCell(cell, () => shapeTextOf(state, content))
    const lines = layOutLines(text, UNBROKEN)
    const greatest = widest(lines) + (lines.length > 1 ? ellipsisRoom : 0)
    const least = Math.min(leastWidth(text), greatest)
    return [{ least: least + padding, greatest: greatest + padding, point: reachOfPoint(cell, lines) }, state]
  }
  const tried = inCell(cell, () => tryOut(styled(state, cell), questionFor(cell, Infinity), stepOf(cell)))
  const { least, greatest } = widthsIn(tried.value.extent)
  return [{ least: least + padding, greatest: greatest + ellipsisRoom + padding }, adopt(state, tried)]
}

/** The height of a rotated cell's lines, across their own direction. */
export const thicknessOf = (state: State, cell: TableCell): number =>
  inCell(cell, () => unturned(styled(state, cell), cell, levelStepOf(cell))[0].extent.bottom)

export const isEmptyText = ({ content }: TableCell): boolean =>
  typeof content !== 'function' && content.every(({ text }) => text === '')

/** A number, with up to a few letters for its unit. */
const AMOUNT = /^\P{L}{0,40}(\p{L}{1,3}\P{L}{0,40})?$/u

/** Its parts would be read as other numbers. */
const breaksNumber = (lines: readonly Line[]): boolean =>
  lines.some((line, at) => {
    const [last, next] = [line.pieces.at(-1), lines[at + 1]?.pieces[0]]
    return last?.after === 'emergency' && /\d[.,]?\n[.,]?\d/.test(`${last.source}\n${next?.source ?? ''}`)
  }) && AMOUNT.test(lines.map(textOf).join(''))

const brokenNumber = (state: State, cell: TableCell): Mark =>
  note(
    state,
    'overflow',
    `Column ${(cell.origin ?? cell).column} is too narrow for a number, which is broken across lines.`,
    'Give it a greater width or a min, or let the table go on with splitColumns.',
  )

/** The height of a cell, if it is not that of its content. */
export type Limit = number | 'line' | undefined

/** The height that content may take. In a low cell the padding gives way to one line. */
const innerHeight = (cell: TableCell, limit: Limit): number => {
  const { style, padding } = cell.look
  if (limit === undefined) return Infinity
  if (limit === 'line') return lineOf(style)
  if (limit < style.size - EPSILON && typeof cell.content !== 'function' && !isEmptyText(cell))
    inCell(cell, () =>
      fail(
        'layout',
        `A height of ${showPoints(limit)} cannot hold text of ${showPoints(style.size)}.`,
        'Give the row a greater height, or the text a smaller size.',
      ),
    )
  return Math.max(limit - down(padding), lineOf(style))
}

const layOutStep = (state: State, cell: TableCell, width: number, height: number): Threaded<CellContent> => {
  const [start, step] = [styled(state, cell), stepOf(cell)]
  // A table on the page lays each cell out once, and need not keep what it finds.
  const isOnce = state.container.kind === 'pages' && height === Infinity
  const whole = inCell(cell, () => (isOnce ? runFor : drawnFor)(start, questionFor(cell, width), step))
  if (lastFrame(whole).extent.bottom <= height + EPSILON) return [contentOf(lastFrame(whole)), adopt(state, whole)]
  const cut = (from: State): ReturnType<typeof ellipsis> =>
    ellipsis(from, { width, height }, (inner, regions) => run(inner, cell, regions))
  const known = remembered(start, step, ['cut', width, height, alignOf(cell)], [], (from) => [cut(from), from])
  const [frame, trial] = known.isFresh || canShare(whole) ? known.value : cut(start)
  const rest = trial.frames.length > 1 ? restOfFrames(frame, trial.frames) : undefined
  return [contentOf(frame, rest), adopt(state, whole)]
}

/** The content of a cell that is plain text and need not be cut. `layOutCell` would give the same. */
export const layOutPlain = (state: State, cell: TableCell, width: number, limit: Limit): CellContent | undefined => {
  const { content, look } = cell
  if (typeof content === 'function' || look.rotate !== 0 || look.align === 'decimal') return undefined
  const plain = plainText(state, content, innerWidth(cell, width), look.align)
  return plain && (limit === undefined || plain.height <= innerHeight(cell, limit) + EPSILON) ? plain : undefined
}

/**
 * The content in one piece. `width` and `limit` include the padding, and `pointOf` tells how far from the right edge
 * the cell's decimal point stands.
 */
export const layOutCell = (
  state: State,
  cell: TableCell,
  width: number,
  limit: Limit,
  pointOf: (cell: TableCell) => number,
): Threaded<CellContent> => {
  const { content, look } = cell
  const inner = innerWidth(cell, width)
  if (typeof content === 'function' || look.rotate !== 0)
    return layOutStep(
      state,
      cell,
      inner,
      Math.min(innerHeight(cell, limit), typeof limit === 'number' ? limit : Infinity),
    )
  const align = alignOf(cell)
  const text = inCell(cell, () => shapeTextOf(state, content))
  const all = layOutLines(text, measureFor(inner, align))
  const cut =
    limit === undefined ? undefined : cutLines(text, all, inner, limit === 'line' ? 0 : innerHeight(cell, limit))
  const lines = cut?.lines ?? all
  const point = look.align === 'decimal' ? pointOf(cell) : 0
  const draw: CellContent['draw'] = (x, y, into) => {
    for (const note of notesOn(state, text, lines, inner)) into.push(note)
    if (lines.length > 1 && breaksNumber(lines)) into.push(brokenNumber(state, cell))
    if (point > 0) drawAtPoint(cell, lines, { x, y, width: inner }, point, into)
    else drawLines(lines, x, y, inner, align, into)
  }
  return [{ height: totalHeight(lines), headroom: lines[0]?.headroom ?? 0, notes: 0, rest: cut?.rest, draw }, state]
}

/** The content in parts, one for each of the regions that it reaches. Their sizes include the padding. */
export const splitCell = (
  state: State,
  cell: TableCell,
  outerAt: (regionNumber: number) => Room,
  narrowest: number,
): Threaded<CellContent[]> => {
  const inside = (height: number): number => Math.max(0, height - down(cell.look.padding))
  const roomAt = (regionNumber: number): Room => {
    const { width, height, nextHeight } = outerAt(regionNumber)
    return { width: innerWidth(cell, width), height: inside(height), nextHeight: inside(nextHeight) }
  }
  const { width, height, nextHeight } = roomAt(0)
  const leastWidth = Math.min(width, innerWidth(cell, narrowest))
  const trial = run(styled(state, cell), cell, { first: regionOf(width, height), nextHeight, roomAt, leastWidth })
  return [trial.frames.map((frame) => contentOf(frame)), adopt(state, trial)]
}
