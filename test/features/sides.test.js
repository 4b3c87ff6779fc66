import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, near, pdfOf, places } from '../support/fixtures.js'
import { readGraphics, withFirstPage } from '../support/readers.js'

// CSS Box Model 3, 3.2.
const FORMS = [
  [[5], { top: 5, right: 5, bottom: 5, left: 5 }],
  [[5, 10], { top: 5, right: 10, bottom: 5, left: 10 }],
  [[5, 10, 15], { top: 5, right: 10, bottom: 15, left: 10 }],
  [[5, '10pt', 15, 0], { top: 5, right: 10, bottom: 15, left: 0 }],
]

test('an array gives the margins in the order of CSS', (t) => {
  for (const [margin, { top, right, bottom, left }] of FORMS) {
    const page = pdf.rect({ x: '0%', y: '0%', width: '100%', height: '100%', fill: 'red' })
    const made = pdf.renderOrThrow(page(pdf.createDoc({ format: [300, 200], unit: 'pt', margin })))
    for (const bytes of [made, pdfOf(pdf.setMargin(margin), page)])
      near(t, readGraphics(bytes)[0][0].box, [left, top, 300 - right, 200 - bottom])
  }
})

test('an array gives padding and borders as the named sides do, in themes too', (t) => {
  const uses = [
    (style) => pdf.box(style, 'a'),
    (style) => pdf.multiCell('a', style),
    (style) => pdf.preformatted('a', style),
    (style) => pdf.table([['a', 'b']], style),
    (style) => pdf.table([[{ content: 'a', ...style }, 'b']], { columns: [{}, style] }),
    (style) => [pdf.setTheme(pdf.loadTheme(JSON.stringify({ box: style })).right), pdf.box({}, 'a')],
  ]
  for (const use of uses)
    for (const [array, named] of FORMS.slice(1)) {
      const [given, wanted] = [array, named].map((sides) => pdfOf(use({ padding: sides, border: sides })))
      t.deepEqual(readGraphics(given), readGraphics(wanted))
    }
  near(t, places(pdf.box({ padding: [5, 10] }, 'a')), [[30, 34]])
})

test('an array gives the bleed', (t) => {
  const bytes = pdf.renderOrThrow(pdf.createDoc({ format: [300, 200], unit: 'pt', bleed: [5, 10] }))
  const [left, top, right, bottom] = withFirstPage(bytes, (page) => page.getBounds('BleedBox'))
  near(t, [right - left, bottom - top], [320, 210])
})

test('a border whose sides are given alike is one line round the corners', (t) => {
  const drawn = (border) => readGraphics(pdfOf(courier, pdf.box({ border, radius: 4 }, 'a')))
  t.deepEqual(drawn([1, 1]), drawn(1))
})

test('an array of sides with a wrong length or value is refused', (t) => {
  const messageOf = (padding) => pdf.render(docOf(pdf.box({ padding }, 'a'))).left.message
  t.regex(messageOf([]), /padding has 0 values.*one to four/)
  t.regex(messageOf([1, 2, 3, 4, 5]), /padding has 5 values/)
  t.regex(messageOf([1, -2]), /padding\[1\] cannot be -2/)
  t.regex(messageOf([1, undefined]), /padding\[1\] cannot be undefined/)
})

test('a theme file gives its arrays of sides back by name', (t) => {
  const { right } = pdf.loadTheme('{ "note": { "padding": [1, 2, 3], "stripes": { "rows": [{ "border": [1, 2] }] } } }')
  t.deepEqual(right.note, {
    padding: { top: 1, right: 2, bottom: 3, left: 2 },
    stripes: { rows: [{ border: { top: 1, right: 2, bottom: 1, left: 2 } }] },
  })
})
