import { intersection, NO_BOUNDS, strokedBoundsOf } from '../../core/bounds.js'
import { isPainted, type Mark, type Painted } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import type { Op } from '../../core/doc.js'
import type { Matrix, Size } from '../../core/geometry.js'
import { UNITS } from '../../core/length.js'
import { operation } from '../../core/operation.js'
import { note } from '../../core/state.js'
import {
  BLOCK_SPACE,
  fields,
  FIGURE,
  figureStep,
  checkFit,
  cutToFit,
  FIT,
  fitIn,
  type FitOptions,
  sizeFor,
  string,
  type FigureOptions,
  type State,
} from '../../kit.js'
import { textIn } from '../css/element.js'
import { fontNames } from '../css/families.js'
import { svgDocumentOf, type SvgDocument } from './document.js'
import { drawSvg } from './draw.js'
import { sizeOf } from './size.js'

export interface SvgOptions extends FigureOptions, FitOptions {
  /** What it shows, for those who cannot see it. By default its `aria-label` or `<title>`. */
  readonly alt?: string
  /** The document's font families, by the names that the SVG has for them. */
  readonly fonts?: Readonly<Record<string, string>>
}

const svgOptions = fields({ ...FIT, alt: string, fonts: fontNames, ...FIGURE })

const altOf = ({ root }: SvgDocument): string | undefined => {
  const title = root.children.find(({ name }) => name === 'title')
  return root.attributes.get('aria-label') ?? (title && textIn(title).trim())
}

interface Picture {
  readonly ops: readonly Painted[]
  /** Its links and warnings. */
  readonly others: readonly Mark[]
}

/** Each document's last picture, with all that it depends on. */
const pictures = new WeakMap<SvgDocument, readonly [inputs: readonly unknown[], Picture]>()

const pictureOf = (document: SvgDocument, size: Size, state: State, aliases: ReadonlyMap<string, string>): Picture => {
  const { style, families, settings } = state
  const inputs = [
    size.width,
    size.height,
    style.font,
    style.size,
    style.color,
    style.lang,
    families,
    settings,
    JSON.stringify([...aliases]),
  ]
  const [known, last] = pictures.get(document) ?? []
  if (last && known?.every((input, at) => input === inputs[at])) return last
  const { marks } = drawSvg(document, size, state, aliases)
  const others = marks.flatMap((mark): Mark[] => {
    if (mark.kind !== 'link') return isPainted(mark) ? [] : [mark]
    const shown = intersection(mark, { ...size, x: 0, y: 0 })
    return shown ? [{ ...mark, ...shown }] : []
  })
  const picture = { ops: marks.filter(isPainted), others }
  pictures.set(document, [inputs, picture])
  return picture
}

/** In pixels. An SVG that states no size reaches as far as what it draws. */
const naturalSizeOf = (document: SvgDocument, state: State, aliases: ReadonlyMap<string, string>): Size => {
  const stated = sizeOf(document.root, state.style.size / UNITS.px)
  if (stated) return stated
  const { x, y, width, height } =
    strokedBoundsOf(drawSvg(document, undefined, state, aliases).marks.filter(isPainted)) ?? NO_BOUNDS
  return { width: Math.max(0, x + width), height: Math.max(0, y + height) }
}

/**
 * An SVG as vectors, at a point or in the flow. With no size given it has its own, or less if that does not fit.
 *
 * @example
 * svg('<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="5" fill="currentColor"/></svg>', { width: 8 })
 */
export const svg = (source: string | Uint8Array, options?: SvgOptions): Op =>
  operation('svg', () => {
    const [document, given] = [svgDocumentOf(source), svgOptions(options)]
    checkFit(given)
    const [aliases, alt] = [given.fonts ?? new Map<string, string>(), given.alt ?? altOf(document)]
    return figureStep(given, BLOCK_SPACE, (state) => {
      const natural = naturalSizeOf(document, state, aliases)
      if (natural.width * natural.height === 0) {
        const empty = note(
          state,
          'unused',
          'The SVG has no area, and draws nothing.',
          'Give it a width and a height above 0.',
        )
        return { width: 0, height: 0, shrinks: false, draw: () => [empty] }
      }
      const figure = sizeFor(state, given, { width: natural.width * UNITS.px, height: natural.height * UNITS.px })
      const { ops, others } = pictureOf(document, natural, state, aliases)
      return {
        ...figure,
        draw: (box) => {
          const { x, y, width, height } = fitIn(box, natural, given)
          const matrix: Matrix = [width / natural.width, 0, 0, height / natural.height, x, y]
          return cutToFit(
            [
              { kind: 'group', matrix, clip: undefined, ops, shared: true, role: 'figure', alt },
              ...group(others, matrix),
            ],
            box,
            given,
          )
        },
      }
    })
  })
