import type { Either } from 'fp-ts/lib/Either.js'
import type { Mark } from '../../core/content-op.js'
import { attemptAsync, fail } from '../../core/errors.js'
import { multiply, scaling, translation } from '../../core/geometry.js'
import { group } from '../../core/marks.js'
import { operation } from '../../core/operation.js'
import {
  arrayOf,
  BLOCK_SPACE,
  boolean,
  bytes,
  checkFit,
  cutToFit,
  fields,
  FIGURE,
  figureStep,
  FIT,
  fitIn,
  integerIn,
  onPages,
  side,
  sizeFor,
  string,
  type FigureOptions,
  type FitOptions,
  type Op,
  type PdfError,
  type Reader,
} from '../../kit.js'
import { linkMarks } from './annotations.js'
import { fieldMarks } from './fields.js'
import { appendPages } from './import-pages.js'
import { lossNotes, lostAnnotation } from './losses.js'
import { pageAt, readSource, sourceFrom } from './source.js'
import type { SourcePdf } from './source-pdf.js'
import { formOf } from './write/page.js'

export type { SourceBookmark, SourceBox, SourceMetadata, SourcePage, SourcePdf } from './source-pdf.js'

export interface OpenPdfOptions {
  /** The user password or the owner password of an encrypted file. */
  readonly password?: string
}

// A message would quote a password of the wrong type, such as a number.
const password: Reader<string> = (value) =>
  typeof value === 'string' ? value : fail('argument', 'The password is not a string.', 'Give it as one.')

const openOptions = fields({ password })

/**
 * Reads an existing PDF file once, for any number of documents. What had to be repaired is listed in the result.
 * A number in place of the options is ignored, so that `files.map(openPdf)` works.
 *
 * @example
 * const opened = await openPdf(pdfBytes) // Either<PdfError, SourcePdf>
 */
export const openPdf = (file: Uint8Array, options?: OpenPdfOptions | number): Promise<Either<PdfError, SourcePdf>> =>
  attemptAsync('openPdf', () =>
    readSource(bytes(file, 'The PDF'), openOptions(typeof options === 'number' ? undefined : options).password),
  )

export interface ImportPagesOptions {
  /** Which of its pages, in any order and as often as wanted. By default all. */
  readonly pages?: readonly number[]
  /** `false` leaves its outline behind. */
  readonly outline?: boolean
  /** Whether they keep their page labels. By default they do, unless a section starts with them. */
  readonly labels?: boolean
  /** Whether the attachments of the file come along. By default they do if all its pages are taken. */
  readonly attachments?: boolean
  /** Puts a blank page before them if need be. */
  readonly startOn?: 'odd' | 'even'
}

const importOptions = fields({
  pages: arrayOf(integerIn(1), 'an array of page numbers'),
  outline: boolean,
  labels: boolean,
  attachments: boolean,
  startOn: side,
})

/**
 * Adds pages of an existing file as they are, with their links, annotations, bookmarks and labels. What is then
 * placed at a point is drawn on the last of them, and what flows starts a new page. A number in place of the options
 * is ignored.
 *
 * @example
 * renderOrThrow(pipe(createDoc(), importPages((await openPdf(pdfBytes)).right, { pages: [3, 1] })))
 */
export const importPages = (pdf: SourcePdf, options?: ImportPagesOptions | number): Op =>
  operation('importPages', () => {
    const [source, given] = [sourceFrom(pdf), importOptions(typeof options === 'number' ? undefined : options)]
    const pages = given.pages?.map((number) => pageAt(source, number)) ?? source.pages
    return onPages((state) => appendPages(state, source, pages, given))
  })

export interface ImportedPageOptions extends FigureOptions, FitOptions {
  /** The first by default. */
  readonly page?: number
  /** What the page shows, for those who cannot see it. */
  readonly alt?: string
}

const pageOptions = fields({ page: integerIn(1), ...FIT, alt: string, ...FIGURE })

/**
 * A page of an existing file as a picture, at a point or in the flow. With no size given it has its own, or in the
 * flow less if that does not fit. A file stores it once, however often it is drawn.
 *
 * @example
 * renderOrThrow(pipe(createDoc(), importedPage((await openPdf(pdfBytes)).right, { page: 2, width: 80 })))
 */
export const importedPage = (pdf: SourcePdf, options?: ImportedPageOptions): Op =>
  operation('importedPage', () => {
    const [source, given] = [sourceFrom(pdf), pageOptions(options)]
    checkFit(given)
    const page = pageAt(source, given.page ?? 1)
    const form = formOf(source, page, true)
    return figureStep(given, BLOCK_SPACE, (state) => ({
      ...sizeFor(state, given, form),
      ...(given.x !== undefined && { shrinks: false }),
      draw: (box) => {
        const rect = fitIn(box, form, given)
        const notes = lossNotes(state, source, [page], false)
        const links = linkMarks(source, page, {
          moved: () => undefined,
          lose: (what) => notes.push(lostAnnotation(state, what)),
        })
        const matrix = multiply(
          translation(rect.x, rect.y),
          scaling(rect.width / form.width, rect.height / form.height),
        )
        const picture: Mark = { kind: 'imported', ...rect, form, alt: given.alt, role: 'figure' }
        return cutToFit(
          [picture, ...group([...fieldMarks(state, source, page), ...links], matrix), ...notes],
          box,
          given,
        )
      },
    }))
  })
