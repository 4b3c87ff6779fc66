import { sha256 } from '@noble/hashes/sha2.js'
import { concat, digest, fromLatin1, toLatin1 } from '../core/bytes.js'
import { cachedWeakly, once } from '../core/cache.js'
import { fail } from '../core/errors.js'
import type { Cipher } from '../core/extension.js'
import { hexString, Ref, type Dictionary, type Value } from '../core/objects.js'
import { isBytes } from '../core/realms.js'
import { VERSIONS, type Feature, type Packed, type Version, type Writer } from '../core/writer.js'
import { ByteBuffer } from './buffer.js'
import { deflater } from './deflate.js'
import type { Claim } from './standards/claim.js'
import { Judge } from './standards/judge.js'
import { serialize } from './syntax.js'

export type { Packed }

const deflate = once(deflater)

/** Deflating less than this saves no more than naming the filter costs. */
const WORTH_DEFLATING = 200

const pack = (data: Uint8Array, compress: boolean): Packed => {
  const isDeflated = compress && data.length >= WORTH_DEFLATING
  const own = (isDeflated ? deflate()(data) : data).slice()
  return { data: own, isDeflated, digest: digest(own) }
}

/** For data that is never changed, and may come again. */
const packedOnce = [false, true].map((compress) => cachedWeakly((data: Uint8Array) => pack(data, compress)))

/** A reader unpacks all of an object stream to get at one object. */
const OBJECTS_IN_STREAM = 250

// ISO 32000-1, table 18.
const IN_FILE = 1
const IN_STREAM = 2

// The comment of high bytes tells programs that the file is binary.
const headerOf = (version: Version): string => `%PDF-${version}\n%\xE2\xE3\xCF\xD3\n`

export interface FileOptions {
  readonly compress: boolean
  readonly tagged?: boolean | undefined
  readonly maxVersion?: Version | undefined
  readonly claim?: Claim | undefined
  readonly cipher?: ((file: Writer) => Cipher) | undefined
}

/**
 * The structure of a file: header, numbered objects, cross-references and trailer (7.5). A compressed one has its
 * objects and cross-references in streams. Its bytes can be taken away as they come.
 */
export class PdfFile implements Writer {
  readonly compress: boolean
  readonly tagged: boolean
  /** What has been used that no object shows. */
  readonly features = new Set<Feature>()
  /** Only a file that claims a standard has one. */
  readonly judge: Judge | undefined
  readonly #maxVersion: Version
  readonly #hasObjectStreams: boolean
  readonly #cipher: Cipher | undefined
  readonly #made = new Map<object | string, unknown>()
  readonly #endings: (() => Dictionary)[] = []
  #version: Version
  /** That in the header, once this has been taken. */
  #announced: Version | undefined
  #chunks: Uint8Array[] = []
  #length = headerOf('1.4').length
  readonly #hash = sha256.create()
  /** For each object: its offset, or the number of its object stream, and then its place in that. */
  readonly #places: number[] = []
  readonly #indexes: number[] = []
  /** The objects of the next object stream: their numbers, its head, and their text. */
  #waiting: number[] = []
  readonly #head = new ByteBuffer()
  readonly #objects = new ByteBuffer()

  constructor({ compress, tagged = false, maxVersion = '2.0', claim, cipher }: FileOptions) {
    this.compress = compress
    this.tagged = tagged
    this.#maxVersion = maxVersion
    // PDF/A-1 builds on PDF 1.4, and the other standards on 1.7.
    const isOld = claim?.archive?.part === 1
    this.#hasObjectStreams = compress && maxVersion !== '1.4' && !isOld
    this.#version = this.#hasObjectStreams ? '1.5' : '1.4'
    this.judge = claim && new Judge(claim)
    if (claim && !isOld) this.needs('1.7', claim.standards[0])
    this.#cipher = cipher?.(this)
  }

  needs(version: Version, what: string): void {
    const rank = VERSIONS.indexOf(version)
    if (rank > VERSIONS.indexOf(this.#maxVersion))
      fail(
        'version',
        `${what} needs PDF ${version}, and this file is held to ${this.#maxVersion}.`,
        'Leave it out, or allow a later version.',
      )
    this.judge?.needs(version, what)
    if (rank > VERSIONS.indexOf(this.#version)) this.#version = version
  }

  uses(feature: Feature): void {
    this.features.add(feature)
    this.judge?.uses(feature)
  }

  once<A>(key: object | string, make: () => A): A {
    if (!this.#made.has(key)) this.#made.set(key, make())
    // A key is always asked for with the same `make`.
    return this.#made.get(key) as A
  }

  atEnd(entries: () => Dictionary): void {
    this.#endings.push(entries)
  }

  /** What has been added to the catalog. */
  *endings(): Generator<Dictionary> {
    for (const entries of this.#endings) yield entries()
  }

  /** The version, if it has risen since the header was taken. The catalog must then say so (7.7.2). */
  get laterVersion(): Version | undefined {
    return this.#announced && this.#announced !== this.#version ? this.#version : undefined
  }

  #add(bytes: Uint8Array): void {
    this.#chunks.push(bytes)
    this.#length += bytes.length
  }

  #text(text: string): void {
    const bytes = toLatin1(text)
    this.#hash.update(bytes)
    this.#add(bytes)
  }

  reserve(): Ref {
    this.#indexes.push(-1)
    return new Ref(this.#places.push(0))
  }

  #begin({ id }: Ref, value: Value, after: string, cipher: Cipher | undefined): void {
    this.#places[id - 1] = this.#length
    const source = serialize(value, cipher && ((bytes) => fromLatin1(cipher.encrypt(toLatin1(bytes), id))))
    this.#text(`${id} 0 obj\n${source}\n${after}\n`)
  }

  object(given: Value, ref = this.reserve()): Ref {
    const value = this.judge ? this.judge.admit(given, this) : given
    if (!this.#hasObjectStreams) this.#begin(ref, value, 'endobj', this.#cipher)
    else {
      this.#head.number(ref.id).text(' ').number(this.#objects.length).text(' ')
      this.#objects.text(serialize(value)).text('\n')
      if (this.#waiting.push(ref.id) === OBJECTS_IN_STREAM) this.#writeWaiting()
    }
    return ref
  }

  /** 7.5.7 */
  #writeWaiting(): void {
    const [ids, First] = [this.#waiting, this.#head.length]
    const data = concat([this.#head.view(), this.#objects.view()])
    this.#waiting = []
    this.#head.clear()
    this.#objects.clear()
    const stream = this.stream({ Type: 'ObjStm', N: ids.length, First }, data)
    ids.forEach((id, index) => {
      this.#places[id - 1] = stream.id
      this.#indexes[id - 1] = index
    })
  }

  /** `isShared` says that the same array may come again, unchanged, for this file or another. */
  pack(data: Uint8Array, isShared = false): Packed {
    return (isShared ? packedOnce[Number(this.compress)]?.(data) : undefined) ?? pack(data, this.compress)
  }

  stream(given: Dictionary, content: Uint8Array | Packed, ref = this.reserve()): Ref {
    const dictionary = this.judge?.admitStream(given, isBytes(content) ? content : undefined, this) ?? given
    const {
      data: plain,
      isDeflated,
      digest,
    } = isBytes(content) ? pack(content, this.compress && dictionary.Filter === undefined) : content
    const cipher = dictionary.Type === 'XRef' ? undefined : this.#cipher
    const data = cipher ? cipher.encrypt(plain, ref.id) : plain
    this.#begin(
      ref,
      { ...dictionary, ...(isDeflated && { Filter: 'FlateDecode' }), Length: data.length },
      'stream',
      cipher,
    )
    this.#hash.update(toLatin1(digest))
    this.#add(data)
    this.#add(END_OF_STREAM)
    return ref
  }

  /** 7.5.4 */
  #writeTable(trailer: Dictionary): void {
    const Size = this.#places.length + 1
    const entries = this.#places.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`)
    this.#add(
      toLatin1(
        `xref\n0 ${Size}\n0000000000 65535 f \n${entries.join('')}trailer\n${serialize({ ...trailer, Size })}\n`,
      ),
    )
  }

  /** 7.5.8 */
  #writeReferences(trailer: Dictionary): void {
    const ref = this.reserve()
    this.#places[ref.id - 1] = this.#length
    const width = Math.ceil(Math.log2(Math.max(this.#length, ref.id) + 1) / 8)
    const entries = new ByteBuffer().text(`\0${'\0'.repeat(width)}\xFF`)
    this.#places.forEach((place, at) => {
      const index = this.#indexes[at] ?? -1
      entries
        .wide(index < 0 ? IN_FILE : IN_STREAM, 1)
        .wide(place, width)
        .wide(Math.max(0, index), 1)
    })
    this.stream({ Type: 'XRef', ...trailer, Size: ref.id + 1, W: [1, width, 1] }, entries.view(), ref)
  }

  /** Its ID comes from a hash of all its objects. */
  end(entries: Dictionary): void {
    if (this.#waiting.length > 0) this.#writeWaiting()
    const cipher = this.#cipher
    const Encrypt = cipher && this.reserve()
    if (cipher && Encrypt) this.#begin(Encrypt, cipher.dictionary, 'endobj', undefined)
    // Before the trailer, so that a stream which falls short never looks like a whole file.
    this.judge?.conclude(this.#places.length + 1)
    const hash = this.#hash.clone().digest().subarray(0, 16)
    const ID = (cipher?.identify(hash) ?? [hash, hash]).map((half) => hexString(fromLatin1(half)))
    const [start, trailer] = [this.#length, { ...entries, Encrypt, ID }]
    if (this.#hasObjectStreams) this.#writeReferences(trailer)
    else this.#writeTable(trailer)
    this.#add(toLatin1(`startxref\n${start}\n%%EOF\n`))
  }

  /** The bytes since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    const chunks = this.#announced
      ? this.#chunks
      : [toLatin1(headerOf((this.#announced = this.#version))), ...this.#chunks]
    this.#chunks = []
    return concat(chunks)
  }
}

const END_OF_STREAM = toLatin1('\nendstream\nendobj\n')
