import { gray, rgbOf, type Ink } from '../../core/color.js'
import type { Painted } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { RELATIONSHIPS, writeFileSpec, type Relationship } from '../../core/file-spec.js'
import type { Position, Segment } from '../../core/geometry.js'
import { operation } from '../../core/operation.js'
import {
  arcSegments,
  ellipseAt,
  ellipseSegments,
  polygonSegments,
  roundedRect,
  sameCorners,
} from '../../core/shapes.js'
import type { Step } from '../../core/state.js'
import type { SideAlign } from '../../core/style.js'
import { BLOCK, contents, mimeType, relationshipIn, type BlockOptions } from '../../kit-forms.js'
import { BLOCK_SPACE, boolean, fields, figureStep, oneOf, refuse, sideAlign, string, type Fields } from '../../kit.js'
import {
  ANNOTATION,
  COMMENT,
  commentOp,
  pen,
  rgb,
  type AnnotationOptions,
  type Comment,
  type CommentOptions,
} from './comment.js'
import { flagBits } from './flags.js'

// The annotations that show as an icon: notes and files.

/** The options of an annotation that stands at a point, or flows. */
export interface AnnotationPlace extends BlockOptions {
  readonly align?: SideAlign
}

export const PLACED = { align: sideAlign, ...BLOCK }

/** In points. Viewers draw their own icons at about this size, whatever the zoom. */
const SIDE = 20

const iconStep = (given: Fields<typeof PLACED>, comment: Comment): Step =>
  figureStep(given, BLOCK_SPACE, () => ({
    width: SIDE,
    height: SIDE,
    shrinks: false,
    draw: (box) => [commentOp(box, comment)],
  }))

const lines = (...all: readonly Position[][]): Segment[] => all.flatMap((points) => polygonSegments(points, false))

const rows = (...all: readonly (readonly [left: number, right: number, y: number])[]): Segment[] =>
  lines(
    ...all.map(([left, right, y]): Position[] => [
      [left, y],
      [right, y],
    ]),
  )

const outline = (...numbers: readonly number[]): Segment[] =>
  polygonSegments(
    numbers.flatMap((x, at): Position[] => (at % 2 === 0 ? [[x, numbers[at + 1] ?? 0]] : [])),
    true,
  )

const turn = (x: number, y: number, radius: number, from: number, to: number, lead: 'M' | 'L' = 'L'): Segment[] =>
  arcSegments(ellipseAt([x, y], radius, radius), from, to, lead)

/** Each is a shape, and the lines on it. */
const NOTE_ICONS = {
  comment: {
    Name: 'Comment',
    shape: outline(1.5, 2.5, 18.5, 2.5, 18.5, 14, 9.5, 14, 5, 18, 5, 14, 1.5, 14),
    sign: rows([5, 15, 6.5], [5, 12, 10]),
  },
  note: {
    Name: 'Note',
    shape: outline(3, 1.5, 17, 1.5, 17, 14, 12.5, 18.5, 3, 18.5),
    sign: rows([6, 14, 6], [6, 14, 9.5], [6, 10, 13]),
  },
  help: {
    Name: 'Help',
    shape: ellipseSegments(ellipseAt([10, 10], 8.5, 8.5)),
    sign: [
      ...turn(10, 7.6, 2.7, 180, 420, 'M'),
      ...lines([
        [11.35, 9.94],
        [10, 10.8],
        [10, 12],
      ]),
      ...turn(10, 14.8, 0.3, 0, 360, 'M'),
    ],
  },
  insert: { Name: 'Insert', shape: outline(10, 2.5, 18.5, 17.5, 1.5, 17.5), sign: [] },
}

const drawIcon = (shape: Segment[], sign: Segment[], color: Ink): Painted[] => {
  const [red = 0, green = 0, blue = 0] = rgbOf(color)
  const isDark = 0.3 * red + 0.59 * green + 0.11 * blue < 0.5
  return [
    { kind: 'path', segments: shape, fill: color, stroke: pen(gray(0.25), 0.8) },
    ...(sign.length > 0
      ? [{ kind: 'path', segments: sign, fill: undefined, stroke: pen(gray(isDark ? 1 : 0.25), 1.1) } as const]
      : []),
  ]
}

export interface NoteAnnotationOptions extends AnnotationOptions, AnnotationPlace {
  /** `'comment'` by default. */
  readonly icon?: keyof typeof NOTE_ICONS
  /** Whether viewers show its text from the start. */
  readonly open?: boolean
}

const noteOptions = fields({
  icon: oneOf(['comment', 'note', 'help', 'insert']),
  open: boolean,
  ...ANNOTATION,
  ...PLACED,
})

/**
 * An icon that opens to show a text, which can be in any script whatever the fonts.
 *
 * @example
 * noteAnnotation('Check this figure.', { x: 190, y: 40, author: 'Accounts' })
 */
export const noteAnnotation = (text: string, options?: NoteAnnotationOptions): Op =>
  operation('noteAnnotation', () => {
    const given = noteOptions(options)
    const { icon = 'comment', open, color = rgb(1, 0.85, 0.3) } = given
    // Viewers treat a note so anyway, and PDF/A-1 wants it said (ISO 19005-1, 6.5.3).
    const flags = [...(given.flags ?? []), 'noZoom', 'noRotate'] as const
    const { Name, shape, sign } = NOTE_ICONS[icon]
    return iconStep(given, {
      type: 'noteAnnotation',
      given,
      text: string(text, 'The text'),
      color,
      details: { icon, open },
      ops: drawIcon(shape, sign, color),
      // ISO 32000-1, 12.5.6.4.
      entries: ({ file }) => ({ Subtype: 'Text', Name, Open: open, F: flagBits(file, flags) }),
    })
  })

export interface FileAnnotationOptions extends CommentOptions, AnnotationPlace {
  readonly mimeType?: string
  /** What the file is to the document, which PDF/A-3 records. */
  readonly relationship?: Relationship
}

const fileOptions = fields({ mimeType, relationship: relationshipIn(RELATIONSHIPS), ...COMMENT, ...PLACED })

const TILE = roundedRect({ x: 1.5, y: 1.5, width: 17, height: 17 }, sameCorners(3))
const PAPERCLIP: Segment[] = [
  ['M', 13, 7],
  ...turn(10, 13, 3, 0, 180),
  ...turn(9.1, 6.1, 2.1, 180, 360),
  ...turn(10.1, 12.6, 1.1, 0, 180),
  ['L', 9, 7.5],
]

/**
 * A paperclip that holds a file. A text is stored in UTF-8.
 *
 * @example
 * fileAnnotation('totals.csv', 'net,tax\n40,2', { x: 190, y: 60, mimeType: 'text/csv' })
 */
export const fileAnnotation = (name: string, data: Uint8Array | string, options?: FileAnnotationOptions): Op =>
  operation('fileAnnotation', () => {
    const given = fileOptions(options)
    const { mimeType, relationship, text, date, color = rgb(0.82, 0.89, 0.98) } = given
    const embedded = {
      name: string(name, 'The name') || refuse(name, 'The name', 'the name of a file'),
      bytes: contents(data, 'The contents'),
      mimeType,
      relationship,
      description: text,
      modified: date,
    }
    return iconStep(given, {
      type: 'fileAnnotation',
      given,
      text: text ?? name,
      color,
      details: { name, bytes: embedded.bytes.length, mimeType, relationship },
      ops: drawIcon(TILE, PAPERCLIP, color),
      // 12.5.6.15
      entries: ({ file }) => ({ Subtype: 'FileAttachment', Name: 'Paperclip', FS: writeFileSpec(file, embedded) }),
    })
  })
