import { diffArrays } from 'diff'
import { isDoc, type Doc } from '../../core/doc.js'
import { attempt, getOrThrow } from '../../core/errors.js'
import { toSteps } from '../../core/length.js'
import { refuse, snapshot } from '../../kit.js'
import { readSnapshot, type Entry, type ReadSnapshot } from './snapshot-lines.js'

/** A line before and after. One that was added or removed has only one of them. */
type Pair = readonly [Entry | undefined, Entry | undefined]

/** Finding the fewest changes costs the square of their number. Beyond this many, lines are paired in their order. */
const MOST_CHANGES = 2000
const MOST_LINES = 200
/** Twice the snapshot's rounding. */
const ROUNDING = 0.021

const pair = (before: readonly Entry[], after: readonly Entry[]): Pair[] => {
  const keysOf = (entries: readonly Entry[]): string[] => entries.map(({ key }) => key)
  const changes = diffArrays(keysOf(before), keysOf(after), { maxEditLength: MOST_CHANGES })
  if (!changes) return Array.from({ length: Math.max(before.length, after.length) }, (_, at) => [before[at], after[at]])
  const [old, now] = [before.values(), after.values()]
  return changes.flatMap(({ added, removed, value }) =>
    value.map((): Pair => [added ? undefined : old.next().value, removed ? undefined : now.next().value]),
  )
}

/** How far a line has moved as a whole, or undefined if it has changed otherwise. */
const shiftOf = (before: Entry, after: Entry): readonly [number, number] | undefined => {
  if (before.key !== after.key) return undefined
  const shifts = after.coordinates.map((value, at) => value - (before.coordinates[at] ?? NaN))
  const [dx = 0, dy = 0] = shifts
  const isWhole = shifts.every((by, at) => Math.abs(by - (at % 2 === 0 ? dx : dy)) < ROUNDING)
  return isWhole ? [toSteps(dx, 100) / 100, toSteps(dy, 100) / 100] : undefined
}

/** Neighbours that have moved alike. */
interface Move {
  readonly first: Entry
  readonly from: number
  readonly shift: readonly [number, number]
  count: number
}

const showMove = ({ first, from, shift: [dx, dy], count }: Move): string => {
  const along = (by: number, less: string, more: string): string[] =>
    by === 0 ? [] : [`${Math.abs(by)}pt ${by < 0 ? less : more}`]
  const way =
    from === first.page
      ? [...along(dx, 'left', 'right'), ...along(dy, 'up', 'down')].join(' and ')
      : `from page ${from}`
  return `~ moved ${way}: ${first.line.trim()}${count > 1 ? ` and ${count - 1} more` : ''}`
}

const changesOf = (pairs: readonly Pair[]): (readonly [page: number, change: string | Move])[] => {
  const changes: [number, string | Move][] = []
  let move: Move | undefined
  for (const [before, after] of pairs) {
    const shift = before && after && shiftOf(before, after)
    const stays = shift && before.page === after.page && shift[0] === 0 && shift[1] === 0
    if (shift && after.kind === 'group') continue
    if (!shift || (stays && before.line !== after.line)) {
      if (before) changes.push([before.page, `- ${before.line}`])
      if (after) changes.push([after.page, `+ ${after.line}`])
      move = undefined
    } else if (stays) move = undefined
    else if (
      move?.from === before.page &&
      move.first.page === after.page &&
      (before.page !== after.page || move.shift.every((by, at) => Math.abs(by - (shift[at] ?? NaN)) < ROUNDING))
    )
      move.count++
    else changes.push([after.page, (move = { first: after, from: before.page, shift, count: 1 })])
  }
  return changes
}

const report = (before: ReadSnapshot, after: ReadSnapshot): string[] => {
  const [had, has] = [before.pageSizes.length, after.pageSizes.length]
  const byPage = Array.from({ length: Math.max(had, has) + 1 }, (_, page) => {
    const [old, now] = [before.pageSizes[page - 1], after.pageSizes[page - 1]]
    return old === now ? [] : [...(old ? [`- page ${old}`] : []), ...(now ? [`+ page ${now}`] : [])]
  })
  for (const [page, change] of changesOf(pair(before.entries, after.entries)))
    byPage[page]?.push(typeof change === 'string' ? change : showMove(change))
  return byPage.flatMap((lines, page) => (lines.length > 0 ? [page > 0 ? `Page ${page}` : 'Document', ...lines] : []))
}

const textOf = (value: unknown, name: string): string => {
  if (isDoc(value)) return snapshot(value)
  const isSnapshot = typeof value === 'string' && value.startsWith('foldpdf snapshot ')
  return isSnapshot
    ? value
    : getOrThrow(attempt('diffDocs', () => refuse(value, name, 'a Doc, or the snapshot of one')))
}

/**
 * What differs between two documents, page by page, or `''` if nothing does. What has only moved is summed up in one
 * line. Either can be a stored snapshot. It throws if one failed.
 *
 * @example
 * diffDocs(pipe(createDoc(), paragraph('Due: 40')), pipe(createDoc(), paragraph('Due: 42')))
 */
export const diffDocs = (before: Doc | string, after: Doc | string): string => {
  const lines = report(readSnapshot(textOf(before, 'The first')), readSnapshot(textOf(after, 'The second')))
  const more = lines.length - MOST_LINES
  return [...lines.slice(0, MOST_LINES), ...(more > 0 ? [`… and ${more} more lines`] : [])].join('\n')
}
