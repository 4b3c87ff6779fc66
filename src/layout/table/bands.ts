import { down } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import { layOutCell, layOutPlain, type Content, type Threaded } from './cell-content.js'
import { sum, verticalAlignOf, type Band, type RowSetup, type TableCell, type TableRow } from './model.js'
import { leftOfCell, widthOfCell, type Plan } from './plan.js'

/** A cell, or the part of one that is in one region. `x` counts from the table's left edge. */
export interface Box {
  readonly cell: TableCell
  readonly x: number
  readonly width: number
  /** How many slices it covers, unless the region ends before. */
  readonly rows: number
  readonly content: Content | undefined
  /** Whether this is all of the content, which is then aligned vertically. */
  readonly whole: boolean
  readonly continued: boolean
}

/** A row, or the part of one that is in one region, with the boxes that start in it. */
export interface Slice {
  readonly row: RowSetup
  readonly boxes: readonly Box[]
  readonly height: number
}

/** Rows that are laid out, and wait for a place. */
export interface Laid {
  readonly slices: readonly Slice[]
  /** With a gap below each row. It is Infinity if the rows were given up as too tall. */
  readonly height: number
  /** The height of their footnotes. */
  readonly notes: number
  /** With the fonts and footnotes that they add. */
  readonly state: State
}

export const heightOfBox = ({ cell, content }: Pick<Box, 'cell' | 'content'>): number =>
  (content?.height ?? 0) + down(cell.look.padding)

export const notesOf = (boxes: readonly Pick<Box, 'content'>[]): number =>
  boxes.reduce((notes, { content }) => notes + (content?.notes ?? 0), 0)

/** Where a tall script has lowered the first baseline of a cell at the top, the others come down with it. */
const shareBaseline = (boxes: readonly Box[], headroom: number): Box[] =>
  boxes.map((box) => {
    const { cell, content } = box
    if (!content || verticalAlignOf(cell) !== 'top') return box
    const { height, notes, rest } = content
    const drop = headroom - content.headroom
    const draw: Content['draw'] = (x, y, into) => content.draw(x, y + drop, into)
    return { ...box, content: { height: height + drop, headroom, notes, rest, draw } }
  })

/** The height of the slice is what the cells that end in it ask for. Those that span rows have no say yet. */
export const layOutRow = (start: State, plan: Plan, { setup, cells }: TableRow): Threaded<Slice> => {
  const starts = plan.startsOf(setup)
  let state = start
  let tallest = -1
  let headroom = 0
  const own: Box[] = []
  for (const cell of cells) {
    const width = widthOfCell(plan, starts, cell)
    if (cell.column === setup.columns?.length && width < EPSILON) continue
    const limit = cell.rowSpan > 1 ? undefined : setup.height
    let content = layOutPlain(state, cell, width, limit)
    if (!content) [content, state] = layOutCell(state, cell, width, limit, plan.pointOf)
    own.push({
      cell,
      x: leftOfCell(plan, starts, cell),
      width,
      rows: cell.rowSpan,
      content,
      whole: true,
      continued: false,
    })
    if (verticalAlignOf(cell) === 'top') headroom = Math.max(headroom, content.headroom)
  }
  if (typeof setup.height === 'number') return [{ row: setup, boxes: own, height: setup.height }, state]
  const boxes = headroom > 0 ? shareBaseline(own, headroom) : own
  for (const box of boxes) if (box.rows === 1) tallest = Math.max(tallest, heightOfBox(box))
  return [{ row: setup, boxes, height: Math.max(setup.minHeight, tallest < 0 ? plan.table.leastRow : tallest) }, state]
}

/** What a span needs beyond its rows is shared equally among those that can grow. If none can, it is cut. */
const fitSpans = (state: State, plan: Plan, slices: readonly Slice[]): Slice[] => {
  const heights = slices.map(({ height }) => height)
  const roomOf = (from: number, rows: number): number =>
    sum(heights.slice(from, from + rows)) + plan.table.rowGap * (rows - 1)
  const spans = slices.flatMap(({ boxes }, from) => boxes.filter(({ rows }) => rows > 1).map((box) => ({ box, from })))
  const cut = new Map<Box, Box>()
  for (const { box, from } of spans.sort((a, b) => a.box.rows - b.box.rows)) {
    const room = roomOf(from, box.rows)
    const lacking = heightOfBox(box) - room
    if (lacking < EPSILON) continue
    const growing = slices.slice(from, from + box.rows).flatMap(({ row }, at) => (row.height ? [] : from + at))
    for (const at of growing) heights[at] = (heights[at] ?? 0) + lacking / growing.length
    if (growing.length === 0)
      cut.set(box, { ...box, content: layOutCell(state, box.cell, box.width, room, plan.pointOf)[0] })
  }
  return slices.map(({ row, boxes }, at) => ({
    row,
    boxes: boxes.map((box) => cut.get(box) ?? box),
    height: heights[at] ?? 0,
  }))
}

/** Bands in one piece. They are given up as soon as they are taller than `most`. */
export const layOutBands = (start: State, plan: Plan, bands: readonly Band[], most = Infinity): Laid => {
  const { rowGap } = plan.table
  const slices: Slice[] = []
  let state = start
  let height = 0
  let notes = 0
  for (const band of bands) {
    const before = state
    const own: Slice[] = []
    let least = height
    for (const row of band) {
      if (least > most) return { slices: [], height: Infinity, notes: 0, state: start }
      const [slice, next] = layOutRow(state, plan, row)
      state = next
      least += slice.height
      own.push(slice)
    }
    for (const slice of own.length > 1 ? fitSpans(before, plan, own) : own) {
      slices.push(slice)
      height += slice.height + rowGap
      notes += notesOf(slice.boxes)
    }
  }
  return { slices, height, notes, state }
}
