import assert from 'node:assert/strict'
import { buffer } from 'node:stream/consumers'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { times } from '../support/fixtures.js'
import { readGraphics, readText } from '../support/readers.js'
import { arbPipeline, blankOf, build, law } from './pipelines.js'

test(
  'a streamed document has the pages and the warnings of the plain one',
  law([arbPipeline, fc.nat(7), fc.boolean()], async ({ page, items }, before, compress) => {
    const ops = items.map((item) => build([item]).op)
    const [start, whole] = [ops.slice(0, before), ops].map((some) => pdf.seq(some)(blankOf(page)))
    const warnings = []
    const streamed = await buffer(
      pdf.renderStream(start, ops.slice(before), { compress, onWarning: ({ message }) => warnings.push(message) }),
    )
    const plain = pdf.renderOrThrow(whole, { compress })
    for (const read of [readText, readGraphics]) assert.deepEqual(read(streamed), read(plain))
    assert.deepEqual(
      warnings.sort(),
      pdf
        .warnings(whole)
        .map(({ message }) => message)
        .sort(),
    )
  }),
)

const arbRecords = fc.array(
  fc.record({ step: fc.nat(9), amount: fc.option(fc.integer({ min: -999, max: 9999 })), noted: fc.boolean() }),
  { maxLength: 60, size: 'max' },
)

const arbLevel = fc.record(
  {
    repeatTitle: fc.boolean(),
    keepTogether: fc.boolean(),
    breakBefore: fc.boolean(),
    title: fc.constant(false),
    subtotal: fc.constant(false),
  },
  { requiredKeys: [], noNullPrototype: true },
)

test(
  'a report in steps, however batched, is the report',
  law(
    [arbRecords, arbLevel, arbLevel, fc.array(fc.nat(12), { maxLength: 8 }), fc.nat(5)],
    (given, outer, inner, batches, kind) => {
      // Some reports pass the row at which layout starts.
      const all = [...times(kind === 0 ? 980 : 0, () => ({ step: 9, amount: 1 })), ...given]
      let [region, shop] = [0, 0]
      const records = all.map(({ step, amount, noted }) => ({
        region: (region += step < 1),
        shop: (shop += step < 3),
        amount: amount && amount / 100,
        noted,
      }))
      const totals = ['sum', 'mean', 'max', 'count', (values) => values.length].map((total) => ({
        key: 'amount',
        total,
        width: '1fr',
      }))
      const options = {
        columns: [{ key: 'shop', width: '2fr' }, ...totals, { key: 'amount', runningFrom: 5, width: '1fr' }],
        groupBy: [
          { by: 'region', ...outer },
          { by: 'shop', ...inner },
        ],
        subRows: ({ noted }) => noted && 'note',
        carryOver: true,
        pageTotals: true,
        size: 8,
      }
      const left = records.slice()
      const steps = [
        pdf.startReport(options),
        ...[kind === 0 ? 970 : 0, ...batches, Infinity].map((count) => pdf.addRecords(left.splice(0, count))),
        pdf.endReport(),
      ]
      const snapshotOf = (op) => pdf.snapshot(op(pdf.createDoc({ format: 'a5', orientation: 'landscape' })))
      assert.equal(snapshotOf(pdf.seq(steps)), snapshotOf(pdf.report(records, options)))
    },
  ),
)
