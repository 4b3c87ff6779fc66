import { isErrorValue, isFilled, isPlaceholder } from '../../addons/data/cells.js'
import { AS_TYPE, checkSerials, orderIn } from '../../addons/data/convert.js'
import { findHeader, isSkipped, isTotals, startsWithUnits } from '../../addons/data/find-header.js'
import { choose } from '../../addons/data/worksheets.js'
import { attempt, fail, show, within } from '../../core/errors.js'
import { readable } from '../convert/cell-formats.js'
import type { ShownRow } from '../convert/sheet-rows.js'
import { unwrapped } from '../convert/wording.js'
import type { Values } from './plan.js'

/** A record of the data file, or why that place of it has none. */
export type Entry = { readonly line?: number | undefined } & ({ readonly values: Values } | { readonly error: string })

/** The answers to what a table can leave open. */
export interface TableReading {
  readonly types: readonly (readonly [name: string, type: 'date' | 'text'])[]
  readonly unitsRow: 'skip' | 'keep' | undefined
  readonly totalsRow: 'skip' | 'keep' | undefined
  /** Whether a document or its name may show this column. What none shows does no harm. */
  readonly isUsed: (name: string) => boolean
  readonly warn: (message: string) => void
}

const namesIn = (header: ShownRow | undefined, body: readonly ShownRow[]): string[] => {
  const cells =
    header?.cells ?? Array.from({ length: body.reduce((most, row) => Math.max(most, row.cells.length), 0) }, () => '')
  const names = cells.map((name, at) => name.replace(/\s+/g, ' ') || `column${at + 1}`)
  const twice = names.find((name, at) => names.indexOf(name) < at)
  return twice ? fail('argument', `Two columns are called ${show(twice)}.`, 'Rename one.') : names
}

/** For each column, what gives a cell's value or fails its record. */
const columnReaders = (
  names: readonly string[],
  body: readonly ShownRow[],
  { types, isUsed }: TableReading,
): ((cell: string) => unknown)[] => {
  const named = names.map((name) => ({ name }))
  const typeOf = new Map(types.map(([name, type]) => [choose(named, name, 'column').name, type]))
  return names.map((name, at) => {
    if (typeOf.get(name) === 'text' || !isUsed(name)) return (cell) => cell
    const cells = body.map(({ cells }) => cells[at] ?? '').filter((cell) => cell !== '' && !isPlaceholder(cell))
    if (typeOf.has(name)) {
      const spelling = { dateOrder: orderIn(cells) }
      return (cell) => cell && readable(String(AS_TYPE.date(cell, spelling)))
    }
    checkSerials(name, cells)
    return (cell) =>
      isErrorValue(cell)
        ? fail(
            'argument',
            `${show(cell)} is what a spreadsheet shows for a formula that fails.`,
            `Correct it, or give --column ${show(`${name}=text`)} to print it.`,
          )
        : cell
  })
}

/** The records of a table, read with the care that the readers of foldpdf/data take. */
export const tableEntries = (
  rows: readonly ShownRow[],
  place: string,
  header: number | false | undefined,
  reading: TableReading,
): Entry[] => {
  const start = header === false ? -1 : findHeader(rows, { header }, place)
  const body = rows.slice(start + 1)
  // The header is a guess, and a wrong one would lose records.
  if (start > 0 && header === undefined)
    reading.warn(`${place} ${rows[start]?.line} is taken for the header, and what stands above it is left out.`)
  if (start >= 0 && body[0] && startsWithUnits(body) && isSkipped(body[0], place, 'unitsRow', reading)) body.shift()
  const totals = body.length > 1 && reading.totalsRow !== 'keep' ? body.slice(-1).find(isTotals) : undefined
  if (totals) body.pop()
  const names = namesIn(rows[start], body)
  const readers = columnReaders(names, body, reading)
  const entries = body.map(({ line, cells }): Entry => {
    if (start >= 0 && names.length > 1 && rows[start]?.cells.every((name, at) => name === (cells[at] ?? '')))
      return { line, error: 'It repeats the header, and so is no record. Remove it.' }
    const extra = cells.slice(names.length).find(isFilled)
    if (extra) return { line, error: `It has more values than the header has names, from ${show(extra)} on.` }
    const values = attempt('', () =>
      names.map(
        (name, at) =>
          [
            name,
            within(
              () => `Column ${show(name)}`,
              () => readers[at]?.(cells[at] ?? ''),
            ),
          ] as const,
      ),
    )
    return values._tag === 'Left'
      ? { line, error: unwrapped(values.left) }
      : { line, values: Object.fromEntries(values.right) }
  })
  if (!totals || reading.totalsRow === 'skip') return entries
  return [...entries, { line: totals.line, error: 'It looks like a row of totals. Give --totals-row skip or keep.' }]
}
