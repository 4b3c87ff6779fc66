import { callUser, within } from '../../core/errors.js'
import { HOLD, type CellValue } from '../../layout/table/model.js'
import { isArray, isRecord } from '../read/reader.js'
import { cell, isStyled, plainValue, rows as readRows, type GivenCell, type GivenRow } from '../read/table-rows.js'
import { cellStyle, orNone, rowStyle } from '../read/table-style.js'
import { placeIn, type Entry, type Field } from './fields.js'
import type { Group, Level } from './groups.js'
import { groupKinds, hasTotals, KINDS, label, totalRows } from './lines.js'
import type { GivenReport } from './options.js'

/** The titles that a page repeats if it starts in these groups, from the innermost. */
export interface Titles {
  readonly row: GivenRow
  readonly outer: Titles | undefined
}

/** A row, with what a page that starts with it needs to know. */
export interface BodyRow {
  row: GivenRow
  /** How many records come before it. */
  readonly records: number
  readonly titles: Titles | undefined
}

const isRows = (value: unknown): boolean =>
  isArray(value) && value.every((one) => isArray(one) || (isRecord(one) && 'cells' in one))

/** A record's row, and any that go before and after it. */
const recordRows = (given: GivenReport, fields: readonly Field[], { record, index }: Entry, at: number): GivenRow[] => {
  const placeOf = (column: number): string => placeIn(index, column, fields[column]?.given)
  const ask = (make: ((...args: unknown[]) => unknown) | undefined): unknown =>
    make && callUser(() => make(record, index))
  const styled = (own: GivenCell, { values, given: { cellStyle: ofColumn } }: Field, column: number): GivenCell => {
    if ((!given.cellStyle && !ofColumn) || typeof own === 'symbol') return own
    const [ofAll, ofOne] = [given.cellStyle, ofColumn].map((make) =>
      orNone(cellStyle, make && callUser(() => make({ value: values[at], record, row: index, column })), 'cellStyle'),
    )
    return ofAll || ofOne ? { ...ofAll, ...ofOne, ...(isStyled(own) ? own : { content: String(own ?? '') }) } : own
  }
  const cells = fields.map((field, column) =>
    within(
      () => placeOf(column),
      () => styled(field.cellAt(at), field, column),
    ),
  )

  const valueIn = (column: number): CellValue => plainValue(fields[column]?.values[at])

  const around = (): GivenRow[] => {
    const style = typeof given.rowStyle === 'function' ? orNone(rowStyle, ask(given.rowStyle), 'rowStyle') : undefined
    const [before, after] = [ask(given.subHeading), ask(given.subRows)]
    // A line starts after the row numbers.
    const skipped = Math.max(
      0,
      fields.findIndex((field) => !field.given.rowNumber),
    )
    const line = (content: unknown): GivenRow => ({
      cells: [...Array<null>(skipped).fill(null), label(content, fields.length - skipped)],
    })
    const below = !after ? [] : isRows(after) ? readRows(after, 'Sub-row')(0) : [line(after)]
    return [
      ...(before ? [{ ...line(before), kind: KINDS.subHeading, hold: HOLD.heading, placeOf }] : []),
      { cells, style, valueIn, stripe: at, placeOf, hold: below.length > 0 ? HOLD.row : HOLD.none },
      ...below.map((row, number) => ({
        ...row,
        kind: KINDS.subRow,
        stripe: at,
        placeOf: (column: number) => `Row ${index}, sub-row ${number}, column ${column}`,
        hold: number < below.length - 1 ? HOLD.row : HOLD.none,
      })),
    ]
  }
  return within(() => `Row ${index}`, around)
}

/** Inner groups hold together a little more firmly than those around them. */
const HOLD_PER_LEVEL = 0.01

/** All rows but those that depend on where the pages break. */
export const bodyOf = (
  given: GivenReport,
  fields: readonly Field[],
  entries: readonly Entry[],
  groups: readonly Group[],
  groupBy: readonly Level[],
): BodyRow[] => {
  const { labels = {} } = given
  const all: BodyRow[] = []
  let records = 0
  const add = (rows: readonly GivenRow[], titles?: Titles): void => {
    for (const row of rows) all.push({ row, records, titles })
  }
  const hold = (from: number, to: number, firmness: number): void => {
    for (const one of all.slice(from, to)) one.row = { ...one.row, hold: Math.max(one.row.hold ?? 0, firmness) }
  }
  const addRecords = (to: number, titles?: Titles): void => {
    for (const entry of entries.slice(records, to)) {
      const rows = recordRows(given, fields, entry, records)
      const own = rows.findIndex(({ kind }) => !kind) + 1
      add(rows.slice(0, own), titles)
      records++
      add(rows.slice(own), titles)
    }
  }
  const levels = groupBy.map((grouping, level) => ({ ...grouping, kinds: groupKinds(level) }))

  const addGroup = ({ value, from, to, inner }: Group, level: number, outer?: Titles): void => {
    const own = levels[level]
    if (!own) return
    const { title: makeTitle, subtotal, kinds, show, keepTogether, breakBefore, repeatTitle } = own
    const [start, first] = [all.length, entries[from]]
    const placeOf = (): string => `The group of row ${first?.index ?? 0}`
    const ask = (make: (...args: unknown[]) => unknown): unknown =>
      callUser(() =>
        make(
          value,
          entries.slice(from, to).map(({ record }) => record),
        ),
      )
    const title = within(placeOf, () =>
      [makeTitle ? ask(makeTitle) : value === null ? '' : show({ value }, first?.record)].flat(),
    )
    const titleRow = (content: unknown): GivenRow =>
      within(placeOf, () => ({
        cells: [label(content, fields.length)],
        kind: kinds.title,
        hold: HOLD.heading,
        placeOf,
      }))
    if (makeTitle !== false) add([titleRow(title)], outer)
    const titles = repeatTitle
      ? { row: titleRow([...title, ' ', ...(labels.continued ?? ['(continued)'])]), outer }
      : outer
    for (const group of inner) addGroup(group, level + 1, titles)
    addRecords(to, titles)
    if (subtotal !== false && hasTotals(fields, 'all')) {
      hold(all.length - 1, all.length, HOLD.row)
      const content = subtotal
        ? within(placeOf, () => ask(subtotal))
        : [...(labels.subtotal ?? ['Subtotal']), ' ', ...title]
      add(totalRows(fields, { kind: kinds.subtotal, scope: 'all', label: content, from, to }), titles)
    }
    if (keepTogether) hold(start, all.length - 1, HOLD.group + level * HOLD_PER_LEVEL)
    const opening = all[start]
    if (breakBefore && opening) opening.row = { ...opening.row, style: { ...opening.row.style, breakBefore } }
  }

  const titleOf = ({ given: { title, key } }: Field, column: number): GivenCell =>
    within(
      () => `columns[${column}].title`,
      () => cell(title ? title.value : key),
    )
  add([{ cells: fields.map(titleOf), placeOf: (column) => `columns[${column}].title` }])
  if (labels.opening && hasTotals(fields, 'opening')) {
    add(totalRows(fields, { kind: KINDS.carryOver, scope: 'opening', label: labels.opening, from: 0, to: 0 }))
    hold(1, all.length, HOLD.heading)
  }
  for (const group of groups) addGroup(group, 0)
  addRecords(entries.length)
  return all
}
