import type { Arbitrary } from 'fast-check'
import { fail, show } from '../../../core/errors.js'
import { UNITS } from '../../../core/length.js'
import { seq, type Op, type Unit } from '../../../kit.js'
import { fc, listOf, points } from './choices.js'
import { colorOf, OTHER_TEXT } from './ink.js'
import type { ItemKinds, ItemTools, SampleItem, SpanFacts } from './kind.js'
import type { TextArbitraries } from './text.js'

export interface BuildOptions {
  /** The document's. Points by default. */
  readonly unit?: Unit
  /** Every argument of every operation goes through this first. */
  readonly pass?: <A>(argument: A) => A
}

/** Span number `id` is drawn in `rgb(id >> 8, id & 255, 0)`. They count from 1. */
export interface DrawnSpan extends SpanFacts {
  readonly id: number
  readonly text: string
}

export interface BuiltItems {
  readonly op: Op
  readonly spans: readonly DrawnSpan[]
}

/** How deep tables nest. */
const DEPTH = 2

export const itemsArbitrary = (kinds: ItemKinds, text: TextArbitraries): Arbitrary<SampleItem[]> => {
  const item = (depth: number, onPage: boolean): Arbitrary<SampleItem> => {
    const items = (least: number, most: number, within = 0): Arbitrary<SampleItem[]> =>
      listOf(item(within, false), least, most)
    const choices = Object.entries(kinds).flatMap(([name, kind]) => {
      const fields = onPage || kind.nests ? kind.arbitrary({ ...text, items, points, depth, onPage }) : undefined
      return fields?.map((own): SampleItem => Object.assign({ kind: name }, own)) ?? []
    })
    return fc.oneof(...choices)
  }
  return listOf(item(DEPTH, true), 0, 7)
}

export const buildItems = (
  kinds: ItemKinds,
  images: ItemTools['images'],
  all: readonly SampleItem[],
  { unit = 'pt', pass = (argument) => argument }: BuildOptions,
): BuiltItems => {
  const spans: DrawnSpan[] = []
  const toolsFor = (around: SpanFacts): ItemTools => ({
    // Each argument keeps its type and its place.
    call: (operation, ...args) => operation(...(args.map((argument) => pass(argument)) as typeof args)),
    length: (value) => value / UNITS[unit],
    span: ({ text, style }, facts) => {
      const id = spans.push({ id: spans.length + 1, text, ...around, ...facts })
      return { text, ...style, color: colorOf(id) }
    },
    ops: (items, facts) => {
      const tools = toolsFor({ ...around, ...facts })
      return items.map((item) => {
        const kind = Object.hasOwn(kinds, item.kind) ? kinds[item.kind] : undefined
        const hint = 'Build items with the arbitraries that generated them.'
        return kind?.build(item, tools) ?? fail('argument', `There is no kind of item ${show(item.kind)}.`, hint)
      })
    },
    inTable: around.inTable ?? false,
    otherColor: OTHER_TEXT,
    images,
  })
  return { op: seq(toolsFor({}).ops(all)), spans }
}
