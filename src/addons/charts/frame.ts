import type { Mark } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import type { Problem, WarningKind } from '../../core/errors.js'
import { translation, type Rect, type Size } from '../../core/geometry.js'
import { isFraction, UNITS } from '../../core/length.js'
import { note, type State, type Step } from '../../core/state.js'
import { BLOCK_SPACE, draw, figureStep, isMeasuring, pointsOr, position, reach, tallest, widthLeft } from '../../kit.js'
import { canvasOf, inset, styleOf, type Canvas, type Part } from './canvas.js'
import type { Label } from './labels.js'
import { clamp } from './number-ticks.js'
import type { GivenChart } from './read-options.js'

/** What one kind of chart adds to the frame that all have. */
export interface Chart {
  /** Draws all below the title. A chart with no values has none. */
  readonly body: ((canvas: Canvas, area: Rect) => readonly Mark[]) | undefined
  /** In ems, if it does not go by the width. */
  readonly height?: number
  readonly doubts: readonly Problem<WarningKind>[]
}

/** The widths that a chart asks of an automatic column. */
const WIDTH = { least: 45 * UNITS.mm, fitted: 90 * UNITS.mm }
const HEIGHT = { share: 0.6, least: 35 * UNITS.mm, greatest: 75 * UNITS.mm }

const TITLE_SCALE = 1.2

/** Puts a title, or warns that it has no room. */
export const putTitle = (canvas: Canvas, label: Label, x: number, y: number): Mark[] => {
  const marks = canvas.put(label, [[x, y]])
  return marks.length > 0 ? marks : [noRoomForTitle(canvas)]
}

export const noRoomForTitle = ({ state }: Canvas): Mark =>
  note(state, 'overflow', 'A title has no room, and is left out.', 'Make the chart larger.')

const drawTitle = (canvas: Canvas, title: string | undefined, area: Rect): Part => {
  if (!title) return { marks: [], rest: area }
  const lines = clamp(Math.floor(area.height / (4 * TITLE_SCALE * canvas.line)), 1, 3)
  const label = canvas.setBold(TITLE_SCALE)(title, { width: area.width, lines, align: 'left' })
  if (label.height > area.height / 2) return { marks: [noRoomForTitle(canvas)], rest: area }
  return { marks: putTitle(canvas, label, area.x, area.y), rest: inset(area, { top: label.height + 0.5 * canvas.em }) }
}

const drawEmpty = (canvas: Canvas, text: string, area: Rect): Mark[] => {
  const label = canvas.set(text, { width: area.width, lines: Math.floor(area.height / canvas.line) })
  return [
    { kind: 'rect', ...area, fill: canvas.faded(0.04), stroke: undefined },
    ...canvas.put(label, [[area.x + (area.width - label.width) / 2, area.y + (area.height - label.height) / 2]]),
  ]
}

const drawChart = (state: State, given: GivenChart, { body, doubts }: Chart, { x, y, width, height }: Rect): Mark[] => {
  const box = { x: 0, y: 0, width, height }
  const canvas = canvasOf(state, styleOf(state, given), box)
  const { marks, rest } = drawTitle(canvas, given.title, box)
  const all = [
    ...marks,
    ...(body ? body(canvas, rest) : drawEmpty(canvas, given.emptyText ?? 'No data', rest)),
    ...doubts.map(({ kind, what, hint }) => note(state, kind, what, hint)),
  ]
  const alt = given.alt ?? given.title
  return group(all, translation(x, y)).map((mark) => (mark.kind === 'group' ? { ...mark, role: 'figure', alt } : mark))
}

const sizeOf = (state: State, given: GivenChart, chart: Chart): Size => {
  const from =
    given.x === undefined ? state : { ...state, cursor: { ...state.cursor, x: position(state, given.x, 'x') } }
  const width = isFitted(state, given)
    ? WIDTH.fitted
    : (pointsOr(state, given.width, 'x', undefined) ?? widthLeft(from))
  const own = chart.body && chart.height && chart.height * styleOf(state, given).size
  const usual = own ?? clamp(HEIGHT.share * width, HEIGHT.least, HEIGHT.greatest)
  return { width, height: pointsOr(state, given.height, 'y', Math.min(usual, tallest(state) || usual)) }
}

const isFitted = (state: State, { width }: GivenChart): boolean =>
  isMeasuring(state) && (width === undefined || isFraction(width))

/** The chart as a figure. It is laid out in the box that it gets, so its text is never scaled. */
export const chartStep = (given: GivenChart, chart: Chart): Step => {
  const step = figureStep(given, BLOCK_SPACE, (state) => ({
    ...sizeOf(state, given, chart),
    shrinks: isFitted(state, given) || (given.width ?? given.height) === undefined,
    draw: (box) => (isMeasuring(state) ? [] : drawChart(state, given, chart, box)),
  }))
  return (state) =>
    isFitted(state, given) ? draw(step(state), [], reach(state.region.left + WIDTH.least, 0)) : step(state)
}
