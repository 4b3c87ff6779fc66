import type { Ink } from '../../core/color.js'
import { fillOp, type Drawing, type Mark } from '../../core/content-op.js'
import { EM } from '../../core/font.js'
import type { Rect, Segment } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { PLAIN } from '../../core/style.js'
import type { Run } from '../../core/text.js'
import { BASELINE_BELOW_MIDDLE, type Line } from './line.js'
import { ofSize, riseOf, sizeOf } from './run.js'
import type { Strip } from './strips.js'

/** A part of a line in one style, whatever its fonts and directions, so that a rule along it is unbroken. */
interface Band {
  readonly run: Run
  readonly x: number
  width: number
  /** From left to right. */
  readonly strips: Strip[]
}

export const isDecorated = ({ run: { style } }: Strip): boolean =>
  style.underline !== false ||
  (style.typography !== PLAIN &&
    (style.typography.strike || style.typography.highlight !== false || style.typography.annotation.length > 0))

export const bandsOf = (strips: readonly Strip[], left: number): Band[] => {
  const bands: Band[] = []
  let open: Band | undefined
  for (const strip of strips.toSorted((a, b) => a.x - b.x)) {
    const { run, x, width } = strip
    if (!isDecorated(strip)) open = Math.abs(width) > EPSILON ? undefined : open
    else if (open?.run.style === run.style) {
      open.width = left + x + width - open.x
      open.strips.push(strip)
    } else if (width > EPSILON) bands.push((open = { run, x: left + x, width, strips: [strip] }))
  }
  return strips[0]?.run.setting.rtl ? bands.reverse() : bands
}

/** As shares of the size: the box of the usual line, and the middle of lower-case letters. */
const HIGHLIGHT_HEIGHT = 1.2
const STRIKE_ABOVE_BASELINE = 0.27

const textOf = ({ strips }: Band): string =>
  strips
    .toSorted((a, b) => a.order - b.order)
    .map(({ run, text }) => run.inset?.text ?? text)
    .join('')

const boxOf = ({ run: { style }, x, width }: Band, line: Line, top: number): Rect => {
  // In a line that has grown for its script, text of the line's size is marked from top to bottom.
  const usual = HIGHLIGHT_HEIGHT * style.size
  const fills =
    style.lineHeight === 'auto' &&
    style.leading === undefined &&
    line.pieces.every(({ run }) => run.style.size <= style.size && !run.inset)
  const y = fills ? top : top + line.baseline - usual / 2 - BASELINE_BELOW_MIDDLE * style.size
  return { x, y, width, height: fills ? line.height : usual }
}

export const drawHighlight = (band: Band, line: Line, top: number, into: Mark[]): void => {
  const { highlight } = band.run.style.typography
  if (highlight) into.push(fillOp(boxOf(band, line, top), highlight))
}

/** They follow their text, so that a tagged file has them in its paragraph. */
export const addAnnotations = (band: Band, line: Line, top: number, into: Mark[]): void => {
  const { style, tag } = band.run
  for (const marker of style.typography.annotation) into.push({ ...marker(boxOf(band, line, top), textOf(band)), tag })
}

/** In thicknesses of the line. */
const WAVE = { halfLength: 3.5, control: 2.6 }

/** However thin a wave is, its arcs are no shorter than those of one that is `thinnest`. */
const wave = (x: number, y: number, width: number, thickness: number, thinnest: number, color: Ink): Drawing => {
  const count = Math.max(1, Math.round(width / (WAVE.halfLength * Math.max(thinnest, thickness))))
  const step = width / count
  const arcs = Array.from({ length: count }, (_, at): Segment => {
    const [from, peak] = [x + at * step, y + ((at % 2 === 0 ? 1 : -1) * WAVE.control * thickness) / 2]
    return ['C', from + step * 0.36, peak, from + step * 0.64, peak, from + step, y]
  })
  const stroke = { color, width: thickness, dash: [], cap: 'butt', join: 'round' } as const
  return { kind: 'path', segments: [['M', x, y], ...arcs], stroke, fill: undefined }
}

/** Keeps the number of a wave's arcs in bounds, whatever a font claims. */
const THINNEST_RULE = 20

/** Upright glyphs reach a fifth of the size below the baseline of the text that lies beside them. */
const UPRIGHT_DEPTH = 200
const BESIDE_UPRIGHT = UPRIGHT_DEPTH + 70

/** That of the font, in points. */
const usualThickness = ({ main, style }: Run): number =>
  (Math.max(THINNEST_RULE, main.font.face.metrics.underlineThickness) * style.size) / EM

/** How far the middle of an underline is below the baseline. A thicker one grows away from the text. */
const underlineDepth = (run: Run, thickness: number): number => {
  const { style, setting, main } = run
  const { underlineOffset } = style.typography
  const beside = setting.upright ? (UPRIGHT_DEPTH * style.size) / EM : 0
  if (underlineOffset !== 'auto') return beside + ofSize(underlineOffset, style) + thickness / 2
  const usual = ((setting.upright ? BESIDE_UPRIGHT : -main.font.face.metrics.underlinePosition) * style.size) / EM
  return usual + (thickness - usualThickness(run)) / 2
}

export const drawRules = ({ run, x, width }: Band, baseline: number, into: Mark[]): void => {
  const { underline, typography, size } = run.style
  if (typography.textMode === 'invisible') return
  const { underlineThickness } = typography
  const thickness = underlineThickness === 'auto' ? usualThickness(run) : ofSize(underlineThickness, run.style)
  const color = typography.decorationColor || run.style.color
  const rule = (middle: number, height: number): unknown =>
    into.push(fillOp({ x, y: middle - height / 2, width, height }, color))
  const under = baseline + underlineDepth(run, thickness)
  if (underline === 'wavy') into.push(wave(x, under + thickness, width, thickness, (THINNEST_RULE * size) / EM, color))
  else if (underline) rule(under, thickness)
  if (underline === 'double') rule(under + 2 * thickness, thickness)
  if (typography.strike)
    rule(
      baseline - riseOf(run) - STRIKE_ABOVE_BASELINE * sizeOf({ ...run, setting: { ...run.setting, capitals: false } }),
      usualThickness(run),
    )
}
