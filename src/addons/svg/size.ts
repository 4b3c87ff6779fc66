import type { Size } from '../../core/geometry.js'
import type { Element } from '../css/element.js'
import { parseDeclarations } from '../css/sheets.js'
import { length } from '../css/values.js'
import { viewBoxOf } from './viewport.js'

/** The size of an SVG in pixels: what its root says, and else that of its viewBox. */
export const sizeOf = (root: Element, em: number): Size | undefined => {
  const style = parseDeclarations(root.attributes.get('style') ?? '')
  const [width, height] = ['width', 'height'].map((name) =>
    [style.findLast(({ property }) => property === name)?.value, root.attributes.get(name)]
      .map((text) => length(text ?? '', { em, rem: em }, NaN))
      .find((value) => value !== undefined && value >= 0),
  )
  if (width !== undefined && height !== undefined) return { width, height }
  const view = viewBoxOf(root)
  if (!view || view.width * view.height === 0) return undefined
  const scale = width !== undefined ? width / view.width : height !== undefined ? height / view.height : 1
  return { width: scale * view.width, height: scale * view.height }
}
