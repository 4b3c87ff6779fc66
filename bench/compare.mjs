// Runs engines in turn on the same workloads and prints medians. See README.md.
import { spawnSync } from 'node:child_process'
import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const option = (value) => ({ type: 'string', default: value })
const { values } = parseArgs({
  options: {
    engines: option('foldpdf,pdfkit,pdfmake,jspdf,react-pdf,takumi,forme,typst'),
    workloads: option('hello,prose,table,table-ttf,invoices,catalogue'),
    runs: option('3'),
    scale: option('1'),
    seed: option('1'),
    timeout: option('60'),
    json: { type: 'boolean', default: false },
  },
})
const out = mkdtempSync(join(tmpdir(), 'foldpdf-bench-'))
const script = fileURLToPath(new URL('./measure.mjs', import.meta.url))

function measure(engine, workload) {
  const args = [script, engine, workload, values.scale, values.seed, join(out, `${workload}-${engine}.pdf`)]
  const run = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: values.timeout * 1000,
    killSignal: 'SIGKILL',
  })
  if (run.error?.code === 'ETIMEDOUT') return { failed: `over ${values.timeout} s` }
  if (run.status !== 0) return { failed: run.stderr.match(/.*Error.*/)?.[0].slice(0, 80) ?? `exit ${run.status}` }
  const result = JSON.parse(run.stdout.trim().split('\n').at(-1))
  return result.missing ? { failed: `${result.missing} expected words are not in the PDF` } : result
}

const isOut = (run) => run?.failed || run?.absent

const median = (runs, key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1])

function print(workload, engines) {
  console.log(workload)
  console.table(Object.fromEntries(engines.filter(([, { absent }]) => !absent)))
  const others = engines.filter(([, { absent }]) => absent).map(([engine]) => engine)
  if (others.length > 0) console.log(`Not taking part: ${others.join(', ')}`)
}

const results = {}
for (const workload of values.workloads.split(',')) {
  const runs = Object.fromEntries(values.engines.split(',').map((engine) => [engine, []]))
  for (let round = 0; round < values.runs; round++)
    for (const [engine, done] of Object.entries(runs)) if (!isOut(done.at(-1))) done.push(measure(engine, workload))
  const summary = (done) =>
    isOut(done.at(-1))
      ? done.at(-1)
      : Object.fromEntries(['ms', 'mb', 'kb', 'pages'].map((key) => [key, median(done, key)]))
  results[workload] = Object.fromEntries(Object.entries(runs).map(([engine, done]) => [engine, summary(done)]))
  if (!values.json) print(workload, Object.entries(results[workload]))
}
console.log(values.json ? JSON.stringify(results) : `The PDFs are in ${out}`)
