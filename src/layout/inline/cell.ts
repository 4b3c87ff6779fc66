import type { Ink } from '../../core/color.js'
import { linkOp, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { across, down, widthOf, type Rect, type Sides } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import { cursorAt, settle, type State } from '../../core/state.js'
import { SHARE_ABOVE, shareLeft, type Align, type SideAlign, type VerticalAlign } from '../../core/style.js'
import { blockTag, tagOf, type Tag } from '../../core/tag.js'
import type { Span } from '../../core/text.js'
import { drawLined, type Borders } from '../boxes/borders.js'
import { clearFloats, closeLine, isRightToLeft } from '../flow/blocks.js'
import {
  addNotes,
  draw,
  fits,
  isMeasuring,
  leastWidthLeft,
  makeRoom,
  nameOfRegion,
  nextRoom,
  overflow,
  reach,
  rightLimit,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { roomForNotes } from '../inserts/footnotes.js'
import { FLOATS } from '../inserts/state.js'
import { drawLines, lineOffset } from './draw-line.js'
import { fittingEnd, heightNeeded, notesOn } from './flow-lines.js'
import { layOutLines, leastWidth, measureFor, shapeTextOf, type ShapedText } from './inline.js'
import { textOf, totalHeight, widest, type Line } from './line.js'
import { UNBROKEN } from './room.js'

export const NEXT_X = [
  'left',
  'right',
  'textStart',
  'textCenter',
  'textEnd',
  'continue',
  'leftMargin',
  'rightMargin',
] as const
export const NEXT_Y = ['top', 'lastLine', 'bottom', 'topMargin', 'bottomMargin'] as const

/** Where the cursor goes after a cell. */
export interface CursorMove {
  readonly x: (typeof NEXT_X)[number]
  readonly y: (typeof NEXT_Y)[number]
}

/** A box of text at the cursor, as in the FPDF family. Lengths are in points. */
export interface Cell {
  readonly spans: readonly Span[]
  readonly wraps: boolean
  readonly width: number | 'fill' | 'fit'
  readonly height: number | undefined
  readonly padding: Sides<number>
  readonly align: Align
  readonly verticalAlign: VerticalAlign
  readonly borders: Borders
  readonly fill: Ink | undefined
  readonly link: Link | undefined
  /** Where it stands between the edges of the region, if not at the cursor. */
  readonly alignSelf: SideAlign | undefined
  readonly next: CursorMove
}

/** The part of a cell that is in one region. */
interface Part {
  readonly box: Rect
  readonly lines: readonly Line[]
  readonly textTop: number
}

const partOf = (cell: Cell, box: Rect, lines: readonly Line[]): Part => {
  const spare = box.height - down(cell.padding) - totalHeight(lines)
  return { box, lines, textTop: box.y + cell.padding.top + spare * SHARE_ABOVE[cell.verticalAlign] }
}

const drawPart = (cell: Cell, { box, lines, textTop }: Part, tag: Tag): Mark[] => {
  const marks: Mark[] = []
  drawLined(box, cell.fill, cell.borders, marks)
  drawLines(lines, box.x + cell.padding.left, textTop, box.width - across(cell.padding), cell.align, marks)
  if (cell.link !== undefined) marks.push(linkOp(box, cell.link, tag))
  // In a table that is tagged by hand, an empty cell keeps those after it in their columns.
  if (/^T[RDH]$/.test(tag.parent?.type ?? '') && lines.every((line) => textOf(line).trim() === ''))
    marks.push({ kind: 'rect', ...box, fill: undefined, stroke: undefined, tag })
  return marks.slice()
}

const nextX = (state: State, { next, padding, align }: Cell, { box, lines }: Part): number => {
  if (next.x === 'left') return box.x
  if (next.x === 'leftMargin') return state.region.left
  if (next.x === 'rightMargin' && !isMeasuring(state)) return state.region.right
  const last = lines.at(-1)
  if (next.x === 'right' || next.x === 'rightMargin' || !last) return box.x + box.width
  const start = box.x + padding.left + lineOffset(last, box.width - across(padding), align)
  const along = { textStart: 0, textCenter: last.width / 2, textEnd: last.width, continue: last.width - padding.left }
  return start + along[next.x]
}

const nextY = ({ region }: State, { next }: Cell, { box, lines, textTop }: Part): number => {
  switch (next.y) {
    case 'top':
      return box.y
    case 'lastLine':
      return lines.length < 2 ? box.y : textTop + totalHeight(lines.slice(0, -1))
    case 'bottom':
      return box.y + box.height
    case 'topMargin':
      return region.top
    case 'bottomMargin':
      return region.bottom < Infinity ? region.bottom : box.y + box.height
  }
}

/** `state` has its cursor where the part was drawn. */
const cursorAfter = (state: State, cell: Cell, part: Part): State['cursor'] => {
  const { written = 0 } = state.cursor
  const startsLine = cell.next.x === 'leftMargin' && cell.next.y === 'bottom'
  const [x, y] = [nextX(state, cell, part), Math.max(nextY(state, cell, part), startsLine ? written : -Infinity)]
  if (cell.next.y === 'topMargin') return cursorAt(x, y)
  const floor = Math.max(state.cursor.floor ?? 0, part.box.y + part.box.height)
  const open = floor > y + EPSILON || Math.abs(x - state.region.left) > EPSILON
  const lineStep = cell.wraps ? (floor > y + EPSILON ? floor - y : part.lines.at(-1)?.height) : part.box.height
  return { x, y, floor: open ? floor : undefined, lineStep, written: state.cursor.written, gap: 0 }
}

const givenWidth = (state: State, { width, wraps, padding, alignSelf }: Cell): number | undefined => {
  if (width === 'fit' || (width === 'fill' && isMeasuring(state))) return undefined
  const given = width !== 'fill' ? width : alignSelf ? widthOf(state.region) : widthLeft(state)
  if (wraps && given < across(padding) + EPSILON)
    fail(
      'layout',
      `A width of ${showPoints(given)} leaves no room beside ${showPoints(across(padding))} of padding.`,
      'Give a greater width or less padding.',
    )
  return given
}

/** A cell that fills a line which is full already starts the next one. */
const startOf = (start: State, cell: Cell): State => {
  const state = settle(start)
  const full = cell.width === 'fill' && state.region.right - state.cursor.x < across(cell.padding) + EPSILON
  return full ? closeLine(state) : state
}

const meetsFloat = (state: State, inset: number, width: number): boolean =>
  FLOATS.get(state).some(
    ({ side, edge, bottom }) =>
      bottom > state.cursor.y && (side === 'left' ? inset : widthOf(state.region) - inset - width) < edge - EPSILON,
  )

/** A height asks for pages with no content to pay for them, so a slip in its unit could use up the memory. */
const MAX_REGIONS = 1000

const checkHeight = (state: State, { height = 0, wraps }: Cell): void => {
  if (wraps && nextRoom(state) > 0 && height > MAX_REGIONS * nextRoom(state))
    fail('limit', `A height of ${showPoints(height)} takes more than ${MAX_REGIONS} pages.`, 'Check its unit.')
}

/** A cell that was placed at a point of the page, where the region has no bottom, may well be meant for the margin. */
const crossesEdge = (state: State, x: number, width: number): boolean =>
  (state.container.kind === 'scratch' || state.region.bottom < Infinity) &&
  x < state.region.right + EPSILON &&
  x + width > rightLimit(state) + EPSILON

/** A cell that fills its line and goes on in another region takes a width that fits both. */
const breakCell = (state: State, cell: Cell, text: ShapedText): { given: number | undefined; lines: Line[] } => {
  const at = (given: number): { given: number; lines: Line[] } => {
    const width = Math.max(0, given - across(cell.padding))
    return { given, lines: layOutLines(text, cell.wraps ? measureFor(width, cell.align) : { width, wraps: false }) }
  }
  const given = givenWidth(state, cell)
  if (given === undefined) return { given, lines: layOutLines(text, UNBROKEN) }
  const here = at(given)
  const stays =
    cell.width !== 'fill' ||
    cell.alignSelf !== undefined ||
    fits(state, Math.max(cell.height ?? 0, heightNeeded(here.lines) + down(cell.padding)))
  return stays || leastWidthLeft(state) > given - EPSILON ? here : at(leastWidthLeft(state))
}

export const flowCell = (start: State, cell: Cell): State => {
  let state = startOf(start, cell)
  checkHeight(state, cell)
  const [padX, padY] = [across(cell.padding), down(cell.padding)]
  const tag = cell.link ? tagOf('Link', blockTag(state.tag)) : blockTag(state.tag)
  const text = shapeTextOf(state, cell.spans, tag)
  const { given, lines } = breakCell(state, cell, text)
  const width = given ?? widest(lines) + padX
  const alignSelf = isMeasuring(state) ? undefined : cell.alignSelf
  const inset = alignSelf
    ? shareLeft(alignSelf, isRightToLeft(state)) * (widthOf(state.region) - width)
    : state.cursor.x - state.region.left
  if (meetsFloat(state, inset, width)) return flowCell(clearFloats(closeLine(state)), cell)
  const least = cell.wraps && given === undefined ? leastWidth(text) + padX : width

  // One line sits in a cell of any height, as in FPDF. More lines than the height holds make the box grow.
  const needed = totalHeight(lines) + padY
  const grows = cell.height !== undefined && needed > cell.height + EPSILON && lines.length > 1
  let height = grows ? needed : (cell.height ?? needed)
  const whole = !cell.wraps || (cell.height !== undefined && height <= nextRoom(state) + EPSILON)

  const hasNotes = lines.some(({ notes }) => notes > 0)
  const notesFrom = (from: number): number =>
    hasNotes ? heightNeeded(lines.slice(from)) - totalHeight(lines.slice(from)) : 0

  for (let from = 0, first = true; ; first = false) {
    const notes = whole ? notesFrom(0) : roomForNotes(lines[from]?.notes ?? 0)
    state = makeRoom(state, notes + (whole ? height : Math.min(height, (lines[from]?.height ?? 1) + padY)))
    const x = state.region.left + inset
    if (first) state = addNotes(state, notesOn(state, text, lines, width - padX))
    if (first && crossesEdge(state, x, width))
      state = overflow(
        state,
        `A cell passes the right edge of ${nameOfRegion(state)}.`,
        'Make it narrower, or start a line.',
      )
    if (first && grows) {
      const what = `The text needs a height of ${showPoints(needed)}, so its box grew from ${showPoints(cell.height)}.`
      state = overflow(state, what, 'Give a greater height or none.')
    }
    const room = roomLeft(state)
    const ends = whole || height + notesFrom(from) <= room + EPSILON || nextRoom(state) === 0
    const end = ends ? lines.length : fittingEnd(lines, from, room - padY)
    const taken = lines.slice(from, end)
    const filled = totalHeight(taken) + padY
    const partHeight = ends ? height : end < lines.length ? filled : Math.max(filled, room, 1)
    if (ends && !whole) state = makeRoom(state, height)
    const part = partOf(cell, { x, y: state.cursor.y, width, height: partHeight }, taken)
    const bottom = part.box.y + partHeight
    const extent = reach(x + width, bottom, x + least)
    if (end >= lines.length && partHeight >= height - EPSILON)
      return draw(state, drawPart(cell, part, tag), extent, cursorAfter(state, cell, part))
    state = draw(state, drawPart(cell, part, tag), extent, cursorAt(x, bottom))
    // Each part has the padding again, as long as there is text.
    height += (end < lines.length ? padY : 0) - partHeight
    from = end
  }
}
