import { BLACK } from '../../core/color.js'
import { fillOp, isPainted, type Mark, type Painted } from '../../core/content-op.js'
import { group, hostedBy, withCells } from '../../core/marks.js'
import { fail } from '../../core/errors.js'
import { IDENTITY, multiply, rotation, transformRect, translation, type Size } from '../../core/geometry.js'
import { tagOf } from '../../core/tag.js'
import type { Figure } from './figure.js'

/** Content that was laid out once, to be drawn anywhere. */
export interface Stamp extends Size {
  readonly ops: readonly Painted[]
  /** Its links and warnings. */
  readonly others: readonly Mark[]
}

/** A stamp is in many places, so it has no anchors or headings of its own. */
export const stampOf = (marks: readonly Mark[], { width, height }: Size, clips: boolean): Stamp => {
  if (marks.some(({ kind }) => kind === 'footnote'))
    fail('layout', 'A stamp cannot have a footnote.', 'Put it beside the stamp.')
  const all = withCells(marks)
  const painted = all.filter(isPainted)
  const ops = clips
    ? group(painted, IDENTITY, [fillOp({ x: 0, y: 0, width, height }, BLACK)]).filter(isPainted)
    : painted
  return {
    width,
    height,
    ops,
    others: all.filter(({ kind }) => ['link', 'annotation', 'note', 'cell'].includes(kind)),
  }
}

/** The figure is the upright rectangle around the stamp once that is scaled, and turned against the clock. */
export const stampFigure = (stamp: Stamp, scale: number, degrees: number, shrinks: boolean): Figure => {
  const turned = multiply(rotation(-degrees), [scale, 0, 0, scale, 0, 0])
  const bounds = transformRect(turned, { x: 0, y: 0, width: stamp.width, height: stamp.height })
  return {
    width: bounds.width,
    height: bounds.height,
    shrinks,
    draw: ({ x, y, width }) => {
      const fit = bounds.width > 0 ? width / bounds.width : 1
      const matrix = multiply([fit, 0, 0, fit, x, y], multiply(translation(-bounds.x, -bounds.y), turned))
      const whole: Mark = { kind: 'group', matrix, clip: undefined, ops: stamp.ops, shared: true }
      return hostedBy(tagOf('Div', undefined), [whole, ...group(stamp.others, matrix)])
    },
  }
}
