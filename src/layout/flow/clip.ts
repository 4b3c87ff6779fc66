import { isColorFont } from '../../assets/fonts/families.js'
import { NO_BOUNDS } from '../../core/bounds.js'
import { BLACK } from '../../core/color.js'
import { fillOp, group, isPainted, OPAQUE, type GroupOp, type Mark, type Painted } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { IDENTITY } from '../../core/geometry.js'
import { append, toArray } from '../../core/log.js'
import type { State, Step } from '../../core/state.js'
import { settle } from './open-paragraph.js'

/** What of a group decides where it shows. */
export type Limit = Pick<GroupOp, 'clip' | 'layer'>

/** The ops with each shape and glyph filled, and nothing stroked. */
const filledIn = (ops: readonly Painted[]): Painted[] =>
  ops.map((op) => {
    if (op.kind === 'group') return { ...op, ops: filledIn(op.ops), shared: false }
    if (op.kind === 'text') return { ...op, color: BLACK, effects: { ...op.effects, filled: true, stroke: undefined } }
    return op.kind === 'image' ? op : { ...op, fill: BLACK, stroke: undefined }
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

/** The state after a step that must stay in the current region, and what it has drawn there. */
const drawnBy = (before: State, step: Step): readonly [State, Mark[]] => {
  const after = settle(step({ ...before, keep: undefined }))
  if (after.regionNumber !== before.regionNumber)
    fail(
      'layout',
      'A clip or mask and what it shows must stay on one page.',
      'Put them in keepTogether, or place both with x and y.',
    )
  return [after, toArray(after.marks, before.marks)]
}

/** Both steps start at the cursor, which ends where the one that goes further down leaves it. */
export const drawClipped = (
  start: State,
  outline: Step,
  limitOf: (ops: readonly Painted[]) => Limit,
  content: Step,
): State => {
  const state = settle(start)
  const [outlined, outlines] = drawnBy(state, outline)
  const { marks, cursor, style } = state
  const [filled, drawn] = drawnBy({ ...outlined, marks, cursor, style }, content)
  const { clip, layer } = limitOf(outlines.filter(isPainted))
  return {
    ...filled,
    marks: append(marks, group([...drawn, ...outlines.filter((mark) => !isPainted(mark))], IDENTITY, clip, layer)),
    cursor: filled.cursor === cursor || outlined.cursor.y > filled.cursor.y ? outlined.cursor : filled.cursor,
    style,
    keep: undefined,
  }
}
