#!/usr/bin/env node
import { describeThrown } from '../../core/errors.js'
import { messageOf } from '../convert/wording.js'
import { version } from '../version.js'
import {
  ABOUT_FLAGS,
  BATCH_FLAGS,
  CONVERT_FLAGS,
  DOCUMENT_FLAGS,
  readArguments,
  WORKER_FLAGS,
  type Arguments,
  type FlagTable,
} from './flags.js'
import { HELP } from './help.js'
import { finishShortWrites, say, writeOut } from './terminal.js'

/** A command is loaded only once it is to run, so that help comes at once. It gives its exit code. */
const run = async <Table extends FlagTable>(
  name: keyof typeof HELP,
  args: readonly string[],
  table: Table,
  load: () => Promise<(given: Arguments<Table>) => Promise<number>>,
): Promise<number> => {
  const command = name === 'convert' ? 'foldpdf' : `foldpdf ${name}`
  const { flags } = readArguments<FlagTable>(args, { ...table, ...ABOUT_FLAGS }, command)
  if (!flags.help && !flags.version) return (await load())(readArguments(args, table, command))
  await writeOut(`${flags.help ? HELP[name].join('\n\n') : version()}\n`)
  return 0
}

const main = async (args: readonly string[]): Promise<number> => {
  const [first, ...rest] = args
  if (first === 'batch')
    return run(
      first,
      rest,
      { ...BATCH_FLAGS, ...DOCUMENT_FLAGS },
      async () => (await import('./batch-command.js')).batchCommand,
    )
  if (first === 'worker')
    return run(first, rest, WORKER_FLAGS, async () => (await import('./worker-command.js')).workerCommand)
  return run(
    'convert',
    args,
    { ...CONVERT_FLAGS, ...DOCUMENT_FLAGS },
    async () => (await import('./convert-command.js')).convertCommand,
  )
}

/** A module may have left timers or connections, so the process is ended, once its messages are out or have failed. */
const exit = (code: number): void => void process.stderr.write('', (error) => process.exit(error ? 1 : code))

const abort = (message: string): void => {
  say(message)
  exit(1)
}

for (const stream of [process.stdout, process.stderr]) finishShortWrites(stream)
// With stderr gone, only the exit code can tell.
process.stderr.on('error', () => process.exit(1))
process.on('uncaughtException', (thrown) => abort(`An exception was not caught: ${describeThrown(thrown)}`))
process.on('beforeExit', () => abort('The module waits for something that never comes.'))
main(process.argv.slice(2)).then(exit, (thrown: unknown) => abort(messageOf(thrown)))
