import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { cached } from '../../core/cache.js'
import { attempt } from '../../core/errors.js'
import { isWithin } from '../convert/local-files.js'
import { onDependency, type Dependency } from '../dependencies.js'
import { filesBelow, isFontFile, systemFolders } from '../fonts/folders.js'
import { codeOf } from '../on-file.js'

/** A dependency, and a digest of it as it was. A file is named from the template's folder, so that both can be moved. */
export type Trace = readonly [kind: Dependency[0], name: string, digest: string]

/** A larger file, such as a database, is known by its size and its time. */
const MOST_HASHED = 200_000_000

const REMEMBERED = 100_000

const hashOf = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('base64url').slice(0, 22)

const digestOfPath = (path: string): string => {
  try {
    const status = statSync(path)
    if (status.isDirectory()) return hashOf(readdirSync(path).sort().join('/'))
    if (!status.isFile()) return 'device'
    return status.size > MOST_HASHED ? `${status.size}@${status.mtimeMs}` : hashOf(readFileSync(path))
  } catch (thrown) {
    return codeOf(thrown)
  }
}

const digestOfInstalled = (name: string): string => {
  if (name === 'shaper') return String(attempt('', () => import.meta.resolve('harfbuzzjs'))._tag === 'Right')
  const fonts = filesBelow(systemFolders()).filter(isFontFile)
  return hashOf(fonts.map((path) => basename(path)).join('/'))
}

/** Gives the trace of a dependency as it is on this machine, when it is first asked for. */
export type Tracer = (kind: Trace[0], name: string) => Trace

export const tracerFrom = (folder: string): Tracer => {
  const [ofPath, ofInstalled] = [cached(REMEMBERED, digestOfPath), cached(Infinity, digestOfInstalled)]
  return (kind, name) => [kind, name, kind === 'installed' ? ofInstalled(name) : ofPath(resolve(folder, name))]
}

/**
 * Starts to trace this thread. The function that it gives hands over what has been traced since its last call. A digest
 * is taken before the file is used, so a change at any later moment shows in the next run.
 */
export const startTracing = (folder: string): (() => Trace[]) => {
  const [trace, traces] = [tracerFrom(folder), new Map<string, Trace>()]
  // Node tells a module its real path, and a link to its folder may lead elsewhere the next time.
  const real = realpathSync(folder)
  const nameOf = (path: string): string => relative(isWithin(real, path) ? real : folder, path)
  let isBusy = false
  onDependency(([kind, name]) => {
    // To take a digest reads files too.
    if (isBusy) return
    isBusy = true
    traces.set(`${kind} ${name}`, trace(kind, kind === 'file' ? nameOf(name) : name))
    isBusy = false
  })
  return () => {
    const all = [...traces.values()]
    traces.clear()
    return all
  }
}
