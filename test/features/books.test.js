import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, FONTS, near, PNG, times } from '../support/fixtures.js'
import { failureOf, navigation, placed, rows, textsIn, tight, typed, warningsOf, wordsIn } from '../support/flow.js'
import { picture, readGlyphs, readText, withPdfJs } from '../support/readers.js'

const { addPage, addSection, anchor, bookmark, heading, lineParts, linkArea, setFooter, setHeader, tableOfContents } =
  pdf

const SITE = 'https://example.com/'
const pages = (count) => times(count, () => addPage())
const texts = (...ops) => textsIn(typed(ops))
const read = (...ops) => navigation(typed(ops))
const footer = (say, options) => setFooter((page) => tight(say(page)), options)
const plainContents = (options) =>
  tableOfContents({ entry: ({ title, level, label }) => tight(`${title}/${level}/${label}`), ...options })

test('headers and footers are as wide as the body, and centred in their margins', (t) => {
  const ops = [setHeader(() => lineParts({ left: 'aa', center: 'bb', right: 'cc' })), footer(() => 'dd'), addPage()]
  placed(t, ops, { aa: [1, 20, 4], bb: [1, 144, 4], cc: [1, 268, 4], dd: [1, 20, 184] })
  t.deepEqual(warningsOf(ops), [])
  t.deepEqual(
    warningsOf(
      setHeader(() => rows('a', 2)),
      addPage(),
    ),
    ['overflow'],
  )
})

test('a background lies under the body and a foreground over it, from the corner of the page', (t) => {
  const band = (fill, x, width) => pdf.rect({ x, y: 0, width, height: 200, fill })
  const { at } = picture(
    typed(
      pdf.setForeground(() => band('blue', 100, 50)),
      pdf.setBackground(() => band('red', 0, 300)),
      band('lime', 50, 150),
    ),
  )
  near(t, [at(1, 1), at(99, 1), at(101, 1)], [255, 0, 0, 0, 255, 0, 0, 0, 255])
})

test('furniture has the style and unit of when it was set, and fonts that are added later', (t) => {
  const mark = pdf.withUnit(
    'in',
    pdf.setForeground(() => [pdf.text('a', { x: 1, y: 1 }), pdf.text('b', { x: 2, y: 2, font: 'F' })]),
  )
  const [a, b] = wordsIn(typed(mark, pdf.setFont('Times', { size: 20 }), pdf.addFont('F', FONTS.serif), addPage()))
  t.like([a, b], [{ x: 72, y: 72, size: 10, font: 'Courier' }, { font: 'DejaVuSerif' }])
})

test('furniture starts on an empty page, the next, or the one named, and null ends it', (t) => {
  const F = (options) => footer(() => 'F', options)
  t.deepEqual(texts(addPage(), F(), addPage()), ['F', 'F'])
  t.deepEqual(texts(tight('a'), F(), addPage()), ['a', 'F'])
  t.deepEqual(texts(F({ from: 2 }), pages(3)), ['', 'F', 'F'])
  t.deepEqual(texts(F(), tight('a'), setFooter(null), addPage()), ['a F', ''])
  t.deepEqual(warningsOf(tight('a'), F()), ['unused'])
})

test('furniture learns the number, count, label, section and blankness of its page', (t) => {
  const say = ({ number, count, label, section, blank }) =>
    [number, count, label, section.name, section.number, section.count, blank].join()
  const ops = [addSection({ name: 'front', numbering: 'lowerRoman' }), tight('a'), addPage(), tight('b')]
  t.deepEqual(texts(footer(say), ops, addSection({ name: 'main', numbering: 'arabic' })), [
    'a 1,3,i,front,1,2,false',
    'b 2,3,ii,front,2,2,false',
    '3,3,1,main,1,1,true',
  ])
})

test('furniture learns the first heading on its page, or the one that the page is under', (t) => {
  const ops = [heading('A'), heading('a', { level: 2 }), heading('B'), addPage(), tight('x'), addPage(), heading('C')]
  t.deepEqual(
    texts(
      footer(({ headings }) => `${headings[0]}:${headings[1] ?? '-'}`),
      ops,
    ),
    ['A a B A:a', 'x B:-', 'C C:-'],
  )
})

test('a header or footer cannot ask for a page', (t) => {
  for (const set of [setHeader, setFooter])
    for (const [op, name] of [
      [addPage(), 'addPage'],
      [addSection(), 'addSection'],
      [pdf.appendDoc(docOf(tight('b'))), 'appendDoc'],
    ])
      t.like(
        failureOf(
          set(() => op),
          tight('a'),
        ),
        { kind: 'layout', op: name, page: 1 },
      )
})

test('lineParts takes a style', (t) => {
  t.like(wordsIn(typed(lineParts({ right: 'a' }, { size: 20 }))), [{ x: 268, size: 20 }])
})

test("a watermark lies faintly along the page's diagonal, or at its own angle", (t) => {
  const marked = (options) =>
    typed(
      pdf.setForeground(() => pdf.watermark('DRAFT', options)),
      addPage(),
    )
  const slope = (options) => {
    const [[first, second]] = readGlyphs(marked(options))
    return (first.y - second.y) / (second.x - first.x)
  }
  near(t, [slope(), slope({ rotate: 45 })], [200 / 300, 1], 0.01)
  const darkest = picture(marked()).pixels.reduce((least, level) => Math.min(least, level))
  t.true(darkest > 128 && darkest < 255)
})

test('mirrored margins swap on even pages, for body and furniture', (t) => {
  const doc = pdf.seq(
    footer(() => 'f'),
    rows('a', 30),
  )(
    pdf.createDoc({
      format: [300, 200],
      unit: 'pt',
      margin: { top: 20, bottom: 20, left: 50, right: 10 },
      mirror: true,
    }),
  )
  near(
    t,
    readText(pdf.renderOrThrow(doc)).map(({ words }) => [...new Set(words.map(({ x }) => x))]),
    [50, 10, 50],
  )
})

test('a section starts a page unless the current one is blank, and takes page options', (t) => {
  t.deepEqual(texts(addPage(), addSection(), tight('a'), addSection(), tight('b')), ['a', 'b'])
  t.like(readText(typed(tight('a'), addSection({ format: [400, 100] }))), [{ width: 300 }, { width: 400, height: 100 }])
  t.deepEqual(texts(tight('a'), addSection({ startOn: 'odd' }), tight('b')), ['a', '', 'b'])
  t.deepEqual(texts(tight('a'), addSection({ startOn: 'even' }), tight('b')), ['a', 'b'])
})

test('labels run on or restart, and viewers show the printed ones', async (t) => {
  const sections = [
    [{ numbering: 'lowerRoman' }, 'i'],
    [{}, 'ii'],
    [{ numbering: 'upperRoman', start: 49 }, 'XLIX'],
    [{ numbering: 'arabic' }, '1'],
    [{ numbering: 'arabic' }, '2'],
    [{ prefix: 'A-' }, 'A-1'],
    [{ numbering: 'lowerAlpha', prefix: '' }, 'a'],
    // ISO 32000, 12.4.2: A to Z, and then AA to ZZ.
    [{ numbering: 'upperAlpha', start: 28 }, 'BB'],
    [{ numbering: 'none' }, ''],
  ]
  const bytes = typed(
    footer(({ label }) => `[${label}]`),
    sections.map(([options]) => [addSection(options), tight('x')]),
  )
  t.deepEqual(
    (await navigation(bytes)).labels,
    sections.map(([, label]) => label),
  )
  t.deepEqual(
    textsIn(bytes),
    sections.map(([, label]) => `x [${label}]`),
  )
})

const [link, at] = [SITE, { x: 50, y: 60 }]

// The link of a text is as high as its font size, in the middle of its line.
for (const [name, op, expected] of [
  ['a span', tight(['ab ', { text: 'cd', link }]), [38, 21, 50, 31]],
  ['a text', pdf.text('ab', { ...at, link }), [50, 52, 62, 62]],
  ['a cell', pdf.cell('a', { width: 40, height: 30, link }), [20, 20, 60, 50]],
  ['an image', pdf.image(PNG, { ...at, width: 80, link }), [50, 60, 130, 100]],
  ['a box', pdf.box({ padding: 5, link }, 'a'), [20, 20, 280, 42]],
  ['a stamp', pdf.stamp(tight('ab'), { ...at, scale: 2, link }), [50, 60, 74, 84]],
  ['an area', linkArea(link, { ...at, width: 7, height: 9 }), [50, 60, 57, 69]],
])
  test(`the link of ${name} covers it`, async (t) => {
    const { links } = await read(op)
    near(
      t,
      links.map(({ box }) => box),
      expected,
    )
    t.is(links[0].url, SITE)
  })

test('a link that wraps has a rectangle on each line', async (t) => {
  const { links } = await read(tight([`${'x'.repeat(38)} `, { text: 'abc defgh', link: SITE }]))
  near(
    t,
    links.map(({ box }) => box),
    [254, 21, 272, 31, 20, 33, 50, 43],
  )
})

const linksTo = (...targets) => targets.map((link) => tight('link', { link }))

test('links reach anchors before and after them, and the first of a name counts', async (t) => {
  const { links } = await read(
    anchor('a'),
    linksTo('#b'),
    addPage(),
    rows('x', 2),
    anchor('b'),
    linksTo({ anchor: 'a' }),
    anchor('a'),
    tight('y'),
  )
  t.deepEqual(
    links.map(({ to }) => to.slice(0, 4)),
    [
      [2, 'XYZ', 20, 156],
      [1, 'XYZ', 20, 180],
    ],
  )
})

test('an anchor moves with what follows it, and other files can name it', async (t) => {
  const bytes = typed(rows('a', 12), anchor('here'), pdf.keepTogether(rows('b', 2)))
  const found = await withPdfJs(bytes, async (file) => {
    const [ref, , x, y] = await file.getDestination('here')
    return [(await file.getPageIndex(ref)) + 1, x, y]
  })
  t.deepEqual(found, [2, 20, 180])
})

test('a zoom is a scale or a fit', async (t) => {
  const zooms = [1.5, 'page', 'width', 'height'].map((zoom) => ({ page: 2, zoom }))
  const { links } = await read(linksTo(...zooms, { anchor: 'a', zoom: 2 }), addPage(), anchor('a'), tight('a'))
  t.deepEqual(
    links.map(({ to }) => to.slice(0, 2).join()),
    ['2,XYZ', '2,Fit', '2,FitH', '2,FitV', '2,XYZ'],
  )
  t.deepEqual([links[0].to[4], links[4].to[4]], [1.5, 2])
})

test('a link leads to a page or anchor of another file', async (t) => {
  const { links } = await read(linksTo({ file: 'b.pdf', page: 3, zoom: 'page' }, { file: 'b.pdf', anchor: 'terms' }))
  // ISO 32000, 12.6.4.3: the pages of another file count from 0.
  t.deepEqual(
    links.map(({ url }) => url),
    ['b.pdf#[2,{"name":"Fit"}]', 'b.pdf#terms'],
  )
})

test("pageOf is the label of the anchor's page, and a link to it", async (t) => {
  const bytes = typed(
    tight(['see ', { pageOf: 'a' }]),
    addSection({ numbering: 'lowerRoman', start: 4 }),
    heading('A', { anchor: 'a' }),
  )
  t.deepEqual(textsIn(bytes), ['see iv', 'A'])
  const { links } = await navigation(bytes)
  near(
    t,
    links.map(({ box, to }) => [box, to[0]]),
    [44, 21, 56, 31, 2],
  )
})

test('a link to a missing anchor names it and the nearest, and one to a missing page fails too', (t) => {
  for (const op of [linksTo('#trems'), tight([{ pageOf: 'trems' }])]) {
    const { kind, message } = failureOf(op, anchor('prices'), anchor('terms'), anchor('index'), tight('a'))
    t.is(kind, 'link')
    t.regex(message, /trems.*terms/)
    t.notRegex(message, /prices|index/)
  }
  t.like(failureOf(linksTo({ page: 2 })), { kind: 'link', page: 1 })
})

const chapters = [
  [addPage(), heading('A'), heading('B', { level: 2, outline: 'Bé' }), heading('C', { outline: false })],
  [
    addPage(),
    heading('D', { level: 3 }),
    heading('E', { level: 4 }),
    bookmark('F'),
    bookmark('G', { level: 2, listed: false }),
    tight('x'),
  ],
]

test('headings and bookmarks make the outline', async (t) => {
  t.deepEqual((await read(chapters)).outline, [
    ['A', 1, ['Bé', 1, ['D', 2, ['E', 2]]]],
    ['F', 2, ['G', 2]],
  ])
})

test('contents list three levels or those asked for, before or after their headings', (t) => {
  t.is(texts(tight('T'), plainContents(), chapters)[0], 'T A/1/2 Bé/2/2 D/3/3 F/1/3')
  t.is(texts(chapters, addPage(), plainContents({ levels: 1 }))[2], 'A/1/1 F/1/2')
})

test('an entry has a leader, a label at the right, its own style and a link', async (t) => {
  const book = (options) => typed(tableOfContents(options), addPage(), heading('A', { font: 'Times' }))
  t.regex(textsIn(book())[0], /^A ?(\. ){10,}\.? ?2$/)
  t.regex(textsIn(book({ leader: '_' }))[0], /^A ?_{20,} ?2$/)
  const [{ chars }] = readText(book({ size: 8 }))
  near(t, [chars[0].x, chars[0].size, chars.at(-1).right], [20, 8, 280])
  t.regex(chars[0].font, /^Courier/)
  for (const options of [{}, { entry: ({ title, link }) => tight(title, { link }) }])
    t.like((await navigation(book(options))).links, [{ page: 1, to: [2, 'XYZ', 20, 180] }])
})

test('titles in other scripts need fallback fonts in the contents', (t) => {
  const [font, book] = [pdf.addFont('F', FONTS.sans), [plainContents(), addPage(), heading('Ж', { font: 'F' })]]
  t.is(failureOf(font, book).kind, 'glyph')
  t.is(texts(font, pdf.setFallbackFonts(['F']), book)[0], 'Ж/1/2')
})

test('queries see empty contents, and withDoc is asked again when they are filled', (t) => {
  const marks = times(13, (i) => bookmark(`m${i}`))
  const ops = [
    tight('T'),
    plainContents({ spaceAfter: 0 }),
    pdf.withDoc((doc) => tight(`on${pdf.pageCount(doc)}`)),
    marks,
    tight('x'),
  ]
  t.like(pdf.cursor(docOf(courier, ops)), { page: 1, y: 56 })
  placed(t, ops, { on2: [2, 20, 32] })
  t.deepEqual(warningsOf(ops), [])
})

test('page numbers that never stand still are a warning', (t) => {
  // The entry is long when its heading is on page 1, which moves the heading to page 2, where the entry is short.
  const entry = ({ label }) => rows('a', label === '1' ? 14 : 1)
  t.deepEqual(warningsOf(tableOfContents({ entry }), heading('A')), ['unsettled'])
})

test('a link can fit what is drawn on its page', async (t) => {
  const area = { x: 20, y: 20, width: 10, height: 10 }
  const areas = ['content', 'contentWidth', 'contentHeight'].map((zoom) => linkArea({ anchor: 'here', zoom }, area))
  const { links } = await navigation(typed(areas, anchor('here'), tight('a')))
  t.deepEqual(
    links.map(({ to }) => to),
    [
      [1, 'FitB'],
      [1, 'FitBH', 180],
      [1, 'FitBV', 20],
    ],
  )
})
