import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Job } from 'bullmq'
import { messageOf } from '../convert/wording.js'
import { unpackKit, type Kit } from './kit.js'
import type { Maker } from './plan.js'
import { connect, keysOf, LIFETIME, pack, QUEUE, unpack, type JobData } from './redis.js'
import { onThreads } from './threads.js'

/**
 * In milliseconds: a job goes to another worker about this long after its own has died. The threads do the work, so
 * a living worker is always free to renew its locks.
 */
const [LOCK, SWEEP] = [5000, 2000]

/** A job that this many workers have died of is given up. */
const MOST_DEATHS = 5

const TIDY_EVERY = 10_000

/** A batch that this worker has joined: threads, with its kit in a folder of their own. */
const joinBatch = (kit: Kit, threads: number): Maker => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'foldpdf-')))
  const remove = (): void => rmSync(folder, { recursive: true, force: true })
  try {
    const maker = onThreads(unpackKit(kit, folder), threads)
    return { ...maker, close: () => maker.close().finally(remove) }
  } catch (thrown) {
    remove()
    throw thrown
  }
}

/** Starts to take jobs. The function that it gives finishes those under way, and stops. */
export const startWorker = async (
  url: string,
  threads: number,
  say: (line: string) => void,
): Promise<() => Promise<void>> => {
  const { bullmq, redis, address } = await connect(url, say)
  const batches = new Map<string, Promise<Maker | undefined>>()

  const open = async (batch: string): Promise<Maker | undefined> => {
    const packed = await redis.getBuffer(keysOf(batch).kit)
    if (!packed) return void batches.delete(batch)
    // It is what the producer has packed.
    const kit = unpack(packed) as Kit
    say(`Working on ${kit.plan.template}.`)
    return joinBatch(kit, threads)
  }

  const leave = async (batch: string): Promise<void> => {
    const joining = batches.get(batch)
    batches.delete(batch)
    await (await joining?.catch(() => undefined))?.close()
  }

  const work = async ({ id, data: { batch, records } }: Job<JobData>): Promise<void> => {
    const joining = batches.get(batch) ?? open(batch)
    batches.set(batch, joining)
    const outcomes = await joining.then(
      (maker) => maker?.make(records),
      (thrown: unknown) => records.map(() => ({ error: messageOf(thrown) })),
    )
    // If its batch is still alive, that sends the job again.
    if (!outcomes || !batches.has(batch)) return
    const { results } = keysOf(batch)
    await redis
      .multi()
      .rpush(results, pack([id, outcomes]))
      .expire(results, LIFETIME)
      .exec()
  }

  const options = { concurrency: threads, lockDuration: LOCK, stalledInterval: SWEEP, maxStalledCount: MOST_DEATHS }
  // The connection says itself when it is lost.
  const worker = new bullmq.Worker<JobData>(QUEUE, work, { connection: redis, ...options }).on('error', () => undefined)
  const tidy = async (): Promise<void> => {
    for (const batch of batches.keys()) if ((await redis.exists(keysOf(batch).kit)) === 0) await leave(batch)
  }
  const timer = setInterval(() => redis.status === 'ready' && void tidy().catch(() => undefined), TIDY_EVERY)
  await worker.waitUntilReady()
  say(`Ready for jobs from ${address}, with ${threads} ${threads === 1 ? 'thread' : 'threads'}.`)
  return async () => {
    clearInterval(timer)
    await worker.close(redis.status !== 'ready')
    await Promise.all([...batches.keys()].map(leave))
    redis.disconnect()
  }
}
