import type { Mark } from '../../core/content-op.js'
import type { State } from '../../core/state.js'
import { NORMAL } from '../sizing/alignment.js'
import { layOutGrid, widthsOfGrid, type Grid, type GridArrangement, type GridBox } from '../sizing/grid.js'
import type { GridLines } from '../sizing/grid-placement.js'
import { BARE, type Arrangement } from '../sizing/sizing.js'
import type { Arranger } from './container.js'
import { turnedFor } from './flex-container.js'
import type { Asked, Item } from './item.js'

export interface GridChild extends Item, Pick<GridBox, 'column' | 'row' | 'justifySelf' | 'alignSelf'> {
  /** Whether it stands at the top, and comes down as far as a tall script lowers the first line of any beside it. */
  readonly sharesHeadroom?: boolean
}

export interface GridContainer extends Pick<Arranger, 'name' | 'rtl' | 'warns'> {
  readonly items: readonly GridChild[]
  /** For a width, or for none while it is measured. */
  readonly gridIn: (width: number | undefined) => Grid
  readonly pins?: ((state: State, arrangement: GridArrangement, width: number) => readonly Mark[]) | undefined
}

export const gridItemsOf = ({ items, rtl }: GridContainer, all: readonly Asked[]): GridBox[] =>
  all.map(({ sizing, widths, heightAt, baselineAt, tryAt }, at) => {
    const {
      column = AUTO_LINES,
      row = AUTO_LINES,
      justifySelf = NORMAL,
      alignSelf = NORMAL,
      sharesHeadroom,
    } = items[at] ?? {}
    return {
      sizing: turnedFor(rtl, sizing),
      widths,
      heightAt,
      baselineAt: sharesHeadroom ? (width, heights) => tryAt(width, heights).value.extent.headroom : baselineAt,
      column,
      row,
      justifySelf,
      alignSelf: sharesHeadroom ? { to: 'baseline' } : alignSelf,
    }
  })

const AUTO_LINES: GridLines = [undefined, undefined]

/** Content in the next free cell, at its top. */
export const PLAIN_CELL: Omit<GridChild, 'step'> = {
  sizing: BARE,
  column: AUTO_LINES,
  row: AUTO_LINES,
  justifySelf: NORMAL,
  alignSelf: { to: 'start' },
  sharesHeadroom: true,
}

const isGrid = (arrangement: Arrangement): arrangement is GridArrangement => 'areaOf' in arrangement

export const gridContainer = (grid: GridContainer): Arranger => {
  const { gridIn, pins } = grid
  return {
    ...grid,
    widths: (all, heights) => widthsOfGrid(gridIn(undefined), gridItemsOf(grid, all), heights),
    arrange: (all, width, heights) => layOutGrid(gridIn(width), gridItemsOf(grid, all), width, heights),
    wraps: gridIn(undefined).columns.tracks.some((track) => typeof track === 'object' && 'repeat' in track),
    breaks: { splitsFrom: Infinity },
    pins: pins && ((state, arrangement, width) => (isGrid(arrangement) ? pins(state, arrangement, width) : [])),
  }
}
