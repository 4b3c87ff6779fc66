// The last release, built from the history of this repository. Tests compare the present build with it.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ROOT } from './manifest.js'

/** After a release, set its commit here and run `npm run record-release`. */
export const RELEASE = '97e11fa'

const root = fileURLToPath(ROOT)

const git = (...args) => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 28 })

function buildInto(folder) {
  if (String(git('rev-parse', '--is-shallow-repository')).trim() === 'true') git('fetch', '--unshallow')
  execFileSync('tar', ['-x'], { cwd: folder, input: git('archive', RELEASE) })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder, stdio: ['ignore', 2, 2] })
}

/** The folder of the release, which is built on the first call. It uses the packages that are installed here. */
export function releaseFolder() {
  const folder = join(root, '.release', RELEASE)
  if (existsSync(folder)) return folder
  mkdirSync(join(root, '.release'), { recursive: true })
  const unfinished = mkdtempSync(`${folder}-`)
  try {
    buildInto(unfinished)
    // Another process may have been quicker.
    if (!existsSync(folder)) renameSync(unfinished, folder)
  } finally {
    rmSync(unfinished, { recursive: true, force: true })
  }
  return folder
}

/** The modules of the package in a folder, by the names that users import. */
export async function entriesIn(folder) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const entries = Object.entries(exports).filter(([, conditions]) => conditions.node)
  const load = async ([path, { node }]) => [path.replace('.', name), await import(pathToFileURL(join(folder, node)))]
  return Object.fromEntries(await Promise.all(entries.map(load)))
}

if (process.argv[1] === fileURLToPath(import.meta.url)) releaseFolder()
