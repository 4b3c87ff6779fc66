import { once } from '../core/cache.js'
import { digest } from '../core/bytes.js'
import { deflater } from './deflate.js'
import { ByteBuffer } from './buffer.js'
import { Literal, Ref, serialize, type Dictionary, type Value } from './syntax.js'

const deflate = once(deflater)

/** The structure of a file: header, numbered objects, cross-reference table and trailer (ISO 32000-1, 7.5). */
export class PdfFile {
  // The comment of high bytes tells programs that the file is binary.
  readonly #out = new ByteBuffer().text('%PDF-1.7\n%\xE2\xE3\xCF\xD3\n')
  readonly #offsets: number[] = []
  readonly #compress: boolean

  constructor(compress: boolean) {
    this.#compress = compress
  }

  /** A number for an object that others refer to before it is written. */
  reserve(): Ref {
    return new Ref(this.#offsets.push(0))
  }

  #begin(ref: Ref, value: Value): ByteBuffer {
    this.#offsets[ref.id - 1] = this.#out.length
    return this.#out.text(`${ref.id} 0 obj\n${serialize(value)}\n`)
  }

  object(value: Value, ref = this.reserve()): Ref {
    this.#begin(ref, value).text('endobj\n')
    return ref
  }

  /** `data` is deflated, unless the dictionary names a filter that it has been through. */
  stream(dictionary: Dictionary, data: Uint8Array): Ref {
    const ref = this.reserve()
    const deflates = this.#compress && dictionary.Filter === undefined
    const body = deflates ? deflate()(data) : data
    this.#begin(ref, { ...dictionary, ...(deflates && { Filter: 'FlateDecode' }), Length: body.length })
      .text('stream\n')
      .bytes(body)
      .text('\nendstream\nendobj\n')
    return ref
  }

  /** The whole file. Its ID is a hash of all its objects. */
  end(trailer: Dictionary): Uint8Array<ArrayBuffer> {
    const start = this.#out.length
    const id = new Literal(`<${digest(this.#out.view())}>`)
    const size = this.#offsets.length + 1
    this.#out.text(`xref\n0 ${size}\n0000000000 65535 f \n`)
    for (const offset of this.#offsets) this.#out.text(`${String(offset).padStart(10, '0')} 00000 n \n`)
    this.#out.text(`trailer\n${serialize({ ...trailer, Size: size, ID: [id, id] })}\nstartxref\n${start}\n%%EOF\n`)
    return this.#out.view().slice()
  }
}
