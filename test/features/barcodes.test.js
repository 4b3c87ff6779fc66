import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import { columns, contentOps, createDoc, pipe, render, renderOrThrow, seq, setHeader, table, warnings } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { ColorSpace } from 'mupdf'
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import { law } from '../properties/pipelines.js'
import { docOf, MM, near, packaged, pdfOf, times } from '../support/fixtures.js'
import { picture, readGraphics, readText, withPages } from '../support/readers.js'

// Given its code, ZXing does not fetch it.
await prepareZXingModule({
  overrides: { wasmBinary: packaged('zxing-wasm/reader/zxing_reader.wasm').buffer },
  fireImmediately: true,
})

/** What ZXing finds on the first page, as MuPDF draws it. */
function scan(doc, options) {
  const [png] = withPages(renderOrThrow(doc), (page) => {
    const pixmap = page.toPixmap([4, 0, 0, 4, 0, 0], ColorSpace.DeviceGray, false)
    const bytes = pixmap.asPNG().slice()
    pixmap.destroy()
    return bytes
  })
  return readBarcodes(png, { textMode: 'Plain', ...options })
}

const FORMATS = {
  qr: 'QRCode',
  datamatrix: 'DataMatrix',
  pdf417: 'PDF417',
  code39: 'Code39',
  code128: 'Code128',
  i2of5: 'ITF',
  ean13: 'EAN13',
}

async function scanned(kind, value, options, reading) {
  const blank = createDoc({ format: [130, 70], margin: 3 })
  const found = await scan(pipe(blank, barcode(kind, value, options)), {
    formats: [FORMATS[kind]],
    maxNumberOfSymbols: 1,
    ...reading,
  })
  assert.equal(found.length, 1)
  return found[0]
}

const of = (characters, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength })
const DIGITS = '0123456789'

/** GS1's check digit: weights of 3 and 1 in turn from the right. */
const withCheckDigit = (digits) =>
  digits + ((10 - ([...digits].reverse().reduce((sum, digit, at) => sum + digit * (at % 2 ? 1 : 3), 0) % 10)) % 10)

const arbText = fc.oneof(
  ...['binary', 'grapheme', 'binary-ascii'].map((unit) => fc.string({ unit, minLength: 1, maxLength: 30 })),
  of(['^', '^ECI', 'FNC1', '\\', 'é', '日本', '1234567', 'ABC', 'abc', '\r\n'], 1, 12),
)

for (const kind of ['qr', 'datamatrix', 'pdf417'])
  test(
    `${kind} scans back as any text or bytes`,
    law([fc.oneof(arbText, fc.uint8Array({ minLength: 1, maxLength: 80, size: 'max' }))], async (value) => {
      const { text, bytes } = await scanned(kind, value)
      assert.deepEqual(typeof value === 'string' ? text : bytes, value)
    }),
  )

test(
  'linear codes scan back',
  law(
    [
      fc.oneof(
        fc.tuple(fc.constant('code39'), of(`${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ-. `, 2, 14)),
        fc.tuple(
          fc.constant('code128'),
          of([...times(256, (code) => String.fromCharCode(code)), ...times(60, (at) => `${at}0`)], 1, 9),
        ),
        fc.tuple(
          fc.constant('i2of5'),
          of(
            times(100, (pair) => String(pair).padStart(2, '0')),
            3,
            12,
          ),
        ),
        fc.tuple(fc.constant('ean13'), of(DIGITS, 12, 12).map(withCheckDigit)),
      ),
    ],
    async ([kind, value]) => assert.equal(Buffer.from((await scanned(kind, value)).bytes).toString('latin1'), value),
  ),
)

test('the options of each kind reach the scanner', async (t) => {
  for (const level of 'LMQH') t.is((await scanned('qr', 'a', { errorCorrection: level })).ecLevel, level)
  t.is((await scanned('qr', 'a', { version: 7 })).version, '7')
  t.false((await scanned('qr', 'é', { eci: false })).hasECI)
  t.is((await scanned('datamatrix', 'abcde', { shape: 'rectangle' })).version, '8x18')
  t.is((await scanned('code39', 'a_b', { fullAscii: true })).text, 'a_b')
  t.is((await scanned('code39', '*AB*', { ratio: 2.2 })).text, 'AB')
  // A is 10 and B is 11, and 21 modulo 43 is L.
  t.is((await scanned('code39', 'AB', { checkDigit: true })).text, 'ABL')
  t.is(
    (await scanned('i2of5', '0952123454321', { checkDigit: true, bearerBars: true })).text,
    withCheckDigit('0952123454321'),
  )
  t.is((await scanned('ean13', 952123454321)).text, withCheckDigit('952123454321'))
  const value = '(01)09521234543213(10)A7(21)5'
  for (const kind of ['code128', 'datamatrix', 'qr'])
    t.like(await scanned(kind, value, { gs1: true }, { textMode: 'HRI' }), { text: value, contentType: 'GS1' })
})

test('codes scan in a header, a column and a cell beside long text', async (t) => {
  const doc = pipe(
    createDoc({ format: [150, 150], margin: 25 }),
    setHeader(() => barcode('qr', 'header')),
    seq(
      columns({ count: 2 }, barcode('datamatrix', 'column')),
      table([['word '.repeat(30), barcode('code128', 'cell')]]),
    ),
  )
  t.deepEqual((await scan(doc)).map(({ text }) => text).sort(), ['cell', 'column', 'header'])
  t.deepEqual(warnings(doc), [])
})

const boxesOf = (...args) => readGraphics(pdfOf(barcode(...args)))[0].map(({ box }) => box)

test('sizes include the quiet zones, and a 2D code keeps its shape', (t) => {
  // Version 1 has 21 modules, and 4 more on each side.
  near(t, boxesOf('qr', 'a', { x: 10, y: 10, width: 158, height: 58 }), [
    [10, 10, 168, 68],
    [68, 18, 110, 60],
  ])
  near(t, boxesOf('qr', 'a', { height: 58 }), [
    [20, 20, 78, 78],
    [28, 28, 70, 70],
  ])
  // Start, one character, check and stop are 11 + 11 + 11 + 13 modules.
  near(t, boxesOf('code128', 'a', { moduleSize: 2, height: 30, caption: false }), [
    [20, 20, 152, 50],
    [40, 20, 132, 50],
  ])
  // Three columns of 17 modules, and 69 around them.
  near(
    t,
    boxesOf('pdf417', 'a', { moduleSize: 1, columns: 3 })[1].filter((_, at) => at % 2 === 0),
    [22, 142],
  )
})

test('EAN-13 has each digit below its bars, and longer guard bars', (t) => {
  const pdf = pdfOf(barcode('ean13', '9521234543213', { x: 0, y: 0, moduleSize: 2 }))
  const digits = readText(pdf)[0].chars.filter(({ c }) => c !== ' ')
  t.is(digits.map(({ c }) => c).join(''), '9521234543213')
  const middles = times(12, (at) => 2 * (11 + (at < 6 ? 3 : 8) + 7 * at + 3.5))
  near(
    t,
    digits.slice(1).map(({ x, right }) => (x + right) / 2),
    middles,
  )
  t.true(digits[0].right < 22)
  near(t, readGraphics(pdf)[0][1].box, [22, 0, 212, 2 * (22.85 / 0.33 + 5)])
})

test('modules that touch have no seam', (t) => {
  const module = 100 / 29
  const { at } = picture(pdfOf(barcode('qr', 'a', { x: 0, y: 0, width: 100 })), 3)
  // The middle of a finder pattern is three modules square.
  const levels = times(400, (i) => at(module * (6.2 + 0.13 * (i % 20)), module * (6.2 + 0.13 * Math.floor(i / 20)))[0])
  t.is(Math.max(...levels), 0)
})

test('a code is one figure with its alt text and link', (t) => {
  const ops = contentOps(docOf(barcode('qr', 'a', { alt: 'Pay', link: 'https://example.com', caption: true })))
  t.like(ops, [{ kind: 'page' }, { kind: 'group', role: 'figure', alt: 'Pay' }, { kind: 'link' }])
})

test('what may not scan is a warning', (t) => {
  const messageOf = (...args) =>
    warnings(docOf(barcode(...args)))
      .map(({ message }) => message)
      .join()
  t.regex(messageOf('qr', 'a', { width: 2.9 * MM }), /0\.1 mm wide/)
  t.regex(messageOf('code128', 'x'.repeat(80)), /scanners need 0\.19 mm/)
  t.regex(messageOf('qr', 'a', { color: 'red' }), /not clearly darker/)
  t.is(messageOf('ean13', '952123454321', { moduleSize: '0.264mm' }), '')
})

test('what a code cannot hold is a Left with the cause', (t) => {
  for (const [args, cause] of [
    [['ean13', '9521234543210'], /check digit .* should be 3/],
    [['ean13', '123'], /has 3 digits/],
    [['i2of5', '123'], /in pairs/],
    [['i2of5', '12a4'], /cannot hold "a"/],
    [['code39', 'abc'], /cannot hold "a".*fullAscii/],
    [['code128', '日本'], /cannot hold "日"/],
    [['code128', new Uint8Array(2)], /cannot hold bytes/],
    [['code128', '(01)09521234543210', { gs1: true }], /checksum/],
    [['qr', 'x'.repeat(100), { version: 1 }], /100 bytes.*raise the version/],
    [['datamatrix', 'x'.repeat(3000)], /3000 bytes/],
    [['pdf417', 'x'.repeat(400), { columns: 1 }], /more columns/],
    [['qr', 'x'.repeat(1e6)], /1000000 long/],
    [['qr', '\ud800'], /surrogate/],
    [['qr', ''], /empty/],
    [['qr', 1.5], /cannot be 1\.5/],
    [['aztec', 'a'], /cannot be "aztec"/],
    [['qr', 'a', { columns: 2 }], /no option "columns"/],
    [['qr', 'a', { width: 9, moduleSize: 1 }], /Both/],
  ])
    t.regex(render(docOf(barcode(...args))).left?.message ?? 'no error', cause)
})
