import type { Arbitrary } from 'fast-check'

// eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
export const { default: fc } = await import('fast-check').catch((cause: unknown) => {
  const install = 'npm install --save-dev fast-check'
  throw new Error(`foldpdf/testing/arbitraries needs the package fast-check. Install it with: ${install}`, { cause })
})

type Model<A> = { [Key in keyof A]: Arbitrary<A[Key]> }

export const record = <A>(model: Model<A>): Arbitrary<A> => fc.record(model, { noNullPrototype: true })

export const someOf = <A>(model: Model<A>): Arbitrary<Partial<A>> =>
  // fast-check's type for a record with no required keys is this one, but not in a form that the compiler can follow.
  fc.record(model, { requiredKeys: [], noNullPrototype: true }) as Arbitrary<Partial<A>>

export const optional = <A>(arbitrary: Arbitrary<A>): Arbitrary<A | undefined> =>
  fc.option(arbitrary, { nil: undefined, freq: 2 })

export const between = (min: number, max: number): Arbitrary<number> => fc.integer({ min, max })

/** In quarters, which every unit gives back exactly enough. */
export const points = (min: number, max: number): Arbitrary<number> =>
  between(4 * min, 4 * max).map((quarters) => quarters / 4)

export const listOf = <A>(arbitrary: Arbitrary<A>, minLength: number, maxLength: number): Arbitrary<A[]> =>
  fc.array(arbitrary, { minLength, maxLength, size: 'max' })

export const mostly = <A>(usual: A, rare: Arbitrary<A>, weight = 5): Arbitrary<A> =>
  fc.oneof({ weight, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: rare })

export const merged = <A extends object, B extends object>(a: Arbitrary<A>, b: Arbitrary<B>): Arbitrary<A & B> =>
  fc.tuple(a, b).map(([first, second]) => ({ ...first, ...second }))
