// Servers and workers for the tests of the queue, which go when a test ends.
import { setTimeout as sleep } from 'node:timers/promises'
import { Redis } from 'ioredis'
import { start, workspace } from '../support/command.js'
import { startRedis } from '../support/redis.js'

/** `admin` is a client that may do everything. */
export async function redisFor(t, port, settings) {
  const redis = await startRedis(port, settings)
  const admin = new Redis(redis.url, { lazyConnect: true })
  t.teardown(() => (admin.disconnect(), redis.stop()))
  return { ...redis, admin }
}

/** In a folder of its own, which also takes its temporary files. */
export async function startWorker(t, url, { env, ...options } = {}) {
  const { cwd } = workspace(t)
  const all = { cwd, env: { ...process.env, TMPDIR: cwd, ...env }, ...options }
  const worker = start(t, ['worker', '--queue', url, '--threads', '1'], all)
  await worker.said(/Ready for jobs/)
  return { ...worker, cwd }
}

export async function until(holds) {
  while (!(await holds())) await sleep(20)
}
