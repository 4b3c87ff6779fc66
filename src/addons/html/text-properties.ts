import { BLACK, type Ink } from '../../core/color.js'
import { UNITS, type Distance } from '../../core/length.js'
import type { Align, Style } from '../../core/style.js'
import type { StylePatch } from '../../kit.js'
import { partsOf } from './value-parts.js'
import * as css from '../css/values.js'

/** What an element inherits beside the style of its text. */
export interface Inherited {
  /** Undefined leaves it to the container. */
  readonly align: Align | undefined
  /** Whether blocks and tables stand in the middle too, as in `center`. */
  readonly centers: boolean
  readonly whiteSpace: 'normal' | 'nowrap' | 'pre' | 'pre-line'
  readonly tabSize: number
  readonly transform: 'none' | 'uppercase' | 'lowercase' | 'capitalize'
  /** The standard font that has the signs which its letters stand for. */
  readonly signs: 'Symbol' | 'ZapfDingbats' | undefined
  readonly isHidden: boolean
  /** In points, and may be below 0. */
  readonly indent: number
  readonly listStyle: string
  readonly collapses: boolean
  /** Between cells, across and down, in points. */
  readonly spacing: readonly [number, number]
}

export const INITIAL: Inherited = {
  align: undefined,
  centers: false,
  whiteSpace: 'normal',
  tabSize: 4,
  transform: 'none',
  signs: undefined,
  isHidden: false,
  indent: 0,
  listStyle: 'disc',
  collapses: false,
  spacing: [0, 0],
}

export interface Change {
  readonly text?: StylePatch
  readonly rest?: Partial<Inherited>
}

export interface Surroundings {
  readonly parent: Style
  readonly parentRest: Inherited
  /** The element's own font size, and that of the text around the HTML, in points. */
  readonly size: number
  readonly rootSize: number
  /** The value that the element is given for another property. */
  readonly declared: (property: string) => string | undefined
  readonly familyFor: (names: readonly string[]) => string | undefined
}

/** In points. */
export const lengthOf = (value: string, size: number, rootSize: number, whole: number): number | undefined => {
  const pixels = css.length(value, { em: size / UNITS.px, rem: rootSize / UNITS.px }, whole / UNITS.px)
  return pixels && pixels * UNITS.px
}

/** Word writes the colour of text as `windowtext`. */
export const colorOf = (value: string, current: Ink): Ink | undefined =>
  /^currentcolor$/i.test(value) ? current : /^(windowtext|auto)$/i.test(value) ? BLACK : css.color(value)

const ALIGNS = new Map<string, Align>([
  ...(['start', 'end', 'left', 'center', 'right', 'justify'] as const).map((one) => [one, one] as const),
  ['-webkit-center', 'center'],
])

const WHITE_SPACES = new Map(
  Object.entries({
    normal: 'normal',
    nowrap: 'nowrap',
    pre: 'pre',
    'pre-wrap': 'pre',
    'break-spaces': 'pre',
    'pre-line': 'pre-line',
  } as const),
)

const TRANSFORMS = ['none', 'uppercase', 'lowercase', 'capitalize'] as const

/** The sizes that `setFontSize` takes. */
const [LEAST_SIZE, GREATEST_SIZE] = [0.1, 10_000]

type Setter = (value: string, around: Surroundings) => Change | undefined

/** A property whose value, if it is valid, makes a change. */
const setter =
  <A>(
    read: (value: string, around: Surroundings) => A | undefined,
    change: (value: A, around: Surroundings) => Change,
  ): Setter =>
  (value, around) => {
    const own = read(value, around)
    return own === undefined ? undefined : change(own, around)
  }

const small = (value: string): string => value.toLowerCase()

const spacing = (value: string, { size, rootSize }: Surroundings): number | undefined =>
  /^normal$/i.test(value) ? 0 : lengthOf(value, size, rootSize, size)

const inPoints = (points: number): 0 | { readonly points: number } => (points === 0 ? 0 : { points })

const lines = (value: string): number | undefined => (/^[1-9]\d?$/.test(value) ? Number(value) : undefined)

const lineHeight: Setter = (value, around) => {
  const [multiple, points] = [css.number(value), spacing(value, around) ?? 0]
  if (/^normal$/i.test(value)) return { text: { lineHeight: 'auto' } }
  if (multiple !== undefined)
    return multiple >= 0 ? { text: { lineHeight: Math.max(0.01, Math.min(100, multiple)) } } : undefined
  return points > 0 ? { text: { leading: { points } } } : undefined
}

const underlineOffset = (value: string, { size, rootSize }: Surroundings): Distance | 'auto' | undefined => {
  const points = lengthOf(value, size, rootSize, size)
  return /^auto$/i.test(value) ? 'auto' : points === undefined ? undefined : { points }
}

/** A browser draws a line of no thickness one pixel thick. */
const thickness = (value: string, { size, rootSize }: Surroundings): Distance | 'auto' | undefined => {
  if (/^(auto|from-font)$/i.test(value)) return 'auto'
  const points = lengthOf(value, size, rootSize, size)
  return points === undefined ? undefined : { points: points > 0 ? points : UNITS.px }
}

const lineClamp = setter(
  (value) => (/^none$/i.test(value) ? false : /^[1-9]\d*$/.test(value) ? Number(value) : undefined),
  (maxLines) => ({ text: { maxLines } }),
)

/** The older name holds only in a vertical box of the older kind (CSS Overflow 4). */
const prefixedLineClamp: Setter = (value, around) => {
  const [display = '', orient = ''] = ['display', '-webkit-box-orient'].map(around.declared)
  return /^-webkit-(inline-)?box$/i.test(display) && /^(vertical|block-axis)$/i.test(orient)
    ? lineClamp(value, around)
    : {}
}

/** A line that an element around has drawn goes on through it. */
const decoration: Setter = (value, around) => {
  const [parts, { parent }] = [partsOf(small(value)), around]
  const underlineThickness = parts.map((part) => thickness(part, around)).find(Boolean)
  const kind = parts.includes('wavy') ? 'wavy' : parts.includes('double') ? 'double' : 'single'
  const color = parts.map(css.color).find(Boolean)
  const underline = parts.includes('underline') ? kind : parent.underline
  return parts.includes('overline')
    ? undefined
    : {
        text: {
          underline,
          strike: parts.includes('line-through') || parent.typography.strike,
          ...(color && { decorationColor: color }),
          ...(underlineThickness && { underlineThickness }),
        },
      }
}

/** The inherited properties. Each gives undefined for a value that it cannot honour. */
export const TEXT_PROPERTIES = new Map<string, Setter>(
  Object.entries({
    'font-size': setter(
      (value, { parent, rootSize }) =>
        css.fontSize(value, { em: parent.size / UNITS.px, rem: rootSize / UNITS.px }, rootSize / UNITS.px),
      (pixels) => ({ text: { size: Math.max(LEAST_SIZE, Math.min(GREATEST_SIZE, pixels * UNITS.px)) } }),
    ),
    'font-family': setter(css.familiesIn, (names, { familyFor }) => {
      const signs = /^symbol$/i.test(names[0] ?? '')
        ? 'Symbol'
        : /^wingdings$/i.test(names[0] ?? '')
          ? 'ZapfDingbats'
          : undefined
      return { text: { font: signs ? undefined : familyFor(names) }, rest: { signs } }
    }),
    'font-weight': setter(
      (value, { parent }) => css.fontWeight(value, parent),
      (text) => ({ text }),
    ),
    'font-style': setter(css.isItalic, (italic) => ({ text: { italic } })),
    'font-variant': setter(small, (value) => ({ text: { smallCaps: value.includes('small-caps') } })),
    'font-variant-numeric': setter(small, (value) => ({
      text:
        value === 'normal'
          ? {}
          : { features: { tnum: Number(value.includes('tabular')), onum: Number(value.includes('oldstyle')) } },
    })),
    'font-kerning': setter(small, (value) => ({ text: { kerning: value !== 'none' } })),
    color: setter(
      (value, { parent }) => colorOf(value, parent.color),
      (color) => ({ text: { color } }),
    ),
    'line-height': lineHeight,
    'letter-spacing': setter(spacing, (points) => ({ text: { letterSpacing: inPoints(points) } })),
    'word-spacing': setter(spacing, (points) => ({ text: { wordSpacing: inPoints(points) } })),
    'text-decoration': decoration,
    'text-decoration-color': setter(css.color, (decorationColor) => ({ text: { decorationColor } })),
    'text-decoration-thickness': setter(thickness, (underlineThickness) => ({ text: { underlineThickness } })),
    'text-underline-offset': setter(underlineOffset, (underlineOffset) => ({ text: { underlineOffset } })),
    'line-clamp': lineClamp,
    '-webkit-line-clamp': prefixedLineClamp,
    'word-break': setter(small, (value) => ({
      text: { wordBreak: value === 'break-all' ? 'anywhere' : value === 'keep-all' ? 'keepAll' : 'normal' },
    })),
    direction: setter(
      (value) => (['ltr', 'rtl', 'auto'] as const).find((one) => one === small(value)),
      (direction) => ({ text: { direction } }),
    ),
    '-lang': (value) => ({ text: /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(value) ? { lang: value } : {} }),
    orphans: setter(lines, (orphans) => ({ text: { orphans } })),
    widows: setter(lines, (widows) => ({ text: { widows } })),

    'text-align': (value, { parentRest }) => {
      // These two stand for rules that HTML gives in words (15.3.8).
      if (value === 'not-centered-by-tag') return parentRest.centers ? { rest: { align: 'start', centers: false } } : {}
      const align =
        value === 'center-by-default'
          ? parentRest.align === 'start'
            ? 'center'
            : (parentRest.align ?? 'center')
          : ALIGNS.get(small(value))
      return align && { rest: { align, centers: value === '-webkit-center' } }
    },
    'text-indent': setter(
      (value, { size, rootSize }) => lengthOf(value, size, rootSize, NaN),
      (indent) => ({ rest: { indent } }),
    ),
    'text-transform': setter(
      (value) => TRANSFORMS.find((one) => one === small(value)),
      (transform) => ({ rest: { transform } }),
    ),
    'white-space': setter(
      (value) => WHITE_SPACES.get(small(value)),
      (whiteSpace) => ({ rest: { whiteSpace } }),
    ),
    'tab-size': setter(lines, (tabSize) => ({ rest: { tabSize } })),
    visibility: setter(small, (value) => ({ rest: { isHidden: value !== 'visible' } })),
    'list-style-type': (listStyle) => ({ rest: { listStyle } }),
    'border-collapse': setter(small, (value) => ({ rest: { collapses: value === 'collapse' } })),
    'border-spacing': (value, around) => {
      const [across, down = across] = partsOf(value).map((part) => spacing(part, around))
      return across !== undefined && down !== undefined && Math.min(across, down) >= 0
        ? { rest: { spacing: [across, down] } }
        : undefined
    },
  } satisfies Record<string, Setter>),
)
