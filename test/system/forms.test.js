import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import test from 'ava'
import * as pdf from 'foldpdf'
import { freeTextAnnotation, noteAnnotation, shapeAnnotation, stampAnnotation, textMarkup } from 'foldpdf/annotations'
import { radioGroup, textField } from 'foldpdf/forms'
import { form } from '../../examples/form.js'
import { arbPipeline, blankOf, build, law } from '../properties/pipelines.js'
import { fillWithPdfJs, shownByPdfium, shownGlyphs, widgetsOf } from '../support/fields.js'
import { docOf, FONTS, near, pdfOf, times } from '../support/fixtures.js'
import { inkDifference } from '../support/readers.js'
import { checkWithBoth, run, saved } from './programs.js'

const comments = docOf(
  pdf.paragraph('Marked', { annotation: textMarkup('highlight', { opacity: 0.5 }) }),
  noteAnnotation('Note'),
  freeTextAnnotation('Free'),
  stampAnnotation('Stamp'),
  shapeAnnotation(
    'line',
    [
      [0, 0],
      [50, 50],
    ],
    { arrow: 'both' },
  ),
)

test('qpdf and Poppler find no fault in fields and annotations, and Poppler shows their text', (t) => {
  for (const [doc, text] of [
    [form, /Denmark/],
    [comments, /Free\s+Stamp/],
  ])
    for (const compress of [true, false]) {
      const bytes = pdf.renderOrThrow(doc, { compress })
      checkWithBoth(t, bytes)
      t.regex(run('pdftotext', [saved(t, bytes), '-']), text)
    }
})

const CLASSES = ['pdfbox2', 'fontbox2', 'commons-logging'].map((name) => `/usr/share/java/${name}.jar`).join(':')

test("PDFBox replaces values, in the fields' own fonts", (t) => {
  const fonts = [
    pdf.addFont('ttf', FONTS.serif),
    pdf.addFont('cff', FONTS.cff),
    pdf.addFont('whole', FONTS.serifBold, { subset: false }),
    pdf.setStyle({ kerning: false }),
  ]
  const cases = [
    ['Helvetica', 'Quiz é€'],
    ['ttf', 'Quiz é€'],
    ['cff', 'Quiz é€'],
    ['ttf', 'Łódź Жук', 'ŁźЖук'],
    ['whole', 'Łódź Жук'],
  ]
  const fields = cases.map(([font, , characters], at) =>
    textField(`a.${at}`, { font, characters, value: 'old', border: false, fill: false }),
  )
  const file = saved(t, pdfOf(fonts, fields, pdf.addPage(), radioGroup('r', ['x', 'é'])))
  const values = cases.flatMap(([, text], at) => [`a.${at}`, encodeURIComponent(text)])
  run('java', [
    `-Dpdfbox.fontcache=${dirname(file)}`,
    '-cp',
    CLASSES,
    'test/system/FillForm.java',
    file,
    `${file}.filled`,
    ...values,
    'r',
    encodeURIComponent('é'),
  ])
  const filled = readFileSync(`${file}.filled`)
  t.deepEqual(
    widgetsOf(filled).map(({ value }) => value),
    [...cases.map(([, text]) => text), '1', '1'],
  )
  const starts = shownGlyphs(filled).filter(({ c }) => 'QŁ'.includes(c))
  const same = pdfOf(
    fonts,
    cases.map(([font, text], at) => pdf.text(text, { font, x: starts[at].x, y: starts[at].y })),
  )
  t.true(inkDifference(filled, same) < 0.2)
})

const WESTERN = 'Quiz éß'

const TYPED = {
  'a TrueType subset': [FONTS.serif, {}, WESTERN],
  'a CFF subset': [FONTS.cff, {}, WESTERN],
  'a TrueType subset with further characters': [FONTS.serif, {}, 'Łódź Жук', 'ŁźЖук'],
  'a CFF subset with further characters': [FONTS.cff, {}, 'Łódź Жук', 'ŁźЖук'],
  'a whole TrueType font': [FONTS.serif, { subset: false }, 'Łódź Жук'],
  'a whole CFF font': [FONTS.cff, { subset: false }, 'Łódź Жук'],
}

/** The width and height of all that is dark, and how many pixels are. */
function trimmed({ data, width, height }) {
  const dark = times(width * height, (at) => at).filter((at) => data[4 * at] < 128)
  const [xs, ys] = [dark.map((at) => at % width), dark.map((at) => Math.floor(at / width))]
  return [Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys), dark.length]
}

for (const [what, [font, embedding, text, characters]] of Object.entries(TYPED))
  test(`pdf.js and PDFium type new letters in ${what}`, async (t) => {
    const start = pdf.pipe(
      pdf.createDoc({ format: [140, 50], unit: 'pt', margin: 5 }),
      pdf.addFont('F', font, embedding),
      pdf.setFont('F', { size: 20 }),
      pdf.setStyle({ kerning: false }),
    )
    const [empty, set] = [textField('a', { characters, border: false, fill: false }), pdf.paragraph(text)].map((op) =>
      pdf.renderOrThrow(op(start)),
    )
    const filled = await fillWithPdfJs(empty, () => text)
    const glyphs = shownGlyphs(filled)
    t.deepEqual(
      glyphs.map(({ c, font }) => c + font),
      shownGlyphs(set).map(({ c, font }) => c + font),
    )
    // The right outlines make the same picture as the text on a page, where it starts at the same point.
    const same = pdf.renderOrThrow(pdf.text(text, { x: glyphs[0].x, y: glyphs[0].y })(start))
    t.true(inkDifference(filled, same) < 0.2)
    // PDFium takes letters beyond Windows-1252 from the system's fonts, of which this build has none.
    const shown = [
      await shownByPdfium(empty, [[50, 20, WESTERN]], 2),
      await shownByPdfium(pdf.renderOrThrow(pdf.paragraph(WESTERN)(start)), [], 2),
    ]
    const [typed, wanted] = shown.map(trimmed)
    near(t, typed.slice(0, 2), wanted.slice(0, 2), 2)
    near(t, typed[2] / wanted[2], 1, 0.08)
  })

test('a whole font is in the file once', (t) => {
  const size = (op) =>
    pdfOf(pdf.addFont('F', FONTS.serif, { subset: false }), pdf.setFont('F'), pdf.paragraph('a'), op).length
  t.true(size(textField('a')) < 1.3 * size(false))
})

const annotation = textMarkup('highlight')

const withoutAnnotations = (doc) => pdf.snapshot(doc).replace(/^annotation .*\n/gm, '')

test(
  'markup around anything moves nothing',
  law([arbPipeline], ({ page, items }) => {
    const { op } = build(items)
    const [plain, marked] = [{ size: 12 }, { size: 12, annotation }].map((style) =>
      pdf.withStyle(style, op)(blankOf(page)),
    )
    assert.equal(withoutAnnotations(marked), withoutAnnotations(plain))
  }),
)
