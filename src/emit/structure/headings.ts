import type { Element, StructureFault } from './element.js'

// Levels are judged in the order of reading, which is not that of the pages where content stands side by side.

export interface Heading {
  readonly level: number
  readonly page: number
  /** The places of its ancestors among their siblings, and its own. */
  readonly path: readonly number[]
}

export const pathOf = ({ parent, place }: Element): number[] => (parent ? [...pathOf(parent), place] : [])

const byPath = ({ path: a }: Heading, { path: b }: Heading): number => {
  const at = a.findIndex((place, depth) => place !== b[depth])
  return (a[at] ?? 0) - (b[at] ?? 0)
}

/** ISO 14289-1, 7.4.2. */
export const skippedLevels = (headings: readonly Heading[]): StructureFault[] =>
  headings.toSorted(byPath).flatMap(({ level, page }, at, all): StructureFault[] => {
    const before = all[at - 1]?.level ?? 0
    if (level <= before + 1) return []
    const place = before === 0 ? 'is the first' : `follows one of level ${before}`
    return [
      { kind: 'heading', page, what: `A heading of level ${level} ${place}.`, hint: `Give it level ${before + 1}.` },
    ]
  })
