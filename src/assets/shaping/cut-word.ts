import type { Glyph, Word } from '../../core/font.js'
import type { Shaping } from './shaping.js'
import { continuesCluster, copied, isCursive, lastCharacter } from './unicode.js'
import { wordOf } from './word.js'

// A word is shaped whole, and then cut where its colour changes or a line may end. So its parts keep their forms.

/** For each offset in the text at which the glyphs can be parted, the index of the glyph that starts there. */
const edgesOf = ({ glyphs }: Word): Map<number, number> => {
  const edges = new Map<number, number>()
  let offset = 0
  glyphs.forEach(({ tied, text }, index) => {
    if (!tied) edges.set(offset, index)
    offset += text.length
  })
  return edges.set(offset, glyphs.length)
}

/** It joins on both sides, and makes no ligature. */
const TATWEEL = '\u0640'

/** A word in the form that it has between two letters which are drawn apart from it. */
export const wordBetween = (shaping: Shaping, before: string, source: string, after: string): Word => {
  if (!isCursive(shaping.manner.script) || before + after === '') return shaping.word(source)
  const { length } = copied(source)
  const between = (start: string, end: string): { whole: Word; from: number | undefined; to: number | undefined } => {
    const whole = shaping.word(start + source + end)
    const edges = edgesOf(whole)
    return { whole, from: edges.get(start.length), to: edges.get(start.length + length) }
  }
  const first = between(before, after)
  // Where there is no edge the letters have made a ligature, so they join.
  const { whole, from, to } = between(
    first.from === undefined ? TATWEEL : before,
    first.to === undefined ? TATWEEL : after,
  )
  if (from === undefined || to === undefined) return shaping.word(source)
  return wordOf(shaping.face, shaping.manner, whole.glyphs.slice(from, to))
}

const GLYPH_KEYS = ['id', 'text', 'advance', 'dx', 'dy', 'tied', 'textWidth'] as const

/** The remembered word of one letter, if that is just these glyphs. A text that is cut into letters then takes little memory. */
const sharedLetter = (shaping: Shaping, glyphs: readonly Glyph[]): Word | undefined => {
  const [own] = glyphs
  const word = glyphs.length === 1 && own?.text.length === 1 ? shaping.word(own.text) : undefined
  const isSame = word?.glyphs.length === 1 && GLYPH_KEYS.every((key) => word.glyphs[0]?.[key] === own?.[key])
  return isSame ? word : undefined
}

export interface Part {
  readonly word: Word
  /** Against the part before. */
  readonly kern: number
  /** Whether it starts inside the cluster that the part before ends in. That part then has all of the cluster. */
  readonly tied: boolean
}

/** A part for each of `sources`, which together are the text of `word`. A ligature across a cut is undone. */
export const cutWord = (shaping: Shaping, word: Word, sources: readonly string[]): Part[] => {
  const { face, manner } = shaping
  const { text, glyphs } = word
  const edges = edgesOf(word)
  const lastBefore = (at: number): string => lastCharacter(text.slice(0, at))
  const canCut = (at: number): boolean =>
    edges.has(at) ||
    !(
      /^\p{Cs}/u.test(text.slice(at, at + 2)) ||
      continuesCluster(text.slice(at, at + 2)) ||
      continuesCluster(lastBefore(at))
    )
  let offset = 0
  const ends = sources.map((source) => Math.min(text.length, (offset += copied(source).length)))

  const partOf = (start: number, end: number): { word: Word; kernAfter: number | undefined } => {
    const [from, to] = [edges.get(start), edges.get(end)]
    if (from === undefined || to === undefined) {
      const [after = ''] = text.slice(end, end + 2)
      return { word: wordBetween(shaping, lastBefore(start), text.slice(start, end), after), kernAfter: undefined }
    }
    const own = glyphs.slice(from, to)
    const last = own.at(-1)
    // The kerning against the next part goes to that part, since it must not count at the end of a line.
    const kerned =
      last && to < glyphs.length && !manner.rtl && !manner.upright && last.advance > manner.tracking && !last.tied
    const kernAfter = kerned ? last.advance - face.widthOf(last.id) : 0
    if (kerned)
      own[own.length - 1] = {
        id: last.id,
        text: last.text,
        advance: last.advance - kernAfter,
        dx: last.dx,
        dy: last.dy,
      }
    return { word: sharedLetter(shaping, own) ?? wordOf(face, manner, own), kernAfter }
  }

  let start = 0
  let before: ReturnType<typeof partOf> | undefined
  return ends.map((own, index): Part => {
    const tied = start > (ends[index - 1] ?? 0)
    let end = Math.max(start, own)
    while (!canCut(end)) end++
    if (end === start) return { word: shaping.word(''), kern: 0, tied }
    const part = partOf(start, end)
    const kern = before ? (before.kernAfter ?? shaping.between(before.word, part.word) + manner.tracking) : 0
    ;[start, before] = [end, part]
    return { word: part.word, kern, tied }
  })
}
