import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, FONTS, near, pdfOf, places, PNG, times } from '../support/fixtures.js'
import { navigation, placed, tight, typed } from '../support/flow.js'
import { readGlyphs, readGraphics, readText } from '../support/readers.js'
import { boxesOf, byWord, fails, linesOn, of, pagesOf, plain, run, tall, widths } from '../support/tables.js'

const { image, paragraph, table } = pdf
const texts = (...ops) => readText(typed(ops)).map(({ words }) => words.map(({ text }) => text))

test('columns are fixed, fractional or automatic', (t) => {
  near(t, widths(['a', 'b'], of(50, '25%')), [50, 65])
  near(t, widths(['a', 'b', 'c'], of(20, '1fr', '3fr')), [20, 60, 180])
  near(t, widths(['abc', 'abcde'], of('auto', 'auto')), [18, 30])
  near(t, widths(['abc', 'b'], of('auto', '1fr')), [18, 242])
  near(t, widths(['a', 'abc']), [65, 195])
})

test('min and max bound a column', (t) => {
  near(
    t,
    widths(['a', 'b', 'c'], [{ width: 'auto', min: 40 }, { width: '1fr', max: 50 }, { width: '1fr' }]),
    [40, 50, 170],
  )
})

test('the widest column wraps first, and a long token stays inside the margins', (t) => {
  near(t, widths(['2 May 2026', 'word '.repeat(30)]), [60, 200])
  near(t, widths(['abc', 'x'.repeat(300)]), [18, 242])
})

test('an Op in an automatic column asks for its width', (t) => {
  const auto = (op) => widths([op], of('auto'))[0]
  const inner = plain([['ab', 'cde']], { border: 'none' })
  near(
    t,
    [paragraph('ab cd'), pdf.image(PNG), pdf.cell('ab', { width: 'fill', padding: 0 }), inner].map(auto),
    [30, 30, 12, 30],
  )
})

test('a row is as tall as its tallest cell, and cells align in it', (t) => {
  const row = [
    'a b c',
    { content: 'd', verticalAlign: 'middle', align: 'center' },
    { content: 'e', verticalAlign: 'bottom' },
  ]
  const columns = [{ width: 10 }, { width: 50 }, { width: 50, align: 'right' }]
  near(t, places(plain([row, ['f']], { columns })), [20, 29, 20, 41, 20, 53, 52, 41, 124, 53, 20, 65])
})

test('null is empty, 0 is not, short rows are filled up, and a span covers columns', (t) => {
  const rows = [[null, 0], ['a'], [{ content: 'b', colSpan: 2, align: 'right' }]]
  near(t, places(plain(rows, { columns: of(50, 50) })), [70, 29, 20, 41, 114, 53])
  t.deepEqual(texts(table([['only']]), table([])), [['only']])
})

test('a bold header needs no bold font', (t) => {
  t.deepEqual(texts(pdf.addFont('F', FONTS.sans), pdf.setFont('F'), table([['Ж'], ['ж']])), [['Ж', 'ж']])
})

test('an Op draws from the corner of its cell, and its style ends there', (t) => {
  const drawing = pdf.seq(pdf.setFontSize(20), pdf.rect({ x: 5, y: 5, width: 10, height: 40, fill: 'red' }))
  const bytes = pdfOf(courier, plain([['a', drawing], ['b']], { columns: of(50, 50), border: 'none' }))
  near(t, readGraphics(bytes)[0][0].box, [75, 25, 85, 65])
  near(
    t,
    readText(bytes)[0].words.map(({ y, size }) => [y, size]),
    [29, 10, 74, 10],
  )
})

test('a font that is added in a cell stays', (t) => {
  const use = paragraph('Ж', { font: 'F' })
  t.deepEqual(texts(plain([[pdf.addFont('F', FONTS.sans), use]]), use), [['Ж', 'Ж']])
})

test('a part is one of the width without the gutters', (t) => {
  placed(t, plain([['a', 'b', 'c'], ['d']], { columns: of('3/12', '50%', '1fr'), gap: 10, rowGap: 5 }), {
    a: [1, 20, 20],
    b: [1, 90, 20],
    c: [1, 220, 20],
    d: [1, 20, 37],
  })
})

test('a column without a width takes no spare room beside a fraction', (t) => {
  near(t, widths(['abc', 'b'], [{}, { width: '1fr' }]), [18, 242])
})

test('automatic columns stretch to a width that nothing else fills', (t) => {
  near(t, widths(['a', 'b'], of(50, 'auto'), { width: 200 }), [50, 150])
})

test('no word is broken while the longest of each column fit', (t) => {
  const long = 'x'.repeat(35)
  t.deepEqual(linesOn(plain([[long, 'abcdef ghijkl mnopqr']], { gap: 6 })), [[`${long} abcdef`, 'ghijkl', 'mnopqr']])
})

test('fixed widths and fractions are kept whatever the content, and min protects a narrow one', (t) => {
  near(t, widths(['abcdefgh', 'abcdefgh', 'c'], of(20, '1fr', '11fr')), [20, 20, 220])
  near(t, widths(['a', 'b'], [{ width: '1fr', min: 60 }, { width: '12fr' }]), [60, 200])
})

test('alignSelf places a narrow table, with start and end by its direction', (t) => {
  const lefts = (direction) =>
    ['start', 'center', 'end', 'left', 'right'].map(
      (alignSelf) => byWord('x', plain([['a']], { width: 60, align: 'left', alignSelf, direction })).a,
    )
  near(t, lefts('ltr'), [20, 120, 220, 20, 220])
  near(t, lefts('rtl'), [220, 120, 20, 20, 220])
})

test('right to left, the first column is at the right, by the option or by the style', (t) => {
  const options = { columns: of(60, '1fr'), align: 'left' }
  const expected = { a: [1, 220, 20], b: [1, 20, 20] }
  placed(t, plain([['a', 'b']], { ...options, direction: 'rtl' }), expected)
  placed(t, [pdf.setStyle({ direction: 'rtl' }), plain([['a', 'b']], options)], expected)
})

test('a table has the font size after it, or its own spaces, or stands at a point', (t) => {
  placed(t, [plain([['a']]), tight('b'), plain([['c']], { spaceBefore: 5, spaceAfter: 7 }), tight('d')], {
    b: [1, 20, 42],
    c: [1, 20, 59],
    d: [1, 20, 78],
  })
  placed(t, plain([['a']], { x: 100, y: 90 }), { a: [1, 100, 90] })
})

test('padding is half the font size beside and 0.35 of it above and below, or as given', (t) => {
  placed(t, table([['a'], [{ content: 'b', padding: { left: 9, top: 1 } }], ['c']]), {
    a: [1, 25, 23.5],
    b: [1, 29, 40],
    c: [1, 25, 59],
  })
})

test('a cell holds spans of text, text with Ops, and lists', (t) => {
  const cells = [
    ['a ', { text: 'b', italic: true }],
    [image(PNG, { width: 40 }), 'caption'],
    pdf.list(['item'], { marker: '-', indent: 12 }),
  ]
  const mixed = plain([cells], { columns: of(50, 50, 50) })
  placed(t, mixed, { b: [1, 32, 20], item: [1, 132, 20] })
  t.is(byWord('font', mixed).b, 'Courier-Oblique')
  t.true(byWord('y', mixed).caption >= 49)
})

test('an image shrinks to its cell, fills it at 100%, and follows its alignment as a paragraph does', (t) => {
  const centred = { content: image(PNG, { width: 20 }), align: 'center', verticalAlign: 'middle' }
  const row = [image(PNG), image(PNG, { width: '100%' }), centred, { content: tight('a'), align: 'right' }]
  const pictures = plain([row], { columns: of(20, 100, 60, 40) })
  near(t, boxesOf('image', pictures), [
    [20, 20, 40, 30],
    [40, 20, 140, 70],
    [160, 40, 180, 50],
  ])
  placed(t, pictures, { a: [1, 234, 20] })
})

test('a link covers the whole cell', async (t) => {
  const { links } = await navigation(
    typed(table([['a\nb', { content: 'c', link: 'https://example.com/' }]], { columns: of(50, 70) })),
  )
  t.deepEqual(
    links.map(({ url }) => url),
    ['https://example.com/'],
  )
  near(t, links[0].box, [70, 20, 140, 51])
})

test('a row has its minHeight, or more for its content', (t) => {
  placed(t, plain([{ cells: ['a'], minHeight: 30 }, { cells: [tall('b', 3)], minHeight: 30 }, ['c']]), {
    b1: [1, 20, 50],
    c: [1, 20, 86],
  })
})

test('text that a row is too low for ends in an ellipsis, and cutText gives the rest', (t) => {
  const rows = [
    { cells: ['a', 'one two three'], height: 'line' },
    { cells: ['uno dos tres seis diez'], height: 30 },
    ['end'],
  ]
  const cut = plain(rows, { columns: of(50, 50) })
  t.deepEqual(linesOn(cut), [['a one two…', 'uno dos', 'tres…', 'end']])
  placed(t, cut, { end: [1, 20, 62] })
  t.deepEqual(pdf.cutText(docOf(courier, cut)), [
    { page: 1, row: 0, column: 1, rest: 'three' },
    { page: 1, row: 1, column: 0, rest: 'seis diez' },
  ])
})

test('an image shrinks to the height of its row, even one lower than a line', (t) => {
  near(t, boxesOf('image', plain([{ cells: [image(PNG)], height: 14 }])), [20, 20, 48, 34])
  near(t, boxesOf('image', plain([{ cells: [image(PNG)], height: 10 }])), [20, 20, 40, 30])
})

test('in a low row the padding gives way', (t) => {
  placed(t, table([{ cells: ['a'], height: 12 }, ['b']]), { a: [1, 25, 20], b: [1, 25, 35.5] })
})

test('a row whose height no page can hold splits, uncut', (t) => {
  t.is(pagesOf(plain([{ cells: [tall('a', 20)], height: 200 }])).join(' '), run('a', 1, 20))
})

test('a row with widths has columns of its own, without their styles or spans', (t) => {
  const rows = [['a', 'b'], { cells: ['c', 'd', 'e'], widths: ['1fr', 30, '3/12'] }]
  placed(t, plain(rows, { columns: [{ width: 50, align: 'right' }, { align: 'right' }] }), {
    a: [1, 64, 20],
    c: [1, 20, 32],
    d: [1, 185, 32],
    e: [1, 215, 32],
  })
  fails(t, plain([{ cells: [{ content: 'a', colSpan: 2 }], widths: [50, 50] }]), /Row 0, column 0: .*span/)
})

test('decimal points stand one below the other, and headers, spans and words at the right', (t) => {
  const rows = [['H1'], ['1.5'], ['22.125'], [300], ['none'], [{ content: '7.5', colSpan: 2, align: 'decimal' }]]
  const right = byWord(
    'right',
    plain(rows, { headerRows: 1, columns: [{ width: 100, align: 'decimal' }, { width: 50 }] }),
  )
  near(
    t,
    ['H1', '1.5', '22.125', '300', 'none', '7.5'].map((word) => right[word]),
    [120, 108, 120, 96, 120, 170],
  )
})

test('decimal names the character to align', (t) => {
  placed(t, plain([['1.000,5'], ['2,25']], { align: 'decimal', decimal: ',' }), {
    '1.000,5': [1, 232, 20],
    '2,25': [1, 256, 32],
  })
})

test('rotated text runs against the clock, and its length is the height of its row', (t) => {
  const [[a, b, , , next]] = readGlyphs(typed(plain([[{ content: 'abcd', rotate: 90 }], ['e']])))
  near(t, [a.x, a.y, b.x, b.y, next.y], [29, 44, 29, 38, 53])
})

test('rotated lines wrap at the height of the row, or at half a page', (t) => {
  const lines = (count, row) => {
    const [glyphs] = readGlyphs(
      typed(plain([{ cells: [{ content: times(count, () => 'abcde').join(' '), rotate: 90 }], ...row }])),
    )
    return new Set(glyphs.map(({ x }) => Math.round(x))).size
  }
  // Two words are 66 long, and three 102.
  t.deepEqual([lines(2, { height: 40 }), lines(2), lines(3)], [2, 1, 2])
})
