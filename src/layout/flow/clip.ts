import { isColorFont } from '../../assets/fonts/families.js'
import { BLACK } from '../../core/color.js'
import { fillOp, group, isPainted, type GroupOp, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { IDENTITY } from '../../core/geometry.js'
import { append, toArray } from '../../core/log.js'
import { note, type State, type Step } from '../../core/state.js'
import { settle } from './open-paragraph.js'

/** The state after a step that must stay in the current region, and what it has drawn there. */
const drawnBy = (before: State, step: Step): readonly [State, Mark[]] => {
  const after = settle(step({ ...before, keep: undefined }))
  if (after.regionNumber !== before.regionNumber)
    fail(
      'layout',
      'A clip and what it clips must stay on one page.',
      'Start a page before it, or place both with x and y.',
    )
  return [after, toArray(after.marks, before.marks)]
}

const NOWHERE = fillOp({ x: 0, y: 0, width: 0, height: 0 }, BLACK)

const clipOf = (marks: readonly Mark[]): GroupOp['clip'] => {
  const texts = marks.filter((mark) => mark.kind === 'text')
  const shapes = marks.filter((mark) => mark.kind === 'path' || mark.kind === 'rect')
  const unfit =
    marks.some(({ kind }) => kind === 'image' || kind === 'group') || texts.some(({ font }) => isColorFont(font))
  if (unfit || (texts.length > 0 && shapes.length > 0))
    fail(
      'argument',
      'The outline must draw either plain text or shapes, and nothing else.',
      'Leave out images, colour glyphs, and text that is decorated, rotated or vertical.',
    )
  return texts.length > 0 ? texts : shapes.length > 0 ? shapes : [NOWHERE]
}

const notesOnClip = (state: State, marks: readonly Mark[]): Mark[] =>
  marks.some((mark) => mark.kind === 'text' && mark.syntheticBold)
    ? [note(state, 'unsupported', 'An imitated bold cannot clip, so the regular weight does.', 'Add a bold face.')]
    : []

/** Both steps start at the cursor, which ends where the one that goes further down leaves it. */
export const drawClipped = (start: State, outline: Step, content: Step): State => {
  const state = settle(start)
  const [outlined, outlines] = drawnBy(state, outline)
  const { marks, cursor, style } = state
  const [filled, drawn] = drawnBy({ ...outlined, marks, cursor, style }, content)
  const unpainted = outlines.filter((mark) => !isPainted(mark))
  return {
    ...filled,
    marks: append(marks, group([...drawn, ...unpainted, ...notesOnClip(state, outlines)], IDENTITY, clipOf(outlines))),
    cursor: filled.cursor === cursor || outlined.cursor.y > filled.cursor.y ? outlined.cursor : filled.cursor,
    style,
    keep: undefined,
  }
}
