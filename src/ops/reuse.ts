import type { Either } from 'fp-ts/lib/Either.js'
import { cachedWeakly } from '../core/cache.js'
import { WAITS_FOR, type Drawing } from '../core/content-op.js'
import { isDoc, soundStateOf, type Doc, type Op } from '../core/doc.js'
import { attempt, fail, type PdfError } from '../core/errors.js'
import type { FinishedPage } from '../core/finished-page.js'
import type { Size } from '../core/geometry.js'
import { ANSWERS } from '../core/late.js'
import type { Length } from '../core/length.js'
import { toArray } from '../core/log.js'
import { operation, readNow } from '../core/operation.js'
import { Reads } from '../core/reads.js'
import { checkEncryptionKept } from '../core/settings.js'
import { unitOf, type State, type Step } from '../core/state.js'
import { appendPart } from '../layout/book/append.js'
import { finish } from '../layout/book/finish.js'
import type { Side } from '../layout/book/sections.js'
import { ownWidth, pieceAt } from '../layout/flow/sizes.js'
import { flowFrame, flowRest, splitOff } from '../layout/flow/split.js'
import { stampFigure, stampOf, type Stamp } from '../layout/flow/stamp.js'
import { FOOTNOTES } from '../layout/inserts/state.js'
import { scoped, stepOf, type Ops } from './compose.js'
import { FIGURE, figureStep, type FigureOptions } from './figure.js'
import { onPages, side } from './pages.js'
import { angle, points, pointsOr, size } from './read/lengths.js'
import { arrayOf, boolean, fields, integerIn, numberIn, required } from './read/reader.js'

export interface AppendOptions {
  /** Which of its pages, in any order and as often as wanted. By default all. */
  readonly pages?: readonly number[]
  /** Numbers its pages from 1. By default the numbers run on. */
  readonly restart?: boolean
  /** Puts a blank page before it if need be. */
  readonly startOn?: Side
}

const appendOptions = fields({
  pages: arrayOf(integerIn(1), 'an array of page numbers'),
  restart: boolean,
  startOn: side,
})

/**
 * Adds the pages of another document, with their furniture, outline and anchors. What follows starts a new page.
 *
 * @example
 * appendDoc(pipe(createDoc(), heading('Terms'), addPage(), heading('Prices')), { pages: [2, 1] })
 */
export const appendDoc = (other: Doc, options?: AppendOptions): Op =>
  operation('appendDoc', () => {
    const [part, given] = [soundStateOf(other), appendOptions(options)]
    if (part.container.kind !== 'pages')
      fail('argument', 'This Doc is the inside of a box or cell.', 'Append a whole document.')
    return onPages((state) => appendPart(state, part, given))
  })

export interface StampOptions extends FigureOptions {
  /** Of a Doc, which page; the first by default. */
  readonly page?: number
  /** A factor, or else the width to scale it to. */
  readonly scale?: number
  readonly width?: Length
  /** In degrees against the clock. */
  readonly rotate?: number
}

const stampOptions = fields({
  page: integerIn(1),
  scale: numberIn(0.001, 1000),
  width: size,
  rotate: angle,
  ...FIGURE,
})

const finished = cachedWeakly(finish)

const pageStamps = cachedWeakly(({ under, ops, over, setup }: FinishedPage) => {
  const [form, { width, height }] = [setup.sheet?.content, setup]
  const imported: Drawing[] = form ? [{ kind: 'imported', x: 0, y: 0, width, height, form, alt: undefined }] : []
  return stampOf(
    under.concat(imported, ops, over).filter((op) => op.kind !== 'link' || op.target.kind !== 'page'),
    setup,
    true,
  )
})

const pageStamp = (doc: Doc, number: number): Stamp => {
  const { pages } = finished(soundStateOf(doc))
  return pageStamps(
    pages[number - 1] ?? fail('argument', `The stamped document has no page ${number}.`, `It has ${pages.length}.`),
  )
}

/** An Op is as wide as it would like to be, up to the body of the page. */
const opStamp = (state: State, step: Step): Stamp => {
  const width = Math.max(1, ownWidth(state, 'a stamp', step))
  const [{ marks, extent }] = pieceAt(state, 'a stamp', width, step, WAITS_FOR.paper)
  return stampOf(toArray(marks), { width: Math.max(width, extent.right), height: extent.bottom }, false)
}

/**
 * An Op or another document's page as one piece, at a point or in the flow. A file stores it once, however often it is used.
 *
 * @example
 * stamp(box({ border: 1, padding: 2, width: 'fit' }, 'PAID'), { x: 140, y: 30, rotate: 15, scale: 2 })
 */
export const stamp = (source: Ops | Doc, options?: StampOptions): Op =>
  operation('stamp', () => {
    const given = stampOptions(options)
    if (given.scale !== undefined && given.width !== undefined)
      fail('argument', 'Both scale and width are given.', 'Give one.')
    if (given.page !== undefined && !isDoc(source))
      fail('argument', 'page is given for an Op.', 'Leave it out, or stamp a Doc.')
    const content = isDoc(source) ? pageStamp(source, given.page ?? 1) : stepOf(source, 'The source')
    return figureStep(given, 0, (state) => {
      if (isDoc(source)) checkEncryptionKept(state, soundStateOf(source), 'stamped')
      const made = typeof content === 'function' ? opStamp(state, content) : content
      const scale = given.scale ?? pointsOr(state, given.width, 'x', made.width) / made.width
      return stampFigure(
        made,
        scale,
        given.rotate ?? 0,
        (given.scale ?? given.width) === undefined && given.x === undefined,
      )
    })
  })

export interface Split {
  /** What fits, as a block. */
  readonly fitted: Op
  /** What is left, if anything is. It flows wherever it is applied, and can be split again. */
  readonly rest?: Op
}

/** A step in the style of the document that it was split in, and the regions that it has filled. */
interface Remainder {
  readonly step: Step
  readonly filled: readonly Size[]
}

/** The rest of a rest goes on from the same step, so that a chain of splits does not nest. */
const remainders = new WeakMap<object, Remainder>()

const remainderOf = (op: unknown, step: Step, state: State): Remainder => {
  const [{ style, families }, footnotes] = [state, FOOTNOTES.get(state)]
  const known = typeof op === 'function' ? remainders.get(op) : undefined
  const unit = unitOf(state)
  const asSplit: Step = (inner) => {
    const same = { style, unit, families: new Map([...inner.families, ...families]) }
    const after = scoped(step, FOOTNOTES.set(inner, footnotes), same)
    return FOOTNOTES.set(after, Math.max(FOOTNOTES.get(after), FOOTNOTES.get(inner)))
  }
  return known ?? { step: asSplit, filled: [] }
}

const splitOptions = fields({ width: size, height: size })

/**
 * Parts an operation into what fits a region of this size and what does not.
 *
 * @example
 * split(paragraph('A story that goes on elsewhere.'), { width: 30, height: 12 })(createDoc()) // Right<{ fitted, rest }>
 */
export const split: (
  op: Ops,
  region: { readonly width: Length; readonly height: Length },
) => (doc: Doc) => Either<PdfError, Split> = (op, region) => {
  const read = readNow(() => [splitOptions(region), stepOf(op)] as const)
  return (doc) =>
    attempt('split', () => {
      const [state, [given, whole]] = [{ ...soundStateOf(doc), op: 'split' }, read()]
      const size = {
        width: points(state, required(given.width, 'width'), 'x'),
        height: points(state, required(given.height, 'height'), 'y'),
      }
      const { step, filled } = remainderOf(op, whole, state)
      const reads = new Reads(state.reads)
      const { frame, goesOn } = splitOff({ ...state, reads }, filled, size, step)
      reads.close()
      // Page numbers in it are known only where it is applied, and can move the place where it parts.
      const splitAgain: Step = (target) => {
        const now = splitOff(target, filled, size, step)
        return now.goesOn && !goesOn ? flowRest(target, filled, step) : flowFrame(target, now.frame)
      }
      const isLate = reads.has(ANSWERS.name)
      const fitted = operation('split', () => (isLate ? splitAgain : (target) => flowFrame(target, frame)))
      if (!goesOn) return Object.freeze({ fitted })
      const rest = operation('split', () => (target) => flowRest(target, [...filled, size], step))
      remainders.set(rest, { step, filled: [...filled, size] })
      return Object.freeze({ fitted, rest })
    })
}
