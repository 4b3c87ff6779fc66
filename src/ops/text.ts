import type { Op } from '../core/doc.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { surround, type Align, type SideAlign } from '../core/style.js'
import { drawLabel } from '../layout/inline/label.js'
import { continueParagraph } from '../layout/inline/open-paragraph.js'
import { flowHeading, flowParagraph } from '../layout/inline/paragraph.js'
import { flowVertical } from '../layout/inline/vertical.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { spansOf, textContent, type TextContent } from './read/content.js'
import { angle, PLACE, pointsOr, position, size } from './read/lengths.js'
import { anchorName, link, type LinkTo } from './read/link.js'
import { boolean, fields, integerIn, required, type Reader } from './read/reader.js'
import { align, restyle, sideAlign, STYLE, themed, type TextStyle } from './read/style.js'

export interface WriteOptions extends TextStyle {
  /** What the text leads to. */
  readonly link?: LinkTo
}

const WRITE = { ...STYLE, link }

export interface TextOptions extends WriteOptions {
  readonly x: Length
  /** The baseline. */
  readonly y: Length
  /** Which part of the text is at `x`. The default is its `'left'`, whatever its direction. */
  readonly align?: SideAlign
  /** Around that point, in degrees against the clock. */
  readonly rotate?: number
}

const textOptions = fields({ ...PLACE, align: sideAlign, rotate: angle, ...WRITE })

/**
 * Draws text with its baseline at a point. It does not wrap, and the cursor stays.
 *
 * @example
 * text('PAID', { x: 150, y: 40, size: 24, color: 'green' })
 */
export const text = (content: TextContent, options: TextOptions): Op =>
  operation('text', () => {
    const [words, given] = [textContent(content), textOptions(options)]
    const [x, y] = [required(given.x, 'x'), required(given.y, 'y')]
    return (state) => {
      const spans = spansOf(state, words, restyle(state, given), given.link)
      const { align = 'left', rotate = 0 } = given
      return drawLabel(state, { spans, x: position(state, x, 'x'), y: position(state, y, 'y'), align, rotate })
    }
  })

const writeOptions = fields(WRITE)

/**
 * Continues the current paragraph from the cursor, and wraps at the margins. A change of style between two
 * writes is no break between words.
 *
 * @example
 * seq(write('Questions? See '), write('our site', { link: 'https://example.com', underline: true }), write('.'))
 */
export const write = (content: TextContent, options?: WriteOptions): Op =>
  operation('write', () => {
    const [words, given] = [textContent(content), writeOptions(options)]
    return (state) => continueParagraph(state, spansOf(state, words, restyle(state, given), given.link))
  })

export interface ParagraphOptions extends WriteOptions, BlockOptions {
  readonly align?: Align
}

const PARAGRAPH = { align, ...BLOCK, ...WRITE }
const paragraphOptions = fields(PARAGRAPH)

/**
 * A block of wrapped text that flows across pages.
 *
 * @example
 * paragraph(['Total due: ', { text: '€ 1,250.00', bold: true }], { align: 'right' })
 */
export const paragraph = (content: TextContent, options?: ParagraphOptions): Op =>
  operation('paragraph', () => {
    const [words, own] = [textContent(content), paragraphOptions(options)]
    return placedOrFlowing(own, (state) => {
      const given = themed(state, 'paragraph', own)
      const style = restyle(state, given)
      const space = spacing(state, given, 0, BLOCK_SPACE * style.size)
      return flowParagraph(state, { spans: spansOf(state, words, style, given.link), align: given.align, ...space })
    })
  })

export interface HeadingOptions extends ParagraphOptions {
  /** From 1, the default, to 6. */
  readonly level?: number
  /** `false` keeps it out of the outline and the contents, and a string is its title there. */
  readonly outline?: boolean | string
  /** A name for links to it. */
  readonly anchor?: string
}

/** By level, as multiples of the size of the text around. */
const HEADING_SCALES = [1.8, 1.4, 1.17, 1, 1, 1]
/** As shares of the heading's size. */
const HEADING_SPACE = { before: 1, after: 0.4 }

const outline: Reader<boolean | string> = (value, name) => (typeof value === 'string' ? value : boolean(value, name))

const headingOptions = fields({ level: integerIn(1, HEADING_SCALES.length), outline, anchor: anchorName, ...PARAGRAPH })

/**
 * A bold, larger paragraph that enters the outline. It moves to the next page with what follows it.
 *
 * @example
 * heading('Terms of payment', { level: 2 })
 */
export const heading = (content: TextContent, options?: HeadingOptions): Op =>
  operation('heading', () => {
    const [words, { level = 1, outline = true, anchor, ...own }] = [textContent(content), headingOptions(options)]
    return placedOrFlowing(own, (state) => {
      const plain = {
        size: state.style.size * (HEADING_SCALES[level - 1] ?? 1),
        bold: true,
        lineHeight: 'auto',
        indent: 0,
        hangingIndent: 0,
      } as const
      const given = themed(state, `heading${level}`, own, plain)
      const style = surround(restyle(state, given), { role: 'heading' })
      const space = spacing(state, given, HEADING_SPACE.before * style.size, HEADING_SPACE.after * style.size)
      const spans = spansOf(state, words, style, given.link)
      return flowHeading(state, { spans, align: given.align, ...space, level, outline, anchor })
    })
  })

export interface VerticalTextOptions extends ParagraphOptions {
  /** By default, up to the right margin. */
  readonly width?: Length
  /** The length of its columns. By default, down to the bottom margin. */
  readonly height?: Length
}

const verticalOptions = fields({ width: size, height: size, ...PARAGRAPH })

/**
 * A block of columns that are read downwards, from right to left. Chinese, Japanese and Korean stand upright in
 * them, and other scripts lie on their side.
 *
 * @example
 * verticalText('Read downwards', { height: 40 })
 */
export const verticalText = (content: TextContent, options?: VerticalTextOptions): Op =>
  operation('verticalText', () => {
    const [words, given] = [textContent(content), verticalOptions(options)]
    return placedOrFlowing(given, (state) => {
      const style = restyle(state, given)
      return flowVertical(state, {
        spans: spansOf(state, words, style, given.link),
        width: pointsOr(state, given.width, 'x', undefined),
        height: pointsOr(state, given.height, 'y', undefined),
        align: given.align ?? 'start',
        ...spacing(state, given, 0, BLOCK_SPACE * style.size),
      })
    })
  })
