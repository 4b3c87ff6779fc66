import { soundStateOf, toDoc, type Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { operation } from '../../core/operation.js'
import type { OpenTable, State, Step } from '../../core/state.js'
import { closeLine } from '../../layout/flow/blocks.js'
import { settle } from '../../layout/flow/open-paragraph.js'
import { isMeasuring } from '../../layout/flow/regions.js'
import type { Progress } from '../../layout/table/flow-bands.js'
import { beginTable, continueTable, finishTable } from '../../layout/table/flow-table.js'
import { scoped } from '../compose.js'
import { placeOf } from '../read/lengths.js'
import { tableOptions, type GivenTable, type TableOptions } from '../read/table.js'
import { rows as readRows, type GivenRow, type Row } from '../read/table-rows.js'
import { resolveTable, type Resolved } from './resolve-table.js'
import { closeBand, gather, NO_ROWS, rowCountOf, type GivenBand, type OpenBand } from './spans.js'
import { drawTable } from './table.js'

/** So many rows wait before any is laid out, and decide the automatic widths. */
const MEASURED = 1000

/** A table that is being fed. It is a value in the state, so a fork can go on with other rows. */
interface Feed extends OpenTable {
  readonly given: GivenTable
  readonly scope: Pick<State, 'style' | 'unit'>
  readonly open: OpenBand
  /** The bands that wait until the table has begun. */
  readonly waiting: Log<GivenBand>
  readonly begun?: { readonly bands: Resolved['bands']; readonly progress: Progress }
}

const isFeed = (table: OpenTable | undefined): table is Feed => table !== undefined && 'given' in table

/** Runs a step of the open table, in the style and unit that it was started in. */
const feeding =
  (step: (state: State, feed: Feed) => State): Step =>
  (state) => {
    const { table: feed } = state
    if (!isFeed(feed))
      return fail(
        'layout',
        'No table is open here.',
        'Call startTable first, in the same container. Whatever else is drawn after that ends the table.',
      )
    return scoped((inner) => step(inner, feed), state, { ...feed.scope, table: undefined })
  }

/** Whether there are rows enough to start, in a table that can do so before its last. */
const canBegin = (state: State, { given, open }: Feed): boolean =>
  rowCountOf(open) >= MEASURED &&
  open.first >= (given.headerRows ?? 1) &&
  given.splitColumns === undefined &&
  !placeOf(given) &&
  !isMeasuring(state)

const flowing = (feed: Feed, bands: Resolved['bands'], progress: Progress): State => {
  const table: Feed = { ...feed, waiting: emptyLog, begun: { bands, progress } }
  return { ...progress.leg.state, table }
}

const add = (state: State, before: Feed, rows: readonly GivenRow[]): State => {
  const [closed, open] = gather(before.open, rows)
  const feed: Feed = { ...before, open, waiting: append(before.waiting, closed) }
  if (feed.begun) {
    const { bands, progress } = feed.begun
    return flowing(feed, bands, continueTable(progress, state, bands(state, closed)()))
  }
  if (!canBegin(state, feed)) return { ...state, table: feed }
  const all = toArray(feed.waiting)
  const { table, bands, sample } = resolveTable(state, feed.given, all.concat(closeBand(open)), MEASURED)
  const progress = beginTable(state, table, sample)
  return flowing(feed, bands, continueTable(progress, progress.leg.state, bands(state, all)()))
}

const finish = (state: State, { given, open, waiting, begun }: Feed): State => {
  const rest = toArray(waiting).concat(closeBand(open))
  if (!begun) return drawTable(given, rest, MEASURED)(state)
  return finishTable(continueTable(begun.progress, state, begun.bands(state, rest)()))
}

/**
 * Ends the table that `startTable` has opened.
 *
 * @example
 * seq(startTable(), addRows([['Item'], ['Desk lamp']]), endTable())
 */
export const endTable = (): Op => operation('endTable', () => feeding(finish))

/** As an operation, so that a table of contents finds it on record. */
const end: Step = (state) => ({ ...soundStateOf(endTable()(toDoc(state))), op: state.op })

/**
 * Opens a table that gets its rows from `addRows`. It comes out as `table` would, but its automatic widths are those
 * of its first thousand rows.
 *
 * @example
 * seq(startTable({ stripes: 'whitesmoke' }), addRows([['Item']]), items.map((item) => addRows([[item]])), endTable())
 */
export const startTable = (options?: TableOptions): Op =>
  operation('startTable', () => {
    const given = tableOptions(options)
    return (start) => {
      const state = placeOf(given) ? settle(start) : closeLine(start)
      const feed: Feed = {
        end,
        given,
        scope: { style: state.style, unit: state.unit },
        open: NO_ROWS,
        waiting: emptyLog,
      }
      return { ...state, table: feed }
    }
  })

/**
 * Adds rows to the open table. The first that it gets are its header.
 *
 * @example
 * seq(startTable(), addRows([['Item', 'Price']]), addRows([['Desk lamp', '49.00']]), endTable())
 */
export const addRows = (rows: readonly Row[]): Op =>
  operation('addRows', () => {
    const read = readRows(rows)
    return feeding((state, feed) => add(state, feed, read(rowCountOf(feed.open))))
  })
