import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, FONTS, near, pdfOf, places, PNG, times } from '../support/fixtures.js'
import { readGraphics, readText } from '../support/readers.js'

const { paragraph, setCursor, table } = pdf
const plain = (rows, options) => table(rows, { padding: 0, headerRows: 0, ...options })
const texts = (...ops) => readText(pdfOf(courier, ops)).map(({ words }) => words.map(({ text }) => text))

/** The columns' widths, read from the vertical rules. */
function widths(row, columns) {
  const rules = readGraphics(pdfOf(courier, plain([row], { columns, border: 'all' })))[0]
  const edges = rules.filter(({ kind, box }) => kind === 'stroke' && box[0] === box[2]).map(({ box }) => box[0])
  return edges.slice(1).map((x, i) => x - edges[i])
}
const of = (...list) => list.map((width) => ({ width }))

test('columns are fixed, fractional or automatic', (t) => {
  near(t, widths(['a', 'b'], of(50, '25%')), [50, 65])
  near(t, widths(['a', 'b', 'c'], of(20, '1fr', '3fr')), [20, 60, 180])
  near(t, widths(['abc', 'abcde'], of('auto', 'auto')), [18, 30])
  near(t, widths(['abc', 'b'], of('auto', '1fr')), [18, 242])
  near(t, widths(['a', 'abc']), [65, 195])
})

test('min and max bound a column', (t) => {
  near(
    t,
    widths(['a', 'b', 'c'], [{ width: 'auto', min: 40 }, { width: '1fr', max: 50 }, { width: '1fr' }]),
    [40, 50, 170],
  )
})

test('the widest column wraps first, and a long token stays inside the margins', (t) => {
  near(t, widths(['2 May 2026', 'word '.repeat(30)]), [60, 200])
  near(t, widths(['abc', 'x'.repeat(300)]), [18, 242])
})

test('an Op in an automatic column asks for its width', (t) => {
  const auto = (op) => widths([op], of('auto'))[0]
  const inner = plain([['ab', 'cde']], { border: 'none' })
  near(
    t,
    [paragraph('ab cd'), pdf.image(PNG), pdf.cell('ab', { width: 'fill', padding: 0 }), inner].map(auto),
    [30, 30, 12, 30],
  )
})

test('a row is as tall as its tallest cell, and cells align in it', (t) => {
  const row = [
    'a b c',
    { content: 'd', verticalAlign: 'middle', align: 'center' },
    { content: 'e', verticalAlign: 'bottom' },
  ]
  const columns = [{ width: 10 }, { width: 50 }, { width: 50, align: 'right' }]
  near(t, places(plain([row, ['f']], { columns })), [20, 29, 20, 41, 20, 53, 52, 41, 124, 53, 20, 65])
})

test('null is empty, 0 is not, short rows are filled up, and a span covers columns', (t) => {
  const rows = [[null, 0], ['a'], [{ content: 'b', colSpan: 2, align: 'right' }]]
  near(t, places(plain(rows, { columns: of(50, 50) })), [70, 29, 20, 41, 114, 53])
  t.deepEqual(texts(table([['only']]), table([])), [['only']])
})

test('styles apply in the order table, column, header, cell', (t) => {
  const rows = [
    ['a', { content: 'b', size: 9 }],
    ['c', 'd'],
  ]
  const [{ words }] = readText(pdfOf(table(rows, { size: 6, columns: [{}, { size: 7 }], headerStyle: { size: 8 } })))
  t.deepEqual(
    words.map(({ size, font }) => [size, font]),
    [
      [8, 'Helvetica-Bold'],
      [9, 'Helvetica-Bold'],
      [6, 'Helvetica'],
      [7, 'Helvetica'],
    ],
  )
})

test('a bold header needs no bold font', (t) => {
  t.deepEqual(texts(pdf.addFont('F', FONTS.sans), pdf.setFont('F'), table([['Ж'], ['ж']])), [['Ж', 'ж']])
})

test('an Op draws from the corner of its cell, and its style ends there', (t) => {
  const drawing = pdf.seq(pdf.setFontSize(20), pdf.rect({ x: 5, y: 5, width: 10, height: 40, fill: 'red' }))
  const bytes = pdfOf(courier, plain([['a', drawing], ['b']], { columns: of(50, 50), border: 'none' }))
  near(t, readGraphics(bytes)[0][0].box, [75, 25, 85, 65])
  near(
    t,
    readText(bytes)[0].words.map(({ y, size }) => [y, size]),
    [29, 10, 74, 10],
  )
})

test('a font that is added in a cell stays', (t) => {
  const use = paragraph('Ж', { font: 'F' })
  t.deepEqual(texts(plain([[pdf.addFont('F', FONTS.sans), use]]), use), [['Ж', 'Ж']])
})

test('the header is on each page, and rows move whole', (t) => {
  const rows = times(8, (i) => [`a${i}\nb${i}\nc${i}`])
  const page = (...list) => ['H1', 'H2', ...list.flatMap((i) => [`a${i}`, `b${i}`, `c${i}`])]
  t.deepEqual(texts(plain([['H1'], ['H2'], ...rows], { headerRows: 2 })), [page(0, 1, 2), page(3, 4, 5), page(6, 7)])
})

test('the header is not left alone', (t) => {
  t.deepEqual(texts(paragraph('x'), setCursor({ y: 160 }), plain([['H'], ['a']], { headerRows: 1 })), [
    ['x'],
    ['H', 'a'],
  ])
})

test('a row taller than the page splits under the header', (t) => {
  const lines = times(30, String)
  const pages = texts(plain([['H'], [lines.join('\n')]], { headerRows: 1 }))
  t.deepEqual(
    pages,
    [0, 12, 24].map((from) => ['H', ...lines.slice(from, from + 12)]),
  )
})

test('a header taller than the page is drawn once, with a warning', (t) => {
  const lines = times(20, String)
  const tall = plain([[lines.join('\n')], ['a']], { headerRows: 1 })
  t.deepEqual(texts(tall).flat(), [...lines, 'a'])
  t.regex(pdf.warnings(docOf(tall))[0].message, /not repeated/)
})

test('tables nest 40 deep across pages', (t) => {
  const lines = times(40, String)
  const nested = times(40, () => 0).reduce((inner) => plain([[inner]]), paragraph(lines.join('\n')))
  t.deepEqual(texts(nested).flat(), lines)
})
