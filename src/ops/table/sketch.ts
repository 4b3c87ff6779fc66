import { cached } from '../../core/cache.js'
import { foldOnce, type Log } from '../../core/log.js'
import type { State } from '../../core/state.js'
import { beginTable, continueTable, finishTable, unseen, type TableProgress } from '../../layout/table/flow-table.js'
import { demandsOf, measureMore, NO_DEMANDS, type Measured } from '../../layout/table/measure-columns.js'
import { dependsOnContent, widthsFor } from '../../layout/table/plan.js'
import type { GivenColumn } from '../read/table.js'
import { resolveTable, type Description } from './resolve-table.js'
import { bandsOf, columnCountOf, NO_LENGTHS, withLengthsOf, type GivenBand, type RowLengths } from './spans.js'

// The first rows of a table in steps wait, since any of them can change the widths of all. A query needs to know where
// they would end. A sketch tells that, and goes on from the rows that were asked about before. It has the table's
// cursor and pages, but not all its marks.

/** What is known of some rows before any is measured. */
interface Outline {
  readonly description: Description
  readonly lengths: RowLengths
  /** The header, and the first band below it. */
  readonly head: readonly GivenBand[]
}

/** What has been found for the rows up to each point of a log. */
type Known<A> = WeakMap<Log<GivenBand>, A>

/** The width of a total can go back and forth from row to row, so the layouts for several sets of widths are kept. */
const MOST_LAYOUTS = 16

const hasBody = ({ description, head }: Outline): boolean =>
  (head.at(-1)?.first ?? -1) >= (description.given.headerRows ?? 1)

const withBands = (outline: Outline, bands: readonly GivenBand[]): Outline => {
  const { description, lengths, head } = outline
  const body = bands.findIndex(({ first }) => first >= (description.given.headerRows ?? 1))
  return {
    description: description.andThen?.(bands) ?? description,
    lengths: description.given.columns ? lengths : withLengthsOf(lengths, bands, true),
    head: hasBody(outline) ? head : head.concat(body < 0 ? bands : bands.slice(0, body + 1)),
  }
}

/** The state after the bands that wait and the `last`, which may still change; undefined while there is no body. */
export type Sketch = (waiting: Log<GivenBand>, last: readonly GivenBand[]) => State | undefined

/** For a table that starts in `start`, and is described without any rows. */
export const sketchOf = (start: State, description: Description): Sketch => {
  const lengths = withLengthsOf(
    NO_LENGTHS,
    description.given.columns ? [] : bandsOf(description.given.footer ?? []),
    true,
  )
  const outlines: Known<Outline> = new WeakMap()
  const measuredFor = cached(2, (): Known<Measured> => new WeakMap())
  const laidOutFor = cached(MOST_LAYOUTS, (): Known<TableProgress> => new WeakMap())

  return (waiting, last) => {
    const before = foldOnce(outlines, waiting, () => ({ description, lengths, head: [] }), withBands)
    const outline = withBands(before, last)
    const { given } = outline.description
    const columns = given.columns ?? Array<GivenColumn>(columnCountOf(outline.lengths)).fill({})
    if (!hasBody(before) || columns.length === 0) return undefined
    const { table, bands } = resolveTable(
      start,
      { ...outline.description, given: { ...given, columns } },
      before.head,
      Infinity,
    )

    const measure = (measured: Measured, some: readonly GivenBand[]): Measured =>
      measureMore(measured, table, bands(start, some)(), 'widths')
    const measureAll = (): Measured =>
      measure(
        foldOnce(measuredFor(columns.length), waiting, () => ({ ...NO_DEMANDS, state: start }), measure),
        last,
      )
    const demands = dependsOnContent(table) ? demandsOf(measureAll(), table, start, 'widths') : NO_DEMANDS

    const begin = (): TableProgress => beginTable(start, { ...table, widthsIn: widthsFor(table, demands) }, () => [])
    const flow = (progress: TableProgress, some: readonly GivenBand[]): TableProgress =>
      continueTable(progress, progress.leg.state, bands(start, some)())
    return finishTable(
      unseen(flow(foldOnce(laidOutFor(JSON.stringify([columns.length, demands])), waiting, begin, flow), last)),
    )
  }
}
