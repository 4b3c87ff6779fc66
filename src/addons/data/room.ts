import { Budget } from '../../core/budget.js'

// What is read whole is reckoned by the sizes of V8's values on a 64-bit machine, before it is built.

/** The sizes below are exact, and leave the garbage collector less room than the measured prices of other readers do. */
const MARGIN = 1.07

/** The memory of one reading. */
export interface Room {
  /** Fails once the sum is beyond the limit. */
  readonly take: (bytes: number) => void
}

export const createRoom = (): Room => {
  const budget = new Budget('The data', 'Read it as a stream, split it')
  return { take: (bytes) => budget.spend(MARGIN * bytes) }
}

/** A place in an array or an object. It holds a small whole number itself, and any other number in a box. */
export const [SLOT, BOX] = [8, 16]

/** What a page of the heap has room for. A value of more than half of it gets pages of its own. */
const PAGE = 256_000

/** With its share of the rest of a page, where no further one like it fits. */
export const onPages = (bytes: number): number => (bytes > PAGE / 2 ? bytes : PAGE / Math.floor(PAGE / bytes))

/** From this length on, a part of a text only points into it, and so keeps all of it. */
export const SLICED_LENGTH = 13

/** Of a string that is cut from a text whose characters have this many bytes. Single characters are shared. */
export const sliceBytes = (length: number, width: number): number =>
  length < 2 ? 0 : length < SLICED_LENGTH ? 16 + SLOT * Math.ceil((length * width) / SLOT) : 32

export const widthOf = (text: string): number => (/[\u0100-\uFFFF]/.test(text) ? 2 : 1)

/** A copy that does not keep the text from which it was cut, nor the width of that text's characters. */
export const detached = (text: string): string =>
  text.length < SLICED_LENGTH ? text : String(JSON.parse(JSON.stringify(text)))

export const textBytes = (text: string): number => {
  const width = widthOf(text)
  return sliceBytes(text.length, width) + (text.length < SLICED_LENGTH ? 0 : onPages(16 + text.length * width))
}

/** With its line, and its places in the lists that are made of all rows. */
export const rowBytes = (cells: number): number => onPages(120 + SLOT * cells)

/** An object that has more keys than `fast` becomes a hash table. */
export const objectBytes = (keys: number, fast = 1020): number =>
  keys > fast
    ? onPages(64 + 3 * SLOT * 2 ** Math.ceil(Math.log2(1.5 * keys)))
    : 32 + SLOT * Math.max(4, keys + 2 * Number(keys > 4))
