import test from 'ava'
import { box, columns, contentOps, onPageBreak, warnings } from 'foldpdf'
import { courier, docOf, near, times } from '../support/fixtures.js'
import { numbered, placed, rows } from '../support/flow.js'
import {
  body,
  boxesOf,
  drawn,
  edgesOf,
  headed,
  LEFT,
  linesOn,
  of,
  pagesOf,
  plain,
  run,
  tall,
  UP,
} from '../support/tables.js'

const footer = [['F']]
const a = (from, to) => run('a', from, to)
/** The pages after lines that leave room for so many more. */
const withRoom = (lines, op) => pagesOf(rows('x', 13 - lines), op).map((page) => page.replace(/x\d+ ?/g, ''))

test('the header is on each page, and rows move whole', (t) => {
  const three = times(8, (i) => [`a${3 * i + 1}\na${3 * i + 2}\na${3 * i + 3}`])
  t.deepEqual(pagesOf(headed([['I'], ...three], { headerRows: 2 })), [
    `H I ${a(1, 9)}`,
    `H I ${a(10, 18)}`,
    `H I ${a(19, 24)}`,
  ])
})

test('the header can stand once, and the footer on each page', (t) => {
  t.deepEqual(pagesOf(headed(body('a', 15), { footer, repeatHeader: false })), [`H ${a(1, 12)}`, `${a(13, 15)} F`])
  t.deepEqual(pagesOf(headed(body('a', 15), { footer, repeatFooter: true })), [`H ${a(1, 11)} F`, `H ${a(12, 15)} F`])
})

test('the footer takes the last row along', (t) => {
  t.deepEqual(pagesOf(headed(body('a', 12), { footer })), [`H ${a(1, 11)}`, 'H a12 F'])
})

test('a header or footer that leaves no room for a row is drawn once, with a warning', (t) => {
  for (const [long, text] of [
    [plain([[tall('h', 20)], ['a1']], { headerRows: 1 }), `${run('h', 1, 20)} a1`],
    [plain(body('a', 20), { footer: [[tall('f', 13)]], repeatFooter: true }), `${a(1, 20)} ${run('f', 1, 13)}`],
  ]) {
    t.is(pagesOf(long).join(' '), text)
    t.regex(warnings(docOf(courier, long))[0].message, /not repeated/)
  }
})

test('continued is a note below each break, and can be one above the next part', (t) => {
  const ends = (continued) => linesOn(headed(body('a', 25), { continued })).map((lines) => [lines[0], lines.at(-1)])
  t.deepEqual(ends('more'), [
    ['H', 'more'],
    ['H', 'more'],
    ['H', 'a25'],
  ])
  t.deepEqual(ends({ below: 'more', above: 'again' }), [
    ['H', 'more'],
    ['again', 'more'],
    ['again', 'a25'],
  ])
})

test('a table that just fits does not break to make room for its note', (t) => {
  t.deepEqual(pagesOf(headed(body('a', 12), { continued: 'more' })), [`H ${a(1, 12)}`])
})

test('rows that are kept together, or that a span joins, move as one', (t) => {
  const kept = (word) => ({ cells: [word], keepWithNext: true })
  t.deepEqual(withRoom(3, plain([['a'], kept('b'), kept('c'), ['d']])), ['a', 'b c d'])
  t.deepEqual(withRoom(2, plain([['a'], ['s', 'b'], [UP, 'c']])), ['a', 's b c'])
})

test('kept rows that no page can hold split between rows', (t) => {
  t.deepEqual(pagesOf(plain(body('a', 20), { rowStyle: { keepWithNext: true } })), [a(1, 13), a(14, 20)])
})

test('keepTogether: false lets a row split at the foot of a page', (t) => {
  const pages = (keepTogether) => withRoom(3, plain([{ cells: [tall('a', 6)], keepTogether }]))
  t.deepEqual(
    [pages(undefined), pages(false)],
    [
      ['', a(1, 6)],
      [a(1, 3), a(4, 6)],
    ],
  )
})

test('breakBefore starts the next page or column', (t) => {
  const broken = headed([['a'], { cells: ['b'], breakBefore: true }])
  t.deepEqual(pagesOf(broken), ['H a', 'H b'])
  placed(t, columns({ gap: 20 }, broken), { a: [1, 20, 32], b: [1, 160, 32] })
})

for (const [what, cells] of Object.entries({
  row: [[{ content: 's', fill: 'red' }, tall('a', 20)]],
  span: numbered('a', 20).map((word, i) => [i ? UP : { content: 's', fill: 'red' }, word]),
}))
  test(`each part of a ${what} that splits has its fill and borders`, (t) => {
    const split = plain(cells, { columns: of(50, 50), border: 'all' })
    t.deepEqual(pagesOf(split), [`s ${a(1, 13)}`, a(14, 20)])
    const [[first], [second]] = boxesOf('fill', split)
    // The first part ends between its last line and the margin.
    near(t, first, [20, 20, 70, first[3]])
    near(t, first[3], 178, 2)
    near(t, second, [20, 20, 70, 104])
    t.deepEqual(
      drawn('stroke', split).map((strokes, i) => edgesOf(strokes, [20, 70], [20, [first, second][i][3]])[0]),
      ['1 1', '1 1'],
    )
    t.deepEqual(
      drawn('stroke', split).map((strokes) => edgesOf(strokes, [20, 70, 120], [20, 32])[1]),
      ['111', '111'],
    )
  })

test('where a table breaks, its edges are outer ones', (t) => {
  const lines = boxesOf(
    'stroke',
    plain(body('a', 15), { border: ({ direction, kind }) => direction === 'horizontal' && kind === 'outer' }),
  )
  t.deepEqual(
    lines.map((page) => page.map(([, y]) => y)),
    [
      [20, 176],
      [20, 44],
    ],
  )
})

test('the header repeats in each column, and in each part of a box', (t) => {
  const long = headed(body('a', 16))
  placed(t, columns({ gap: 20, balance: false }, long), {
    H: [
      [1, 20, 20],
      [1, 160, 20],
    ],
    a13: [1, 160, 32],
  })
  placed(t, box({ padding: 10 }, long), {
    H: [
      [1, 30, 30],
      [2, 30, 30],
    ],
    a11: [2, 30, 42],
  })
})

test('on a page of another width the columns are worked out anew', (t) => {
  const halves = plain([['H', 'I'], ...numbered('a', 14).map((word) => [null, word])], {
    headerRows: 1,
    columns: of('1fr', '1fr'),
  })
  placed(t, [onPageBreak(() => ({ format: [400, 200] })), halves], {
    I: [
      [1, 150, 20],
      [2, 200, 20],
    ],
    a12: [1, 150, 164],
    a13: [2, 200, 32],
  })
})

test('the rest of a row that splits is laid out for the next page', (t) => {
  const words = times(60, (i) => `word${1000 + i}`)
  const pages = linesOn(
    onPageBreak(() => ({ format: [400, 200] })),
    plain([[words.join(' ')]]),
  )
  // Four words of eight letters fit 260 points, and six fit 360.
  t.deepEqual(
    pages.map((lines) => lines.map((line) => line.split(' ').length)),
    [times(13, () => 4), [6, 2]],
  )
  t.is(pages.flat().join(' '), words.join(' '))
})

const wide = (cells, splitColumns) => plain(cells, { columns: of(80, 80, 80, 80, 80), splitColumns })

test('columns that do not fit go on in further pages, after all rows of the ones before', (t) => {
  const cells = times(14, (i) => ['a', null, null, 'd'].map((name) => name && `${name}${i + 1}`))
  t.deepEqual(pagesOf(wide(cells, true)), [a(1, 13), 'a14', run('d', 1, 13), 'd14'])
})

test('key columns repeat in each part, and a span across a cut is on both sides', (t) => {
  t.deepEqual(pagesOf(wide([[...'abcde']], { keyColumns: 2 })), ['a b c', 'a b d', 'a b e'])
  t.deepEqual(pagesOf(wide([['a', 'b', 's', LEFT, 'e']], true)), ['a b s', 's e'])
})

const opsOf = (op) => contentOps(docOf(courier, op)).filter(({ kind }) => kind === 'cell' || kind === 'text')
const cellsOf = (op) => opsOf(op).filter(({ kind }) => kind === 'cell')

test('contentOps has each cell before its text, with its role, place and rectangle', (t) => {
  const cells = [
    ['H', LEFT],
    ['s', { content: 'one two three' }],
    [UP, 'b'],
  ]
  const op = plain(cells, { headerRows: 1, footer: [['F', LEFT]], columns: of(50, 50), rowStyle: { height: 'line' } })
  t.deepEqual(
    opsOf(op).map(({ kind, role }) => `${kind} ${role}`),
    ['Header', 'Cell', 'Cell', 'Cell', 'Footer'].flatMap((role) => [`cell table${role}`, `text table${role}`]),
  )
  t.like(cellsOf(op), [
    { row: 0, column: 0, rowSpan: 1, colSpan: 2, x: 20, y: 20, width: 100, height: 12 },
    { row: 1, column: 0, rowSpan: 2, colSpan: 1, x: 20, y: 32, width: 50, height: 24 },
    { row: 1, column: 1, rest: 'three' },
    { row: 2, column: 1, rest: undefined },
    { row: 0, column: 0 },
  ])
})

test('contentOps tells a first cell from one that is continued or repeated', (t) => {
  const occurrences = (op) =>
    cellsOf(op)
      .map(({ occurrence }) => occurrence)
      .join(' ')
  t.is(occurrences(headed([[tall('a', 20)]])), 'first first repeated continued')
  t.is(occurrences(wide([[...'abcde']], { keyColumns: 1 })), 'first first first repeated first first')
  const footers = cellsOf(plain(body('a', 15), { footer, repeatFooter: true })).filter(
    ({ role }) => role === 'tableFooter',
  )
  t.deepEqual(footers.map(({ occurrence }) => occurrence).sort(), ['first', 'repeated'])
})
