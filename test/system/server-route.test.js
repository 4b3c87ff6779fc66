// A server route that is bundled with no setting, from the packed package, with and without the optional peers.
import { readdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import test from 'ava'
import * as esbuild from 'esbuild'
import * as vite from 'vite'
import { ENTRIES, MANIFEST } from '../../scripts/manifest.js'
import { packaged, PNG } from '../support/fixtures.js'
import { run, scratchFolder } from './programs.js'
import { link, projectWithPacked, TOOLS, writeFiles } from './project.js'

const webpack = promisify(createRequire(import.meta.url)(join(TOOLS, 'webpack')))

const PEERS = Object.keys(MANIFEST.peerDependencies)

/** A program that imports one of these needs its peer. */
const NEED_PEERS = /barcodes|data\/|harfbuzz|arbitraries/

const ROUTE = `
  import { readFileSync, writeFileSync } from 'node:fs'
  import { addFont, createDoc, image, paragraph, renderOrThrow, seq } from 'foldpdf'
  import { findFont, readImage } from 'foldpdf/node'
  import more from './more.js'

  Promise.all([readImage('picture.png'), readImage('picture.webp')]).then((pictures) => {
    const fonts = [addFont('Own', readFileSync('font.woff2')), findFont('Liberation Serif').right]
    const text = ['Own', 'Liberation Serif'].map((font) => paragraph(font, { font }))
    const images = pictures.map(({ left, right }) => (left ? paragraph(left.hint) : image(right)))
    writeFileSync('route.pdf', renderOrThrow(seq(fonts, text, images, more)(createDoc())))
  })`

const WITH_PEERS = `
  import { barcode } from 'foldpdf/barcodes'
  export default barcode('code39', 'A17')`

/** Each puts a bundle with all that it needs into the folder `out`, and gives the bundler's errors and warnings. */
const BUNDLERS = {
  webpack: async (context, out) => {
    // Minifying is most of the time, and sees no imports.
    const config = {
      context,
      target: 'node',
      entry: './main.js',
      output: { path: out },
      optimization: { minimize: false },
    }
    const { errors, warnings } = (await webpack({ ...config, mode: 'production', performance: false })).compilation
    return [...errors, ...warnings].map(({ message }) => message)
  },
  esbuild: async (absWorkingDir, outdir, platform = 'node') =>
    (await esbuild.build({ absWorkingDir, outdir, platform, entryPoints: ['main.js'], bundle: true })).warnings,
  Vite: async (root, outDir) => {
    const said = []
    const rolldownOptions = { onwarn: ({ message }) => said.push(message), output: { entryFileNames: 'main.mjs' } }
    const build = { outDir, ssr: 'main.js', rolldownOptions }
    await vite.build({ root, configFile: false, logLevel: 'error', build, ssr: { noExternal: true } })
    return said
  },
}

const project = projectWithPacked(test)

/** Builds the route, and runs it in another folder, which has only these packages. It gives the PDF's text and its images. */
async function served(t, bundler, more, packages) {
  const cwd = scratchFolder(t)
  writeFiles(project, { 'main.js': ROUTE, 'more.js': more })
  t.deepEqual(await BUNDLERS[bundler](project, cwd), [])
  const main = readdirSync(cwd).find((name) => name.startsWith('main.'))
  link(cwd, packages)
  writeFiles(cwd, {
    'picture.png': PNG,
    'font.woff2': packaged('@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2'),
  })
  run('convert', ['picture.png', 'picture.webp'], { cwd })
  run(process.execPath, [main], { cwd })
  t.regex(run('pdffonts', ['route.pdf'], { cwd }), /^(?=[^]*NotoSans)(?=[^]*LiberationSerif)/)
  const images = run('pdfimages', ['-list', 'route.pdf'], { cwd }).match(/ image +40 +20 /g).length
  return { text: run('pdftotext', ['route.pdf', '-'], { cwd }), images }
}

for (const bundler of Object.keys(BUNDLERS))
  test.serial(`${bundler} builds a route with no optional peer, and no warning`, async (t) => {
    const { text, images } = await served(t, bundler, 'export default []', [])
    t.regex(text, /npm install @jsquash\/webp/)
    t.is(images, 1)
  })

const usingAll = (entries) =>
  entries.map((name, at) => `import * as entry${at} from '${name}'; console.log(entry${at})`).join('\n')

const WITHOUT_PEERS = ENTRIES.filter((name) => !NEED_PEERS.test(name))

test.serial('no other subpath shows a bundler an optional peer', async (t) => {
  writeFiles(project, { 'main.js': usingAll(WITHOUT_PEERS) })
  t.deepEqual(await BUNDLERS.esbuild(project, scratchFolder(t)), [])
  writeFiles(project, { 'main.js': usingAll(WITHOUT_PEERS.filter((name) => name !== 'foldpdf/node')) })
  t.deepEqual(await BUNDLERS.esbuild(project, scratchFolder(t), 'browser'), [])
})

test.serial(
  'with conditions of its own, esbuild takes the CommonJS build for a require, also for browsers',
  async (t) => {
    writeFiles(project, { 'main.cjs': "console.log(require('foldpdf/images'))" })
    const options = { entryPoints: ['main.cjs'], conditions: ['worker'], bundle: true, write: false }
    t.deepEqual((await esbuild.build({ absWorkingDir: project, ...options })).warnings, [])
  },
)

for (const bundler of Object.keys(BUNDLERS))
  test.serial(`${bundler} builds a route with optional peers, and no warning`, async (t) => {
    link(project, PEERS)
    t.teardown(() => PEERS.forEach((name) => rmSync(join(project, 'node_modules', name))))
    const { text, images } = await served(t, bundler, WITH_PEERS, ['@jsquash/webp'])
    t.regex(text, /A17/)
    t.is(images, 2)
  })
