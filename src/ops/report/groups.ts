import { callUser, within } from '../../core/errors.js'
import { refuse } from '../read/reader.js'
import type { Entry, Show } from './fields.js'
import { isDate } from './formats.js'
import type { GivenGrouping } from './options.js'

/** The records from `from` up to `to`, in the order in which they are printed. */
export interface Group {
  readonly value: unknown
  readonly from: number
  readonly to: number
  readonly inner: readonly Group[]
}

/** A way to group, and how its values are shown. */
export interface Level extends GivenGrouping {
  readonly show: Show
}

/** The dates of a field that are shown alike are one group. */
const dateKey = ({ show, by }: Level, value: Date, { record, index }: Entry): unknown => {
  if (typeof by !== 'string') return value.getTime()
  const shown = within(
    () => `Row ${index}`,
    () => show({ value }, record),
  )
  return typeof shown === 'string' ? shown : value.getTime()
}

const valueOf = ({ by }: GivenGrouping, { record, index }: Entry): unknown =>
  within(
    () => `Row ${index}`,
    () => {
      const value = (typeof by === 'string' ? record[by] : callUser(() => by(record))) ?? null
      const isPlain = value === null || isDate(value) || (typeof value !== 'object' && typeof value !== 'function')
      return isPlain ? value : refuse(value, 'The value to group by', 'a string, a number or a Date')
    },
  )

/** Brings the records of each group together. Groups, and the records in them, keep the order in which they first come. */
export const groupsOf = (
  entries: readonly Entry[],
  levels: readonly Level[],
): { entries: Entry[]; groups: Group[] } => {
  const ordered: Entry[] = []
  const part = (some: readonly Entry[], [level, ...deeper]: readonly Level[]): Group[] => {
    if (!level) {
      for (const entry of some) ordered.push(entry)
      return []
    }
    const found = new Map<unknown, { readonly value: unknown; readonly members: Entry[] }>()
    for (const entry of some) {
      const value = valueOf(level, entry)
      const key = isDate(value) ? dateKey(level, value, entry) : value
      if (!found.get(key)?.members.push(entry)) found.set(key, { value, members: [entry] })
    }
    return Array.from(found.values(), ({ value, members }) => {
      const [from, inner] = [ordered.length, part(members, deeper)]
      return { value, from, to: ordered.length, inner }
    })
  }
  return { groups: part(entries, levels), entries: ordered }
}
