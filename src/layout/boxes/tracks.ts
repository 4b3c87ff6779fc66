import { fail } from '../../core/errors.js'
import { EPSILON, isFraction, showPoints, toPoints, type Distance } from '../../core/length.js'
import { mostOf, sumOf } from '../sizing/sizing.js'

/** The width of a column: in points, as a fraction of the whole, or as a share of what the others leave. */
export type Track = Distance | { readonly share: number }

export const isShare = (track: Track | 'auto'): track is { readonly share: number } =>
  typeof track === 'object' && 'share' in track

/** The widths of columns that stand `gap` apart in `room`. Each must have `least` points. */
export const trackWidths = (tracks: readonly Track[], gap: number, room: number, least: number): number[] => {
  const gaps = gap * (tracks.length - 1)
  const fixed = tracks.map((track) => (isShare(track) ? 0 : toPoints(track, 1, room - gaps)))
  const spare = room - gaps - fixed.reduce((sum, width) => sum + width, 0)
  const shares = tracks.reduce<number>((sum, track) => (isShare(track) ? sum + track.share : sum), 0)
  const widths = tracks.map((track, at) => (isShare(track) ? (spare * track.share) / shares : (fixed[at] ?? 0)))
  if (spare < -EPSILON || widths.some((width) => width < least))
    fail(
      'layout',
      `${tracks.length} columns that are ${showPoints(gap)} apart have too little room in ${showPoints(room)}.`,
      'Give fewer or narrower columns, or a smaller gap.',
    )
  return widths
}

/** The room in which each column that has no length of its own gets the width that it needs. */
export const widthForTracks = (tracks: readonly Track[], gap: number, needs: readonly number[]): number => {
  const all = tracks.map((track, at) => ({
    share: isShare(track) ? track.share : 0,
    fraction: !isShare(track) && isFraction(track) ? toPoints(track, 1, 1) : 0,
    points: isShare(track) ? 0 : toPoints(track, 1, 0),
    need: needs[at] ?? 0,
  }))
  const shared = sumOf(all, ({ share }) => share) * mostOf(all, ({ share, need }) => share && need / share)
  const [rest, left] = [sumOf(all, ({ points }) => points) + shared, 1 - sumOf(all, ({ fraction }) => fraction)]
  return (
    gap * (tracks.length - 1) +
    mostOf(all, ({ fraction, need }) => fraction && need / fraction, left > EPSILON ? rest / left : rest)
  )
}
