// The structure of tagged files as pdf.js reads it. What is expected follows ISO 32000-1, 14.8.4.
import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { html, markdown } from 'foldpdf/html'
import { structureOf } from '../support/conformance/index.js'
import { PNG, times } from '../support/fixtures.js'
import { dictionaries, inkDifference, pageTexts } from '../support/readers.js'
import { readStructure } from '../support/structure.js'

const { cell, heading, image, list, paragraph, seq, table, withRole, write } = pdf
const URL = 'https://example.com/'

const tagged = (op, page) => pdf.renderOrThrow(op(pdf.createDoc(page)), { tagged: true })
const elements = (bytes, type) => dictionaries(bytes).filter((one) => one.includes(`/S/${type}/`))

const OUTLINES = {
  'headings and paragraphs': [
    [heading('A'), paragraph('b'), heading('C', { level: 2 }), cell('d'), cell('e')],
    'H1("A") P("b") H2("C") P("d") P("e")',
  ],
  'writes are one paragraph': [
    [write('a '), withRole('code', write('b')), write(' c'), paragraph('d')],
    'P("a" Code("b") "c") P("d")',
  ],
  'a link holds its text, in any styles': [paragraph(['a ', { text: 'b', link: URL }, ' c']), 'P("a" Link("b" @) "c")'],
  'linked cells and images': [
    [cell('a', { link: URL }), image(PNG, { alt: 'b', link: URL }), table([[{ content: 'c', link: URL }]])],
    'P(Link("a" @)) P(Link(Figure[b]("") @)) Table(TR(TH(Link("c" @))))',
  ],
  'an inline image is read in its place': [
    paragraph(['a', { inline: image(PNG, { alt: 'b', width: 3 }) }, 'c']),
    'P("a" Figure[b]("") "c")',
  ],
  'notes follow their paragraph': [
    [paragraph(['a', { footnote: 'x' }, ' b', { footnote: 'y' }]), paragraph('c')],
    'P("a" Reference("1") "b" Reference("2")) Note(Lbl("1") P("x")) Note(Lbl("2") P("y")) P("c")',
  ],
  'a note stays in its cell': [
    table([[['a', { footnote: 'x' }], 'b']], { headerRows: 0 }),
    'Table(TR(TD(P("a" Reference("1")) Note(Lbl("1") P("x"))) TD("b")))',
  ],
  'nested lists': [
    list(['a', list(['b'], { numbering: 'lowerAlpha' })], { numbering: 'arabic' }),
    'L(LI(Lbl("1.") LBody(P("a") L(LI(Lbl("a.") LBody(P("b")))))))',
  ],
  definitions: [pdf.definitionList([['a', 'b']]), 'L(LI(Lbl("a") LBody(P("b"))))'],
  'contents, without leaders': [[pdf.tableOfContents(), heading('A')], 'TOC(TOCI(P(Link("A" "1" @)))) H1("A")'],
  'nested tables and a footer': [
    table(
      [
        ['a', 'b'],
        [table([['c'], ['d']]), 'e'],
      ],
      { footer: [['f', 'g']] },
    ),
    'Table(TR(TH("a") TH("b")) TR(TD(Table(TR(TH("c")) TR(TD("d")))) TD("e")) TR(TD("f") TD("g")))',
  ],
  'layers and transforms': [
    [
      paragraph('a'),
      pdf.withOpacity(0.5, paragraph('b'), pdf.withTransform({ scale: 0.9 }, table([['c'], ['d']]))),
      paragraph('e'),
    ],
    'P("a") P("b") Table(TR(TH("c")) TR(TD("d"))) P("e")',
  ],
  'each use of a stamp': [Array(2).fill(pdf.stamp(paragraph('a'))), 'Div(P("a")) Div(P("a"))'],
  'a grid is no table': [pdf.grid(['a', 'b']), 'Div(P("a")) Div(P("b"))'],
  'a barcode is one figure': [barcode('code128', 'A1', { alt: 'Part A1' }), 'Figure[Part A1]("A1")'],
  'decoration is left out': [
    [image(PNG, { alt: '' }), pdf.rule(), withRole('artifact', heading('x')), paragraph('a')],
    'P("a")',
  ],
  'roles by hand': [
    [
      withRole('heading1', cell('a')),
      withRole({ role: 'figure', alt: 'b' }, pdf.circle({ radius: 3 }), paragraph('c')),
    ],
    'H1("a") Figure[b]("c")',
  ],
  'what is missing between roles is added': [
    [
      withRole('listItem', paragraph('a')),
      withRole('table', withRole('tableRow', withRole('tableHeader', cell('b')), cell('c'))),
    ],
    'L(LI(LBody(P("a")))) Table(TR(TH(P("b")) TD(P("c"))))',
  ],
  'a figure with an empty alt is decoration': [
    [withRole({ role: 'figure', alt: '' }, paragraph('a')), paragraph('b')],
    'P("b")',
  ],
  'the note of a figure is read after it': [
    withRole({ role: 'figure', alt: 'a' }, paragraph(['b', { footnote: 'c' }])),
    'Figure[a]("b1") Note(Lbl("1") P("c"))',
  ],
  'a caption is first in its table, or else follows it': [
    withRole('table', withRole('caption', paragraph('a')), table([['b'], ['c']]), withRole('caption', paragraph('d'))),
    'Table(Caption(P("a")) TR(TH("b")) TR(TD("c"))) Caption(P("d"))',
  ],
  'a table that only arranges is none, unlike one in it': [
    withRole('layout', table([['a', table([['b']])]])),
    'NonStruct(Div(Div(Div(P("a")) Div(Table(TR(TH("b")))))))',
  ],
  'each use of what was split off': [
    Array(2).fill(pdf.split(paragraph('a'), { width: 50, height: 50 })(pdf.createDoc()).right.fitted),
    'Div(P("a")) Div(P("a"))',
  ],
  HTML: [
    html(
      '<section><h1>a</h1><blockquote>b</blockquote></section><ol><li>c<li>d</ol><table><tr><th>e<th>f<tr><th>g<td>h</table>',
    ),
    'Sect(H1("a") BlockQuote(P("b"))) L(LI(Lbl("1.") LBody(P("c"))) LI(Lbl("2.") LBody(P("d")))) Table(TR(TH(P("e")) TH(P("f"))) TR(TH(P("g")) TD(P("h"))))',
  ],
  Markdown: [markdown(`# a\n\n[b](${URL})\n\n    c`), 'H1("a") P(Link("b" @)) P(Code("c"))'],
}

for (const [name, [ops, outline]] of Object.entries(OUTLINES))
  test(name, async (t) => {
    const bytes = tagged(seq(ops))
    t.like(await readStructure(bytes), [{ outline, unmarked: '' }])
    t.is(inkDifference(bytes, pdf.renderOrThrow(seq(ops)(pdf.createDoc()))), 0)
  })

test('a plain file has no structure', (t) => {
  t.false(dictionaries(pdf.renderOrThrow(heading('A')(pdf.createDoc()))).some((one) => /Struct|MarkInfo/.test(one)))
})

test('headers have scopes, cells have spans, and rows of their own widths are filled up', (t) => {
  const rows = [
    ['a', { content: 'b', colSpan: 2 }],
    [{ content: 'c', rowSpan: 2 }, null, 'd'],
    ['e', 'f'],
    { cells: ['g'], widths: ['1fr'] },
  ]
  const bytes = tagged(table(rows, { headerColumns: 1 }))
  const attributes = (type) => elements(bytes, type).map((one) => /\/O\/Table(.*?)>>/.exec(one)?.[1] ?? '')
  t.deepEqual(attributes('TH'), ['/Scope/Column', '/Scope/Column/ColSpan 2', '/Scope/Row/RowSpan 2', '/Scope/Row'])
  t.deepEqual(attributes('TD'), ['', '', '', '', '/ColSpan 2'])
})

test('across pages a paragraph, a table and a row are each one, and what repeats is an artifact', async (t) => {
  const rows = [['Head'], ['long '.repeat(300)], ['last']]
  const bytes = tagged(
    seq(
      pdf.setFooter(() => paragraph('Foot')),
      paragraph('word '.repeat(300)),
      table(rows, { continued: { below: 'More' } }),
    ),
    { format: 'a6' },
  )
  const pages = await readStructure(bytes)
  t.true(pages.length > 5)
  t.deepEqual(
    ['Table', 'TR', 'TH', 'TD', 'P'].map((type) => elements(bytes, type).length),
    [1, 3, 1, 2, 2],
  )
  t.is(pages.at(-2).artifacts, 'HeadMoreFoot')
  t.false(pages.some(({ outline, unmarked }) => /Foot|More/.test(outline) || unmarked !== ''))
})

test('each panel of a wide table is a table, with its key column', async (t) => {
  const rows = [
    ['k', 'a', 'b'],
    ['l', 'c', 'd'],
  ]
  const pages = await readStructure(
    tagged(table(rows, { columns: [{ width: 20 }, { width: 100 }, { width: 100 }], splitColumns: { keyColumns: 1 } })),
  )
  t.deepEqual(
    pages.map(({ outline }) => outline),
    ['Table(TR(TH("k") TH("a")) TR(TD("l") TD("c")))', 'Table(TR(TH("k") TH("b")) TR(TD("l") TD("d")))'],
  )
})

test('a document that is appended twice is read twice', (t) => {
  const part = pdf.appendDoc(heading('A')(pdf.createDoc()))
  const bytes = tagged(seq(part, part))
  t.deepEqual(
    ['Part', 'H1'].map((type) => elements(bytes, type).length),
    [2, 2],
  )
})

const sketch = ({ type, kids, attributes, text, lang }) =>
  kids ? `${[type, lang, ...Object.values(attributes)].filter(Boolean).join(':')}(${kids.map(sketch).join(' ')})` : text

/** The whole tree as MuPDF reads it, with languages and attributes. */
const treeOf = (bytes) => structureOf(bytes)[0].kids.map(sketch).join(' ')

test('a table by hand has headers of rows, empty cells in their columns, and rows of one width', (t) => {
  const [head, row] = [(text) => withRole('tableHeader', cell(text)), (...cells) => withRole('tableRow', cells)]
  const rows = [row(head(''), head('a'), head('b')), row(head('c'), cell(''), cell('d')), row(cell('e'))]
  const expected =
    'Table(TR(TH:Column(P()) TH:Column(P(a)) TH:Column(P(b))) TR(TH:Row(P(c)) TD(P()) TD(P(d))) TR(TD(P(e)) TD:2()))'
  t.is(treeOf(tagged(withRole('table', rows))), expected)
  t.is(treeOf(tagged(pdf.grid([withRole('table', rows)]))), `Div(${expected})`)
})

test('a table whose start is left behind has its repeated header, once', (t) => {
  const rows = table([['h'], ['a'], ['b'], ['c']], { rowStyle: { breakBefore: true } })
  const expected = 'Table(TR(TH:Column(h)) TR(TD(b)) TR(TD(c)))'
  t.is(treeOf(tagged(pdf.appendDoc(rows(pdf.createDoc()), { pages: [2, 3] }))), `Part(${expected})`)
  const { rest } = pdf.split(rows, { width: 50, height: 50 })(pdf.createDoc()).right
  t.is(treeOf(tagged(rest)), expected)
})

test('selected pages are read in the order in which they stand, and in their own language', (t) => {
  const part = table([['a'], ['b']], { headerRows: 0, rowStyle: { breakBefore: true } })(pdf.createDoc({ lang: 'de' }))
  t.is(
    treeOf(tagged(pdf.appendDoc(part, { pages: [2, 1, 2, 2] }), { lang: 'en' })),
    'Part:de(Table(TR(TD(b)))) Part:de(Table(TR(TD(a)) TR(TD(b)))) Part:de(Table(TR(TD(b))))',
  )
})

test('HTML that only arranges makes no table', (t) => {
  const source = '<div style="display: flex"><p>a<p>b</div><table role="presentation"><tr><th>c<td>d</table>'
  t.is(treeOf(tagged(html(source))), 'Div(P(a)) Div(P(b)) NonStruct(Div(Div(Div(P(c)) Div(P(d)))))')
})

test('a line ends in the space that it was broken at', (t) => {
  t.is(
    pageTexts(tagged(pdf.multiCell('first second well-known', { width: 17 })))[0].trim(),
    'first \nsecond \nwell-\nknown',
  )
})

test('a long stream has one table, whose links are all in it', async (t) => {
  const steps = [
    pdf.startTable({ size: 3 }),
    pdf.addRows(
      times(7000, (at) => [at % 1000 === 1 ? { text: 'a', link: { page: 1 } } : 'a', paragraph('b'), paragraph('c')]),
    ),
  ]
  const bytes = await buffer(pdf.renderStream(pdf.createDoc(), steps, { tagged: true }))
  const all = dictionaries(bytes)
  const count = (pattern) => all.filter((one) => pattern.test(one)).length
  t.deepEqual([/\/S\/Table\//, /\/S\/TR\//, /\/S\/T[DH]\//, /\/S\/Link.*OBJR/].map(count), [1, 7000, 21_000, 7])
})

test('a part that has been written gets no second element from its footer', (t) => {
  const lines = times(3000, () => paragraph('a', { size: 1, spaceAfter: 0 }))
  const part = pdf.appendDoc(
    seq(
      pdf.setFooter(() => paragraph('Foot')),
      lines,
    )(pdf.createDoc()),
  )
  const bytes = pdf.renderOrThrow(seq(Array(8).fill(part))(pdf.createDoc()), { tagged: true, compress: false })
  t.is(
    Buffer.from(bytes)
      .toString('latin1')
      .match(/\/S ?\/Part\b/g).length,
    8,
  )
})

test('an unknown role is refused with those that there are', (t) => {
  t.regex(pdf.render(withRole('title', paragraph('a'))(pdf.createDoc())).left.message, /^withRole.*"title".*'heading1'/)
})

test('every wrapper takes several operations', (t) => {
  const square = pdf.rect({ x: 0, y: 0, width: 200, height: 200, fill: 'white' })
  const firsts = {
    withRole: 'section',
    withOpacity: 1,
    withBlend: 'normal',
    withLayer: 'Notes',
    withTransform: {},
    withClip: square,
    withMask: { alpha: square },
    onPage: 1,
    box: {},
    float: {},
    columns: {},
  }
  for (const [name, first] of Object.entries(firsts))
    t.regex(pageTexts(tagged(pdf[name](first, paragraph('a'), paragraph('b'))))[0], /a\s+b/, name)
})
