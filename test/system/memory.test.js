import { join } from 'node:path'
import test from 'ava'
import { checkWithQpdf, run, scratchFolder } from './programs.js'

/** Without streaming, these rows do not fit into this heap. */
const [ROWS, HEAP_MB] = [200_000, 56]

const program = (start, add, file) => `
  import { createWriteStream } from 'node:fs'
  import { pipeline } from 'node:stream/promises'
  import * as pdf from 'foldpdf'
  function* steps() {
    yield [pdf.setFooter(({ number, count }) => pdf.paragraph(number + ' of ' + count)), ${start}]
    for (let from = 0; from < ${ROWS}; from += 1000) {
      const batch = Array.from({ length: 1000 }, (_, i) => ({ group: (from + i) >> 9, name: 'Item ' + (from + i), amount: 0.1 }))
      yield ${add}
    }
  }
  await pipeline(pdf.renderStream(pdf.createDoc(), steps()), createWriteStream(${JSON.stringify(file)}))`

const REPORT = `pdf.startReport({ columns: [{ key: 'name' }, { key: 'amount', total: 'sum' }], groupBy: 'group', carryOver: true })`

for (const [name, start, add, ending] of [
  ['table', 'pdf.startTable()', 'pdf.addRows(batch.map(Object.values))', /Item 199999 +0\.1\s+/],
  ['report', REPORT, 'pdf.addRecords(batch)', /Total +20000\s+/],
])
  test(`a long ${name} streams in a small heap`, (t) => {
    const file = join(scratchFolder(t), 'long.pdf')
    run(process.execPath, [`--max-old-space-size=${HEAP_MB}`, '--input-type=module', '-e', program(start, add, file)])
    checkWithQpdf(t, file)
    const [, count] = /Pages: +(\d+)/.exec(run('pdfinfo', [file]))
    t.regex(run('pdftotext', ['-layout', '-f', count, file, '-']), new RegExp(`${ending.source}${count} of ${count}`))
  })

test('3,000 appended parts, and 3,000 pages of one part, each with a footer and an anchor, fit a small heap', (t) => {
  const file = join(scratchFolder(t), 'bundle.pdf')
  const code = `
    import { writeFileSync } from 'node:fs'
    import * as pdf from 'foldpdf'
    const docOf = (...ops) => pdf.seq(ops)(pdf.createDoc())
    const numbers = Array.from({ length: 3000 }, (_, at) => at + 1)
    const footer = (n) => pdf.setFooter(() => pdf.paragraph(['From page ', { pageOf: 'part-' + n }]))
    const page = (n) => [pdf.addPage(), pdf.heading('Part ' + n, { anchor: 'part-' + n })]
    const whole = docOf(footer(1), numbers.map(page))
    const parts = numbers.map((n) => pdf.appendDoc(docOf(footer(n), page(n))))
    const pages = numbers.map((n) => pdf.appendDoc(whole, { pages: [n] }))
    writeFileSync(${JSON.stringify(file)}, pdf.renderOrThrow(docOf(parts, pages)))`
  run(process.execPath, ['--max-old-space-size=200', '--input-type=module', '-e', code])
  const textOf = (page) => run('pdftotext', ['-f', page, '-l', page, file, '-']).trim()
  t.regex(textOf('3000'), /^Part 3000\s+From page 3000$/)
  t.regex(textOf('6000'), /^Part 3000\s+From page 1$/)
})

test('records that all lead to one large object keep it once', (t) => {
  const code = `
    import * as pdf from 'foldpdf'
    const shop = { catalogue: Array.from({ length: 500 }, (_, id) => ({ id, name: 'Item ' + id, price: id })) }
    const steps = Array.from({ length: 10_000 }, (_, amount) => pdf.addRecords([{ shop, amount }]))
    const start = pdf.startReport({ columns: [{ rowNumber: true }, { key: 'amount', total: (all) => 'n=' + all.length }] })
    console.log(pdf.snapshot(pdf.seq(start, steps)(pdf.createDoc())).match(/n=[0-9]+/)[0])`
  t.is(run(process.execPath, ['--max-old-space-size=150', '--input-type=module', '-e', code]).trim(), 'n=10000')
})
