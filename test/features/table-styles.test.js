import test from 'ava'
import { loadTheme, rect, setTheme, table } from 'foldpdf'
import { near, times } from '../support/fixtures.js'
import { placed, typed } from '../support/flow.js'
import { picture, readGraphics } from '../support/readers.js'
import {
  BLUE,
  body,
  boxesOf,
  byWord,
  drawn,
  edgesOf,
  headed,
  LIME,
  of,
  plain,
  RED,
  tall,
  through,
} from '../support/tables.js'

const square = (options, a = 'a', b = 'b') =>
  plain(
    [
      [a, b],
      ['c', 'd'],
    ],
    { columns: of(50, 50), ...options },
  )
const squareEdges = (...args) => edgesOf(drawn('stroke', square(...args))[0], [20, 70, 120], [20, 32, 44])
const fills = (...ops) => drawn('fill', ops)[0].map(({ box, color }) => [box, color])
const once = (list) => [...new Set(list)].sort()

test('each later style wins: table, stripes, column, row and cell, each with its function', (t) => {
  const sizeWith = (count) => {
    const [own, stripe, asked, column, columnAsked, rowStyle, rowStyleAsked, row, rowAsked, cell] = times(10, (i) =>
      i < count ? { size: 11 + i } : {},
    )
    const rows = [{ cells: [{ content: 'a', ...cell }], ...row, cellStyle: () => rowAsked }]
    return byWord(
      'size',
      plain(rows, {
        ...own,
        stripes: { rows: [stripe] },
        cellStyle: () => asked,
        columns: [{ ...column, cellStyle: () => columnAsked }],
        rowStyle: { ...rowStyle, cellStyle: () => rowStyleAsked },
      }),
    ).a
  }
  t.deepEqual(
    times(11, sizeWith),
    times(11, (i) => 10 + i),
  )
})

test('the styles of header and footer win over the column, and lose to the cell', (t) => {
  const options = { size: 6, columns: [{}, { size: 7 }], headerStyle: { size: 8 }, footerStyle: { size: 11 } }
  const styled = table(
    [
      [{ content: 'a', size: 9 }, 'b'],
      ['c', 'd'],
    ],
    { ...options, footer: [['e', 'f']] },
  )
  t.deepEqual(byWord('size', styled), { a: 9, b: 8, c: 6, d: 7, e: 11, f: 11 })
})

test('styles merge key by key and side by side', (t) => {
  const merged = plain([[{ content: 'a', padding: { top: 7 }, italic: true }]], {
    columns: [{ padding: { left: 9 }, bold: true }],
  })
  placed(t, merged, { a: [1, 29, 27] })
  t.is(byWord('font', merged).a, 'Courier-BoldOblique')
})

test('header and footer are bold, and the header is light gray unless there is a fill', (t) => {
  const usual = headed([['a']], { footer: [['F']] })
  t.deepEqual(byWord('font', usual), { H: 'Courier-Bold', a: 'Courier', F: 'Courier-Bold' })
  near(t, boxesOf('fill', usual), [20, 20, 280, 32])
  const gray = picture(typed(usual)).at(200, 26)
  t.true(gray.every((level) => level > 200 && level < 255))
  t.deepEqual(picture(typed(headed([['a']], { fill: 'red' }))).at(200, 26), [255, 0, 0])
})

test('cellStyle gets the place, the plain value and the part, and that of a table or column only the body', (t) => {
  const asked = { table: [], column: [], ends: [] }
  const log =
    (name) =>
    ({ row, column, value, part }) =>
      void asked[name].push(JSON.stringify([part, row, column, value]))
  const ends = { cellStyle: log('ends') }
  typed(
    table(
      [
        ['H', 'I'],
        ['a', 2],
        [null, { content: 'b' }],
      ],
      {
        cellStyle: log('table'),
        columns: [{}, { cellStyle: log('column') }],
        headerStyle: ends,
        footerStyle: ends,
        footer: [['F', 'G']],
      },
    ),
  )
  t.deepEqual(once(asked.table), ['["body",1,0,"a"]', '["body",1,1,2]', '["body",2,0,null]', '["body",2,1,"b"]'])
  t.deepEqual(once(asked.column), ['["body",1,1,2]', '["body",2,1,"b"]'])
  t.deepEqual(once(asked.ends), [
    '["footer",0,0,"F"]',
    '["footer",0,1,"G"]',
    '["header",0,0,"H"]',
    '["header",0,1,"I"]',
  ])
})

test('rowStyle can be a function of the row and its values, for the body', (t) => {
  const rowStyle = ({ row, values }) => values[0] !== 'b' && { size: 5 + row }
  t.deepEqual(byWord('size', headed([['a'], ['b'], ['c']], { rowStyle })), { H: 10, a: 6, b: 10, c: 8 })
})

test('stripes fill every second row of the body, or take styles in turn', (t) => {
  near(t, fills(headed(body('a', 4), { stripes: 'red' })).slice(1), [[20, 44, 280, 56], RED, [20, 68, 280, 80], RED])
  const stripes = { rows: [{ size: 6 }, { size: 7 }, { size: 8 }] }
  t.deepEqual(byWord('size', headed(body('a', 4), { stripes })), { H: 10, a1: 6, a2: 7, a3: 8, a4: 6 })
  t.deepEqual(byWord('size', plain([['a', 'b', 'c']], { stripes: { columns: [{ size: 6 }, {}] } })), {
    a: 6,
    b: 10,
    c: 6,
  })
})

// A header, two rows and a footer, in two columns.
const framed = (border) =>
  plain(
    [
      ['H', 'I'],
      ['a', 'b'],
      ['c', 'd'],
    ],
    { headerRows: 1, footer: [['F', 'G']], columns: of(50, 50), border },
  )

for (const [preset, ...expected] of [
  [undefined, '11 11 11 11 11', '000 000 000 000'],
  ['horizontal', '11 11 11 11 11', '000 000 000 000'],
  ['vertical', '00 00 00 00 00', '111 111 111 111'],
  ['all', '11 11 11 11 11', '111 111 111 111'],
  ['none', '00 00 00 00 00', '000 000 000 000'],
  ['inner', '00 11 11 11 00', '010 010 010 010'],
  ['outer', '11 00 00 00 11', '101 101 101 101'],
  ['minimal', '00 11 00 11 00', '010 010 010 010'],
  ['underHeader', '00 11 00 00 00', '000 000 000 000'],
])
  test(`the border ${preset ?? 'by default'} has each of its lines once`, (t) => {
    t.deepEqual(edgesOf(drawn('stroke', framed(preset))[0], [20, 70, 120], [20, 32, 44, 56, 68]), expected)
  })

test('lines are gray and 0.5 wide, or as borderStyle says', (t) => {
  const line = (borderStyle) => through(drawn('stroke', square({ borderStyle }))[0], 45, 32)[0]
  const { width, color } = line()
  t.is(width, 0.5)
  t.true(color.every((level) => level === color[0] && level > 0 && level < 1))
  t.like(line({ width: 2, color: 'red' }), { width: 2, color: RED })
  const { at } = picture(typed(square({ borderStyle: { width: 2, color: 'red', dash: [10, 10] } })))
  t.deepEqual(
    [at(25, 19), at(35, 19)],
    [
      [255, 0, 0],
      [255, 255, 255],
    ],
  )
})

test('a border function is asked for each edge, with its kind and the cell that it is before', (t) => {
  const edges = []
  typed(framed((edge) => void edges.push(edge)))
  const asked = (direction, keep) =>
    once(
      edges
        .filter((edge) => edge.direction === direction && keep(edge))
        .map(({ part, row, column, kind }) => `${part} ${row} ${column} ${kind}`),
    )
  t.deepEqual(
    asked('horizontal', ({ column }) => column === 1),
    ['body 1 1 header', 'body 2 1 inner', 'footer 0 1 footer', 'footer 1 1 outer', 'header 0 1 outer'],
  )
  t.deepEqual(
    asked('vertical', ({ row }) => row === 2),
    ['body 2 0 outer', 'body 2 1 inner', 'body 2 2 outer'],
  )
})

test('a border function gives true, a width, a style or nothing', (t) => {
  const border = ({ direction, row }) => direction === 'horizontal' && [true, 2, { color: 'red' }, undefined][row]
  const [strokes] = drawn('stroke', plain(body('a', 3), { border, borderStyle: { width: 1, color: 'blue' } }))
  near(
    t,
    [20, 32, 44, 56].map((y) => through(strokes, 99, y).map(({ width, color }) => [y, width, color])),
    [20, 1, BLUE, 32, 2, BLUE, 44, 1, RED],
  )
})

test('the sides of a cell win over the lines of the table, and false takes one away', (t) => {
  t.deepEqual(squareEdges({ border: 'none' }, { content: 'a', border: true }), ['10 10 00', '110 000'])
  t.deepEqual(squareEdges({ border: 'all' }, { content: 'a', border: { right: false, top: false } }), [
    '01 11 11',
    '101 111',
  ])
  const thin = square({ borderStyle: { width: 3 } }, { content: 'a', border: { bottom: { width: 1, color: 'red' } } })
  near(
    t,
    through(drawn('stroke', thin)[0], 45, 32).map(({ width, color }) => [width, color]),
    [1, RED],
  )
})

test('sides as the border of a table are those of every cell', (t) => {
  t.deepEqual(squareEdges({ border: { left: true, bottom: 1 } }), ['00 11 11', '110 110'])
})

test('an edge that two cells share is drawn once, with the wider line', (t) => {
  const shared = (right, left) =>
    through(
      drawn('stroke', square({}, { content: 'a', border: { right } }, { content: 'b', border: { left } }))[0],
      70,
      26,
    ).map(({ width }) => width)
  t.deepEqual([shared(1, 3), shared(3, 1)], [[3], [3]])
})

test('lines are drawn after all fills, and an overlay after both, from the corner of its cell', (t) => {
  const overlay = ({ width, height }) => rect({ x: 1, y: 2, width: width / 2, height, fill: 'lime' })
  const [all] = readGraphics(typed(square({ fill: 'red', border: 'all', padding: 2 }, 'a', { content: 'b', overlay })))
  t.regex(all.map(({ kind }) => kind).join(' '), /^(fill )+(stroke )+fill$/)
  near(t, [all.at(-1).box, all.at(-1).color], [71, 22, 96, 38, LIME])
})

test('an overlay is told its cell, and is drawn on each page that the cell is on', (t) => {
  const asked = []
  const overlay = ({ row, column, value, part, width, height }) => {
    asked.push([row, column, value, part].join())
    return rect({ x: 0, y: 0, width, height, fill: 'lime' })
  }
  near(
    t,
    boxesOf('fill', plain([[tall('a', 20), { content: 7, overlay }]], { columns: of(50, 50) })).map(
      ([[left, top, right]]) => [left, top, right],
    ),
    times(2, () => [70, 20, 120]),
  )
  t.deepEqual(once(asked), ['0,1,7,body'])
})

test('a theme styles the table, its header, its footer and its notes, under the options', (t) => {
  const theme = setTheme({
    table: { size: 9 },
    tableHeader: { size: 8 },
    tableFooter: { size: 7 },
    tableNote: { size: 6 },
  })
  const sizes = (options) =>
    byWord('size', theme, headed(body('a', 20), { footer: [['F']], continued: 'more', ...options }))
  t.like(sizes(), { a1: 9, H: 8, F: 7, more: 6 })
  t.like(sizes({ size: 11, headerStyle: { size: 12 } }), { a1: 11, H: 12 })
})

test('a named style takes the keys of a table', (t) => {
  const theme = setTheme({
    table: {
      gap: 10,
      rowGap: 4,
      verticalAlign: 'bottom',
      stripes: 'red',
      border: 'outer',
      borderStyle: { width: 2 },
    },
  })
  const styled = [theme, square({ rowStyle: { minHeight: 20 } })]
  placed(t, styled, { a: [1, 20, 28], d: [1, 80, 52] })
  t.deepEqual(picture(typed(styled)).at(50, 50), [255, 0, 0])
  const [strokes] = drawn('stroke', styled)
  t.deepEqual(edgesOf(strokes, [20, 70, 130], [20, 40, 64]), ['11 00 11', '101 101'])
  t.deepEqual(once(strokes.map(({ width }) => width)), [2])
})

test('the style that a row names gives it its minHeight', (t) => {
  placed(t, [setTheme({ roomy: { minHeight: 20 } }), plain([{ cells: ['a'], style: 'roomy' }, ['b']])], {
    b: [1, 20, 40],
  })
})

test('a style is named for a table, a column, a row and a cell', (t) => {
  const theme = setTheme({ six: { size: 6 }, seven: { size: 7 }, eight: { size: 8 }, nine: { size: 9 } })
  const rows = [['a', 'b'], { cells: [{ content: 'c', style: 'nine' }, 'd'], style: 'eight' }]
  t.deepEqual(byWord('size', theme, plain(rows, { style: 'six', columns: [{}, { style: 'seven' }] })), {
    a: 6,
    b: 7,
    c: 9,
    d: 8,
  })
})

test('a theme file is text, UTF-8 or UTF-16, with or without a byte order mark', (t) => {
  const json = '{ "$version": 1, "größe": { "size": 7 } }'
  const files = [json, `\uFEFF${json}`].flatMap((text) => [
    text,
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ])
  t.deepEqual(
    files.map((file) => loadTheme(file).right),
    times(8, () => ({ größe: { size: 7 } })),
  )
  t.deepEqual(byWord('size', setTheme(loadTheme('{ "table": { "size": 7 } }').right), plain([['a']])), { a: 7 })
})

test('a theme file that is not JSON, of another version or not a theme gives an error', (t) => {
  for (const [file, words] of [
    ['{ "table": }', /not JSON/],
    ['{ "$version": 2 }', /\$version 2/],
    ['[]', /object/],
    ['{ "table": { "sise": 9 } }', /"sise"/],
  ]) {
    t.like(loadTheme(file).left, { op: 'loadTheme', kind: 'argument' })
    t.regex(loadTheme(file).left.message, words)
  }
})
