import { CellPacker, cellTag, type CellOp } from '../../core/cells.js'
import { isPainted, linkOp, WAITS_FOR, type Mark } from '../../core/content-op.js'
import { down } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { hostedBy } from '../../core/marks.js'
import { note, type State } from '../../core/state.js'
import { SHARE_ABOVE } from '../../core/style.js'
import { tagOf, type Tag } from '../../core/tag.js'
import type { Slice, Threaded } from '../bands/model.js'
import { endRegion } from '../flow/pending.js'
import { marksAt, nameOfRegion } from '../flow/regions.js'
import { adopt, filling, lastFrame, layOutIn, regionOf } from '../flow/scratch.js'
import { inCell } from './cell-content.js'
import { drawFills } from './fills.js'
import { ROLES, verticalAlignOf, type TableCell, type TablePart } from './model.js'
import { outlineOfLeg } from './outline.js'
import type { Plan } from './plan.js'
import { drawRules } from './rules.js'
import { tile, type Tile } from './tiles.js'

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
  const { row } = one.piece.cell
  if (row.part === 'aside') return tagOf('Artifact', table?.parent)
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

const hangsOver = (state: State): Mark =>
  note(
    state,
    'overflow',
    `The rotated header of the table passes the edge of ${nameOfRegion(state)}.`,
    'Make the fixed columns narrower, or give the header a height or a steeper angle.',
  )

/** All fills, then the content, then the rules, and last what the user draws over cells. */
export const drawSlices = (
  start: State,
  plan: Plan,
  slices: readonly Slice<TableCell>[],
  footFrom: number,
  left: number,
  top: number,
): Threaded<Mark[]> => {
  const { table } = plan
  const { tiles, strips } = tile(slices, footFrom, left, top, table)
  const outline = outlineOfLeg(plan, strips, left)
  const marks = drawFills(tiles, strips, outline)
  if (outline.shear && plan.width + (plan.slant?.overhang ?? 0) > plan.room + EPSILON) marks.push(hangsOver(start))
  drawCells(outline.shear ? tiles.map(outline.shear.tile) : tiles, table.tag, marks)
  for (const rule of drawRules(strips, table, outline)) marks.push(rule)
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
