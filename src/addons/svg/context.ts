import { union } from '../../core/bounds.js'
import type { Budget } from '../../core/budget.js'
import { isPainted, type GroupOp, type Layer, type Mark } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import { show } from '../../core/errors.js'
import { IDENTITY, multiply, transformRect, type Matrix, type Rect, type Size } from '../../core/geometry.js'
import type { State } from '../../kit.js'
import type { Element } from '../css/element.js'
import { length } from '../css/values.js'
import type { SvgDocument } from './document.js'
import { DEEPEST, PRICES, tooDeep } from './limits.js'
import { computeStyle, type SvgStyle } from './style.js'

/** What an element comes to, in the coordinates around it. */
export interface Drawn {
  readonly marks: readonly Mark[]
  /** SVG's bounding box: of the geometry, whether that is painted or not. */
  readonly bounds: Rect | undefined
}

export const NOTHING: Drawn = { marks: [], bounds: undefined }

/** What stays the same for all of one drawing, with the images in it. */
export interface Job {
  readonly state: State
  /** The document's families, by the names that the SVG has for them. */
  readonly fonts: ReadonlyMap<string, string>
  /** Gives one warning for each `kind`. */
  readonly warn: (kind: string, what: string, hint: string) => void
  /** Counts elements against the limit. */
  readonly spend: (elements: number) => void
  readonly budget: Budget
  /** These are given here, since what they draw calls them in turn. */
  readonly draw: (element: Element, around: Context) => Drawn
  readonly drawDocument: (document: SvgDocument, size: Size | undefined, around: Context) => Drawn
}

export interface Context {
  readonly job: Job
  readonly document: SvgDocument
  /** The style of an element where it stands, and not where it is used. */
  readonly styleInPlace: (element: Element) => SvgStyle
  readonly style: SvgStyle
  /** Of the `use` or the marked shape whose paint `context-fill` means. */
  readonly user: Context | undefined
  readonly viewport: Size
  /** How many of the root's pixels a unit is. */
  readonly zoom: number
  /** In a clip only geometry counts, and in a mask only lightness. */
  readonly purpose: 'paint' | 'clip' | 'luminance'
  /** The elements that were referred to on the way here. */
  readonly trail: readonly Element[]
  readonly depth: number
}

export const unsupported = ({ job }: Pick<Context, 'job'>, what: string): void =>
  job.warn(what, `${what} in an SVG is not supported, and is left out.`, 'Remove it, or draw that part as an image.')

export const ignored = ({ job }: Pick<Context, 'job'>, { name, line }: Element, what: string): void =>
  job.warn(
    `${name} ${what.replace(/:.*/s, '')}`,
    `In the SVG's <${name}> at line ${line}, ${what} is not valid or not supported, and is ignored.`,
    'Write it another way.',
  )

export const styleOf = (context: Pick<Context, 'job' | 'document'>, element: Element, parent: SvgStyle): SvgStyle =>
  computeStyle(element, context.document.cascade(element).declarations(), parent, (what) =>
    ignored(context, element, what),
  )

export const deeper = (context: Context, element: Element, style: SvgStyle): Context => {
  context.job.spend(1)
  context.job.budget.spend(PRICES.drawn)
  return context.depth >= 2 * DEEPEST ? tooDeep(element.line) : { ...context, style, depth: context.depth + 1 }
}

/** The element that a URL names, if it is in this document, is of a kind that is wanted, and makes no loop. */
export const referred = (context: Context, url: string, kinds?: readonly string[]): Element | undefined => {
  const target = context.document.find(url)
  if (url.trim() === '') return undefined
  const [problem, hint = 'Correct it.'] = !url.trim().startsWith('#')
    ? ['which is outside it and is never read', 'Put it into the SVG.']
    : !target || (kinds && !kinds.includes(target.name))
      ? ['which is missing or of the wrong kind']
      : context.trail.includes(target)
        ? ['from within itself']
        : []
  if (problem) context.job.warn(problem, `The SVG refers to ${show(url)}, ${problem}.`, hint)
  return problem ? undefined : target
}

/** The context for the children of a marker, pattern, clip or mask, which inherit from where that stands. */
export const inside = (context: Context, element: Element, change: Partial<Context>): Context => ({
  ...deeper(context, element, context.styleInPlace(element)),
  trail: [...context.trail, element],
  ...change,
})

export const together = (parts: readonly Drawn[]): Drawn => ({
  marks: parts.flatMap(({ marks }) => marks),
  bounds: parts.reduce<Rect | undefined>((all, { bounds }) => union(all, bounds), undefined),
})

export const drawChildren = (element: Element, context: Context): Drawn =>
  together(element.children.map((child) => context.job.draw(child, context)))

/** As one group, unless that would change nothing. A plain group in a group becomes one with it. */
export const grouped = (drawn: Drawn, matrix: Matrix, clip?: GroupOp['clip'], layer?: Layer): Drawn => {
  const bounds = drawn.bounds && transformRect(matrix, drawn.bounds)
  const [first] = drawn.marks
  const isPlain = !clip && !layer
  if (!drawn.marks.some(isPainted) || (isPlain && matrix.every((value, at) => value === IDENTITY[at])))
    return {
      marks: group(
        drawn.marks.filter((mark) => !isPainted(mark)),
        matrix,
      ).concat(drawn.marks.filter(isPainted)),
      bounds,
    }
  if (isPlain && first?.kind === 'group' && drawn.marks.length === 1)
    return { marks: [{ ...first, matrix: multiply(matrix, first.matrix) }], bounds }
  return { marks: group(drawn.marks, matrix, clip, layer), bounds }
}

export const zoomed = (context: Context, [a, b, c, d]: Matrix): Context => ({
  ...context,
  zoom: context.zoom * Math.sqrt(Math.abs(a * d - b * c)),
})

export type Axis = 'width' | 'height' | 'diagonal'

/** What a percentage is taken of (SVG 2, 8.9). */
export const wholeOf = ({ width, height }: Size, axis: Axis): number =>
  axis === 'width' ? width : axis === 'height' ? height : Math.hypot(width, height) / Math.SQRT2

export const lengthIn = ({ style, viewport }: Context, text: string, axis: Axis): number | undefined =>
  length(text, { em: style['font-size'], rem: style.rem }, wholeOf(viewport, axis))

/** The length that an attribute gives, if it is there and valid. */
export const lengthOf = (context: Context, element: Element, name: string, axis: Axis): number | undefined => {
  const text = element.attributes.get(name)?.trim()
  const value = text && text !== 'auto' ? lengthIn(context, text, axis) : null
  if (value === undefined) ignored(context, element, `${name}: ${show(text)}`)
  return value ?? undefined
}

/** The rectangle that `x`, `y`, `width` and `height` give. */
export const rectOf = (context: Context, element: Element, usual: Rect): Rect => ({
  x: lengthOf(context, element, 'x', 'width') ?? usual.x,
  y: lengthOf(context, element, 'y', 'height') ?? usual.y,
  width: lengthOf(context, element, 'width', 'width') ?? usual.width,
  height: lengthOf(context, element, 'height', 'height') ?? usual.height,
})

export const hasArea = (rect: Size | undefined): boolean => rect !== undefined && rect.width > 0 && rect.height > 0

/** The context of lengths that are shares of a bounding box, and what takes them to that box. */
export const inUnitBox = (context: Context): Context => ({ ...context, viewport: { width: 1, height: 1 } })

export const toBox = ({ x, y, width, height }: Rect): Matrix => [width, 0, 0, height, x, y]
