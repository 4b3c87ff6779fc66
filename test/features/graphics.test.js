import test from 'ava'
import { encode } from 'fast-png'
import { bezier, cursor, image, line, loadImage, measure, paragraph, rect } from 'foldpdf'
import { docOf, JPEG, near, pdfOf, PNG, quadrants, small, times } from '../support/fixtures.js'
import { dictionaries, picture, readGraphics, withPages } from '../support/readers.js'

const drawn = (...ops) => readGraphics(pdfOf(ops))[0]
const commands = ({ steps }) => steps.map(([name]) => name).join('')
const coordinates = ({ steps }) => steps.map(([, ...xy]) => xy)

test('a line has its colour, width and dashes, and leaves the cursor', (t) => {
  const dashed = line([10, 50], [110, 50], { stroke: 'red', lineWidth: 4, dash: [10, 5] })
  const { at } = picture(pdfOf(dashed, line([10, 80], [110, 80], { lineWidth: 4 })))
  t.deepEqual(
    [at(15, 51), at(22, 50), at(27, 48), at(15, 53), at(22, 80)],
    [
      [255, 0, 0],
      [255, 255, 255],
      [255, 0, 0],
      [255, 255, 255],
      [0, 0, 0],
    ],
  )
  t.deepEqual(cursor(docOf(dashed)), cursor(small))
})

test('a shape is stroked unless it is only filled', (t) => {
  const kinds = (paint) => drawn(rect({ x: 1, y: 2, width: 3, height: 4, ...paint })).map(({ kind }) => kind)
  t.deepEqual([{}, { fill: 'red' }, { fill: 'red', stroke: 'blue' }, { lineWidth: 0 }].map(kinds), [
    ['stroke'],
    ['fill'],
    ['fill', 'stroke'],
    [],
  ])
})

test('colours are those of CSS, gray or CMYK', (t) => {
  const inks = (fill) => drawn(rect({ width: 9, height: 9, fill })).map(({ color, alpha }) => [color, alpha])
  near(t, inks('RebeccaPurple'), [0.4, 0.2, 0.6, 1], 0.001)
  near(t, inks('#f008'), [1, 0, 0, 8 / 15], 0.001)
  near(t, inks('rgb(0 51 102 / 50%)'), [0, 0.2, 0.4, 0.5], 0.001)
  near(t, inks('hsl(270 50% 40%)'), [0.4, 0.2, 0.6, 1], 0.001)
  near(t, inks('hwb(150 20% 10%)'), [0.2, 0.9, 0.55, 1], 0.001)
  near(t, inks({ gray: 0.25 }), [0.25, 1], 0.001)
  near(t, inks({ cmyk: [0.1, 0.2, 0.3, 0.4] }), [0.1, 0.2, 0.3, 0.4, 1], 0.001)
})

test('a quadratic curve becomes the equal cubic one', (t) => {
  near(
    t,
    coordinates(
      drawn(
        bezier([
          [0, 0],
          [30, 90],
          [60, 0],
        ]),
      )[0],
    ),
    [0, 0, 20, 60, 40, 60, 60, 0],
  )
})

test('curves chain, by the number of points or by degree, open or closed', (t) => {
  const points = (count) => times(count, (i) => [10 * i, 10 * (i % 3)])
  const shapes = [
    bezier(points(4)),
    bezier(points(5)),
    bezier(points(7)),
    bezier(points(7), { degree: 2, closed: true }),
  ]
  t.deepEqual(drawn(shapes).map(commands), ['MC', 'MCC', 'MCC', 'MCCCZ'])
  near(t, coordinates(drawn(shapes)[2]), points(7))
})

test('a curve takes the room of its ink, not of its control points', (t) => {
  near(
    t,
    Object.values(
      measure(
        bezier([
          [0, 0],
          [30, 90],
          [60, 0],
        ]),
      )(small).right,
    ),
    [60, 45],
  )
  near(
    t,
    Object.values(
      measure(
        bezier([
          [0, 0],
          [0, 80],
          [60, 80],
          [60, 0],
        ]),
      )(small).right,
    ),
    [60, 60],
  )
})

const corners = (bytes, ...ops) => {
  const { at } = picture(pdfOf(ops, image(bytes, { x: 0, y: 0, width: 200, height: 200 })))
  return [at(50, 50), at(150, 50), at(50, 150), at(150, 150)]
}
const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
]

test("a PNG's alpha lets the page through, and the paint before it does not fade it", (t) => {
  const under = [
    rect({ x: 0, y: 0, width: 200, height: 200, fill: 'yellow' }),
    rect({ width: 1, height: 1, fill: '#0001' }),
  ]
  near(t, corners(PNG, under), [RED, GREEN, BLUE, [127, 127, 0]], 2)
})

test('interlaced, 16-bit and palette PNGs have the right pixels', (t) => {
  const [size, data] = [{ width: 40, height: 20 }, quadrants(40, 20, [0, 0, 0, 0])]
  const expected = [RED, GREEN, BLUE, [255, 255, 255]]
  near(t, corners(encode({ ...size, data }, { interlace: 'Adam7' })), expected, 1)
  near(t, corners(encode({ ...size, depth: 16, data: Uint16Array.from(data, (level) => level * 257) })), expected, 1)
  const indices = Uint8Array.from(times(800, (i) => (i % 40 >= 20) + 2 * (i >= 400)))
  const palette = [
    [...RED, 255],
    [...GREEN, 255],
    [...BLUE, 255],
    [0, 0, 0, 0],
  ]
  near(
    t,
    corners(encode({ ...size, channels: 1, data: indices.map((i) => 3 - i), palette: palette.toReversed() })),
    expected,
    1,
  )
})

test('a JPEG goes in as it is, and is turned by its Exif orientation', (t) => {
  near(t, corners(JPEG), [RED, GREEN, BLUE, YELLOW], 4)
  t.true(Buffer.from(pdfOf(image(JPEG))).includes(JPEG))
  const exif = Buffer.from(
    'ffe10022' + '457869660000' + '4d4d002a00000008' + '0001' + '011200030000000100060000' + '00000000',
    'hex',
  )
  const turned = Buffer.concat([JPEG.subarray(0, 2), exif, JPEG.subarray(2)])
  near(t, corners(turned), [BLUE, RED, YELLOW, GREEN], 4)
  t.like(loadImage(turned).right, { width: 32, height: 64 })
})

test('an image has its natural size, keeps its proportions, aligns, and shrinks to fit', (t) => {
  const box = (source, options) => drawn(image(source, options))[0].box
  near(t, box(PNG), [20, 20, 50, 35])
  near(t, box(PNG, { height: 50, align: 'right' }), [180, 20, 280, 70])
  near(t, box(PNG, { x: 1, y: 2, width: '50%' }), [1, 2, 131, 67])
  near(t, box(encode({ width: 1000, height: 100, channels: 1, data: new Uint8Array(100_000) })), [20, 20, 280, 46])
})

test('an image that does not fit moves to the next page', (t) => {
  near(t, readGraphics(pdfOf(paragraph('a'), image(PNG, { width: 10, height: 150 })))[1][0].box, [20, 20, 30, 170])
})

test('equal images are stored once', (t) => {
  const bytes = pdfOf(image(JPEG), image(JPEG.slice()), image(loadImage(JPEG).right))
  t.is(dictionaries(bytes).filter((source) => source.includes('/Subtype/Image')).length, 1)
})

test('an image has its alt text and its link', (t) => {
  const read = (page) => [page.getObject().get('Contents').readStream().asString(), page.getLinks()[0].getURI()]
  const [[content, url]] = withPages(pdfOf(image(PNG, { alt: 'A (logo)', link: 'https://example.com/' })), read)
  t.true(content.includes('/Alt (A \\(logo\\))'))
  t.is(url, 'https://example.com/')
})
