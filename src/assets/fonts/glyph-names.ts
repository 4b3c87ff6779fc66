import { once } from '../../core/cache.js'
import { GLYPH_LIST } from './glyph-list.generated.js'

const entries = once(() => GLYPH_LIST.split(' ').map((entry) => entry.split(',')))
const codePoints = once(() => new Map(entries().map(([name = '', code = '']) => [name, parseInt(code, 16)])))
const names = once(() => new Map([...codePoints()].reverse().map(([name, codePoint]) => [codePoint, name])))

/** The character that a glyph's name stands for (Adobe Glyph List Specification, 2). */
export const codePointNamed = (name: string): number | undefined => {
  const digits = /^(?:uni([\dA-F]{4})|u([\dA-F]{4,5}))$/.exec(name)
  return digits ? parseInt(digits[1] ?? digits[2] ?? '', 16) : codePoints().get(name)
}

export const nameOfCodePoint = (codePoint: number): string =>
  names().get(codePoint) ??
  `${codePoint > 0xffff ? 'u' : 'uni'}${codePoint.toString(16).toUpperCase().padStart(4, '0')}`
