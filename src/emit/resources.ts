import { fromLatin1 } from '../core/bytes.js'
import type { Font, Glyph } from '../core/font.js'
import type { Image } from '../core/image.js'
import type { PdfFile } from './file.js'
import { drawnEncoder } from './fonts/drawn-font.js'
import { embeddedEncoder } from './fonts/embedded-font.js'
import { codesOf, type Code, type FontEncoder } from './fonts/encoder.js'
import { namedEncoder } from './fonts/named-font.js'
import { writeRaster } from './images.js'
import { defaultSpaces } from './standards/output-intent.js'
import type { Dictionary, Ref, Value } from '../core/objects.js'

/** Things of one kind, each made and named when it is first asked for. */
class Registry<Entry> {
  readonly #entries = new Map<string, Entry>()
  readonly #named = new Map<string, Entry>()
  readonly #prefix: string

  constructor(prefix: string) {
    this.#prefix = prefix
  }

  get(key: string, make: (name: string) => Entry): Entry {
    const known = this.#entries.get(key)
    if (known) return known
    const name = `${this.#prefix}${this.#entries.size + 1}`
    const entry = make(name)
    this.#named.set(name, entry)
    this.#entries.set(key, entry)
    return entry
  }

  named(name: string): Entry | undefined {
    return this.#named.get(name)
  }

  all(): Entry[] {
    return [...this.#entries.values()]
  }
}

const PREFIXES = { XObject: 'X', ExtGState: 'G', Pattern: 'P', ColorSpace: 'C', Properties: 'L' } as const

/** It can also find one inside a string, which does no harm. */
const RESOURCE_NAMES = /(?<=\/)[A-Z]\d+\b/g

type Named = readonly [name: string, value: Value]

/** Something that operators refer to by a name. It must not hold on to a file, since it can be added to another. */
export interface Resource {
  readonly kind: keyof typeof PREFIXES
  /** Equal for equal ones. */
  readonly key: string
  /** Its operators, if it has any. */
  readonly content?: Uint8Array
  readonly write: (file: PdfFile, resources: Ref) => Value
}

const imageResource = (image: Image): Resource => ({
  kind: 'XObject',
  key: image.id,
  write: (file) => writeRaster(file, image.picture.raster, image.id),
})

interface FontEntry {
  readonly encoder: FontEncoder
  readonly code: (glyph: Glyph) => Code
}

/** Adds one thing to the resources of another file. */
export type Addition = (resources: Resources) => unknown

// They are made out here, so that they do not keep the file in which they were noted.
const addingFont =
  (font: Font): Addition =>
  (resources) =>
    resources.codesFor(font)
const addingGlyph =
  (font: Font, glyph: Glyph): Addition =>
  (resources) =>
    resources.codesFor(font)(glyph)
const addingVertical =
  (font: Font): Addition =>
  (resources) =>
    resources.verticalFont(font)
const adding =
  (resource: Resource): Addition =>
  (resources) =>
    resources.name(resource)

/** The one resource dictionary that all pages share. Equal fonts and images are stored once. */
export class Resources {
  readonly ref: Ref
  readonly #file: PdfFile
  readonly #fonts = new Registry<FontEntry>('F')
  readonly #others = new Map(Object.entries(PREFIXES).map(([kind, prefix]) => [kind, new Registry<Named>(prefix)]))
  readonly #names = new WeakMap<object, string>()
  readonly #inner: { readonly ref: Ref; readonly used: Dictionary }[] = []

  #additions: Addition[] | undefined

  constructor(file: PdfFile) {
    this.#file = file
    this.ref = file.reserve()
  }

  /** The result of some work, and what it has added. */
  noting<A>(work: () => A): [A, Addition[]] {
    const additions = (this.#additions = [])
    const result = work()
    this.#additions = undefined
    return [result, additions]
  }

  #encoderFor(font: Font, name: string): FontEncoder {
    const { program } = font.face
    if (program.kind === 'named') return namedEncoder(this.#file, font, program, name)
    if (program.kind !== 'drawn') return embeddedEncoder(this.#file, font, program, name)
    return drawnEncoder(this.#file, font, program, name)
  }

  #font(font: Font): FontEntry {
    return this.#fonts.get(font.id, (name) => {
      const encoder = this.#encoderFor(font, name)
      this.#additions?.push(addingFont(font))
      const assign = (glyph: Glyph): Code => {
        this.#additions?.push(addingGlyph(font, glyph))
        return encoder.assign(glyph)
      }
      return { encoder, code: codesOf(assign) }
    })
  }

  codesFor(font: Font): (glyph: Glyph) => Code {
    return this.#font(font).code
  }

  verticalFont(font: Font): string | undefined {
    this.#additions?.push(addingVertical(font))
    return this.#font(font).encoder.vertical?.()
  }

  name(resource: Resource): string {
    const [name = ''] =
      this.#others.get(resource.kind)?.get(resource.key, (own) => {
        this.#additions?.push(adding(resource))
        if (resource.content) this.#file.judge?.operators(resource.content, own)
        return [own, resource.write(this.#file, this.#within(resource))]
      }) ?? []
    return name
  }

  image(image: Image): string {
    return this.name(imageResource(image))
  }

  /** `make` is asked once for each `key`. */
  nameFor(key: object, make: () => string): string {
    const name = this.#names.get(key) ?? make()
    this.#names.set(key, name)
    return name
  }

  /**
   * Those for a stream that is itself among the shared ones. Validators take it for a fault if it can reach itself,
   * so under a standard it gets only the ones that it names.
   */
  #within({ content }: Resource): Ref {
    if (!content || !this.#file.judge) return this.ref
    const names = new Set(fromLatin1(content).match(RESOURCE_NAMES))
    const ref = this.#file.reserve()
    const used = this.#entries((all) =>
      Array.from(names, (name) => all.named(name)).filter((entry) => entry !== undefined),
    )
    this.#inner.push({ ref, used })
    return ref
  }

  /** All but the fonts. */
  #entries(choose: (all: Registry<Named>) => readonly Named[]): Dictionary {
    const defaults = Object.entries(defaultSpaces(this.#file, this.#file.judge?.claim) ?? {})
    const kinds = Array.from(
      this.#others,
      ([kind, all]) => [kind, [...choose(all), ...(kind === 'ColorSpace' ? defaults : [])]] as const,
    )
    return Object.fromEntries(
      kinds.map(([kind, entries]) => [kind, entries.length > 0 ? Object.fromEntries(entries) : undefined]),
    )
  }

  write(): void {
    const fonts = this.#fonts.all().flatMap(({ encoder }) => Object.entries(encoder.write()))
    const own = fonts.length > 0 ? Object.fromEntries(fonts) : undefined
    const Font = own && this.#inner.length > 0 ? this.#file.object(own) : own
    for (const { ref, used } of this.#inner) this.#file.object({ Font, ...used }, ref)
    this.#file.object({ Font, ...this.#entries((all) => all.all()) }, this.ref)
  }
}
