import { soundStateOf, toDoc, type Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { REPLAY } from '../../core/late.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { operation } from '../../core/operation.js'
import { settle, type Open, type State, type Step } from '../../core/state.js'
import { closeLine } from '../../layout/flow/blocks.js'
import { isMeasuring, unpark } from '../../layout/flow/regions.js'
import { beginTable, continueTable, finishTable, unseen, type TableProgress } from '../../layout/table/flow-table.js'
import { scoped } from '../compose.js'
import { placeOf } from '../read/lengths.js'
import { noMore } from '../read/reader.js'
import type { GivenTable } from '../read/table.js'
import type { GivenRow } from '../read/table-rows.js'
import { resolveTable, type Description, type Resolved } from './resolve-table.js'
import { sketchOf, type Sketch } from './sketch.js'
import { closeBand, gather, NO_ROWS, rowCountOf, type GivenBand, type OpenBand } from './spans.js'
import { drawTable } from './table.js'

/** So many rows wait before any is laid out, and decide the automatic widths. */
const MEASURED = 1000

/** What makes the rows of a table, if they are not the user's own. */
export interface Source {
  readonly describe: (first: readonly GivenBand[], measured: number) => Description
  /** The rows that it has held back, and what follows the table. */
  readonly close: () => { readonly rows: readonly GivenRow[]; readonly after: Step }
}

/** A table that is being fed. It is a value in the state, so a fork can go on with other rows. */
export interface Feed extends Open {
  readonly given: GivenTable
  readonly source: Source | undefined
  readonly scope: Pick<State, 'style' | 'unit' | 'tag'>
  readonly open: OpenBand
  /** The bands that wait until the table has begun. */
  readonly waiting: Log<GivenBand>
  readonly begun?: { readonly bands: Resolved['bands']; readonly progress: TableProgress }
}

const isFeed = (table: Open | undefined): table is Feed => table !== undefined && 'given' in table

/** Runs a step of the open table, in the style and unit that it was started in. */
export const feeding =
  (step: (state: State, feed: Feed) => State): Step =>
  (state) => {
    const { open: table } = state
    if (!isFeed(table))
      return fail(
        'layout',
        'No table is open here.',
        'Call startTable or startReport first, in the same container. Whatever else is drawn after that ends the table.',
      )
    return scoped((inner) => step(inner, table), state, { ...table.scope, open: undefined })
  }

/** Whether it can be laid out before its last row is there. */
const goesByRows = (state: State, { given }: Feed): boolean =>
  given.splitColumns === undefined && !placeOf(given) && !isMeasuring(state)

const canBegin = (state: State, table: Feed): boolean =>
  rowCountOf(table.open) >= MEASURED && table.open.first >= (table.given.headerRows ?? 1) && goesByRows(state, table)

const describe = ({ given, source }: Feed, first: readonly GivenBand[]): Description =>
  source?.describe(first, MEASURED) ?? { given }

const flowing = (before: Feed, bands: Resolved['bands'], progress: TableProgress): State => {
  const table: Feed = { ...before, waiting: emptyLog, begun: { bands, progress } }
  return { ...progress.leg.state, open: table }
}

export const feed = (state: State, before: Feed, rows: readonly GivenRow[]): State => {
  const [closed, open] = gather(before.open, rows)
  const table: Feed = { ...before, open, waiting: append(before.waiting, closed) }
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

/** By the scope, which is one object for all the states of a table. */
const sketches = new WeakMap<Feed['scope'], { readonly start: State; readonly sketch: Sketch }>()

const sketched = (state: State, table: Feed, last: readonly GivenBand[]): State | undefined => {
  let known = sketches.get(table.scope)
  if (
    !known ||
    differsIn(state, known.start, 'op', 'depth', 'parts', 'reads') ||
    differsIn(state.parts, known.start.parts, REPLAY.name)
  )
    sketches.set(table.scope, (known = { start: state, sketch: sketchOf(unpark(state), describe(table, [])) }))
  const drawn = known.sketch(table.waiting, last)
  return drawn && { ...drawn, op: state.op, depth: state.depth }
}

const finish = (state: State, table: Feed): State => {
  const { source, begun } = table
  const { rows = [], after } = source?.close() ?? {}
  const [closed, open] = gather(table.open, rows)
  const last = closed.concat(closeBand(open))
  const draw = (): State => {
    if (begun) {
      const progress = continueTable(begun.progress, state, begun.bands(state, last)())
      return finishTable(table.isAsked ? unseen(progress) : progress)
    }
    const all = toArray(table.waiting).concat(last)
    return drawTable(describe(table, all), all, MEASURED)(state)
  }
  const maySketch = table.isAsked && rowCountOf(open) < MEASURED && goesByRows(state, table)
  const drawn = (maySketch ? sketched(state, table, last) : undefined) ?? draw()
  return after ? after(drawn) : drawn
}

export const endFeed = (name: string, more: readonly unknown[] = []): Op =>
  operation(name, () => {
    noMore(more, 'Give options, such as footer, when you start it.')
    return feeding(finish)
  })

/** As an operation, so that a table of contents finds it on record. */
const end: Step = (state) => ({ ...soundStateOf(endFeed('endTable')(toDoc(state))), op: state.op })

export const openFeed =
  (given: GivenTable, source: Source | undefined, rows: readonly GivenRow[]): Step =>
  (start) => {
    const state = placeOf(given) ? settle(start) : closeLine(start)
    const scope = { style: state.style, unit: state.unit, tag: state.tag }
    return feed(state, { end, given, source, scope, open: NO_ROWS, waiting: emptyLog }, rows)
  }
