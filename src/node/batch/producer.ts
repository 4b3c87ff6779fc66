import { randomUUID } from 'node:crypto'
import { describeThrown, fail } from '../../core/errors.js'
import type { Kit } from './kit.js'
import type { Maker, Outcome, Values } from './plan.js'
import { connect, keysOf, LIFETIME, pack, QUEUE, unpack, type JobData } from './redis.js'

/** So many jobs of a batch are in Redis at a time, which bounds its memory, and how many threads it can keep busy. */
const LANES = 256

/** In seconds: how often the batch shows that it is alive, and looks for jobs that will never be answered. */
const CHECK_EVERY = 3

/** Well below the 512 MB that Redis takes as one value. */
const MOST_BYTES = 400_000_000

interface Waiting {
  readonly records: readonly Values[]
  readonly resolve: (outcomes: readonly Outcome[]) => void
  readonly reject: (thrown: unknown) => void
}

/** Has documents made by the workers of a queue. */
export const onQueue = async (url: string, kit: Kit, say: (line: string) => void): Promise<Maker> => {
  const packed = pack(kit)
  if (packed.length > MOST_BYTES)
    fail('limit', `The template and its files have more than ${MOST_BYTES / 1e6} MB.`, 'Include less.')
  const { bullmq, redis, address } = await connect(url, say)
  const batch = randomUUID()
  const keys = keysOf(batch)
  // The connection says itself when it is lost.
  const queue = new bullmq.Queue<JobData>(QUEUE, { connection: redis }).on('error', () => undefined)
  const listener = redis.duplicate().on('error', () => undefined)
  const waiting = new Map<string, Waiting>()
  let [count, hasHinted] = [0, false]

  const send = (jobId: string, records: readonly Values[]): Promise<unknown> =>
    queue.add('records', { batch, records }, { jobId, removeOnComplete: true, removeOnFail: { age: LIFETIME } })

  const settle = (id: string, outcomes: readonly Outcome[]): void => {
    waiting.get(id)?.resolve(outcomes)
    waiting.delete(id)
  }

  /** Redis may have been restarted, or this machine asleep. Whatever has gone is sent again. */
  const check = async (): Promise<void> => {
    if ((await redis.expire(keys.kit, LIFETIME)) === 0) await redis.set(keys.kit, packed, 'EX', LIFETIME)
    const jobs = await Promise.all([...waiting].map(async ([id, one]) => ({ id, ...one, job: await queue.getJob(id) })))
    // A job that is gone may have its answer in the list.
    const hasAnswers = (await redis.llen(keys.results)) > 0
    for (const { id, records, job } of jobs)
      if (job?.failedReason)
        settle(
          id,
          records.map(() => ({ error: `Its job failed: ${job.failedReason}` })),
        )
      else if (!job && !hasAnswers) await send(id, records)
  }

  const listen = async (): Promise<never> => {
    for (let checked = performance.now(); ;) {
      const [, answer] = (await listener.blpopBuffer(keys.results, CHECK_EVERY)) ?? []
      // It is what a worker has packed.
      if (answer) settle(...(unpack(answer) as Parameters<typeof settle>))
      else if (!hasHinted) say(`Waiting for workers. Start them with: foldpdf worker --queue ${address}`)
      hasHinted = true
      if (performance.now() - checked < 1000 * CHECK_EVERY) continue
      await check()
      checked = performance.now()
    }
  }

  await redis.set(keys.kit, packed, 'EX', LIFETIME)
  const refused = (thrown: unknown): never =>
    fail('io', `Redis at ${address} refuses the batch: ${describeThrown(thrown)}`, 'Run it again to go on.')
  listen().catch((thrown: unknown) => waiting.forEach(({ reject }) => reject(thrown)))
  return {
    lanes: LANES,
    make: (records) =>
      new Promise<readonly Outcome[]>((resolve, reject) => {
        const id = `${batch}-${count++}`
        waiting.set(id, { records, resolve, reject })
        send(id, records).catch(reject)
      }).catch(refused),
    close: async () => {
      waiting.clear()
      listener.disconnect()
      if (redis.status === 'ready') await redis.del(keys.kit, keys.results)
      await queue.close()
      redis.disconnect()
    },
  }
}
