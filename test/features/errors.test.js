import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { docOf, flipped, FONTS, JPEG, PNG, small, times } from '../support/fixtures.js'
import { readText } from '../support/readers.js'

const { addFont, addPage, cell, createDoc, image, paragraph, render, seq, table } = pdf

const half = (bytes) => bytes.slice(0, bytes.length >> 1)
const throwing = () => {
  throw new Error('boom')
}
const endless = () => pdf.withDoc(endless)
const cyclic = []
cyclic.push(cyclic)

// The Op, and the operation, kind and words that its error must have.
const FAILURES = [
  [pdf.setFont('Comic Sans'), 'setFont', 'font', /"Comic Sans".*addFont/],
  [paragraph([{ text: 'a', font: 'Nope' }]), 'paragraph', 'font', /"Nope"/],
  [addFont('F', half(FONTS.sans)), 'addFont', 'font', /"F".*truncated/],
  [addFont('F', flipped(FONTS.sans, 200_000)), 'addFont', 'font', /"glyf".*checksum/],
  // The offset of the GPOS table is wrong, so that it is noise.
  [addFont('F', flipped(FONTS.serif, 54), { checksums: false }), 'addFont', 'font', /DejaVuSerif is damaged/],
  [addFont('F', PNG), 'addFont', 'font', /no font/],
  [addFont('F', 'font.ttf'), 'addFont', 'argument', /"font.ttf".*Uint8Array/],
  [image(half(PNG)), 'image', 'image', /PNG is truncated/],
  [image(flipped(PNG, 50)), 'image', 'image', /PNG is damaged/],
  [image(JPEG.slice(0, -40)), 'image', 'image', /JPEG is truncated/],
  [image(new Uint8Array()), 'image', 'image', /no image of a known format/],
  [cell('a', { fill: 'blurple' }), 'cell', 'argument', /fill cannot be "blurple"/],
  [cell('a', { widht: 3 }), 'cell', 'argument', /"widht".*"width"/],
  [cell('a', { padding: { lft: 1 } }), 'cell', 'argument', /padding has no key "lft"/],
  [cell('a', { width: NaN }), 'cell', 'argument', /width cannot be NaN/],
  [cell('a', { height: -1 }), 'cell', 'argument', /height cannot be -1/],
  [cell('a', { x: 3 }), 'cell', 'argument', /x is given without y/],
  [cell(undefined), 'cell', 'argument', /content cannot be undefined/],
  [cell('a', { link: 'example.com' }), 'cell', 'argument', /"example.com".*whole URL/],
  [pdf.multiCell('a', { width: 2 }), 'multiCell', 'layout', /2pt leaves no room/],
  [pdf.multiCell('a', { height: 1e6 }), 'multiCell', 'limit', /1000 pages/],
  [pdf.line([0, 0], [1, Infinity]), 'line', 'argument', /to\[1\] cannot be Infinity/],
  [pdf.line([0, 0], [1, 1], { dash: [0, 0] }), 'line', 'argument', /dash/],
  [pdf.bezier(times(6, () => [0, 0])), 'bezier', 'argument', /6 points/],
  [pdf.setMetadata({ created: new Date('?') }), 'setMetadata', 'argument', /invalid Date/],
  [addPage({ format: 'a11' }), 'addPage', 'argument', /"a11"/],
  [addPage({ format: [1, 100] }), 'addPage', 'argument', /1pt × 100pt/],
  [addPage({ margin: 100 }), 'addPage', 'layout', /margins.*leave no room/],
  [
    paragraph('Der Журнал ist'),
    'paragraph',
    'glyph',
    /Helvetica has no glyph for "Ж" \(U\+0416\) in "Журнал"\. Add a font/,
  ],
  [pdf.write('Caf\uFFFD'), 'write', 'glyph', /check the encoding/],
  [pdf.write('a\0'), 'write', 'glyph', /U\+0000/],
  [pdf.write('a\uD800'), 'write', 'glyph', /U\+D800/],
  [table([['a'], ['b', 'Ж']]), 'table', 'glyph', /Row 1, column 1: Helvetica/],
  [table([['a', true]]), 'table', 'argument', /Row 0, column 1: .* cannot be true/],
  [table([['a', 'b']], { columns: [{}] }), 'table', 'argument', /Row 0, column 1: The row covers 2 columns/],
  [table([['a']], { columns: [{ width: 261 }] }), 'table', 'layout', /261pt.*260pt/],
  [table([[addPage()]]), 'addPage', 'layout', /table cell/],
  [pdf.setHeader(() => addPage(), { from: 1 }), 'addPage', 'layout', /header/],
  [pdf.setFooter(throwing, { from: 1 }), 'setFooter', 'callback', /boom/],
  [pdf.withDoc(throwing), 'withDoc', 'callback', /boom/],
  [endless(), 'withDoc', 'limit', /200 deep/],
  [seq(throwing), 'seq', 'callback', /boom/],
  [seq(pdf.ln), 'seq', 'argument', /Call each operation/],
  [seq('text'), 'seq', 'argument', /"text"/],
  [seq(cyclic), 'seq', 'argument', /contains itself/],
]

for (const [op, name, kind, words] of FAILURES)
  test(`${name} fails with ${words}`, (t) => {
    const before = docOf(cell('good'))
    const { left } = render(seq(op, paragraph('later'))(before))
    t.like(left, { kind, op: name, page: 1 })
    t.regex(left.message, words)
    t.true(left.message.startsWith(name) && left.hint.length > 0 && left.message.endsWith(left.hint))
    t.is(readText(pdf.renderOrThrow(before))[0].words[0].text, 'good')
  })

test('the first failure is the one that is kept, with its page', (t) => {
  const doc = docOf(cell('a'), addPage(), paragraph('Ж'), pdf.setFont('Nope'))
  t.like(pdf.failure(doc).value, { op: 'paragraph', page: 2 })
  t.like(
    t.throws(() => pdf.renderOrThrow(doc)),
    { name: 'PdfError', kind: 'glyph', page: 2 },
  )
  t.throws(() => pdf.snapshot(doc), { message: /no glyph/ })
  t.deepEqual(
    pdf.contentOps(doc).map(({ kind }) => kind),
    ['page', 'text', 'page'],
  )
})

test('createDoc and render check their arguments too', (t) => {
  t.like(render(createDoc({ unit: 'furlong' })).left, { op: 'createDoc', kind: 'argument' })
  t.like(render(createDoc({ margin: 105 })).left, { op: 'createDoc', kind: 'layout' })
  t.like(render(small, { compres: true }).left, { op: 'render', kind: 'argument' })
  t.like(render(undefined).left, { op: 'render', kind: 'argument' })
})

test('a missing glyph can be replaced, with one warning', (t) => {
  const doc = paragraph('aЖbЖ')(createDoc({ missingGlyph: 'replace' }))
  t.is(readText(pdf.renderOrThrow(doc))[0].words[0].text, 'a?b?')
  t.deepEqual(
    pdf.warnings(doc).map(({ kind, op, page }) => [kind, op, page]),
    [['glyph', 'paragraph', 1]],
  )
})

const OPERATIONS =
  'addFont addPage addRecords addRows addSection anchor appendDoc bezier bookmark box cell columnBreak columns definitionList endReport endTable ensureRoom float grid heading image keepTogether keepWithNext line lineParts linkArea list ln multiCell onPage onPageBreak setPageFrame paragraph preformatted rect report rule seq setAutoPageBreak setBackground setCursor setFallbackFonts setFont setFontSize setFooter setForeground setHeader setMargin setMetadata setStyle setTheme stamp startReport startTable table tableOfContents text verticalText watermark withClip withDoc withStyle withUnit write'
const KEYS =
  'x y width height size border padding next columns leading dash fill margin format content text top rise indent tabStops features inline rotate colSpan rowSpan span cells widths headerRows footer stripes continued splitColumns key total groupBy labels title logo'

test('no arguments make an operation throw, or write a file that cannot be read', (t) => {
  const values = [
    0,
    1,
    50,
    -1,
    1e6,
    1e-9,
    NaN,
    null,
    undefined,
    true,
    '',
    'a',
    'red',
    '50%',
    '1fr',
    'fill',
    Symbol('s'),
    1n,
  ]
  const junk = fc.anything({
    key: fc.constantFrom(...KEYS.split(' ')),
    values: [fc.constantFrom(...values)],
    maxDepth: 2,
    maxKeys: 2,
  })
  const call = fc.tuple(fc.constantFrom(...OPERATIONS.split(' ')), fc.array(junk, { maxLength: 2 }))
  for (const [name, args] of fc.sample(call, { seed: 1, numRuns: 9000 })) {
    // Without an open table, these two would fail before they had anything to do.
    const open = ['addRows', 'endTable'].includes(name) && pdf.startTable()
    const { left, right } = render(seq(open, pdf[name](...args))(small))
    t.true(left ? left.kind !== 'internal' : readText(right).length > 0, left?.message)
  }
})
