import type { Drawing, TextOp } from '../../core/content-op.js'
import type { FinishedPage } from '../../core/finished-page.js'
import { applyMatrix, inverse, multiply } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { withCells } from '../../core/marks.js'
import { lettersOf, type Letter } from './letters.js'
import { placedIn, type Placed } from './placed.js'

/** Text ops that stand side by side. */
export interface TextLine {
  readonly page: number
}

export interface ReadLetter extends Letter {
  readonly placed: Placed<TextOp>
  readonly line: TextLine
}

/**
 * What lies between two letters. A finished page does not say why a line ends: where it could have been inside a word,
 * it is `likelySpace` or `likelyNothing`. A `hyphen` is one that layout is likely to have added.
 */
export type Gap = 'space' | 'likelySpace' | 'likelyNothing' | 'hyphen'

export type Reading = readonly (ReadLetter | Gap)[]

/** As shares of the font size: the widest gap that is no space, and the furthest that a superscript is raised. */
const [WIDEST_KERN, HIGHEST_RISE] = [0.15, 0.7]

const UNSPACED = /[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u

/** A hyphen that layout has added is a word of its own, right after another. */
const endsInAddedHyphen = ({ text, last }: OpenLine): boolean => {
  const word = last.words.findLast((one) => typeof one !== 'number')
  return word?.text.length === 1 && /[\p{L}\p{M}][-\u2010]$/u.test(text)
}

const gapAtLineEnd = ({ text: line, left, right }: OpenLine, { text: next, width }: TextOp): Gap => {
  const [last, first] = [Array.from(line.slice(-2)).at(-1) ?? '', Array.from(next.slice(0, 2))[0] ?? '']
  if (/\S[-\u2010–—/]$/.test(line) || (UNSPACED.test(last) && UNSPACED.test(first))) return 'likelyNothing'
  if (!/^[\p{L}\p{M}\p{N}]{2}$/u.test(last + first) || UNSPACED.test(last + first)) return 'likelySpace'
  // A word is cut between two letters only if it is longer than a line.
  const beforeLastWord = ((right - left) * (line.lastIndexOf(' ') + 1)) / line.length
  const firstWord = (width * `${next} `.indexOf(' ')) / next.length
  return firstWord > beforeLastWord ? 'likelySpace' : 'space'
}

interface OpenLine extends TextLine {
  readonly first: Placed<TextOp>
  last: TextOp
  text: string
  /** Its ends so far, in the coordinates of its first op. */
  left: number
  right: number
}

/** The ends of an op along a line, if it is on that line. */
const placeOn = ({ first }: OpenLine, { op, matrix }: Placed<TextOp>): readonly [number, number] | undefined => {
  const back = inverse(first.matrix)
  if (!back) return undefined
  const into = multiply(back, matrix)
  const [[left, y], [right, yAtEnd]] = [applyMatrix(into, op.x, op.y), applyMatrix(into, op.x + op.width, op.y)]
  const runsAlong = right >= left && Math.abs(yAtEnd - y) < EPSILON
  const isNear = Math.abs(y - first.op.y) < HIGHEST_RISE * Math.max(op.size, first.op.size)
  return runsAlong && isNear ? [left, right] : undefined
}

/** The letters of these ops in the order of reading, which is the order in which they are drawn. */
const read = (parts: readonly (readonly [page: number, ops: readonly Drawing[]])[]): Reading => {
  const reading: (ReadLetter | Gap)[] = []
  let line: OpenLine | undefined
  for (const [page, ops] of parts)
    for (const any of placedIn(ops)) {
      const { op } = any
      if (op.kind === 'cell') line = undefined
      if (op.kind !== 'text') continue
      const placed = { ...any, op }
      const ends = line?.page === page ? placeOn(line, placed) : undefined
      if (line && ends) {
        const [left, right] = ends
        const gap = Math.min(Math.abs(left - line.right), Math.abs(line.left - right))
        const isWithin = left < line.right && right > line.left
        if (gap > WIDEST_KERN * op.size && !isWithin) reading.push('space')
        Object.assign(line, { last: op, left: Math.min(left, line.left), right: Math.max(right, line.right) })
      } else {
        if (line && endsInAddedHyphen(line)) reading.splice(-1, 1, 'hyphen')
        else reading.push(line ? gapAtLineEnd(line, op) : 'space')
        line = { page, first: placed, last: op, text: '', left: op.x, right: op.x + op.width }
      }
      line.text += op.text
      for (const letter of lettersOf(op)) reading.push({ ...letter, placed, line })
    }
  return reading
}

/** Footnotes are drawn as a list, so the marker before one belongs to it. */
const isInNote = (ops: readonly Drawing[], at: number): boolean => {
  const [role, next] = ops.slice(at, at + 2).map((op) => op.kind === 'text' && op.role)
  return role === 'footnote' || (role === 'listMarker' && next === 'footnote')
}

/** A sentence runs on from page to page past the notes and the furniture, so those are read apart from the body. */
export const readingsOf = (pages: readonly FinishedPage[]): Reading[] => {
  const bodies = pages.map(({ ops }) => withCells(ops))
  const flowing = (notes: boolean): Reading =>
    read(bodies.map((ops, index) => [index + 1, ops.filter((_, at) => isInNote(ops, at) === notes)]))
  return [
    ...pages.map(({ under }, index) => read([[index + 1, under]])),
    flowing(false),
    flowing(true),
    ...pages.map(({ over }, index) => read([[index + 1, over]])),
  ]
}
