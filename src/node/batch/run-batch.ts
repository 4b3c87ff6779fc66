import { attempt } from '../../core/errors.js'
import { failureOf, messageOf } from '../convert/wording.js'
import type { Ledger, Target } from './ledger.js'
import type { Maker, Outcome, Values } from './plan.js'
import { showProgress } from './progress.js'
import type { Entry } from './records.js'

export interface Batch {
  readonly entries: readonly Entry[]
  readonly nameOf: (values: Values, number: number) => string
  readonly ledger: Ledger
  /** Whether to make again what is done. */
  readonly force: boolean
  /** It is not called if there is nothing to make. */
  readonly startMaker: (say: (line: string) => void) => Maker | Promise<Maker>
  readonly print: (line: string) => void
}

export interface Tally {
  made: number
  skipped: number
  failed: number
}

interface Task extends Target {
  /** What messages call it. */
  readonly place: string
}

/** So many records go to a thread or a worker at once, which spares messages and loses little if it dies. */
const MOST_AT_ONCE = 16

/** A warning of the template comes with every record, so each is said once, and only so many. */
const MOST_WARNINGS = 20

/** So many of the files that belong to no record are named. */
const MOST_LISTED = 10

const tasksOf = ({ entries, nameOf, ledger, force, print }: Batch, tally: Tally): Task[] => {
  const unclaimed = new Set(ledger.earlier())
  const tasks = entries.flatMap((entry, index) => {
    const place = `record ${index + 1}${entry.line === undefined ? '' : `, line ${entry.line}`}`
    try {
      if ('error' in entry) throw failureOf(entry.error)
      const [{ values }, name] = [entry, nameOf(entry.values, index + 1)]
      const standing = force ? 'due' : ledger.standingOf(name, values)
      unclaimed.delete(name)
      if (standing !== 'done') return { place: `${place} (${name})`, values, name, standing }
      tally.skipped++
    } catch (thrown) {
      print(`${place}: ${messageOf(thrown)}`)
      tally.failed++
    }
    return []
  })
  // These records have failed before they had a name, so any file that no other claims may be theirs.
  const left = tally.failed > 0 ? [...unclaimed].filter(ledger.has) : []
  const more = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more` : ''
  if (left.length > 0)
    print(
      `Old files from an earlier run are still there, and may be those of records that now fail: ${left.slice(0, MOST_LISTED).join(', ')}${more}.`,
    )
  return tasks
}

/** Makes and writes what is not done yet. A record that fails is reported, and the others go on. */
export const runBatch = async (batch: Batch): Promise<Tally> => {
  const tally = { made: 0, skipped: 0, failed: 0 }
  const tasks = tasksOf(batch, tally)
  if (tasks.length === 0) return tally
  const [progress, warned] = [showProgress(tasks.length, batch.print), new Set<string>()]

  const keep = (task: Task, outcome: Outcome = { error: 'No answer came for it.' }): void => {
    const [{ place, name }, { ledger }] = [task, batch]
    try {
      if ('error' in outcome) throw failureOf(outcome.error)
      tally[ledger.keep(task, outcome.pdf, outcome.traces) ? 'made' : 'skipped']++
    } catch (thrown) {
      const isLeft = ledger.has(name) && ('error' in outcome || !ledger.holds(name, outcome.pdf))
      const left = isLeft ? ` The old ${name} from an earlier run is still there, and may be out of date.` : ''
      progress.say(`${place}: ${messageOf(thrown)}${left}`)
      tally.failed++
      // The record has been reported, and a journal that takes no more also fails those that follow.
      attempt('', () => ledger.keepTraces(outcome.traces ?? []))
      return
    }
    for (const warning of outcome.warnings)
      if (warned.size <= MOST_WARNINGS && warned.size < warned.add(warning).size)
        progress.say(
          `warning: ${warned.size > MOST_WARNINGS ? 'There are more. --strict lists each record that has one.' : `${place}: ${warning}`}`,
        )
  }

  let maker: Maker | undefined
  try {
    const { lanes, make } = (maker = await batch.startMaker(progress.say))
    let next = 0
    const take = (): { readonly some: Task[]; readonly making: Promise<readonly Outcome[]> } | undefined => {
      // Portions shrink towards the end, so that all lanes finish together.
      const some = tasks.slice(next, (next += Math.min(MOST_AT_ONCE, Math.ceil((tasks.length - next) / lanes / 2))))
      return some.length > 0 ? { some, making: make(some.map(({ values }) => values)) } : undefined
    }
    const lane = async (): Promise<void> => {
      for (let portion = take(); portion;) {
        const [{ some }, outcomes] = [portion, await portion.making]
        // The next is under way while this one is written.
        portion = take()
        some.forEach((task, at) => keep(task, outcomes[at]))
        progress.advance(some.length)
      }
    }
    await Promise.all(Array.from({ length: lanes }, lane))
  } finally {
    progress.end()
    await maker?.close()
  }
  return tally
}
