import type { Mark } from '../../core/content-op.js'
import type { Position, Rect, Segment, Sides } from '../../core/geometry.js'
import type { Axis, Fit, Labelled } from './axes.js'
import { inset, type Canvas } from './canvas.js'
import { noRoomForTitle, putTitle } from './frame.js'
import { greatest, slanted, upright, type Label } from './labels.js'
import { lineThrough, pathOps, strokeIn } from './paint.js'
import type { GivenAxis } from './read-options.js'

/** One of the two axes, before it has a place. */
export interface AxisPlan {
  readonly given: GivenAxis
  readonly fit: Fit
  readonly hasGrid: boolean
  /** Whether its labels get little marks. */
  readonly hasTicks: boolean
}

/** The rectangle between the axes. */
export interface Plot extends Rect {
  /** Where a value of the axis of places and one of the axis of values meet. */
  readonly pointOf: (at: number, value: number) => Position
}

export interface Plan {
  readonly places: AxisPlan
  readonly values: AxisPlan
  /** Whether the values run to the right. */
  readonly horizontal: boolean
  /** How far marks at the edge of the plot reach beyond it. */
  readonly overhang: number
  /** Whether the line at zero is drawn over the marks, which stand on it. */
  readonly standsOnZero: boolean
  readonly draw: (plot: Plot) => { readonly shapes: readonly Mark[]; readonly labels: () => readonly Mark[] }
}

/** In ems: between an axis and its labels, and between those and its title. */
const GAP = 0.5
/** The share of the chart's width or height that the labels of an axis may take. */
const LABEL_SHARE = 0.45

interface Fitted {
  readonly rect: Rect
  readonly x: Axis
  readonly y: Axis
}

/** How far a label of the level axis reaches to the left of its tick. */
const reachLeft = ({ label }: Labelled, { turn }: Axis): number =>
  turn === 45 ? Math.SQRT1_2 * (label.width + label.height / 2) : (turn === 90 ? label.height : label.width) / 2

/** The labels of the level axis start below the lowest of the other, so that the two do not meet in the corner. */
const gapBelow = ({ em }: Canvas, { ticks }: Axis): number =>
  Math.max(GAP * em, ...ticks.map(({ share, label }) => (share < 0.1 && label.height < 2 * em ? label.height / 2 : 0)))

/** Each axis takes room from the other, so they are fitted in turn. The margins only grow, and so they settle. */
const fitAxes = (canvas: Canvas, area: Rect, level: Fit, rising: Fit, overhang: number): Fitted => {
  const gap = GAP * canvas.em
  let margin: Sides<number> = { top: overhang, right: overhang, bottom: overhang, left: overhang }
  for (let round = 0; ; round++) {
    const rect = inset(area, margin)
    const y = rising(canvas, { isLevel: false, length: rect.height, depth: LABEL_SHARE * area.width - gap, before: 0 })
    const [before, under] = [Math.max(margin.left, 0.2 * area.width), gapBelow(canvas, y)]
    const x = level(canvas, { isLevel: true, length: rect.width, depth: LABEL_SHARE * area.height - under, before })
    const beyond = (axis: Axis, reach: (tick: Labelled) => number): number => Math.max(0, ...axis.ticks.map(reach))
    const outward = ({ depth }: Axis, side: number, space: number): number =>
      depth > 0 && depth + space <= 0.55 * side ? depth + space : 0
    const across = (tick: Labelled): number => (x.turn === 0 ? tick.label.width : tick.label.height) / 2
    const grown = (side: keyof Sides<number>, whole: number, needed: number, least = 0): number =>
      Math.max(margin[side], least, Math.min(needed, 0.25 * whole))
    const next = {
      top: grown(
        'top',
        area.height,
        beyond(y, ({ share, label }) => label.height / 2 - (1 - share) * rect.height),
      ),
      bottom: grown(
        'bottom',
        area.height,
        beyond(y, ({ share, label }) => label.height / 2 - share * rect.height),
        outward(x, area.height, under),
      ),
      left: grown(
        'left',
        area.width,
        beyond(x, (tick) => reachLeft(tick, x) - tick.share * rect.width),
        outward(y, area.width, gap),
      ),
      right: grown(
        'right',
        area.width,
        beyond(x, (tick) => across(tick) - (1 - tick.share) * rect.width),
      ),
    }
    const growth = Math.max(
      next.top - margin.top,
      next.right - margin.right,
      next.bottom - margin.bottom,
      next.left - margin.left,
    )
    if (growth < 0.005 || round === 8) return { rect, x, y }
    margin = next
  }
}

const drawTickLabels = (canvas: Canvas, area: Rect, { rect, x, y }: Fitted): Mark[] => {
  const gap = GAP * canvas.em
  const top = rect.y + rect.height + gapBelow(canvas, y)
  const beside = y.ticks.flatMap(({ share, label }) =>
    canvas.put(label, [[rect.x - gap - label.width, rect.y + (1 - share) * rect.height - label.height / 2]], area),
  )
  const drop =
    (Math.SQRT1_2 *
      greatest(
        x.ticks.map(({ label }) => label),
        'height',
      )) /
    2
  const below = x.ticks.flatMap((tick) => {
    const middle = rect.x + tick.share * rect.width
    const label = x.turn === 90 ? upright(tick.label) : tick.label
    if (x.turn !== 45) return canvas.put(label, [[middle - label.width / 2, top]], area)
    // Slanted labels keep apart by their spacing. The upright boxes around them overlap, so the board cannot judge.
    const isInside = middle - reachLeft(tick, x) >= area.x - 0.01 && middle + drop <= area.x + area.width + 0.01
    return isInside && top + x.depth <= area.y + area.height + 0.01 ? slanted(label, [middle, top + drop], 45) : []
  })
  if (x.turn === 45) canvas.take({ ...area, y: top, height: x.depth })
  return [...beside, ...below]
}

const axisTitle = (canvas: Canvas, { title }: GivenAxis, length: number, room: number): Label | undefined => {
  const label = title ? canvas.set(title, { width: length, lines: room > 12 * canvas.line ? 2 : 1 }) : undefined
  return label && label.height < room / 4 ? label : undefined
}

/** The axes with their titles and labels, and between them what the plan draws. */
export const drawPlot = (
  canvas: Canvas,
  whole: Rect,
  { places, values, horizontal, overhang, standsOnZero, draw }: Plan,
): Mark[] => {
  const { em, faded } = canvas
  const [level, rising] = horizontal ? [values, places] : [places, values]
  const below = axisTitle(canvas, level.given, whole.width, whole.height)
  const bottom = below ? below.height + 0.7 * GAP * em : 0
  const beside = axisTitle(canvas, rising.given, whole.height - bottom, whole.width)
  const area = inset(whole, { bottom, left: beside ? beside.height + GAP * em : 0 })
  const fitted = fitAxes(canvas, area, level.fit, rising.fit, overhang)
  const { rect, x, y } = fitted
  const [right, foot] = [rect.x + rect.width, rect.y + rect.height]

  const centred = (middle: number, length: number, from: number, to: number): number =>
    Math.max(from, Math.min(middle - length / 2, to - length))
  const titles = [
    ...(below
      ? putTitle(
          canvas,
          below,
          centred(rect.x + rect.width / 2, below.width, whole.x, whole.x + whole.width),
          whole.y + whole.height - below.height,
        )
      : []),
    ...(beside
      ? putTitle(
          canvas,
          upright(beside),
          whole.x,
          centred(rect.y + rect.height / 2, beside.width, area.y, area.y + area.height),
        )
      : []),
    ...((level.given.title && !below) || (rising.given.title && !beside) ? [noRoomForTitle(canvas)] : []),
  ]

  const xOf = (share: number): number => rect.x + share * rect.width
  const yOf = (share: number): number => foot - share * rect.height
  const down = (share: number, from = rect.y, to = foot): Segment[] => lineThrough([xOf(share), from], [xOf(share), to])
  const across = (share: number): Segment[] => lineThrough([rect.x, yOf(share)], [right, yOf(share)])
  const grid = [
    ...(level.hasGrid ? x.ticks.flatMap(({ share }) => down(share)) : []),
    ...(rising.hasGrid ? y.ticks.flatMap(({ share }) => across(share)) : []),
  ]
  const zero = (horizontal ? x : y).share(0)
  const base = places.given.hidden ? [] : (horizontal ? down : across)(zero >= 0 && zero <= 1 ? zero : 0)
  const ticks =
    (level.hasTicks || x.isThinned) && foot + GAP * em <= area.y + area.height
      ? x.ticks.flatMap(({ share }) => down(share, foot, foot + 0.6 * GAP * em))
      : []
  const lines = pathOps([...base, ...ticks], { stroke: strokeIn(faded(0.55), 0.6) })

  const pointOf: Plot['pointOf'] = (at, value) => [
    xOf(x.share(horizontal ? value : at)),
    yOf(y.share(horizontal ? at : value)),
  ]
  const tickLabels = drawTickLabels(canvas, area, fitted)
  const { shapes, labels } = draw({ ...rect, pointOf })
  return [
    ...pathOps(grid, { stroke: strokeIn(faded(0.13), 0.5) }),
    ...(standsOnZero ? [] : lines),
    ...shapes,
    ...(standsOnZero ? lines : []),
    ...titles,
    ...tickLabels,
    ...labels(),
  ]
}
