import { fail } from '../../core/errors.js'

// No count of cells or bytes alone says whether a file fits in memory: a row costs as much as fifteen small numbers.
// So what is read whole is reckoned in bytes, by the sizes of V8's values on a 64-bit machine, before it is built.

/** Leaves a heap of 1 GB enough to work in. */
const MOST_HELD = 900_000_000

/** The memory of one reading. */
export interface Room {
  /** Fails once the sum is beyond the limit. */
  readonly take: (bytes: number) => void
}

export const createRoom = (): Room => {
  let held = 0
  return {
    take: (bytes) => {
      if ((held += bytes) > MOST_HELD)
        fail(
          'limit',
          `The data would take more than ${MOST_HELD / 1e6} MB of memory.`,
          'Read it as a stream, or split it.',
        )
    },
  }
}

/** A place in an array or an object. It holds a small whole number itself, and any other number in a box. */
export const [SLOT, BOX] = [8, 16]

/** From this length on, a part of a text only points into it, and so keeps all of it. */
export const SLICED_LENGTH = 13

/** Of a string that is cut from a text whose characters have this many bytes. Single characters are shared. */
export const sliceBytes = (length: number, width: number): number =>
  length < 2 ? 0 : length < SLICED_LENGTH ? 16 + SLOT * Math.ceil((length * width) / SLOT) : 32

export const widthOf = (text: string): number => (/[\u0100-\uFFFF]/.test(text) ? 2 : 1)

export const textBytes = (text: string): number =>
  sliceBytes(text.length, widthOf(text)) + (text.length < SLICED_LENGTH ? 0 : text.length * widthOf(text))

/** With its line, and its places in the lists that are made of all rows. */
export const rowBytes = (cells: number): number => 120 + SLOT * cells

/** An object that has more keys than `fast` becomes a hash table. */
export const objectBytes = (keys: number, fast = 1020): number =>
  keys > fast ? 3 * SLOT * 2 ** Math.ceil(Math.log2(1.5 * keys)) : 32 + SLOT * Math.max(4, keys + 4 * Number(keys > 4))
