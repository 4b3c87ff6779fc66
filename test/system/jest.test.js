// The packed package under Jest, which has a `require` and a realm of its own.
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as sheetJs from '@e965/xlsx'
import test from 'ava'
import { buildSync } from 'esbuild'
import { MANIFEST } from '../../scripts/manifest.js'
import { FONTS, packaged, PNG } from '../support/fixtures.js'
import { signaturesOf } from '../support/secure.js'
import { FILES, IN_NODE } from './in-node.js'
import { run } from './programs.js'
import { link, projectWithPacked, TOOLS, writeFiles } from './project.js'

const PEERS = Object.keys(MANIFEST.peerDependencies)

const cwd = projectWithPacked(test)

const workbook = (bookType) => {
  const sheet = sheetJs.utils.json_to_sheet([{ item: 'lamp', price: 42 }])
  return sheetJs.write(sheetJs.utils.book_new(sheet), { bookType, type: 'buffer' })
}

test.before(() => {
  link(cwd, PEERS)
  link(cwd, ['jest-environment-jsdom', 'ts-jest', 'typescript'], TOOLS)
  writeFiles(cwd, { 'package.json': '{}' })
  writeFiles(join(cwd, 'files'), {
    'documents.json': JSON.stringify({ files: FILES, inNode: IN_NODE }),
    'font.ttf': FONTS.sans,
    'font.woff': packaged('@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff'),
    'font.woff2': packaged('@fontsource/noto-sans/files/noto-sans-latin-700-normal.woff2'),
    'picture.png': PNG,
    'data.csv': 'item,price\nlamp,42\n',
    'data.xlsx': workbook('xlsx'),
    'data.xls': workbook('xls'),
    'data.mdb': readFileSync(new URL('test/fruit.mdb', import.meta.resolve('mdb'))),
  })
  const make = (command, line) => run(command, line.split(' '), { cwd: join(cwd, 'files') })
  make('convert', 'picture.png picture.webp')
  for (const [name, key] of Object.entries({ rsa: 'rsa:2048', ec: 'ec -pkeyopt ec_paramgen_curve:P-256' })) {
    make('openssl', `req -x509 -nodes -newkey ${key} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`)
    make('openssl', `pkcs12 -export -in ${name}.pem -inkey ${name}.key -out ${name}.p12 -passout pass:sesame`)
  }
})

/** Runs these test files, and gives how many of their tests passed. It fails unless that is all. */
function passedIn(t, files, { jest = 'jest', nodeFlags = [], flags = [] } = {}) {
  writeFiles(cwd, files)
  const command = [join(TOOLS, jest, 'bin/jest.js'), '--ci', '--runInBand', '--json', '--testTimeout=120000', ...flags]
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, ...command, ...Object.keys(files)], {
    cwd,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, TMPDIR: join(cwd, 'node_modules/.cache') },
  })
  t.is(status, 0, stderr)
  return JSON.parse(stdout).numPassedTests
}

const KINDS = {
  CommonJS: { format: 'cjs', nodeFlags: [] },
  'ES modules': { format: 'esm', nodeFlags: ['--experimental-vm-modules'] },
}

const SUITE = { entryPoints: ['test/system/jest/suite.js'], external: ['foldpdf'], packages: 'external' }

function checkKept(t, name) {
  const textOf = (kept) => run('pdftotext', [`${name}.${kept}.pdf`, '-'], { cwd })
  t.regex(textOf('buffers'), /woff2\s*woff\s*ttf\s*Журнал[^]+Café[^]+Ticket/)
  for (const algorithm of ['aes-256', 'aes-128']) t.is(textOf(algorithm).trim(), 'Secret')
  const signatures = signaturesOf(readFileSync(join(cwd, `${name}.signed.pdf`)))
  t.deepEqual(
    signatures.map(({ isValid }) => isValid),
    [true, true, true, true],
  )
}

for (const [jest, environments] of Object.entries({ jest: ['node', 'jsdom'], 'jest-29': ['node'] }))
  for (const [kind, { format, nodeFlags }] of Object.entries(KINDS))
    test.serial(`every subpath works in ${jest} with ${kind}, in ${environments.join(' and ')}`, (t) => {
      const [{ text }] = buildSync({ ...SUITE, format, bundle: true, platform: 'node', write: false }).outputFiles
      const files = environments.map((environment) => [
        `${jest}-${environment}-${format}.test.${format === 'esm' ? 'mjs' : 'js'}`,
        `/** @jest-environment ${environment} */\n${text}`,
      ])
      // Jest 29 looks for no .mjs files by itself.
      const flags = ['--testMatch=**/*.test.?(m)js', '--']
      t.is(passedIn(t, Object.fromEntries(files), { jest, nodeFlags, flags }), 9 * environments.length)
      for (const [name] of files) checkKept(t, name)
    })

test.serial('the recipe for Jest passes', (t) => {
  t.is(passedIn(t, { 'receipt.test.js': readFileSync('examples/recipes/with-jest.cjs') }), 3)
})

test.serial('ts-jest finds the types and the code', (t) => {
  const typed = `
    import { createDoc, paragraph, type Doc } from 'foldpdf'
    import { findText } from 'foldpdf/testing'
    declare const test: (name: string, work: () => void) => void
    declare const expect: (value: unknown) => { toHaveLength: (length: number) => void }
    const doc: Doc = paragraph('Typed')(createDoc())
    test('finds', () => expect(findText('Typed')(doc)).toHaveLength(1))`
  writeFiles(cwd, {
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "skipLibCheck": true, "lib": ["es2022"] } }',
  })
  t.is(passedIn(t, { 'typed.test.ts': typed }, { flags: ['--preset=ts-jest'] }), 1)
})

test.serial('a peer that cannot be required, or is missing, is named with the remedy', (t) => {
  for (const name of PEERS.filter((peer) => peer !== 'harfbuzzjs')) rmSync(join(cwd, 'node_modules', name))
  const missing = `
    test.each([
      ['barcodes', 'npm install bwip-js'],
      ['data/mdb', 'npm install mdb-reader'],
      ['data/xls', 'npm install @e965/xlsx'],
      ['testing/arbitraries', 'npm install fast-check'],
      ['harfbuzz', '--experimental-vm-modules'],
    ])('%s', (path, remedy) => expect(() => require('foldpdf/' + path)).toThrow(remedy))
    test('WebP', async () => {
      const { left } = await require('foldpdf/node').readImage('files/picture.webp')
      expect(left.message).toContain('npm install @jsquash/webp')
    })`
  t.is(passedIn(t, { 'missing.test.js': missing }), 6)
})
