import { lineOp, type Mark, type Stroke } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { cursorAt, NO_PARTS, type Frame, type State, type Step } from '../../core/state.js'
import { alignIn, endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import {
  breakRegion,
  draw,
  isMeasuring,
  leastWidthLeft,
  marksAt,
  nextRoom,
  reach,
  roomLeft,
  widthLeft,
} from '../flow/regions.js'
import { cutoffBelow, enter, flowInside, frameAt, regionOf } from '../flow/scratch.js'
import { onTrial } from '../flow/trials.js'
import { drawFootnotes, roomForNotes } from '../inserts/footnotes.js'
import { isEmpty } from './box.js'
import { trackWidths, type Track } from './tracks.js'

export interface Columns extends Spacing {
  readonly tracks: readonly Track[]
  readonly gap: number
  readonly rule: Stroke | undefined
  readonly balance: boolean
  readonly rtl: boolean
}

const NAME = 'a column'

/** The columns of one outer region are a row. All but the last column of the row with this index end at `height`. */
interface Cap {
  readonly row: number
  readonly height: number
}

interface Row {
  readonly index: number
  readonly frames: readonly Frame[]
  /** Whether the user ended one of its columns. */
  readonly forced: boolean
}

const heightOf = ({ extent }: Frame): number => extent.bottom + roomForNotes(extent.notes)

const tallest = (frames: readonly Frame[]): number => Math.max(...frames.map(heightOf))

/** Footnotes stand at the foot of their column, which in a row that `fills` its region is that region's. */
const drawRow = (
  state: State,
  { gap, rule, rtl }: Columns,
  widths: readonly number[],
  frames: readonly Frame[],
  fills: boolean,
): State => {
  const { x: left, y } = state.cursor
  const whole = widthLeft(state)
  const hasNotes = frames.some(({ extent }) => extent.notes > 0)
  const height = Math.max(tallest(frames), fills && hasNotes && roomLeft(state) < Infinity ? roomLeft(state) : 0)
  let offset = 0
  const marks = frames.flatMap((frame, at): readonly Mark[] => {
    const width = widths[at] ?? 0
    const x = rtl ? left + whole - offset - width : left + offset
    const ruleX = rtl ? x + width + gap / 2 : x - gap / 2
    offset += width + gap
    const own = drawFootnotes(marksAt(frame, x, y), x, width, y + height)
    return rule && at > 0 && !isEmpty(frame) ? [lineOp(ruleX, y, ruleX, y + height, rule), ...own] : own
  })
  return draw(state, marks, reach(left + (rtl ? whole : offset - gap), y + height), cursorAt(left, y + height))
}

/** Lets a step flow through the columns. Gives the state after them, and their last row. */
const fill = (start: State, columns: Columns, step: Step, cap?: Cap): { readonly state: State; readonly row: Row } => {
  const { tracks, gap } = columns
  const align = alignIn(start, undefined)
  const widthsIn = (room: number): number[] => trackWidths(tracks, gap, room, start.style.size)
  let lastRow: Row = { index: 0, frames: [], forced: false }

  const open = (outer: State, row: Row, needed: number): State => {
    const [widths, room] = [widthsIn(widthLeft(outer)), roomLeft(outer)]
    const isLast = row.frames.length === tracks.length - 1
    const height = cap?.row === row.index && !isLast ? Math.min(room, Math.max(cap.height, needed)) : room
    const leastWidth = Math.min(...widths, ...widthsIn(leastWidthLeft(outer)))
    const regions = {
      name: NAME,
      first: regionOf(widths[row.frames.length] ?? 0, height),
      nextHeight: Math.max(isLast ? 0 : Math.min(room, Number.MAX_SAFE_INTEGER), nextRoom(outer)),
      parts: isLast ? cutoffBelow(outer, outer.cursor.y) : NO_PARTS,
      leastWidth,
      insertWidth: leastWidth,
      align,
    }
    return enter(outer, regions, {
      advance: (around, frame, request) => {
        const frames = [...row.frames, frame]
        const holds = request.height <= room + EPSILON || nextRoom(around) <= room + EPSILON
        const resume = (next: State): State => ({ ...next, marks: frame.marks })
        // A column that was capped too low for its first block grows, and one that is too short for it is left out.
        if (!request.to && isEmpty(frame) && holds && height < Math.min(room, request.height) - EPSILON)
          return resume(open(around, row, request.height))
        if (!isLast && (request.to === 'column' || (!request.to && holds)))
          return open(around, { ...row, frames, forced: row.forced || request.to === 'column' }, request.height)
        const next = { index: row.index + 1, frames: [], forced: false }
        if (frames.length === 1 && isEmpty(frame))
          return resume(open(breakRegion(around, request), next, request.height))
        return open(breakRegion(drawRow(around, columns, widths, frames, true), request), next, request.height)
      },
      close: (around, frame) => {
        lastRow = { ...row, frames: [...row.frames, frame] }
        return drawRow(around, columns, widths, lastRow.frames, false)
      },
    })
  }
  const state = flowInside(open(start, lastRow, 0), step)
  return { state, row: lastRow }
}

const MOST_TRIALS = 6

/** The cap that makes the last row lowest, found by raising an even share until the last column is not the longest. */
const balance = (trial: State, columns: Columns, step: Step): Cap | undefined => {
  const { row } = fill(trial, columns, step)
  if (row.forced) return undefined
  const count = columns.tracks.length
  const line = trial.style.size
  let best = { cap: undefined as Cap | undefined, height: tallest(row.frames) }
  let height = row.frames.reduce((sum, frame) => sum + heightOf(frame), 0) / count + EPSILON
  for (let tried = 0; tried < MOST_TRIALS && height < best.height; tried++) {
    const cap = { row: row.index, height }
    const { index, frames } = fill(trial, columns, step, cap).row
    if (index > row.index) {
      height += Math.max(line / 2, (best.height - height) / 3)
      continue
    }
    if (tallest(frames) <= best.height + EPSILON) best = { cap, height: tallest(frames) }
    const excess = frames.slice(count - 1).reduce((sum, frame) => sum + heightOf(frame), -height)
    if (excess <= EPSILON) break
    height = Math.min(height + Math.max(excess / count, Math.min(excess, line)), height + excess - EPSILON)
  }
  return best.cap
}

/** While a table cell is measured, columns ask for as much as their content would take in each. */
const reportWidths = (state: State, { tracks, gap }: Columns, step: Step): State => {
  const { extent } = frameAt(state, NAME, Infinity, step)
  const { x, y } = state.cursor
  const across = (width: number): number =>
    tracks.reduce<number>(
      (sum, track) => sum + gap + (typeof track === 'number' ? track : Math.max(width, state.style.size)),
      x - gap,
    )
  return draw(state, [], reach(across(extent.right), y, across(extent.leastRight)))
}

export const flowColumns = (start: State, columns: Columns, step: Step): State => {
  const state = startBlock(start, columns.spaceBefore)
  if (isMeasuring(state)) return reportWidths(state, columns, step)
  // Where the region has no bottom, only balancing can end a column.
  const balances = columns.tracks.length > 1 && (columns.balance || roomLeft(state) === Infinity)
  const trial = balances ? onTrial(state, 'search') : undefined
  return endBlock(fill(state, columns, step, trial && balance(trial, columns, step)).state, columns.spaceAfter)
}
