// Features that meet on one line, on one page or in one call.
import test from 'ava'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { docOf, FONTS, near, pdfOf } from '../support/fixtures.js'
import { copiedText, readGraphics, readText } from '../support/readers.js'

const { cell, paragraph, render, table, write } = pdf
const wordsOf = (...ops) => readText(pdfOf(ops))[0].words

test('the next line clears written text that is taller than the last cell', (t) => {
  for (const end of [[cell('b'), pdf.ln()], cell('b', { next: 'line' })])
    near(t, wordsOf(write('a ', { size: 50 }), end, write('c')).at(-1).y, 20 + 60 + 10.8)
})

test('a cell that passes the right edge is a warning, unless it was placed there', (t) => {
  const kinds = (...ops) => pdf.warnings(docOf(ops)).map(({ kind }) => kind)
  t.deepEqual(kinds(cell('a', { width: 260 }), cell('b')), ['overflow'])
  t.deepEqual(kinds(table([[cell('a long label')]], { columns: [{ width: 40 }] })), ['overflow'])
  t.deepEqual(kinds(cell('a', { width: 'fill' }), cell('b', { x: 275, y: 50 })), [])
})

test('invisible characters do not copy out as spaces', async (t) => {
  const content = paragraph('Auf\u200Clage wo\u2060rd', { font: 'F' })
  t.is(await copiedText(pdfOf(pdf.addFont('F', FONTS.sans), content)), 'Auf\u200Clage word')
})

test('wrappers and table cells take several Ops', (t) => {
  const [a, b] = [paragraph('a'), paragraph('b')]
  for (const op of [pdf.withStyle({}, a, b), pdf.withUnit('mm', a, b), table([[[a, b]]])])
    t.deepEqual(
      wordsOf(op).map(({ text }) => text),
      ['a', 'b'],
    )
})

test('an image shrinks to stay with its heading', (t) => {
  const tall = encode({ width: 10, height: 900, channels: 1, data: new Uint8Array(9000) })
  near(t, readGraphics(pdfOf(pdf.heading('H'), pdf.image(tall)))[0][0].box[3], 180)
})

test("a table's fill is its header's too", (t) => {
  near(t, readGraphics(pdfOf(table([['a'], ['b']], { fill: 'blue' })))[0][0].color, [0, 0, 1])
})

test('a heading in a header stays out of the outline', (t) => {
  t.notRegex(pdf.snapshot(docOf(pdf.setHeader(() => pdf.heading('H', { level: 6 })))), /bookmark/)
})

test('a font whose lookups go round in circles fails', (t) => {
  const font = pdf.addFont('F', FONTS.sans.with(41_900, 255), { checksums: false })
  t.like(render(docOf(font, paragraph('Hello', { font: 'F' }))).left, { kind: 'font' })
})

test('likely slips are named', (t) => {
  t.regex(render(docOf(pdf.setFooter(paragraph('a')))).left.message, /\(\) => op/)
  t.regex(render(docOf(pdf.addFont('F', pdf.loadFont(FONTS.sans)))).left.message, /Either.*\.right/)
})
