import { cached, cachedWeakly } from '../../core/cache.js'
import type { Stroke } from '../../core/content-op.js'
import type { Sides } from '../../core/geometry.js'
import { inTag, type Step } from '../../core/state.js'
import { stepOf, table, type Cell, type Row, type TableOptions } from '../../kit.js'
import { textIn, type Element } from '../css/element.js'
import { atLine, blockOf, stacked, tagged, type Block } from './blocks.js'
import { bordersOf, extentOf, fillOf, insetsOf, roomOf, sideOf, sidesBy } from './box-values.js'
import { framed, wishedWidthOf } from './boxes.js'
import { asOp, type Node } from './context.js'
import { PRICES } from './limits.js'
import type { Look } from './looks.js'
import { marginIn, USUAL_WIDTH, type Margin } from './margins.js'
import { breaksAt, holdingPins } from './placing.js'
import { gridOf, type Grid, type GridCell, type GridRow } from './table-grid.js'
import { columnsOf, pt, shareOf, toBorder, toColor } from './table-values.js'
import { SIDES } from './value-parts.js'

const bordersIn = cachedWeakly(bordersOf)
const fillIn = cachedWeakly((look: Look) => fillOf(look) ?? null)

/** As a multiple of the font size. A cell's room is not known yet, and more could leave it none. */
const MOST_PADDING = 8

const paddingIn = cachedWeakly((look: Look) => {
  const padding = insetsOf(look, 'padding', NaN)
  return sidesBy((side) => Math.min(padding[side], MOST_PADDING * look.text.size))
})

const VERTICAL_ALIGNS = ['middle', 'bottom'] as const

/** As a multiple of the font size: what a table has for each column, whatever width it asks for. */
const LEAST_COLUMN = 3

/** Which edges of the table a cell is at. */
type Edges = Sides<boolean>

/** Where borders collapse, a cell takes over those of its row and its table. */
const bordersFor = ({ node }: GridCell, row: GridRow, tableLook: Look, at: Edges): Sides<Stroke | undefined> => {
  const own = bordersIn(node.look)
  if (!tableLook.collapses) return own
  return sidesBy((side) => {
    const ofRow =
      (at[side] || side === 'top' || side === 'bottom') && row.around[0]
        ? bordersIn(row.around[0].look)[side]
        : undefined
    return [ofRow, at[side] ? bordersIn(tableLook)[side] : undefined].reduce(
      (a, b) => ((b?.width ?? 0) > (a?.width ?? 0) ? b : a),
      own[side],
    )
  })
}

/** Unless it says otherwise, a `th` heads its column in a row that has no `td`, and else its row. */
const asHeader = (content: Block, { attributes }: Element, { cells }: GridRow): Block => {
  const stated = attributes.get('scope')?.toLowerCase()
  const isOfRow = stated
    ? stated.startsWith('row')
    : cells.some((cell) => cell?.node.element.name === 'td' && textIn(cell.node.element) !== '')
  return {
    ...content,
    step: (state) => inTag(state, { type: 'TH', parent: state.tag, scope: isOfRow ? 'Row' : 'Column' }, content.step),
  }
}

/** Whether it only arranges its content, as those of e-mails do. */
const isLayout = ({ attributes }: Element): boolean => /^(presentation|none)$/.test(attributes.get('role') ?? '')

/** By the points at each of `SIDES`. Most cells of a table have the same. */
const paddingOf = cached(100, (points: string) => sidesBy((side) => pt(Number(points.split(',')[SIDES.indexOf(side)]))))

const passed = (margin: Margin): number => Math.max(0, marginIn(margin, USUAL_WIDTH))

const cellOf = (
  cell: GridCell,
  row: GridRow,
  { look: tableLook, element: whole }: Node,
  { columns }: Grid,
  at: Edges,
  isHeader: boolean,
): Cell => {
  const { node, column, colSpan, rowSpan } = cell
  const isCell = node.look.display === 'table-cell'
  const content = isCell ? holdingPins(node, () => node.job.contentOf(node)) : node.job.blockOf(node)
  const [padding, borders] = [
    paddingIn(isCell ? node.look : node.job.looks.root),
    isCell ? bordersFor(cell, row, tableLook, at) : sidesBy(() => undefined),
  ]
  const margins = {
    top: passed(content.before),
    bottom: content.isEmpty ? 0 : passed(content.after),
    left: 0,
    right: 0,
  }
  const behind = [isCell ? node : undefined, ...row.around, columns[column]].map((one) => one?.look)
  const fill = [...behind, tableLook.collapses ? tableLook : undefined]
    .map((look) => look && fillIn(look))
    .find(Boolean)
  return {
    content: asOp(
      node.job,
      node.element.name === 'th' && !isLayout(whole) ? asHeader(content, node.element, row) : content,
    ),
    colSpan,
    rowSpan,
    padding: paddingOf(
      SIDES.map(
        (side) => padding[side] + margins[side] + (borders[side]?.width ?? 0) / (tableLook.collapses ? 2 : 1),
      ).join(),
    ),
    border: sidesBy((side) => toBorder(borders[side])),
    fill: fill ? toColor(fill) : isHeader ? 'transparent' : undefined,
    verticalAlign: VERTICAL_ALIGNS.find((one) => one === node.look.box.get('vertical-align')) ?? 'top',
  }
}

const MISSING_CELL: Cell = { padding: 0, fill: 'transparent' }

const rowsOf = (node: Node, grid: Grid): Row[] => {
  const all = [...grid.header, ...grid.body, ...grid.footer]
  for (const { cells } of all)
    for (const cell of cells) node.job.meter.budget.spend(cell ? PRICES.cell : cell === null ? PRICES.missingCell : 0)
  const isRightToLeft = node.look.text.typography.direction === 'rtl'
  return all.map((row, index) => {
    const cells = row.cells.flatMap((cell): Cell[] => {
      if (!cell) return cell === null ? [MISSING_CELL] : []
      const ends = [cell.column === 0, cell.column + cell.colSpan === grid.count]
      const [left = false, right = false] = isRightToLeft ? ends.reverse() : ends
      return [
        cellOf(
          cell,
          row,
          node,
          grid,
          { top: index === 0, bottom: index + cell.rowSpan === all.length, left, right },
          index < grid.header.length,
        ),
      ]
    })
    const looks = [row.around[0]?.look, ...row.cells.map((cell) => (cell?.rowSpan === 1 ? cell.node.look : undefined))]
    const height = Math.max(...looks.map((look) => (look && extentOf(look, 'height', NaN, 0)) ?? 0))
    const [own] = looks
    return {
      cells,
      ...(height > 0 && { minHeight: pt(height) }),
      ...(own && breaksAt(own, 'before') && !row.cells.includes(undefined) && { breakBefore: true }),
      // A table of one column only frames what is in it.
      ...(grid.count === 1 && !/^avoid/.test(own?.box.get('break-inside') ?? '') && { keepTogether: false }),
    }
  })
}

/** For each column, the first look that gives it a width. */
const widthsOf = ({ header, body, footer, columns, count }: Grid): (Look | undefined)[] => {
  const hasWidth = (look: Look | undefined): boolean => /^([\d.]|calc)/.test(look?.box.get('width') ?? '')
  const looks = Array.from({ length: count }, (_, column) => [columns[column]?.look].find(hasWidth))
  for (const { cells } of [...header, ...body, ...footer])
    for (const cell of cells) if (cell?.colSpan === 1 && hasWidth(cell.node.look)) looks[cell.column] ??= cell.node.look
  return looks
}

/** The look of a table whose cells are apart, for the box around them. */
const aroundCells = cachedWeakly((look: Look): Look => {
  const [padding, [across, down]] = [insetsOf(look, 'padding', NaN), look.spacing]
  const box = new Map(look.box)
  for (const side of SIDES)
    box.set(`padding-${side}`, `${padding[side] + (side === 'top' || side === 'bottom' ? down : across)}pt`)
  return { ...look, box }
})

export const tableBlock = (node: Node): Block => {
  const { job, element, look, parent } = node
  const grid = gridOf(node)
  const [rows, widths] = [rowsOf(node, grid), widthsOf(grid)]
  const isFramed = !look.collapses && (fillIn(look) !== null || Object.values(bordersIn(look)).some(Boolean))
  const [gap, rowGap] = look.collapses ? [0, 0] : look.spacing
  const fills = /^([\d.]*[1-9]|calc)/.test(look.box.get('width') ?? '')
  const footerAt = rows.length - grid.footer.length
  const step: Step = (state) => {
    const wished = isFramed ? undefined : wishedWidthOf(look, roomOf(state))
    const width =
      wished && Math.min(Math.max(wished, LEAST_COLUMN * look.text.size * grid.count), roomOf(state) || Infinity)
    const across = Math.min(gap, (width ?? roomOf(state)) / (4 * grid.count) || Infinity)
    const room = (width ?? roomOf(state)) - across * (grid.count - 1)
    const columns = columnsOf(widths, room, look.text.size, fills)
    const isEven = fills && look.box.get('table-layout') === 'fixed' && room > 0
    const options: TableOptions = {
      columns: isEven ? columns.map((column) => ({ width: '1fr', ...column })) : columns,
      width: width === undefined ? undefined : shareOf(width, roomOf(state)),
      alignSelf: isFramed ? undefined : sideOf(look, parent),
      headerRows: grid.header.length,
      footer: rows.slice(footerAt),
      gap: pt(across),
      rowGap: pt(rowGap),
      border: 'none',
      direction: look.text.typography.direction === 'rtl' ? 'rtl' : 'ltr',
      spaceBefore: 0,
      spaceAfter: 0,
    }
    return stepOf(table(rows.slice(0, footerAt), options))(state)
  }
  const cells =
    grid.count > 0 ? [tagged(isLayout(element) ? 'NonStruct' : undefined, blockOf(atLine(element, step)))] : []
  const whole = isFramed ? cells.map((block) => framed(aroundCells(look), parent, block, { fits: !fills })) : cells
  const isBelow = ({ look }: Node): boolean => look.box.get('caption-side') === 'bottom'
  const captions = (below: boolean): Block[] =>
    grid.captions.filter((caption) => isBelow(caption) === below).map(job.blockOf)
  return stacked([...captions(false), ...whole, ...captions(true)])
}
