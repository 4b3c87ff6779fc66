import type { Op } from '../../core/doc.js'
import { operation } from '../../core/operation.js'
import { drawTable } from '../../layout/table/resolve-table.js'
import { bandsOf } from '../../layout/table/spans.js'
import { tableOptions, type TableOptions } from '../read/table.js'
import { rows as readRows, type Row } from '../read/table-rows.js'
import { describeTable } from './describe.js'

/**
 * A table that flows across pages and repeats its header on each. A cell holds text, which wraps, or any Op.
 * A row moves to the next page whole, unless it is taller than a page.
 *
 * @example
 * table([['Item', 'Price'], ['Desk lamp', '49.00']], { columns: [{ width: '1fr' }, { width: 30, align: 'right' }] })
 */
export const table = (rows: readonly Row[], options?: TableOptions): Op =>
  operation('table', () => {
    const all = bandsOf(readRows(rows)(0))
    return drawTable(describeTable(tableOptions(options)), all, Infinity)
  })
