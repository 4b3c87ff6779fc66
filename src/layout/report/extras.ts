import type { Stretch } from '../bands/model.js'
import type { Description, Extras } from '../table/description.js'
import type { SourceBand, SourceRow } from '../table/source.js'
import { Standing } from './body.js'
import { textOf } from './exact.js'
import { hasTotals, talliedAll, totalRows, type Tallies } from './lines.js'
import type { Field, Label, Report } from './model.js'
import { NO_TALLY, type Tally } from './totals.js'

/** The rows of a report carry no other tags than its own. */
const isStanding = <Row extends SourceRow>(tag: unknown): tag is Standing<Row> => tag instanceof Standing

const runningAt = ({ last }: Stretch): Tallies => (isStanding(last) ? last.running : [])

/** The totals of a report that goes on are given room for so many times those of its first rows. */
const GROWTH = 1000n

/** What the first rows of a report tell of its columns. */
interface Seen {
  readonly rowCount: number
  readonly last: Standing<SourceRow> | undefined
  /** For each column, its first value that is not empty, and the running totals that take the most room. */
  readonly values: readonly unknown[]
  readonly widest: Tallies
}

const NOTHING_SEEN: Seen = { rowCount: 0, last: undefined, values: [], widest: [] }

const seenAfter = (before: Seen, fields: readonly Field[], rows: readonly SourceRow[]): Seen => {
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

const extrasOf = <Row extends SourceRow>(report: Report<Row>, seen: Seen, goesOn: boolean): Extras<Row> => {
  const { fields, pageTotals, carryOver, labels, lines } = report
  const carried = (label: Label<Row>, running: Tallies): Row[] =>
    carryOver ? totalRows(fields, { make: lines.carryOver, scope: 'carried', label, own: running, running }) : []
  const brought = (page: number, running: Tallies): Row[] => carried(labels.broughtForward(page), running)
  const onward = (page: number, running: Tallies): Row[] => carried(labels.carriedForward(page), running)
  const total = (running: Tallies): Row[] =>
    running.length > 0 && hasTotals(fields, 'all')
      ? totalRows(fields, { make: lines.total, scope: 'all', label: labels.total, own: running, running })
      : []
  const ofPage = ({ tags, page }: Stretch, isLast: boolean): Row[] => {
    const records = pageTotals ? tags.filter(isStanding).flatMap(({ data }) => (data ? [data] : [])) : undefined
    if (!records || (isLast && records.length === 0)) return []
    const own = records.reduce<Tallies>((tallies, data) => talliedAll(fields, tallies, data), [])
    return totalRows(fields, {
      make: lines.pageTotal,
      scope: 'page',
      label: labels.pageTotal(page),
      own,
      running: own,
    })
  }
  const widest = !seen.last ? [] : goesOn ? seen.widest.map(grown) : seen.widest
  return {
    top: (stretch) => [
      ...brought(stretch.page, runningAt(stretch)),
      ...(isStanding<Row>(stretch.last) ? stretch.last.titles : []),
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
      ...(goesOn && fields.some(({ isRowNumber }) => isRowNumber) ? [report.widestNumbers] : []),
    ],
  }
}

/** The table of a report whose first `measured` rows end with these. */
export const describeReport = <Row extends SourceRow>(
  report: Report<Row>,
  bands: readonly SourceBand<Row>[],
  measured: number,
  before = NOTHING_SEEN,
): Description<Row> => {
  const rows = bands.flatMap(({ rows }) => rows)
  const seen = seenAfter(before, report.fields, rows.slice(0, measured - before.rowCount))
  return {
    ...report.describe(seen.values),
    extras: extrasOf(report, seen, seen.rowCount >= measured),
    andThen: (more) => describeReport(report, more, measured, seen),
  }
}
