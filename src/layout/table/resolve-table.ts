import { fail } from '../../core/errors.js'
import type { State, Step } from '../../core/state.js'
import type { Description, Extras, Resolving } from './description.js'
import { flowTable } from './flow-table.js'
import type { Band, Bands, Table } from './model.js'
import { placeOfCell, type SourceBand, type SourceRow } from './source.js'
import { bandsOf, columnCountOf, NO_LENGTHS, placeBand, withLengthsOf } from './spans.js'

const NO_EXTRAS: Extras<never> = { top: () => [], foot: () => [], samples: () => [] }

/** The bands of the header. Unless the user has counted its rows, it takes in those that its spans reach. */
const headerOf = <Row extends SourceRow>(
  bands: readonly SourceBand<Row>[],
  headerRows: number | undefined,
): readonly SourceBand<Row>[] => {
  const end = bands.findIndex(({ first }) => first >= (headerRows ?? 1))
  const header = end < 0 ? bands : bands.slice(0, end)
  const last = header.at(-1)
  if (headerRows === undefined || !last || last.first + last.rows.length <= headerRows) return header
  const across = placeBand(last, { count: undefined })
    .flat()
    .find(({ row, rowSpan }) => row < headerRows && row + rowSpan > headerRows)
  return fail(
    'argument',
    `${placeOfCell(across?.row ?? last.first, across?.column ?? 0)}: A span reaches from the header into the body.`,
    'Make it shorter, or change headerRows.',
  )
}

/** The first `count` rows. */
const firstRows = <Row extends SourceRow>(
  bands: readonly SourceBand<Row>[],
  count: number,
): readonly SourceBand<Row>[] =>
  count === Infinity
    ? bands
    : bands
        .filter(({ first }) => first < count)
        .map(({ first, rows }) => ({ first, rows: rows.slice(0, count - first) }))

export interface Resolved<Row extends SourceRow> {
  readonly table: Table
  /** These bands, for layout that has come to `state`. */
  readonly bands: (state: State, bands: readonly SourceBand<Row>[]) => Bands
  readonly sample: Bands
}

/** A table in the style of `start`. The first `measured` rows of `first` decide its columns. */
export const resolveTable = <Row extends SourceRow>(
  start: State,
  description: Description<Row>,
  first: readonly SourceBand<Row>[],
  measured: number,
): Resolved<Row> => {
  const { footer, notes, repeatHeader, repeatFooter, extras = NO_EXTRAS } = description
  const [sample, goesOn] = [firstRows(first, measured), measured < Infinity]
  const count =
    description.columnCount ?? columnCountOf(withLengthsOf(NO_LENGTHS, sample.concat(bandsOf(footer)), goesOn))
  const header = headerOf(first, description.headerRows)
  const headerRows = header.reduce((rows, band) => rows + band.rows.length, 0)
  const { design, resolve } = description.settle(start, count, headerRows)

  // Lengths and styles are those of the start, but fonts and page numbers may have come since.
  const since = ({ families, parts, reads }: State): State =>
    families === start.families && parts === start.parts && reads === start.reads
      ? start
      : { ...start, families, parts, reads }
  const resolveAll = (state: State, rows: readonly Row[], how: Omit<Resolving, 'count'>): Band[] =>
    bandsOf(rows).map((band) => resolve(since(state), band, { ...how, count }))
  const inFooter = (state: State, rows: readonly Row[], repeats: boolean): Band[] =>
    resolveAll(state, rows, { part: 'footer', repeats })
  const bands = (state: State, some: readonly SourceBand<Row>[], isSample = false): Bands => {
    const now = since(state)
    const inHeader: Resolving = { part: 'header', count, goesOn: isSample }
    const inBody: Resolving = { ...inHeader, part: 'body' }
    return function* () {
      for (const band of some) yield resolve(now, band, band.first < headerRows ? inHeader : inBody)
    }
  }
  const headerBands = [...bands(start, header)()]
  // With no body, the header's rows are the table.
  const repeated = repeatHeader && header.length < first.length ? headerBands : []

  const table: Table = {
    ...design,
    header: headerBands,
    top: (state, stretch) => [...repeated, ...resolveAll(state, extras.top(stretch), { part: 'body', repeats: true })],
    foot: (state, stretch, isLast) =>
      inFooter(state, [...extras.foot(stretch, isLast), ...(isLast || repeatFooter ? footer : [])], !isLast),
    note: (state, where) => resolveAll(state, notes[where], { part: 'aside', repeats: true }),
    samples: (state) => inFooter(state, [...extras.samples(), ...footer], true),
  }
  return { table, bands, sample: bands(start, sample, goesOn) }
}

/** Draws a table whose rows are all there. The first `measured` decide its automatic widths. */
export const drawTable = <Row extends SourceRow>(
  description: Description<Row>,
  all: readonly SourceBand<Row>[],
  measured: number,
): Step =>
  description.place((state) => {
    const { table, bands, sample } = resolveTable(state, description, all, measured)
    const last = all.at(-1)
    if (!last && description.footer.length === 0) return state
    const hasMore = last !== undefined && last.first + last.rows.length > measured
    return flowTable(state, table, bands(state, all), sample, hasMore ? measured : Infinity)
  })
