import { once } from './cache.js'
import { fail } from './errors.js'
import { heapBytes } from './platform.js'

// No count of elements or characters says whether an input fits into memory, since one costs a hundred times as much as
// another. So readers of users' files add up what their parts will take, before they take it. The prices are bytes of V8's
// heap, and `npm run bench:limits` shows whether they still hold.

/** What is left for the garbage collector to work in, and for the code. */
const [USABLE_SHARE, RESERVED] = [0.92, 25e6]

/** So much is always granted, so that usual inputs never ask for the size of the heap. */
const LEAST = 20e6

const usable = once(() => Math.max(LEAST, USABLE_SHARE * heapBytes() - RESERVED))

/** The memory that one input may take. */
export class Budget {
  #spent = 0
  #most = LEAST

  /** `what` starts a sentence. */
  constructor(
    readonly what: string,
    readonly hint: string,
  ) {}

  get spent(): number {
    return this.#spent
  }

  /** Fails unless so much more could be taken for a while. */
  afford(bytes: number): void {
    const total = this.#spent + bytes
    if (total <= this.#most || total <= (this.#most = usable())) return
    fail(
      'limit',
      `${this.what} needs more than ${Math.round(this.#most / 1e6)} MB of memory.`,
      `${this.hint}, or give Node a larger heap with --max-old-space-size.`,
    )
  }

  /** For what is kept. */
  spend(bytes: number): void {
    this.afford(bytes)
    this.#spent += bytes
  }

  /** Spends `bytes` on each match of a global pattern. */
  spendOn(text: string, pattern: RegExp, bytes: number): void {
    for (pattern.lastIndex = 0; pattern.test(text);) this.spend(bytes)
  }

  /** As `spendOn`, for what is let go of again. */
  affordOn(text: string, pattern: RegExp, bytes: number): void {
    if (this.#spent + text.length * bytes > this.#most) this.fork().spendOn(text, pattern, bytes)
  }

  /** One that goes on from here, and leaves this one as it is. */
  fork(): Budget {
    const copy = new Budget(this.what, this.hint)
    ;[copy.#spent, copy.#most] = [this.#spent, this.#most]
    return copy
  }
}

/** V8 keeps a string that was made by `+` as a tree, of 32 bytes for each addition, until a character is read from it. */
export const flattened = (text: string): string => (text.charCodeAt(0) < 0 ? '' : text)

/** V8 has one byte for each character of a text in Latin-1, and else two. */
export const bytesOfText = (text: string): number => text.length * (/[^\0-\xFF]/.test(text) ? 2 : 1)
