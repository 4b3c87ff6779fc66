import {
  around,
  IDENTITY,
  multiply,
  rotation,
  scaling,
  shearing,
  translation,
  type Matrix,
} from '../../core/geometry.js'
import { angle, GREATEST, length, NUMBER, number } from '../css/values.js'

const NEXT_NUMBER = new RegExp(String.raw`\s*(${NUMBER})\s*,?`, 'gy')

/** The numbers of a list, up to the first thing that is none. */
export const numbersIn = (text: string): number[] => {
  const all = Array.from(text.matchAll(NEXT_NUMBER), ([, digits]) => Number(digits))
  const end = all.findIndex((value) => Math.abs(value) > GREATEST)
  return end < 0 ? all : all.slice(0, end)
}

export const PLACES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }))

export const wordsIn = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean)

/** The address in a `url()` at the start of a value, and the rest. */
export const urlIn = (text: string): readonly [url: string, rest: string] | undefined => {
  const [whole, double, single, bare = ''] = /^url\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^)]*))\)/i.exec(text) ?? []
  return whole ? [double ?? single ?? bare.trim(), text.slice(whole.length).trim()] : undefined
}

const OPERAND = new RegExp(`${NUMBER}(?:[a-z]+|%)?|[^\\s,]`, 'gi')

/** A function of a transform: what reads each operand, the numbers of them that it can have, and its matrix. */
type Form = readonly [readers: readonly Reader[], counts: readonly number[], (...operands: number[]) => Matrix]
type Reader = (text: string) => number | undefined

const formsFor = (across: Reader, down: Reader): Readonly<Record<string, Form>> => ({
  matrix: [Array<Reader>(6).fill(number), [6], (a = 0, b = 0, c = 0, d = 0, e = 0, f = 0) => [a, b, c, d, e, f]],
  translate: [[across, down], [1, 2], (x = 0, y = 0) => translation(x, y)],
  translatex: [[across], [1], (x = 0) => translation(x, 0)],
  translatey: [[down], [1], (y = 0) => translation(0, y)],
  scale: [[number, number], [1, 2], (x = 1, y = x) => scaling(x, y)],
  scalex: [[number], [1], (x = 1) => scaling(x, 1)],
  scaley: [[number], [1], (y = 1) => scaling(1, y)],
  rotate: [[angle, number, number], [1, 3], (degrees = 0, x = 0, y = 0) => around(x, y, rotation(degrees))],
  skew: [[angle, angle], [1, 2], (x = 0, y = 0) => shearing(x, y)],
  skewx: [[angle], [1], (x = 0) => shearing(x, 0)],
  skewy: [[angle], [1], (y = 0) => shearing(0, y)],
})

/** A list of transforms as SVG or CSS writes it. Percentages are of `width` and `height`. */
export const parseTransform = (text: string, em: number, width: number, height: number): Matrix | undefined => {
  const sizes = { em, rem: em }
  const forms = formsFor(
    (x) => length(x, sizes, width),
    (y) => length(y, sizes, height),
  )
  let [matrix, end] = [IDENTITY, 0]
  for (const [whole, name = '', list = ''] of text.matchAll(/[\s,]*([a-z]+)\s*\(([^()]*)\)/giy)) {
    if (!Object.hasOwn(forms, name.toLowerCase())) return undefined
    const [readers = [], counts = [], make] = forms[name.toLowerCase()] ?? []
    const operands = (list.match(OPERAND) ?? []).map((operand, at) => readers[at]?.(operand) ?? NaN)
    if (!make || !counts.includes(operands.length) || operands.some(Number.isNaN)) return undefined
    ;[matrix, end] = [multiply(matrix, make(...operands)), end + whole.length]
  }
  return /^(none)?$/i.test(text.slice(end).trim()) && matrix.every(Number.isFinite) ? matrix : undefined
}
