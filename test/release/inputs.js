// What the programs take from outside foldpdf.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const bytesAt = (url) => new Uint8Array(readFileSync(url))

export const packagedPath = (name) => fileURLToPath(import.meta.resolve(name))

export const storedPath = (name) => fileURLToPath(new URL(`stored/${name}`, import.meta.url))

/** A file as the release wrote or read it. */
export const stored = (name) => bytesAt(storedPath(name))

export const SANS = bytesAt(packagedPath('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'))
export const MONO = bytesAt(packagedPath('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'))
export const DATABASE = bytesAt(new URL('test/fruit.mdb', import.meta.resolve('mdb')))

/** 4 × 2 pixels. A snapshot has a hash of the file, so it must not depend on the version of an encoder. */
export const PNG = stored('picture.png')

const WORDS = 'A binder folds each sheet in half, gathers the sections in their order, and sews them onto linen tapes.'

export const words = (count) =>
  Array.from({ length: count }, (_, at) => WORDS.split(' ')[at % WORDS.split(' ').length]).join(' ')

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

export const day = (number) => new Date(Date.UTC(2026, 2, number))

/** The options of `sign` for a new key. */
export async function signingKey() {
  const { demoIdentity, toPkcs12 } = await import('../../examples/demo-key.js')
  const { privateKey, certificate } = await demoIdentity('Example Ltd', { name: 'ECDSA', namedCurve: 'P-256' })
  return { pkcs12: await toPkcs12(privateKey, [certificate], 'demo'), password: 'demo' }
}
