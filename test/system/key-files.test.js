// Keys as OpenSSL, keytool and NSS write them. Node's OpenSSL checks each signature against the certificate.
import { createHmac, pbkdf2Sync, sign as signWith, verify, X509Certificate } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import test from 'ava'
import { paragraph } from 'foldpdf'
import { sign } from 'foldpdf/secure'
import { Constructed, fromBER, Integer, ObjectIdentifier, OctetString, Sequence } from 'asn1js'
import { ContentInfo, SignedData } from 'pkijs'
import { flipped, pdfOf } from '../support/fixtures.js'
import { run } from './programs.js'

const folder = mkdtempSync(join(tmpdir(), 'foldpdf-'))
test.after.always(() => rmSync(folder, { recursive: true }))

const shell = (line, ...more) => run(line.split(' ')[0], [...line.split(' ').slice(1), ...more], { cwd: folder })
const read = (name) => readFileSync(join(folder, name))
const contract = pdfOf(paragraph('Contract'))

async function checkSigns(t, options, holder, message) {
  const { left, right } = await sign(contract, options)
  if (left) return t.fail(`${message}: ${left.message}`)
  const [, hex] = /\/Contents ?<([\da-f]{500,})>/i.exec(Buffer.from(right).toString('latin1'))
  const { certificates, signerInfos } = new SignedData({ schema: ContentInfo.fromBER(Buffer.from(hex, 'hex')).content })
  const [{ signedAttrs, signature }] = signerInfos
  const { publicKey, subject } = new X509Certificate(Buffer.from(certificates[0].toSchema().toBER()))
  const hash = { secp384r1: 'sha384', secp521r1: 'sha512' }[publicKey.asymmetricKeyDetails.namedCurve] ?? 'sha256'
  t.is(subject, `CN=${holder}`, message)
  t.true(verify(hash, Buffer.from(signedAttrs.encodedValue), publicKey, signature.valueBlock.valueHexView), message)
}

shell('openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=ec -keyout ec.key -out ec.pem')

function exported(options, password = 'sesame', key = 'ec.key') {
  const line = `openssl pkcs12 -export -provider legacy -provider default -in ec.pem -inkey ${key} -out ec.p12 ${options}`
  shell(line, '-passout', `pass:${password}`)
  return { pkcs12: read('ec.p12'), password }
}

const both = (cipher) => `-keypbe ${cipher} -certpbe ${cipher} -iter 3`

test.serial('the ciphers of OpenSSL', async (t) => {
  for (const cipher of [
    ...['RC4-128', 'RC4-40', '3DES', '2DES', 'RC2-128', 'RC2-40', 'DES', 'RC2-64'].map((name) => `PBE-SHA1-${name}`),
    ...['PBE-MD5-DES', 'PBE-MD5-RC2-64', 'des-ede3-cbc', 'des-cbc', 'rc2-cbc', 'rc2-40-cbc', 'rc2-64-cbc', 'bf-cbc'],
    ...['aes', 'camellia', 'aria'].flatMap((name) => [128, 192, 256].map((bits) => `${name}-${bits}-cbc`)),
    'sm4-cbc',
  ])
    await checkSigns(t, exported(both(cipher), 'Größe пароль'), 'ec', cipher)
  const { left } = await sign(contract, exported(both('seed-cbc')))
  t.regex(left.message, /protected by SEED, which is not supported. Export it again with AES/)
})

test.serial('the integrity checks of OpenSSL, and none', async (t) => {
  const hashes = 'md5 ripemd160 sha1 sha224 sha384 sha512 sha512-224 sha512-256 sha3-224 sha3-256 sha3-384 sha3-512'
  for (const option of [...hashes.split(' ').map((hash) => `-macalg ${hash}`), '-nomaciter', '-nomac']) {
    const file = exported(`-iter 3 ${option}`)
    await checkSigns(t, file, 'ec', option)
    t.is((await sign(contract, { ...file, password: 'wrong' })).left.kind, 'password', option)
  }
  const { pkcs12, password } = exported(both('NONE'))
  t.is((await sign(contract, { pkcs12: flipped(pkcs12, 300), password })).left.kind, 'password')
})

test.serial('a password that is empty, or widened byte by byte as OpenSSL 1.0 did', async (t) => {
  for (const cipher of ['PBE-SHA1-3DES', 'aes-256-cbc'])
    await checkSigns(t, { pkcs12: exported(both(cipher), '').pkcs12 }, 'ec', cipher)
  const { pkcs12 } = exported(both('PBE-SHA1-3DES'), Buffer.from('Größe').toString('latin1'))
  await checkSigns(t, { pkcs12, password: 'Größe' }, 'ec', 'widened')
})

const sequence = (...value) => new Sequence({ value })
const named = (id, ...rest) => sequence(new ObjectIdentifier({ value: id }), ...rest)
const holding = (id, content) =>
  named(id, new Constructed({ idBlock: { tagClass: 3, tagNumber: 0 }, value: [content] }))
const octets = (valueHex) => new OctetString({ valueHex })
const integer = (value) => new Integer({ value })
const data = (content) => holding('1.2.840.113549.1.7.1', octets(content.toBER()))

/** OpenSSL 3.0 protects a lone key in more ways than a whole file, and has no PBMAC1 (RFC 9579) yet. */
function assembled(options) {
  shell(`openssl pkcs8 -topk8 -in ec.key -passout pass:sesame -outform DER -out ec.p8 ${options}`)
  const key = holding('1.2.840.113549.1.12.10.1.2', fromBER(read('ec.p8')).result)
  const certificate = holding('1.2.840.113549.1.9.22.1', octets(new X509Certificate(read('ec.pem')).raw))
  const safes = sequence(data(sequence(key, holding('1.2.840.113549.1.12.10.1.3', certificate))))
  const [salt, hmac] = [Buffer.from('12345678'), named('1.2.840.113549.2.9')]
  const derivation = named('1.2.840.113549.1.5.12', sequence(octets(salt), integer(5), integer(32), hmac))
  const mac = createHmac('sha256', pbkdf2Sync('sesame', salt, 5, 32, 'sha256')).update(Buffer.from(safes.toBER()))
  const check = sequence(
    sequence(named('1.2.840.113549.1.5.14', sequence(derivation, hmac)), octets(mac.digest())),
    octets(salt),
  )
  return { pkcs12: Buffer.from(sequence(integer(3), data(safes), check).toBER()), password: 'sesame' }
}

test.serial('scrypt, the other hashes of PBKDF2, and PBMAC1', async (t) => {
  const hashes = ['SHA1', 'SHA384', 'SHA512', 'SHA512-256'].map((hash) => `-v2 des3 -v2prf hmacWith${hash}`)
  for (const options of ['-scrypt -scrypt_N 16', ...hashes]) await checkSigns(t, assembled(options), 'ec', options)
  t.is((await sign(contract, { ...assembled('-v2 des3'), password: 'wrong' })).left.kind, 'password')
})

test.serial('a file without its key or its certificate says so', async (t) => {
  t.regex((await sign(contract, exported('-nokeys'))).left.message, /has no private key/)
  t.regex((await sign(contract, exported('-nocerts'))).left.message, /has no certificate for its key/)
})

test.serial('the keys of keytool, which leaves out the public half of an EC key', async (t) => {
  const protection = (cipher, mac) =>
    [`keyProtectionAlgorithm=${cipher}`, `certProtectionAlgorithm=${cipher}`, `macAlgorithm=${mac}`].map(
      (setting) => `-J-Dkeystore.pkcs12.${setting}`,
    )
  for (const [name, key, settings] of [
    ['p256', 'EC -groupname secp256r1', []],
    ['p384', 'EC -groupname secp384r1', ['-J-Dkeystore.pkcs12.legacy']],
    ['p521', 'EC -groupname secp521r1', protection('PBEWithHmacSHA224AndAES_128', 'HmacPBESHA224')],
    ['rsa', 'RSA -keysize 2048', protection('PBEWithMD5AndDES', 'HmacPBESHA512/256')],
  ]) {
    const store = `-storetype pkcs12 -keystore ${name}.p12 -storepass sesame`
    shell(`keytool -J-XX:TieredStopAtLevel=1 -genkeypair -keyalg ${key} -dname CN=${name} ${store}`, ...settings)
    await checkSigns(t, { pkcs12: read(`${name}.p12`), password: 'sesame' }, name, name)
  }
})

test.serial('the files of NSS, which are in BER', async (t) => {
  exported('-name ec')
  shell('certutil -N -d sql:. --empty-password')
  shell('pk12util -i ec.p12 -d sql:. -W sesame')
  shell('pk12util -o nss.p12 -d sql:. -n ec -W sesame -c DES-EDE3-CBC -C CAMELLIA-128-CBC')
  await checkSigns(t, { pkcs12: read('nss.p12'), password: 'sesame' }, 'ec', 'NSS')
})

test.serial('PEM files, with the labels and the remarks that OpenSSL gives them', async (t) => {
  exported('-name ec')
  shell('openssl ec -in ec.key -no_public -des3 -passout pass:sesame -out locked.key')
  const signs = (data, hash) => signWith(hash, data, { key: read('locked.key'), passphrase: 'sesame' })
  for (const line of [
    'x509 -in ec.pem -trustout -addtrust emailProtection',
    'pkcs12 -in ec.p12 -passin pass:sesame -nodes',
  ])
    await checkSigns(t, { signer: { certificates: shell(`openssl ${line}`), sign: signs } }, 'ec', line)
})
