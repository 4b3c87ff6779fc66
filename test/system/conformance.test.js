// The checker in test/support/conformance judges foldpdf's files, so it is judged here, on files that others wrote.
import test from 'ava'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { printWithChromium } from '../../scripts/chromium.js'
import { brokenRules, checkedRules, STANDARDS, structureOf } from '../support/conformance/index.js'
import { BREACHES } from '../support/conformance/specimens/breaches.js'
import { VARIANTS } from '../support/conformance/specimens/variants.js'
import { draw, set, specimen } from '../support/conformance/specimens/write.js'
import { run, scratchFolder } from './programs.js'

const corpusFile = (path) => readFileSync(`../shared/corpus/${path}`)
const idsOf = (bytes, standard) => brokenRules(bytes, standard).map(({ rule }) => rule)

const TOO_MANY_OBJECTS = 'over 8,388,607 objects are more than MuPDF opens'

/** Each of veraPDF's profiles, the column of BREACHES that goes with it, and its rules that are not checked. */
const PROFILES = {
  'PDF/A-1b': { name: 'PDFA-1B', column: 0, unchecked: { '6.1.12-7': TOO_MANY_OBJECTS } },
  'PDF/A-2a': { name: 'PDFA-2A', column: 1, unchecked: { '6.1.13-7': TOO_MANY_OBJECTS } },
  'PDF/A-3a': { name: 'PDFA-3A', column: 1, unchecked: { '6.1.13-7': TOO_MANY_OBJECTS } },
  'PDF/UA-1': { name: 'PDFUA-1', column: 2, unchecked: {} },
}

for (const [standard, { name, column, unchecked }] of Object.entries(PROFILES)) {
  const checked = checkedRules(standard)
  const breaches = BREACHES.filter((row) => checked.includes(row[column]))

  test(`${standard}: every rule of the profile is checked or excused, and no number is made up`, (t) => {
    const profile = corpusFile(`rules/${name}.xml`).toString()
    const ids = [...profile.matchAll(/<id [^>]*clause="(.+?)" testNumber="(\d+)"/g)].map(
      ([, clause, number]) => `${clause}-${number}`,
    )
    t.deepEqual([...checked.filter((id) => !id.startsWith('ISO32000:')), ...Object.keys(unchecked)].sort(), ids.sort())
  })

  test(`${standard}: every rule that is checked is found in a file that breaks it`, (t) => {
    t.deepEqual(
      checked.filter((id) => !breaches.some((row) => row[column] === id)),
      [],
    )
    const missed = breaches.filter((row) => !idsOf(specimen(standard, row.slice(3)), standard).includes(row[column]))
    t.deepEqual(
      missed.map((row) => row[column]),
      [],
    )
  })
}

test('no breach names a rule that is never tried', (t) => {
  const tried = (id, column) =>
    Object.entries(PROFILES).some(([standard, one]) => one.column === column && checkedRules(standard).includes(id))
  t.deepEqual(
    BREACHES.flatMap((row) => row.slice(0, 3).filter((id, column) => id && !tried(id, column))),
    [],
  )
})

for (const standard of STANDARDS)
  test(`${standard}: the sound file passes`, (t) => t.deepEqual(brokenRules(specimen(standard), standard), []))

for (const [name, [standards, ...changes]] of Object.entries(VARIANTS))
  test(`no false alarm for ${name}`, (t) => {
    for (const standard of standards) t.deepEqual(brokenRules(specimen(standard, changes), standard), [], standard)
  })

test('level b asks for neither text nor tags, and level u for text alone', (t) => {
  const changes = [set('cff', '/ToUnicode null'), set('catalog', '/MarkInfo null')]
  const expected = { b: [], u: ['6.2.11.7.2-1'], a: ['6.2.11.7.2-1', '6.7.2.2-1'] }
  for (const standard of STANDARDS.filter((one) => /A-[23]/.test(one)))
    t.deepEqual(idsOf(specimen(standard, changes), standard), expected[standard.at(-1)])
})

test('a message says where the fault is', (t) => {
  t.deepEqual(brokenRules(specimen('PDF/A-2b', draw('shine')), 'PDF/A-2b'), [
    { rule: '6.2.2-1', message: 'An operator is unknown: shine in page 1' },
  ])
})

test('structureOf gives types, attributes, texts and annotations', (t) => {
  const [{ type, kids }] = structureOf(specimen('PDF/UA-1'))
  const element = (type, kids, more) => ({ type, role: type, attributes: {}, kids, ...more })
  t.is(type, 'Document')
  t.deepEqual(kids.slice(0, 4), [
    element('H1', [{ text: 'Hi', page: 1, mcid: 0 }]),
    element('Prose', [{ text: 'Hi!', page: 1, mcid: 1 }], { role: 'P', lang: 'en-GB' }),
    element('Figure', [{ text: '', page: 1, mcid: 0 }], { alt: 'A square' }),
    element('Link', [{ object: 'Link', page: 1 }]),
  ])
  const firstCells = kids.find((kid) => kid.type === 'Table').kids.map((group) => group.kids[0].kids[0].attributes)
  t.deepEqual(firstCells, [{ Scope: 'Column', ColSpan: 2 }, { RowSpan: 2 }])
})

test("Ghostscript's PDF/A-1b passes, and pdfTeX's Type 1 fonts raise no alarm", (t) => {
  t.deepEqual(brokenRules(corpusFile('pdf/crazyones-pdfa.pdf'), 'PDF/A-1b'), [])
  t.deepEqual(idsOf(corpusFile('pdf/minimal-document.pdf'), 'PDF/A-2u'), ['6.2.4.3-4', '6.6.2.1-1', '6.6.4-1'])
})

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Tea</title>
<h1>Tea</h1><p>Green, <span lang="fr">noir</span> or white.</p><h2>Prices</h2>
<table><thead><tr><th colspan="2">Kind</th></tr></thead><tbody>
<tr><th rowspan="2" scope="row">Green</th><td>3</td></tr><tr><td>4</td></tr></tbody></table>
<p style="break-before: page">More</p>`

test("Chromium's tagged output lacks only the XMP of PDF/UA", (t) => {
  const folder = scratchFolder(t)
  writeFileSync(join(folder, 'page.html'), PAGE)
  printWithChromium(folder, 'page.html', 'page.pdf')
  const bytes = readFileSync(join(folder, 'page.pdf'))
  const textOf = ({ text, kids }) => text ?? kids.map(textOf).join('')
  t.deepEqual(idsOf(bytes, 'PDF/UA-1'), ['7.1-8', '5-1', '7.1-9'])
  t.is(structureOf(bytes).map(textOf).join(''), 'TeaGreen, noir or white.PricesKindGreen34More')
})

const JARS = ['preflight', 'pdfbox2', 'fontbox2', 'xmpbox', 'commons-logging', 'javax.activation', 'jaxb-api']

/** The rules of PDF/A-1 whose breaches PDFBox 2 lets through. For these the profile is the only witness. */
const UNSEEN_BY_PDFBOX = `6.1.12-2 6.2.3.2-1 6.2.4-4 6.3.2-1 6.3.2-3 6.3.2-7 6.3.5-2 6.6.2-2 6.7.8-3
  6.7.8-6 6.7.8-7 6.7.8-10 6.7.8-16`.split(/\s+/)

test('PDFBox Preflight passes the sound PDF/A-1b file, and refuses the spoiled ones', (t) => {
  const folder = scratchFolder(t)
  const breaches = BREACHES.filter(([id]) => /^\d/.test(id))
  const files = [[], ...breaches.map((row) => row.slice(3))].map((changes, i) => {
    writeFileSync(join(folder, `${i}.pdf`), specimen('PDF/A-1b', changes))
    return join(folder, `${i}.pdf`)
  })
  const classes = JARS.map((name) => `/usr/share/java/${name}.jar`).join(':')
  const program = 'test/support/conformance/specimens/Preflight.java'
  const [sound, ...verdicts] = run('java', ['-XX:TieredStopAtLevel=1', '-cp', classes, program, ...files])
    .trim()
    .split('\n')
  const refused = new Set(breaches.filter((_, i) => verdicts[i] !== 'valid').map(([id]) => id))
  t.is(sound, 'valid')
  t.is(verdicts.length, breaches.length)
  t.deepEqual(
    breaches.map(([id]) => id).filter((id) => !refused.has(id) && !UNSEEN_BY_PDFBOX.includes(id)),
    [],
  )
})
