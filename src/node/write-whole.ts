import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onFile } from './on-file.js'

/** Puts a file in place of whatever has its name, even a link, so that there is never a part of it. */
export const replaceFile = (path: string, bytes: Uint8Array, mode?: number): void => {
  const draft = join(dirname(path), `.foldpdf-${crypto.randomUUID()}.tmp`)
  onFile(path, 'written', () => {
    try {
      writeFileSync(draft, bytes, { flag: 'wx', mode })
      if (mode !== undefined) chmodSync(draft, mode)
      renameSync(draft, path)
    } catch (thrown) {
      if (statSync(draft, { throwIfNoEntry: false })) rmSync(draft)
      throw thrown
    }
  })
}

/** To a path that the user has typed: a file keeps its permissions, a link its place, and a device or pipe is written to. */
export const writeWhole = (path: string, bytes: Uint8Array): void =>
  onFile(path, 'written', () => {
    const old = statSync(path, { throwIfNoEntry: false })
    if (old && !old.isFile()) writeFileSync(path, bytes)
    else replaceFile(old ? realpathSync(path) : path, bytes, old?.mode)
  })
