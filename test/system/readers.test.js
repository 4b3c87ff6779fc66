import { readFileSync } from 'node:fs'
import test from 'ava'
import fc from 'fast-check'
import { addFont, createDoc, image, paragraph, render, renderOrThrow } from 'foldpdf'
import { book } from '../../examples/book.js'
import { invoice } from '../../examples/invoice.js'
import { letters } from '../../examples/letters.js'
import { newsletter } from '../../examples/newsletter.js'
import { scripts } from '../../examples/scripts.js'
import { arbPipeline, docOf, SEARCH } from '../properties/pipelines.js'
import { flipped, FONTS, JPEG, near, pdfOf, PNG } from '../support/fixtures.js'
import { picture } from '../support/readers.js'
import { checkWithBoth, checkWithQpdf, run, saved } from './programs.js'

test('qpdf and Poppler have nothing to say about the examples, or an empty document', (t) => {
  for (const doc of [invoice, book, newsletter, scripts, ...letters, createDoc()])
    for (const compress of [true, false]) checkWithBoth(t, renderOrThrow(doc, { compress }))
})

test('qpdf and Poppler have nothing to say about generated documents', (t) => {
  for (const pipeline of fc.sample(arbPipeline, SEARCH)) checkWithBoth(t, renderOrThrow(docOf(pipeline)))
})

test("the invoice has its table's header and its number on each page, and embedded subsets", (t) => {
  const file = saved(t, renderOrThrow(invoice))
  const pages = run('pdftotext', ['-layout', file, '-']).split('\f').slice(0, -1)
  t.true(pages.length > 2)
  for (const [index, page] of pages.entries())
    t.regex(page, new RegExp(`Code +Description[^]+Page ${index + 1} of ${pages.length}`))
  const fonts = run('pdffonts', [file]).trim().split('\n').slice(2)
  t.is(fonts.length, 3)
  for (const font of fonts) t.regex(font, /^[A-Z]{6}\+SourceSans3.* yes yes yes/)
})

test('qpdf can decode every damaged image that is not refused', (t) => {
  for (const bytes of [JPEG, PNG])
    for (let at = 0; at < bytes.length; at += 3) {
      const { right } = render(image(flipped(bytes, at))(createDoc()))
      if (right) checkWithQpdf(t, saved(t, right))
    }
})

test('progressive, gray and CMYK JPEGs have their colours', (t) => {
  const kinds = {
    '-interlace Plane': [200, 60, 40],
    '-colorspace Gray': [88, 88, 88],
    '-colorspace CMYK': [200, 60, 40],
  }
  for (const [kind, expected] of Object.entries(kinds)) {
    const bytes = run('/usr/bin/convert', `-size 32x32 xc:#c83c28 ${kind} jpg:-`.split(' '), { encoding: 'buffer' })
    // CMYK goes through a profile on its way to the screen. Inverted, it would be black.
    near(t, picture(pdfOf(image(bytes))).at(30, 30), expected, kind.includes('CMYK') ? 40 : 3)
  }
})

test('Poppler copies out what was typed', (t) => {
  const samples = {
    Times: 'Zażółć €5 “a”',
    Symbol: 'αβ ∑',
    ZapfDingbats: '✓ ❨',
    T: 'office fjord Журнал',
    C: 'office cafe\u0301',
  }
  const ops = Object.entries(samples).map(([font, text]) => paragraph(text, { font, bold: true }))
  const file = saved(t, pdfOf(addFont('T', FONTS.serif), addFont('C', FONTS.cff), ops))
  t.deepEqual(run('pdftotext', ['-raw', file, '-']).trim().split('\n'), Object.values(samples))
})

for (const path of ['fonts/standard-metrics', 'fonts/glyph-list', 'shaping/language-tags'])
  test(`the table ${path} is what its script makes`, (t) => {
    const made = run(process.execPath, [`scripts/${path.split('/')[1]}.js`])
    t.true(made === readFileSync(`src/assets/${path}.generated.ts`, 'utf8'))
  })
