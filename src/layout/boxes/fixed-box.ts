import { BLACK } from '../../core/color.js'
import { fillOp, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { down, IDENTITY, type Size } from '../../core/geometry.js'
import { EPSILON, showPoints } from '../../core/length.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { group } from '../../core/marks.js'
import { note, type Frame, type State, type Step } from '../../core/state.js'
import { SHARE_ABOVE, type VerticalAlign } from '../../core/style.js'
import { alignIn, endBlock, startBlock } from '../flow/blocks.js'
import { isMeasuring, makeRoom, marksAt, widthLeft } from '../flow/regions.js'
import { adopt, CUTOFF, lastFrame, layOutIn, regionOf, type Regions, type Trial } from '../flow/scratch.js'
import { onTrial } from '../flow/trials.js'
import { heightOfNotes, roomForNotes } from '../inserts/footnotes.js'
import { BOX, drawPart, innerWidthOf, settleWidth, type Box } from './box.js'

export const OVERFLOWS = ['visible', 'clip', 'ellipsis', 'shrink'] as const

export interface FixedBox extends Box {
  readonly height: number
  readonly overflow: (typeof OVERFLOWS)[number]
  readonly verticalAlign: VerticalAlign
}

type Run = (state: State, regions: Partial<Regions> & Pick<Regions, 'first'>) => Trial
/** What stands in the box, and the trial that it comes from. */
type Fit = (state: State, size: Size, run: Run) => readonly [Frame, Trial]

const withMarks = ({ extent }: Frame, marks: readonly Mark[], bottom: number): Frame => ({
  marks: append(emptyLog, marks),
  extent: { ...extent, bottom },
})

const visible: Fit = (state, { width, height }, run) => {
  const trial = run(state, { first: regionOf(width, height), sized: true })
  return [lastFrame(trial), trial]
}

const clip: Fit = (state, { width, height }, run) => {
  const trial = run(state, { first: regionOf(width, Infinity) })
  const frame = lastFrame(trial)
  if (frame.extent.bottom <= height + EPSILON) return [frame, trial]
  const shown = toArray(frame.marks).flatMap((mark): Mark[] => {
    if (mark.kind !== 'link' && mark.kind !== 'annotation') return [mark]
    if (mark.y >= height) return []
    return [mark.kind === 'link' ? { ...mark, height: Math.min(mark.height, height - mark.y) } : mark]
  })
  // Only the bottom is cut: glyphs and borders may reach a little past the other edges.
  const window = fillOp(
    { x: -height, y: -height, width: Math.min(width, frame.extent.right) + 2 * height, height: 2 * height },
    BLACK,
  )
  return [withMarks(frame, group(shown, IDENTITY, [window]), height), trial]
}

const lastBaseline = (marks: readonly Mark[]): number | undefined => marks.findLast((mark) => mark.kind === 'text')?.y

/** The frames of its trial are those of all the content, uncut. */
export const ellipsis: Fit = (state, { width, height }, run) => {
  const { typography } = state.style
  const filling = { ...state, style: { ...state.style, typography: { ...typography, orphans: 1, widows: 1 } } }
  const regions = { first: regionOf(width, height), nextHeight: height, sized: true }
  const trial = run(filling, regions)
  const [first] = trial.frames
  if (trial.frames.length === 1) return [lastFrame(trial), trial]
  const again =
    onTrial(filling, 'search') &&
    run(filling, { ...regions, parts: { [CUTOFF.name]: lastBaseline(toArray(first.marks)) } })
  const [cut] = (again ?? trial).frames
  const marks = toArray(cut.marks)
  if (!marks.some((mark) => mark.kind === 'text' && /(\u2026|\.\.\.)$/.test(mark.text)))
    marks.push(note(state, 'overflow', 'Content is cut where no line can end in an ellipsis.', 'Give it more height.'))
  return [withMarks(cut, marks, cut.extent.bottom), { ...trial, end: state }]
}

/** Enough to find the scale to within a percent or so. */
const HALVINGS = 6

/** The content at the largest scale at which it fits. A smaller one also gives its lines more room. */
const shrink: Fit = (state, { width, height }, run) => {
  const at = (from: State, scale: number): Trial => run(from, { first: regionOf(width / scale, Infinity) })
  const heightOf = (trial: Trial): number => lastFrame(trial).extent.bottom
  const searching = onTrial(state, 'search')
  const whole = at(searching ?? state, 1)
  let [low, high] = [Math.min(1, height / heightOf(whole)), 1]
  for (let step = 0; searching && low < 1 && step < HALVINGS; step++) {
    const middle = Math.sqrt(low * high)
    if (heightOf(at(searching, middle)) * middle <= height) low = middle
    else high = middle
  }
  const trial = searching ? at(state, low) : whole
  const frame = lastFrame(trial)
  const scale = Math.min(low, height / heightOf(trial))
  if (scale > 1 - EPSILON) return [frame, trial]
  const scaled = withMarks(frame, group(toArray(frame.marks), [scale, 0, 0, scale, 0, 0]), scale * frame.extent.bottom)
  return [{ ...scaled, extent: { ...scaled.extent, right: scale * frame.extent.right } }, trial]
}

const FITS = { visible, clip, ellipsis, shrink }

/** A box of a given height. It moves to the next region whole. */
export const flowFixedBox = (start: State, box: FixedBox, step: Step): State => {
  const block = startBlock(start, box.spaceBefore)
  const height = box.height - down(box.padding)
  if (height < EPSILON)
    fail('layout', `A height of ${showPoints(box.height)} leaves no room inside the padding.`, 'Give a greater height.')
  const given = settleWidth(block, box, step)
  const run: Run = (from, regions) => layOutIn(from, { name: BOX, align: alignIn(block, box.align), ...regions }, step)
  const roomy = makeRoom(block, box.height)
  const width = given ?? widthLeft(roomy)
  const fit = isMeasuring(roomy) && given === undefined ? clip : FITS[box.overflow]
  const [frame, trial] = fit(roomy, { width: innerWidthOf(width, box), height }, run)
  const drop = SHARE_ABOVE[box.verticalAlign] * Math.max(0, height - frame.extent.bottom)
  const content = withMarks(frame, marksAt(frame, 0, drop), height)
  const notes = roomForNotes(heightOfNotes(toArray(content.marks)))
  const state = makeRoom(adopt(roomy, trial), box.height + notes)
  return endBlock(drawPart(state, box, content, width, box.height), box.spaceAfter)
}
