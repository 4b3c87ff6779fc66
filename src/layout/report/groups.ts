import type { Entry, Group, Level } from './model.js'

/** A record, with the groups that it is in from the outermost. */
export interface Grouped extends Entry {
  readonly groups: readonly Group[]
}

/** For records that come in the order in which they are to be printed. */
export const grouped = (entry: Entry, levels: readonly Level[]): Grouped => ({
  ...entry,
  groups: levels.map((level) => level.groupOf(entry)),
})

/** Brings the records of each group together. Groups, and the records in them, keep the order in which they first come. */
export const gathered = (
  entries: readonly Entry[],
  [level, ...deeper]: readonly Level[],
  outer: readonly Group[] = [],
): Grouped[] => {
  if (!level) return entries.map(({ record, index }) => ({ record, index, groups: outer }))
  const found = new Map<unknown, { readonly group: Group; readonly members: Entry[] }>()
  for (const entry of entries) {
    const group = level.groupOf(entry)
    const known = found.get(group.key)
    known?.group.records.push(entry.record)
    if (!known?.members.push(entry)) found.set(group.key, { group, members: [entry] })
  }
  return [...found.values()].flatMap(({ group, members }) => gathered(members, deeper, [...outer, group]))
}
