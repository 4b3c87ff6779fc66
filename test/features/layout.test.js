import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, near, PNG, times } from '../support/fixtures.js'
import {
  failureOf,
  nested,
  numbered,
  placed,
  rows,
  textsIn,
  tight,
  typed,
  warningsOf,
  wordsIn,
} from '../support/flow.js'
import { picture, readGlyphs, readGraphics, readText } from '../support/readers.js'

const { addPage, box, columnBreak, columns, float, grid, heading, keepTogether, keepWithNext, list, paragraph } = pdf
const { definitionList, onPageBreak, preformatted, setTheme } = pdf

const drawn = (kind, ...ops) => readGraphics(typed(ops)).map((page) => page.filter((one) => one.kind === kind))
const fills = (...ops) => drawn('fill', ops).map((page) => page.map(({ box }) => box))
const each = (key, ...ops) => wordsIn(typed(ops)).map((word) => word[key])
const two = (content, options) => columns({ gap: 20, spaceAfter: 0, ...options }, content)
/** Words of five letters. */
const prose = (count, options) => tight(times(count, (i) => `w${1001 + i}`).join(' '), options)

const CONTAINERS = {
  box: (content, options) => box({ ...options }, content),
  columns: (content, options) => columns({ count: 1, ...options }, content),
  grid: (content, options) => grid([content], options),
  list: (content, options) => list([content], { marker: '', indent: 0, ...options }),
}

for (const [name, contain] of Object.entries(CONTAINERS)) {
  test(`${name} takes text and Ops, and a style set inside ends there`, (t) => {
    t.deepEqual(each('size', contain(['a', pdf.setFontSize(20), paragraph('b')]), tight('c')), [10, 20, 10])
  })

  test(`${name} stands at a point, and coordinates count from its corner`, (t) => {
    const content = [tight('a'), pdf.text('b', { x: 30, y: 49 })]
    placed(t, [contain(content, { x: 100, y: 50 }), tight('c')], { a: [1, 100, 50], b: [1, 130, 90], c: [1, 20, 20] })
  })

  test(`the spaces around ${name} collapse, and vanish at the top`, (t) => {
    const spaced = (word, spaceBefore, spaceAfter) => contain(tight(word), { spaceBefore, spaceAfter })
    placed(t, [spaced('a', 30, 10), spaced('b', 4, 4), spaced('c', 15, 0)], {
      a: [1, 20, 20],
      b: [1, 20, 42],
      c: [1, 20, 69],
    })
  })
}

test('columns are two by default, balanced, and 1.5 sizes apart', (t) => {
  placed(t, columns({}, rows('a', 6)), { a3: [1, 20, 44], a4: [1, 157.5, 20] })
})

test('columns take lengths and shares', (t) => {
  const content = ['a', columnBreak(), 'b', columnBreak(), 'c']
  placed(t, columns({ widths: [60, '2fr', '1fr'], gap: 10 }, content), {
    a: [1, 20, 20],
    b: [1, 90, 20],
    c: [1, 220, 20],
  })
})

test('only the last page of columns is balanced, and none without balance', (t) => {
  placed(t, two(rows('a', 30)), { a13: [1, 20, 164], a14: [1, 160, 20], a27: [2, 20, 20], a29: [2, 160, 20] })
  placed(t, two(rows('a', 14), { balance: false }), { a13: [1, 20, 164], a14: [1, 160, 20] })
})

test('right-to-left columns start at the right, by option or by style', (t) => {
  const content = rows('a', 2, { align: 'left' })
  const expected = { a1: [1, 160, 20], a2: [1, 20, 20] }
  placed(t, two(content, { direction: 'rtl' }), expected)
  placed(t, [pdf.setStyle({ direction: 'rtl' }), two(content)], expected)
})

test('a rule runs down the middle of the gap', (t) => {
  const rules = (rule) => drawn('stroke', two(rows('a', 6), { rule }))[0]
  near(
    t,
    rules({ width: 2, color: 'red' }).map(({ box, width, color }) => [box, width, color]),
    [150, 20, 150, 56, 2, 1, 0, 0],
  )
  t.deepEqual([rules(undefined).length, rules(true).length, rules(3)[0].width], [0, 1, 3])
})

test('a page with a column break is not balanced, and addPage continues the columns', (t) => {
  placed(t, two([tight('a'), columnBreak(), rows('b', 5)]), { b1: [1, 160, 20], b5: [1, 160, 68] })
  placed(t, two([tight('a'), addPage(), rows('b', 2)]), { a: [1, 20, 20], b1: [2, 20, 20], b2: [2, 160, 20] })
})

test('columns in a table cell are always balanced', (t) => {
  const [a1, , a3] = wordsIn(typed(pdf.table([[two(rows('a', 4), { balance: false })]], { columns: [{ width: 200 }] })))
  t.true(a3.y === a1.y && a3.x > a1.x)
})

test('a box reaches the right edge, or has a width, or fits, and aligns itself and its content', (t) => {
  const filled = (options) => fills(box({ padding: 5, fill: 'red', ...options }, 'abcd'))
  near(t, filled(), [20, 20, 280, 42])
  near(t, filled({ width: 100, alignSelf: 'center' }), [100, 20, 200, 42])
  near(t, filled({ width: 'fit', alignSelf: 'right' }), [246, 20, 280, 42])
  placed(t, box({ padding: 5, align: 'right' }, 'abcd'), { abcd: [1, 251, 25] })
})

test('a radius takes the corners off a box', (t) => {
  const { at } = picture(typed(box({ height: 60, radius: 20, fill: 'red' }, '')))
  near(t, [at(22, 22), at(45, 22)], [255, 255, 255, 255, 0, 0])
})

test('each part of a split box has the padding, the border and the fill', (t) => {
  const tall = (options) => box({ padding: 8, ...options }, rows('a', 15))
  placed(t, tall(), { a12: [1, 28, 160], a13: [2, 28, 28] })
  near(t, fills(tall({ fill: 'red' })), [20, 20, 280, 180, 20, 20, 280, 72])
  t.deepEqual(
    drawn('stroke', tall({ border: { left: 2 } })).map((page) => page.map(({ width }) => width)),
    [[2], [2]],
  )
})

test('a box with a height moves whole, and aligns its content vertically', (t) => {
  for (const [verticalAlign, top] of Object.entries({ top: 20, middle: 44, bottom: 68 }))
    placed(t, [rows('a', 10), box({ height: 60, verticalAlign }, 'b')], { b: [2, 20, top] })
})

const overflowing = (overflow) => box({ height: 30, overflow }, rows('a', 5))

test('content too tall for a box passes its bottom with a warning, or is clipped and stays in the file', (t) => {
  const showsBelow = (op) => {
    const { at } = picture(typed(op))
    return times(12 * 30, (i) => at(20 + (i % 12), 51 + i / 12)[0]).some((level) => level < 255)
  }
  t.deepEqual([showsBelow(overflowing()), showsBelow(overflowing('clip'))], [true, false])
  t.deepEqual([warningsOf(overflowing()), warningsOf(overflowing('clip'))], [['overflow'], []])
  t.is(readGlyphs(typed(overflowing('clip')))[0].length, 10)
})

test('an ellipsis ends the last line that fits', (t) => {
  t.deepEqual(textsIn(typed(overflowing('ellipsis'))), ['a1 a2…'])
})

test('shrunk content fits, and its lines are broken for its scale', (t) => {
  // Five lines of 12 fit 30 at half their size.
  near(t, each('size', overflowing('shrink')), [5, 5, 5, 5, 5], 0.2)
  const words = wordsIn(typed(box({ height: 30, overflow: 'shrink' }, prose(40))))
  t.is(words.length, 40)
  t.true(words.every(({ y, right }) => y < 50 && right < 280.1))
  t.true(words.filter(({ y }) => y === words[0].y).length > 7)
})

test('a grid has a column for each block, or widths, or twelve for spans', (t) => {
  placed(t, grid(['a', 'b', 'c'], { gap: 10 }), { a: [1, 20, 20], b: [1, 110, 20], c: [1, 200, 20] })
  placed(t, grid(['a', 'b'], { widths: ['2fr', '1fr'], gap: 20 }), { b: [1, 200, 20] })
  placed(t, grid(['a', 'b'], { gap: 20, direction: 'rtl' }), { a: [1, 160, 20], b: [1, 20, 20] })
  const blocks = Object.entries({ a: 8, b: 3, c: 2 }).map(([content, span]) => ({ content, span }))
  placed(t, grid(blocks, { gap: 4, rowGap: 7 }), { b: [1, 196, 20], c: [1, 20, 39] })
})

test('the rows of a grid align vertically, move whole, and split if no page holds them', (t) => {
  placed(t, grid([rows('a', 3), 'b'], { gap: 20, verticalAlign: 'bottom' }), { b: [1, 160, 44] })
  placed(t, [rows('x', 11), grid([rows('a', 3), 'b'], { gap: 20 })], { a1: [2, 20, 20], b: [2, 160, 20] })
  placed(t, grid([rows('a', 15), 'b'], { gap: 20 }), { b: [1, 160, 20], a14: [2, 20, 20] })
})

const aside = (options) => float({ width: 100, gap: 10, ...options }, rows('f', 2))

test('paragraphs, writes and headings flow around a float', (t) => {
  placed(t, [aside(), rows('a', 5)], { f1: [1, 20, 20], a1: [1, 130, 20], a2: [1, 130, 32], a5: [1, 20, 68] })
  placed(t, [aside({ side: 'right' }), prose(5)], { f1: [1, 180, 20], w1004: [1, 128, 20], w1005: [1, 20, 32] })
  placed(t, [aside(), pdf.write('a')], { a: [1, 130, 20] })
  placed(t, [aside(), heading('a', { level: 4 })], { a: [1, 130, 20] })
})

test('other blocks, and text with less than five sizes of width, start below a float', (t) => {
  for (const ops of [
    [aside(), box({}, 'a')],
    [aside({ width: 201 }), tight('a')],
  ])
    t.true(wordsIn(typed(ops)).some(({ text, x, y }) => text === 'a' && x === 20 && y >= 53))
  placed(t, [aside({ width: 199 }), tight('a')], { a: [1, 229, 20] })
})

test('a float does not split', (t) => {
  placed(t, [rows('a', 12), aside()], { f1: [2, 20, 20], f2: [2, 20, 32] })
})

test('keepTogether moves to the next region, unless it fits or no region holds it', (t) => {
  placed(t, [rows('a', 10), keepTogether(rows('b', 3))], { b3: [1, 20, 164] })
  placed(t, [rows('a', 10), keepTogether(rows('b', 4))], { b1: [2, 20, 20] })
  placed(t, two([rows('a', 10), keepTogether(rows('b', 4))], { balance: false }), { b1: [1, 160, 20] })
  placed(t, [rows('a', 10), keepTogether(rows('b', 14))], { b1: [1, 20, 140], b4: [2, 20, 20] })
})

test('keepWithNext and headings move with the start of what follows', (t) => {
  for (const kept of [keepWithNext(tight('k')), heading('k', { level: 4, spaceBefore: 0, spaceAfter: 0 })]) {
    placed(t, [rows('a', 12), kept, rows('b', 3)], { k: [2, 20, 20], b1: [2, 20, 32] })
    placed(t, [rows('a', 11), kept, rows('b', 3)], { k: [1, 20, 152], b2: [2, 20, 20] })
  }
})

test('orphans and widows are two lines each, can be set, and do not hold for write', (t) => {
  const five = numbered('b', 5).join('\n')
  const carried = (before, op) => textsIn(typed(rows('a', before), op))[1]
  t.is(carried(12, paragraph(five)), 'b1 b2 b3 b4 b5')
  t.is(carried(9, paragraph(five)), 'b4 b5')
  t.is(carried(11, paragraph(five, { orphans: 3 })), 'b1 b2 b3 b4 b5')
  t.is(carried(9, paragraph(five, { widows: 3 })), 'b3 b4 b5')
  t.is(carried(12, pdf.write(five)), 'b2 b3 b4 b5')
  t.is(carried(9, pdf.write(five)), 'b5')
})

test('ensureRoom breaks, and wouldBreak says so, only when the room is short', (t) => {
  placed(t, [rows('a', 10), pdf.ensureRoom(40), tight('b')], { b: [1, 20, 140] })
  placed(t, [rows('a', 10), pdf.ensureRoom(41), tight('b')], { b: [2, 20, 20] })
  const doc = docOf(courier, rows('a', 10))
  t.deepEqual(
    [3, 4].map((count) => pdf.wouldBreak(rows('b', count))(doc).right),
    [false, true],
  )
  t.is(pdf.wouldBreak(paragraph('Ж'))(doc).left.kind, 'glyph')
})

test('onPageBreak gives page options and a top, or the usual page, or no break', (t) => {
  const decide = ({ number }) => (number === 2 ? { format: [400, 200], top: tight(`top${number}`) } : undefined)
  placed(t, [onPageBreak(decide), rows('a', 14)], { top2: [2, 20, 20], a14: [2, 20, 32] })
  t.deepEqual(
    readText(typed(onPageBreak(decide), rows('a', 27))).map(({ width }) => width),
    [300, 400, 300],
  )
  placed(t, [onPageBreak(() => false), rows('a', 14)], { a14: [1, 20, 176] })
  placed(t, [onPageBreak(decide), tight('a'), addPage(), tight('b')], { b: [2, 20, 20] })
})

test('the rest of a paragraph or table is laid out for the width of the next region', (t) => {
  const wider = onPageBreak(() => ({ format: [400, 200] }))
  // Lines of 260 hold 7 words, and those of 360 hold 10.
  placed(t, [wider, prose(91 + 21)], { w1092: [2, 20, 20], w1101: [2, 344, 20], w1102: [2, 20, 32] })
  const table = pdf.table(
    times(12, () => ['a']),
    { columns: [{ width: '1fr', align: 'right' }] },
  )
  const words = wordsIn(typed(wider, rows('x', 6), table)).filter(({ text }) => text === 'a')
  near(t, words.at(-1).right - words[0].right, 100)
})

test('lists have bullets, numberings, a start and markers of their own', (t) => {
  const listed = (options) => textsIn(typed(list(['x', 'y'], options)))[0]
  t.is(listed(), '• x • y')
  t.is(listed({ numbering: 'upperRoman', start: 9 }), 'IX. x X. y')
  t.is(listed({ marker: '*' }), '* x * y')
  t.is(listed({ numbering: 'lowerAlpha', start: 3, marker: (label, number) => `${label}/${number}` }), 'c/3 x d/4 y')
  near(t, each('color', list(['x'], { markerStyle: { color: 'red' } })), [1, 0, 0, 0, 0, 0])
})

test('items hang at the indent, and a list among them belongs to the one before', (t) => {
  const inner = list(['b'], { numbering: 'lowerAlpha', indent: 30 })
  t.deepEqual(textsIn(typed(list(['a', inner, 'c'], { numbering: 'arabic' }))), ['1. a a. b 2. c'])
  near(t, wordsIn(typed(list(['a', inner], { indent: 30 }))).at(-1).x, 80)
  placed(t, list(['a\nb', 'c'], { indent: 30, gap: 5 }), { a: [1, 50, 20], b: [1, 50, 32], c: [1, 50, 49] })
})

test('a definition stands below its term, or beside it', (t) => {
  const pairs = [
    ['a', 'b'],
    ['c', 'd'],
  ]
  placed(t, definitionList(pairs, { indent: 25, gap: 8 }), { a: [1, 20, 20], b: [1, 45, 32], c: [1, 20, 52] })
  const [a, b] = wordsIn(typed(definitionList(pairs, { termWidth: 60, termStyle: { color: 'red' } })))
  t.true(a.y === b.y && b.x >= 80)
  near(t, [a.color, b.color], [1, 0, 0, 0, 0, 0])
})

test('preformatted text keeps spaces and tabs, wraps, and takes a box', (t) => {
  const options = { size: 10, padding: 4, tabSize: 3 }
  const code = preformatted(`a  b\n\tc\n${'x'.repeat(42)}y`, options)
  placed(t, code, { a: [1, 24, 24], b: [1, 42, 24], c: [1, 42, 36], y: [1, 24, 60] })
  near(t, fills(preformatted('a', { ...options, fill: 'red' })), [20, 20, 280, 40])
})

test('a rule spans the region, or has a width, an alignment and a stroke', (t) => {
  const [[plain, own]] = drawn('stroke', pdf.rule(), pdf.rule({ width: '30%', align: 'center', lineWidth: 2 }))
  near(t, [plain.box[0], plain.box[2], own.box[0], own.box[2], own.width], [20, 280, 111, 189, 2])
})

const noted = (word, footnote, more) => tight([`${word} `, { footnote, ...more }])

test('footnotes are numbered through the document, but for markers and restarts', (t) => {
  const ops = [noted('a', 'A'), addPage(), noted('b', tight('B'), { marker: '*' }), addPage(), noted('c', 'C')]
  const pages = readText(typed(ops, pdf.addSection({ restartFootnotes: true }), noted('d', 'D')))
  t.deepEqual(
    pages.map(({ chars }) =>
      chars
        .map(({ c }) => c)
        .join('')
        .replace(/[\s.]/g, ''),
    ),
    ['a11A', 'b**B', 'c22C', 'd11D'],
  )
})

test('a note stands at the foot of its page or column', (t) => {
  const note = (...ops) => wordsIn(typed(ops)).find(({ text }) => text.endsWith('N'))
  const [onPage, inColumn] = [note(noted('a', 'N')), note(two([rows('a', 13), noted('b', 'N'), rows('c', 20)]))]
  t.true(onPage.y > 168 && onPage.y < 180 && onPage.x < 60)
  t.true(inColumn.page === 1 && inColumn.y > 168 && inColumn.y < 180 && inColumn.x >= 160)
})

test('a note with no room takes its line to the next page, and does not split', (t) => {
  const [first, second] = textsIn(typed(rows('a', 11), noted('b', rows('n', 3))))
  t.is(first, numbered('a', 11).join(' '))
  t.regex(second, /b.*n1 n2 n3$/)
})

test('headers, footers, stamps and vertical text can have no footnotes', (t) => {
  const note = () => noted('a', 'N')
  for (const op of [
    pdf.setHeader(note),
    pdf.setFooter(note),
    pdf.stamp(note()),
    pdf.verticalText(['a', { footnote: 'N' }]),
  ])
    t.regex(failureOf(op, tight('b'))?.message ?? 'no failure', /footnote/i)
})

test("options win over a named style, and that over the operation's style and the body", (t) => {
  const theme = setTheme({ body: { size: 8 }, paragraph: { size: 9 }, big: { size: 14 }, same: { basedOn: 'big' } })
  const ops = [paragraph('b'), paragraph('c', { style: 'same' }), paragraph('d', { style: 'big', size: 11 })]
  t.deepEqual(each('size', theme, pdf.cell('a'), ops, paragraph([{ text: 'e', style: 'big' }])), [8, 9, 14, 11, 14])
})

test('each operation takes the keys of a style that it knows', (t) => {
  const theme = setTheme({ aside: { padding: 5, fill: 'red', spaceAfter: 20 } })
  const ops = [theme, box({ style: 'aside' }, 'a'), paragraph('b', { style: 'aside' })]
  placed(t, ops, { a: [1, 25, 25], b: [1, 20, 62] })
  near(t, fills(ops), [20, 20, 280, 42])
})

test('a later theme replaces the names that it has, and keeps the others', (t) => {
  const themes = [setTheme({ a: { size: 14, bold: true }, b: { size: 16 } }), setTheme({ a: { size: 8 } })]
  const words = wordsIn(typed(themes, tight('a', { style: 'a' }), tight('b', { style: 'b' })))
  t.like(words, [{ size: 8, font: 'Courier' }, { size: 16 }])
})

test('operations take the style that has their name', (t) => {
  const X = () => pdf.cell('X')
  const uses = {
    heading1: heading('X'),
    heading6: heading('X', { level: 6 }),
    box: box({}, 'X'),
    list: list(['X']),
    definitionList: definitionList([['a', 'X']]),
    term: definitionList([['X', 'a']]),
    preformatted: preformatted('X'),
    footnote: noted('a', 'b X'),
    contents2: [pdf.tableOfContents(), pdf.bookmark('X', { level: 2 })],
    header: pdf.setHeader(X),
    footer: pdf.setFooter(X),
    background: pdf.setBackground(X),
    foreground: pdf.setForeground(X),
    overlay: pdf.onPage(1, X()),
  }
  for (const [name, op] of Object.entries(uses)) {
    const [{ chars }] = readText(typed(setTheme({ [name]: { color: 'red' } }), op, tight('z')))
    t.deepEqual(
      chars
        .filter(({ c }) => 'Xz'.includes(c))
        .map(({ c, color }) => c + color)
        .sort(),
      ['X1,0,0', 'z0,0,0'],
      name,
    )
  }
})

test('content ops have the role of what drew them', (t) => {
  const roles = (...ops) =>
    pdf
      .contentOps(docOf(ops))
      .filter(({ kind }) => kind === 'text' || kind === 'image')
      .map(({ role }) => role)
  t.deepEqual(roles(heading('a'), box({}, 'b'), list(['c']), preformatted('d'), pdf.image(PNG)), [
    'heading',
    'paragraph',
    'listMarker',
    'listItem',
    'preformatted',
    'figure',
  ])
  t.is(roles(noted('a', 'N')).at(-1), 'footnote')
  t.is(roles(pdf.tableOfContents(), heading('a'))[0], 'contents')
  t.deepEqual(
    roles(
      pdf.setHeader(() => heading('a', { size: 8 })),
      addPage(),
    ),
    ['furniture'],
  )
})

test('bad layouts fail with their kind and operation', (t) => {
  for (const [op, expected] of [
    [box({ width: 10, padding: 5 }, 'a'), { kind: 'layout', op: 'box' }],
    [box({ height: 11 }, 'a'), { kind: 'layout', op: 'box' }],
    [box({ height: 5, overflow: 'ellipsis' }, 'a'), { kind: 'layout', op: 'box' }],
    [columns({ count: 101 }, 'a'), { kind: 'argument', op: 'columns' }],
    [columns({ gap: 260 }, 'a'), { kind: 'layout', op: 'columns' }],
    [grid([{ span: 13, content: 'a' }]), { kind: 'argument', op: 'grid' }],
    [tight('a', { style: 'nope' }), { kind: 'argument', op: 'paragraph' }],
    [[setTheme({ a: { basedOn: 'b' }, b: { basedOn: 'a' } }), tight('a', { style: 'a' })], { kind: 'argument' }],
  ])
    t.like(failureOf(op), expected)
})

const WRAPPERS = {
  keepTogether: (op) => keepTogether(op),
  keepWithNext: (op) => pdf.seq(keepWithNext(op), tight('k')),
  boxes: (op) => box({ padding: { left: 1 } }, op),
  'fitted boxes': (op) => box({ width: 'fit' }, op),
  'shrinking boxes': (op) => box({ height: 30, overflow: 'shrink' }, op),
  'balanced columns': (op) => columns({ gap: 0 }, op),
  'keeps, boxes and columns in turn': (op, i) => [keepTogether(op), box({}, op), two(op, { gap: 0 })][i % 3],
}

for (const [name, wrap] of Object.entries(WRAPPERS))
  test(`${name} nested 12 deep run their innermost Op a bounded number of times`, (t) => {
    // Two runs at each level would make 4096. The bound is twice the square of the depth.
    const most = 288
    let runs = 0
    const inner = pdf.withDoc(() => {
      if (++runs > most) throw new Error(`It has run more than ${most} times.`)
      return tight('a\na\na\na', { leading: 12, orphans: 1, widows: 1 })
    })
    // Half of this width, twelve times over, still holds a glyph.
    const bytes = typed(addPage({ format: [14_400, 200] }), rows('x', 11), pdf.setFontSize(2), nested(12, wrap, inner))
    t.true(runs <= most, `${runs} runs`)
    t.is(
      readText(bytes)
        .flatMap(({ chars }) => chars)
        .filter(({ c }) => c === 'a').length,
      4,
    )
  })
