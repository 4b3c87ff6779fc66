// Makes a clone ready to run: installs what the lock files name, and builds, each unless it is done already.
// Further folders with a package.json of their own can be given as arguments.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { isBuilt } from './build-stamp.js'

const root = new URL('..', import.meta.url)

function run(command, cwd) {
  // What set-up prints goes to stderr, and leaves stdout to the command that follows it.
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

for (const name of ['.', ...process.argv.slice(2)]) {
  const folder = new URL(`${name}/`, root)
  const lock = readFileSync(new URL('package-lock.json', folder), 'utf8')
  const installed = new URL('node_modules/.installed-lock', folder)
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lock) continue
  run('npm ci --include=dev --ignore-scripts', folder)
  writeFileSync(installed, lock)
}
if (!isBuilt()) run('node scripts/build.js', root)
