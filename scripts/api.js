// Writes docs/api anew. Review what changes in its report.txt: all of that is promised to users.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { apiPages } from './api-pages.js'
import { ROOT } from './manifest.js'

const [folder, pages] = [new URL('docs/api/', ROOT), apiPages()]
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder)
for (const [name, text] of Object.entries(pages)) writeFileSync(new URL(name, folder), text)
