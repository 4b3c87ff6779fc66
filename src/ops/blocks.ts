import { gray } from '../core/color.js'
import type { Op } from '../core/doc.js'
import { sides } from '../core/geometry.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { surround, type SideAlign } from '../core/style.js'
import { closeLine } from '../layout/flow/blocks.js'
import { flowRule } from '../layout/flow/rule.js'
import { flowParagraph } from '../layout/inline/paragraph.js'
import { expandTabs } from '../layout/inline/tabs.js'
import { BOX_STYLE, boxStep, type BoxStyle } from './boxes.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { spansOf, textContent, type TextContent } from './read/content.js'
import { pointsOr, size } from './read/lengths.js'
import { PLAIN_STROKE } from './read/paint.js'
import { fields, integerIn } from './read/reader.js'
import { painted, STROKE, type StrokeOptions } from './read/shape-paint.js'
import { sideAlign, STYLE, themed, type TextStyle } from './read/style.js'

export interface PreformattedOptions extends BoxStyle, BlockOptions, TextStyle {
  /** The columns between tab stops; 4 by default. */
  readonly tabSize?: number
}

const preformattedOptions = fields({ tabSize: integerIn(1, 16), ...BOX_STYLE, ...BLOCK, ...STYLE })

/** As shares of the size of the text around. */
const CODE = { size: 0.85, padding: 0.6 }

/**
 * Text in a monospaced font on a light ground, with its spaces and line ends as they are. A line that is too long wraps.
 *
 * @example
 * preformatted('if (paid) {\n\tship()\n}')
 */
export const preformatted = (content: TextContent, options?: PreformattedOptions): Op =>
  operation('preformatted', () => {
    const [words, { tabSize = 4, ...own }] = [textContent(content), preformattedOptions(options)]
    return placedOrFlowing(own, (state) => {
      const { size } = state.style
      const plain = {
        font: 'Courier',
        size: CODE.size * size,
        kerning: false,
        features: { liga: 0 },
        hyphenation: false,
        indent: 0,
        direction: 'ltr',
      } as const
      const given = {
        fill: gray(0.96),
        padding: sides({ points: CODE.padding * size }),
        align: 'left' as const,
        ...themed(state, 'preformatted', own, plain),
      }
      return boxStep(
        () => given,
        (inner) => {
          const spans = expandTabs(spansOf(inner, words, surround(inner.style, { role: 'preformatted' })), tabSize)
          return flowParagraph(inner, { spans, align: undefined, spaceBefore: 0, spaceAfter: 0 })
        },
      )(state)
    })
  })

export interface RuleOptions extends StrokeOptions, BlockOptions {
  /** By default, up to the right edge. */
  readonly width?: Length
  readonly align?: SideAlign
}

const ruleOptions = fields({ width: size, align: sideAlign, ...STROKE, ...BLOCK })

/**
 * A horizontal line between blocks.
 *
 * @example
 * rule({ width: '30%', align: 'center', stroke: 'gray' })
 */
export const rule = (options?: RuleOptions): Op =>
  operation('rule', () => {
    const given = ruleOptions(options)
    return placedOrFlowing(given, (start) => {
      const state = closeLine(start)
      const space = BLOCK_SPACE * state.style.size
      return flowRule(state, {
        width: pointsOr(state, given.width, 'x', undefined),
        thickness: pointsOr(state, given.lineWidth, 'x', PLAIN_STROKE.width),
        paint: (segments) => painted(state, given, segments),
        align: given.align,
        ...spacing(state, given, space, space),
      })
    })
  })
