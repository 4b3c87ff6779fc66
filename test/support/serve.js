import { once } from 'node:events'

/** Starts a server, or an Express app, on loopback until the test ends, and gives its address. */
export async function listening(t, app) {
  const server = app.listen(0, '127.0.0.1')
  t.teardown(() => (server.closeAllConnections(), server.close()))
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}
