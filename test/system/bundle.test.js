import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import test from 'ava'
import * as esbuild from 'esbuild'
import express from 'express'
import * as vite from 'vite'
import { ENTRIES } from '../../scripts/manifest.js'
import { pageTexts } from '../support/readers.js'
import { listening } from '../support/serve.js'
import { openTab } from './browser.js'
import { FILES, IN_NODE } from './in-node.js'
import { run } from './programs.js'
import { projectWith } from './project.js'

/** Their packages need Node, or WebAssembly from a file: see docs/runtimes.md. */
const NOT_IN_BROWSERS = ['foldpdf/node', 'foldpdf/data/mdb', 'foldpdf/harfbuzz']
const NOT_IN_NODE_BUNDLES = ['foldpdf/harfbuzz']

/** A program that loads all other entries in whole, and has a function `made` that gives the documents as JSON. */
const programWithout = (left, ending) => {
  const entries = ENTRIES.filter((name) => !left.includes(name))
  return `${entries.map((name, at) => `import * as entry${at} from '${name}'`).join('\n')}
    import { documents } from ${JSON.stringify(resolve('test/support/everywhere.js'))}
    globalThis.entries = [${entries.map((_, at) => `entry${at}`)}]
    const made = async () => JSON.stringify(await documents(${JSON.stringify(FILES)}))
    ${ending}`
}

function checkBytes(t, json) {
  const made = JSON.parse(json)
  t.deepEqual(
    Object.keys(IN_NODE).filter((name) => made[name] !== IN_NODE[name]),
    [],
  )
}

test('the documents that are compared have their text', (t) => {
  const [text] = pageTexts(Buffer.from(IN_NODE.streamed, 'base64'))
  t.regex(text, /Helvetica: a\/b Łódź[^]+Courier[^]+office[^]+Notes[^]+Two/)
})

const withEsbuild = (folder, options) =>
  esbuild.build({ absWorkingDir: folder, entryPoints: ['main.js'], outdir: 'dist', bundle: true, ...options })

const withVite = (root, config) => vite.build({ root, configFile: false, logLevel: 'error', ...config })

const FOR_BROWSERS = {
  esbuild: async (folder) => {
    await withEsbuild(folder, { minify: true })
    writeFileSync(join(folder, 'dist/index.html'), readFileSync(join(folder, 'index.html')))
  },
  Vite: (folder) => withVite(folder),
}

for (const [bundler, bundle] of Object.entries(FOR_BROWSERS))
  test.serial(`bundled with ${bundler}, it gives Node's bytes in Chromium`, async (t) => {
    const folder = projectWith(t, {
      'main.js': programWithout(NOT_IN_BROWSERS, 'globalThis.made = made'),
      'index.html': '<!doctype html><meta charset="utf-8"><script type="module" src="/main.js"></script>',
    })
    await bundle(folder)
    const { tab, errors } = await openTab(t)
    await tab.goto(await listening(t, express().use(express.static(join(folder, 'dist')))))
    t.deepEqual(errors, [])
    checkBytes(t, await tab.evaluate('made()'))
  })

// What these say is only that the program is a worker.
const FOR_WORKERS = {
  esbuild: (folder) => withEsbuild(folder, { format: 'esm', conditions: ['workerd', 'worker', 'browser'] }),
  Vite: (folder) => withVite(folder, { build: { ssr: 'main.js' }, ssr: { target: 'webworker', noExternal: true } }),
}

/** Its date is from before workerd had any of Node's modules unasked. It opens no socket. */
const workerdConfig = (modules) => `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(name = "main", worker = (compatibilityDate = "2025-06-01", modules = [
    ${modules.map((name) => `(name = "${name}", esModule = embed "dist/${name}")`)}]))]);`

for (const [bundler, bundle] of Object.entries(FOR_WORKERS))
  test.serial(`bundled with ${bundler}, it gives Node's bytes in workerd`, async (t) => {
    const ending = 'export default { test: async () => console.log(await made()) }'
    const cwd = projectWith(t, {
      'main.js': programWithout(NOT_IN_BROWSERS, ending),
      'package.json': '{"type":"module"}',
    })
    await bundle(cwd)
    const chunks = readdirSync(join(cwd, 'dist'), { recursive: true }).filter((name) => /.\/.*\.js$/.test(name))
    writeFileSync(join(cwd, 'config.capnp'), workerdConfig(['main.js', ...chunks]))
    checkBytes(t, run(resolve('node_modules/.bin/workerd'), ['test', 'config.capnp'], { cwd }))
  })

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission'

/** They need pkijs, whose build for Node is CommonJS that requires Node's modules. */
const WITH_PKIJS = ['foldpdf/import', 'foldpdf/secure']

const FOR_NODE = [
  ['CommonJS', '.cjs', [], { format: 'cjs' }],
  ['an ES module', '.mjs', WITH_PKIJS, { format: 'esm' }],
  ['an ES module with pkijs', '.mjs', [], { format: 'esm', mainFields: ['module', 'main'] }],
]

for (const [kind, ending, left, options] of FOR_NODE)
  test.serial(`a server function that is bundled as ${kind} works with no file system`, async (t) => {
    const program = programWithout([...NOT_IN_NODE_BUNDLES, ...left], 'made().then(console.log)')
    const folder = projectWith(t, { 'main.js': program })
    await withEsbuild(folder, { ...options, platform: 'node', outExtension: { '.js': ending }, logLevel: 'error' })
    const bundle = join(folder, `dist/main${ending}`)
    checkBytes(t, run(process.execPath, [PERMISSION, `--allow-fs-read=${bundle}`, bundle]))
  })

/** The modules that leave code in the bundle of a program that uses hello world's exports and these. */
async function modulesFor(t, more) {
  const program = `import * as pdf from 'foldpdf'
    import { barcode } from 'foldpdf/barcodes'
    import { html } from 'foldpdf/html'
    console.log(pdf.renderOrThrow(pdf.pipe(pdf.createDoc(), pdf.paragraph('Hello'))), ${more})`
  const options = { metafile: true, minify: true, write: false }
  const { metafile, outputFiles } = await withEsbuild(projectWith(t, { 'main.js': program }), options)
  const modules = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, one]) => one.bytesInOutput > 0)
  return { names: modules.map(([name]) => name).join('\n'), size: outputFiles[0].contents.length }
}

const BROUGHT_BY = {
  'pdf.addFont': 'node_modules/fontkit/',
  'pdf.image': 'assets/images/',
  'pdf.table': 'layout/table/',
  'pdf.report': 'ops/report/',
  'pdf.setMetadata': 'node_modules/immer/',
  'pdf.path': 'node_modules/svg-pathdata/',
  barcode: 'node_modules/bwip-js/',
  html: 'node_modules/parse5/',
}

test.serial('only what a program uses is in its bundle', async (t) => {
  const [hello, all] = [await modulesFor(t, ''), await modulesFor(t, Object.keys(BROUGHT_BY))]
  const found = ({ names }) => Object.values(BROUGHT_BY).filter((folder) => names.includes(folder))
  t.deepEqual(found(hello), [])
  t.deepEqual(found(all), Object.values(BROUGHT_BY))
  t.true(hello.size < 420_000, `Hello world has ${hello.size} bytes.`)
})

test.serial('Vite leaves out as much', async (t) => {
  const main =
    "import { createDoc, paragraph, render } from 'foldpdf'; console.log(render(paragraph('A')(createDoc())))"
  const folder = projectWith(t, { 'index.html': `<script type="module">${main}</script>` })
  const [{ modules }] = (await withVite(folder, { build: { write: false } })).output
  const names = Object.keys(modules).filter((name) => modules[name].renderedLength > 0)
  t.true(names.some((name) => name.includes('emit/fold')))
  t.deepEqual(
    names.filter((name) => Object.values(BROUGHT_BY).some((folder) => name.includes(folder))),
    [],
  )
})

test.serial('a bundle for browsers has the WebP decoder if it is installed', async (t) => {
  const webp = run('convert', ['png:-', 'webp:-'], { input: Buffer.from(FILES.png, 'base64'), encoding: 'base64' })
  const main = `import { decodeImage } from 'foldpdf/images'
    globalThis.decoded = () => decodeImage(Uint8Array.from(atob('${webp}'), (c) => c.charCodeAt(0)))`
  const folder = projectWith(t, { 'index.html': `<script type="module">${main}</script>` })
  await withVite(folder)
  const { tab } = await openTab(t)
  await tab.goto(await listening(t, express().use(express.static(join(folder, 'dist')))))
  t.like(await tab.evaluate('decoded()'), { right: { width: 40, height: 20 } })
})
