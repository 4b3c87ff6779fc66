import { gray } from '../../core/color.js'
import { lineOp, type Footnote, type Mark, type Stroke } from '../../core/content-op.js'
import { moveMark } from '../../core/marks.js'

// A footnote is laid out with its reference, and travels as a mark. A region keeps room for the notes in it, and
// the page or column that they end up in draws them at its foot.

/** In points: the room above the first note, in which a short rule stands. */
const SEPARATOR = { height: 10, ruleAt: 6.5, ruleLength: 56 }
const RULE: Stroke = { color: gray(0.45), width: 0.4, dash: [], cap: 'butt', join: 'miter' }

export const roomForNotes = (height: number): number => height && height + SEPARATOR.height

export const heightOfNotes = (marks: readonly Mark[]): number =>
  marks.reduce((sum, mark) => (mark.kind === 'footnote' ? sum + mark.height : sum), 0)

const isFootnote = (mark: Mark): mark is Footnote => mark.kind === 'footnote'

/** `marks`, with their footnotes drawn after them, ending at `bottom`. */
export const drawFootnotes = (marks: readonly Mark[], left: number, width: number, bottom: number): readonly Mark[] => {
  if (!marks.some(isFootnote)) return marks
  const drawn: Mark[] = marks.filter((mark) => !isFootnote(mark))
  let y = bottom - heightOfNotes(marks)
  const ruleY = y - SEPARATOR.height + SEPARATOR.ruleAt
  drawn.push(lineOp(left, ruleY, left + Math.min(width, SEPARATOR.ruleLength), ruleY, RULE))
  if (drawn.some((mark) => mark.kind === 'text' && mark.y > ruleY && mark.y < bottom)) {
    const problem = {
      kind: 'overflow',
      what: 'Footnotes overprint the text.',
      hint: 'Shorten them, or spread them out.',
    } as const
    drawn.push({ kind: 'note', op: 'render', problem })
  }
  for (const { marks: own, height } of marks.filter(isFootnote)) {
    for (const mark of own) drawn.push(moveMark(mark, left, y))
    y += height
  }
  return drawn
}
