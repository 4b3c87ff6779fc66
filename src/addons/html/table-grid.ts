import type { Budget } from '../../core/budget.js'
import { fail } from '../../core/errors.js'
import type { Element } from '../css/element.js'
import { childOf, hasOwnText, shownChildren, type Node } from './context.js'
import { PRICES } from './limits.js'

export interface GridCell {
  readonly node: Node
  readonly column: number
  readonly colSpan: number
  readonly rowSpan: number
}

export interface GridRow {
  /** The row, and its group if it has one. */
  readonly around: readonly Node[]
  /** By their columns. Undefined where a span covers the place, and null where the row has no cell. */
  readonly cells: (GridCell | null | undefined)[]
}

export interface Grid {
  readonly header: readonly GridRow[]
  readonly body: readonly GridRow[]
  readonly footer: readonly GridRow[]
  readonly count: number
  readonly captions: readonly Node[]
  /** The `col` of each column that has one. */
  readonly columns: readonly Node[]
}

const MOST_COLUMNS = 1000

const spanOf = ({ attributes }: Element, name: string, most: number): number => {
  const given = parseInt(attributes.get(name) ?? '', 10)
  return Math.min(most, given === 0 && name === 'rowspan' ? most : given > 0 ? given : 1)
}

/** The rows of one group. Spans end with it, and give way to those that came first (HTML, 4.9.12.1). */
const rowsOf = (
  rows: readonly (readonly [around: readonly Node[], cells: readonly Node[]])[],
  budget: Budget,
): GridRow[] => {
  const takenUntil: number[] = []
  return rows.map(([around, nodes], row) => {
    const isTaken = (column: number): boolean => (takenUntil[column] ?? 0) > row
    const cells: GridRow['cells'] = Array.from(takenUntil, (_, column) => (isTaken(column) ? undefined : null))
    let column = 0
    for (const node of nodes) {
      while (isTaken(column)) column++
      const [wanted, rowSpan] = [
        spanOf(node.element, 'colspan', MOST_COLUMNS),
        spanOf(node.element, 'rowspan', rows.length - row),
      ]
      let colSpan = 0
      for (; colSpan < wanted && !isTaken(column + colSpan); colSpan++)
        [cells[column + colSpan], takenUntil[column + colSpan]] = [undefined, row + rowSpan]
      cells[column] = { node, column, colSpan, rowSpan }
      budget.afford(cells.length * PRICES.slot)
    }
    budget.spend(cells.length * PRICES.slot)
    return { around, cells }
  })
}

/** Without the columns in which no cell starts, such as those of `colspan="100"`. */
const withoutIdleColumns = (rows: readonly GridRow[], used: readonly number[]): GridRow[] =>
  rows.map(({ around, cells }) => ({
    around,
    cells: used.map((column, at) => {
      const cell = column < cells.length ? cells[column] : null
      const end = cell ? cell.column + cell.colSpan : 0
      let colSpan = 1
      while ((used[at + colSpan] ?? Infinity) < end) colSpan++
      return cell && { ...cell, column: at, colSpan }
    }),
  }))

const is =
  (display: string) =>
  ({ look }: Node): boolean =>
    look.display === display

/** CSS makes up the rows and cells that are missing. */
const rowsIn = (nodes: readonly Node[], around: readonly Node[]): Parameters<typeof rowsOf>[0] => {
  const rows: [readonly Node[], Node[]][] = []
  let loose: Node[] | undefined
  for (const node of nodes)
    if (node.look.display === 'table-row' && !hasOwnText(node.element)) {
      rows.push([[node, ...around], shownChildren(node)])
      loose = undefined
    } else if (!loose?.push(node)) rows.push([around, (loose = [node])])
  return rows
}

const isGroup = (node: Node): boolean =>
  /^table-(header|row|footer)-group$/.test(node.look.display) && !hasOwnText(node.element)

export const gridOf = (table: Node): Grid => {
  const [children, { budget }] = [shownChildren(table), table.job.meter]
  const parts = children.filter(({ look }) => look.display !== 'table-caption' && look.display !== 'table-column')
  const [head, foot] = [parts.find(is('table-header-group')), parts.find(is('table-footer-group'))]
  const inGroup = (group: Node | undefined): GridRow[] =>
    group ? rowsOf(rowsIn(shownChildren(group), [group]), budget) : []
  const rest = parts.filter((part) => part !== head && part !== foot)
  const ungrouped = (): Node[] => rest.flatMap((part) => (isGroup(part) ? shownChildren(part) : part))
  const all = [
    inGroup(head),
    rest.every(isGroup) ? rest.flatMap(inGroup) : rowsOf(rowsIn(ungrouped(), []), budget),
    inGroup(foot),
  ]
  const used = [...new Set(all.flat().flatMap(({ cells }) => cells.flatMap((cell) => cell?.column ?? [])))].sort(
    (a, b) => a - b,
  )
  if (used.length > MOST_COLUMNS)
    fail(
      'limit',
      `The table at line ${table.element.line} has more than ${MOST_COLUMNS} columns.`,
      'Make it several tables.',
    )
  budget.spend(all.flat().length * used.length * PRICES.slot)
  const [header = [], body = [], footer = []] = all.map((rows) => withoutIdleColumns(rows, used))
  const declared = children
    .filter(is('table-column'))
    .flatMap((group) =>
      group.element.children.length > 0 ? group.element.children.map((col) => childOf(group, col)) : group,
    )
    .slice(0, MOST_COLUMNS)
    .flatMap((col) => Array<Node>(spanOf(col.element, 'span', MOST_COLUMNS)).fill(col))
  const columns = used.flatMap((column) => declared[column] ?? [])
  return { header, body, footer, count: used.length, captions: children.filter(is('table-caption')), columns }
}
