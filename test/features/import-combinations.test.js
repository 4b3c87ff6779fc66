// What imported pages bring along from their file, and how they get on with the rest of a document.
import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import { textField } from 'foldpdf/forms'
import { importedPage, importPages } from 'foldpdf/import'
import { encrypt } from 'foldpdf/secure'
import * as mupdf from 'mupdf'
import { FONTS } from '../support/fixtures.js'
import { assertSame, inPoints, onePage, opened, pdfOf, rawPdf } from '../support/imports.js'
import { pageTexts, withPdfJs } from '../support/readers.js'
import { decrypted } from '../support/secure.js'

const { addPage, addSection, appendDoc, attach, heading, paragraph, text } = pdf

const small = await opened(rawPdf(onePage()))
const words = (bytes) => pageTexts(bytes).map((page) => page.trim().split(/\s+/).sort().join(' '))

test('bookmarks keep their zoom, colour, style and state', async (t) => {
  const original = rawPdf({
    ...onePage({ catalog: '/Outlines 6 0 R' }),
    6: '<</First 7 0 R/Last 7 0 R/Count 3>>',
    7: '<</Title(Open)/Parent 6 0 R/First 8 0 R/Last 9 0 R/Count 2/C[1 0 .2]/F 3/Dest[3 0 R/XYZ 10 150 2]>>',
    8: '<</Title(Closed)/Parent 7 0 R/Next 9 0 R/First 10 0 R/Last 10 0 R/Count -1/Dest[3 0 R/Fit]>>',
    9: '<</Title(Wide)/Parent 7 0 R/Prev 8 0 R/Dest[3 0 R/FitH 120]>>',
    10: '<</Title(High)/Parent 8 0 R/Dest[3 0 R/FitV 30]>>',
  })
  const facts = ({ title, color, bold, italic, count, dest: [, ...view], items }) => [
    { title, color, bold, italic, count, view },
    items.map(facts),
  ]
  const outline = (bytes) => withPdfJs(bytes, async (file) => (await file.getOutline()).map(facts))
  t.deepEqual(await outline(pdfOf(importPages(await opened(original)))), await outline(original))
})

const labelled = await opened(
  pdfOf(
    [addSection({ numbering: 'lowerRoman' }), paragraph('a'), addPage(), paragraph('b')],
    [addSection({ numbering: 'arabic', prefix: 'Ü-', start: 7 }), paragraph('c')],
    [addSection({ numbering: 'none', prefix: 'Back' }), paragraph('d')],
  ),
)

test('page labels follow their pages, and the pages after them count on', async (t) => {
  const labels = async (...ops) => (await withPdfJs(pdfOf(...ops), (file) => file.getPageLabels()))?.join(' ')
  t.is(await labels(importPages(labelled)), 'i ii Ü-7 Back')
  t.is(await labels(paragraph('a'), importPages(labelled, { pages: [3, 2, 1] }), paragraph('z')), '1 Ü-7 ii i 5')
  t.is(await labels(paragraph('a'), appendDoc(inPoints(importPages(labelled)))), '1 i ii Ü-7 Back')
  t.is(await labels(addSection({ prefix: 'A' }), importPages(labelled)), 'A1 A2 A3 A4')
  t.is(await labels(importPages(labelled, { labels: false })), undefined)
  const plain = await opened(rawPdf(onePage({ catalog: '/PageLabels<</Nums[0<</S/D>>]>>' })))
  t.is(await labels(importPages(plain), importPages(plain)), undefined)
  const huge = await opened(rawPdf(onePage({ catalog: '/PageLabels<</Nums[0<</S/a/St 99999999999>>]>>' })))
  t.is(await labels(importPages(huge)), '99999999999')
})

const withFile = (content) => opened(pdfOf(attach('dätä.txt', content), paragraph('a'), addPage(), paragraph('b')))
const attachments = (bytes) => {
  const file = new mupdf.PDFDocument(bytes)
  const specs = Object.entries(file.getEmbeddedFiles())
  return Object.fromEntries(specs.map(([key, spec]) => [key, file.getEmbeddedFileContents(spec).asString()]))
}

test('attachments come with a whole file, once, and give way to those of the same name', async (t) => {
  const [one, two] = [await withFile('one'), await withFile('two')]
  const merged = [importPages(one), importPages(one), appendDoc(inPoints(importPages(two))), attach('dätä.txt', 'own')]
  const expected = { 'dätä.txt': 'own', 'dätä.txt (2)': 'one', 'dätä.txt (3)': 'two' }
  t.deepEqual(attachments(pdfOf(merged)), expected)
  t.deepEqual(attachments(decrypted(pdfOf(encrypt({ userPassword: 'pw' }), merged), 'pw')), expected)
  for (const [options, names, warnings] of [
    [{ pages: [2, 1] }, ['dätä.txt'], 0],
    [{ attachments: false }, [], 0],
    [{ pages: [1] }, [], 1],
    [{ pages: [1], attachments: false }, [], 0],
    [{ pages: [1], attachments: true }, ['dätä.txt'], 0],
  ]) {
    t.deepEqual(Object.keys(attachments(pdfOf(importPages(one, options)))), names)
    t.is(pdf.warnings(inPoints(importPages(one, options))).length, warnings)
  }
})

test('no standard is claimed for imported content, however it gets in', (t) => {
  const own = [pdf.addFont('Sans', FONTS.sans), pdf.setFont('Sans'), pdf.setMetadata({ title: 'T' }), heading('Own')]
  const check = (standard, op) =>
    pdf.render(pdf.seq(own, op)(pdf.createDoc({ lang: 'en' })), { standards: [standard] }).left
  for (const standard of ['PDF/A-1b', 'PDF/A-3b', 'PDF/UA-1']) {
    t.is(check(standard), undefined)
    for (const op of [
      importPages(small),
      importedPage(small, { alt: 'A page' }),
      pdf.setBackground(() => importedPage(small, { x: 0, y: 0 }), { from: 1 }),
      appendDoc(inPoints(importPages(small))),
    ])
      t.regex(check(standard, op).message, /Content of another PDF is used/)
  }
})

test("in a tagged file, the marked content of a source does not pass for the document's own", async (t) => {
  const original = pdf.renderOrThrow(inPoints(heading('Theirs'), paragraph('too')), { tagged: true })
  const source = await opened(original)
  /** The text of each sequence that pdf.js ties to the structure. */
  const tied = (...ops) =>
    withPdfJs(pdf.renderOrThrow(inPoints(ops), { tagged: true }), async (file) => {
      const { items } = await (await file.getPage(1)).getTextContent({ includeMarkedContent: true })
      return items.filter(({ id }) => id).map(({ tag }) => tag)
    })
  t.deepEqual(await tied(importPages(source)), [])
  t.deepEqual(await tied(importPages(source), text('Ours', { x: 50, y: 300 })), ['P'])
  t.deepEqual(await tied(importedPage(source, { alt: 'A page' })), ['Figure'])
  assertSame(t, pdf.renderOrThrow(inPoints(importPages(source)), { tagged: true }), original)
})

test('a field on a turned and cropped page is where it is put, and can be filled in', async (t) => {
  const source = await opened(rawPdf(onePage({ page: '/Rotate 90/CropBox[20 30 280 190]' })))
  const field = textField('name', { x: 10, y: 40, width: 100, height: 20, value: 'Ada' })
  const [widget] = await withPdfJs(pdfOf(importPages(source), field), async (file) =>
    (await file.getPage(1)).getAnnotations(),
  )
  t.like(widget, { fieldName: 'name', fieldValue: 'Ada', readOnly: false, rotation: 90, rect: [60, 40, 80, 140] })
})

test("a document's bleed and crop marks leave imported pages as they are", (t) => {
  const doc = pdf.createDoc({ bleed: 3, cropMarks: true })
  assertSame(t, pdf.renderOrThrow(importPages(small)(doc)), rawPdf(onePage()))
})

test("imported layers stand beside the document's own, in an encrypted stream of appended parts", async (t) => {
  const layered = await opened(
    pdfOf(paragraph('shown'), pdf.withLayer({ name: 'Theirs', visible: false }, paragraph('hidden'))),
  )
  const start = inPoints(
    encrypt({ userPassword: 'pw' }),
    pdf.setFooter(({ number, count }) => paragraph(`${number}/${count}`)),
  )
  const steps = [
    pdf.withLayer('Ours', paragraph('own')),
    appendDoc(inPoints(importPages(layered))),
    pdf.withLayer({ name: 'Picture', visible: false }, importedPage(small)),
  ]
  const bytes = decrypted(new Uint8Array(await buffer(pdf.renderStream(start, steps))), 'pw')
  t.deepEqual(words(bytes), ['1/3 own', '2/3 shown', '3/3'])
  const layers = await withPdfJs(bytes, async (file) =>
    Object.values((await file.getOptionalContentConfig()).getGroups()),
  )
  t.deepEqual(Object.fromEntries(layers.map(({ name, visible }) => [name, visible])), {
    Ours: true,
    Theirs: false,
    Picture: false,
  })
})
