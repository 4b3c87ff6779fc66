import { cutWord, wordBetween } from '../../assets/shaping/cut-word.js'
import { letterUnits } from '../../assets/shaping/graphemes.js'
import { continuesCluster, copied, isComplex, lastCharacter } from '../../assets/shaping/unicode.js'
import { cutPiece, endOf, kernBetween, type Break, type Piece } from './piece.js'
import { scaleOf, shapeAlike, shapingFor } from './run.js'

// A word is several pieces where its style changes or it has soft hyphens. These steps see it whole.

/** Longer words are shaped in parts, because a shaper's time grows faster than the length of its input. */
export const LONGEST_WORD = 200

/** Whether two pieces are to be shaped as one word. In Khmer and its like, a font's rules reach across words. */
export const runsOn = (before: Piece, next: Piece): boolean =>
  before.kind === 'word' && next.kind === 'word' && (before.after !== 'allowed' || isComplex(before.run.setting.script))

/** `pieces`, in groups that are each as long as `goesOn` allows. */
const groupsOf = (pieces: readonly Piece[], goesOn: (first: Piece, last: Piece, next: Piece) => boolean): Piece[][] => {
  const groups: Piece[][] = []
  for (const piece of pieces) {
    const group = groups.at(-1)
    const [first, last] = [group?.[0], group?.at(-1)]
    if (first && last && goesOn(first, last, piece)) group?.push(piece)
    else groups.push([piece])
  }
  return groups
}

const sourceOf = (pieces: readonly Piece[]): string => pieces.map(({ source }) => source).join('')

/** Shapes as one the pieces of a word that differ only in colour or the like, and lets the others join their neighbours. */
const shapeTogether = (word: readonly Piece[]): readonly Piece[] => {
  if (word.length === 1) return word
  const groups = groupsOf(
    word,
    (first, _, next) => endOf(next) - first.start <= LONGEST_WORD && shapeAlike(first.run, next.run),
  )
  let before: Piece | undefined
  return groups.flatMap((group, index) => {
    const run = group[0]?.run
    if (!run) return []
    const shaping = shapingFor(run)
    const [previous, [next = '']] = [
      lastCharacter(copied(sourceOf(groups[index - 1] ?? [])).replace(/\p{M}/gu, '')),
      copied(sourceOf(groups[index + 1] ?? [])),
    ]
    const whole = wordBetween(shaping, previous, sourceOf(group), next)
    const parts = cutWord(
      shaping,
      whole,
      group.map(({ source }) => source),
    )
    // A place where a line may end must not move, so then the pieces stay as they were shaped apart.
    if (group.some(({ after }, at) => after !== 'never' && parts[at + 1]?.tied)) {
      before = group.at(-1)
      return group
    }
    // Where a cluster has gone to the piece before, its text goes along.
    const [text, offset] = [sourceOf(group), group[0]?.start ?? 0]
    let [start, moved] = [offset, 0]
    return group.map((given, at) => {
      const { word = given.word, kern = 0 } = parts[at] ?? {}
      moved = Math.max(0, moved + word.text.length - copied(given.source).length)
      const source = text.slice(start - offset, endOf(given) + moved - offset)
      const piece = { ...given, source, start: (start += source.length) - source.length }
      const own = at > 0 ? kern * scaleOf(run) : before ? kernBetween(before, run, shaping, word) : piece.kern
      return (before = { ...piece, word, width: word.width * scaleOf(run), kern: own })
    })
  })
}

/** A word of letters, perhaps with apostrophes, and any punctuation around it. Addresses and codes are left whole. */
const LETTERS = /^([\p{P}\p{S}\p{Cf}]*)(\p{L}[\p{L}\p{M}'\u2019]*?)[\p{P}\p{S}\p{Cf}\d]*$/u
const IN_ADDRESS = /[/\\@_=]/

const hyphenate = (word: readonly Piece[]): readonly Piece[] => {
  const [first] = word
  const find = word.find(({ run }) => run.style.typography.hyphenation)?.run.style.typography.hyphenation
  const text = find ? sourceOf(word) : ''
  const [, lead = '', letters] = (text.length < LONGEST_WORD && !IN_ADDRESS.test(text) && LETTERS.exec(text)) || []
  if (!first || !find || !letters) return word
  const points = find(letters)
    .filter((offset) => !continuesCluster(letters.slice(offset)))
    .map((offset) => first.start + lead.length + offset)
  return word.flatMap((piece) => {
    if (!piece.run.style.typography.hyphenation) return [piece]
    const cuts = points.filter((at) => at > piece.start && at < endOf(piece)).map((at) => at - piece.start)
    const sources = [0, ...cuts].map((from, at) => piece.source.slice(from, cuts[at]))
    return cutPiece(points.includes(endOf(piece)) ? { ...piece, after: 'hyphen' } : piece, sources, 'hyphen')
  })
}

/** A piece with a break of the given kind after each of its letters. */
export const intoClusters = (piece: Piece, next: Piece | undefined, between: Break): Piece[] => {
  const opens = piece.after === 'never' && next && next.kind !== 'newline' && !continuesCluster(next.source)
  return cutPiece(opens ? { ...piece, after: between } : piece, letterUnits(piece.source), between)
}

const IS_LETTER = /^[\p{L}\p{N}\p{M}]/u

const applyWordBreak = (piece: Piece, at: number, pieces: readonly Piece[]): Piece[] => {
  const { wordBreak } = piece.run.style.typography
  const next = pieces[at + 1]
  if (wordBreak === 'normal' || piece.kind !== 'word') return [piece]
  if (wordBreak === 'anywhere') return intoClusters(piece, next?.kind === 'word' ? next : undefined, 'allowed')
  const inWord =
    piece.after === 'allowed' && IS_LETTER.test(lastCharacter(piece.source)) && IS_LETTER.test(next?.source ?? '')
  return [inWord ? { ...piece, after: 'never' } : piece]
}

export const refineWords = (pieces: readonly Piece[]): Piece[] =>
  groupsOf(pieces, (_, last, next) => runsOn(last, next))
    .flatMap((word) => hyphenate(shapeTogether(word)))
    .flatMap(applyWordBreak)
