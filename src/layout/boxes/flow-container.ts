import { cached } from '../../core/cache.js'
import type { Mark, Note } from '../../core/content-op.js'
import type { Position } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { moveMark } from '../../core/marks.js'
import { cursorAt, note, type State, type Step } from '../../core/state.js'
import { endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { keepingOn, markPlace } from '../flow/keep.js'
import {
  addNotes,
  breakRegion,
  draw,
  fits,
  IS_HELD,
  isMeasuring,
  leastWidthLeft,
  nextRoom,
  reach,
  roomAddedFor,
  roomLeft,
  showIn,
  takesBreaks,
  widthLeft,
} from '../flow/regions.js'
import { adopt } from '../flow/scratch.js'
import { reportWidths } from '../flow/sizes.js'
import { offer } from '../flow/sole.js'
import { innerWidth } from '../sizing/resolve.js'
import { exactly, mostOf, NO_SIDES, stripeOf, sumOf, type Heights, type Seat } from '../sizing/sizing.js'
import { runBox } from './box.js'
import { flowInBands, flowInTurn } from './break-container.js'
import { arrange, bottomOf, itemMarks, sizesIn, type Arranged, type Arranger } from './container.js'
import { askItems, frameIn, type Asked } from './item.js'
import { flowPin, type Pin } from './pin.js'
import { UNCUT } from './skin.js'

const marksOf = (state: State, arranged: Arranged, [x, y]: Position): Mark[] => {
  const marks: Mark[] = []
  for (const [asked, spot] of arranged.spots) {
    const rect = { x: x + spot.x, y: y + spot.y, width: spot.width, height: spot.height }
    for (const mark of itemMarks(state, arranged, asked, spot, frameIn(state, asked, spot), rect, UNCUT))
      marks.push(mark)
  }
  return marks
}

const bottomOfAll = ({ spots, arrangement }: Arranged): number =>
  mostOf(spots, ([asked, spot]) => bottomOf(asked, spot), arrangement.height)

/** Warnings of what stands out. */
const notesOn = (
  state: State,
  { name, warns }: Arranger,
  { spots, width, arrangement: { rows, height } }: Arranged,
): Note[] => {
  if (!warns) return []
  const reachOf = (start: 'x' | 'y', size: 'width' | 'height'): number =>
    mostOf(spots, ([, spot]) => spot[start] + spot[size]) + mostOf(spots, ([, spot]) => -spot[start])
  const [wide, high] = [reachOf('x', 'width'), reachOf('y', 'height')]
  const roomOf = ({ row, rowSpan, height: own }: Seat): number =>
    Math.min(own, stripeOf(rows, { from: row, to: row + rowSpan }).size)
  const cut =
    high > height + EPSILON
      ? -1
      : spots.findIndex(([asked, spot]) => sizesIn(asked, spot).extent.bottom > roomOf(spot) + EPSILON)
  const lacks = (what: string, needed: number, room: number, hint: string): Note[] =>
    needed > room + EPSILON
      ? [
          note(
            state,
            'overflow',
            `${what} ${showIn(state, needed)}, and there is room for ${showIn(state, room)}.`,
            hint,
          ),
        ]
      : []
  const [asked, spot] = spots[cut] ?? []
  return [
    ...lacks(`The items of ${name} need a width of`, wide, width, 'Make them narrower, or put fewer side by side.'),
    ...lacks(`The items of ${name} need a height of`, high, height, 'Give it a greater height, or a minHeight.'),
    ...(asked && spot
      ? lacks(
          `Item ${cut} of ${name} needs a height of`,
          sizesIn(asked, spot).extent.bottom,
          roomOf(spot),
          'Give it a greater height, or none.',
        )
      : []),
  ]
}

const drawWhole = (
  state: State,
  container: Arranger,
  items: readonly Asked[],
  arranged: Arranged,
  heights: Heights,
  marks: Mark[],
): State => {
  const [{ spots, width }, { height, first, rows }] = [arranged, arranged.arrangement]
  const { x, y } = state.cursor
  const [asked, spot] = spots[first ?? -1] ?? []
  // Only a container around can ask for the baseline.
  const baseline =
    asked && spot && state.container.kind === 'scratch'
      ? y +
        spot.y +
        spot.inset.top +
        (asked.baselineAt(innerWidth(spot, spot.width), spot.heights) ?? spot.height - spot.inset.top)
      : undefined
  const drawn = draw(
    state,
    marks,
    { ...reach(x + width, y + height), overflow: y + bottomOfAll(arranged), baseline },
    cursorAt(x, y + height),
  )
  const isLast = ({ row, rowSpan, y: top, height: own }: Seat): boolean =>
    container.breaks === 'inTurn' ? top + own > height - EPSILON : row + rowSpan === rows.length
  const kept = spots.some(([one, at]) => isLast(at) && sizesIn(one, at).keeps) ? keepingOn(state, drawn) : drawn
  const stretch = (bottom: number): Mark[] =>
    marksOf(state, arrange(container, items, width, exactly(bottom - y, false)), [x, y])
  return heights.least === heights.most ? kept : offer(state, kept, { stretch, isGreedy: container.isGreedy })
}

/** A container at the cursor, which it leaves at its bottom. */
export const flowContainer = (start: State, container: Arranger, heights: Heights): State => {
  const items = askItems(start, container.name, container.items)
  const withAdded = (state: State): State => adopt(state, { start, end: items.at(-1)?.after() ?? start })
  if (isMeasuring(start)) return withAdded(reportWidths(start, container.widths(items, heights)))

  const arrangeAt = cached(Infinity, (width: number) => arrange(container, items, width, heights))
  const here = arrangeAt(widthLeft(start))
  const { x, y } = start.cursor
  const lead = (arranged: Arranged): Mark[] => [
    ...notesOn(start, container, arranged),
    ...(container.pins?.(start, arranged.arrangement, arranged.width) ?? []).map((mark) => moveMark(mark, x, y)),
  ]
  const sizes = here.spots.map(([asked, spot]) => sizesIn(asked, spot))
  const notes = roomAddedFor(
    start,
    sumOf(sizes, ({ extent }) => extent.notes),
  )
  const breaks = sizes.some((one) => one.breaks) || (takesBreaks(start) && items.some(({ item }) => item.breaks))
  if (!breaks && fits(start, bottomOfAll(here) + notes))
    return withAdded(
      drawWhole(addNotes(start, lead(here)), container, items, here, heights, marksOf(start, here, [x, y])),
    )

  // Its own footnotes count towards a height that it is given.
  const lower = roomLeft(start) - notes
  if (!breaks && notes > 0 && lower > 0 && heights.least > lower && fits(start, heights.least))
    return flowContainer(
      start,
      container,
      heights.least === heights.most ? exactly(lower) : { ...heights, least: lower },
    )

  // A keep that is being tried has failed, wherever the break would be.
  if (IS_HELD.get(start) && nextRoom(start) > 0) return withAdded(breakRegion(start, { height: 0 }))

  // These move on with the first of the items.
  const state = lead(here).reduce((before, mark) => markPlace(before, () => mark), start)
  if (container.breaks === 'inTurn') return withAdded(flowInTurn(state, here, here.spots))
  const least = leastWidthLeft(start)
  return withAdded(
    flowInBands(state, container, container.wraps ? () => arrangeAt(least) : arrangeAt, container.breaks.splitsFrom),
  )
}

/** A container as a block. One with pins or a height has a box around it, which holds the first and gives the second. */
export const flowAsBlock = (
  start: State,
  container: Arranger,
  heights: Heights,
  pins: readonly Pin[],
  space: Spacing,
): State => {
  const state = startBlock(start, space.spaceBefore)
  const inner: Step = (from) => flowContainer(pins.reduce(flowPin, from), container, heights)
  const isRigid = heights.least === heights.most
  const box = {
    name: container.name,
    padding: NO_SIDES,
    heights: { ...heights, most: Infinity },
    stretchesContent: !isRigid,
    isRigid,
  }
  const isBoxed = (pins.length > 0 || heights.least > 0) && !isMeasuring(state)
  return endBlock(
    isBoxed ? runBox(state, box, inner) : container.items.length + pins.length > 0 ? inner(state) : state,
    space.spaceAfter,
  )
}
