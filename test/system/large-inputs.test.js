// Inputs that are very long or very deep.
import { deflateSync } from 'node:zlib'
import test from 'ava'
import * as pdf from 'foldpdf'
import { importPages } from 'foldpdf/import'
import { isRight } from 'fp-ts/lib/Either.js'
import { docOf, pdfOf, times } from '../support/fixtures.js'
import { failureOf, nested, placed, tight } from '../support/flow.js'
import { inPoints, latin1, onePage, opened, rawPdf, refuses, sourceText, stream } from '../support/imports.js'
import { pagesOf, plain, run, tall } from '../support/tables.js'

const { box, cell, columns, createPath, keepTogether, paragraph, path, polyline, render } = pdf

test('400,000 cells render', (t) => {
  // Eleven lines of ten cells fit a page.
  const [inLine, last] = [cell('a', { width: 26 }), cell('a', { width: 26, next: 'line' })]
  const doc = docOf(times(400_000, (i) => (i % 10 < 9 ? inLine : last)))
  t.is(pdf.pageCount(doc), Math.ceil(400_000 / 110))
  t.true(isRight(render(doc)))
})

test('paths of 100,000 segments are drawn', (t) => {
  const points = times(100_000, (at) => [at % 200, at / 1000])
  const built = points.reduce((sofar, point) => sofar.lineTo(point), createPath('M0 0'))
  const files = [built, `M0 0 ${points.join(' ')}`].map((source) => pdfOf(path(source, { x: 0, y: 0 })))
  t.true(Buffer.compare(...files) === 0)
  t.true(Buffer.compare(files[0], pdfOf(polyline([[0, 0], ...points]))) === 0)
})

test('containers nest up to the limit, and fail past it', (t) => {
  for (const wrap of [(op) => box({}, op), (op) => keepTogether(op), (op) => columns({ count: 1 }, op)]) {
    placed(t, nested(190, wrap, tight('a')), { a: [1, 20, 20] })
    const { kind, message } = failureOf(nested(201, wrap, tight('a')))
    t.is(kind, 'limit')
    t.regex(message, /200 deep/)
  }
})

test('tables nest 40 deep across pages', (t) => {
  const tables = nested(40, (inner) => plain([[inner]]), paragraph(tall('a', 40)))
  t.is(pagesOf(tables).join(' '), run('a', 1, 40))
})

test('a stream that inflates past the limit is refused, wherever it is', async (t) => {
  const once = deflateSync(Buffer.alloc(101e6, ' '))
  const bomb = (entries) => stream(sourceText(deflateSync(once)), `${entries}/Filter[/FlateDecode/FlateDecode]`)
  await refuses(
    t,
    rawPdf({ ...onePage(), 4: bomb('') }),
    'limit',
    /content of page 1 inflates past the limit of 100 MB/,
  )
  const holding = (entries) => latin1(`%PDF-1.5\n1 0 obj\n${bomb(entries)}\nendobj\nstartxref\n9\n%%EOF`)
  await refuses(t, holding('/Type/XRef/W[1 2 1]/Size 9'), 'limit', /100 MB/)
  await refuses(t, holding('/Type/ObjStm/N 1/First 4'), 'limit', /100 MB/)
  const form = {
    ...onePage({ content: '/X Do', resources: '/XObject<</X 6 0 R>>' }),
    6: bomb('/Subtype/Form/BBox[0 0 1 1]'),
  }
  t.like(render(inPoints(importPages(await opened(rawPdf(form))))).left, { kind: 'limit' })
})
