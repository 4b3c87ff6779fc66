import type { TextOp } from '../core/content-op.js'
import { EM, type Glyph, type Word } from '../core/font.js'
import { decimal, toSteps } from '../core/length.js'
import type { ByteBuffer } from './buffer.js'
import type { Code } from './fonts/encoder.js'
import type { GraphicsState } from './graphics-state.js'
import type { Resources } from './resources.js'
import { serialize, textString, type Dictionary } from './syntax.js'

/** The tangent of 12°, the slant of Helvetica Oblique. */
const SYNTHETIC_SLANT = 0.2126

/** The width of the stroke around a synthetic bold glyph, as a share of the size. */
const SYNTHETIC_WEIGHT = 0.03

/**
 * Declared widths are rounded. The pen is put right when it is this many thousandths of the size off: a figure
 * that no sum of widths lands on, where noise in the last bit would decide.
 */
const TOLERATED_DRIFT = 2.4321

/** Writes text ops (ISO 32000-1, 9.4). Ops in a row share one text object, and move from each to the next. */
export class TextWriter {
  readonly #out: ByteBuffer
  readonly #graphics: GraphicsState
  readonly #resources: Resources
  #inText = false
  /** The start of the last op, in hundredths of a point; undefined if the text matrix is slanted. */
  #origin: readonly [number, number] | undefined
  #font = ''
  #size = 0
  #rise = 0
  /** Whether a TJ array is open, and with it a string. */
  #showing = false
  /** How far the reader's pen is behind where the layout wants it. */
  #drift = 0

  constructor(out: ByteBuffer, graphics: GraphicsState, resources: Resources) {
    this.#out = out
    this.#graphics = graphics
    this.#resources = resources
  }

  /** `y` is the baseline in PDF's coordinates. */
  show(op: TextOp, y: number): void {
    const { color, size, lang } = op
    this.#graphics.fill(color)
    this.#graphics.textMode(op.syntheticBold)
    if (op.syntheticBold)
      this.#graphics.stroke({ color, width: SYNTHETIC_WEIGHT * size, dash: [], cap: 'butt', join: 'round' })
    this.#moveTo(toSteps(op.x, 100), toSteps(y, 100), op.syntheticItalic)
    if (lang !== undefined) this.#beginSpan({ Lang: textString(lang) })
    const codeOf = this.#resources.codesFor(op.font)
    for (const word of op.words)
      if (typeof word === 'number') this.#drift += word
      else this.#showWord(word, codeOf, size)
    this.#operator(lang === undefined ? '' : 'EMC\n')
  }

  /** Ends the text object, if one is open. */
  end(): void {
    if (this.#inText) this.#out.text('ET\n')
    this.#inText = false
  }

  #moveTo(x: number, y: number, slanted: boolean): void {
    if (!this.#inText) {
      this.#out.text('BT\n')
      this.#inText = true
      this.#origin = [0, 0]
    }
    const from = slanted ? undefined : this.#origin
    if (from) this.#out.text(`${(x - from[0]) / 100} ${(y - from[1]) / 100} Td`)
    else this.#out.text(`1 0 ${slanted ? SYNTHETIC_SLANT : 0} 1 ${x / 100} ${y / 100} Tm`)
    this.#origin = slanted ? undefined : [x, y]
    this.#drift = 0
  }

  /** Shows the glyphs so far, so that another operator can follow. */
  #operator(text: string): void {
    this.#out.text(this.#showing ? ')]TJ\n' : '\n').text(text)
    this.#showing = false
  }

  #beginSpan(properties: Dictionary): void {
    this.#operator(`/Span${serialize(properties)}BDC\n`)
  }

  #showWord({ text, glyphs, needsActualText }: Word, codeOf: (glyph: Glyph) => Code, size: number): void {
    if (needsActualText) this.#beginSpan({ ActualText: textString(text) })
    for (const glyph of glyphs) this.#showGlyph(glyph, codeOf(glyph), size)
    if (needsActualText) this.#operator('EMC\n')
  }

  #showGlyph({ advance, dx, dy }: Glyph, { font, bytes, width }: Code, size: number): void {
    if (font !== this.#font || size !== this.#size) {
      this.#operator(`/${font} ${decimal(size, 10_000)} Tf\n`)
      this.#font = font
      this.#size = size
    }
    const rise = (dy * size) / EM
    if (rise !== this.#rise) this.#operator(`${decimal(rise, 1000)} Ts\n`)
    this.#rise = rise

    this.#drift += dx
    const shift = Math.abs(this.#drift) < TOLERATED_DRIFT ? 0 : toSteps(this.#drift, 1)
    if (shift !== 0) this.#out.text(`${this.#showing ? ')' : '['}${-shift}(`)
    else if (!this.#showing) this.#out.text('[(')
    this.#out.text(bytes)
    this.#showing = true
    this.#drift += advance - width - dx - shift
  }
}
