// A batch and its workers against servers that ask for a login or TLS, or that refuse them.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import test from 'ava'
import { start, workspace } from '../support/command.js'
import { freePort } from '../support/redis.js'
import { warmCommand } from '../support/warm-command.js'
import { redisFor, startWorker, until } from './queues.js'

const FILES = { 't.txt': 'To {{name}}', 'd.csv': 'id,name\n1,Confidential\n2,Confidential too' }

function startBatch(t, url, options) {
  const space = workspace(t, FILES)
  const args = ['batch', 't.txt', 'd.csv', '-o', 'out', '--queue', url]
  return { ...space, ...start(t, args, { cwd: space.cwd, ...options }) }
}

const warm = warmCommand()
test.after.always(warm.stop)

const runWorker = (t, url) => workspace(t, {}, warm).run(['worker', '--queue', url])
const runBatch = (t, url) => workspace(t, FILES, warm).run(`batch t.txt d.csv -o out --queue ${url}`)

/** The rules that the manual gives. */
const [, RULES] = /^ACL SETUSER foldpdf on >PASSWORD (.+)$/m.exec(readFileSync('docs/batches.md', 'utf8'))

async function loginFor({ admin, port }, name, ...more) {
  await admin.acl('SETUSER', name, 'on', '>s3cret', ...RULES.split(' '), ...more)
  return `redis://${name}:s3cret@127.0.0.1:${port}`
}

async function isRefused(t, ended, reason) {
  const { status, stderr } = await ended
  t.regex(stderr, reason)
  t.notRegex(stderr, /Ready|unforeseen|s3cret|is lost/)
  t.is(status, 1)
}

/** The keys that have a record in them. */
async function keysWithRecords(admin) {
  const keys = await admin.keys('*')
  const data = await Promise.all(keys.map((key) => admin.hget(key, 'data').catch(() => null)))
  return keys.filter((_, at) => data[at]?.includes('Confidential'))
}

test.serial("TLS in any letter case, a database, and the manual's permissions; the hint leads there", async (t) => {
  const { path, cwd } = workspace(t)
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test'
  execFileSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd, stdio: 'pipe' })
  const port = await freePort()
  const tls = { port, 'cert-file': path('cert'), 'key-file': path('key'), 'auth-clients': 'no' }
  const redis = await redisFor(
    t,
    undefined,
    Object.entries(tls).flatMap(([name, value]) => [`--tls-${name}`, String(value)]),
  )
  await loginFor(redis, 'user')
  const url = `REDISS://user:s3cret@127.0.0.1:${port}/3`
  await isRefused(t, runWorker(t, url), /cannot be reached: self.signed certificate/)

  const env = { ...process.env, NODE_EXTRA_CA_CERTS: path('cert') }
  const batch = startBatch(t, url, { env })
  const [, hinted] = await batch.said(/with your login added.* foldpdf worker --queue (\S+)\n/)
  t.is(hinted, `rediss://127.0.0.1:${port}/3`)
  t.regex(await redis.admin.info('keyspace'), /^# Keyspace\s+db3:\S+\s*$/)
  const worker = await startWorker(t, hinted.replace('//', '//user:s3cret@'), { env })
  t.regex((await batch.ended).stderr, /2 made, 0 done already, 0 failed/)
  worker.child.kill('SIGINT')
  t.like(await worker.ended, { status: 0 })
  t.deepEqual(await redis.admin.acl('LOG'), [], 'nothing was denied')
})

test.serial('a wrong login, database or permission ends a worker or a batch with the reason', async (t) => {
  const redis = await redisFor(t)
  const { url, port } = redis
  await isRefused(t, runWorker(t, `redis://who:s3cret@127.0.0.1:${port}`), /refuses the worker: WRONGPASS/)
  await isRefused(t, runWorker(t, `${url}/99`), /DB index is out of range/)
  await isRefused(t, runWorker(t, `${url}/jobs`), /database .* is no number/)
  await isRefused(t, runWorker(t, `redis://:s3cret%@127.0.0.1:${port}`), /%25/)
  for (const [rule, reason] of [
    ['-@scripting', /NOPERM.*'eval/],
    ['-bzpopmin', /NOPERM.*'bzpopmin'/],
    ['-rpoplpush', /script can't run this command|NOPERM.*'rpoplpush'/],
  ])
    await isRefused(t, runWorker(t, await loginFor(redis, `a${rule.slice(2)}`, rule)), reason)
  for (const command of ['expire', 'blpop', 'xadd']) {
    await isRefused(t, runBatch(t, await loginFor(redis, command, `-${command}`)), /refuses the batch: .*permissions/)
    for (const key of await keysWithRecords(redis.admin)) t.true((await redis.admin.ttl(key)) > 0)
  }
})

test.serial('a server that is read-only or full from the start ends them too', async (t) => {
  const { url, admin } = await redisFor(t)
  // Its primary is a server of this test that cannot be copied from.
  const primary = await redisFor(t, undefined, ['--requirepass', 'other'])
  await admin.replicaof('127.0.0.1', primary.port)
  for (const run of [runWorker, runBatch]) await isRefused(t, run(t, url), /READONLY.*primary server/)
  await admin.replicaof('NO', 'ONE')
  await admin.config('SET', 'maxmemory', 1)
  for (const run of [runWorker, runBatch]) await isRefused(t, run(t, url), /OOM.*maxmemory/)
})

test.serial(
  'a running worker waits while the server is read-only or full, and ends if it loses a permission',
  async (t) => {
    const redis = await redisFor(t)
    const { admin, url } = redis
    const primary = await redisFor(t, undefined, ['--requirepass', 'other'])
    const worker = await startWorker(t, await loginFor(redis, 'user'))
    for (const [reason, begin, end] of [
      ['READONLY|UNBLOCKED', ['replicaof', '127.0.0.1', primary.port], ['replicaof', 'NO', 'ONE']],
      ['OOM', ['config', 'SET', 'maxmemory', 1], ['config', 'SET', 'maxmemory', 0]],
    ]) {
      await admin.call(...begin)
      await worker.said(new RegExp(`refuses the worker: (${reason}).*Waiting`))
      await admin.config('RESETSTAT')
      await sleep(1000)
      const [, errors] = /total_error_replies:(\d+)/.exec(await admin.info('stats'))
      t.true(Number(errors) < 30, `${errors} commands were refused`)
      await admin.call(...end)
      await worker.said(/takes jobs again/)
    }
    t.regex((await runBatch(t, url)).stderr, /2 made/)

    await admin.acl('SETUSER', 'user', '-rpush')
    const batch = runBatch(t, url)
    const { status, stderr } = await worker.ended
    t.regex(stderr, /refuses the worker: NOPERM.*'rpush'.*\n$/)
    t.is(status, 1)
    // No record fails for that. A server that fills up ends the batch, which would else wait for good.
    await admin.config('SET', 'maxmemory', 1)
    await isRefused(t, batch, /^(foldpdf: Waiting.*\n)?foldpdf: Redis .* refuses the batch: OOM.*\n$/)
  },
)

test.serial('Ctrl-C takes the records out of Redis, and after kill -9 they expire', async (t) => {
  const { url, admin } = await redisFor(t)
  const hasSent = async () => (await keysWithRecords(admin)).length === 2
  const stopped = startBatch(t, url)
  await until(hasSent)
  stopped.child.kill('SIGINT')
  await stopped.ended
  t.is(stopped.child.signalCode, 'SIGINT')
  t.deepEqual([await admin.keys('*-*-*'), await admin.llen('bull:foldpdf:wait')], [[], 0])

  const killed = startBatch(t, url)
  await until(hasSent)
  // While it lives, it renews one job and sends again the other.
  const [renewed, lost] = await keysWithRecords(admin)
  await admin.multi().expire(renewed, 60).del(lost).exec()
  await until(async () => (await hasSent()) && (await admin.ttl(renewed)) > 60)
  killed.child.kill('SIGKILL')
  await killed.ended
  const keys = await admin.keys('*-*-*')
  t.is(keys.length, 3, 'the kit and two jobs')
  for (const key of keys) {
    const seconds = await admin.ttl(key)
    t.true(seconds > 0 && seconds <= 120, `${key}: ${seconds}`)
    await admin.expire(key, 0)
  }
  // A worker clears away the ids that are left.
  await startWorker(t, url)
  await until(async () => (await admin.exists('bull:foldpdf:wait', 'bull:foldpdf:active')) === 0)
  t.deepEqual(await admin.keys('*-*-*'), [])
})

test.serial('a job that has failed is reported, and leaves Redis', async (t) => {
  const { url, admin } = await redisFor(t)
  const batch = runBatch(t, url)
  await until(async () => (await keysWithRecords(admin)).length === 2)
  // This is how BullMQ marks a job that too many workers have died of.
  for (const key of await keysWithRecords(admin)) await admin.hset(key, 'defa', 'job stalled more than allowable limit')
  await startWorker(t, url)
  t.regex((await batch).stderr, /record 2.*Its job failed: job stalled[^]*2 failed/)
  t.deepEqual([await admin.keys('*-*-*'), await admin.zcard('bull:foldpdf:failed')], [[], 0])
})
