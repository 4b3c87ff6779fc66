// What the threads run: the records of a batch, and the builds of a preview.
import { workerData } from 'piscina'
import { once } from '../../core/cache.js'
import { convert } from '../convert/convert.js'
import { readInput } from '../convert/input.js'
import type { Settings } from '../convert/settings.js'
import type { Made } from '../convert/typeset.js'
import { messageOf } from '../convert/wording.js'
import type { Outcome, Plan, Values } from './plan.js'
import { openTemplate } from './template.js'

// The pool was started with it.
const template = once(() => openTemplate(workerData as Plan))

const outcomeOf = (work: () => Promise<Made>): Promise<Outcome> =>
  work().catch((thrown: unknown) => ({ error: messageOf(thrown) }))

export const makeRecords = async (records: readonly Values[]): Promise<Outcome[]> => {
  const outcomes: Outcome[] = []
  for (const record of records) outcomes.push(await outcomeOf(async () => (await template())(record)))
  return outcomes
}

export const makePreview = ({ paths, settings }: { paths: readonly string[]; settings: Settings }): Promise<Outcome> =>
  outcomeOf(async () => convert(paths.map(readInput), settings))
