import { NO_EFFECTS, type TextOp } from '../core/content-op.js'
import { EM, USUAL_UPRIGHT, type Font, type Glyph, type Word } from '../core/font.js'
import type { Matrix } from '../core/geometry.js'
import { decimal, toSteps } from '../core/length.js'
import type { ByteBuffer } from './buffer.js'
import type { Code } from './fonts/encoder.js'
import type { GraphicsState } from './graphics-state.js'
import type { Resources } from './resources.js'
import { textString, type Dictionary } from '../core/objects.js'
import { matrixSyntax, serialize } from './syntax.js'

/** In degrees: that of Helvetica Oblique. */
const SYNTHETIC_SLANT = 12

/** The width of the stroke around a synthetic bold glyph, as a share of the size. */
const SYNTHETIC_WEIGHT = 0.03

/**
 * Declared widths are rounded. The pen is put right when it is this many thousandths of the size off: a figure
 * that no sum of widths lands on, where noise in the last bit would decide.
 */
const TOLERATED_DRIFT = 2.4321

/** ISO 32000-1, table 106. */
const MODES = { fill: 0, stroke: 1, fillStroke: 2, invisible: 3, clip: 7 }

const skewOf = ({ syntheticItalic, effects }: TextOp): number =>
  Math.tan(((effects.slant || (syntheticItalic ? SYNTHETIC_SLANT : 0)) * Math.PI) / 180)

type CodeOf = (glyph: Glyph) => Code

/** What has no direction of its own. */
const NEUTRAL = /^[\p{P}\p{S}\p{Z}\p{M}\t]+$/u
const MARK = /\p{M}/u

/** A word in parts for ActualText. MuPDF repeats letters if a glyph without text is followed by more in one part. */
const statedParts = ({ glyphs }: Word): (readonly Glyph[])[] => {
  const starts = glyphs.flatMap(({ text }, at) => (at === 0 || (text !== '' && glyphs[at - 1]?.text === '') ? at : []))
  return starts.map((start, index) => glyphs.slice(start, starts[index + 1]))
}

/** Writes text ops (9.4). Ops in a row share one text object, and move from each to the next. */
export class TextWriter {
  readonly #out: ByteBuffer
  readonly #graphics: GraphicsState
  readonly #resources: Resources
  #inText = false
  /** The start of the last op, in hundredths of a point; undefined if the text matrix does more than move. */
  #origin: { x: number; y: number } | undefined
  #coded: { readonly font: Font; readonly codeOf: CodeOf } | undefined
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

  /** `y` is the baseline in PDF's coordinates. Text that `clips` is not painted. */
  show(op: TextOp, y: number, clips: boolean): void {
    const { lang, effects } = op
    this.#setPaint(op, clips)
    const { direction } = effects
    const skew = effects === NO_EFFECTS && !op.syntheticItalic ? 0 : skewOf(op)
    if (direction === 'upright') this.#setMatrix([skew, 1, -1, 0, op.x, y])
    else this.#moveTo(direction === 'rtl' ? op.x + op.width : op.x, y, skew)

    if (lang !== undefined) this.#beginSpan({ Lang: textString(lang) })
    if (op.font !== this.#coded?.font) this.#coded = { font: op.font, codeOf: this.#resources.codesFor(op.font) }
    const { codeOf } = this.#coded
    if (direction === 'ltr') this.#showLeftToRight(op, codeOf)
    else if (direction === 'rtl') this.#showRightToLeft(op, codeOf)
    else this.#showUpright(op, y, codeOf)
    this.#operator(lang === undefined ? '' : 'EMC\n')
  }

  /** Ends the text object, if one is open. */
  end(): void {
    if (this.#inText) this.#out.text('ET\n')
    this.#inText = false
  }

  /** For after the graphics state is restored, which the font and the rise are a part of. */
  forgetState(): void {
    this.#font = ''
    this.#rise = NaN
  }

  #setPaint({ color, size, syntheticBold, effects }: TextOp, clips: boolean): void {
    const { filled, stroke, stretch } = effects
    const emboldens = syntheticBold && filled && !stroke
    this.#graphics.fill(color)
    if (stroke) this.#graphics.stroke(stroke)
    if (emboldens)
      this.#graphics.stroke({ color, width: SYNTHETIC_WEIGHT * size, dash: [], cap: 'butt', join: 'round' })
    const mode = stroke || emboldens ? (filled ? 'fillStroke' : 'stroke') : filled ? 'fill' : 'invisible'
    this.#graphics.text(MODES[clips ? 'clip' : mode], stretch)
  }

  #begin(): void {
    if (!this.#inText) {
      this.#out.text('BT\n')
      this.#inText = true
      this.#origin = { x: 0, y: 0 }
    }
    this.#drift = 0
  }

  #setMatrix(matrix: Matrix): void {
    this.#begin()
    this.#out.text(`${matrixSyntax(matrix)} Tm`)
    this.#origin = undefined
  }

  #moveTo(left: number, baseline: number, skew: number): void {
    this.#begin()
    const x = toSteps(left, 100)
    const y = toSteps(baseline, 100)
    const from = this.#origin
    if (from && skew === 0)
      this.#out
        .number(x - from.x, 2)
        .text(' ')
        .number(y - from.y, 2)
        .text(' Td')
    else this.#setMatrix([1, 0, skew, 1, left, baseline])
    if (skew !== 0) return
    const origin = (this.#origin = from ?? { x, y })
    origin.x = x
    origin.y = y
  }

  /** Shows the glyphs so far, so that another operator can follow. */
  #operator(text: string): void {
    this.#out.text(this.#showing ? ')]TJ\n' : '\n')
    if (text !== '') this.#out.text(text)
    this.#showing = false
  }

  #beginSpan(properties: Dictionary): void {
    this.#operator(`/Span${serialize(properties)}BDC\n`)
  }

  #showPlaced(glyph: Glyph, codeOf: CodeOf, size: number): void {
    const code = codeOf(glyph)
    this.#setFont(code.font, size, (glyph.dy * size) / EM)
    this.#showGlyph(glyph, code, code.width, -1)
  }

  /** Nearly every glyph only adds its code to the open string, which is found out here at the least cost. */
  #showWord({ glyphs }: Word, codeOf: CodeOf, size: number): void {
    let isOpen = this.#showing && this.#size === size && this.#rise === 0
    for (const glyph of glyphs) {
      const { font, code, length, width } = codeOf(glyph)
      const drift = this.#drift
      if (isOpen && glyph.dx === 0 && glyph.dy === 0 && font === this.#font && Math.abs(drift) < TOLERATED_DRIFT) {
        this.#out.code(code, length)
        this.#drift = drift + (glyph.advance - width)
      } else {
        this.#showPlaced(glyph, codeOf, size)
        isOpen = glyph.dy === 0
      }
    }
  }

  #showStated(text: string, glyphs: readonly Glyph[], codeOf: CodeOf, size: number): void {
    this.#beginSpan({ ActualText: textString(text) })
    for (const glyph of glyphs) this.#showPlaced(glyph, codeOf, size)
    this.#operator('EMC\n')
  }

  #showLeftToRight({ words, size }: TextOp, codeOf: CodeOf): void {
    for (const word of words)
      if (typeof word === 'number') this.#drift += word
      else if (!word.needsActualText) this.#showWord(word, codeOf, size)
      else
        for (const part of statedParts(word))
          this.#showStated(part.map(({ text }) => text).join(''), part, codeOf, size)
  }

  /**
   * The pen starts at the right end. Readers expect the glyphs from the left, and turn them round. But they
   * would take closing punctuation or a last mark for the start of the text, so that comes last.
   */
  #showRightToLeft({ words, size }: TextOp, codeOf: CodeOf): void {
    const placed: { readonly glyph: Glyph; readonly x: number }[] = []
    let pen = 0
    for (const word of words)
      if (typeof word === 'number') pen -= word
      else for (const glyph of word.glyphs) placed.push({ glyph, x: (pen -= glyph.advance) })
    const [mute, spoken] = [
      placed.filter(({ glyph }) => glyph.text === ''),
      placed.filter(({ glyph }) => glyph.text !== ''),
    ]
    const closing = spoken.splice(spoken.findLastIndex(({ glyph }) => !NEUTRAL.test(glyph.text)) + 1)
    pen = 0
    const show = ({ glyph, x }: (typeof placed)[number]): void => {
      this.#drift += x - pen
      this.#showPlaced(glyph, codeOf, size)
      pen = x + glyph.advance
    }
    const stated = (text: string, glyphs: typeof placed): void => {
      this.#beginSpan({ ActualText: textString(text) })
      glyphs.forEach(show)
      this.#operator('EMC\n')
    }
    spoken.reverse().forEach(show)
    for (const one of closing) {
      // PDFium orders whole strings by their places, and pdf.js needs marked content to part a mark from a string.
      if (MARK.test(one.glyph.text)) stated(one.glyph.text, [one])
      else {
        this.#operator('')
        show(one)
      }
    }
    if (mute.length > 0) stated('', mute)
  }

  /** In PDF's vertical mode (9.7.4.3) where the font has one, since readers then see a column; else one by one. */
  #showUpright({ words, size, x, font }: TextOp, y: number, codeOf: CodeOf): void {
    let pen = 0
    for (const word of words) {
      for (const glyph of typeof word === 'number' ? [] : word.glyphs) {
        const code = codeOf(glyph)
        const vertical = this.#resources.verticalFont(font)
        this.#setFont(vertical ?? code.font, size, 0)
        if (vertical) this.#showGlyph(glyph, code, USUAL_UPRIGHT.advance, 1)
        else {
          const [along, across] = [pen + glyph.dx + USUAL_UPRIGHT.origin, code.width / 2]
          this.#setMatrix([0, 1, -1, 0, x + (along * size) / EM, y - (across * size) / EM])
          this.#out.text('(').code(code.code, code.length).text(')Tj\n')
        }
        pen += glyph.advance
      }
      if (typeof word === 'number') [pen, this.#drift] = [pen + word, this.#drift + word]
    }
  }

  #setFont(font: string, size: number, rise: number): void {
    if (font !== this.#font || size !== this.#size) {
      this.#operator(`/${font} ${decimal(size, 10_000)} Tf\n`)
      this.#font = font
      this.#size = size
    }
    if (rise !== this.#rise) this.#operator(`${decimal(rise, 1000)} Ts\n`)
    this.#rise = rise
  }

  /** `forward` is the sign of the numbers that move the pen on. */
  #showGlyph({ advance, dx }: Glyph, { code, length }: Code, width: number, forward: number): void {
    this.#drift += dx
    const shift = Math.abs(this.#drift) < TOLERATED_DRIFT ? 0 : toSteps(this.#drift, 1)
    if (shift !== 0)
      this.#out
        .text(this.#showing ? ')' : '[')
        .number(forward * shift)
        .text('(')
    else if (!this.#showing) this.#out.text('[(')
    this.#out.code(code, length)
    this.#showing = true
    this.#drift += advance - width - dx - shift
  }
}
