// On the small page: the body is 260 × 160 from (20, 20), a letter is 6 wide and a line 12 high.
import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, JPEG, near, small, times } from '../support/fixtures.js'
import { failureOf, nested, placed, rows, textsIn, tight, typed, wordsIn } from '../support/flow.js'
import { picture, readGraphics, readText } from '../support/readers.js'
import { readStructure } from '../support/structure.js'

const { box, grid, heading, pin, row, spacer, stack } = pdf

const filled = (options, ...content) => box({ fill: 'red', ...options }, ...content)
const fillsIn = (bytes) =>
  readGraphics(bytes).map((page) => page.filter(({ kind }) => kind === 'fill').map(({ box }) => box))
const fills = (...ops) => fillsIn(typed(ops))
const messagesOf = (doc) => pdf.warnings(doc).map(({ message }) => message)

const PLACES = {
  'the items of a row start on the same page': [
    [tight('x'), row([box({ height: 160 }, 'a'), 'b'], { gap: 4 })],
    { a: [2, 20, 20], b: [2, 30, 20] },
  ],
  'a box moves to the page that holds its least height': [
    [rows('x', 8), box({ minHeight: 100 }, 'a', spacer(), 'b')],
    { a: [2, 20, 20], b: [2, 20, 108] },
  ],
  'a stack aligns its items anew in a narrower column': [
    pdf.columns({ widths: [200, 60], gap: 0, balance: false }, stack([rows('a', 14)], { align: 'end' })),
    { a1: [1, 202, 20], a14: [1, 262, 20] },
  ],
  'an item in the middle of a row that splits': [
    grid(['x', rows('b', 20)], { verticalAlign: 'middle' }),
    { x: [1, 20, 92] },
  ],
  'a spacer in columns that would be balanced': [pdf.columns({ gap: 0 }, 'a', spacer(), 'b'), { b: [1, 20, 168] }],
  'text with a limit gives way to the item beside it': [
    row([tight('x'.repeat(90), { maxLines: 1 }), 'p']),
    { p: [1, 274, 20] },
  ],
  'an item keeps its width, and one that grows takes the rest': [
    row([{ width: 50, content: 'a' }, { grow: 1, content: 'b' }, 'cc'], { gap: 10 }),
    { a: [1, 20, 20], b: [1, 80, 20], cc: [1, 268, 20] },
  ],
  'items that grow share by their factors': [
    row([{ grow: 1, content: 'a' }, { grow: 3, content: 'b' }, false]),
    { a: [1, 20, 20], b: [1, 85, 20] },
  ],
  'a spacer in a row, also from a function': [
    row(['a', spacer(), 'b', (doc) => spacer()(doc), 'c']),
    { a: [1, 20, 20], b: [1, 147, 20], c: [1, 274, 20] },
  ],
  'a row from right to left': [row(['a', 'b'], { direction: 'rtl', gap: 10 }), { a: [1, 274, 20], b: [1, 258, 20] }],
  'a box in percent of its row': [row([box({ width: '25%' }, 'a'), 'b']), { a: [1, 20, 20], b: [1, 85, 20] }],
  'a box that grows up to its greatest width': [
    row([
      { grow: 1, content: box({ maxWidth: 40 }, 'a') },
      { grow: 1, content: 'b' },
    ]),
    { b: [1, 60, 20] },
  ],
  'a row that wraps': [
    row(
      ['a', 'b', 'c'].map((content) => ({ width: 120, content })),
      { wrap: true, gap: 5, rowGap: 3 },
    ),
    { b: [1, 145, 20], c: [1, 20, 35] },
  ],
  'items on one baseline': [
    row([box({ padding: { top: 30 } }, 'a'), 'b'], { verticalAlign: 'baseline', gap: 9 }),
    { a: [1, 20, 50], b: [1, 35, 50] },
  ],
  'an item that aligns itself': [
    row([rows('a', 3), { content: 'b', alignSelf: 'bottom' }], { gap: 8 }),
    { b: [1, 40, 44] },
  ],
  'a stack with a height': [
    stack(['a', spacer(), { content: 'b', alignSelf: 'end' }], { height: 100 }),
    { a: [1, 20, 20], b: [1, 274, 108] },
  ],
  'a stack fills the box that it is all of': [
    box({ minHeight: 100 }, stack(['a', spacer(), 'b'])),
    { b: [1, 20, 108] },
  ],
  'a stack breaks inside its items, and on request': [
    stack([rows('a', 14), [pdf.addPage(), 'b']]),
    { a13: [1, 20, 164], a14: [2, 20, 20], b: [3, 20, 20] },
  ],
  'tracks of each kind': [
    grid(['aaaa', 'b', 'c', 'd'], { widths: ['auto', { min: 20, max: 40 }, '1fr', 30], gap: 10 }),
    { b: [1, 54, 20], c: [1, 104, 20], d: [1, 250, 20] },
  ],
  'as many columns as fit': [
    grid(['a', 'b', 'c', 'd'], { count: 'auto', widths: [{ min: 70, max: '1fr' }], gap: 10 }),
    { c: [1, 200, 20], d: [1, 20, 42] },
  ],
  'a span of rows': [
    grid([{ rowSpan: 2, content: 'a' }, 'b', 'c'], { count: 2, gap: 0, heights: [30] }),
    { b: [1, 150, 20], c: [1, 150, 50] },
  ],
  'rows that share a height': [
    grid(['a', 'b'], { count: 1, gap: 0, heights: ['3fr', '1fr'], height: 100 }),
    { b: [1, 20, 95] },
  ],
  'named areas': [
    grid(
      [
        { area: 'y', content: 'a' },
        { area: 'x', content: 'b' },
      ],
      { areas: ['x x', '. y'], gap: 0 },
    ),
    { a: [1, 150, 32], b: [1, 20, 20] },
  ],
  'a spacer on the last page': [[rows('a', 14), spacer(), tight('b')], { a14: [2, 20, 20], b: [2, 20, 168] }],
  'a spacer goes along to a new page': [
    [rows('a', 12), spacer(), pdf.keepTogether(rows('b', 3))],
    { a12: [1, 20, 152], b1: [2, 20, 144] },
  ],
  'spacers share a page': [[spacer(), tight('a'), spacer({ grow: 3 })], { a: [1, 20, 57] }],
  'what is placed stays behind a spacer': [
    [spacer(), tight('a'), tight('b', { x: 100, y: 50 }), pdf.text('c', { x: 200, y: 59 })],
    { a: [1, 20, 168], b: [1, 100, 50], c: [1, 200, 50] },
  ],
  'a spacer inside an effect': [
    pdf.withOpacity(0.5, tight('a'), spacer(), tight('b')),
    { a: [1, 20, 20], b: [1, 20, 168] },
  ],
  'a spacer in a column': [pdf.columns({ gap: 0, balance: false }, 'a', spacer(), 'b'), { b: [1, 20, 168] }],
  'a spacer in a cell': [
    pdf.table([[rows('a', 3), pdf.seq(spacer(), tight('b'))]], {
      headerRows: 0,
      padding: 0,
      columns: [{ width: 100 }, {}],
    }),
    { b: [1, 120, 44] },
  ],
  'a pin takes no room': [
    box({ width: 100, padding: 10 }, pin({ right: 0, bottom: 0 }, 'p'), rows('a', 2)),
    { a1: [1, 30, 30], p: [1, 114, 52] },
  ],
  'a pin on the paper, from deep inside': [
    row([stack([box({}, 'a', pin({ to: 'paper', right: 4, bottom: 2 }, 'p'))])]),
    { p: [1, 290, 186] },
  ],
  'a pin among items': [
    row(['a', pin({ top: 20, right: 0 }, 'p'), 'b'], { gap: 10 }),
    { b: [1, 36, 20], p: [1, 274, 40] },
  ],
  'a margin': [
    [box({ margin: [5, 30] }, 'a'), box({ margin: { top: 8, left: -10 } }, 'b')],
    { a: [1, 50, 25], b: [1, 10, 45] },
  ],
  'items split each in its own column': [
    row([{ width: 100, content: rows('a', 14) }, rows('b', 15)]),
    { a14: [2, 20, 20], b1: [1, 120, 20], b15: [2, 120, 32] },
  ],
  'a row that wraps breaks between its lines': [
    [
      rows('z', 10),
      row(
        [rows('a', 2), rows('b', 2)].map((content) => ({ width: 200, content })),
        { wrap: true },
      ),
    ],
    { a2: [1, 20, 152], b1: [2, 20, 20] },
  ],
}

for (const [name, [ops, expected]] of Object.entries(PLACES))
  test(`the box model: ${name}`, (t) => placed(t, ops, expected))

test('a row is justified in each way of flexbox', (t) => {
  const starts = {
    start: [20, 70],
    center: [100, 150],
    end: [180, 230],
    spaceBetween: [20, 230],
    spaceAround: [60, 190],
    'space-evenly': [73.33, 176.67],
  }
  for (const [justify, expected] of Object.entries(starts))
    near(
      t,
      fills(
        row(
          times(2, () => filled({ width: 50 }, 'a')),
          { justify },
        ),
      )[0].map(([left]) => left),
      expected,
    )
})

test('a stretched box gives its spacer room', (t) => {
  const cards = [filled({}, 'a', spacer(), 'p'), pdf.withOpacity(0.5, filled({}, 'b')), rows('c', 5)]
  for (const op of [
    row(cards.map((content) => ({ width: 80, content }))),
    grid(cards, { widths: [80, 80, 80], gap: 0, verticalAlign: 'stretch' }),
  ]) {
    near(t, fills(op), [
      [
        [20, 20, 100, 80],
        [100, 20, 180, 80],
      ],
    ])
    placed(t, op, { p: [1, 20, 68] })
  }
})

test('a side bar goes on for as long as the text beside it', (t) => {
  const pages = fills(row([filled({ width: 50 }, 'a'), rows('b', 28)]))
  near(t, pages, [[[20, 20, 70, 176]], [[20, 20, 70, 176]], [[20, 20, 70, 44]]])
})

test('sizes that contradict each other resolve as in CSS', (t) => {
  const sizeOf = (options, ...content) =>
    fills(filled(options, ...content))[0].map(([left, top, right, bottom]) => [right - left, bottom - top])
  near(t, sizeOf({ width: 200, maxWidth: 100, height: 10, minHeight: 30 }), [100, 30])
  near(t, sizeOf({ minWidth: 120, maxWidth: 100, minHeight: 40, maxHeight: 20 }), [120, 40])
  near(t, sizeOf({ height: 30, aspectRatio: 2 }), [60, 30])
  near(t, sizeOf({ width: 40, aspectRatio: 2 }, rows('a', 3)), [40, 36])
  near(t, sizeOf({ maxHeight: 30, overflow: 'clip' }, rows('a', 5)), [260, 30])
})

test('a least height goes on over pages', (t) => {
  near(t, fills(filled({ minHeight: 200 }, 'a')), [[[20, 20, 280, 180]], [[20, 20, 280, 60]]])
})

test('a band reaches the edges of the paper and the bleed', (t) => {
  const band = box({ padding: 5 }, filled({ bleed: true }, 'a'))
  near(t, fills(band), [[[0, 25, 300, 37]]])
  const bled = pdf.pipe(pdf.createDoc({ format: [300, 200], unit: 'pt', margin: 20, bleed: 9 }), courier, band)
  near(t, fillsIn(pdf.renderOrThrow(bled)), [[[0, 34, 318, 46]]])
})

test('a pin is under or over the content, and is stretched between two edges', (t) => {
  const colorWith = (layer) =>
    picture(
      typed(
        pin({ to: 'paper', left: 0, right: 0, top: 0, bottom: 0, layer }, box({ fill: 'blue' })),
        filled({ height: 30 }),
      ),
    )
  t.deepEqual(
    [colorWith('under').at(50, 30), colorWith('under').at(299, 199), colorWith('over').at(50, 30)],
    [
      [255, 0, 0],
      [0, 0, 255],
      [0, 0, 255],
    ],
  )
})

test('clipping and a picture follow the corners', (t) => {
  for (const op of [
    box({ width: 100, radius: 20, overflow: 'clip' }, pdf.image(JPEG, { width: 100 })),
    box({ width: 100, height: 50, radius: [20, 0, 0, 0], fill: { image: JPEG } }),
  ]) {
    const { at } = picture(typed(op))
    t.deepEqual(at(22, 22), [255, 255, 255])
    t.notDeepEqual(at(30, 30), [255, 255, 255])
    t.deepEqual(at(125, 40), [255, 255, 255])
  }
})

test('borders that differ meet in a mitre', (t) => {
  const { at } = picture(
    typed(box({ height: 60, border: { top: { width: 10, color: 'red' }, left: { width: 20, color: 'blue' } } })),
    4,
  )
  t.deepEqual(
    [at(14, 15.5), at(11, 18), at(28, 23), at(8, 16), at(12, 13)],
    [
      [255, 0, 0],
      [0, 0, 255],
      [255, 0, 0],
      [255, 255, 255],
      [255, 255, 255],
    ],
  )
})

test('a shadow fades over twice its blur, and is not under its box', (t) => {
  const { at } = picture(typed(box({ width: 100, height: 100, shadow: { x: 20, y: 0, blur: 8, color: 'black' } })), 2)
  t.deepEqual([at(110, 70)[0], at(125, 70)[0], at(150, 70)[0]], [255, 0, 255])
  t.true(Math.abs(at(140, 70)[0] - 128) < 24)
})

test('a box that is open at a break has no border there', (t) => {
  const levels = (atBreak) =>
    readGraphics(typed(box({ border: true, atBreak }, rows('a', 14)))).map((page) =>
      page.filter(({ box }) => box[2] - box[0] > 100).map(({ box }) => [box[1], box[3]]),
    )
  near(t, levels('open'), [
    [20, 20],
    [32, 32],
  ])
  near(t, levels('closed'), [
    [20, 176],
    [20, 32],
  ])
})

test('a page is as long as its content and its footnotes', (t) => {
  const start = pdf.pipe(pdf.createDoc({ format: [100, 'auto'], unit: 'pt', margin: 10 }), courier)
  const doc = pdf.pipe(
    start,
    pdf.setFooter(() => tight('f', { size: 5 })),
    rows('a', 30),
    spacer(),
    pdf.addPage(),
    tight(['b', { footnote: 'n' }]),
  )
  const [first, second] = readText(pdf.renderOrThrow(doc))
  near(t, [first.width, first.height], [100, 380])
  t.true(first.words.find(({ text }) => text === 'f').y > 370)
  const [body, note] = ['b1', 'n'].map((word) => second.words.find(({ text }) => text === word).y)
  t.true(body < note - 10 && note < second.height - 10 && second.height < 60)
})

test('a spacer leaves the footnotes their room', (t) => {
  const words = wordsIn(typed(tight(['a', { footnote: 'n' }]), spacer(), tight('b')))
  const [slip, note] = ['b', 'n'].map((word) => words.find(({ text }) => text === word).y)
  t.true(slip > 140 && slip < note - 12)
})

test('a heading moves with what follows, however it is decorated', (t) => {
  const title = heading('H', { size: 10, spaceBefore: 0 })
  for (const decorated of [
    filled({}, title),
    filled({ height: 14 }, title),
    box({}, filled({ padding: 1 }, title)),
    filled({}, title, pdf.rule({ spaceBefore: 0, spaceAfter: 0 })),
    row(['', title]),
    grid([title]),
    stack([title]),
    pdf.lineParts({ left: title }),
  ])
    t.deepEqual(textsIn(typed(rows('a', 12), decorated, tight('b'))).slice(1), ['H b'])
})

test('a grid with fixed columns has its least width in a table', (t) => {
  const words = wordsIn(
    typed(pdf.table([['word '.repeat(60), grid(['a', 'bbb'], { widths: [22, '1fr'] })]], { headerRows: 0 })),
  )
  t.is(words.filter(({ text }) => /^(word|a|bbb)$/.test(text)).length, 62)
})

test('a percentage of a height is of the page in a background, and of a box that has one', (t) => {
  const whole = pdf.rect({ x: 0, y: 0, width: '100%', height: '100%', fill: 'red' })
  near(
    t,
    fills(
      pdf.setBackground(() => whole),
      tight('a'),
    ),
    [[[0, 0, 300, 200]]],
  )
  near(t, fills(box({ height: 50 }, whole)), [[[20, 20, 280, 70]]])
})

test('a box at a point may be as wide as the paper', (t) => {
  t.deepEqual(messagesOf(docOf(filled({ x: 0, y: 0, width: 300 }, 'a'))), [])
  t.regex(messagesOf(docOf(filled({ x: 10, y: 0, width: 300 }, 'a')))[0], /A box passes the right edge .* by 10pt/)
})

test('what cannot fit is a warning that names the container, in the unit of the document', (t) => {
  const warned = (op) => messagesOf(op(pdf.createDoc())).join()
  t.regex(
    warned(row([{ width: 100 }, { width: 90 }])),
    /items of a row need a width of 190mm, and there is room for 170mm/,
  )
  t.regex(warned(grid(['a', 'b'], { widths: [100, 80], gap: 0 })), /items of a grid need a width of 180mm/)
  t.regex(warned(stack([{ height: 30 }, { height: 30 }], { height: 50 })), /items of a stack need a height of 60mm/)
  t.regex(warned(grid(['a\nb\nc', 'd'], { count: 1, heights: [5, 40] })), /Item 0 of a grid needs a height of/)
})

test('bad grids are errors that name the cause', (t) => {
  const inArea = (area) => ({ area, content: 'a' })
  for (const [op, expected] of [
    [grid([inArea('mian')], { areas: ['side main'] }), /"mian", which does not exist.*side, main/],
    [grid([inArea('a')], { areas: ['a a', 'a b'] }), /"a" is not a rectangle/],
    [grid([inArea('a')], { areas: ['a a', 'b'] }), /areas\[1\]/],
    [grid([inArea('a'), inArea('a')], { areas: ['a'] }), /Two blocks/],
    [grid(['a'], { count: 'auto', widths: ['1fr'] }), /needs widths/],
    [grid(['a'], { heights: times(1001, () => 5) }), /1 to 1000 heights/],
    [grid([{ rowSpan: 1001 }]), /from 1 to 1000/],
    [box({ minHeight: 1e6 }), /more than 1000 pages/],
  ])
    t.regex(failureOf(op).message, expected)
})

test('items are tagged in the order in which they are given, also when they split or are pinned', async (t) => {
  const card = filled({}, pin({ top: 0, left: 0 }, filled({}, 'p')), 'c')
  const bytes = pdf.renderOrThrow(docOf(courier, row([rows('a', 14), 'b'], { direction: 'rtl' }), card), {
    tagged: true,
  })
  const order = JSON.stringify(await readStructure(bytes)).match(/a13|\b[bpc]\b/g)
  t.deepEqual(order, ['a13', 'b', 'p', 'c'])
})

test('rows, pins and spacers stream', async (t) => {
  const steps = [
    courier,
    ...times(20, (i) => row([`a${i}`, spacer(), 'b'])),
    pin({ to: 'paper', top: 0, left: 0 }, 'p'),
    spacer(),
    tight('end'),
  ]
  t.deepEqual(wordsIn(await buffer(pdf.renderStream(small, steps))), wordsIn(pdf.renderOrThrow(docOf(steps))))
})

test('content is run a number of times that grows slowly with its depth', (t) => {
  const wrappers = [
    (op) => row(['', op]),
    (op) => pdf.stamp(op),
    (op) => pdf.paragraph([{ inline: op }]),
    (op) => grid([box({}, op)], { widths: ['auto'], verticalAlign: 'stretch' }),
    (op) => pdf.table([{ cells: [op], height: 30 }], { padding: 0 }),
    (op) => box({ height: 10, overflow: 'shrink' }, op),
    (op) => pdf.keepTogether(op),
    (op) => box({ width: 'fit' }, pin({ top: 0 }, op), 'a'),
  ]
  for (const wrap of [...wrappers, (op, at) => wrappers[at % wrappers.length](op)]) {
    let runs = 0
    const counted = (doc) => (++runs > 500 ? doc : rows('a', 3)(doc))
    pdf.renderOrThrow(docOf(courier, rows('z', 12), nested(30, wrap, counted)))
    t.true(runs < 500, `${String(wrap)} ran ${runs} times.`)
  }
})

test('a height that a row or a grid gives is what percentages and overflow go by', (t) => {
  const whole = pdf.rect({ width: 20, height: '100%', fill: 'red' })
  for (const op of [
    grid([whole], { heights: 30 }),
    row([whole], { height: 30 }),
    grid([box({}, whole)], { heights: ['1fr'], height: 30, verticalAlign: 'stretch' }),
  ])
    near(t, fills(op), [[[20, 20, 40, 50]]])
  const cut = box({ overflow: 'ellipsis' }, rows('a', 9))
  for (const op of [
    grid([cut], { heights: 30, verticalAlign: 'stretch' }),
    row([{ height: 30, grow: 1, content: cut }]),
  ])
    t.deepEqual(textsIn(typed(op)), ['a1 a2…'])
})

test('the footnotes of a box or a stack count towards a height that fills the page', (t) => {
  const noted = tight(['b', { footnote: 'n' }])
  for (const op of [
    box({ minHeight: '100%' }, 'a', spacer(), noted),
    stack(['a', noted], { height: '100%', justify: 'spaceBetween' }),
  ]) {
    t.deepEqual(
      textsIn(typed(op)).map((text) => text.replace(/[1 ]/g, '')),
      ['abn'],
    )
    t.deepEqual(messagesOf(docOf(courier, op)), [])
  }
})

test('an item that spans rows leaves room for the footnotes of all of them', (t) => {
  const op = grid([{ rowSpan: 2, content: rows('a', 25) }, 'b', tight(['c', { footnote: 'n' }])], { count: 2 })
  t.deepEqual(messagesOf(docOf(courier, op)), [])
})

test('a split keeps a row that is taller than the page on which its rest lands', (t) => {
  const { fitted, rest } = pdf.split([tight('a'), grid([rows('b', 20)])], { width: 100, height: 60 })(
    docOf(courier),
  ).right
  t.is(wordsIn(typed(fitted, pdf.addPage(), rest)).length, 21)
})

test('a band hides neither the header nor what is drawn before it', (t) => {
  const square = (text) => tight(`${text}\u00a0\u00a0\u00a0`, { highlight: 'blue' })
  const { at } = picture(
    typed(
      pdf.setHeader(() => square('h')),
      square('a'),
      filled({ bleed: { top: true } }, 'b'),
    ),
  )
  t.deepEqual(
    [at(29, 6), at(29, 22), at(100, 6)],
    [
      [0, 0, 255],
      [0, 0, 255],
      [255, 0, 0],
    ],
  )
})

test('the items of a stack keep their heights where it splits', (t) => {
  near(t, fills(stack([filled({}, 'a'), filled({}, 'b')], { minHeight: 200, justify: 'spaceBetween' })), [
    [[20, 20, 280, 32]],
    [[20, 20, 280, 32]],
  ])
})

test('the items of a row end in an ellipsis where its box cuts them', (t) => {
  t.deepEqual(
    textsIn(
      typed(
        box(
          { height: 26, overflow: 'ellipsis' },
          row([rows('a', 9), rows('b', 9)].map((content) => ({ width: 60, content }))),
        ),
      ),
    ),
    ['a1 b1 a2… b2…'],
  )
})
