import { cachedWeakly } from '../../core/cache.js'
import { IDENTITY, multiply, rotation, scaling, translation, type Matrix } from '../../core/geometry.js'
import { transformSegments } from '../../core/shapes.js'
import type { Element } from '../css/element.js'
import { length } from '../css/values.js'
import { lengthOf, referred, type Context } from './context.js'
import { outlineOf, readPath, SHAPES } from './geometry.js'
import { parseTransform } from './syntax.js'
import type { Piece } from './text-runs.js'
import { shapePiece, type Shaped } from './text-shaping.js'
import { traceOf, type Trace } from './trace.js'

interface Measured {
  readonly piece: Piece
  readonly shaped: Shaped
  readonly stretch: number
}

/** `matrix` takes the piece, as it is meant, to its place. */
export interface Placed {
  readonly piece: Piece
  readonly shaped: Shaped
  readonly matrix: Matrix
}

/** The items, cut before each for which `starts` holds. */
const partsOf = <A>(items: readonly A[], starts: (item: A, before: A) => boolean): A[][] => {
  const parts: A[][] = []
  items.forEach((item, at) => {
    const before = items[at - 1]
    if (before === undefined || starts(item, before)) parts.push([item])
    else parts.at(-1)?.push(item)
  })
  return parts
}

/** Pieces of one element with a `textLength`, spaced or stretched to that. */
const measure = (pieces: readonly Piece[]): Measured[] => {
  const at = (spacing: number, stretch: number): Measured[] =>
    pieces.map((piece) => ({ piece, shaped: shapePiece(piece, spacing), stretch }))
  const [natural, { fitted, context } = {}] = [at(0, 1), pieces[0]?.look]
  const wanted = fitted && context && lengthOf(context, fitted, 'textLength', 'width')
  const width = natural.reduce((sum, { shaped }) => sum + shaped.width, 0)
  if (!wanted || wanted < 0 || width === 0) return natural
  if (fitted.attributes.get('lengthAdjust') === 'spacingAndGlyphs')
    return natural.map((one) => ({ ...one, stretch: wanted / width }))
  const spacing =
    (wanted - width) /
    Math.max(
      1,
      pieces.reduce((count, { characters }) => count + characters.length, -1),
    )
  // The last letter has its spacing too, which is no part of the length.
  return at(spacing, 1).map((one, index) =>
    index < pieces.length - 1 ? one : { ...one, shaped: { ...one.shaped, width: one.shaped.width - spacing } },
  )
}

const tracesIn = cachedWeakly<Context['job'], Map<Element, Trace>>(() => new Map())

/** The path of a `textPath`, and how far along it the text starts. */
const trackOf = (element: Element, context: Context): readonly [Trace, number] => {
  const data = element.attributes.get('path')
  const shape = data ? undefined : referred(context, element.attributes.get('href') ?? '', SHAPES)
  const matrix = parseTransform(shape?.attributes.get('transform') ?? '', 0, 0, 0) ?? IDENTITY
  const [known, key] = [tracesIn(context.job), shape ?? element]
  const trace =
    known.get(key) ??
    traceOf(
      context,
      shape ? transformSegments(matrix, outlineOf(shape, context)) : readPath(data ?? '', context).segments,
    )
  known.set(key, trace)
  const sizes = { em: context.style['font-size'], rem: context.style.rem }
  return [trace, length(element.attributes.get('startOffset') ?? '', sizes, trace.length) ?? 0]
}

const ANCHORS = { start: 0, middle: 0.5, end: 1 }

/** Each chunk of text starts at a point that was given, or on a path, and is anchored there as a whole (SVG 2, 11.5). */
export const placePieces = (pieces: readonly Piece[]): Placed[] => {
  const measured = partsOf(pieces, (piece, before) => piece.look.fitted !== before.look.fitted).flatMap(measure)
  const chunks = partsOf(
    measured,
    ({ piece }, before) =>
      piece.look.textPath !== before.piece.look.textPath ||
      (!piece.look.textPath && (piece.x ?? piece.y) !== undefined),
  )
  let [x, y] = [0, 0]
  return chunks.flatMap((chunk) => {
    const first = chunk[0]?.piece
    if (!first) return []
    const { textPath, context } = first.look
    const [trace, offset] = textPath ? trackOf(textPath, context) : []
    const isRightToLeft = context.style.direction === 'rtl'
    const width = chunk.reduce(
      (sum, { piece, shaped, stretch }) => sum + (piece === first ? 0 : (piece.dx ?? 0)) + shaped.width * stretch,
      0,
    )
    const anchor = ANCHORS[context.style['text-anchor']]
    const back = width * (isRightToLeft ? 1 - anchor : anchor)
    ;[x, y] = trace ? [(offset ?? 0) + (first.x ?? 0), 0] : [first.x ?? x, first.y ?? y]
    const start = x + (first.dx ?? 0)
    const placed = chunk.flatMap(({ piece, shaped, stretch }) => {
      const advance = shaped.width * stretch
      ;[x, y] = [x + (piece.dx ?? 0) + advance, y + (piece.dy ?? 0)]
      const left = (isRightToLeft ? 2 * start + width - x : x - advance) - back
      const own = multiply(rotation(piece.rotate ?? 0), scaling(stretch, 1))
      if (!trace) return { piece, shaped, matrix: multiply(translation(left, y), own) }
      const [point, heading = 0] = trace.at(left + advance / 2) ?? []
      if (!point)
        context.job.warn(
          'textPath',
          'Text in the SVG passes an end of its path, and is cut there.',
          'Make the path longer.',
        )
      return point
        ? {
            piece,
            shaped,
            matrix: [translation(...point), rotation(heading), translation(-advance / 2, y), own].reduce(multiply),
          }
        : []
    })
    if (trace) [x, y] = trace.at(trace.length)?.[0] ?? [0, 0]
    return placed
  })
}
