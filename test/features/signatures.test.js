import { createHash, KeyObject, sign as signWithNode, X509Certificate } from 'node:crypto'
import { inspect } from 'node:util'
import { deflateSync } from 'node:zlib'
import test from 'ava'
import * as pdf from 'foldpdf'
import { encrypt, sign } from 'foldpdf/secure'
import { demoIdentity, toPkcs12 } from '../../examples/demo-key.js'
import { docOf, flipped, FONTS, MM, near, pdfOf, PNG, small } from '../support/fixtures.js'
import { inkDifference, picture, readText, withPdfJs } from '../support/readers.js'
import { decrypted, latin1, MESSAGE_DIGEST, resaved, signaturesOf, withFile } from '../support/secure.js'

const { addPage, paragraph, renderOrThrow } = pdf

const onCurve = (namedCurve, name = namedCurve) => demoIdentity(name, { name: 'ECDSA', namedCurve })
const derOf = ({ certificate }) => new Uint8Array(certificate.toSchema().toBER())
const keyFile = async (identity, certificates = [identity.certificate], password = 'sesame') => ({
  pkcs12: await toPkcs12(identity.privateKey, certificates, password),
  password,
})
const heldElsewhere = (identity) => ({
  certificates: derOf(identity),
  sign: (data, hash) => signWithNode(hash, data, KeyObject.from(identity.privateKey)),
})

const [rsa, ecdsa] = await Promise.all([demoIdentity('Seller Ltd'), onCurve('P-256', 'Buyer Ltd')])
const [rsaFile, signer] = [await keyFile(rsa), heldElsewhere(ecdsa)]

const time = new Date('2026-03-01T09:30:00Z')
const two = docOf(paragraph('One'), addPage(), paragraph('Two'))
const contract = renderOrThrow(two)
const blank = pdfOf()
const spot = { x: 30, y: 40, width: 200, height: 60, unit: 'pt' }

async function signed(bytes, options) {
  const { left, right } = await sign(bytes, options?.pkcs12 ? options : { signer, ...options })
  if (left) throw new Error(left.message)
  return right
}

const validity = (bytes) => signaturesOf(bytes).map(({ isValid }) => isValid)
const startsWith = (bytes, start) => Buffer.from(start).equals(bytes.subarray(0, start.length))
const fieldIn = (file, index = 0) => file.getTrailer().get('Root', 'AcroForm', 'Fields', index)
/** With its widgets made part of the pages. */
const baked = (bytes) => resaved(bytes, '', (file) => file.bake())
const linesOf = (bytes, page = 0) => readText(baked(bytes))[page].lines.map(({ text }) => text)

async function refused(t, bytes, options, kind, message) {
  const { left } = await sign(bytes, options)
  t.like(left, { kind, op: 'sign' }, String(message))
  t.regex(left.message, message)
  t.notRegex(inspect(left, { depth: Infinity }), /sesame|735411/)
}

for (const compress of [true, false])
  // pdf-lib 816
  test(`a signed file is signed again, and both verify (compress ${compress})`, async (t) => {
    const original = renderOrThrow(two, { compress })
    const once = await signed(original, { ...rsaFile, time })
    const twice = await signed(once, { time, appearance: spot })
    t.true(startsWith(once, original) && startsWith(twice, once))
    t.deepEqual(
      signaturesOf(twice).map(({ isValid, length, certificate }) => [isValid, length, certificate.subject]),
      [
        [true, once.length, 'CN=Seller Ltd'],
        [true, twice.length, 'CN=Buyer Ltd'],
      ],
    )
    t.deepEqual(validity(flipped(twice, 40)), [false, false])
    t.deepEqual(validity(flipped(twice, once.length + 3)), [true, false])
    t.is(/\nxref\n/.test(latin1(twice.subarray(original.length))), !compress)
    t.deepEqual(Object.keys(await withPdfJs(twice, (file) => file.getFieldObjects())), ['Signature1', 'Signature2'])
    t.deepEqual(
      withFile(twice, (file) => [file.countVersions(), file.wasRepaired()]),
      [3, false],
    )
  })

test('it is a PAdES baseline signature, with its details as given', async (t) => {
  const details = { reason: 'Agreed (in full) \\ Согласен', location: 'Zürich', contact: 'legal@example.com' }
  const bytes = await signed(contract, { ...rsaFile, time, ...details })
  const [{ attributes }] = signaturesOf(bytes)
  const SIGNING_CERTIFICATE = '1.2.840.113549.1.9.16.2.47'
  t.deepEqual(Object.keys(attributes), ['1.2.840.113549.1.9.3', MESSAGE_DIGEST, SIGNING_CERTIFICATE])
  t.true(
    Buffer.from(attributes[SIGNING_CERTIFICATE].toBER()).includes(createHash('sha256').update(derOf(rsa)).digest()),
  )
  withFile(bytes, (file) => {
    const value = fieldIn(file).get('V')
    t.is(value.get('SubFilter').asName(), 'ETSI.CAdES.detached')
    t.deepEqual(
      ['M', 'Reason', 'Location', 'ContactInfo'].map((key) => value.get(key).asString()),
      ['D:20260301093000Z', ...Object.values(details)],
    )
    t.is(file.getTrailer().get('Root', 'AcroForm', 'SigFlags').asNumber(), 3)
  })
  t.is(inkDifference(baked(bytes), contract), 0)
})

test('without a time it states none, and RSA gives the same bytes from inputs that it leaves alone', async (t) => {
  const [input, pkcs12] = [Buffer.from(contract), Buffer.from(rsaFile.pkcs12)]
  const pending = signed(input, { ...rsaFile, pkcs12 })
  t.true(input.equals(contract))
  for (const bytes of [input, pkcs12]) bytes.fill(0)
  const bytes = await pending
  t.true(Buffer.from(bytes).equals(await signed(contract, rsaFile)))
  t.true(withFile(bytes, (file) => fieldIn(file).get('V', 'M').isNull()))
})

test('each curve signs with the hash of its strength, from a file, in DER or raw', async (t) => {
  for (const [curve, hash] of Object.entries({ 'P-256': 'sha256', 'P-384': 'sha384', 'P-521': 'sha512' })) {
    const identity = await onCurve(curve)
    const raw = {
      certificates: [new X509Certificate(derOf(identity)).toString() + new X509Certificate(derOf(rsa)).toString()],
      sign: (data, hash) => crypto.subtle.sign({ name: 'ECDSA', hash }, identity.privateKey, data),
    }
    for (const options of [await keyFile(identity), { signer: heldElsewhere(identity) }, { signer: raw }])
      t.like(signaturesOf(await signed(blank, options))[0], { isValid: true, hash })
  }
})

test("the key's certificate is found wherever it stands in the file, and the others go along", async (t) => {
  const others = [rsa, await onCurve('P-256')].map(({ certificate }) => certificate)
  const [one] = signaturesOf(await signed(blank, await keyFile(ecdsa, [...others, ecdsa.certificate], 'пароль')))
  t.deepEqual([one.isValid, one.certificate.subject, one.chain.length], [true, 'CN=Buyer Ltd', 3])
  await refused(t, blank, await keyFile(ecdsa, others), 'signature', /no certificate for its key/)
})

test('a visible signature says who, when and why, on the last page or the one named', async (t) => {
  const options = { time, reason: 'Approved', location: 'Zürich' }
  const lines = ['Digitally signed by', 'Buyer Ltd', '2026-03-01 09:30:00 UTC', 'Approved · Zürich']
  t.deepEqual(linesOf(await signed(contract, { ...options, appearance: spot }), 1), ['Two', ...lines])
  const first = await signed(contract, { ...options, appearance: { page: 1, x: 10, y: '50%' } })
  t.deepEqual(linesOf(first), ['One', ...lines])
  const bounds = withFile(first, (file) => file.loadPage(0).getWidgets()[0].getBounds())
  near(t, bounds, [10 * MM, 100, 80 * MM, 100 + 22 * MM])
})

const redCorner = pdf.rect({ x: 0, y: 0, width: 20, height: 10, fill: 'red' })

for (const rotation of [0, 90, 180, 270, -90])
  test(`it is upright and in its place on a cropped page that is turned by ${rotation}`, async (t) => {
    const turned = resaved(blank, '', (file) => {
      file.getTrailer().get('Root', 'Pages').put('Rotate', rotation)
      file.findPage(0).put('CropBox', [15, 5, 290, 195])
    })
    const content = [redCorner, pdf.text('Up', { x: 50, y: 30 })]
    const bytes = baked(await signed(turned, { appearance: { ...spot, width: 120, content } }))
    const [{ x, y, right }] = readText(bytes)[0].words
    // "Up" is 1.278 em wide in Helvetica.
    near(t, [x, y, right], [80, 70, 80 + 12 * 1.278])
    t.deepEqual(picture(bytes).at(48, 42), [255, 0, 0])
  })

test('any Op or Doc can be the appearance, in any font', async (t) => {
  const own = [paragraph('Подписано'), pdf.image(PNG)]
  const bytes = await signed(blank, { appearance: { ...spot, font: FONTS.sans, content: own } })
  t.deepEqual(linesOf(bytes), ['Подписано'])
  t.true(picture(baked(bytes)).pixels.some((level, at, all) => at % 3 === 0 && level === 255 && all[at + 1] === 0))
  t.true(linesOf(await signed(blank, { reason: 'Да', appearance: { ...spot, font: FONTS.sans } })).includes('Да'))
  // 300 × 200 is scaled to 90 × 60, in the middle.
  const card = await signed(blank, { appearance: { ...spot, content: docOf(pdf.text('Card', { x: 100, y: 100 })) } })
  const [{ x, y, size }] = readText(baked(card))[0].words
  near(t, [x, y, size], [30 + 55 + 30, 40 + 30, 3.6])
})

/** A form from another producer, with a text field and signature fields of each build. */
const form = resaved(contract, 'objstms', (file) => {
  const widget = (entries) => file.addObject({ Type: 'Annot', Subtype: 'Widget', F: 4, ...entries })
  const Lock = { Type: 'SigFieldLock', Action: 'All', P: 1 }
  const parties = file.addObject({ T: '(parties)', FT: 'Sig' })
  const buyer = file.addObject({ T: '(buyer)', Parent: parties })
  const shown = widget({ Parent: buyer, Rect: [250, 100, 50, 40] })
  const others = [
    widget({ T: '(name)', FT: 'Tx', V: '(Kept)', Rect: [10, 10, 90, 30] }),
    widget({ T: '(last)', FT: 'Sig', Rect: [0, 0, 0, 0], Lock }),
  ]
  parties.put('Kids', [buyer])
  buyer.put('Kids', [shown])
  file.findPage(1).put('Annots', file.addObject([shown, ...others]))
  file
    .getTrailer()
    .get('Root')
    .put('AcroForm', file.addObject({ Fields: file.addObject([parties, ...others]) }))
})

test('an empty field is signed by its full name, where it is', async (t) => {
  const bytes = await signed(form, { field: 'parties.buyer' })
  t.deepEqual(validity(bytes), [true])
  const name = readText(baked(bytes))[1].lines.find(({ text }) => text === 'Buyer Ltd')
  t.true(name.x > 50 && name.right < 250 && name.y > 100 && name.y < 160)
  withFile(bytes, (file) => {
    t.is(fieldIn(file).get('Kids', 0, 'V', 'Type').asName(), 'Sig')
    t.is(fieldIn(file, 1).get('V').asString(), 'Kept')
    t.true(fieldIn(file, 3).isNull())
  })
  await refused(t, bytes, { signer, field: 'parties.buyer' }, 'signature', /signed already. Name one of "last"/)
  await refused(
    t,
    form,
    { signer, field: 'buyer' },
    'argument',
    /no field "buyer". Name one of "parties.buyer", "last"/,
  )
  await refused(t, form, { signer, field: 'name' }, 'argument', /not for a signature/)
  await refused(t, form, { signer, field: 'parties' }, 'argument', /not for a signature/)
  await refused(t, form, { signer, field: 'last', appearance: {} }, 'argument', /invisible/)
})

test('a lock or a certification is honoured', async (t) => {
  const locked = await signed(form, { field: 'last' })
  t.is(
    withFile(locked, (file) => fieldIn(file, 2).get('V', 'Reference', 0, 'TransformParams', 'Action').asName()),
    'All',
  )
  await refused(t, locked, { signer }, 'signature', /forbids any change/)
  const certified = (P) =>
    resaved(form, '', (file) => {
      const DocMDP = file.addObject({ Reference: [{ TransformMethod: 'DocMDP', TransformParams: { P } }] })
      file.getTrailer().get('Root').put('Perms', { DocMDP })
    })
  await refused(t, certified(1), { signer, field: 'parties.buyer' }, 'signature', /forbids any change/)
  await refused(t, certified(2), { signer, appearance: spot }, 'signature', /only filling in/)
  t.deepEqual(validity(await signed(certified(2), { field: 'parties.buyer' })), [true])
})

test('what is written again stays as it was, and a shared list of annotations is left alone', async (t) => {
  const odd = resaved(contract, '', (file) => {
    const shared = file.addObject([])
    for (const at of [0, 1]) file.findPage(at).put('Annots', shared)
    file.findPage(0).put('Own', { 'Größe #1': [0.123456, -1e-7, true, null, '(a\\)b)'] })
  })
  const read = (file) => file.findPage(0).get('Own').toString()
  const bytes = await signed(odd)
  t.is(withFile(bytes, read), withFile(odd, read))
  t.deepEqual(
    withFile(bytes, (file) => [0, 1].map((at) => file.findPage(at).get('Annots').length)),
    [1, 0],
  )
  const legacy = Buffer.from(latin1(odd).replace('#C3#B6', '#82#A0'), 'latin1')
  await refused(t, legacy, { signer }, 'pdf', /not UTF-8/)
})

test('in a tagged file the widget gets an element, and PDF/A gets no font that is not embedded', async (t) => {
  const tagged = resaved(blank, '', (file) => {
    const root = file.addObject({ Type: 'StructTreeRoot' })
    const document = file.addObject({ S: 'Document', P: root })
    document.put('K', file.addObject({ S: 'P', P: document }))
    root.put('K', document)
    root.put('ParentTree', { Kids: [file.addObject({ Limits: [0, 4], Nums: [0, [], 4, []] })] })
    const catalog = file.getTrailer().get('Root')
    catalog.put('StructTreeRoot', root)
    catalog.put('Metadata', file.addStream('<pdfaid:part>2</pdfaid:part>', { Type: 'Metadata' }))
  })
  await refused(t, tagged, { signer, appearance: spot }, 'standard', /PDF\/A.*appearance\.font/)
  withFile(await signed(tagged, { appearance: { ...spot, font: FONTS.sans } }), (file) => {
    const root = file.getTrailer().get('Root', 'StructTreeRoot')
    const [element, leaf] = [root.get('K', 'K', 1), root.get('ParentTree', 'Kids', 0)]
    t.deepEqual([root.get('K', 'K', 0, 'S').asName(), element.get('S').asName()], ['P', 'Form'])
    t.is(element.get('K', 'Obj').asIndirect(), fieldIn(file).asIndirect())
    t.deepEqual([fieldIn(file).get('StructParent'), leaf.get('Nums', 4), leaf.get('Limits', 1)].map(Number), [5, 5, 5])
    t.is(leaf.get('Nums', 5).asIndirect(), element.asIndirect())
  })
})

for (const [algorithm, userPassword, compress] of [
  ['aes-256', 'пароль', true],
  ['aes-128', 'Größe', true],
  ['aes-128', 'user', false],
])
  test(`a file under ${algorithm} is signed twice and stays encrypted (compress ${compress})`, async (t) => {
    const lock = encrypt({ userPassword, ownerPassword: 'keeper', algorithm })
    const link = paragraph([{ text: 'Link', link: 'https://example.com/' }])
    const original = renderOrThrow(docOf(lock, link), { compress })
    const once = await signed(original, { pdfPassword: userPassword, reason: 'Confidential', appearance: spot })
    const twice = await signed(once, { pdfPassword: 'keeper' })
    t.deepEqual(validity(twice), [true, true])
    t.notRegex(latin1(twice), /Confidential|Signature1/)
    t.deepEqual(linesOf(decrypted(twice, userPassword)), ['Link', 'Digitally signed by', 'Buyer Ltd', 'Confidential'])
    t.is(
      withFile(twice, (file) => fieldIn(file).get('V', 'Reason').asString(), 'keeper'),
      'Confidential',
    )
    await refused(t, original, { signer }, 'password', /is encrypted.*pdfPassword/)
    await refused(t, original, { signer, pdfPassword: 'sesame' }, 'password', /pdfPassword does not open/)
  })

test('permissions that forbid signing need the owner password, which is prepared as it was for encrypt', async (t) => {
  const bytes = pdfOf(encrypt({ ownerPassword: '\u2168', permissions: { fillForms: false } }))
  await refused(t, bytes, { signer }, 'password', /forbid signing.*owner password/)
  t.deepEqual(validity(await signed(bytes, { pdfPassword: '\u2168' })), [true])
})

test('a file that cannot be signed is refused with the cause', async (t) => {
  const classic = latin1(renderOrThrow(two, { compress: false }))
  const looped = resaved(contract, '', (file) => {
    const pages = file.getTrailer().get('Root', 'Pages')
    pages.get('Kids').push(pages)
  })
  for (const [bytes, message] of [
    [PNG, /no PDF/],
    [new Uint8Array(), /no PDF/],
    [contract.subarray(0, -30), /truncated/],
    [(await signed(contract)).subarray(0, contract.length + 200), /truncated/],
    [Buffer.from(classic.replace('\n', '\n% moved\n'), 'latin1'), /damaged.*Repair it first/],
    [looped, /page tree has a loop/],
  ])
    await refused(t, bytes, { signer }, 'pdf', message)
  await refused(t, pdf.render(small), { signer }, 'argument', /an Either/)
})

test('a stream that inflates past the limit is refused', async (t) => {
  const data = latin1(deflateSync(Buffer.alloc(2 ** 27 + 1), { level: 1 }))
  const stream = `9 0 obj\n<</Type/XRef/W[1 1 1]/Size 1/Root 1 0 R/Filter/FlateDecode/Length ${data.length}>>`
  const bytes = Buffer.from(`%PDF-1.5\n${stream}\nstream\n${data}\nendstream\nendobj\nstartxref\n9\n%%EOF\n`, 'latin1')
  await refused(t, bytes, { signer }, 'limit', /inflates to more than/)
})

test('bad keys and options are refused with their cause, and without a secret', async (t) => {
  const thrown = new Error('offline')
  for (const [options, kind, message] of [
    ['sesame', 'argument', /options must be an object/],
    [{}, 'argument', /pkcs12 or signer is missing/],
    [{ ...rsaFile, signer }, 'argument', /Both/],
    [{ ...rsaFile, password: 'sesame2' }, 'password', /does not open the PKCS#12/],
    [{ pkcs12: rsaFile.pkcs12 }, 'password', /needs a password/],
    [{ ...rsaFile, password: 735411 }, 'argument', /password must be a string/],
    [{ pkcs12: 'sesame' }, 'argument', /pkcs12 must be a Uint8Array/],
    [{ ...rsaFile, pkcs12: PNG }, 'signature', /PKCS#12 file cannot be used/],
    [{ ...rsaFile, pkcs12: rsaFile.pkcs12.subarray(0, 900) }, 'signature', /PKCS#12 file cannot be used/],
    [{ signer, password: 'sesame' }, 'argument', /pdfPassword/],
    [{ signer: { ...signer, certificates: 'sesame' } }, 'signature', /certificate cannot be read/],
    [{ signer: { ...signer, certificates: [] } }, 'argument', /signer.certificates is missing/],
    [{ signer: { ...signer, certificates: derOf(rsa) } }, 'signature', /does not verify/],
    [{ signer: { ...signer, sign: () => new Uint8Array(64) } }, 'signature', /does not verify/],
    [{ signer: { ...signer, sign: () => null } }, 'callback', /signer.sign gave null/],
    [{ signer: { ...signer, sign: () => Promise.reject(thrown) } }, 'callback', /offline/],
    [{ signer, timestamp: () => Promise.reject(thrown) }, 'callback', /offline/],
    [{ signer, timestamp: () => Buffer.from('<html>') }, 'signature', /no time-stamp response/],
    // RFC 3161: a response that has only the status "rejection".
    [{ signer, timestamp: () => Buffer.from('30053003020102', 'hex') }, 'signature', /refused \(rejection\)/],
    [{ signer, time: '2026-03-01' }, 'argument', /time cannot be/],
    [{ signer, reasons: '' }, 'argument', /Did you mean "reason"/],
    [{ signer, field: 'a', appearance: spot }, 'argument', /has its place/],
    [{ signer, appearance: {} }, 'argument', /appearance.x is missing/],
    [{ signer, appearance: { ...spot, page: 3 } }, 'argument', /no page 3. It has 2/],
    [{ signer, appearance: { ...spot, x: 101 } }, 'argument', /not all on its page/],
    [{ signer, appearance: { ...spot, height: 2 } }, 'layout', /too small/],
    [{ signer, reason: 'Да', appearance: spot }, 'glyph', /no glyph for "Д".*appearance\.font/],
    [{ signer, appearance: { ...spot, content: paragraph('Long. '.repeat(99)) } }, 'layout', /does not fit/],
  ])
    await refused(t, contract, options, kind, message)
})
