import { PdfRef, PdfStream } from '@libpdf/core'
import { sha256 } from '@noble/hashes/sha2.js'
import { concat, fromLatin1, toLatin1 } from '../../core/bytes.js'
import { describeThrown, fail } from '../../core/errors.js'
import { hexString, isDictionary, isList, Ref, type Dictionary, type Value } from '../../core/objects.js'
import { serialize } from '../../kit-secure.js'
import { damaged, type OpenFile } from './open-file.js'
import { dictionaryOf, LOST_BYTE, numberOf, ParsedRef, valueOf } from './parsed-values.js'

interface Entry {
  readonly ref: Ref
  readonly value: Value
  readonly data?: Uint8Array | undefined
}

interface Placed {
  readonly ref: Ref
  readonly offset: number
}

const generationOf = (ref: Ref): number => (ref instanceof ParsedRef ? ref.generation : 0)

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0')

/** 7.5.4 */
const tableOf = (placed: readonly Placed[], trailer: Dictionary): string => {
  const lines = placed.map(
    ({ ref, offset }) => `${ref.id} 1\n${padded(offset, 10)} ${padded(generationOf(ref), 5)} n \n`,
  )
  return `xref\n0 1\n0000000000 65535 f \n${lines.join('')}trailer\n${serialize(trailer)}\n`
}

const wide = (value: number, width: number): string =>
  String.fromCharCode(...Array.from({ length: width }, (_, at) => Math.floor(value / 256 ** (width - 1 - at)) % 256))

/** 7.5.8 */
const streamOf = (before: readonly Placed[], own: Placed, trailer: Dictionary): string => {
  const placed = [...before, own]
  const data = placed.map(({ ref, offset }) => `\x01${wide(offset, 5)}${wide(generationOf(ref), 2)}`).join('')
  const Index = placed.flatMap(({ ref }) => [ref.id, 1])
  const dictionary = { ...trailer, Type: 'XRef', Size: own.ref.id + 1, W: [1, 5, 2], Index, Length: data.length }
  return `${own.ref.id} 0 obj\n${serialize(dictionary)}\nstream\n${data}\nendstream\nendobj\n`
}

/** A file, and the changes that are to be appended to it as an incremental update (ISO 32000-1, 7.5.6). */
export class Update {
  readonly trailer: Dictionary
  readonly #changed = new Map<number, Entry>()
  #size: number

  constructor(readonly file: OpenFile) {
    const { info, registry } = file.pdf.context
    this.trailer = dictionaryOf(info.trailer)
    this.#size = Math.max(numberOf(this.trailer.Size ?? null) ?? 0, registry.nextObjectNumber)
  }

  #parse(ref: Ref): unknown {
    try {
      return this.file.pdf.context.resolve(PdfRef.of(ref.id, generationOf(ref)))
    } catch (thrown) {
      return damaged(`object ${ref.id} cannot be read (${describeThrown(thrown)})`)
    }
  }

  /** What these keys lead to, through any references, or else null. Of a stream, its dictionary. */
  get(start: Value | undefined, ...keys: readonly string[]): Value {
    const value = start instanceof Ref ? (this.#changed.get(start.id)?.value ?? valueOf(this.#parse(start))) : start
    const [key, ...rest] = keys
    if (key === undefined) return value ?? null
    return isDictionary(value) ? this.get(value[key], ...rest) : null
  }

  dictionary(start: Value | undefined, ...keys: readonly string[]): Dictionary {
    const value = this.get(start, ...keys)
    return isDictionary(value) ? value : {}
  }

  list(start: Value | undefined, ...keys: readonly string[]): readonly Value[] {
    const value = this.get(start, ...keys)
    return isList(value) ? value : []
  }

  stream(ref: Value | undefined): PdfStream | undefined {
    const parsed = ref instanceof Ref && this.#parse(ref)
    return parsed instanceof PdfStream ? parsed : undefined
  }

  reserve(): Ref {
    return new Ref(this.#size++)
  }

  /** With data it is a stream. */
  put(value: Value, ref = this.reserve(), data?: Uint8Array): Ref {
    this.#changed.set(ref.id, { ref, value, data })
    return ref
  }

  /** Changes what the keys lead to. Only the innermost object that holds it is written again. */
  change(start: Value | undefined, keys: readonly string[], changed: (old: Value) => Value): Value {
    if (start instanceof Ref) {
      const old = this.get(start)
      if (old instanceof Ref) damaged(`object ${start.id} is only a reference`)
      const next = this.change(old, keys, changed)
      return next === old ? start : this.put(next, start)
    }
    const [key, ...rest] = keys
    if (key === undefined) return changed(start ?? null)
    const holder = this.dictionary(start)
    const next = this.change(holder[key], rest, changed)
    return next === holder[key] ? holder : { ...holder, [key]: next }
  }

  merge(start: Value | undefined, entries: Dictionary): void {
    this.change(start, [], (old) => ({ ...this.dictionary(old), ...entries }))
  }

  append(start: Value | undefined, keys: readonly string[], ...items: readonly Value[]): void {
    this.change(start, keys, (old) => [...this.list(old), ...items])
  }

  #source({ ref, value, data: plain }: Entry): string {
    const [handler, generation] = [this.file.pdf.context.info.securityHandler, generationOf(ref)]
    const data = plain && fromLatin1(handler?.encryptStream(plain, ref.id, generation) ?? plain)
    const whole = data === undefined ? value : { ...this.dictionary(value), Length: data.length }
    if (LOST_BYTE.test(serialize(whole, () => '')))
      fail(
        'pdf',
        `Signing changes object ${ref.id}, and a name in it that is not UTF-8 would be lost.`,
        'Sign on another page, or let the program that made the file add an empty signature field.',
      )
    const source = serialize(
      whole,
      handler ? (bytes) => fromLatin1(handler.encryptString(toLatin1(bytes), ref.id, generation)) : undefined,
    )
    return `${ref.id} ${generation} obj\n${source}\n${data === undefined ? '' : `stream\n${data}\nendstream\n`}endobj\n`
  }

  /** The whole file, and where in it the object `watched` is. Its cross-references are of the kind that it had. */
  write(watched: Ref): { readonly bytes: Uint8Array<ArrayBuffer>; readonly offset: number } {
    const { bytes, pdf, references } = this.file
    const placed: Placed[] = []
    let text = '\n'
    for (const entry of [...this.#changed.values()].sort((a, b) => a.ref.id - b.ref.id)) {
      placed.push({ ref: entry.ref, offset: bytes.length + text.length })
      text += this.#source(entry)
    }
    const offset = bytes.length + text.length
    const { Root, Info, Encrypt, ID } = this.trailer
    const [first, last] = this.list(ID)
    const id = hexString(fromLatin1(sha256(toLatin1(serialize(last ?? null) + text)).subarray(0, 16)))
    const trailer = { Root, Info, Encrypt, ID: [first ?? id, id], Size: this.#size, Prev: references }
    text += pdf.usesXRefStreams ? streamOf(placed, { ref: this.reserve(), offset }, trailer) : tableOf(placed, trailer)
    return {
      bytes: concat([bytes, toLatin1(`${text}startxref\n${offset}\n%%EOF\n`)]),
      offset: placed.find(({ ref }) => ref === watched)?.offset ?? offset,
    }
  }
}
