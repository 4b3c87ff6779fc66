import { cachedWeakly } from '../core/cache.js'
import type { Ink } from '../core/color.js'
import type { Stroke } from '../core/content-op.js'
import { decimal } from '../core/length.js'
import type { ByteBuffer } from './buffer.js'
import type { Resources } from './resources.js'
import { serialize } from './syntax.js'

const FILL_OPERATORS = { gray: 'g', rgb: 'rg', cmyk: 'k' } as const

// ISO 32000-1, tables 54 and 55.
const CAPS = { butt: '0 J', round: '1 J', square: '2 J' } as const
const JOINS = { miter: '0 j', round: '1 j', bevel: '2 j' } as const

const TEXT_MODES = Array.from({ length: 8 }, (_, mode) => `${mode} Tr`)

const fillOperator = cachedWeakly(
  ({ space, components }: Ink) =>
    `${components.map((level) => decimal(level, 10_000)).join(' ')} ${FILL_OPERATORS[space]}`,
)

/** Rounding must not turn a thin line into PDF's hairline, or a dash pattern into zeros, which is an error. */
const THINNEST = 0.001
const visible = (length: number): number => (length > 0 ? Math.max(THINNEST, length) : 0)

/** Content ops each carry their paint. This writes only what differs from the op before. */
export class GraphicsState {
  readonly #out: ByteBuffer
  readonly #resources: Resources
  /** The operator that last set each parameter, starting from those of a new page (tables 52 and 104). */
  #set = {
    fill: '0 g',
    stroke: '0 G',
    width: '1 w',
    dash: '[] 0 d',
    cap: '0 J',
    join: '0 j',
    mode: TEXT_MODES[0] ?? '',
    stretch: '100 Tz',
  }
  #alpha = { ca: 1, CA: 1 }
  #stroke: Stroke | undefined
  #fill: Ink | undefined

  constructor(out: ByteBuffer, resources: Resources) {
    this.#out = out
    this.#resources = resources
  }

  #change(
    parameter: 'fill' | 'stroke' | 'width' | 'dash' | 'cap' | 'join' | 'mode' | 'stretch',
    operator: string,
  ): void {
    if (this.#set[parameter] === operator) return
    this.#set[parameter] = operator
    this.#out.text(operator).text('\n')
  }

  /** `ca` is for fills and images, and `CA` for strokes. */
  opacity(key: 'ca' | 'CA', alpha: number): void {
    if (this.#alpha[key] === alpha) return
    this.#alpha[key] = alpha
    this.#out.text(`/${this.#resources.opacity(key, alpha)} gs\n`)
  }

  fill(ink: Ink): void {
    if (ink === this.#fill && ink.alpha === this.#alpha.ca) return
    this.#fill = ink
    this.#change('fill', fillOperator(ink))
    this.opacity('ca', ink.alpha)
  }

  stroke(stroke: Stroke): void {
    if (stroke === this.#stroke) return
    this.#stroke = stroke
    this.#change('stroke', fillOperator(stroke.color).toUpperCase())
    this.opacity('CA', stroke.color.alpha)
    this.#change('width', `${serialize(visible(stroke.width))} w`)
    this.#change('dash', `${serialize(stroke.dash.some(Boolean) ? stroke.dash.map(visible) : [])} 0 d`)
    this.#change('cap', CAPS[stroke.cap])
    this.#change('join', JOINS[stroke.join])
  }

  /** `mode` is from table 106, and `stretch` a multiple of the glyphs' width. */
  text(mode: number, stretch: number): void {
    const [wanted, scaling] = [TEXT_MODES[mode] ?? '', stretch === 1 ? '100 Tz' : `${decimal(100 * stretch, 1000)} Tz`]
    if (wanted !== this.#set.mode) this.#change('mode', wanted)
    if (scaling !== this.#set.stretch) this.#change('stretch', scaling)
  }

  /** The operators that set what a new page starts with. Only for before anything is drawn. */
  reset(): string {
    const opaque = (['ca', 'CA'] as const).map((key) => `/${this.#resources.opacity(key, 1)} gs`)
    return [...Object.values(this.#set), ...opaque].join(' ')
  }

  /** What `draw` changes ends with it. */
  saved(draw: () => void): void {
    const before = [{ ...this.#set }, { ...this.#alpha }, this.#stroke, this.#fill] as const
    this.#out.text('q\n')
    draw()
    this.#out.text('Q\n')
    ;[this.#set, this.#alpha, this.#stroke, this.#fill] = before
  }
}
