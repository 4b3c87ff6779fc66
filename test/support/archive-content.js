// Content that every standard allows.
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import {
  freeTextAnnotation,
  inkAnnotation,
  noteAnnotation,
  shapeAnnotation,
  stampAnnotation,
} from 'foldpdf/annotations'
import { barcode } from 'foldpdf/barcodes'
import { checkBox, comboBox, listBox, radioGroup, signatureField, textField } from 'foldpdf/forms'
import { markdown } from 'foldpdf/html'
import { BOX, described } from './archive.js'
import { FONTS, JPEG, packaged, quadrants, times } from './fixtures.js'
import { NOTO, withNoto } from './noto.js'

const OPAQUE_PNG = encode({ width: 40, height: 20, data: quadrants(40, 20) })

const SCRIPTS = ['السلام عليكم ورحمة الله', 'مُحَمَّد', 'हिन्दी में लिखा हुआ वाक्य', 'น้ำดื่มสำหรับทำงาน', 'שָׁלוֹם עולם']
const scripts = [withNoto('Arabic', 'Devanagari', 'Thai', 'Hebrew'), SCRIPTS.map((text) => pdf.paragraph(text))]

const inFont = (bytes, options) => [
  pdf.addFont('F', bytes, options),
  pdf.paragraph(['office Łódź ', { text: 'spaced', letterSpacing: 1.3 }], { font: 'F' }),
]

const variable = (ending) =>
  inFont(packaged(`source-sans/VF/SourceSans3VF-Upright.${ending}`), { variations: { wght: 555 } })

const spot = { spot: 'Brand Blue', alternate: 'navy' }

export const HARMLESS = {
  nothing: [],
  truetype: inFont(FONTS.serif),
  cff: inFont(FONTS.cff),
  'a whole font': inFont(NOTO.Latin, { subset: false }).with(
    1,
    pdf.paragraph('spaced', { font: 'F', letterSpacing: 1 }),
  ),
  'variable fonts': [variable('ttf'), pdf.addPage()],
  'variable CFF fonts': variable('otf'),
  scripts,
  'vertical text': [withNoto('Japanese'), pdf.verticalText('日本語の文。', { x: 300, y: 40, height: 200 })],
  'colour emoji': [withNoto('Twemoji'), pdf.paragraph('Good 👍')],
  'invisible characters': pdf.paragraph('a\uFEFFb\u200Dc\xADd'),
  images: [OPAQUE_PNG, JPEG].map((bytes) => pdf.image(bytes, { width: 60, alt: 'Quadrants', smooth: true })),
  paints: [
    pdf.rect({ ...BOX, fill: { gradient: 'linear', stops: ['red', 'blue'] }, stroke: spot }),
    pdf.rect({
      ...BOX,
      y: 90,
      fill: { gradient: 'sweep', stops: ['red', 'blue'] },
      stroke: { gray: 0.5, overprint: true },
    }),
    pdf.rect({ ...BOX, y: 140, fill: { gradient: 'radial', stops: [spot, 'white'] } }),
    pdf.rect({
      ...BOX,
      y: 190,
      fill: { pattern: pdf.circle({ x: 4, y: 4, radius: 3, fill: 'teal' }), width: 8, height: 8 },
    }),
  ],
  groups: [
    pdf.withOpacity(1, pdf.paragraph('Opaque')),
    pdf.withTransform({ rotate: 10 }, pdf.paragraph('Turned')),
    pdf.withClip(pdf.rect(BOX), pdf.paragraph('Clipped')),
    pdf.stamp(pdf.paragraph('Stamped'), { x: 100, y: 200 }),
  ],
  'a book': [
    pdf.setFooter(({ number }) => pdf.paragraph([{ text: `Page ${number}`, link: 'https://example.com' }])),
    pdf.tableOfContents(),
    pdf.heading('Paper'),
    pdf.paragraph(['Laid', { footnote: 'With lines.' }, { text: ' and wove', link: '#end' }]),
    pdf.table([['Size', 'Sheets'], ...times(40, (at) => [`A${at}`, at])]),
    pdf.anchor('end'),
    markdown('## Thread\n\n- *linen*\n- [silk](https://example.com/silk)'),
    barcode('qr', 'foldpdf', { width: 40, alt: 'A code' }),
  ],
  'crop marks': [pdf.addPage({ bleed: 8, cropMarks: true }), pdf.paragraph('Trimmed')],
  presentations: [
    pdf.addPage({ transition: 'dissolve', duration: 2 }),
    pdf.setViewerPreferences({ mode: 'fullScreen', zoom: 'page' }),
  ],
  annotations: [
    noteAnnotation('Check this.', { x: 300, y: 40, author: 'Accounts' }),
    freeTextAnnotation('Add this.', { x: 40, y: 100, width: 100 }),
    stampAnnotation('PAID', { x: 200, y: 100 }),
    inkAnnotation([[[30, 50], [44, 42]]], { text: 'A tick' }), // prettier-ignore
    shapeAnnotation('line', [[150, 30], [120, 45]], { text: 'An arrow' }), // prettier-ignore
  ],
  fields: [
    textField('name', { label: 'Name', value: 'Zoë' }),
    textField('city', { label: 'City', value: 'Łódź' }),
    pdf.addFont('F', FONTS.cff),
    textField('street', { label: 'Street', value: 'Mill Lane', font: 'F' }),
    checkBox('news', { label: 'News', checked: true }),
    radioGroup('post', ['First', 'Second'], { label: 'Post', value: 'First' }),
    comboBox('land', ['Here', 'There'], { label: 'Land', value: 'Here' }),
    listBox('days', ['Monday', 'Friday'], { label: 'Days' }),
    signatureField('buyer', { label: 'Buyer' }),
  ],
  metadata: described,
}
