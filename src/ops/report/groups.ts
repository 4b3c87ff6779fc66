import { callUser, within } from '../../core/errors.js'
import { refuse } from '../read/reader.js'
import type { RowKind } from '../read/table-rows.js'
import type { Entry, Show } from './fields.js'
import { isDate } from './formats.js'
import type { GivenGrouping } from './options.js'

/** A way to group, and how its values and rows are shown. */
export interface Level extends GivenGrouping {
  readonly show: Show
  readonly kinds: Readonly<Record<'title' | 'subtotal', RowKind>>
}

export interface Group {
  readonly value: unknown
  /** Equal for the records of one group. */
  readonly key: unknown
  /** As far as they are known when it starts. */
  readonly records: Entry['record'][]
}

/** A record, with the groups that it is in from the outermost. */
export interface Grouped extends Entry {
  readonly groups: readonly Group[]
}

const groupOf = ({ by, show }: Level, { record, index }: Entry): Group =>
  within(
    () => `Row ${index}`,
    () => {
      const value = (typeof by === 'string' ? record[by] : callUser(() => by(record))) ?? null
      if (isDate(value)) {
        // The dates of a field that are shown alike are one group.
        const shown = typeof by === 'string' && show({ value }, record)
        return { value, key: typeof shown === 'string' ? shown : value.getTime(), records: [record] }
      }
      if (value !== null && (typeof value === 'object' || typeof value === 'function'))
        refuse(value, 'The value to group by', 'a string, a number or a Date')
      return { value, key: value, records: [record] }
    },
  )

/** For records that come in the order in which they are to be printed. */
export const grouped = (entry: Entry, levels: readonly Level[]): Grouped => ({
  ...entry,
  groups: levels.map((level) => groupOf(level, entry)),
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
    const group = groupOf(level, entry)
    const known = found.get(group.key)
    known?.group.records.push(entry.record)
    if (!known?.members.push(entry)) found.set(group.key, { group, members: [entry] })
  }
  return [...found.values()].flatMap(({ group, members }) => gathered(members, deeper, [...outer, group]))
}
