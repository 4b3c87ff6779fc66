// The kinds of font that only the system's packages have: Type 1, CID-keyed collections, and bitmap emoji.
import { readFileSync } from 'node:fs'
import test from 'ava'
import { addFont, createDoc, loadFont, paragraph, pipe, renderOrThrow, text, wrapLines } from 'foldpdf'
import * as mupdf from 'mupdf'
import { docOf, flipped, near, pdfOf } from '../support/fixtures.js'
import { join } from '../support/font-files.js'
import { shaperOf } from '../support/harfbuzz.js'
import { declaration } from '../support/languages.js'
import { copiedText, inkDifference, picture } from '../support/readers.js'
import { checkWithBoth, run, saved } from './programs.js'
import { notoSans } from './scores.js'

const pfb = readFileSync('/usr/share/fonts/X11/Type1/C059-Roman.pfb')
const afm = readFileSync('/usr/share/fonts/type1/urw-base35/C059-Roman.afm')
const otf = readFileSync('/usr/share/fonts/opentype/urw-base35/C059-Roman.otf')

function pfaOf(file) {
  const clear = file.readUInt32LE(2)
  const encrypted = file.subarray(clear + 12, clear + 12 + file.readUInt32LE(clear + 8))
  return join(
    file.subarray(6, 6 + clear),
    encrypted.toString('hex').replace(/.{64}/g, '$&\n'),
    '\n',
    '0'.repeat(512),
    '\ncleartomark\n',
  )
}

/** The letters A to Z at 600 units each, and the pair "AV" at -100, laid out as in Adobe's Technical Note 5178. */
function pfm() {
  const file = Buffer.alloc(400)
  file.writeUInt16LE(0x100, 0)
  file.write('AZ', 95)
  for (const [field, value] of Object.entries({ 2: 400, 119: 150, 123: 210, 131: 300, 139: 320 }))
    file.writeUInt32LE(value, Number(field))
  for (let letter = 0; letter < 26; letter++) file.writeUInt16LE(600, 210 + 2 * letter)
  file.write('\x01\0AV\x9C\xFF', 300, 'latin1')
  file.write('C059-Roman', 320)
  return file
}

const SAMPLE = 'AVATAR Łódź Журнал €5'
const drawn = (font, options, words = SAMPLE) =>
  pdfOf(addFont('F', font, options), text(words, { x: 10, y: 60, font: 'F', size: 20, kerning: false }))

for (const [name, font] of Object.entries({ PFB: pfb, PFA: pfaOf(pfb) }))
  test(`a ${name} font is subset, and looks like its OpenType twin`, async (t) => {
    const bytes = drawn(font, { metrics: afm })
    checkWithBoth(t, bytes)
    t.regex(run('pdffonts', [saved(t, bytes)]), /[A-Z]{6}\+C059-Roman +Type 1 .* yes yes yes/)
    t.true(bytes.length < pfb.length / 3)
    t.true(inkDifference(bytes, drawn(otf)) < 0.05)
    t.is(await copiedText(bytes), SAMPLE)
  })

test('a Type 1 font can use all of its glyphs, or be embedded whole', async (t) => {
  const all =
    Array.from({ length: 0x17f - 0xae }, (_, i) => String.fromCharCode(0xae + i)).join('') +
    'абвгдежзийклмнопрстуфхцчшщъыьэюяАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯαβγδεζηθικλνξοπρστυφχψωΑΒΓΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤ'
  const bytes = pdfOf(addFont('F', pfb, { metrics: afm, subset: false }), paragraph(all, { font: 'F' }))
  checkWithBoth(t, bytes)
  t.true(bytes.length > pfb.length * 0.8)
  t.is((await copiedText(bytes)).replace(/\s/g, ''), all)
})

test('a Type 1 font is measured and kerned by its AFM or its PFM file', (t) => {
  const widthWith = (metrics) =>
    wrapLines('AV', { font: 'F', size: 10 })(docOf(addFont('F', pfb, { metrics }))).right[0].width
  const numbers = [/WX (\d+) ; N A ;/, /WX (\d+) ; N V ;/, /KPX A V (-?\d+)/].map((line) => Number(line.exec(afm)[1]))
  near(t, widthWith(afm), (numbers[0] + numbers[1] + numbers[2]) / 100, 1e-9)
  near(t, widthWith(pfm()), 11, 1e-9)
  t.true(inkDifference(drawn(pfb, { metrics: pfm() }, 'W'), drawn(otf, {}, 'W')) < 0.05)
})

test('a Type 1 font with wrong or damaged files says so', (t) => {
  const other = readFileSync('/usr/share/fonts/type1/urw-base35/C059-Bold.afm')
  for (const [font, metrics, message] of [
    [pfb, undefined, /needs its metrics/],
    [pfb, other, /those of "C059-Bold"/],
    [pfb, otf, /neither an AFM nor a PFM/],
    [pfb, afm.subarray(0, 9000), /truncated/],
    [pfb, pfm().subarray(0, 200), /truncated/],
    [pfb.subarray(0, 50_000), afm, /truncated/],
    [pfaOf(pfb).subarray(0, 150_000), afm, /truncated|cannot be found/],
    [otf, afm, /metrics does not apply/],
  ])
    t.regex(loadFont(font, { metrics }).left.message, message)
  for (let at = 0; at < 400; at++)
    t.true(['font', undefined].includes(loadFont(pfb, { metrics: flipped(pfm(), at) }).left?.kind))
})

const cjk = notoSans('CJK')

test('ten lines in a CID-keyed collection of 20 MB make a small file', async (t) => {
  const lines = declaration('cmn_hans').paragraphs.join('').replace(/\s/g, '').slice(0, 400)
  const bytes = renderOrThrow(pipe(createDoc(), addFont('C', cjk), paragraph(lines, { font: 'C' })))
  checkWithBoth(t, bytes)
  t.true(bytes.length < 100_000)
  t.is((await copiedText(bytes)).replace(/\s/g, ''), lines)
})

/** What MuPDF draws from the file's face itself. */
function drawnByMupdf(face, words) {
  const font = new mupdf.Font('F', cjk, face)
  const run = new mupdf.Text()
  run.showString(font, [20, 0, 0, -20, 10, 60], words)
  const writer = new mupdf.Buffer()
  const pdf = new mupdf.DocumentWriter(writer, 'pdf', '')
  pdf.beginPage([0, 0, 300, 200]).fillText(run, mupdf.Matrix.identity, mupdf.ColorSpace.DeviceGray, [0], 1)
  pdf.endPage()
  pdf.close()
  return writer.asUint8Array().slice()
}

test('each face of the collection shows its own glyphs, subset or whole', (t) => {
  const words = '直骨角海'
  const [japanese, chinese] = [0, 2].map((face) => drawnByMupdf(face, words))
  t.true(inkDifference(japanese, chinese) > 0.2)
  t.true(inkDifference(drawn(cjk, {}, words), japanese) < 0.05)
  t.true(inkDifference(drawn(cjk, { face: 'NotoSansCJKsc-Regular' }, words), chinese) < 0.05)
  t.true(inkDifference(drawn(cjk, { face: 2, subset: false }, words), chinese) < 0.05)
})

test("the language chooses among a font's regional forms", (t) => {
  t.notDeepEqual(...['ja', 'zh-Hans'].map((lang) => shaperOf(cjk)('直骨角海', { lang }).glyphs))
  const inChinese = pdfOf(addFont('F', cjk), text('直骨角海', { x: 10, y: 60, font: 'F', size: 20, lang: 'zh-Hans' }))
  t.true(inkDifference(inChinese, drawn(cjk, { face: 2 }, '直骨角海')) < 0.05)
})

test('an East Asian font that is not embedded uses the encodings that readers know', (t) => {
  const file = saved(t, drawn(cjk, { face: 2, embed: false }, 'PDF 汉字 한국어'))
  t.regex(run('pdffonts', [file]), /UniGB-UTF16-H +no[^]+UniKS-UTF16-H +no/)
  t.is(run('pdftotext', [file, '-']).trim(), 'PDF 汉字 한국어')
})

test('bitmap emoji have their colours, and copy out', async (t) => {
  const font = readFileSync('/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf')
  const bytes = pdfOf(addFont('E', font), text('🟥🟦👩‍🚀', { x: 0, y: 100, font: 'E', size: 80 }))
  checkWithBoth(t, bytes)
  const [[r1, , b1], [r2, , b2]] = [50, 150].map((x) => picture(bytes).at(x, 75))
  t.true(r1 > 2 * b1 && b2 > 2 * r2)
  t.is(await copiedText(bytes), '🟥🟦👩‍🚀')
})
