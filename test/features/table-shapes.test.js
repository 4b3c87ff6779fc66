// Round corners, gradients and leaning headers, on the small page: its body reaches from 20 to 280 across.
import test from 'ava'
import * as pdf from 'foldpdf'
import { near, times } from '../support/fixtures.js'
import { typed, warningsOf } from '../support/flow.js'
import { picture, readGraphics } from '../support/readers.js'
import { body, boxesOf, drawn, fails, linesAndLetters, of, pagesOf, plain } from '../support/tables.js'

const [WHITE, RED] = [
  [255, 255, 255],
  [255, 0, 0],
]

/** Four rows of 20 and two columns of 130. */
const blank = (options, rows = times(4, () => ['', ''])) =>
  plain(rows, {
    columns: of(130, 130),
    rowStyle: { height: 20 },
    headerStyle: { height: 20 },
    border: 'none',
    ...options,
  })

const cornersIn = (...ops) => {
  const { at } = picture(typed(ops))
  return [at(21, 21), at(278, 21), at(278, 98), at(21, 98)]
}

test('the fills of a table are cut to its corners, in each form of radius', (t) => {
  t.deepEqual(cornersIn(blank({ fill: 'red', radius: 10 })), [WHITE, WHITE, WHITE, WHITE])
  t.deepEqual(cornersIn(blank({ fill: 'red', radius: [10, 0, 10, 0] })), [WHITE, RED, WHITE, RED])
  t.deepEqual(cornersIn(blank({ fill: 'red', radius: { topRight: 10 } })), [RED, WHITE, RED, RED])
  t.deepEqual(cornersIn(pdf.setTheme({ table: { fill: 'red', radius: { bottomLeft: 10 } } }), blank()), [
    RED,
    RED,
    RED,
    WHITE,
  ])
  fails(t, blank({ radius: [1, 2] }), /radius cannot be .*topLeft/)
  fails(t, blank({ radius: { top: 2 } }), /radius has no key "top"/)
})

test('the outer lines go round the corners, and inner ones end on them', (t) => {
  const [strokes] = drawn('stroke', blank({ radius: 25, border: 'all' }))
  const frame = strokes.find(({ steps }) => steps.at(-1)[0] === 'Z')
  near(t, frame.box, [20, 20, 280, 100])
  near(t, frame.steps[0].slice(1), [45, 20])
  // 20 below the top, a circle of 25 is 25 - sqrt(25² - 5²) inside.
  const inset = 25 - Math.sqrt(600)
  near(t, strokes[0].box, [20 + inset, 40, 280 - inset, 40])
  t.is(strokes.length, 5)
})

test('each page has a rounded part of a table, a table in steps and a report', (t) => {
  const options = { radius: 5, border: 'outer', padding: 0 }
  const records = times(20, (n) => ({ n }))
  for (const op of [
    plain(body('a', 20), options),
    [pdf.startTable(options), pdf.addRows(body('a', 20)), pdf.endTable()],
    pdf.report(records, { columns: [{ key: 'n' }], ...options }),
  ])
    t.deepEqual(
      drawn('stroke', op).map((page) => page.map(({ steps }) => steps.filter(([name]) => name === 'C').length)),
      [[4], [4]],
    )
})

test('without side lines, the top and bottom lines take the corners', (t) => {
  const [curves] = drawn('stroke', blank({ radius: 10, border: 'horizontal' })).map((page) =>
    page.filter(({ steps }) => steps[1][0] === 'C'),
  )
  near(
    t,
    curves.map(({ box }) => box),
    [
      [20, 20, 30, 30],
      [270, 20, 280, 30],
      [270, 90, 280, 100],
      [20, 90, 30, 100],
    ],
  )
})

const ramp = (angle) => ({ gradient: 'linear', stops: ['black', 'white'], angle })

/** How far the ramp has come at each of these points, from 0 to 1. */
const levels = (op, ...points) => {
  const { at } = picture(typed(op))
  return points.map(([x, y]) => at(x, y)[0] / 255)
}

test('a gradient runs across the row, header, stripe or table that it is given for', (t) => {
  const second = (style) => [['', ''], { cells: ['', ''], ...style }]
  for (const op of [
    blank({ fill: ramp(0) }),
    blank({ stripes: ramp(0) }),
    blank({ rowStyle: () => ({ height: 20, fill: ramp(0) }) }),
    blank({}, second({ fill: ramp(0) })),
    blank({ headerRows: 2, headerStyle: { height: 20, fill: ramp(0) } }),
    [pdf.setTheme({ tableHeader: { fill: ramp(0) } }), blank({ headerRows: 2 })],
  ])
    near(t, levels(op, [85, 50], [215, 50]), [0.25, 0.75], 0.02)
})

test('a gradient runs down a column or a whole header, and stays within a cell', (t) => {
  const column = blank({ columns: [{ width: 130 }, { width: 130, fill: ramp(-90) }] })
  near(t, levels(column, [200, 30], [200, 90], [100, 30]), [0.125, 0.875, 1], 0.03)
  const header = blank({ headerRows: 2, headerStyle: { height: 20, fill: ramp(-90) } })
  near(t, levels(header, [200, 30], [200, 50]), [0.25, 0.75], 0.03)
  near(t, levels(blank({ cellStyle: () => ({ fill: ramp(0) }) }), [85, 50], [215, 50]), [0.5, 0.5], 0.02)
})

test('the pattern of a row goes on from cell to cell', (t) => {
  const fill = { pattern: pdf.rect({ x: 0, y: 0, width: 20, height: 20, fill: 'black' }), width: 40, height: 20 }
  near(t, levels(blank({ stripes: fill }), [145, 50], [155, 50], [165, 50], [185, 50]), [0, 0, 1, 0], 0.02)
})

const titles = (rotate, count = 3) => times(count, () => ({ content: 'abcdefgh', rotate }))
const leaning = (rotate, options) =>
  plain(
    [
      ['N', ...titles(rotate)],
      [1, 2, 3, 4],
    ],
    { headerRows: 1, border: 'all', columns: [{}, ...of(25, 25, 25)], ...options },
  )

test('the lines of a rotated header lean along its text, and its overhang stays inside the margins', (t) => {
  for (const rotate of [30, 45, 70, 135, -45, -120])
    for (const direction of ['ltr', 'rtl']) {
      const op = leaning(rotate, { direction, radius: 3 })
      const { clearance, left, right } = linesAndLetters(typed(op))
      t.true(clearance > 2.9, `${rotate} ${direction}: ${clearance}`)
      near(t, [left, right], [20, 280])
      t.deepEqual(warningsOf(op), [])
    }
})

test('at 45 degrees a header hangs over by its height, on each page', (t) => {
  // A line of 48 by 12 is (48 + 12) sin 45° high.
  const overhang = 60 * Math.SQRT1_2
  const op = plain([titles(45), ...times(12, () => [1, 2, 3])], { headerRows: 1, columns: of(20, 20, 20) })
  near(
    t,
    boxesOf('fill', op),
    times(2, () => [[20, 20, 80 + overhang, 20 + overhang]]),
  )
})

test('automatic columns that cannot all hold their rotated headers upright lean, below a row of groups too', (t) => {
  const rows = [[{ content: 'G', colSpan: 9 }], titles(45, 9), times(9, (n) => n)]
  const op = plain(rows, { headerRows: 2, border: 'all' })
  const { clearance, right } = linesAndLetters(typed(op))
  t.true(clearance >= 2.9)
  near(t, right, 280)
  t.deepEqual(warningsOf(op), [])
})

test('a rotated header with room to stand upright keeps upright lines', (t) => {
  const [paths] = readGraphics(typed(leaning(45, { columns: undefined })))
  t.true(paths.filter(({ kind }) => kind === 'stroke').every(({ box: [x1, y1, x2, y2] }) => x1 === x2 || y1 === y2))
})

test('an oblique header wraps to fit the height of its row', (t) => {
  // Two lines of 30 by 12 are (30 + 24) sin 45° = 38 high.
  const op = plain([{ cells: [{ content: 'abcde fghij', rotate: 45 }], height: 40 }, [1]], {
    headerRows: 1,
    columns: of(35),
  })
  t.deepEqual(warningsOf(op), [])
  t.true(linesAndLetters(typed(op)).clearance > 2.9)
})

test('fixed widths give way to the overhang of a header, which warns if that is not enough', (t) => {
  const full = leaning(45, { columns: of(185, 25, 25, 25) })
  near(t, linesAndLetters(typed(full)).right, 280)
  t.deepEqual(warningsOf(full), [])
  t.true(warningsOf(leaning(15, { columns: of(140, 40, 40, 40) })).includes('overflow'))
  t.true(warningsOf(leaning(45, { columns: of(100, 8, 25, 25) })).includes('overflow'))
})

test('a table at a point may be as wide as the paper, and no wider', (t) => {
  const at = (options, row = ['a', 'b']) => plain([row], { x: 0, y: 50, fill: 'red', ...options })
  for (const op of [at({ width: 300 }), at({ columns: of(150, 150) }), at({}, ['m'.repeat(25), 'n'.repeat(25)])]) {
    near(t, boxesOf('fill', op), [[[0, 50, 300, 62]]])
    t.deepEqual(warningsOf(op), [])
  }
  near(t, boxesOf('fill', at({})), [[[0, 50, 280, 62]]])
  t.deepEqual(pagesOf(at({ x: 285 }, ['ab'])), ['ab'])
  fails(t, at({ width: 301 }), /301.* wide, and has only 300/)
  fails(t, pdf.box({}, at({ width: 300 })), /has only 260/)
})
