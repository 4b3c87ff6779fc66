// The build that bundlers and runtimes other than Node get: one module for each source file, so that what a program
// does not use can be left out, and nothing in it that waits or that reads the disk.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { licensesIn } from './licenses.js'
import { fileImportedAs, MANIFEST, ROOT, SUBPATHS, TREE } from './manifest.js'
import { importPath, importsForAwaits, markConstantsPure, redirectImports, rewrite } from './rewrite.js'

const root = fileURLToPath(ROOT)
const COMMON = { absWorkingDir: root, format: 'esm', target: 'es2023' }

/**
 * Libraries whose builds for Node break in a bundle: fontkit's reads a table from the disk, and the others call `require`
 * in ways that a bundle cannot follow. A bundle for Node gets a copy of their builds for browsers, by way of "imports" in package.json.
 */
const COPIED = Object.values(MANIFEST.imports).filter(({ node }) => node?.startsWith?.(`./${TREE}/`))

function copyLibrary({ node: outfile, default: name }) {
  const stdin = { contents: `export * from '${name}'`, resolveDir: root }
  const options = { ...COMMON, stdin, outfile, bundle: true, preserveSymlinks: true, minify: true, lineLimit: 200 }
  const { metafile } = buildSync({ ...options, metafile: true })
  writeFileSync(join(root, outfile.replace(/js$/, 'LICENSES.txt')), licensesIn(metafile))
}

/** What the module at `path` imports in place of `name`. It must not reach into the build for Node, and its state. */
function redirect(path, name) {
  if (COPIED.some((library) => library.default === name)) return `#${name}`
  const file = fileImportedAs(name)
  return file && importPath(path, join(root, file.replace('dist', TREE)))
}

const ENTRY_FILES = SUBPATHS.map(({ stem }) => join(root, TREE, `${stem}.js`))

/** Jest takes this build for an `import` in jsdom. A bundler would warn that it drops a bare import, but not this form. */
const startOf = (path) =>
  ENTRY_FILES.includes(path) ? `export * from "${importPath(path, join(root, TREE, 'node/jsdom-globals.js'))}";\n` : ''

export function buildForBundlers() {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file))
  const entryPoints = sources.map((file) => join('src', file))
  for (const { path, text } of buildSync({ ...COMMON, entryPoints, outdir: TREE, write: false }).outputFiles) {
    const code = redirectImports(text, (name) => redirect(path, name))
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, startOf(path) + rewrite(code, importsForAwaits, markConstantsPure))
  }
  COPIED.forEach(copyLibrary)
}
