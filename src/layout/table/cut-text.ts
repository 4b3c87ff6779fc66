import type { Mark } from '../../core/content-op.js'
import { EPSILON } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import type { Frame } from '../../core/state.js'
import { fittingEnd } from '../inline/flow-lines.js'
import { withEllipsis } from '../inline/ellipsis.js'
import { textFrom, type ShapedText } from '../inline/inline.js'
import type { Line } from '../inline/line.js'

/** The lines that fit into `height`, one at least, ending in an ellipsis. Undefined if no text is left over. */
export const cutLines = (
  text: ShapedText,
  lines: readonly Line[],
  width: number,
  height: number,
): { readonly lines: readonly Line[]; readonly rest: string | undefined } | undefined => {
  const end = fittingEnd(lines, 0, height)
  const [last, next] = [lines[end - 1], lines[end]]
  if (!last || !next) return undefined
  const from = (start: number): string =>
    textFrom(text, start)
      .pieces.map(({ run, source }) => run.inset?.text ?? source)
      .join('')
      .trimStart()
  if (from(next.start) === '') return { lines: lines.slice(0, end), rest: undefined }
  const shortened = withEllipsis(last, width)
  return { lines: [...lines.slice(0, end - 1), shortened], rest: from(shortened.pieces.at(-1)?.start ?? last.start) }
}

/** With a space wherever a line starts. */
const textIn = (marks: readonly Mark[]): string => {
  let [text, baseline] = ['', NaN]
  for (const mark of marks) {
    if (mark.kind === 'group') text += ` ${textIn(mark.ops)}`
    if (mark.kind !== 'text') continue
    text += Math.abs(mark.y - baseline) < EPSILON ? mark.text : ` ${mark.text}`
    baseline = mark.y
  }
  return text
}

/** The text of `all` that does not show in the first frame once that is cut. */
export const restOfFrames = (cut: Frame, all: readonly Frame[]): string => {
  const [shown, whole] = [textIn(toArray(cut.marks)), all.map(({ marks }) => textIn(toArray(marks))).join('')]
  let same = 0
  while (same < shown.length && shown[same] === whole[same]) same++
  return whole.slice(same).trim()
}
