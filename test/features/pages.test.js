import test from 'ava'
import * as pdf from 'foldpdf'
import { docOf, FONTS, MM, near, pdfOf, times } from '../support/fixtures.js'
import { readText } from '../support/readers.js'

const { addPage, cell, createDoc, cursor, pageCount, paragraph, pipe, renderOrThrow, setCursor, setFooter, setHeader } =
  pdf

const sizes = (doc) => readText(renderOrThrow(doc)).map(({ width, height }) => [width, height])
const texts = (...ops) => readText(pdfOf(ops)).map(({ words }) => words.map(({ text }) => text).join(' '))

test('named formats have the sizes of ISO 216 and ANSI', (t) => {
  const millimetres = {
    a0: [841, 1189],
    a3: [297, 420],
    A4: [210, 297],
    a5: [148, 210],
    a10: [26, 37],
    b0: [1000, 1414],
    b5: [176, 250],
    b10: [31, 44],
    letter: [215.9, 279.4],
    legal: [215.9, 355.6],
    tabloid: [279.4, 431.8],
  }
  for (const [format, size] of Object.entries(millimetres))
    near(
      t,
      sizes(createDoc({ format, margin: 1 })),
      size.map((side) => side * MM),
    )
})

test('a size is taken as given, unless an orientation turns it', (t) => {
  const size = (options) => sizes(createDoc({ unit: 'in', margin: 0, ...options }))
  near(t, size({ format: [4, '144pt'] }), [288, 144])
  near(t, size({ format: [4, 2], orientation: 'portrait' }), [144, 288])
  near(t, size({ format: [4, 2], orientation: 'landscape' }), [288, 144])
  near(t, size({ format: 'letter', orientation: 'landscape' }), [792, 612])
})

test('neither habit of opening page 1 leaves a blank page', (t) => {
  t.deepEqual(
    [[], [addPage()], [cell('a')], [addPage(), cell('a')], [pdf.write('a'), addPage()], [addPage(), addPage()]].map(
      (ops) => pageCount(docOf(ops)),
    ),
    [0, 1, 1, 1, 2, 2],
  )
  t.deepEqual(texts(), [''])
})

test("a page's options hold for the pages that its content flows onto, and no further", (t) => {
  const own = addPage({ format: [2, 1], unit: 'in', margin: 0.25 })
  near(t, sizes(docOf(own, paragraph('a\nb\nc'), addPage())), [144, 72, 144, 72, 300, 200])
  near(t, Object.values(cursor(docOf(own))), [1, 0.25, 0.25])
})

test('setMargin changes left and right at once, and the top with the next page', (t) => {
  const pages = readText(
    pdfOf(paragraph('a', { spaceAfter: 0 }), pdf.setMargin(50), paragraph('b'), addPage(), paragraph('c')),
  )
  near(
    t,
    pages.map(({ words }) => words.map(({ x, y }) => [x, y])),
    [20, 30.8, 50, 45.2, 50, 60.8],
  )
})

test('pages break by themselves, unless that is turned off', (t) => {
  const lines = paragraph(times(14, (i) => i).join('\n'))
  t.deepEqual(texts(lines), ['0 1 2 3 4 5 6 7 8 9 10', '11 12 13'])
  const unbroken = docOf(pdf.setAutoPageBreak(false), lines)
  t.is(pageCount(unbroken), 1)
  t.regex(pdf.warnings(unbroken)[0].message, /"12" passes the edge of the paper/)
})

test('setCursor counts from the far edges, and in percent', (t) => {
  t.deepEqual(cursor(docOf(setCursor({ x: -50, y: -15 }))), { page: 1, x: 250, y: 185 })
  t.deepEqual(cursor(docOf(setCursor({ x: '50%' }), setCursor({ y: '-25%' }))), { page: 1, x: 150, y: 140 })
})

test('headers and footers know the page count', (t) => {
  const furniture = [
    setHeader(({ number }) => cell(`H${number}`)),
    setFooter(({ number, count }) => cell(`${number}/${count}`)),
  ]
  t.deepEqual(texts(furniture, cell('a'), addPage(), cell('b')), ['H1 a 1/2', 'H2 b 2/2'])
})

test('furniture starts on an empty page, the next or a named one, and null ends it', (t) => {
  const named = (name, options) => setHeader(() => cell(name), options)
  t.deepEqual(texts(cell('a'), named('H'), addPage(), addPage(), setHeader(null)), ['a', 'H', ''])
  t.deepEqual(texts(cell('a'), addPage(), addPage(), named('H', { from: 2 })), ['a', 'H', 'H'])
  t.like(pdf.warnings(docOf(cell('a'), named('H'))), [{ kind: 'unused', op: 'setHeader' }])
})

test('a footer keeps its style, has later fonts, and is centred in its margin', (t) => {
  const footer = setFooter(() => paragraph('Ж', { font: 'Late', align: 'right' }))
  const [{ words }] = readText(pdfOf(pdf.setFontSize(10), footer, pdf.setFontSize(30), pdf.addFont('Late', FONTS.sans)))
  near(t, [words[0].size, words[0].right, words[0].y], [10, 280, 193])
})

test('a footer can place itself from the edge of the page', (t) => {
  const [{ words }] = readText(
    pdfOf(setFooter(() => [setCursor({ x: 5, y: -15 }), cell('a', { height: 10, padding: 0 })])),
  )
  near(t, [words[0].x, words[0].y], [5, 193.6])
})

test('a header taller than its margin is a warning', (t) => {
  t.like(
    pdf.warnings(
      pipe(
        docOf(),
        setHeader(() => paragraph('a\nb\nc')),
      ),
    ),
    [{ kind: 'overflow', page: 1 }],
  )
})

test('envelopes have the sizes of ISO 269, and the small American formats theirs', (t) => {
  const millimetres = { c0: [917, 1297], c4: [229, 324], c5: [162, 229], c6: [114, 162], c10: [28, 40], dl: [110, 220] }
  const sizeOf = (format) => sizes(createDoc({ format, margin: 1 }))
  for (const [format, size] of Object.entries(millimetres))
    near(
      t,
      sizeOf(format),
      size.map((side) => side * MM),
    )
  near(t, ['executive', 'statement'].map(sizeOf), [522, 756, 396, 612])
})
