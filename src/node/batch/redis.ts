import { deserialize, serialize } from 'node:v8'
import type * as BullMq from 'bullmq'
import type { Redis } from 'ioredis'
import { describeThrown, fail } from '../../core/errors.js'
import type { Values } from './plan.js'

// A batch puts its kit under a key, and its records into BullMQ's queue. Workers push the PDFs onto a list of that
// batch, from which it alone writes the files. So a job that is done twice still gives one file.

export const QUEUE = 'foldpdf'

export interface JobData {
  readonly batch: string
  readonly records: readonly Values[]
}

export const keysOf = (batch: string): Readonly<Record<'kit' | 'results', string>> => ({
  kit: `foldpdf:${batch}:kit`,
  results: `foldpdf:${batch}:results`,
})

/** In seconds: what a batch has in Redis goes so long after its last sign of life, and workers then drop its jobs. */
export const LIFETIME = 120

/** Bytes stay bytes in this format, and every Node that foldpdf supports writes the same version of it. */
export const [pack, unpack]: readonly [(value: unknown) => Buffer, (bytes: Buffer) => unknown] = [
  serialize,
  deserialize,
]

export interface Connection {
  readonly bullmq: typeof BullMq
  readonly redis: Redis
  /** Without the password. */
  readonly address: string
}

const CONNECT_MS = 10_000

/** Fails at once if Redis is not there. A connection that breaks later is made again for as long as it takes. */
export const connect = async (url: string, say: (line: string) => void): Promise<Connection> => {
  const { protocol = '', host = '' } = URL.canParse(url) ? new URL(url) : {}
  if (!/^rediss?:$/.test(protocol) || host === '')
    fail('argument', '--queue needs the URL of a Redis server.', 'Give redis://HOST:PORT or rediss://HOST:PORT.')
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(() =>
    fail('io', '--queue needs the packages bullmq and ioredis.', 'Install them with: npm install bullmq ioredis'),
  )
  const address = `${protocol}//${host}`
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, connectTimeout: CONNECT_MS })
  const refusal = new Promise<unknown>((resolve) => {
    redis
      .on('error', resolve)
      .connect()
      .then(() => resolve(undefined), resolve)
    setTimeout(resolve, CONNECT_MS, new Error('it does not answer')).unref()
  })
  const reason = await refusal
  if (reason !== undefined) {
    redis.disconnect()
    fail(
      'io',
      `Redis at ${address} cannot be reached: ${describeThrown(reason).replace(/\.$/, '')}.`,
      'Check the URL, and that it is running.',
    )
  }
  let isLost = false
  redis.on('ready', () => (isLost = false))
  redis.on('reconnecting', () => {
    if (!isLost) say(`The connection to ${address} is lost. Waiting for it to come back.`)
    isLost = true
  })
  return { bullmq, redis, address }
}
