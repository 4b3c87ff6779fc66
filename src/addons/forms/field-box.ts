import type { Mark, Note, Painted } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import type { Rect, Size } from '../../core/geometry.js'
import { EPSILON, isFraction, type Length } from '../../core/length.js'
import { note, type State, type Step } from '../../core/state.js'
import type { SideAlign, Style } from '../../core/style.js'
import { makeRoom, spacing, startBlock } from '../../kit-forms.js'
import {
  BLOCK_SPACE,
  figureStep,
  isMeasuring,
  placeOf,
  pointsOr,
  position,
  size,
  widthLeft,
  type Fields,
} from '../../kit.js'
import { PLACED, type AnnotationPlace } from '../annotations/icons.js'
import { letter, letteringStyle, type Lettering } from '../annotations/lettering.js'
import { FIELD, type FieldOptions, type Look } from './widget.js'

// The fields that are a box in the flow, and the text in them.

export interface FieldBoxOptions extends FieldOptions, AnnotationPlace {
  /** By default most fields fill the line. */
  readonly width?: Length
  readonly height?: Length
}

export const FIELD_BOX = { width: size, height: size, ...FIELD, ...PLACED }

export interface FieldBox {
  readonly height: number
  /** Without one it takes all there is. */
  readonly width?: number | undefined
  readonly draw: (box: Rect) => Mark[]
}

/** In sizes of its font: the width that a field asks of an automatic column or a line of text. */
const USUAL_WIDTH = 12

/** A width that the options do not state is that of the region which the field ends up in. */
export const fieldStep = (given: Fields<typeof FIELD_BOX>, boxOf: (state: State, style: Style) => FieldBox): Step => {
  const [place, { align, x, y, spaceAfter }] = [placeOf(given), given]
  return (start) => {
    const style = letteringStyle(start, given)
    const field = boxOf(start, style)
    const height = pointsOr(start, given.height, 'y', field.height)
    const state = place ? start : makeRoom(startBlock(start, spacing(start, given, 0, 0).spaceBefore), height)
    const isShare = given.width !== undefined && isFraction(given.width)
    const stated = isShare && isMeasuring(state) ? undefined : pointsOr(state, given.width, 'x', field.width)
    const from = place ? { ...state, cursor: { ...state.cursor, x: position(state, place[0], 'x') } } : state
    const width = stated ?? (isMeasuring(state) ? USUAL_WIDTH * style.size : widthLeft(from))
    const figure = { width, height, shrinks: stated === undefined && isMeasuring(state), draw: field.draw }
    return figureStep({ align, x, y, spaceAfter }, BLOCK_SPACE, () => figure)(state)
  }
}

/** The height of so many usual lines. */
export const linesHigh = (count: number, { size }: Style): number => count * 1.2 * size

export const letterLine = (state: State, text: string, style: Style): Lettering =>
  letter(state, text.replace(/\r\n|[\t-\r\x85\u2028\u2029]/g, ' '), style)

/** One line in the middle of a box. One that is too long shows its start. */
export const drawLine = (set: Lettering, { margin }: Look, { width, height }: Size, align: SideAlign): Painted[] => {
  const room = width - 2 * margin
  return set.draw(margin, (height - set.height) / 2, room, set.width > room ? 'start' : align)
}

/** What there is to warn of in a text that has this much room. */
export const notesOn = (state: State, name: string, set: Lettering, room: Size): Note[] => {
  const isCut = !isMeasuring(state) && (set.width > room.width + EPSILON || set.height > room.height + EPSILON)
  const what = `The text of the field ${show(name)} does not fit, so not all of it shows or prints.`
  return [
    ...set.notes,
    ...(isCut ? [note(state, 'overflow', what, 'Make the field larger, or its size smaller.')] : []),
  ]
}
