import { MITER_LIMIT } from '../core/bounds.js'
import type { Ink } from '../core/color.js'
import type { Layer, Stroke } from '../core/content-op.js'
import { decimal } from '../core/length.js'
import type { ByteBuffer } from './buffer.js'
import { deviceColor, level, spotResource } from './colors.js'
import type { Resource, Resources } from './resources.js'
import { type Dictionary } from '../core/objects.js'
import { fixed, serialize } from './syntax.js'

// ISO 32000-1, tables 54 and 55.
const CAPS = { butt: '0 J', round: '1 J', square: '2 J' } as const
const JOINS = { miter: '0 j', round: '1 j', bevel: '2 j' } as const

const TEXT_MODES = Array.from({ length: 8 }, (_, mode) => `${mode} Tr`)

/** The operators that set what a new page starts with (tables 52 and 104). */
const AT_FIRST = {
  fill: '0 g',
  stroke: '0 G',
  width: '1 w',
  dash: '[] 0 d',
  cap: '0 J',
  join: '0 j',
  miter: `${MITER_LIMIT} M`,
  mode: '0 Tr',
  stretch: '100 Tz',
}

/** After `plain`, they leave nothing of what was drawn before. */
export const FRESH_STATE = `${Object.values(AT_FIRST).join(' ')} 0 Ts`

/** Of table 58: the opacity and overprint of fills, and in capitals those of strokes. */
const EXTENDED_AT_FIRST = { ca: 1, CA: 1, op: false, OP: false }

const stateResource = (parameters: Dictionary): Resource => ({
  kind: 'ExtGState',
  key: serialize(parameters),
  write: () => parameters,
})

/** A string is the name of a pattern. */
type Color = Ink | string

/** Content ops each carry their paint. This writes only what differs from the op before. */
export class GraphicsState {
  readonly #out: ByteBuffer
  readonly #resources: Resources
  #set = { ...AT_FIRST }
  #extended = EXTENDED_AT_FIRST
  #stroke: Stroke<Color> | undefined
  #fill: Color | undefined

  constructor(out: ByteBuffer, resources: Resources) {
    this.#out = out
    this.#resources = resources
  }

  #change(parameter: keyof typeof AT_FIRST, operator: string): void {
    if (this.#set[parameter] === operator) return
    this.#set[parameter] = operator
    this.#out.text(operator).text('\n')
  }

  #extend(parameters: Dictionary): void {
    this.#out.text(`/${this.#resources.name(stateResource(parameters))} gs\n`)
  }

  #opacity(key: 'ca' | 'CA', alpha: number): void {
    if (this.#extended[key] === alpha) return
    this.#extended = { ...this.#extended, [key]: alpha }
    this.#extend({ [key]: alpha })
  }

  /** OP alone would set both. Mode 1 leaves the plates alone on which a CMYK colour has no ink (8.6.7). */
  #overprint(key: 'op' | 'OP', overprints: boolean): void {
    if (this.#extended[key] === overprints) return
    const { op, OP } = (this.#extended = { ...this.#extended, [key]: overprints })
    this.#extend({ op, OP, OPM: 1 })
  }

  #operatorFor(color: Color, space: 'cs' | 'CS', set: 'scn' | 'SCN'): string {
    if (typeof color === 'string') return `/Pattern ${space} /${color} ${set}`
    const { spot } = color
    if (spot) return `/${this.#resources.name(spotResource(color.space, spot))} ${space} ${level(spot.tint)} ${set}`
    return space === 'cs' ? deviceColor(color) : deviceColor(color).toUpperCase()
  }

  fill(color: Color): void {
    if (color === this.#fill) return
    this.#fill = color
    this.#change('fill', this.#operatorFor(color, 'cs', 'scn'))
    this.#opacity('ca', typeof color === 'string' ? 1 : color.alpha)
    this.#overprint('op', typeof color !== 'string' && color.overprint === true)
  }

  /** `places` are those of the coordinates. */
  stroke(stroke: Stroke<Color>, places = 2): void {
    if (stroke === this.#stroke) return
    this.#stroke = stroke
    const { color, width, dash, dashOffset = 0, cap, join, miterLimit = MITER_LIMIT } = stroke
    // Rounding must not turn a thin line into PDF's hairline, or a dash pattern into zeros, which is an error.
    const visible = (length: number): string =>
      fixed(length > 0 ? Math.max(0.1 ** (places + 1), length) : 0, places + 1)
    // Readers differ on where an offset leads in an odd number of lengths.
    const lengths = dashOffset !== 0 && dash.length % 2 === 1 ? [...dash, ...dash] : dash
    const period = lengths.reduce((sum, length) => sum + length, 0)
    const phase = dashOffset - period * Math.floor(dashOffset / period)
    this.#change('stroke', this.#operatorFor(color, 'CS', 'SCN'))
    this.#opacity('CA', typeof color === 'string' ? 1 : color.alpha)
    this.#overprint('OP', typeof color !== 'string' && color.overprint === true)
    this.#change('width', `${visible(width)} w`)
    this.#change('dash', period > 0 ? `[${lengths.map(visible).join(' ')}] ${visible(phase)} d` : AT_FIRST.dash)
    this.#change('cap', CAPS[cap])
    this.#change('join', JOINS[join])
    this.#change('miter', `${fixed(miterLimit, 3)} M`)
  }

  /** `mode` is from table 106, and `stretch` a multiple of the glyphs' width. */
  text(mode: number, stretch: number): void {
    const [wanted, scaling] = [TEXT_MODES[mode] ?? '', stretch === 1 ? '100 Tz' : `${decimal(100 * stretch, 1000)} Tz`]
    if (wanted !== this.#set.mode) this.#change('mode', wanted)
    if (scaling !== this.#set.stretch) this.#change('stretch', scaling)
  }

  /** Opaque and without overprint, for an image or a form. */
  plain(): void {
    this.#fill = this.#stroke = undefined
    this.#opacity('ca', 1)
    this.#opacity('CA', 1)
    this.#overprint('op', false)
    this.#overprint('OP', false)
  }

  /** For the form that is drawn next, inside `saved`. */
  layer({ opacity, blend }: Layer): void {
    this.#opacity('ca', opacity)
    if (blend !== 'normal') this.#extend({ BM: blend.charAt(0).toUpperCase() + blend.slice(1) })
  }

  /** What `draw` changes ends with it. */
  saved(draw: () => void): void {
    const before = [{ ...this.#set }, this.#extended, this.#stroke, this.#fill] as const
    this.#out.text('q\n')
    // The same stroke may need more places in there.
    this.#stroke = undefined
    draw()
    this.#out.text('Q\n')
    ;[this.#set, this.#extended, this.#stroke, this.#fill] = before
  }
}
