import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import test from 'ava'
import { image, loadImage } from 'foldpdf'
import { readImage } from 'foldpdf/node'
import { pdfOf, PNG } from '../support/fixtures.js'

const { id } = loadImage(PNG).right

/** A server on loopback that goes when the test ends, and the paths that it has been asked for. */
async function serve(t, routes) {
  const asked = []
  const server = createServer(({ url }, response) => {
    asked.push(url)
    if (routes[url]) routes[url](response)
    else response.writeHead(404).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.teardown(() => server.close().closeAllConnections())
  return { asked, at: (path) => new URL(path, `http://127.0.0.1:${server.address().port}`) }
}

const logo = (response) => response.end(PNG)
const redirect = (location) => (response) => response.writeHead(302, { location }).end()

async function refused(t, loading, kind, message) {
  const { left } = await loading
  t.like(left, { kind, op: 'readImage' })
  t.regex(left.message, message)
}

test('an image is read from a path or a file URL, within a limit', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'foldpdf-'))
  t.teardown(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'logo.png')
  writeFileSync(path, PNG)
  t.deepEqual(pdfOf(image((await readImage(path)).right)), pdfOf(image(PNG)))
  t.is((await readImage(pathToFileURL(path), { maxBytes: PNG.length })).right.id, id)
  await refused(t, readImage(path, { maxBytes: PNG.length - 1 }), 'limit', /Raise maxBytes/)
  await refused(t, readImage(path, { page: 2 }), 'argument', /only one/)
  await refused(t, readImage(path, { timeOut: 1 }), 'argument', /Did you mean "timeout"/)
  await refused(t, readImage(join(folder, 'none')), 'io', /ENOENT/)
  await refused(t, readImage(folder), 'io', /no ordinary file/)
})

test('only a URL object is fetched', async (t) => {
  const { asked, at } = await serve(t, { '/logo': logo })
  await refused(t, readImage(at('/logo').href), 'io', /always a path/)
  await refused(t, readImage({ href: at('/logo').href, protocol: 'http:' }), 'argument', /URL object/)
  await refused(t, readImage(new URL('data:,a')), 'argument', /protocol cannot be "data:"/)
  t.deepEqual(asked, [])
  t.is((await readImage(at('/logo'))).right.id, id)
})

test('redirects are followed on the same server only', async (t) => {
  const other = await serve(t, { '/logo': logo })
  const { at } = await serve(t, {
    '/logo': logo,
    '/moved': redirect('/logo'),
    '/loop': redirect('/loop'),
    '/away': redirect(other.at('/logo').href),
  })
  t.is((await readImage(at('/moved'))).right.id, id)
  await refused(t, readImage(at('/loop')), 'io', /more than 20 times/)
  await refused(t, readImage(at('/away')), 'io', /another server/)
  t.deepEqual(other.asked, [])
})

test('an answer that is wrong, too long or too slow is refused', async (t) => {
  const { at } = await serve(t, {
    '/text': (response) => response.end('<html>'),
    '/stated': (response) => response.writeHead(200, { 'content-length': 2e9 }).write('a'),
    '/endless': (response) => response.on('drain', () => response.write(Buffer.alloc(1e5))).write(Buffer.alloc(1e5)),
    '/silent': () => {},
    '/stalled': (response) => response.write(PNG.subarray(0, 20)),
    '/broken': (response) => response.destroy(),
  })
  await refused(t, readImage(at('/none?key=secret')), 'io', /\/none answers with status 404/)
  await refused(t, readImage(at('/text')), 'image', /no image/)
  await refused(t, readImage(at('/broken')), 'io', /cannot be read/)
  await refused(t, readImage(at('/stated')), 'limit', /more than 100000000 bytes/)
  await refused(t, readImage(at('/endless'), { maxBytes: 1e6 }), 'limit', /more than 1000000 bytes/)
  for (const path of ['/silent', '/stalled'])
    await refused(t, readImage(at(path), { timeout: 50 }), 'limit', /more than 50 ms/)
})
