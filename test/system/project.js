// A project of a user's, which has this build of foldpdf installed.
import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { scratchFolder } from './programs.js'

/** Its folder, which has these files by their paths. */
export function projectWith(t, files) {
  const folder = scratchFolder(t)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(resolve('.'), join(folder, 'node_modules/foldpdf'), 'junction')
  for (const name of ['@types', 'fast-check', 'fp-ts'])
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name), 'junction')
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}

/** What tsc has to say about these files, as one strict program. */
export function typeErrors(t, files, flags) {
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--noEmit', ...flags, ...Object.keys(files)]
  const { stdout } = spawnSync(process.execPath, tsc, { cwd: projectWith(t, files), encoding: 'utf8' })
  return stdout.split(/\n(?=\S)/).filter(Boolean)
}
