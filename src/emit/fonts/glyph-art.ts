import { toLatin1 } from '../../core/bytes.js'
import type { Ink } from '../../core/color.js'
import { IDENTITY, inverse, multiply, transformRect, type Matrix, type Rect } from '../../core/geometry.js'
import type { Art } from '../../core/glyph-art.js'
import type { Gradient } from '../../core/gradient.js'
import type { Dictionary, Ref, Value } from '../../core/objects.js'
import type { PdfFile } from '../file.js'
import { writeShading, type Channel } from '../gradients.js'
import { imageMatrix, writeRaster } from '../images.js'
import { defaultSpaces } from '../standards/output-intent.js'
import { matrixSyntax, pathSyntax, serialize } from '../syntax.js'

type Kind = 'ExtGState' | 'Shading' | 'XObject'

const numbers = (values: readonly number[]): string => values.map((value) => serialize(value)).join(' ')

/** Turns the art of one font's glyphs into operators, and gathers the resources that they name. */
export class ArtWriter {
  readonly resources: Ref
  readonly #file: PdfFile
  readonly #box: Rect
  readonly #named: Record<Kind, Map<string, readonly [string, Value]>> = {
    ExtGState: new Map(),
    Shading: new Map(),
    XObject: new Map(),
  }

  constructor(file: PdfFile, [left = 0, bottom = 0, right = 0, top = 0]: readonly number[]) {
    this.#file = file
    this.#box = { x: left, y: bottom, width: right - left, height: top - bottom }
    this.resources = file.reserve()
  }

  draw(art: Art): string {
    return this.#draw(art, IDENTITY)
  }

  end(): void {
    const entries = Object.entries(this.#named).filter(([, named]) => named.size > 0)
    const own = Object.fromEntries(entries.map(([kind, named]) => [kind, Object.fromEntries(named.values())]))
    this.#file.object({ ...own, ColorSpace: defaultSpaces(this.#file, this.#file.judge?.claim) }, this.resources)
  }

  #name(kind: Kind, value: Value): string {
    const [named, key] = [this.#named[kind], serialize(value)]
    const entry = named.get(key) ?? [`${kind.charAt(0)}${named.size}`, value]
    named.set(key, entry)
    return `/${entry[0]}`
  }

  #state(parameters: Dictionary): string {
    return `${this.#name('ExtGState', parameters)} gs`
  }

  /** A transparency group (ISO 32000-1, 11.6.6) of its own. */
  #group(content: string, { x, y, width, height }: Rect, CS = 'DeviceRGB'): Ref {
    const BBox = [x, y, x + width, y + height]
    const Group = { S: 'Transparency', I: true, CS }
    return this.#file.stream({ Subtype: 'Form', BBox, Group, Resources: this.resources }, toLatin1(content))
  }

  #paintGroup(content: string, box: Rect): string {
    return `${this.#name('XObject', this.#group(content, box))} Do`
  }

  #fill(color: Ink | undefined, alpha: number, path: string): string {
    const opacity = alpha * (color?.alpha ?? 1)
    return `q ${opacity < 1 ? this.#state({ ca: Math.max(0, opacity) }) : ''} ${color ? `${numbers(color.components)} rg` : ''} ${path} f Q`
  }

  #gradient(gradient: Gradient, box: Rect): string {
    const paint = (channel: Channel): string =>
      `${this.#name('Shading', writeShading(this.#file, gradient, channel, box))} sh`
    if (gradient.stops.every(({ color }) => color.alpha >= 1)) return paint('color')
    const SMask = { S: 'Luminosity', G: this.#group(paint('alpha'), box, 'DeviceGray') }
    return `q ${this.#state({ SMask })} ${paint('color')} Q`
  }

  /** `matrix` takes the art's coordinates to the glyph's. It tells how far a fill of the whole plane must reach. */
  #draw(art: Art, matrix: Matrix): string {
    const back = inverse(matrix)
    if (!back) return ''
    const box = transformRect(back, this.#box)
    const inner = (part: Art): string => this.#draw(part, matrix)
    switch (art.kind) {
      case 'solid':
        return this.#fill(art.color, art.alpha, `${numbers([box.x, box.y, box.width, box.height])} re`)
      case 'gradient':
        return this.#gradient(art, box)
      case 'bitmap':
        return `q ${matrixSyntax(imageMatrix(1, art.box))} cm ${this.#name('XObject', writeRaster(this.#file, art.image.picture.raster, art.image.id))} Do Q`
      case 'clip':
        if (art.outline.length === 0) return ''
        if (art.art.kind === 'solid') return this.#fill(art.art.color, art.art.alpha, pathSyntax(art.outline))
        return `q ${pathSyntax(art.outline)} W n ${inner(art.art)} Q`
      case 'transform':
        return `q ${matrixSyntax(art.matrix)} cm ${this.#draw(art.art, multiply(matrix, art.matrix))} Q`
      case 'layers':
        return art.layers.map(inner).join('\n')
      case 'mask': {
        const TR = art.inverted ? { FunctionType: 2, Domain: [0, 1], C0: [1], C1: [0], N: 1 } : undefined
        const SMask = { S: 'Alpha', G: this.#group(inner(art.mask), box), TR }
        return `q ${this.#state({ SMask })} ${this.#paintGroup(inner(art.art), box)} Q`
      }
      case 'blend':
        return this.#paintGroup(
          `${inner(art.backdrop)}\n${this.#state({ BM: art.mode })} ${this.#paintGroup(inner(art.art), box)}`,
          box,
        )
    }
  }
}
