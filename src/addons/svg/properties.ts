import { BLACK, type Ink } from '../../core/color.js'
import { BLEND_MODES, type BlendMode } from '../../core/content-op.js'
import * as css from '../css/values.js'
import { parseTransform, urlIn, wordsIn } from './syntax.js'

/** A property is inherited or not, has an initial value, and reads a value or finds it not valid. */
export interface Property<Value> {
  readonly inherits: boolean
  readonly initial: Value
  /** `above` is the parent's value. */
  read(text: string, sizes: css.FontSizes, above: Value): Value | undefined
}

const property =
  (inherits: boolean) =>
  <Value>(initial: Value, read: Property<Value>['read']): Property<Value> => ({ inherits, initial, read })

const [inherited, own] = [property(true), property(false)]

const keyword =
  <const Word extends string>(...words: readonly Word[]) =>
  (text: string): Word | undefined =>
    words.find((word) => word.toLowerCase() === text.toLowerCase())

const choice = <const Word extends string>(kind: typeof own, ...words: readonly [Word, ...Word[]]): Property<Word> =>
  kind(words[0], keyword(...words))

export type SvgColor = Ink | 'currentColor'

const color = (text: string): SvgColor | undefined =>
  keyword('currentColor')(text) ?? css.color(text.replace(/\sicc-color\(.*/is, ''))

export type SvgPaint =
  | SvgColor
  | 'none'
  | 'context-fill'
  | 'context-stroke'
  | { readonly url: string; readonly fallback: SvgColor | 'none' | undefined }

const paint = (text: string): SvgPaint | undefined => {
  const [url, rest] = urlIn(text) ?? []
  if (url === undefined) return keyword('none', 'context-fill', 'context-stroke')(text) ?? color(text)
  return { url, fallback: rest ? (keyword('none')(rest) ?? color(rest)) : undefined }
}

/** A URL, or '' for none. */
const reference = (text: string): string | undefined => (keyword('none')(text) ? '' : urlIn(text)?.[0])

/** A length whose percentage waits for the viewport in which it is used. */
export type Measure = (whole: number) => number

const measure = (text: string, sizes: css.FontSizes): Measure | undefined => {
  const [fixed, ofOne] = [css.length(text, sizes, 0), css.length(text, sizes, 1)]
  return fixed === undefined || ofOne === undefined ? undefined : (whole) => fixed + (ofOne - fixed) * whole
}

const extent = (text: string, sizes: css.FontSizes): Measure | undefined =>
  text.startsWith('-') ? undefined : measure(text, sizes)

const dashes = (text: string, sizes: css.FontSizes): readonly Measure[] | undefined => {
  const lengths = keyword('none')(text) ? [] : wordsIn(text).map((word) => extent(word, sizes))
  return lengths.every((one) => one !== undefined) ? lengths : undefined
}

const PARTS = ['fill', 'stroke', 'markers'] as const

const paintOrder = (text: string): readonly (typeof PARTS)[number][] | undefined => {
  const given = keyword('normal')(text) ? [] : wordsIn(text).map(keyword(...PARTS))
  const isValid = new Set(given).size === given.length
  return isValid && given.every((part) => part !== undefined) ? [...new Set([...given, ...PARTS])] : undefined
}

const blendMode = (text: string): BlendMode | undefined => keyword(...BLEND_MODES)(text.replace('-', ''))

const spacing = (text: string, sizes: css.FontSizes): number | undefined =>
  keyword('normal')(text) ? 0 : css.length(text, sizes, sizes.em)

/** How far each baseline is above the alphabetic one, as a share of the size. */
const BASELINES = new Map(
  Object.entries({
    auto: 0,
    baseline: 0,
    alphabetic: 0,
    'use-script': 0,
    'no-change': 0,
    'reset-size': 0,
    middle: 0.26,
    central: 0.35,
    mathematical: 0.4,
    hanging: 0.72,
    'text-before-edge': 0.9,
    'before-edge': 0.9,
    'text-top': 0.9,
    'text-after-edge': -0.2,
    'after-edge': -0.2,
    'text-bottom': -0.2,
    ideographic: -0.2,
  }),
)

const baseline = (text: string): number | undefined => BASELINES.get(text.toLowerCase())

const SHIFTS = new Map(Object.entries({ baseline: '0', sub: '-20%', super: '35%' }))

const asText = (text: string): string => text

const transform = (text: string): string | undefined => parseTransform(text, 1, 1, 1) && text

/** The attributes of shapes that CSS can set too. */
export const GEOMETRY = ['x', 'y', 'width', 'height', 'cx', 'cy', 'r', 'rx', 'ry'] as const

const given = own('', asText)

export const PROPERTIES = {
  ...{ x: given, y: given, width: given, height: given, cx: given, cy: given, r: given, rx: given, ry: given },
  'font-size': inherited(16, (text, sizes) => css.fontSize(text, sizes, 16)),
  color: inherited(BLACK, css.color),
  'background-color': own<SvgColor | undefined>(undefined, color),
  display: own('inline', asText),
  visibility: choice(inherited, 'visible', 'hidden', 'collapse'),
  overflow: choice(own, 'clip', 'hidden', 'scroll', 'visible', 'auto'),

  fill: inherited<SvgPaint>(BLACK, paint),
  'fill-opacity': inherited(1, css.share),
  'fill-rule': choice(inherited, 'nonzero', 'evenodd'),
  stroke: inherited<SvgPaint>('none', paint),
  'stroke-opacity': inherited(1, css.share),
  'stroke-width': inherited<Measure>(() => 1, extent),
  'stroke-linecap': choice(inherited, 'butt', 'round', 'square'),
  'stroke-linejoin': choice(inherited, 'miter', 'round', 'bevel'),
  'stroke-miterlimit': inherited(4, (text) => ((css.number(text) ?? 0) >= 1 ? css.number(text) : undefined)),
  'stroke-dasharray': inherited<readonly Measure[]>([], dashes),
  'stroke-dashoffset': inherited<Measure>(() => 0, measure),
  'vector-effect': choice(own, 'none', 'non-scaling-stroke'),
  'paint-order': inherited<readonly (typeof PARTS)[number][]>(PARTS, paintOrder),
  'marker-start': inherited('', reference),
  'marker-mid': inherited('', reference),
  'marker-end': inherited('', reference),
  'stop-color': own<SvgColor>(BLACK, color),
  'stop-opacity': own(1, css.share),

  transform: own('', transform),
  'transform-origin': own('', asText),
  'transform-box': choice(own, 'view-box', 'fill-box', 'stroke-box', 'content-box', 'border-box'),
  opacity: own(1, css.share),
  'mix-blend-mode': own<BlendMode>('normal', blendMode),
  isolation: choice(own, 'auto', 'isolate'),
  'clip-path': own('', reference),
  'clip-rule': choice(inherited, 'nonzero', 'evenodd'),
  mask: own('', reference),
  'mask-type': choice(own, 'luminance', 'alpha'),
  filter: own('none', asText),
  /** Whether pixels are blended. */
  'image-rendering': inherited(true, (text) => !/^(pixelated|crisp-edges|optimizeSpeed)$/i.test(text)),

  'font-family': inherited<readonly string[]>([], css.familiesIn),
  'font-weight': inherited<css.Weight>({ bold: false, weight: undefined }, (text, _, above) =>
    css.fontWeight(text, above),
  ),
  'font-style': inherited(false, css.isItalic),
  'font-variant': inherited(false, (text) => /small-caps/i.test(text)),
  'font-kerning': choice(inherited, 'auto', 'normal', 'none'),
  'letter-spacing': inherited(0, spacing),
  'word-spacing': inherited(0, spacing),
  'text-anchor': choice(inherited, 'start', 'middle', 'end'),
  'text-decoration': inherited('', asText),
  'text-transform': choice(inherited, 'none', 'uppercase', 'lowercase'),
  'white-space': inherited('normal', asText),
  direction: choice(inherited, 'ltr', 'rtl'),
  'writing-mode': inherited('lr', asText),
  'dominant-baseline': inherited(0, baseline),
  'alignment-baseline': own(0, baseline),
  'baseline-shift': own(0, (text, sizes) => css.length(SHIFTS.get(text) ?? text, sizes, sizes.em)),
}
