// What the threads run: the records of a batch, and the builds of a preview.
import { dirname } from 'node:path'
import { workerData } from 'piscina'
import { once } from '../../core/cache.js'
import { convert } from '../convert/convert.js'
import { kindOf, readInput } from '../convert/input.js'
import { reportImports } from '../convert/module.js'
import type { Settings } from '../convert/settings.js'
import type { Made } from '../convert/typeset.js'
import { messageOf } from '../convert/wording.js'
import type { Outcome, Plan, Values } from './plan.js'
import { openTemplate } from './template.js'
import { traceFs } from './trace-fs.js'
import { startTracing } from './traces.js'

// The pool was started with it.
const plan = workerData as Plan

const takeTraces = once(() => startTracing(dirname(plan.template)))

const template = once(() => {
  takeTraces()
  if ((plan.settings.from ?? kindOf(readInput(plan.template))) === 'module') traceFs()
  return openTemplate(plan)
})

const outcomeOf = (work: () => Promise<Made>): Promise<Outcome> =>
  work().catch((thrown: unknown) => ({ error: messageOf(thrown) }))

export const makeRecords = async (records: readonly Values[]): Promise<Outcome[]> => {
  const outcomes: Outcome[] = []
  for (const record of records) {
    const outcome = await outcomeOf(async () => (await template())(record))
    reportImports()
    outcomes.push({ ...outcome, traces: takeTraces()() })
  }
  return outcomes
}

export const makePreview = ({ paths, settings }: { paths: readonly string[]; settings: Settings }): Promise<Outcome> =>
  outcomeOf(async () => convert(paths.map(readInput), settings))
