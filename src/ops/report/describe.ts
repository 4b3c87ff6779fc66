import { callUser } from '../../core/errors.js'
import type { Stretch } from '../../layout/table/model.js'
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
import { NO_TALLY } from './totals.js'

const isStanding = (tag: unknown): tag is Standing => tag instanceof Standing

const runningAt = ({ last }: Stretch): Tallies => (isStanding(last) ? last.running : [])

/** The totals of a report that goes on are given room for so many times those of its first rows. */
const GROWTH = 1000n

/** For each column, the running totals that take the most room. */
const widestOf = (fields: readonly Field[], first: readonly Standing[], goesOn: boolean): Tallies =>
  fields.map(({ isTallied }, column) => {
    let [widest, length] = [NO_TALLY, 0]
    for (const { running } of isTallied ? first : []) {
      const tally = running[column] ?? NO_TALLY
      const own = textOf(tally.sum).length
      if (own >= length) [widest, length] = [tally, own]
    }
    const { count, sum } = widest
    return goesOn ? { ...widest, count: count * Number(GROWTH), sum: { ...sum, units: sum.units * GROWTH } } : widest
  })

const widestNumbers = (fields: readonly Field[]): GivenRow => ({
  cells: fields.map(({ given }) => (given.rowNumber ? cell(given.format ? '8,888,888' : '8888888') : null)),
  placeOf: () => 'The row numbers',
})

const extrasOf = ({ given, fields }: Setup, first: readonly Standing[], goesOn: boolean): Extras => {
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
  const widest = first.length > 0 ? widestOf(fields, first, goesOn) : []
  return {
    top: (stretch) => [
      ...brought(stretch.page, runningAt(stretch)),
      ...(isStanding(stretch.last) ? stretch.last.titles : []),
    ],
    foot: (stretch, isLast) => [
      ...ofPage(stretch, isLast),
      ...(isLast ? total(runningAt(stretch)) : onward(stretch.page, runningAt(stretch))),
    ],
    samples: () => [
      ...total(goesOn ? widest : (first.at(-1)?.running ?? [])),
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

/** The table of a report whose first `measured` rows are these. The functions that are about records have been asked already. */
export const describe = (setup: Setup, bands: readonly GivenBand[], measured: number): Description => {
  const [{ rowStyle, ...given }, rows] = [setup.given, bands.flatMap(({ rows }) => rows)]
  const first = rows
    .slice(0, measured)
    .map(({ tag }) => tag)
    .filter(isStanding)
  const columns = setup.fields.map((field, column): GivenColumn => {
    const value = first.find(({ data }) => data && data[column]?.value !== null)?.data?.[column]?.value
    return {
      ...((isNumeric(field, value) || field.balanceOf) && !given.align && { align: 'right' }),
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
    extras: extrasOf(setup, first, rows.length >= measured),
  }
}
