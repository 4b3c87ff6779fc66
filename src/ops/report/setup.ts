import { fail } from '../../core/errors.js'
import { required } from '../read/reader.js'
import { fieldOf, showerOf, type Field } from './fields.js'
import type { Place } from './formats.js'
import type { Level } from './groups.js'
import { groupKinds, hasTotals } from './lines.js'
import { reportOptions, type GivenReport } from './options.js'

/** All of a report that does not depend on its records. */
export interface Setup {
  readonly given: GivenReport
  readonly place: Place
  readonly fields: readonly Field[]
  readonly levels: readonly Level[]
}

export const setupOf = (options: unknown): Setup => {
  const given = reportOptions(options)
  const { groupBy = [], pageTotals, carryOver } = given
  const columns = required(given.columns?.length ? given.columns : undefined, 'columns')
  const place = { locale: given.locale ?? 'en-US', timeZone: given.timeZone ?? 'UTC' }
  const fields = columns.map((column) => fieldOf(column, place))
  const idle =
    pageTotals && !hasTotals(fields, 'page') ? 'pageTotals' : carryOver && !hasTotals(fields, 'carried') && 'carryOver'
  if (idle)
    fail(
      'argument',
      `${idle} is given, but no column has a total for it.`,
      "Give a column total: 'sum'. A function is not carried over.",
    )
  const levels = groupBy.map((level, depth) => ({
    ...level,
    show: showerOf(columns.find(({ key }) => key === level.by) ?? {}, place),
    kinds: groupKinds(depth),
  }))
  return { given, place, fields, levels }
}
