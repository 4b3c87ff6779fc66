// A report shows each record as it was when it was given, and the caller's functions still know their own objects.
import test from 'ava'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { times } from '../support/fixtures.js'
import { drawn, linesOn } from '../support/tables.js'

/** The lines below the header, when `change` is called before each of three steps that all get the one record. */
function linesFor(record, change, options) {
  const steps = times(3, (at) => (change(record, at + 1), pdf.addRecords([record])))
  return linesOn(pdf.startReport(options), steps, pdf.endReport())[0].slice(1)
}

const column = (value) => ({ columns: [{ title: 'V', value }] })

test('one Date, changed between calls, gives each row its own day', (t) => {
  const options = { columns: [{ key: 'day', format: { day: 'numeric' } }] }
  t.deepEqual(
    linesFor({ day: new Date(0) }, ({ day }, n) => day.setUTCDate(n), options),
    ['1', '2', '3'],
  )
})

class Sale {
  quantity = 0
  get total() {
    return 10 * this.quantity
  }
}

test('so does whatever else a record leads to', (t) => {
  const looped = { n: 0 }
  looped.self = { looped }
  for (const [record, change, read] of [
    [{ a: { b: [{ n: 0 }] } }, (r, n) => (r.a.b[0].n = n), (r) => r.a.b[0].n],
    [{ list: [] }, (r) => r.list.push('x'), (r) => r.list.length],
    [{ map: new Map() }, (r, n) => r.map.set('k', [n]), (r) => r.map.get('k')[0]],
    [{ set: new Set() }, (r, n) => r.set.add(n), (r) => r.set.size],
    [{ bytes: Buffer.alloc(1) }, (r, n) => (r.bytes[0] = n), (r) => r.bytes.readUInt8(0)],
    [Object.freeze({ day: new Date(0) }), (r, n) => r.day.setTime(n), (r) => r.day.getTime()],
    [Object.create(null), (r, n) => (r.n = n), (r) => r.n],
    [[0], (r, n) => (r[0] = n), (r) => r[0]],
    [new Sale(), (r, n) => (r.quantity = n), (r) => r.total / 10],
    [looped, (r, n) => (r.n = n), (r) => r.self.looped.self.looped.n],
    [{ all: times(1e5, String), day: new Date(0) }, (r, n) => r.day.setTime(n), (r) => r.day.getTime()],
  ])
    t.deepEqual(linesFor(record, change, column(read)), ['1', '2', '3'], String(read))
})

test('what has not changed keeps its identity and its private fields', (t) => {
  class Account {
    #name = 'Cash'
    get name() {
      return this.#name
    }
  }
  const [late, account] = [{ label: 'late' }, new Account()]
  const names = new Map([[late, 'known']])
  const read = (r) => `${r.n} ${names.get(r.status)} ${r.account.name}`
  t.is(linesFor({ status: late, account }, (r, n) => (r.n = n), column(read))[0], '1 known Cash')
  t.is(linesFor(account, () => {}, { columns: [{ key: 'name' }] })[0], 'Cash')
})

test('a record that has changed still has its class, and its private fields', (t) => {
  class Day extends Date {
    label = () => 'day'
    get quarter() {
      return `Q${this.getTime()}`
    }
  }
  class Row {
    #unit = 'kg'
    day = new Day(0)
    get unit() {
      return this.#unit
    }
    twice() {
      return 2 * this.n
    }
  }
  const read = (r) => `${r.twice()}${r.unit} ${r.day.quarter} ${r.day.label()} ${r instanceof Row}`
  t.is(linesFor(new Row(), (r, n) => r.day.setTime((r.n = n)), column(read))[0], '2kg Q1 day true')
  const groupBy = { by: 'day', title: (day) => day.quarter }
  t.is(
    linesOn(pdf.report([{ day: new Day(3) }], { columns: [{ rowNumber: true, title: 'No.' }], groupBy }))[0][1],
    'Q3',
  )
})

test("the title that a group's function gave is that of its subtotal", (t) => {
  const title = { text: 'First' }
  const options = { columns: [{ key: 'g' }, { key: 'n', total: 'sum' }], groupBy: { by: 'g', title: () => title } }
  const open = pdf.pipe(pdf.createDoc(), pdf.startReport(options), pdf.addRecords([{ g: 'a', n: 1 }]))
  title.text = 'Second'
  t.is(linesOn(pdf.appendDoc(open)).flat().at(-2), 'Subtotal First 1')
})

test('totals, subtotals and groups are those of the records as they were', (t) => {
  const records = times(2, (at) => ({ day: new Date(0), sizes: [at + 1] }))
  const sum = (lists) => lists.flat().reduce((a, b) => a + b, 0)
  const options = {
    columns: [
      { key: 'none', ifEmpty: '-' },
      { value: (r) => r.sizes[0], total: (_, all) => sum(all.map((r) => r.sizes)) },
    ],
    groupBy: { by: 'day', title: false, subtotal: (day, all) => `${day.getTime()}:${sum(all.map((r) => r.sizes))}` },
  }
  const open = pdf.pipe(pdf.createDoc(), pdf.startReport(options), pdf.addRecords(records))
  const whole = pdf.report(records, options)
  for (const { day, sizes } of records) [sizes[0]] = [day.setTime(99)]
  for (const op of [whole, pdf.appendDoc(open)]) t.deepEqual(linesOn(op).flat().slice(-2), ['0:3 3', 'Total 3'])
})

test('a format that changes its Date changes no total', (t) => {
  const nextDay = (day) => new Date(day.setUTCDate(day.getUTCDate() + 1)).getUTCDate()
  const columns = [{ rowNumber: true }, { key: 'day', format: nextDay, total: 'max' }]
  t.is(linesOn(pdf.report([{ day: new Date(0) }], { columns }))[0].at(-1), '2')
})

test('one buffer, filled with another picture for each record, gives each its own', (t) => {
  const files = [1, 2].map((height) => encode({ width: 4, height, data: new Uint8Array(16 * height) }))
  const photo = new Uint8Array(200)
  const steps = files.map((file) => (photo.fill(0).set(file), pdf.addRecords([{ photo }])))
  const ops = [pdf.startReport({ columns: [{ key: 'photo', image: { width: 40 } }] }), steps]
  t.deepEqual(
    drawn('image', ops)[0].map(({ box }) => Math.round(box[3] - box[1])),
    [10, 20],
  )
})

test('an error is a copy that a logger can mark, and the Doc keeps its own', (t) => {
  const doc = pdf.setFont('Unknown')(pdf.createDoc())
  pdf.render(doc).left.message = pdf.failure(doc).value.message = 'Seen'
  t.regex(pdf.render(doc).left.message, /Unknown/)
})
