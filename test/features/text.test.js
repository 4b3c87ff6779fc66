import test from 'ava'
import {
  addFont,
  addPage,
  cell,
  heading,
  ln,
  multiCell,
  paragraph,
  setCursor,
  setFont,
  table,
  text,
  wrapLines,
  write,
} from 'foldpdf'
import { courier, docOf, FONTS, near, pdfOf, places, times } from '../support/fixtures.js'
import { readGraphics, readText, withPages, withPdfJs } from '../support/readers.js'

// Letters are 6 wide, lines 12 high, and the first baseline is at 20 + 6 + 3.
const wrapped = (content, letters) =>
  wrapLines(content, { width: 6 * letters })(docOf(courier)).right.map((line) => line.text)

test('text puts its baseline at the point, and aligns to it', (t) => {
  const at = (align, y) => text('abcd', { x: 100, y, align })
  near(t, places(at('left', 50), at('center', 70), at('right', 90)), [100, 50, 88, 70, 76, 90])
  near(t, places(text('a\nb', { x: 10, y: 50 }), cell('c', { padding: 0 })), [10, 50, 10, 62, 20, 29])
})

test('paragraphs have four alignments, and the last line is not justified', (t) => {
  const content = `${'a'.repeat(20)} ${'b'.repeat(20)} ccc d`
  near(t, places(paragraph(content)), [20, 29, 146, 29, 20, 41, 44, 41])
  near(t, places(paragraph(content, { align: 'right' })), [34, 29, 160, 29, 250, 41, 274, 41])
  near(t, places(paragraph(content, { align: 'center' })), [27, 29, 153, 29, 135, 41, 159, 41])
  near(t, places(paragraph(content, { align: 'justify' })), [20, 29, 160, 29, 20, 41, 44, 41])
})

test('lines break where UAX #14 allows', (t) => {
  t.deepEqual(wrapped('well-known fact', 8), ['well-', 'known', 'fact'])
  t.deepEqual(wrapped('a (bc) !', 6), ['a', '(bc) !'])
  t.deepEqual(wrapped('ab -1.50', 7), ['ab', '-1.50'])
  t.deepEqual(wrapped('abc\u200Bdef', 4), ['abc', 'def'])
  t.deepEqual(wrapped('a b\u00A0c d\u2011e', 4), ['a', 'b\u00A0c', 'd\u2011e'])
})

test('every kind of line end starts one line', (t) => {
  t.deepEqual(wrapped('a\nb\r\nc\rd\u2028e\n\nf', 9), ['a', 'b', 'c', 'd', 'e', '', 'f'])
})

test('a word wider than its line starts a line and is broken between clusters', (t) => {
  t.deepEqual(wrapped('a bcdefghij k', 4), ['a', 'bcde', 'fghi', 'j k'])
  t.deepEqual(wrapped('e\u0301'.repeat(5), 2), ['e\u0301e\u0301', 'e\u0301e\u0301', 'e\u0301'])
  t.is(wrapped('x'.repeat(1000), 7).length, Math.ceil(1000 / 7))
})

test('a broken word is set alike whether it is written in parts or whole', (t) => {
  const parts = [`${'W'.repeat(600)}waffle`, ' end']
  const lines = (op) => readText(pdfOf(addFont('F', FONTS.cff), setFont('F'), op)).map((page) => page.lines)
  t.deepEqual(lines(parts.map((part) => write(part))), lines(paragraph(parts, { widows: 1 })))
})

test('wrapLines gives sizes', (t) => {
  t.deepEqual(wrapLines('ab c', { width: 15 })(docOf(courier)).right, [
    { text: 'ab', width: 12, height: 12 },
    { text: 'c', width: 6, height: 12 },
  ])
})

test('a tab goes to the next half inch', (t) => {
  near(t, places(paragraph('a\tb\t\tcccccc\td')), [20, 29, 56, 29, 128, 29, 200, 29])
})

test('the baseline follows the largest size, and leading wins over lineHeight', (t) => {
  near(t, places(paragraph(['a ', { text: 'b', size: 20 }, '\nc'])), [20, 38, 32, 38, 20, 53])
  near(t, places(paragraph('a\nb', { lineHeight: 2 })), [20, 33, 20, 53])
  near(t, places(paragraph('a\nb', { lineHeight: 2, leading: 30 })), [20, 38, 20, 68])
  // Courier's glyphs reach from -250 to 805.
  near(t, places(paragraph('a\nb', { lineHeight: 'font' })), [20, 28.275, 20, 38.825])
})

test('space between blocks collapses, and vanishes at the top of a page', (t) => {
  const block = (content) => paragraph(content, { spaceBefore: 30, spaceAfter: 10 })
  near(t, places(block('a'), block('b')), [20, 29, 20, 71])
})

test('write goes on from a cell, and a block starts below both', (t) => {
  const start = cell('a', { width: 200, height: 30, padding: 0 })
  near(t, places(start, write('bbbbbb cccccc'), paragraph('d')), [20, 38, 220, 29, 20, 59, 20, 71])
  near(t, places(write('a'), ln(), write('b\n'), paragraph('c')), [20, 29, 20, 41, 20, 53])
})

test('a heading moves to the next page with what follows it', (t) => {
  for (const next of [paragraph('body'), write('body'), multiCell('body'), table([['body'], ['row']])]) {
    const pages = readText(
      pdfOf(
        courier,
        paragraph('top'),
        setCursor({ y: 125 }),
        heading('One', { level: 3 }),
        heading('Two', { level: 4 }),
        next,
      ),
    )
    t.deepEqual(
      pages.map(({ words }) => words.slice(0, 3).map((word) => word.text)),
      [['top'], ['One', 'Two', 'body']],
    )
  }
})

test('headings are bold, larger, and nest in the outline', async (t) => {
  const bytes = pdfOf(
    heading('A (1)'),
    heading('Bé', { level: 3 }),
    heading('C', { level: 2 }),
    addPage(),
    heading('D'),
  )
  t.like(readText(bytes)[0].words[0], { font: 'Helvetica-Bold' })
  near(t, readText(bytes)[0].words[0].size, 21.6)
  const shape = (pdf, items) =>
    Promise.all(items.map(async (i) => [i.title, await pdf.getPageIndex(i.dest[0]), ...(await shape(pdf, i.items))]))
  t.deepEqual(await withPdfJs(bytes, async (pdf) => shape(pdf, await pdf.getOutline())), [
    ['A (1)', 0, ['Bé', 0], ['C', 0]],
    ['D', 1],
  ])
})

test('an underline lies where the font says, in the colour of its text', (t) => {
  const [[underline]] = readGraphics(pdfOf(courier, paragraph(['ab ', { text: 'cd', underline: true, color: 'red' }])))
  near(t, [underline.box, underline.color], [38, 29.75, 50, 30.25, 1, 0, 0])
})

test('a link has a rectangle on each of its lines, and its URL stays as given', async (t) => {
  const link = 'https://example.com/a(b)\\?q=é x'
  const bytes = pdfOf(courier, multiCell({ text: 'aaa bb', link }, { width: 30, padding: 0 }))
  const links = await withPdfJs(bytes, async (pdf) => (await pdf.getPage(1)).getAnnotations())
  t.deepEqual(
    links.map(({ unsafeUrl }) => unsafeUrl),
    times(2, () => 'https://example.com/a(b)\\?q=%C3%A9%20x'),
  )
  near(
    t,
    links.map(({ rect }) => rect),
    [20, 169, 38, 179, 20, 157, 32, 167],
  )
})

test('text that looks like PDF stays text', (t) => {
  const typed = ') Tj ET \\ ( endstream %%EOF <b>'
  t.is(readText(pdfOf(paragraph(typed)))[0].lines[0].text, typed)
})

test('a span in another language says so', (t) => {
  const content = (page) => page.getObject().get('Contents').readStream().asString()
  t.regex(
    withPages(pdfOf(paragraph({ text: 'Tag', lang: 'de' })), content)[0],
    /\/Span<<\/Lang \(de\)>>BDC[^]+TJ\s+EMC/,
  )
})
