import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { law } from '../properties/pipelines.js'
import { docOf, MM, near, pdfOf, PNG, times } from '../support/fixtures.js'
import { entryOf, pageEntries } from '../support/objects.js'
import { picture, readGraphics, readText, withPages, withPdfJs } from '../support/readers.js'

const { addPage, createDoc, pageBoxes, paragraph, pipe, rect, render, renderOrThrow, seq, text, warnings } = pdf

const BOXES = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox']
const boxesIn = (bytes) => pageEntries(bytes).map((page) => BOXES.map((name) => page[name]))

const sheet = (options, ...ops) =>
  pipe(createDoc({ format: [300, 200], unit: 'pt', margin: 20, ...options }), seq(addPage(), ops))
const printed = (...args) => renderOrThrow(sheet(...args))

test('a plain page has a media box and nothing else', (t) => {
  const reset = { bleed: null, cropMarks: false, mediaBox: null, rotation: 0, userUnit: null, transition: null }
  const doc = pipe(createDoc({ unit: 'pt', bleed: 9, cropMarks: true, mediaBox: 'a3', rotation: 90 }), addPage(reset))
  t.deepEqual(Object.keys(pageEntries(renderOrThrow(doc))[0]), ['Type', 'MediaBox'])
  t.is(pdf.snapshot(doc), 'foldpdf snapshot 1\npage 1 595.28 841.89\n')
})

test('a bleed grows the paper around the format', (t) => {
  const bytes = printed({ bleed: { top: 1, right: 2, bottom: 3, left: 4 } }, text('a', { x: 50, y: 60 }))
  const [paper, trim] = [
    [0, 0, 306, 204],
    [4, 3, 304, 203],
  ]
  t.deepEqual(boxesIn(bytes), [[paper, paper, paper, trim, trim]])
  t.like(readText(bytes)[0].words, [{ x: 54, y: 61 }])
})

test('all five boxes can differ', async (t) => {
  const bytes = printed({
    bleed: 5,
    mediaBox: [400, 300],
    cropBox: { x: -20, y: -10, width: 330, height: 240 },
    artBox: { x: '10%', y: 20, width: '50%', height: 100 },
  })
  const crop = [30, 20, 360, 260]
  t.deepEqual(boxesIn(bytes), [[[0, 0, 400, 300], crop, [45, 45, 355, 255], [50, 50, 350, 250], [80, 130, 230, 230]]])
  t.deepEqual(await withPdfJs(bytes, async (file) => (await file.getPage(1)).view), crop)
})

test("the document's boxes suit pages of other formats, and a page can have its own", (t) => {
  const doc = pipe(
    createDoc({ format: 'a5', mediaBox: 'a4', bleed: 3 }),
    seq(addPage(), addPage({ orientation: 'landscape' }), pdf.addSection({ bleed: { left: 0 }, mediaBox: null })),
    seq(addPage({ format: [100, 100] })),
  )
  const inMillimetres = boxesIn(renderOrThrow(doc)).map(([media, , bleed]) => [...media, ...bleed].map((v) => v / MM))
  near(t, inMillimetres, [
    [0, 0, 210, 297, 28, 40.5, 182, 256.5],
    [0, 0, 151, 216, 0, 0, 151, 216],
    [0, 0, 210, 297, 52, 95.5, 158, 201.5],
  ])
  const turned = renderOrThrow(addPage({ orientation: 'landscape' })(createDoc({ format: 'a5', mediaBox: 'a4' })))
  near(t, boxesIn(turned)[0][0], [0, 0, 297 * MM, 210 * MM])
})

test('even pages of a book have their bleed on the other side', (t) => {
  const doc = sheet({ mirror: true, bleed: { top: 9, right: 9, bottom: 9 } }, paragraph('line\n'.repeat(25)))
  const trims = boxesIn(renderOrThrow(doc)).map((boxes) => boxes[3][0])
  t.deepEqual(trims, [0, 9, 0])
})

test('crop marks continue the trimmed edges, clear of the bleed, on every plate', (t) => {
  const bytes = printed({ bleed: 12, cropMarks: { length: 10 } })
  const [[marks]] = readGraphics(bytes)
  const lines = times(8, (at) => [marks.steps[2 * at].slice(1), marks.steps[2 * at + 1].slice(1)].sort().join())
  const level = [22, 222].flatMap((y) => [0, 334].map((x) => `${x},${y},${x + 10},${y}`))
  const upright = [22, 322].flatMap((x) => [0, 234].map((y) => `${x},${y},${x},${y + 10}`))
  t.deepEqual(lines.sort(), [...level, ...upright].sort())
  t.is(marks.width, 0.25)
  t.like(Object.values(entryOf(bytes, 'Pages', 'Kids', 0, 'Resources', 'ColorSpace')), [['Separation', 'All']])
  near(t, boxesIn(printed({ cropMarks: true }))[0][3], [8 * MM, 8 * MM, 300 + 8 * MM, 200 + 8 * MM])
})

test('a background fills the bleed and no more, without a warning', (t) => {
  const filling = (draw) => pdf.setBackground(() => pdf.withDoc((doc) => draw(pageBoxes(doc).bleed)))
  for (const draw of [
    (bleed) => rect({ ...bleed, fill: 'red' }),
    (bleed) => pdf.image(PNG, bleed),
    (bleed) => pdf.box({ ...bleed, fill: 'red' }, paragraph('Cut')),
    (bleed) => pdf.cell('Cut', { ...bleed, fill: 'red' }),
  ]) {
    const doc = sheet({ bleed: 10, cropMarks: { length: 10 } }, filling(draw))
    const [[{ box }]] = readGraphics(renderOrThrow(doc))
    near(t, box, [10, 10, 330, 230])
    t.deepEqual(warnings(doc), [])
  }
})

test('only what would be lost gives a warning', (t) => {
  const messages = (...ops) => warnings(sheet({ bleed: 20 }, ops)).map(({ message }) => message)
  const [cut, off] = [text('Cut', { x: -10, y: 50 }), text('Off', { x: -30, y: 50 })]
  t.deepEqual(messages(pdf.setBackground(() => [cut, pdf.stamp(cut, { x: 0, y: 0 })])), [])
  t.deepEqual(messages(pdf.image(PNG, { x: -15, y: 0, width: 10 })), [])
  t.regex(messages(cut)[0], /"Cut" passes the edge of the trimmed page/)
  t.regex(messages(pdf.setBackground(() => off))[0], /"Off" passes the edge of the paper/)
  t.regex(messages(pdf.image(PNG, { x: -35, y: 0, width: 10 }))[0], /An image passes the edge of the paper/)
})

test('a rotation turns the finished page with the clock', (t) => {
  const corner = rect({ x: 0, y: 0, width: 10, height: 10, fill: 'red' })
  const expected = { 90: [190, 0, 200, 10], 180: [290, 190, 300, 200], '-90': [0, 290, 10, 300], 360: [0, 0, 10, 10] }
  for (const [rotation, box] of Object.entries(expected))
    near(t, readGraphics(printed({ rotation: Number(rotation) }, corner))[0][0].box, box)
})

test('a page over 200 inches has its true size, in units that PDF allows', async (t) => {
  const bytes = printed({ format: [36_000, 7200] }, text('Far', { x: 35_000, y: 7000, size: 100 }))
  t.like(pageEntries(bytes), [{ MediaBox: [0, 0, 12_000, 2400], UserUnit: 3 }])
  const [{ width, height, words }] = readText(bytes)
  near(t, [width, height, words[0].x, words[0].y, words[0].size], [36_000, 7200, 35_000, 7000, 100])
  t.is(await withPdfJs(bytes, async (file) => (await file.getPage(1)).userUnit), 3)
  t.is(new TextDecoder().decode(bytes.subarray(0, 8)), '%PDF-1.6')
  t.like(render(sheet({ format: [14_400, 200], bleed: 1 }), { maxVersion: '1.5' }).left, { kind: 'version' })
  t.like(pageEntries(printed({ format: [14_400, 200] })), [{ UserUnit: undefined }])
})

test('a gradient moves with the page', (t) => {
  const shade = rect({ x: 0, y: 0, width: 100, height: 50, fill: { gradient: 'linear', stops: ['black', 'white'] } })
  const [plain, moved] = [picture(pdfOf(shade)), picture(printed({ bleed: 30, userUnit: 2 }, shade))]
  for (const x of [10, 50, 90]) near(t, moved.at(30 + x, 55), plain.at(x, 25), 3)
})

const distance = fc.integer({ min: 0, max: 40 })

test(
  'boxes nest, and text, links and their targets keep their places on the trimmed page',
  law(
    [
      fc.record({
        bleed: fc.record({ top: distance, right: distance, bottom: distance, left: distance }),
        cropMarks: fc.boolean(),
        mediaBox: fc.constantFrom(null, 'a4', { x: -60, y: -70, width: 500, height: 400 }),
        userUnit: fc.constantFrom(null, 0.5, 2.5, 10),
        mirror: fc.boolean(),
      }),
    ],
    (options) => {
      const content = [addPage(), pdf.cell('Here', { x: 50, y: 60, width: 40, height: 20, link: { page: 2 } })]
      const bytes = printed(options, content)
      const [boxes, { Annots }] = [boxesIn(bytes)[1], pageEntries(bytes, 'Annots')[1]]
      for (const [at, inner] of boxes.slice(1).entries())
        assert.ok(inner.every((edge, side) => (side < 2 ? edge >= boxes[at][side] : edge <= boxes[at][side])))
      const [left, top] = withPages(bytes, (page) => page.getBounds('TrimBox'))[1]
      const [[word], [plain]] = [bytes, pdfOf(addPage(), content)].map((file) => readText(file)[1].words)
      const [[trimLeft, , , trimTop], [{ Rect, Dest }], unit] = [boxes[3], Annots, options.userUnit ?? 1]
      const errors = [word.x - left - plain.x, word.y - top - plain.y, Dest[2] - trimLeft, Dest[3] - trimTop]
      errors.push((Rect[0] - trimLeft) * unit - 50, (trimTop - Rect[1]) * unit - 80)
      assert.ok(Math.max(...errors.map(Math.abs)) < 0.02, String(errors))
    },
  ),
)

test('appended and streamed pages keep their boxes', async (t) => {
  const doc = docOf(paragraph('Host'), pdf.appendDoc(sheet({ bleed: 5, rotation: 90 })), paragraph('Host'))
  const expected = [undefined, [5, 5, 305, 205], undefined]
  const streamed = new Uint8Array(await new Response(pdf.renderStream(doc, [])).arrayBuffer())
  for (const bytes of [renderOrThrow(doc), streamed])
    t.deepEqual(
      pageEntries(bytes).map(({ TrimBox }) => TrimBox),
      expected,
    )
})

test('a snapshot shows the sheet', (t) => {
  t.is(
    pdf.snapshot(sheet({ bleed: 10, cropMarks: { length: 5 }, rotation: -90, userUnit: 2 })).split('\n')[2],
    'sheet media=-15,-15,330,230 crop=-15,-15,330,230 bleed=-10,-10,320,220 art=0,0,300,200 cropMarks=10,5,0.25 rotation=270 userUnit=2',
  )
})

for (const [options, words] of [
  [{ mediaBox: [280, 200] }, /do not nest: the format \(300pt × 200pt\) passes the left edge of mediaBox .* by 10pt/],
  [{ bleed: 9, cropBox: [310, 220] }, /format with its bleed .* left edge of cropBox .* by 4pt/],
  [{ cropMarks: true, mediaBox: [320, 220] }, /format with its crop marks .* mediaBox/],
  [{ cropBox: [400, 400], mediaBox: [400, 300] }, /cropBox .* top edge of mediaBox .* by 50pt/],
  [{ artBox: { x: 0, y: 150, width: 9, height: 51 } }, /artBox .* bottom edge of the format .* by 1pt/],
  [{ artBox: [2, 2] }, /artBox of 2pt × 2pt is outside what PDF allows/],
  [{ artBox: { width: 9 } }, /artBox.height is missing/],
  [{ bleed: -1 }, /bleed cannot be -1/],
  [{ cropMarks: 5 }, /cropMarks cannot be 5/],
  [{ rotation: 45 }, /rotation cannot be 45.*multiple of 90/],
  [{ userUnit: 0 }, /userUnit cannot be 0/],
  [{ userUnit: 100 }, /with a userUnit of 100.*at least 300pt/],
  [{ userUnit: 1, format: [15_000, 200] }, /userUnit of 1 allows sides of 14400pt/],
  [{ userUnit: 2, format: [30_000, 200] }, /userUnit of 2 allows sides of 28800pt/],
  [{ format: ['300000in', '300000in'] }, /too large/],
])
  test(`${JSON.stringify(options)} is an error`, (t) => {
    t.regex(render(sheet(options)).left.message, words)
    t.like(render(docOf(addPage(options))).left, { op: 'addPage', page: 1 })
  })
