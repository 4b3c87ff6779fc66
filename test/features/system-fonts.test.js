import { symlinkSync } from 'node:fs'
import test from 'ava'
import { addFont, createDoc, paragraph, pipe, render, renderOrThrow, setFallbackFonts, setFont } from 'foldpdf'
import { findFallbackFonts, findFont } from 'foldpdf/node'
import { workspace } from '../support/command.js'
import { FONTS, packaged } from '../support/fixtures.js'
import { readText } from '../support/readers.js'

const fontsOf = (...ops) => readText(renderOrThrow(pipe(createDoc(), ...ops)))[0].words.map(({ font }) => font)

/** The font with another fsType. Its "OS/2" table has no sum that is checked. */
function restricted(font) {
  const bytes = Buffer.from(font)
  bytes.writeUInt16BE(2, bytes.readUInt32BE(bytes.indexOf('OS/2') + 8) + 8)
  return bytes
}

const FILES = {
  'a/serif.ttf': FONTS.serif,
  'a/deep/serif-bold.TTF': FONTS.serifBold,
  'a/condensed.ttf': packaged('dejavu-fonts-ttf/ttf/DejaVuSerifCondensed.ttf'),
  'b/sans.ttf': FONTS.sans,
  'b/cut.ttf': FONTS.cff.slice(0, 500),
  'b/empty.otf': '',
}

test('a family is found by its name, with its bold, among damaged files and a link that loops', (t) => {
  const { cwd, path } = workspace(t, FILES)
  symlinkSync(cwd, path('a/loop'))
  const folders = [cwd, path('absent')]
  const text = paragraph(['one ', { text: 'two', bold: true }])
  t.deepEqual(fontsOf(findFont('dejavu serif', { folders }).right, setFont('DejaVu Serif'), text), [
    'DejaVuSerif',
    'DejaVuSerif-Bold',
  ])
  t.regex(
    findFont('DejaVu Serf', { folders }).left.message,
    /^findFont: No font family .* Did you mean "DejaVu Serif"\?/,
  )
  t.is(findFont('', { folders }).left.kind, 'argument')
  t.is(findFont('DejaVu Serif', { folder: cwd }).left.kind, 'argument')
})

test("fallbacks are found by the characters, after the document's own, whatever the order of the folders", (t) => {
  const { path } = workspace(t, FILES)
  const text = 'Journal Журнал יומן'
  const [one, other] = [
    ['a', 'b'],
    ['b', 'a'],
  ].map((names) => findFallbackFonts(text, { folders: names.map(path) }).right)
  t.deepEqual(fontsOf(one, paragraph('Journal Журнал')), ['Helvetica', 'DejaVuSans'])
  t.deepEqual(...[one, other].map((op) => renderOrThrow(pipe(createDoc(), op, paragraph(text)))))
  t.deepEqual(fontsOf(addFont('Own', FONTS.cff), setFallbackFonts(['Own']), one, paragraph('Журнал')), [
    'SourceSans3-Regular',
  ])
  t.is(
    render(pipe(createDoc(), findFallbackFonts('中', { folders: [path('b')] }).right, paragraph('中'))).left.kind,
    'glyph',
  )
})

test('a font that may not be embedded is passed over', (t) => {
  const { cwd } = workspace(t, { 'sans.ttf': restricted(FONTS.sans), 'serif.ttf': FONTS.serif })
  t.deepEqual(fontsOf(findFallbackFonts('Журнал', { folders: [cwd] }).right, paragraph('Журнал')), ['DejaVuSerif'])
})
