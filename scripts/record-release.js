// Writes what the release gives for each program in test/release. The present build has no say in it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { programsWith, resultFile, textOf } from '../test/release/run-programs.js'
import { entriesIn, releaseFolder } from './release.js'

const entries = await entriesIn(releaseFolder())
const folder = new URL('.', resultFile(''))
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder)
for (const [name, program] of programsWith(entries))
  writeFileSync(resultFile(name), textOf(await program(), entries.foldpdf))
