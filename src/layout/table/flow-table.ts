import { isFraction, toPoints } from '../../core/length.js'
import { cursorAt, type State } from '../../core/state.js'
import { addBand, finishBands, startWith, type Progress } from '../bands/flow-bands.js'
import { firstLeg } from '../bands/leg.js'
import { endBlock, startBlock } from '../flow/blocks.js'
import { breakRegion, draw, isMeasuring, leastWidthLeft, nextRoom, reach, roomLeft } from '../flow/regions.js'
import { sizeColumns } from './column-widths.js'
import { layoutsOf } from './layout.js'
import { measureColumns } from './measure-columns.js'
import { sum, type Band, type Bands, type Table, type TableCell } from './model.js'
import { panelsOf, type Panel } from './panels.js'

/** In a table cell that is being measured, a table only says how wide it would like to be. */
const reportTable = (state: State, table: Table, sample: Bands): State => {
  const { columns, gap, width } = table
  const sized = sizeColumns(columns, measureColumns(state, table, sample(), 'widths'), gap, Infinity)
  const { x, y } = state.cursor
  const given = width === undefined || isFraction(width) ? undefined : toPoints(width, 1, 0)
  const right = (key: 'least' | 'ample'): number => x + (given ?? sum(sized.map((column) => column[key] + gap)) - gap)
  return draw(state, [], reach(right('ample'), y, right('least')), cursorAt(state.region.left, y))
}

const addAll = (start: Progress<TableCell>, bands: Iterable<Band>): Progress<TableCell> => {
  let progress = start
  for (const band of bands) progress = addBand(progress, band)
  return progress
}

export interface TableProgress extends Progress<TableCell> {
  readonly spaceAfter: number
}

/** Starts a table whose bands come one by one. `sample` decides its automatic widths. */
export const beginTable = (start: State, table: Table, sample: Bands): TableProgress => {
  const state = startBlock(start, table.spaceBefore)
  return { ...startWith(firstLeg(state, layoutsOf(state, table, sample))), spaceAfter: table.spaceAfter }
}

/** `progress` goes on from `state`, in which nothing has been drawn since. */
export const continueTable = (progress: TableProgress, state: State, bands: Iterable<Band>): TableProgress => ({
  ...progress,
  ...addAll({ ...progress, leg: { ...progress.leg, state } }, bands),
})

/** For a query, which needs the cursor and the pages but not the marks. */
export const unseen = ({ leg, ...progress }: TableProgress): TableProgress => ({
  ...progress,
  leg: { ...leg, course: { ...leg.course, isUnseen: true } },
})

export const finishTable = (progress: TableProgress): State => endBlock(finishBands(progress), progress.spaceAfter)

/** Each panel starts a region. Where there is no other, they stand one below the other. */
const flowPanels = (start: State, panels: readonly Panel[], measured: number): State =>
  panels.reduce((before, { table, bands }, at) => {
    const { x, y } = before.cursor
    const breaks = nextRoom(before) > 0 && roomLeft(before) < Infinity
    const below = (): State => ({ ...before, cursor: cursorAt(x, y + table.leastRow) })
    const state = at === 0 ? before : breaks ? breakRegion(before, { height: table.leastRow }) : below()
    const sample = bands.filter(([row]) => (row?.setup.index ?? 0) < measured)
    return finishBands(
      addAll(
        startWith(
          firstLeg(
            state,
            layoutsOf(state, table, () => sample),
          ),
        ),
        [...(at > 0 ? table.note(state, 'above') : []), ...bands],
      ),
    )
  }, start)

/** `sample` has the first `measured` rows, which decide the automatic widths. */
export const flowTable = (start: State, table: Table, bands: Bands, sample = bands, measured = Infinity): State => {
  if (table.columns.length === 0) return start
  const state = startBlock(start, table.spaceBefore)
  if (isMeasuring(state)) return reportTable(state, table, sample)
  const panels = panelsOf(state, table, bands, sample, leastWidthLeft(state))
  if (panels) return endBlock(flowPanels(state, panels, measured), table.spaceAfter)
  const begun = beginTable(state, table, sample)
  return finishTable(continueTable(begun, begun.leg.state, bands()))
}
