// The code in the manual and in the doc comments runs, and every Op and Doc that it ends in renders.
import { readFileSync } from 'node:fs'
import test from 'ava'
import * as pdf from 'foldpdf'
import { codeBlocks, codeRunner, examplesOf, PAGES, SOURCES } from '../../scripts/code-blocks.js'
import { ENTRIES } from '../../scripts/manifest.js'
import { GIVEN_TO_THE_MANUAL } from '../support/manual.js'

const run = await codeRunner(GIVEN_TO_THE_MANUAL)

const CODE = [...PAGES.map((path) => [path, codeBlocks(path)]), ...SOURCES.map((path) => [path, examplesOf(path)])]

for (const [path, blocks] of CODE.filter(([, blocks]) => blocks.length > 0))
  test(`the code in ${path} runs`, async (t) => {
    for (const code of blocks)
      await t.notThrowsAsync(async () => {
        const result = await run(code)
        if (typeof result === 'function') pdf.renderOrThrow(result(pdf.createDoc()))
        if (result?._tag === 'Doc') pdf.renderOrThrow(result)
      }, code)
  })

test('the snapshot and the diff in the manual are those that their code gives', (t) => {
  const diffing = codeBlocks('docs/testing.md').find((code) => code.includes('diffDocs('))
  t.true(readFileSync('docs/testing.md', 'utf8').includes(run(diffing)))
  t.true(readFileSync('docs/snapshots.md', 'utf8').includes(run(codeBlocks('docs/snapshots.md')[0])))
})

test('every export has an example', async (t) => {
  const entries = await Promise.all(ENTRIES.map((name) => import(name)))
  const examples = SOURCES.flatMap(examplesOf).join('\n')
  t.deepEqual(
    entries.flatMap(Object.keys).filter((name) => !new RegExp(`\\b${name}\\b`).test(examples)),
    [],
  )
})
