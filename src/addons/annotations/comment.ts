import type { Placement } from '../../core/annotation.js'
import type { Color, Ink } from '../../core/color.js'
import {
  annotationOp,
  OPAQUE,
  type AnnotationOp,
  type Layer,
  type Painted,
  type Stroke,
  type Whole,
} from '../../core/content-op.js'
import { IDENTITY, zoomOf, type Rect } from '../../core/geometry.js'
import { dateString, optionalText, textString, type Dictionary } from '../../core/objects.js'
import { color, date, numberIn, string, type Fields } from '../../kit.js'
import { formMatrix } from './appearance.js'
import { flagBits, flags, type AnnotationFlag } from './flags.js'

// What all markup annotations have (ISO 32000-1, 12.5.6.2).

export interface AnnotationOptions {
  readonly author?: string
  readonly subject?: string
  readonly date?: Date
  readonly color?: Color
  /** From 0 to 1, the default. */
  readonly opacity?: number
  readonly flags?: readonly AnnotationFlag[]
}

export interface CommentOptions extends AnnotationOptions {
  /** The comment, which a viewer shows on demand and a screen reader reads. */
  readonly text?: string
}

export const ANNOTATION = { author: string, subject: string, date, color, opacity: numberIn(0, 1), flags }
export const COMMENT = { text: string, ...ANNOTATION }

type Given = Fields<typeof ANNOTATION>

export const rgb = (red: number, green: number, blue: number): Ink => ({
  space: 'rgb',
  components: [red, green, blue],
  alpha: 1,
})

export const RED = rgb(0.8, 0.1, 0.1)

export const pen = (color: Ink, width: number): Stroke => ({ color, width, dash: [], cap: 'round', join: 'round' })

/** The entry BS (table 166). */
export const borderEntries = (stroke: Stroke | undefined, { matrix }: Placement): Dictionary => {
  const [zoom, dash] = [zoomOf(matrix), stroke?.dash ?? []]
  return {
    W: zoom * (stroke?.width ?? 0),
    ...(dash.length > 0 ? { S: 'D', D: dash.map((one) => zoom * one) } : { S: 'S' }),
  }
}

export const detailsOf = ({ author, subject, date, opacity, flags }: Given, text: string): AnnotationOp['details'] => ({
  text,
  author,
  subject,
  date,
  opacity,
  flags: flags?.join(),
})

/** The entry CA does not apply to an appearance, which must be translucent itself (table 170). */
export const faded = (ops: Painted[], { opacity = 1 }: Given, blend: Layer['blend'] = 'normal'): Painted[] =>
  opacity === 1 && blend === OPAQUE.blend
    ? ops
    : [{ kind: 'group', matrix: IDENTITY, clip: undefined, layer: { opacity, blend }, ops }]

export const commentEntries = ({ file }: Whole, given: Given, text: string, color: Ink | undefined): Dictionary => {
  if (given.subject !== undefined) file.needs('1.5', 'The subject of an annotation')
  const opacity = (given.opacity ?? 1) * (color?.alpha ?? 1)
  return {
    Contents: textString(text),
    T: optionalText(given.author),
    Subj: optionalText(given.subject),
    M: dateString(given.date),
    C: color?.components,
    CA: opacity < 1 ? opacity : undefined,
    F: flagBits(file, given.flags),
  }
}

/** An annotation of one piece. */
export interface Comment {
  /** The operation that made it. */
  readonly type: string
  readonly given: Given
  readonly text: string
  readonly color: Ink | undefined
  readonly details?: AnnotationOp['details']
  /** From the corner of its box. */
  readonly ops: Painted[]
  readonly entries: (whole: Whole, place: Placement) => Dictionary
}

export const commentOp = (box: Rect, { type, given, text, color, details, ops, entries }: Comment): AnnotationOp =>
  annotationOp(
    box,
    type,
    { ...details, ...detailsOf(given, text) },
    {
      element: 'Annot',
      write: (whole, [place]) => ({
        ...commentEntries(whole, given, text, color),
        ...entries(whole, place),
        AP: { N: whole.form(faded(ops, given), place, formMatrix(place)) },
      }),
    },
  )
