import { Piscina } from 'piscina'
import { describeThrown } from '../../core/errors.js'
import type { Maker, Outcome, Plan, Values } from './plan.js'

/** Threads that run the function of this name in worker.ts. */
export const startPool = (name: 'makeRecords' | 'makePreview', threads: number, plan?: Plan): Piscina => {
  const pool = new Piscina({
    filename: import.meta.resolve('#batch-worker'),
    name,
    workerData: plan,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
    // A module may have timers and connections of its own, which a thread that sleeps between tasks would starve.
    atomics: 'disabled',
  })
  // What a module throws between two tasks belongs to no record. Its thread is replaced.
  return pool.on('error', () => undefined)
}

/** Makes documents on this machine. */
export const onThreads = (plan: Plan, threads: number): Maker => {
  const pool = startPool('makeRecords', threads, plan)
  let isClosed = false
  const make = async (records: readonly Values[]): Promise<readonly Outcome[]> => {
    // A pool that is destroyed would start new threads.
    if (isClosed) return []
    // With no more lanes than threads a task never waits, so this is the time that it runs.
    const late = AbortSignal.timeout(plan.timeout)
    try {
      return (await pool.run(records, { signal: late })) as Outcome[]
    } catch (thrown) {
      if (records.length === 1) {
        const slow = `It took more than ${plan.timeout / 1000} s. Raise --timeout if that is expected.`
        return [{ error: late.aborted ? slow : `It ended its thread: ${describeThrown(thrown)}.` }]
      }
      // Only one at a time shows which record is at fault.
      const outcomes: Outcome[] = []
      for (const record of records) outcomes.push(...(await make([record])))
      return outcomes
    }
  }
  const close = (): Promise<void> => {
    isClosed = true
    return pool.destroy()
  }
  return { lanes: threads, make, close }
}
