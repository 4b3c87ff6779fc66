import type { Color } from '../../core/color.js'
import { callUser, fail, show } from '../../core/errors.js'
import type { Features } from '../../core/font.js'
import type { Distance, Length } from '../../core/length.js'
import {
  PLAIN,
  TextMarkup,
  type Hyphenate,
  type Marker,
  type SideAlign,
  type TabStop,
  type Typography,
} from '../../core/style.js'
import { byParts, byPatterns } from '../../layout/inline/hyphenation.js'
import { coordinate, length, size } from './lengths.js'
import { colorOrNone } from './paint.js'
import {
  arrayOf,
  boolean,
  callback,
  fields,
  integerIn,
  isRecord,
  numberIn,
  oneOf,
  refuse,
  required,
  string,
  type Fields,
  type Reader,
} from './reader.js'

export interface TabStopOptions {
  /** From the edge at which lines start. `'100%'` is the other edge. */
  readonly at: Length
  /** Which part of the text is at the stop. The default is its `'start'`. */
  readonly align?: SideAlign | 'decimal'
  /** Repeated to fill the gap, such as `'.'`. */
  readonly leader?: string
  /** The decimal separator, `'.'` by default. */
  readonly decimal?: string
}

export interface HyphenationOptions {
  /** TeX's patterns for the language, or a function that gives the syllables of a word. */
  readonly patterns: string | ((word: string) => readonly string[])
  /** The fewest letters before a hyphen, 2 by default. */
  readonly minBefore?: number
  /** The fewest letters after one, 3 by default. */
  readonly minAfter?: number
}

/** The style keys that can change within a line. A percentage is of the font size. */
export interface CharacterStyle {
  /** OpenType features, such as `{ tnum: true, liga: false, salt: 2 }`. They are added to the inherited ones. */
  readonly features?: Readonly<Record<string, boolean | number>>
  /** The font's own if it has them, and else smaller capitals. */
  readonly smallCaps?: boolean
  readonly letterSpacing?: Length
  readonly wordSpacing?: Length
  /** A multiple of the glyphs' width: 0.85 condenses them. */
  readonly stretch?: number
  /** In degrees to the right. */
  readonly slant?: number
  readonly textPosition?: 'normal' | 'superscript' | 'subscript' | 'numerator' | 'denominator'
  /** How far the baseline is raised. */
  readonly rise?: Length
  readonly strike?: boolean
  /** `'auto'` is the font's own. */
  readonly underlineThickness?: Length | 'auto'
  /** From the baseline down to the top of the underline. `'auto'` is the font's own. */
  readonly underlineOffset?: Length | 'auto'
  /** Of the underline and the strike. `false` is that of the text. */
  readonly decorationColor?: Color | false
  /** A colour behind the text. */
  readonly highlight?: Color | false
  /** From `textMarkup` of `foldpdf/annotations`. It is added to the inherited ones, which `false` ends. */
  readonly annotation?: TextMarkup | false
  readonly textMode?: 'fill' | 'stroke' | 'fillStroke' | 'invisible'
  /** Of the outline in the modes that stroke. `false` is that of the text. */
  readonly strokeColor?: Color | false
  readonly strokeWidth?: Length
  /** `'anywhere'` breaks between any two characters, and `'keepAll'` between no two letters. */
  readonly wordBreak?: 'normal' | 'anywhere' | 'keepAll'
  readonly hyphenation?: HyphenationOptions | false
  /** That of a paragraph is found from its first letter by default. A span with a direction is set apart from the rest. */
  readonly direction?: 'auto' | 'ltr' | 'rtl'
}

/** The style keys that hold for a whole paragraph. A percentage is of its width. */
export interface ParagraphStyle {
  /** `'optimal'` chooses the breaks of all lines together, by the method of Knuth and Plass. */
  readonly lineBreaking?: 'greedy' | 'optimal'
  /** Of the first line, and of each after a line end. */
  readonly indent?: Length
  /** Of the other lines. */
  readonly hangingIndent?: Length
  /** How far lines keep from the edge at which they end. Text after a tab may pass it. */
  readonly endIndent?: Length
  readonly tabStops?: readonly TabStopOptions[]
  /** The fewest of its lines that may stay behind at a break, and that may go on after one. Both are 2 by default. */
  readonly orphans?: number
  readonly widows?: number
  /** What needs more lines is left out, and the last line ends in an ellipsis. `false` is no limit. */
  readonly maxLines?: number | false
}

/** An object whose keys are OpenType tags. */
export const byTag =
  (item: Reader<number>, example: string): Reader<Readonly<Record<string, number>>> =>
  (value, name) => {
    const entries = Object.entries(isRecord(value) ? value : refuse(value, name, `an object such as ${example}`))
    const read = ([tag, one]: [string, unknown]): [string, number] =>
      /^[A-Za-z\d]{4}$/.test(tag)
        ? [tag, item(one, `${name}.${tag}`)]
        : fail(
            'argument',
            `${name} has the key ${show(tag)}.`,
            `Give tags of four letters or digits, as in ${example}.`,
          )
    return Object.fromEntries(entries.filter(([, one]) => one !== undefined).map(read))
  }

const features: Reader<Features> = byTag(
  (value, name) => (typeof value === 'boolean' ? Number(value) : integerIn(0, 255)(value, name)),
  '{ tnum: true }',
)

const annotation: Reader<TextMarkup | false> = (value, name) =>
  value === false || value instanceof TextMarkup ? value : refuse(value, name, 'false, or the result of textMarkup')

const markers = (inherited: readonly Marker[], given: TextMarkup | false | undefined): readonly Marker[] => {
  if (given === undefined) return inherited
  return given ? [...inherited, given.start()] : PLAIN.annotation
}

/** A user's function that cuts a text into parts, with its results checked. */
export const splitter = (value: unknown, name: string, wanted: string): ((text: string) => string[]) => {
  const split = callback(value, name, wanted)
  return (text) => {
    const parts = arrayOf(string, 'an array of strings')(
      callUser(() => split(text)),
      `The result of ${name}`,
    )
    if (parts.join('') === text) return parts.filter(Boolean)
    return fail('callback', `The parts that ${name} gave for ${show(text)} do not spell it.`, 'Only cut the text.')
  }
}

const patterns: Reader<Hyphenate> = (value, name) =>
  typeof value === 'string'
    ? byPatterns(value)
    : byParts(splitter(value, name, "TeX's patterns as a string, or a function"))

const hyphenationFields = fields({ patterns, minBefore: integerIn(1), minAfter: integerIn(1) })

const hyphenation: Reader<Hyphenate | false> = (value, name) => {
  if (value === false) return false
  if (!isRecord(value)) refuse(value, name, 'false, or { patterns } with the patterns of a language')
  const { minBefore = 2, minAfter = 3, ...given } = hyphenationFields(value, name)
  const find = required(given.patterns, `${name}.patterns`)
  return (word) => find(word).filter((offset) => offset >= minBefore && offset <= word.length - minAfter)
}

const shortText: Reader<string> = (value, name) =>
  typeof value === 'string' && /^\P{Cc}{1,8}$/u.test(value) ? value : refuse(value, name, 'a text of 1 to 8 characters')

const stopFields = fields({
  at: length,
  align: oneOf(['start', 'end', 'left', 'center', 'right', 'decimal']),
  leader: shortText,
  decimal: shortText,
})

const tabStop: Reader<TabStop> = (value, name) => {
  const { at, align = 'start', leader, decimal = '.' } = stopFields(value, name)
  return { at: required(at, `${name}.at`), align, leader, decimal }
}

const orAuto =
  (read: Reader<Distance>): Reader<Distance | 'auto'> =>
  (value, name) =>
    value === 'auto' ? value : read(value, name)

const maxLines: Reader<number | false> = (value, name) => value !== false && integerIn(1)(value, name)

export const CHARACTER_STYLE = {
  features,
  smallCaps: boolean,
  letterSpacing: coordinate,
  wordSpacing: coordinate,
  stretch: numberIn(0.1, 10),
  slant: numberIn(-80, 80),
  textPosition: oneOf(['normal', 'superscript', 'subscript', 'numerator', 'denominator']),
  rise: coordinate,
  strike: boolean,
  underlineThickness: orAuto(size),
  underlineOffset: orAuto(coordinate),
  decorationColor: colorOrNone,
  highlight: colorOrNone,
  annotation,
  textMode: oneOf(['fill', 'stroke', 'fillStroke', 'invisible']),
  strokeColor: colorOrNone,
  strokeWidth: length,
  wordBreak: oneOf(['normal', 'anywhere', 'keepAll']),
  hyphenation,
  direction: oneOf(['auto', 'ltr', 'rtl']),
}

export const PARAGRAPH_STYLE = {
  lineBreaking: oneOf(['greedy', 'optimal']),
  indent: length,
  hangingIndent: length,
  endIndent: length,
  orphans: integerIn(1, 100),
  widows: integerIn(1, 100),
  maxLines,
  tabStops: arrayOf(tabStop, 'an array of stops such as { at: 40 }'),
}

type Patch = Fields<typeof CHARACTER_STYLE & typeof PARAGRAPH_STYLE>

const LENGTHS = new Set([
  'letterSpacing',
  'wordSpacing',
  'rise',
  'underlineThickness',
  'underlineOffset',
  'strokeWidth',
  'indent',
  'hangingIndent',
  'endIndent',
])

/** `base` with the keys of `patch` that are its own. It is the same object if they change nothing. */
export const retype = (base: Typography, patch: Patch, unit: number): Typography => {
  const inPoints = (distance: Distance): Distance => (typeof distance === 'number' ? distance * unit : distance)
  let changed = base
  for (const name in patch) {
    if (!(name in PLAIN)) continue
    const key = name as keyof Typography
    let value: unknown = patch[key]
    if (LENGTHS.has(key)) value = inPoints(value as Distance)
    else if (key === 'features') value = { ...base.features, ...patch.features }
    else if (key === 'annotation') value = markers(base.annotation, patch.annotation)
    else if (key === 'tabStops') value = patch.tabStops?.map((stop) => ({ ...stop, at: inPoints(stop.at) }))
    if (value !== undefined && value !== base[key]) changed = { ...changed, [key]: value }
  }
  return changed
}
