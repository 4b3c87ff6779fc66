import { lineOp, WAITS_FOR, type Mark, type Stroke } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { someIn } from '../../core/log.js'
import { documentPart, withPart } from '../../core/part.js'
import { cursorAt, NO_PARTS, type Frame, type State, type Step } from '../../core/state.js'
import { alignIn, endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { keepingOn } from '../flow/keep.js'
import { endRegion, isSpace } from '../flow/pending.js'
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
import { remembered, situationOf } from '../flow/remember.js'
import { enter, flowInside, joinedParts, regionOf, resume } from '../flow/scratch.js'
import { endsInKeep, IS_UNSEEN, reportWidths, tryOut, widthsOf } from '../flow/sizes.js'
import { drawFootnotes, roomForNotes } from '../inserts/footnotes.js'
import { sumOf } from '../sizing/sizing.js'
import { isEmpty } from './box.js'
import { trackWidths, widthForTracks, type Track } from './tracks.js'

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

const hasSpace = (frames: readonly Frame[]): boolean => frames.some(({ marks }) => someIn(marks, isSpace))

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
  const reachesFoot = ((fills && hasNotes) || hasSpace(frames)) && roomLeft(state) < Infinity
  const height = Math.max(tallest(frames), reachesFoot ? roomLeft(state) : 0)
  let offset = 0
  const marks = frames.flatMap((frame, at): readonly Mark[] => {
    const width = widths[at] ?? 0
    const x = rtl ? left + whole - offset - width : left + offset
    const ruleX = rtl ? x + width + gap / 2 : x - gap / 2
    offset += width + gap
    const spare = height - frame.extent.flowBottom - roomForNotes(frame.extent.notes)
    const ended = endRegion(marksAt(frame, x, y), {
      spare,
      container: { x, y, width, height },
      takes: WAITS_FOR.container,
    })
    const own = drawFootnotes(ended, x, width, y + height)
    return rule && at > 0 && !isEmpty(frame) ? [lineOp(ruleX, y, ruleX, y + height, rule), ...own] : own
  })
  return draw(state, marks, reach(left + (rtl ? whole : offset - gap), y + height), cursorAt(left, y + height))
}

/** The state after the columns, their last row, and the state in which that was drawn. */
interface Filled {
  readonly state: State
  readonly row: Row
  readonly before: State
}

/** Lets a step flow through the columns. */
const fill = (start: State, columns: Columns, step: Step, cap?: Cap): Filled => {
  const { tracks, gap } = columns
  const align = alignIn(start, undefined)
  const widthsIn = (room: number): number[] => trackWidths(tracks, gap, room, start.style.size)
  let lastRow: Row = { index: 0, frames: [], forced: false }
  let before = start

  const open = (outer: State, row: Row, needed: number): State => {
    const [widths, room] = [widthsIn(widthLeft(outer)), roomLeft(outer)]
    const isLast = row.frames.length === tracks.length - 1
    const height = cap?.row === row.index && !isLast ? Math.min(room, Math.max(cap.height, needed)) : room
    const leastWidth = Math.min(...widths, ...widthsIn(leastWidthLeft(outer)))
    const regions = {
      name: NAME,
      first: regionOf(widths[row.frames.length] ?? 0, height),
      nextHeight: Math.max(isLast ? 0 : Math.min(room, Number.MAX_SAFE_INTEGER), nextRoom(outer)),
      parts: isLast ? joinedParts(outer, outer.cursor.y) : NO_PARTS,
      leastWidth,
      insertWidth: leastWidth,
      align,
    }
    return enter(outer, regions, {
      advance: (around, frame, request) => {
        const frames = [...row.frames, frame]
        const holds = request.height <= room + EPSILON || nextRoom(around) <= room + EPSILON
        // A column that was capped too low for its first block grows, and one that is too short for it is left out.
        if (!request.to && isEmpty(frame) && holds && height < Math.min(room, request.height) - EPSILON)
          return resume(open(around, row, request.height), frame)
        if (!isLast && (request.to === 'column' || (!request.to && holds)))
          return open(around, { ...row, frames, forced: row.forced || request.to === 'column' }, request.height)
        const next = { index: row.index + 1, frames: [], forced: false }
        if (frames.length === 1 && isEmpty(frame))
          return resume(open(breakRegion(around, request), next, request.height), frame)
        return open(breakRegion(drawRow(around, columns, widths, frames, true), request), next, request.height)
      },
      close: (around, frame) => {
        lastRow = { ...row, frames: [...row.frames, frame] }
        before = around
        const drawn = drawRow(around, columns, widths, lastRow.frames, false)
        return row.index === 0 && row.frames.length === 0 && endsInKeep(frame) ? keepingOn(around, drawn) : drawn
      },
    })
  }
  const state = flowInside(open(start, lastRow, 0), step)
  return { state, row: lastRow, before }
}

const MOST_TRIALS = 6

/** The cap that makes the last row lowest, found by raising an even share until the last column is not the longest. */
const balance = (trial: State, columns: Columns, step: Step): Cap | undefined => {
  const { row } = fill(trial, columns, step)
  if (row.forced || (hasSpace(row.frames) && roomLeft(trial) < Infinity)) return undefined
  const count = columns.tracks.length
  const line = trial.style.size
  let best = { cap: undefined as Cap | undefined, height: tallest(row.frames) }
  let height = sumOf(row.frames, heightOf) / count + EPSILON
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

/** Whether this is a trial that balances columns, and whether the columns in that are only estimated. */
const BALANCING = documentPart<'no' | 'exact' | 'even'>('balancing', 'no')

/**
 * Columns that hold other balanced ones would search in each trial of a search around them, and so would those. In such a
 * trial they count with an even share of their content, which is what a search comes close to.
 */
const evenly = (start: State, { tracks }: Columns, { row, before }: Filled): State => {
  const { x, y } = before.cursor
  const bottom = y + Math.min(tallest(row.frames), sumOf(row.frames, heightOf) / tracks.length + start.style.size)
  return draw(before, [], reach(before.region.right, bottom), cursorAt(x, bottom))
}

const balanced = (state: State, columns: Columns, step: Step): State => {
  const around = BALANCING.get(state)
  const holdsOthers = (): boolean => tryOut(state, { name: NAME, width: Infinity }, step).read.includes(BALANCING.name)
  if (around === 'even' || (around === 'exact' && holdsOthers()))
    return withPart(BALANCING, 'even', state, (inner) => {
      const filled = fill(inner, columns, step)
      return filled.row.forced ? filled.state : evenly(inner, columns, filled)
    })
  const key = ['cap', columns.tracks, columns.gap, ...situationOf(state)]
  const { value: cap } = remembered(state, step, key, [BALANCING.name, IS_UNSEEN.name], (watched) => {
    const trial = { ...watched, parts: { ...watched.parts, [BALANCING.name]: 'exact', [IS_UNSEEN.name]: true } }
    return [balance(trial, columns, step), watched]
  })
  return fill(state, columns, step, cap).state
}

export const flowColumns = (start: State, columns: Columns, step: Step): State => {
  const state = startBlock(start, columns.spaceBefore)
  const { tracks, gap } = columns
  if (isMeasuring(state)) {
    if (tracks.length > 1) state.reads?.note(BALANCING.name)
    const { least, greatest } = widthsOf(state, NAME, step)
    const across = (width: number): number =>
      widthForTracks(
        tracks,
        gap,
        tracks.map(() => Math.max(width, state.style.size)),
      )
    return reportWidths(state, { least: across(least), greatest: across(greatest) })
  }
  // Where the region has no bottom, only balancing can end a column.
  const balances = tracks.length > 1 && (columns.balance || roomLeft(state) === Infinity)
  return endBlock(balances ? balanced(state, columns, step) : fill(state, columns, step).state, columns.spaceAfter)
}
