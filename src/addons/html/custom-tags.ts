import { callUser, within } from '../../core/errors.js'
import type { Style } from '../../core/style.js'
import { flowContent, scoped, spansOf, textContent } from '../../kit.js'
import { textIn } from '../css/element.js'
import { blockOf, type Block } from './blocks.js'
import { asOp, type Node } from './context.js'
import type { Late } from './lines.js'

const hasOp = (value: unknown): boolean => typeof value === 'function' || (Array.isArray(value) && value.some(hasOp))

/** What a function of the user's makes of an element: a block if that is an Op, and else text in its line. */
export const customTag = (node: Node, make: (tag: unknown) => unknown, style: Style): Block | Late | undefined =>
  within(
    () => `Line ${node.element.line}, <${node.element.name}>`,
    () => {
      const { job, element, look, link } = node
      const tag = {
        attributes: Object.fromEntries(element.attributes),
        text: textIn(element),
        // Most tags have no use for it, and it would ask for their images and give their warnings.
        get content() {
          return asOp(job, job.contentOf(node))
        },
      }
      const [result, name] = [callUser(() => make(tag)), `The result of tags.${element.name}`]
      if (result === undefined || result === null || result === false) return undefined
      if (hasOp(result)) {
        const { step } = flowContent(result, name)
        return blockOf((state) => scoped(step, state, { style: look.text }))
      }
      const text = textContent(result, name)
      return { spans: (state) => spansOf(state, text, style, link) }
    },
  )
