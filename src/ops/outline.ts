import { NO_BOUNDS, pathBounds } from '../core/bounds.js'
import { translation, type Segment } from '../core/geometry.js'
import { transformSegments } from '../core/shapes.js'
import type { State, Step } from '../core/state.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import type { Fields } from './read/reader.js'
import { PAINT, painted, type PaintOptions } from './read/shape-paint.js'

export interface OutlineOptions extends PaintOptions, FigureOptions {}

export const OUTLINE = { ...PAINT, ...FIGURE }

/** An outline has its origin at `x` and `y`. Without them it flows, as a block of its bounds. */
export const outlineStep = (given: Fields<typeof OUTLINE>, outline: (state: State) => readonly Segment[]): Step =>
  figureStep(given, 0, (state) => {
    const segments = outline(state)
    const { x, y, width, height } = pathBounds(segments) ?? NO_BOUNDS
    return {
      width,
      height,
      shrinks: false,
      origin: [-x, -y],
      draw: (box) => painted(state, given, transformSegments(translation(box.x - x, box.y - y), segments)),
    }
  })
