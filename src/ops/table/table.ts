import type { Op } from '../../core/doc.js'
import { operation } from '../../core/operation.js'
import type { Step } from '../../core/state.js'
import { flowTable } from '../../layout/table/flow-table.js'
import { placedOrFlowing } from '../placement.js'
import { tableOptions, type TableOptions } from '../read/table.js'
import { rows as readRows, type Row } from '../read/table-rows.js'
import { resolveTable, type Description } from './resolve-table.js'
import { bandsOf, type GivenBand } from './spans.js'

/** Draws a table whose rows are all there. The first `measured` decide its automatic widths. */
export const drawTable = (description: Description, all: readonly GivenBand[], measured: number): Step =>
  placedOrFlowing(description.given, (state) => {
    const { table, bands, sample } = resolveTable(state, description, all, measured)
    return all.length === 0 && !description.given.footer?.length
      ? state
      : flowTable(state, table, bands(state, all), sample, measured)
  })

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
    return drawTable({ given: tableOptions(options) }, all, Infinity)
  })
