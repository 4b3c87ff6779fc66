// Encryption and signatures as qpdf, Poppler and OpenSSL see them. All keys and authorities are made here.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import test from 'ava'
import { buildSync } from 'esbuild'
import * as pdf from 'foldpdf'
import { encrypt, sign } from 'foldpdf/secure'
import { docOf, flipped, FONTS, JPEG, pdfOf, PNG } from '../support/fixtures.js'
import { pageTexts } from '../support/readers.js'
import { signaturesOf } from '../support/secure.js'
import { checkWithBoth, checkWithQpdf, run, saved } from './programs.js'

const folder = mkdtempSync(join(tmpdir(), 'foldpdf-'))
test.after.always(() => rmSync(folder, { recursive: true }))

const inFolder = (command, line, ...more) => run(command, [...line.split(' '), ...more], { cwd: folder })
const openssl = (line, ...more) => inFolder('openssl', line, ...more)
const read = (name) => readFileSync(join(folder, name))
const write = (name, data) => writeFileSync(join(folder, name), data)

const CURVE = 'ec -pkeyopt ec_paramgen_curve:'
const SIGNS = '-addext basicConstraints=CA:FALSE -addext keyUsage=digitalSignature,nonRepudiation'

function issue(name, key, issuer, extensions) {
  const parent = issuer ? ` -CA ${issuer}.pem -CAkey ${issuer}.key` : ''
  openssl(
    `req -x509 -nodes -newkey ${key} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${extensions}${parent}`,
  )
}

issue('root', `${CURVE}P-256`, undefined, '-addext keyUsage=keyCertSign')
issue('office', `${CURVE}P-256`, 'root', '-addext keyUsage=keyCertSign')
issue('rsa', 'rsa:2048', 'office', SIGNS)
for (const curve of ['P-256', 'P-384', 'P-521']) issue(curve, CURVE + curve, 'office', SIGNS)
issue('clock', `${CURVE}P-256`, 'root', `${SIGNS} -addext extendedKeyUsage=critical,timeStamping`)
inFolder('certutil', '-N -d sql:. --empty-password')
inFolder('certutil', '-A -d sql:. -n root -t C,C,C -i root.pem')

function keyFile(name, options = '', password = 'sesame') {
  openssl(
    `pkcs12 -export -in ${name}.pem -inkey ${name}.key -certfile office.pem -out key.p12${options} -passout`,
    `pass:${password}`,
  )
  return { pkcs12: read('key.p12'), password }
}

const [rsa, ecdsa] = [keyFile('rsa'), keyFile('P-256')]

async function signed(bytes, options) {
  const { left, right } = await sign(bytes, { time: new Date(), ...options })
  if (left) throw new Error(left.message)
  return right
}

/** What pdfsig says of each signature, with only the root above to trust. No certificate names a server to ask. */
const reports = (t, bytes, ...options) =>
  spawnSync('pdfsig', ['-nssdir', `sql:${folder}`, ...options, saved(t, bytes)], { encoding: 'utf8' })
    .stdout.split(/^Signature #\d+:$/m)
    .slice(1)

const verdicts = (...args) => reports(...args).map((report) => /Signature Validation: (.*)/.exec(report)?.[1])

const VALID = 'Signature is Valid.'
const appearance = { x: '10%', y: '10%', width: '80%', height: '80%', font: FONTS.sans }
const content = [
  pdf.heading('Contract'),
  pdf.paragraph([{ text: 'Terms', link: 'https://example.com/' }]),
  pdf.image(PNG),
]
const contract = pdfOf(content)

for (const [algorithm, userPassword, method] of [
  ['aes-256', 'пароль', 'AESv3'],
  ['aes-128', 'Größe', 'AESv2'],
])
  for (const compress of [true, false])
    test(`qpdf and Poppler open ${algorithm} only with a password, also when signed (compress ${compress})`, async (t) => {
      const lock = encrypt({ userPassword, ownerPassword: 'keeper', permissions: { copy: false }, algorithm })
      const bytes = pdf.renderOrThrow(docOf(content, lock), { compress })
      const once = await signed(bytes, { ...rsa, pdfPassword: userPassword, appearance })
      const twice = await signed(once, { ...ecdsa, pdfPassword: 'keeper' })
      for (const file of [saved(t, bytes), saved(t, twice)]) {
        const said = run('qpdf', ['--check', `--password=${userPassword}`, file])
        t.regex(said, new RegExp(`is user password[^]*any purpose: not allowed[^]*stream encryption method: ${method}`))
        t.regex(run('qpdf', ['--check', '--password=keeper', file]), /is owner password/)
        t.regex(spawnSync('qpdf', ['--check', file], { encoding: 'utf8' }).stderr, /invalid password/)
        t.regex(run('pdftotext', ['-opw', 'keeper', file, '-']), /Contract/)
      }
      t.deepEqual(verdicts(t, twice, '-opw', 'keeper'), [VALID, VALID])
    })

// pdf-lib 816
test('pdfsig verifies two signatures up to their root, and reports a changed byte', async (t) => {
  const once = await signed(contract, { ...rsa, appearance })
  const twice = await signed(once, { ...ecdsa, reason: 'Countersigned' })
  checkWithBoth(t, twice)
  const [first, second] = reports(t, twice)
  t.regex(first, /Name: rsa[^]*ETSI.CAdES.detached[^]*Not total document[^]*is Valid[^]*Certificate is Trusted/)
  t.regex(second, /Name: P-256[^]*- Total document signed[^]*is Valid[^]*Certificate is Trusted/)
  t.deepEqual(verdicts(t, flipped(twice, 11)), ['Digest Mismatch.', 'Digest Mismatch.'])
  t.deepEqual(verdicts(t, flipped(twice, twice.length - 3)), [VALID, 'Digest Mismatch.'])
})

test('PKCS#12 files are read as OpenSSL and Windows write them, old and new', async (t) => {
  const TRIPLE_DES = ' -keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1'
  const WINDOWS = ' -iter 2000 -name Mine -CSP Microsoft -LMK'
  for (const key of [
    keyFile('rsa', ' -legacy'),
    keyFile('rsa', TRIPLE_DES + WINDOWS, 'Größe пароль'),
    keyFile('rsa', WINDOWS, 'Größe пароль'),
    keyFile('rsa', ' -keypbe AES-128-CBC -certpbe NONE -macalg sha512'),
    keyFile('rsa', ' -keypbe NONE -certpbe NONE'),
    { pkcs12: keyFile('rsa', '', '').pkcs12 },
    keyFile('P-256', ' -legacy', ''),
    keyFile('P-384', ' -legacy -certpbe PBE-SHA1-RC2-128'),
    keyFile('P-521'),
  ])
    t.regex(reports(t, await signed(contract, key))[0], /is Valid[^]*Certificate is Trusted/)
  t.like((await sign(contract, { ...keyFile('rsa', ' -legacy'), password: 'wrong' })).left, { kind: 'password' })
  issue('edwards', 'ed25519', 'office', SIGNS)
  issue('koblitz', `${CURVE}secp256k1`, 'office', SIGNS)
  for (const name of ['edwards', 'koblitz'])
    t.regex((await sign(contract, keyFile(name))).left.message, /Use an RSA key, or an ECDSA key on P-256/)
})

test('OpenSSL accepts the signature as CAdES, and its time stamp', async (t) => {
  write(
    'clock.cnf',
    `[tsa]\ndefault_tsa=own\n[own]\nserial=serial\nsigner_cert=clock.pem\nsigner_key=clock.key\nsigner_digest=sha256
default_policy=1.2.3.4\ndigests=sha256\ness_cert_id_alg=sha256\nclock_precision_digits=3\n`,
  )
  const timestamp = async (request) => {
    write('request', request)
    openssl('ts -reply -config clock.cnf -queryfile request -out response')
    return read('response')
  }
  const bytes = await signed(contract, { ...rsa, timestamp })
  t.deepEqual(verdicts(t, bytes), [VALID])
  const { cms, covered, signature, token } = signaturesOf(bytes)[0]
  Object.entries({ cms, covered, signature, token }).forEach(([name, data]) => write(name, data))
  t.regex(openssl('ts -verify -token_in -in token -data signature -CAfile root.pem'), /Verification: OK/)
  t.regex(openssl('cms -verify -cades -binary -inform DER -in cms -content covered -CAfile root.pem'), /^%PDF/)
  const replayed = await sign(contract, { ...ecdsa, timestamp: () => read('response') })
  t.regex(replayed.left.message, /time stamp is for other data/)
})

const CORPUS = '../shared/corpus/pdf'

test('files from other producers are signed, and stay as they were', async (t) => {
  const names = readdirSync(CORPUS).filter((name) => name.endsWith('.pdf'))
  t.true(names.length > 10)
  for (const name of names) {
    const original = readFileSync(join(CORPUS, name))
    const pdfPassword = name.includes('password') ? 'openpassword' : undefined
    const bytes = await signed(original, {
      ...ecdsa,
      pdfPassword,
      appearance: { ...appearance, content: pdf.image(JPEG) },
    })
    t.true(original.equals(bytes.subarray(0, original.length)), name)
    t.deepEqual(verdicts(t, bytes, '-upw', pdfPassword ?? ''), [VALID], name)
    const status = (file) =>
      spawnSync('qpdf', ['--show-pages', `--password=${pdfPassword ?? ''}`, saved(t, file)]).status
    t.is(status(bytes), status(original), name)
  }
})

test('so are files that qpdf has linearized, or encrypted in the older ways', async (t) => {
  for (const options of [
    '--linearize',
    '--linearize --object-streams=disable',
    '--qdf',
    '--encrypt u o 40 --',
    '--linearize --encrypt u o 128 --use-aes=n --',
    '--encrypt u o 128 --use-aes=y --cleartext-metadata --',
    '--encrypt u o 256 --force-R5 --',
  ]) {
    inFolder('qpdf', `--allow-weak-crypto ${options}`, saved(t, contract), 'other.pdf')
    const key = { ...ecdsa, pdfPassword: options.includes('encrypt') ? 'u' : undefined }
    const bytes = await signed(await signed(read('other.pdf'), { ...key, appearance }), key)
    t.deepEqual(verdicts(t, bytes, '-upw', 'u'), [VALID, VALID], options)
    t.regex(run('pdftotext', ['-upw', 'u', saved(t, bytes), '-']), /Digitally signed by/, options)
    t.regex(run('qpdf', ['--check', '--password=u', saved(t, bytes)]), /No syntax or stream encoding errors/, options)
  }
})

const bundled = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'error',
    outfile: 'out.js',
  })

test('a program that only encrypts bundles none of the signing code', (t) => {
  const packagesFor = (name) => {
    const { outputs } = bundled(`import { ${name} } from 'foldpdf/secure'; console.log(${name})`).metafile
    return Object.keys(outputs['out.js'].inputs).join()
  }
  const SIGNING = /libpdf|pkijs|asn1js|secure\/sign/
  t.regex(packagesFor('sign'), SIGNING)
  t.notRegex(packagesFor('encrypt'), SIGNING)
})

test('both work with only what a browser has', async (t) => {
  const [{ text }] = bundled(`
    import { createDoc, paragraph, renderOrThrow, seq } from 'foldpdf'
    import { encrypt, sign } from 'foldpdf/secure'
    const bytes = renderOrThrow(seq(encrypt({ ownerPassword: 'keeper' }), paragraph('Hello'))(createDoc()))
    done(sign(bytes, { pkcs12: Uint8Array.from([${rsa.pkcs12.join()}]), password: 'sesame', appearance: { x: 20, y: 40 } }))
  `).outputFiles
  const { left, right } = await new Promise((done) => {
    const web = { crypto, TextEncoder, TextDecoder, atob, btoa, Uint8Array, ArrayBuffer, console }
    runInNewContext(`globalThis.self = globalThis;${text}`, { ...web, done })
  })
  t.is(left, undefined)
  t.deepEqual(verdicts(t, right), [VALID])
  t.regex(pageTexts(right)[0], /Hello/)
  checkWithQpdf(t, saved(t, right))
})
