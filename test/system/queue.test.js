import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import test from 'ava'
import { start, workspace } from '../support/command.js'
import { FONTS, PNG } from '../support/fixtures.js'
import { pageTexts } from '../support/readers.js'
import { checkWithQpdf } from './programs.js'
import { redisFor, startWorker, until } from './queues.js'

const contentsOf = ({ list, read }, folder) =>
  Object.fromEntries(
    list(folder)
      .filter((name) => name !== '.foldpdf-done')
      .map((name) => [name, read(`${folder}/${name}`).toString('base64')]),
  )

const IDS = Array.from({ length: 120 }, (_, at) => at + 1)

test.serial(
  'a worker is killed in the middle of a job, and every file is there once, with the same bytes',
  async (t) => {
    const { url } = await redisFor(t)
    const space = workspace(t, {
      'source/letter.mjs': `import { readFileSync, writeFileSync } from 'node:fs'
      import { heading, image, seq } from 'foldpdf'
      import { greet } from './parts/greet.mjs'
      const logo = readFileSync(new URL('./logo.png', import.meta.url))
      export default async ({ id }) => {
        // The worker that is to die says when it is well under way, and never finishes this job.
        if (process.env.STALL && Number(id) > 10) await new Promise(() => writeFileSync(process.env.STALL, id))
        return seq(heading(greet(id)), image(logo))
      }`,
      'source/parts/greet.mjs': 'export const greet = (id) => `Letter ${id}`',
      'source/logo.png': PNG,
      'source/font.ttf': FONTS.serif,
      'data.csv': ['id', ...IDS].join('\n'),
    })
    const batch = 'batch source/letter.mjs data.csv --name {{id}} --font source/font.ttf'
    t.like(await space.run(`${batch} -o local`), { status: 0 })

    const doomed = await startWorker(t, url, { env: { STALL: space.path('stalled') } })
    const queued = space.run(`${batch} -o queued --queue ${url}`)
    await until(() => existsSync(space.path('stalled')))
    // From here on, a worker can have these only through Redis.
    rmSync(space.path('source'), { recursive: true })
    t.false(existsSync(space.path('queued/11.pdf')))
    doomed.child.kill('SIGKILL')
    const others = await Promise.all([startWorker(t, url), startWorker(t, url)])

    const { status, stderr } = await queued
    t.regex(stderr, /120 made, 0 done already, 0 failed\.\n$/)
    t.is(status, 0)
    t.deepEqual(Object.keys(contentsOf(space, 'queued')), IDS.map((id) => `${id}.pdf`).sort())
    t.deepEqual(contentsOf(space, 'queued'), contentsOf(space, 'local'))
    t.is(
      readFileSync(space.path('queued/.foldpdf-done'), 'utf8').trim().split('\n').length,
      IDS.length,
      'each was written once',
    )
    t.is(pageTexts(space.read('queued/11.pdf'))[0].trim(), 'Letter 11')
    checkWithQpdf(t, space.path('queued/11.pdf'))

    for (const { child, ended, cwd } of others) {
      child.kill('SIGTERM')
      t.is((await ended).status, 0)
      t.deepEqual(readdirSync(cwd), [], 'it leaves no files behind')
    }
  },
)

test.serial('a batch outlives a Redis that loses everything, and reports its bad records', async (t) => {
  const first = await redisFor(t)
  const space = workspace(t, {
    'card.html': '<p>{{name}} <img src="photos/{{name}}.png">{{#linked}}<img src="link.png">{{/linked}}',
    'photos/a.png': PNG,
    'data.csv': 'name,linked\na,\nb,\na,yes',
  })
  symlinkSync(workspace(t, { 'a.png': PNG }).path('a.png'), space.path('link.png'))
  const args = ['batch', 'card.html', 'data.csv', '-o', 'out', '--include', 'photos', '--queue', first.url]
  const { said, ended } = start(t, args, { cwd: space.cwd })
  await said(/Waiting for workers/)
  await first.stop()
  await said(/is lost/)
  await startWorker(t, (await redisFor(t, first.port)).url)
  const { status, stderr } = await ended
  t.regex(stderr, /record 2, line 3 \(000002\.pdf\): .*no file "photos\/b\.png"/)
  t.regex(stderr, /record 3.*link\.png/, 'a link out of the folder is not sent along')
  t.deepEqual([status, Object.keys(contentsOf(space, 'out'))], [1, ['000001.pdf']])
})

test.serial('a Redis that has stopped is one message, without the password', async (t) => {
  const { port, stop } = await redisFor(t)
  await stop()
  const { status, stderr } = await workspace(t).run(`worker --queue redis://:secret@127.0.0.1:${port}`)
  t.is(status, 1)
  t.regex(stderr, /^foldpdf: Redis at redis:\/\/127\.0\.0\.1:\d+ cannot be reached: .*\n$/)
})

test.serial('a record that never ends is stopped, and the others are made', async (t) => {
  const { run, list } = workspace(t, {
    'm.mjs':
      "import { createDoc } from 'foldpdf'\nexport default ({ id }) => id === 'a' ? new Promise(() => {}) : createDoc()",
    'd.csv': 'id\nb\na',
  })
  const { stderr } = await run('batch m.mjs d.csv -o out --name {{id}} --timeout 10 --threads 1')
  t.regex(stderr, /\(a\.pdf\): It took more than 10 s/)
  t.deepEqual(list('out'), ['.foldpdf-done', 'b.pdf'])
})

test.serial('without BullMQ, the message has the command that installs it', async (t) => {
  const { url } = await redisFor(t)
  const { path } = workspace(t, { 'package.json': readFileSync('package.json') })
  cpSync('dist', path('dist'), { recursive: true })
  mkdirSync(path('node_modules'))
  for (const name of readdirSync('node_modules').filter((name) => name !== 'bullmq'))
    symlinkSync(resolve('node_modules', name), path(`node_modules/${name}`))
  const { status, stderr } = spawnSync(process.execPath, [path('dist/node/cli/main.js'), 'worker', '--queue', url], {
    encoding: 'utf8',
  })
  t.is(status, 1)
  t.regex(stderr, /^foldpdf: .*npm install bullmq ioredis\n$/)
})
