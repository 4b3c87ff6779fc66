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

/** The one resource dictionary that all pages share. Equal fonts and images are stored once. */
export class Resources {
  readonly ref: Ref
  readonly #file: PdfFile
  readonly #fonts = new Registry<FontEntry>('F')
  readonly #images = new Registry<[string, Ref]>('I')
  readonly #forms = new Registry<[string, Ref]>('X')
  readonly #formNames = new WeakMap<object, string>()
  readonly #opacities = new Registry<[string, Dictionary]>('G')

  constructor(file: PdfFile) {
    this.#file = file
    this.ref = file.reserve()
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
      return { encoder, code: codesOf(encoder) }
    })
  }

  codesFor(font: Font): (glyph: Glyph) => Code {
    return this.#font(font).code
  }

  verticalFont(font: Font): string | undefined {
    return this.#font(font).encoder.vertical?.()
  }

  image({ id, picture }: Image): string {
    return this.#images.get(id, (name) => [name, writeRaster(this.#file, picture.raster)])[0]
  }

  /** A form XObject (ISO 32000-1, 8.10). `content` is asked once for each `key`, and equal contents are stored once. */
  form(key: object, content: () => Uint8Array): string {
    const known = this.#formNames.get(key)
    if (known) return known
    const bytes = content()
    const dictionary = { Type: 'XObject', Subtype: 'Form', BBox: EVERYWHERE, Resources: this.ref }
    const [name] = this.#forms.get(digest(bytes), (own) => [own, this.#file.stream(dictionary, bytes)])
    this.#formNames.set(key, name)
    return name
  }

  /** A graphics state that sets the opacity of fills (`ca`) or of strokes (`CA`). */
  opacity(key: 'ca' | 'CA', alpha: number): string {
    return this.#opacities.get(`${key} ${alpha}`, (name) => [name, { [key]: alpha }])[0]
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
