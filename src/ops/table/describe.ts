import { fail } from '../../core/errors.js'
import { isFraction, toPoints, type Distance } from '../../core/length.js'
import { unitOf, type State } from '../../core/state.js'
import { HOLD } from '../../layout/bands/model.js'
import type { Description, Settled } from '../../layout/table/description.js'
import { heightFor, type Design, type TableColumn } from '../../layout/table/model.js'
import { placedOrFlowing, spacing } from '../placement.js'
import type { GivenText } from '../read/content.js'
import { cornersOf } from '../read/corners.js'
import { placeOf, pointsOr } from '../read/lengths.js'
import { themed } from '../read/style.js'
import type { GivenColumn, GivenTable } from '../read/table.js'
import type { GivenRow } from '../read/table-rows.js'
import { looksOf } from './looks.js'
import { resolver, widthOf } from './resolve-rows.js'
import { rulesOf } from './rules.js'

/** As a share of the font size. */
const SPACE_AFTER = 1

const inPoints = (state: State, distance: Distance): Distance =>
  isFraction(distance) ? distance : toPoints(distance, unitOf(state), 0)

const columnOf = (state: State, given: GivenColumn, index: number, fills: boolean): TableColumn => {
  const [min, max] = [inPoints(state, given.min ?? 0), inPoints(state, given.max ?? Infinity)]
  if (isFraction(min) === isFraction(max) && toPoints(min, 1, 1) > toPoints(max, 1, 1))
    fail('argument', `columns[${index}].min is greater than its max.`, 'Swap them, or leave one out.')
  const { width } = given
  const isAutomatic = width === undefined || width === 'auto'
  return {
    width: isAutomatic ? { kind: 'auto', stretches: width === undefined || fills } : widthOf(state, width),
    min,
    max,
  }
}

const settleTable = (start: State, options: GivenTable, count: number, headerRows: number): Settled<GivenRow> => {
  const given = themed(start, 'table', options)
  const looks = looksOf(start, given)
  const resolve = resolver(start, given, looks, headerRows, count)
  const declared = given.columns ?? Array<GivenColumn>(count).fill({})
  const fills = given.width !== undefined && declared.every(({ width }) => width !== undefined)
  const { style } = looks.table.body
  const design: Design = {
    tag: { type: 'Table', parent: start.tag, headerColumns: given.headerColumns },
    columns: declared.map((column, index) => columnOf(start, column, index, fills)),
    width: given.width && inPoints(start, given.width),
    alignSelf: given.alignSelf ?? 'start',
    gap: pointsOr(start, given.gap, 'x', 0),
    rowGap: pointsOr(start, given.rowGap, 'y', 0),
    rtl: style.typography.direction === 'rtl',
    rules: rulesOf(start, given),
    leastRow: heightFor(looks.table.body, 1),
    panels: given.splitColumns,
    corners: cornersOf(start, given.radius),
    isPlaced: placeOf(given) !== undefined,
    ...spacing(start, given, 0, SPACE_AFTER * style.size),
  }
  return { design, resolve }
}

const noteRows = (content: GivenText | undefined): GivenRow[] =>
  content === undefined
    ? []
    : [{ cells: [{ content }], widths: [{ share: 1 }], hold: HOLD.heading, placeOf: () => 'continued' }]

/** The options of a table, as layout takes them. */
export const describeTable = (given: GivenTable): Description<GivenRow> => ({
  columnCount: given.columns?.length,
  headerRows: given.headerRows,
  repeatHeader: given.repeatHeader ?? true,
  footer: given.footer ?? [],
  repeatFooter: given.repeatFooter ?? false,
  notes: { below: noteRows(given.continued?.below), above: noteRows(given.continued?.above) },
  place: (step) => placedOrFlowing(given, step),
  isPlaced: placeOf(given) !== undefined,
  splitsColumns: given.splitColumns !== undefined,
  settle: (start, count, headerRows) => settleTable(start, given, count, headerRows),
})
