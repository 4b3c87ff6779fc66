import type { Mark, Paint } from '../../core/content-op.js'
import type { Segment } from '../../core/geometry.js'
import { formatNumber, type Numbering } from '../../core/numbering.js'
import { ellipseAt, ellipseSegments, polygonSegments, roundedRect, sameCorners } from '../../core/shapes.js'
import type { Style } from '../../core/style.js'
import { OBJECT, type Span } from '../../core/text.js'

// Few fonts have these signs, so they are drawn. Lengths are shares of the font size.

const sign = (
  style: Style,
  side: number,
  depth: number,
  shapes: readonly (readonly [Segment[], isFilled: boolean])[],
): Span => {
  const { size, color } = style
  const paint = (isFilled: boolean): Paint =>
    isFilled
      ? { fill: color, stroke: undefined }
      : { fill: undefined, stroke: { color, width: 0.06, dash: [], cap: 'round', join: 'round' } }
  const ops = shapes.map(([segments, isFilled]) => ({ kind: 'path', segments, ...paint(isFilled) }) as const)
  const marks: Mark[] = [{ kind: 'group', matrix: [size, 0, 0, size, 0, 0], clip: undefined, ops }]
  return {
    text: OBJECT,
    style,
    link: undefined,
    inset: { marks, width: side * size, height: side * size, depth: depth * size, text: '' },
  }
}

const disc = (middle: number, radius: number): Segment[] => ellipseSegments(ellipseAt([middle, middle], radius, radius))

const square = (at: number, side: number, radius: number): Segment[] =>
  roundedRect({ x: at, y: at, width: side, height: side }, sameCorners(radius))

export const checkBox = (style: Style, isRound: boolean, isChecked: boolean): Span => {
  const tick = isRound
    ? disc(0.4, 0.2)
    : polygonSegments(
        [
          [0.2, 0.42],
          [0.35, 0.58],
          [0.61, 0.23],
        ],
        false,
      )
  return sign(style, 0.8, 0.05, [
    [square(0.03, 0.74, isRound ? 1 : 0.1), false],
    ...(isChecked ? [[tick, isRound] as const] : []),
  ])
}

const NUMBERINGS = new Map<string, Numbering>([
  ['lower-alpha', 'lowerAlpha'],
  ['lower-latin', 'lowerAlpha'],
  ['upper-alpha', 'upperAlpha'],
  ['upper-latin', 'upperAlpha'],
  ['lower-roman', 'lowerRoman'],
  ['upper-roman', 'upperRoman'],
])

/** Beyond it, letters and Roman numerals grow without bound. */
const GREATEST_IN_LETTERS = 3999

/** For a `list-style-type`. As in CSS, one that is not known counts in figures. */
export const markerOf = (type: string, number: number, style: Style): string | Span => {
  const [word, quoted] = [type.toLowerCase(), /^["'](.*)["']$/s.exec(type)?.[1]]
  if (quoted !== undefined || word === 'none') return quoted?.trimEnd() ?? ''
  if (word === 'disc') return '•'
  if (word === 'circle' || word === 'square')
    return sign(style, 0.32, -0.17, [word === 'circle' ? [disc(0.16, 0.13), false] : [square(0.02, 0.28, 0), true]])
  const label = formatNumber(number, (number <= GREATEST_IN_LETTERS && NUMBERINGS.get(word)) || 'arabic')
  return `${word === 'decimal-leading-zero' ? label.padStart(2, '0') : label}.`
}
