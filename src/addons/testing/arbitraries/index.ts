import type { Arbitrary } from 'fast-check'
import { attempt, getOrThrow } from '../../../core/errors.js'
import { UNITS } from '../../../core/length.js'
import * as pdf from '../../../kit.js'
import { points, record } from './choices.js'
import { CONTAINER_KINDS } from './container-kinds.js'
import { DRAWING_KINDS } from './drawing-kinds.js'
import type { ItemKind, ItemParts, ItemTools, SampleItem, SpanFacts } from './kind.js'
import { buildItems, itemsArbitrary, type BuildOptions, type BuiltItems, type DrawnSpan } from './pipelines.js'
import { TABLE_KINDS } from './table-kinds.js'
import { buildTable, sampleTable, type BuiltTable, type PlacedCell, type SampleTable } from './tables.js'
import { TEXT_KINDS } from './text-kinds.js'
import { textArbitraries, type SampleSpan, type TextArbitraries } from './text.js'

export type { BuildOptions, BuiltItems, BuiltTable, DrawnSpan, ItemKind, ItemParts, ItemTools }
export type { PlacedCell, SampleItem, SampleSpan, SampleTable, SpanFacts }

const { arrayOf, bytes, callback, fields, isRecord, refuse, string } = pdf

export interface ArbitrariesOptions {
  /** Families to choose from beside Helvetica, Times and Courier, by their names. */
  readonly fonts?: Readonly<Record<string, Uint8Array | pdf.Font>>
  readonly fallbackFonts?: Readonly<Record<string, Uint8Array | pdf.Font>>
  /** Mixed into the text: words of other scripts, say, which the fallback fonts have. */
  readonly words?: readonly string[]
  /** Small ones, in place of the one that is built in. */
  readonly images?: readonly Uint8Array[]
  /** More operations for pipelines, by the `kind` of their items. `false` leaves out one that is built in. */
  readonly kinds?: Readonly<Record<string, ItemKind | false>>
}

/** In points. */
export interface SamplePage {
  readonly width: number
  readonly height: number
  readonly margin: number
}

export interface SamplePipeline {
  readonly page: SamplePage
  readonly items: readonly SampleItem[]
}

export interface Arbitraries extends TextArbitraries {
  readonly page: Arbitrary<SamplePage>
  /** Up to seven operations, of text, drawing, containers and tables within each other. */
  readonly items: Arbitrary<SampleItem[]>
  readonly pipeline: Arbitrary<SamplePipeline>
  readonly table: Arbitrary<SampleTable>
  /** An empty document that has the fonts. */
  readonly blankOf: (page: SamplePage, options?: Pick<BuildOptions, 'unit'>) => pdf.Doc
  readonly docOf: (pipeline: SamplePipeline, options?: BuildOptions) => pdf.Doc
  readonly buildItems: (items: readonly SampleItem[], options?: BuildOptions) => BuiltItems
  /** For a document whose unit is points. */
  readonly buildTable: (table: SampleTable) => BuiltTable
}

const byName =
  <A>(read: (value: unknown, name: string, key: string) => A): pdf.Reader<(readonly [string, A])[]> =>
  (value, name) =>
    isRecord(value)
      ? Object.entries(value).map(([key, one]) => [key, read(one, `${name}.${key}`, key)])
      : refuse(value, name, 'an object')

// addFont checks the font.
const families = byName((font, _, family) => pdf.addFont(family, font as Uint8Array))

const itemKind: pdf.Reader<ItemKind | false> = (value, name) => {
  if (value === false) return value
  if (!isRecord(value)) return refuse(value, name, 'false, or { arbitrary, build }')
  for (const key of ['arbitrary', 'build']) callback(value[key], `${name}.${key}`, 'a function')
  // All that can be checked of it has been.
  return { ...value } as unknown as ItemKind
}

const arbitrariesOptions = fields({
  fonts: families,
  fallbackFonts: families,
  words: arrayOf(string),
  images: arrayOf((value, name) => Uint8Array.from(bytes(value, name))),
  kinds: byName(itemKind),
})

const buildOptions = fields({
  unit: pdf.oneOf(['pt', 'mm', 'cm', 'in', 'px']),
  // It is the caller's word that it gives back what it gets.
  pass: (value, name) => callback(value, name, 'a function') as NonNullable<BuildOptions['pass']>,
})

/** A red pixel and a blue one, as a PNM file. */
const PICTURE = 'P3 2 1 255 255 0 0 0 0 255\n'

const checked = <A>(work: () => A): A => getOrThrow(attempt('arbitraries', work))

/**
 * Generators of text, tables and whole documents for fast-check: those that foldpdf's own laws are tested with. What
 * they generate is plain data, and the functions beside them build it.
 *
 * @example
 * arbitraries({ fonts: { Body: fontBytes } }).pipeline // Arbitrary<SamplePipeline>
 */
export const arbitraries = (options?: ArbitrariesOptions): Arbitraries => {
  const { fonts = [], fallbackFonts = [], words = [], ...given } = checked(() => arbitrariesOptions(options))
  const [firstImage = new TextEncoder().encode(PICTURE), ...moreImages] = given.images ?? []
  const kinds = new Map(Object.entries({ ...TEXT_KINDS, ...DRAWING_KINDS, ...TABLE_KINDS, ...CONTAINER_KINDS }))
  for (const [name, kind] of given.kinds ?? [])
    if (kind) kinds.set(name, kind)
    else if (!kinds.delete(name))
      checked(() => refuse(name, 'A kind to leave out', `one of ${[...kinds.keys()].join(', ')}`))
  const namesOf = (some: typeof fonts): string[] => some.map(([name]) => name)
  const addFonts = pdf.seq(
    [...fonts, ...fallbackFonts].map(([, add]) => add),
    pdf.setFallbackFonts(namesOf(fallbackFonts)),
  )
  const [text, all] = [textArbitraries(namesOf(fonts), words), Object.fromEntries(kinds)]
  const page = record({ width: points(300, 420), height: points(300, 400), margin: points(24, 50) })
  const items = itemsArbitrary(all, text)

  const blankOf: Arbitraries['blankOf'] = ({ width, height, margin }, how) => {
    const { unit = 'pt' } = checked(() => buildOptions(how))
    const length = (value: number): number => value / UNITS[unit]
    return addFonts(pdf.createDoc({ unit, format: [length(width), length(height)], margin: length(margin) }))
  }
  const build: Arbitraries['buildItems'] = (some, how) =>
    checked(() => buildItems(all, [firstImage, ...moreImages], some, buildOptions(how)))
  return {
    ...text,
    page,
    items,
    pipeline: record({ page, items }),
    table: sampleTable,
    blankOf,
    docOf: (pipeline, how) => build(pipeline.items, how).op(blankOf(pipeline.page, how)),
    buildItems: build,
    buildTable,
  }
}
