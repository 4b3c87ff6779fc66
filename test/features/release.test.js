// Programs that were written against the release give what they gave then. docs/architecture.md says how to correct one.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import test from 'ava'
import { createDoc, snapshot } from 'foldpdf'
import { diffDocs } from 'foldpdf/testing'
import { ENTRIES } from '../../scripts/manifest.js'
import { programsWith, resultFile, textOf } from '../release/run-programs.js'

const entries = Object.fromEntries(await Promise.all(ENTRIES.map(async (name) => [name, await import(name)])))
const programs = programsWith(entries)

const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n')

const UPGRADING = read('docs/upgrading.md')

for (const [name, program] of programs)
  test(`${name} gives what it gave with the release`, async (t) => {
    const corrected = `test/release/corrected/${name}.txt`
    if (existsSync(corrected)) t.true(UPGRADING.includes(`<!-- ${name} -->`), 'docs/upgrading.md must explain this.')
    t.is(textOf(await program(), entries.foldpdf), read(existsSync(corrected) ? corrected : resultFile(name)))
  })

test('no program is gone', (t) => {
  t.deepEqual(programs.map(([name]) => `${name}.txt`).sort(), readdirSync(new URL('.', resultFile(''))).sort())
})

test('every line of the snapshots that the release wrote is read', (t) => {
  const snapshots = programs.flatMap(
    ([name]) =>
      read(resultFile(name)).match(/^foldpdf snapshot 1\n(.*\n)+?(?=warning|foldpdf|[[{]|\n|$(?!\n))/gm) ?? [],
  )
  t.true(snapshots.length > 40)
  const blank = snapshot(createDoc({ format: [11, 11], margin: 0 }))
  for (const stored of snapshots) {
    t.is(diffDocs(stored, stored), '')
    const removed = diffDocs(stored, blank).match(/(?<=^- )(?!page ).*/gm) ?? []
    t.deepEqual(removed, stored.match(/^(?!page |foldpdf ).+/gm) ?? [])
  }
})
