// Tables as grids: cells with their spans must tile them, and data must find its headers.
import { once } from './file.js'
import { rule } from './rule.js'
import { attributesOf, roleOf, significantChildrenOf } from './structure-tree.js'
import { withRole } from './structure.js'
import { listOf } from './tokens.js'

const rowsOf = (element, file) =>
  significantChildrenOf(element, file).flatMap((child) => {
    const role = roleOf(child, file)
    return role === 'TR' ? [child] : /^T(Head|Body|Foot)$/.test(role) ? rowsOf(child, file) : []
  })

/** Each cell takes the first free slot of its row, as in HTML. */
const gridOf = once((table, file) => {
  const rows = rowsOf(table, file)
  const slots = rows.map(() => [])
  const grid = { slots, cells: [], overlaps: false, overhangs: false }
  rows.forEach((row, top) => {
    let left = 0
    for (const element of significantChildrenOf(row, file).filter((child) => /^T[HD]$/.test(roleOf(child, file)))) {
      while (slots[top][left]) left++
      const { RowSpan = 1, ColSpan = 1, Scope, Headers } = attributesOf(element, file)
      const cell = {
        element,
        top,
        left,
        RowSpan,
        ColSpan,
        Scope,
        Headers: listOf(Headers),
        isHeader: roleOf(element, file) === 'TH',
      }
      grid.cells.push(cell)
      grid.overhangs ||= top + RowSpan > rows.length
      for (const line of slots.slice(top, top + RowSpan))
        for (let column = left; column < left + ColSpan; column++) {
          grid.overlaps ||= line[column] !== undefined
          line[column] = cell
        }
    }
  })
  return grid
})

const tableRule = (UA, message, breaks) =>
  rule({ UA }, message, (file) => withRole('Table')(file).filter((table) => breaks(gridOf(table, file))))

function hasDataWithoutHeader({ cells }) {
  const headers = cells.filter(({ isHeader }) => isHeader)
  if (headers.every(({ Scope }) => /^(Row|Column|Both)$/.test(Scope))) return false
  const covered = (scope, start, span) =>
    new Set(
      headers
        .filter(({ Scope }) => Scope === scope || Scope === 'Both')
        .flatMap((one) => Array.from({ length: one[span] }, (_, i) => one[start] + i)),
    )
  const [rows, columns] = [covered('Row', 'top', 'RowSpan'), covered('Column', 'left', 'ColSpan')]
  return cells.some(
    ({ isHeader, Headers, top, left }) => !isHeader && Headers.length === 0 && !rows.has(top) && !columns.has(left),
  )
}

function namesUnknownHeader({ cells }) {
  const ids = new Set(cells.filter(({ isHeader }) => isHeader).map(({ element }) => element.ID?.toString('latin1')))
  return cells.some(({ Headers }) => Headers.some((id) => !ids.has(id.toString('latin1'))))
}

export const tableRules = [
  tableRule('7.2-15', 'Cells overlap', ({ overlaps }) => overlaps),
  tableRule('7.2-41', 'A cell reaches below the last row', ({ overhangs }) => overhangs),
  tableRule('7.2-42', 'A row is wider than the first', ({ slots }) =>
    slots.some((row) => row.length > slots[0].length),
  ),
  tableRule('7.2-43', 'A row is narrower than the first', ({ slots }) =>
    slots.some((row) => row.filter(Boolean).length < slots[0].length),
  ),
  tableRule('7.5-1', 'Headers have no scope, and a cell names none', hasDataWithoutHeader),
  tableRule('7.5-2', 'A cell names a header that its table lacks', namesUnknownHeader),
]
