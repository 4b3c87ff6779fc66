import type { Word } from '../../core/font.js'
import { EPSILON } from '../../core/length.js'
import { LATIN, type Run } from '../../core/text.js'
import type { Justified } from './justify.js'
import { stretches, textOfPiece } from './piece.js'
import { scaleOf } from './run.js'

/** What one run draws on one line. */
export interface Strip {
  readonly run: Run
  /** Its place in the order of reading. */
  readonly order: number
  /** The room between it and the strip that is read before it. */
  readonly lead: number
  /** The words, and between them any extra advance in thousandths of the size. */
  readonly words: (Word | number)[]
  /** What fills it, if it is a tab with a leader. */
  readonly leader: Run | undefined
  text: string
  width: number
  /** Its left end, from that of the line. */
  x: number
}

const looksAlike = (a: Run, b: Run): boolean =>
  !a.inset &&
  !b.inset &&
  (a === b ||
    (a.style === b.style &&
      a.choice.font === b.choice.font &&
      a.link === b.link &&
      a.tag === b.tag &&
      sameSetting(a, b)))

const sameSetting = ({ setting: a }: Run, { setting: b }: Run): boolean =>
  a.level === b.level && a.capitals === b.capitals && a.upright === b.upright

/** From the highest level down to the lowest odd one, each row of strips at or above it is reversed (UAX #9, L2). */
const fromLeftToRight = (strips: readonly Strip[]): readonly Strip[] => {
  const levelOf = (strip: Strip | undefined): number => strip?.run.setting.level ?? 0
  const order = strips.slice()
  for (let level = strips.reduce((most, strip) => Math.max(most, levelOf(strip)), 0); level > 0; level--)
    for (let from = 0, to = 0; from < order.length; from = ++to) {
      while (levelOf(order[to]) >= level) to++
      order
        .slice(from, to)
        .reverse()
        .forEach((strip, at) => (order[from + at] = strip))
    }
  return order
}

/** The strips of a line in the order of reading, each with its place. */
export const stripsOf = ({ pieces, from, gain }: Justified): Strip[] => {
  const strips: Strip[] = []
  let open: Strip | undefined
  let gap = 0
  pieces.forEach((piece, at) => {
    const { run, word, leader } = piece
    const kern = at > 0 ? piece.kern : 0
    if (open && leader === undefined && open.leader === undefined && looksAlike(open.run, run)) {
      if (Math.abs(gap + kern) > EPSILON) open.words.push((gap + kern) / scaleOf(run))
      open.width += kern
    } else strips.push((open = { run, order: strips.length, lead: kern, words: [], leader, text: '', width: 0, x: 0 }))
    const width = at > from && stretches(piece) ? piece.width + gain : piece.width
    open.words.push(word)
    open.text += textOfPiece(piece)
    open.width += width
    gap = width - word.width * scaleOf(run)
  })

  let x = 0
  for (const strip of strips.every(({ run }) => run.setting === LATIN) ? strips : fromLeftToRight(strips)) {
    strip.x = strip.run.setting.level % 2 === 0 ? x + strip.lead : x
    x += strip.lead + strip.width
  }
  return strips
}
