import type { Image } from '../../core/image.js'
import { fail } from '../../core/errors.js'
import type { ImageOptions } from '../image.js'
import { textContent, type TextContent } from '../read/content.js'
import {
  boolean,
  callback,
  fields,
  integerIn,
  isArray,
  isRecord,
  oneOf,
  refuse,
  required,
  string,
  arrayOf,
  type Reader,
} from '../read/reader.js'
import { COLUMN, columnList, TABLE, type TableColumn, type TableOptions } from '../read/table.js'
import type { Cell, Row } from '../read/table-rows.js'
import { partBorder, type CellStyle, type None, type RowStyle } from '../read/table-style.js'
import { amount, format, locale, timeZone } from './formats.js'

/** A function whose arguments may be declared narrower, since the type of a computed value is not known here. */
type Loose<Arguments extends unknown[], Result> = { call(...args: Arguments): Result }['call']

type Key<R> = keyof R & string

/** Intl's options for a number or a date, or a function. In a total there is no record. */
export type Format<Value, R> =
  | Intl.NumberFormatOptions
  | Intl.DateTimeFormatOptions
  | Loose<[value: NonNullable<Value>, record: R | undefined], Cell | Image | Uint8Array>

/** What `cellStyle` is told in a report. `row` is the record's index. */
export interface RecordCell<Value, R> {
  readonly value: Value
  readonly record: R
  readonly row: number
  readonly column: number
}

const TOTALS = ['sum', 'count', 'mean', 'min', 'max'] as const

interface ColumnOf<Value, R> extends Omit<TableColumn, 'cellStyle'> {
  /** By default the key. */
  readonly title?: Cell
  readonly format?: Format<Value, R>
  /** Stands for null and undefined. */
  readonly ifEmpty?: TextContent
  /** For values that are images. */
  readonly image?: ImageOptions
  readonly total?: (typeof TOTALS)[number] | Loose<[values: Value[], records: R[]], unknown>
  /** Rounds each value to so many decimals before it is shown and added. */
  readonly round?: number
  /** Shows a running balance: this amount with the values up to each record. */
  readonly runningFrom?: number | bigint | string
  readonly cellStyle?: Loose<[cell: RecordCell<Value, R>], CellStyle | None>
}

/** A column shows a field of the records, a value that is computed from each, or the number of the row. */
export type ReportColumn<R> =
  | {
      [K in Key<R>]: ColumnOf<R[K], R> & { readonly key: K; readonly value?: never; readonly rowNumber?: never }
    }[Key<R>]
  | (ColumnOf<unknown, R> & {
      readonly key?: never
      readonly value: (record: R, index: number) => unknown
      readonly rowNumber?: never
    })
  | (ColumnOf<number, R> & { readonly key?: never; readonly value?: never; readonly rowNumber: true })

type Grouper<R> = Key<R> | ((record: R) => unknown)
type GroupLabel<Value, R> = false | Loose<[value: Value, records: R[]], TextContent>

interface GroupOf<Value, R> {
  /** By default the value, in the format of its column. */
  readonly title?: GroupLabel<Value, R>
  /** The label of its subtotals; `false` leaves them out. */
  readonly subtotal?: GroupLabel<Value, R>
  /** Whether the title stands again at the top of each page that the group goes on to. */
  readonly repeatTitle?: boolean
  /** Moves a group to the next page rather than split it. */
  readonly keepTogether?: boolean
  readonly breakBefore?: boolean
}

export type GroupOptions<R> =
  | { [K in Key<R>]: GroupOf<R[K], R> & { readonly by: K } }[Key<R>]
  | (GroupOf<unknown, R> & { readonly by: (record: R) => unknown })

export type Grouping<R> = Grouper<R> | GroupOptions<R>

/** A function gets the page whose rows the line is about. */
type PageLabel = TextContent | ((page: number) => TextContent)

export interface ReportLabels {
  readonly total?: TextContent
  /** Goes before the title of a group. */
  readonly subtotal?: TextContent
  readonly pageTotal?: PageLabel
  readonly carriedForward?: PageLabel
  readonly broughtForward?: PageLabel
  /** Goes after a title that is repeated. */
  readonly continued?: TextContent
  /** If given, a first line shows what running balances start from. */
  readonly opening?: TextContent
}

export interface ReportOptions<R> extends Omit<TableOptions, 'columns' | 'headerRows' | 'rowStyle' | 'cellStyle'> {
  readonly columns: readonly ReportColumn<R>[]
  /** For formats. The defaults are `'en-US'` and `'UTC'`, on any machine. */
  readonly locale?: string
  readonly timeZone?: string
  /** One way to group the records, or several from the outermost. */
  readonly groupBy?: Grouping<R> | readonly Grouping<R>[]
  /** Ends each page with the totals of its own records. */
  readonly pageTotals?: boolean
  /** Ends each page, and starts the next, with the totals so far. */
  readonly carryOver?: boolean
  readonly labels?: ReportLabels
  /** Gives a line to go before a record. */
  readonly subHeading?: (record: R, index: number) => TextContent | None
  /** Gives a line, or rows of cells, to go after a record. */
  readonly subRows?: (record: R, index: number) => TextContent | readonly Row[] | None
  readonly rowStyle?: RowStyle | ((record: R, index: number) => RowStyle | None)
  readonly cellStyle?: (cell: RecordCell<unknown, R>) => CellStyle | None
}

type Call = (...args: unknown[]) => unknown

const call: Reader<Call> = (value, name) => callback(value, name, 'a function')

const builtIn = oneOf(TOTALS)

/** Text is checked here, and put together with other text before it is read for good. */
const text: Reader<unknown[]> = (value, name) => {
  textContent(value, name)
  return [value].flat().map((part) => (isRecord(part) ? { ...part } : part))
}

const columnFields = fields({
  key: string,
  value: call,
  rowNumber: boolean,
  title: (value: unknown) => ({ value }),
  format,
  ifEmpty: text,
  image: (value: unknown, name: string) =>
    isRecord(value) ? { ...value } : refuse(value, name, 'the options of an image'),
  total: (value: unknown, name: string) => (typeof value === 'function' ? call(value, name) : builtIn(value, name)),
  round: integerIn(0, 20),
  runningFrom: amount,
  ...COLUMN,
})

export type GivenReportColumn = ReturnType<typeof columnFields>

const column: Reader<GivenReportColumn> = (value, name) => {
  const given = columnFields(value, name)
  if (Number(given.key !== undefined) + Number(given.value !== undefined) + Number(given.rowNumber ?? false) !== 1)
    fail('argument', `${name} must have one of key, value and rowNumber.`, 'Give exactly one.')
  if (given.total && given.runningFrom !== undefined)
    fail(
      'argument',
      `${name} has both total and runningFrom.`,
      'Leave out total: the lines of totals show the balance.',
    )
  return given
}

const grouper: Reader<string | Call> = (value, name) =>
  typeof value === 'string' ? value : callback(value, name, 'a key, a function of a record, or { by }')

const groupLabel: Reader<false | Call> = (value, name) =>
  value !== false && callback(value, name, 'a function, or false')

const groupFields = fields({
  by: grouper,
  title: groupLabel,
  subtotal: groupLabel,
  repeatTitle: boolean,
  keepTogether: boolean,
  breakBefore: boolean,
})

export type GivenGrouping = ReturnType<typeof groupFields> & { readonly by: string | Call }

const grouping: Reader<GivenGrouping> = (value, name) => {
  if (!isRecord(value)) return { by: grouper(value, name) }
  const given = groupFields(value, name)
  return { ...given, by: required(given.by, `${name}.by`) }
}

const MOST_LEVELS = 20

const groupBy: Reader<GivenGrouping[]> = (value, name) => {
  if (!isArray(value)) return [grouping(value, name)]
  return value.length <= MOST_LEVELS
    ? arrayOf(grouping)(value, name)
    : refuse(value, name, `at most ${MOST_LEVELS} levels`)
}

const pageLabel: Reader<Call> = (value, name) => {
  if (typeof value === 'function') return call(value, name)
  const parts = text(value, name)
  return () => parts
}

const labels = fields({
  total: text,
  subtotal: text,
  pageTotal: pageLabel,
  carriedForward: pageLabel,
  broughtForward: pageLabel,
  continued: text,
  opening: text,
})

const reportFields = fields({
  columns: columnList(column),
  locale,
  timeZone,
  groupBy,
  pageTotals: boolean,
  carryOver: boolean,
  labels,
  subHeading: call,
  subRows: call,
  ...TABLE,
})

export type GivenReport = ReturnType<typeof partBorder<ReturnType<typeof reportFields>>>

export const reportOptions = (value: unknown): GivenReport => partBorder(reportFields(value))
