import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import { pipe, renderOrThrow } from 'foldpdf'
import * as charts from 'foldpdf/charts'
import { readGraphics, withPages } from '../support/readers.js'
import { arbFont, arbWord, blankOf, law } from './pipelines.js'

const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })

const arbName = fc.oneof(
  arbWord,
  list(arbWord, 1, 7).map((words) => words.join(' ')),
  fc.constantFrom('W'.repeat(40), '日本語の文。', 'two\nlines', ''),
)
const arbValue = fc.constantFrom(
  fc.integer({ min: -50, max: 200 }),
  fc.integer({ min: 0, max: 1e9 }),
  fc.double({ noNaN: true, min: -1e306, max: 1e306 }),
  fc.double({ noNaN: true, min: 1, max: 1.0000001 }),
  fc.constantFrom(0, 7),
)
const arbKey = fc.constantFrom(
  arbName,
  fc.integer({ min: 1990, max: 2030 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.date({ noInvalidDate: true }),
  fc.integer({ min: 0, max: 2000 }).map((hours) => new Date(Date.UTC(2026, 2, 1, hours))),
)
const arbRows = fc
  .tuple(arbKey, arbValue, fc.constantFrom(1, 5, 14, 60), list(arbName, 1, 5))
  .chain(([key, value, most, groups]) =>
    list(fc.record({ key, value: fc.option(value), group: fc.constantFrom(...groups) }), 0, most),
  )

const arbAxis = fc.oneof(some({ title: arbName, grid: fc.boolean() }), fc.constantFrom(undefined, false))
const PLOT = { groupBy: fc.constant('group'), xAxis: arbAxis, yAxis: arbAxis, valueLabels: fc.boolean() }
const BY_KEY = { by: 'key', series: 'value' }

const arbChart = fc.oneof(
  ...Object.entries({
    barChart: [BY_KEY, { ...PLOT, stacked: fc.boolean(), horizontal: fc.boolean() }],
    lineChart: [BY_KEY, PLOT],
    areaChart: [BY_KEY, { ...PLOT, stacked: fc.boolean() }],
    scatterChart: [BY_KEY, PLOT],
    pieChart: [{ by: 'key', value: 'value' }, { innerRadius: fc.constant('50%') }],
    histogram: [{ value: 'value' }, { ...PLOT, bins: fc.integer({ min: 1, max: 30 }) }],
  }).map(([name, [fixed, own]]) => some(own).map((options) => [name, { ...fixed, ...options }])),
)

const arbLook = some({
  title: arbName,
  legend: fc.constantFrom('top', 'bottom', false),
  timeZone: fc.constantFrom('Europe/Oslo', 'Asia/Kathmandu'),
  textStyle: some({ font: arbFont, size: fc.integer({ min: 6, max: 14 }) }),
})

/** For each letter that MuPDF finds, the corners of its body, which is a little less than its line and its advance. */
const lettersOf = (bytes) =>
  withPages(bytes, (page) => {
    const letters = []
    let [dx, dy] = [1, 0]
    page.toStructuredText('preserve-whitespace,preserve-ligatures,clip=no').walk({
      beginLine: (_, __, direction) => ([dx, dy] = direction),
      onChar: (c, [x, y], _, size, quad) => {
        const advance = Math.hypot(quad[6] - quad[4], quad[7] - quad[5])
        const corner = (along, up) => [
          x + along * advance * dx + up * size * dy,
          y + along * advance * dy - up * size * dx,
        ]
        if (c.trim())
          letters.push({
            c,
            size,
            corners: [corner(0.3, -0.2), corner(0.7, -0.2), corner(0.7, 0.72), corner(0.3, 0.72)],
            ends: [corner(0, 0), corner(1, 0)],
          })
      },
    })
    return letters
  })[0]

/** Two rectangles are apart if their shadows on a side of one of them are. */
const areApart = (a, b) =>
  [a, b].some(([origin, next, , last]) =>
    [next, last].some(([x, y]) => {
      const [first, second] = [a, b].map((corners) =>
        corners.map((at) => at[0] * (x - origin[0]) + at[1] * (y - origin[1])),
      )
      return Math.max(...first) <= Math.min(...second) || Math.max(...second) <= Math.min(...first)
    }),
  )

const blank = blankOf({ width: 600, height: 400, margin: 20 })

for (const [sizes, least, widest, tallest] of [
  ['small', 4, 160, 110],
  ['usual', 110, 500, 300],
])
  test(
    `in a chart of ${sizes} size no labels collide, and nothing leaves the box`,
    law(
      [arbChart, arbRows, arbLook, fc.integer({ min: least, max: widest }), fc.integer({ min: least, max: tallest })],
      ([name, options], rows, look, width, height) => {
        const bytes = renderOrThrow(
          pipe(blank, charts[name](rows, { ...options, ...look, x: 50, y: 50, width, height })),
        )
        const isInside = ([x, y]) => x > 49.8 && y > 49.8 && x < 50.2 + width && y < 50.2 + height
        const letters = lettersOf(bytes)
        for (const [at, { c, size, corners, ends }] of letters.entries()) {
          assert.ok([...corners, ...ends].every(isInside), `"${c}" at ${ends[0]} is outside.`)
          for (const other of letters.slice(at + 1))
            if (Math.abs(other.ends[0][0] - ends[0][0]) < 3 * size)
              assert.ok(areApart(corners, other.corners), `"${c}" at ${ends[0]} covers "${other.c}".`)
        }
        for (const { steps } of readGraphics(bytes)[0])
          for (const step of steps) assert.ok(step.length === 1 || isInside(step.slice(-2)), `${step} is outside.`)
      },
    ),
  )
