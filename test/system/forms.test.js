import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import test from 'ava'
import * as pdf from 'foldpdf'
import { freeTextAnnotation, noteAnnotation, shapeAnnotation, stampAnnotation, textMarkup } from 'foldpdf/annotations'
import { radioGroup, textField } from 'foldpdf/forms'
import { form } from '../../examples/form.js'
import { shownGlyphs, widgetsOf } from '../support/fields.js'
import { docOf, FONTS, pdfOf } from '../support/fixtures.js'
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
