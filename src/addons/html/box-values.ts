import type { Ink } from '../../core/color.js'
import type { Stroke } from '../../core/content-op.js'
import type { Sides } from '../../core/geometry.js'
import { UNITS } from '../../core/length.js'
import { isMeasuring, type State } from '../../kit.js'
import { widthOf } from '../../core/geometry.js'
import type { Look } from './looks.js'
import { colorOf, lengthOf } from './text-properties.js'

/** What percentages are taken of. While a region is measured there is nothing, and they count as not given. */
export const roomOf = (state: State): number => (isMeasuring(state) ? NaN : widthOf(state.region))

/** In points, unless it is not given or is a keyword. */
export const pointsOf = ({ box, text, rootSize }: Look, property: string, whole = NaN): number | undefined =>
  lengthOf(box.get(property) ?? '', text.size, rootSize, whole)

export const sidesBy = <A>(make: (side: keyof Sides<A>) => A): Sides<A> => ({
  top: make('top'),
  right: make('right'),
  bottom: make('bottom'),
  left: make('left'),
})

export const insetsOf = (look: Look, kind: 'margin' | 'padding', whole: number): Sides<number> =>
  sidesBy((side) => Math.max(0, pointsOf(look, `${kind}-${side}`, whole) ?? 0))

const NAMED_WIDTHS = new Map(Object.entries({ thin: 1, medium: 3, thick: 5 }))

/** In widths of the line. */
const DASHES = new Map(Object.entries({ dashed: [3, 2], dotted: [1, 1] }))

const borderOf = (look: Look, side: string): Stroke | undefined => {
  const [style = '', size = 'medium', color = ''] = ['style', 'width', 'color'].map((part) =>
    look.box.get(`border-${side}-${part}`),
  )
  const width = pointsOf(look, `border-${side}-width`) ?? (NAMED_WIDTHS.get(size) ?? 0) * UNITS.px
  if (/^(|none|hidden)$/.test(style) || width <= 0) return undefined
  const dash = (DASHES.get(style) ?? []).map((share) => share * width)
  return { color: colorOf(color, look.text.color) ?? look.text.color, width, dash, cap: 'butt', join: 'miter' }
}

/** Sides that are alike are one object, which is how a box knows to draw them as one line. */
export const bordersOf = (look: Look): Sides<Stroke | undefined> => {
  const top = borderOf(look, 'top')
  return sidesBy((side) => {
    const own = borderOf(look, side)
    return JSON.stringify(own) === JSON.stringify(top) ? top : own
  })
}

export const fillOf = ({ box, text }: Look): Ink | undefined => {
  const fill = box.has('background-color') ? colorOf(box.get('background-color') ?? '', text.color) : undefined
  return fill && fill.alpha > 0 ? fill : undefined
}

/** A side's length between its least and its greatest. `natural` counts if none is given. */
export const extentOf = (look: Look, side: 'width' | 'height', whole: number, natural?: number): number | undefined => {
  const [own = natural, least = 0, most = Infinity] = ['', 'min-', 'max-'].map((limit) => {
    const points = pointsOf(look, limit + side, whole)
    return points !== undefined && points >= 0 ? points : undefined
  })
  return own === undefined ? undefined : Math.max(least, Math.min(most, own))
}

/** Where a block that is narrower than its room stands, if its margins or its parent say so. */
export const sideOf = ({ box }: Look, parent: Look): 'left' | 'center' | 'right' | undefined => {
  const [left, right] = [box.get('margin-left') === 'auto', box.get('margin-right') === 'auto']
  return left
    ? right
      ? 'center'
      : 'right'
    : right
      ? 'left'
      : parent.centers
        ? 'center'
        : parent.text.typography.direction === 'rtl'
          ? 'right'
          : undefined
}
