// Content that the standards allow, and content that some of them forbid.
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import {
  fileAnnotation,
  freeTextAnnotation,
  inkAnnotation,
  noteAnnotation,
  shapeAnnotation,
  stampAnnotation,
  textMarkup,
} from 'foldpdf/annotations'
import { barcode } from 'foldpdf/barcodes'
import { checkBox, comboBox, listBox, pushButton, radioGroup, signatureField, textField } from 'foldpdf/forms'
import { markdown } from 'foldpdf/html'
import { encrypt } from 'foldpdf/secure'
import { BOX, described } from './archive.js'
import { FONTS, JPEG, packaged, PNG, quadrants, times } from './fixtures.js'
import { NOTO, withNoto } from './noto.js'

const OPAQUE_PNG = encode({ width: 40, height: 20, data: quadrants(40, 20) })

const SCRIPTS = ['السلام عليكم ورحمة الله', 'مُحَمَّد', 'हिन्दी में लिखा हुआ वाक्य', 'น้ำดื่มสำหรับทำงาน', 'שָׁלוֹם עולם']
export const scripts = [withNoto('Arabic', 'Devanagari', 'Thai', 'Hebrew'), SCRIPTS.map((text) => pdf.paragraph(text))]

const inFont = (bytes, options) => [
  pdf.addFont('F', bytes, options),
  pdf.paragraph(['office Łódź ', { text: 'spaced', letterSpacing: 1.3 }], { font: 'F' }),
]

const variable = (ending) =>
  inFont(packaged(`source-sans/VF/SourceSans3VF-Upright.${ending}`), { variations: { wght: 555 } })

const spot = { spot: 'Brand Blue', alternate: 'navy' }

/** Content that every standard allows. */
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

const nested = (depth) => (depth === 0 ? pdf.paragraph('Deep') : pdf.withTransform({ rotate: 1 }, nested(depth - 1)))
const brand = (alternate) => ({ spot: 'Brand', alternate })
const cmyk = { cmyk: [0, 1, 1, 0] }
const csv = new TextEncoder().encode('a,b')
const deep = encode({ width: 1, height: 1, depth: 16, channels: 1, data: Uint16Array.of(9) })

/** What is on page 2, the standards that refuse it, the message, and null if that has no page. */
export const FAULTS = {
  'a standard font': [pdf.paragraph('Hi', { font: 'Helvetica' }), /./, /Helvetica is not embedded.*addFont/],
  'a font that is left out': [
    [pdf.addFont('F', FONTS.serif, { embed: false }), pdf.paragraph('Hi', { font: 'F' })],
    /./,
    /not embedded/,
  ],
  'a standard font in a footer': [
    pdf.setFooter(() => pdf.paragraph('Hi', { font: 'Times' })),
    /./,
    /Times-Roman is not/,
  ],
  'a standard font in a field': [textField('a', { label: 'A', font: 'Courier' }), /./, /Courier is not embedded/, null],
  'a whole CFF font': [
    [pdf.addFont('F', FONTS.cff, { subset: false }), pdf.paragraph('Hi', { font: 'F' })],
    /\/A-1/,
    /embedded whole/,
    null,
  ],
  'private use': [pdf.paragraph('\uEF00'), /a$/, /U\+EF00 is for private use/],
  'a translucent colour': [pdf.rect({ ...BOX, fill: 'rgb(0 0 0 / 50%)' }), /\/A-1/, /Transparency/],
  'a translucent tile': [
    pdf.rect({ ...BOX, fill: { pattern: pdf.rect({ ...BOX, fill: '#0008' }), width: 90, height: 90 } }),
    /\/A-1/,
    /Transparency/,
  ],
  'a fading gradient': [
    pdf.rect({ ...BOX, fill: { gradient: 'linear', stops: ['red', 'transparent'] } }),
    /\/A-1/,
    /Transparency/,
  ],
  'a blend mode': [pdf.withBlend('multiply', pdf.paragraph('Hi')), /\/A-1/, /Transparency/],
  'a mask': [pdf.withMask({ alpha: pdf.rect({ ...BOX, fill: 'red' }) }, pdf.paragraph('Hi')), /\/A-1/, /Transparency/],
  'a highlight': [
    pdf.paragraph([{ text: 'Hi', annotation: textMarkup('highlight', { text: 'Look' }) }]),
    /\/A-1/,
    /Transparency/,
  ],
  'a translucent emoji': [[withNoto('Emoji'), pdf.paragraph('🔮')], /\/A-1/, /draws "🔮" with transparency/],
  'an image with alpha': [pdf.image(PNG, { alt: 'A' }), /\/A-1/, /40 × 20 pixels has transparency.*background/],
  'an image of 16 bits': [pdf.image(deep, { alt: 'A' }), /\/A-1/, /16 bits needs PDF 1.5/],
  'a CMYK colour': [pdf.paragraph('Hi', { color: cmyk }), /\/A-/, /CMYK.*outputIntent/],
  'a CMYK gradient': [pdf.rect({ ...BOX, fill: { gradient: 'linear', stops: [cmyk, 'white'] } }), /\/A-/, /CMYK/],
  'a CMYK alternate': [pdf.rect({ ...BOX, fill: brand(cmyk) }), /\/A-/, /CMYK/],
  'a spot colour of two looks': [
    pdf.rect({ ...BOX, fill: brand('red'), stroke: brand('blue') }),
    /A-[23]/,
    /two different/,
  ],
  'a long name': [pdf.attach('a', 'A', { mimeType: `a/${'b'.repeat(130)}` }), /\/A-/, /127 bytes/, null],
  'a long text': [pdf.linkArea(`https://example.com/${'a'.repeat(40_000)}`, BOX), /A-[23]/, /limit is 32767/],
  'a far coordinate': [pdf.line([0, 0], [40_000.5, 9]), /\/A-1/, /beyond ±32767/],
  'a line of many parts': [pdf.text('AV'.repeat(3000), { x: 0, y: 9, size: 0.1 }), /\/A-1/, /array "TJ"/],
  'deep nesting': [nested(30), /\/A-/, /nested more than 28/],
  'a layer': [pdf.withLayer({ name: 'L' }, pdf.paragraph('Hi')), /\/A-1/, /A layer needs PDF 1.5/],
  'a layer for paper': [pdf.withLayer({ name: 'L', only: 'print' }, pdf.paragraph('Hi')), /./, /layer/, null],
  'a polygon': [shapeAnnotation('polygon', [[9, 9], [50, 9], [9, 50]], { text: 'A' }), /\/A-1/, /polygon/], // prettier-ignore
  'a note that does not print': [noteAnnotation('A', { x: 9, y: 9, flags: ['noPrint'] }), /\/A-/, /is hidden/],
  'a comment without text': [noteAnnotation('', { x: 9, y: 9 }), /UA/, /no text that describes/], // prettier-ignore
  'a button': [pushButton('go', 'Go', { link: 'https://example.com' }), /\/A-/, /field "go" has an action/],
  'a launch action': [pdf.linkArea({ launch: 'notes.txt' }, BOX), /\/A-/, /action Launch/],
  'a field without a label': [textField('a'), /UA/, /has no label/],
  'an attachment': [pdf.attach('ü.csv', csv), /\/A-[12]/, /"ü.csv" is attached.*PDF\/A-3/, null],
  'a file annotation': [fileAnnotation('a.csv', csv, { x: 9, y: 9 }), /\/A-[12]/, /"a.csv" is attached/],
  encryption: [encrypt({ ownerPassword: 'o', entropy: new Uint8Array(16) }), /\/A-/, /ncrypt/, null],
  'a figure without alt text': [pdf.image(PNG, { background: 'white' }), /a$|UA/, /no alternative text/],
  'a skipped heading level': [pdf.heading('Deep', { level: 3 }), /UA/, /level 3 is the first/],
  'no title': [pdf.setMetadata({ title: '' }), /UA/, /no title/, null],
  'a hidden title': [pdf.setViewerPreferences({ displayTitle: false }), /UA/, /not to show the title/, null],
  'a control character': [pdf.setMetadata({ author: 'a\x07' }), /./, /author has the character "\\u0007"/, null],
  'XMP of a wrong type': [
    pdf.setMetadata({ xmp: '<rdf:Description dc:rights="Mine"/>' }),
    /\/A-/,
    /dc:rights.*Lang Alt/,
    null,
  ],
  'XMP that is not defined': [pdf.setMetadata({ xmp: '<rdf:Description dc:mood="Glad"/>' }), /\/A-/, /dc:mood/, null],
  'XMP with a structure': [
    pdf.setMetadata({ xmp: '<rdf:Description xmlns:a="urn:a/"><a:b a:c="d"/></rdf:Description>' }),
    /\/A-/,
    /a:b is a structure/,
    null,
  ],
}
