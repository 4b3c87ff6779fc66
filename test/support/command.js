// Runs the built command as a user would, in a folder of its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { MAIN } from './warm-command.js'

/** Starts the command. `said(pattern)` waits until it has written a match on stderr since the last one. */
export function start(t, args, { node = process.execPath, main = fileURLToPath(MAIN), ...options } = {}) {
  const child = spawn(node, [main, ...args], options)
  const closed = once(child, 'close')
  t.teardown(() => child.kill('SIGKILL') && closed)
  let [stderr, seen, hasEnded] = ['', 0, false]
  child.stderr.setEncoding('utf8').on('data', (part) => (stderr += part))
  const ended = Promise.all([closed, buffer(child.stdout)]).then(([[status], stdout]) => {
    hasEnded = true
    return { status, stdout, stderr }
  })
  const said = async (pattern) => {
    for (;;) {
      const match = pattern.exec(stderr.slice(seen))
      if (match) {
        seen += match.index + match[0].length
        return match
      }
      if (hasEnded) throw new Error(`It ended without ${pattern}: ${stderr}`)
      await Promise.race([once(child.stderr, 'data'), ended])
    }
  }
  return { child, ended, said }
}

/**
 * A folder with these files, outside any project, which goes when the test ends. With `warm`, only a run
 * that has an input starts a process.
 */
export function workspace(t, files = {}, warm) {
  const cwd = mkdtempSync(join(tmpdir(), 'foldpdf-'))
  t.teardown(() => rmSync(cwd, { recursive: true, maxRetries: 5 }))
  const path = (name) => join(cwd, name)
  const write = (name, contents) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), contents)
  }
  for (const [name, contents] of Object.entries(files)) write(name, contents)
  const run = (args, input) => {
    const list = typeof args === 'string' ? args.split(' ') : args
    if (warm && input === undefined) return warm.run(list, cwd)
    const { child, ended } = start(t, list, { cwd })
    child.stdin.on('error', () => {}).end(input)
    return ended
  }
  return {
    cwd,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name)),
    list: (name = '.') => readdirSync(path(name), { recursive: true }).sort(),
    /** The PDF of a run that must succeed without a word. */
    pdf: async (args, input) => {
      const { status, stdout, stderr } = await run(
        [...(typeof args === 'string' ? args.split(' ') : args), '-o', '-'],
        input,
      )
      t.deepEqual({ status, stderr }, { status: 0, stderr: '' })
      return stdout
    },
  }
}
