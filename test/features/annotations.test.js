import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import {
  fileAnnotation,
  freeTextAnnotation,
  inkAnnotation,
  noteAnnotation,
  shapeAnnotation,
  stampAnnotation,
  textMarkup,
} from 'foldpdf/annotations'
import { html, markdown } from 'foldpdf/html'
import { structureOf } from '../support/conformance/index.js'
import { annotationsOf, shownByPdfium, shownGlyphs } from '../support/fields.js'
import { courier, docOf, FONTS, near, pdfOf, small, times } from '../support/fixtures.js'
import { dictionaries, picture, withPages } from '../support/readers.js'

const marked = (text, kind = 'highlight', options) => ({ text, annotation: textMarkup(kind, options) })

/** For each page, its annotations as MuPDF has them. */
const read = (bytes) =>
  withPages(bytes, (page) =>
    page.getAnnotations().map((one) => ({
      type: one.getType(),
      text: one.getContents(),
      box: one.getBounds(),
      quads: one.hasQuadPoints() ? one.getQuadPoints() : undefined,
    })),
  )

const AT = { x: 50, y: 50 }
const TWO = [
  [50, 50],
  [90, 70],
]
const THREE = [...TWO, [50, 70]]

const KINDS = {
  Text: (options) => noteAnnotation('A note', { ...AT, ...options }),
  FreeText: (options) => freeTextAnnotation('Free', { ...AT, bold: true, size: 20, ...options }),
  Stamp: (options) => stampAnnotation('PAID', { ...AT, ...options }),
  FileAttachment: (options) => fileAnnotation('a.txt', Uint8Array.of(65), { ...AT, ...options }),
  Ink: (options) => inkAnnotation([THREE], options),
  Line: (options) => shapeAnnotation('line', TWO, options),
  PolyLine: (options) => shapeAnnotation('polyline', THREE, options),
  Polygon: (options) => shapeAnnotation('polygon', THREE, options),
  Square: (options) => shapeAnnotation('rect', TWO, options),
  Circle: (options) => shapeAnnotation('ellipse', TWO, options),
  ...Object.fromEntries(
    Object.entries({
      Highlight: 'highlight',
      Underline: 'underline',
      Squiggly: 'squiggle',
      StrikeOut: 'strikeOut',
    }).map(([type, kind]) => [type, (options) => pdf.text([marked('words', kind, options)], { ...AT, size: 30 })]),
  ),
}

const bluePixels = (data, step) =>
  times(data.length / step, (at) => data[step * at + 2] - data[step * at]).filter((more) => more > 128).length

for (const [type, make] of Object.entries(KINDS))
  test(`a ${type} has its entries, and an appearance that MuPDF and PDFium show`, async (t) => {
    const given = {
      author: 'Revisión',
      subject: 'Q (1)',
      date: new Date('2026-03-01T09:30:00Z'),
      color: 'blue',
      flags: ['locked'],
    }
    const bytes = pdfOf(make(given))
    const [[one, ...others]] = await annotationsOf(bytes)
    t.deepEqual(others, [])
    t.like(one, {
      subtype: type,
      hasAppearance: true,
      modificationDate: 'D:20260301093000Z',
      annotationFlags: 4 + 128 + (type === 'Text' ? 8 + 16 : 0),
    })
    t.is(one.titleObj.str, 'Revisión')
    t.not(one.contentsObj.str, '')
    t.regex(dictionaries(bytes).join(), /\/Subj\(Q \\?\(1\\?\)\)/)
    t.true(bluePixels(picture(bytes).pixels, 3) > 20)
    t.true(bluePixels((await shownByPdfium(bytes)).data, 4) > 20)
    t.is(bluePixels(picture(pdfOf(make({ ...given, flags: ['hidden'] }))).pixels, 3), 0)
  })

test('markup covers just its words, line by line', (t) => {
  // Lines hold 43 letters of 6 points, and are 12 high.
  const [[one]] = read(pdfOf(courier, pdf.paragraph([`${'a'.repeat(35)} `, marked('bbbb cccccc'), ' d'])))
  t.is(one.text, 'bbbb cccccc')
  near(t, one.quads, [
    [236, 20, 260, 20, 236, 32, 260, 32],
    [20, 32, 56, 32, 20, 44, 56, 44],
  ])
  near(t, one.box, [20, 20, 260, 44])
})

test('markup around an Op is one annotation on each page, whatever the styles inside', (t) => {
  const lines = times(20, (at) => `line${at}`)
  const inner = [pdf.paragraph(['l', { text: 'in', bold: true }, 'e']), pdf.paragraph(lines.join('\n'))]
  const pages = read(
    pdfOf(courier, pdf.withStyle({ annotation: textMarkup('underline') }, inner), pdf.paragraph('after')),
  )
  t.deepEqual(
    pages.map(({ length }) => length),
    [1, 1],
  )
  t.is(pages.map(([{ text }]) => text).join(' '), ['line', ...lines].join(' '))
})

test('markup reaches cells, columns, writes, lists and HTML', (t) => {
  const annotation = textMarkup('highlight')
  const texts = (...ops) =>
    read(pdfOf(ops))
      .flat()
      .map(({ text }) => text)
  t.deepEqual(texts(pdf.table([[['a ', marked('b')], { content: 'c', annotation }, 'd']])), ['b', 'c'])
  t.deepEqual(texts(pdf.write('a'), pdf.write('b', { annotation }), pdf.write('c'), pdf.write('d', { annotation })), [
    'b',
    'd',
  ])
  t.deepEqual(
    texts(
      pdf.withStyle({ annotation }, pdf.columns({ count: 2 }, [pdf.cell('a'), pdf.columnBreak(), pdf.multiCell('b')])),
    ),
    ['a b'],
  )
  t.deepEqual(texts(pdf.withStyle({ annotation }, html('<p>a <b>b</b><table><td>c</table>'))), ['a b c'])
  t.deepEqual(
    texts(pdf.paragraph(['a ', marked('b', 'squiggle'), { text: ' c', annotation: false }], { annotation })),
    ['a b', 'b'],
  )
  t.deepEqual(
    texts(
      pdf.addFont('Sans', FONTS.sans),
      pdf.paragraph(['אב ', { text: 'גד', bold: true }, ' 12 הו'], { font: 'Sans', annotation }),
    ),
    ['אב גד 12 הו'],
  )
})

test('in a tagged file markup is in the paragraph that it marks', (t) => {
  const [{ kids }] = structureOf(pdf.renderOrThrow(docOf(pdf.paragraph(['a ', marked('b')])), { tagged: true }))
  t.deepEqual(
    kids.map(({ type, kids }) => [type, kids.map((kid) => kid.text ?? kid.type)]),
    [['P', ['a b', 'Annot']]],
  )
})

test('markup of text that a box cuts off is left out with it', (t) => {
  const box = pdf.box({ height: 12, overflow: 'clip' }, pdf.paragraph([marked('a\nb\nc')]))
  t.deepEqual(
    read(pdfOf(courier, box))[0].map(({ text }) => text),
    ['a'],
  )
})

test('a highlight leaves its text black, and opacity is applied once', (t) => {
  const black = pdf.rect({ x: 0, y: 0, width: 56, height: 200, fill: 'black' })
  const { at } = picture(pdfOf(courier, black, pdf.text([marked('.   .', 'highlight', { color: 'yellow' })], AT)))
  t.deepEqual(
    [at(53, 44), at(65, 44)],
    [
      [0, 0, 0],
      [255, 255, 0],
    ],
  )
  near(t, picture(pdfOf(shapeAnnotation('rect', TWO, { fill: 'black', opacity: 0.5 }))).at(70, 60), [128, 128, 128], 2)
})

test('the points of shapes and markup follow a transform', async (t) => {
  const turned = (op) => pdf.withTransform({ rotate: 90, origin: [100, 100] }, op)
  const ops = [shapeAnnotation('polyline', THREE, { arrow: 'end' }), inkAnnotation([TWO])].map(turned)
  const [[polyline, ink]] = await annotationsOf(pdfOf(ops))
  // (x, y) goes to (y, 200 - x), and PDF counts up from 200.
  near(t, [...polyline.vertices], [50, 50, 70, 90, 70, 50])
  t.deepEqual(polyline.lineEndings, ['None', 'OpenArrow'])
  near(t, [...ink.inkLists[0]], [50, 50, 70, 90])
  const [[{ quads }]] = read(pdfOf(courier, turned(pdf.text([marked('ab')], AT))))
  near(t, quads, [41, 150, 41, 138, 53, 150, 53, 138])
})

test('a transform turns a lone annotation about its middle', (t) => {
  const op = freeTextAnnotation('a', { ...AT, width: 60, height: 20 })
  near(t, read(pdfOf(pdf.withTransform({ rotate: 90 }, op)))[0][0].box, [70, 30, 90, 90])
})

test('free text wraps in an embedded font, and warns when it is cut', (t) => {
  const op = (options) => [
    pdf.addFont('Sans', FONTS.sans),
    freeTextAnnotation('Журнал учёта', { font: 'Sans', width: 60, ...options }),
  ]
  const glyphs = shownGlyphs(pdfOf(op()))
  t.is(
    glyphs
      .map(({ c }) => c)
      .join('')
      .replace(' ', ''),
    'Журналучёта',
  )
  t.is(new Set(glyphs.map(({ y }) => y)).size, 2)
  t.deepEqual(
    [{}, { height: 18 }].map((options) => pdf.warnings(docOf(op(options))).map(({ kind }) => kind)),
    [[], ['overflow']],
  )
})

test('a stamp holds all that its Op draws', (t) => {
  const op = pdf.rect({ width: 30, height: 20, stroke: 'black', lineWidth: 4 })
  near(t, read(pdfOf(stampAnnotation(op, AT)))[0][0].box, [50, 50, 84, 74])
})

test('a file comes back as it was when the Op was made', async (t) => {
  const contents = Uint8Array.from(times(256, (at) => at))
  const op = fileAnnotation('übersicht (1).bin', contents, AT)
  const before = contents.slice()
  contents.fill(0)
  const [[{ file }]] = await annotationsOf(pdfOf(op))
  t.deepEqual([file.filename, file.content], ['übersicht (1).bin', before])
})

test('annotations are the same streamed, uncompressed, appended and stamped', async (t) => {
  const ops = Object.values(KINDS).map((make) => make())
  const [doc, expected] = [docOf(ops), read(pdfOf(ops))]
  const streamed = await buffer(pdf.renderStream(small, [...ops, pdf.addPage(), pdf.paragraph('x')]))
  t.deepEqual(read(streamed), [...expected, []])
  t.deepEqual(read(pdf.renderOrThrow(doc, { compress: false })), expected)
  t.deepEqual(read(pdfOf(pdf.appendDoc(doc), pdf.appendDoc(doc))), [...expected, ...expected])
  t.deepEqual(read(pdfOf(pdf.stamp(doc, { x: 0, y: 0, scale: 1 }))), expected)
})

test('a page that has only an annotation is not blank', (t) => {
  const pages = read(pdfOf(noteAnnotation('a', { x: 0, y: -20 }), pdf.addSection(), noteAnnotation('b')))
  t.deepEqual(
    pages.map(({ length }) => length),
    [1, 1],
  )
})

test('a snapshot shows an annotation and an action', (t) => {
  const text = pdf.snapshot(
    docOf(
      noteAnnotation('Hi', { ...AT, author: 'A' }),
      pdf.linkArea({ action: 'lastPage', alt: 'End' }, { ...AT, width: 5, height: 5 }),
    ),
  )
  t.regex(text, /^annotation 50 50 20 20 noteAnnotation icon="comment" text="Hi" author="A"$/m)
  t.regex(text, /^link 50 50 5 5 action=lastPage alt="End"$/m)
})

test('links turn pages, launch files and have descriptions', async (t) => {
  const actions = ['nextPage', 'previousPage', 'firstPage', 'lastPage'].map((action) => ({ action }))
  const links = [
    ...actions,
    { launch: 'a (1).xlsx' },
    { url: 'https://example.com/é', alt: 'Début' },
    { anchor: 'top', alt: 'Up' },
  ]
  const ops = [pdf.anchor('top'), links.map((link) => pdf.paragraph('x', { link }))]
  for (const bytes of [pdfOf(ops), new Uint8Array(await buffer(pdf.renderStream(small, ops)))]) {
    const found = (await annotationsOf(bytes)).flat()
    t.deepEqual(
      found.slice(0, 4).map(({ action }) => action),
      ['NextPage', 'PrevPage', 'FirstPage', 'LastPage'],
    )
    t.is(found[4].unsafeUrl, 'a (1).xlsx')
    t.regex(dictionaries(bytes).join(), /\/S\/Launch/)
    t.is(found[5].url, 'https://example.com/%C3%A9')
    t.deepEqual(
      found.slice(5).map(({ contentsObj }) => contentsObj.str),
      ['Début', 'Up'],
    )
  }
})

test('markup from outside reaches no action', async (t) => {
  const addresses = ['launch:a.exe', 'file:///a.exe', 'a.exe', 'action:nextPage', '{"launch":"a.exe"}']
  const ops = addresses.flatMap((to) => [
    html(`<a href='${to}'>a</a>`),
    markdown(`[a](${to})`),
    pdf.paragraph(pdf.inlineMarkdown(`[a](${to})`)),
  ])
  t.deepEqual((await annotationsOf(pdfOf(ops))).flat(), [])
})

test('bad input is an error that names its cause', (t) => {
  for (const [op, message] of [
    [pdf.paragraph([marked('a', 'glow')]), /textMarkup: The kind cannot be "glow"/],
    [pdf.paragraph([marked('a', 'highlight', { colour: 'red' })]), /Did you mean "color"/],
    [pdf.paragraph('a', { annotation: 'highlight' }), /result of textMarkup/],
    [noteAnnotation(), /The text cannot be undefined/],
    [noteAnnotation('a', { date: '2026' }), /date cannot be "2026"/],
    [noteAnnotation('a', { flags: ['print'] }), /flags\[0\]/],
    [inkAnnotation(TWO), /each an array of points/],
    [inkAnnotation([]), /each an array of points/],
    [shapeAnnotation('line', THREE), /Give 2 points/],
    [shapeAnnotation('polygon', TWO), /3 or more points/],
    [shapeAnnotation('rect', TWO, { arrow: 'end' }), /arrow does not apply/],
    [stampAnnotation(noteAnnotation('a')), /another annotation/],
    [stampAnnotation(pdf.ln()), /draws nothing/],
    [fileAnnotation('a', 42), /Uint8Array/],
    [freeTextAnnotation('Ж'), /no glyph/],
    [
      pdf.rect({ width: 9, height: 9, fill: { pattern: noteAnnotation('a'), width: 30, height: 30 } }),
      /or an annotation/,
    ],
    [pdf.paragraph('a', { link: { action: 'print' } }), /link.action cannot be "print"/],
    [pdf.paragraph('a', { link: { launch: 'a', page: 1 } }), /has launch and page/],
  ])
    t.regex(pdf.render(docOf(op)).left?.message ?? '', message)
})
