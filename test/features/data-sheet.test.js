import test from 'ava'
import { pipe } from 'foldpdf'
import {
  clearColumns,
  concatColumns,
  createSheet,
  enterRows,
  linearSequence,
  enterSheet,
  randomColumns,
  writeSheet,
  sheetRecords,
  tabulate,
  twoTermSequence,
} from 'foldpdf/data'

const records = (...ops) => sheetRecords(pipe(createSheet(), ...ops))
const values = (name, ...ops) => records(...ops).right.map((record) => record[name])

test('sequences and tables of functions', (t) => {
  t.deepEqual(values('u', linearSequence('u', { start: 1, factor: 2, step: 1, count: 5 })), [1, 3, 7, 15, 31])
  t.deepEqual(values('u', twoTermSequence('u', { start: [1, 2], count: 6 })), [1, 2, 3, 5, 8, 13])
  t.deepEqual(values('u', twoTermSequence('u', { start: [0, 1], factors: [1, 2], count: 5 })), [0, 1, 2, 5, 12])
  t.deepEqual(
    values(
      'y',
      tabulate((x) => x ** 2, { from: 1, to: 8, step: 2 }),
    ),
    [1, 9, 25, 49],
  )
  t.deepEqual(values('x', tabulate(Math.abs, { from: -0.3, to: 0.3, step: 0.1 })), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3])
})

test('entering, joining and clearing leave the sheet and the rows as they were', (t) => {
  const rows = [[1, 'a']]
  const enter = enterRows(rows, { columns: ['x', 'y'] })
  rows[0][0] = 9
  const sheet = pipe(createSheet(), enter, enterRows([{ y: 'b', x: 2 }]))
  t.deepEqual(
    values('y', () => sheet, concatColumns('x', 'x')),
    ['a', 'b', null, null],
  )
  t.deepEqual(records(() => sheet, clearColumns(['y'])).right, [{ x: 1 }, { x: 2 }])
  t.deepEqual(records(() => sheet, clearColumns()).right, [])
  t.deepEqual(sheetRecords(sheet).right, [
    { x: 1, y: 'a' },
    { x: 2, y: 'b' },
  ])
})

test('a sheet carries its first failure', (t) => {
  t.regex(records(concatColumns('a', 'b'), clearColumns()).left.message, /^concatColumns: .*no column "b"/)
  t.regex(records(tabulate((x) => 1 / x, { from: -1, to: 1 })).left.message, /Infinity for 0/)
  t.regex(records(tabulate(Math.abs, { from: 0, to: 1, step: 0 })).left.message, /step cannot be 0/)
  t.is(records(linearSequence('u', { start: 1, factor: 10, count: 400 })).left.kind, 'limit')
  t.regex(records(randomColumns(['a'], { distribution: 'poisson', mean: 1, count: 1 })).left.message, /seed is missing/)
})

const DISTRIBUTIONS = [
  [{ distribution: 'integer', min: 1, max: 6 }, 3.5, 35 / 12],
  [{ distribution: 'real', min: 2.5, max: 3.5 }, 3, 1 / 12],
  [{ distribution: 'normal', mean: 20, deviation: 2 }, 20, 4],
  [{ distribution: 'bernoulli', probability: 0.35 }, 0.35, 0.35 * 0.65],
  [{ distribution: 'binomial', trials: 10, probability: 0.8 }, 8, 1.6],
  [{ distribution: 'poisson', mean: 10 }, 10, 10],
  [{ distribution: 'exponential', mean: 4 }, 4, 16],
  [{ distribution: 'exponential', mean: 4, whole: true }, 4, 20],
]

test('random columns have the mean and variance of their distribution', (t) => {
  const count = 20_000
  const average = (numbers) => numbers.reduce((sum, one) => sum + one) / count
  for (const [options, mean, variance] of DISTRIBUTIONS) {
    const sample = values('a', randomColumns(['a'], { ...options, count, seed: 1 }))
    t.true(Math.abs(average(sample) - mean) < 4 * Math.sqrt(variance / count), options.distribution)
    t.true(Math.abs(average(sample.map((one) => (one - mean) ** 2)) / variance - 1) < 0.08, options.distribution)
  }
})

test('a seed repeats a sheet, and no column repeats another or itself', (t) => {
  const draw = (seed) => randomColumns(['a', 'b'], { distribution: 'real', min: 0, max: 1, count: 5, seed })
  t.deepEqual(records(draw(1)), records(draw(1)))
  t.is(
    new Set([records(draw(1), draw(1)), records(draw(2))].flatMap(({ right }) => right.flatMap(Object.values))).size,
    30,
  )
})

test('version 1 of the saved sheet is written and read', (t) => {
  const file =
    '{"$version":1,"columns":[{"name":"x","values":[1,"007",null,123456789012345680000]},{"name":"y","values":[true]}]}'
  t.is(pipe(createSheet(), enterSheet(Buffer.from(`\uFEFF${file}`, 'utf16le')), writeSheet).right, file)
  t.deepEqual(values('y', enterRows([{ y: 0 }]), enterSheet(file, { columns: ['y', 'z'] })).slice(0, 3), [0, 1, '007'])
  t.regex(records(enterSheet(file.replace(':1,', ':2,'))).left.message, /\$version 2/)
  t.regex(records(enterSheet('[]')).left.message, /no saved sheet/)
})
