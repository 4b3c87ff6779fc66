import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import test from 'ava'
import { scratchFolder } from './programs.js'

const PRELUDE = `
import { addRows, endTable, setPageFrame, rect, report, seq, startTable, table } from 'foldpdf'
interface Sale { day: Date; region: string; quantity: number; price: number; note?: string }
declare const sales: readonly Sale[]
`

const RIGHT = {
  report: `report(sales, {
    columns: [
      { rowNumber: true, title: 'No.' },
      { key: 'day', format: (day) => day.toISOString() },
      { key: 'note', ifEmpty: '-' },
      { key: 'quantity', total: (values) => Math.max(...values), cellStyle: ({ value }) => value > 9 && { bold: true } },
      { key: 'price', format: (price, sale) => price.toFixed(2) + (sale?.region ?? ''), total: 'sum' },
      { value: (sale, index) => sale.price * index, format: { style: 'currency', currency: 'EUR' } },
    ],
    groupBy: ['region', (sale) => sale.day.getUTCMonth(), { by: 'note', title: (_, records) => records[0].region }],
    rowStyle: (sale) => sale.price < 0 && { color: 'red' },
    cellStyle: ({ record }) => (record.note ? { italic: true } : undefined),
    subRows: (sale) => sale.note,
    labels: { broughtForward: (page) => 'From page ' + page.toFixed() },
  })`,
  table: `table([['Region', 'Price'], ...sales.map((sale) => [sale.region, sale.price]), [{ content: 'All' }, { span: 'left' }]], {
    columns: [{ width: '1fr' }, { overlay: ({ width, height }) => rect({ x: 0, y: 0, width, height }) }],
    cellStyle: ({ value }) => typeof value === 'number' && value < 0 && { color: 'red' },
    rowStyle: ({ row, values }) => ({ keepWithNext: row < values.length }),
    border: ({ direction, kind }) => direction === 'horizontal' && (kind === 'outer' ? '1pt' : true),
  })`,
  steps: `seq(
    setPageFrame({ title: 'Sales', footer: ({ number, count }) => ({ right: number + ' of ' + count }) }),
    startTable({ columns: [{}, { align: 'right' }] }),
    addRows(sales.map((sale) => [sale.note ?? null, sale.price])),
    endTable(),
  )`,
}

// Each has "regoin" for "region".
const WRONG = {
  columnKey: "report(sales, { columns: [{ key: 'regoin' }] })",
  groupKey: "report(sales, { columns: [{ key: 'price' }], groupBy: 'regoin' })",
  nestedGroupKey: "report(sales, { columns: [{ key: 'price' }], groupBy: [{ by: 'regoin' }] })",
}

test('tables and reports with callbacks compile strictly, and a key that the records lack does not', (t) => {
  const cwd = scratchFolder(t)
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(resolve('.'), join(cwd, 'node_modules/foldpdf'), 'junction')
  const files = Object.entries({ ...RIGHT, ...WRONG }).map(([name, code]) => {
    writeFileSync(join(cwd, `${name}.mts`), PRELUDE + code)
    return `${name}.mts`
  })
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext']
  const { stdout } = spawnSync(process.execPath, [...tsc, ...files], { cwd, encoding: 'utf8' })
  const errors = stdout.split(/\n(?=\S)/)
  t.deepEqual(errors.map((error) => error.split('.mts')[0]).sort(), Object.keys(WRONG), stdout)
  for (const error of errors) t.regex(error, /regoin/)
})
