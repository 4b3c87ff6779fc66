import type { Placement } from '../../core/annotation.js'
import type { Ink } from '../../core/color.js'
import { annotationOp, fillOp, type Annotation, type Painted } from '../../core/content-op.js'
import { attempt, failWith } from '../../core/errors.js'
import type { Position, Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { polygonSegments } from '../../core/shapes.js'
import { TextMarkup, type Marker } from '../../core/style.js'
import { fields, oneOf } from '../../kit.js'
import { boxOf, cornersOf, gathered, onPage } from './appearance.js'
import { COMMENT, commentEntries, detailsOf, faded, pen, RED, rgb, type CommentOptions } from './comment.js'

/** As shares of the height of a line. */
const THICKNESS = 0.06
const BELOW_TEXT = 0.88
const THROUGH_TEXT = 0.53
const HALF_WAVE = 0.14

const rule =
  (middle: number) =>
  ({ width, height }: Size, color: Ink): Painted =>
    fillOp({ x: 0, y: (middle - THICKNESS / 2) * height, width, height: THICKNESS * height }, color)

const squiggle = ({ width, height }: Size, color: Ink): Painted => {
  const count = Math.max(2, Math.round(width / (HALF_WAVE * height)))
  const points = Array.from({ length: count + 1 }, (_, at): Position => [
    (at * width) / count,
    (BELOW_TEXT + (at % 2 === 0 ? 1 : -0.5) * THICKNESS) * height,
  ])
  return {
    kind: 'path',
    segments: polygonSegments(points, false),
    stroke: pen(color, 0.8 * THICKNESS * height),
    fill: undefined,
  }
}

/** ISO 32000-1, 12.5.6.10. */
const KINDS = {
  highlight: {
    Subtype: 'Highlight',
    color: rgb(1, 0.92, 0.3),
    draw: (size: Size, color: Ink) => fillOp(boxOf(size), color),
  },
  underline: { Subtype: 'Underline', color: rgb(0.1, 0.4, 0.85), draw: rule(BELOW_TEXT) },
  squiggle: { Subtype: 'Squiggly', color: RED, draw: squiggle },
  strikeOut: { Subtype: 'StrikeOut', color: RED, draw: rule(THROUGH_TEXT) },
}

export type TextMarkupKind = keyof typeof KINDS

const kindOf = oneOf(['highlight', 'underline', 'squiggle', 'strikeOut'])
const markupOptions = fields(COMMENT)

/** Parts that do not touch have a space between them. */
const coveredText = (parts: readonly Placement[]): string =>
  parts
    .map((part, at) => {
      const before = parts[at - 1]
      const edges = (one: Placement): number[][] => [0, one.width].map((x) => onPage(one, [[x, one.height / 2]]))
      const meet = ([x = 0, y = 0]: number[], [u = 0, v = 0]: number[]): boolean =>
        Math.hypot(x - u, y - v) < part.height / 4 + EPSILON
      const touches = before && edges(before).some((a) => edges(part).some((b) => meet(a, b)))
      return `${touches ? '' : ' '}${String(part.details.text)}`
    })
    .join('')
    .replace(/\s+/g, ' ')
    .trim()

const starter = (givenKind: unknown, options: unknown): (() => Marker) => {
  const [kind, given] = [kindOf(givenKind, 'The kind'), markupOptions(options)]
  const { Subtype, color: usual, draw } = KINDS[kind]
  const color = given.color ?? usual
  const write: Annotation['write'] = (whole, parts) => {
    const [ops, size] = gathered(parts, (part) => [draw(part, color)])
    return {
      Subtype,
      ...commentEntries(whole, given, given.text ?? coveredText(parts), color),
      // Readers take the corners row by row, and not against the clock as table 179 has it.
      QuadPoints: parts.flatMap((part) => onPage(part, cornersOf(boxOf(part)))),
      AP: { N: whole.form(faded(ops, given, kind === 'highlight' ? 'multiply' : 'normal'), size) },
    }
  }
  return () => {
    const annotation: Annotation = { element: 'Annot', joins: true, write }
    return (box, text) => annotationOp(box, 'textMarkup', { kind, ...detailsOf(given, given.text ?? text) }, annotation)
  }
}

/**
 * A highlight, underline, squiggle or strike-out for the style key `annotation`, of a span, a cell or all that
 * `withStyle` wraps. It follows the text over lines and pages, and changes no layout.
 *
 * @example
 * paragraph(['Payable within ', { text: '30 days', annotation: textMarkup('highlight', { text: 'Was 14.' }) }, '.'])
 */
export const textMarkup = (kind: TextMarkupKind, options?: CommentOptions): TextMarkup => {
  const read = attempt('textMarkup', () => starter(kind, options))
  // A bad argument fails the operation that uses the markup.
  return new TextMarkup(read._tag === 'Right' ? read.right : () => failWith(read.left))
}
