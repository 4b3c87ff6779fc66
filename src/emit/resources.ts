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
  readonly #prefix: string

  constructor(prefix: string) {
    this.#prefix = prefix
  }

  get(key: string, make: (name: string) => Entry): Entry {
    const known = this.#entries.get(key)
    if (known) return known
    const entry = make(`${this.#prefix}${this.#entries.size + 1}`)
    this.#entries.set(key, entry)
    return entry
  }

  dictionary(entries: (entry: Entry) => [string, Value][]): Dictionary | undefined {
    return this.#entries.size > 0 ? Object.fromEntries([...this.#entries.values()].flatMap(entries)) : undefined
  }
}

const PREFIXES = { XObject: 'X', ExtGState: 'G', Pattern: 'P', ColorSpace: 'C', Properties: 'L' } as const

/** Something that operators refer to by a name. It must not hold on to a file, since it can be added to another. */
export interface Resource {
  readonly kind: keyof typeof PREFIXES
  /** Equal for equal ones. */
  readonly key: string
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
  readonly #others = new Map(
    Object.entries(PREFIXES).map(([kind, prefix]) => [kind, new Registry<[string, Value]>(prefix)]),
  )
  readonly #names = new WeakMap<object, string>()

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
        return [own, resource.write(this.#file, this.ref)]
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

  write(): void {
    const Font = this.#fonts.dictionary(({ encoder }) => Object.entries(encoder.write()))
    const others = [...this.#others].map(([kind, all]) => [kind, all.dictionary((entry) => [entry])] as const)
    const own = Object.fromEntries(others)
    const defaults = defaultSpaces(this.#file, this.#file.judge?.claim)
    this.#file.object({ Font, ...own, ...(defaults && { ColorSpace: { ...own.ColorSpace, ...defaults } }) }, this.ref)
  }
}
