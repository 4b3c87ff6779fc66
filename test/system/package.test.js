import { readdirSync, readFileSync } from 'node:fs'
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core'
import test from 'ava'
import { publint } from 'publint'
import { apiPages } from '../../scripts/api-pages.js'
import { conditionsOf, ENTRIES, MANIFEST, SUBPATHS } from '../../scripts/manifest.js'
import { publicApi } from '../../scripts/public-api.js'
import { run } from './programs.js'
import { packed, projectWith } from './project.js'

test('each subpath has all its conditions, as scripts/subpaths.js writes them', (t) => {
  for (const { path, stem } of SUBPATHS)
    t.is(JSON.stringify(MANIFEST.exports[path]), JSON.stringify(conditionsOf(stem)))
})

test('publint and are-the-types-wrong find nothing in the packed package', async (t) => {
  const tarball = new Uint8Array(readFileSync(packed(t)))
  t.deepEqual((await publint({ pack: { tarball: tarball.buffer } })).messages, [])
  const { problems, entrypoints } = await checkPackage(createPackageFromTarballData(tarball))
  t.deepEqual(Object.keys(entrypoints), Object.keys(MANIFEST.exports))
  t.deepEqual(problems, [])
})

test('the libraries whose private parts are used have exact versions', (t) => {
  for (const name of ['@libpdf/core', 'fontkit', 'pako', 'papaparse', 'parse5'])
    t.regex(MANIFEST.dependencies[name], /^\d+\.\d+\.\d+$/, name)
})

const runCommonJs = (t, code) => run(process.execPath, ['main.cjs'], { cwd: projectWith(t, { 'main.cjs': code }) })

/** Its package awaits its WebAssembly. */
const ASYNCHRONOUS = 'foldpdf/harfbuzz'

test('require gives the exports that import does', async (t) => {
  const entries = ENTRIES.filter((name) => name !== ASYNCHRONOUS)
  const imported = await Promise.all(entries.map((name) => import(name)))
  const code = `console.log(JSON.stringify(${JSON.stringify(entries)}.map((name) => Object.keys(require(name)))))`
  t.deepEqual(JSON.parse(runCommonJs(t, code)), imported.map(Object.keys))
  t.throws(() => runCommonJs(t, `require('${ASYNCHRONOUS}')`), { message: /Use await import\('foldpdf\/harfbuzz'\)/ })
})

test('what is required and what is imported work on the same documents', (t) => {
  const code = `
    const { barcode } = require('foldpdf/barcodes')
    const { findText } = require('foldpdf/testing')
    const { arbitraries } = require('foldpdf/testing/arbitraries')
    const { docOf, pipeline } = arbitraries()
    const [sample] = require('fast-check').sample(pipeline, { seed: 1, numRuns: 1 })
    import('foldpdf').then(({ addPage, pipe }) =>
      console.log(findText('A17')(pipe(docOf(sample), addPage(), barcode('code39', 'A17'))).length))`
  t.is(runCommonJs(t, code), '1\n')
})

const pages = apiPages()

test('the public API is the one that was reviewed', (t) => {
  t.is(readFileSync('docs/api/report.txt', 'utf8'), pages['report.txt'], 'Run npm run api, and review the change.')
})

test('the reference is that of the doc comments', (t) => {
  t.deepEqual(readdirSync('docs/api').sort(), Object.keys(pages).sort())
  const stale = Object.keys(pages).filter((name) => readFileSync(`docs/api/${name}`, 'utf8') !== pages[name])
  t.deepEqual(stale, [], 'Run npm run api.')
})

test('the report has every export, and the keys of options that are inherited', async (t) => {
  for (const entry of ENTRIES) {
    const part = pages['report.txt'].split(`\n## ${entry}\n`)[1].split('\n## ')[0]
    const reported = Array.from(part.matchAll(/^export (?:const|function) (\w+)/gm), ([, name]) => name)
    t.deepEqual([...new Set(reported)].sort(), Object.keys(await import(entry)).sort(), entry)
  }
  t.regex(pages['report.txt'], /^ {2}readonly letterSpacing\?: /m)
})

test('each type of a signature is exported, no name is exported twice, and the fold stays out of the API', (t) => {
  const all = publicApi().flatMap(({ declarations }) => declarations)
  const exported = all.filter(({ isExported }) => isExported)
  const symbols = new Set(exported.map(({ symbol }) => symbol))
  const mentioned = exported.filter(({ isValue }) => isValue).flatMap(({ mentions }) => mentions)
  t.deepEqual(
    mentioned.filter((symbol) => !symbols.has(symbol)).map(({ name }) => name),
    [],
  )
  t.is(new Set(exported.map(({ name }) => name)).size, symbols.size)
  t.deepEqual(
    all.map(({ name }) => name).filter((name) => ['State', 'Step', 'Reader', 'Whole', 'Tag'].includes(name)),
    [],
  )
})
