import type { Description } from '../table/description.js'
import type { CellOf, SourceRow } from '../table/source.js'
import type { Datum, Result, Tally, TotalKind } from './totals.js'

// A report with its options read. It decides which rows there are and how they hold together, and has them made by the
// functions here, which know their formats and styles.

/** A record, and its index among those that were given. */
export interface Entry {
  readonly record: Readonly<Record<string, unknown>>
  readonly index: number
}

/** A column of a report. */
export interface Field<Row extends SourceRow = SourceRow> {
  readonly total: TotalKind | undefined
  readonly isRowNumber: boolean
  /** Whether it has a total or a balance. */
  readonly isTallied: boolean
  /** `at` is the record's place in the printed order. */
  readonly datumOf: (entry: Entry, at: number) => Datum
  /** For a running balance: what it stands at after all the records so far. */
  readonly balanceOf: ((running: Tally) => Result) | undefined
  /** The total of some records, or the balance after all so far. */
  readonly totalCell: (own: Tally, running: Tally) => CellOf<Row>
}

/** Gives the cell of a title or label that spans so many columns. */
export type Label<Row extends SourceRow> = (colSpan: number) => CellOf<Row>

/** Makes a line of totals. If its label has no room beside the figures, each of the two is a row of its own. */
export type MakeLine<Row extends SourceRow> = (
  cells: readonly (CellOf<Row> | null)[],
  part: 'whole' | 'label' | 'figures',
) => Row

export interface Group {
  readonly value: unknown
  /** Equal for the records of one group. */
  readonly key: unknown
  /** As far as they are known when it starts. */
  readonly records: Entry['record'][]
}

/** The rows around the records of one group. */
export interface GroupRows<Row extends SourceRow> {
  readonly title: Row | undefined
  /** At the top of each page that it goes on to. */
  readonly again: readonly Row[]
  /** Gives the label of its subtotals, if it has any. */
  readonly subtotal: ((records: readonly Entry['record'][]) => Label<Row>) | undefined
}

/** A way to group. */
export interface Level<Row extends SourceRow = SourceRow> {
  readonly groupOf: (entry: Entry) => Group
  /** `first` is the record that starts the group. */
  readonly rowsOf: (group: Group, first: Entry) => GroupRows<Row>
  readonly subtotalLine: MakeLine<Row>
  /** If the label of the subtotals asks for the records: gives one as it is now. */
  readonly keep: ((record: Entry['record']) => () => Entry['record']) | undefined
  readonly keepTogether: boolean
  readonly breakBefore: boolean
}

/** A record's own row, and any that go before and after it. */
export interface RecordRows<Row extends SourceRow> {
  readonly before: readonly Row[]
  readonly own: Row
  readonly after: readonly Row[]
}

export interface Report<Row extends SourceRow> {
  readonly fields: readonly Field<Row>[]
  readonly levels: readonly Level<Row>[]
  readonly pageTotals: boolean
  readonly carryOver: boolean
  readonly header: Row
  /** `shown` is what it has in each column, and `stripe` its place in the printed order. */
  readonly rowsOf: (entry: Entry, shown: readonly Result[], stripe: number) => RecordRows<Row>
  readonly lines: Readonly<Record<'total' | 'pageTotal' | 'carryOver', MakeLine<Row>>>
  readonly labels: {
    readonly opening: Label<Row> | undefined
    readonly total: Label<Row>
  } & Readonly<Record<'pageTotal' | 'carriedForward' | 'broughtForward', (page: number) => Label<Row>>>
  /** A row with the longest row numbers that there can be. */
  readonly widestNumbers: Row
  /** The table, once the first value of each column is known. */
  readonly describe: (values: readonly unknown[]) => Description<Row>
}
