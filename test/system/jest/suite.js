// What jest.test.js has Jest run, as it is and as CommonJS, in a project that has the files which it reads.
import { sign as signWith } from 'node:crypto'
import { createReadStream, readFileSync, writeFileSync } from 'node:fs'
import { deserialize, serialize } from 'node:v8'
import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { noteAnnotation } from 'foldpdf/annotations'
import { readCsv, readJson, readXlsx, streamCsv, streamXlsx } from 'foldpdf/data'
import { readMdb } from 'foldpdf/data/mdb'
import { readXls } from 'foldpdf/data/xls'
import { textField } from 'foldpdf/forms'
import { html } from 'foldpdf/html'
import { decodeImage } from 'foldpdf/images'
import { importPages, openPdf } from 'foldpdf/import'
import { findFallbackFonts, findFont, readImage } from 'foldpdf/node'
import { encrypt, sign } from 'foldpdf/secure'
import { fillTemplate, loadTemplate } from 'foldpdf/templates'
import { diffDocs, findText, overlaps } from 'foldpdf/testing'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { documents } from '../../support/everywhere.js'

const file = (name) => readFileSync(`files/${name}`)
const docOf = (...ops) => pdf.seq(ops)(pdf.createDoc())
const pdfOf = (...ops) => pdf.renderOrThrow(docOf(...ops))

const right = (result) => {
  expect(result.left).toBeUndefined()
  return result.right
}

/** For the readers outside. */
const keep = (name, bytes) => {
  expect(bytes).toBeInstanceOf(Uint8Array)
  writeFileSync(`${expect.getState().testPath}.${name}.pdf`, bytes)
}

/** A copy that Node has made, and so is not of the sandbox's classes. */
const foreign = (value) => deserialize(serialize(value))

const all = async (batches) => {
  const parts = []
  for await (const batch of batches) parts.push(...batch)
  return parts
}

test("fonts, images, markup, drawings and data give Node's bytes", async () => {
  const { files, inNode } = JSON.parse(file('documents.json'))
  const made = await documents(files)
  expect(Object.keys(inNode).filter((name) => made[name] !== inNode[name])).toStrictEqual([])
})

test('Buffers are taken wherever bytes are', async () => {
  const pictures = [await readImage('files/picture.png'), await decodeImage(file('picture.webp'))].map(right)
  expect(pictures.map(({ width, height }) => `${width}×${height}`)).toStrictEqual(['40×20', '40×20'])
  const bytes = pdfOf(
    ['woff2', 'woff', 'ttf'].map((kind) => [
      pdf.addFont(kind, file(`font.${kind}`)),
      pdf.paragraph(kind, { font: kind }),
    ]),
    right(findFont('DejaVu Sans', { folders: ['files'] })),
    right(findFallbackFonts('Журнал', { folders: ['files'] })),
    pdf.paragraph('Журнал'),
    [...pictures, file('picture.png')].map((picture) => pdf.image(picture, { background: 'white' })),
    html(Buffer.from('<p>Café <img src="a.png">'), { resolveImage: () => file('picture.png') }),
    fillTemplate(right(loadTemplate(Buffer.from('title;T;20;200;120;210;times;16;1'))), { title: 'Ticket' }),
    pdf.attach('a.txt', Buffer.from('a')),
    pdf.attach('b.txt', 'b'),
    textField('name', { font: 'ttf' }),
    noteAnnotation('Note'),
  )
  keep('buffers', bytes)
})

test('every reader of data gives records that are strictly equal to literals', async () => {
  const records = [{ item: 'lamp', price: 42 }]
  const found = [
    right(readCsv(file('data.csv'))),
    right(readJson(Buffer.from(JSON.stringify(records)))),
    right(readXlsx(file('data.xlsx'))),
    right(readXls(file('data.xls'))),
    await all(streamCsv(createReadStream('files/data.csv'))),
    await all(streamXlsx(file('data.xlsx'))),
  ]
  expect(found).toStrictEqual(found.map(() => records))
  expect(right(readMdb(file('data.mdb'), { table: 'Fruit' }))[1]).toMatchObject({ Fruit: 'Apricot', Sugar: 8 })
})

test.each(['aes-256', 'aes-128'])('a file is encrypted with %s, and imported again', async (algorithm) => {
  const locked = pdfOf(encrypt({ userPassword: 'sésame', algorithm }), pdf.paragraph('Secret'))
  expect((await openPdf(locked)).left.kind).toBe('password')
  keep(algorithm, pdfOf(importPages(right(await openPdf(Buffer.from(locked), { password: 'sésame' })))))
})

test('a file is signed with a key file, and by a signer', async () => {
  let bytes = Buffer.from(pdfOf(pdf.paragraph('Signed')))
  for (const name of ['rsa', 'ec']) {
    const signer = { certificates: file(`${name}.pem`), sign: (data) => signWith('sha256', data, file(`${name}.key`)) }
    for (const key of [{ pkcs12: file(`${name}.p12`), password: 'sesame' }, { signer }])
      bytes = right(await sign(bytes, { ...key, time: foreign(new Date(0)) }))
  }
  keep('signed', bytes)
  expect((await sign(bytes, { pkcs12: file('ec.p12'), password: 'wrong' })).left.kind).toBe('password')
})

test('errors have their messages', async () => {
  const failing = (op) => () => pdfOf(op)
  expect(failing(pdf.paragraph('Ж'))).toThrow(Error)
  expect(failing(pdf.paragraph('Ж'))).toThrow(/no glyph for "Ж"/)
  expect(failing(pdf.image(file('picture.png').subarray(0, 60)))).toThrow(/PNG is truncated/)
  expect(failing(pdf.withDoc(() => file('absent')))).toThrow(/Your function threw: ENOENT/)
  expect(failing(pdf.setFontSize(foreign(new Date(0))))).toThrow(/a Date/)
  expect(failing(pdf.addFont('A', foreign(new ArrayBuffer(1))))).toThrow(/an ArrayBuffer/)
  expect((await readImage('files/absent')).left.message).toMatch(/cannot be read \(ENOENT/)
  await expect(all(pdf.renderStream(docOf(), [pdf.paragraph('Ж')]))).rejects.toThrow(/no glyph/)
})

test("what is handed out suits Jest's matchers", async () => {
  const doc = docOf(pdf.setMetadata(foreign({ title: 'Lamps', created: new Date(0) })), pdf.paragraph('Desk lamp'))
  const made = [pdf.contentOps(doc), findText(foreign(/lamp/))(doc), pdf.cursor(doc), pdf.warnings(doc), overlaps(doc)]
  expect(made).toEqual(JSON.parse(JSON.stringify(made)))
  for (const list of [made[0], made[1], made[3], made[4]]) expect(list).toBeInstanceOf(Array)
  expect(made[1]).toStrictEqual(JSON.parse(JSON.stringify(made[1])))
  expect(pdf.render(doc)).toStrictEqual({ _tag: 'Right', right: Uint8Array.from(pdf.renderOrThrow(doc)) })
  expect(openPdf(pdf.renderOrThrow(doc))).toBeInstanceOf(Promise)
  const stream = pdf.renderStream(doc, [])
  expect(stream).toBeInstanceOf(ReadableStream)
  expect((await stream.getReader().read()).value).toBeInstanceOf(Uint8Array)
  expect(diffDocs(doc, docOf(pdf.paragraph('Desk fan')))).toMatch(/^\+.*Desk fan/m)
})

test('generated documents render', () => {
  const generators = arbitraries()
  const renders = (sample) => pdf.render(generators.docOf(sample))._tag === 'Right'
  fc.assert(fc.property(generators.pipeline, renders), { seed: 1, numRuns: 3 })
})
