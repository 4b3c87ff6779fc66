// What a `require` gets that cannot load ES modules, such as Jest's: the build for Node, module by module, as CommonJS,
// and copies of the libraries that come only as ES modules. All of it runs in Jest's sandbox, so that what it hands
// out is of the sandbox's classes, as Jest's matchers expect.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync, transformSync } from 'esbuild'
import { explainingPeers } from './build-for-require.js'
import { licensesIn } from './licenses.js'
import { COMMONJS, MANIFEST, ROOT, SUBPATHS } from './manifest.js'
import { importPath, importsForAwaits, redirectImports, rewrite, withOwnRequire } from './rewrite.js'

const root = fileURLToPath(ROOT)
const [dist, out] = [join(root, 'dist'), join(root, COMMONJS)]

const PACKAGES = Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.peerDependencies })

/** The packages that are CommonJS throughout, in each of Jest's environments. All other dependencies are copied. */
const REQUIRED = [
  ...['@e965/xlsx', 'asn1js', 'bidi-js', 'crc-32', 'crypto-es', 'css-tree', 'diff', 'fast-check', 'fp-ts', 'immer'],
  ...['jpeg-js', 'jsonc-parser', 'markdown-it', 'markdown-it-footnote', 'mustache', 'numfmt', 'pako', 'papaparse'],
  ...['pkijs', 'saxes'],
]

/** What to require in place of a peer's file that can only be imported. */
const COUNTERPARTS = {
  'bwip-js/generic': 'bwip-js',
  '@e965/xlsx/dist/cpexcel.full.mjs': '@e965/xlsx/dist/cpexcel.js',
}

/** Names stay, so that a stack trace can be read. */
const COMPACT = { target: 'es2023', minifyWhitespace: true, minifySyntax: true, lineLimit: 200 }

const packageOf = (name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]
const inCommonJs = (file) => join(out, relative(dist, file)).replace(/js$/, 'cjs')
const libraryFile = (name) => join(out, 'libraries', `${name.replace(/\.js$/, '')}.cjs`)

function write(path, code) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, code)
}

function toCommonJs(code, options) {
  const url = code.includes('import.meta.url') ? "const ownUrl=require('node:url').pathToFileURL(__filename).href;" : ''
  const banner = `'use strict';${url}`
  return transformSync(code, { ...COMPACT, format: 'cjs', define: { 'import.meta.url': 'ownUrl' }, banner, ...options })
    .code
}

/** The libraries that are to be copied, and the modules that have been converted. */
const [libraries, converted] = [new Set(), new Set()]

/** What the file at `path` requires in place of the package `name`. */
function forPackage(path, name) {
  if (name in COUNTERPARTS) return COUNTERPARTS[name]
  if (!PACKAGES.includes(packageOf(name)) || REQUIRED.includes(packageOf(name))) return undefined
  libraries.add(name)
  return importPath(path, libraryFile(name))
}

const forNode = (name) => {
  const target = MANIFEST.imports[name]
  return join(root, target.node?.default ?? target['module-sync'] ?? target)
}

/** Converts a module of the build for Node, and all that it loads. It gives the new file's path. */
function convert(file) {
  const path = inCommonJs(file)
  if (converted.has(file)) return path
  converted.add(file)
  const redirect = (name) => {
    if (name.startsWith('#')) return importPath(path, convert(forNode(name)))
    if (!name.startsWith('.')) return forPackage(path, name)
    const target = join(dirname(file), name)
    return importPath(path, target.startsWith(out) ? target : convert(target))
  }
  const code = readFileSync(file, 'utf8')
  const waitless = /\bawait import\b/.test(code) ? rewrite(code, importsForAwaits) : code
  write(path, toCommonJs(redirectImports(withOwnRequire(waitless), redirect)))
  return path
}

/** A module of src/ that imports only packages and what is `external`. */
const bundled = (source, external = []) =>
  buildSync({
    absWorkingDir: root,
    entryPoints: [source],
    external: [...Object.keys(MANIFEST.imports), ...external],
    packages: 'external',
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles[0].text

/** The image codecs for a program that has imported foldpdf, as a function of the modules that they share with it. */
function writeCodecs() {
  const path = join(out, 'codecs-with.cjs')
  const redirect = (name) => {
    if (name.startsWith('#')) return importPath(path, convert(forNode(name)))
    return name.startsWith('.') ? `shared:${/(\w+)\.js$/.exec(name)[1]}` : forPackage(path, name)
  }
  const code = redirectImports(bundled('src/assets/images/codecs.ts', ['*/errors.js', '*/image.js']), redirect)
  const body = toCommonJs(code).replace(/require\("shared:(\w+)"\)/g, 'shared.$1')
  write(path, `module.exports = (shared) => {\nconst module = {};\n${body}\nreturn module.exports\n}\n`)
}

function copyLibraries(names) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: names.map((name) => ({ in: name, out: name.replace(/\.js$/, '') })),
    // LibPDF has a pako of its own, of another version.
    external: REQUIRED.filter((name) => name !== 'pako'),
    outdir: join(out, 'libraries'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    preserveSymlinks: true,
    metafile: true,
    write: false,
  })
  for (const { path, text } of outputFiles) write(path, toCommonJs(text, { minifyIdentifiers: true }))
  write(join(out, 'libraries/LICENSES.txt'), licensesIn(metafile))
}

/** A peer cannot be copied, so Node's own `require` loads it. */
function writePeers(names) {
  write(libraryFile('peers'), toCommonJs(bundled('src/node/peers.ts')))
  for (const name of names) write(libraryFile(name), `module.exports = require('./peers.cjs').requirePeer('${name}')\n`)
}

/** A bundler that lacks the condition `module` takes this build for a `require`. Jest reads no such field. */
const FOR_BUNDLERS = { browser: { './node/webp-codec.cjs': '../module/addons/images/webp-codec.js' } }

const IN_JEST = 'Run Jest with NODE_OPTIONS=--experimental-vm-modules, and import it.'

export function buildForJest() {
  const globals = join(out, 'jsdom-globals.cjs')
  write(globals, toCommonJs(bundled('src/node/jsdom-globals.ts')))
  for (const { name, stem } of SUBPATHS) {
    const path = convert(join(dist, `${stem}.js`))
    const code = `require('${importPath(path, globals)}');\n${readFileSync(path, 'utf8')}`
    write(path, `'use strict';\n${explainingPeers(name, code, IN_JEST)}\n`)
  }
  writeCodecs()
  write(join(out, 'package.json'), JSON.stringify(FOR_BUNDLERS))
  const isPeer = (name) => packageOf(name) in MANIFEST.peerDependencies
  copyLibraries([...libraries].filter((name) => !isPeer(name)))
  writePeers([...libraries].filter(isPeer))
}
