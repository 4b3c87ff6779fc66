// A query about an open table goes on from what the last one found. Its answer is that of ending the table afresh.
import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { arbTable, buildTable, law } from './pipelines.js'
import { arbSetting, blankOf, setIn } from './tables.js'

/** Each step is asked about. Ending the table costs all its rows, so only every fourth answer is checked. */
const asking = (end) => (step, at, steps) =>
  pdf.withDoc((doc) => {
    pdf.cursor(doc)
    if ((steps.length - at) % 4 !== 1) return step
    const [before, after] = [end(doc), end(step(doc))]
    assert.deepEqual(pdf.cursor(doc), pdf.cursor(before))
    if (pdf.failure(before)._tag === 'None' && pdf.failure(after)._tag === 'None')
      assert.equal(pdf.wouldBreak(step)(doc).right, pdf.cursor(after).page > pdf.cursor(before).page)
    return step
  })

function checkAll(setting, start, steps, end) {
  const where = { ...setting, container: { balanced: 'columns', cell: 'page' }[setting.container] ?? setting.container }
  pdf.snapshot(setIn(where, pdf.seq(start, steps.map(asking(end))))(blankOf(setting)))
}

test(
  'the cursor in an open table is where the table would end',
  law([arbSetting, arbTable, fc.boolean()], (setting, table, isCounted) => {
    const { rows, options } = buildTable(table)
    const start = pdf.startTable(isCounted ? { ...options, columns: undefined } : options)
    const ragged = isCounted ? [['a'], ['b', 'c']].map((row) => row.slice(0, table.widths.length)) : []
    const all = [...rows.slice(0, table.headerRows), ...ragged, ...rows.slice(table.headerRows)]
    checkAll(
      setting,
      start,
      all.map((row) => pdf.addRows([row])),
      pdf.endTable(),
    )
  }),
)

const arbRecord = fc.record({
  amount: fc.option(fc.integer({ min: -9_999, max: 99_999_999 }).map((cents) => cents / 100)),
  text: fc.nat(40).map((count) => 'word '.repeat(count)),
  group: fc.nat(1),
})

test(
  'so it is in an open report',
  law([arbSetting, fc.array(arbRecord, { maxLength: 12 }), fc.boolean()], (setting, records, isGrouped) => {
    const start = pdf.startReport({
      columns: [{ rowNumber: true }, { key: 'text' }, { key: 'amount', total: 'sum' }],
      groupBy: isGrouped ? 'group' : [],
      carryOver: true,
    })
    checkAll(
      setting,
      start,
      records.map((record) => pdf.addRecords([record])),
      pdf.endReport(),
    )
  }),
)
