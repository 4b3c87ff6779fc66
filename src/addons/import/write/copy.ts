import { crc32 } from '#deferred'
import { tagAt } from '../../../core/bytes.js'
import { once } from '../../../core/cache.js'
import { isDictionary, isList, Literal, Ref, type Dictionary, type Value } from '../../../core/objects.js'
import { VERSIONS, type Packed, type Writer } from '../../../core/writer.js'
import { eachRef, isStream, mapValues, type Entry } from '../read/objects.js'
import type { Source } from '../source.js'
import { layerEntries } from './layers.js'
import { ownStreams, usedResources } from './resources.js'

/** The fold would round it, and the matrix of a font needs every digit. */
export const exact = (value: number): Literal => {
  const text = String(value)
  return new Literal(text.includes('e-') ? value.toFixed(20) : text)
}

/** A reference to one of these would bring all of the file along. */
const STRUCTURE = new Set<Value | undefined>([
  'Catalog',
  'Pages',
  'Page',
  'StructTreeRoot',
  'StructElem',
  'Outlines',
  'Annot',
])

const isStructure = ({ Type, Rect, FT, Parent }: Dictionary): boolean =>
  STRUCTURE.has(Type) || (Rect ?? FT ?? Parent) !== undefined

/** The structure tree stays behind, and `PieceInfo` is a program's private copy of the artwork. */
const LEFT_BEHIND = ['Length', 'StructParent', 'StructParents', 'PieceInfo']
const LEFT_BEHIND_UNFILTERED = [...LEFT_BEHIND, 'Filter', 'DecodeParms']

const checksums = once(crc32)

/** A checksum is enough to make the ID of the file its own, and deflated data ends with one (RFC 1950). */
const asStored = (data: Uint8Array, filter: Value | undefined): Packed => ({
  data,
  isDeflated: false,
  digest: filter === 'FlateDecode' ? tagAt(data, Math.max(0, data.length - 8), 8) : String(checksums().buf(data)),
})

/** Copies objects of one source into one file, each once and only if something that is copied refers to it. */
class Copier {
  readonly #file: Writer
  readonly #source: Source
  readonly #copies = new Map<number, Ref>()
  /** A queue, since chains of references can be longer than the stack is deep. */
  readonly #waiting: (readonly [from: Ref, entry: Entry, to: Ref])[] = []

  constructor(file: Writer, source: Source) {
    this.#file = file
    this.#source = source
    file.uses('importedContent')
    file.needs(VERSIONS.findLast((version) => version <= source.version) ?? '1.4', 'An imported file')
    file.atEnd(() => layerEntries(source, this.#copies, (value) => this.dictionary(value)))
  }

  #ref(ref: Ref): Ref | null {
    const known = this.#copies.get(ref.id)
    if (known) return known
    const entry = this.#source.objects.entries.get(ref.id)
    if (!entry || (!isStream(entry) && isDictionary(entry.value) && isStructure(entry.value))) return null
    const copy = this.#file.reserve()
    this.#copies.set(ref.id, copy)
    this.#waiting.push([ref, entry, copy])
    return copy
  }

  #value(value: Value): Value {
    if (typeof value === 'number') return Number.isInteger(value) ? value : exact(value)
    if (value instanceof Ref) return this.#ref(value)
    if (isList(value)) return value.map((item) => this.#value(item))
    return isDictionary(value) ? this.#entries(value) : value
  }

  #entries(dictionary: Dictionary, left?: readonly string[]): Dictionary {
    return mapValues(dictionary, (one, key) => (left?.includes(key) ? undefined : this.#value(one)))
  }

  #write(from: Ref, { value, data }: Entry, to: Ref): Ref {
    if (!isDictionary(value)) return this.#file.object(this.#value(value), to)
    const { objects } = this.#source
    const streams = objects.dictionary(value.Resources) && ownStreams(objects, from)
    const own = streams ? { ...value, Resources: usedResources(objects, value.Resources, value, streams) } : value
    if (!data) return this.#file.object(this.#entries(own), to)
    const isFiltered = objects.list(own.Filter).length > 0
    const dictionary = this.#entries(own, isFiltered ? LEFT_BEHIND : LEFT_BEHIND_UNFILTERED)
    return this.#file.stream(dictionary, isFiltered ? asStored(data, own.Filter) : data, to)
  }

  /** Whether all that a value refers to has been copied. */
  hasAll(value: Value | undefined): boolean {
    let has = true
    eachRef(value, ({ id }) => (has &&= this.#copies.has(id)))
    return has
  }

  #written<Copy>(copy: Copy): Copy {
    for (let next; (next = this.#waiting.pop());) this.#write(...next)
    return copy
  }

  /** The same entries for the new file, into which all that they refer to is written. */
  dictionary(dictionary: Dictionary): Dictionary {
    return this.#written(this.#entries(dictionary))
  }

  list(items: readonly Value[]): Value[] {
    return this.#written(items.map((item) => this.#value(item)))
  }
}

/** Equal files share one, however often they were opened. */
export const copierFor = (file: Writer, source: Source): Copier =>
  file.once(source, () => {
    const first = file.once(`import of ${source.size} bytes`, () => source)
    if (first === source) return new Copier(file, source)
    return first.id() === source.id()
      ? copierFor(file, first)
      : file.once(`import ${source.id()}`, () => new Copier(file, source))
  })

export const copyInto = (file: Writer, source: Source, dictionary: Dictionary): Dictionary =>
  copierFor(file, source).dictionary(dictionary)
