import type { Placement } from '../../core/annotation.js'
import type { Ink } from '../../core/color.js'
import type { AnnotationOp, Painted, Whole } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import type { Segment } from '../../core/geometry.js'
import { optionalText, textString, type Dictionary, type Ref } from '../../core/objects.js'
import { ellipseAt, ellipseSegments, polygonSegments } from '../../core/shapes.js'
import type { Writer } from '../../core/writer.js'
import { boxOf, formMatrix } from '../annotations/appearance.js'
import { pen } from '../annotations/comment.js'
import { failTwice, treeOf } from './field-tree.js'
import { drawFrame, fieldBits, fieldOp, widgetOp, type Given, type Look, type Widget } from './widget.js'

// Check boxes and radio buttons in the file (ISO 32000-1, 12.7.4.2).

const OFF = 'Off'

/** Whether it can be the name of a state. Other values are listed in Opt, and their places are the states. */
export const isPlainValue = (value: string): boolean => /^[ -~]{1,127}$/.test(value) && value !== OFF

export interface Toggle {
  readonly type: string
  readonly name: string
  readonly value: string
  readonly checked: boolean
  readonly given: Given
  readonly look: Look
  readonly side: number
  readonly color: Ink
}

const states = (
  whole: Whole,
  place: Placement,
  on: string,
  checked: boolean,
  frame: Painted[],
  sign: Painted,
): Dictionary => {
  const form = (ops: Painted[]): Ref => {
    const matrix = formMatrix(place)
    return whole.file.once(`toggle ${JSON.stringify([ops, place.width, matrix])}`, () => whole.form(ops, place, matrix))
  }
  return { AS: checked ? on : OFF, AP: { N: { [on]: form([...frame, sign]), [OFF]: form(frame) } } }
}

const widgetOf = (
  { type, name, given, look, value, checked }: Toggle,
  caption: string,
  entries: Widget['entries'],
): Widget => ({
  type,
  name,
  given,
  look,
  details: { value, checked },
  caption,
  entries,
})

export const checkBoxOp = (toggle: Toggle): AnnotationOp => {
  const { value, checked, given, look, side, color } = toggle
  const box = boxOf({ width: side, height: side })
  const segments = polygonSegments(
    [
      [0.25 * side, 0.53 * side],
      [0.43 * side, 0.71 * side],
      [0.76 * side, 0.3 * side],
    ],
    false,
  )
  const tick: Painted = { kind: 'path', segments, stroke: pen(color, 0.13 * side), fill: undefined }
  const on = isPlainValue(value) ? value : '0'
  const V = checked ? on : OFF
  // The captions are a tick and a dot in ZapfDingbats, for a reader that draws its own.
  return fieldOp(
    box,
    widgetOf(toggle, '4', (whole, place) => ({
      FT: 'Btn',
      Ff: fieldBits(given),
      V,
      DV: V,
      Opt: on === value ? undefined : [textString(value)],
      ...states(whole, place, on, checked, drawFrame(look, box), tick),
    })),
  )
}

/** What the buttons of one field agree on. */
export interface RadioSet {
  readonly isPlain: boolean
}

interface RadioField {
  readonly set: RadioSet
  readonly ref: Ref
  readonly page: number
  readonly kids: Ref[]
  /** The page of each value. */
  readonly values: Map<string, number>
  bits: number
  label?: string | undefined
  chosen?: readonly [state: string, value: string]
}

const startField = (file: Writer, name: string, set: RadioSet, page: number): RadioField => {
  const field: RadioField = { set, ref: file.reserve(), page, kids: [], values: new Map(), bits: 0 }
  const entries = treeOf(file).add(name, field.ref, page)
  file.atEnd(() => {
    const [V = OFF] = field.chosen ?? []
    const Opt = set.isPlain ? undefined : Array.from(field.values.keys(), textString)
    file.object(
      { ...entries, FT: 'Btn', Ff: field.bits, TU: optionalText(field.label), V, DV: V, Opt, Kids: field.kids },
      field.ref,
    )
    return {}
  })
  return field
}

/** Adds a button to its field, and gives that and the button's state. */
const join = (
  file: Writer,
  set: RadioSet,
  { name, value, checked, given }: Toggle,
  own: Ref,
  page: number,
): [Ref, string] => {
  const field = file.once(`radio ${name}`, () => startField(file, name, set, page))
  if (field.set !== set) failTwice(`Two fields are named ${show(name)}`, field.page, page)
  const before = field.values.get(value)
  if (before !== undefined)
    failTwice(`Two radio buttons are named ${show(name)} and have the value ${show(value)}`, before, page)
  if (checked && field.chosen)
    fail(
      'argument',
      `Both ${show(field.chosen[1])} and ${show(value)} of the radio buttons ${show(name)} are checked.`,
      'Check one at most.',
    )
  const state = set.isPlain ? value : String(field.kids.length)
  field.kids.push(own)
  field.values.set(value, page)
  field.bits |= fieldBits(given, { 15: true, 16: true })
  field.label ??= given.label
  if (checked) field.chosen = [state, value]
  return [field.ref, state]
}

/** The label of the toggle is its field's. `choice` is added to that for the button itself. */
export const radioOp = (toggle: Toggle, set: RadioSet, choice: string): AnnotationOp => {
  const { checked, given, look, side, color } = toggle
  const label = given.label && `${given.label}: ${choice}`
  const disc = (radius: number): Segment[] => ellipseSegments(ellipseAt([side / 2, side / 2], radius, radius))
  const { stroke, fill } = look
  const ring: Painted[] =
    (stroke ?? fill) ? [{ kind: 'path', segments: disc((side - (stroke?.width ?? 0)) / 2), stroke, fill }] : []
  const dot: Painted = { kind: 'path', segments: disc(0.24 * side), stroke: undefined, fill: color }
  return widgetOp(
    boxOf({ width: side, height: side }),
    widgetOf({ ...toggle, given: { ...given, label } }, 'l', (whole, place, own, page) => {
      const [Parent, on] = join(whole.file, set, toggle, own, page)
      return { Parent, ...states(whole, place, on, checked, ring, dot) }
    }),
  )
}
