// Starting Node and loading the command cost more than most documents. Here one process runs it again and again.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export const MAIN = new URL('../../dist/node/cli/main.js', import.meta.url)

/** `run(args, cwd)` gives what a process of its own would, but has no stdin. Runs wait for each other. */
export function warmCommand() {
  const child = fork(fileURLToPath(import.meta.url), { execArgv: [], serialization: 'advanced' })
  const died = once(child, 'exit').then(() => [{ status: 'died' }])
  let last
  const after = async (earlier, job) => {
    await earlier
    child.send(job)
    const [result] = await Promise.race([once(child, 'message'), died])
    return result
  }
  return { run: (args, cwd) => (last = after(last, { args, cwd })), stop: () => child.kill('SIGKILL') && died }
}

const collected = (stream) => {
  const parts = []
  stream.removeAllListeners('error').write = (data, done) => {
    parts.push(Buffer.from(data))
    done?.()
    return true
  }
  return parts
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  let runs = 0
  // process.exit is replaced below, so nothing else would end this process if the tests die.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  process.on('message', async ({ args, cwd }) => {
    const [stdout, stderr] = [process.stdout, process.stderr].map(collected)
    process.removeAllListeners('uncaughtException').removeAllListeners('beforeExit').chdir(cwd)
    process.argv.splice(2, Infinity, ...args)
    process.exit = (status) =>
      process.send({ status, stdout: Buffer.concat(stdout), stderr: String(Buffer.concat(stderr)) })
    // A new query runs the entry again, while all that it imports stays loaded.
    await import(`${MAIN}?${++runs}`)
  })
}
