import { asError, describeThrown, explained, toError } from '../../core/errors.js'
import { readNow } from '../../core/operation.js'
import { hasTag, refuse } from '../../kit.js'
import { BATCH_SIZE } from './grid.js'
import type { AnyRecord } from './records.js'
import { binary, source, type DataSource } from './source-text.js'

/** A web ReadableStream, which not every browser can iterate. */
interface ByteStream {
  readonly getReader: () => {
    readonly read: () => Promise<{ readonly done: boolean; readonly value?: DataSource | undefined }>
    readonly cancel: () => Promise<void>
  }
}

/** A file in parts, or whole. */
export type DataStream = Iterable<DataSource> | AsyncIterable<DataSource> | ByteStream | DataSource

async function* chunksOf(stream: DataStream): AsyncGenerator {
  const given: unknown = stream
  if (typeof given !== 'object' || given === null || hasTag(given, 'Uint8Array') || hasTag(given, 'ArrayBuffer'))
    yield given
  else if ('getReader' in given) {
    // The method tells the kinds of stream apart.
    const reader = (given as ByteStream).getReader()
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
    } finally {
      await reader.cancel()
    }
    // So do these symbols.
  } else if (Symbol.asyncIterator in given || Symbol.iterator in given) yield* given as AsyncIterable<unknown>
  else refuse(given, 'The stream', 'a ReadableStream or an iterable of Uint8Arrays')
}

const PART_LENGTH = 65_536

/** Limits are checked after each, and so before much memory is taken. */
export function* slicesOf(whole: string | Uint8Array): Generator<string | Uint8Array> {
  for (let at = 0; at < whole.length; at += PART_LENGTH)
    yield typeof whole === 'string' ? whole.slice(at, at + PART_LENGTH) : whole.subarray(at, at + PART_LENGTH)
}

/** The stream in parts that are small, however large its own are. */
async function* partsOf(stream: DataStream): AsyncGenerator<string | Uint8Array> {
  try {
    for await (const chunk of chunksOf(stream)) yield* slicesOf(source(chunk, 'A part of the stream'))
  } catch (thrown) {
    throw explained(thrown, (cause) => ({
      kind: 'io',
      what: `The stream failed: ${describeThrown(cause)}.`,
      hint: "The exception is in this error's cause.",
      cause,
    }))
  }
}

/** Bytes that are there already are copied, since they are read later. The caller may use them again. */
const ownCopy = (stream: DataStream): DataStream => {
  const copy = (part: DataSource): DataSource =>
    hasTag(part, 'Uint8Array') || hasTag(part, 'ArrayBuffer') ? new Uint8Array(binary(part, 'The stream')) : part
  // What is no source is refused when it is read.
  return Array.isArray(stream) ? stream.map(copy) : copy(stream as DataSource)
}

/**
 * Gives batches that are neither empty nor too long, and throws a failure as `renderStream` does. The options are read at
 * once, so a later change to them has no effect.
 */
export const batchesOf = <A, Given>(
  op: string,
  stream: DataStream,
  readOptions: () => Given,
  read: (parts: AsyncIterable<string | Uint8Array>, given: Given) => AsyncIterable<readonly AnyRecord[]>,
): AsyncGenerator<A[], void> => {
  const prepared = readNow(() => read(partsOf(ownCopy(stream)), readOptions()))
  async function* batches(): AsyncGenerator<A[], void> {
    try {
      for await (const records of prepared())
        // The records were made by the options that A is derived from.
        for (let at = 0; at < records.length; at += BATCH_SIZE) yield records.slice(at, at + BATCH_SIZE) as A[]
    } catch (thrown) {
      throw asError(toError(thrown, op))
    }
  }
  return batches()
}
