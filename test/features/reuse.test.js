import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, FONTS, MM, near, times } from '../support/fixtures.js'
import {
  failureOf,
  navigation,
  numbered,
  placed,
  rows,
  textsIn,
  tight,
  typed,
  warningsOf,
  wordsIn,
} from '../support/flow.js'
import { dictionaries, readGlyphs, readGraphics, readText, withPdfJs } from '../support/readers.js'

const { addFont, addPage, anchor, appendDoc, bookmark, box, heading, measure, onPage, split, stamp } = pdf

const part = (...ops) => docOf(courier, ops)
const texts = (...ops) => textsIn(typed(ops))
const footer = (name) => pdf.setFooter(({ label, count }) => tight(`${name}${label}/${count}`))
const contents = pdf.tableOfContents({ entry: ({ title, label }) => tight(`${title}:${label}`) })
const count = (bytes, pattern) => dictionaries(bytes).filter((source) => pattern.test(source)).length
const jumps = async (...ops) => (await navigation(typed(ops))).links.map(({ page, to }) => [page, to[0]])
const ab = part(tight('a'), addPage(), tight('b'))

test('appendDoc adds pages in any order, and what follows starts a new page', (t) => {
  t.deepEqual(texts(tight('x'), appendDoc(ab), tight('y')), ['x', 'a', 'b', 'y'])
  t.deepEqual(texts(appendDoc(ab, { pages: [2, 1, 2] })), ['b', 'a', 'b'])
  t.deepEqual(texts(tight('x'), appendDoc(ab, { startOn: 'odd' })), ['x', '', 'a', 'b'])
  t.deepEqual(texts(tight('x'), appendDoc(ab, { startOn: 'even' })), ['x', 'a', 'b'])
  t.like(failureOf(appendDoc(ab, { pages: [3] })), { kind: 'argument', op: 'appendDoc' })
})

test("a part keeps its furniture or takes the host's, with numbers that run on or restart", async (t) => {
  const host = [footer('H'), tight('x')]
  t.deepEqual(texts(host, appendDoc(part(footer('P'), tight('a'))), tight('y')), ['x H1/3', 'a P2/3', 'y H3/3'])
  t.deepEqual(texts(host, appendDoc(ab)), ['x H1/3', 'a H2/3', 'b H3/3'])
  const restarted = typed(host, appendDoc(ab, { restart: true }))
  t.deepEqual(textsIn(restarted), ['x H1/3', 'a H1/3', 'b H2/3'])
  t.deepEqual((await navigation(restarted)).labels, ['1', '1', '2'])
})

test('a part keeps its format and style, and so does the host', (t) => {
  const other = tight('a')(pdf.createDoc({ format: [100, 50], margin: 5 }))
  const pages = readText(typed(appendDoc(other), tight('x')))
  near(
    t,
    pages.map(({ width, words }) => [width, words[0].size]),
    [100 * MM, 12, 300, 10],
  )
})

test('appending is associative when all parts have furniture, or none has', (t) => {
  for (const furnished of [true, false]) {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => part(furnished && footer(name), tight(name)))
    const expected = furnished ? ['a a1/3', 'b b2/3', 'c c3/3'] : ['a', 'b', 'c']
    for (const whole of [appendDoc(c)(appendDoc(b)(a)), appendDoc(appendDoc(c)(b))(a)])
      t.deepEqual(textsIn(pdf.renderOrThrow(whole)), expected)
  }
})

test("a part's contents list its own headings with the numbers of the whole, and the host's list all", async (t) => {
  const chapter = part(contents, addPage(), heading('P'))
  const bytes = typed(contents, addPage(), heading('H'), appendDoc(chapter))
  t.deepEqual(textsIn(bytes), ['H:2 P:4', 'H', 'P:4', 'P'])
  t.deepEqual((await navigation(bytes)).outline, [
    ['H', 2],
    ['P', 4],
  ])
  t.deepEqual(texts(tight('x'), appendDoc(chapter, { pages: [1, 2] })), ['x', 'P:2', 'P'])
})

test("a part's links find its own anchors and pages first, and the host can link to the part", async (t) => {
  const links = ['#both', { page: 2 }, '#host'].map((link) => tight('a', { link }))
  const other = part(links, addPage(), anchor('both'), anchor('part'), tight('b'))
  t.deepEqual(await jumps(anchor('both'), anchor('host'), tight('x', { link: '#part' }), appendDoc(other)), [
    [1, 3],
    [2, 3],
    [2, 3],
    [2, 1],
  ])
})

test('a link to a page that is left out is dropped with a warning', async (t) => {
  const other = part(
    tight('a', { link: { page: 2 } }),
    tight('a', { link: { page: 3 } }),
    addPage(),
    addPage(),
    tight('c'),
  )
  const selection = appendDoc(other, { pages: [3, 1] })
  t.deepEqual(await jumps(selection), [[2, 1]])
  t.deepEqual(warningsOf(selection), ['link'])
})

test("a part's fonts become the host's, unless it has one of that name", (t) => {
  const other = appendDoc(part(addFont('F', FONTS.serif), tight('a', { font: 'F' })))
  const fonts = (...ops) => wordsIn(typed(ops, tight('x', { font: 'F' }))).map(({ font }) => font)
  t.deepEqual(fonts(other), ['DejaVuSerif', 'DejaVuSerif'])
  t.deepEqual(fonts(addFont('F', FONTS.sans), other), ['DejaVuSerif', 'DejaVuSans'])
})

test('a font that the host and its parts each add is embedded once', (t) => {
  const own = (font, word) => [addFont(font, FONTS.serif.slice()), tight(word, { font })]
  const bytes = typed(own('F', 'abc'), appendDoc(part(own('F', 'def'))), appendDoc(part(own('G', 'ghi'))))
  t.is(count(bytes, /\/FontFile2/), 1)
  t.deepEqual(textsIn(bytes), ['abc', 'def', 'ghi'])
})

test("the host's metadata wins", async (t) => {
  const bytes = typed(
    pdf.setMetadata({ title: 'Host' }),
    appendDoc(part(pdf.setMetadata({ title: 'Part' }), tight('a'))),
  )
  t.is((await withPdfJs(bytes, (file) => file.getMetadata())).info.Title, 'Host')
})

const tile = box({ width: 40, height: 20, fill: 'red' }, 'ab')

test('a stamp stands at a point or in the flow, scaled and aligned', (t) => {
  const drawn = (...ops) => readGraphics(typed(ops)).map((page) => page.map(({ box }) => box))
  near(t, drawn(stamp(tile, { x: 100, y: 50, scale: 2 })), [100, 50, 180, 90])
  near(t, drawn(rows('a', 2), stamp(tile, { width: 20, align: 'right' })), [260, 44, 280, 54])
  placed(t, [rows('a', 12), stamp(tile)], { ab: [2, 20, 20] })
  placed(t, [stamp(tile, { x: 100, y: 50 }), tight('x')], { x: [1, 20, 20] })
})

test('a stamp turns against the clock', (t) => {
  const [[a, b]] = readGlyphs(typed(stamp(tile, { x: 100, y: 100, rotate: 90 })))
  near(t, [b.x - a.x, b.y - a.y], [0, -6])
})

test('a page of a Doc is a stamp', (t) => {
  const words = wordsIn(typed(stamp(ab, { page: 2, width: 150, x: 100, y: 50 })))
  t.like(words, [{ text: 'b', x: 110, y: 64.5, size: 5 }])
  t.like(failureOf(stamp(ab, { page: 3 })), { kind: 'argument', op: 'stamp' })
})

test('a stamp is stored once, however often and at whatever size it is used', (t) => {
  for (const source of [tile, part(tight('ab'))]) {
    const bytes = typed(times(4, (i) => [addPage(), stamp(source, { x: 10 * i, y: 0, scale: 1 / (i + 1) })]))
    t.is(count(bytes, /\/Subtype\s*\/Form/), 1)
    t.deepEqual(textsIn(bytes), ['ab', 'ab', 'ab', 'ab'])
  }
})

test("a stamp's links work, but for those to its own pages, and it brings no headings or anchors", async (t) => {
  const content = [tight('ab', { link: 'https://example.com/' }), heading('H', { anchor: 'h' }), bookmark('B')]
  for (const [source, box] of [
    [content, [100, 50.5, 106, 55.5]],
    [part(content, tight('c', { link: { page: 1 } })), [110, 60.5, 116, 65.5]],
  ]) {
    const op = stamp(source, { x: 100, y: 50, scale: 0.5 })
    const { links, outline } = await navigation(typed(op))
    near(
      t,
      links.map((link) => link.box),
      box,
    )
    t.deepEqual([links[0].url, outline], ['https://example.com/', []])
    t.is(failureOf(op, tight('x', { link: '#h' })).kind, 'link')
  }
})

test('onPage draws over an earlier or a later page', (t) => {
  const over = (page) => onPage(page, pdf.text(`on${page}`, { x: 100, y: 109 }))
  const ops = [over(2), tight('a'), addPage(), tight('b'), over(1)]
  placed(t, ops, { on1: [1, 100, 100], on2: [2, 100, 100] })
  t.deepEqual(
    wordsIn(typed(ops)).map(({ text }) => text),
    ['a', 'on1', 'b', 'on2'],
  )
})

test('measure gives the room that is drawn, as if no page ended', (t) => {
  const size = (op, doc = part()) => {
    const { width, height } = measure(op)(doc).right
    return [width, height]
  }
  for (const [content, options, width, height] of [
    [tight('abcd\nab'), { width: 'fit' }, 34, 34],
    [pdf.list(['a', 'b'], { indent: 20, gap: 4 }), { width: 'fit' }, 36, 38],
    [pdf.columns({}, rows('a', 6)), { width: 200 }, 200, 46],
  ]) {
    const op = box({ padding: 5, fill: 'red', ...options }, content)
    near(t, size(op), [width, height])
    near(t, readGraphics(typed(op))[0][0].box, [20, 20, 20 + width, 20 + height])
  }
  near(t, size(rows('a', 30)), [18, 360])
  near(t, size(rows('a', 30), courier(pdf.createDoc())), [18 / MM, 360 / MM])
  t.is(measure(tight('Ж'))(part()).left.kind, 'glyph')
})

// Four letters and a space are 30 wide.
const story = tight(times(20, (i) => `w${101 + i}`).join(' '))

test('split gives what fits, and a rest that flows at the width that it finds', (t) => {
  const { fitted, rest } = split(story, { width: 60, height: 36 })(part()).right
  placed(t, [fitted, addPage(), rest], {
    w102: [1, 50, 20],
    w106: [1, 50, 44],
    w107: [2, 20, 20],
    w114: [2, 230, 20],
    w115: [2, 20, 32],
  })
})

test('a rest can be split again, until nothing is left', (t) => {
  const frames = []
  for (let rest = rows('a', 7); rest && frames.length < 5;) {
    const parts = split(rest, { width: 60, height: 36 })(part()).right
    frames.push([addPage(), parts.fitted])
    rest = parts.rest
  }
  t.deepEqual(texts(frames), ['a1 a2 a3', 'a4 a5 a6', 'a7'])
})

test('both parts keep the style of the Doc that they were split in', (t) => {
  const { fitted, rest } = split(rows('a', 4), { width: 60, height: 24 })(part()).right
  const words = wordsIn(typed(pdf.setFont('Times', { size: 20 }), fitted, rest))
  t.deepEqual(
    words.map(({ text, font, size }) => [text, font, size]),
    numbered('a', 4).map((word) => [word, 'Courier', 10]),
  )
})

test('a split too low for one line fails', (t) => {
  const { kind, message } = split(story, { width: 60, height: 11 })(part()).left
  t.is(kind, 'layout')
  t.regex(message, /12pt.*split.*11pt/)
})
