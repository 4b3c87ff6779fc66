import type { Either } from 'fp-ts/lib/Either.js'
import type { ContentOp } from './core/content-op.js'
import { soundStateOf, stateOf, type Doc } from './core/doc.js'
import { attempt, getOrThrow, type PdfError, type Warning } from './core/errors.js'
import type { Extension } from './core/extension.js'
import type { Finished } from './core/finished.js'
import { allOps } from './core/finished-page.js'
import { deepFreeze } from './core/freeze.js'
import { withCells } from './core/marks.js'
import { cipherOf } from './core/settings.js'
import { STANDARDS, type Standard } from './core/standards.js'
import { VERSIONS, type Version } from './core/writer.js'
import type { FileOptions } from './emit/file.js'
import { fold } from './emit/fold.js'
import { snapshotText } from './emit/snapshot.js'
import { claimOf } from './emit/standards/claim.js'
import { finish, finishBare } from './layout/book/finish.js'
import { arrayOf, boolean, fields, oneOf, type Fields } from './ops/read/reader.js'
import { outputIntent, type OutputIntentOptions } from './ops/standards/read-intent.js'

export interface RenderOptions {
  /** `false` leaves the objects and the streams of pages readable, for debugging. */
  readonly compress?: boolean
  /** Makes it an error to use what needs a later version of PDF. A file always has the earliest that it can. */
  readonly maxVersion?: Version
  /** Adds the structure that screen readers need: headings, lists, tables and so on. */
  readonly tagged?: boolean
  /** A level of PDF/A, PDF/UA-1, or one of each. If the document falls short, the error has all its `violations`. */
  readonly standards?: readonly Standard[]
  /** For PDF/A: the ICC profile that the colours are meant for, in place of sRGB. CMYK colours need one. */
  readonly outputIntent?: Uint8Array | OutputIntentOptions
}

export const RENDER = {
  compress: boolean,
  maxVersion: oneOf(VERSIONS),
  tagged: boolean,
  standards: arrayOf(oneOf(STANDARDS), "an array such as ['PDF/A-2b']"),
  outputIntent,
}

const renderOptions = fields(RENDER)

export const foldOptions = (given: Fields<typeof RENDER>, extensions: readonly Extension[]): FileOptions => {
  const [{ compress = true, maxVersion, tagged }, claim] = [given, claimOf(given)]
  return { compress, maxVersion, claim, tagged: tagged ?? claim?.isTagged, cipher: cipherOf(extensions) }
}

/**
 * The bytes of the PDF, or the first failure. Equal documents give equal bytes.
 * A number in place of the options is ignored, so that `docs.map(render)` works.
 *
 * @example
 * pipe(createDoc(), paragraph('Hello'), render) // Either<PdfError, Uint8Array>
 */
export const render = (doc: Doc, options?: RenderOptions | number): Either<PdfError, Uint8Array<ArrayBuffer>> =>
  attempt('render', () => {
    const state = soundStateOf(doc)
    const given = renderOptions(typeof options === 'number' ? undefined : options)
    const finished = finish(state)
    return fold(finished, foldOptions(given, finished.extensions))
  })

/**
 * As `render`, but a failure is thrown, as an Error that has the fields of the PdfError.
 *
 * @example
 * renderOrThrow(pipe(createDoc(), paragraph('Hello')))
 */
export const renderOrThrow = (doc: Doc, options?: RenderOptions | number): Uint8Array<ArrayBuffer> =>
  getOrThrow(render(doc, options))

/**
 * The finished document as text, with one content op on each line. It throws if the document failed, so that
 * no test stores a failure as its expected result.
 *
 * @example
 * snapshot(pipe(createDoc(), paragraph('Hello')))
 */
export const snapshot = (doc: Doc): string =>
  getOrThrow(attempt('snapshot', () => snapshotText(finish(soundStateOf(doc)))))

/** As much as can be finished: of a failed document, what came before the failure. */
const finishWhatThereIs = (doc: Doc, query: string): Finished => {
  const state = getOrThrow(attempt(query, () => stateOf(doc)))
  const whole = attempt(query, () => finish(state))
  return whole._tag === 'Right' ? whole.right : getOrThrow(attempt(query, () => finishBare(state)))
}

/** Tags tell elements apart by identity, which is nothing that data can show. */
const withoutTag = <Op extends ContentOp>(op: Op): Op => {
  const copy = op.kind === 'group' ? { ...op, ops: op.ops.map(withoutTag), clip: op.clip?.map(withoutTag) } : { ...op }
  Reflect.deleteProperty(copy, 'tag')
  return copy
}

/**
 * The finished document as frozen data, in points. Of a failed document, what came before the failure.
 *
 * @example
 * contentOps(pipe(createDoc(), paragraph('Hello'))).filter((op) => op.kind === 'text')
 */
export const contentOps = (doc: Doc): readonly ContentOp[] =>
  deepFreeze(
    finishWhatThereIs(doc, 'contentOps').pages.flatMap((page, index): ContentOp[] => [
      { kind: 'page', number: index + 1, width: page.setup.width, height: page.setup.height },
      ...withCells(allOps(page)).map(withoutTag),
    ]),
  )

/**
 * What the finished document has to warn of, such as content that overflows.
 *
 * @example
 * warnings(pipe(createDoc(), cell('Far too long', { width: 10 })))
 */
export const warnings = (doc: Doc): readonly Warning[] => deepFreeze(finishWhatThereIs(doc, 'warnings').warnings)

/** Text that a table cell had no room for. */
export interface CutText {
  readonly page: number
  readonly row: number
  readonly column: number
  readonly rest: string
}

/**
 * What the ellipsis stands for in each cell that a row's `height` has cut.
 *
 * @example
 * cutText(pipe(createDoc(), table([['A text of some length']], { width: 30, headerStyle: { height: 'line' } })))
 */
export const cutText = (doc: Doc): readonly CutText[] =>
  deepFreeze(
    finishWhatThereIs(doc, 'cutText').pages.flatMap((page, index) =>
      withCells(allOps(page)).flatMap((op) =>
        op.kind === 'cell' && op.rest && op.occurrence !== 'repeated'
          ? { page: index + 1, row: op.row, column: op.column, rest: op.rest }
          : [],
      ),
    ),
  )
