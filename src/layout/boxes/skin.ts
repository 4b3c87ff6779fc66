import { isPattern } from '../../core/brush.js'
import { BLACK } from '../../core/color.js'
import { WAITS_FOR, type Brush, type LateDrawing, type Mark, type Pending, type Stroke } from '../../core/content-op.js'
import { IDENTITY, outset, type Position, type Rect, type Sides, type Size } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { group } from '../../core/marks.js'
import type { Corners } from '../../core/shapes.js'
import { wrapAround } from '../flow/pending.js'
import { drawBox, outlineOp, SQUARE, type Borders } from './borders.js'
import { drawShadow, type Shadow } from './shadow.js'

/** All that a box shows beside its content. */
export interface Skin<Round = Corners | ((size: Size) => Corners)> {
  readonly fill?: ((rect: Rect) => Brush) | undefined
  /** It is cut to the box. */
  readonly picture?: ((rect: Rect) => Mark[]) | undefined
  readonly borders?: Borders | undefined
  readonly corners?: Round | undefined
  readonly shadow?: Shadow | undefined
  /** Whether the content is cut to the box. */
  readonly clips?: boolean | undefined
  /** The sides at which it reaches the edge of the paper. */
  readonly bleed?: Sides<boolean> | undefined
  /** Whether it has no border and no round corners where it splits. */
  readonly isOpen?: boolean | undefined
}

/** The edges of a part at which its box goes on. */
export interface Cuts {
  readonly top: boolean
  readonly bottom: boolean
}

export const UNCUT: Cuts = { top: false, bottom: false }

export const shows = ({ fill, picture, borders, shadow }: Skin): boolean =>
  Boolean(fill ?? picture ?? shadow ?? borders?.top ?? borders?.right ?? borders?.bottom ?? borders?.left)

/** The skin with no border and no round corner at these sides. */
const without = (skin: Skin<Corners>, gone: Partial<Sides<boolean>>): Skin<Corners> => {
  const { borders, corners } = skin
  const corner = (at: 0 | 1 | 2 | 3, isGone: boolean): Position => (isGone || !corners ? SQUARE[at] : corners[at])
  const { top = false, right = false, bottom = false, left = false } = gone
  const side = (name: keyof Borders): Stroke | undefined => (gone[name] ? undefined : borders?.[name])
  return {
    ...skin,
    borders: { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') },
    corners: corners && [
      corner(0, top || left),
      corner(1, top || right),
      corner(2, bottom || right),
      corner(3, bottom || left),
    ],
  }
}

export const cutTo = (rect: Rect, corners: Corners | undefined, marks: readonly Mark[]): Mark[] =>
  wrapAround(marks, (some) =>
    some.length === 0
      ? []
      : group(some, IDENTITY, [outlineOp(rect, corners ?? SQUARE, { fill: BLACK, stroke: undefined })]),
  )

/** With `hasBorder` the border is drawn too. */
const paint = ({ fill, picture, borders, corners, shadow }: Skin<Corners>, rect: Rect, hasBorder: boolean): Mark[] => {
  const brush = fill?.(rect)
  const isOpaque = brush !== undefined && !isPattern(brush) && brush.alpha === 1
  const marks = shadow ? drawShadow(rect, corners ?? SQUARE, shadow, !isOpaque) : []
  drawBox(rect, brush, hasBorder && !picture ? borders : undefined, marks, corners)
  if (!picture) return marks
  marks.push(...cutTo(rect, corners, picture(rect)))
  if (hasBorder) drawBox(rect, undefined, borders, marks, corners)
  return marks
}

/** How far the paper reaches is known only when the box has come to its page. */
const bleeding = (skin: Skin<Corners>, bleed: Sides<boolean>, rect: Rect): Pending => {
  const draw: LateDrawing['draw'] = (_, paper) => {
    const beyond = {
      top: -paper.y,
      right: paper.x + paper.width - rect.width,
      bottom: paper.y + paper.height - rect.height,
      left: -paper.x,
    }
    const by = (side: keyof typeof bleed): number => (bleed[side] ? Math.max(0, beyond[side]) : 0)
    const whole = outset(
      { ...rect, x: 0, y: 0 },
      { top: by('top'), right: by('right'), bottom: by('bottom'), left: by('left') },
    )
    return paint(without(skin, bleed), whole, true)
  }
  return {
    kind: 'pending',
    x: rect.x,
    y: rect.y,
    what: { kind: 'drawing', waitsFor: WAITS_FOR.paper, layer: 'here', draw },
  }
}

/** The content of a box, or of a part of one, in its skin. */
export const dress = (given: Skin, rect: Rect, cuts: Cuts, content: readonly Mark[]): Mark[] => {
  const whole = { ...given, corners: typeof given.corners === 'function' ? given.corners(rect) : given.corners }
  const skin = whole.isOpen && (cuts.top || cuts.bottom) ? without(whole, cuts) : whole
  const { bleed, clips, corners, borders } = skin
  const under =
    rect.height < EPSILON && cuts.top ? [] : bleed ? [bleeding(skin, bleed, rect)] : paint(skin, rect, !clips)
  if (!clips) return under.concat(content)
  // Content that reaches the edge would cover half of the border.
  const marks = under.concat(cutTo(rect, corners, content))
  if (!bleed) drawBox(rect, undefined, borders, marks, corners)
  return marks
}
