// Wherever the system takes only a part of what is written, the command ends with 1 and says why.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import test from 'ava'
import { workspace } from '../support/command.js'
import { MAIN } from '../support/warm-command.js'

/** `ulimit -f 1` lets a file have 1,024 bytes. */
const shell = ({ cwd }, script) =>
  spawnSync('bash', ['-c', `foldpdf() { "$0" "$MAIN" "$@"; }; ${script}`, process.execPath], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, MAIN: fileURLToPath(MAIN) },
  })

const FILES = { 'a.txt': 'Text', 'old.pdf': 'old', 'd.csv': 'id,name\n1,Ann', 'empty.txt': '', log: 'x'.repeat(1000) }

for (const [script, reason] of [
  ['ulimit -f 1; foldpdf a.txt -o - > cut.pdf', /stdout cannot be written: the file is too large.*ulimit -f/],
  ['foldpdf --version > /dev/full', /stdout cannot be written: the disk is full/],
  ['exec > >(:); wait $!; foldpdf --help', /stdout cannot be written: the pipe was closed/],
  ['ulimit -f 1; foldpdf a.txt -o old.pdf', /old\.pdf cannot be written: the file is too large/],
  ['ulimit -f 1; foldpdf batch a.txt d.csv -o . --name old', /old\.pdf cannot be written: the file is too large/],
  // Only the warning is cut short.
  ['ulimit -f 1; foldpdf empty.txt -o /dev/null 2>> log', /^$/],
])
  test(script, (t) => {
    const space = workspace(t, FILES)
    const { status, stderr } = shell(space, script)
    t.regex(stderr, reason)
    t.is(status, 1)
    t.is(String(space.read('old.pdf')), 'old')
    t.false(space.list().some((name) => name.endsWith('.tmp')))
  })

test('stdout that is a file gets the same bytes as a pipe', (t) => {
  const space = workspace(t, FILES)
  t.like(shell(space, 'foldpdf --help > help && foldpdf --help | cmp - help'), { status: 0, stderr: '' })
})
