import type { Mark } from '../../core/content-op.js'
import type { Segment } from '../../core/geometry.js'
import type { State } from '../../core/state.js'
import type { Block } from './blocks.js'
import { flowFigure } from './figure.js'
import { currentFrame, isMeasuring, widthLeft } from './regions.js'
import { endsInKeep } from './sizes.js'

/** A horizontal line between blocks. Lengths are in points. */
export interface Rule extends Block {
  /** By default, up to the right edge. */
  readonly width: number | undefined
  readonly thickness: number
  readonly paint: (segments: readonly Segment[]) => Mark[]
}

/** A rule that fills its line asks for no width of its own. */
const drawRule = (state: State, { width, thickness, paint, ...block }: Rule): State =>
  flowFigure(
    state,
    {
      width: width ?? (isMeasuring(state) ? 0 : widthLeft(state)),
      height: thickness,
      shrinks: width === undefined && !isMeasuring(state) && thickness > 0,
      draw: (box) => {
        const y = box.y + box.height / 2
        return thickness > 0
          ? paint([
              ['M', box.x, y],
              ['L', box.x + box.width, y],
            ])
          : []
      },
    },
    block,
  )

/** One below a heading moves on with that. */
export const flowRule = (state: State, rule: Rule): State => {
  const { keep } = state
  if (!keep || keep.open || !endsInKeep(currentFrame(state))) return drawRule(state, rule)
  const drawn = drawRule({ ...state, keep: { ...keep, open: true } }, rule)
  return { ...drawn, keep: drawn.keep && { ...drawn.keep, open: false } }
}
