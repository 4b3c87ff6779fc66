// What `require` gets: the very modules that `import` gets, so that a program can mix the two. Only a module that
// awaits an optional package, or imports one that does, has a twin that does not.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { COMMONJS, fileImportedAs, MANIFEST, ROOT, SUBPATHS } from './manifest.js'
import { importPath, importsForAwaits, redirectImports, rewrite } from './rewrite.js'

const twinOf = (path) => path.replace(/js$/, 'sync.js')

const twinned = new Map()

/** Writes the twin of a module if it needs one, and tells whether it did. */
function makeTwin(path) {
  if (twinned.has(path)) return twinned.get(path)
  twinned.set(path, false)
  const code = readFileSync(path, 'utf8')
  const redirect = (name) => name.startsWith('.') && makeTwin(join(dirname(path), name)) && twinOf(name)
  const twin = redirectImports(/\bawait import\b/.test(code) ? rewrite(code, importsForAwaits) : code, redirect)
  if (twin !== code) writeFileSync(twinOf(path), twin)
  twinned.set(path, twin !== code)
  return twin !== code
}

/** Code that runs `load`, and says what to do if the entry's optional package is missing, or cannot be required. */
export const explainingPeers = (name, load, remedy = `Use await import('${name}').`) => `try {
  ${load}
} catch (cause) {
  const peers = ${JSON.stringify(Object.keys(MANIFEST.peerDependencies))}
  const peer = /MODULE_NOT_FOUND/.test(cause.code) && peers.find((name) => new RegExp(\`'\${name}['/]\`).test(cause.message))
  if (peer) throw new Error(\`${name} needs the package \${peer}. Install it with: npm install \${peer}\`, { cause })
  if (cause.code !== 'ERR_REQUIRE_ASYNC_MODULE') throw cause
  throw new Error("${name} needs a package that loads asynchronously. ${remedy}", { cause })
}`

/** Many CommonJS projects have TypeScript's old resolution, which does not read "imports" in package.json. */
function spellOutImportsOfTypes() {
  const root = fileURLToPath(ROOT)
  for (const file of readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const path = join(root, 'dist', file)
    const redirect = (name) => fileImportedAs(name) && importPath(path, join(root, fileImportedAs(name)))
    writeFileSync(path, redirectImports(readFileSync(path, 'utf8'), redirect))
  }
}

export function buildForRequire() {
  spellOutImportsOfTypes()
  for (const { name, stem } of SUBPATHS) {
    const path = fileURLToPath(new URL(`dist/${stem}`, ROOT))
    const own = `./${basename(stem)}.js`
    const load = (file) => `module.exports = require('${file}')`
    const loading = makeTwin(`${path}.js`) ? explainingPeers(name, load(twinOf(own))) : load(own)
    // From Node 24 on, Jest can come this way too.
    const globals = importPath(path, fileURLToPath(new URL(`${COMMONJS}/jsdom-globals.cjs`, ROOT)))
    writeFileSync(`${path}.cjs`, `if (typeof window === 'object') require('${globals}')\n${loading}\n`)
    const excuse =
      '// @ts-ignore: Node can require an ES module, which TypeScript knows only with "module": "node20" or later.'
    writeFileSync(`${path}.d.cts`, `${excuse}\nexport * from '${own}'\n`)
  }
}
