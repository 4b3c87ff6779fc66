// Checks src/ and compiles it into a fresh dist/, so that nothing of a deleted source file is left to be packed.
// The code is bundled, because Node takes about a millisecond to load each module.
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { buildForBundlers } from './build-for-bundlers.js'
import { buildForJest } from './build-for-jest.js'
import { buildForRequire } from './build-for-require.js'
import { hashSources, isBuilt, stamp } from './build-stamp.js'

// To install from a git URL, npm runs `prepare` twice.
if (process.argv.includes('--if-changed') && isBuilt()) process.exit()

const sources = hashSources()
const root = new URL('..', import.meta.url)
const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'))
const { exports, imports, bin } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'))

rmSync(new URL('dist', root), { recursive: true, force: true })
process.exitCode =
  spawnSync(process.execPath, [tsc, '--emitDeclarationOnly'], { cwd: root, stdio: 'inherit' }).status ?? 1
buildSync({
  absWorkingDir: fileURLToPath(root),
  entryPoints: [...new Set(JSON.stringify([exports, imports, bin]).match(/dist(?!\/module)[^"]+\.js/g))].map((path) =>
    path.replace('dist', 'src').replace(/js$/, 'ts'),
  ),
  external: Object.keys(imports),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  target: 'es2023',
})
buildForRequire()
buildForJest()
buildForBundlers()
if (process.exitCode === 0) stamp(sources)
