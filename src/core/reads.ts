const NONE: readonly string[] = []

/**
 * What a run has asked of its state, by name. A run is a public operation or a trial, and what it reads counts for the
 * runs around it too. Its result holds in any state that gives the same answers.
 */
export class Reads {
  readonly #outer: Reads | undefined
  /** The names that the run has set for itself, and that therefore are no concern of the runs around it. */
  readonly #own: readonly string[]
  readonly #root: Reads
  #names = NONE
  #memory: WeakMap<object, unknown> | undefined
  #isOpen = true
  #hasInner = false

  /** Without `own` it is the run of an operation, which starts with an empty memory. */
  constructor(outer: Reads | undefined, own?: readonly string[]) {
    this.#outer = outer?.current
    this.#own = own ?? NONE
    if (this.#outer) this.#outer.#hasInner = true
    this.#root = own && this.#outer ? this.#outer.#root : this
  }

  /** A state can outlive its run, and then reports to the nearest run around that which is still going. */
  get current(): Reads | undefined {
    return this.#isOpen ? this : this.#outer?.current
  }

  /** Whether another run has started in it. */
  get hasInner(): boolean {
    return this.#hasInner
  }

  get names(): readonly string[] {
    return this.#names
  }

  /** For results that are kept until the operation ends. */
  get memory(): WeakMap<object, unknown> {
    return (this.#root.#memory ??= new WeakMap())
  }

  has(name: string): boolean {
    return this.#names.includes(name)
  }

  note(name: string): void {
    for (let run = this.current; run && !run.has(name); run = run.#outer?.current) {
      run.#names = run.#names.concat(name)
      if (run.#own.includes(name)) return
    }
  }

  close(): void {
    this.#isOpen = false
    this.#memory = undefined
  }
}
