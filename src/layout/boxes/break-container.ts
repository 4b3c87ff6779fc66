import { cachedWeakly } from '../../core/cache.js'
import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { across, down, type Sides } from '../../core/geometry.js'
import { groupBy } from '../../core/group-by.js'
import { EPSILON } from '../../core/length.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { hostedBy, moveMark } from '../../core/marks.js'
import { cursorAt, inTag, type Room, type State, type Step } from '../../core/state.js'
import type { Tag } from '../../core/tag.js'
import { addBand, finishBands, startWith } from '../bands/flow-bands.js'
import { firstLeg } from '../bands/leg.js'
import { HOLD, type BandCell, type BandOf, type Content, type Layout, type Row, type RowOf } from '../bands/model.js'
import { addSpace, pullUp } from '../flow/blocks.js'
import { breakRegion, leastWidthLeft, nextRoom, roomLeft, takesBreaks, widthLeft } from '../flow/regions.js'
import { placeholder } from '../flow/pending.js'
import { joinedParts, regionOf, runIn } from '../flow/scratch.js'
import { partsFor } from '../flow/sizes.js'
import { replacing, soleOf } from '../flow/sole.js'
import { lineOf } from '../inline/line-estimate.js'
import { innerWidth } from '../sizing/resolve.js'
import { ANY_HEIGHT, mostOf, NO_SIDES, stripeOf, sumOf, type Seat, type TrackSpan } from '../sizing/sizing.js'
import { NARROWEST, NO_FRAME, runBox, type Box } from './box.js'
import { bottomOf, itemMarks, sizesIn, tagFor, type Arranged, type Arranger } from './container.js'
import { frameIn, framingOf, onPageOf, type Asked } from './item.js'

// A container that its region does not hold. Items that stand one below the other flow as blocks do, and those that stand
// side by side break as the rows of a table do.

/** An item as a box in the flow, without the height that it is stretched to. */
const boxOf = ({ whole }: Arranged, asked: Asked, spot: Seat): Box => {
  const question = asked.questionAt(
    innerWidth(spot, spot.width),
    spot.ownHeight === undefined ? spot.heights : ANY_HEIGHT,
  )
  const own = (spot.ownHeight ?? spot.height) - down(spot.inset)
  const natural = asked.tryAt(question.width, ANY_HEIGHT).value.extent.bottom
  const heights =
    Math.abs(own - natural) < EPSILON ? ANY_HEIGHT : { ...ANY_HEIGHT, least: own, most: own < natural ? own : Infinity }
  const parts = partsFor(heights === ANY_HEIGHT ? { ...question, heights: undefined } : question)
  return {
    ...framingOf(asked.item, spot, whole),
    name: question.name,
    align: question.align,
    heights,
    parts,
    mayOverflow: true,
  }
}

const breaksBetween = (state: State, above: readonly Asked[], below: readonly Asked[]): boolean =>
  above.length > 0 &&
  (above.some(({ item }) => item.breaks?.after) || below.some(({ item }) => item.breaks?.before)) &&
  takesBreaks(state)

export const flowInTurn = (start: State, arranged: Arranged, spots: Arranged['spots']): State => {
  const inset = start.cursor.x - start.region.left
  let bottom = 0
  return spots
    .toSorted(([, a], [, b]) => a.y - b.y)
    .reduce((last, [asked, spot], at, all) => {
      const above = all.slice(Math.max(0, at - 1), at).map(([one]) => one)
      const before = breaksBetween(last, above, [asked])
        ? breakRegion(last, { height: 0, to: last.settings.nextPage })
        : last
      const space = spot.y - bottom
      bottom = spot.y + spot.height
      const spare = arranged.width - spot.width - across(spot.margin)
      const [share, width] = [
        (spot.x - spot.margin.left) / spare,
        Math.min(spot.width, leastWidthLeft(start) - across(spot.margin)),
      ]
      // One that is as wide as its container takes the width of each region, and any other is aligned in each.
      const place =
        spare > EPSILON
          ? { margin: { ...spot.margin, bottom: 0 }, width, share }
          : { margin: { ...NO_SIDES, left: spot.x, right: arranged.width - spot.x - spot.width } }
      const box = { ...boxOf(arranged, asked, spot), ...place, isRigid: true }
      const { parts, families } = asked.start()
      const here = { ...before, parts, families, cursor: cursorAt(before.region.left + inset, before.cursor.y) }
      const state =
        space < 0 ? pullUp(here, -space) : addSpace(here, Math.min(space, Math.max(0, roomLeft(here))), true)
      return inTag(state, tagFor(asked.item, start), (inner) => runBox(inner, box, asked.item.step))
    }, start)
}

/** A row of the container, with any after it that have no height and no item of their own. */
interface Tier extends Row, TrackSpan {}

interface ItemContent extends Content {
  /** `room` is the height that its rows have come to, and whether they go on in the next region. */
  readonly draw: (
    x: number,
    y: number,
    into: Mark[],
    room: { readonly height: number; readonly goesOn: boolean },
  ) => void
}

/** The items at these indices, of which there are several only in a column that wraps. */
interface Cell extends BandCell {
  readonly row: Tier
  readonly indices: readonly number[]
  readonly tag: Tag
  readonly laidOut?: ItemContent
}

/** Content that asks for a break is taller than any region, and so is split. */
const ENDLESS = 1e9

const hasText = (mark: Mark): boolean => mark.kind === 'text' || (mark.kind === 'group' && mark.ops.some(hasText))

const NO_ROWS = (): never[] => []

const layoutOf = (start: State, { name }: Arranger, arranged: Arranged): Layout<Cell> => {
  const [{ width }, { rows, rowGap }] = [arranged, arranged.arrangement]
  const spotsOf = ({ indices }: Cell): Arranged['spots'] =>
    indices.flatMap((index) => arranged.spots.slice(index, index + 1))
  const firstOf = (cell: Cell): Arranged['spots'][number] =>
    spotsOf(cell)[0] ?? fail('internal', 'A cell has no item.', 'Please report it to foldpdf.')
  const placeOf: Layout<Cell>['placeOf'] = (cell) => {
    const spots = spotsOf(cell)
    const x = -mostOf(spots, ([, spot]) => -spot.x, -Infinity)
    return { x, width: mostOf(spots, ([, spot]) => spot.x + spot.width, x) - x }
  }
  const marginsOf = (cell: Cell): Sides<number> => (cell.indices.length > 1 ? NO_SIDES : firstOf(cell)[1].margin)
  const topOf = ({ row }: Cell): number => stripeOf(rows, row).start
  /** What is drawn of an item that is stretched, in the regions after its last content. */
  const blanks = new Map<Cell, ItemContent['draw']>()

  /** An item that is in the middle or at the bottom of its rows stays there if they have come to another height. */
  const dropOf = ({ y, height: own, row, rowSpan }: Seat, margin: Sides<number>, height: number): number => {
    const { start, size } = stripeOf(rows, { from: row, to: row + rowSpan })
    const [drop, spare] = [y - start - margin.top, size - own - down(margin)]
    const share = [0.5, 1].find((one) => spare > EPSILON && Math.abs(drop - one * spare) < EPSILON)
    return share ? share * Math.max(0, height - own) : Math.min(drop, Math.max(0, height - own))
  }

  const layOutWhole = (state: State, cell: Cell): ItemContent => {
    const all = spotsOf(cell).map(([asked, spot]) => ({
      asked,
      spot,
      frame: frameIn(state, asked, spot),
      sizes: sizesIn(asked, spot),
    }))
    const [asked, spot] = firstOf(cell)
    const isStretched = spot.ownHeight !== undefined
    const own =
      all.length > 1
        ? mostOf(all, (one) => one.spot.y + one.spot.height) - topOf(cell)
        : (spot.ownHeight ?? spot.height)
    const left = placeOf(cell).x
    const blank = all[0] && asked.sizing.isBare ? soleOf(all[0].frame)?.blank : undefined
    blanks.set(cell, (x, y, into, { height, goesOn }) => {
      const frame = { ...NO_FRAME, marks: append(emptyLog, blank?.(height, goesOn) ?? []) }
      if (isStretched)
        into.push(
          ...itemMarks(
            start,
            arranged,
            asked,
            spot,
            frame,
            { x, y, width: spot.width, height },
            { top: true, bottom: goesOn },
            cell.tag,
          ),
        )
    })
    return {
      height: all.some(({ sizes }) => sizes.breaks) ? ENDLESS : Math.max(own, bottomOf(asked, spot) - spot.y),
      notes: sumOf(all, ({ frame }) => frame.extent.notes),
      draw: (x, y, into, { height, goesOn }) => {
        for (const { asked, spot, frame } of all) {
          const drop = isStretched ? 0 : dropOf(spot, marginsOf(cell), height)
          const rect = {
            x: x + spot.x - left,
            y: y + drop,
            width: spot.width,
            height: isStretched ? height : spot.height,
          }
          for (const mark of itemMarks(
            start,
            arranged,
            asked,
            spot,
            frame,
            rect,
            { top: false, bottom: goesOn && isStretched },
            all.length > 1 ? undefined : cell.tag,
          ))
            into.push(mark)
        }
      },
    }
  }

  const split: Layout<Cell>['split'] = (state, cell, outerAt, leastWidth) => {
    const [[asked, spot], margins] = [firstOf(cell), down(marginsOf(cell))]
    const roomAt = (at: number): Room => {
      const { width: wide, height, nextHeight } = outerAt(at)
      return {
        width: Math.max(NARROWEST, wide),
        height: Math.max(0, height - margins),
        nextHeight: Math.max(0, nextHeight - margins),
      }
    }
    const { x, width: wide } = placeOf(cell)
    const step: Step = (inner) =>
      cell.indices.length > 1
        ? flowInTurn(
            inner,
            { ...arranged, width: wide },
            spotsOf(cell).map(([one, at]) => [one, { ...at, x: at.x - x }]),
          )
        : runBox(inner, boxOf(arranged, asked, spot), asked.item.step)
    const { width: first, height, nextHeight } = roomAt(0)
    const parts = joinedParts(state, state.cursor.y + roomLeft(state) - outerAt(0).height + marginsOf(cell).top)
    const regions = {
      parts,
      name,
      first: regionOf(first, height),
      nextHeight,
      roomAt,
      leastWidth,
      takesBreaks: takesBreaks(state),
    }
    const { frames } = runIn({ ...onPageOf(asked.start(), state), tag: undefined }, regions, step)
    const contents = frames.map((frame, at): ItemContent => ({
      height: frame.extent.bottom,
      notes: frame.extent.notes,
      goesOn: at < frames.length - 1,
      draw: (left, top, into, room) => {
        const sole = spot.ownHeight === undefined ? undefined : soleOf(frame)
        const stretched = sole?.stretch?.(room.height, room.goesOn)
        const marks = sole && stretched ? replacing(frame, sole, stretched) : toArray(frame.marks)
        for (const mark of hostedBy(cell.tag, marks)) into.push(moveMark(mark, left, top))
      },
    }))
    const blank = spot.ownHeight === undefined ? undefined : soleOf(frames.at(-1) ?? NO_FRAME)?.blank
    blanks.set(cell, (left, top, into, room) =>
      into.push(...(blank?.(room.height, room.goesOn) ?? []).map((mark) => moveMark(mark, left, top))),
    )
    return [contents, state]
  }

  return {
    name: `In ${name}, items`,
    offset: 0,
    width,
    rowGap,
    leastRow: start.style.size,
    placeOf,
    paddingOf: (cell) => down(marginsOf(cell)),
    lineOf: () => lineOf(start.style),
    isEmpty: (cell) => spotsOf(cell).every(([asked, spot]) => sizesIn(asked, spot).extent.bottom < EPSILON),
    layOutRow: (state, { setup, cells }) => {
      const pieces = cells.map((cell) => ({
        cell,
        ...placeOf(cell),
        rows: cell.rowSpan,
        content: layOutWhole(state, cell),
        whole: true,
        continued: false,
      }))
      const height = mostOf(
        pieces,
        ({ rows: count, content }) => (count === 1 || content.height === ENDLESS ? content.height : 0),
        stripeOf(rows, setup).size,
      )
      return [{ row: setup, pieces, height }, state]
    },
    fitSpans: (_, slices) => slices,
    layOutWhole: (state, { cell }) => [layOutWhole(state, cell), state],
    split,
    top: NO_ROWS,
    foot: NO_ROWS,
    draw: (state, slices, _, left, top) => {
      let next = top
      const tops = [top, ...slices.map(({ height }) => (next += height + rowGap))]
      const all = slices.flatMap(({ pieces }, from) => pieces.map((piece) => ({ piece, from, to: from + piece.rows })))
      const isCut = all.some(({ piece, to }) => piece.content?.goesOn && to === slices.length)
      const marks: Mark[] = []
      for (const {
        piece: { cell, x, content },
        from,
        to,
      } of all.sort((a, b) => (a.piece.cell.indices[0] ?? 0) - (b.piece.cell.indices[0] ?? 0))) {
        const [margin, y] = [marginsOf(cell), tops[from] ?? 0]
        const height = (tops[Math.min(to, slices.length)] ?? 0) - rowGap - y - down(margin)
        const first = marks.length
        ;(content?.draw ?? blanks.get(cell))?.(left + x, y + margin.top, marks, {
          height,
          goesOn: to > slices.length || (isCut && to === slices.length),
        })
        if (content?.goesOn && !marks.slice(first).some(hasText))
          marks.push(placeholder({ x: left + x, y, tag: cell.tag }))
      }
      return [marks, state]
    },
  }
}

/** The rows of a container, with those that spans join as one band. */
const bandsOf = (
  state: State,
  { name, isColumn }: Arranger,
  { arrangement: { rows }, spots }: Arranged,
  splitsFrom: number,
): BandOf<Cell>[] => {
  const byRow = groupBy(
    spots.map(([asked, spot], index) => ({ asked, spot, index })),
    ({ spot }) => [spot.row],
  )
  const bands: RowOf<Cell>[][] = []
  let joined = 0
  const starts = rows.flatMap(({ size }, at) => (size > EPSILON || byRow.has(at) ? at : []))
  starts.forEach((from, index) => {
    const [own, to] = [byRow.get(from) ?? [], starts[index + 1] ?? rows.length]
    const { size } = stripeOf(rows, { from, to })
    const spanOf = (count = 1): number =>
      starts.slice(index, index + count).filter((start) => start < from + count).length
    const sizes = own.map(({ asked, spot }) => sizesIn(asked, spot))
    const tallest = mostOf(own, ({ spot }) => (spot.ownHeight ?? spot.height) + down(spot.margin))
    const row: Tier = {
      index,
      from,
      to,
      placeOf: () => `Row ${index} of ${name}`,
      height: undefined,
      // Room that is only left empty does not get pages of its own.
      minHeight: size > tallest + EPSILON && size <= nextRoom(state) ? size : 0,
      hold: sizes.some(({ keeps }) => keeps) ? HOLD.heading : HOLD.none,
      splits: size > splitsFrom * nextRoom(state) || sizes.some(({ breaks }) => breaks),
      startsTogether: true,
      breakBefore: breaksBetween(
        state,
        byRow.get(starts[index - 1] ?? -1)?.map(({ asked }) => asked) ?? [],
        own.map(({ asked }) => asked),
      ),
      tag: undefined,
    }
    const cells = [...groupBy(own, (one) => [isColumn ? one.spot.line : one.index]).values()].map((some, column) => ({
      row,
      column,
      rowSpan: spanOf(some[0]?.spot.rowSpan),
      indices: some.map((one) => one.index),
      tag: tagFor(some[0]?.asked.item, state),
    }))
    if (index >= joined) bands.push([])
    bands.at(-1)?.push({ setup: row, cells })
    joined = mostOf(cells, ({ rowSpan }) => index + rowSpan, joined)
  })
  return bands
}

export const flowInBands = (
  state: State,
  container: Arranger,
  arrangeAt: (width: number) => Arranged,
  splitsFrom: number,
): State => {
  const layoutFor = cachedWeakly((arranged: Arranged) => layoutOf(state, container, arranged))
  const leg = firstLeg(state, (room) => layoutFor(arrangeAt(room)))
  return finishBands(bandsOf(state, container, arrangeAt(widthLeft(state)), splitsFrom).reduce(addBand, startWith(leg)))
}
