import { resolve } from 'node:path'
import { fail } from '../../core/errors.js'
import { numberIn } from '../../ops/read/reader.js'
import { fileNamer } from '../batch/file-names.js'
import { packKit } from '../batch/kit.js'
import { openLedger } from '../batch/ledger.js'
import type { Maker } from '../batch/plan.js'
import { onQueue } from '../batch/producer.js'
import { readEntries } from '../batch/records.js'
import { runBatch } from '../batch/run-batch.js'
import { openTemplate } from '../batch/template.js'
import { onThreads } from '../batch/threads.js'
import { nameOf } from '../convert/input.js'
import { inFile } from '../convert/wording.js'
import type { Arguments, BATCH_FLAGS, DOCUMENT_FLAGS } from './flags.js'
import { existingPath, numeric, optional, readSettings, threadsOf } from './read-settings.js'
import { interrupted, readOperand, say } from './terminal.js'
import { readTableFlags } from './read-table-flags.js'

const USUAL_TIMEOUT = 120

/** At Ctrl-C the batch takes its records out of Redis, and then ends by that signal, as a shell expects. */
const closedAtSignal = (maker: Maker): Maker => {
  void interrupted().then((signal) => maker.close().finally(() => process.kill(process.pid, signal)))
  return maker
}

export const batchCommand = async ({
  flags,
  operands,
}: Arguments<typeof BATCH_FLAGS & typeof DOCUMENT_FLAGS>): Promise<number> => {
  const [template, data] = operands
  const { output, queue, name = '{{@number}}' } = flags
  if (template === undefined || data === undefined || operands.length > 2 || !output || output === '-')
    fail(
      'argument',
      'A batch needs a template, a data file and a folder.',
      'Write foldpdf batch TEMPLATE DATA -o FOLDER.',
    )
  if (queue !== undefined && flags.threads !== undefined)
    fail('argument', 'With --queue, the workers have the threads.', 'Give --threads to them.')
  const [settings, threads, namer] = [readSettings(flags), threadsOf(flags.threads), fileNamer(name)]
  const seconds = optional(flags.timeout, '--timeout', numeric(numberIn(0.1, 86_400))) ?? USUAL_TIMEOUT
  const plan = { template: existingPath(template, 'The template'), settings, timeout: Math.round(1000 * seconds) }
  // A fault of the template is one message, and not one for each record.
  await inFile(template, () => openTemplate(plan))
  const kit = packKit(plan, flags.include?.map((path) => existingPath(path, '--include')) ?? [])
  const input = await readOperand(data)
  const warn = (message: string): void =>
    settings.strict
      ? fail('argument', message, '(--strict makes this warning a failure.)')
      : say(`warning: ${nameOf(input)}: ${message}`)
  const reading = { ...readTableFlags(flags, plan), warn }
  const entries = await inFile(nameOf(input), () => readEntries(input, settings, reading))
  if (entries.length === 0)
    fail('argument', `${nameOf(input)} has no records.`, 'A table needs a header, and rows below it.')

  const ledger = openLedger(resolve(output), plan, kit)
  const { made, skipped, failed } = await runBatch({
    entries,
    nameOf: namer,
    ledger,
    force: flags.force ?? false,
    startMaker: (tell) =>
      queue === undefined ? onThreads(plan, threads) : onQueue(queue, plan, kit, tell).then(closedAtSignal),
    print: say,
  }).finally(ledger.close)
  say(`${made} made, ${skipped} done already, ${failed} failed.`)
  return failed > 0 ? 1 : 0
}
