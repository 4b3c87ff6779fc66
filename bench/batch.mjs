// Documents per second of `foldpdf batch`, with one and two threads, and with one and two workers behind a queue.
// A run is timed from the start of the command to its end. It needs redis-server, and starts its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { startRedis } from '../test/support/redis.js'

const { values } = parseArgs({ options: { records: { type: 'string', default: '500' } } })
const count = Number(values.records)
const main = fileURLToPath(new URL('../dist/node/cli/main.js', import.meta.url))
const cwd = mkdtempSync(join(tmpdir(), 'foldpdf-bench-'))

const TEMPLATE = `import { heading, paragraph, seq, table } from 'foldpdf'
export default ({ id, lines }) =>
  seq(heading('Invoice ' + id), paragraph('Please pay within 30 days.'), table([['Item', 'Quantity', 'Price'], ...lines]))`

const recordOf = (id) => ({
  id,
  lines: Array.from({ length: 20 }, (_, line) => [
    `Article ${(id * 31 + line) % 997}`,
    line + 1,
    ((id * line) % 9999) / 100,
  ]),
})

const foldpdf = (...args) => spawn(process.execPath, [main, ...args], { cwd, stdio: ['ignore', 'ignore', 'pipe'] })

async function measure(name, ...flags) {
  const start = performance.now()
  const [status] = await once(foldpdf('batch', 'invoice.mjs', 'data.json', '-o', name, ...flags), 'exit')
  const seconds = (performance.now() - start) / 1000
  if (status !== 0 || readdirSync(join(cwd, name)).filter((file) => file.endsWith('.pdf')).length !== count)
    throw new Error(`The run with ${name} did not make ${count} files.`)
  console.log(`| ${name} | ${(count / seconds).toFixed(0)} |`)
}

async function throughQueue(name, workerCount) {
  const redis = await startRedis()
  const workers = Array.from({ length: workerCount }, () => foldpdf('worker', '--queue', redis.url, '--threads', '1'))
  const exits = workers.map((worker) => once(worker, 'exit'))
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')))
    await measure(name, '--queue', redis.url)
  } finally {
    for (const worker of workers) worker.kill()
    await Promise.all(exits)
    await redis.stop()
  }
}

try {
  writeFileSync(join(cwd, 'invoice.mjs'), TEMPLATE)
  writeFileSync(join(cwd, 'data.json'), JSON.stringify(Array.from({ length: count }, (_, id) => recordOf(id))))
  console.log(
    `${count} invoices of 20 rows, on ${availableParallelism()} cores\n\n| Made by | Documents a second |\n| --- | --- |`,
  )
  await measure('1 thread', '--threads', '1')
  await measure('2 threads', '--threads', '2')
  await throughQueue('1 worker', 1)
  await throughQueue('2 workers', 2)
} finally {
  rmSync(cwd, { recursive: true })
}
