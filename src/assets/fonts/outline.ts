import type * as fontkit from 'fontkit'
import type { Segment } from '../../core/geometry.js'
import type { Outline } from '../../core/glyph-art.js'

/** A glyph's path, scaled, with its quadratic curves raised to cubic ones. */
export const outlineOf = ({ commands }: fontkit.Path, scale: number): Outline => {
  let [x, y] = [0, 0]
  return commands.map(({ command, args }): Segment => {
    if (command === 'closePath') return ['Z']
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = args.map((value) => value * scale)
    const [fromX, fromY] = [x, y]
    ;[x, y] = command === 'bezierCurveTo' ? [e, f] : command === 'quadraticCurveTo' ? [c, d] : [a, b]
    if (command === 'bezierCurveTo') return ['C', a, b, c, d, x, y]
    if (command !== 'quadraticCurveTo') return [command === 'moveTo' ? 'M' : 'L', x, y]
    return ['C', (fromX + 2 * a) / 3, (fromY + 2 * b) / 3, (x + 2 * a) / 3, (y + 2 * b) / 3, x, y]
  })
}
