import Module from 'node:module'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'

// Optional peers that are loaded from the disk as the program runs. No bundler sees them, so none fails for want of one.

/** Node's own `require`. Bundlers follow a plain call of `createRequire`, and Jest's cannot load ES modules. */
const requireFrom = (file: string): NodeJS.Require => {
  const own = runInThisContext("process.getBuiltinModule?.('node:module')") as typeof Module | undefined
  return (own ?? Module).createRequire(file)
}

/** The path of a peer's file. */
export const resolvePeer = (name: string): string => {
  try {
    return requireFrom(import.meta.url).resolve(name)
  } catch (thrown) {
    // In a CommonJS bundle, `import.meta.url` is missing, or is where this file was when the bundle was made.
    if (typeof __filename !== 'string') throw thrown
    return requireFrom(__filename).resolve(name)
  }
}

/** It runs outside any sandbox, so give it bytes as a Buffer. */
export const requirePeer = (name: string): unknown => {
  const path = resolvePeer(name)
  return requireFrom(path)(path)
}

/** Node 21, and 22 before 22.12, can only import an ES module. */
export const loadPeer = async (name: string): Promise<unknown> =>
  runInThisContext('process.features.require_module')
    ? requirePeer(name)
    : await import(/* webpackIgnore: true */ /* @vite-ignore */ pathToFileURL(resolvePeer(name)).href)
