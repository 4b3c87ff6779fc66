import { statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { attempt, describeThrown } from '../../core/errors.js'
import type { Outcome } from '../batch/plan.js'
import { startPool } from '../batch/threads.js'
import { readInput } from '../convert/input.js'
import type { Settings } from '../convert/settings.js'
import { sourcesOf } from '../convert/sources.js'
import { unwrapped } from '../convert/wording.js'
import { writeWhole } from '../write-whole.js'
import { servePreview } from './preview-server.js'
import { interrupted, say } from './terminal.js'

export interface Watching {
  readonly paths: readonly string[]
  readonly settings: Settings
  readonly output: string | undefined
  readonly port: number
}

/** Asking works on every file system, and with editors that save by renaming, where notifications do not. */
const ASK_EVERY = 150

/** Of every so many times, one also looks for files that the inputs name and that have only now come to be. */
const SEARCH_EVERY = 10

const stampOf = (paths: readonly string[]): string =>
  JSON.stringify(
    paths.map((path) => {
      const status = attempt('', () => statSync(path))
      return status._tag === 'Right' ? [path, status.right.mtimeMs, status.right.size, status.right.ino] : path
    }),
  )

/** In a thread of its own, since Node never loads a module twice. A later change ends it. */
const build = async ({ paths, settings, output }: Watching, signal: AbortSignal): Promise<Outcome> => {
  const pool = startPool('makePreview', 1)
  try {
    // It is what makePreview gives.
    const outcome = (await pool.run({ paths, settings }, { signal })) as Outcome
    if (output === undefined || 'error' in outcome || signal.aborted) return outcome
    const written = attempt('', () => writeWhole(output, outcome.pdf))
    return written._tag === 'Left' ? { error: unwrapped(written.left) } : outcome
  } catch (thrown) {
    return { error: `The build has ended early: ${describeThrown(thrown)}.` }
  } finally {
    void pool.destroy()
  }
}

/** Serves the document, and makes it again whenever one of its files changes, until it is interrupted. */
export const watch = async (watching: Watching): Promise<number> => {
  const { paths, settings, port } = watching
  paths.forEach(readInput)
  const preview = await servePreview(port)
  say(`The preview is at ${preview.url}`)
  const follow = async (): Promise<never> => {
    let [sources, stamp, running] = [new Array<string>(), '', new AbortController()]
    for (let turn = 0; ; turn++) {
      await sleep(ASK_EVERY)
      if (turn % SEARCH_EVERY === 0 || stampOf(sources) !== stamp) {
        // An editor may be replacing a file at this moment.
        const found = attempt('', () => sourcesOf(paths, settings))
        if (found._tag === 'Right') sources = found.right
      }
      if (stamp === (stamp = stampOf(sources))) continue
      running.abort()
      const { signal } = (running = new AbortController())
      void build(watching, signal).then((outcome) => {
        if (signal.aborted) return
        preview.show(outcome)
        for (const line of 'error' in outcome
          ? [outcome.error]
          : [...outcome.warnings.map((one) => `warning: ${one}`), 'Up to date.'])
          say(line)
      })
    }
  }
  await Promise.race([interrupted(), follow()])
  return 0
}
