import type { Placement } from '../../core/annotation.js'
import { gray, type Color, type Ink } from '../../core/color.js'
import {
  annotationOp,
  fillOp,
  lineOp,
  rectOp,
  type AnnotationOp,
  type Painted,
  type Stroke,
  type Whole,
} from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import type { Rect, Size } from '../../core/geometry.js'
import type { Length } from '../../core/length.js'
import { optionalText, type Dictionary, type Ref } from '../../core/objects.js'
import type { State } from '../../core/state.js'
import {
  boolean,
  border,
  borderStroke,
  colorOrNone,
  string,
  type BorderStyle,
  type Fields,
  type Reader,
} from '../../kit.js'
import { boxOf, inset } from '../annotations/appearance.js'
import { borderEntries } from '../annotations/comment.js'
import { flagBits, flags, type AnnotationFlag } from '../annotations/flags.js'
import { LETTERING, type LetteringStyle } from '../annotations/lettering.js'
import { treeOf } from './field-tree.js'

// What all fields have: their options, their frame, and the annotation that shows them (ISO 32000-1, 12.5.6.19).

type Line = boolean | Length | BorderStyle

export interface FieldOptions extends LetteringStyle {
  /** What the field is for. Screen readers say it and viewers show it as a tip, but it is not drawn. */
  readonly label?: string
  readonly required?: boolean
  readonly readOnly?: boolean
  /** All round, or only below. A gray line of 1 pt by default. */
  readonly border?: Line | { readonly bottom: Line }
  /** A very light gray by default. */
  readonly fill?: Color | false
  readonly flags?: readonly AnnotationFlag[]
}

const fieldBorder: Reader<ReturnType<typeof border>> = (value, name) => {
  const sides = border(value, name)
  const { top, right, bottom, left } = sides
  if ((top || right || left) && (top !== bottom || right !== bottom || left !== bottom))
    fail(
      'argument',
      `${name} differs by side, which a reader cannot keep.`,
      'Give one for all sides, or only { bottom }.',
    )
  return sides
}

export const FIELD = {
  label: string,
  required: boolean,
  readOnly: boolean,
  border: fieldBorder,
  fill: colorOrNone,
  flags,
  ...LETTERING,
}

export type Given = Fields<typeof FIELD>

export interface Look {
  readonly stroke: Stroke | undefined
  readonly isUnderlined: boolean
  readonly fill: Ink | undefined
  /** From its edge to its text. */
  readonly margin: number
}

/** A whole number of points, since some readers cut the fraction off a border's width. */
const USUAL_STROKE: Stroke = { color: gray(0.55), width: 1, dash: [], cap: 'butt', join: 'miter' }

/** In points, about as readers have it. */
const PADDING = 2

export const lookOf = (state: State, { border, fill }: Given, usualFill = gray(0.97)): Look => {
  const stroke = border ? borderStroke(state, border.bottom ?? false, USUAL_STROKE) : USUAL_STROKE
  return {
    stroke,
    isUnderlined: stroke !== undefined && border !== undefined && !border.top,
    fill: fill === false ? undefined : (fill ?? usualFill),
    margin: PADDING + (stroke?.width ?? 0),
  }
}

export const drawFrame = ({ stroke, fill, isUnderlined }: Look, size: Size): Painted[] => {
  const ops: Painted[] = fill ? [fillOp(boxOf(size), fill)] : []
  if (!stroke) return ops
  const y = size.height - stroke.width / 2
  return [
    ...ops,
    isUnderlined
      ? lineOp(0, y, size.width, y, stroke)
      : rectOp(inset(boxOf(size), stroke.width / 2), { stroke, fill: undefined }),
  ]
}

/** The entry Ff, from the numbers that the bits have in tables 221 to 230. */
export const fieldBits = (
  { readOnly, required }: Given,
  own: Readonly<Record<number, boolean | undefined>> = {},
): number =>
  Object.entries({ 1: readOnly, 2: required, ...own }).reduce(
    (bits, [bit, isSet]) => bits | (isSet ? 1 << (Number(bit) - 1) : 0),
    0,
  )

/** To the nearest right angle, against the clock: all that a reader can keep of a transform when it draws anew. */
const turnOf = ({ matrix: [a, b] }: Placement): number => ((Math.round((2 * Math.atan2(b, a)) / Math.PI) + 4) % 4) * 90

export interface Widget {
  /** The operation that made it. */
  readonly type: string
  readonly name: string
  readonly given: Given
  readonly look: Look
  readonly details?: AnnotationOp['details']
  /** The entry CA: a button's text, or the sign of a check. */
  readonly caption?: string
  readonly entries: (whole: Whole, place: Placement, own: Ref, page: number) => Dictionary
}

/** A widget that is part of a field. */
export const widgetOp = (box: Rect, { type, name, given, look, details, caption, entries }: Widget): AnnotationOp => {
  const { label, required, readOnly, flags } = given
  return annotationOp(
    box,
    type,
    { name, label, ...details, required, readOnly, flags: flags?.join() },
    {
      element: 'Form',
      write: (whole, [place], own, page) => ({
        Subtype: 'Widget',
        F: flagBits(whole.file, flags),
        TU: optionalText(label),
        MK: {
          R: turnOf(place) || undefined,
          BC: look.stroke?.color.components,
          BG: look.fill?.components,
          CA: optionalText(caption),
        },
        BS: { ...borderEntries(look.stroke, place), ...(look.isUnderlined && { S: 'U' }) },
        ...entries(whole, place, own, page),
      }),
    },
  )
}

/** A field that is its own widget. */
export const fieldOp = (box: Rect, widget: Widget): AnnotationOp =>
  widgetOp(box, {
    ...widget,
    entries: (whole, place, own, page) => ({
      ...treeOf(whole.file).add(widget.name, own, page),
      ...widget.entries(whole, place, own, page),
    }),
  })
