import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { barChart } from 'foldpdf/charts'
import { diffDocs, findText, overflows, overlaps, showLayout } from 'foldpdf/testing'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { courier, docOf, FONTS, near, PNG, times } from '../support/fixtures.js'
import { readGraphics, readText } from '../support/readers.js'

const { addPage, cell, image, paragraph, rect, table, text, withTransform, write } = pdf

// The body is 260 × 160 from 20, 20. A letter is 6 wide, a line is 12 high, and the first baseline is at 29.
const plain = (...ops) => docOf(courier, ops)
const boxOf = ({ page, x, y, width, height }) => [page, x, y, width, height]
const found = (wanted, ...ops) => findText(wanted)(plain(ops))
const messages = (all) => all.map(({ message }) => message)

test('text is found with its page and box, across spans', (t) => {
  const matches = found('network', addPage(), addPage(), write('a net', { bold: true }), write('work, network'))
  near(t, matches.map(boxOf), [
    [2, 32, 21, 42, 10],
    [2, 86, 21, 42, 10],
  ])
  t.deepEqual(found('net work', write('net', { bold: true }), write('work')), [])
  t.is(found('x2', paragraph(['x', { text: '2', textPosition: 'superscript' }])).length, 1)
})

test('accents are found in either form, and a Doc beside the text is refused', (t) => {
  t.is(found('Cafe\u0301 noir', write('Caf\u00E9 noir')).length, 1)
  t.throws(() => findText('absent', plain()), { message: /findText\(text\)\(doc\)/ })
})

test('text is found across lines, and across pages past their furniture and notes', (t) => {
  const [match] = found('one\n two', paragraph(`${'x'.repeat(39)} one two`))
  near(t, match.boxes.map(boxOf), [
    [1, 260, 21, 18, 10],
    [1, 20, 33, 18, 10],
  ])
  near(t, boxOf(match), [1, 20, 21, 258, 22])
  const words = times(200, (at) => `w${at}`).join(' ')
  const ops = [pdf.setFooter(() => cell('Foot')), paragraph([{ footnote: 'A note' }, ` ${words}`])]
  t.deepEqual([...new Set(found(words, ops)[0].boxes.map(({ page }) => page))], [1, 2])
  t.like(found(/Foot|A note/, ops), [{ role: 'footnote' }, { page: 1, role: 'furniture' }, { page: 2 }])
})

test('the end of a line is a space, except where a word can have been broken', (t) => {
  const narrow = (content) => pdf.box({ width: 60, padding: 0 }, paragraph(content))
  t.is(found('extraordinary', narrow('ex\u00ADtra\u00ADor\u00ADdi\u00ADnary'))[0].boxes.length, 2)
  t.like(found(/well\S+/, narrow('a well-known')), [{ text: 'well-known' }])
  t.is(found('abcdefghijklmnop', narrow('abcdefghijklmnop')).length, 1)
  t.deepEqual(found('cat', narrow('the music at')), [])
  t.deepEqual(found('ab', table([['a', 'b']], { padding: 0, columns: [{ width: 6 }, { width: 6 }] })), [])
})

test('a string is no pattern, and a RegExp keeps its flags and its state', (t) => {
  t.is(found('(1.5)', paragraph('(1.5) (1x5)')).length, 1)
  const pattern = /total:? \d+/giy
  t.like(found(pattern, paragraph('A Total:\u00A012, total 3')), [{ text: 'Total: 12' }, { text: 'total 3' }])
  t.is(pattern.lastIndex, 0)
  t.deepEqual(found(/z*/, paragraph('a')), [])
})

test('text in groups is found where it shows, and not where it is clipped away', (t) => {
  const turned = text('abcd', { x: 100, y: 100, rotate: 90 })
  const [{ x, y, width, height }] = found('abcd', turned)
  const { chars } = readText(pdf.renderOrThrow(plain(turned)))[0]
  near(t, [width, height], [10, 24])
  t.true(chars.every((at) => at.x >= x && at.x <= x + width && at.y >= y - 0.01 && at.y <= y + height + 0.01))
  const clipped = pdf.withClip(rect({ x: 0, y: 0, width: 53, height: 99 }), text('in out', { x: 44, y: 50 }))
  near(t, found(/\w+/, clipped).map(boxOf), [[1, 44, 42, 9, 10]])
})

test('boxes are where MuPDF has the words: kerned, justified, with ligatures, and right to left', (t) => {
  const content = 'AVATAR office To Wave fjord '.repeat(4)
  const style = { font: 'Sans', letterSpacing: 0, align: 'justify' }
  const doc = docOf(pdf.addFont('Sans', FONTS.sans), paragraph(content, style), paragraph('שלום עולם', style))
  const [{ words, chars }] = readText(pdf.renderOrThrow(doc))
  const waves = words.filter((word) => word.text === 'Wave').map(({ x, right }) => [x, right - x])
  near(
    t,
    findText('Wave')(doc).map(({ x, width }) => [x, width]),
    waves,
    0.1,
  )
  t.is(findText('office')(doc).length, 4)
  near(t, findText('עולם')(doc)[0].x, Math.min(...chars.filter(({ c }) => /[א-ת]/.test(c)).map(({ x }) => x)), 0.1)
})

test('text over text is an overlap, and tight lines and neighbours are none', (t) => {
  const [overlap, ...more] = overlaps(plain(addPage(), addPage(), paragraph('Total'), text('Paid', { x: 44, y: 31 })))
  near(t, boxOf(overlap), [2, 44, 24.5, 6, 6])
  t.is(overlap.message, 'Page 2: the text "Paid" overlaps the text "Total" at 44, 24.5.')
  t.deepEqual(more, [])
  t.deepEqual(
    overlaps(
      docOf(
        paragraph(
          times(90, (at) => ({ text: 'AV ', bold: at % 2 === 0 })),
          { lineHeight: 0.9 },
        ),
      ),
    ),
    [],
  )
  t.is(
    overlaps(
      plain(
        pdf.setHeader(() => text('Head', { x: 20, y: 28 })),
        paragraph('Body'),
      ),
    ).length,
    1,
  )
})

test('turned text overlaps only where it really does', (t) => {
  const slanted = (x) => text('a long slanted label', { x, y: 120, rotate: 45 })
  t.deepEqual(overlaps(plain(slanted(100), slanted(115))), [])
  t.is(overlaps(plain(slanted(100), slanted(105))).length, 1)
})

test('what is layered on purpose is no overlap, but text that runs into a picture or is hidden by one is', (t) => {
  const picture = image(PNG, { x: 100, y: 50, width: 80, alt: 'Logo' })
  const at = (x) => text('label', { x, y: 70 })
  t.deepEqual(overlaps(plain(picture, at(110), pdf.watermark('DRAFT'))), [])
  t.deepEqual(overlaps(plain(rect({ x: 0, y: 0, width: 110, height: 99, fill: 'gold' }), at(100))), [])
  t.deepEqual(overlaps(plain(barChart([1, 2], { height: 100 }))), [])
  t.like(overlaps(plain(picture, at(90))), [{ under: { kind: 'figure', text: 'Logo' }, over: { kind: 'text' } }])
  t.like(overlaps(plain(at(110), picture)), [{ over: { kind: 'figure' } }])
  t.is(overlaps(plain(picture, picture)).length, 1)
})

test('what passes a margin, the paper or its container overflows', (t) => {
  const ops = [
    text('abc', { x: 270, y: 50 }),
    withTransform({ translate: [0, 150] }, image(PNG, { x: 20, y: 40, width: 40 })),
    rect({ x: 15, y: 60, width: 20, height: 20 }),
  ]
  t.deepEqual(messages(overflows(plain(ops))), [
    'Page 1: the text "abc" passes the right margin by 8pt.',
    'Page 1: a figure passes the bottom edge of the paper by 10pt.',
    'Page 1: a shape passes the left margin by 5pt.',
  ])
  t.like(overflows(plain(cell('Far too long', { width: 20 }))), [{ limit: 'container', page: 1 }])
  const footer = (x) =>
    plain(
      pdf.setFooter(() => text('Foot', { x, y: 190 })),
      table([['a'], ['b']]),
    )
  t.deepEqual(overflows(footer(20)), [])
  t.like(overflows(footer(290)), [{ limit: 'paper', content: { role: 'furniture' } }])
})

test('each page is held to its own margins', (t) => {
  const blank = pdf.createDoc({ unit: 'pt', margin: { left: 90, right: 10 }, mirror: true })
  const page = [addPage(), text('a', { x: 50, y: 300 })]
  t.deepEqual(
    overflows(pdf.seq(page, page, page)(blank)).map((one) => one.page),
    [1, 3],
  )
})

test('a diff shows what changed, and sums up what only moved', (t) => {
  const rest = [paragraph('b'), pdf.rule(), pdf.withOpacity(0.5, paragraph('c')), addPage(), paragraph('d')]
  const [before, after] = [plain(paragraph('a'), rest), plain(paragraph('a\nnew'), rest)]
  t.is(diffDocs(before, plain(paragraph('a'), rest)), '')
  t.regex(
    diffDocs(before, after),
    /^Page 1\n\+ text 20 41 18 Courier 10 gray\(0\) "new"\n~ moved 12pt down: text .* "b" and 2 more$/,
  )
  t.is(diffDocs(pdf.snapshot(before).replaceAll('\n', '\r\n'), after), diffDocs(before, after))
  t.is(
    diffDocs(
      plain(text('a', { x: 9, y: 9 })),
      plain(pdf.setMetadata({ title: 'T' }), addPage(), addPage(), text('a', { x: 9, y: 9 })),
    ),
    'Document\n+ meta title "T"\nPage 2\n+ page 300 × 200\n~ moved from page 1: text 9 9 6 Courier 10 gray(0) "a"',
  )
  t.regex(diffDocs(plain(pdf.line([0, 0], [9, 9])), plain(pdf.line([0, 0], [9, 5]))), /^Page 1\n- path .*\n\+ path .*$/)
})

test('the diff of wholly different documents ends, and says how much it leaves out', (t) => {
  const [a, b] = ['a', 'b'].map((letter) => plain(times(1100, (at) => text(letter + at, { x: 20, y: 50 }))))
  t.is(diffDocs(a, b).split('\n').at(-1), `… and ${1 + 2200 - 200} more lines`)
})

test('showLayout outlines the margins, boxes and baselines, and moves nothing', (t) => {
  const content = [
    paragraph('abc'),
    addPage(),
    image(PNG, { width: 40 }),
    table([['']], { border: 'none', headerRows: 0, padding: 4 }),
  ]
  const strokes = (options) =>
    readGraphics(pdf.renderOrThrow(plain(showLayout(options), content))).map((page) =>
      page.filter(({ kind }) => kind === 'stroke').map(({ box }) => box),
    )
  const [first, second] = strokes()
  near(t, first, [
    [20, 20, 280, 180],
    [20, 21, 38, 31],
    [20, 29, 38, 29],
  ])
  near(t, second[1], [20, 20, 60, 40])
  t.is(second.length, 3)
  near(t, strokes({ margins: false, boxes: false }), [[20, 29, 38, 29]])
  t.deepEqual(readText(pdf.renderOrThrow(plain(content, showLayout()))), readText(pdf.renderOrThrow(plain(content))))
})

test('a failed document and bad arguments are errors, so that no check passes on nothing', (t) => {
  for (const check of [findText('a'), overlaps, overflows, (doc) => diffDocs(doc, doc)]) {
    t.throws(() => check(docOf(paragraph('Ж'))), { name: 'PdfError', message: /no glyph/ })
    t.throws(() => check(new Uint8Array()), { name: 'PdfError', message: /a Doc/ })
  }
  for (const wanted of [' ', 3]) t.throws(() => found(wanted), { message: /The text to find cannot be/ })
  t.regex(pdf.failure(docOf(showLayout({ baseline: true }))).value.message, /Did you mean "baselines"/)
  t.throws(() => arbitraries({ font: {} }), { message: /Did you mean "fonts"/ })
  t.throws(() => arbitraries({ kinds: { tabel: false } }), { message: /"tabel"/ })
  t.throws(() => arbitraries().buildItems([{ kind: 'toString' }]), { message: /no kind of item/ })
})

test('the arbitraries need no fonts or files, and take and leave out kinds of item', (t) => {
  const seal = { arbitrary: ({ word }) => fc.record({ word }), build: ({ word }) => paragraph(`SEAL ${word}`) }
  const { pipeline, docOf: build } = arbitraries({ kinds: { seal, table: false } })
  const samples = fc.sample(pipeline, { seed: 1, numRuns: 25 })
  const kinds = samples.flatMap(({ items }) => items.map(({ kind }) => kind))
  t.true(kinds.includes('seal') && kinds.includes('image') && !kinds.includes('table'))
  const seals = samples.flatMap((sample) => findText('SEAL')(build(sample)))
  t.is(seals.length, kinds.filter((kind) => kind === 'seal').length)
})
