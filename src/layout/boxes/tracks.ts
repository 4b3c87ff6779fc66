import { fail } from '../../core/errors.js'
import { EPSILON, showPoints, toPoints, type Distance } from '../../core/length.js'

/** The width of a column: in points, as a fraction of the whole, or as a share of what the others leave. */
export type Track = Distance | { readonly share: number }

const isShare = (track: Track): track is { readonly share: number } => typeof track === 'object' && 'share' in track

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
