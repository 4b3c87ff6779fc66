import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { isWithin } from '../convert/local-files.js'
import { messageOf } from '../convert/wording.js'
import { onFile } from '../on-file.js'
import { unpackKit, type Kit } from './kit.js'
import type { Maker } from './plan.js'
import { unpack } from './redis.js'
import { onThreads } from './threads.js'
import type { Trace } from './traces.js'

const inOwnFolder = (kit: Kit, threads: number): Maker => {
  const folder = onFile(tmpdir(), 'written', () => realpathSync(mkdtempSync(join(tmpdir(), 'foldpdf-'))))
  const remove = (): void => rmSync(folder, { recursive: true, force: true })
  try {
    const plan = unpackKit(kit, folder)
    const { lanes, make, close } = onThreads(plan, threads)
    // The way from this folder to a file outside it means nothing to the batch.
    const forBatch = ([kind, name, digest]: Trace): Trace => {
      const path = resolve(dirname(plan.template), name)
      return [kind, kind === 'file' && !isWithin(folder, path) ? path : name, digest]
    }
    return {
      lanes,
      make: async (records) => (await make(records)).map((one) => ({ ...one, traces: one.traces?.map(forBatch) })),
      close: () => close().finally(remove),
    }
  } catch (thrown) {
    remove()
    throw thrown
  }
}

/** Threads for a batch, with its kit in a folder of their own. If that cannot be, each record fails with the reason. */
export const joinBatch = (packed: Buffer, threads: number, say: (line: string) => void): Maker => {
  try {
    // It is what the producer has packed.
    const kit = unpack(packed) as Kit
    say(`Working on ${kit.plan.template}.`)
    return inOwnFolder(kit, threads)
  } catch (thrown) {
    const error = messageOf(thrown)
    say(error)
    return { lanes: 1, make: (records) => Promise.resolve(records.map(() => ({ error }))), close: async () => {} }
  }
}
