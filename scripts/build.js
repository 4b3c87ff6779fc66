// Compiles src/ into a fresh dist/, so that nothing of a deleted source file is left to be packed.
import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'))

rmSync(new URL('dist', root), { recursive: true, force: true })
process.exitCode = spawnSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' }).status ?? 1
