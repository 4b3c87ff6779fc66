// A file that claims a standard is read by the checker in support/conformance, which shares no code with foldpdf.
import test from 'ava'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { fileAnnotation, noteAnnotation, shapeAnnotation, textMarkup } from 'foldpdf/annotations'
import { pushButton, textField } from 'foldpdf/forms'
import { encrypt } from 'foldpdf/secure'
import * as mupdf from 'mupdf'
import { accessibleReport, accessibleReportOptions } from '../../examples/accessible-report.js'
import { eInvoice, eInvoiceOptions } from '../../examples/e-invoice.js'
import { BOX, HARMLESS, scripts, sound, soundDoc } from '../support/archive.js'
import { brokenRules, STANDARDS } from '../support/conformance/index.js'
import { FONTS, PNG, times } from '../support/fixtures.js'
import { withNoto } from '../support/noto.js'
import { copiedText, dictionaries, inkDifference, pageTexts, picture } from '../support/readers.js'

const { addPage, paragraph, rect, render, renderOrThrow } = pdf

function passes(t, doc, options) {
  const bytes = renderOrThrow(doc, options)
  for (const standard of options.standards) t.deepEqual(brokenRules(bytes, standard), [], standard)
  return bytes
}

const violationsOf = (doc, ...standards) => render(doc, { standards }).left?.violations ?? []

for (const [name, ops] of Object.entries(HARMLESS))
  test(`${name}: meets PDF/A-1b, and PDF/A-2a with PDF/UA-1`, (t) => {
    passes(t, soundDoc(ops), { standards: ['PDF/A-1b'] })
    passes(t, soundDoc(ops), { standards: ['PDF/A-2a', 'PDF/UA-1'] })
  })

test('each standard is met alone, and PDF/UA-1 with each part of PDF/A', (t) => {
  const doc = soundDoc(HARMLESS['a book'])
  for (const standard of STANDARDS) passes(t, doc, { standards: [standard] })
  for (const other of ['PDF/A-1b', 'PDF/A-3b']) passes(t, doc, { standards: ['PDF/UA-1', other], compress: false })
})

test('the examples meet their standards, and warn of nothing', (t) => {
  passes(t, accessibleReport, accessibleReportOptions)
  passes(t, eInvoice, eInvoiceOptions)
  t.deepEqual([accessibleReport, eInvoice].flatMap(pdf.warnings), [])
})

test('a file claims nothing unless it is asked to', (t) => {
  for (const options of [{}, { standards: [] }, { tagged: true }])
    t.notRegex(dictionaries(renderOrThrow(sound, options)).join(), /Metadata|OutputIntent/)
})

const nested = (depth) => (depth === 0 ? paragraph('Deep') : pdf.withTransform({ rotate: 1 }, nested(depth - 1)))
const spot = (alternate) => ({ spot: 'Brand', alternate })
const cmyk = { cmyk: [0, 1, 1, 0] }
const csv = new TextEncoder().encode('a,b')
const deep = encode({ width: 1, height: 1, depth: 16, channels: 1, data: Uint16Array.of(9) })

/** What is on page 2, the standards that refuse it, and the message. */
const FAULTS = {
  'a standard font': [paragraph('Hi', { font: 'Helvetica' }), /./, /Helvetica is not embedded.*addFont/],
  'a font that is left out': [
    [pdf.addFont('F', FONTS.serif, { embed: false }), paragraph('Hi', { font: 'F' })],
    /./,
    /not embedded/,
  ],
  'a standard font in a footer': [pdf.setFooter(() => paragraph('Hi', { font: 'Times' })), /./, /Times-Roman is not/],
  'a standard font in a field': [textField('a', { label: 'A', font: 'Courier' }), /./, /Courier is not embedded/],
  'a whole CFF font': [
    [pdf.addFont('F', FONTS.cff, { subset: false }), paragraph('Hi', { font: 'F' })],
    /A-1/,
    /embedded whole/,
    null,
  ],
  'private use': [paragraph('\uEF00'), /a$/, /U\+EF00 is for private use/],
  'a translucent colour': [rect({ ...BOX, fill: 'rgb(0 0 0 / 50%)' }), /A-1/, /Transparency/],
  'a translucent tile': [
    rect({ ...BOX, fill: { pattern: rect({ ...BOX, fill: '#0008' }), width: 90, height: 90 } }),
    /A-1/,
    /Transparency/,
  ],
  'a fading gradient': [
    rect({ ...BOX, fill: { gradient: 'linear', stops: ['red', 'transparent'] } }),
    /A-1/,
    /Transparency/,
  ],
  'a blend mode': [pdf.withBlend('multiply', paragraph('Hi')), /A-1/, /Transparency/],
  'a mask': [pdf.withMask({ alpha: rect({ ...BOX, fill: 'red' }) }, paragraph('Hi')), /A-1/, /Transparency/],
  'a highlight': [
    paragraph([{ text: 'Hi', annotation: textMarkup('highlight', { text: 'Look' }) }]),
    /A-1/,
    /Transparency/,
  ],
  'a translucent emoji': [[withNoto('Emoji'), paragraph('🔮')], /A-1/, /draws "🔮" with transparency/],
  'an image with alpha': [pdf.image(PNG, { alt: 'A' }), /A-1/, /40 × 20 pixels has transparency.*background/],
  'an image of 16 bits': [pdf.image(deep, { alt: 'A' }), /A-1/, /16 bits needs PDF 1.5/],
  'a CMYK colour': [paragraph('Hi', { color: cmyk }), /\/A-/, /CMYK.*outputIntent/],
  'a CMYK gradient': [rect({ ...BOX, fill: { gradient: 'linear', stops: [cmyk, 'white'] } }), /\/A-/, /CMYK/],
  'a CMYK alternate': [rect({ ...BOX, fill: spot(cmyk) }), /\/A-/, /CMYK/],
  'a spot colour of two looks': [rect({ ...BOX, fill: spot('red'), stroke: spot('blue') }), /A-[23]/, /two different/],
  'a long name': [rect({ ...BOX, fill: { spot: 'é'.repeat(64), alternate: 'red' } }), /\/A-/, /127 bytes/, null],
  'a long text': [pdf.linkArea(`https://example.com/${'a'.repeat(40_000)}`, BOX), /A-[23]/, /limit is 32767/],
  'a far coordinate': [pdf.line([0, 0], [40_000.5, 9]), /A-1/, /beyond ±32767/],
  'deep nesting': [nested(30), /\/A-/, /nested more than 28/],
  'a layer': [pdf.withLayer({ name: 'L' }, paragraph('Hi')), /A-1/, /A layer needs PDF 1.5/],
  'a layer for paper': [pdf.withLayer({ name: 'L', only: 'print' }, paragraph('Hi')), /./, /layer/, null],
  'a polygon': [shapeAnnotation('polygon', [[9, 9], [50, 9], [9, 50]], { text: 'A' }), /A-1/, /polygon/], // prettier-ignore
  'a note that does not print': [noteAnnotation('A', { x: 9, y: 9, flags: ['noPrint'] }), /\/A-/, /is hidden/],
  'a comment without text': [shapeAnnotation('line', [[9, 9], [50, 9]]), /UA/, /no text that describes/], // prettier-ignore
  'a button': [pushButton('go', 'Go', { link: 'https://example.com' }), /\/A-/, /field "go" has an action/],
  'a launch action': [pdf.linkArea({ launch: 'notes.txt' }, BOX), /\/A-/, /action Launch/],
  'a field without a label': [textField('a'), /UA/, /has no label/],
  'an attachment': [pdf.attach('ü.csv', csv), /A-[12]/, /"ü.csv" is attached.*PDF\/A-3/, null],
  'a file annotation': [fileAnnotation('a.csv', csv, { x: 9, y: 9 }), /A-[12]/, /"a.csv" is attached/],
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

for (const [name, [ops, refusers, message, page = 2]] of Object.entries(FAULTS))
  test(`${name}: is refused by just the standards that forbid it`, (t) => {
    const doc = soundDoc(addPage(), addPage(), ops)
    for (const standard of ['PDF/A-1b', 'PDF/A-2u', 'PDF/A-3a', 'PDF/UA-1'])
      if (!refusers.test(standard)) passes(t, doc, { standards: [standard] })
      else {
        const found = violationsOf(doc, standard).find((one) => message.test(one.message))
        t.like(found ?? {}, { standard, ...(page && { page }) }, render(doc, { standards: [standard] }).left?.message)
      }
  })

test('all violations come at once, each with its standard, its page and its remedy', (t) => {
  const faded = pdf.withOpacity(0.5, rect({ ...BOX, fill: 'red' }))
  const doc = pdf.pipe(
    pdf.createDoc(),
    pdf.seq(paragraph('One'), addPage(), faded, addPage(), faded, paragraph('Three')),
  )
  const error = render(doc, { standards: ['PDF/UA-1', 'PDF/A-1b'] }).left
  t.like(error, { kind: 'standard', op: 'render' })
  t.deepEqual(
    error.violations.map(({ standard, page, message }) =>
      [page, standard, /Helvetica|Transparency|language|title/.exec(message)[0]].join(' ').trim(),
    ),
    [
      'PDF/UA-1 language',
      'PDF/UA-1 title',
      '1 PDF/A-1b Helvetica',
      '1 PDF/UA-1 Helvetica',
      '2 PDF/A-1b Transparency',
      '3 PDF/A-1b Helvetica',
      '3 PDF/UA-1 Helvetica',
      '3 PDF/A-1b Transparency',
    ],
  )
  t.true(error.violations.every(({ message, hint }) => hint.length > 10 && message.endsWith(hint)))
  t.regex(error.message, /PDF\/A-1b, pages 2, 3: Transparency/)
})

test('pages that were written before are judged again, and do not keep what a standard changed', (t) => {
  const doc = soundDoc(scripts, paragraph('Hi', { color: '#0008' }), addPage(), paragraph('End'))
  const [plain, archived] = [{}, { standards: ['PDF/A-2b'] }].map((options) => renderOrThrow(doc, options))
  t.is(violationsOf(doc, 'PDF/A-1b').length, 1)
  t.deepEqual(renderOrThrow(doc), plain)
  t.deepEqual(renderOrThrow(doc, { standards: ['PDF/A-2b'] }), archived)
})

for (const name of ['scripts', 'truetype', 'cff', 'variable fonts', 'variable CFF fonts'])
  test(`${name}: text looks and copies out under a standard as it does without`, async (t) => {
    const [plain, archived] = [[], ['PDF/A-2u']].map((standards) =>
      renderOrThrow(soundDoc(HARMLESS[name]), { standards }),
    )
    t.true(inkDifference(plain, archived) < 0.02)
    t.deepEqual(pageTexts(archived), pageTexts(plain))
    t.is(await copiedText(archived), await copiedText(plain))
  })

test('the built-in profile is sRGB: colours come out as they were given', (t) => {
  const colors = [[255, 0, 0], [0, 160, 80], [30, 60, 200], [128, 128, 128]] // prettier-ignore
  const doc = soundDoc(colors.map((rgb, at) => rect({ ...BOX, y: 50 * at, fill: `rgb(${rgb})` })))
  const { at } = picture(renderOrThrow(doc, { standards: ['PDF/A-2b'] }))
  colors.forEach((rgb, row) =>
    t.true(at(60, 50 * row + 9).every((level, channel) => Math.abs(level - rgb[channel]) <= 1)),
  )
})

test('PDF/A-1 has no array that is too long, with 8,200 pages and anchors', (t) => {
  const doc = soundDoc(
    times(8200, (at) => [addPage(), pdf.anchor(`a${at}`)]),
    pdf.linkArea('#a0', BOX),
  )
  const file = Buffer.from(renderOrThrow(doc, { standards: ['PDF/A-1b'] }))
  const longest = Math.max(
    ...file
      .toString('latin1')
      .match(/\/(Kids|Names) \[.*/g)
      .map((list) => list.split(' 0 R').length),
  )
  t.true(longest <= 8191)
  const read = mupdf.Document.openDocument(file, 'application/pdf')
  t.deepEqual(
    [read.countPages(), read.resolveLink('#nameddest=a8199'), read.resolveLink('#nameddest=a5000')],
    [8200, 8199, 5000],
  )
})

test('PDF/A-1 refuses a dictionary or an array of the structure that is too long', (t) => {
  const spots = times(4100, (at) => rect({ ...BOX, fill: { spot: `Ink ${at}`, alternate: 'red' } }))
  t.regex(violationsOf(soundDoc(spots), 'PDF/A-1b')[0].message, /"ColorSpace" has 4100 entries/)
  const lines = times(8200, () => paragraph('a'))
  t.regex(violationsOf(soundDoc(lines), 'PDF/A-1b', 'PDF/UA-1')[0].message, /"K" has 8200 entries/)
})

test('a stream meets a standard, and one that falls short errors before its trailer', async (t) => {
  const options = { standards: ['PDF/A-3a', 'PDF/UA-1'] }
  const steps = times(30, (at) => [addPage(), paragraph(`Page ${at}`)])
  const whole = Buffer.from(await new Response(pdf.renderStream(sound, steps, options)).arrayBuffer())
  t.deepEqual(
    options.standards.flatMap((standard) => brokenRules(whole, standard)),
    [],
  )

  const chunks = []
  const error = await t.throwsAsync(async () => {
    for await (const chunk of pdf.renderStream(sound, [...steps, paragraph('End', { font: 'Times' })], options))
      chunks.push(chunk)
  })
  t.like(error, { kind: 'standard', op: 'renderStream', violations: [{ page: 30 }, { page: 30 }] })
  t.regex(Buffer.concat(chunks).toString('latin1'), /^%PDF/)
  t.notRegex(Buffer.concat(chunks).toString('latin1'), /%%EOF|startxref|pdfaid/)
})

test('options that exclude each other are errors', (t) => {
  for (const [options, kind, message] of [
    [{ standards: ['PDF/A-1b', 'PDF/A-3b'] }, 'argument', /PDF\/A-1b and PDF\/A-3b exclude each other/],
    [{ standards: ['PDF/A-2b', 'PDF/A-2a'] }, 'argument', /exclude each other.*level a includes u/],
    [{ standards: ['PDF/UA-1'], tagged: false }, 'argument', /tagged: false/],
    [{ standards: ['PDF/A-2b'], maxVersion: '1.4' }, 'version', /PDF\/A-2b needs PDF 1.7/],
    [{ standards: ['PDF/A-4'] }, 'argument', /standards\[0\] cannot be "PDF\/A-4"/],
    [{ standards: 'PDF/A-2b' }, 'argument', /Give an array/],
    [{ standards: ['PDF/A-2b'], outputIntent: PNG }, 'argument', /no ICC profile/],
  ]) {
    const { left } = render(sound, options)
    t.is(left.kind, kind)
    t.regex(left.message, message)
  }
})
