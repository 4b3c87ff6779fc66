import { parseCssColor, type Ink } from '../../core/color.js'
import { HEAVIEST } from '../../core/font.js'
import type { Style } from '../../core/style.js'
import { weightWanted } from '../../kit.js'

// Each of these gives undefined for what is not valid. Lengths are in CSS's pixels.

export const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`

const WITH_UNIT = new RegExp(`^(${NUMBER})([a-zA-Z]*|%)$`)

/** Far beyond any drawing, and far from where arithmetic overflows. */
export const GREATEST = 1e9

/** A number times the factor of its unit. */
export const quantity = (text: string, units: Readonly<Record<string, number>>): number | undefined => {
  const [, digits, unit = ''] = WITH_UNIT.exec(text.trim()) ?? []
  const value = Number(digits) * (units[unit.toLowerCase()] ?? NaN)
  return Math.abs(value) <= GREATEST ? value : undefined
}

export const number = (text: string): number | undefined => quantity(text, { '': 1 })

/** A number or a percentage, held between 0 and 1. */
export const share = (text: string): number | undefined => {
  const value = quantity(text, { '': 1, '%': 0.01 })
  return value && Math.max(0, Math.min(1, value))
}

/** In degrees. */
export const angle = (text: string): number | undefined =>
  quantity(text, { '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 })

/** What relative lengths are relative to. */
export interface FontSizes {
  readonly em: number
  readonly rem: number
}

/** The height of an x in common text faces, as a share of the size. */
const EX = 0.45

const plainLength = (text: string, { em, rem }: FontSizes, whole: number): number | undefined =>
  quantity(text, {
    '': 1,
    px: 1,
    pt: 4 / 3,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    em,
    rem,
    ex: EX * em,
    ch: em / 2,
    '%': whole / 100,
  })

/** A sum of products, which is what most uses of `calc()` are. */
const calculated = (formula: string, valueOf: (text: string) => number | undefined): number | undefined => {
  const product = (term: string): number =>
    term
      .split(/(?=[*/])/)
      .reduce(
        (all, factor) => all * (valueOf(factor.replace(/^[*/]/, '')) ?? NaN) ** (factor.startsWith('/') ? -1 : 1),
        1,
      )
  const terms = `+ ${formula.replace(/\s+/g, ' ').trim()}`.split(/ (?=[+-] )/)
  const sum = terms.reduce((all, term) => all + (term.startsWith('-') ? -1 : 1) * product(term.slice(2)), 0)
  return Math.abs(sum) <= GREATEST ? sum : undefined
}

/** `whole` is what a percentage is taken of. */
export const length = (text: string, sizes: FontSizes, whole: number): number | undefined => {
  const [, formula] = /^calc\(([^()]*)\)$/i.exec(text) ?? []
  return formula ? calculated(formula, (part) => plainLength(part, sizes, whole)) : plainLength(text, sizes, whole)
}

/** CSS Fonts 4, 2.5.1, as multiples of `medium`. */
const SIZES = new Map(
  Object.entries({
    'xx-small': 3 / 5,
    'x-small': 3 / 4,
    small: 8 / 9,
    medium: 1,
    large: 6 / 5,
    'x-large': 3 / 2,
    'xx-large': 2,
    'xxx-large': 3,
  }),
)

export const fontSize = (text: string, around: FontSizes, medium: number): number | undefined => {
  const word = text.toLowerCase()
  if (word === 'larger' || word === 'smaller') return around.em * 1.2 ** (word === 'larger' ? 1 : -1)
  const size = SIZES.has(word) ? medium * (SIZES.get(word) ?? 1) : length(text, around, around.em)
  return size !== undefined && size >= 0 ? size : undefined
}

export type Weight = Pick<Style, 'bold' | 'weight'>

/** CSS Fonts 4, 2.2.1. */
const RELATIVE_WEIGHTS = new Map<string, (around: number) => number>([
  ['bolder', (around) => (around < 350 ? 400 : around < 550 ? 700 : Math.max(900, around))],
  ['lighter', (around) => (around < 550 ? Math.min(100, around) : around < 750 ? 400 : 700)],
])

/** `normal` and `bold` are the family's regular and bold faces, and so is a step from one of them to the other. */
export const fontWeight = (text: string, around: Weight): Weight | undefined => {
  const word = text.toLowerCase()
  if (word === 'normal' || word === 'bold') return { bold: word === 'bold', weight: undefined }
  if (around.weight === undefined && word === (around.bold ? 'lighter' : 'bolder'))
    return { bold: !around.bold, weight: undefined }
  const weight = RELATIVE_WEIGHTS.get(word)?.(weightWanted(around)) ?? number(text) ?? 0
  return weight >= 1 && weight <= HEAVIEST ? { bold: false, weight: Math.round(weight) } : undefined
}

export const isItalic = (text: string): boolean | undefined =>
  /^(normal|italic|oblique)\b/i.test(text) ? !/^normal/i.test(text) : undefined

export const familiesIn = (text: string): string[] =>
  Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|[^,"'\s][^,]*/g), ([bare, double, single]) =>
    (double ?? single ?? bare).trim(),
  )

const FONT =
  /^((?:(?:[a-z-]+|[1-9]\d{0,3})\s+)*?)([\d.]+(?:[a-z]+|%)|(?:x+-)?(?:small|large)(?:r|er)?|medium)(?:\s*\/\s*(\S+))?\s+(\S.*)$/is

/** The properties that `font` stands for. */
export const expandFont = (text: string): [property: string, value: string][] | undefined => {
  const [, lead = '', size, height = 'normal', family = ''] = FONT.exec(text) ?? []
  const among = (pattern: RegExp): string => pattern.exec(lead)?.[0] ?? 'normal'
  if (size === undefined) return undefined
  return [
    ['font-style', among(/italic|oblique/i)],
    ['font-variant', among(/small-caps/i)],
    ['font-weight', among(/bolder|bold|lighter|\d+/i)],
    ['font-size', size],
    ['line-height', height],
    ['font-family', family],
  ]
}

export const color = (text: string): Ink | undefined => parseCssColor(text.toLowerCase().replace(/\s+/g, ' '))
