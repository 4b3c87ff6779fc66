import test from 'ava'
import * as pdf from 'foldpdf'
import { isRight } from 'fp-ts/lib/Either.js'
import { isNone } from 'fp-ts/lib/Option.js'
import { docOf, near, pdfOf, PNG, small, times } from '../support/fixtures.js'
import { readText, withPdfJs } from '../support/readers.js'

const { cell, contentOps, paragraph, pipe, render, seq, snapshot } = pdf

test('seq takes any length and any nesting without a stack overflow', (t) => {
  const step = pdf.ln(1)
  t.is(pdf.cursor(seq(times(200_000, () => step))(small)).y, 200_020)
  t.is(pdf.cursor(times(50_000, () => step).reduce((all, op) => seq(all, op))(small)).y, 50_020)
  t.is(pdf.cursor(seq(times(50_000, () => step).reduce((all, op) => [all, op]))(small)).y, 50_020)
})

test('a style and a unit end with their wrapper, and the flow goes on', (t) => {
  const wrapped = [
    pdf.withStyle({ size: 20 }, [paragraph('a'), pdf.setFontSize(30)]),
    pdf.withUnit('in', pdf.setCursor({ y: 1 })),
  ]
  const [{ words }] = readText(pdfOf(wrapped, pdf.ln(1), paragraph('b')))
  near(
    t,
    words.map(({ size, y }) => [size, y]),
    [20, 38, 12, 83.8],
  )
})

test('withDoc sees the document so far', (t) => {
  const report = pdf.withDoc((doc) => pdf.write(Object.values(pdf.cursor(doc)).join()))
  t.is(readText(pdfOf(pdf.setFont('Courier', { size: 10 }), pdf.write('abc '), report))[0].words[1].text, '1,44,20')
})

test('measure gives the room of an Op without its outer space', (t) => {
  const content = paragraph('ab\nabcd', { font: 'Courier', size: 10, spaceBefore: 9, spaceAfter: 9 })
  near(t, Object.values(pdf.measure([content, content])(small).right), [24, 57])
})

test('results are those of fp-ts, and render can be mapped', (t) => {
  t.true([small, docOf(cell('a'))].map(render).every(isRight))
  t.true(isNone(pdf.failure(small)))
})

test('content ops are positioned data that cannot be changed', (t) => {
  const ops = contentOps(docOf(cell('a', { padding: 0, fill: 'red' })))
  t.like(ops, [
    { kind: 'page', number: 1, width: 300 },
    { kind: 'rect', x: 20, y: 20 },
    { kind: 'text', text: 'a', x: 20, font: { name: 'Helvetica' } },
  ])
  t.throws(() => (ops[1].fill.components[0] = 0), { instanceOf: TypeError })
})

test('a snapshot is format 1 as the manual gives it', (t) => {
  const doc = docOf(
    pdf.setMetadata({ title: 'T' }),
    pdf.setFont('Courier', { size: 10 }),
    pdf.heading('H', { size: 10 }),
    pdf.text('"a\u00A0"', { x: 1, y: 2, color: '#f008', link: 'https://example.com' }),
    pdf.line([0, 0], [1, 2], { dash: [1, 2], lineWidth: 3, lineCap: 'round' }),
    pdf.rect({ x: 1, y: 2, width: 3, height: 4, fill: { cmyk: [0, 1, 0, 0.5] } }),
    pdf.image(PNG, { x: 1, y: 2, alt: 'A' }),
  )
  t.deepEqual(
    snapshot(doc)
      .replace(/\w{32}/, 'HASH')
      .split('\n'),
    [
      'foldpdf snapshot 1',
      'meta title "T"',
      'page 1 300 200',
      'bookmark 20 20 level=1 "H"',
      'text 20 29 6 Courier-Bold 10 gray(0) "H"',
      'text 1 2 24 Courier 10 #ff0000/0.533 "\\"a\\u00A0\\""',
      'link 1 -6 24 10 "https://example.com"',
      'path M0,0 L1,2 stroke=gray(0) lineWidth=3 dash=1,2 lineCap=round',
      'rect 1 2 3 4 fill=cmyk(0,1,0,0.5)',
      'image 1 2 30 15 40x20 HASH "A"',
      '',
    ],
  )
})

test('a changed word changes one line of a snapshot', (t) => {
  const lines = (word) =>
    snapshot(docOf(times(30, (i) => paragraph(i === 7 ? `A ${word} word` : `Line ${i}`)))).split('\n')
  const [before, after] = [lines('short'), lines('longer')]
  t.is(before.filter((line, i) => line !== after[i]).length, 1)
})

test('metadata comes back as it was given', async (t) => {
  const [title, author] = ['Счёт (№ 1) \\ 😀\r\n', 'a) \\ (b']
  const first = pdf.setMetadata({ title, author, created: new Date('2026-03-01T09:08:07Z') })
  const doc = pipe(pdf.createDoc({ lang: 'de-CH' }), first, pdf.setMetadata({ keywords: ['a', 'b'], subject: 'S' }))
  const { info } = await withPdfJs(pdf.renderOrThrow(doc), (file) => file.getMetadata())
  t.like(info, {
    Title: title,
    Author: author,
    Subject: 'S',
    Keywords: 'a, b',
    CreationDate: 'D:20260301090807Z',
    Language: 'de-CH',
    ModDate: undefined,
  })
})

test("a file's ID comes from its content", async (t) => {
  const [a, again, b] = await Promise.all(
    ['a', 'a', 'b'].map((word) => withPdfJs(pdfOf(cell(word)), (file) => file.fingerprints[0])),
  )
  t.is(a, again)
  t.not(a, b)
  t.true(
    Buffer.from(pdfOf(cell('a')))
      .toString('latin1')
      .toLowerCase()
      .includes(`/id [<${a}>`),
  )
})

test('streams are compressed unless that is turned off', (t) => {
  const shows = (options) =>
    Buffer.from(pdf.renderOrThrow(docOf(times(9, () => cell('hello'))), options)).includes('(hello)')
  t.deepEqual([shows(), shows({ compress: false })], [false, true])
})
