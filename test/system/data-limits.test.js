// Each limit of docs/data.md, under a heap of 1 GB. What takes its memory before it is refused kills the process.
import test from 'ava'
import { run } from './programs.js'

const PRELUDE = `
  import * as data from 'foldpdf/data'
  import { readMdb } from 'foldpdf/data/mdb'
  import { readXls } from 'foldpdf/data/xls'
  import { workbook } from '${new URL('../support/workbooks.js', import.meta.url)}'
  const repeated = (head, part, times, tail = '') => {
    const file = Buffer.allocUnsafe(head.length + part.length * times + tail.length).fill(part, head.length)
    file.write(head)
    file.write(tail, file.length - tail.length)
    return file
  }
  const names = (count) => Array.from({ length: count }, (_, at) => 'c' + at).join() + '\\n'
  const random = (columns, count) =>
    data.randomColumns([...columns], { distribution: 'real', min: 0, max: 1, seed: 1, count })
  function* endless(head, part) {
    for (yield head; ; ) yield part
  }
  const first = (stream) =>
    stream.next().then(({ value }) => ({ right: value }), (left) => ({ left }))
`

/** For each expression, which gives an Either, the length of its value or the kind and message of its failure. */
const outcomes = (expressions) => {
  const input = `${PRELUDE}
    const outcome = async (work) => {
      const { left, right } = await work()
      console.log(left ? left.kind + ': ' + left.message : right.length)
    }
    ${expressions.map((expression) => `await outcome(() => ${expression})`).join('\n')}`
  return run(process.execPath, ['--max-old-space-size=1024', '--input-type=module'], { input }).trim().split('\n')
}

const check = (title, cases) =>
  test(title, (t) => {
    const results = outcomes(cases.map(([expression]) => expression))
    cases.forEach(([expression, expected], at) =>
      typeof expected === 'number' ? t.is(results[at], String(expected), expression) : t.regex(results[at], expected),
    )
  })

const MEMORY = /^limit: .*more than \d+ MB of memory/

check('a file of more than 500 MB is refused by every reader', [
  ...['data.readCsv', 'data.readJson', 'data.readJsonLines', 'data.readXlsx', 'readXls', 'readMdb'].map((read) => [
    `${read}(new Uint8Array(500_000_001))`,
    /^limit: .*larger than 500 MB/,
  ]),
])

check('rows, columns and nesting are read up to their limits, and no further', [
  [`data.readCsv(repeated('a\\n', 'x', 10_000_000, '\\n'))`, 1],
  [`data.readCsv(repeated('a\\n', 'x', 10_000_001, '\\n'))`, /^limit: .*Line 2 .*10000000 characters/],
  [`first(data.streamJsonLines(repeated('{"a":"', 'x', 9_999_992, '"}\\n')))`, 1],
  [`first(data.streamJsonLines(repeated('{"a":"', 'x', 9_999_993, '"}\\n')))`, /^limit: .*10000000 characters/],
  [`data.readCsv(names(16_384) + '1')`, 1],
  [`data.readCsv(names(16_385) + '1')`, /^limit: .*16384 columns/],
  [`data.readXlsx(workbook(['<row><c r="XFE1"><v>1</v></c></row>']))`, /^limit: .*16384 columns/],
  [`data.readJson('{"a":'.repeat(200) + 1 + '}'.repeat(200))`, 1],
  [`data.readJson('{"a":'.repeat(201) + 1 + '}'.repeat(201))`, /^limit: .*200 deep/],
  [`data.readXlsx(workbook(['<a>'.repeat(199) + '</a>'.repeat(199)]))`, /^limit: .*200 deep/],
])

check('too many cells, and what would not fit in memory, are refused before they are built', [
  [`data.readCsv(repeated(names(100), '1' + ','.repeat(99) + '\\n', 501_000))`, /^limit: .*50000000 cells/],
  [`data.readCsv(repeated('a\\n', '1\\n', 49_000_000))`, MEMORY],
  [`data.readCsv(repeated(names(16_384), '1\\n', 3000))`, MEMORY],
  [`data.readJson(repeated('[', '{},', 20_000_000, ']'))`, MEMORY],
  [`data.readJsonLines(repeated('', '{"a":1}\\n', 10_000_000))`, MEMORY],
  [`data.sheetRecords(data.enterSheet(repeated('[', '1.5,', 30_000_000, ']'))(data.createSheet()))`, MEMORY],
  [`data.readXlsx(workbook(['<row><c r="XFD"><v>1</v></c></row>'.repeat(9000)]))`, /^limit: /],
  // After its BOF, a MulRk record for each of 50,000 rows of 256 numbers.
  [
    `readXls(Buffer.concat([Buffer.of(9, 8, 0, 0), Buffer.alloc(1546 * 50_000, Buffer.of(0xbd, 0, 6, 6, ...Array(1542).fill(0)))]))`,
    MEMORY,
  ],
])

check('a sheet holds 50 million numbers, and no more', [
  [`data.sheetRecords(random('abcde', 10_000_000)(data.createSheet()), { columns: [] })`, 0],
  [
    `data.sheetRecords(random('fghij', 10_000_000)(random('a', 10_000_000)(data.createSheet())))`,
    /^limit: .*50000000 cells/,
  ],
  [`data.sheetRecords(random('abc', 10_000_000)(data.createSheet()))`, MEMORY],
  [`data.sheetRecords(random('a', 10_000_001)(data.createSheet()))`, /count cannot be 10000001/],
])

// A record of 1,400 columns is a hash table that takes half a page of the heap, or 128,000 bytes.
check('what is just below the limit on memory fits', [
  [`data.readCsv(repeated(names(1400), '1\\n', 7100))`, MEMORY],
  [`data.readCsv(repeated(names(1400), '1\\n', 7000), { otherColumns: 'text' })`, 7000],
])

// A thousand of these records would fill the heap.
check('a stream of very long or wide records gives smaller batches', [
  [`first(data.streamCsv(endless('a\\n', 'x'.repeat(9_000_000) + '\\n')))`, /^[1-9]\d?$/],
  [`first(data.streamJsonLines(endless('', '{"a":"' + 'x'.repeat(9_000_000) + '"}\\n')))`, /^[1-9]\d?$/],
  [`first(data.streamCsv(endless(names(16_384), '1\\n'.repeat(100))))`, /^[1-9]\d\d$/],
])
