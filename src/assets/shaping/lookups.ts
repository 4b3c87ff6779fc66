// Tells from a font's lookups where one of them might act. The shapes of the tables are fontkit's, and none is public.

type Coverage = object
type ClassDef = object

interface ContextRule {
  readonly input?: readonly number[]
  readonly classes?: readonly number[]
  readonly backtrack?: readonly number[]
  readonly lookahead?: readonly number[]
}

type RuleSets = readonly (readonly ContextRule[] | null)[]

/** A subtable of any type (OpenType, "GSUB" and "GPOS" tables). */
export interface Subtable {
  readonly version?: number
  readonly lookupType?: number
  readonly extension?: Subtable
  readonly coverage?: Coverage
  readonly markCoverage?: Coverage
  readonly mark1Coverage?: Coverage
  readonly ligatureSets?: { readonly get: (index: number) => readonly { readonly components: readonly number[] }[] }
  readonly ruleSets?: RuleSets
  readonly chainRuleSets?: RuleSets
  readonly classSet?: RuleSets
  readonly chainClassSet?: RuleSets
  readonly classDef?: ClassDef
  readonly inputClassDef?: ClassDef
  readonly backtrackClassDef?: ClassDef
  readonly lookaheadClassDef?: ClassDef
  readonly coverages?: readonly Coverage[]
  readonly inputCoverage?: readonly Coverage[]
  readonly backtrackCoverage?: readonly Coverage[]
  readonly lookaheadCoverage?: readonly Coverage[]
}

export interface Lookup {
  readonly lookupType: number
  readonly flags: { readonly flags: { readonly ignoreBaseGlyphs?: boolean } }
  readonly subTables: readonly Subtable[]
}

export interface TableReader {
  readonly coverageIndex: (coverage: Coverage, id: number) => number
  readonly getClassID: (id: number, classDef: ClassDef) => number
}

type Test = (id: number) => boolean

/** A rule that starts at some glyph, by what it asks of the next one, or else of the one before. */
export interface Trigger {
  readonly next?: Test | undefined
  readonly before?: Test | undefined
}

const ALWAYS: Trigger[] = [{}]

const triggersIn = (reader: TableReader, table: Subtable, id: number): Trigger[] => {
  const covering = (coverage: Coverage | undefined): Test | undefined =>
    coverage && ((other) => reader.coverageIndex(coverage, other) >= 0)
  const matching = (wanted: number | undefined, classDef?: ClassDef): Test | undefined =>
    wanted === undefined ? undefined : (other) => (classDef ? reader.getClassID(other, classDef) : other) === wanted

  const input = table.coverages ?? table.inputCoverage
  const first = input?.[0] ?? table.coverage ?? table.markCoverage ?? table.mark1Coverage
  const index = first ? reader.coverageIndex(first, id) : 0
  if (index < 0) return []
  if (input)
    return [
      { next: covering(input[1] ?? table.lookaheadCoverage?.[0]), before: covering(table.backtrackCoverage?.[0]) },
    ]
  if (table.ligatureSets)
    return table.ligatureSets.get(index).map(({ components }) => ({ next: matching(components[0]) }))
  const [sets, classDef] = [
    table.ruleSets ?? table.chainRuleSets ?? table.classSet ?? table.chainClassSet,
    table.classDef ?? table.inputClassDef,
  ]
  if (!sets) return ALWAYS
  return (sets[classDef ? reader.getClassID(id, classDef) : index] ?? []).map((rule) => ({
    next:
      matching((rule.input ?? rule.classes)?.[0], classDef) ?? matching(rule.lookahead?.[0], table.lookaheadClassDef),
    before: matching(rule.backtrack?.[0], table.backtrackClassDef),
  }))
}

/** The type of a lookup, and its subtables, also if they are in extensions. */
export const unwrapped = ({ lookupType, subTables }: Lookup): { type: number; tables: Subtable[] } => ({
  type: subTables[0]?.extension ? (subTables[0].lookupType ?? 0) : lookupType,
  tables: subTables.map((table) => table.extension ?? table),
})

/** In a lookup that skips letters, the glyphs that a rule asks for need not be the neighbours. */
export const triggersOf = (reader: TableReader, lookup: Lookup, id: number): Trigger[] => {
  const triggers = unwrapped(lookup).tables.flatMap((table) => triggersIn(reader, table, id))
  return lookup.flags.flags.ignoreBaseGlyphs && triggers.length > 0 ? ALWAYS : triggers
}
