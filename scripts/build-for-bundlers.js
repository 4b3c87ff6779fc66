// The build that bundlers and runtimes other than Node get: one module for each source file, so that what a program
// does not use can be left out, and nothing in it that waits or that reads the disk.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { fileImportedAs, MANIFEST, ROOT, TREE } from './manifest.js'
import { importPath, importsForAwaits, markConstantsPure, redirectImports, rewrite } from './rewrite.js'

const root = fileURLToPath(ROOT)
const COMMON = { absWorkingDir: root, format: 'esm', target: 'es2023' }

/**
 * Libraries whose builds for Node break in a bundle: fontkit's reads a table from the disk, and the others call `require`
 * in ways that a bundle cannot follow. A bundle for Node gets a copy of their builds for browsers, by way of "imports" in package.json.
 */
const COPIED = Object.values(MANIFEST.imports).filter(({ node }) => node?.startsWith?.(`./${TREE}/`))

const licenseOf = (folder) => {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file))
  return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join(
    '\n\n',
  )
}

function copyLibrary({ node: outfile, default: name }) {
  const stdin = { contents: `export * from '${name}'`, resolveDir: root }
  const { metafile } = buildSync({ ...COMMON, stdin, outfile, bundle: true, preserveSymlinks: true, metafile: true })
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  )
  const licenses = [...new Set(folders)].map((folder) => licenseOf(join(root, folder)))
  writeFileSync(join(root, outfile.replace(/js$/, 'LICENSES.txt')), licenses.join('\n\n'))
}

/** What the module at `path` imports in place of `name`. It must not reach into the build for Node, and its state. */
function redirect(path, name) {
  if (COPIED.some((library) => library.default === name)) return `#${name}`
  const file = fileImportedAs(name)
  return file && importPath(path, join(root, file.replace('dist', TREE)))
}

export function buildForBundlers() {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file))
  const entryPoints = sources.map((file) => join('src', file))
  for (const { path, text } of buildSync({ ...COMMON, entryPoints, outdir: TREE, write: false }).outputFiles) {
    const code = redirectImports(text, (name) => redirect(path, name))
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, rewrite(code, importsForAwaits, markConstantsPure))
  }
  COPIED.forEach(copyLibrary)
}
