import { linkOp, NO_EFFECTS, type Mark, type TextEffects, type TextOp } from '../../core/content-op.js'
import { hostedBy, moveMark } from '../../core/marks.js'
import type { Word } from '../../core/font.js'
import { EPSILON } from '../../core/length.js'
import { PLAIN, shareLeft, type Align } from '../../core/style.js'
import { tagOf } from '../../core/tag.js'
import { LATIN, type Run } from '../../core/text.js'
import { addAnnotations, bandsOf, drawHighlight, drawRules, isDecorated } from './decorate.js'
import { isJustified, justify } from './justify.js'
import { BASELINE_BELOW_MIDDLE, outerWidth, type Line } from './line.js'
import { isRightToLeft, ofSize, riseOf, scaleOf, shapingFor, sizeOf, stretchOf } from './run.js'
import { stripsOf, type Strip } from './strips.js'

/** Where the text of a line starts, counted from the left edge of a paragraph of the given width. */
export const lineOffset = (line: Line, width: number, align: Align): number => {
  const { rtl, indent, outdent } = line.room
  const share = width < Infinity ? shareLeft(align, rtl) : 0
  return (rtl ? outdent : indent) + (share && share * (width - outerWidth(line)))
}

const effectsOf = (run: Run): TextEffects => {
  const { style, setting } = run
  if (style.typography === PLAIN && setting === LATIN) return NO_EFFECTS
  const { slant, textMode, strokeColor, strokeWidth } = style.typography
  const width = textMode === 'stroke' || textMode === 'fillStroke' ? ofSize(strokeWidth, style) : 0
  return {
    direction: setting.upright ? 'upright' : isRightToLeft(run) ? 'rtl' : 'ltr',
    stretch: stretchOf(run),
    slant,
    filled: textMode === 'fill' || textMode === 'fillStroke',
    stroke: width > 0 ? { color: strokeColor || style.color, width, dash: [], cap: 'butt', join: 'round' } : undefined,
  }
}

export const textOp = (
  run: Run,
  text: string,
  words: readonly (Word | number)[],
  x: number,
  baseline: number,
  width: number,
  tag = run.tag,
): TextOp => {
  const { color, lang } = run.style
  const { font, syntheticBold, syntheticItalic } = run.choice
  const y = baseline - riseOf(run)
  const [size, effects] = [sizeOf(run), effectsOf(run)]
  return {
    kind: 'text',
    text,
    x,
    y,
    width,
    font,
    size,
    color,
    syntheticBold,
    syntheticItalic,
    lang,
    effects,
    role: run.style.around.role,
    words,
    tag,
  }
}

/** Leaders keep this share of the size clear of the text, and stand on a grid, so that those of all lines align. */
const LEADER_GAP = 0.2
const MOST_LEADERS = 5000

const drawLeader = (run: Run, edge: number, x: number, baseline: number, width: number, into: Mark[]): void => {
  const word = shapingFor(run).word(run.text)
  const [step, gap] = [word.width * scaleOf(run), LEADER_GAP * run.style.size]
  if (step < EPSILON) return
  const from = edge + Math.ceil((x + gap - edge) / step - EPSILON) * step
  const count = Math.min(MOST_LEADERS, Math.floor((x + width - gap - from) / step + EPSILON))
  if (count > 0)
    into.push(
      textOp(
        run,
        word.text.repeat(count),
        Array<Word>(count).fill(word),
        from,
        baseline,
        count * step,
        tagOf('Artifact', run.tag),
      ),
    )
}

/** `edge` is the paragraph's left, and `left` is the line's. */
const drawStrip = (strip: Strip, edge: number, left: number, y: number, into: Mark[]): void => {
  const { run, text, words, leader, width } = strip
  const { inset, link, style } = run
  const x = left + strip.x
  const top = inset
    ? y + inset.depth - inset.height
    : y - (run.setting.upright ? 0.5 : 0.5 + BASELINE_BELOW_MIDDLE) * style.size
  if (inset) for (const mark of hostedBy(run.tag, inset.marks)) into.push(moveMark(mark, x, top))
  else if (leader) drawLeader(leader, edge, x, y, width, into)
  else if (text === '') return
  // A copy is as long as its content, and the array that grew by pushes is not: this one stays in the Doc.
  else into.push(textOp(run, text, words.slice(), x, y, width))
  const height = inset?.height ?? style.size
  if (link && width > 0 && height > 0) into.push(linkOp({ x, y: top, width, height }, link, run.tag))
}

/** Adds the ops of a line to `into`, in the order of reading. `edge` and `width` are the paragraph's. */
const drawLine = (line: Line, edge: number, top: number, width: number, align: Align, into: Mark[]): void => {
  const justified = isJustified(line, align) && width < Infinity ? justify(line, width) : undefined
  const strips = stripsOf(justified ?? { pieces: line.pieces, from: 0, gain: 0 })
  const left = edge + lineOffset(line, width, justified?.gain ? 'left' : align)
  const y = top + line.baseline
  const bands = strips.some(isDecorated) ? bandsOf(strips, left) : undefined
  if (bands) for (const band of bands) drawHighlight(band, line, top, into)
  // Upright glyphs of any size are centred on the middle of their column.
  const middle = y - BASELINE_BELOW_MIDDLE * line.size
  for (const strip of strips)
    drawStrip(strip, edge, left, strip.run.setting.upright && !strip.run.inset ? middle : y, into)
  if (bands) for (const band of bands) drawRules(band, y, into)
  if (bands) for (const band of bands) addAnnotations(band, line, top, into)
}

/** Adds the ops of lines that stand one below the other. */
export const drawLines = (
  lines: readonly Line[],
  left: number,
  top: number,
  width: number,
  align: Align,
  into: Mark[],
): void => {
  let y = top
  for (const line of lines) {
    drawLine(line, left, y, width, align, into)
    y += line.height
  }
}
