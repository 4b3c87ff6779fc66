import { across } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import type { State, Step } from '../../core/state.js'
import {
  flowBox,
  flowFloat,
  isMeasuring,
  NO_SIDES,
  sizeAt,
  stepOf,
  table,
  tallest,
  widthsOf,
  type Row,
} from '../../kit.js'
import { blockOf, EMPTY, type Block } from './blocks.js'
import { insetsOf, roomOf } from './box-values.js'
import { outerWidthOf, unsized } from './boxes.js'
import { asOp, type Job, type Node } from './context.js'
import { indented } from './indents.js'
import type { Look } from './looks.js'
import { pictureOf } from './pictures.js'

type Side = 'left' | 'right'

export const floatSideOf = ({ box }: Look): Side | undefined =>
  (['left', 'right'] as const).find((side) => side === box.get('float'))

/** With its margins. */
interface Sized {
  readonly side: Side
  readonly width: number
  readonly step: Step
}

export type Float = (state: State) => Sized

const NAME = 'a float'

export const floatOf = (node: Node, side: Side, isPicture: boolean): Float => {
  const { job, look } = node
  const picture = isPicture ? pictureOf(node) : undefined
  const block = picture ? EMPTY : job.blockOf({ ...node, look: unsized(look) })
  return (state) => {
    const [size, margins] = [picture?.sizeIn(state), insetsOf(look, 'margin', roomOf(state))]
    const step = picture && size ? indented(look, () => margins, picture.draw(size, 'left')) : block.step
    const own = size?.width ?? outerWidthOf(look, state, block)
    const width = own === undefined ? widthsOf(state, NAME, step).greatest : own + across(margins)
    return { side, step, width: Math.min(Math.max(1, width), roomOf(state) || Infinity) }
  }
}

/** As many in each row as fit there. */
const rowsOf = (job: Job, floats: readonly Sized[], room: number): Row[] => {
  const rows: Sized[][] = []
  let left = 0
  for (const float of floats) {
    if (float.width > left + EPSILON || (rows.at(-1)?.length ?? 0) >= MOST_IN_ROW) left = room
    if (left === room) rows.push([])
    rows.at(-1)?.push(float)
    left -= float.width
  }
  return rows.map((row) => {
    const spare = row.reduce((rest, { width }) => rest - width, room)
    const gap = spare > 1 ? [{ width: spare, step: EMPTY.step }] : []
    const all = [
      ...row.filter(({ side }) => side === 'left'),
      ...gap,
      ...row.filter(({ side }) => side === 'right').reverse(),
    ]
    return {
      cells: all.map(({ step }) => asOp(job, blockOf(step))),
      widths: all.map(({ width }) => `${(100 * width) / room}%` as const),
      keepTogether: false,
    }
  })
}

const MOST_IN_ROW = 100

/**
 * Floats that follow each other. Text flows around one at each side. More than that, or one that no page can hold, are
 * columns in disguise, and become the rows of a table.
 */
export const floatsBlock = ({ job, look }: Node, floats: readonly Float[]): Block => ({
  ...EMPTY,
  step: (state) => {
    const all = floats.map((float) => float(state))
    const isTall = ({ width, step }: Sized): boolean => sizeAt(state, NAME, width, step).bottom > tallest(state)
    if (isMeasuring(state) || (new Set(all.map(({ side }) => side)).size === all.length && !all.some(isTall)))
      return all.reduce((before, { side, width, step }) => flowFloat(before, { side, width, gap: 0 }, step), state)
    // A table in a table in a table would be slow, and one float needs none.
    const [only] = all
    if (only && all.length === 1 && look.nesting > 0)
      return flowBox(
        state,
        {
          width: only.width,
          share: Number(only.side === 'right'),
          padding: NO_SIDES,
          mayOverflow: true,
          spaceBefore: 0,
          spaceAfter: 0,
        },
        only.step,
      )
    const plain = { headerRows: 0, border: 'none', padding: 0, stripes: {}, direction: 'ltr', spaceAfter: 0 } as const
    return stepOf(table(rowsOf(job, all, roomOf(state)), plain))(state)
  },
})
