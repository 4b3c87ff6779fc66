import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { operation } from '../../core/operation.js'
import type { Step } from '../../core/state.js'
import { BodyWriter, firstRows, NO_RECORDS, type Body } from '../../layout/report/body.js'
import { describeReport } from '../../layout/report/extras.js'
import { gathered, grouped } from '../../layout/report/groups.js'
import type { Entry, Report } from '../../layout/report/model.js'
import type { Description } from '../../layout/table/description.js'
import { feed, type Source } from '../../layout/table/feed.js'
import { drawTable } from '../../layout/table/resolve-table.js'
import type { SourceBand } from '../../layout/table/source.js'
import { bandsOf } from '../../layout/table/spans.js'
import { isArray, noMore, refuse } from '../read/reader.js'
import type { GivenRow } from '../read/table-rows.js'
import { endFeed, feeding, startFeed } from '../table/open-table.js'
import { keepRecord } from './fields.js'
import { checkKeys, keysOf, seenIn, type Keys } from './keys.js'
import { reportOptions, type ReportOptions } from './options.js'
import { setUpReport } from './setup.js'

const isObject = (value: unknown): value is Entry['record'] => typeof value === 'object' && value !== null

const listOf = (records: unknown): readonly unknown[] =>
  isArray(records) ? records : refuse(records, 'The records', 'an array of objects')

const entriesOf = (records: readonly unknown[], before: number): Entry[] =>
  Array.from(records, (record, at) => ({
    record: isObject(record) ? record : refuse(record, `Row ${before + at}`, 'an object'),
    index: before + at,
  }))

/**
 * A table of records, with formats, groups and totals. Amounts are added as decimals, without rounding.
 *
 * @example
 * report([{ item: 'Lamp', price: 49 }], { columns: [{ key: 'item' }, { key: 'price', format: { style: 'currency', currency: 'EUR' }, total: 'sum' }] })
 */
export const report = <R extends object>(records: readonly R[], options: ReportOptions<NoInfer<R>>): Op =>
  operation('report', () => {
    const [entries, given] = [entriesOf(listOf(records), 0), reportOptions(options)]
    const setup = setUpReport(given)
    const writer = new BodyWriter(setup, NO_RECORDS)
    for (const entry of gathered(entries, setup.levels)) writer.add(entry)
    writer.end()
    const bands = bandsOf(firstRows(setup).concat(writer.rows))
    const [draw, check] = [
      drawTable(describeReport(setup, bands, Infinity), bands, Infinity),
      checkKeys(seenIn(keysOf(given), entries)),
    ]
    return (state) => check(draw(state))
  })

/** A report that is being fed. */
class Records implements Source<GivenRow> {
  constructor(
    readonly setup: Report<GivenRow>,
    readonly body: Body<GivenRow>,
    readonly keys: Keys,
  ) {}

  describe(first: readonly SourceBand<GivenRow>[], measured: number): Description<GivenRow> {
    return describeReport(this.setup, first, measured)
  }

  close(): { readonly rows: readonly GivenRow[]; readonly after: Step } {
    const writer = new BodyWriter(this.setup, this.body)
    writer.end()
    return { rows: writer.rows, after: checkKeys(this.keys) }
  }
}

/**
 * Opens a report that gets its records from `addRecords`, in the order in which they are to be printed.
 *
 * @example
 * seq(startReport({ columns: [{ key: 'item' }, { key: 'price', total: 'sum' }] }), addRecords([{ item: 'Lamp', price: 49 }]), endReport())
 */
export const startReport = <R extends object = Record<string, unknown>>(options: ReportOptions<R>): Op =>
  operation('startReport', () => {
    const given = reportOptions(options)
    const setup = setUpReport(given)
    return startFeed(given, new Records(setup, NO_RECORDS, keysOf(given)), firstRows(setup))
  })

/**
 * Adds records to the open report.
 *
 * @example
 * seq(startReport({ columns: [{ key: 'item' }] }), items.map((item) => addRecords([{ item }])), endReport())
 */
export const addRecords: (records: readonly object[]) => Op = (records, ...more: unknown[]) =>
  operation('addRecords', () => {
    noMore(more, 'Give all records in one array, and options to startReport.')
    const kept = Array.from(listOf(records), keepRecord)
    return feeding((state, open) => {
      if (!(open.source instanceof Records))
        return fail('layout', 'What is open is a table, not a report.', 'Use addRows, or open it with startReport.')
      const { setup, body, keys } = open.source
      const asGiven = kept.map((record) => record())
      const [entries, writer] = [entriesOf(asGiven, body.count), new BodyWriter(setup, body)]
      for (const entry of entries) writer.add(grouped(entry, setup.levels))
      return feed(state, { ...open, source: new Records(setup, writer.body, seenIn(keys, entries)) }, writer.rows)
    })
  })

/**
 * Ends the report that `startReport` has opened, with its grand totals.
 *
 * @example
 * seq(startReport({ columns: [{ key: 'item' }] }), addRecords([{ item: 'Lamp' }]), endReport())
 */
export const endReport: () => Op = (...more: unknown[]) => endFeed('endReport', more)
