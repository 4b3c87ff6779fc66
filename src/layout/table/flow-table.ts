import { once } from '../../core/cache.js'
import { EPSILON, isFraction, toPoints } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { addBand, finishBands, startWith, type Progress } from '../bands/flow-bands.js'
import { firstLeg } from '../bands/leg.js'
import { widthForTracks, type Track } from '../boxes/tracks.js'
import { endBlock, startBlock } from '../flow/blocks.js'
import { breakRegion, isMeasuring, leastWidthLeft, nextRoom, rightLimit, roomLeft, widthLeft } from '../flow/regions.js'
import { adopt } from '../flow/scratch.js'
import { reportWidths } from '../flow/sizes.js'
import { hasRoom, sizeColumns } from './column-widths.js'
import { measureColumns, NO_DEMANDS, withUpright, type Demands } from './measure-columns.js'
import { sum, type Band, type Bands, type Table, type TableCell } from './model.js'
import { panelsOf, type Panel } from './panels.js'
import { demandsIn, dependsOnContent, pointsIn } from './plan.js'
import { overhangIn } from './planner.js'
import { addWidening, beforeTheEnd, layoutsFor, withWordsOf, type Widening, type Widths } from './widen.js'

/** The widths at which a table breaks no word, and no line. */
const widthsWanted = (state: State, table: Table, demands: Demands): Record<'least' | 'ample', number> => {
  const { columns, gap, width } = table
  const given = width === undefined || isFraction(width) ? undefined : toPoints(width, 1, 0)
  if (given !== undefined) return { least: given, ample: given }
  const sized = sizeColumns(columns, withUpright(state, table, demands), gap, Infinity)
  const overhang = overhangIn(state, table, demands)
  const total = (key: 'least' | 'ample'): number => sum(sized.map((column) => column[key] + gap)) - gap + overhang
  // A share or a percentage gets the width of its words only if the others get theirs in proportion.
  const tracks = sized.map(({ least }, at): Track => {
    const own = columns[at]?.width
    return own?.kind === 'fraction' ? { share: own.share } : own?.kind === 'fixed' ? own.size : least
  })
  const least = Math.max(
    total('least'),
    widthForTracks(
      tracks,
      gap,
      sized.map((column) => column.least),
    ) + overhang,
  )
  return { least, ample: Math.max(least, total('ample')) }
}

/** A table at a point of the page stays inside the margin if it can, and else may reach the edge of the paper. */
const withRoomOnPaper = (state: State, table: Table, demands: Demands): State => {
  const { container, cursor, region } = state
  if (container.kind === 'scratch' && container.origin !== 'page') return state
  const paper = rightLimit(state)
  const { least, ample } = widthsWanted(state, table, demands)
  const [room, most] = [region.right - cursor.x, paper - cursor.x]
  const { columns, gap, width = room, panels } = table
  const inner = room - gap * (columns.length - 1)
  const isRefused =
    toPoints(width, 1, room) > room + EPSILON || (!panels && !hasRoom(sizeColumns(columns, demands, gap, inner), inner))
  const isCramped = !panels && least > room + EPSILON && least < most + EPSILON
  if (most <= room || !(isRefused || isCramped || room < EPSILON)) return state
  return { ...state, region: { ...region, right: Math.min(paper, cursor.x + ample) } }
}

export interface TableProgress extends Widening {
  readonly spaceAfter: number
  /** Whether there can be rows that had no say in the widths. */
  readonly widens: boolean
}

const begin = (widths: Widths, spaceAfter: number, goesOn: boolean): TableProgress => ({
  ...startWith(firstLeg(widths.start, layoutsFor(widths))),
  widths,
  spaceAfter,
  widens: goesOn && dependsOnContent(widths.table),
})

const widthsOf = (start: State, table: Table, sample: Bands, demands = demandsIn(start, table, sample)): Widths => ({
  start,
  table,
  demands,
  pointOf: pointsIn(start, table, sample),
})

/** Starts a table whose bands come one by one. `sample` decides its automatic widths, unless all its demands are known. */
export const beginTable = (start: State, table: Table, sample: Bands, demands?: Demands): TableProgress =>
  begin(widthsOf(startBlock(start, table.spaceBefore), table, sample, demands), table.spaceAfter, !demands)

const addAll = (start: TableProgress, bands: Iterable<Band>): TableProgress => {
  if (start.widens) {
    let widening: Widening = start
    for (const band of bands) widening = addWidening(widening, band)
    return { ...start, ...widening }
  }
  let progress: Progress<TableCell> = start
  for (const band of bands) progress = addBand(progress, band)
  return { ...start, ...progress }
}

/** `progress` goes on from `state`, in which nothing has been drawn since. */
export const continueTable = (progress: TableProgress, state: State, bands: Iterable<Band>): TableProgress => {
  const { leg } = progress
  const { parts } =
    leg.state.parts === leg.parts ? state : adopt({ ...state, parts: leg.parts }, { start: leg.state, end: state })
  return addAll({ ...progress, leg: { ...leg, state, parts } }, bands)
}

const finishAll = (progress: TableProgress, isUnseen = false): State => {
  const { leg, ...last } = progress.widens ? beforeTheEnd(progress) : progress
  return finishBands({ ...last, leg: isUnseen ? { ...leg, course: { ...leg.course, isUnseen } } : leg })
}

/** A query needs the cursor and the pages but not the marks, which are then unseen. */
export const finishTable = (progress: TableProgress, isUnseen = false): State =>
  endBlock(finishAll(progress, isUnseen), progress.spaceAfter)

/** Each panel starts a region. If they are stacked, or there is no other region, they stand one below the other. */
const flowPanels = (start: State, panels: readonly Panel[], measured: number): State =>
  panels.reduce((before, { table, bands }, at) => {
    const { x, y } = before.cursor
    const isStacked = table.panels?.stacked === true
    const breaks = !isStacked && nextRoom(before) > 0 && roomLeft(before) < Infinity
    const below = (): State => ({ ...before, cursor: { ...cursorAt(x, y + table.leastRow), gap: table.leastRow } })
    const state = at === 0 ? before : breaks ? breakRegion(before, { height: table.leastRow }) : below()
    const sample = bands.filter(([row]) => (row?.setup.index ?? 0) < measured)
    const begun = begin(
      widthsOf(state, table, () => sample),
      0,
      measured < Infinity,
    )
    return finishAll(addAll(begun, [...(at > 0 && !isStacked ? table.note(state, 'above') : []), ...bands]))
  }, start)

/** `sample` has the first `measured` rows, which decide the automatic widths. */
export const flowTable = (start: State, table: Table, bands: Bands, sample = bands, measured = Infinity): State => {
  if (table.columns.length === 0) return start
  const block = startBlock(start, table.spaceBefore)
  const ofSample = once(() => measureColumns(block, table, sample(), 'widths'))
  const ofAll = once(() => (measured < Infinity ? withWordsOf(block, table, ofSample(), bands()) : ofSample()))
  if (isMeasuring(block)) {
    const { least, ample } = widthsWanted(block, table, ofAll())
    return reportWidths(block, { least, greatest: ample })
  }
  const state = table.isPlaced ? withRoomOnPaper(block, table, ofAll()) : block
  const room = table.isPlaced ? widthLeft(state) : leastWidthLeft(state)
  const panels = table.panels && panelsOf(state, table, bands, ofAll(), room)
  if (panels) return endBlock(flowPanels(state, panels, measured), table.spaceAfter)
  const widths = widthsOf(state, table, sample, dependsOnContent(table) ? ofSample() : NO_DEMANDS)
  return finishTable(addAll(begin(widths, table.spaceAfter, measured < Infinity), bands()))
}
