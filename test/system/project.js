// A project of a user's, which has this build of foldpdf installed.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { MANIFEST } from '../../scripts/manifest.js'
import { run, scratchFolder } from './programs.js'

/** Where the packages of test/system/tools are, which only the system tests install. */
export const TOOLS = resolve('test/system/tools/node_modules')

export function writeFiles(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), contents)
  }
}

/** Puts packages that are installed here into a project. */
export function link(folder, names, from = resolve('node_modules')) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
    symlinkSync(join(from, name), join(folder, 'node_modules', name), 'junction')
  }
}

/** The path of this build as npm packs it. A copy without its scripts is packed, since packing builds anew. */
export function packed(t) {
  const cwd = scratchFolder(t)
  for (const path of [...MANIFEST.files, 'README.md', 'LICENSE']) cpSync(path, join(cwd, path), { recursive: true })
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: undefined }))
  return join(cwd, run('npm', ['pack', '--silent'], { cwd }).trim())
}

/** A project for all the tests of a file. It has the packed package and its dependencies, and none of its optional peers. */
export function projectWithPacked(test) {
  const t = { teardown: (remove) => test.after.always(remove) }
  const folder = scratchFolder(t)
  const home = join(folder, 'node_modules/foldpdf')
  mkdirSync(home, { recursive: true })
  run('tar', ['-xzf', packed(t), '--strip-components=1', '-C', home])
  link(folder, Object.keys(MANIFEST.dependencies))
  return folder
}

/** Its folder, which has these files by their paths. */
export function projectWith(t, files) {
  const folder = scratchFolder(t)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(resolve('.'), join(folder, 'node_modules/foldpdf'), 'junction')
  link(folder, ['@types', 'fast-check', 'fp-ts'])
  writeFiles(folder, files)
  return folder
}

/** What tsc has to say about these files, as one strict program. */
export function typeErrors(t, files, flags) {
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--noEmit', ...flags, ...Object.keys(files)]
  const { stdout } = spawnSync(process.execPath, tsc, { cwd: projectWith(t, files), encoding: 'utf8' })
  return stdout.split(/\n(?=\S)/).filter(Boolean)
}
