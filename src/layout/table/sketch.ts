import { cached } from '../../core/cache.js'
import { foldOnce, type Log } from '../../core/log.js'
import type { State } from '../../core/state.js'
import type { Description } from './description.js'
import { beginTable, continueTable, finishTable, type TableProgress } from './flow-table.js'
import { demandsOf, measureMore, NO_DEMANDS, type Measured } from './measure-columns.js'
import { dependsOnContent } from './plan.js'
import { resolveTable } from './resolve-table.js'
import type { SourceBand, SourceRow } from './source.js'
import { bandsOf, columnCountOf, NO_LENGTHS, withLengthsOf, type RowLengths } from './spans.js'

// The first rows of a table in steps wait, since any of them can change the widths of all. A query needs to know where
// they would end. A sketch tells that, and goes on from the rows that were asked about before. It has the table's
// cursor and pages, but not all its marks.

/** What is known of some rows before any is measured. */
interface Outline<Row extends SourceRow> {
  readonly description: Description<Row>
  readonly lengths: RowLengths
  /** The header, and the first band below it. */
  readonly head: readonly SourceBand<Row>[]
}

/** What has been found for the rows up to each point of a log. */
type Known<A> = WeakMap<Log<SourceBand>, A>

/** The width of a total can go back and forth from row to row, so the layouts for several sets of widths are kept. */
const MOST_LAYOUTS = 16

const hasBody = <Row extends SourceRow>({ description, head }: Outline<Row>): boolean =>
  (head.at(-1)?.first ?? -1) >= (description.headerRows ?? 1)

const withBands = <Row extends SourceRow>(outline: Outline<Row>, bands: readonly SourceBand<Row>[]): Outline<Row> => {
  const { description, lengths, head } = outline
  const body = bands.findIndex(({ first }) => first >= (description.headerRows ?? 1))
  return {
    description: description.andThen?.(bands) ?? description,
    lengths: description.columnCount !== undefined ? lengths : withLengthsOf(lengths, bands, true),
    head: hasBody(outline) ? head : head.concat(body < 0 ? bands : bands.slice(0, body + 1)),
  }
}

/** The state after the bands that wait and the `last`, which may still change; undefined while there is no body. */
export type Sketch<Row extends SourceRow> = (
  waiting: Log<SourceBand<Row>>,
  last: readonly SourceBand<Row>[],
) => State | undefined

/** For a table that starts in `start`, and is described without any rows. */
export const sketchOf = <Row extends SourceRow>(start: State, description: Description<Row>): Sketch<Row> => {
  const lengths = withLengthsOf(
    NO_LENGTHS,
    description.columnCount !== undefined ? [] : bandsOf(description.footer),
    true,
  )
  const outlines: Known<Outline<Row>> = new WeakMap()
  const measuredFor = cached(2, (): Known<Measured> => new WeakMap())
  const laidOutFor = cached(MOST_LAYOUTS, (): Known<TableProgress> => new WeakMap())

  return (waiting, last) => {
    const before = foldOnce<SourceBand<Row>, Outline<Row>>(
      outlines,
      waiting,
      () => ({ description, lengths, head: [] }),
      withBands,
    )
    const outline = withBands(before, last)
    const { columnCount = columnCountOf(outline.lengths) } = outline.description
    if (!hasBody(before) || columnCount === 0) return undefined
    const { table, bands } = resolveTable(start, { ...outline.description, columnCount }, before.head, Infinity)

    const measure = (measured: Measured, some: readonly SourceBand<Row>[]): Measured =>
      measureMore(measured, table, bands(start, some)(), 'widths')
    const measureAll = (): Measured =>
      measure(
        foldOnce(measuredFor(columnCount), waiting, () => ({ ...NO_DEMANDS, state: start }), measure),
        last,
      )
    const demands = dependsOnContent(table) ? demandsOf(measureAll(), table, start, 'widths') : NO_DEMANDS

    const begin = (): TableProgress => beginTable(start, table, () => [], demands)
    const flow = (progress: TableProgress, some: readonly SourceBand<Row>[]): TableProgress =>
      continueTable(progress, progress.leg.state, bands(start, some)())
    return finishTable(
      flow(foldOnce(laidOutFor(JSON.stringify([columnCount, demands])), waiting, begin, flow), last),
      true,
    )
  }
}
