import { isColorFont } from '../../assets/fonts/match-face.js'
import { NO_BOUNDS } from '../../core/bounds.js'
import { BLACK } from '../../core/color.js'
import { fillOp, isPainted, OPAQUE, type GroupOp, type Mark, type Painted } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { IDENTITY } from '../../core/geometry.js'
import { append, toArray } from '../../core/log.js'
import { group } from '../../core/marks.js'
import { settle, type State, type Step } from '../../core/state.js'
import { fits, makeRoom } from './regions.js'

/** What of a group decides where it shows. */
export type Limit = Pick<GroupOp, 'clip' | 'layer'>

/** The ops with each shape and glyph filled, and nothing stroked. */
const filledIn = (ops: readonly Painted[]): Painted[] =>
  ops.map((op) => {
    if (op.kind === 'group') return { ...op, ops: filledIn(op.ops), shared: false }
    if (op.kind === 'text') return { ...op, color: BLACK, effects: { ...op.effects, filled: true, stroke: undefined } }
    return op.kind === 'image' || op.kind === 'imported' ? op : { ...op, fill: BLACK, stroke: undefined }
  })

export const maskBy =
  (by: 'alpha' | 'luminosity') =>
  (ops: readonly Painted[]): Limit => ({ clip: undefined, layer: { ...OPAQUE, mask: { by, ops } } })

/** PDF clips by glyphs or by one path, in which shapes that overlap could cancel out. Anything else takes a mask. */
export const clipBy = (ops: readonly Painted[]): Limit => {
  const texts = ops.filter((op) => op.kind === 'text').filter((op) => !op.syntheticBold && !isColorFont(op.font))
  const shapes = ops.filter((op) => op.kind === 'rect' || op.kind === 'path')
  if (ops.length === 0) return { clip: [fillOp(NO_BOUNDS, BLACK)] }
  if (texts.length === ops.length) return { clip: texts }
  const isOnePath = shapes.length === ops.length && (ops.length === 1 || ops.every(({ kind }) => kind === 'rect'))
  return isOnePath ? { clip: shapes } : maskBy('alpha')(filledIn(ops))
}

/** The state after a step in a region that does not end, and what it has drawn there. */
const drawnBy = (before: State, step: Step): readonly [State, Mark[]] => {
  const after = settle(step({ ...before, region: { ...before.region, bottom: Infinity }, keep: undefined }))
  if (after.regionNumber !== before.regionNumber)
    fail('layout', 'No page or column can start in a clip or a mask.', 'Put the break before it, or after it.')
  return [{ ...after, region: before.region }, toArray(after.marks, before.marks)]
}

type LimitOf = (ops: readonly Painted[]) => Limit

/** Both steps start at the cursor, which ends where the one that goes further down leaves it. */
const drawHere = (state: State, outline: Step, limitOf: LimitOf, content: Step): State => {
  const [outlined, outlines] = drawnBy(state, outline)
  const { marks, cursor, style } = state
  const [filled, drawn] = drawnBy({ ...outlined, marks, cursor, style }, content)
  const { clip, layer } = limitOf(outlines.filter(isPainted))
  return {
    ...filled,
    marks: append(marks, group([...drawn, ...outlines.filter((mark) => !isPainted(mark))], IDENTITY, clip, layer)),
    cursor: filled.cursor === cursor || outlined.cursor.y > filled.cursor.y ? outlined.cursor : filled.cursor,
    style,
    keep: state.keep?.open ? state.keep : undefined,
  }
}

/** What flows in it moves to the next region whole. */
export const drawClipped = (start: State, outline: Step, limitOf: LimitOf, content: Step): State => {
  const state = settle(start)
  const drawn = drawHere(state, outline, limitOf, content)
  const { y, floor = y, gap } = drawn.cursor
  const height = Math.max(floor, y - gap) - state.cursor.y
  return drawn.cursor === state.cursor || fits(state, height)
    ? drawn
    : drawHere(makeRoom(state, height), outline, limitOf, content)
}
