import { createServer } from 'node:http'
import test from 'ava'
import { readImage } from 'foldpdf/node'
import { PNG } from '../support/fixtures.js'
import { listening } from '../support/serve.js'

/** A header is sent with a byte for each character. */
const raw = (text) => Buffer.from(text).toString('latin1')

test('readImage asks for the same URLs as fetch, and succeeds where that does', async (t) => {
  let [asked, answer] = []
  const server = createServer(({ url }, response) => {
    asked.push(url)
    const [status, location] = answer(asked.length) ?? [200]
    response.writeHead(status, location === undefined ? {} : { location }).end(PNG)
  })
  const origin = await listening(t, server)
  const at = (scheme) => origin.replace('http://', scheme)
  const locations = [
    ...['/größe/写真.png?ü=😀', 'caf%C3%A9/é', '../a b', '?only', '#part', '', '\\back', '/a\tb', '/%zz'].map(raw),
    '/latin-\xE9',
    ['/one', '/two'],
    ...['//', 'HTTP://', 'ftp://', 'http://user:secret@'].map((scheme) => `${at(scheme)}/x`),
    'http://[',
    'data:,x',
    undefined,
  ]
  const answers = [
    ...locations.map((location) => (count) => (count === 1 ? [302, location] : undefined)),
    ...[201, 300, 301, 303, 304, 305, 307, 308].map((status) => (count) => (count === 1 ? [status, '/x'] : undefined)),
    ...[20, 21].map((hops) => (count) => (count <= hops ? [302, `${count}/`] : undefined)),
  ]
  for (answer of answers) {
    const url = new URL('/from/here?query', origin)
    asked = []
    const response = await fetch(url).catch(() => undefined)
    await response?.arrayBuffer()
    const expected = { asked, ok: response?.ok ?? false }
    asked = []
    const { _tag, left } = await readImage(url)
    t.deepEqual({ asked, ok: _tag === 'Right' }, expected, String(answer(1)))
    t.notRegex(left?.message ?? '', /secret/)
  }
})
