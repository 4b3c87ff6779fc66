// The library, the command, a batch and the queue give no warning, on the newest Node that we know, which comes from npm.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'ava'
import { start, workspace } from '../support/command.js'
import { pageTexts } from '../support/readers.js'
import { run, scratchFolder } from './programs.js'
import { redisFor, startWorker } from './queues.js'

const NEWEST = `node-${process.platform}-${process.arch}`

function newestNode(t) {
  const folder = scratchFolder(t)
  run('npm', ['install', '--prefix', folder, '--prefer-offline', '--no-audit', '--ignore-scripts', `${NEWEST}@26`])
  return join(folder, 'node_modules', NEWEST, 'bin/node')
}

const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => path.replace('.', 'foldpdf'))

const FILES = {
  'all.mjs': `${subpaths.map((name) => `import '${name}'`).join('\n')}
    import { markdown } from 'foldpdf/html'
    export default markdown('# All')`,
  'in/m.mjs': `import { paragraph } from 'foldpdf'
    export default async ({ id }) => paragraph((await import('../' + id + '.mjs')).default)`,
  'a.mjs': "export default 'Old'",
  'd.csv': 'id\na',
}

// Node keeps some warnings back for code in node_modules, and these flags bring them out.
const env = { ...process.env, NODE_OPTIONS: '--pending-deprecation --throw-deprecation' }

test('nothing is deprecated on Node 26', async (t) => {
  const [node, { url }, { cwd, read, write }] = [newestNode(t), await redisFor(t), workspace(t, FILES)]
  const says = async (args, stderr) =>
    t.like(await start(t, args.split(' '), { node, cwd, env }).ended, { status: 0, stderr })
  await says('all.mjs', '')

  const batch = 'batch in/m.mjs d.csv -o out'
  const worker = await startWorker(t, url, { node, env: { NODE_OPTIONS: env.NODE_OPTIONS } })
  const { stderr } = await start(t, `${batch} --include a.mjs --queue ${url}`.split(' '), { node, cwd, env }).ended
  t.regex(stderr, /^(foldpdf: .*\n)*foldpdf: 1 made.*\n$/)
  worker.child.kill('SIGTERM')
  t.regex((await worker.ended).stderr, /^foldpdf: Ready.*\nfoldpdf: Working.*\n$/)

  write('a.mjs', "export default 'New'")
  await says(batch, 'foldpdf: 1 made, 0 done already, 0 failed.\n')
  t.is(pageTexts(read('out/000001.pdf'))[0].trim(), 'New')
})
