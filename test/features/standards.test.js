// A file that claims a standard is read by the checker in support/conformance, which shares no code with foldpdf.
import test from 'ava'
import * as pdf from 'foldpdf'
import { BOX, sound, soundDoc } from '../support/archive.js'
import { FAULTS } from '../support/archive-faults.js'
import { brokenRules } from '../support/conformance/index.js'
import { FONTS, PNG, times } from '../support/fixtures.js'
import { dictionaries, pageTexts } from '../support/readers.js'

const { addPage, paragraph, rect, render, renderOrThrow } = pdf

const violationsOf = (doc, ...standards) => render(doc, { standards }).left?.violations ?? []

test('a file claims nothing unless it is asked to', (t) => {
  for (const options of [{}, { standards: [] }, { tagged: true }])
    t.notRegex(dictionaries(renderOrThrow(sound, options)).join(), /Metadata|OutputIntent/)
})

for (const [name, [ops, refusers, message, page = 2]] of Object.entries(FAULTS))
  test(`${name}: is refused by just the standards that forbid it`, (t) => {
    const doc = soundDoc(addPage(), addPage(), ops)
    for (const standard of ['PDF/A-1b', 'PDF/A-2u', 'PDF/A-3a', 'PDF/UA-1'])
      if (!refusers.test(standard)) t.is(render(doc, { standards: [standard] }).left, undefined)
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
  const doc = soundDoc(paragraph('Hi', { color: '#0008', letterSpacing: 1 }), addPage(), paragraph('End'))
  const [plain, archived] = [{}, { standards: ['PDF/A-2b'] }].map((options) => renderOrThrow(doc, options))
  t.is(violationsOf(doc, 'PDF/A-1b').length, 1)
  t.deepEqual(renderOrThrow(doc), plain)
  t.deepEqual(renderOrThrow(doc, { standards: ['PDF/A-2b'] }), archived)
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

const ACCESSIBLE = ['PDF/A-2a', 'PDF/UA-1']

const passes = (t, doc) => {
  const bytes = renderOrThrow(doc, { standards: ACCESSIBLE })
  for (const standard of ACCESSIBLE) t.deepEqual(brokenRules(bytes, standard), [])
  return bytes
}

test('the levels of headings are judged in the order of reading, and not in that of the pages', (t) => {
  const [title, long] = [(level) => pdf.heading('A', { level }), paragraph('word '.repeat(300))]
  passes(t, soundDoc(title(1), pdf.grid([[title(2), long, title(3)], title(1)])))
  const skipping = soundDoc(title(1), pdf.grid([[title(2), long, title(1)], title(3)]))
  t.like(violationsOf(skipping, ...ACCESSIBLE), [{ page: 1, hint: 'Give it level 2.' }])
})

test('the sign of an icon font is allowed with alt text or as decoration', (t) => {
  const icon = '\uEF00'
  const doc = soundDoc(
    pdf.setFooter(() => paragraph(`${icon}Foot`)),
    pdf.write('Call '),
    pdf.withRole({ role: 'span', alt: 'Phone' }, pdf.write(icon)),
    pdf.withRole({ role: 'figure', alt: 'Map' }, paragraph(icon)),
    pdf.withRole('artifact', pdf.stamp(paragraph(icon))),
  )
  t.is(pageTexts(passes(t, doc))[0].replace(/\s/g, ''), 'CallPhoneMapFoot')
})

test('code is refused with a remedy that works', (t) => {
  const code = pdf.preformatted('a')
  t.regex(violationsOf(soundDoc(code), ...ACCESSIBLE)[0].hint, /addFont\('Courier', bytes\)/)
  passes(t, soundDoc(pdf.addFont('Courier', FONTS.serif), code))
})
