import { shapingOf, type Shaping } from '../../assets/shaping/shaping.js'
import { isCursive } from '../../assets/shaping/unicode.js'
import type { Manner } from '../../assets/shaping/word.js'
import { EM, type Features } from '../../core/font.js'
import { toPoints, type Distance } from '../../core/length.js'
import { PLAIN, type Style, type Typography } from '../../core/style.js'
import { LATIN, type Run } from '../../core/text.js'

// What a run's style comes to in points and in glyphs.

/** As shares of the font size, the same as in fpdf2. */
const POSITIONS = {
  normal: { scale: 1, lift: 0 },
  superscript: { scale: 0.7, lift: 0.4 },
  subscript: { scale: 0.7, lift: -0.15 },
  numerator: { scale: 0.75, lift: 0.2 },
  denominator: { scale: 0.75, lift: 0 },
}

/** Imitated small capitals are widened, so that their stems keep some of their weight. */
const SMALL_CAPS = { scale: 0.76, stretch: 1.08 }

export const ofSize = (distance: Distance, { size }: Style): number => toPoints(distance, 1, size)

/** The size at which its glyphs are drawn. */
export const sizeOf = ({ style: { size, typography }, setting }: Run): number =>
  typography === PLAIN
    ? size
    : size * POSITIONS[typography.textPosition].scale * (setting.capitals ? SMALL_CAPS.scale : 1)

export const stretchOf = ({ style, setting }: Run): number =>
  setting.upright ? 1 : style.typography.stretch * (setting.capitals ? SMALL_CAPS.stretch : 1)

/** The points along the line for each unit of a glyph's advance. */
export const scaleOf = (run: Run): number =>
  (run.style.typography === PLAIN ? run.style.size : sizeOf(run) * stretchOf(run)) / EM

/** How far its baseline is above the line's. */
export const riseOf = ({ style }: Pick<Run, 'style'>): number =>
  style.typography === PLAIN
    ? 0
    : POSITIONS[style.typography.textPosition].lift * style.size + ofSize(style.typography.rise, style)

/** Letters that join are not spaced. */
export const letterSpacingOf = ({ style, setting }: Run): number =>
  style.typography.letterSpacing === 0 || isCursive(setting.script) ? 0 : ofSize(style.typography.letterSpacing, style)

export const isRightToLeft = ({ setting }: Run): boolean => setting.level % 2 === 1

const NO_LIGATURES: Features = { liga: 0, clig: 0 }

const mannerOf = (run: Run): Manner => {
  const { kerning, typography } = run.style
  const { script, capitals, upright } = run.setting
  const tracking = letterSpacingOf(run) / scaleOf(run)
  const features = {
    ...((!kerning || upright) && { kern: 0 }),
    ...(tracking !== 0 && NO_LIGATURES),
    ...(typography.smallCaps && !capitals && { smcp: 1, ...NO_LIGATURES }),
    ...(upright && { vert: 1 }),
    ...typography.features,
  }
  return { rtl: isRightToLeft(run), script, lang: run.lang, features, capitals, upright, tracking }
}

/** So that a strike or a highlight keeps the kerning and ligatures at its ends. */
const shapesPlainly = (typography: Typography): boolean =>
  typography === PLAIN ||
  (typography.features === PLAIN.features && typography.letterSpacing === 0 && !typography.smallCaps)

export const shapingFor = (run: Run): Shaping => {
  const plain = shapesPlainly(run.style.typography) && run.setting === LATIN && run.style.kerning
  return shapingOf(run.choice.font, plain ? (run.lang ?? '') : JSON.stringify(mannerOf(run)), () => mannerOf(run))
}

/** Whether two runs can be shaped and kerned as one. */
export const shapeAlike = (a: Run, b: Run): boolean =>
  a === b ||
  (a.choice.font === b.choice.font &&
    a.setting.level === b.setting.level &&
    scaleOf(a) === scaleOf(b) &&
    riseOf(a) === riseOf(b) &&
    shapingFor(a) === shapingFor(b))
