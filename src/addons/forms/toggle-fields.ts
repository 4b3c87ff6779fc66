import type { AnnotationOp } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { moveMark } from '../../core/marks.js'
import { operation } from '../../core/operation.js'
import type { State, Step } from '../../core/state.js'
import type { Style } from '../../core/style.js'
import { INVISIBLE_LETTER, type Span } from '../../core/text.js'
import { gapSpan, placedOrFlowing, spacing } from '../../kit-forms.js'
import {
  BLOCK_SPACE,
  boolean,
  fields,
  figureStep,
  flowParagraph,
  oneOf,
  refuse,
  restyle,
  spansOf,
  string,
  textContent,
  type Fields,
  type GivenText,
  type TextContent,
} from '../../kit.js'
import { PLACED, type AnnotationPlace } from '../annotations/icons.js'
import { choicesOf, placesOf, type Choice } from './choices.js'
import { fieldName } from './field-tree.js'
import { checkBoxOp, isPlainValue, radioOp, type RadioSet, type Toggle } from './toggles.js'
import { FIELD, lookOf, type FieldOptions } from './widget.js'

// Check boxes and radio buttons in the flow. Each is as high as the size of its text, and stands in that text's line.

const TOGGLE = { ...FIELD, ...PLACED }

type Given = Fields<typeof TOGGLE>

interface Item {
  readonly text: GivenText | undefined
  readonly make: (shared: Pick<Toggle, 'look' | 'side' | 'color'>) => AnnotationOp
}

/** As shares of the size. */
const GAP = 0.5
const BETWEEN_ITEMS = 1.2
const BETWEEN_LINES = 0.3
const BELOW_BASELINE = 0.17

const makeIn = (state: State, given: Given, { size, color }: Style, { make }: Item): AnnotationOp =>
  make({ look: lookOf(state, given), side: size, color })

/** No line breaks between a toggle and its text. */
const itemSpans = (state: State, given: Given, style: Style, item: Item): Span[] => {
  const { size } = style
  const inset = {
    marks: [makeIn(state, given, style, item)],
    width: size,
    height: size,
    depth: BELOW_BASELINE * size,
    text: '',
  }
  return [
    { text: INVISIBLE_LETTER, style, link: undefined, inset },
    gapSpan(GAP * size, style),
    ...spansOf(state, item.text ?? '', style),
  ]
}

/** Each row is a paragraph. */
const rowsStep = (given: Given, rows: readonly (readonly Item[])[]): Step =>
  placedOrFlowing(given, (start) => {
    const base = restyle(start, given)
    const { size } = base
    const hangingIndent = rows.every(({ length }) => length === 1) ? (1 + GAP) * size : 0
    const style: Style = { ...base, typography: { ...base.typography, indent: 0, hangingIndent } }
    const between: Span[] = [gapSpan(BETWEEN_ITEMS * size, style), { text: ' ', style, link: undefined }]
    const { spaceBefore, spaceAfter } = spacing(start, given, 0, BLOCK_SPACE * size)
    return rows.reduce(
      (state, row, at) =>
        flowParagraph(state, {
          spans: row.flatMap((item, place) => [...(place > 0 ? between : []), ...itemSpans(state, given, style, item)]),
          align: given.align,
          spaceBefore: at === 0 ? spaceBefore : 0,
          spaceAfter: at === rows.length - 1 ? spaceAfter : BETWEEN_LINES * size,
        }),
      start,
    )
  })

const itemStep = (given: Given, item: Item): Step =>
  item.text !== undefined
    ? rowsStep(given, [[item]])
    : figureStep(given, BLOCK_SPACE, (state) => {
        const op = makeIn(state, given, restyle(state, given), item)
        return { width: op.width, height: op.height, shrinks: false, draw: ({ x, y }) => [moveMark(op, x, y)] }
      })

export interface RadioButtonOptions extends FieldOptions, AnnotationPlace {
  readonly checked?: boolean
  /** Drawn beside it. For a check box, a string is its `label` too, unless that is given. */
  readonly text?: TextContent
}

export interface CheckBoxOptions extends RadioButtonOptions {
  /** What the field holds when it is checked: `'Yes'` by default. */
  readonly value?: string
}

const SINGLE = { checked: boolean, text: textContent, ...TOGGLE }
const checkOptions = fields({ value: string, ...SINGLE })
const buttonOptions = fields(SINGLE)

const labelled = (given: Fields<typeof SINGLE>): Given => ({
  ...(typeof given.text === 'string' && { label: given.text }),
  ...given,
})

/**
 * A box to tick, with any text beside it.
 *
 * @example
 * checkBox('newsletter', { text: 'Send me the newsletter', checked: true })
 */
export const checkBox = (name: string, options?: CheckBoxOptions): Op =>
  operation('checkBox', () => {
    const given = checkOptions(options)
    const { text, value = 'Yes', checked = false } = given
    const own = { type: 'checkBox', name: fieldName(name, 'The name'), value, checked, given: labelled(given) }
    return itemStep(given, { text, make: (shared) => checkBoxOp({ ...own, ...shared }) })
  })

/** Single buttons are one field if they have one name. */
const SINGLE_BUTTONS: RadioSet = { isPlain: true }

/**
 * One radio button, for a layout of your own. Those of one name are one field, wherever they stand, and `label` is that field's.
 *
 * @example
 * table([['', 'Good', 'Poor'], ['Food', radioButton('food', 'good'), radioButton('food', 'poor')]])
 */
export const radioButton = (name: string, value: string, options?: RadioButtonOptions): Op =>
  operation('radioButton', () => {
    const [id, given] = [fieldName(name, 'The name'), buttonOptions(options)]
    if (!isPlainValue(string(value, 'The value')))
      refuse(value, 'The value', "1 to 127 characters of ASCII other than 'Off', or use radioGroup, which takes any")
    const own = { type: 'radioButton', name: id, value, checked: given.checked ?? false, given }
    const choice = typeof given.text === 'string' ? given.text : value
    return itemStep(given, {
      text: given.text,
      make: (shared) => radioOp({ ...own, ...shared }, SINGLE_BUTTONS, choice),
    })
  })

export interface RadioGroupOptions extends FieldOptions, AnnotationPlace {
  readonly value?: string
  /** In a `'column'`, the default, or in a `'row'` that wraps. */
  readonly layout?: 'column' | 'row'
}

const groupOptions = fields({ value: string, layout: oneOf(['column', 'row']), ...TOGGLE })

/**
 * Radio buttons with their texts, of which one can be chosen.
 *
 * @example
 * radioGroup('delivery', ['Post', 'Courier', 'Pick-up'], { label: 'Delivery', value: 'Post', layout: 'row' })
 */
export const radioGroup = (name: string, choices: readonly Choice[], options?: RadioGroupOptions): Op =>
  operation('radioGroup', () => {
    const [id, all, given] = [fieldName(name, 'The name'), choicesOf(choices), groupOptions(options)]
    const [chosen] = placesOf(all, given.value === undefined ? [] : [given.value])
    const set = { isPlain: all.every(({ value }) => isPlainValue(value)) }
    const items = all.map(({ value, text }, at): Item => {
      const own = { type: 'radioGroup', name: id, value, checked: at === chosen, given }
      return { text: textContent(text), make: (shared) => radioOp({ ...own, ...shared }, set, text) }
    })
    return rowsStep(given, given.layout === 'row' ? [items] : items.map((item) => [item]))
  })
