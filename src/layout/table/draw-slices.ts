import { CellPacker, cellTag, type CellOp } from '../../core/cells.js'
import { sameInk, type Ink } from '../../core/color.js'
import { fillOp, isPainted, linkOp, WAITS_FOR, type Mark } from '../../core/content-op.js'
import { down } from '../../core/geometry.js'
import { EPSILON, toSteps } from '../../core/length.js'
import { hostedBy } from '../../core/marks.js'
import type { State } from '../../core/state.js'
import { SHARE_ABOVE } from '../../core/style.js'
import { tagOf, type Tag } from '../../core/tag.js'
import type { Slice, Threaded } from '../bands/model.js'
import { endRegion } from '../flow/pending.js'
import { marksAt } from '../flow/regions.js'
import { adopt, filling, lastFrame, layOutIn, regionOf } from '../flow/scratch.js'
import { inCell } from './cell-content.js'
import { ROLES, verticalAlignOf, type TableCell, type TablePart } from './model.js'
import type { Plan } from './plan.js'
import { drawRules } from './rules.js'
import { tile, type Tile } from './tiles.js'

interface Patch {
  x: number
  readonly y: number
  width: number
  height: number
  readonly fill: Ink
}

const isAt = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON

/** Neighbours of one colour are one rectangle, since a viewer shows a seam between two. */
const drawFills = (tiles: readonly Tile[]): Mark[] => {
  const runs: Patch[] = []
  for (const one of tiles) {
    const { fill } = one.piece.cell.look
    if (!fill || fill.alpha === 0) continue
    const [{ x, y, width, height }, last] = [one, runs.at(-1)]
    const isBeside = last && (isAt(last.x + last.width, x) || isAt(x + width, last.x))
    if (isBeside && last.y === y && last.height === height && sameInk(last.fill, fill))
      [last.x, last.width] = [Math.min(last.x, x), last.width + width]
    else runs.push({ x, y, width, height, fill })
  }
  const lowest = new Map<number, Patch>()
  const patches = runs.filter((run) => {
    const above = lowest.get(toSteps(run.x, 1000))
    const joins =
      above && isAt(above.y + above.height, run.y) && isAt(above.width, run.width) && sameInk(above.fill, run.fill)
    if (joins) above.height += run.height
    else lowest.set(toSteps(run.x, 1000), run)
    return !joins
  })
  return patches.map((patch) => fillOp(patch, patch.fill))
}

/** A panel of a wide table is a table of its own to a screen reader, with the columns that it shows. */
const cellOp = (
  { piece: { cell, content, continued }, x, y, width, height }: Tile,
  part: TablePart,
  table: Tag | undefined,
): CellOp => {
  const { origin, row, column, rowSpan, colSpan, repeats } = cell
  const op: CellOp = {
    kind: 'cell',
    x,
    y,
    width,
    height,
    role: ROLES[part],
    row: row.index,
    column: origin ? origin.column : column,
    rowSpan,
    colSpan: origin ? origin.colSpan : colSpan,
    occurrence: repeats ? 'repeated' : continued ? 'continued' : 'first',
    rest: content?.rest,
  }
  return origin
    ? { ...op, tag: cellTag(table, { ...op, column, colSpan, occurrence: origin.repeats ? 'repeated' : 'first' }) }
    : op
}

/** Whether the marks from an index on need no tags, since they are only text that comes with its cell, and its rules. */
const isPlainFrom = (marks: readonly Mark[], from: number): boolean => {
  for (let at = from, mark = marks[at]; mark; mark = marks[++at])
    if ((mark.kind !== 'text' && mark.kind !== 'rect' && mark.kind !== 'path') || mark.tag) return false
  return true
}

/** A copy has no anchors or headings of its own. */
const isCopied = ({ kind }: Mark): boolean => kind !== 'anchor' && kind !== 'bookmark'

const drawContent = (one: Tile, into: Mark[]): void => {
  const { cell, content, whole } = one.piece
  const { padding } = cell.look
  if (cell.link) into.push(linkOp(one, cell.link))
  if (!content) return
  const spare = whole ? one.height - down(padding) - content.height : 0
  // Where the row is too low, the padding above and below gives way in proportion.
  const share =
    spare < -EPSILON ? (padding.top + EPSILON) / (down(padding) + 2 * EPSILON) : SHARE_ABOVE[verticalAlignOf(cell)]
  const marks = cell.repeats || typeof cell.content === 'function' ? [] : into
  content.draw(one.x + padding.left, one.y + padding.top + Math.max(spare, -down(padding)) * share, marks)
  if (marks === into) return
  const ended = endRegion(marks, { spare: spare * (1 - share), container: one, takes: WAITS_FOR.container })
  for (const mark of ended) if (!cell.repeats || isCopied(mark)) into.push(mark)
}

const tagOfTile = (one: Tile, table: Tag | undefined): Tag => {
  const { row, tag } = one.piece.cell
  if (row.part === 'aside') return tag ?? tagOf('Artifact', table?.parent)
  const op = cellOp(one, row.part, table)
  return op.tag ?? cellTag(table, op)
}

const drawCells = (tiles: readonly Tile[], table: Tag | undefined, into: Mark[]): void => {
  const count = tiles.reduce((cells, { piece }) => cells + Number(piece.cell.row.part !== 'aside'), 0)
  const cells = count > 0 ? new CellPacker(count, table) : undefined
  let seen = cells ? into.push(cells.packed) : 0
  let painted = 0
  for (const one of tiles) {
    for (; seen < into.length; seen++) {
      const mark = into[seen]
      if (mark && isPainted(mark)) painted++
    }
    const { part } = one.piece.cell.row
    if (part !== 'aside') cells?.add(cellOp(one, part, table), painted)
    drawContent(one, into)
    if (part !== 'aside' && isPlainFrom(into, seen)) continue
    const [{ link, content }, own] = [one.piece.cell, tagOfTile(one, table)]
    const host = link && typeof content !== 'function' ? tagOf('Link', own) : own
    for (const mark of hostedBy(host, into.splice(seen))) into.push(mark)
  }
}

/** All fills, then the content, then the rules, and last what the user draws over cells. */
export const drawSlices = (
  start: State,
  { table }: Plan,
  slices: readonly Slice<TableCell>[],
  footFrom: number,
  left: number,
  top: number,
): Threaded<Mark[]> => {
  const { tiles, strips } = tile(slices, footFrom, left, top, table)
  const marks = drawFills(tiles)
  drawCells(tiles, table.tag, marks)
  for (const rule of drawRules(strips, table)) marks.push(rule)
  let state = start
  for (const one of tiles) {
    const { piece, x, y, width, height } = one
    const { cell } = piece
    const { overlay, style } = cell.look
    if (!overlay) continue
    const regions = { name: 'the overlay of a table cell', first: regionOf(width, height), parts: filling(height) }
    const trial = inCell(cell, () =>
      layOutIn({ ...state, style, tag: undefined }, regions, overlay(cell.origin ?? cell, { width, height })),
    )
    for (const mark of hostedBy(tagOfTile(one, table.tag), marksAt(lastFrame(trial), x, y)))
      if (!cell.repeats || isCopied(mark)) marks.push(mark)
    state = adopt(state, trial)
  }
  return [marks, state]
}
