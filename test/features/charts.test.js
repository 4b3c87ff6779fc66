import test from 'ava'
import {
  columns,
  contentOps,
  createDoc,
  pipe,
  render,
  renderOrThrow,
  setHeader,
  snapshot,
  table,
  warnings,
} from 'foldpdf'
import * as charts from 'foldpdf/charts'
import { docOf, near, pdfOf, times } from '../support/fixtures.js'
import { picture, readGraphics, readText } from '../support/readers.js'

const { areaChart, barChart, histogram, lineChart, pieChart, scatterChart } = charts

/** The plot is the whole box. */
const BARE = { x: 0, y: 0, width: 200, height: 100, xAxis: false, yAxis: false, legend: false, colors: ['red', 'blue'] }

const shapesOf = (op) => readGraphics(pdfOf(op))[0].filter(({ color }) => color.length === 3 && color[0] !== color[2])
const wordsOf = (op) => readText(pdfOf(op))[0].words
const textsOf = (op) => wordsOf(op).map(({ text }) => text)
const warningsOf = (op) =>
  warnings(docOf(op))
    .map(({ message }) => message)
    .join()

/** The value at a height, as a reader would take it from the grid lines and their labels. */
function readingOf(op) {
  const lines = readGraphics(pdfOf(op))[0]
    .find(({ kind }) => kind === 'stroke')
    .steps.filter(([step]) => step === 'M')
  const labelAt = ([, x, y]) =>
    Number(
      wordsOf(op)
        .find((word) => word.right < x && Math.abs(word.y - 2.7 - y) < 1)
        .text.replace(',', ''),
    )
  const [a, b] = [lines[0], lines.at(-1)]
  return (y) => labelAt(a) + ((labelAt(b) - labelAt(a)) * (y - a[2])) / (b[2] - a[2])
}

const spansOf = (op) => shapesOf(op).map(({ box }) => [box[3], box[1]].map(readingOf(op)))

test('bars reach their values on the axis, side by side or on a pile for each sign', (t) => {
  const rows = [
    ['a', 3, 4],
    ['b', -2, 5],
    ['c', null, -1],
    ['a', 1, null],
  ]
  near(t, spansOf(barChart(rows, { legend: false })), [
    [0, 4],
    [-2, 0],
    [0, 4],
    [0, 5],
    [-1, 0],
  ])
  near(t, spansOf(barChart(rows, { legend: false, stacked: true })), [
    [0, 4],
    [-2, 0],
    [4, 8],
    [0, 5],
    [-1, 0],
  ])
  const [first, second] = shapesOf(barChart([1, 3], { horizontal: true })).map(({ box }) => box)
  near(t, 3 * (first[2] - first[0]), second[2] - second[0])
  t.true(first[3] < second[1])
})

test('a line goes through its values in order, with a gap where one is missing', (t) => {
  const op = lineChart(
    [
      [5, 20],
      [1, 10],
      [2, 30],
      [3, null],
      [4, 15],
    ],
    { markers: false },
  )
  const [{ steps }] = shapesOf(op)
  t.deepEqual(
    steps.map(([step]) => step),
    ['M', 'L', 'M', 'L'],
  )
  near(
    t,
    steps.map(([, , y]) => readingOf(op)(y)),
    [10, 30, 15, 20],
  )
  t.is(shapesOf(lineChart([null, 4, null], { markers: false })).length, 1)
})

test('stacked areas lie on each other, and step down over a gap', (t) => {
  const { at } = picture(
    pdfOf(
      areaChart(
        [
          [0, 5, 5],
          [1, 5, 5],
          [2, null, 5],
        ],
        { ...BARE, stacked: true },
      ),
    ),
  )
  const hueAt = (x, y) => Math.sign(at(x, y)[0] - at(x, y)[2])
  t.deepEqual([hueAt(50, 75), hueAt(50, 25), hueAt(150, 75), hueAt(150, 25)], [1, -1, -1, 0])
})

test('a log scale spaces powers of ten evenly', (t) => {
  const middles = shapesOf(lineChart([1, 10, 100], { yAxis: { scale: 'log' }, markers: false }))[0].steps.map(
    ([, , y]) => y,
  )
  near(t, middles[0] - middles[1], middles[1] - middles[2])
})

test('slices take their shares with the clock from the top', (t) => {
  const { at } = picture(
    pdfOf(
      pieChart([1, 3], {
        x: 0,
        y: 0,
        width: 100,
        height: 100,
        legend: false,
        colors: ['red', 'blue'],
        innerRadius: '40%',
      }),
    ),
  )
  t.deepEqual(
    [at(75, 25), at(75, 75), at(25, 25), at(55, 45)],
    [
      [255, 0, 0],
      [0, 0, 255],
      [0, 0, 255],
      [255, 255, 255],
    ],
  )
  t.deepEqual(
    textsOf(
      pieChart(
        [
          ['a', 6],
          ['b', 1],
          ['c', 1],
        ],
        { maxSlices: 2 },
      ),
    ),
    ['a', '(75%)', 'Other', '(25%)'],
  )
})

test('a bin holds its lower edge, and the last its upper one too', (t) => {
  near(t, spansOf(histogram([0, 0.5, 1, 2, 2.5, 3, null], { bins: [0, 1, 2, 3] })), [
    [0, 2],
    [0, 1],
    [0, 3],
  ])
  const counted = (values) => spansOf(histogram(values)).reduce((sum, [, count]) => sum + count, 0)
  for (const values of [times(50, (at) => at / 10), times(50, (at) => at % 6), times(50, () => 0.3)])
    near(t, counted(values), 50, 0.2)
})

test('records, arrays, maps and groups give the same chart', (t) => {
  const wanted = snapshot(
    docOf(
      barChart([
        { k: 'x', a: 1, b: 2 },
        { k: 'y', a: 3, b: 4 },
      ]),
    ),
  )
  const long = [
    ['x', 'a', 1],
    ['x', 'b', 2n],
    ['y', 'a', 3],
    ['y', 'b', 4],
  ]
  t.is(snapshot(docOf(barChart(long, { groupBy: 1 }))), wanted)
  const series = ['a', 'b'].map((title, at) => ({ title, value: ([, values]) => values[at] }))
  t.is(
    snapshot(
      docOf(
        barChart(
          new Map([
            ['x', [1, 2]],
            ['y', [3, 4]],
          ]),
          { series },
        ),
      ),
    ),
    wanted,
  )
})

test('ticks are round, and follow the locale, the zone and the format', (t) => {
  const upright = (values, options) => textsOf(lineChart(values, { xAxis: false, ...options }))
  t.deepEqual(upright([0.1, 0.1 + 0.2], { yAxis: { ticks: 2 } }), ['0.1', '0.2', '0.3'])
  t.deepEqual(upright([0, 2e6], { yAxis: { ticks: 2 } }), ['0', '1M', '2M'])
  t.deepEqual(upright([0, 2000], { yAxis: { ticks: 2 }, locale: 'de-DE' }), ['0', '1.000', '2.000'])
  t.deepEqual(upright([0, 1], { format: (value) => `<${value}>` }), ['<0>', '<1>'])
  const level = (keys, options) =>
    textsOf(
      lineChart(
        keys.map((key) => [key, 1]),
        { yAxis: false, ...options },
      ),
    )
  t.deepEqual(level([2024, 2025, 2026]), ['2024', '2025', '2026'])
  t.deepEqual(level(['2025-12-01', '2026-01-01', '2026-02-01'], { timeZone: 'America/Lima' }), [
    'Dec',
    '2025',
    'Jan',
    '2026',
    'Feb',
  ])
  // Clocks in Berlin go from 2:00 to 3:00 in this night.
  const night = [0, 1, 2].map((hour) => new Date(Date.UTC(2026, 2, 29, hour)))
  const xAxis = { ticks: 2, format: { timeStyle: 'short', hourCycle: 'h23' } }
  t.deepEqual(level(night, { xAxis, timeZone: 'Europe/Berlin' }), ['01:00', '03:00', '04:00'])
  t.deepEqual(level(night, { xAxis }), ['00:00', '01:00', '02:00'])
})

test('every name shows while there is room to wrap or turn it', (t) => {
  for (const count of [1, 3, 8, 12, 19])
    for (const chart of [barChart, lineChart, areaChart]) {
      const names = times(count, (at) => `Name${at}`)
      const op = chart(names.map((name, at) => [name, at]))
      t.deepEqual(
        textsOf(op).filter((text) => text.startsWith('N')),
        names,
      )
      t.is(warningsOf(op), '')
    }
})

test('the axis makes room for the labels of the longest bars', (t) => {
  for (const horizontal of [false, true])
    for (const values of [
      [-2468, 6170],
      [-4999, 101],
      [-7, -99],
    ]) {
      const op = barChart(values, { horizontal, valueLabels: true, width: 180, format: (value) => `<${value}>` })
      for (const value of values) t.true(textsOf(op).includes(`<${value}>`))
    }
})

test('awkward values draw something in every chart', (t) => {
  for (const [name, chart] of Object.entries(charts)) {
    for (const values of [
      [5],
      [7, 7],
      [1e-300, 3e-300],
      [Number.MAX_VALUE, 1e300],
      [0.3, 0.1 + 0.2],
      [1e15 + 1, 1e15 + 2],
    ])
      t.true(shapesOf(chart(values)).length > 0, `${name} of ${values}`)
    for (const values of [[0, 0], [-3], [Number.MIN_VALUE], [-Number.MAX_VALUE, Number.MAX_VALUE]])
      t.true(textsOf(chart(values)).length > 0)
    for (const values of [[], [null, undefined], [{ a: 'x', b: null }]].slice(0, name === 'histogram' ? 2 : 3))
      t.deepEqual(textsOf(chart(values)), ['No', 'data'])
  }
})

test('many points make a file of bounded size, and keep their extremes', (t) => {
  const values = times(150_000, (at) => (at === 77_777 ? 10 : Math.sin(at / 9000)))
  const op = lineChart(values)
  near(t, readingOf(op)(shapesOf(op)[0].box[1]), 10)
  for (const one of [op, scatterChart(values)]) t.true(pdfOf(one).length < 200_000)
})

test('a chart is one figure, and fills a page, a column, a cell or a header', (t) => {
  t.like(contentOps(docOf(barChart([1], { alt: 'One' }))), [
    { kind: 'page' },
    { kind: 'group', role: 'figure', alt: 'One' },
  ])
  const empty = barChart([])
  const boxOf = (pdf) => readGraphics(pdf)[0].find(({ kind }) => kind === 'fill').box
  const widthOf = (...ops) => boxOf(pdfOf(ops))[2] - boxOf(pdfOf(ops))[0]
  near(t, widthOf(empty), 260)
  near(t, widthOf(columns({ count: 2, gap: 20 }, empty)), 120)
  t.true(widthOf(table([['word '.repeat(20), empty]], { headerRows: 0, padding: 0 })) >= 127)
  const doc = pipe(
    createDoc({ format: [300, 200], unit: 'pt', margin: 40 }),
    setHeader(() => empty),
  )
  near(
    t,
    boxOf(renderOrThrow(doc)).filter((_, at) => at % 2 === 0),
    [40, 260],
  )
  t.deepEqual(warnings(doc), [])
})

test('what is left out is a warning', (t) => {
  t.regex(
    warningsOf(
      pieChart([
        ['a', 1],
        ['b', -2],
      ]),
    ),
    /leaves out "b" \(-2\)/,
  )
  t.regex(warningsOf(histogram([1, 9], { bins: [0, 2] })), /1 of the 2 values/)
  t.regex(
    warningsOf(
      scatterChart([
        [1, 1],
        [null, 2],
      ]),
    ),
    /from row 1/,
  )
  t.regex(warningsOf(barChart([times(90, (at) => at)])), /legend has no room/)
  t.regex(warningsOf(barChart([['W'.repeat(90), 1]], { horizontal: true })), /cut short/)
})

test('bad data is a Left that names the row', (t) => {
  for (const [op, cause] of [
    ...Object.values(charts).map((chart) => [chart([1, NaN]), /Row 1: NaN/]),
    [
      barChart([
        { k: 'a', v: '3' },
        { k: 'b', v: 4 },
      ]),
      /Row 0 \("v"\): "3"/,
    ],
    [barChart([{ k: 'a', v: '3' }]), /Row 0 \("v"\): "3"/],
    [
      lineChart([
        [1, 1],
        ['x', 2],
      ]),
      /Row 1: "x" is not a number/,
    ],
    [
      lineChart([
        ['2026-01-01', 1],
        ['2026-02-30', 2],
      ]),
      /Row 1: "2026-02-30" is not a date/,
    ],
    [lineChart([[new Date(NaN), 1]]), /Row 0.*invalid Date/],
    [lineChart([1, 0], { yAxis: { scale: 'log' } }), /Row 1: 0 has no place/],
    [barChart([{ sales: 1 }], { series: 'sale' }), /Did you mean "sales"/],
    [barChart([1], { yAxis: { min: 2, max: 1 } }), /min below the max/],
    [barChart([1], { format: () => undefined }), /format returns/],
    [barChart([1], { stack: true }), /Did you mean "stacked"/],
    [histogram([1], { bins: [2, 1] }), /each above/],
    [barChart({ a: 1 }), /The data cannot be/],
    [barChart(new Float32Array(2_000_001)), /more than 2000000/],
  ])
    t.regex(render(docOf(op)).left?.message ?? 'no error', cause)
})
