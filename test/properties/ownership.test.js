// One law over every export: no value that crosses the API, in either direction, stays shared and mutable.
import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import test from 'ava'
import * as pdf from 'foldpdf'
import { codeBlocks, codeRunner, examplesOf, PAGES, SOURCES } from '../../scripts/code-blocks.js'
import { ROOT } from '../../scripts/manifest.js'
import { entriesIn } from '../../scripts/release.js'
import { programsWith, textOf } from '../release/run-programs.js'
import { GIVEN_TO_THE_MANUAL } from '../support/manual.js'
import { carelessly } from './careless-caller.js'

const entries = await entriesIn(fileURLToPath(ROOT))
const called = new Set()
const careless = carelessly(entries, called)

const hashOf = (doc) => createHash('sha256').update(pdf.renderOrThrow(doc)).digest('hex')

/** A snapshot leaves out what is not drawn, such as the bytes of a font, so the file counts too, unless it has a random key. */
function outcomeOf(result) {
  const parts = [result].flat().map((part) => (typeof part === 'function' ? part(pdf.createDoc()) : part))
  const text = textOf(parts, pdf)
  return [text, /^encryption/m.test(text) || parts.filter((part) => part?._tag === 'Doc').map(hashOf)]
}

const careful = new Map(programsWith(entries))

for (const [name, program] of programsWith(careless))
  test.serial(`${name} gives the same to a caller who overwrites what crosses the API`, async (t) => {
    t.deepEqual(outcomeOf(await program()), outcomeOf(await careful.get(name)()))
  })

const run = await codeRunner(GIVEN_TO_THE_MANUAL)
const runCarelessly = await codeRunner(Object.assign({}, GIVEN_TO_THE_MANUAL, ...Object.values(careless)))

test.serial('so does the code of the manual, and the example of each export', async (t) => {
  const isDrawn = (result) => typeof result === 'function' || result?._tag === 'Doc'
  for (const code of [...PAGES.flatMap(codeBlocks), ...SOURCES.flatMap(examplesOf)]) {
    const result = await runCarelessly(code)
    if (isDrawn(result)) t.deepEqual(outcomeOf(result), outcomeOf(await run(code)), code)
  }
})

test.serial('those have called every function that is exported', (t) => {
  const functions = Object.values(entries).flatMap((entry) =>
    Object.keys(entry).filter((name) => typeof entry[name] === 'function'),
  )
  t.deepEqual(
    functions.filter((name) => !called.has(name)),
    ['pipe'],
  )
})
