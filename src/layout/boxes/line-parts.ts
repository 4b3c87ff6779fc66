import { EPSILON } from '../../core/length.js'
import type { State, Step } from '../../core/state.js'
import { endBlock, startBlock } from '../flow/blocks.js'
import { widthsOf } from '../flow/sizes.js'
import { NORMAL } from '../sizing/alignment.js'
import { resolveFlexibleLengths } from '../sizing/flexible-lengths.js'
import type { Grid } from '../sizing/grid.js'
import { ANY_HEIGHT, BARE, NO_SIDES, sumOf, type Widths } from '../sizing/sizing.js'
import { AUTO_TRACK } from '../sizing/track-sizing.js'
import { flowContainer } from './flow-container.js'
import { gridContainer, PLAIN_CELL, type GridChild } from './grid-container.js'

const NAME = 'the parts of a line'

/** The widths of three parts that ask for these. The centre stays in the middle if it can. */
const shareLine = (room: number, asked: readonly Widths[]): number[] => {
  const [a = 0, b = 0, c = 0] = asked.map(({ greatest }) => greatest)
  if (b > 0 && b + 2 * Math.max(a, c) <= room) return [(room - b) / 2, b, (room - b) / 2]
  if (a + b + c <= room) return [a, b, c].map((width) => (a + b + c > 0 ? (room * width) / (a + b + c) : room / 3))
  // Short parts keep their width, and the long ones share what is left.
  const holdsWords = sumOf(asked, ({ least }) => least) <= room + EPSILON
  const parts = asked.map(({ least, greatest }) => ({
    base: 0,
    min: holdsWords ? least : 0,
    max: greatest,
    inset: 0,
    margin: 0,
    grow: 1,
    shrink: 0,
  }))
  return resolveFlexibleLengths(parts, room)
}

/** Parts at the left, centre and right. */
export const flowParts = (start: State, left?: Step, center?: Step, right?: Step): State => {
  const state = startBlock(start, 0)
  const [steps, gap] = [[left, center, right], state.style.size]
  const wanted = steps.map((step) => (step ? widthsOf(state, NAME, step) : { least: 0, greatest: 0 }))
  // Where parts must wrap, margins keep them apart.
  const margins = [{ right: left ? gap / 2 : 0 }, {}, { left: right ? gap / 2 : 0 }]
  const asked = wanted.map(({ least, greatest }, at) => ({
    least: greatest && least + (at === 1 ? 0 : gap / 2),
    greatest: greatest && greatest + gap,
  }))
  const items = (['left', 'center', 'right'] as const).map((align, at): GridChild => ({
    ...PLAIN_CELL,
    step: steps[at] ?? ((unchanged) => unchanged),
    sizing: { ...BARE, margin: { ...NO_SIDES, ...margins[at] } },
    align,
    sharesHeadroom: false,
    alignSelf: { to: 'center' },
  }))
  const gridIn = (room: number | undefined): Grid => {
    const widths = room === undefined ? undefined : shareLine(room, asked)
    const tracks = widths?.map((width) => ({ min: width, max: width })) ?? items.map(() => AUTO_TRACK)
    return {
      columns: { tracks, others: [] },
      rows: { tracks: [], others: [] },
      gap: 0,
      rowGap: 0,
      justifyContent: NORMAL,
      alignContent: NORMAL,
    }
  }
  return endBlock(
    flowContainer(state, gridContainer({ name: NAME, items, rtl: false, warns: false, gridIn }), ANY_HEIGHT),
    0,
  )
}
