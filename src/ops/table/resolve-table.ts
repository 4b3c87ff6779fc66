import { fail } from '../../core/errors.js'
import { isFraction, toPoints, type Distance } from '../../core/length.js'
import { unitOf, type State } from '../../core/state.js'
import { HOLD, type Stretch } from '../../layout/bands/model.js'
import { heightFor, type Band, type Bands, type Table, type TableColumn } from '../../layout/table/model.js'
import { spacing } from '../placement.js'
import type { GivenText } from '../read/content.js'
import { pointsOr } from '../read/lengths.js'
import { themed } from '../read/style.js'
import type { GivenColumn, GivenTable } from '../read/table.js'
import { placeOf, type GivenRow } from '../read/table-rows.js'
import { looksOf } from './looks.js'
import { resolver, widthOf, type Resolving } from './resolve-rows.js'
import { rulesOf } from './rules.js'
import { bandsOf, columnCountOf, NO_LENGTHS, placeBand, withLengthsOf, type GivenBand } from './spans.js'

/** The rows that a report adds wherever its table breaks or ends. */
export interface Extras {
  readonly top: (stretch: Stretch) => readonly GivenRow[]
  readonly foot: (stretch: () => Stretch, isLast: boolean) => readonly GivenRow[]
  /** The widest that they get. */
  readonly samples: () => readonly GivenRow[]
}

export interface Description {
  readonly given: GivenTable
  readonly extras?: Extras
  /** If it depends on the rows: the description once these have followed. */
  readonly andThen?: (bands: readonly GivenBand[]) => Description
}

const NO_EXTRAS: Extras = { top: () => [], foot: () => [], samples: () => [] }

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

/** The bands of the header. Unless the user has counted its rows, it takes in those that its spans reach. */
const headerOf = (bands: readonly GivenBand[], headerRows: number | undefined): readonly GivenBand[] => {
  const end = bands.findIndex(({ first }) => first >= (headerRows ?? 1))
  const header = end < 0 ? bands : bands.slice(0, end)
  const last = header.at(-1)
  if (headerRows === undefined || !last || last.first + last.rows.length <= headerRows) return header
  const across = placeBand(last, { count: undefined })
    .flat()
    .find(({ row, rowSpan }) => row < headerRows && row + rowSpan > headerRows)
  return fail(
    'argument',
    `${placeOf(across?.row ?? last.first, across?.column ?? 0)}: A span reaches from the header into the body.`,
    'Make it shorter, or change headerRows.',
  )
}

/** The first `count` rows. */
const firstRows = (bands: readonly GivenBand[], count: number): readonly GivenBand[] =>
  count === Infinity
    ? bands
    : bands
        .filter(({ first }) => first < count)
        .map(({ first, rows }) => ({ first, rows: rows.slice(0, count - first) }))

export interface Resolved {
  readonly table: Table
  /** These bands, for layout that has come to `state`. */
  readonly bands: (state: State, bands: readonly GivenBand[]) => Bands
  readonly sample: Bands
}

/** A table in the style of `start`. The first `measured` rows of `first` decide its columns. */
export const resolveTable = (
  start: State,
  { given: options, extras = NO_EXTRAS }: Description,
  first: readonly GivenBand[],
  measured: number,
): Resolved => {
  const given = themed(start, 'table', options)
  const { footer = [], continued = {}, repeatHeader = true, repeatFooter = false } = given
  const [sample, goesOn] = [firstRows(first, measured), measured < Infinity]
  const count =
    given.columns?.length ?? columnCountOf(withLengthsOf(NO_LENGTHS, sample.concat(bandsOf(footer)), goesOn))
  const header = headerOf(first, given.headerRows)
  const headerRows = header.reduce((rows, band) => rows + band.rows.length, 0)
  const looks = looksOf(start, given)
  const resolve = resolver(start, given, looks, headerRows, count)

  // Lengths and styles are those of the start, but fonts and page numbers may have come since.
  const since = ({ families, parts, reads }: State): State =>
    families === start.families && parts === start.parts && reads === start.reads
      ? start
      : { ...start, families, parts, reads }
  const resolveAll = (state: State, rows: readonly GivenRow[], how: Omit<Resolving, 'count'>): Band[] =>
    bandsOf(rows).map((band) => resolve(since(state), band, { ...how, count }))
  const aside = (state: State, content: GivenText | undefined): Band[] =>
    content === undefined
      ? []
      : resolveAll(
          state,
          [{ cells: [{ content }], widths: [{ share: 1 }], hold: HOLD.heading, placeOf: () => 'continued' }],
          {
            part: 'aside',
            repeats: true,
          },
        )
  const inFooter = (state: State, rows: readonly GivenRow[], repeats: boolean): Band[] =>
    resolveAll(state, rows, { part: 'footer', repeats })
  const bands = (state: State, some: readonly GivenBand[], isSample = false): Bands => {
    const now = since(state)
    const inHeader: Resolving = { part: 'header', count, goesOn: isSample }
    const inBody: Resolving = { ...inHeader, part: 'body' }
    return function* () {
      for (const band of some) yield resolve(now, band, band.first < headerRows ? inHeader : inBody)
    }
  }
  // With no body, the header's rows are the table.
  const repeated = repeatHeader && header.length < first.length ? [...bands(start, header)()] : []

  const declared = given.columns ?? Array<GivenColumn>(count).fill({})
  const fills = given.width !== undefined && declared.every(({ width }) => width !== undefined)
  const { style } = looks.table.body
  const table: Table = {
    tag: { type: 'Table', parent: start.tag, headerColumns: given.headerColumns },
    columns: declared.map((column, index) => columnOf(start, column, index, fills)),
    width: given.width && inPoints(start, given.width),
    alignSelf: given.alignSelf ?? 'start',
    gap: pointsOr(start, given.gap, 'x', 0),
    rowGap: pointsOr(start, given.rowGap, 'y', 0),
    rtl: style.typography.direction === 'rtl',
    rules: rulesOf(start, given),
    leastRow: heightFor(looks.table.body, 1),
    top: (state, stretch) => [...repeated, ...resolveAll(state, extras.top(stretch), { part: 'body', repeats: true })],
    foot: (state, stretch, isLast) =>
      inFooter(state, [...extras.foot(stretch, isLast), ...(isLast || repeatFooter ? footer : [])], !isLast),
    note: (state, where) => aside(state, continued[where]),
    samples: (state) => inFooter(state, [...extras.samples(), ...footer], true),
    keyColumns: given.splitColumns,
    ...spacing(start, given, 0, SPACE_AFTER * style.size),
  }
  return { table, bands, sample: bands(start, sample, goesOn) }
}
