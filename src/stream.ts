import { soundStateOf, toDoc, type Doc } from './core/doc.js'
import { asError, callUser, fail, toError, type Warning } from './core/errors.js'
import { REPLAY } from './core/late.js'
import { forgotten, toArray, type Log } from './core/log.js'
import { readNow } from './core/operation.js'
import { cipherOf, extensionsOf } from './core/settings.js'
import { isIterable, sourceOf, type Source } from './core/source.js'
import { settle, settleBlock, type Page, type State } from './core/state.js'
import { Fold } from './emit/fold.js'
import { finishing } from './layout/book/finish.js'
import { release } from './layout/book/release.js'
import type { BookPage } from './layout/book/state.js'
import { withCurrentPage } from './layout/book/survey.js'
import { currentPage } from './layout/flow/regions.js'
import { seq, type Ops } from './ops/compose.js'
import { callback, fields, refuse } from './ops/read/reader.js'
import { foldOptions, RENDER, type RenderOptions } from './render.js'

/** How much has been taken, written and handed out so far. */
export interface StreamProgress {
  readonly steps: number
  readonly pages: number
  readonly bytes: number
}

export interface StreamOptions extends RenderOptions {
  /** Called with each chunk. */
  readonly onProgress?: (progress: StreamProgress) => void
  /** Called with each of the warnings that `warnings` would give. */
  readonly onWarning?: (warning: Warning) => void
}

const listener = (value: unknown, name: string): ((event: unknown) => unknown) => callback(value, name, 'a function')

const streamOptions = fields({ ...RENDER, onProgress: listener, onWarning: listener })

/** The event loop gets a turn after this much work, in which a page counts for as much as several steps. */
const TURN = 256
const PAGE = 32

/** Taken now, since a test may later put a fake timer in its place, which would never fire. */
const defer: (callback: () => void) => unknown = typeof setImmediate === 'function' ? setImmediate : setTimeout

const nextTurn = (): Promise<void> => new Promise((resolve) => defer(resolve))

const streamable = (doc: Doc): State => {
  const state = soundStateOf(doc)
  if (!REPLAY.get(state)) return state
  return fail(
    'stream',
    'A table of contents or a page reference needs the pages after it, and cannot be streamed.',
    'Use render. Headers and footers can refer to any page in a stream too.',
  )
}

/** The pages that have become full since the log was `since`. */
const pagesSince = (pages: Log<Page>, since: Log<Page> | undefined): Page[] => {
  let first = pages
  while (first.before) first = first.before
  if (since ? first !== since : first.size > 0)
    fail(
      'stream',
      'A Doc has taken the place of the one that is being streamed.',
      'Let each step build on the Doc that it is given.',
    )
  return toArray(pages)
}

/** Writes the file, and gives what it has whenever that is worth handing out. `isWanted` turns false on cancelling. */
async function* chunksOf(
  doc: Doc,
  source: Source<Ops>,
  options: () => ReturnType<typeof streamOptions>,
  isWanted: () => boolean,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const { onProgress, onWarning, ...given } = options()
  const warn = (warning: Warning): void => void callUser(() => onWarning?.(Object.freeze(warning)))
  let state = streamable(doc)
  const settings = foldOptions(given, extensionsOf(state))
  const fold = new Fold(settings)
  const rests: BookPage[] = []
  let [taken, bytes, work] = [0, 0, 0]

  const chunk = (): Uint8Array<ArrayBuffer> => {
    const own = fold.take()
    bytes += own.length
    if (own.length > 0) callUser(() => onProgress?.({ steps: taken, pages: rests.length, bytes }))
    return own
  }
  const isTurnDue = (more: number): boolean => {
    work = work + more < TURN ? work + more : 0
    return work === 0
  }
  async function* write(pages: readonly BookPage[]): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for (const [at, page] of pages.entries()) {
      const { body, rest } = release(page, rests.length + 1, warn)
      fold.addBody(body)
      rests.push(rest)
      const isDue = isTurnDue(PAGE)
      if (isDue || at === pages.length - 1) yield chunk()
      if (isDue) await nextTurn()
    }
  }

  let gone: Log<Page> | undefined
  // The full pages leave the state, which keeps their number.
  const takePages = (): Page[] => {
    const pages = pagesSince(state.pages, gone)
    state = { ...state, pages: (gone = forgotten(state.pages)) }
    return pages
  }
  yield* write(takePages())
  for (let step = await source.next(); !step.done; step = await source.next()) {
    if (!isWanted()) return
    const { extensions } = state.settings
    state = streamable(seq(step.value)(toDoc(state)))
    if (cipherOf(toArray(state.settings.extensions, extensions)))
      fail('stream', 'A step encrypts a file that has begun to leave.', 'Encrypt the Doc that renderStream is given.')
    taken++
    if (state.pages !== gone) yield* write(takePages())
    if (isTurnDue(1)) await nextTurn()
    if (!isWanted()) return
  }

  state = settle(streamable(toDoc(settleBlock(state))))
  yield* write(takePages())
  const all = withCurrentPage(state, rests)
  const last = state.opened ? all.pop() : all.length === 0 && currentPage(state)
  yield* write(last ? [last] : [])
  for (const ending = fold.end(finishing(state, last ? rests : all, warn)); !ending.next().done;) {
    if (!isTurnDue(PAGE / 8)) continue
    yield chunk()
    await nextTurn()
  }
  yield chunk()
}

/**
 * Applies steps to a document as its reader asks for bytes, and lets go of each page once it is written. A failure
 * errors the stream, with an Error that has the fields of the PdfError.
 *
 * @example
 * renderStream(createDoc(), [startTable(), addRows([['Item'], ['Desk lamp']]), endTable()]) // ReadableStream<Uint8Array>
 */
export const renderStream = (
  doc: Doc,
  steps: Iterable<Ops> | AsyncIterable<Ops>,
  options?: StreamOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> => {
  let [isWanted, isPulling] = [true, false]
  const source = sourceOf(isIterable<Ops>(steps) ? steps : [])
  const chunks = chunksOf(
    doc,
    source,
    readNow(() => streamOptions(options)),
    () => isWanted,
  )
  const underlying: ConstructorParameters<typeof ReadableStream<Uint8Array<ArrayBuffer>>>[0] = {
    pull: async (controller) => {
      try {
        isPulling = true
        if (!isIterable(steps)) refuse(steps, 'The steps', 'an array, a generator or another iterable of Ops')
        let next = await chunks.next()
        while (!next.done && next.value.length === 0) next = await chunks.next()
        if (!isWanted) return
        if (next.done) controller.close()
        else controller.enqueue(next.value)
      } catch (thrown) {
        // What went wrong first is what the reader has to hear of.
        await source.close().catch(() => undefined)
        throw asError(toError(thrown, 'renderStream'))
      } finally {
        isPulling = false
      }
    },
    cancel: async () => {
      isWanted = false
      const closing = source.close()
      // A source that is being waited for may not close before it answers, which it may never do.
      if (isPulling) closing.catch(() => undefined)
      else await closing
    },
  }
  // Nothing is made ahead of the reader.
  return new ReadableStream(underlying, { highWaterMark: 0 })
}
