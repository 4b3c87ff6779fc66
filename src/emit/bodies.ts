import type { Drawing } from '../core/content-op.js'
import { isPainted } from '../core/content-op.js'
import type { PageBody } from '../core/finished.js'
import { ByteBuffer } from './buffer.js'
import { contentStream } from './content-stream.js'
import type { Packed, PdfFile } from './file.js'
import type { Addition, Resources } from './resources.js'
import type { Ref } from './syntax.js'

// The forks of a document share their first pages. A page's stream depends only on its own marks and on the resources
// that the pages before it have named, so after the same pages it comes out the same, and is made only once.

interface Written {
  readonly after: Written | undefined
  readonly setup: object
  readonly compress: boolean
  readonly content: Packed
  /** What it added to the resources. */
  readonly additions: readonly Addition[]
}

const written = new WeakMap<object, Written>()

/** Writes content streams. Each leaves the graphics state as it found it, since a page can have several. */
export class ContentWriter {
  readonly #file: PdfFile
  readonly #resources: Resources
  readonly #out = new ByteBuffer()
  #last: Written | undefined

  constructor(file: PdfFile, resources: Resources) {
    this.#file = file
    this.#resources = resources
  }

  #pack(ops: readonly Drawing[], height: number): Packed {
    contentStream(ops, height, this.#resources, this.#out.clear().text('q\n'))
    return this.#file.pack(this.#out.text('Q\n').view())
  }

  ops(ops: readonly Drawing[], height: number): Ref | undefined {
    return ops.some(isPainted) ? this.#file.stream({}, this.#pack(ops, height)) : undefined
  }

  /** All bodies must come first, and in order. */
  body({ ops, height, source }: PageBody): Ref | undefined {
    if (!source || !ops.some(isPainted)) return this.ops(ops, height)
    const [{ marks, setup }, { compress }, after] = [source, this.#file, this.#last]
    let own = written.get(marks)
    if (own && own.after === after && own.setup === setup && own.compress === compress)
      for (const add of own.additions) add(this.#resources)
    else {
      const [content, additions] = this.#resources.noting(() => this.#pack(ops, height))
      written.set(marks, (own = { after, setup, compress, content, additions }))
    }
    this.#last = own
    return this.#file.stream({}, own.content)
  }
}
