import { once } from '../../core/cache.js'
import { across, down, type Axis } from '../../core/geometry.js'
import { autoMargins, distribute, offsetOf, stretches, type Alignment, type AutoMargins } from './alignment.js'
import { balanceLines, collectLines, outerSize, resolveFlexibleLengths, type Flexible } from './flexible-lengths.js'
import {
  areaIn,
  baselineOf,
  clamped,
  contribution,
  fitWidth,
  fixedSize,
  heightByRatio,
  heightsIn,
  heightWithin,
  naturalWidths,
  ownHeight,
  resolve,
  wishedWidth,
  type Limits,
  type Sized,
} from './resolve.js'
import {
  ANY_HEIGHT,
  between,
  exactly,
  mostOf,
  seatOf,
  spaceIn,
  sumOf,
  type Area,
  type Arrangement,
  type BoxLength,
  type Heights,
  type Sizable,
  type Stripe,
  type Widths,
  type Wish,
  type Wishes,
} from './sizing.js'

// CSS Flexbox 1, 9. Places are found from the start of each axis, and turned round at the end if that is reversed.

export interface Flex {
  readonly isColumn: boolean
  readonly isReversed: boolean
  readonly wrap: boolean | 'reverse'
  /** If its lines are balanced: the fewest that it is to have. */
  readonly balance?: number | undefined
  readonly gap: BoxLength
  readonly rowGap: BoxLength
  readonly justifyContent: Alignment
  readonly alignContent: Alignment
}

export interface Flexing {
  readonly grow: number
  readonly shrink: number
  readonly basis: Wish | 'content'
  readonly alignSelf: Alignment
}

export interface FlexItem extends Sizable, Flexing {}

interface Based extends Flexible {
  readonly index: number
  readonly box: Sized<FlexItem>
  /** Whether its base is a length, and not that of its content. */
  readonly isDefinite: boolean
  /** Its size across, if that is known before it is flexed. */
  readonly stretched: number | undefined
}

/** An item that has been flexed, and has the size that it would like across. */
interface Flexed {
  readonly based: Based
  readonly main: number
  readonly cross: number
  readonly heights: Heights
  /** From the edge of its margin at which the line starts, if it is aligned by it. */
  readonly baseline: number | undefined
}

const isStretched = ({ sizing, alignSelf }: FlexItem, axis: Axis): boolean => {
  const { size } = axis === 'x' ? sizing.width : sizing.height
  return size === 'stretch' || (size === 'auto' && stretches(alignSelf) && !autoMargins(sizing, axis).includes(true))
}

/** 4.5: by default an item is no smaller than its content, unless it asks to be. */
const leastSize = ({ sizing }: FlexItem, { min }: Wishes, limits: Limits, content: () => number): number =>
  min !== 'auto' || sizing.clips ? limits.min : clamped(Math.min(limits.size ?? Infinity, content()), limits)

/** 9.2, in a row. */
const baseInRow =
  (flex: Flex, width: number | undefined, { whole }: Heights) =>
  (item: FlexItem, index: number): Based => {
    const box = resolve(item, width, whole)
    const { x, y, inset, margin } = box
    const { basis, grow, shrink, sizing } = item
    const stretched =
      !flex.wrap && whole !== undefined && isStretched(item, 'y') ? clamped(whole - down(margin), y) : undefined
    const natural = (): Widths => naturalWidths(box, stretched ?? ownHeight(box))
    const own = basis === 'auto' ? x.size : basis === 'content' ? undefined : wishedWidth(box, basis, width)
    return {
      index,
      box,
      stretched,
      isDefinite: own !== undefined,
      base: Math.max(across(inset), own ?? natural().greatest),
      min:
        shrink === 0 && own !== undefined && own === x.size
          ? x.min
          : leastSize(item, sizing.width, x, () => natural().least),
      max: x.max,
      inset: across(inset),
      margin: across(margin),
      grow,
      shrink,
    }
  }

/** 9.2, in a column. */
const baseInColumn =
  (flex: Flex, width: number | undefined, { whole }: Heights) =>
  (item: FlexItem, index: number): Based => {
    const box = resolve(item, width, whole)
    const { x, y, inset, margin } = box
    const { basis, grow, shrink, sizing } = item
    const stretched =
      !flex.wrap && width !== undefined && isStretched(item, 'x') ? clamped(width - across(margin), x) : undefined
    const wide = once(() => stretched ?? fitWidth(box, width ?? Infinity))
    const byRatio = (): number | undefined => sizing.ratio && heightByRatio(box, sizing.ratio, wide())
    const content = (): number => (sizing.isReplaced ? 0 : heightWithin(box, wide(), ANY_HEIGHT))
    const own =
      basis === 'auto'
        ? y.size
        : basis === 'content'
          ? undefined
          : fixedSize(basis, sizing, whole, down(inset), down(margin))
    const isRigid = own !== undefined && own === y.size && shrink === 0
    return {
      index,
      box,
      stretched,
      isDefinite: own !== undefined,
      base: Math.max(down(inset), own ?? byRatio() ?? content()),
      min: isRigid ? y.min : leastSize(item, sizing.height, y, () => Math.max(byRatio() ?? 0, content())),
      max: y.max,
      inset: down(inset),
      margin: down(margin),
      grow,
      shrink,
    }
  }

/** 9.4, step 7. */
const crossSize = (flex: Flex, width: number, { whole }: Heights, based: Based, main: number): Flexed => {
  const { box, stretched, isDefinite } = based
  if (flex.isColumn) {
    const heights = exactly(main, whole !== undefined || isDefinite || box.item.sizing.ratio !== undefined)
    const cross = stretched ?? fitWidth(box, width, heights.whole)
    return { based, main, cross, heights, baseline: undefined }
  }
  const heights = stretched === undefined ? heightsIn(box, main, flex.wrap ? undefined : whole) : exactly(stretched)
  const cross = heightWithin(box, main, heights)
  if (box.item.alignSelf.to !== 'baseline' || autoMargins(box.item.sizing, 'y').includes(true))
    return { based, main, cross, heights, baseline: undefined }
  const above = baselineOf(box, main, cross)
  return {
    based,
    main,
    cross,
    heights,
    baseline: flex.wrap === 'reverse' ? cross - above + box.margin.bottom : above + box.margin.top,
  }
}

const outerCross = ({ isColumn }: Flex, { based, cross }: Flexed): number =>
  cross + (isColumn ? across : down)(based.box.margin)

const baselineOfLine = (line: readonly Flexed[]): number =>
  mostOf(line, ({ baseline }) => baseline ?? -Infinity, -Infinity)

/** 9.4, step 8. */
const sizeOfLine = (flex: Flex, line: readonly Flexed[]): number => {
  const shared = baselineOfLine(line)
  return mostOf(line, (one) => outerCross(flex, one) + (one.baseline === undefined ? 0 : shared - one.baseline))
}

const turned = (auto: AutoMargins, isReversed: boolean): AutoMargins => (isReversed ? [auto[1], auto[0]] : auto)

/** 9.5: where the margin of each item starts. */
const alignAlong = (flex: Flex, line: readonly Flexed[], room: number, gap: number): number[] => {
  const autos = line.map(({ based }) =>
    turned(autoMargins(based.box.item.sizing, flex.isColumn ? 'y' : 'x'), flex.isReversed),
  )
  const count = sumOf(autos, ([before, after]) => Number(before) + Number(after))
  const spare = room - sumOf(line, ({ based, main }) => main + based.margin + gap) + gap
  const auto = count > 0 && spare > 0 ? spare / count : 0
  const [before, apart] = distribute(flex.justifyContent, auto > 0 ? 0 : spare, line.length, flex.isReversed)
  let at = before
  return line.map(({ based, main }, index) => {
    const start = at + (autos[index]?.[0] ? auto : 0)
    const outer = main + based.margin
    at = start + outer + (autos[index]?.[1] ? auto : 0) + gap + apart
    return flex.isReversed ? room - start - outer : start
  })
}

/** 9.4, step 11, and 9.6: the item in its line, with its margin at `along` on the main axis. */
const alignAcross = (flex: Flex, one: Flexed, along: number, line: Stripe, shared: number): Area => {
  const [{ based, main, baseline }, axis, isReversed] = [
    one,
    flex.isColumn ? 'x' : 'y',
    flex.wrap === 'reverse',
  ] as const
  const { box } = based
  const margin = outerCross(flex, one) - one.cross
  const fills = isStretched(box.item, axis)
  const cross = fills ? clamped(line.size - margin, box[axis]) : one.cross
  const spare = line.size - cross - margin
  const auto = turned(autoMargins(box.item.sizing, axis), isReversed)
  const offset = baseline === undefined ? offsetOf(box.item.alignSelf, spare, auto, isReversed) : shared - baseline
  const start = line.start + (isReversed ? spare - offset : offset)
  const { left, top } = box.margin
  return flex.isColumn
    ? areaIn(box, { x: start + left, y: along + top, width: cross, height: main }, one.heights)
    : areaIn(
        box,
        { x: along + left, y: start + top, width: main, height: cross },
        fills ? exactly(cross, !box.item.sizing.isBare || based.stretched !== undefined) : one.heights,
      )
}

/** 9.4, step 9, and 9.6, step 16. */
const alignLines = (flex: Flex, sizes: readonly number[], room: number, gap: number): Stripe[] => {
  if (!flex.wrap) return [{ start: 0, size: room }]
  const isReversed = flex.wrap === 'reverse'
  const spare = room - sumOf(sizes, (size) => size + gap) + gap
  const more = stretches(flex.alignContent) && spare > 0 ? spare / sizes.length : 0
  const [before, apart] = distribute(flex.alignContent, more > 0 ? 0 : spare, sizes.length, isReversed)
  let next = before
  return sizes.map((own) => {
    const [start, size] = [next, own + more]
    next += size + gap + apart
    return { start: isReversed ? room - start - size : start, size }
  })
}

const lengthOfLine = (line: readonly Flexible[], gap: number): number =>
  sumOf(line, (one) => outerSize(one) + gap) - gap

const linesOf = (flex: Flex, items: readonly Based[], room: number, gap: number): (readonly Based[])[] =>
  flex.balance ? balanceLines(items, room, gap, flex.balance) : flex.wrap ? collectLines(items, room, gap) : [items]

export const layOutFlex = (flex: Flex, items: readonly FlexItem[], width: number, heights: Heights): Arrangement => {
  const { isColumn } = flex
  const [gap, rowGap] = [spaceIn(flex.gap, width), spaceIn(flex.rowGap, heights.whole)]
  const [mainGap, crossGap] = isColumn ? [rowGap, gap] : [gap, rowGap]
  const within = (height: number): number => between(height, heights.least, heights.most)

  const based = items.map((isColumn ? baseInColumn : baseInRow)(flex, width, heights)) // 9.2
  const collected = linesOf(flex, based, isColumn ? heights.most : width, mainGap) // 9.3
  const room = isColumn ? within(mostOf(collected, (line) => lengthOfLine(line, mainGap))) : width
  const lines = collected.map((line) => {
    const sizes = resolveFlexibleLengths(line, room - mainGap * (line.length - 1)) // 9.7
    return line.map((one, at) => crossSize(flex, width, heights, one, sizes[at] ?? 0)) // 9.4
  })
  const sizes = lines.map((line) => sizeOfLine(flex, line))
  const height = isColumn ? room : within(sumOf(sizes, (size) => size + crossGap) - crossGap)
  const stripes = alignLines(flex, sizes, isColumn ? width : height, crossGap)

  const rowOf = (at: number): number => (flex.wrap === 'reverse' ? lines.length - 1 - at : at)
  const placed = lines.flatMap((line, at) => {
    const [starts, shared] = [alignAlong(flex, line, room, mainGap), baselineOfLine(line)]
    const stripe = stripes[at] ?? { start: 0, size: 0 }
    return line.map((one, index) => {
      const ownHeight = !isColumn && isStretched(one.based.box.item, 'y') ? one.cross : undefined
      return seatOf(
        alignAcross(flex, one, starts[index] ?? 0, stripe, shared),
        isColumn ? 0 : rowOf(at),
        1,
        ownHeight,
        at,
      )
    })
  })
  const top = lines[rowOf(0)] ?? []
  const first = top.find(({ baseline }) => baseline !== undefined) ?? top.at(flex.isReversed ? -1 : 0) // 8.5
  const rows = isColumn ? [{ start: 0, size: height }] : flex.wrap === 'reverse' ? stripes.toReversed() : stripes
  return { height, placed, rows, rowGap, first: first?.based.index }
}

/** 9.9 */
export const widthsOfFlex = (flex: Flex, items: readonly FlexItem[], heights: Heights): Widths => {
  const gap = spaceIn(flex.gap, undefined)
  if (flex.isColumn) {
    const widest = (all: readonly FlexItem[], key: keyof Widths): number =>
      mostOf(all, (item) => contribution(resolve(item, undefined, heights.whole))[key])
    const lines =
      flex.wrap && heights.most < Infinity
        ? linesOf(
            flex,
            items.map(baseInColumn(flex, undefined, heights)),
            heights.most,
            spaceIn(flex.rowGap, heights.whole),
          ).map((line) => line.map(({ box }) => box.item))
        : [items]
    return {
      least: widest(items, 'least'),
      greatest: Math.max(0, sumOf(lines, (line) => widest(line, 'greatest') + gap) - gap),
    }
  }
  const based = items.map(baseInRow(flex, undefined, heights))
  const asked = ({ box, stretched }: Based): Widths => contribution(box, stretched ?? ownHeight(box))
  // An item that cannot flex from its base towards its content counts with that base.
  const flexed = (one: Based, size: number): number =>
    one.isDefinite && (size - one.margin > one.base ? one.grow : one.shrink) === 0 ? outerSize(one) : size
  const total = (key: keyof Widths): number =>
    Math.max(0, sumOf(based, (one) => flexed(one, asked(one)[key]) + gap) - gap)
  const least = flex.wrap ? mostOf(based, (one) => asked(one).least) : total('least')
  const widest = flex.balance
    ? mostOf(linesOf(flex, based, Infinity, gap), (line) => lengthOfLine(line, gap))
    : total('greatest')
  return { least, greatest: Math.max(least, widest) }
}
