import { gray } from '../core/color.js'
import type { Op } from '../core/doc.js'
import { fail } from '../core/errors.js'
import type { Length } from '../core/length.js'
import { operation } from '../core/operation.js'
import { settle } from '../core/state.js'
import { flowColumns } from '../layout/boxes/columns.js'
import { flowParts } from '../layout/boxes/line-parts.js'
import type { Track } from '../layout/boxes/tracks.js'
import { isRightToLeft } from '../layout/flow/blocks.js'
import { breakRegion } from '../layout/flow/regions.js'
import { scoped } from './compose.js'
import { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './placement.js'
import { flowContent, wrappedContent, type FlowContent } from './read/content.js'
import { length, pointsOr, track, trackPoints } from './read/lengths.js'
import { borderSide, borderStroke, PLAIN_STROKE, type BorderStyle } from './read/paint.js'
import { arrayOf, boolean, fields, integerIn, noMore, oneOf, refuse, type Reader } from './read/reader.js'
import { restyle, STYLE, type TextStyle } from './read/style.js'

/** The options of blocks that stand side by side. */
export interface TrackOptions extends BlockOptions {
  /** How many columns of equal width there are. */
  readonly count?: number
  /** In place of `count`: lengths, or shares of what those leave, such as `'2fr'`. */
  readonly widths?: readonly (Length | `${number}fr`)[]
  /** Between the columns; 1.5 times the font size by default. */
  readonly gap?: Length
  /** `'rtl'` puts the first column at the right. By default that of the style. */
  readonly direction?: 'ltr' | 'rtl'
}

export const MOST_COLUMNS = 100

const widths: Reader<Track[]> = (value, name) => {
  const tracks = arrayOf((one, own) => track(one, own))(value, name)
  return tracks.length > 0 && tracks.length <= MOST_COLUMNS
    ? tracks
    : refuse(value, name, `1 to ${MOST_COLUMNS} widths`)
}

const TRACKS = { count: integerIn(1, MOST_COLUMNS), widths, gap: length, direction: oneOf(['ltr', 'rtl']), ...BLOCK }

/** As a share of the size. */
export const COLUMN_GAP = 1.5

export const tracksOf = <A>(
  { count, widths }: { readonly count?: number; readonly widths?: A[] },
  usual: number,
): (A | Track)[] => {
  if (widths && count !== undefined && count !== widths.length)
    fail('argument', `count is ${count}, but there are ${widths.length} widths.`, 'Give only the widths.')
  return widths ?? Array<Track>(count ?? usual).fill({ share: 1 })
}

export interface ColumnsOptions extends TrackOptions {
  /** A line between the columns: `true`, a width or a style. */
  readonly rule?: boolean | Length | BorderStyle
  /** Whether the columns of the last page end evenly, as they do by default. */
  readonly balance?: boolean
}

const columnsOptions = fields({ rule: borderSide, balance: boolean, ...TRACKS })

const RULE = { ...PLAIN_STROKE, color: gray(0.75), width: 0.5 }

/**
 * Lets any content flow down one column after another, and across pages. There are two by default.
 *
 * @example
 * columns({ count: 3, gap: 6, rule: true }, items.map((item) => paragraph(item)))
 */
export const columns = (options: ColumnsOptions, ...content: readonly FlowContent[]): Op =>
  operation('columns', () => {
    const [given, { step }] = [columnsOptions(options), wrappedContent(content)]
    const tracks = tracksOf(given, 2)
    return placedOrFlowing(given, (state) => {
      const rule = borderStroke(state, given.rule ?? false, RULE)
      const layout = {
        tracks: tracks.map((one) => trackPoints(state, one)),
        gap: pointsOr(state, given.gap, 'x', COLUMN_GAP * state.style.size),
        rtl: given.direction ? given.direction === 'rtl' : isRightToLeft(state),
        ...spacing(state, given, 0, BLOCK_SPACE * state.style.size),
      }
      return flowColumns(state, { ...layout, rule, balance: given.balance ?? true }, step)
    })
  })

/**
 * Goes on in the next column or, outside columns, on the next page.
 *
 * @example
 * columns({ count: 2 }, [paragraph('Left'), columnBreak(), paragraph('Right')])
 */
export const columnBreak: () => Op = (...more: unknown[]) =>
  operation('columnBreak', () => {
    noMore(more, 'Give none.')
    return (state) => breakRegion(settle(state), { height: 0, to: 'column' })
  })

export interface LineParts {
  readonly left?: FlowContent
  readonly center?: FlowContent
  readonly right?: FlowContent
}

const partFields = fields({ left: flowContent, center: flowContent, right: flowContent })
const styleFields = fields(STYLE)

/**
 * Parts at the left, in the centre and at the right of one line, as in a header. A part that is too long wraps.
 *
 * @example
 * setFooter(({ label }) => lineParts({ left: 'Annual report', right: label }, { size: 9 }))
 */
export const lineParts = (parts: LineParts, style?: TextStyle): Op =>
  operation('lineParts', () => {
    const [given, patch] = [partFields(parts, 'The parts'), styleFields(style)]
    return (start) =>
      scoped((state) => flowParts(state, given.left?.step, given.center?.step, given.right?.step), start, {
        style: restyle(start, patch),
      })
  })
