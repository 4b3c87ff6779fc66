// Every distinct word of a real text is drawn, and its glyphs are read back by MuPDF and compared with HarfBuzz's.
import { readFileSync } from 'node:fs'
import test from 'ava'
import { addFont, addPage, contentOps, createDoc, pipe, renderOrThrow, seq, text } from 'foldpdf'
import { harfbuzz } from 'foldpdf/harfbuzz'
import { sameGlyphs, shaperOf } from '../support/harfbuzz.js'
import { declaration, LANGUAGES } from '../support/languages.js'
import { readGlyphs } from '../support/readers.js'
import { isDocumented, notoSans } from './scores.js'

const AT = { x: 50, y: 50 }

/** The words that differ. The font is embedded whole, so that its glyphs keep their numbers. */
function differing(words, font, lang, shaper) {
  const shape = shaperOf(font)
  const doc = pipe(
    createDoc({ unit: 'pt', format: [5000, 100], margin: 0, lang, shaper }),
    addFont('F', font, { subset: false }),
    seq(words.map((word) => [addPage(), text(word, { ...AT, font: 'F', size: 20 })])),
  )
  const pages = readGlyphs(renderOrThrow(doc, { compress: false }))
  return words.filter((word, i) => !sameGlyphs(pages[i], shape(word, { lang }).glyphs, { ...AT, space: shape.space }))
}

for (const [code, [name, script]] of Object.entries(LANGUAGES))
  test(`${name} is shaped as the manual says`, (t) => {
    const { lang, paragraphs } = declaration(code)
    const font = notoSans(script)
    const shape = shaperOf(font)
    const words = [...new Set(paragraphs.join(' ').match(/\p{L}[\p{L}\p{M}\u200C-\u200D]*/gu))].filter((word) =>
      shape(word).glyphs.every(({ id }) => id > 0),
    )
    const wrong = [undefined, harfbuzz].map((shaper) => differing(words, font, lang, shaper).length)
    isDocumented(t, name, words.length, ...wrong)
  })

test('each emoji of Unicode, with its ZWJ sequences, is one glyph of a bitmap font', (t) => {
  const list = readFileSync('/usr/share/unicode/emoji/emoji-test.txt', 'utf8')
  const emoji = Array.from(list.matchAll(/; fully-qualified +# (\S+)/g), ([, sequence]) => sequence)
  const font = readFileSync('/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf')
  const { width } = shaperOf(font)('😀')
  const doc = pipe(
    createDoc(),
    addFont('E', font),
    seq(emoji.map((one) => text(one, { x: 9, y: 9, font: 'E', size: 10 }))),
  )
  const whole = contentOps(doc).filter(
    (op, i) => i > 0 && op.text === emoji[i - 1] && Math.abs(op.width - 10 * width) < 0.01,
  )
  t.true(emoji.length > 3000)
  t.is(whole.length, emoji.length)
})
