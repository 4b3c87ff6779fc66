import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { soundStateOf, stateOf, type Doc } from '../core/doc.js'
import { attempt, getOrThrow, type PdfError } from '../core/errors.js'
import { deepFreeze } from '../core/freeze.js'
import { heightOf, widthOf, type Rect, type Size } from '../core/geometry.js'
import type { Length } from '../core/length.js'
import { readNow } from '../core/operation.js'
import { pageNumber, readPages, settle, unitOf, type State } from '../core/state.js'
import { frameAt } from '../layout/flow/scratch.js'
import { layOutLines, shapeText } from '../layout/inline/inline.js'
import { textOf } from '../layout/inline/line.js'
import { stepOf, type Ops } from './compose.js'
import { spansOf, textContent, type TextContent } from './read/content.js'
import { pointsOr, size } from './read/lengths.js'
import { fields } from './read/reader.js'
import { restyle, STYLE, type TextStyle } from './read/style.js'

/** For a query, which throws away what it draws. */
const asked = (state: State): State => (state.open ? { ...state, open: { ...state.open, isAsked: true } } : state)

/** The state with its open paragraph or table drawn. Should that fail, the operation that closes it says so. */
export const soFar = (doc: Doc, query: string): State => {
  const state = getOrThrow(attempt(query, () => readPages(stateOf(doc))))
  const settled = attempt(query, () => settle(asked(state)))
  return settled._tag === 'Right' ? settled.right : state
}

/**
 * Where the next content starts, in the document's unit. After `write` that is the end of the text so far.
 *
 * @example
 * withDoc((doc) => line([20, cursor(doc).y], [190, cursor(doc).y]))
 */
export const cursor = (doc: Doc): { readonly page: number; readonly x: number; readonly y: number } => {
  const state = soFar(doc, 'cursor')
  return Object.freeze({
    page: pageNumber(state),
    x: state.cursor.x / unitOf(state),
    y: state.cursor.y / unitOf(state),
  })
}

/**
 * The rectangle that content now flows into, in the document's unit: the page without its margins, or the inside of a
 * column, box or cell. A side is `Infinity` where that grows with its content.
 *
 * @example
 * withDoc((doc) => rect({ ...currentRegion(doc), stroke: 'gray' }))
 */
export const currentRegion = (doc: Doc): Rect => {
  const state = soFar(doc, 'currentRegion')
  const [{ region }, unit] = [state, unitOf(state)]
  const [width, height] = [widthOf(region) / unit, heightOf(region) / unit]
  return Object.freeze({ x: region.left / unit, y: region.top / unit, width, height })
}

/**
 * The number of pages so far: 0 until something opens the first.
 *
 * @example
 * pageCount(pipe(createDoc(), addPage(), addPage())) // 2
 */
export const pageCount = (doc: Doc): number => {
  const state = soFar(doc, 'pageCount')
  return pageNumber(state) - Number(!state.opened && state.container.kind === 'pages')
}

/**
 * The first failure of the operations so far. Headers and footers have not run yet: `render` reports theirs.
 *
 * @example
 * failure(pipe(createDoc(), setFont('Unknown'))) // Some<PdfError>
 */
export const failure = (doc: Doc): Option<PdfError> => {
  const result = attempt('failure', () => soundStateOf(doc))
  return Object.freeze(result._tag === 'Left' ? { _tag: 'Some', value: result.left } : { _tag: 'None' })
}

/**
 * The room that an operation takes between the margins if no page ends, in the document's unit.
 * Space before its first block and after its last is not counted.
 *
 * @example
 * measure(paragraph('How tall is this?'))(createDoc()) // Right<{ width, height }>
 */
export const measure: (...ops: readonly Ops[]) => (doc: Doc) => Either<PdfError, Size> = (...ops) => {
  const step = readNow(() => stepOf(ops))
  return (doc) =>
    attempt('measure', () => {
      const state = { ...soundStateOf(doc), op: 'measure' }
      const { right, bottom } = frameAt(state, 'measure', widthOf(state.region), step()).extent
      return Object.freeze({ width: right / unitOf(state), height: bottom / unitOf(state) })
    })
}

/**
 * Whether an operation would reach another page if it were applied now.
 *
 * @example
 * wouldBreak(paragraph('Does this fit?'))(createDoc()) // Right<false>
 */
export const wouldBreak: (...ops: readonly Ops[]) => (doc: Doc) => Either<PdfError, boolean> = (...ops) => {
  const step = readNow(() => stepOf(ops))
  return (doc) =>
    attempt('wouldBreak', () => {
      const state = { ...asked(soundStateOf(doc)), op: 'wouldBreak' }
      return pageNumber(settle(step()(state))) > pageNumber(settle(state))
    })
}

export interface WrapLinesOptions extends TextStyle {
  /** The room for the text, without any padding. The default is that between the margins. */
  readonly width?: Length
}

export interface WrappedLine extends Size {
  readonly text: string
}

const wrapOptions = fields({ width: size, ...STYLE })

/**
 * The lines that a text wraps into in the current style, with their sizes in the document's unit.
 *
 * @example
 * wrapLines('A text of some length', { width: 25 })(createDoc()) // Right<[{ text: 'A text of', … }, …]>
 */
export const wrapLines: (
  content: TextContent,
  options?: WrapLinesOptions,
) => (doc: Doc) => Either<PdfError, readonly WrappedLine[]> = (content, options) => {
  const read = readNow(() => [wrapOptions(options), textContent(content)] as const)
  return (doc) =>
    attempt('wrapLines', () => {
      const [state, [given, parts]] = [soundStateOf(doc), read()]
      const text = shapeText(state, spansOf(state, parts, restyle(state, given)))
      const width = pointsOr(state, given.width, 'x', widthOf(state.region))
      return deepFreeze(
        layOutLines(text, { width }).map((line) => ({
          text: textOf(line),
          width: line.width / unitOf(state),
          height: line.height / unitOf(state),
        })),
      )
    })
}
