// Content that some standards forbid.
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { fileAnnotation, noteAnnotation, shapeAnnotation, textMarkup } from 'foldpdf/annotations'
import { pushButton, textField } from 'foldpdf/forms'
import { encrypt } from 'foldpdf/secure'
import { BOX } from './archive.js'
import { FONTS, PNG } from './fixtures.js'

const nested = (depth, op = pdf.paragraph('Deep')) =>
  depth === 0 ? op : pdf.withTransform({ rotate: 1 }, nested(depth - 1, op))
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
  'a faded note': [noteAnnotation('A', { x: 9, y: 9, opacity: 0.5 }), /\/A-1/, /Transparency/],
  'a blend mode': [pdf.withBlend('multiply', pdf.paragraph('Hi')), /\/A-1/, /Transparency/],
  'a mask': [pdf.withMask({ alpha: pdf.rect({ ...BOX, fill: 'red' }) }, pdf.paragraph('Hi')), /\/A-1/, /Transparency/],
  'a highlight': [
    pdf.paragraph([{ text: 'Hi', annotation: textMarkup('highlight', { text: 'Look' }) }]),
    /\/A-1/,
    /Transparency/,
  ],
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
  'deep nesting through a form': [nested(20, pdf.stamp(nested(20))), /\/A-/, /nested more than 28/],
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
