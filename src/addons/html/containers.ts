import type { Mark } from '../../core/content-op.js'
import type { Sides } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State } from '../../core/state.js'
import {
  ANY_HEIGHT,
  askHeights,
  between,
  flexContainer,
  flowContainer,
  gridContainer,
  MOST_TRACKS,
  mostOf,
  pinMark,
  preparePin,
  shareBefore,
  spaceIn,
  startBlock,
  sumOf,
  type Alignment,
  type Arrangement,
  type Arranger,
  type Asked,
  type BoxLength,
  type Flex,
  type Flexing,
  type Sizing,
  type StaticPlace,
  type Template,
} from '../../kit.js'
import { number } from '../css/values.js'
import { alignmentOf, selfAlignment } from './alignment.js'
import { blockOf, type Block } from './blocks.js'
import { sidesBy } from './box-values.js'
import { unsupported, type Node } from './context.js'
import { placingOf, readGrid } from './grid-values.js'
import { pinIn, type Child } from './items.js'
import { PRICES } from './limits.js'
import type { Look } from './looks.js'
import { boxSize, isAbsolute, isPositioned, isRightToLeftIn, widestIn, wishOf } from './sizing.js'
import { partsOf } from './value-parts.js'

// `display: flex` and `display: grid`, as containers of the box model.

/** The marks of the children that are positioned absolutely. Each would stand where it would as the only item. */
const pinsOf =
  (look: Look, pins: readonly Child[], alignments: (child: Look | undefined) => readonly [Alignment, Alignment]) =>
  (state: State, { height }: Arrangement, width: number, areaOf?: (child: Child) => StaticPlace['area']): Mark[] =>
    pins.map((child) => {
      const [x, y] = alignments(child.look)
      const area = areaOf?.(child)
      const stands = [
        { start: 0, size: width, alignment: x },
        { start: 0, size: height, alignment: y },
      ] as const
      return pinMark(state, pinIn(state, child, look), [0, 0], { stands, area, standsInArea: area !== undefined })
    })

/** From the start of an axis that is not reversed. */
const unreversed = (alignment: Alignment, isReversed: boolean): Alignment => {
  const share = shareBefore(alignment.to === 'baseline' ? { to: 'start' } : alignment, 0, isReversed)
  return { to: share === 0.5 ? 'center' : (share === 1) === isReversed ? 'start' : 'end' }
}

const factorOf = (value: string | undefined, usual: number): number => {
  const factor = number(value ?? '') ?? usual
  return factor >= 0 ? factor : usual
}

/** With `isTight`, all gives way that would else pass the margins of the page. */
type Make = (state: State, isTight: boolean) => Arranger

const flexOf = (look: Look, items: readonly Child[], pins: readonly Child[]): Make => {
  const { box } = look
  const [direction, wrap] = [box.get('flex-direction') ?? '', partsOf(box.get('flex-wrap') ?? '')]
  const isColumn = direction.startsWith('column')
  const [main, cross] = isColumn ? (['y', 'x'] as const) : (['x', 'y'] as const)
  const flex: Flex = {
    isColumn,
    isReversed: direction.endsWith('reverse'),
    wrap: wrap.includes('wrap-reverse') ? 'reverse' : wrap.includes('wrap') || wrap.includes('balance'),
    balance: wrap.includes('balance') ? Math.max(1, parseInt(box.get('flex-line-count') ?? '', 10) || 1) : undefined,
    gap: boxSize(box.get('column-gap'), look) ?? 0,
    rowGap: boxSize(box.get('row-gap'), look) ?? 0,
    justifyContent: alignmentOf(box.get('justify-content'), main, look),
    alignContent: alignmentOf(box.get('align-content'), cross, look),
  }
  const flexings = items.map(({ look: own }): Flexing => ({
    grow: factorOf(own?.box.get('flex-grow'), 0),
    shrink: factorOf(own?.box.get('flex-shrink'), 1),
    basis: own?.box.get('flex-basis') === 'content' ? 'content' : wishOf(own?.box.get('flex-basis'), own ?? look),
    alignSelf: selfAlignment('align', cross, look, own),
  }))
  const marks = pinsOf(look, pins, (own) => {
    const [along, across] = [
      unreversed(flex.justifyContent, flex.isReversed),
      unreversed(selfAlignment('align', cross, look, own), flex.wrap === 'reverse'),
    ]
    return isColumn ? [across, along] : [along, across]
  })
  return (state, isTight) =>
    flexContainer({
      ...flex,
      name: 'a flex container',
      rtl: isRightToLeftIn(look),
      warns: false,
      pins: marks,
      items: items.flatMap(({ itemIn, breaks }, at) =>
        flexings.slice(at, at + 1).map((own) => ({
          ...itemIn(state),
          ...own,
          breaks,
          shrink: isTight && !isColumn ? own.shrink || 1 : own.shrink,
        })),
      ),
    })
}

const gridFor = (node: Node, items: readonly Child[], pins: readonly Child[]): Make => {
  const { look } = node
  const grid = readGrid(look, (property) => unsupported(node, `This value of ${property}`, 'The manual lists what is.'))
  const alignments = (own: Look | undefined): readonly [Alignment, Alignment] => [
    selfAlignment('justify', 'x', look, own),
    selfAlignment('align', 'y', look, own),
  ]
  const spanned = ({ look: own }: Child): number =>
    sumOf([...placingOf(own).row, ...placingOf(own).column], (line) =>
      line?.isSpan ? Math.min(MOST_TRACKS, line.count ?? 1) : 0,
    )
  node.job.meter.budget.spend(
    PRICES.track * (grid.rows.tracks.length + grid.columns.tracks.length + sumOf(items, spanned)),
  )
  const rtl = isRightToLeftIn(look)
  const loose = <A extends Template['tracks'][number]>(track: A): A =>
    typeof track === 'object' && 'min' in track ? { ...track, min: 0 } : track
  const tight = { ...grid, columns: { ...grid.columns, tracks: grid.columns.tracks.map(loose) } }
  return (state, isTight) =>
    gridContainer({
      name: 'a grid',
      rtl,
      warns: false,
      gridIn: () => (isTight ? tight : grid),
      items: items.map(({ look: own, itemIn, breaks }) => {
        const [justifySelf, alignSelf] = alignments(own)
        return { ...itemIn(state), ...placingOf(own), breaks, justifySelf, alignSelf }
      }),
      pins: (inner, arrangement, width) => {
        const areaOf = (child: Child): StaticPlace['area'] => {
          const { top, right, bottom, left } = arrangement.areaOf(placingOf(child.look))
          const turned = (edge: number | undefined): number | undefined => (edge === undefined ? edge : width - edge)
          return rtl ? { top, right: turned(left), bottom, left: turned(right) } : { top, right, bottom, left }
        }
        return pinsOf(look, pins, alignments)(inner, arrangement, width, isPositioned(look) ? areaOf : undefined)
      },
    })
}

/** Its margins and padding take half of `width` at most, and it keeps room for its words as far as its `share` allows. */
const tightened = (asked: Asked, width: number, share: number): Asked => {
  const { sizing } = asked
  const sidesOf = ({ left, right }: Sizing['margin']): number => spaceIn(left, width) + spaceIn(right, width)
  const scale = Math.min(1, width / 2 / Math.max(EPSILON, sidesOf(sizing.margin) + sidesOf(sizing.inset)))
  const scaled = <A extends BoxLength | 'auto'>(sides: Sides<A>): Sides<A | number> =>
    sidesBy((side) =>
      sides[side] === 'auto' || /top|bottom/.test(side) ? sides[side] : scale * spaceIn(sides[side], width),
    )
  const [margin, inset] = [scaled(sizing.margin), scaled(sizing.inset)]
  const least = between(share - sidesOf(margin) - sidesOf(inset), 0, asked.widths(ANY_HEIGHT).least)
  const [min, max] = [
    least + (sizing.isContentBox ? 0 : sidesOf(inset)),
    sizing.width.max === 'auto' ? width : sizing.width.max,
  ]
  return { ...asked, sizing: { ...sizing, margin, inset, width: { ...sizing.width, min, max } } }
}

/** The children of a flex container or a grid, in it. */
export const containerBlock = (node: Node, children: readonly Child[]): Block => {
  const { job, look } = node
  const isPin = (child: Child): boolean => child.look !== undefined && isAbsolute(child.look)
  const orderOf = (child: Child): number => parseInt(child.look?.box.get('order') ?? '', 10) || 0
  const [pins, items] = [
    children.filter(isPin),
    children.filter((child) => !isPin(child)).sort((a, b) => orderOf(a) - orderOf(b)),
  ]
  const make = look.display.endsWith('grid') ? gridFor(node, items, pins) : flexOf(look, items, pins)
  job.pins.count += pins.length
  const isOneRow =
    look.display.endsWith('flex') &&
    !/column|(?<!no)wrap/.test(`${look.box.get('flex-direction')} ${look.box.get('flex-wrap')}`)
  const block = blockOf((start) => {
    const state = pins.reduce((before, child) => preparePin(before, pinIn(before, child, look)), startBlock(start, 0))
    const container = make(state, false)
    const arrange: Arranger['arrange'] = (all, width, heights) => {
      const usual = container.arrange(all, width, heights)
      const limit = Math.max(width, widestIn(look, state))
      const before = mostOf(usual.placed, ({ x, margin }) => Math.min(0, margin.left) - x)
      const end = mostOf(usual.placed, ({ x, width: own, margin }) => x + own + Math.min(0, margin.right), width)
      const share = isOneRow ? width / all.length - spaceIn(boxSize(look.box.get('column-gap'), look) ?? 0, width) : 0
      return before + end > limit + EPSILON
        ? make(state, true).arrange(
            all.map((asked) => tightened(asked, width, share)),
            width,
            heights,
          )
        : usual
    }
    return flowContainer(state, { ...container, arrange }, askHeights(state))
  })
  // A break at either end is one of the container (CSS Flexbox 1, 10).
  return {
    ...block,
    breaksBefore: (isOneRow ? items : items.slice(0, 1)).some(({ breaks }) => breaks?.before),
    breaksAfter: (isOneRow ? items : items.slice(-1)).some(({ breaks }) => breaks?.after),
  }
}
