import { Z_FINISH, Z_STREAM_END, zlibDeflate, zlibDeflateInit, zlibDeflateReset, ZStream } from 'pako'
import { fail } from '../core/errors.js'

/** On content streams, the levels above this take up to twice as long, for files that are at most a tenth smaller. */
const LEVEL = 3

/** Not in pako's types. */
interface Internals {
  readonly window: Uint8Array
  head: Uint16Array
}

const NO_TABLE = new Uint16Array(0)

/** What zlib's deflateBound allows for data that does not shrink, rounded up. */
const boundOf = (length: number): number => length + (length >> 3) + 64

/**
 * Gives a function that deflates data into a buffer of its own, which its next call overwrites. Setting zlib's tables
 * up takes as long as deflating a page, so they are kept.
 */
export const deflater = (): ((data: Uint8Array) => Uint8Array) => {
  const stream = new ZStream()
  zlibDeflateInit(stream, LEVEL)
  const state = Reflect.get(stream, 'state') as Internals
  let output = new Uint8Array(0)
  return (data) => {
    if (output.length < boundOf(data.length)) output = new Uint8Array(2 * boundOf(data.length))
    // pako would clear its hash table entry by entry, which takes longer than deflating a short stream.
    const { head } = state
    state.head = NO_TABLE
    zlibDeflateReset(stream)
    state.head = head.fill(0)
    Object.assign(stream, {
      input: data,
      next_in: 0,
      avail_in: data.length,
      output,
      next_out: 0,
      avail_out: output.length,
    })
    if (zlibDeflate(stream, Z_FINISH) !== Z_STREAM_END)
      fail('internal', 'Deflate has failed.', 'Please report it to foldpdf.')
    // The search for matches looks a little past the end of the data, so what stays there would change the next result.
    state.window.fill(0, 0, data.length)
    return output.subarray(0, stream.next_out)
  }
}
