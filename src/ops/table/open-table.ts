import { soundStateOf, toDoc, type Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { operation } from '../../core/operation.js'
import type { Open, State, Step } from '../../core/state.js'
import { finishFeed, openFeed, type Feed, type Source } from '../../layout/table/feed.js'
import { scoped } from '../compose.js'
import { noMore } from '../read/reader.js'
import type { GivenTable } from '../read/table.js'
import type { GivenRow } from '../read/table-rows.js'
import { describeTable } from './describe.js'

// The operations of a table or report in steps share these.

const isFeed = (table: Open | undefined): table is Feed<GivenRow> => table !== undefined && 'description' in table

/** Runs a step of the open table, in the style and unit that it was started in. */
export const feeding =
  (step: (state: State, feed: Feed<GivenRow>) => State): Step =>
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

export const endFeed = (name: string, more: readonly unknown[] = []): Op =>
  operation(name, () => {
    noMore(more, 'Give options, such as footer, when you start it.')
    return feeding(finishFeed)
  })

/** As an operation, so that a table of contents finds it on record. */
const end: Step = (state) => ({ ...soundStateOf(endFeed('endTable')(toDoc(state))), op: state.op })

export const startFeed = (given: GivenTable, source?: Source<GivenRow>, rows: readonly GivenRow[] = []): Step =>
  openFeed({ end, description: describeTable(given), source }, rows)
