import { failureOf, messageOf } from '../convert/wording.js'
import type { OutputFolder } from './output-folder.js'
import type { Maker, Outcome, Values } from './plan.js'
import { showProgress } from './progress.js'
import type { Entry } from './records.js'

export interface Batch {
  readonly entries: readonly Entry[]
  readonly nameOf: (values: Values, number: number) => string
  readonly digestOf: (values: Values) => string
  readonly folder: OutputFolder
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

interface Task {
  /** What messages call it. */
  readonly place: string
  readonly values: Values
  readonly name: string
  readonly digest: string
}

/** So many records go to a thread or a worker at once, which spares messages and loses little if it dies. */
const MOST_AT_ONCE = 16

/** A warning of the template comes with every record, so each is said once, and only so many. */
const MOST_WARNINGS = 20

const tasksOf = ({ entries, nameOf, digestOf, folder, force, print }: Batch, tally: Tally): Task[] =>
  entries.flatMap((entry, index) => {
    const place = `record ${index + 1}${entry.line === undefined ? '' : `, line ${entry.line}`}`
    try {
      if ('error' in entry) throw failureOf(entry.error)
      const [name, digest] = [nameOf(entry.values, index + 1), digestOf(entry.values)]
      if (force || !folder.has(name, digest)) return { place: `${place} (${name})`, values: entry.values, name, digest }
      tally.skipped++
    } catch (thrown) {
      print(`${place}: ${messageOf(thrown)}`)
      tally.failed++
    }
    return []
  })

/** Makes and writes what is not done yet. A record that fails is reported, and the others go on. */
export const runBatch = async (batch: Batch): Promise<Tally> => {
  const tally = { made: 0, skipped: 0, failed: 0 }
  const tasks = tasksOf(batch, tally)
  if (tasks.length === 0) return tally
  const [progress, warned] = [showProgress(tasks.length, batch.print), new Set<string>()]

  const keep = ({ place, name, digest }: Task, outcome: Outcome = { error: 'No answer came for it.' }): void => {
    try {
      if ('error' in outcome) throw failureOf(outcome.error)
      batch.folder.write(name, digest, outcome.pdf)
    } catch (thrown) {
      progress.say(`${place}: ${messageOf(thrown)}`)
      tally.failed++
      return
    }
    tally.made++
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
