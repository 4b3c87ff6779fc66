import { EPSILON } from '../../core/length.js'
import type { Fill } from './fill-line.js'
import { hyphenAfter, shows, stretches, type Piece } from './piece.js'

// The breaks of a whole paragraph with the least demerits, after Knuth and Plass, "Breaking Paragraphs into Lines"
// (1981). The figures are those of plain TeX.

const LINE_PENALTY = 10
const DEMERITS = { hyphen: 50 ** 2, secondHyphen: 10_000, hyphenBeforeLastLine: 5000, emergency: 10_000 ** 2 }
/** As shares of a space. */
const SPACE = { stretch: 1 / 2, shrink: 1 / 3 }
/** What a line's end can give beside its spaces, in ems. */
const END_STRETCH = { justified: 0.25, ragged: 3 }
/** Only so many of the fullest lines that could end at a place are tried, which keeps the time linear at any width. */
const TRIED = 50

/** A place where a line may end, with the sums of all widths and of the spaces before it. */
interface Node extends Fill {
  readonly emergency: boolean
  readonly atEnd: { readonly x: number; readonly spaces: number }
  /** Where the next line starts. */
  readonly atNext: { readonly x: number; readonly spaces: number }
  best?: { readonly demerits: number; readonly from: Node | undefined; readonly shrink: number }
}

/** The start of the paragraph, and its possible ends of lines. Undefined if it has a tab, whose width is not fixed. */
const nodesOf = (pieces: readonly Piece[], from: number): Node[] | undefined => {
  let [x, spaces, drawn] = [0, 0, from]
  let atEnd = { x, spaces }
  const nodeAt = (next: number, wrapped: boolean, last?: Piece): Node => {
    const atNext = { x: x + (pieces[next]?.kern ?? 0), spaces }
    return {
      drawn,
      next,
      wrapped,
      hyphen: last && hyphenAfter(last),
      emergency: last?.after === 'emergency',
      atEnd,
      atNext,
    }
  }
  const nodes = [nodeAt(from, true)]
  for (let at = from, piece = pieces[at]; piece; piece = pieces[++at]) {
    if (piece.kind === 'tab') return undefined
    x += piece.width + piece.kern
    if (stretches(piece) && drawn > from) spaces += piece.width
    if (shows(piece)) [drawn, atEnd] = [at + 1, { x, spaces }]
    if (piece.kind === 'newline' || at === pieces.length - 1) return [...nodes, nodeAt(at + 1, false)]
    if (piece.after !== 'never') nodes.push(nodeAt(at + 1, true, piece))
  }
  return undefined
}

/** The lines of the paragraph that starts at `from`, the last first; undefined if it cannot be set in this way. */
export const totalFit = (
  pieces: readonly Piece[],
  from: number,
  widths: { readonly first: number; readonly others: number },
  justified: boolean,
): Fill[] | undefined => {
  const [start, ...ends] = nodesOf(pieces, from) ?? []
  if (!start) return undefined
  const endStretch = (pieces[from]?.run.style.size ?? 0) * END_STRETCH[justified ? 'justified' : 'ragged']
  start.best = { demerits: 0, from: undefined, shrink: 0 }

  /** Notes the line between two nodes if it is the best way to its end so far. False if it is too long. */
  const tryLine = (before: Node, end: Node): boolean => {
    const spaces = justified ? end.atEnd.spaces - before.atNext.spaces : 0
    const bare = (before === start ? widths.first : widths.others) - (end.atEnd.x - before.atNext.x)
    const slack = end.hyphen ? bare - end.hyphen.kern - end.hyphen.width : bare
    if (slack + spaces * SPACE.shrink < -EPSILON) return bare + spaces * SPACE.shrink >= -EPSILON
    if (!before.best || end.drawn <= before.next) return true
    const tight = slack < -EPSILON
    const ratio = tight
      ? -slack / (spaces * SPACE.shrink)
      : end.wrapped
        ? slack / (spaces * SPACE.stretch + endStretch)
        : 0
    const demerits =
      before.best.demerits +
      (LINE_PENALTY + 100 * ratio ** 3) ** 2 +
      (end.emergency ? DEMERITS.emergency : end.hyphen ? DEMERITS.hyphen : 0) +
      (!before.hyphen ? 0 : end.hyphen ? DEMERITS.secondHyphen : end.wrapped ? 0 : DEMERITS.hyphenBeforeLastLine)
    if (demerits < (end.best?.demerits ?? Infinity) - EPSILON)
      end.best = { demerits, from: before, shrink: tight ? -slack / spaces : 0 }
    return true
  }

  let earliest = 0
  ends.forEach((end, index) => {
    tryLine(start, end)
    for (let at = earliest; at < index && (at < earliest + TRIED || !end.wrapped); at++) {
      const before = ends[at]
      if (before && !tryLine(before, end)) earliest = at + 1
    }
  })

  const fills: Fill[] = []
  for (let node = ends.at(-1); node?.best?.from; node = node.best.from)
    fills.push({ ...node, shrink: node.best.shrink })
  return fills.length > 0 ? fills : undefined
}
