import test from 'ava'
import * as fontkit from 'fontkit'
import { addFont, loadFont, paragraph, render, setFont, text, wrapLines } from 'foldpdf'
import * as mupdf from 'mupdf'
import { docOf, FONTS, near, pdfOf } from '../support/fixtures.js'
import { copiedText, dictionaries, picture, readText } from '../support/readers.js'

const widthOf = (content, style, ...ops) =>
  wrapLines(content, { size: 1000, width: 1e6, ...style })(docOf(ops)).right[0].width
const fontsIn = (bytes) => readText(bytes)[0].words.map(({ font }) => font)

const FACES = {
  Helvetica: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  Times: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  Courier: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
}
const STYLES = [{}, { bold: true }, { italic: true }, { bold: true, italic: true }]
const ASCII = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i))

test('the standard families resolve to their faces, which have names of their own too', (t) => {
  for (const [family, faces] of Object.entries(FACES)) {
    t.deepEqual(fontsIn(pdfOf(STYLES.map((style) => [setFont(family.toLowerCase(), style), paragraph('a')]))), faces)
    t.deepEqual(fontsIn(pdfOf(faces.map((font) => paragraph('a', { font })))), faces)
  }
})

test("the standard fonts' widths are those of MuPDF's own copies", (t) => {
  const samples = [
    ...Object.values(FACES)
      .flat()
      .map((font) => [font, [...ASCII, ...'äéñßŒ—“”Łčő']]),
    ['Symbol', [...'αβγπ∑∞≤']],
  ]
  for (const [font, characters] of samples) {
    const reference = new mupdf.Font(font)
    const expected = characters.map((c) => 1000 * reference.advanceGlyph(reference.encodeCharacter(c.codePointAt(0))))
    near(
      t,
      characters.map((c) => widthOf(c, { font })),
      expected,
    )
  }
})

test("the standard fonts are kerned by Adobe's pairs, also against a space", (t) => {
  // Helvetica: A and V are 667 wide, T 611, o 556, the space 278; A V is -70, V space 0, space T -50, T o -120.
  near(t, widthOf('AV To'), 667 + 667 + 278 + 611 + 556 - 70 - 50 - 120)
  near(t, widthOf('AV To', { kerning: false }), 667 + 667 + 278 + 611 + 556)
  near(t, readText(pdfOf(text('AV', { x: 0, y: 100, size: 100 })))[0].chars[1].x, 59.7)
})

for (const [font, typed] of [
  ['Times', 'Zażółć čř ğış € Ÿ ≥'],
  ['Symbol', 'αβ ∑ ≤ Ω \u2126 © ⟨'],
  ['ZapfDingbats', '✓ ✈ ❶ ➔ ❨'],
])
  test(`${font} shows its Unicode characters, and they copy out`, async (t) => {
    const bytes = pdfOf(paragraph(typed, { font }))
    t.is(readText(bytes)[0].lines[0].text, typed)
    t.is(await copiedText(bytes), typed)
    for (const character of typed.replaceAll(' ', ''))
      t.true(picture(pdfOf(paragraph(character, { font }))).ink > 0, character)
  })

for (const name of ['sans', 'cff']) {
  const add = addFont('F', FONTS[name])

  test(`an embedded font is kerned as fontkit kerns the whole line (${name})`, (t) => {
    const line = 'AVATAR, To Wave 1174 of Y.'
    const font = fontkit.create(FONTS[name])
    const expected = (kern) => (font.layout(line, { kern }).advanceWidth * 1000) / font.unitsPerEm
    t.true(expected(true) < expected(false))
    near(
      t,
      [true, false].map((kerning) => widthOf(line, { font: 'F', kerning }, add)),
      [expected(true), expected(false)],
    )
    near(
      t,
      readText(pdfOf(add, text(line, { x: 0, y: 50, font: 'F', size: 10 })))[0].lines[0].right,
      expected(true) / 100,
    )
  })

  test(`a subset is small, and draws what MuPDF draws from the whole font (${name})`, (t) => {
    const characters = [...'Жé8Å']
    const ours = pdfOf(
      add,
      characters.map((c, i) => text(c, { x: 60 * i, y: 100, size: 50, font: 'F' })),
    )
    t.true(ours.length < 15_000)
    t.true(dictionaries(ours).some((source) => /\/FontName\/[A-Z]{6}\+.*\/FontFile[23]/.test(source)))

    const [font, glyphs] = [new mupdf.Font('F', FONTS[name]), new mupdf.Text()]
    characters.forEach((c, i) => glyphs.showString(font, [50, 0, 0, -50, 60 * i, 100], c))
    const pixmap = new mupdf.Pixmap(mupdf.ColorSpace.DeviceRGB, [0, 0, 300, 200], false)
    pixmap.clear(255)
    const device = new mupdf.DrawDevice(mupdf.Matrix.identity, pixmap)
    device.fillText(glyphs, mupdf.Matrix.identity, mupdf.ColorSpace.DeviceGray, [0], 1)
    device.close()
    t.true(Buffer.from(picture(ours).pixels).equals(Buffer.from(pixmap.getPixels())))
  })

  test(`accents and other scripts copy out as typed (${name})`, (t) => {
    const typed = 'Журнал Ελλάδα cafe\u0301 café'
    t.is(readText(pdfOf(add, paragraph(typed, { font: 'F' })))[0].lines[0].text, typed)
  })
}

test('a family takes its real bold, and synthesises what it lacks', (t) => {
  const regular = addFont('F', FONTS.serif)
  const sample = (style) => text('l', { x: 100, y: 150, size: 150, font: 'F', ...style })
  t.deepEqual(
    fontsIn(pdfOf(regular, addFont('F', FONTS.serifBold, { bold: true }), sample({ bold: true, italic: true }))),
    ['DejaVuSerif-Bold'],
  )

  const [plain, bold, italic] = [{}, { bold: true }, { italic: true }].map((style) =>
    picture(pdfOf(regular, sample(style))),
  )
  t.true(bold.ink > 1.2 * plain.ink)
  const stem = ({ at }, y) => Array.from({ length: 300 }, (_, x) => at(x, y)[0]).findIndex((level) => level < 128)
  near(t, stem(italic, 70) - stem(plain, 70), 80 * Math.tan((12 * Math.PI) / 180), 1.5)
})

test('equal fonts are stored once, however they were loaded', (t) => {
  const bytes = pdfOf(
    addFont('A', FONTS.sans.slice()),
    addFont('B', loadFont(FONTS.sans).right),
    paragraph('a', { font: 'A' }),
    paragraph('b', { font: 'B' }),
  )
  t.is(dictionaries(bytes).filter((source) => source.includes('/FontFile2')).length, 1)
})

/** A TrueType collection: a header, and the fonts with their tables' offsets moved. */
function collectionOf(...fonts) {
  const header = Buffer.alloc(12 + 4 * fonts.length)
  header.write('ttcf\0\x01\0\0')
  header.writeUInt32BE(fonts.length, 8)
  let offset = header.length
  const moved = fonts.map((bytes, index) => {
    const font = Buffer.from(bytes)
    header.writeUInt32BE(offset, 12 + 4 * index)
    for (let at = 20; at < 20 + 16 * font.readUInt16BE(4); at += 16)
      font.writeUInt32BE(font.readUInt32BE(at) + offset, at)
    offset += font.length
    return font
  })
  return Buffer.concat([header, ...moved])
}

test('a face of a collection is chosen by index or by name', (t) => {
  const file = collectionOf(FONTS.sans, FONTS.serif)
  const ops = (face) => [addFont('F', file, { face }), paragraph('a', { font: 'F' })]
  t.deepEqual(
    [undefined, 1, 'DejaVuSerif'].flatMap((face) => fontsIn(pdfOf(ops(face)))),
    ['DejaVuSans', 'DejaVuSerif', 'DejaVuSerif'],
  )
  t.regex(render(docOf(ops(2))).left.message, /no face 2.*DejaVuSans, DejaVuSerif/)
})
