import { fail } from '../../core/errors.js'
import { serveQueue } from '../batch/consumer.js'
import type { Arguments, WORKER_FLAGS } from './flags.js'
import { threadsOf } from './read-settings.js'
import { interrupted, say } from './terminal.js'

export const workerCommand = async ({ flags, operands }: Arguments<typeof WORKER_FLAGS>): Promise<number> => {
  if (flags.queue === undefined || operands.length > 0)
    fail(
      'argument',
      'A worker needs the URL of its queue, and no files.',
      'Write foldpdf worker --queue redis://HOST:PORT.',
    )
  await serveQueue(flags.queue, threadsOf(flags.threads), say, interrupted())
  return 0
}
