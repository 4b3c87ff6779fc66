import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const CASES = fileURLToPath(new URL('limit-cases.js', import.meta.url))

/** How one of limit-cases.js ends in a process whose heap has so many MB: it "fits", has "died", or gives a kind of error. */
export function tryCase(name, size, heap) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [`--max-old-space-size=${heap}`, CASES, name, size], {
    encoding: 'utf8',
  })
  return status === 0 ? JSON.parse(stdout) : { outcome: 'died', message: /.*error.*/i.exec(stderr)?.[0] }
}
