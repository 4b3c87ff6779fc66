// Encryption and signatures together with attachments, XMP, forms and the standards.
import test from 'ava'
import * as pdf from 'foldpdf'
import { fileAnnotation, noteAnnotation } from 'foldpdf/annotations'
import { comboBox, signatureField, textField } from 'foldpdf/forms'
import { encrypt, sign } from 'foldpdf/secure'
import { demoKey } from '../../examples/demo-key.js'
import { brokenRules, STANDARDS } from '../support/conformance/index.js'
import { FONTS } from '../support/fixtures.js'
import { readText } from '../support/readers.js'
import { latin1, resaved, signaturesOf, withUnlocked } from '../support/secure.js'

const key = { ...(await demoKey()), time: new Date('2026-03-01T09:30:00Z') }
const docOf = (...ops) =>
  pdf.pipe(
    pdf.createDoc({ lang: 'en' }),
    pdf.seq(pdf.addFont('Sans', FONTS.sans), pdf.setFont('Sans'), pdf.setMetadata({ title: 'Secret title' }), ops),
  )

async function signed(bytes, options) {
  const { left, right } = await sign(bytes, { ...key, ...options })
  if (left) throw new Error(left.message)
  return right
}

const validity = (bytes) => signaturesOf(bytes).map(({ isValid }) => isValid)
const data = new TextEncoder().encode('Secret data')
const buyer = signatureField('parties.buyer', { label: 'Buyer', width: 70 })

for (const algorithm of ['aes-256', 'aes-128'])
  for (const compress of [true, false])
    test(`${algorithm} covers attachments, XMP, notes and fields, also when signed (compress ${compress})`, async (t) => {
      const doc = docOf(
        encrypt({ userPassword: 'u', algorithm }),
        pdf.setMetadata({ xmp: '<rdf:Description xmlns:job="https://example.com/job/" job:Name="Secret job"/>' }),
        pdf.attach('Secret.txt', data, { mimeType: 'text/plain' }),
        fileAnnotation('Secret2.txt', data, { x: 190, y: 60 }),
        noteAnnotation('Secret note', { x: 190, y: 40 }),
        textField('name', { value: 'Secret Łódź' }),
        comboBox('land', ['Secret land', 'Other'], { value: 'Secret land' }),
        buyer,
      )
      const original = pdf.renderOrThrow(doc, { compress, tagged: true })
      const after = await signed(original, { pdfPassword: 'u', field: 'parties.buyer' })
      t.deepEqual(validity(after), [true])
      for (const bytes of [original, after]) {
        t.notRegex(latin1(bytes), /Secret/)
        await withUnlocked(bytes, 'u', async (file) => {
          const fields = await file.getFieldObjects()
          const annotations = await (await file.getPage(1)).getAnnotations()
          t.is(latin1((await file.getAttachments())['Secret.txt'].content), 'Secret data')
          t.is(latin1(annotations.find((one) => one.file).file.content), 'Secret data')
          t.true(annotations.some((one) => one.contentsObj.str === 'Secret note'))
          t.regex((await file.getMetadata()).metadata.getRaw(), /Secret job/)
          t.deepEqual([fields.name[0].value, fields.land[0].value], ['Secret Łódź', 'Secret land'])
        })
      }
    })

test('a signatureField shows the signature, and turns with a transform', async (t) => {
  const turned = pdf.withTransform({ rotate: 90 }, signatureField('side', { x: 100, y: 150, width: 70 }))
  const once = await signed(pdf.renderOrThrow(docOf(buyer, turned)), { field: 'parties.buyer' })
  const { lines } = readText(resaved(await signed(once, { field: 'side' }), '', (file) => file.bake()))[0]
  t.is(lines.filter(({ text }) => text === 'Example Ltd').length, 2)
})

for (const standard of STANDARDS)
  test(`${standard} holds after three signatures`, async (t) => {
    const font = FONTS.sans
    let bytes = pdf.renderOrThrow(docOf(pdf.heading('Contract'), buyer), { standards: [standard] })
    t.like((await sign(bytes, { ...key, field: 'parties.buyer' })).left, { kind: 'standard' })
    for (const options of [
      {},
      { field: 'parties.buyer', appearance: { font } },
      { appearance: { x: 20, y: 99, font } },
    ]) {
      bytes = await signed(bytes, options)
      t.deepEqual(brokenRules(bytes, standard), [])
    }
    t.deepEqual(brokenRules(await signed(bytes), standard), [])
    t.deepEqual(validity(bytes), [true, true, true])
  })

test('PDF/A refuses encryption', (t) => {
  const doc = docOf(encrypt({ userPassword: 'u', algorithm: 'aes-128' }))
  t.regex(pdf.render(doc, { standards: ['PDF/A-2b'] }).left.message, /encrypt/i)
})
