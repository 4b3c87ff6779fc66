import { strokedBoundsOf } from '../../core/bounds.js'
import type { Color } from '../../core/color.js'
import { isPainted, rectOp, WAITS_FOR, type Mark, type Painted } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { zoomOf, type Size } from '../../core/geometry.js'
import { EPSILON, isFraction, showPoints, type Length } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import { moveMark } from '../../core/marks.js'
import type { Dictionary } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import { roundedRect, sameCorners } from '../../core/shapes.js'
import { note, type State, type Step } from '../../core/state.js'
import type { SideAlign } from '../../core/style.js'
import {
  BLOCK_SPACE,
  borderSide,
  borderStroke,
  color,
  fields,
  figureStep,
  frameAt,
  isMeasuring,
  ownWidth,
  points,
  pointsOr,
  position,
  refuse,
  sideAlign,
  size,
  stepOf,
  string,
  type BorderStyle,
  type Fields,
  type Ops,
} from '../../kit.js'
import { boundsAround, boxOf, cornersOf, inset } from './appearance.js'
import {
  ANNOTATION,
  borderEntries,
  COMMENT,
  commentOp,
  pen,
  RED,
  type AnnotationOptions,
  type Comment,
  type CommentOptions,
} from './comment.js'
import { PLACED, type AnnotationPlace } from './icons.js'
import { defaultAppearance, letter, LETTERING, letteringStyle, quadding, type LetteringStyle } from './lettering.js'

// The annotations that show their text on the page: free text and stamps.

export interface FreeTextAnnotationOptions extends AnnotationOptions, AnnotationPlace, LetteringStyle {
  /** By default it has the size of its text, which wraps at the margin. */
  readonly width?: Length
  readonly height?: Length
  readonly textAlign?: SideAlign
  readonly border?: boolean | Length | BorderStyle
  readonly fill?: Color
}

const freeTextOptions = fields({
  width: size,
  height: size,
  textAlign: sideAlign,
  border: borderSide,
  fill: color,
  ...LETTERING,
  ...ANNOTATION,
  ...PLACED,
})

/** In points. */
const PADDING = 3

/**
 * A comment that stands on the page, in any font and script.
 *
 * @example
 * freeTextAnnotation('Add the VAT number here.', { x: 130, y: 30, width: 50, color: 'crimson', border: true })
 */
export const freeTextAnnotation = (text: string, options?: FreeTextAnnotationOptions): Op =>
  operation('freeTextAnnotation', () => {
    const given = freeTextOptions(options)
    const [words, { textAlign = 'start', fill }] = [string(text, 'The text'), given]
    return figureStep(given, BLOCK_SPACE, (state) => {
      const style = letteringStyle(state, given)
      const stroke = borderStroke(state, given.border ?? false, { ...pen(style.color, 1), cap: 'butt', join: 'miter' })
      const margin = PADDING + (stroke?.width ?? 0)
      const isUnknown = given.width === undefined || (isFraction(given.width) && isMeasuring(state))
      const wanted = given.width === undefined || isUnknown ? undefined : points(state, given.width, 'x')
      const room = state.region.right - (given.x === undefined ? state.region.left : position(state, given.x, 'x'))
      const set = letter(state, words, style, Math.max(style.size, (wanted ?? room) - 2 * margin))
      const width = wanted ?? set.width + 2 * margin
      const height = pointsOr(state, given.height, 'y', set.height + 2 * margin)
      const isCut = set.height + margin > height + EPSILON || set.width + margin > width + EPSILON
      const cut = `The text does not fit in ${showPoints(width)} by ${showPoints(height)}, and is cut.`
      const notes = [...set.notes, ...(isCut ? [note(state, 'overflow', cut, 'Give it more room.')] : [])]
      const frame =
        (stroke ?? fill) ? [rectOp(inset(boxOf({ width, height }), (stroke?.width ?? 0) / 2), { stroke, fill })] : []
      const comment: Comment = {
        type: 'freeTextAnnotation',
        given,
        text: words,
        // Viewers take the colour of a free text for its background.
        color: fill,
        ops: [...frame, ...set.draw(margin, margin, width - 2 * margin, textAlign)],
        // ISO 32000-1, 12.5.6.6. A viewer that edits it sets it anew, in a font of its own.
        entries: (_, place) => ({
          Subtype: 'FreeText',
          DA: defaultAppearance('Helv', zoomOf(place.matrix) * style.size, style.color),
          Q: quadding(textAlign, set.rtl),
          BS: borderEntries(stroke, place),
        }),
      }
      return { width, height, shrinks: false, draw: (box) => [commentOp(box, comment), ...notes] }
    })
  })

export interface StampAnnotationOptions extends CommentOptions, AnnotationPlace, LetteringStyle {}

const STAMP = { ...LETTERING, ...COMMENT, ...PLACED }
const stampOptions = fields(STAMP)

interface Face extends Size {
  readonly marks: readonly Mark[]
}

const wordStamp = (state: State, words: string, given: Fields<typeof STAMP>): Face => {
  const style = letteringStyle(state, {
    ...(given.style === undefined && { size: 20, bold: true, color: RED }),
    ...given,
  })
  const [set, em] = [letter(state, words, style), style.size]
  const box = boxOf({ width: set.width + 1.2 * em, height: set.height + 0.5 * em })
  const segments = roundedRect(inset(box, 0.05 * em), sameCorners(0.25 * em))
  const frame: Painted = { kind: 'path', segments, stroke: pen(style.color, 0.1 * em), fill: undefined }
  return { ...box, marks: [frame, ...set.draw(0, 0.28 * em, box.width, 'center'), ...set.notes] }
}

const drawnStamp = (start: State, step: Step, given: Fields<typeof STAMP>): Face => {
  const state = { ...start, style: letteringStyle(start, given) }
  const width = ownWidth(state, 'a stamp', step)
  const { marks, extent } = frameAt(state, 'a stamp', Math.max(1, width), step, WAITS_FOR.paper)
  const all = toArray(marks)
  if (all.some(({ kind }) => kind === 'link' || kind === 'annotation' || kind === 'footnote'))
    fail(
      'layout',
      'A stamp annotation cannot have a link, a footnote or another annotation.',
      'Put it beside the stamp.',
    )
  const inked =
    strokedBoundsOf(all.filter(isPainted)) ??
    fail('argument', 'The stamp draws nothing.', 'Give a text, or an Op that draws.')
  // An appearance is cut to its box, and strokes pass the frame.
  const { x, y, ...size } = boundsAround([
    [0, 0],
    [Math.max(1, width), Math.max(1, extent.bottom)],
    ...cornersOf(inked),
  ])
  return { ...size, marks: all.map((mark) => moveMark(mark, -x, -y)) }
}

/**
 * A rubber stamp: words in a frame, or whatever an Op draws.
 *
 * @example
 * withTransform({ rotate: 12 }, stampAnnotation('APPROVED', { x: 130, y: 40, color: 'green' }))
 */
export const stampAnnotation = (content: string | Exclude<Ops, string>, options?: StampAnnotationOptions): Op =>
  operation('stampAnnotation', () => {
    const given = stampOptions(options)
    const face =
      typeof content === 'string'
        ? content || refuse(content, 'The content', 'a text or an Op')
        : stepOf(content, 'The content')
    const text = given.text ?? (typeof face === 'string' ? face : 'Stamp')
    return figureStep(given, BLOCK_SPACE, (state) => {
      const { width, height, marks } =
        typeof face === 'string' ? wordStamp(state, face, given) : drawnStamp(state, face, given)
      // 12.5.6.12. Without a name, a viewer would take it for its own stamp "Draft".
      const entries = (): Dictionary => ({ Subtype: 'Stamp', Name: 'Custom' })
      const comment = {
        type: 'stampAnnotation',
        given,
        text,
        color: given.color ?? RED,
        ops: marks.filter(isPainted),
        entries,
      }
      return {
        width,
        height,
        shrinks: false,
        draw: (box) => [commentOp(box, comment), ...marks.filter(({ kind }) => kind === 'note')],
      }
    })
  })
