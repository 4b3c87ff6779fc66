import test from 'ava'
import * as pdf from 'foldpdf'
import { docOf, near, pdfOf, small, times } from '../support/fixtures.js'
import { picture, readGraphics } from '../support/readers.js'

const { arc, circle, createPath, ellipse, path, pathBounds, pieSlice, polygon, polyline, rect, regularPolygon, star } =
  pdf

const drawn = (...ops) => readGraphics(pdfOf(ops))[0]
const ends = (op) =>
  drawn(op)[0]
    .steps.filter(([name]) => name !== 'Z')
    .map((step) => step.slice(-2))
const failureOf = (op) => pdf.render(docOf(op)).left?.message ?? ''
const fill = 'black'

/** The black area in square points. */
const areaOf = (op) => picture(pdfOf(op), 4).ink / (255 * 3 * 16)

test('shapes cover the areas that geometry gives them', (t) => {
  const at = { x: 150, y: 100, fill }
  const cases = [
    [circle({ ...at, radius: 60 }), Math.PI * 3600],
    [ellipse({ ...at, radius: [80, 30], rotate: 20 }), Math.PI * 2400],
    [pieSlice({ ...at, radius: 60, from: 30, to: 150 }), Math.PI * 1200],
    [pieSlice({ ...at, radius: 60, from: 30, to: 150, clockwise: true }), Math.PI * 2400],
    [pieSlice({ ...at, radius: 60, innerRadius: '50%', from: 10, to: 370 }), Math.PI * 2700],
    [pieSlice({ ...at, radius: 60, innerRadius: 30, from: 350, to: 80 }), Math.PI * 675],
    [arc({ ...at, radius: 60, from: 0, to: 90, closed: true }), Math.PI * 900 - 1800],
    [regularPolygon({ ...at, radius: 60, sides: 6 }), 1.5 * Math.sqrt(3) * 3600],
    [star({ ...at, radius: 60, innerRadius: 20, points: 6 }), 6 * 60 * 20 * 0.5],
    [rect({ ...at, width: 100, height: 80, radius: { topLeft: 40 } }), 8000 - 1600 * (1 - Math.PI / 4)],
    [rect({ ...at, width: 100, height: 40, radius: 500 }), 60 * 40 + Math.PI * 400],
    [
      polygon(
        [
          [20, 20],
          [120, 20],
          [20, 100],
        ],
        { fill },
      ),
      4000,
    ],
    [path('M0 0 H80 V80 H0 Z M20 20 h40 v40 h-40 z', { fill }), 6400],
    [path('M0 0 H80 V80 H0 Z M20 20 h40 v40 h-40 z', { fill, fillRule: 'evenodd' }), 4800],
  ]
  for (const [op, area] of cases) near(t, areaOf(op) / area, 1, 0.01)
})

test('angles run against the clock from three, also on an ellipse, and polygons start at the top', (t) => {
  const at = { x: 100, y: 100 }
  near(t, ends(arc({ ...at, radius: 50, from: 0, to: 90 })), [150, 100, 100, 50])
  // The ray at 45° meets the ellipse at 40 · 30 / 50 along each axis.
  near(t, ends(arc({ ...at, radius: [40, 30], from: 45, to: 0, clockwise: true })), [124, 76, 140, 100])
  near(t, ends(regularPolygon({ ...at, radius: 10, sides: 4 })), [100, 90, 110, 100, 100, 110, 90, 100])
  near(t, ends(star({ ...at, radius: 10, rotate: 90 }))[0], [90, 100])
})

test('only the corners that are named are round', (t) => {
  const { at } = picture(
    pdfOf(rect({ x: 0, y: 0, width: 100, height: 60, radius: { topRight: 20, bottomLeft: 20 }, fill })),
  )
  t.deepEqual(
    [at(1, 1), at(98, 1), at(98, 58), at(1, 58)].map(([red]) => red),
    [0, 255, 0, 255],
  )
})

test('a smooth line passes through its points, with no corner', (t) => {
  const points = [
    [20, 90],
    [60, 30],
    [70, 80],
    [200, 40],
  ]
  const [{ steps }] = drawn(polyline(points, { smooth: true }))
  near(
    t,
    steps.map((step) => step.slice(-2)),
    points,
  )
  for (const at of [1, 2]) {
    const [[, , , x0, y0, x, y], [, x1, y1]] = steps.slice(at)
    near(t, Math.atan2(y - y0, x - x0), Math.atan2(y1 - y, x1 - x), 0.01)
  }
})

test('a shape without x and y flows as its bounds, also in a cell', (t) => {
  near(t, drawn(circle({ radius: 15, align: 'right' }))[0].box, [250, 20, 280, 50])
  near(t, pdf.cursor(docOf(path('M50 50 Q60 70 70 50'))).y, 30)
  near(t, Object.values(pdf.measure(path('M5 5 h10 v20', { width: 40 }))(small).right), [40, 80])
  const [shape] = drawn(pdf.table([[star({ radius: 20, points: 4 })]], { padding: 0, border: 'none', headerRows: 0 }))
  near(t, shape.box, [20, 20, 60, 60])
})

test('the bounds of a path are those of its curves', (t) => {
  const bounds = (source) => Object.values(pathBounds(source).right)
  near(t, bounds('M0 0 C0 40 40 40 40 0'), [0, 0, 40, 30], 1e-9)
  near(t, bounds('M0 0 Q10 20 20 0 T40 0'), [0, -10, 40, 20], 1e-9)
  near(t, bounds('m10 10 a5 5 0 1 1 0 .001 z M99 99'), [10, 5, 10, 10], 0.01)
  near(t, bounds(createPath().moveTo([0, 0]).arcTo([20, 0], { radius: 1 })), [0, 0, 20, 10], 1e-9)
  near(t, bounds(createPath().moveTo([0, 0]).arcTo([20, 0], { radius: 10, clockwise: true })), [0, -10, 20, 10], 1e-9)
})

test('a path is a value, and its methods say what path data says', (t) => {
  const start = createPath('M0 0 L10 0')
  const long = start.quadraticTo([20, 0], [20, 10]).curveTo([20, 20], [10, 20], [0, 20]).close().lineTo([5, 5])
  t.deepEqual(pdfOf(path(long)), pdfOf(path('M0 0h10q10 0 10 10c0 10-10 10-20 10zl5 5')))
  t.deepEqual(pathBounds(start).right, { x: 0, y: 0, width: 10, height: 0 })
})

test('a miter ends at its limit, and dashes start at their offset', (t) => {
  const tip = (miterLimit) =>
    picture(
      pdfOf(
        polyline(
          [
            [20, 90],
            [120, 100],
            [20, 110],
          ],
          { lineWidth: 6, miterLimit },
        ),
      ),
    ).at(130, 99.5)[0]
  // The miter is 1 / sin(5.7°) = 10.05 widths long.
  t.deepEqual([tip(undefined), tip(11)], [255, 0])
  for (const dashOffset of [10, -10]) {
    const { at } = picture(pdfOf(pdf.line([0, 50], [100, 50], { lineWidth: 4, dash: [10], dashOffset })))
    t.deepEqual([at(5, 50)[0], at(15, 50)[0]], [255, 0])
  }
})

test('mistakes in shapes name their cause', (t) => {
  t.regex(failureOf(path('M0 0 L5')), /path data "M0 0 L5" is not valid/)
  t.regex(failureOf(path('L5 5')), /must start with M/)
  t.regex(failureOf(path('M0 0 h5 z 4 4')), /Z takes no numbers/)
  t.regex(failureOf(path('M0 0 h1e300')), /beyond/)
  t.regex(failureOf(path(createPath().lineTo([1, 1]).close())), /^lineTo: The path has no start/)
  t.regex(pathBounds(createPath().moveTo([NaN, 1])).left.message, /\[0\] cannot be NaN/)
  t.regex(
    failureOf(
      polygon([
        [0, 0],
        [1, 1],
      ]),
    ),
    /three points/,
  )
  t.regex(failureOf(circle({ radius: -1 })), /radius cannot be -1/)
  t.regex(failureOf(arc({ radius: 5, from: 0 })), /to is missing/)
  t.regex(failureOf(regularPolygon({ radius: 5, sides: 2 })), /sides cannot be 2/)
})

test('a whole turn is whole from any angle', (t) => {
  for (const from of times(100, (at) => 150 + at / 10)) t.is(ends(arc({ radius: 10, from, to: from + 360 })).length, 5)
})
