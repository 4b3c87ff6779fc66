import { color, expandFont } from '../css/values.js'
import { OF_BOXES } from './box-shorthands.js'
import { bySide, partsOf, SIDES, type Setting } from './value-parts.js'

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
