import { once } from '../../core/cache.js'
import type { Op } from '../../core/doc.js'
import { callUser, fail, show } from '../../core/errors.js'
import { operation } from '../../core/operation.js'
import { note } from '../../core/state.js'
import { addNotes } from '../../layout/flow/regions.js'
import type { Stretch } from '../../layout/table/model.js'
import { isArray, isNear, refuse, required } from '../read/reader.js'
import type { GivenColumn, GivenTable } from '../read/table.js'
import type { GivenRow } from '../read/table-rows.js'
import type { Extras } from '../table/resolve-table.js'
import { bandsOf } from '../table/spans.js'
import { drawTable } from '../table/table.js'
import { bodyOf, type BodyRow, type Titles } from './body.js'
import { fieldOf, showerOf, type Entry, type Field } from './fields.js'
import { decimalSignOf } from './formats.js'
import { groupsOf } from './groups.js'
import { hasTotals, KINDS, totalRows } from './lines.js'
import { reportOptions, type GivenReport, type ReportOptions } from './options.js'

const isObject = (value: unknown): value is Entry['record'] => typeof value === 'object' && value !== null

const entriesOf = (records: unknown): Entry[] =>
  Array.from(isArray(records) ? records : refuse(records, 'The records', 'an array of objects'), (record, index) => ({
    record: isObject(record) ? record : refuse(record, `Row ${index}`, 'an object'),
    index,
  }))

const withoutDigits = (key: string): string => key.replace(/\d/g, '')

/** The keys that no record has. They may be optional, but one that is nearly that of an unused field is a slip. */
const missingKeys = ({ columns = [], groupBy = [] }: GivenReport, entries: readonly Entry[]): string[] => {
  const keys = [...columns.map(({ key }) => key), ...groupBy.map(({ by }) => by)].filter(
    (key) => typeof key === 'string',
  )
  const unused = Object.keys(entries[0]?.record ?? {}).filter((key) => !keys.includes(key))
  const missing = keys.filter((key) => entries.length > 0 && !entries.some(({ record }) => key in record))
  return missing.filter((key) => {
    if (columns.some((column) => column.key === key && column.ifEmpty)) return false
    const near = unused.find((known) => isNear(known, key) && withoutDigits(known) !== withoutDigits(key))
    return (
      near === undefined ||
      fail(
        'argument',
        `No record has the key ${show(key)}.`,
        `Did you mean ${show(near)}? If not, give its column ifEmpty.`,
      )
    )
  })
}

const titleRows = (titles: Titles | undefined): GivenRow[] => (titles ? [...titleRows(titles.outer), titles.row] : [])

const extrasOf = (
  { pageTotals, carryOver, labels = {} }: GivenReport,
  fields: readonly Field[],
  body: readonly BodyRow[],
  count: number,
): Extras => {
  const recordsBefore = (row: number): number => body[row]?.records ?? count
  const labelOf = (make: ((page: number) => unknown) | undefined, page: number, usual: string): unknown =>
    make ? callUser(() => make(page)) : usual
  const carried = (label: unknown, to: number): GivenRow[] =>
    carryOver ? totalRows(fields, { kind: KINDS.carryOver, scope: 'carried', label, from: 0, to }) : []
  const top = ({ to, page }: Stretch): GivenRow[] =>
    carried(labelOf(labels.broughtForward, page, 'Brought forward'), recordsBefore(to))
  const total =
    count > 0 && hasTotals(fields, 'all')
      ? totalRows(fields, { kind: KINDS.total, scope: 'all', label: labels.total ?? 'Total', from: 0, to: count })
      : []
  const foot = ({ page, ...rows }: Stretch, isLast: boolean): GivenRow[] => {
    const [from, to] = [recordsBefore(rows.from), recordsBefore(rows.to)]
    const label = labelOf(labels.pageTotal, page, 'Page total')
    return [
      ...(pageTotals && (to > from || !isLast)
        ? totalRows(fields, { kind: KINDS.pageTotal, scope: 'page', label, from, to })
        : []),
      ...(isLast ? total : carried(labelOf(labels.carriedForward, page, 'Carried forward'), to)),
    ]
  }
  const whole = { from: 0, to: body.length, page: 1 }
  const peaks = carryOver || pageTotals ? new Set(fields.flatMap((field) => field.peaks())) : []
  return {
    top: (stretch) => [...top(stretch), ...titleRows(body[stretch.to]?.titles)],
    foot,
    samples: [
      ...total,
      ...foot(whole, false),
      ...top(whole),
      ...[...peaks].flatMap((to) =>
        totalRows(fields, { kind: KINDS.carryOver, scope: 'carried', label: '', from: 0, to }),
      ),
    ],
  }
}

/** The functions that are about records have been asked already. */
const tableOf = ({ rowStyle, ...given }: GivenReport, fields: readonly Field[], decimal: string): GivenTable => ({
  decimal,
  ...given,
  headerRows: 1,
  cellStyle: undefined,
  rowStyle: typeof rowStyle === 'function' ? undefined : rowStyle,
  columns: fields.map(({ given: column, isNumeric }): GivenColumn => ({
    ...(isNumeric && !given.align && { align: 'right' }),
    ...(column.rowNumber && { width: 'auto' }),
    ...column,
    cellStyle: undefined,
  })),
})

const checkTotals = ({ pageTotals, carryOver }: GivenReport, fields: readonly Field[]): void => {
  const idle =
    pageTotals && !hasTotals(fields, 'page') ? 'pageTotals' : carryOver && !hasTotals(fields, 'carried') && 'carryOver'
  if (idle)
    fail(
      'argument',
      `${idle} is given, but no column has a total for it.`,
      "Give a column total: 'sum'. A function is not carried over.",
    )
}

/**
 * A table of records, with formats, groups and totals. Amounts are added as decimals, without rounding.
 *
 * @example
 * report([{ item: 'Lamp', price: 49 }], { columns: [{ key: 'item' }, { key: 'price', format: { style: 'currency', currency: 'EUR' }, total: 'sum' }] })
 */
export const report = <R extends object>(records: readonly R[], options: ReportOptions<NoInfer<R>>): Op =>
  operation('report', () => {
    const [listed, given] = [entriesOf(records), reportOptions(options)]
    const columns = required(given.columns?.length ? given.columns : undefined, 'columns')
    const missing = missingKeys(given, listed)
    const place = { locale: given.locale ?? 'en-US', timeZone: given.timeZone ?? 'UTC' }
    const levels = (given.groupBy ?? []).map((level) => ({
      ...level,
      show: showerOf(columns.find(({ key }) => key === level.by) ?? {}, place),
    }))
    const { entries, groups } = groupsOf(listed, levels)
    // The totals of a page are asked for later, when the caller may have changed the records.
    const copies = once(() =>
      entries.map(({ record }) => (Object.getPrototypeOf(record) === Object.prototype ? { ...record } : record)),
    )
    const fields = columns.map((column, index) => fieldOf(column, index, entries, copies, place))
    checkTotals(given, fields)
    const body = bodyOf(given, fields, entries, groups, levels)
    const bands = bandsOf(body.map(({ row }) => row))
    const draw = drawTable(
      tableOf(given, fields, decimalSignOf(place)),
      bands,
      Infinity,
      extrasOf(given, fields, body, entries.length),
    )
    return (state) =>
      addNotes(
        draw(state),
        missing.map((key) =>
          note(state, 'unused', `No record has the key ${show(key)}.`, 'Check it, or give its column ifEmpty.'),
        ),
      )
  })
