import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, PNG, times } from '../support/fixtures.js'
import { numbered, placed, textsIn, tight } from '../support/flow.js'
import { body, byWord, fails, LEFT, linesOn, pagesOf, UP } from '../support/tables.js'

const { addRows, endTable, paragraph, seq, startTable, table } = pdf
const bare = { padding: 0, headerRows: 0, border: 'none' }
const shot = (...ops) => pdf.snapshot(docOf(courier, ops))
const inSteps = (rows, options, size) => [
  startTable(options),
  times(Math.ceil(rows.length / size), (i) => addRows(rows.slice(i * size, (i + 1) * size))),
  endTable(),
]

/** Rows with spans of both forms, and keeps, for batches to cut through. */
const mixed = (count) =>
  times(count, () => [
    [{ content: 'a', rowSpan: 2 }, 'b', 1.5],
    ['c', 22],
    ['d', LEFT, 3],
    [UP, UP, 4],
    { cells: ['e', 'f', 5], keepWithNext: true },
  ]).flat()

test('steps give what table gives, however the rows are batched', (t) => {
  const rows = mixed(6)
  for (const options of [
    {},
    { footer: [['F']], repeatFooter: true, continued: 'more', stripes: 'ivory' },
    { x: 50, y: 30 },
    { columns: times(3, () => ({ width: 100 })), splitColumns: true },
  ])
    for (const size of [1, 4, 30]) t.is(shot(inSteps(rows, options, size)), shot(table(rows, options)))
})

test('so they do past a thousand rows', (t) => {
  const [rows, options] = [mixed(220), { footer: [['F']], stripes: 'ivory', border: 'all' }]
  const whole = shot(table(rows, options))
  for (const size of [1, 333]) t.true(shot(inSteps(rows, options, size)) === whole, `Batches of ${size}`)
})

test('the first thousand rows decide the automatic widths, the decimal point and the number of columns', (t) => {
  const after = (count, first, last, options) =>
    inSteps([...times(count, () => first), last], { ...bare, ...options }, 100)
  const auto = { columns: [{ width: 'auto' }] }
  t.is(
    linesOn(after(999, ['abc'], ['uv wx'], auto))
      .at(-1)
      .at(-1),
    'uv wx',
  )
  t.is(
    linesOn(after(1000, ['abc'], ['uv wx'], auto))
      .flat()
      .at(-1),
    'wx',
  )
  t.is(Math.round(byWord('right', after(1000, ['1.5'], ['2.125'], { align: 'decimal' }))['1.5']), 280)
  fails(t, after(1000, ['a'], ['b', 'c']), /Row 1000, column \d: /)
})

test('a half-built table can be forked, before and after its thousandth row', (t) => {
  for (const count of [2, 1010]) {
    const half = docOf(courier, startTable(bare), addRows(body('a', count)))
    const forks = ['x', 'y'].map((word) => seq(addRows([[word]]), endTable())(half))
    const start = numbered('a', count).join(' ')
    t.deepEqual(
      [...forks, half].map((doc) => textsIn(pdf.renderOrThrow(doc)).join(' ')),
      [`${start} x`, `${start} y`, start],
    )
  }
})

test('a table keeps the style that it was started in, and a later one holds after it', (t) => {
  const ops = [startTable(bare), addRows([['a']]), pdf.setFontSize(20), addRows([['b']]), endTable(), tight('c')]
  t.deepEqual(byWord('size', ops), { a: 10, b: 10, c: 20 })
})

const [few, options] = [[['H'], ['a']], { footer: [['F']] }]
const open = [startTable(options), addRows(few)]

for (const [name, ...args] of [
  ['addPage'],
  ['addSection'],
  ['appendDoc', docOf(paragraph('z'))],
  [
    'bezier',
    [
      [0, 0],
      [9, 0],
      [9, 9],
      [0, 9],
    ],
  ],
  ['box', { border: true }, 'z'],
  ['cell', 'z'],
  ['columns', {}, 'z'],
  ['definitionList', [['y', 'z']]],
  ['float', { width: 50 }, 'z'],
  ['grid', ['y', 'z']],
  ['heading', 'z'],
  ['image', PNG],
  ['keepTogether', paragraph('z')],
  ['keepWithNext', paragraph('z')],
  ['line', [0, 0], [9, 9]],
  ['lineParts', { left: 'z' }],
  ['list', ['z']],
  ['ln'],
  ['multiCell', 'z'],
  ['paragraph', 'z'],
  ['preformatted', 'z'],
  ['rect', { x: 0, y: 0, width: 9, height: 9 }],
  ['report', [{ z: 1 }], { columns: [{ key: 'z' }] }],
  ['rule'],
  ['stamp', paragraph('z'), { x: 99, y: 99 }],
  ['table', [['z']]],
  ['text', 'z', { x: 99, y: 99 }],
  ['verticalText', 'z', { x: 99, y: 99 }],
  ['withClip', pdf.rect({ x: 0, y: 0, width: 99, height: 99 }), paragraph('z')],
  ['withStyle', { size: 20 }, paragraph('z')],
  ['write', 'z'],
])
  test(`${name} ends an open table first, and addRows is an error after it`, (t) => {
    const op = pdf[name](...args)
    t.is(shot(open, op), shot(table(few, options), op))
    fails(t, [open, op, addRows([['b']])], /^addRows.*No table is open/)
  })

for (const [name, op] of Object.entries({
  anchor: pdf.anchor('here'),
  bookmark: pdf.bookmark('z'),
  ensureRoom: pdf.ensureRoom(120),
  linkArea: pdf.linkArea('https://example.com/', { x: 0, y: 0, width: 9, height: 9 }),
  setCursor: pdf.setCursor({ y: 150 }),
  tableOfContents: [pdf.tableOfContents(), pdf.heading('y')],
}))
  test(`${name} after an open table is as after a whole one`, (t) => {
    t.is(shot(open, op, paragraph('z')), shot(table(few, options), op, paragraph('z')))
  })

test('columnBreak after an open table is as after a whole one', (t) => {
  const inColumns = (first) => shot(pdf.columns({}, [first, pdf.columnBreak(), paragraph('z')].flat()))
  t.is(inColumns(open), inColumns(table(few, options)))
})

test('a table ends with its document, its container, or the start of another', (t) => {
  t.deepEqual(pagesOf(open), ['H a F'])
  t.deepEqual(pagesOf(open, open), ['H a F H a F'])
  const boxed = pdf.box({ padding: 10 }, seq(startTable({ ...bare, ...options }), addRows(few)))
  placed(t, boxed, { F: [1, 30, 54] })
  fails(t, [boxed, addRows([['b']])], /No table is open/)
})

test('addRows is an error before startTable and after endTable', (t) => {
  fails(t, addRows(few), /startTable/)
  fails(t, [open, endTable(), addRows(few)], /No table is open/)
})

test('asking before each row lays out a row a few times, however many there are', (t) => {
  for (const ask of [pdf.cursor, pdf.wouldBreak(addRows([['a', 'b']]), paragraph('After'))]) {
    let cells = 0
    const rows = times(300, (i) => pdf.withDoc((doc) => (ask(doc), addRows([[i, 'word '.repeat(i % 7)]]))))
    pdf.renderOrThrow(docOf(startTable({ cellStyle: () => void cells++ }), rows))
    t.true(cells < 30 * 600, `${cells} cells were styled, and laying out all rows each time would take 180,000.`)
  }
})
