import { callUser, within } from '../../core/errors.js'
import { isDate } from '../../core/realms.js'
import { HOLD } from '../../layout/bands/model.js'
import type { Entry, Group, GroupRows, Label, Level } from '../../layout/report/model.js'
import { copied, keep } from '../read/keep.js'
import { refuse } from '../read/reader.js'
import type { GivenRow } from '../read/table-rows.js'
import { keepRecord, showerOf, type Show } from './fields.js'
import type { Place } from './formats.js'
import { groupKinds, label, labelOf, lineOfKind } from './kinds.js'
import type { GivenGrouping, GivenReport } from './options.js'

const groupOf = ({ by }: GivenGrouping, show: Show, { record, index }: Entry): Group =>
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

/** A way to group, at a depth from the outermost. */
export const levelOf = (
  grouping: GivenGrouping,
  depth: number,
  { columns = [], labels = {} }: GivenReport,
  place: Place,
): Level<GivenRow> => {
  const { by, title: makeTitle, subtotal: makeLabel } = grouping
  const [show, kinds] = [showerOf(columns.find(({ key }) => key === by) ?? {}, place), groupKinds(depth)]

  const rowsOf = ({ value, records }: Group, { record, index }: Entry): GroupRows<GivenRow> => {
    const [keptValue, placeOf] = [keep(value), (): string => `The group of row ${index}`]
    const title = within(placeOf, () =>
      [
        makeTitle ? callUser(() => copied(makeTitle(value, records))) : value === null ? '' : show({ value }, record),
      ].flat(),
    )
    const titleRow = (content: unknown): GivenRow => ({
      cells: within(placeOf, () => [label(content, columns.length)]),
      kind: kinds.title,
      hold: HOLD.heading,
      placeOf,
    })
    const subtotal = (all: readonly Entry['record'][]): Label<GivenRow> =>
      labelOf(
        makeLabel
          ? within(placeOf, () => callUser(() => makeLabel(keptValue(), all)))
          : [...(labels.subtotal ?? ['Subtotal']), ' ', ...title],
      )
    return {
      again: grouping.repeatTitle ? [titleRow([...title, ' ', ...(labels.continued ?? ['(continued)'])])] : [],
      title: makeTitle === false ? undefined : titleRow(title),
      subtotal: makeLabel === false ? undefined : subtotal,
    }
  }
  return {
    groupOf: (entry) => groupOf(grouping, show, entry),
    rowsOf,
    subtotalLine: lineOfKind(kinds.subtotal),
    keep: makeLabel ? keepRecord : undefined,
    keepTogether: grouping.keepTogether ?? false,
    breakBefore: grouping.breakBefore ?? false,
  }
}
