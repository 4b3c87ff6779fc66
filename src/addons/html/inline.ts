import { cachedWeakly } from '../../core/cache.js'
import { widthOf } from '../../core/geometry.js'
import type { Style } from '../../core/style.js'
import { opSpan, widthsOf } from '../../kit.js'
import { textIn } from '../css/element.js'
import { fillOf, pointsOf } from './box-values.js'
import { outerWidthOf, unsized } from './boxes.js'
import type { Node } from './context.js'
import type { Late, Lines } from './lines.js'
import type { Look } from './looks.js'
import { checkBox } from './markers.js'
import type { Picture } from './pictures.js'
import { framingFor } from './sizing.js'

/** What inline elements pass on to those in them, though CSS does not call it inherited. */
export interface Run {
  readonly style: Style
  readonly rise: number
  readonly highlight: Style['typography']['highlight']
}

export const runIn = ({ text }: Look): Run => ({ style: text, rise: 0, highlight: false })

/** As shares of the size of the text around. */
const RISES = new Map(Object.entries({ super: 1 / 3, sub: -1 / 5 }))

const fillIn = cachedWeakly((look: Look) => fillOf(look) ?? false)

export const runOf = (look: Look, around: Run): Run => {
  const shift =
    pointsOf(look, 'vertical-align', look.text.size) ??
    (RISES.get(look.box.get('vertical-align') ?? '') ?? 0) * around.style.size
  const lowered = look.display === 'inline' ? (framingFor(look).shiftIn?.(0, undefined)[1] ?? 0) : 0
  const [rise, highlight] = [around.rise + shift - lowered, fillIn(look) || around.highlight]
  const { text } = look
  return {
    rise,
    highlight,
    style: rise === 0 && !highlight ? text : { ...text, typography: { ...text.typography, rise, highlight } },
  }
}

const INSET_ALIGNS = new Map(
  Object.entries({
    middle: 'middle',
    top: 'top',
    'text-top': 'top',
    bottom: 'bottom',
    'text-bottom': 'bottom',
  } as const),
)

const alignOf = ({ box }: Look): 'baseline' | 'middle' | 'top' | 'bottom' =>
  INSET_ALIGNS.get(box.get('vertical-align') ?? '') ?? 'baseline'

export const inlinePicture = ({ look, parent }: Node, picture: Picture, { style }: Run): Late => ({
  spans: (state) => {
    const size = picture.sizeIn(state)
    return [
      opSpan(state, { ...size, step: picture.draw(size, 'left'), verticalAlign: alignOf(look) }, style, undefined),
    ]
  },
  alone: (state) => picture.draw(picture.sizeIn(state), parent.align)(state),
})

/** An `inline-block`, with its last line on that of the text around. */
export const inlineBlock = (node: Node, { style }: Run): Late => {
  const block = node.job.blockOf({ ...node, look: unsized(node.look) })
  const { step } = block
  const plain: Style = { ...style, underline: false, typography: { ...style.typography, highlight: false, rise: 0 } }
  const align = alignOf(node.look)
  return {
    spans: (start) => {
      const state = { ...start, style: plain }
      const natural = (): number => Math.max(1, widthsOf(state, 'a line of text', step).greatest)
      const width = Math.min(outerWidthOf(node.look, state, block) ?? natural(), widthOf(state.region))
      return [
        opSpan(
          state,
          { step, width, height: undefined, verticalAlign: align === 'baseline' ? 'lastLine' : align },
          plain,
          undefined,
        ),
      ]
    },
  }
}

/** A field of a form, as what it holds. */
export const addField = ({ element, look, link }: Node, { style }: Run, lines: Lines): void => {
  const { name, attributes, children } = element
  const type = attributes.get('type')?.toLowerCase()
  const options = children.flatMap((child) => (child.name === 'optgroup' ? child.children : child))
  const chosen = options.find((option) => option.attributes.has('selected')) ?? options[0]
  if (type === 'checkbox' || type === 'radio')
    lines.addPiece(checkBox(style, type === 'radio', attributes.has('checked')))
  else if (name === 'select') lines.addText(chosen ? textIn(chosen) : '', look, style, link)
  else if (type !== 'password') lines.addText(attributes.get('value') ?? '', look, style, link)
}
