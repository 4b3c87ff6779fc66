import test from 'ava'
import { addFont, loadFont, paragraph, render, text, warnings, wrapLines } from 'foldpdf'
import { harfbuzz } from 'foldpdf/harfbuzz'
import * as hb from 'harfbuzzjs'
import * as mupdf from 'mupdf'
import { colorFont, composite, gradient, inBlock, LETTER, moved, nested, ONE, solid } from '../support/color-fonts.js'
import { docOf, flipped, FONTS, near, packaged, pdfOf, PNG } from '../support/fixtures.js'
import { join, tablesOf, u16, u32, withTables } from '../support/font-files.js'
import { shaperOf } from '../support/harfbuzz.js'
import { NOTO } from '../support/noto.js'
import { copiedText, dictionaries, inkDifference, picture } from '../support/readers.js'

const sourceSans = (path) => packaged(`source-sans/${path}`)
const SAMPLE = 'Wave office Łódź Ж'
const drawn = (font, options, style) =>
  pdfOf(addFont('F', font, options), text(SAMPLE, { x: 10, y: 60, font: 'F', size: 28, ...style }))

for (const [kind, ending] of [
  ['TTF', 'ttf'],
  ['OTF', 'otf'],
])
  for (const wrapper of ['WOFF', 'WOFF2'])
    test(`${wrapper} of ${kind} is subset, and draws what the plain file draws`, async (t) => {
      const name = `${kind}/SourceSans3-Regular.${ending}`
      const packed = sourceSans(`${wrapper}/${name}.${wrapper.toLowerCase()}`)
      const bytes = drawn(packed)
      t.true(bytes.length < 12_000)
      t.is(inkDifference(bytes, drawn(sourceSans(name))), 0)
      t.is(inkDifference(bytes, drawn(packed, { shaper: harfbuzz, subset: false })), 0)
      t.is(await copiedText(bytes), SAMPLE)
    })

/** The sample as paths, from HarfBuzz's own outlines and positions. */
function drawnByHarfBuzz(bytes, variations) {
  const face = new hb.Face(new hb.Blob(bytes))
  const font = new hb.Font(face)
  font.setVariations(Object.entries(variations).map(([tag, value]) => new hb.Variation(tag, value)))
  const buffer = new mupdf.Buffer()
  const writer = new mupdf.DocumentWriter(buffer, 'pdf', '')
  const device = writer.beginPage([0, 0, 300, 200])
  for (const { id, x, y } of shaperOf(bytes, variations)(SAMPLE).glyphs) {
    const path = new mupdf.Path()
    const steps = { M: 'moveTo', L: 'lineTo', C: 'curveTo', Z: 'closePath' }
    let pen
    for (const { type, values } of font.glyphToJson(id)) {
      const third = (from) => [0, 1].map((axis) => (from[axis] + 2 * values[axis]) / 3)
      if (type === 'Q') path.curveTo(...third(pen), ...third(values.slice(2)), ...values.slice(2))
      else path[steps[type]](...values)
      pen = values.slice(-2)
    }
    const scale = 28 / face.upem
    device.fillPath(path, false, [scale, 0, 0, -scale, 10 + 28 * x, 60 - 28 * y], mupdf.ColorSpace.DeviceGray, [0], 1)
  }
  writer.endPage()
  writer.close()
  return buffer.asUint8Array().slice()
}

for (const ending of ['ttf', 'otf'])
  test(`an instance of a variable ${ending} has HarfBuzz's outlines`, async (t) => {
    const name = `VF/SourceSans3VF-Upright.${ending}`
    const expected = drawnByHarfBuzz(sourceSans(name), { wght: 700 })
    for (const bytes of [
      drawn(sourceSans(name), { variations: { wght: 700 } }),
      drawn(sourceSans(name), { variations: 'Bold', shaper: harfbuzz }),
      drawn(sourceSans(`WOFF2/${name}.woff2`), { variations: { wght: 700 } }),
      drawn(sourceSans(name), { variations: { wght: 400 } }, { bold: true }),
    ]) {
      t.true(inkDifference(bytes, expected) < 0.08)
      t.true(bytes.length < 12_000)
      t.is(await copiedText(bytes), SAMPLE)
    }
    t.true(inkDifference(drawn(sourceSans(name), { variations: { wght: 600 } }), expected) > 0.2)
  })

test('a wrong axis, instance or file says what there is', (t) => {
  const variable = sourceSans('VF/SourceSans3VF-Upright.ttf')
  const [woff, woff2] = ['WOFF/TTF/SourceSans3-Regular.ttf.woff', 'WOFF2/TTF/SourceSans3-Regular.ttf.woff2'].map(
    sourceSans,
  )
  for (const [bytes, options, message] of [
    [variable, { variations: { wdth: 80 } }, /no axis "wdth".*wght \(200 to 900\)/],
    [variable, { variations: { wght: 1000 } }, /does not reach 1000/],
    [variable, { variations: 'Fat' }, /no instance "Fat".*Semibold/],
    [variable, { variations: { wght: 700 }, subset: false }, /only as a subset/],
    [FONTS.sans, { variations: { wght: 700 } }, /not a variable font/],
    [woff, { face: 1 }, /no face 1/],
    [woff.subarray(0, 90_000), {}, /truncated/],
    [woff2.subarray(0, 90_000), {}, /truncated/],
    [flipped(woff, 90_000), {}, /damaged/],
    [join('wOFF', FONTS.sans.subarray(4)), {}, /damaged|unpacks to/],
    [join('wOF2', FONTS.sans.subarray(4)), {}, /damaged|unpacks to/],
    [join('%!PS-AdobeFont-1.0', PNG), {}, /damaged/],
  ])
    t.regex(loadFont(bytes, options).left?.message, message)
})

const withFlags = (fsType) => {
  const table = Buffer.from(tablesOf(FONTS.serif)['OS/2'])
  table.writeUInt16BE(fsType, 8)
  return withTables(FONTS.serif, { 'OS/2': table })
}
const isEmbedded = (bytes) => dictionaries(bytes).some((source) => source.includes('/FontFile'))

test("a font's licence flags are obeyed, unless they are overridden", (t) => {
  for (const flags of [0x2, 0x200]) {
    t.regex(loadFont(withFlags(flags)).left.message, /forbids embedding.*ignoreLicenseFlags/)
    t.true(isEmbedded(drawn(withFlags(flags), { ignoreLicenseFlags: true })))
    t.false(isEmbedded(drawn(withFlags(flags), { embed: false })))
  }
  for (const flags of [0x4, 0x8, 0x6]) t.true(drawn(withFlags(flags)).length < 20_000)
  t.true(drawn(withFlags(0x100)).length > 150_000)
})

test('a whole font draws and copies as its subset does', async (t) => {
  for (const font of [FONTS.serif, FONTS.cff]) {
    const bytes = drawn(font, { subset: false })
    t.true(bytes.length > font.length / 3)
    t.is(inkDifference(bytes, drawn(font)), 0)
    t.is(await copiedText(bytes), SAMPLE)
  }
})

test('a font that is not embedded is measured and copied, and warns where it cannot shape', async (t) => {
  const font = addFont('F', FONTS.sans, { embed: false })
  t.is(await copiedText(drawn(FONTS.sans, { embed: false })), SAMPLE)
  const { width } = shaperOf(FONTS.sans)('AVATAR office', { features: { liga: 0 } })
  near(t, wrapLines('AVATAR office', { font: 'F', size: 10 })(docOf(font)).right[0].width, 10 * width, 1e-6)
  t.like(warnings(docOf(font, paragraph('مرحبا', { font: 'F' }))), [{ kind: 'shaping' }])
})

const HUES = { red: [1, 0, 0], yellow: [1, 1, 0], blue: [0, 0, 1], black: [0, 0, 0], white: [1, 1, 1] }
const hueOf = (pixel) => Object.keys(HUES).find((name) => HUES[name].every((on, i) => pixel[i] > 150 === Boolean(on)))

for (const name of ['Twemoji', 'Emoji'])
  test(`COLR emoji have their colours, and a ZWJ sequence is one of them (${name})`, async (t) => {
    const font = addFont('E', NOTO[name])
    const { at } = picture(pdfOf(font, text('🇩🇪', { x: 0, y: 100, font: 'E', size: 100 })))
    t.deepEqual(
      [38, 64, 90].map((y) => hueOf(at(52, y))),
      ['black', 'red', 'yellow'],
    )
    const family = '👨‍👩‍👧'
    const [one, three] = wrapLines(`😀\n${family}`, { font: 'E' })(docOf(font)).right
    t.is(three.width, one.width)
    t.is(await copiedText(pdfOf(font, paragraph(`${family}🏳️‍🌈`, { font: 'E' }))), `${family}🏳️‍🌈`)
  })

/** The colours at points given in the font's units, of which the em has 2048. */
const colorsAt = (font, points) => {
  const { at } = picture(pdfOf(addFont('F', font), text('A', { x: 0, y: 160, font: 'F', size: 204.8, color: 'lime' })))
  return points.map(([x, y]) => at(x / 10, 160 - y / 10))
}

test('the paints of COLR version 1 come out as specified', (t) => {
  const [red, blue, white, half] = [
    [255, 0, 0],
    [0, 0, 255],
    [255, 255, 255],
    [128, 0, 128],
  ]
  const line = [200, 0, 600, 0, 200, 100]
  for (const [paint, points, expected] of [
    [inBlock(solid(0xffff)), [[500, 500]], [[0, 255, 0]]],
    [inBlock(solid(1, 0.5)), [[500, 500]], [[128, 128, 255]]],
    [
      inBlock(gradient(4, line)),
      [
        [100, 500],
        [395, 500],
        [900, 500],
      ],
      [red, half, blue],
    ],
    [
      inBlock(gradient(4, line, 1)),
      [
        [695, 500],
        [95, 500],
      ],
      [
        [191, 0, 64],
        [64, 0, 191],
      ],
    ],
    [inBlock(gradient(4, line, 2)), [[695, 500]], [[64, 0, 191]]],
    [
      inBlock(gradient(4, line, 0, 0)),
      [
        [100, 500],
        [900, 500],
      ],
      [red, white],
    ],
    [
      inBlock(gradient(6, [700, 700, 100, 700, 700, 500])),
      [
        [700, 700],
        [995, 700],
        [100, 700],
      ],
      [red, half, blue],
    ],
    [
      inBlock(gradient(8, [700, 700, -ONE, 0])),
      [
        [700, 1200],
        [700, 200],
      ],
      [half, blue],
    ],
    [
      moved(600, inBlock(solid(0))),
      [
        [300, 500],
        [900, 500],
      ],
      [white, red],
    ],
    [
      nested(20, u16(ONE / 2), inBlock(solid(0))),
      [
        [500, 500],
        [1000, 500],
      ],
      [red, white],
    ],
    [
      nested(26, u16(ONE / 2, 1000, 0), inBlock(solid(0))),
      [
        [500, 300],
        [1600, 300],
      ],
      [red, white],
    ],
    [
      composite(5, solid(1), moved(600, inBlock(solid(0)))),
      [
        [300, 500],
        [900, 500],
      ],
      [white, blue],
    ],
    [
      composite(7, inBlock(solid(1)), moved(600, inBlock(solid(0)))),
      [
        [300, 500],
        [900, 500],
      ],
      [blue, white],
    ],
    [composite(13, inBlock(solid(1)), inBlock(solid(0))), [[500, 500]], [[255, 0, 255]]],
  ])
    near(t, colorsAt(colorFont(paint), points), expected, 20)
})

test('a colour glyph that paints itself is an error', (t) => {
  const font = colorFont(join(11, u16(LETTER)))
  t.regex(render(docOf(addFont('F', font), paragraph('A', { font: 'F' }))).left.message, /damaged.*without end/)
})

test('a glyph of an sbix font is its picture, and one without is its outline', (t) => {
  const count = tablesOf(FONTS.serif).maxp.readUInt16BE(4)
  const glyph = join(u16(0, 10), 'png ', PNG)
  const start = 4 + 4 * (count + 1)
  const offsets = Array.from({ length: count + 1 }, (_, id) => start + (id > LETTER ? glyph.length : 0))
  const font = withTables(FONTS.serif, { sbix: join(u16(1, 1), u32(1, 12), u16(40, 72), u32(...offsets), glyph) })
  // The image is 1 em wide and half as high, and starts a quarter of an em up.
  near(
    t,
    colorsAt(font, [
      [500, 1300],
      [1500, 1300],
      [500, 750],
      [500, 300],
    ]),
    [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [255, 255, 255],
    ],
    2,
  )
  t.true(inkDifference(drawn(font), drawn(FONTS.serif)) < 0.15)
})
