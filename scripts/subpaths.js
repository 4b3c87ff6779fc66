// Writes out the conditions of each subpath in package.json. For a new one, add its declarations to "exports", as in
// "./name": "./dist/addons/name/index.d.ts", and run this.
import { writeFileSync } from 'node:fs'
import { conditionsOf, MANIFEST, ROOT, SUBPATHS } from './manifest.js'

const exports = { ...MANIFEST.exports }
for (const { path, stem } of SUBPATHS) exports[path] = conditionsOf(stem)

// For TypeScript's old resolution, which does not read "exports".
const types = SUBPATHS.filter(({ path }) => path !== '.').map(({ path, stem }) => [
  path.slice(2),
  [`./dist/${stem}.d.ts`],
])
const typesVersions = { '*': Object.fromEntries(types) }

writeFileSync(new URL('package.json', ROOT), `${JSON.stringify({ ...MANIFEST, exports, typesVersions }, null, 2)}\n`)
