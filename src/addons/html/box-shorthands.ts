import { bySide, partsOf, splitOutside, type Setting } from './value-parts.js'

// The shorthands of flex containers, grids and other boxes.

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

export const OF_BOXES = new Map<string, (value: string) => Setting[]>(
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
