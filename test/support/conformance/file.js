// A file as MuPDF reads it, turned into a graph of plain values in which references are resolved.
import * as mupdf from 'mupdf'
import { isDictionary, isOneOf, listOf, noExtremes, Reference, Tokenizer } from './tokens.js'

/** A view of a file, or of a part of one, that is worked out once however many rules ask for it. */
export function once(view) {
  const known = new WeakMap()
  return (key, ...rest) => {
    if (!known.has(key)) known.set(key, view(key, ...rest))
    return known.get(key)
  }
}

const isContainer = (value) => Array.isArray(value) || isDictionary(value)

function bytesOf(buffer) {
  const bytes = Buffer.from(buffer.asUint8Array())
  buffer.destroy()
  return bytes
}

class File {
  extremes = noExtremes()
  numbers = new Map()
  objects = new Map()
  /** Every dictionary that the trailer leads to. */
  dictionaries = []

  constructor(bytes, pdf) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    this.pdf = pdf
    this.trailer = this.parse(pdf.getTrailer())
    const pending = [this.trailer]
    for (const container of pending) {
      if (isDictionary(container)) this.dictionaries.push(container)
      for (const key of Object.keys(container)) {
        const value = container[key]
        const isNew = !(value instanceof Reference && this.objects.has(value.number))
        if (value instanceof Reference) container[key] = this.object(value.number)
        if (isNew && isContainer(container[key])) pending.push(container[key])
      }
    }
    this.catalog = this.trailer.Root
    this.pages = descendants(this.catalog.Pages, (node) => node.Kids).filter((node) => !node.Kids)
    this.pageNumbers = new Map(this.pages.map((page, index) => [page, index + 1]))
    this.wasRepaired = pdf.wasRepaired()
  }

  parse(object) {
    const value = new Tokenizer(object.toString(true, true), this.extremes).next()
    object.destroy()
    return value ?? undefined
  }

  withObject(number, use) {
    const reference = this.pdf.newIndirect(number)
    try {
      return use(reference)
    } finally {
      reference.destroy()
    }
  }

  object(number) {
    if (!this.objects.has(number)) {
      const value = this.withObject(number, (reference) => this.parse(reference.resolve()))
      this.objects.set(number, value)
      if (isContainer(value)) this.numbers.set(value, number)
    }
    return this.objects.get(number)
  }

  isStream(value) {
    return this.numbers.has(value) && this.withObject(this.numbers.get(value), (object) => object.isStream())
  }

  /** The decoded bytes of a stream, and none for anything else. */
  data(stream) {
    if (!this.isStream(stream)) return Buffer.alloc(0)
    return this.withObject(this.numbers.get(stream), (object) => bytesOf(object.readStream()))
  }

  /** A text string, in whichever encoding it has. */
  text(string) {
    if (!Buffer.isBuffer(string)) return undefined
    if (string[0] === 0xfe && string[1] === 0xff) return new TextDecoder('utf-16be').decode(string)
    const object = this.pdf.newByteString(string)
    const text = object.asString()
    object.destroy()
    return text
  }

  /** Where a reader of a message finds the value. */
  describe(value) {
    if (this.pageNumbers.has(value)) return `page ${this.pageNumbers.get(value)}`
    if (!isContainer(value)) return String(value)
    const page = this.pageNumbers.get(value.Pg ?? value.P)
    const kind = value.BaseFont ?? value.Subtype ?? value.S ?? value.Type ?? Object.keys(value).slice(0, 5).join(' ')
    return `${kind}${this.numbers.has(value) ? ` in object ${this.numbers.get(value)}` : ''}${page ? ` on page ${page}` : ''}`
  }
}

export function withFile(bytes, password, use) {
  // What MuPDF would mend in silence is a rule's business.
  mupdf.setLog(() => {})
  const pdf = new mupdf.PDFDocument(bytes)
  try {
    if (pdf.needsPassword() && !pdf.authenticatePassword(password ?? ''))
      throw new Error('The file needs its password.')
    return use(new File(bytes, pdf))
  } finally {
    pdf.destroy()
  }
}

/** The dictionaries of a tree in reading order, each once. */
export function descendants(roots, kidsOf) {
  const found = new Set()
  const pending = listOf(roots).toReversed()
  while (pending.length > 0) {
    const node = pending.pop()
    if (!isDictionary(node) || found.has(node)) continue
    found.add(node)
    for (const kid of listOf(kidsOf(node)).toReversed()) pending.push(kid)
  }
  return [...found]
}

export const inherited = (node, key) => descendants(node, ({ Parent }) => Parent).find((one) => key in one)?.[key]

/** The `[key, value]` of a name tree (`Names`) or a number tree (`Nums`). */
export const entriesOfTree = (root, leaves) =>
  descendants(root, (node) => node.Kids).flatMap((node) =>
    listOf(node[leaves]).flatMap((key, i, all) => (i % 2 ? [] : [[key, all[i + 1]]])),
  )

/** The dictionaries that hold `key`, except those whose keys are names of the writer's choice. */
export const holdersOf = (file, key) => file.dictionaries.filter((one) => key in one && !nameTables(file).has(one))

const isNameTable = isOneOf(
  'Font XObject ExtGState ColorSpace Pattern Shading Properties CharProcs RoleMap ClassMap Dests Info',
)
const nameTables = once(
  (file) =>
    new Set(
      file.dictionaries.flatMap((one) =>
        Object.keys(one)
          .filter(isNameTable)
          .map((key) => one[key]),
      ),
    ),
)
