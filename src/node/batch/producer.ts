import { randomUUID } from 'node:crypto'
import { dirname, isAbsolute, posix, sep } from 'node:path'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { fail } from '../../core/errors.js'
import type { Kit } from './kit.js'
import type { Maker, Outcome, Plan, Values } from './plan.js'
import { connect, keysOf, LIFETIME, pack, QUEUE, refusalOf, unpack, type Connection, type JobData } from './redis.js'
import { tracerFrom } from './traces.js'

/** So many jobs of a batch are in Redis at a time, which bounds its memory, and how many threads it can keep busy. */
const LANES = 256

/** In seconds: how often the batch shows that it is alive, and looks for jobs that will never be answered. */
const CHECK_EVERY = 3

/** Well below the 512 MB that Redis takes as one value. */
const MOST_BYTES = 400_000_000

/** What a batch has not taken out of Redis within this time is left to expire. */
const CLEAR_MS = 5000

interface Waiting {
  readonly records: readonly Values[]
  readonly resolve: (outcomes: readonly Outcome[]) => void
  readonly reject: (thrown: unknown) => void
}

const hintFor = ({ address, hasLogin }: Connection): string =>
  `Waiting for workers. Start them${hasLogin ? ', with your login added to the URL,' : ''} with: foldpdf worker --queue ${/[?[]/.test(address) ? `'${address}'` : address}`

const OLDER_WORKER =
  'warning: A worker has an earlier release of foldpdf, so its PDFs may differ from those of this one.'

/** The next run can compare only with this machine. So what a worker has not had from the kit is traced here. */
const tracedHere = ({ template }: Plan, { plan, files }: Kit): ((outcome: Outcome) => Outcome) => {
  const trace = tracerFrom(dirname(template))
  const isOfKit = (name: string): boolean =>
    !isAbsolute(name) && files.has(posix.join(posix.dirname(plan.template), ...name.split(sep)))
  return (outcome) => ({
    ...outcome,
    traces: outcome.traces?.map((one) => (one[0] === 'file' && isOfKit(one[1]) ? one : trace(one[0], one[1]))),
  })
}

/** Has documents made by the workers of a queue. */
export const onQueue = async (url: string, plan: Plan, kit: Kit, say: (line: string) => void): Promise<Maker> => {
  const packed = pack(kit)
  if (packed.length > MOST_BYTES)
    fail('limit', `The template and its files have more than ${MOST_BYTES / 1e6} MB.`, 'Include less.')
  const connection = await connect(url, 'the batch', say)
  const { bullmq, redis, address } = connection
  const refused = (thrown: unknown): never => {
    throw refusalOf(address, 'the batch', thrown)
  }
  const batch = randomUUID()
  const keys = keysOf(batch)
  // The connection says itself when it is lost, and a refusal also fails the command that met it.
  const queue = new bullmq.Queue<JobData>(QUEUE, { connection: redis }).on('error', () => undefined)
  const listener = redis.duplicate().on('error', () => undefined)
  const [waiting, retrace] = [new Map<string, Waiting>(), tracedHere(plan, kit)]
  let [count, hasHinted, hasWarned, isClosed, turn] = [0, false, false, false, Promise.resolve()]
  let broken: Promise<never> | undefined

  const renew = (id: string): Promise<number> => redis.expire(queue.toKey(id), LIFETIME)

  /**
   * BullMQ keeps a job until a worker takes it, so its key is given a lifetime. Both commands leave in one write, or
   * a batch that is killed between them would leave records for good. BullMQ sends its own within a turn of the loop.
   */
  const send = (jobId: string, records: readonly Values[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      turn = turn.then(async () => {
        if (isClosed) return
        const { stream } = redis
        stream.cork()
        const options = { jobId, removeOnComplete: true, removeOnFail: { age: LIFETIME } }
        queue.add('records', { batch, records }, options).then(resolve, reject)
        await nextTurn()
        renew(jobId).catch(reject)
        stream.uncork()
      })
    })

  const settle = (id: string, outcomes: readonly Outcome[]): void => {
    if (!hasWarned && outcomes.some((one) => 'pdf' in one && !one.traces)) {
      say(OLDER_WORKER)
      hasWarned = true
    }
    waiting.get(id)?.resolve(outcomes.map(retrace))
    waiting.delete(id)
  }

  /** Redis may have been restarted, or this machine asleep. Whatever has gone is sent again. */
  const check = async (): Promise<void> => {
    if ((await redis.expire(keys.kit, LIFETIME)) === 0) await redis.set(keys.kit, packed, 'EX', LIFETIME)
    // This changes nothing, but a server that is too full for the workers refuses it.
    await redis.set(`${keys.kit}:probe`, '', 'XX')
    const jobs = await Promise.all(
      [...waiting].map(async ([id, { records }]) => ({
        id,
        records,
        job: (await renew(id)) && (await queue.getJob(id)),
      })),
    )
    // A job that is gone may have its answer in the list.
    const hasAnswers = (await redis.llen(keys.results)) > 0
    for (const { id, records, job } of jobs) {
      if (job && job.data.batch === batch) {
        if (!job.failedReason) continue
        await queue.remove(id).catch(() => undefined)
        settle(
          id,
          records.map(() => ({ error: `Its job failed: ${job.failedReason}` })),
        )
      } else if (!hasAnswers) {
        // A worker that takes the id of a job that has expired leaves an empty one in its place.
        if (job) await queue.remove(id)
        await send(id, records)
      }
    }
  }

  const listen = async (): Promise<never> => {
    for (let checked = performance.now(); ;) {
      const [, answer] = (await listener.blpopBuffer(keys.results, CHECK_EVERY)) ?? []
      // It is what a worker has packed.
      if (answer) settle(...(unpack(answer) as Parameters<typeof settle>))
      else if (!hasHinted) say(hintFor(connection))
      hasHinted = true
      if (performance.now() - checked < 1000 * CHECK_EVERY) continue
      await check()
      checked = performance.now()
    }
  }

  const close = async (): Promise<void> => {
    const ids = [...waiting.keys()]
    isClosed = true
    waiting.clear()
    listener.disconnect()
    await turn
    if (redis.status === 'ready') {
      // A job that a worker holds cannot be removed, and goes when that is done.
      const clearing = [redis.del(keys.kit, keys.results), ...ids.map((id) => queue.remove(id))]
      await Promise.race([Promise.allSettled(clearing), sleep(CLEAR_MS, undefined, { ref: false })])
    }
    redis.disconnect()
  }

  try {
    await queue.waitUntilReady()
    // No record is sent to a server that would not let it expire.
    await renew(batch)
    await redis.set(keys.kit, packed, 'EX', LIFETIME)
  } catch (thrown) {
    await close()
    refused(thrown)
  }
  const listening = listen()
  listening.catch((thrown: unknown) => {
    broken = listening
    waiting.forEach(({ reject }) => reject(thrown))
  })
  const ask = (records: readonly Values[]): Promise<readonly Outcome[]> =>
    new Promise((resolve, reject) => {
      const id = `${batch}-${count++}`
      waiting.set(id, { records, resolve, reject })
      send(id, records).catch(reject)
    })
  return { lanes: LANES, make: (records) => (broken ?? ask(records)).catch(refused), close }
}
