import type { Color } from '../../core/color.js'
import { Budget } from '../../core/budget.js'
import { wordMeter } from '../../core/word-meter.js'
import { fail, show, within } from '../../core/errors.js'
import type { Unit } from '../../core/length.js'
import {
  angle,
  checkVersion,
  color,
  fields,
  integerIn,
  isArray,
  isRecord,
  numberIn,
  oneOf,
  refuse,
  string,
  unit,
  type Fields,
  type Reader,
} from '../../kit.js'

// Users store these. docs/templates.md describes them, and a change to what one means needs a new version.
export const VERSION = 1

export const TYPES = ['T', 'W', 'L', 'B', 'E', 'I', 'BC', 'C39'] as const

type Flag = boolean | number | null

/** A part of a template, with the keys that fpdf2 gives it. */
export interface TemplateElement {
  /** The key of a record that fills it, in any letter case. */
  readonly name: string
  /** Text, flowing text, line, box, ellipse, image, barcode, or Code 39. */
  readonly type: (typeof TYPES)[number]
  readonly x1: number
  readonly y1: number
  /** Only barcodes do without. */
  readonly x2?: number
  /** Of text that wraps, the bottom of its first line. */
  readonly y2: number
  /** A family, or the kind of a barcode. */
  readonly font?: string | null
  /** Of text in points; else the width of a line, or of a wide bar. */
  readonly size?: number
  readonly bold?: Flag
  readonly italic?: Flag
  readonly underline?: Flag
  /** A number is 0xRRGGBB. */
  readonly foreground?: Color | number | null
  readonly background?: Color | number | null
  /** `'L'`, `'C'`, `'R'`, `'J'`, or `'X'` to centre on `x1`. */
  readonly align?: string | null
  /** What it shows unless the record fills it. */
  readonly text?: string | null
  /** A higher one is drawn on top. */
  readonly priority?: number
  /** `true` wraps, and `false` keeps what fits one line. */
  readonly multiline?: boolean | null
  /** Around (`x1`, `y1`), in degrees against the clock. */
  readonly rotate?: number
  readonly wrapmode?: 'WORD' | 'CHAR' | null
  /** Of flowing text. */
  readonly link?: string | null
}

/** A fixed layout as plain data. `JSON.stringify` gives its file. */
export interface Template {
  readonly $version?: 1
  /** Of its coordinates. By default the document's. */
  readonly unit?: Unit
  readonly elements: readonly TemplateElement[]
}

const coordinate = numberIn(-1e6, 1e6)

const anyCase =
  <A>(read: Reader<A>): Reader<A> =>
  (value, name) =>
    read(typeof value === 'string' ? value.trim().toUpperCase() : value, name)

const flag: Reader<boolean> = (value, name) =>
  typeof value === 'boolean' || Number.isInteger(value)
    ? Boolean(value)
    : refuse(value, name, 'true or false, or 1 or 0')

const paint: Reader<Color> = (value, name) => {
  if (typeof value === 'number') return `#${integerIn(0, 0xffffff)(value, name).toString(16).padStart(6, '0')}`
  color(value, name)
  // It has just been checked.
  return (isRecord(value) ? { ...value } : value) as Color
}

const ALIGNS = { L: 'left', C: 'center', R: 'right', J: 'justify', X: 'x_center' } as const

const align: Reader<(typeof ALIGNS)[keyof typeof ALIGNS]> = (value, name) => {
  const key = string(value, name).trim().toUpperCase()
  const found = Object.entries(ALIGNS).find(([letter, word]) => key === letter || key === word.toUpperCase())
  return found?.[1] ?? refuse(value, name, "one of 'L', 'C', 'R', 'J' and 'X'")
}

const KEYS = {
  name: string,
  type: anyCase(oneOf(TYPES)),
  x1: coordinate,
  y1: coordinate,
  x2: coordinate,
  y2: coordinate,
  font: string,
  size: numberIn(0, 10_000),
  bold: flag,
  italic: flag,
  underline: flag,
  foreground: paint,
  background: paint,
  align,
  text: string,
  priority: numberIn(-1e9, 1e9),
  multiline: flag,
  rotate: angle,
  wrapmode: anyCase(oneOf(['WORD', 'CHAR'])),
  link: string,
}

/** In the order of the columns of a CSV file. */
export const COLUMNS = Object.keys(KEYS)

/** What older files give a Code 39 in place of `x1`, `y1`, `size` and `y2`. */
const OLD_KEYS = { x: coordinate, y: coordinate, w: KEYS.size, h: coordinate }

const elementFields = fields({ ...KEYS, ...OLD_KEYS })

type Given = Fields<typeof KEYS>

/** A checked element. fpdf2 passes over keys that it does not know, so those are kept for a warning. */
export type Element = Given &
  Required<Pick<Given, 'name' | 'type' | 'x1' | 'y1' | 'x2' | 'y2'>> & { readonly strays: readonly string[] }

const present = <A>(value: A | undefined, key: string): A =>
  value ?? fail('argument', `${key} is missing.`, 'Give each element a name, a type, x1, y1, x2 and y2.')

export const readElement = (value: unknown): Element => {
  const entries = Object.entries(isRecord(value) ? value : refuse(value, 'It', 'an object with a name and a type'))
  const isKnown = (key: string): boolean => Object.hasOwn(KEYS, key) || Object.hasOwn(OLD_KEYS, key)
  const filled = entries.filter(([key, one]) => isKnown(key) && one !== null && (one !== '' || key === 'name'))
  const { x, y, w, h, ...given } = elementFields(Object.fromEntries(filled))
  const type = present(given.type, 'type')
  const old = type === 'C39' ? { x, y, w, h } : {}
  const [x1, y1] = [present(given.x1 ?? old.x, 'x1'), present(given.y1 ?? old.y, 'y1')]
  return {
    ...given,
    name: present(given.name, 'name'),
    type,
    x1,
    y1,
    x2: present(given.x2 ?? (type === 'BC' || type === 'C39' ? x1 : undefined), 'x2'),
    y2: present(given.y2 ?? (old.h === undefined ? undefined : y1 + old.h), 'y2'),
    size: given.size ?? old.w,
    strays: entries.map(([key]) => key).filter((key) => !isKnown(key)),
  }
}

/** In bytes of memory: an element from reading up to rendering, and an array or object of JSON. */
export const PRICES = { element: 2500, container: 70 }

export const newBudget = (): Budget => new Budget('The template', 'Make it smaller')

export const MOST_ELEMENTS = 100_000

const elements: Reader<Element[]> = (value, name) => {
  if (!isArray(value)) return refuse(value, name, 'an array of elements')
  if (value.length > MOST_ELEMENTS)
    fail('limit', `The template has ${value.length} elements, and ${MOST_ELEMENTS} are allowed.`, 'Split it.')
  const placeOf = (one: unknown, index: number): string =>
    `elements[${index}]${isRecord(one) && typeof one.name === 'string' ? ` (${show(one.name)})` : ''}`
  const all = Array.from(value, (one, index) =>
    within(
      () => placeOf(one, index),
      () => readElement(one),
    ),
  )
  const budget = newBudget()
  const addText = wordMeter(budget)
  budget.spend(all.length * PRICES.element)
  for (const { text } of all) addText(text ?? '')
  return all
}

const templateFields = fields({ $version: () => VERSION, unit, elements })

export interface Layout {
  readonly unit: Unit | undefined
  /** In the order in which they are drawn. */
  readonly elements: readonly Element[]
}

/** A template, or the bare list of elements that fpdf2 has. */
export const readTemplate = (value: unknown): Layout => {
  const template = isArray(value) ? { elements: value } : value
  if (!isRecord(template) || '_tag' in template)
    return refuse(value, 'The template', 'an array of elements, or what loadTemplate has read')
  checkVersion(template.$version, VERSION, 'The template')
  const given = templateFields(template, 'The template')
  const all = given.elements ?? refuse(undefined, 'elements', 'an array of elements')
  return { unit: given.unit, elements: all.sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0)) }
}
