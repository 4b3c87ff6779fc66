import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { concat, digest, toLatin1 } from '../core/bytes.js'
import { cachedWeakly, once } from '../core/cache.js'
import { ByteBuffer } from './buffer.js'
import { deflater } from './deflate.js'
import { Literal, Ref, serialize, type Dictionary, type Value } from './syntax.js'

/** The data of a stream as a file has it, ready to go into any number of files. */
export interface Packed {
  readonly data: Uint8Array
  readonly isDeflated: boolean
  /** Stands for the data in the ID of a file, so that it is hashed only once. */
  readonly digest: string
}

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
const OBJECTS_IN_STREAM = 200

// ISO 32000-1, table 18.
const IN_FILE = 1
const IN_STREAM = 2

/**
 * The structure of a file: header, numbered objects, cross-references and trailer (7.5). A compressed one has its
 * objects and cross-references in streams. Its bytes can be taken away as they come.
 */
export class PdfFile {
  readonly compress: boolean
  #chunks: Uint8Array[] = []
  #length = 0
  readonly #hash = sha256.create()
  /** For each object: its offset, or the number of its object stream, and then its place in that. */
  readonly #places: number[] = []
  readonly #indexes: number[] = []
  #waiting: { readonly id: number; readonly source: string }[] = []

  constructor(compress: boolean) {
    this.compress = compress
    // The comment of high bytes tells programs that the file is binary.
    this.#text('%PDF-1.7\n%\xE2\xE3\xCF\xD3\n')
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

  /** A number for an object that others refer to before it is written. */
  reserve(): Ref {
    this.#indexes.push(-1)
    return new Ref(this.#places.push(0))
  }

  #begin({ id }: Ref, value: Value, after: string): void {
    this.#places[id - 1] = this.#length
    this.#text(`${id} 0 obj\n${serialize(value)}\n${after}\n`)
  }

  object(value: Value, ref = this.reserve()): Ref {
    if (!this.compress) this.#begin(ref, value, 'endobj')
    else if (this.#waiting.push({ id: ref.id, source: serialize(value) }) === OBJECTS_IN_STREAM) this.#writeWaiting()
    return ref
  }

  /** 7.5.7 */
  #writeWaiting(): void {
    const objects = this.#waiting
    this.#waiting = []
    let offset = 0
    const head = objects.map(({ id, source }) => `${id} ${(offset += source.length + 1) - source.length - 1} `).join('')
    const data = toLatin1(head + objects.map(({ source }) => source).join('\n'))
    const stream = this.stream({ Type: 'ObjStm', N: objects.length, First: head.length }, data)
    objects.forEach(({ id }, index) => {
      this.#places[id - 1] = stream.id
      this.#indexes[id - 1] = index
    })
  }

  /** `isShared` says that the same array may come again, unchanged, for this file or another. */
  pack(data: Uint8Array, isShared = false): Packed {
    return (isShared ? packedOnce[Number(this.compress)]?.(data) : undefined) ?? pack(data, this.compress)
  }

  stream(dictionary: Dictionary, content: Uint8Array | Packed, ref = this.reserve()): Ref {
    const { data, isDeflated, digest } = content instanceof Uint8Array ? this.pack(content) : content
    this.#begin(ref, { ...dictionary, ...(isDeflated && { Filter: 'FlateDecode' }), Length: data.length }, 'stream')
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

  /** Its ID is a hash of all its objects. */
  end(trailer: Dictionary): void {
    if (this.#waiting.length > 0) this.#writeWaiting()
    const id = new Literal(`<${bytesToHex(this.#hash.clone().digest().subarray(0, 16))}>`)
    const start = this.#length
    if (this.compress) this.#writeReferences({ ...trailer, ID: [id, id] })
    else this.#writeTable({ ...trailer, ID: [id, id] })
    this.#add(toLatin1(`startxref\n${start}\n%%EOF\n`))
  }

  /** The bytes since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    const chunks = this.#chunks
    this.#chunks = []
    return concat(chunks)
  }
}

const END_OF_STREAM = toLatin1('\nendstream\nendobj\n')
