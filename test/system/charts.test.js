import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import test from 'ava'
import { run, scratchFolder } from './programs.js'

const PROGRAM = `
import { barcode } from 'foldpdf/barcodes'
import { barChart, histogram, lineChart, pieChart } from 'foldpdf/charts'
declare const sales: readonly { day: Date; region: string; price: number; cost?: number | null }[]
declare const loose: Record<string, unknown>[]

barChart(sales, { by: 'region', series: ['price', { value: 'cost', title: 'Cost' }, (sale) => 2 * sale.price] })
lineChart(sales, { by: 'day', series: 'price', groupBy: 'region', xAxis: { format: (day: Date) => day.toISOString() } })
lineChart(loose, { by: 'a', series: 'b', format: (value) => value.toFixed(1), yAxis: { format: (value) => value.toFixed() } })
barChart(sales, { yAxis: { format: (value) => value.toFixed() } })
barChart(sales, { horizontal: true, xAxis: { format: (value) => value.toFixed() } })
barChart(sales, { horizontal: sales.length > 9 })
pieChart(new Map([['a', 1]]), { by: 0, value: 1 })
histogram(new Float64Array(3), { bins: 4 })
barcode('qr', 'a', { errorCorrection: 'H' })
// @ts-expect-error
barChart(sales, { by: 'regoin' })
// @ts-expect-error
barChart(sales, { series: 'region' })
// @ts-expect-error
barcode('ean13', '1', { errorCorrection: 'H' })
`

test('TypeScript checks the fields of a chart against its rows, and the options of a barcode against its kind', (t) => {
  const cwd = scratchFolder(t)
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(resolve('.'), join(cwd, 'node_modules/foldpdf'), 'junction')
  writeFileSync(join(cwd, 'use.mts'), PROGRAM)
  t.is(run(resolve('node_modules/.bin/tsc'), ['--strict', '--noEmit', '--module', 'nodenext', 'use.mts'], { cwd }), '')
})
