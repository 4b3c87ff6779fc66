// The present build beside the release itself, which is built from the history.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import test from 'ava'
import fc from 'fast-check'
import { entriesIn, releaseFolder } from '../../scripts/release.js'
import { lossesOfTypes } from '../release/compare-types.js'
import { programsWith, resultFile, textOf } from '../release/run-programs.js'
import { run } from './programs.js'

const [RELEASE, HERE] = [releaseFolder(), resolve('.')]
const [old, now] = [await entriesIn(RELEASE), await entriesIn(HERE)]

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

test('no subpath, export or command is gone, and no dependency has become optional', (t) => {
  const namesIn = (folder, entries) => {
    const { exports, bin } = manifestOf(folder)
    const exported = Object.entries(entries).flatMap(([entry, all]) =>
      Object.keys(all).map((name) => `${entry}: ${name}`),
    )
    return [...Object.keys(exports), ...Object.keys(bin), ...exported]
  }
  const present = new Set(namesIn(HERE, now))
  t.deepEqual(
    namesIn(RELEASE, old).filter((name) => !present.has(name)),
    [],
  )
  const { peerDependencies, engines } = manifestOf(HERE)
  t.deepEqual(
    Object.keys(manifestOf(RELEASE).dependencies).filter((name) => name in peerDependencies),
    [],
  )
  t.deepEqual(engines, manifestOf(RELEASE).engines)
})

test('no type is gone or narrower', (t) => t.deepEqual(lossesOfTypes(RELEASE, HERE), []))

test('that check sees each kind of loss, and lets types widen', (t) => {
  const changes = [
    ['readonly mirror?: boolean;', '', /addSection\(0\)\.mirror is gone/],
    [" | 'warn'", '', /image\(1\)\.oversized cannot be "warn"/],
    ['readonly tabSize?: number', 'readonly tabSize: number', /PreformattedOptions\.tabSize cannot be undefined/],
    [
      'readonly restart?: boolean;',
      'readonly restart?: boolean; readonly why: string;',
      /appendDoc\(1\)\.why is now required/,
    ],
    ['export { ln, setCursor }', 'export { ln }', /setCursor is gone/],
    ['pageCount: (doc: Doc) => number', 'pageCount: (doc: Doc) => number | null', /pageCount\(\) can now be null/],
    ['anchor: (name: string)', 'anchor: (name: string, at: number)', /anchor\(\) needs more arguments/],
    [
      'readonly runningFrom?: number | bigint',
      'readonly runningFrom?: number',
      /ReportColumn<.*runningFrom cannot be bigint/,
    ],
    ['readonly bearerBars?: boolean;', '', /barcode<'i2of5'>\(2\)\.bearerBars is gone/],
    ['readonly blank: boolean;', '', /setHeader\(0\)\(0\)\.blank is gone/],
  ]
  const editing = (all) => (text) => all.reduce((edited, [from, to]) => edited.replace(from, to), text)
  const losses = lossesOfTypes(RELEASE, HERE, editing(changes)).join('\n')
  t.deepEqual(
    changes.map(([, , loss]) => loss).filter((loss) => !loss.test(losses)),
    [],
  )
  const widenings = [
    [" | 'justifyAll'", " | 'justifyAll' | 'spread'"],
    ['readonly tabSize?: number', 'readonly tabSize?: number | string; readonly wraps?: boolean'],
    ["'overflow' | 'glyph'", "'overflow' | 'late' | 'glyph'"],
    ['anchor: (name: string)', 'anchor: (name: string | number, options?: object)'],
  ]
  t.deepEqual(lossesOfTypes(RELEASE, HERE, editing(widenings)), [])
})

test('every flag of the command is still there, and takes a value if it did', (t) => {
  const flagsOf = (folder, command) => {
    const help = run(process.execPath, [join(folder, manifestOf(folder).bin.foldpdf), ...command, '--help'])
    const lines = help.matchAll(/^ +(?:(-\w), )?(--[\w-]+)( [A-Z]+\b)?/gm)
    return [...lines].flatMap(([, short, long, value]) =>
      [long + (value ? ' VALUE' : ''), short ? `${short} ${long}` : []].flat(),
    )
  }
  for (const command of [[], ['batch'], ['worker']]) {
    const [before, after] = [RELEASE, HERE].map((folder) => flagsOf(folder, command))
    t.true(before.includes('-h --help') && before.some((flag) => flag.endsWith('VALUE')))
    t.deepEqual(
      before.filter((flag) => !after.includes(flag)),
      [],
    )
  }
})

/** The entries, with each call of a function passed to `around`. */
const intercepted = (entries, around) =>
  Object.fromEntries(
    Object.entries(entries).map(([entry, all]) => [
      entry,
      Object.fromEntries(
        Object.entries(all).map(([name, value]) => [
          name,
          typeof value === 'function' ? (...args) => around(name, value, args) : value,
        ]),
      ),
    ]),
  )

test('the stored results are those of the release, and the programs use all that it exports', async (t) => {
  const unused = new Set(
    Object.values(old).flatMap((all) => Object.keys(all).filter((name) => typeof all[name] === 'function')),
  )
  for (const [name, program] of programsWith(
    intercepted(old, (name, call, args) => (unused.delete(name), call(...args))),
  ))
    t.is(textOf(await program(), old.foldpdf), readFileSync(resultFile(name), 'utf8'), name)
  t.deepEqual([...unused], [])
})

/** The ways to the plain objects in a value. */
const objectsIn = (value, path = []) => {
  const isPlain = value?.constructor === Object && !Object.isFrozen(value)
  if (!isPlain && !Array.isArray(value)) return []
  const inner = Object.entries(value).flatMap(([key, part]) => objectsIn(part, [...path, key]))
  return isPlain ? [path, ...inner] : inner
}

const withKeys = (value, [key, ...path], more) =>
  key === undefined
    ? { ...value, ...more }
    : Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: withKeys(value[key], path, more) })

/** The message of the first failure that a call leads to. */
async function complaintOf(pdf, call, args) {
  try {
    let result = await call(...args)
    if (typeof result === 'function') result = result(pdf.createDoc())
    return (result?._tag === 'Doc' ? pdf.failure(result).value : result?.left)?.message ?? ''
  } catch ({ message }) {
    return message
  }
}

test('every key that the release takes, in any options of the programs, is still taken', async (t) => {
  // The release names all keys when it meets an unknown one, and a key that is undefined is checked all the same.
  const callsWith = async (entries) => {
    const calls = []
    for (const [, program] of programsWith(
      intercepted(entries, (name, call, args) => (calls.push({ name, call, args }), call(...args))),
    ))
      await program()
    return calls
  }
  const [before, after] = [await callsWith(old), await callsWith(now)]
  const tried = new Set()
  let count = 0
  for (const [at, { name, call, args }] of before.entries())
    for (const path of objectsIn(args)) {
      const place = `${name} ${path.map((key, depth) => (depth > 0 && /^\d+$/.test(key) ? '' : key))} ${typeof args[0] === 'string' && name === 'barcode' ? args[0] : ''}`
      if (tried.has(place)) continue
      tried.add(place)
      const listed = /"unheardOf".* The keys are (.*)\.$/.exec(
        await complaintOf(old.foldpdf, call, withKeys(args, path, { unheardOf: 1 })),
      )
      if (!listed) continue
      const own = after.filter((one) => one.name === name)[
        before.slice(0, at).filter((one) => one.name === name).length
      ]
      const keys = listed[1].split(', ')
      const given = {
        ...Object.fromEntries(keys.map((key) => [key, undefined])),
        ...path.reduce((part, key) => part[key], own.args),
      }
      const complaint = (more) => complaintOf(now.foldpdf, own.call, withKeys(own.args, path, { ...given, ...more }))
      t.notRegex(await complaint(), /no (option|key) "/, place)
      t.regex(await complaint({ unheardOf: undefined }), /no (option|key) "/, place)
      count += keys.length
    }
  t.true(count > 2000, `Only ${count} keys were tried.`)
})

test('generated documents have the snapshots that the release gives them', (t) => {
  const [before, after] = [old, now].map((entries) => entries['foldpdf/testing/arbitraries'].arbitraries())
  for (const sample of fc.sample(before.pipeline, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
  }))
    t.is(now.foldpdf.snapshot(after.docOf(sample)), old.foldpdf.snapshot(before.docOf(sample)))
})
