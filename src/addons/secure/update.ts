import { sha256 } from '@noble/hashes/sha2.js'
import { concat, fromLatin1, tagAt, toLatin1 } from '../../core/bytes.js'
import { hexString, isDictionary, isList, Literal, Ref, type Dictionary, type Value } from '../../core/objects.js'
import { serialize } from '../../kit.js'
import { Objects, type Entry } from '../import/read/objects.js'
import { exact } from '../import/write/copy.js'
import { referenceStream, referenceTable, type Placed } from './cross-references.js'
import { unsignable, type OpenFile } from './open-file.js'

type Given = Value | undefined

/** The same value, with each thing in it that is neither a list nor a dictionary changed. */
export const mapLeaves = (value: Value, change: (leaf: Value) => Value): Value => {
  if (isList(value)) return value.map((item) => mapLeaves(item, change))
  if (!isDictionary(value)) return change(value)
  return Object.fromEntries(
    Object.entries(value).map(([key, one]) => [key, one === undefined ? one : mapLeaves(one, change)]),
  )
}

/** A file with changes, which are appended to it as an incremental update (ISO 32000-1, 7.5.6). */
export class Update extends Objects {
  readonly root: Given
  readonly #entries: Map<number, Entry>
  readonly #changed = new Map<number, Entry>()
  #size: number

  constructor(readonly file: OpenFile) {
    const entries = new Map(file.objects.entries)
    super(entries)
    this.#entries = entries
    this.root = file.trailer.Root
    // Some files state too small a size, or refer to objects beyond it.
    this.#size = [...entries.keys(), ...file.missing].reduce(
      (size, id) => Math.max(size, id + 1),
      this.number(file.trailer.Size) ?? 0,
    )
  }

  /** What these keys lead to, through any references. */
  at(start: Given, ...keys: readonly string[]): Given {
    return this.get(keys.reduce((value, key) => this.dictionary(value)?.[key], start))
  }

  /** Of an object as the file has it. */
  refTo(object: Dictionary): Ref {
    for (const [id, { value }] of this.file.objects.entries) if (value === object) return new Ref(id)
    return unsignable('a page is not an object of its own')
  }

  reserve(): Ref {
    return new Ref(this.#size++)
  }

  /** With data it is a stream. */
  put(value: Value, ref = this.reserve(), data?: Uint8Array): Ref {
    for (const entries of [this.#entries, this.#changed]) entries.set(ref.id, { value, data })
    return ref
  }

  /** Changes what the keys lead to. Only the innermost object that holds it is written again. */
  change(start: Given, keys: readonly string[], changed: (old: Given) => Value): Value {
    if (start instanceof Ref) {
      const old = this.get(start)
      const next = this.change(old, keys, changed)
      return next === old ? start : this.put(next, start)
    }
    const [key, ...rest] = keys
    if (key === undefined) return changed(start)
    const holder = this.dictionary(start) ?? {}
    const next = this.change(holder[key], rest, changed)
    return next === holder[key] ? holder : { ...holder, [key]: next }
  }

  merge(start: Given, entries: Dictionary): void {
    this.change(start, [], (old) => ({ ...this.dictionary(old), ...entries }))
  }

  append(start: Given, keys: readonly string[], ...items: readonly Value[]): void {
    this.change(start, keys, (old) => [...this.list(old), ...items])
  }

  #generationOf(id: number): number {
    return this.file.directory.places.get(id)?.generation ?? 0
  }

  /** With the digits and the generations that it came with. */
  #verbatim(value: Value): Value {
    return mapLeaves(value, (leaf) => {
      if (leaf instanceof Ref) return new Literal(`${leaf.id} ${this.#generationOf(leaf.id)} R`)
      return typeof leaf === 'number' ? exact(leaf) : leaf
    })
  }

  #source({ id, generation }: Placed, { value, data: plain }: Entry): string {
    const { handler } = this.file
    const data = plain && fromLatin1(handler?.encryptStream(plain, id, generation) ?? plain)
    const source = serialize(
      this.#verbatim(data === undefined ? value : { ...this.dictionary(value), Length: data.length }),
      handler && ((bytes) => fromLatin1(handler.encryptString(toLatin1(bytes), id, generation))),
    )
    return `${id} ${generation} obj\n${source}\n${data === undefined ? '' : `stream\n${data}\nendstream\n`}endobj\n`
  }

  /** The first half of the ID stays, and the second tells the versions apart (14.4). */
  #trailer(added: string): Dictionary {
    const { trailer, references } = this.file
    const [first, last = null] = this.list(trailer.ID)
    const own = hexString(fromLatin1(sha256(toLatin1(serialize(last) + added)).subarray(0, 16)))
    const [Root, Info, Encrypt] = [trailer.Root, trailer.Info, trailer.Encrypt].map((one) => one && this.#verbatim(one))
    // The key of an encrypted file depends on its ID, even on an empty one.
    return {
      Root,
      Info,
      Encrypt,
      ID: [first ?? (Encrypt ? hexString('') : own), own],
      Size: this.#size,
      Prev: references,
    }
  }

  /** The whole file, and where in it the object `watched` is. Its cross-references are of the kind that it had. */
  write(watched: Ref): { readonly bytes: Uint8Array<ArrayBuffer>; readonly offset: number } {
    const { bytes, references } = this.file
    let text = '\n'
    const next = (id: number): Placed => ({
      id,
      generation: this.#generationOf(id),
      offset: bytes.length + text.length,
    })
    const placed = [...this.#changed]
      .sort(([a], [b]) => a - b)
      .map(([id, entry]) => {
        const place = next(id)
        text += this.#source(place, entry)
        return place
      })
    const [last, trailer] = [next(this.#size), this.#trailer(text)]
    const isTable = /^\s*xref/.test(tagAt(bytes, references, 32))
    text += isTable ? referenceTable(placed, trailer) : referenceStream(placed, last, trailer)
    return {
      bytes: concat([bytes, toLatin1(`${text}startxref\n${last.offset}\n%%EOF\n`)]),
      offset: (placed.find(({ id }) => id === watched.id) ?? last).offset,
    }
  }
}
