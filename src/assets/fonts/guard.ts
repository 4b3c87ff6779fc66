import type * as fontkit from 'fontkit'
import { describeThrown, explaining } from '../../core/errors.js'
import { processorsOf } from '../shaping/fontkit-corrections.js'

/** Runs fontkit, whose exceptions mean that the font is damaged. */
export const reading = <A>(name: string, work: () => A): A =>
  explaining(work, (cause) => ({
    kind: 'font',
    what: `${name} is damaged and cannot be read (${describeThrown(cause)}).`,
    hint: 'Get a fresh copy of the file.',
    cause,
  }))

/** Not in fontkit's types. */
interface Internals {
  readonly stream: { readUInt16BE: () => number }
}

export type Guard = <A>(work: () => A) => A

/** Beyond the size of the file. Sound tables share parts, which fontkit reads once for each use. */
const SPARE_READS = 5_000_000

/**
 * As `reading`, with a limit on the work of one call. In a damaged table, counts and offsets are noise, and
 * fontkit would follow them until the memory is gone. Nearly all of them are 16 bits, so those reads are counted.
 * So is each use of a lookup, since damaged ones can send the shaper back over the same glyphs for ever.
 */
export const guardFor = (font: fontkit.Font, name: string, fileSize: number): Guard => {
  const { stream } = font as fontkit.Font & Internals
  const read = stream.readUInt16BE.bind(stream)
  let left = 0
  const spend = (): void => {
    if (--left < 0) throw new RangeError('its tables lead on without end')
  }
  stream.readUInt16BE = () => {
    spend()
    return read()
  }
  const guard: Guard = (work) =>
    reading(name, () => {
      left = fileSize + SPARE_READS
      const result = work()
      // fontkit swallows an exception from a table, and goes on without that table.
      spend()
      return result
    })
  // Making the layout engine reads its tables, so that is guarded too.
  for (const processor of guard(() => processorsOf(font))) {
    if (!processor) continue
    const apply = processor.applyLookup.bind(processor)
    processor.applyLookup = (type, table) => {
      spend()
      return apply(type, table)
    }
  }
  return guard
}
