// Serves the page, bundles the code that is typed into it, and serves the files that the code reads. It runs none of it.
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { bundleCode, bundlePage, PROJECT } from './bundle.js'
import { findExamples } from './examples.js'

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.mjs': 'text/javascript' }

/** What of the project the page may read. No part of a path starts with a dot. */
const SERVED = /^(README\.md|(docs|examples|node_modules|playground)(\/[^./\\][^/\\]*)+)$/

const json = (value, status = 200) => ({ status, type: 'application/json', body: JSON.stringify(value) })
const refusal = (status, body) => ({ status, type: 'text/plain', body })

async function file(path) {
  const body = SERVED.test(path) && (await readFile(join(PROJECT, path)).catch(() => undefined))
  return body
    ? { type: TYPES[extname(path)] ?? 'application/octet-stream', body }
    : refusal(404, `There is no file ${path}.`)
}

async function answer(request, page) {
  const { host, origin = `http://${host}` } = request.headers
  // Another site could reach this port, by a form or by a name of its own that leads to loopback.
  if (!/^(127\.0\.0\.1|localhost):\d+$/.test(host) || origin !== `http://${host}`)
    return refusal(403, 'The playground answers only its own page.')
  const { pathname, searchParams } = new URL(request.url, origin)
  if (pathname.startsWith('/files/')) return file(decodeURIComponent(pathname.slice('/files/'.length)))
  switch (`${request.method} ${pathname}`) {
    case 'GET /':
      return file('playground/page/index.html')
    case 'GET /page.js':
      return { type: TYPES['.js'], body: page }
    case 'GET /examples':
      return json(await findExamples())
    case 'GET /resolve':
      return json(import.meta.resolve(searchParams.get('name')).replace(/^.*\/node_modules\//, '/files/node_modules/'))
    case 'POST /bundle':
      return json(await bundleCode(await text(request)))
    default:
      return refusal(404, `There is nothing at ${pathname}.`)
  }
}

export async function startPlayground(port) {
  const page = await bundlePage()
  const server = createServer(async (request, response) => {
    const { status = 200, type, body } = await answer(request, page).catch((error) => refusal(400, error.message))
    response.writeHead(status, { 'content-type': type, 'cache-control': 'no-cache' }).end(body)
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return { server, url: `http://127.0.0.1:${server.address().port}/` }
}
