import { color, expandFont } from '../css/values.js'

export type Setting = readonly [property: string, value: string]

/** The parts of a value between the characters that `separator` matches, with whatever is in brackets or quotes whole. */
export const splitOutside = (value: string, separator: RegExp): string[] => {
  const parts = ['']
  let depth = 0
  for (const [token] of value.matchAll(/"[^"]*"|'[^']*'|[\w.%#-]+|[^]/g)) {
    if (token === '(' || token === '[') depth++
    else if (token === ')' || token === ']') depth--
    if (depth === 0 && token.length === 1 && separator.test(token)) parts.push('')
    else parts.push((parts.pop() ?? '') + token)
  }
  return parts.map((part) => part.trim())
}

/** The parts of a value between its spaces. */
export const partsOf = (value: string): string[] => splitOutside(value, /\s/).filter(Boolean)

export const SIDES = ['top', 'right', 'bottom', 'left'] as const

const bySide = (value: string, name: (side: string) => string): Setting[] => {
  const [top = '', right = top, bottom = top, left = right] = partsOf(value)
  return [top, right, bottom, left].map((own, at) => [name(SIDES[at] ?? ''), own])
}

const LINE_STYLE = /^(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/i

const border = (side: string, value: string): Setting[] => {
  const parts = partsOf(value)
  const [style, width] = [
    parts.find((part) => LINE_STYLE.test(part)),
    parts.find((part) => /^([\d.]|thin$|medium$|thick$)/i.test(part)),
  ]
  return [
    [`border-${side}-style`, style ?? 'none'],
    [`border-${side}-width`, width ?? 'medium'],
    [`border-${side}-color`, parts.find((part) => part !== style && part !== width) ?? 'currentcolor'],
  ]
}

/** Of a gradient its first colour is taken, so that light text on it can still be read. */
const background = (value: string): Setting[] => {
  const colors = value.replace(/url\([^)]*\)/gi, '').match(/#[\da-f]+|(?:rgb|hsl|hwb)a?\([^)]*\)|[a-z]+/gi)
  const fill: Setting = ['background-color', colors?.find((one) => color(one)) ?? 'transparent']
  return /(url|gradient)\(/i.test(value) ? [fill, ['background-image', value]] : [fill]
}

/** CSS Flexbox 1, 7.1. */
const flex = (value: string): Setting[] => {
  const parts = partsOf(FLEX_WORDS.get(value.toLowerCase()) ?? value)
  const factors = parts.filter((part) => /^[\d.]+$/.test(part))
  const basis = parts.find((part) => !factors.includes(part)) ?? factors[2] ?? '0%'
  return [
    ['flex-grow', factors[0] ?? '1'],
    ['flex-shrink', factors[1] ?? '1'],
    ['flex-basis', basis],
  ]
}

const FLEX_WORDS = new Map(Object.entries({ none: '0 0 auto', initial: '0 1 auto', unset: '0 1 auto' }))

/** CSS Grid 2, 8.4. A line that is left out is the same name as its partner, or else automatic. */
const gridLines = (names: readonly string[], value: string): Setting[] => {
  const given = splitOutside(value, /\//)
  const lineAt = (at: number): string => {
    const partner = given[at] ?? lineAt(Math.max(0, at - names.length / 2))
    return given[at] ?? (/^[^\s\d+-]\S*$/.test(partner) ? partner : 'auto')
  }
  return names.map((name, at) => [`grid-${name}`, lineAt(at)])
}

/** 7.4 and 7.8. */
const gridTemplate = (value: string): Setting[] => {
  const [rows = '', columns = 'none'] = splitOutside(value, /\//)
  const [parts, isArea] = [partsOf(rows), (part = ''): boolean => /^["']/.test(part)]
  const sizes = parts.flatMap((part, at) =>
    !isArea(part) ? part : /^(["'[]|$)/.test(parts[at + 1] ?? '') ? 'auto' : [],
  )
  const tracks = (axis: string, list: string): Setting[] =>
    list.includes('auto-flow')
      ? [
          ['grid-auto-flow', `${axis} ${list.includes('dense') ? 'dense' : ''}`],
          [`grid-auto-${axis}s`, list.replace(/auto-flow|dense/g, '')],
        ]
      : [[`grid-template-${axis}s`, list]]
  return [
    ['grid-template-areas', parts.filter(isArea).join(' ')],
    ...tracks('row', sizes.join(' ')),
    ...tracks('column', columns),
  ]
}

const radii = (value: string): Setting[] => {
  const [across = [], down = across] = splitOutside(value, /\//).map((list) => bySide(list, (side) => side))
  return ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map((corner, at) => [
    `border-${corner}-radius`,
    `${across[at]?.[1] ?? ''} ${down[at]?.[1] ?? ''}`,
  ])
}

/** Two properties, of which the second is as the first unless it is given. */
const pair =
  (first: string, second: string) =>
  (value: string): Setting[] => {
    const [one = '', other = one] = partsOf(value.replace(/\b((?:un)?safe|first|last)\s+/gi, '$1_')).map((part) =>
      part.replace('_', ' '),
    )
    return [
      [first, one],
      [second, other],
    ]
  }

const OF_BOXES = new Map<string, (value: string) => Setting[]>(
  Object.entries({
    flex,
    'flex-flow': (value: string): Setting[] => [
      ['flex-direction', /(row|column)\S*/i.exec(value)?.[0] ?? 'row'],
      ['flex-wrap', value.replace(/(row|column)\S*/i, '')],
    ],
    gap: pair('row-gap', 'column-gap'),
    'grid-gap': pair('row-gap', 'column-gap'),
    overflow: pair('overflow-x', 'overflow-y'),
    'place-content': pair('align-content', 'justify-content'),
    'place-items': pair('align-items', 'justify-items'),
    'place-self': pair('align-self', 'justify-self'),
    inset: (value: string) => bySide(value, (side) => side),
    'border-radius': radii,
    grid: gridTemplate,
    'grid-template': gridTemplate,
    'grid-row': (value: string) => gridLines(['row-start', 'row-end'], value),
    'grid-column': (value: string) => gridLines(['column-start', 'column-end'], value),
    'grid-area': (value: string) => gridLines(['row-start', 'column-start', 'row-end', 'column-end'], value),
  }),
)

const LOGICAL = /^(margin|padding|border)-(inline|block)(?:-(start|end))?(-\w+)?$/

/** The properties that a shorthand, an older name or a logical side stands for. */
export const longhands = ([name, value]: Setting, isRightToLeft: boolean): readonly Setting[] => {
  const [, kind, axis, end, rest = ''] = LOGICAL.exec(name) ?? []
  if (kind) {
    const ends = axis === 'block' ? ['top', 'bottom'] : isRightToLeft ? ['right', 'left'] : ['left', 'right']
    const values = kind === 'border' || end ? [value] : partsOf(value)
    return ends.flatMap((side, at) =>
      end && at !== Number(end === 'end')
        ? []
        : longhands([`${kind}-${side}${rest}`, values[at] ?? values[0] ?? ''], isRightToLeft),
    )
  }
  if (name === 'margin' || name === 'padding') return bySide(value, (side) => `${name}-${side}`)
  if (/^border-(width|style|color)$/.test(name)) return bySide(value, (side) => name.replace('-', `-${side}-`))
  if (name === 'border') return SIDES.flatMap((side) => border(side, value))
  if (/^border-(top|right|bottom|left)$/.test(name)) return border(name.slice('border-'.length), value)
  if (name === 'background' || (name === 'background-image' && /gradient\(/i.test(value))) return background(value)
  if (name === 'font') return expandFont(value) ?? (/^inherit$/i.test(value) ? [] : [[name, value]])
  if (name === 'list-style')
    return [['list-style-type', partsOf(value).find((part) => !/^(inside|outside|url\()/i.test(part)) ?? 'disc']]
  if (name === 'columns') return [['column-count', partsOf(value).find((part) => /^\d+$/.test(part)) ?? 'auto']]
  return (
    OF_BOXES.get(name)?.(value) ?? [
      [
        name.replace(/^page-|^grid-(?=(?:row|column)-gap)|^(text-decoration)-line$|^(font-variant)-caps$/, '$1$2'),
        value,
      ],
    ]
  )
}
