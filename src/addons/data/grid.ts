import { fail, show } from '../../core/errors.js'
import { isFilled, textOf, tidy, type Row } from './cells.js'
import { findHeader, isSkipped, isTotals, startsWithUnits } from './find-header.js'
import { checkSize } from './limits.js'
import type { Given } from './options.js'
import { recordMaker, type AnyRecord, type Origin } from './records.js'
import { objectBytes, rowBytes, type Room } from './room.js'

/** The records of a stream's batch, and so the rows by which it settles the types. */
export const BATCH_SIZE = 1000

/** A batch of very long or wide records ends early, at about this many bytes. */
export const BATCH_BYTES = 100_000_000

/** Enough rows that a batch is left after the header, and one more that tells it is not the last. */
const FIRST_ROWS = BATCH_SIZE + 100

const bytesOf = ({ cells }: Row): number =>
  cells.reduce<number>((sum, cell) => sum + (typeof cell === 'string' ? cell.length : 0), rowBytes(cells.length))

const tidied = ({ line, cells }: Row): Row => ({
  line,
  cells: cells.map((cell) => (typeof cell === 'string' ? tidy(cell) : cell)),
})

/** Gives the batches of records that the rows so far complete. */
export type GridReader = (rows: readonly Row[], isLast: boolean, origin: Origin) => Iterable<AnyRecord[]>

/** Finds the table in the rows of a CSV file or a worksheet. With `room` it holds them all, and all settle the types. */
export const gridReader = (given: Given, room?: Room): GridReader => {
  const toRecords = recordMaker(given, room)
  const pending: Row[] = []
  let names: (string | undefined)[] | undefined
  let [width, bytes] = [Infinity, 0]

  const takeHeader = ({ place }: Origin): (string | undefined)[] => {
    if (given.header === false) return given.columns?.map(({ title }) => title) ?? []
    if (pending.length === 0 && !given.header)
      fail('argument', 'The file is empty.', 'It needs at least the names of its columns.')
    const { cells = [] } = pending.splice(0, findHeader(pending, given, place) + 1).at(-1) ?? {}
    const [first] = pending
    if (first && startsWithUnits(pending) && isSkipped(first, place, 'unitsRow', given)) pending.shift()
    if (place === 'Line') width = cells.length
    return Array.from(cells, (cell) => textOf(cell).replace(/\s+/g, ' ') || undefined)
  }

  const convert = (rows: Row[], own: (string | undefined)[], origin: Origin): AnyRecord[] => {
    for (const { line, cells } of rows)
      cells.forEach((cell, at) => {
        if (own[at] !== undefined || !isFilled(cell)) return
        if (at >= width)
          fail(
            'argument',
            `Line ${line} has more values than the header has names, from ${show(cell)} on.`,
            'Put quotes around a value that holds the delimiter, or give the option delimiter or header.',
          )
        own[at] = `column${at + 1}`
      })
    return toRecords(rows, own, origin)
  }

  /** Each is made when it is asked for. Two rows wait for the end, which may show the second to be a total. */
  function* batches(own: (string | undefined)[], isLast: boolean, origin: Origin): Generator<AnyRecord[]> {
    const size = Math.min(BATCH_SIZE, Math.floor(BATCH_BYTES / objectBytes(own.length)))
    const isOneBatch = room !== undefined || (isLast && size === BATCH_SIZE)
    while (!isOneBatch && pending.length > (bytes > BATCH_BYTES ? 2 : size + 1)) {
      const rows = pending.splice(0, Math.min(size, pending.length - 2))
      for (const row of rows) bytes -= bytesOf(row)
      yield convert(rows, own, origin)
    }
    if (!isLast) return
    const [before, last] = [pending.at(-2), pending.at(-1)]
    if (before && last && isTotals(last) && isSkipped(last, origin.place, 'totalsRow', given)) pending.pop()
    yield convert(pending, own, origin)
  }

  return (rows, isLast, origin) => {
    for (const row of rows) {
      checkSize(pending.length, row.cells.length)
      const own = tidied(row)
      if (row.line < (given.header || 0) || !own.cells.some(isFilled)) continue
      pending.push(own)
      if (!room) bytes += bytesOf(own)
    }
    if (!isLast && (room || (pending.length < FIRST_ROWS && bytes <= BATCH_BYTES))) return []
    return batches((names ??= takeHeader(origin)), isLast, origin)
  }
}

/** Takes room for rows as they come, but not for their values. */
export function* held(parts: Iterable<readonly Row[]>, room: Room): Generator<readonly Row[]> {
  for (const rows of parts) {
    for (const { cells } of rows) room.take(rowBytes(cells.length))
    yield rows
  }
}

/** The records of a whole file. */
export const readGrid = (parts: Iterable<readonly Row[]>, given: Given, origin: Origin, room: Room): AnyRecord[] => {
  const read = gridReader(given, room)
  for (const rows of held(parts, room)) read(rows, false, origin)
  const [records = []] = read([], true, origin)
  return records
}
