import fs from 'node:fs'
import { createRequire, syncBuiltinESMExports } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { hasTag } from '../../core/realms.js'
import { isWithin } from '../convert/local-files.js'
import { dependOn } from '../dependencies.js'
import { systemFolders } from '../fonts/folders.js'

/** The functions of node:fs that learn something from the path that they are given first. */
const READERS = /^((readFile|open|readdir|opendir|exists|access|stat|lstat)(Sync)?|createReadStream|openAsBlob)$/

/** What Node loads for foldpdf itself, whenever that is first needed. */
const PACKAGE_CODE = /[/\\]node_modules[/\\](.*(\.([cm]?js|wasm)|package\.json)$|source-(sans|code-pro)[/\\])/

const isUrl = (value: unknown): value is URL => hasTag(value, 'URL')

const pathOf = (given: unknown): string | undefined => {
  if (isUrl(given)) return given.protocol === 'file:' ? fileURLToPath(given) : undefined
  return typeof given === 'string' || Buffer.isBuffer(given) ? resolve(String(given)) : undefined
}

const isForWriting = (flags: unknown): boolean =>
  typeof flags === 'number' ? (flags & fs.constants.O_WRONLY) !== 0 : typeof flags === 'string' && /[wa]/.test(flags)

/** A module can read any file, and Node tells nobody. So in this thread, node:fs is made to tell. */
export const traceFs = (): void => {
  const [own, fonts] = [
    join(dirname(createRequire(import.meta.url).resolve('foldpdf/package.json')), 'dist'),
    systemFolders(),
  ]
  const tell = (name: string, [given, flags]: readonly unknown[]): void => {
    const path = pathOf(given)
    if (path === undefined || PACKAGE_CODE.test(path) || isWithin(own, path)) return
    if (name.startsWith('open') && isForWriting(flags)) return
    if (!fonts.some((folder) => isWithin(folder, path))) dependOn('file', path)
    // The search for a font opens all that are installed, and only those that it takes are read whole.
    else if (name.startsWith('readFile')) dependOn('font', path)
  }
  for (const functions of [fs, fs.promises])
    for (const name of Object.keys(functions).filter((one) => READERS.test(one))) {
      // The pattern matches only functions.
      const original = Reflect.get(functions, name) as (...given: unknown[]) => unknown
      const apply = (_: unknown, self: unknown, given: unknown[]): unknown => {
        tell(name, given)
        return Reflect.apply(original, self, given)
      }
      Reflect.set(functions, name, new Proxy(original, { apply }))
    }
  syncBuiltinESMExports()
}
