import { inspect } from 'node:util'
import test from 'ava'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { encrypt } from 'foldpdf/secure'
import * as mupdf from 'mupdf'
import { docOf, FONTS, pdfOf, PNG, small, times } from '../support/fixtures.js'
import { PermissionFlag } from '../support/pdfjs.js'
import { inkDifference, pageTexts, withPdfJs } from '../support/readers.js'
import { decrypted, latin1, openedBy, unlockedText, withUnlocked } from '../support/secure.js'

const { addPage, failure, heading, paragraph, renderOrThrow, warnings } = pdf

const PASSWORDS = { userPassword: 'open sesame', ownerPassword: 'keeper' }
const ALGORITHMS = ['aes-256', 'aes-128']
const LOCKS = Object.fromEntries(ALGORITHMS.map((algorithm) => [algorithm, encrypt({ ...PASSWORDS, algorithm })]))
const lock = LOCKS['aes-256']

const palette = [
  [255, 0, 0],
  [0, 0, 255],
]
const content = [
  pdf.setMetadata({ title: 'Confidential Журнал' }),
  pdf.addFont('Sans', FONTS.sans),
  heading('Confidential'),
  paragraph([{ text: 'Confidential Журнал', link: 'https://example.com/Confidential?a=(1)' }], { font: 'Sans' }),
  paragraph([{ text: 'Onward', link: '#end' }]),
  pdf.image(encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 1), palette }), { width: 40 }),
  pdf.image(PNG),
  addPage(),
  pdf.anchor('end'),
  heading('Приложение', { font: 'Sans' }),
]
const plain = pdfOf(content)

for (const algorithm of ALGORITHMS)
  for (const compress of [true, false]) {
    const bytes = renderOrThrow(docOf(content, LOCKS[algorithm]), { compress })
    const name = `${algorithm}, compress ${compress}`

    test(`${name}: either password shows what the plain file shows, and nothing else does`, async (t) => {
      t.deepEqual(
        ['open sesame', 'keeper', '', 'Open sesame'].map((password) => openedBy(bytes, password)),
        ['user', 'owner', 'nobody', 'nobody'],
      )
      const opened = decrypted(bytes, 'open sesame')
      t.deepEqual(pageTexts(opened), pageTexts(plain))
      t.is(inkDifference(opened, plain), 0)
      t.is(await unlockedText(bytes, 'keeper'), 'ConfidentialConfidentialЖурналOnward')
      await t.throwsAsync(unlockedText(bytes), { name: 'PasswordException', any: true })
      t.notRegex(latin1(bytes), /Confidential|example\.com|sesame|keeper/)
    })

    // PDFKit 1513, fpdf2 732
    test(`${name}: links and bookmarks work once it is opened`, (t) =>
      withUnlocked(bytes, 'open sesame', async (file) => {
        const pageOf = async (dest) => 1 + (await file.getPageIndex(dest[0]))
        const [outer, inner] = await (await file.getPage(1)).getAnnotations()
        t.is(outer.url, 'https://example.com/Confidential?a=(1)')
        t.is(await pageOf(inner.dest), 2)
        const outline = await Promise.all(
          (await file.getOutline()).map(async (one) => [one.title, await pageOf(one.dest)]),
        )
        t.deepEqual(outline, [
          ['Confidential', 1],
          ['Приложение', 2],
        ])
        t.is((await file.getMetadata()).info.Title, 'Confidential Журнал')
      }))
  }

test('a stream is encrypted, with its late footers, and refuses to start that half way', async (t) => {
  const read = async (...args) => new Uint8Array(await new Response(pdf.renderStream(...args)).arrayBuffer())
  const footer = pdf.setFooter(({ number, count }) => paragraph(`${number} of ${count}`))
  const steps = times(3, (at) => [addPage(), paragraph(`Sheet ${at}`)])
  for (const one of Object.values(LOCKS)) {
    const bytes = await read(docOf(footer, one), steps)
    t.is(openedBy(bytes, ''), 'nobody')
    t.deepEqual(pageTexts(decrypted(bytes, 'keeper')), pageTexts(pdfOf(footer, steps)))
  }
  await t.throwsAsync(read(small, [steps, lock]), { message: /Encrypt the Doc that renderStream is given/ })
})

test('passwords can be in any script', async (t) => {
  for (const [userPassword, ownerPassword] of [
    ['пароль', '密码🔑'],
    ['סיסמה', 'पासवर्ड'],
  ]) {
    const doc = docOf(paragraph('Hello'), encrypt({ userPassword, ownerPassword }))
    t.is(openedBy(renderOrThrow(doc), ownerPassword), 'owner')
    t.is(await unlockedText(renderOrThrow(doc), userPassword), 'Hello')
    t.deepEqual(warnings(doc), [])
  }
  const western = pdfOf(encrypt({ userPassword: 'Größe', ownerPassword: 'Œuvre•€ž', algorithm: 'aes-128' }))
  t.deepEqual([openedBy(western, 'Größe'), openedBy(western, 'Œuvre•€ž')], ['user', 'owner'])
})

test('passwords are prepared as in the examples of RFC 4013, with a warning', (t) => {
  const doc = docOf(encrypt({ userPassword: 'I\u00ADX \u00AA\u00A0\u2168' }), addPage(), paragraph('Hello'))
  t.is(openedBy(renderOrThrow(doc), 'IX a IX'), 'user')
  t.regex(warnings(doc)[0].message, /normalizes userPassword/)
  t.is(pdf.pageCount(doc), 1)
  t.regex(warnings(docOf(encrypt({ userPassword: '\u06271' })))[0].message, /mixes directions/)
})

test('a password is cut where readers cut it, with a warning', (t) => {
  for (const [algorithm, most] of Object.entries({ 'aes-256': 127, 'aes-128': 32 })) {
    const doc = docOf(encrypt({ userPassword: 'x'.repeat(200), algorithm }))
    t.is(openedBy(renderOrThrow(doc), 'x'.repeat(most)), 'user')
    t.regex(warnings(doc)[0].message, new RegExp(`first ${most} bytes of userPassword`))
  }
})

test('permissions forbid what they name, and what includes that', async (t) => {
  const forbidden = async (permissions) => {
    const bytes = pdfOf(encrypt({ ownerPassword: 'keeper', permissions, algorithm: 'aes-128' }))
    const allowed = await withPdfJs(bytes, (file) => file.getPermissions())
    return Object.keys(PermissionFlag).filter((name) => !allowed.includes(PermissionFlag[name]))
  }
  for (const [permissions, names] of [
    [undefined, []],
    [{ print: false }, ['PRINT', 'PRINT_HIGH_QUALITY']],
    [{ print: 'low' }, ['PRINT_HIGH_QUALITY']],
    [{ copy: false, print: true }, ['COPY']],
    [{ modify: false }, ['MODIFY_CONTENTS', 'ASSEMBLE']],
    [{ modify: false, assemble: true }, ['MODIFY_CONTENTS']],
    [{ assemble: false }, ['MODIFY_CONTENTS', 'ASSEMBLE']],
    [{ annotate: false }, ['MODIFY_ANNOTATIONS']],
    [{ fillForms: false }, ['MODIFY_ANNOTATIONS', 'FILL_INTERACTIVE_FORMS']],
  ])
    t.deepEqual(await forbidden(permissions), names, JSON.stringify(permissions))
})

test('without an owner password, neither an empty one nor the user password lifts the permissions', (t) => {
  for (const algorithm of ALGORITHMS) {
    const options = { permissions: { copy: false }, algorithm }
    const bytes = pdfOf(encrypt({ userPassword: 'u', ...options }))
    t.deepEqual([openedBy(bytes, ''), openedBy(bytes, 'u')], ['nobody', 'user'])
    t.is(openedBy(pdfOf(encrypt(options)), ''), 'user')
  }
  const same = encrypt({ userPassword: 'u', ownerPassword: 'u', permissions: { copy: false }, algorithm: 'aes-128' })
  t.regex(warnings(docOf(same))[0].message, /permissions bind nobody/)
})

test('one Op gives the same bytes, two do not, and given entropy makes them', (t) => {
  const made = (options) => latin1(pdfOf(paragraph('Hello'), encrypt({ ...PASSWORDS, ...options })))
  t.true(latin1(pdfOf(content, lock)) === latin1(pdfOf(content, lock)))
  t.true(made() !== made())
  const entropy = new Uint8Array(32).fill(7)
  const [before, op] = [made({ entropy }), encrypt({ ...PASSWORDS, entropy })]
  entropy.fill(8)
  t.true(latin1(pdfOf(paragraph('Hello'), op)) === before)
  t.true(made({ entropy }) !== before)
})

for (const algorithm of ALGORITHMS)
  test(`${algorithm}: forks share no IV between different streams, and no ID`, (t) => {
    const base = docOf(LOCKS[algorithm], paragraph('Common'), addPage())
    const forks = times(20, (at) =>
      renderOrThrow(paragraph(`The same long start, and then ${at}`)(base), { compress: false }),
    )
    const streams = forks.flatMap((bytes) => latin1(bytes).match(/(?<=\nstream\n)[^]*?(?=\nendstream)/g))
    t.true(new Set(streams).size > 20)
    t.is(new Set(streams.map((data) => data.slice(0, 16))).size, new Set(streams).size)
    const ids = forks.map((bytes) => /\/ID \[<(\w+)> <(\w+)>/.exec(latin1(bytes)))
    // The key of AES-128 depends on the first half.
    t.deepEqual(
      [1, 2].map((half) => new Set(ids.map((id) => id[half])).size),
      [algorithm === 'aes-128' ? 1 : 20, 20],
    )
  })

test('the version rises as far as the algorithm needs', (t) => {
  const [strong, weak] = ALGORITHMS.map((algorithm) => pdfOf(LOCKS[algorithm]))
  t.deepEqual([latin1(strong).slice(0, 8), latin1(weak).slice(0, 8)], ['%PDF-1.7', '%PDF-1.6'])
  const file = mupdf.Document.openDocument(strong, 'application/pdf')
  file.authenticatePassword('keeper')
  t.is(file.getTrailer().get('Root', 'Extensions', 'ADBE', 'ExtensionLevel').asNumber(), 8)
  t.regex(file.getMetaData('encryption'), /V5 R6 256-bit AES/)
  t.like(pdf.render(docOf(lock), { maxVersion: '1.6' }).left, { kind: 'version' })
})

test('the last one holds, also after a table of contents', (t) => {
  const bytes = pdfOf(lock, pdf.tableOfContents(), heading('One'), encrypt({ userPassword: 'later' }))
  t.deepEqual([openedBy(bytes, 'open sesame'), openedBy(bytes, 'later')], ['nobody', 'user'])
})

test('an encrypted Doc is appended or stamped only onto an encrypted one, whose passwords hold', (t) => {
  const part = docOf(paragraph('Secret'), encrypt({ userPassword: 'part', algorithm: 'aes-128' }))
  for (const op of [pdf.appendDoc(part), pdf.stamp(part), pdf.setBackground(() => pdf.stamp(part, { x: 0, y: 0 }))]) {
    t.regex(pdf.render(docOf(op)).left.message, /document is encrypted, and this one is not/)
    const bytes = pdfOf(lock, op)
    t.is(openedBy(bytes, 'part'), 'nobody')
    t.regex(pageTexts(decrypted(bytes, 'keeper'))[0], /Secret/)
  }
})

test('it is never dropped inside something else', (t) => {
  for (const op of [pdf.box({}, lock), pdf.table([[lock]]), pdf.setHeader(() => lock), pdf.stamp(lock)])
    t.regex(pdf.render(docOf(op)).left.message, /^encrypt.*Apply it to the document/)
  for (const op of [pdf.keepTogether(lock), pdf.withOpacity(0.5, lock), pdf.withStyle({ size: 9 }, lock)]) {
    const { left, right } = pdf.render(docOf(op))
    t.true(left ? left.op === 'encrypt' : openedBy(right, '') === 'nobody')
  }
})

const everything = (value) => inspect(value, { depth: Infinity, showHidden: true, maxArrayLength: null })

test('no password shows in a snapshot, a warning, the Doc or the Op', (t) => {
  const op = encrypt({ userPassword: 'sesame\u00AA', ownerPassword: 'sesame'.repeat(30) })
  const doc = docOf(pdf.tableOfContents(), op, paragraph('Hello'))
  t.regex(pdf.snapshot(doc), /^encryption aes-256/m)
  t.is(warnings(doc).filter(({ op }) => op === 'encrypt').length, 2)
  t.notRegex(everything([op, String(op), doc, pdf.snapshot(doc), warnings(doc)]), /sesame|115,\s+101,\s+115,\s+97/)
  t.is(pdf.snapshot(docOf(lock)), pdf.snapshot(docOf(encrypt({ userPassword: 'another' }))))
})

test('bad options are refused with their cause, and without the password', (t) => {
  for (const [options, kind, message] of [
    ['sesame', 'argument', /options must be an object/],
    [undefined, 'argument', /options must be an object/],
    [{}, 'password', /no password, and nothing is forbidden/],
    [{ userPassword: '' }, 'password', /no password/],
    [{ userPassword: 735411 }, 'argument', /userPassword must be a string/],
    [{ password: 'sesame' }, 'argument', /no option "password".*userPassword/],
    [{ userPassword: 'sesame', ownerPassword: '' }, 'password', /ownerPassword is empty/],
    [{ userPassword: 'sesame\n' }, 'password', /control character/],
    [{ userPassword: '\u00AD' }, 'password', /only invisible/],
    [{ ownerPassword: 'sesameЖ', algorithm: 'aes-128' }, 'password', /ownerPassword .* PDFDocEncoding.*AES-256/],
    [{ userPassword: 'sesame', algorithm: 'rc4' }, 'argument', /'aes-256', 'aes-128'/],
    [{ userPassword: 'sesame', entropy: 'sesame' }, 'argument', /entropy must be a Uint8Array/],
    [{ userPassword: 'sesame', entropy: new Uint8Array(4) }, 'argument', /4 bytes. Give 16/],
    [{ permissions: { printing: false } }, 'argument', /no key "printing". The keys are print/],
    [{ permissions: { annotate: true, fillForms: false } }, 'argument', /part of it/],
  ]) {
    const doc = docOf(encrypt(options))
    t.like(failure(doc).value, { kind, op: 'encrypt' })
    t.regex(failure(doc).value.message, message)
    t.notRegex(everything(doc), /sesame|735411|Ж/)
  }
})
