// Each short cut that is taken for speed gives what the long way gives.
import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as fontkit from 'fontkit'
import * as pdf from 'foldpdf'
import { FONTS, packaged } from '../support/fixtures.js'
import { NOTO } from '../support/noto.js'
import { readGlyphs } from '../support/readers.js'
import { arbPage, arbStyle, arbWord, blankOf, law } from './pipelines.js'

/** A font with a table hidden under another tag. */
const without = (bytes, tag) => {
  const copy = Buffer.from(bytes)
  copy.write(`${tag.slice(0, 3)}x`, copy.indexOf(tag), 'latin1')
  return new Uint8Array(copy)
}

const FILES = [
  ...Object.values(FONTS),
  without(FONTS.serif, 'GPOS'),
  NOTO.Latin,
  packaged('source-sans/TTF/SourceSans3-It.ttf'),
  packaged('source-sans/VF/SourceSans3VF-Upright.ttf'),
  packaged('source-serif/OTF/SourceSerif4-Regular.otf'),
].map((bytes) => ({ judge: fontkit.create(bytes), doc: pdf.addFont('F', bytes)(pdf.createDoc()) }))

const ALPHABETS = ['ffffiiijltAVTWYoaeryLP0117.,', 'fiíïłľďťÁÀŸæßŁTV’', 'ГУЛАДоуг.бт', 'ΑΥΤΛλοαγά']

const arbRun = fc.constantFrom(...ALPHABETS).chain((letters) =>
  fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 8 }), {
    minLength: 40,
    maxLength: 40,
  }),
)

const arbFeatures = fc.record(
  Object.fromEntries(
    ['kern', 'liga', 'onum', 'smcp', 'case', 'frac', 'cpsp', 'dlig', 'ordn'].map((tag) => [tag, fc.boolean()]),
  ),
  {
    requiredKeys: [],
    noNullPrototype: true,
  },
)

test(
  'a word has the glyphs and advances that fontkit gives it',
  law([fc.nat(FILES.length - 1), arbRun, fc.oneof(fc.constant({}), arbFeatures)], (file, all, features) => {
    const { judge, doc } = FILES[file]
    const texts = all.filter(
      (text) => [...text].every((c) => judge.hasGlyphForCodePoint(c.codePointAt(0))) && /\p{L}/u.test(text),
    )
    const ops = pdf.contentOps(pdf.seq(texts.map((text) => pdf.paragraph(text, { font: 'F', features })))(doc))
    const words = ops.flatMap(({ words = [] }) => words).filter((word) => typeof word !== 'number')
    assert.equal(words.map(({ text }) => text).join(''), texts.join(''))
    for (const { text, glyphs } of words.filter((word) => /\p{L}/u.test(word.text))) {
      const { glyphs: expected, positions } = judge.layout(text, { ...features })
      assert.deepEqual(
        [text, glyphs.map(({ id, advance, dx }) => [id, advance, dx])],
        [
          text,
          expected.map(({ id }, at) => [
            id,
            ...[positions[at].xAdvance, positions[at].xOffset].map((units) => units * (1000 / judge.unitsPerEm)),
          ]),
        ],
      )
    }
  }),
)

const arbToken = fc.oneof(
  { weight: 3, arbitrary: arbWord },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      'Y.',
      '(A)',
      '-12',
      '$3.50',
      '2026-03-02',
      '10:30',
      '45%,',
      'l’été',
      "it's",
      'P-1040',
      'T;',
      '£9!',
    ),
  },
  { weight: 1, arbitrary: fc.string({ unit: fc.constantFrom(..."AVa17.,:;!?()%$€-'’"), minLength: 1, maxLength: 5 }) },
)

const arbText = fc
  .oneof(
    fc.array(arbToken, { maxLength: 4 }),
    fc.array(
      arbWord.filter((word) => !word.includes('\\')),
      { maxLength: 40, size: 'max' },
    ),
  )
  .map((words) => words.join(' '))

test(
  'plain text is set as it would be in two spans',
  law(
    [
      arbPage,
      fc.array(arbText, { minLength: 30, maxLength: 30 }),
      arbStyle,
      fc.constantFrom('start', 'end', 'center', 'justify', 'justifyAll'),
      fc.integer({ min: 15, max: 120 }),
    ],
    (page, texts, style, align, width) => {
      const set = (contentOf) => {
        const options = { ...style, underline: false, align }
        const rows = texts.map((text) => [contentOf(text), contentOf(text)])
        const doc = pdf.seq(
          texts.map((text) => pdf.box({ width }, pdf.paragraph(contentOf(text), options))),
          texts.map((text, at) => [at % 4 === 0 && pdf.heading('H'), pdf.paragraph(contentOf(text), options)]),
          pdf.table(rows, { ...options, padding: 0, columns: [{ width }, { width: 'auto' }] }),
        )(blankOf(page))
        return [pdf.snapshot(doc), readGlyphs(pdf.renderOrThrow(doc)).flat()]
      }
      const [[text, glyphs], [expected, places]] = [set((text) => text), set((text) => [text, ''])]
      assert.equal(text, expected)
      assert.ok(glyphs.every(({ x, y }, at) => Math.hypot(x - places[at].x, y - places[at].y) < 0.05))
    },
  ),
)
