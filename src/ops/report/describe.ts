import { callUser } from '../../core/errors.js'
import type { Stretch } from '../../layout/bands/model.js'
import type { GivenColumn } from '../read/table.js'
import { cell, type GivenRow } from '../read/table-rows.js'
import type { Description, Extras } from '../table/resolve-table.js'
import type { GivenBand } from '../table/spans.js'
import { Standing } from './body.js'
import { isDecimal, textOf } from './exact.js'
import type { Field } from './fields.js'
import { decimalSignOf } from './formats.js'
import { hasTotals, KINDS, talliedAll, totalRows, type Tallies } from './lines.js'
import type { Setup } from './setup.js'
import { NO_TALLY, type Tally } from './totals.js'

const isStanding = (tag: unknown): tag is Standing => tag instanceof Standing

const runningAt = ({ last }: Stretch): Tallies => (isStanding(last) ? last.running : [])

/** The totals of a report that goes on are given room for so many times those of its first rows. */
const GROWTH = 1000n

/** What the first rows of a report tell of its columns. */
interface Seen {
  readonly rowCount: number
  readonly last: Standing | undefined
  /** For each column, its first value that is not empty, and the running totals that take the most room. */
  readonly values: readonly unknown[]
  readonly widest: Tallies
}

const NOTHING_SEEN: Seen = { rowCount: 0, last: undefined, values: [], widest: [] }

const seenAfter = (before: Seen, fields: readonly Field[], rows: readonly GivenRow[]): Seen => {
  const standings = rows.map(({ tag }) => tag).filter(isStanding)
  const valueIn = (column: number): unknown =>
    standings.find(({ data }) => data && data[column]?.value !== null)?.data?.[column]?.value
  const widestIn = ({ isTallied }: Field, column: number): Tally => {
    let widest = before.widest[column] ?? NO_TALLY
    let length = textOf(widest.sum).length
    for (const { running } of isTallied ? standings : []) {
      const tally = running[column] ?? NO_TALLY
      const own = textOf(tally.sum).length
      if (own >= length) [widest, length] = [tally, own]
    }
    return widest
  }
  return {
    rowCount: before.rowCount + rows.length,
    last: standings.at(-1) ?? before.last,
    values: fields.map((_, column) => before.values[column] ?? valueIn(column)),
    widest: fields.map(widestIn),
  }
}

const grown = (tally: Tally): Tally => ({
  ...tally,
  count: tally.count * Number(GROWTH),
  sum: { ...tally.sum, units: tally.sum.units * GROWTH },
})

const widestNumbers = (fields: readonly Field[]): GivenRow => ({
  cells: fields.map(({ given }) => (given.rowNumber ? cell(given.format ? '8,888,888' : '8888888') : null)),
  placeOf: () => 'The row numbers',
})

const extrasOf = ({ given, fields }: Setup, seen: Seen, goesOn: boolean): Extras => {
  const { pageTotals, carryOver, labels = {} } = given
  const labelOf = (make: ((page: number) => unknown) | undefined, page: number, usual: string): unknown =>
    make ? callUser(() => make(page)) : usual
  const carried = (label: unknown, running: Tallies): GivenRow[] =>
    carryOver ? totalRows(fields, { kind: KINDS.carryOver, scope: 'carried', label, own: running, running }) : []
  const brought = (page: number, running: Tallies): GivenRow[] =>
    carried(labelOf(labels.broughtForward, page, 'Brought forward'), running)
  const onward = (page: number, running: Tallies): GivenRow[] =>
    carried(labelOf(labels.carriedForward, page, 'Carried forward'), running)
  const total = (running: Tallies): GivenRow[] =>
    running.length > 0 && hasTotals(fields, 'all')
      ? totalRows(fields, { kind: KINDS.total, scope: 'all', label: labels.total ?? 'Total', own: running, running })
      : []
  const ofPage = ({ tags, page }: Stretch, isLast: boolean): GivenRow[] => {
    const records = pageTotals ? tags.filter(isStanding).flatMap(({ data }) => (data ? [data] : [])) : undefined
    if (!records || (isLast && records.length === 0)) return []
    const own = records.reduce<Tallies>((tallies, data) => talliedAll(fields, tallies, data), [])
    return totalRows(fields, {
      kind: KINDS.pageTotal,
      scope: 'page',
      label: labelOf(labels.pageTotal, page, 'Page total'),
      own,
      running: own,
    })
  }
  const widest = !seen.last ? [] : goesOn ? seen.widest.map(grown) : seen.widest
  return {
    top: (stretch) => [
      ...brought(stretch.page, runningAt(stretch)),
      ...(isStanding(stretch.last) ? stretch.last.titles : []),
    ],
    foot: (find, isLast) => {
      const stretch = find()
      return [
        ...ofPage(stretch, isLast),
        ...(isLast ? total(runningAt(stretch)) : onward(stretch.page, runningAt(stretch))),
      ]
    },
    samples: () => [
      ...total(goesOn ? widest : (seen.last?.running ?? [])),
      ...ofPage({ tags: [], last: undefined, page: 1 }, false),
      ...brought(1, widest),
      ...onward(1, widest),
      ...(goesOn && fields.some(({ given }) => given.rowNumber) ? [widestNumbers(fields)] : []),
    ],
  }
}

const isNumeric = ({ given: { format, total } }: Field, first: unknown): boolean => {
  if (format && format.kind !== 'function') return format.kind === 'number'
  if (total === 'sum' || total === 'mean' || typeof first === 'number' || typeof first === 'bigint') return true
  return typeof first === 'string' && first.includes('.') && isDecimal(first)
}

/** The table of a report whose first `measured` rows end with these. The functions that are about records have been asked already. */
export const describe = (
  setup: Setup,
  bands: readonly GivenBand[],
  measured: number,
  before = NOTHING_SEEN,
): Description => {
  const [{ rowStyle, ...given }, rows] = [setup.given, bands.flatMap(({ rows }) => rows)]
  const seen = seenAfter(before, setup.fields, rows.slice(0, measured - before.rowCount))
  const columns = setup.fields.map((field, column): GivenColumn => {
    return {
      ...((isNumeric(field, seen.values[column]) || field.balanceOf) && !given.align && { align: 'right' }),
      ...(field.given.rowNumber && { width: 'auto' }),
      ...field.given,
      cellStyle: undefined,
    }
  })
  return {
    given: {
      decimal: decimalSignOf(setup.place),
      ...given,
      columns,
      headerRows: 1,
      cellStyle: undefined,
      rowStyle: typeof rowStyle === 'function' ? undefined : rowStyle,
    },
    extras: extrasOf(setup, seen, seen.rowCount >= measured),
    andThen: (more) => describe(setup, more, measured, seen),
  }
}
