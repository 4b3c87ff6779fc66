import { isPainted, type Drawing } from '../core/content-op.js'
import type { PageBody, Part } from '../core/finished-page.js'
import { IDENTITY, type Matrix, type Size } from '../core/geometry.js'
import type { Dictionary, Ref } from '../core/objects.js'
import { ByteBuffer } from './buffer.js'
import { contentStream, type Drawable } from './content-stream.js'
import type { Packed, PdfFile } from './file.js'
import type { FilePage } from './pages.js'
import type { Addition, Resources } from './resources.js'
import type { Marked, Structure } from './structure/structure.js'
import { precise } from './syntax.js'

// The forks of a document share their first pages. A page's stream depends only on its own marks and on the resources
// that the pages before it have named, so after the same pages it comes out the same, and is made only once.

interface Written {
  readonly after: object | undefined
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
  readonly #structure: Structure | undefined
  readonly #out = new ByteBuffer()
  #last: object | undefined

  constructor(file: PdfFile, resources: Resources, structure: Structure | undefined) {
    this.#file = file
    this.#structure = structure
    this.#resources = resources
  }

  #pack(ops: readonly Drawable[], height: number, matrix: Matrix): Packed {
    contentStream(ops, height, matrix, this.#resources, this.#out.clear().text('q\n'))
    return this.#packed(ops, this.#out.text('Q\n').view())
  }

  #packed(ops: readonly Drawable[], stream: Uint8Array): Packed {
    this.#file.judge?.ops(ops)
    this.#file.judge?.operators(stream)
    return this.#file.pack(stream)
  }

  #formEntries({ width, height }: Size, matrix: Matrix | undefined): Dictionary {
    const [BBox, Resources] = [[0, 0, width, height], this.#resources.ref]
    return { Type: 'XObject', Subtype: 'Form', BBox, Matrix: matrix?.map(precise), Resources }
  }

  form(ops: readonly Drawable[], size: Size, matrix?: Matrix, own?: Marked['form']): Ref {
    const entries = { ...this.#formEntries(size, matrix), StructParents: own?.StructParents }
    return this.#file.stream(entries, this.#pack(ops, size.height, IDENTITY), own?.ref)
  }

  /** ISO 32000-1, 12.7.3.3. */
  fieldForm(ops: readonly Drawing[], value: readonly Drawing[], size: Size, matrix?: Matrix): Ref {
    const out = this.#out.clear()
    contentStream(ops, size.height, IDENTITY, this.#resources, out.text('q\n'))
    contentStream(value, size.height, IDENTITY, this.#resources, out.text('Q\n/Tx BMC\nq\n'))
    return this.#file.stream(
      this.#formEntries(size, matrix),
      this.#packed([...ops, ...value], out.text('Q\nEMC\n').view()),
    )
  }

  /** On a page that has resources of its own, the stream is a form. */
  ops(ops: readonly Drawing[], page: FilePage, part: Part): Ref | undefined {
    const { matrix, compose } = page.sheet
    const marked = this.#structure?.mark(ops, page, part)
    if (!ops.some(isPainted)) return undefined
    const all = marked?.ops ?? ops
    return compose
      ? this.form(all, page, matrix, marked?.form)
      : this.#file.stream({}, this.#pack(all, page.height, matrix))
  }

  /** All bodies must come first, and in order. */
  body({ ops, setup, source, part }: PageBody, page: FilePage): Ref | undefined {
    // A judge must see each page, and changes the widths that its text counts on.
    if (!source || page.sheet.compose || this.#structure || this.#file.judge) {
      // What it adds to the resources is not on record, so no later page can be taken for one that is.
      this.#last = {}
      return this.ops(ops, page, part)
    }
    if (!ops.some(isPainted)) return undefined
    const [{ compress }, after] = [this.#file, this.#last]
    let own = written.get(source)
    if (own && own.after === after && own.setup === setup && own.compress === compress)
      for (const add of own.additions) add(this.#resources)
    else {
      const [content, additions] = this.#resources.noting(() => this.#pack(ops, page.height, page.sheet.matrix))
      written.set(source, (own = { after, setup, compress, content, additions }))
    }
    this.#last = own
    return this.#file.stream({}, own.content)
  }
}
