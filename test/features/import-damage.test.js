import { execFileSync } from 'node:child_process'
import test from 'ava'
import fc from 'fast-check'
import { box, paragraph, render, text, warnings } from 'foldpdf'
import { importedPage, importPages, openPdf } from 'foldpdf/import'
import * as mupdf from 'mupdf'
import { PNG } from '../support/fixtures.js'
import {
  assertSame,
  copyOf,
  deflated,
  inPoints,
  latin1,
  onePage,
  opened,
  pdfOf,
  rawPdf,
  refuses,
  sourceText,
  stream,
} from '../support/imports.js'
import { pageTexts } from '../support/readers.js'

const sound = rawPdf(onePage())
const packed = pdfOf(paragraph('Packed'))

const changed = (bytes, ...replacing) => latin1(sourceText(bytes).replace(...replacing))

const saved = (bytes, options) =>
  mupdf.Document.openDocument(bytes, 'application/pdf').saveToBuffer(options).asUint8Array().slice()

const swapped = (_, a, between, b) => b + between + a

for (const [name, [bytes, repair, original = sound]] of Object.entries({
  'shifted offsets': [changed(sound, '\n', '\n% one more line\n'), /cross-references are wrong/],
  'swapped offsets': [changed(sound, /(\d{10})( 00000 n \n5 1\n)(\d{10})/, swapped), /object 4 is not at the offset/],
  'an object left out of the table': [changed(sound, /5 1\n.*\n/, ''), /leave out objects/],
  'a wrong startxref': [changed(sound, /\d+\n%%EOF/, '7\n%%EOF'), /none at the offset 7/],
  'no table and no trailer': [changed(sound, /xref[^]*%%EOF/, '%%EOF'), /found by its type/],
  'a lost stream of cross-references': [changed(packed, /\d+\n%%EOF/, '0\n%%EOF'), /were rebuilt/, packed],
  'a mail header': [changed(sound, /^/, 'Content-Type: application/pdf\n\n'), /31 bytes before the header/],
  'no end marker': [changed(sound, '%%EOF\n', ''), /end marker is missing/],
  'a wrong length': [changed(sound, '/Length 38', '/Length 12'), /object 4 has 38 bytes/],
  'a wrong count': [changed(sound, '/Count 1', '/Count 7'), /miscounts its 1 pages/],
  'a wrong parent': [changed(sound, '/Parent 2', '/Parent 1'), /Page 1 does not name the parent/],
  'a key without a value': [rawPdf(onePage({ page: '/Dur' })), /Object 3 has faulty syntax/],
  'a reference to nothing': [rawPdf(onePage({ page: '/Group 9 0 R' })), /Object 9 is referred to but missing/],
  'a loop of updates': [
    rawPdf(onePage(), { trailer: `/Prev ${sourceText(sound).indexOf('xref')}` }),
    /updates has a loop/,
  ],
  'a loop in the outline': [
    rawPdf({ ...onePage({ catalog: '/Outlines<</First 6 0 R>>' }), 6: '<</Title(A)/Next 6 0 R>>' }),
    /outline has a loop/,
  ],
}))
  test(`a file with ${name} is read, and the repair is listed`, async (t) => {
    t.regex((await opened(bytes)).repairs.join('\n'), repair)
    assertSame(t, await copyOf(bytes), original)
  })

test('the last update counts, also where the table is rebuilt, and an attached PDF does not', async (t) => {
  const update = { 4: stream('BT /F 9 Tf 9 9 Td (Updated) Tj ET'), 6: stream(sourceText(sound)) }
  const updated = rawPdf(update, { before: sourceText(sound) })
  t.deepEqual((await opened(updated)).repairs, [])
  for (const bytes of [updated, changed(updated, '\n', '\n\n\n\n\n\n\n\n\n% shifted\n')])
    t.is(pageTexts(await copyOf(bytes))[0].trim(), 'Updated')
  await refuses(
    t,
    rawPdf({ 4: update[4] }, { before: sourceText(sound) }).subarray(0, sound.length + 40),
    'pdf',
    /truncated/,
  )
})

for (const method of ['rc4-40', 'rc4-128', 'aes-128', 'aes-256'])
  test(`${method} opens with either password, and with no other`, async (t) => {
    const original = pdfOf(paragraph([{ text: 'Secret', link: 'https://example.com/(a)' }]))
    const bytes = saved(original, `encrypt=${method},user-password=grün,owner-password=owner`)
    for (const password of ['grün', 'owner'])
      t.deepEqual(pageTexts(await copyOf(bytes, { password })), pageTexts(original))
    const source = await opened(changed(bytes, /\d+\n%%EOF/, '0\n%%EOF'), { password: 'grün' })
    t.true(source.encrypted)
    t.regex(warnings(inPoints(importPages(source)))[0].message, /encryption is not carried over/)
    t.true(sourceText(render(inPoints(importPages(source)), { compress: false }).right).includes('example.com/\\(a\\)'))
    await refuses(t, bytes, 'password', /needs a password/)
    t.notRegex((await refuses(t, bytes, 'password', /is wrong/, { password: 'hunter2' })).message, /hunter2/)
  })

test('what is no PDF, or not all of one, is refused with the cause', async (t) => {
  await refuses(t, PNG, 'pdf', /not a PDF file: it starts with/)
  await refuses(t, new Uint8Array(), 'pdf', /it is empty/)
  await refuses(t, 'a.pdf', 'argument', /Uint8Array/)
  await refuses(t, sound, 'argument', /no option "pasword"/, { pasword: 'a' })
  t.notRegex((await refuses(t, sound, 'argument', /not a string/, { password: 4711 })).message, /4711/)
  for (const bytes of [sound, packed])
    for (let length = 9; length < bytes.length - 7; length += 13)
      await refuses(t, bytes.subarray(0, length), 'pdf', /truncated/)
  await refuses(t, latin1('%PDF-1.4\n%%EOF'), 'pdf', /no catalog/)
  await refuses(
    t,
    rawPdf({ ...onePage(), 6: '<</Filter/Adobe.PubSec/V 4/R 4>>' }, { trailer: '/Encrypt 6 0 R' }),
    'pdf',
    /Adobe.PubSec/,
  )
})

test('a page tree with a loop, a hole or no leaves is refused', async (t) => {
  const tree = (kids, more) => rawPdf({ ...onePage(), 2: `<</Type/Pages/Kids[${kids}]/Count 1>>`, ...more })
  await refuses(t, tree('3 0 R 2 0 R'), 'pdf', /page tree has a loop/)
  await refuses(t, tree('6 0 R', { 6: '<</Kids[3 0 R 2 0 R]>>' }), 'pdf', /page tree has a loop/)
  await refuses(t, tree('3 0 R 9 0 R'), 'pdf', /page 2 is missing/)
  await refuses(t, tree(''), 'pdf', /no pages/)
})

test('plain objects, which take a short cut, are read as LibPDF reads them', async (t) => {
  const atom = fc.oneof(
    fc.integer().map(String),
    fc.stringMatching(/^[+-]?\d{0,4}\.\d{1,8}$/),
    fc.stringMatching(/^\/([\w+.,*:@!-]|#[2-9A-F][\dA-F]){0,6}$/),
    fc.stringMatching(/^\(([ -'*-[\]-~\x80-\xFF\t\r\n]|\\[nrtbf()\\q\r\n]|\\[0-3]?[0-7]{1,2}|\(a\)|\r\n){0,9}\)$/),
    fc.stringMatching(/^<[\da-fA-F \n]{0,9}>$/),
    fc.constantFrom('true', 'false', 'null', '5 0 R', '5\t0\nR', '7.', '+7', '007', '5 %)\n'),
  )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      atom,
      fc.array(tie('value')).map((items) => `[${items.join(' ')}]`),
      fc.array(tie('value')).map((items) => `<<${items.map((item, at) => `/K${at} ${item}`).join('\r\n')}>>`),
    ),
  }))
  const copy = (source) => copyOf(rawPdf({ ...onePage({ page: '/Trans 6 0 R' }), 6: source }))
  // No object with this key is plain, and an entry that is null counts as absent.
  const slow = '/__proto__ null'
  const property = fc.asyncProperty(value, async (one) => {
    for (const sourceOf of [(more) => `<</A ${one}${more}>>`, (more) => stream('data', `/A ${one}${more}`)])
      t.deepEqual(await copy(sourceOf('')), await copy(sourceOf(slow)))
  })
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 200 })
})

test('a sound file is read without loading LibPDF, which takes longer than the reading', (t) => {
  // ISO 32000-1, 7.5.8: rows of type, offset and generation, each given as its difference from the row above.
  const objects = {
    ...onePage(),
    4: '<</Length 6 0 R>>\r\nstream\r\nBT /F#20 9 Tf ET\r\nendstream',
    6: '16',
    7: '<</Title(\\(\xDCber\\) \\200\xA0) % a comment\n/Author\t<FEFF 042F>/Subject null>>',
  }
  const rows = []
  let text = '%PDF-1.5\n'
  for (const [id, source] of Object.entries(objects)) {
    rows.push([1, text.length >> 8, text.length & 0xff, 0])
    text += `${id} 0 obj\n${source}\nendobj\n`
  }
  const data = rows.flatMap((row, at) => [2, ...row.map((byte, column) => byte - (rows[at - 1]?.[column] ?? 0))])
  const entries = '/Type/XRef/Size 8/Index[1 7]/W[1 2 1]/Root 1 0 R/Info 7 0 R/DecodeParms<</Predictor 12/Columns 4>>'
  text += `8 0 obj\n${deflated(Uint8Array.from(data), entries)}\nendobj\nstartxref\n${text.length}\n%%EOF\n`
  const script = `
    const { right } = await (await import('foldpdf/import')).openPdf((await import('node:fs')).readFileSync(0))
    const loaded = Object.keys((await import('node:module')).createRequire(import.meta.url).cache)
    console.log(JSON.stringify([right.metadata, right.repairs, loaded.some((path) => path.includes('@libpdf'))]))`
  const read = (file) =>
    JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { input: latin1(file) }))
  const metadata = { title: '(Über) •€', author: 'Я' }
  t.deepEqual(read(text), [metadata, [], false])
  t.deepEqual(read(text.replace('/Subject null', '/__proto__ 12')), [metadata, [], true])
})

test('a long chain of objects is copied', async (t) => {
  const chain = Object.fromEntries(
    Array.from({ length: 12_000 }, (_, at) => [6 + at, `<</Next ${at ? 5 + at : 5} 0 R>>`]),
  )
  assertSame(t, await copyOf(rawPdf({ ...onePage({ page: '/Trans 12005 0 R' }), ...chain })), sound)
})

test('bad arguments name their cause', async (t) => {
  const source = await opened(sound)
  for (const [op, pattern] of [
    [importPages(source, { pages: [1, 2] }), /^importPages.* has no page 2\. It has 1\./],
    [importPages(source, { pages: [0] }), /pages\[0\] cannot be 0/],
    [importedPage(source, { page: 2 }), /^importedPage.* has no page 2/],
    [importPages(await openPdf(sound)), /an Either/],
    [importPages(openPdf(sound)), /a Promise/],
    [importPages(sound), /what openPdf gives/],
    [box({}, importPages(source)), /acts on pages/],
  ])
    t.regex(render(inPoints(op)).left.message, pattern)
})

test('a file with changed bytes is read or refused, and never fails in another way', async (t) => {
  const page =
    '/Annots[<</Subtype/Link/Rect[0 0 9 9]/Dest[3 0 R/Fit]>><</Subtype/Widget/Rect[0 0 50 20]/V(a)/DA(/F 9 Tf)>>]'
  const files = [rawPdf(onePage({ page })), packed, saved(sound, 'encrypt=aes-128,owner-password=a')]
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...latin1('0189-. /()<>[]R\xFF'))), {
    minLength: 1,
    maxLength: 4,
  })
  const property = fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
    const bytes = file.slice()
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte
    const { left, right } = await openPdf(bytes)
    const error = left ?? render(inPoints(importPages(right), text('A', { x: 0, y: 9 }), importedPage(right))).left
    if (error && !['pdf', 'password'].includes(error.kind)) throw new Error(error.message, { cause: error.cause })
  })
  await t.notThrowsAsync(
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) }),
  )
})
