import { crc32, deflateSync } from 'node:zlib'
import test from 'ava'
import { encode } from 'fast-png'
import { contentOps, image, loadImage, render, table, warnings } from 'foldpdf'
import { decodeImage } from 'foldpdf/images'
import { docOf, JPEG, near, pdfOf, PNG, quadrants, times } from '../support/fixtures.js'
import { dictionaries, picture, readGraphics } from '../support/readers.js'

const [RED, GREEN, BLUE, YELLOW, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
  [255, 255, 255],
]

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')))
const big = (size, ...values) => values.flatMap((value) => times(size, (at) => (value >>> (8 * (size - 1 - at))) & 255))
const little = (size, ...values) => values.flatMap((value) => big(size, value).reverse())

const SQUARE = { x: 0, y: 0, width: 100, height: 100 }
const colorsAt = (op, ...points) =>
  points.map(
    (
      (page) =>
      ([x, y]) =>
        page.at(x, y)
    )(picture(pdfOf(op))),
  )
const corners = (source, options) =>
  colorsAt(image(source, { ...SQUARE, ...options }), [10, 10], [90, 10], [10, 90], [90, 90])
const stored = (...ops) => dictionaries(pdfOf(ops)).filter((one) => one.includes('/Subtype/Image'))
const sizes = (...ops) => stored(ops).map((one) => /Width (\d+)\/Height (\d+)/.exec(one).slice(1).join('x'))

/** 400 × 200 */
const LARGE = encode({ width: 400, height: 200, data: quadrants(400, 200) })

test('contain keeps all of the image, where position says', (t) => {
  const boxOf = (options) => readGraphics(pdfOf(image(PNG, { ...SQUARE, fit: 'contain', ...options })))[0][0].box
  near(t, boxOf({}), [0, 25, 100, 75])
  near(t, boxOf({ position: 'bottomLeft' }), [0, 50, 100, 100])
  near(t, boxOf({ height: 20, position: 'right' }), [60, 0, 100, 20])
  near(t, boxOf({ height: 20, position: [0.25, 0] }), [15, 0, 55, 20])
  near(t, boxOf({ width: '50%', height: '50%' }), [0, 7.5, 130, 72.5])
  const [[, next]] = readGraphics(
    pdfOf(image(PNG, { width: 40, height: 100, fit: 'contain', spaceAfter: 0 }), image(PNG)),
  )
  near(t, next.box[1], 120)
})

test('cover fills the box, and nothing beyond it', (t) => {
  const cover = (position) => image(JPEG, { x: 100, y: 0, width: 100, height: 100, fit: 'cover', position })
  const row = [
    [90, 10],
    [110, 10],
    [190, 10],
    [210, 10],
  ]
  near(t, colorsAt(cover(), ...row), [WHITE, RED, GREEN, WHITE], 4)
  near(t, colorsAt(cover('left'), ...row), [WHITE, RED, RED, WHITE], 4)
})

test('a fitted image of a percentage works in a column of automatic width', (t) => {
  const cell = image(LARGE, { width: '100%', height: 30, fit: 'cover', maxResolution: 72 })
  t.deepEqual(sizes(table([[cell]], { headerRows: 0, padding: 0 })), ['260x130'])
})

test('raw pixels of every format have their colours', (t) => {
  const pixel = (data, format) => corners({ width: 1, height: 1, data: Uint8Array.from(data), format })[0]
  near(t, pixel([77]), [77, 77, 77], 1)
  near(t, pixel([0, 51]), [204, 204, 204], 1)
  near(t, pixel([1, 99, 200]), [1, 99, 200], 1)
  near(t, pixel([255, 0, 0, 51]), [255, 204, 204], 1)
  near(t, pixel([0, 0, 0, 0], 'cmyk'), WHITE, 1)
  t.regex(stored(image({ width: 1, height: 1, data: new Uint8Array(4), format: 'cmyk' }))[0], /DeviceCMYK/)
})

test('an ImageData is taken as it is, and is not kept', (t) => {
  const data = Uint8ClampedArray.from(quadrants(8, 8))
  const canvas = (colorSpace) => Object.create({ width: 8, height: 8, data, colorSpace, pixelFormat: 'rgba-unorm8' })
  const loaded = loadImage(canvas('srgb')).right
  data.fill(0)
  near(t, corners(loaded), [RED, GREEN, BLUE, YELLOW])
  t.notRegex(stored(image(loaded))[0], /SMask/)
  t.regex(warnings(docOf(image(canvas('display-p3'))))[0].message, /display-p3/)
})

test('maxResolution scales down by the size that is drawn, and never up', (t) => {
  t.deepEqual(sizes(image(LARGE, { width: 72, maxResolution: 100 })), ['100x50'])
  t.deepEqual(sizes(image(LARGE, { width: 72, height: 72, fit: 'cover', maxResolution: 100 })), ['200x100'])
  t.deepEqual(sizes(image(LARGE, { maxResolution: 72 })), ['260x130'])
  t.deepEqual(pdfOf(image(JPEG, { width: 72, maxResolution: 300 })), pdfOf(image(JPEG, { width: 72 })))
  t.regex(stored(image(JPEG, { width: 72, maxResolution: 32 }))[0], /Width 32.*DCTDecode/)
  near(t, corners(LARGE, { maxResolution: 20 }), [RED, GREEN, BLUE, YELLOW])
})

test('a turned photo is scaled down along its own sides', (t) => {
  const exif = join('\xFF\xE1\0\x1EExif\0\0MM\0*', big(4, 8), big(2, 1, 0x112, 3, 0, 1, 6, 0))
  const turned = join(JPEG.subarray(0, 2), exif, JPEG.subarray(2))
  t.deepEqual(sizes(image(turned, { width: 16, maxResolution: 72 })), ['32x16'])
  near(t, corners(turned, { maxResolution: 20, compression: 'lossless' }), [BLUE, RED, YELLOW, GREEN], 6)
})

test('the colour of transparent pixels does not bleed into their neighbours', (t) => {
  const pixels = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0) }
  near(t, corners(pixels, { maxResolution: 1 })[0], [255, 127, 127], 1)
})

test("oversized: 'warn' leaves the image as it is", (t) => {
  const op = (maxResolution) => image(LARGE, { width: 72, maxResolution, oversized: 'warn' })
  t.like(warnings(docOf(op(100))), [{ kind: 'oversized', op: 'image', page: 1 }])
  t.regex(warnings(docOf(op(100)))[0].message, /400 × 200 pixels.* 100 × 50/)
  t.deepEqual(pdfOf(op(100)), pdfOf(image(LARGE, { width: 72 })))
  t.deepEqual(warnings(docOf(op(400))), [])
})

test('background leaves no transparency', (t) => {
  near(t, corners(PNG, { background: 'yellow' }), [RED, GREEN, BLUE, [127, 127, 0]], 1)
  t.notRegex(stored(image(PNG, { background: 'yellow' })).join(), /SMask/)
  const gray = { width: 1, height: 1, data: Uint8Array.of(255, 51) }
  near(t, corners(gray, { background: 'blue' })[0], [51, 51, 255], 1)
  t.regex(stored(image(gray, { background: { gray: 0 } }))[0], /DeviceGray/)
  t.true(Buffer.from(pdfOf(image(JPEG, { background: 'blue' }))).includes(JPEG))
})

test('compression as JPEG keeps colours and alpha, and a JPEG stays as it is unless a quality is given', (t) => {
  t.regex(stored(image(PNG, { compression: 'jpeg' })).at(-1), /SMask.*DCTDecode/)
  near(t, corners(PNG, { quality: 95 }), [RED, GREEN, BLUE, [127, 127, 127]], 6)
  for (const compression of ['jpeg', 'lossless'])
    t.true(Buffer.from(pdfOf(image(JPEG, { compression }))).includes(JPEG))
  t.false(Buffer.from(pdfOf(image(JPEG, { quality: 20 }))).includes(JPEG))
})

test('smooth asks for interpolation, without decoding', (t) => {
  t.regex(stored(image(JPEG, { smooth: true }))[0], /Interpolate true/)
  t.notRegex(stored(image(JPEG, { smooth: false }))[0], /Interpolate/)
  t.true(Buffer.from(pdfOf(image(JPEG, { smooth: true }))).includes(JPEG))
})

test('equal bytes with equal treatment are stored once, and forks share the work', (t) => {
  const small = (bytes, width = 72) => image(bytes, { width, maxResolution: 50 })
  t.deepEqual(sizes(small(LARGE), small(LARGE.slice()), small(LARGE, 144)), ['50x25', '100x50'])
  const imageOf = (op) => contentOps(docOf(op)).find(({ kind }) => kind === 'image').image
  t.is(imageOf(small(LARGE)), imageOf(small(LARGE)))
})

/** One flat block for each of four channels, by T.81: a DC difference of 127 or -127 steps of 8, and no more. */
function cmykJpeg(levels, isAdobe) {
  const part = (marker, data) => join([0xff, marker], big(2, data.length + 2), data)
  const table = (kind, symbol) => part(0xc4, [kind, 1, ...times(15, () => 0), symbol])
  const bits = levels.map((level) => (level ? '011111110' : '000000000')).join('') + '1111'
  return join(
    '\xFF\xD8',
    isAdobe ? part(0xee, join('Adobe', big(2, 100, 0, 0), [0])) : [],
    part(0xdb, [0, ...times(64, () => 8)]),
    part(0xc0, [8, ...big(2, 8, 8), 4, ...times(4, (id) => [id + 1, 0x11, 0]).flat()]),
    table(0, 7),
    table(0x10, 0),
    part(0xda, [4, ...times(4, (id) => [id + 1, 0]).flat(), 0, 63, 0]),
    bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)),
    '\xFF\xD9',
  )
}

test("a CMYK JPEG is not inverted, with or without Adobe's marker", (t) => {
  const [yellow] = corners({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 0), format: 'cmyk' })
  near(t, corners(cmykJpeg([0, 0, 1, 0], false))[0], yellow, 4)
  near(t, corners(cmykJpeg([1, 1, 0, 1], true))[0], yellow, 4)
})

test('the frames of an animated PNG are pages', (t) => {
  const chunk = (type, ...data) => join(big(4, join(...data).length), type, ...data, big(4, crc32(join(type, ...data))))
  const control = (number, width, x) => chunk('fcTL', big(4, number, width, 1, x, 0), big(2, 1, 1), [0, 1])
  const bytes = join(
    PNG.subarray(0, 8),
    chunk('IHDR', big(4, 2, 1), [8, 2, 0, 0, 0]),
    chunk('acTL', big(4, 2, 0)),
    control(0, 2, 0),
    chunk('IDAT', deflateSync(join([0], RED, RED))),
    control(1, 1, 1),
    chunk('fdAT', big(4, 2), deflateSync(join([0], BLUE))),
    chunk('IEND'),
  )
  t.is(loadImage(bytes).right.pageCount, 2)
  near(t, corners(bytes, { page: 2 }), [RED, BLUE, RED, BLUE])
  near(t, corners(loadImage(bytes).right, { page: 2 }), [RED, BLUE, RED, BLUE])
  t.regex(warnings(docOf(image(bytes)))[0].message, /2 pages or frames/)
  t.deepEqual(warnings(docOf(image(bytes, { page: 1 }))), [])
  t.is(stored(image(bytes), image(bytes, { page: 1 }), image(bytes, { page: 2 })).length, 2)
})

const bmp = (width, height, bits, compression, palette = [], data = []) =>
  join(
    'BM',
    little(4, 0, 0, 54 + palette.length, 40, width, height),
    little(2, 1, bits),
    little(4, compression, 0, 0, 0, 0, 0),
    palette,
    data,
  )

test('a BMP can run from the top, or be in runs of four bits', (t) => {
  near(t, corners(bmp(1, -2, 24, 0, [], [0, 0, 255, 0, 255, 0, 0, 0])), [RED, RED, BLUE, BLUE])
  const palette = [0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0]
  const runs = [4, 0x21, 0, 0, 0, 2, 1, 0, 0, 3, 0x11, 0x20, 0, 1]
  near(t, corners(bmp(4, 2, 4, 2, palette, runs)), [RED, BLUE, BLUE, GREEN])
})

/** One directory of single numbers, after the image data. */
const tiff = (tags, data = [], next = 0) =>
  join(
    'II*\0',
    little(4, 8 + data.length),
    data,
    little(2, Object.keys(tags).length),
    ...Object.entries(tags).map(([tag, value]) => [...little(2, tag, 4), ...little(4, 1, value)]),
    little(4, next),
  )

test('a fax of runs alone is passed on', (t) => {
  // By T.4: four white and four black, then no white and eight black.
  const bytes = tiff({ 256: 8, 257: 2, 259: 2, 262: 0, 273: 8, 279: 3 }, [0b1011_011_0, 0b00110101, 0b000101_00])
  t.regex(stored(image(bytes))[0], /CCITTFaxDecode/)
  near(
    t,
    corners(bytes).map(([level]) => level),
    [255, 0, 0, 0],
  )
})

const webp = (width, height) =>
  join('RIFF', little(4, 18), 'WEBPVP8L', little(4, 6), [0x2f], little(4, width - 1 + ((height - 1) << 14)), [0])

test('a few bytes that claim a huge image are refused as over the limit', async (t) => {
  for (const bytes of [
    join(
      'GIF89a',
      little(2, 60_000, 60_000),
      [0x80, 0, 0],
      times(6, () => 0),
      ',',
      little(2, 0, 0, 1, 1),
      [0, 2, 2, 0x44, 1, 0],
      ';',
    ),
    bmp(60_000, 60_000, 8, 1),
    join('P6 60000 60000 255\n'),
    tiff({ 256: 60_000, 257: 60_000 }),
    tiff({ 256: 1, 257: 1, 322: 60_000, 323: 60_000 }),
    tiff({ 256: 9000, 257: 9000, 258: 32, 277: 30 }),
    join('\xFF\x4F\xFF\x51', big(2, 41, 0), big(4, 60_000, 60_000, 0, 0, 60_000, 60_000, 0, 0), big(2, 1), [7, 1, 1]),
    webp(16_000, 16_000),
  ])
    t.like((await decodeImage(bytes)).left, { kind: 'limit', op: 'decodeImage' })
  t.like(loadImage({ width: 60_000, height: 60_000, data: new Uint8Array() }).left, { kind: 'limit' })
})

test('what is wrong is named, with its remedy', async (t) => {
  const pixels = { width: 2, height: 2, data: new Uint8Array(4) }
  for (const [op, kind, message] of [
    [image(webp(1, 1)), 'image', /decodeImage from 'foldpdf\/images'/],
    [image(tiff({ 256: 1, 257: 1 }, [], 8)), 'image', /circle/],
    [image(tiff({ 256: 1, 257: 1, 259: 34_712, 273: 8 })), 'image', /compression 34712/],
    [image(join('P2 1 1 9 10')), 'image', /sample of 10/],
    [image(PNG, { fit: 'cover', width: 10 }), 'argument', /both width and height/],
    [image(PNG, { position: 'top' }), 'argument', /Give fit/],
    [image(PNG, { ...SQUARE, fit: 'cover', position: [2, 0] }), 'argument', /position\[0\] cannot be 2/],
    [image(PNG, { oversized: 'warn' }), 'argument', /without maxResolution/],
    [image(PNG, { maxResolution: NaN }), 'argument', /maxResolution cannot be NaN/],
    [image(PNG, { compression: 'lossless', quality: 5 }), 'argument', /quality has no effect/],
    [image(PNG, { background: '#0008' }), 'argument', /without alpha/],
    [image(PNG, { page: 2 }), 'argument', /has only one/],
    [image(loadImage(PNG).right, { page: 2 }), 'argument', /has only one/],
    [image({ ...pixels, format: 'rgb' }), 'argument', /4 bytes for 2 × 2 pixels. Give 3/],
    [image({ ...pixels, data: [1, 2, 3, 4] }), 'argument', /pixels.data cannot be an array/],
    [image({ ...pixels, depth: 16 }), 'argument', /no key "depth"/],
  ]) {
    const { left } = render(docOf(op))
    t.is(left.kind, kind)
    t.regex(left.message, message)
  }
  t.regex((await decodeImage(webp(1, 1))).left.message, /WebP is damaged/)
})
