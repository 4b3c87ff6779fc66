import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { operation } from '../../core/operation.js'
import { feed } from '../../layout/table/feed.js'
import { rowCountOf } from '../../layout/table/spans.js'
import { noMore } from '../read/reader.js'
import { tableOptions, type TableOptions } from '../read/table.js'
import { rows as readRows, type Row } from '../read/table-rows.js'
import { endFeed, feeding, startFeed } from './open-table.js'

/**
 * Opens a table that gets its rows from `addRows`. It comes out as `table` would, but its automatic widths are those
 * of its first thousand rows.
 *
 * @example
 * seq(startTable({ stripes: 'whitesmoke' }), addRows([['Item']]), items.map((item) => addRows([[item]])), endTable())
 */
export const startTable = (options?: TableOptions): Op =>
  operation('startTable', () => startFeed(tableOptions(options)))

/**
 * Adds rows to the open table. The first that it gets are its header.
 *
 * @example
 * seq(startTable(), addRows([['Item', 'Price']]), addRows([['Desk lamp', '49.00']]), endTable())
 */
export const addRows: (rows: readonly Row[]) => Op = (rows, ...more: unknown[]) =>
  operation('addRows', () => {
    noMore(more, 'Give all rows in one array, and options to startTable.')
    const read = readRows(rows)
    return feeding((state, open) =>
      open.source
        ? fail('layout', 'What is open is a report, not a table.', 'Use addRecords.')
        : feed(state, open, read(rowCountOf(open.open))),
    )
  })

/**
 * Ends the table that `startTable` has opened.
 *
 * @example
 * seq(startTable(), addRows([['Item'], ['Desk lamp']]), endTable())
 */
export const endTable: () => Op = (...more: unknown[]) => endFeed('endTable', more)
