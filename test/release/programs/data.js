import * as data from 'foldpdf/data'
import { readMdb } from 'foldpdf/data/mdb'
import { readXls } from 'foldpdf/data/xls'
import { pipe } from 'foldpdf'
import { DATABASE, stored } from '../inputs.js'

const encoded = (text) => new TextEncoder().encode(text)

async function gathered(batches) {
  const all = []
  for await (const batch of batches) all.push(...batch)
  return all
}

const CSV = 'Item;Price;Sold\nGlue;3,50;01.03.2026\nTape;n/a;13.03.2026\n'
const LINES = '{"item":"Glue","tags":["wet"]}\n{"item":"Tape","tags":[]}\n'

export const readers = () => [
  data.readCsv(encoded(CSV), {
    columns: { Price: { type: 'decimal' }, sold: { title: 'Sold', type: 'date' } },
    missing: ['n/a'],
  }),
  data.readCsv('1,2\n3,4', { header: false }),
  data.readJson('{"items":[{"item":"Glue","size":{"ml":50}}]}', { list: 'items' }),
  data.readJsonLines(LINES, { columns: { item: 'text' }, otherColumns: 'auto' }),
  data.readXlsx(stored('stock.xlsx'), { sheet: 'Stock' }),
  readXls(stored('stock.xls'), { sheet: 0 }),
  readMdb(DATABASE, { table: 1 }).right.slice(0, 2),
]

export const streams = async () => [
  await gathered(data.streamCsv([encoded(CSV.slice(0, 20)), encoded(CSV.slice(20))], { missing: ['n/a'] })),
  await gathered(data.streamJsonLines(encoded(LINES), { columns: { item: 'text' } })),
  await gathered(data.streamXlsx(stored('stock.xlsx'), { columns: { Item: 'text' } })),
]

export const writers = () => {
  const records = [{ item: 'Glue; wet', price: 3.5 }]
  return [data.toRows(records), data.writeCsv(records, { columns: ['price', 'item'], delimiter: ';', decimal: ',' })]
}

export const sheets = () => {
  const sheet = pipe(
    data.createSheet(),
    data.enterRows([{ a: 1, gone: 2 }], { columns: ['a', 'gone'] }),
    data.linearSequence('b', { start: 1, factor: 2, step: 1, count: 3 }),
    data.twoTermSequence('c', { start: [1, 1], factors: [1, 1], count: 4 }),
    data.randomColumns(['d'], { distribution: 'integer', min: 1, max: 6, count: 3, seed: 7 }),
    data.tabulate((x) => x * x, { from: 1, to: 3, columns: ['x', 'y'] }),
    data.concatColumns('a', 'b'),
    data.clearColumns(['gone']),
  )
  return [data.sheetRecords(sheet), data.writeSheet(sheet, { columns: ['a', 'd'] })]
}
