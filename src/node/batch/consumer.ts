import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Job } from 'bullmq'
import type { ChainableCommander } from 'ioredis'
import { joinBatch } from './join-batch.js'
import type { Maker } from './plan.js'
import {
  connect,
  isRefusal,
  keysOf,
  LIFETIME,
  mayPass,
  pack,
  QUEUE,
  reasonOf,
  refusalOf,
  type JobData,
} from './redis.js'

/**
 * In milliseconds: a job goes to another worker about this long after its own has died. The threads do the work, so
 * a living worker is always free to renew its locks.
 */
const [LOCK, SWEEP] = [5000, 2000]

/** A job that this many workers have died of is given up. */
const MOST_DEATHS = 5

const TIDY_EVERY = 10_000

/** In milliseconds: how long a worker leaves a server alone that has refused it. */
const PATIENCE = 2000

/** PDFs that the server has refused so many times fail their job, which tells the batch why. */
const MOST_TRIES = 10

/** ioredis resolves a transaction in which a command has failed. */
const transact = async (commands: ChainableCommander): Promise<void> => {
  for (const [error] of (await commands.exec()) ?? []) if (error) throw error
}

/** Takes jobs until `stopping` resolves, and then finishes those under way. It fails if Redis refuses it for good. */
export const serveQueue = async (
  url: string,
  threads: number,
  say: (line: string) => void,
  stopping: Promise<unknown>,
): Promise<void> => {
  const { bullmq, redis, address } = await connect(url, 'the worker', say)
  const batches = new Map<string, Promise<Maker | undefined>>()
  let phase: 'starting' | 'working' | 'waiting' | 'ending' = 'starting'
  let giveUp: (thrown: unknown) => void
  const refused = new Promise<never>((_, reject) => (giveUp = reject))

  const open = async (batch: string): Promise<Maker | undefined> => {
    let packed: Buffer | null = null
    try {
      packed = await redis.getBuffer(keysOf(batch).kit)
    } finally {
      if (!packed) batches.delete(batch)
    }
    return packed ? joinBatch(packed, threads, say) : undefined
  }

  const leave = async (batch: string): Promise<void> => {
    const joining = batches.get(batch)
    batches.delete(batch)
    await (await joining?.catch(() => undefined))?.close()
  }

  /** Runs a step of a job. A refusal that is the worker's own leaves the job unanswered, for another worker. */
  const insisting = async <A>(step: () => Promise<A>): Promise<A> => {
    for (let tries = 1; ; tries++)
      try {
        return await step()
      } catch (thrown) {
        onError(thrown)
        if (isRefusal(thrown) && !mayPass(thrown)) throw new bullmq.WaitingError()
        if (tries === MOST_TRIES) throw new Error(`Redis refuses a worker: ${reasonOf(thrown)}.`, { cause: thrown })
        await sleep(PATIENCE)
      }
  }

  const work = async ({ id, data: { batch, records } }: Job<Partial<JobData>>): Promise<void> => {
    // The job has expired, and only its id was left.
    if (batch === undefined || records === undefined) return
    const maker = await insisting(() => {
      const joining = batches.get(batch) ?? open(batch)
      batches.set(batch, joining)
      return joining
    })
    const outcomes = await maker?.make(records)
    // If its batch is still alive, that sends the job again.
    if (!outcomes || !batches.has(batch)) return
    const [{ results }, answer] = [keysOf(batch), pack([id, outcomes])]
    await insisting(() => transact(redis.multi().rpush(results, answer).expire(results, LIFETIME)))
  }

  const worker = new bullmq.Worker<Partial<JobData>>(QUEUE, work, {
    connection: redis,
    autorun: false,
    concurrency: threads,
    lockDuration: LOCK,
    stalledInterval: SWEEP,
    maxStalledCount: MOST_DEATHS,
    // These are for jobs that have expired, and have no options of their own.
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  })

  /** Does what a job needs beside BullMQ's scripts, and leaves nothing. In a transaction, no command blocks. */
  const probe = (): Promise<void> => {
    const [id, { kit, results }] = [randomUUID(), keysOf(randomUUID())]
    return transact(
      redis.multi().get(kit).exists(kit).rpush(results, '').expire(results, 0).bzpopmin(worker.toKey(id), 1),
    )
  }

  /** BullMQ would ask again at once, and without end. */
  const backOff = async (refusal: Error): Promise<void> => {
    phase = 'waiting'
    say(`Redis at ${address} refuses the worker: ${reasonOf(refusal)}. Waiting for that to end.`)
    await worker.pause(true)
    const isOver = (): Promise<boolean> =>
      probe().then(
        () => true,
        (thrown: unknown) => (onError(thrown), false),
      )
    do await sleep(PATIENCE)
    while (!worker.closing && !(await isOver()))
    if (worker.closing) return
    phase = 'working'
    say(`Redis at ${address} takes jobs again.`)
    await worker.resume()
  }

  /** The connection says itself when it is lost, and a job whose lock is lost goes to another worker. */
  const onError = (thrown: unknown): void => {
    if (!isRefusal(thrown)) return
    if (phase === 'starting' || !mayPass(thrown)) giveUp(thrown)
    else if (phase === 'working') backOff(thrown).catch(giveUp)
  }

  const start = async (): Promise<void> => {
    await worker.waitUntilReady()
    await probe()
    // Only a first look at the queue shows whether the scripts may run. A queue that is paused counts as drained.
    await new Promise<unknown>((resolve) => {
      worker.once('drained', () => resolve(undefined)).once('active', resolve)
      worker.run().catch(giveUp)
    })
    phase = 'working'
    say(`Ready for jobs from ${address}, with ${threads} ${threads === 1 ? 'thread' : 'threads'}.`)
  }

  const tidy = async (): Promise<void> => {
    for (const batch of batches.keys()) if ((await redis.exists(keysOf(batch).kit)) === 0) await leave(batch)
  }

  worker.on('error', onError)
  // A batch of the first release gives its jobs no lifetime.
  worker.on('failed', (job) => job?.id && void redis.expire(worker.toKey(job.id), LIFETIME).catch(onError))
  const timer = setInterval(() => redis.status === 'ready' && void tidy().catch(onError), TIDY_EVERY)
  try {
    await Promise.race([refused, stopping, start().then(() => stopping)])
    await Promise.race([refused, worker.close(redis.status !== 'ready' || worker.isPaused())])
  } catch (thrown) {
    void worker.close(true)
    throw refusalOf(address, 'the worker', thrown)
  } finally {
    phase = 'ending'
    clearInterval(timer)
    redis.disconnect()
    await Promise.all([...batches.keys()].map(leave))
  }
}
