import { digest } from '../core/bytes.js'
import type { Font, Glyph } from '../core/font.js'
import type { Image } from '../core/image.js'
import type { PdfFile } from './file.js'
import { drawnEncoder } from './fonts/drawn-font.js'
import { embeddedEncoder } from './fonts/embedded-font.js'
import { codesOf, type Code, type FontEncoder } from './fonts/encoder.js'
import { namedEncoder } from './fonts/named-font.js'
import { writeRaster } from './images.js'
import type { Dictionary, Ref, Value } from './syntax.js'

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

/** A form is clipped to its box, and a stamp is not meant to be. This is as far as a page can reach. */
const EVERYWHERE = [-14_400, -14_400, 14_400, 14_400]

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
const addingImage =
  (image: Image): Addition =>
  (resources) =>
    resources.image(image)
const addingForm =
  (bytes: Uint8Array): Addition =>
  (resources) =>
    resources.form(bytes, () => bytes)
const addingOpacity =
  (key: 'ca' | 'CA', alpha: number): Addition =>
  (resources) =>
    resources.opacity(key, alpha)

/** The one resource dictionary that all pages share. Equal fonts and images are stored once. */
export class Resources {
  readonly ref: Ref
  readonly #file: PdfFile
  readonly #fonts = new Registry<FontEntry>('F')
  readonly #images = new Registry<[string, Ref]>('I')
  readonly #forms = new Registry<[string, Ref]>('X')
  readonly #formNames = new WeakMap<object, string>()
  readonly #opacities = new Registry<[string, Dictionary]>('G')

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

  image(image: Image): string {
    return this.#images.get(image.id, (name) => {
      this.#additions?.push(addingImage(image))
      return [name, writeRaster(this.#file, image.picture.raster, image.id)]
    })[0]
  }

  /** A form XObject (ISO 32000-1, 8.10). `content` is asked once for each `key`, and equal contents are stored once. */
  form(key: object, content: () => Uint8Array): string {
    const known = this.#formNames.get(key)
    if (known) return known
    const bytes = content()
    const dictionary = { Type: 'XObject', Subtype: 'Form', BBox: EVERYWHERE, Resources: this.ref }
    const [name] = this.#forms.get(digest(bytes), (own) => {
      this.#additions?.push(addingForm(bytes))
      return [own, this.#file.stream(dictionary, bytes)]
    })
    this.#formNames.set(key, name)
    return name
  }

  /** A graphics state that sets the opacity of fills (`ca`) or of strokes (`CA`). */
  opacity(key: 'ca' | 'CA', alpha: number): string {
    return this.#opacities.get(`${key} ${alpha}`, (name) => {
      this.#additions?.push(addingOpacity(key, alpha))
      return [name, { [key]: alpha }]
    })[0]
  }

  write(): void {
    const [images, forms] = [this.#images, this.#forms].map((registry) => registry.dictionary((entry) => [entry]))
    const dictionary = {
      Font: this.#fonts.dictionary(({ encoder }) => Object.entries(encoder.write())),
      XObject: (images ?? forms) && { ...images, ...forms },
      ExtGState: this.#opacities.dictionary((entry) => [entry]),
    }
    this.#file.object(dictionary, this.ref)
  }
}
