import { REPLAY } from '../../core/late.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { settle, type Open, type State, type Step } from '../../core/state.js'
import { closeLine } from '../flow/blocks.js'
import { isMeasuring, unpark } from '../flow/regions.js'
import type { Description } from './description.js'
import { beginTable, continueTable, finishTable, type TableProgress } from './flow-table.js'
import { drawTable, resolveTable, type Resolved } from './resolve-table.js'
import { sketchOf, type Sketch } from './sketch.js'
import type { SourceBand, SourceRow } from './source.js'
import { closeBand, gather, NO_ROWS, rowCountOf, type OpenBand } from './spans.js'

/** So many rows wait before any is laid out, and decide the automatic widths. */
const MEASURED = 1000

/** What makes the rows of a table, if they are not the user's own. */
export interface Source<Row extends SourceRow> {
  readonly describe: (first: readonly SourceBand<Row>[], measured: number) => Description<Row>
  /** The rows that it has held back, and what follows the table. */
  readonly close: () => { readonly rows: readonly Row[]; readonly after: Step }
}

/** A table that is being fed. It is a value in the state, so a fork can go on with other rows. */
export interface Feed<Row extends SourceRow> extends Open {
  readonly description: Description<Row>
  readonly source: Source<Row> | undefined
  readonly scope: Pick<State, 'style' | 'unit' | 'tag'>
  readonly open: OpenBand<Row>
  /** The bands that wait until the table has begun. */
  readonly waiting: Log<SourceBand<Row>>
  /** The latest sketch, by the scope. All the states of a table share it. */
  readonly sketches: WeakMap<object, { readonly start: State; readonly sketch: Sketch<Row> }>
  readonly begun?: { readonly bands: Resolved<Row>['bands']; readonly progress: TableProgress }
}

/** Whether it can be laid out before its last row is there. */
const goesByRows = <Row extends SourceRow>(state: State, { description }: Feed<Row>): boolean =>
  !description.splitsColumns && !description.isPlaced && !isMeasuring(state)

const canBegin = <Row extends SourceRow>(state: State, table: Feed<Row>): boolean =>
  rowCountOf(table.open) >= MEASURED &&
  table.open.first >= (table.description.headerRows ?? 1) &&
  goesByRows(state, table)

const describe = <Row extends SourceRow>(
  { description, source }: Feed<Row>,
  first: readonly SourceBand<Row>[],
): Description<Row> => source?.describe(first, MEASURED) ?? description

const flowing = <Row extends SourceRow>(
  before: Feed<Row>,
  bands: Resolved<Row>['bands'],
  progress: TableProgress,
): State => {
  const table: Feed<Row> = { ...before, waiting: emptyLog, begun: { bands, progress } }
  return { ...progress.leg.state, open: table }
}

export const feed = <Row extends SourceRow>(state: State, before: Feed<Row>, rows: readonly Row[]): State => {
  const [closed, open] = gather(before.open, rows)
  const table: Feed<Row> = { ...before, open, waiting: append(before.waiting, closed) }
  if (table.begun) {
    const { bands, progress } = table.begun
    return flowing(table, bands, continueTable(progress, state, bands(state, closed)()))
  }
  if (!canBegin(state, table)) return { ...state, open: table }
  const all = toArray(table.waiting)
  const first = all.concat(closeBand(open))
  const { bands, ...resolved } = resolveTable(state, describe(table, first), first, MEASURED)
  const progress = beginTable(state, resolved.table, resolved.sample)
  return flowing(table, bands, continueTable(progress, progress.leg.state, bands(state, all)()))
}

const differsIn = <A extends object>(one: A, other: A, ...ignored: (keyof A)[]): boolean =>
  (Object.keys({ ...one, ...other }) as (keyof A)[]).some((key) => one[key] !== other[key] && !ignored.includes(key))

const sketched = <Row extends SourceRow>(
  state: State,
  table: Feed<Row>,
  last: readonly SourceBand<Row>[],
): State | undefined => {
  let known = table.sketches.get(table.scope)
  if (
    !known ||
    differsIn(state, known.start, 'op', 'depth', 'parts', 'reads') ||
    differsIn(state.parts, known.start.parts, REPLAY.name)
  )
    table.sketches.set(table.scope, (known = { start: state, sketch: sketchOf(unpark(state), describe(table, [])) }))
  const drawn = known.sketch(table.waiting, last)
  return drawn && { ...drawn, op: state.op, depth: state.depth }
}

export const finishFeed = <Row extends SourceRow>(state: State, table: Feed<Row>): State => {
  const { source, begun } = table
  const { rows = [], after } = source?.close() ?? {}
  const [closed, open] = gather(table.open, rows)
  const last = closed.concat(closeBand(open))
  const draw = (): State => {
    if (begun) {
      const progress = continueTable(begun.progress, state, begun.bands(state, last)())
      return finishTable(progress, table.isAsked)
    }
    const all = toArray(table.waiting).concat(last)
    return drawTable(describe(table, all), all, MEASURED)(state)
  }
  const maySketch = table.isAsked && rowCountOf(open) < MEASURED && goesByRows(state, table)
  const drawn = (maySketch ? sketched(state, table, last) : undefined) ?? draw()
  return after ? after(drawn) : drawn
}

/** `end` is the step that whatever else is drawn takes first. */
export const openFeed =
  <Row extends SourceRow>(table: Pick<Feed<Row>, 'end' | 'description' | 'source'>, rows: readonly Row[]): Step =>
  (start) => {
    const state = table.description.isPlaced ? settle(start) : closeLine(start)
    const scope = { style: state.style, unit: state.unit, tag: state.tag }
    return feed<Row>(state, { ...table, scope, open: NO_ROWS, waiting: emptyLog, sketches: new WeakMap() }, rows)
  }
