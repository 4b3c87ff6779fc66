import { gray } from '../../core/color.js'
import { fillOp, type Painted } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { optionalText, textString, type Value } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import { polygonSegments } from '../../core/shapes.js'
import type { SideAlign, Style } from '../../core/style.js'
import { arrayOf, boolean, fields, integerIn, isArray, sideAlign, string, type Reader } from '../../kit.js'
import { formMatrix } from '../annotations/appearance.js'
import { pen } from '../annotations/comment.js'
import { quadding } from '../annotations/lettering.js'
import { choicesOf, placesOf, type Choice, type GivenChoice } from './choices.js'
import { drawLine, FIELD_BOX, fieldStep, letterLine, linesHigh, notesOn, type FieldBoxOptions } from './field-box.js'
import { fieldName } from './field-tree.js'
import { typingFont } from './typing-font.js'
import { drawFrame, fieldBits, fieldOp, lookOf, type Widget } from './widget.js'

// ISO 32000-1, 12.7.4.4.

const optionsEntry = (choices: readonly GivenChoice[]): Value =>
  choices.map(({ value, text }) => (value === text ? textString(text) : [textString(value), textString(text)]))

const textsOf = (choices: readonly GivenChoice[]): string => choices.map(({ text }) => text).join('')

export interface ComboBoxOptions extends FieldBoxOptions {
  readonly value?: string
  /** Whether any other text can be typed in. */
  readonly editable?: boolean
  readonly textAlign?: SideAlign
  /** Those beyond Windows-1252 and the choices that its font is embedded with, for a reader to type in. */
  readonly characters?: string
}

const comboOptions = fields({
  value: string,
  editable: boolean,
  textAlign: sideAlign,
  characters: string,
  ...FIELD_BOX,
})

const drawChevron = ({ size, color }: Style, middle: number, height: number): Painted => {
  const [reach, y] = [0.22 * size, height / 2]
  const segments = polygonSegments(
    [
      [middle - reach, y - reach / 2],
      [middle, y + reach / 2],
      [middle + reach, y - reach / 2],
    ],
    false,
  )
  return { kind: 'path', segments, stroke: pen(color, 0.09 * size), fill: undefined }
}

/**
 * A line that drops down a list to choose one from.
 *
 * @example
 * comboBox('country', [{ value: 'DK', text: 'Denmark' }, { value: 'SE', text: 'Sweden' }], { label: 'Country', value: 'DK' })
 */
export const comboBox = (name: string, choices: readonly Choice[], options?: ComboBoxOptions): Op =>
  operation('comboBox', () => {
    const [id, all, given] = [fieldName(name, 'The name'), choicesOf(choices), comboOptions(options)]
    const { value, editable, textAlign = 'start' } = given
    if (value && !editable) placesOf(all, [value])
    const shown = all.find((choice) => choice.value === value)?.text ?? value ?? ''
    return fieldStep(given, (state, style) => {
      const [look, set] = [lookOf(state, given), letterLine(state, shown, style)]
      const typing = typingFont(state, style, shown + textsOf(all), given.characters)
      return {
        height: linesHigh(1, style) + 2 * look.margin,
        draw: (box) => {
          const inner: Size = { width: box.width - style.size, height: box.height }
          // The arrow goes with the value, since a reader that draws the value anew has its own.
          const ops = [
            ...drawLine(set, look, inner, textAlign),
            drawChevron(style, box.width - look.margin - style.size / 2, box.height),
          ]
          const entries: Widget['entries'] = (whole, place) => ({
            FT: 'Ch',
            Ff: fieldBits(given, { 18: true, 19: editable }),
            Opt: optionsEntry(all),
            V: optionalText(value),
            DV: optionalText(value),
            Q: quadding(textAlign, set.rtl),
            DA: typing(whole, place),
            AP: { N: whole.fieldForm(drawFrame(look, box), ops, place, formMatrix(place)) },
          })
          const details = { choices: JSON.stringify(all.map(({ value }) => value)), value, editable }
          const notes = notesOn(state, id, set, { width: inner.width - look.margin, height: Infinity })
          return [fieldOp(box, { type: 'comboBox', name: id, given, look, details, entries }), ...notes]
        },
      }
    })
  })

export interface ListBoxOptions extends FieldBoxOptions {
  readonly value?: string | readonly string[]
  /** Whether several can be chosen. */
  readonly multiple?: boolean
  /** How many choices it shows without scrolling. By default all, up to 8. */
  readonly lines?: number
}

const values: Reader<string[]> = (given, name) =>
  isArray(given) ? arrayOf(string)(given, name) : [string(given, name)]

const listOptions = fields({ value: values, multiple: boolean, lines: integerIn(1, 1000), ...FIELD_BOX })

const USUAL_LINES = 8
const CHOSEN = gray(0.8)

/**
 * A list to choose one or several from.
 *
 * @example
 * listBox('days', ['Monday', 'Tuesday', 'Wednesday'], { label: 'Days', multiple: true, value: ['Monday'] })
 */
export const listBox = (name: string, choices: readonly Choice[], options?: ListBoxOptions): Op =>
  operation('listBox', () => {
    const [id, all, given] = [fieldName(name, 'The name'), choicesOf(choices), listOptions(options)]
    const { multiple, lines = Math.min(all.length, USUAL_LINES) } = given
    const places = placesOf(all, given.value ?? [])
    if (places.length > 1 && !multiple)
      fail('argument', `There are ${places.length} values.`, 'Give one, or { multiple: true }.')
    const chosen = places.flatMap((at) => all[at]?.value ?? [])
    const V = chosen.length > 1 ? chosen.map(textString) : optionalText(chosen[0])
    return fieldStep(given, (state, style) => {
      const [look, typing, step] = [lookOf(state, given), typingFont(state, style, textsOf(all)), linesHigh(1, style)]
      const edge = look.stroke?.width ?? 0
      return {
        height: lines * step + 2 * edge,
        draw: (box) => {
          const count = Math.max(1, Math.floor((box.height - 2 * edge + EPSILON) / step))
          const [first = 0] = places
          const top = first < count ? 0 : Math.min(first, all.length - count)
          const rows = all.slice(top, top + count).map(({ text }) => letterLine(state, text, style))
          const ops = rows.flatMap((set, at) => {
            const row = { x: edge, y: edge + at * step, width: box.width - 2 * edge, height: step }
            const text = set.draw(look.margin, row.y + (step - set.height) / 2, box.width - 2 * look.margin, 'start')
            return places.includes(top + at) ? [fillOp(row, CHOSEN), ...text] : text
          })
          const entries: Widget['entries'] = (whole, place) => ({
            FT: 'Ch',
            Ff: fieldBits(given, { 22: multiple }),
            Opt: optionsEntry(all),
            V,
            DV: V,
            I: multiple && V ? places : undefined,
            TI: top || undefined,
            DA: typing(whole, place),
            AP: { N: whole.fieldForm(drawFrame(look, box), ops, place, formMatrix(place)) },
          })
          const details = {
            choices: JSON.stringify(all.map(({ value }) => value)),
            value: V && JSON.stringify(chosen),
            multiple,
          }
          const notes = rows.flatMap((set) =>
            notesOn(state, id, set, { width: box.width - look.margin, height: Infinity }),
          )
          return [fieldOp(box, { type: 'listBox', name: id, given, look, details, entries }), ...notes]
        },
      }
    })
  })
