import { callUser, fail, within } from '../../core/errors.js'
import { isDecimal } from '../../layout/report/exact.js'
import { hasTotals } from '../../layout/report/lines.js'
import type { Report } from '../../layout/report/model.js'
import { required } from '../read/reader.js'
import type { GivenColumn, GivenTable } from '../read/table.js'
import { cell, type GivenRow } from '../read/table-rows.js'
import { describeTable } from '../table/describe.js'
import { fieldOf, type GivenField } from './fields.js'
import { decimalSignOf, type Place } from './formats.js'
import { KINDS, labelOf, lineOfKind } from './kinds.js'
import { levelOf } from './levels.js'
import type { GivenReport, GivenReportColumn } from './options.js'
import { recordRows } from './record-rows.js'

const isNumeric = ({ given: { format, total } }: GivenField, first: unknown): boolean => {
  if (format && format.kind !== 'function') return format.kind === 'number'
  if (total === 'sum' || total === 'mean' || typeof first === 'number' || typeof first === 'bigint') return true
  return typeof first === 'string' && first.includes('.') && isDecimal(first)
}

/** The options of a report as those of a table. The functions that are about records have been asked already. */
const tableOf = (
  { rowStyle, ...given }: GivenReport,
  fields: readonly GivenField[],
  place: Place,
  values: readonly unknown[],
): GivenTable => ({
  decimal: decimalSignOf(place),
  ...given,
  columns: fields.map((field, column): GivenColumn => ({
    ...((isNumeric(field, values[column]) || field.balanceOf) && !given.align && { align: 'right' }),
    ...(field.isRowNumber && { width: 'auto' }),
    ...field.given,
    cellStyle: undefined,
  })),
  headerRows: 1,
  cellStyle: undefined,
  rowStyle: typeof rowStyle === 'function' ? undefined : rowStyle,
})

const headerOf = (columns: readonly GivenReportColumn[]): GivenRow => {
  const placeOf = (column: number): string => `columns[${column}].title`
  const cells = columns.map(({ title, key }, column) =>
    within(
      () => placeOf(column),
      () => cell(title ? title.value : key),
    ),
  )
  return { cells, placeOf }
}

const labelsOf = ({ labels = {} }: GivenReport): Report<GivenRow>['labels'] => {
  const byPage = (make: ((page: number) => unknown) | undefined, usual: string) => (page: number) =>
    labelOf(make ? callUser(() => make(page)) : usual)
  return {
    opening: labels.opening && labelOf(labels.opening),
    total: labelOf(labels.total ?? 'Total'),
    pageTotal: byPage(labels.pageTotal, 'Page total'),
    carriedForward: byPage(labels.carriedForward, 'Carried forward'),
    broughtForward: byPage(labels.broughtForward, 'Brought forward'),
  }
}

const LINES = {
  total: lineOfKind(KINDS.total),
  pageTotal: lineOfKind(KINDS.pageTotal),
  carryOver: lineOfKind(KINDS.carryOver),
}

/** The options of a report, as layout takes them. */
export const setUpReport = (given: GivenReport): Report<GivenRow> => {
  const { groupBy = [], pageTotals = false, carryOver = false } = given
  const columns = required(given.columns?.length ? given.columns : undefined, 'columns')
  const place = { locale: given.locale ?? 'en-US', timeZone: given.timeZone ?? 'UTC' }
  const fields = columns.map((column, at) => fieldOf(column, at, place))
  const idle =
    pageTotals && !hasTotals(fields, 'page') ? 'pageTotals' : carryOver && !hasTotals(fields, 'carried') && 'carryOver'
  if (idle)
    fail(
      'argument',
      `${idle} is given, but no column has a total for it.`,
      "Give a column total: 'sum'. A function is not carried over.",
    )
  return {
    fields,
    levels: groupBy.map((grouping, depth) => levelOf(grouping, depth, given, place)),
    pageTotals,
    carryOver,
    header: headerOf(columns),
    rowsOf: (entry, shown, stripe) => recordRows({ given, fields }, entry, shown, stripe),
    lines: LINES,
    labels: labelsOf(given),
    widestNumbers: {
      cells: columns.map(({ rowNumber, format }) => (rowNumber ? (format ? '8,888,888' : '8888888') : null)),
      placeOf: () => 'The row numbers',
    },
    describe: (values) => describeTable(tableOf(given, fields, place, values)),
  }
}
