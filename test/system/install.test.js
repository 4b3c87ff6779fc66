import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import test from 'ava'
import { codeBlocks } from '../../scripts/code-blocks.js'
import { checkWithQpdf, run, scratchFolder } from './programs.js'
import { packed } from './project.js'

// npm passes its own settings down through the environment, and a stranger's shell has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(key)),
)

/** Installs foldpdf from `source` into a new project, and runs the README's first example there. */
function tryAsNewUser(t, source) {
  const cwd = join(scratchFolder(t), 'project')
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }')
  run('npm', ['install', '--prefer-offline', '--no-audit', source], { cwd, env })
  const [example] = codeBlocks('README.md')
  writeFileSync(join(cwd, 'example.js'), example)
  run(process.execPath, ['example.js'], { cwd })
  checkWithQpdf(t, join(cwd, 'invoice.pdf'))
  t.regex(run('pdftotext', ['-layout', 'invoice.pdf', '-'], { cwd }), /Invoice 1042[^]+Total +€254\.40[^]+Page 1 of 1/)

  const loadShaper = () => run(process.execPath, ['--input-type=module', '-e', "import 'foldpdf/harfbuzz'"], { cwd })
  t.throws(loadShaper, { message: /npm install harfbuzzjs/ })
  const requiring = (name) => () =>
    run(process.execPath, ['--input-type=commonjs', '-e', `require('${name}')`], { cwd })
  t.notThrows(requiring('foldpdf/testing'))
  t.throws(requiring('foldpdf/testing/arbitraries'), { message: /Error: .*npm install fast-check/ })

  // The declarations compile on their own, and the example against them.
  writeFileSync(
    join(cwd, 'example.ts'),
    example.replace(/^import .*node:fs.*/, 'declare const writeFileSync: (path: string, bytes: Uint8Array) => void'),
  )
  t.is(
    run(
      process.execPath,
      [resolve('node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'example.ts'],
      { cwd },
    ),
    '',
  )
}

test('the first example runs from npm pack', (t) => tryAsNewUser(t, packed(t)))

// npm clones it, installs what the lock file names, and packs it, which must build it.
test('the first example runs from a git URL', (t) => tryAsNewUser(t, `git+${pathToFileURL('.')}`))
