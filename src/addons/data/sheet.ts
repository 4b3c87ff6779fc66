import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, fail, failWith, show, type PdfError } from '../../core/errors.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { arrayOf, fields, isArray, isDate, isRecord, refuse, required, string, type Reader } from '../../kit.js'
import { dateText } from './dates.js'
import { checkSize } from './limits.js'
import type { DataRecord, DataValue } from './options.js'
import { BOX, createRoom, objectBytes, SLOT } from './room.js'
import { keysOf, recordOrRow, valueAt } from './rows.js'

export type Columns = ReadonlyMap<string, Log<DataValue>>

/** Named columns of any lengths. Like a Doc, it is immutable and carries its first failure. */
export interface Sheet {
  readonly _tag: 'Sheet'
}

export type SheetOp = (sheet: Sheet) => Sheet

const CONTENTS = new WeakMap<object, Either<PdfError, Columns>>()

const sheetOf = (contents: Either<PdfError, Columns>): Sheet => {
  const sheet = Object.freeze({ _tag: 'Sheet' } as const)
  CONTENTS.set(sheet, contents)
  return sheet
}

const columnsOf = (sheet: Sheet): Columns => {
  const contents = CONTENTS.get(sheet) ?? refuse(sheet, 'The sheet', 'what createSheet made')
  return contents._tag === 'Right' ? contents.right : failWith(contents.left)
}

/** `prepare` checks and copies the arguments when the operation is made. */
export const sheetOperation = (name: string, prepare: () => (columns: Columns) => Columns): SheetOp => {
  const step = attempt(name, prepare)
  return (sheet) =>
    sheetOf(
      attempt(name, () => {
        const columns = columnsOf(sheet)
        return step._tag === 'Right' ? step.right(columns) : failWith(step.left)
      }),
    )
}

export type Additions = readonly (readonly [name: string, values: readonly DataValue[]])[]

/** Puts values below those that their columns have. */
export const adding =
  (additions: Additions) =>
  (columns: Columns): Columns => {
    checkGrowth(
      columns,
      additions.map(([name, values]) => [name, values.length]),
    )
    const next = new Map(columns)
    for (const [name, values] of additions) next.set(name, append(next.get(name) ?? emptyLog, values))
    return next
  }

const logNamed = (columns: Columns, name: string): Log<DataValue> =>
  columns.get(name) ??
  fail(
    'argument',
    `The sheet has no column ${show(name)}.`,
    `It has ${[...columns.keys()].map(show).join(', ') || 'none'}.`,
  )

/** A part of a column is at most this long. */
const PART_LENGTH = 10_000

/** A column's values in parts, so that a long one is never copied whole. */
export function* partsOf(log: Log<DataValue>): Generator<readonly DataValue[]> {
  const added: (readonly DataValue[])[] = []
  for (let node = log; node.before; node = node.before) added.push(node.items)
  let few: DataValue[] = []
  for (const items of added.reverse()) {
    if (few.length > 0 && few.length + items.length > PART_LENGTH) {
      yield few
      few = []
    }
    if (items.length <= PART_LENGTH) few.push(...items)
    else for (let at = 0; at < items.length; at += PART_LENGTH) yield items.slice(at, at + PART_LENGTH)
  }
  if (few.length > 0) yield few
}

/** Fails if there is no room for so many more values in each of these columns. */
export const checkGrowth = (columns: Columns, growth: readonly (readonly [name: string, count: number])[]): void => {
  const sizes = new Map([...columns].map(([name, { size }]) => [name, size]))
  for (const [name, count] of growth) sizes.set(name, (sizes.get(name) ?? 0) + count)
  checkSize(
    [...sizes.values()].reduce((most, size) => Math.max(most, size), 0),
    sizes.size,
  )
}

/** An array that only ever gets numbers holds them without boxes, in a third of the memory. */
export const numbersOf = (length: number, numberAt: (index: number) => number): number[] => {
  const numbers = new Array<number>(length)
  for (let index = 0; index < length; index++) numbers[index] = numberAt(index)
  return numbers
}

export const columnNames: Reader<string[]> = (value, name) => {
  const names = arrayOf(string, "names of columns, such as ['x', 'y']")(value, name)
  return new Set(names).size === names.length ? names : refuse(value, name, 'each name once')
}

export const sheetValue: Reader<DataValue> = (value, name) => {
  if (value === undefined || value === null) return null
  if (typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value)))
    return value
  return isDate(value) && Number.isFinite(Number(value))
    ? dateText(value)
    : refuse(value, name, 'text, a finite number, a boolean, a Date or null')
}

export interface SheetColumnsOptions {
  readonly columns?: readonly string[]
}

export const columnsOptions = fields({ columns: columnNames })

/**
 * A sheet without columns.
 *
 * @example
 * pipe(createSheet(), enterRows([{ x: 1 }]), sheetRecords) // Right([{ x: 1 }])
 */
export const createSheet = (): Sheet => sheetOf({ _tag: 'Right', right: new Map() })

/**
 * Adds records, such as a reader gives, or rows. `columns` names the columns that get their values, in order.
 *
 * @example
 * pipe(createSheet(), enterRows([[1, 2], [3, 4]], { columns: ['x', 'y'] }))
 */
export const enterRows = (rows: readonly object[], options?: SheetColumnsOptions): SheetOp =>
  sheetOperation('enterRows', () => {
    const all = arrayOf(recordOrRow)(rows, 'rows')
    const [{ columns }, keys] = [columnsOptions(options), keysOf(all.filter(isRecord))]
    const names = all.some(isArray) ? required(columns, 'columns') : (columns ?? keys)
    checkSize(all.length, names.length)
    // Records that have just these keys go by them, in whatever order.
    const from = keys.every((key) => names.includes(key)) ? names : keys
    all.forEach((row, index) => {
      const { length } = isArray(row) ? row : keys
      if (length > names.length)
        fail('argument', `Row ${index} has ${length} values for ${names.length} columns.`, 'Name a column for each.')
    })
    return adding(
      names.map((name, at) => [
        name,
        all.map((row, index) =>
          sheetValue(isArray(row) ? row[at] : valueAt(row, from[at] ?? ''), `Row ${index}, column ${name},`),
        ),
      ]),
    )
  })

/**
 * Removes these columns, or all.
 *
 * @example
 * pipe(createSheet(), enterRows([{ x: 1, y: 2 }]), clearColumns(['y']))
 */
export const clearColumns = (names?: readonly string[]): SheetOp =>
  sheetOperation('clearColumns', () => {
    const cleared = names === undefined ? undefined : columnNames(names, 'The columns')
    return (columns) => {
      for (const name of cleared ?? []) logNamed(columns, name)
      return new Map([...columns].filter(([name]) => cleared && !cleared.includes(name)))
    }
  })

/**
 * Adds the values of the second column below those of the first.
 *
 * @example
 * pipe(createSheet(), enterRows([{ x: 1, y: 2 }]), concatColumns('x', 'y')) // x is 1, 2
 */
export const concatColumns = (target: string, from: string): SheetOp =>
  sheetOperation('concatColumns', () => {
    const [first, second] = [string(target, 'The first column'), string(from, 'The second column')]
    return (columns) => {
      const log = logNamed(columns, second)
      checkGrowth(columns, [[first, log.size]])
      return adding([[first, []], ...Array.from(partsOf(log), (part) => [first, part] as const)])(columns)
    }
  })

const isBoxed = (value: DataValue): boolean => typeof value === 'number' && !Number.isInteger(value)

/** The columns that the options name, or all. */
export const chosenColumns = (sheet: Sheet, options: unknown): (readonly [name: string, values: Log<DataValue>])[] => {
  const all = columnsOf(sheet)
  // A sheet may come from `map`, with its index after it.
  const { columns = [...all.keys()] } = columnsOptions(typeof options === 'number' ? undefined : options)
  return columns.map((name) => [name, logNamed(all, name)])
}

/**
 * The sheet's rows as records, for a report or a chart, or its first failure. Short columns end in nulls.
 *
 * @example
 * sheetRecords(enterRows([{ x: 1, y: 2 }])(createSheet()), { columns: ['y'] }) // Right([{ y: 2 }])
 */
export const sheetRecords = (sheet: Sheet, options?: SheetColumnsOptions): Either<PdfError, DataRecord[]> =>
  attempt('sheetRecords', () => {
    const [logs, room] = [chosenColumns(sheet, options), createRoom()]
    const length = Math.max(0, ...logs.map(([, { size }]) => size))
    room.take(length * objectBytes(logs.length))
    for (const [, log] of logs)
      for (const part of partsOf(log)) room.take(SLOT * part.length + BOX * part.filter(isBoxed).length)
    const columns = logs.map(([name, log]) => [name, log.items.length === log.size ? log.items : toArray(log)] as const)
    return Array.from({ length }, (_, row) =>
      Object.fromEntries(columns.map(([name, values]) => [name, values[row] ?? null])),
    )
  })
