import type { Element } from '../css/element.js'

// The attributes of old HTML, as the declarations that they stand for (HTML, 15).

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large']

const fontSize = (value: string): string | undefined => {
  const level = parseInt(value, 10) + (/^\s*[+-]/.test(value) ? 3 : 0)
  return FONT_SIZES[Math.max(1, Math.min(FONT_SIZES.length, level)) - 1]
}

const pixels = (value: string): string | undefined => {
  const [, amount, percent] = /^\s*(\d+(?:\.\d+)?)(%)?/.exec(value) ?? []
  return amount && `${amount}${percent ?? 'px'}`
}

const oldColor = (value: string): string => (/^([\da-f]{3}){1,2}$/i.test(value) ? `#${value}` : value)

const LIST_TYPES = new Map(
  Object.entries({ 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' }),
)

type Hint = readonly [property: string, value: string | undefined]

const alignment = (name: string, value: string): Hint[] => {
  const isSide = value === 'left' || value === 'right'
  if (name === 'img')
    return [
      [
        isSide ? 'float' : 'vertical-align',
        value.replace(/^(abs|text)|^center$/, (word) => (word === 'center' ? 'middle' : '')),
      ],
    ]
  if (name === 'table' && isSide) return [['float', value]]
  if (name === 'table' || name === 'hr')
    return [
      ['margin-left', value === 'left' ? '0' : 'auto'],
      ['margin-right', value === 'right' ? '0' : 'auto'],
    ]
  if (name === 'caption' && value === 'bottom') return [['caption-side', value]]
  return [['text-align', /^(center|middle)$/.test(value) ? '-webkit-center' : value]]
}

const SIZED = /^(img|svg|table|td|th|tr|col|colgroup|hr)$/

const hintsFor = (name: string, attribute: string, value: string): Hint[] => {
  const word = value.trim().toLowerCase()
  switch (attribute) {
    case 'align':
      return alignment(name, word)
    case 'valign':
      return [['vertical-align', word]]
    case 'dir':
      return [['direction', word]]
    case 'lang':
      return [['-lang', value.trim()]]
    case 'bgcolor':
      return [['background-color', oldColor(word)]]
    case 'color':
    case 'text':
      return /^(font|body|hr)$/.test(name) ? [[name === 'hr' ? 'border-color' : 'color', oldColor(word)]] : []
    case 'face':
      return name === 'font' ? [['font-family', value]] : []
    case 'size':
      return name === 'font'
        ? [['font-size', fontSize(value)]]
        : name === 'hr'
          ? [['border-top-width', pixels(value)]]
          : []
    case 'width':
    case 'height':
      return SIZED.test(name) && name !== 'svg' ? [[attribute, pixels(value)]] : []
    case 'type':
      return /^(ol|ul|li)$/.test(name) ? [['list-style-type', LIST_TYPES.get(value) ?? word]] : []
    case 'nowrap':
      return [['white-space', 'nowrap']]
    case 'cellspacing':
      return [['border-spacing', pixels(value)]]
    case 'border':
      return name === 'table' ? [['border', `${pixels(value) ?? '1px'} solid gray`]] : []
    default:
      return []
  }
}

const tableAround = (element: Element | undefined): Element | undefined =>
  element?.name === 'table' ? element : element && tableAround(element.parent)

const fromTable = ({ name, parent }: Element): Hint[] => {
  const attributes = name === 'td' || name === 'th' ? tableAround(parent)?.attributes : undefined
  const border = attributes?.get('border')
  return [
    ['padding', pixels(attributes?.get('cellpadding') ?? '')],
    ['border', border !== undefined && parseFloat(border) !== 0 ? '1px solid gray' : undefined],
  ]
}

export const hintsOf = (element: Element): (readonly [string, string])[] =>
  [
    ...fromTable(element),
    ...[...element.attributes].flatMap(([attribute, value]) => hintsFor(element.name, attribute, value)),
  ].flatMap(([property, value]) => (value ? [[property, value] as const] : []))
