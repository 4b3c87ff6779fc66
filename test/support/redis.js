import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'

/** A port of the loopback address on which nothing listens. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

/** Starts a redis-server that keeps nothing, on a free port of the loopback address unless one is given. */
export async function startRedis(wanted, settings = []) {
  const port = wanted ?? (await freePort())
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...settings])
  const closed = once(server, 'close')
  let log = ''
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (part) => /ready to accept/i.test((log += part)) && resolve())
    closed.then(() => reject(new Error(`redis-server has ended: ${log}`)), reject)
  })
  return { port, url: `redis://127.0.0.1:${port}`, stop: () => server.kill('SIGKILL') && closed }
}
