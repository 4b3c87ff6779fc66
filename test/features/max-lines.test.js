// Courier of 10 points has glyphs of 6 by 12, so the body of 260 by 160 holds 13 lines of 43 characters, or 8 of these words.
import test from 'ava'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { courier, docOf, FONTS, near, pdfOf, times } from '../support/fixtures.js'
import { readText, withPages } from '../support/readers.js'

const { paragraph } = pdf

const words = (from, to) => times(to - from, (at) => `w${String(from + at).padStart(3, '0')}`).join(' ')
const LONG = words(0, 200)
const pagesOf = (...ops) => readText(pdfOf(courier, ops)).map(({ lines }) => lines.map(({ text }) => text.trim()))
const linesOf = (...ops) => pagesOf(...ops).flat()
const linksOf = (...ops) => withPages(pdfOf(courier, ops), (page) => page.getLinks().map((one) => one.getURI())).flat()

test('maxLines ends the last line in an ellipsis, wherever text is given', (t) => {
  const style = { maxLines: 2 }
  for (const op of [
    paragraph(LONG, style),
    paragraph(LONG, { ...style, lineBreaking: 'optimal' }),
    pdf.heading(LONG, { ...style, size: 10 }),
    pdf.multiCell(LONG, style),
    pdf.box(style, LONG),
    pdf.table([[LONG]], { columns: [style] }),
    pdf.table([[{ content: LONG, ...style }]]),
    [pdf.setTheme({ paragraph: style }), paragraph(LONG)],
    [pdf.setStyle(style), times(200, (at) => pdf.write(`${words(at, at + 1)} `))],
    html(`<p style="line-clamp: 2">${LONG}`),
    html(`<p style="display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2">${LONG}`),
  ])
    t.deepEqual(linesOf(op), [words(0, 8), `${words(8, 16)}…`])
  t.deepEqual(
    linesOf(pdf.list([LONG, LONG], { maxLines: 1 }))
      .join(' ')
      .match(/w\d+…/g),
    ['w007…', 'w007…'],
  )
  t.is(linesOf(html(`<p style="-webkit-line-clamp: 2">${LONG}`)).length, 25)
})

test('text within maxLines is left alone, and white space beyond it is no reason for an ellipsis', (t) => {
  t.deepEqual(linesOf(paragraph(words(0, 16), { maxLines: 2 })), [words(0, 8), words(8, 16)])
  t.deepEqual(linesOf(paragraph('a\nb\n \n', { maxLines: 2 })), ['a', 'b'])
  t.deepEqual(linesOf(paragraph('a\nb\n\nc', { maxLines: 2 })), ['a', 'b…'])
  t.is(linesOf(pdf.setStyle({ maxLines: 1 }), paragraph(LONG, { maxLines: false })).length, 25)
  for (const maxLines of [0, 1.5, true])
    t.regex(pdf.render(docOf(paragraph('a', { maxLines }))).left.message, /maxLines cannot be/)
})

test('words, letters and a hyphen give way to the ellipsis', (t) => {
  const cut = (text) => linesOf(paragraph(text, { maxLines: 1 }))
  t.deepEqual(cut(`${'a'.repeat(40)} bb c`), [`${'a'.repeat(40)}…`])
  t.deepEqual(cut('a'.repeat(60)), [`${'a'.repeat(42)}…`])
  t.deepEqual(cut(`${'a'.repeat(30)} bb\u00AD${'c'.repeat(20)}`), [`${'a'.repeat(30)} bb…`])
  t.deepEqual(linesOf(pdf.cell('one two three', { width: 60, padding: 0, maxLines: 1 })), ['one two…'])
})

test('maxLines counts across pages and columns, and beside a float', (t) => {
  const pages = pagesOf(paragraph(LONG, { maxLines: 16 }))
  t.deepEqual([pages.map(({ length }) => length), pages[1].at(-1)], [[13, 3], `${words(120, 128)}…`])
  // A column of 125 holds 4 words.
  const columns = linesOf(pdf.columns({ count: 2, gap: 10 }, paragraph(LONG, { maxLines: 30 })))
  t.is(columns.join(' '), `${words(0, 120)}…`)
  const float = pdf.float({ width: 130, gap: 0 }, pdf.rect({ width: 130, height: 24 }))
  t.deepEqual(linesOf(float, paragraph(words(0, 3000), { maxLines: 3 })), [
    words(0, 4),
    words(4, 8),
    `${words(8, 16)}…`,
  ])
  t.is(linesOf(pdf.table([[LONG]], { maxLines: 20 })).join(' '), `${words(0, 160)}…`)
})

test('a cut line is not justified, and ends at the left if it runs from right to left', (t) => {
  const [{ lines }] = readText(pdfOf(courier, paragraph(LONG, { maxLines: 2, align: 'justify' })))
  near(t, [lines[0].right, lines[1].right], [280, 20 + 40 * 6])
  const [{ chars }] = readText(
    pdfOf(pdf.addFont('F', FONTS.sans), paragraph('שלום עולם '.repeat(40), { font: 'F', maxLines: 2 })),
  )
  const baselines = [...new Set(chars.map(({ y }) => y))]
  const last = chars.filter(({ y }) => y === baselines[1]).toSorted((a, b) => a.x - b.x)
  t.deepEqual([baselines.length, last[0].c, last[0].x >= 20], [2, '…', true])
  near(t, last.at(-1).right, 280, 0.3)
})

test('links and footnotes that are cut off are gone, and anchors stay', (t) => {
  const [kept, lost] = ['https://example.com/kept', 'https://example.com/lost']
  const content = [
    { text: 'a', link: kept },
    { footnote: 'x\ny' },
    ` ${LONG}`,
    { text: 'b', link: lost },
    { footnote: 'z' },
  ]
  for (const make of [paragraph, pdf.write]) {
    const ops = [pdf.withStyle({ maxLines: 1 }, make(content)), paragraph(['c', { footnote: 'next' }])]
    t.deepEqual(linksOf(ops), [kept])
    t.is(linesOf(ops).join('').replace(/\s/g, ''), `a1${words(0, 8).replace(/\s/g, '')}…c21xy2next`)
  }
  // The mark would fit beside an ellipsis of its own size, but not with its note. It takes its word along.
  const crowded = [`${'a'.repeat(38)} bb`, { footnote: 'note' }, ' more']
  t.deepEqual(linesOf(paragraph(crowded, { maxLines: 1, endIndent: 5 })), [`${'a'.repeat(38)}…`])
  t.is(linksOf(html(`<p style="line-clamp: 1"><a href="#end">To</a> ${LONG} <b id="end">end</b>`)).length, 1)
})

test('what maxLines leaves out asks for no width and no height', (t) => {
  const content = `ab\n${'c'.repeat(30)}`
  const [{ words: drawn }] = readText(
    pdfOf(courier, pdf.box({ width: 'fit', alignSelf: 'right', maxLines: 1 }, content)),
  )
  near(t, drawn.at(-1).x, 280 - 3 * 6)
  const tall = ['a ', { inline: pdf.rect({ width: 245, height: 50 }) }, ' b']
  const [{ lines }] = readText(pdfOf(courier, paragraph(tall, { maxLines: 1, spaceAfter: 0 }), paragraph('next')))
  near(t, lines.at(-1).y, 41)
})

test('a table of contents with maxLines keeps its page numbers', (t) => {
  const [contents] = pagesOf(
    pdf.tableOfContents({ maxLines: 1, leader: '' }),
    pdf.addPage(),
    pdf.bookmark(LONG),
    paragraph('a'),
  )
  t.regex(contents.join(' '), new RegExp(`^${words(0, 7)}… +2$`))
})

test('vertical text has at most maxLines columns', (t) => {
  t.deepEqual(linesOf(pdf.verticalText(LONG, { height: 62, maxLines: 2 })), [words(0, 2), `${words(2, 4)}…`])
})
