// The files of examples/recipes, run as a user would run them.
import { cpSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { join, resolve } from 'node:path'
import test from 'ava'
import { app } from '../../examples/recipes/express.js'
import handler from '../../examples/recipes/fetch-handler.js'
import { server } from '../../examples/recipes/node-http.js'
import { pageTexts } from '../support/readers.js'
import { listening } from '../support/serve.js'
import { run } from './programs.js'
import { projectWith } from './project.js'

const RUNNERS = {
  ava: ['with-ava.js', ['node_modules/.bin/ava', '--tap'], 3],
  Vitest: ['with-vitest.js', ['node_modules/.bin/vitest', 'run', '--reporter=tap-flat'], 3],
  'node:test': ['with-node-test.js', ['--test', '--test-reporter=tap'], 2],
}

for (const [runner, [recipe, command, count]] of Object.entries(RUNNERS))
  test(`the recipe for ${runner} passes`, (t) => {
    const cwd = projectWith(t, { 'package.json': '{ "type": "module" }' })
    for (const name of ['.bin', 'ava', 'vitest'])
      symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name), 'junction')
    cpSync('examples/recipes', cwd, { recursive: true })
    cpSync(join(cwd, recipe), join(cwd, 'receipt.test.js'))
    // With CI set, Vitest does not write a snapshot that is missing.
    const env = { PATH: process.env.PATH, CI: 'true' }
    t.is(run(process.execPath, [...command, 'receipt.test.js'], { cwd, env }).match(/^ok /gm).length, count)
  })

async function textAt(t, url) {
  const response = await fetch(url)
  t.deepEqual([response.status, response.headers.get('content-type')], [200, 'application/pdf'])
  return pageTexts(new Uint8Array(await response.arrayBuffer()))
}

async function checkRefusal(t, url) {
  const response = await fetch(url)
  t.is(response.status, 422)
  t.regex(await response.text(), /no glyph for "Ж"/)
}

test('node:http streams a ledger, also after a client has left', async (t) => {
  const url = `${await listening(t, server)}/ledger.pdf`
  await (await fetch(url)).body.cancel()
  const pages = await textAt(t, url)
  t.true(pages.length > 10)
  t.is(pages.join().match(/Entry \d+/g).length, 500)
  t.is((await fetch(`${url}x`)).status, 404)
})

test('Express sends a receipt, or the error', async (t) => {
  const url = await listening(t, app)
  t.regex((await textAt(t, `${url}/receipts/Caf%C3%A9`))[0], /Thank you, Café\./)
  await checkRefusal(t, `${url}/receipts/Ж`)
})

test('a fetch handler sends a receipt, or the error', async (t) => {
  const adapter = createServer(async (request, response) => {
    const answer = handler.fetch(new Request(`http://${request.headers.host}${request.url}`))
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()))
  })
  const url = await listening(t, adapter)
  t.regex((await textAt(t, `${url}/?customer=Acme`))[0], /Thank you, Acme\./)
  await checkRefusal(t, `${url}/?customer=Ж`)
})
