import { BLACK } from '../../core/color.js'
import { fillOp, type Mark } from '../../core/content-op.js'
import { across, down, IDENTITY, type Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { group } from '../../core/marks.js'
import { note, type Frame, type State, type Step } from '../../core/state.js'
import { alignIn } from '../flow/blocks.js'
import { isMeasuring, makeRoom, widthLeft } from '../flow/regions.js'
import { adopt, CUTOFF, filling, lastFrame, regionOf, runIn, type Regions, type Trial } from '../flow/scratch.js'
import { IS_UNSEEN, sizeAt, tryOut } from '../flow/sizes.js'
import { heightOfNotes, roomForNotes } from '../inserts/footnotes.js'
import { FOOTNOTES } from '../inserts/state.js'
import { ANY_HEIGHT, NO_SIDES } from '../sizing/sizing.js'
import { BOX, drawPart, innerWidthOf, NO_FRAME, runBox, type Box } from './box.js'
import { reportBox, settleBox, type SizedBox } from './sized-box.js'

export const OVERFLOWS = ['visible', 'clip', 'ellipsis', 'shrink'] as const

export type Overflow = (typeof OVERFLOWS)[number]

type Run = (state: State, regions: Partial<Regions> & Pick<Regions, 'first'>) => Trial
/** What stands in the box, and the trial that it comes from. */
type Fit = (state: State, size: Size, run: Run) => readonly [Frame, Trial]

const withMarks = ({ extent }: Frame, marks: readonly Mark[], bottom: number): Frame => ({
  marks: append(emptyLog, marks),
  extent: {
    ...extent,
    bottom,
    flowBottom: bottom,
    overflow: 0,
    baseline: extent.baseline && Math.min(extent.baseline, bottom),
  },
})

const visible: Fit = (state, { width, height }, run) => {
  const trial = run(state, { first: regionOf(width, height), sized: true, parts: filling(height) })
  return [lastFrame(trial), trial]
}

const clip: Fit = (state, { width, height }, run) => {
  const trial = run(state, { first: regionOf(width, Infinity), parts: filling(height) })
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
  const loose = { ...state, style: { ...state.style, typography: { ...typography, orphans: 1, widows: 1 } } }
  const regions = { first: regionOf(width, height), nextHeight: height, sized: true }
  const trial = run(IS_UNSEEN.set(loose, true), regions)
  const [first] = trial.frames
  const cutoff = trial.frames.length > 1 ? lastBaseline(toArray(first.marks)) : undefined
  const again = IS_UNSEEN.get(state) ? trial : run(loose, { ...regions, parts: { [CUTOFF.name]: cutoff } })
  if (trial.frames.length === 1) return [lastFrame(again), again]
  const [cut] = again.frames
  const marks = toArray(cut.marks)
  if (!marks.some((mark) => mark.kind === 'text' && /(\u2026|\.\.\.)$/.test(mark.text)))
    marks.push(note(state, 'overflow', 'Content is cut where no line can end in an ellipsis.', 'Give it more height.'))
  return [withMarks(cut, marks, cut.extent.bottom), { ...trial, end: trial.start }]
}

/** Enough to find the scale to within a percent or so. */
const HALVINGS = 6

/** The content at the largest scale at which it fits. A smaller one also gives its lines more room. */
const shrink: Fit = (state, { width, height }, run) => {
  const at = (from: State, scale: number): Trial => run(from, { first: regionOf(width / scale, Infinity) })
  const heightOf = (trial: Trial): number => lastFrame(trial).extent.bottom
  // The size of the box is the same at any scale.
  const searching = IS_UNSEEN.get(state) ? undefined : IS_UNSEEN.set(state, true)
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

/** A box at the cursor whose content has this height. It moves to the next region whole. */
export const runFixedBox = (start: State, box: Box, height: number, overflow: Overflow, step: Step): State => {
  const [whole, rigid] = [height + down(box.padding), box.isRigid ? box : { ...box, isRigid: true }]
  const run: Run = (from, regions) =>
    runIn(from, { name: box.name ?? BOX, align: alignIn(start, box.align), ...regions }, step)
  const roomy = makeRoom(start, whole)
  const width = box.width ?? widthLeft(roomy) - across(box.margin ?? NO_SIDES)
  // Where only its size is wanted, nothing of it but its footnotes can matter.
  const tried =
    overflow === 'shrink' && IS_UNSEEN.get(roomy) ? tryOut(roomy, { name: BOX, width: Infinity }, step) : undefined
  if (tried && !tried.read.includes(FOOTNOTES.name))
    return drawPart(adopt(roomy, tried), rigid, NO_FRAME, { width, height: whole })
  const [frame, trial] = FITS[overflow](roomy, { width: innerWidthOf(width, box), height }, run)
  const state = makeRoom(adopt(roomy, trial), whole + roomForNotes(heightOfNotes(toArray(frame.marks))))
  return drawPart(state, rigid, frame, { width, height: whole })
}

export const isTallerThan = (state: State, box: Box, height: number, step: Step): boolean => {
  const width = innerWidthOf(box.width ?? widthLeft(state) - across(box.margin ?? NO_SIDES), box)
  return sizeAt(state, BOX, width, step).bottom > height + EPSILON
}

/** A box at the cursor, whose `overflow` says what content does that is taller than the box may be. */
export const runSizedBox = (state: State, given: SizedBox, overflow: Overflow, step: Step): State => {
  if (isMeasuring(state)) return reportBox(state, given, step)
  const box = settleBox(state, given, step)
  const { least, most, whole } = box.heights ?? ANY_HEIGHT
  if (least === most || (most < Infinity && isTallerThan(state, box, most, step)))
    return runFixedBox(state, box, most, overflow, step)
  return runBox(state, whole === undefined ? box : { ...box, parts: filling(whole) }, step)
}
