import {
  arrayOf,
  boolean,
  fields,
  integerIn,
  isRecord,
  oneOf,
  refuse,
  string,
  type Fields,
  type Reader,
} from '../../kit.js'
import type { DateOrder } from './dates.js'
import type { DecimalSign } from './numbers.js'

/** A date is ISO 8601 text, and an empty cell is null. */
export type DataValue = string | number | boolean | null

export type DataRecord = Readonly<Record<string, DataValue>>

interface ValueOfType {
  readonly auto: DataValue
  readonly text: string
  readonly number: number
  readonly decimal: `${number}`
  readonly date: string
  readonly boolean: boolean
}

export type DataType = keyof ValueOfType

export interface DataColumn {
  readonly type?: DataType
  /** What the file calls it, if not by its key. */
  readonly title?: string
  /** Whether a file may lack it. */
  readonly optional?: boolean
}

export interface DataOptions {
  /** The columns to read, by the keys that they get. */
  readonly columns?: Readonly<Record<string, DataType | DataColumn>>
  /** For those that `columns` does not name. By default `'skip'` if it is given, and else `'auto'`. */
  readonly otherColumns?: 'auto' | 'text' | 'skip'
  readonly decimal?: DecimalSign
  readonly dateOrder?: DateOrder
  /** Texts that stand for an empty cell, such as `'n/a'`. */
  readonly missing?: readonly string[]
}

export interface GridOptions extends DataOptions {
  /** The line or row, from 1, that has the names of the columns, or `false` if none has. */
  readonly header?: number | false
  readonly unitsRow?: 'skip' | 'keep'
  readonly totalsRow?: 'skip' | 'keep'
}

export interface EncodingOptions {
  /** The code page of bytes that have no byte order mark, such as `'windows-1252'`. */
  readonly encoding?: string
}

type ValueOf<Column> = Column extends DataType
  ? ValueOfType[Column]
  : Column extends { readonly type: DataType }
    ? ValueOfType[Column['type']]
    : DataValue

/** The record that a reader gives with these options. */
export type RecordOf<Options, Other = DataRecord> = Options extends { readonly columns: infer Columns }
  ? { readonly [Key in keyof Columns]: ValueOf<Columns[Key]> | null } & (Options extends {
      readonly otherColumns: 'auto' | 'text'
    }
      ? Other
      : unknown)
  : Other

export interface Wanted extends Required<DataColumn> {
  readonly key: string
}

const type = oneOf(['auto', 'text', 'number', 'decimal', 'date', 'boolean'])
const column = fields({ type, title: string, optional: boolean })

const columns: Reader<readonly Wanted[]> = (value, name) =>
  Object.entries(isRecord(value) ? value : refuse(value, name, "types by key, such as { price: 'number' }")).map(
    ([key, given]) => ({
      key,
      title: key,
      type: 'auto',
      optional: false,
      ...(isRecord(given) ? column(given, `${name}.${key}`) : { type: type(given, `${name}.${key}`) }),
    }),
  )

export const decimal = oneOf(['.', ','])

export const DATA_OPTIONS = {
  columns,
  otherColumns: oneOf(['auto', 'text', 'skip']),
  decimal,
  dateOrder: oneOf(['dmy', 'mdy', 'ymd']),
  missing: arrayOf(string),
}

const header: Reader<number | false> = (value, name) => (value === false ? value : integerIn(1)(value, name))

export const GRID_OPTIONS = {
  ...DATA_OPTIONS,
  header,
  unitsRow: oneOf(['skip', 'keep']),
  totalsRow: oneOf(['skip', 'keep']),
}

export type Given = Fields<typeof GRID_OPTIONS>
