import { gray } from '../../core/color.js'
import { within } from '../../core/errors.js'
import { textContent } from '../read/content.js'
import type { GivenCell, GivenRow, GivenStyledCell, RowKind } from '../read/table-rows.js'
import type { Field } from './fields.js'
import { NO_TALLY, tallied, type Datum, type Tally } from './totals.js'

// The rows of a report that are not records: titles and totals. Each kind has a style of the theme by its name.

const above = (width: number): RowKind['defaults'] => ({
  border: { top: { width: { points: width }, color: gray(0.3) } },
})

const ASIDE = { bold: false, italic: true }

export const KINDS = {
  total: { name: 'reportTotal', defaults: above(1) },
  pageTotal: { name: 'reportPageTotal', defaults: ASIDE },
  carryOver: { name: 'reportCarryOver', defaults: ASIDE },
  subHeading: { name: 'reportSubHeading', defaults: { italic: true } },
  subRow: { name: 'reportSubRow', defaults: { color: gray(0.35), border: { top: false }, padding: { top: 0 } } },
} satisfies Record<string, RowKind>

/** From the outermost level. The last are for all deeper ones too. */
const GROUP_LOOKS = [
  { title: { bold: true, fill: gray(0.97) }, subtotal: { bold: true, ...above(0.5) } },
  { title: { bold: true }, subtotal: { italic: true } },
  { title: { italic: true }, subtotal: { italic: true } },
]

export const groupKinds = (level: number): Readonly<Record<'title' | 'subtotal', RowKind>> => {
  const { title = {}, subtotal = {} } = GROUP_LOOKS[Math.min(level, GROUP_LOOKS.length - 1)] ?? {}
  return {
    title: { name: `reportGroup${level + 1}`, defaults: title },
    subtotal: { name: `reportSubtotal${level + 1}`, defaults: subtotal },
  }
}

export const label = (content: unknown, colSpan: number): GivenStyledCell => ({
  content: textContent(content, 'The label'),
  colSpan,
  isLabel: true,
})

/** What a line of totals is about. A balance has no part in a page's own, and a function of the user's none in a carry-over. */
export type Scope = 'all' | 'page' | 'carried' | 'opening'

const shows = ({ isTallied, given }: Field, scope: Scope): boolean => {
  if (scope === 'opening') return given.runningFrom !== undefined
  if (scope === 'page') return given.total !== undefined
  return isTallied && (scope === 'all' || typeof given.total !== 'function')
}

export const hasTotals = (fields: readonly Field[], scope: Scope): boolean =>
  fields.some((field) => shows(field, scope))

/** One for each column; none before the first record. */
export type Tallies = readonly Tally[]

export const talliedAll = (fields: readonly Field[], tallies: Tallies, data: readonly Datum[]): Tallies =>
  fields.map(({ isTallied, given }, column) => {
    const datum = data[column]
    return isTallied && datum ? tallied(tallies[column] ?? NO_TALLY, datum, given.total) : NO_TALLY
  })

export interface Line {
  readonly kind: RowKind
  readonly scope: Scope
  readonly label: unknown
  /** Of its own records, and of all up to there. */
  readonly own: Tallies
  readonly running: Tallies
}

/** The label takes the first columns that have no total, or else a row of its own. */
export const totalRows = (fields: readonly Field[], { kind, scope, own, running, ...line }: Line): GivenRow[] => {
  const placeOf = (column: number): string => `A line of totals, column ${column}`
  const shown = fields.map((field) => shows(field, scope))
  const free = fields.findIndex(({ given }, column) => !shown[column] && !given.rowNumber)
  // Row numbers are too narrow for a label by themselves.
  const start = free < 0 ? free : shown.lastIndexOf(true, free) + 1
  const end = shown.includes(true, start) ? shown.indexOf(true, start) : fields.length
  const cells = fields.flatMap(({ totalCell }, column): GivenCell[] =>
    within(
      () => placeOf(column),
      () => {
        if (shown[column]) return [totalCell(own[column] ?? NO_TALLY, running[column] ?? NO_TALLY)]
        return column === start
          ? [label(line.label, end - start)]
          : start >= 0 && column > start && column < end
            ? []
            : [null]
      },
    ),
  )
  if (start >= 0) return [{ cells, kind, placeOf }]
  return [
    {
      cells: [label(line.label, fields.length)],
      kind,
      placeOf,
      style: { keepWithNext: true, border: { bottom: false } },
    },
    { cells, kind, placeOf, style: { border: { top: false } } },
  ]
}
