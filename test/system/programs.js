import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A program's output. It throws unless the program ends with 0. */
export const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28, ...options })

/** A folder that goes when the test ends. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'foldpdf-'))
  t.teardown(() => rmSync(folder, { recursive: true }))
  return folder
}

export function saved(t, bytes) {
  const file = join(scratchFolder(t), 'test.pdf')
  writeFileSync(file, bytes)
  return file
}

/** qpdf ends with 3 for a warning, and with 2 for an error. */
export const checkWithQpdf = (t, file) => t.regex(run('qpdf', ['--check', file]), /No syntax or stream encoding errors/)

/** Neither qpdf nor Poppler has anything to say about the file. */
export function checkWithBoth(t, bytes) {
  const file = saved(t, bytes)
  checkWithQpdf(t, file)
  const { status, stderr } = spawnSync('pdftoppm', ['-r', '10', file, file], { encoding: 'utf8' })
  t.deepEqual({ status, stderr }, { status: 0, stderr: '' })
}
