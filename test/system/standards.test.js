// PDFBox Preflight judges PDF/A-1b, and the checker in support/conformance judges every standard.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { noteAnnotation } from 'foldpdf/annotations'
import { html } from 'foldpdf/html'
import * as mupdf from 'mupdf'
import { accessibleReport, accessibleReportOptions } from '../../examples/accessible-report.js'
import { eInvoice, eInvoiceOptions } from '../../examples/e-invoice.js'
import { arbPipeline, blankOf, build, law, SEARCH } from '../properties/pipelines.js'
import { BOX, soundDoc } from '../support/archive.js'
import { HARMLESS } from '../support/archive-content.js'
import { FAULTS } from '../support/archive-faults.js'
import { brokenRules, STANDARDS } from '../support/conformance/index.js'
import { times } from '../support/fixtures.js'
import { withNoto } from '../support/noto.js'
import { copiedText, inkDifference, pageTexts, withPages } from '../support/readers.js'
import { checkWithBoth, run, scratchFolder } from './programs.js'

const { addPage, paragraph, rect, render, renderOrThrow } = pdf

const A1 = { standards: ['PDF/A-1b'] }
const violationsOf = (doc, ...standards) => render(doc, { standards }).left?.violations ?? []

function passes(t, doc, options) {
  const bytes = renderOrThrow(doc, options)
  for (const standard of options.standards) t.deepEqual(brokenRules(bytes, standard), [], standard)
  return bytes
}

const PROFILES = '/usr/share/color/icc/ghostscript'
const CMYK = readFileSync(`${PROFILES}/default_cmyk.icc`)

const pfb = readFileSync('/usr/share/fonts/X11/Type1/C059-Roman.pfb')
const afm = readFileSync('/usr/share/fonts/type1/urw-base35/C059-Roman.afm')
const type1 = (metrics, options) => [
  pdf.addFont('F', pfb, { metrics, ...options }),
  paragraph('A café in Łódź', { font: 'F' }),
]

const CONTENT = { ...HARMLESS, 'Type 1': type1(afm), 'a whole Type 1 font': type1(afm, { subset: false }) }

const inks = [
  HARMLESS.paints,
  HARMLESS.images,
  HARMLESS['colour emoji'],
  rect({
    ...BOX,
    fill: { cmyk: [0, 1, 1, 0], overprint: true },
    stroke: { spot: 'Gold', alternate: { cmyk: [0, 0.2, 1, 0] } },
  }),
]

for (const [name, ops] of Object.entries(CONTENT))
  test(`${name}: meets PDF/A-1b, and PDF/A-2a with PDF/UA-1`, (t) => {
    passes(t, soundDoc(ops), A1)
    passes(t, soundDoc(ops), { standards: ['PDF/A-2a', 'PDF/UA-1'] })
  })

for (const [name, [ops, refusers]] of Object.entries(FAULTS)) {
  const allowing = ['PDF/A-1b', 'PDF/A-3u', 'PDF/UA-1'].filter((standard) => !refusers.test(standard))
  if (allowing.length > 0)
    test(`${name}: meets the standards that allow it`, (t) => {
      for (const standard of allowing) passes(t, soundDoc(ops), { standards: [standard] })
    })
}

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

for (const name of ['scripts', 'truetype', 'cff', 'variable fonts', 'variable CFF fonts'])
  test(`${name}: text looks and copies out under a standard as it does without`, async (t) => {
    const [plain, archived] = [[], ['PDF/A-2u']].map((standards) =>
      renderOrThrow(soundDoc(HARMLESS[name]), { standards }),
    )
    t.true(inkDifference(plain, archived) < 0.02)
    t.deepEqual(pageTexts(archived), pageTexts(plain))
    t.is(await copiedText(archived), await copiedText(plain))
  })

test('PDF/A-1 refuses a colour glyph that has transparency', (t) => {
  t.like(violationsOf(soundDoc(withNoto('Emoji'), paragraph('🔮')), 'PDF/A-1b'), [
    { page: 1, hint: 'Use another font for it, or PDF/A-2 or PDF/A-3.' },
  ])
})

const JARS = ['preflight', 'pdfbox2', 'fontbox2', 'xmpbox', 'commons-logging', 'javax.activation', 'jaxb-api']

test('PDFBox Preflight passes each kind of content as PDF/A-1b, and fails a plain file', (t) => {
  const archived = {
    ...Object.fromEntries(Object.entries(CONTENT).map(([name, ops]) => [name, renderOrThrow(soundDoc(ops), A1)])),
    'a CMYK intent': renderOrThrow(soundDoc(inks), { ...A1, outputIntent: CMYK }),
    'the report': renderOrThrow(accessibleReport, { standards: ['PDF/A-1b', 'PDF/UA-1'] }),
  }
  const folder = scratchFolder(t)
  const files = [renderOrThrow(soundDoc(paragraph('Plain')), { compress: false }), ...Object.values(archived)].map(
    (bytes, at) => {
      writeFileSync(join(folder, `${at}.pdf`), bytes)
      return join(folder, `${at}.pdf`)
    },
  )
  const classes = JARS.map((name) => `/usr/share/java/${name}.jar`).join(':')
  const program = 'test/support/conformance/specimens/Preflight.java'
  const [plain, ...verdicts] = run('java', ['-XX:TieredStopAtLevel=1', '-cp', classes, program, ...files])
    .trim()
    .split('\n')
  t.not(plain, 'valid')
  t.deepEqual(
    Object.keys(archived).map((name, at) => `${name}: ${verdicts[at]}`),
    Object.keys(archived).map((name) => `${name}: valid`),
  )
})

test('under a CMYK or a gray output intent, RGB stays legal', (t) => {
  const faded = [
    pdf.withMask({ luminosity: rect({ ...BOX, fill: 'red' }) }, paragraph('Masked')),
    withNoto('Emoji'),
    paragraph('🔮'),
  ]
  const outputIntent = { profile: CMYK, condition: 'SWOP' }
  checkWithBoth(t, passes(t, soundDoc(inks), { ...A1, outputIntent }))
  checkWithBoth(t, passes(t, soundDoc(inks, faded), { standards: ['PDF/A-2b'], outputIntent }))
  passes(t, soundDoc(HARMLESS.paints), { standards: ['PDF/A-2b'], outputIntent: readFileSync(`${PROFILES}/sgray.icc`) })
  t.regex(
    render(soundDoc(noteAnnotation('A', { x: 9, y: 9 })), { ...A1, outputIntent }).left.message,
    /output intent is not RGB/,
  )
})

test('PDF/A-1 refuses ICC profiles of version 4, and JPEG 2000, which PDF/A-2 takes', (t) => {
  const profile = Uint8Array.from(readFileSync(`${PROFILES}/srgb.icc`)).with(8, 4)
  const file = join(scratchFolder(t), 'v4.icc')
  writeFileSync(file, profile)
  const made = (...args) =>
    pdf.image(run('convert', ['-size', '40x40', 'gradient:red-blue', '-depth', '8', ...args], { encoding: 'buffer' }))
  for (const [ops, outputIntent, message] of [
    [[], profile, /output intent has a version after 2/],
    [made('-profile', file, 'jpg:-'), undefined, /ICC profile of a version after 2/],
    [made('jp2:-'), undefined, /JPEG 2000/],
  ]) {
    t.regex(render(soundDoc(ops), { ...A1, outputIntent }).left.message, message)
    passes(t, soundDoc(ops), { standards: ['PDF/A-2b'], outputIntent })
  }
  t.regex(
    violationsOf(soundDoc(made('-colorspace', 'gray', '-alpha', 'on', 'jp2:-')), 'PDF/A-2b')[0].message,
    /unusual channels/,
  )
  t.regex(violationsOf(soundDoc(made('-colorspace', 'cmyk', 'jpg:-')), 'PDF/A-2b')[0].message, /pixels is in CMYK/)
  passes(t, soundDoc(made('-colorspace', 'cmyk', '-profile', `${PROFILES}/default_cmyk.icc`, 'jpg:-')), A1)
})

test("the built-in profile is sRGB: Little CMS takes its colours to the same ones in Ghostscript's", (t) => {
  const [profile] = withPages(renderOrThrow(soundDoc(), A1), (_, file) =>
    file.getTrailer().get('Root', 'OutputIntents', 0, 'DestOutputProfile').readStream().asUint8Array().slice(),
  )
  const own = join(scratchFolder(t), 'own.icc')
  writeFileSync(own, profile)
  const input = Uint8Array.from(
    times(216, (at) => [at % 6, Math.floor(at / 6) % 6, Math.floor(at / 36)].map((step) => 51 * step)).flat(),
  )
  const farthest = (other) => {
    const args = [
      '-size',
      '216x1',
      '-depth',
      '8',
      'rgb:-',
      '-profile',
      own,
      '-profile',
      `${PROFILES}/${other}`,
      'rgb:-',
    ]
    return Math.max(
      ...Array.from(run('convert', args, { input, encoding: 'buffer' }), (level, at) => Math.abs(level - input[at])),
    )
  }
  t.true(farthest('srgb.icc') <= 1)
  t.true(farthest('a98.icc') > 50)
})

test('a Type 1 font whose metrics are not those of its glyphs is refused', (t) => {
  const wrong = Buffer.from(afm.toString('latin1').replace(/WX \d+ ; N A ;/, 'WX 500 ; N A ;'), 'latin1')
  t.regex(violationsOf(soundDoc(type1(wrong)), 'PDF/A-2b')[0].message, /other widths than its glyphs/)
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

const arbStandards = fc
  .tuple(fc.constantFrom(undefined, ...STANDARDS.filter((name) => name.includes('/A-'))), fc.boolean())
  .map(([archive, accessible]) => [archive ?? [], accessible || !archive ? 'PDF/UA-1' : []].flat())

/** Most pipelines use a standard font somewhere, and would only ever be refused. */
const embedded = (items) =>
  JSON.parse(JSON.stringify(items), (key, value) => (key === 'font' && value !== 'CFF' ? 'TrueType' : value))

test('render gives violations, or a file that breaks no rule of its standards', async (t) => {
  let files = 0
  await law([arbPipeline, arbStandards, fc.integer({ min: 0, max: 9 })], ({ page, items }, standards, chance) => {
    // A page of HTML gives its title and its language to a document that has none.
    const described = html('<html lang="en"><title>A test</title></html>')
    const doc = pdf.seq(
      described,
      pdf.setFont('TrueType'),
      build(chance > 0 ? embedded(items) : items).op,
    )(blankOf(page))
    const { left, right } = pdf.render(doc, { standards })
    if (left)
      return assert(
        left.violations?.length > 0 && left.violations.every(({ standard }) => standards.includes(standard)),
        left.message,
      )
    files++
    for (const standard of standards) assert.deepEqual(brokenRules(right, standard), [])
  })(t)
  t.true(files > SEARCH.numRuns / 3, `Only ${files} files were made.`)
})
