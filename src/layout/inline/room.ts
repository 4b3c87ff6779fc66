import { toPoints, type Distance } from '../../core/length.js'
import type { Run } from '../../core/text.js'

/** The room for a text's lines, in points. */
export interface Measure {
  readonly width: number
  /** `false` breaks at line ends only. The width then only places tabs and indents. */
  readonly wraps?: boolean
  /** Whether the lines will be justified, so that their spaces may also shrink. */
  readonly justified?: boolean
  /** How much of the first line is taken already, from the left. */
  readonly taken?: number
  /** Whether the first line is not the first of its paragraph. */
  readonly continues?: boolean
  /** How many lines the text may still take, if not all that its style allows. */
  readonly maxLines?: number | false
}

export const UNBROKEN: Measure = { width: Infinity }

/** The room for one line. Its start is at the right if it runs from right to left. */
export interface Room {
  readonly rtl: boolean
  /** What it cannot use at its start, and at its end. */
  readonly indent: number
  readonly outdent: number
  /** How much of that other content has taken, so that no tab leads into it. */
  readonly taken: number
}

/** An indent leaves a line at least this share of its width. */
const LEAST_ROOM = 0.1

const pointsOf = (indent: Distance, width: number, most: number): number =>
  indent && Math.min(toPoints(indent, 1, width < Infinity ? width : 0), most)

export const endIndentOf = ({ style }: Run, width: number): number =>
  pointsOf(style.typography.endIndent, width, width / 2)

export const indentOf = ({ style: { typography } }: Run, width: number, startsParagraph: boolean): number =>
  pointsOf(
    startsParagraph ? typography.indent : typography.hangingIndent,
    width,
    width * (1 - LEAST_ROOM) - (typography.endIndent && width / 2),
  )

/** `run` is the first on the line. */
export const roomFor = (run: Run, width: number, startsParagraph: boolean, taken: number): Room => {
  const { rtl } = run.setting
  const indent = indentOf(run, width, startsParagraph)
  const end = endIndentOf(run, width)
  return rtl
    ? { rtl, indent, outdent: Math.max(taken, end), taken }
    : { rtl, indent: taken || indent, outdent: end, taken: 0 }
}
