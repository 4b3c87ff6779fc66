import type { Arbitrary } from 'fast-check'
import type { Op, TextSpan } from '../../../kit.js'
import type { SampleSpan, TextArbitraries } from './text.js'

/** One step of a pipeline. It is plain data with lengths in points, so it prints, shrinks and goes through JSON. */
export interface SampleItem {
  readonly kind: string
  readonly [field: string]: unknown
}

/** What the fields of an item are generated from. */
export interface ItemParts extends TextArbitraries {
  /** Items for a container to hold, with tables in them up to this depth: none by default. */
  readonly items: (least: number, most: number, depth?: number) => Arbitrary<SampleItem[]>
  /** A length. */
  readonly points: (least: number, most: number) => Arbitrary<number>
  /** How many more tables may nest here. */
  readonly depth: number
  /** Whether the item is on the page itself, and in no container. */
  readonly onPage: boolean
}

/** How a span is expected to come out. */
export interface SpanFacts {
  /** It is in a cell, a note or the like, and so need not be drawn in the order of the pipeline. */
  readonly inTable?: boolean
  /** It is drawn once for each page, as in the header of a table. */
  readonly repeats?: boolean
}

/** What an item is made into an Op with. */
export interface ItemTools {
  /** Calls an operation, with arguments that have gone through `pass`. */
  readonly call: <Args extends unknown[]>(operation: (...args: Args) => Op, ...args: NoInfer<Args>) => Op
  /** From points to the document's unit. */
  readonly length: (points: number) => number
  /** Gives text its number and color, and lists it among the pipeline's spans. */
  readonly span: (span: Partial<SampleSpan> & { readonly text: string }, facts?: SpanFacts) => TextSpan
  readonly ops: (items: readonly SampleItem[], facts?: SpanFacts) => Op[]
  /** Whether the item is in a cell. */
  readonly inTable: boolean
  /** For text that is no span. */
  readonly otherColor: string
  readonly images: readonly [Uint8Array, ...Uint8Array[]]
}

/** An operation as pipelines use it. Keep its sizes small: the narrowest cell has 45 points. */
export interface ItemKind<Fields = unknown> {
  /** Whether it can be in a cell or another container too. */
  readonly nests?: boolean
  /** Its fields, or undefined where it cannot be. */
  arbitrary(parts: ItemParts): Arbitrary<Fields> | undefined
  build(fields: Fields, tools: ItemTools): Op
}

export type ItemKinds = Readonly<Record<string, ItemKind>>

/** Holds `build` to the fields that `arbitrary` gives. */
export const kind = <Fields>(definition: ItemKind<Fields>): ItemKind => definition

export const contentOf = (spans: readonly SampleSpan[], { span }: ItemTools, facts?: SpanFacts): TextSpan[] =>
  spans.map((one) => span(one, facts))
