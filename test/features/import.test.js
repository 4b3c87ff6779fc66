import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import { importedPage, importPages } from 'foldpdf/import'
import { encrypt } from 'foldpdf/secure'
import { PDFDocument, StandardFonts } from 'pdf-lib'
import { FONTS, PNG } from '../support/fixtures.js'
import {
  assertSame,
  copyOf,
  deflated,
  difference,
  inPoints,
  looks,
  onePage,
  opened,
  pdfOf,
  rawPdf,
  sourceText,
  stream,
} from '../support/imports.js'
import { dictionaries, pageTexts, picture, readText, withPages, withPdfJs } from '../support/readers.js'

import { decrypted } from '../support/secure.js'

const { addPage, heading, paragraph, text } = pdf

const bookBytes = pdfOf(
  pdf.setMetadata({ title: 'Büchlein', author: 'Редакция', created: new Date('2026-03-01T09:00:00Z') }),
  [
    heading('One'),
    paragraph([{ text: 'onwards', link: '#end' }]),
    paragraph([{ text: 'web', link: 'https://example.com/a?b' }]),
  ],
  [addPage(), heading('Two', { level: 2 }), pdf.image(PNG)],
  [
    addPage({ format: [300, 200] }),
    pdf.addFont('Sans', FONTS.sans),
    pdf.anchor('end'),
    heading('Three', { font: 'Sans' }),
  ],
)
const book = await opened(bookBytes)
const small = await opened(rawPdf(onePage()))

const words = (bytes) => pageTexts(bytes).map((page) => page.trim().split(/\s+/).join(' '))
const sizes = (bytes) => readText(bytes).map(({ width, height }) => [width, height].map(Math.round))
const messages = (...ops) =>
  pdf
    .warnings(inPoints(...ops))
    .map(({ message }) => message)
    .join('\n')
const count = (bytes, pattern) => dictionaries(bytes).filter((one) => pattern.test(one)).length
const near = (t, actual, expected) =>
  t.deepEqual(
    actual.map((one) => Math.round(one) + 0),
    expected,
  )

/** Each entry as "title:page", with the entries below it. */
const outline = (bytes) => {
  const flat = (items = []) =>
    items.flatMap(({ title, page, down }) => [`${title}:${page + 1}`, ...(down ? [flat(down)] : [])])
  return withPages(bytes, (_, file) => flat(file.loadOutline() ?? []))[0]
}

const links = (bytes) =>
  withPages(bytes, (page, file) =>
    page.getLinks().map((link) => (link.isExternal() ? link.getURI() : file.resolveLink(link) + 1)),
  )

const annotations = (bytes, page = 1) => withPdfJs(bytes, async (file) => (await file.getPage(page)).getAnnotations())

test('a source tells its pages, metadata and outline, and is frozen', (t) => {
  t.like(book, { pageCount: 3, encrypted: false, repairs: [] })
  t.like(book.metadata, { title: 'Büchlein', author: 'Редакция', created: '2026-03-01T09:00:00.000Z' })
  t.deepEqual(book.outline, [
    { title: 'One', page: 1, children: [{ title: 'Two', page: 2, children: [] }] },
    { title: 'Three', page: 3, children: [] },
  ])
  t.like(book.pages[2], {
    width: 300,
    height: 200,
    rotation: 0,
    boxes: { media: [0, 0, 300, 200], trim: [0, 0, 300, 200] },
  })
  t.throws(() => (book.pages[0].boxes.media[0] = 1), { instanceOf: TypeError })
})

test('dates count in their zones, and the catalog can raise the version', async (t) => {
  const objects = {
    ...onePage({ catalog: '/Version/2.0' }),
    6: "<</ModDate(D:20240229233000-05'30')/CreationDate(D:1999)/Title(\\240 5)>>",
  }
  const source = await opened(rawPdf(objects, { trailer: '/Info 6 0 R' }))
  t.deepEqual(source.metadata, {
    title: '€ 5',
    created: '1999-01-01T00:00:00.000Z',
    modified: '2024-03-01T05:00:00.000Z',
  })
  t.regex(sourceText(pdfOf(importPages(source))), /^%PDF-2\.0/)
  t.like(pdf.render(inPoints(importPages(source)), { maxVersion: '1.7' }).left, { kind: 'version' })
})

test('a copy looks the same, and is the same each time, whatever happens to the bytes', async (t) => {
  const bytes = Buffer.from(bookBytes)
  const opening = opened(bytes)
  bytes.fill(0)
  const copy = pdfOf(importPages(await opening))
  assertSame(t, copy, bookBytes, { levels: 2 })
  pdfOf(importedPage(book), importPages(book, { pages: [3] }))
  t.deepEqual(pdfOf(importPages(book)), copy)
  t.not(
    pdf.snapshot(inPoints(importPages(small))),
    pdf.snapshot(inPoints(importPages(await opened(rawPdf(onePage({ content: '' })))))),
  )
})

test('links, bookmarks and names follow merging, selecting and reordering', (t) => {
  const merged = pdfOf(heading('Cover'), [book, book].map(importPages))
  t.deepEqual(outline(merged), ['Cover:1', 'One:2', ['Two:3'], 'Three:4', 'One:5', ['Two:6'], 'Three:7'])
  t.deepEqual(links(merged), [[], [4, 'https://example.com/a?b'], [], [], [7, 'https://example.com/a?b'], [], []])

  const turned = pdfOf(importPages(book, { pages: [3, 2, 1, 3] }))
  t.deepEqual(words(turned), ['Three', 'Two', 'One onwards web', 'Three'])
  t.deepEqual(outline(turned), ['Three:1', 'Two:2', 'One:3'])
  t.is(links(turned)[2][0], 1)

  const first = importPages(book, { pages: [1], outline: false })
  t.deepEqual([links(pdfOf(first)), outline(pdfOf(first))], [[['https://example.com/a?b']], []])
  t.regex(messages(first), /^importPages, page 1: A link to a place that is not among/)

  const appended = pdfOf(paragraph('Cover'), pdf.appendDoc(inPoints(importPages(book)), { pages: [3, 1] }))
  t.deepEqual([links(appended)[2][0], outline(appended)], [2, ['Three:2', 'One:3']])
})

test("the document's own links, anchors and contents take imported pages for its own", (t) => {
  const toEnd = paragraph([{ text: 'end', link: '#end' }])
  t.deepEqual(links(pdfOf(toEnd, importPages(book)))[0], [4])
  t.deepEqual(links(pdfOf(toEnd, importPages(book), pdf.anchor('end'), paragraph('Own')))[0], [5])
  const listed = pdfOf(pdf.tableOfContents(), importPages(book), pdf.bookmark('Annex'), importPages(small))
  t.regex(words(listed)[0], /One[ .]*2 Two[ .]*3 Three[ .]*4/)
  t.deepEqual([links(listed)[1][0], outline(listed).at(-1)], [4, 'Annex:5'])
})

test('an outline keeps an order that is not that of the pages, and its groups', async (t) => {
  const bytes = rawPdf({
    ...onePage({ catalog: '/Outlines 7 0 R/Dests<</last[6 0 R/Fit]>>' }),
    2: '<</Type/Pages/Kids[3 0 R 6 0 R]/Count 2/MediaBox[0 0 300 200]>>',
    6: '<</Type/Page/Parent 2 0 R>>',
    7: '<</First 8 0 R>>',
    8: '<</Title(Figures)/First 9 0 R/Next 10 0 R>>',
    9: '<</Title(Plan)/A<</S/GoTo/D/last>>>>',
    10: '<</Title(Start)/Dest[3 0 R/XYZ null null 0]>>',
  })
  const source = await opened(bytes)
  const once = ['Figures:2', ['Plan:2'], 'Start:1']
  t.deepEqual(outline(pdfOf(importPages(source), importPages(source))), [...once, 'Figures:4', ['Plan:4'], 'Start:3'])
})

test('only what the chosen pages use is copied, and only once', async (t) => {
  const [fonts, images] = [/FontFile2/, /Subtype ?\/Image/]
  const having = (...ops) => [fonts, images].map((pattern) => count(pdfOf(...ops), pattern))
  const perImage = count(bookBytes, images)
  t.deepEqual(having(importPages(book, { pages: [1] })), [0, 0])
  t.deepEqual(having(importPages(book, { pages: [2] })), [0, perImage])
  t.deepEqual(having(importPages(book), importPages(await opened(bookBytes)), importedPage(book, { page: 3 })), [
    1,
    perImage,
  ])
  t.is(count(pdfOf(importPages(book, { pages: [1] })), /Type ?\/Page\b/), 1)

  // A stamp is a form that shares the resources of all pages.
  const stamped = await opened(pdfOf(pdf.stamp(paragraph('Paid')), addPage(), pdf.image(PNG)))
  t.deepEqual(having(importPages(stamped, { pages: [1] })), [0, 0])
  t.deepEqual(words(pdfOf(importPages(stamped, { pages: [1] }))), ['Paid'])
})

test('an image that a page only lists stays behind, also if the whole file is taken', async (t) => {
  const image = stream('x', '/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray')
  const hasImage = async (content) => {
    const copy = await copyOf(rawPdf({ ...onePage({ content, resources: '/XObject<</I 6 0 R>>' }), 6: image }))
    return sourceText(copy).includes('/Image')
  }
  t.deepEqual([await hasImage('/I Do'), await hasImage('')], [true, false])
})

test('names, numbers and borrowed resources come through exactly', async (t) => {
  const image = 'BI /W 6 /H 1 /BPC 8 /CS /G ID (Q EI\xFF\nEI'
  const bytes = rawPdf({
    ...onePage({
      content: `q 50 0 0 20 0 0 cm ${image} Q /#cb#ce Do /__proto__ Do`,
      resources: '/XObject<</#CB#CE 6 0 R/#BA#DA 7 0 R/__proto__ 8 0 R>>',
    }),
    6: stream(
      'BT /F 40000 Tf 9000 90000 Td (Borrowed) Tj ET',
      '/Subtype/Form/BBox[0 0 900000 900000]/Matrix[.00048828125 0 0 .00048828125 0 0]',
    ),
    7: stream('0 0 300 200 re f', '/Subtype/Form/BBox[0 0 300 200]'),
    8: stream('200 150 30 30 re f', '/Subtype/Form/BBox[0 0 300 200]'),
  })
  const copy = await copyOf(bytes)
  assertSame(t, copy, bytes)
  t.deepEqual(words(copy), ['Borrowed'])
  t.is(count(copy, /Subtype ?\/Form/), 2)
})

test('page contents are copied, not compressed anew', async (t) => {
  const content = deflated('BT /F 20 Tf 50 100 Td (Original) Tj ET '.repeat(20))
  const source = await opened(rawPdf({ ...onePage(), 4: content }))
  for (const ops of [importPages(source), [importPages(source), text('On', { x: 9, y: 20 })], importedPage(source)])
    t.true(sourceText(pdfOf(ops)).includes(content.slice(content.indexOf('stream'))))
})

for (const rotation of [0, 90, 180, -90])
  test(`drawing is upright on a cropped page with large units that is turned by ${rotation}°`, async (t) => {
    const link =
      '/Annots[<</Subtype/Link/Rect[50 95 120 115]/Border[0 0 2]/C[1 0 0]/A<</S/URI/URI(https://example.com)>>>>]'
    const bytes = rawPdf(onePage({ page: `/Rotate ${rotation}/CropBox[280 190 20 40]/UserUnit 2${link}` }))
    const source = await opened(bytes)
    const size = rotation % 180 ? [300, 520] : [520, 300]
    t.deepEqual([source.pages[0].width, source.pages[0].height], size)
    const copy = pdfOf(importPages(source))
    assertSame(t, copy, bytes)
    const [[ours], [theirs]] = [await annotations(copy), await annotations(bytes)]
    for (const key of ['rect', 'color', 'borderStyle', 'url']) t.deepEqual(ours[key], theirs[key])

    const [page] = readText(pdfOf(importPages(source), text('Stamp', { x: 30, y: 40, size: 10 })))
    const stamp = page.words.find((word) => word.text === 'Stamp')
    // Helvetica's widths for these letters add up to 2890.
    near(t, [stamp.x, stamp.y, stamp.right, stamp.size], [30, 40, 59, 10])

    const placed = pdfOf(addPage({ format: size }), importedPage(source, { x: 0, y: 0 }))
    t.true(difference(looks(placed)[0], looks(bytes)[0]) <= 2)
    const bounds = (file) => withPages(file, (one) => one.getLinks()[0].getBounds())[0].map(Math.round)
    t.deepEqual(bounds(placed), bounds(bytes))
  })

for (const [name, content] of Object.entries({
  'a matrix that it never undoes': '0.5 0 0 0.5 0 0 cm 1 0 0 rg',
  'too few Q': 'q 0 0 200 120 re W n q 0.5 0 0 0.5 0 0 cm',
  'too many Q': '0.5 0 0 0.5 0 0 cm Q Q',
  'Q in strings and comments': 'q 0.5 0 0 0.5 0 0 cm /Span<</Alt(Q \\) (Q))>>BDC % Q\n',
}))
  test(`content with ${name} moves neither itself nor what is drawn over it`, async (t) => {
    const bytes = rawPdf(onePage({ content: `${content} BT /F 20 Tf 50 100 Td (Original) Tj` }))
    const source = await opened(bytes)
    for (const base of [importPages(source), [addPage({ format: [300, 200] }), importedPage(source, { x: 0, y: 0 })]]) {
      const copy = pdfOf(base, pdf.rect({ x: 250, y: 10, width: 20, height: 20, fill: 'blue' }))
      const [original] = readText(copy)[0].words
      near(t, [original.x, original.y], [25, 150])
      t.deepEqual(picture(copy).at(260, 20), [0, 0, 255])
    }
  })

const FLOWING = {
  paragraph: paragraph('Next', { align: 'right' }),
  heading: [pdf.anchor('next'), heading('Next')],
  write: pdf.write('Next'),
  cell: pdf.cell('Next', { width: 'fill', align: 'right' }),
  image: pdf.image(PNG, { width: '100%', height: 20 }),
  table: pdf.table([['Next', 'Row']]),
  'table in steps': [pdf.startTable(), pdf.addRows([['Next', 'Row']]), pdf.endTable()],
  report: pdf.report([{ a: 'Next' }], { columns: [{ key: 'a' }] }),
  columns: pdf.columns({ count: 2 }, paragraph('Next')),
  box: pdf.box({ border: 1 }, paragraph('Next')),
  keep: pdf.keepTogether(paragraph('Next', { align: 'center' })),
  'new page': [addPage(), paragraph('Next')],
  section: [pdf.addSection(), paragraph('Next')],
  document: pdf.appendDoc(inPoints(paragraph('Next'))),
  'unbroken text': [pdf.setAutoPageBreak(false), paragraph('Next')],
}

for (const [name, ops] of Object.entries(FLOWING))
  test(`a ${name} after imported pages starts a page as it would a document`, (t) => {
    const [pages, [alone]] = [looks(pdfOf(importPages(small), ops), { scale: 0.5 }), looks(pdfOf(ops), { scale: 0.5 })]
    t.deepEqual(
      pages.map(({ text }) => text.trim()),
      ['Original', alone.text.trim()],
    )
    t.is(difference(pages[1], alone), 0)
  })

test('no page is left blank, unless a side is asked for', (t) => {
  t.deepEqual(
    sizes(pdfOf(addPage(), importPages(small), addPage(), importPages(small), importPages(small, { pages: [] }))),
    [
      [300, 200],
      [300, 200],
    ],
  )
  t.is(pdf.pageCount(inPoints(importPages(book))), 3)
  t.deepEqual(sizes(pdfOf(paragraph('One'), importPages(small, { startOn: 'odd' }))), [
    [595, 842],
    [595, 842],
    [300, 200],
  ])
  t.deepEqual(words(pdfOf(importPages(small), pdf.setCursor({ y: 70 }), paragraph('Filled in'))), [
    'Original Filled in',
  ])
})

test('furniture reaches imported pages: the background under them, and all else over them', async (t) => {
  const opaque = await opened(rawPdf(onePage({ content: '1 g 0 0 150 200 re f' })))
  const square = (y, fill) => () => pdf.rect({ x: 140, y, width: 20, height: 20, fill })
  const bytes = pdfOf(
    pdf.setBackground(square(0, 'red')),
    pdf.setHeader(square(20, 'blue')),
    pdf.setFooter(({ number, count }) => paragraph(`${number} of ${count}`)),
    pdf.setForeground(() => pdf.watermark('Copy')),
    [opaque, small].map(importPages),
    pdf.onPage(1, text('First', { x: 9, y: 90 })),
  )
  t.deepEqual(words(bytes), ['1 of 2 First Copy', 'Original 2 of 2 Copy'])
  const { at } = picture(bytes)
  t.deepEqual(
    [at(145, 10), at(155, 10), at(145, 30)],
    [
      [255, 255, 255],
      [255, 0, 0],
      [0, 0, 255],
    ],
  )
})

test('a page that is smaller than the margins takes a footer, and a stamped copy can be stamped again', async (t) => {
  const tiny = await opened(rawPdf(onePage({ page: '/MediaBox[0 0 40 40]', content: '' })))
  const once = pdfOf(
    pdf.setFooter(() => paragraph('1', { size: 5 })),
    importPages(tiny),
  )
  t.deepEqual(words(pdfOf(importPages(await opened(once)), text('2', { x: 2, y: 12 }))), ['1 2'])
})

test('a background is stored once, and a placed page is fitted as an image is', (t) => {
  const letters = pdfOf(
    pdf.setBackground(() => importedPage(small, { x: 0, y: 0 })),
    paragraph('A'),
    addPage(),
    paragraph('B'),
  )
  t.deepEqual(words(letters), ['Original A', 'Original B'])
  t.is(count(letters, /Subtype ?\/Form/), 1)
  const [word] = readText(pdfOf(importedPage(small, { x: 10, y: 20, width: 150, height: 300, fit: 'contain' })))[0]
    .words
  near(t, [word.x, word.y, word.size], [10 + 25, 20 + 100 + 50, 10])
  const stamped = pdfOf(pdf.stamp(inPoints(importPages(small), text('Over', { x: 9, y: 20 })), { x: 0, y: 0 }))
  t.deepEqual(words(stamped), ['Original Over'])
})

test('a stream of imported pages gives the same pages', async (t) => {
  const start = inPoints(pdf.setFooter(({ number, count }) => paragraph(`${number} of ${count}`)))
  const steps = [importPages(book), text('On it', { x: 9, y: 20 }), paragraph('After'), importPages(small)]
  const streamed = await buffer(pdf.renderStream(start, steps))
  assertSame(t, streamed, pdf.renderOrThrow(pdf.seq(steps)(start)))
  t.is(links(streamed)[0][0], 3)
})

const annotated = rawPdf({
  ...onePage({ page: '/Annots[9 0 R 6 0 R 7 0 R 10 0 R]' }),
  6: '<</Type/Annot/Subtype/Highlight/P 3 0 R/F 4/Rect[50 95 120 115]/QuadPoints[50 115 120 115 50 95 120 95]/C[1 1 0]/Contents(Mark)/Popup 10 0 R>>',
  7: '<</Type/Annot/Subtype/Stamp/Rect[200 20 260 50]/AP<</N 8 0 R>>>>',
  8: stream('0 0 1 rg 0 0 10 10 re f', '/Subtype/Form/BBox[0 0 10 20]/Matrix[0 1 -1 0 0 0]'),
  9: '<</Type/Annot/Subtype/Text/Rect[10 10 30 30]/Contents(Reply)/IRT 6 0 R>>',
  10: '<</Type/Annot/Subtype/Popup/Rect[150 100 250 150]/Parent 6 0 R>>',
})

test('annotations stay what they are, with their replies, on each copy of a page', async (t) => {
  assertSame(t, await copyOf(annotated), annotated)
  const twice = pdfOf(importPages(await opened(annotated), { pages: [1, 1] }))
  for (const page of [1, 2]) {
    const all = Object.fromEntries((await annotations(twice, page)).map((one) => [one.subtype, one]))
    t.deepEqual(Object.keys(all).sort(), ['Highlight', 'Popup', 'Stamp', 'Text'])
    t.deepEqual([all.Text.inReplyTo, all.Popup.contentsObj.str], [all.Highlight.id, 'Mark'])
    t.deepEqual([...all.Highlight.quadPoints], [50, 115, 120, 115, 50, 95, 120, 95])
  }
  t.is(count(twice, /Type ?\/Page\b/), 2)
})

test('a placed page has the appearances of its annotations, and warns of those without', async (t) => {
  const placed = importedPage(await opened(annotated), { x: 0, y: 0 })
  const [{ at }, original] = [picture(pdfOf(placed)), looks(annotated)[0].pixels]
  t.deepEqual(
    [at(215, 165), at(245, 165)],
    [
      [255, 255, 255],
      [0, 0, 255],
    ],
  )
  t.true(original[165 * 300 + 215] > original[165 * 300 + 245])
  t.regex(messages(placed), /An annotation without an appearance is left out/)
})

test('filled fields look the same, and a warning says that the form is gone', async (t) => {
  const file = await PDFDocument.create()
  const [page, form] = [file.addPage([300, 200]), file.getForm()]
  const [name, agreed] = [form.createTextField('name'), form.createCheckBox('agreed')]
  name.setText('Filled in')
  name.addToPage(page, { x: 20, y: 120, font: await file.embedFont(StandardFonts.Courier) })
  agreed.addToPage(page, { x: 20, y: 30 })
  agreed.check()
  const bytes = await file.save()
  const op = importPages(await opened(bytes))
  t.is(difference(looks(pdfOf(op))[0], looks(bytes)[0]), 0)
  t.deepEqual([words(pdfOf(op)), await annotations(pdfOf(op))], [['Filled in'], []])
  t.regex(messages(op), /form is not carried over/)
})

test('values that a form leaves to the viewer are set, or warned of', async (t) => {
  const field = (value, y, more = '') =>
    `<</Subtype/Widget/FT/Tx/T(${y})/F 4/Rect[20 ${y} 220 ${y + 20}]/V${value}${more}>>`
  const fields = [
    field('(Z\\374rich)', 150, '/Q 2/MK<</BG[1 1 0]>>'),
    field('(Stale)', 120, '/AP<</N 6 0 R>>'),
    field('(pin)', 90, '/Ff 8192'),
    field('<FEFF0416>', 60),
  ]
  const catalog = '/AcroForm<</NeedAppearances true/DA(/Helv 10 Tf 0 g)>>'
  const objects = {
    ...onePage({ content: '', catalog, page: `/Annots[${fields.join('')}]` }),
    6: stream('/Tx BMC EMC', '/BBox[0 0 200 20]/Subtype/Form'),
  }
  const op = importPages(await opened(rawPdf(objects)))
  const [first, ...others] = readText(pdfOf(op))[0].words
  t.deepEqual(
    [first, ...others].map((word) => word.text),
    ['Zürich', 'Stale', '***'],
  )
  near(t, [first.right, first.size], [218, 10])
  t.deepEqual(picture(pdfOf(op)).at(30, 40), [255, 255, 0])
  t.regex(messages(op), /A field on page 1 of the imported file has no appearance/)
})

test("an appearance that counts on the form's fonts keeps them", async (t) => {
  const catalog = '/AcroForm<</Fields[6 0 R]/DR<</Font<</Cour<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>>'
  const ticked = '<</Subtype/Widget/FT/Btn/F 4/V/Yes/Rect[20 20 40 40]>>'
  const copy = await copyOf(
    rawPdf({
      ...onePage({ content: '', catalog, page: `/Annots[6 0 R${ticked}]` }),
      6: '<</Subtype/Widget/FT/Tx/T(a)/F 4/Rect[20 100 220 120]/AP<</N 7 0 R>>>>',
      7: stream('BT /Cour 10 Tf 2 5 Td (Typed) Tj ET', '/BBox[0 0 200 20]'),
    }),
  )
  t.like(readText(copy)[0].words, [{ text: 'Typed', font: 'Courier', x: 22, y: 95 }, { text: 'X' }])
})

test('imported pages, links and notes can be encrypted', async (t) => {
  const ops = [book, await opened(annotated)].map(importPages)
  const locked = pdfOf(encrypt({ userPassword: 'sesame' }), ops)
  assertSame(t, pdfOf(ops), locked, { password: 'sesame' })
  const open = decrypted(locked, 'sesame')
  t.deepEqual(links(open)[0], [3, 'https://example.com/a?b'])
  t.true((await annotations(open, 4)).some(({ contentsObj }) => contentsObj.str === 'Reply'))
  assertSame(t, await copyOf(locked, { password: 'sesame' }), pdfOf(ops))
})

test('layers keep their visibility, and unused ones stay behind', async (t) => {
  const catalog =
    '/OCProperties<</OCGs[6 0 R 7 0 R 8 0 R]/D<</BaseState/OFF/ON[6 0 R]/Order[6 0 R[7 0 R][(Spare)8 0 R]]>>>>'
  const content = '/OC/A BDC 0 0 50 50 re f EMC /OC/B BDC 100 0 50 50 re f EMC'
  const layers = Object.fromEntries(
    ['Shown', 'Hidden', 'Unused'].map((name, at) => [6 + at, `<</Type/OCG/Name(${name})>>`]),
  )
  const source = await opened(
    rawPdf({ ...onePage({ catalog, content, resources: '/Properties<</A 6 0 R/B 7 0 R/C 8 0 R>>' }), ...layers }),
  )
  for (const copy of [pdfOf(importPages(source)), pdfOf(importedPage(source, { x: 0, y: 0 }))]) {
    t.deepEqual(
      [picture(copy).at(25, 175), picture(copy).at(125, 175)],
      [
        [0, 0, 0],
        [255, 255, 255],
      ],
    )
    const groups = await withPdfJs(copy, async (file) => (await file.getOptionalContentConfig()).getGroups())
    t.deepEqual(
      Object.values(groups).map(({ name, visible }) => [name, visible]),
      [
        ['Shown', true],
        ['Hidden', false],
      ],
    )
  }
})

test('what cannot be carried over gives a warning, and a plain file gives none', async (t) => {
  t.is(messages(importPages(book)), '')
  t.regex(messages(pdf.withOpacity(0.5, importPages(small))), /does not reach the content/)
  for (const [catalog, pattern] of [
    ['/StructTreeRoot<<>>', /tags are not/],
    ['/AcroForm<</Fields[6 0 R]>>', /signature does not hold/],
    ['/Names<</JavaScript<</Kids[<</Names[(a)<<>>]>>]>>>>', /scripts are not/],
    ['/Outlines<</First<</Title(Web)/A<</S/URI/URI(https://example.com)>>>>>>', /bookmarks that lead to none/],
  ]) {
    const signature = catalog.includes('AcroForm') && { 6: '<</FT/Sig/V<</ByteRange[0 1 2 3]>>>>' }
    const found = pdf.warnings(inPoints(importPages(await opened(rawPdf({ ...onePage({ catalog }), ...signature })))))
    t.deepEqual(
      found.map(({ kind }) => kind),
      ['unsupported'],
    )
    t.regex(found[0].message, pattern)
  }
})
