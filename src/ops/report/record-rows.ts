import { callUser, within } from '../../core/errors.js'
import { HOLD } from '../../layout/bands/model.js'
import type { Entry, RecordRows } from '../../layout/report/model.js'
import type { Result } from '../../layout/report/totals.js'
import type { CellValue } from '../../layout/table/model.js'
import { isArray, isRecord } from '../read/reader.js'
import { overlaid } from '../read/style.js'
import { isStyled, plainValue, rows as readRows, type GivenCell, type GivenRow } from '../read/table-rows.js'
import { cellStyle, orNone, rowStyle } from '../read/table-style.js'
import { placeIn, unshared, type GivenField } from './fields.js'
import { KINDS, label } from './kinds.js'
import type { GivenReport } from './options.js'

interface Columns {
  readonly given: GivenReport
  readonly fields: readonly GivenField[]
}

const isRows = (value: unknown): boolean =>
  isArray(value) && value.every((one) => isArray(one) || (isRecord(one) && 'cells' in one))

/** A line that starts after the row numbers. */
const lineOf = (fields: readonly GivenField[], content: unknown): GivenRow => {
  const skipped = Math.max(
    0,
    fields.findIndex((field) => !field.given.rowNumber),
  )
  return { cells: [...Array<null>(skipped).fill(null), label(content, fields.length - skipped)] }
}

const cellsOf = ({ given, fields }: Columns, { record, index }: Entry, shown: readonly Result[]): GivenCell[] =>
  fields.map((field, column) =>
    within(
      () => placeIn(index, column, field.given),
      () => {
        const result = shown[column] ?? { value: null }
        const own = field.cellOf(result, record)
        if ((!given.cellStyle && !field.given.cellStyle) || typeof own === 'symbol') return own
        const [ofAll, ofOne] = [given.cellStyle, field.given.cellStyle].map((make) =>
          orNone(
            cellStyle,
            make && callUser(() => make({ value: unshared(result.value), record, row: index, column })),
            'cellStyle',
          ),
        )
        return ofAll || ofOne
          ? overlaid(overlaid(ofAll ?? {}, ofOne ?? {}), isStyled(own) ? own : { content: String(own ?? '') })
          : own
      },
    ),
  )

export const recordRows = (
  columns: Columns,
  entry: Entry,
  shown: readonly Result[],
  stripe: number,
): RecordRows<GivenRow> => {
  const [{ given, fields }, { record, index }] = [columns, entry]
  const placeOf = (column: number): string => placeIn(index, column, fields[column]?.given)
  const valueIn = (column: number): CellValue => plainValue(shown[column]?.value)
  const ask = (make: ((...args: unknown[]) => unknown) | undefined): unknown =>
    make && callUser(() => make(record, index))
  const cells = cellsOf(columns, entry, shown)
  const around = (): RecordRows<GivenRow> => {
    const style = typeof given.rowStyle === 'function' ? orNone(rowStyle, ask(given.rowStyle), 'rowStyle') : undefined
    const [heading, sub] = [ask(given.subHeading), ask(given.subRows)]
    const below = !sub ? [] : isRows(sub) ? readRows(sub, 'Sub-row')(0) : [lineOf(fields, sub)]
    return {
      before: heading ? [{ ...lineOf(fields, heading), kind: KINDS.subHeading, hold: HOLD.heading, placeOf }] : [],
      own: { cells, style, valueIn, stripe, placeOf, hold: below.length > 0 ? HOLD.row : HOLD.none },
      after: below.map((row, number) => ({
        ...row,
        kind: KINDS.subRow,
        stripe,
        placeOf: (column: number) => `Row ${index}, sub-row ${number}, column ${column}`,
        hold: number < below.length - 1 ? HOLD.row : HOLD.none,
      })),
    }
  }
  return within(() => `Row ${index}`, around)
}
