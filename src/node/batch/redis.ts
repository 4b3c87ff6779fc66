import { deserialize, serialize } from 'node:v8'
import type * as BullMq from 'bullmq'
import type { Redis } from 'ioredis'
import { describeThrown, explained, fail } from '../../core/errors.js'
import { isError } from '../../core/realms.js'
import { isArray } from '../../ops/read/reader.js'
import type { Values } from './plan.js'
import { readQueueUrl } from './queue-url.js'

// A batch puts its kit under a key, and its records into BullMQ's queue. Workers push the PDFs onto a list of that
// batch, from which it alone writes the files. So a job that is done twice still gives one file.
// Batches and workers of the first release share all this, so its names and shapes can only be added to.

export const QUEUE = 'foldpdf'

export interface JobData {
  readonly batch: string
  readonly records: readonly Values[]
}

export const keysOf = (batch: string): Readonly<Record<'kit' | 'results', string>> => ({
  kit: `foldpdf:${batch}:kit`,
  results: `foldpdf:${batch}:results`,
})

/** In seconds: what a batch has in Redis goes so long after its last sign of life. */
export const LIFETIME = 120

/** Bytes stay bytes in this format, and every Node that foldpdf supports writes the same version of it. */
export const [pack, unpack]: readonly [(value: unknown) => Buffer, (bytes: Buffer) => unknown] = [
  serialize,
  deserialize,
]

/** Whether the server has answered with an error, which a lost connection and BullMQ's own complaints are not. */
export const isRefusal = (thrown: unknown): thrown is Error => isError(thrown) && thrown.name === 'ReplyError'

/** Refusals that may end by themselves, and what to do if they do not. */
const PASSING = [
  [/\bOOM\b/, 'Free some of its memory, or raise its maxmemory.'],
  [/\b(READONLY|MASTERDOWN|UNBLOCKED)\b/, 'Give the URL of the primary server, and not that of a replica.'],
  [/\b(MISCONF|NOREPLICAS|LOADING|BUSY|TRYAGAIN)\b|max number of clients/, 'See the log of the server.'],
] as const

const LASTING = [
  [/\b(WRONGPASS|NOAUTH)\b/, 'Check the user name and the password in the URL.'],
  [/\bNOPERM\b|user executing the script|ACL failure/, 'Give its user the permissions that docs/batches.md lists.'],
  [/\bDB index\b/, 'Check the number of the database in the URL.'],
] as const

/** The server's own words. A transaction says only that it was discarded, and a script adds its digest. */
export const reasonOf = (thrown: unknown): string => {
  // ioredis gives these to the error of EXEC.
  const [first = thrown] = (thrown as { previousErrors?: readonly unknown[] } | undefined)?.previousErrors ?? []
  return describeThrown(first).replace(/\.?( script: \w+, on @.*)?$/s, '')
}

export const mayPass = (thrown: unknown): boolean => PASSING.some(([pattern]) => pattern.test(reasonOf(thrown)))

/** `whom` is "the batch" or "the worker". */
export const refusalOf = (address: string, whom: string, thrown: unknown): Error =>
  explained(thrown, () => ({
    kind: 'io',
    what: `Redis at ${address} refuses ${whom}: ${reasonOf(thrown)}.`,
    hint: [...PASSING, ...LASTING].find(([pattern]) => pattern.test(reasonOf(thrown)))?.[1] ?? 'Check the server.',
  }))

export interface Connection {
  readonly bullmq: typeof BullMq
  readonly redis: Redis
  /** The URL without the user and the password. */
  readonly address: string
  readonly hasLogin: boolean
}

const CONNECT_MS = 10_000

/** Fails at once if Redis is not there. A connection that breaks later is made again for as long as it takes. */
export const connect = async (text: string, whom: string, say: (line: string) => void): Promise<Connection> => {
  const { url, tls, address, hasLogin } = readQueueUrl(text)
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(() =>
    fail('io', '--queue needs the packages bullmq and ioredis.', 'Install them with: npm install bullmq ioredis'),
  )
  let [isLost, isLeft] = [false, false]
  const redis = new Redis(url, {
    tls,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    // After a failover the host's name leads to the new primary, but an open connection stays with the old one.
    reconnectOnError: ({ message }) => /\bREADONLY\b/.test(message) && (isLeft = true),
  })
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
    if (isRefusal(reason)) throw refusalOf(address, whom, reason)
    // A host that has several addresses fails with an error for each, and with no message of its own.
    const cause: unknown = isError(reason) && 'errors' in reason && isArray(reason.errors) ? reason.errors[0] : reason
    fail('io', `Redis at ${address} cannot be reached: ${reasonOf(cause)}.`, 'Check the URL, and that it is running.')
  }
  redis.on('ready', () => (isLost = isLeft = false))
  redis.on('reconnecting', () => {
    if (!isLost && !isLeft) say(`The connection to ${address} is lost. Waiting for it to come back.`)
    isLost = true
  })
  return { bullmq, redis, address, hasLogin }
}
