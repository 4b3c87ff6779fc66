import { within } from '../../core/errors.js'
import type { CellOf, SourceRow } from '../table/source.js'
import type { Field, Label, MakeLine } from './model.js'
import { NO_TALLY, tallied, type Datum, type Tally } from './totals.js'

/** What a line of totals is about. A balance has no part in a page's own, and a function of the user's none in a carry-over. */
export type Scope = 'all' | 'page' | 'carried' | 'opening'

const shows = ({ isTallied, total, balanceOf }: Field, scope: Scope): boolean => {
  if (scope === 'opening') return balanceOf !== undefined
  if (scope === 'page') return total !== undefined
  return isTallied && (scope === 'all' || typeof total !== 'function')
}

export const hasTotals = (fields: readonly Field[], scope: Scope): boolean =>
  fields.some((field) => shows(field, scope))

/** One for each column; none before the first record. */
export type Tallies = readonly Tally[]

export const talliedAll = (fields: readonly Field[], tallies: Tallies, data: readonly Datum[]): Tallies =>
  fields.map(({ isTallied, total }, column) => {
    const datum = data[column]
    return isTallied && datum ? tallied(tallies[column] ?? NO_TALLY, datum, total) : NO_TALLY
  })

export interface TotalLine<Row extends SourceRow> {
  readonly make: MakeLine<Row>
  readonly scope: Scope
  readonly label: Label<Row>
  /** Of its own records, and of all up to there. */
  readonly own: Tallies
  readonly running: Tallies
}

/** The label takes the first columns that have no total, or else a row of its own. */
export const totalRows = <Row extends SourceRow>(
  fields: readonly Field<Row>[],
  { make, scope, label, own, running }: TotalLine<Row>,
): Row[] => {
  const placeOf = (column: number): string => `A line of totals, column ${column}`
  const shown = fields.map((field) => shows(field, scope))
  const free = fields.findIndex(({ isRowNumber }, column) => !shown[column] && !isRowNumber)
  // Row numbers are too narrow for a label by themselves.
  const start = free < 0 ? free : shown.lastIndexOf(true, free) + 1
  const end = shown.includes(true, start) ? shown.indexOf(true, start) : fields.length
  const cells = fields.flatMap(({ totalCell }, column): (CellOf<Row> | null)[] =>
    within(
      () => placeOf(column),
      () => {
        if (shown[column]) return [totalCell(own[column] ?? NO_TALLY, running[column] ?? NO_TALLY)]
        return column === start ? [label(end - start)] : start >= 0 && column > start && column < end ? [] : [null]
      },
    ),
  )
  const rows = start >= 0 ? [make(cells, 'whole')] : [make([label(fields.length)], 'label'), make(cells, 'figures')]
  return rows.map((row) => ({ ...row, placeOf }))
}
