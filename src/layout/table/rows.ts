import { fillOp, isPainted, lineOp, type Mark, type Stroke } from '../../core/content-op.js'
import { down } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { SHARE_ABOVE } from '../../core/style.js'
import { squared } from '../flow/borders.js'
import { roomForNotes } from '../flow/footnotes.js'
import { draw, reach } from '../flow/regions.js'
import { layOutCell, splitCell, type Content, type Threaded } from './cell-content.js'
import type { Rules, TableCell, TableRow } from './model.js'

/** The x of each column's left edge, and last the table's right edge. */
export type Edges = readonly number[]

/** A row, or the part of one that is in one region. */
export interface Band {
  readonly cells: readonly { readonly cell: TableCell; readonly content: Content | undefined }[]
  readonly height: number
  /** With the room for its footnotes. */
  readonly needs: number
  /** Only a whole row aligns its content vertically. */
  readonly whole: boolean
}

const leftOf = (edges: Edges, { column }: TableCell): number => edges[column] ?? 0
const widthOf = (edges: Edges, cell: TableCell): number =>
  (edges[cell.column + cell.colSpan] ?? 0) - leftOf(edges, cell)

const bandOf = (cells: Band['cells'], whole: boolean): Band => {
  let [height, notes] = [0, 0]
  for (const { cell, content } of cells) {
    height = Math.max(height, (content?.height ?? 0) + down(cell.padding))
    notes += content?.notes ?? 0
  }
  return { cells, height, needs: height + roomForNotes(notes), whole }
}

/** A band to be drawn again, without the anchors, headings and footnotes that it has already put into the document. */
export const repeated = ({ cells, height }: Band): Band => ({
  height,
  needs: height,
  whole: true,
  cells: cells.map(({ cell, content }) => {
    const draw: Content['draw'] = (x, y, into) => {
      const marks: Mark[] = []
      content?.draw(x, y, marks)
      for (const mark of marks) if (isPainted(mark) || mark.kind === 'link') into.push(mark)
    }
    return { cell, content: content && { ...content, notes: 0, draw } }
  }),
})

/** Where a tall script has lowered the first baseline of a cell at the top, the others come down with it. */
const shareBaseline = (cells: Band['cells']): Band['cells'] => {
  const isAtTop = ({ cell }: Band['cells'][number]): boolean => cell.verticalAlign === 'top'
  const headroom = cells.reduce((most, one) => (isAtTop(one) ? Math.max(most, one.content?.headroom ?? 0) : most), 0)
  if (headroom === 0) return cells
  return cells.map((one) => {
    const { cell, content } = one
    if (!content || !isAtTop(one)) return one
    const drop = headroom - content.headroom
    return {
      cell,
      content: {
        ...content,
        height: content.height + drop,
        headroom,
        draw: (x, y, into) => content.draw(x, y + drop, into),
      },
    }
  })
}

export const layOutRow = (start: State, row: TableRow, edges: Edges): Threaded<Band> => {
  let state = start
  const cells = row.map((cell) => {
    const [content, next] = layOutCell(state, cell, widthOf(edges, cell))
    state = next
    return { cell, content }
  })
  return [bandOf(shareBaseline(cells), true), state]
}

const partsOf = (
  start: State,
  row: TableRow,
  edges: Edges,
  height: number,
  nextHeight: number,
): (Band | undefined)[] => {
  const inside = (room: number, cell: TableCell): number => Math.max(0, room - down(cell.padding))
  let state = start
  const split = row.map((cell) => {
    const [parts, next] = splitCell(state, cell, widthOf(edges, cell), inside(height, cell), inside(nextHeight, cell))
    state = next
    return { cell, parts }
  })
  const count = split.reduce((most, { parts }) => Math.max(most, parts.length), 0)
  return Array.from({ length: count }, (_, index) => {
    const cells = split.map(({ cell, parts }) => ({ cell, content: parts[index] }))
    return index === 0 && count > 1 && cells.every(({ content }) => !content?.height) ? undefined : bandOf(cells, false)
  })
}

const MOST_RETRIES = 3

/**
 * A row in parts. The first is undefined if nothing fits into `height`. A cell keeps room for its own footnotes only,
 * so if those of its neighbours have none, the row is split again with less.
 */
export const splitRow = (
  state: State,
  row: TableRow,
  edges: Edges,
  height: number,
  nextHeight: number,
): (Band | undefined)[] => {
  let [first, next] = [height, nextHeight]
  for (let retries = 0; ; retries++) {
    const parts = partsOf(state, row, edges, first, next)
    const lacking = (part: Band | undefined, room: number): number =>
      part && part.needs > room + EPSILON ? part.needs - part.height : 0
    const lacksFirst = lacking(parts[0], height)
    const lacksNext = parts.slice(1).reduce((most, part) => Math.max(most, lacking(part, nextHeight)), 0)
    if (lacksFirst + lacksNext === 0 || retries === MOST_RETRIES || lacksNext > nextHeight / 2) return parts
    ;[first, next] = [Math.min(first, height - lacksFirst), Math.min(next, nextHeight - lacksNext)]
  }
}

const rule = (edges: Edges, y: number, stroke: Stroke): Mark => lineOp(edges[0] ?? 0, y, edges.at(-1) ?? 0, y, stroke)

/** A band draws the rule above it, after its fills, so that no fill covers a rule. */
export const drawBand = (state: State, band: Band, edges: Edges, above: Stroke | undefined, rules: Rules): State => {
  const { y } = state.cursor
  const { cells, height, whole } = band
  const [left = 0, right = 0] = [edges[0], edges.at(-1)]
  const marks: Mark[] = []

  // Neighbours of one colour are one rectangle, since a viewer shows a seam between two.
  let from = left
  cells.forEach(({ cell }, index) => {
    if (cells[index + 1] && cells[index + 1]?.cell.fill === cell.fill) return
    const to = leftOf(edges, cell) + widthOf(edges, cell)
    if (cell.fill) marks.push(fillOp({ x: from, y, width: to - from, height }, cell.fill))
    from = to
  })

  for (const { cell, content } of cells) {
    const spare = whole ? height - down(cell.padding) - (content?.height ?? 0) : 0
    const top = y + cell.padding.top + spare * SHARE_ABOVE[cell.verticalAlign]
    content?.draw(leftOf(edges, cell) + cell.padding.left, top, marks)
  }

  if (above) marks.push(rule(edges, y, above))
  if (rules.vertical) {
    const stroke = squared(rules.vertical)
    for (const x of [...cells.map(({ cell }) => leftOf(edges, cell)), right])
      marks.push(lineOp(x, y, x, y + height, stroke))
  }
  return draw(state, marks, reach(right, y + height), cursorAt(left, y + height))
}

/** The rule below the last band of a region. */
export const drawLastRule = (state: State, edges: Edges, stroke: Stroke | undefined): State =>
  stroke ? draw(state, [rule(edges, state.cursor.y, stroke)], state.extent) : state
