import type { Rect } from '../../core/geometry.js'
import type { State } from '../../core/state.js'
import type { Ops } from '../../kit.js'
import type { Element } from './elements.js'

/** Where one copy of a template stands before it is turned. Lengths are in points. */
export interface Frame {
  readonly x: number
  readonly y: number
  /** The template's own. */
  readonly unit: number
  readonly scale: number
  /** The edges between which flowing text wraps. */
  readonly left: number
  readonly right: number
}

/** An element with its value, as operations whose numbers are points. */
export type Drawer = (frame: Frame, state: State) => Ops

export const cornerOf = ({ x, y, unit, scale }: Frame, across: number, down: number): readonly [number, number] => [
  x + across * unit * scale,
  y + down * unit * scale,
]

export const boxOf = (frame: Frame, { x1, y1, x2, y2 }: Element): Rect => {
  const [x, y] = cornerOf(frame, Math.min(x1, x2), Math.min(y1, y2))
  const factor = frame.unit * frame.scale
  return { x, y, width: Math.abs(x2 - x1) * factor, height: Math.abs(y2 - y1) * factor }
}
