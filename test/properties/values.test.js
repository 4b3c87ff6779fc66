import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import test from 'ava'
import fc from 'fast-check'
import { cursor, pageCount, pipe, renderOrThrow, seq, snapshot, withDoc, withUnit } from 'foldpdf'
import { arbItems, arbPage, arbPipeline, blankOf, build, docOf, law, SEARCH } from './pipelines.js'
import { hashOf } from './render-elsewhere.js'

const sameBytes = (a, b) => assert.ok(Buffer.from(renderOrThrow(a)).equals(renderOrThrow(b)), 'The files differ.')

/** Calls `visit` for every array and object that can be reached from a value. */
function walk(value, visit, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return
  seen.add(value)
  if (!ArrayBuffer.isView(value)) for (const key of Reflect.ownKeys(value)) walk(value[key], visit, seen)
  visit(value)
}

const freeze = (value) => (walk(value, (part) => ArrayBuffer.isView(part) || Object.freeze(part)), value)

test(
  'no operation changes the Doc that it is given',
  law([arbPipeline, arbItems], (pipeline, items) => {
    let doc = docOf(pipeline)
    assert.ok(Object.isFrozen(doc))
    for (const item of items) {
      const [before, text] = [freeze(doc), snapshot(doc)]
      doc = build([item]).op(before)
      renderOrThrow(doc)
      assert.equal(snapshot(before), text)
    }
  }),
)

test(
  'no operation changes, freezes or keeps its arguments',
  law([arbPipeline], ({ page, items }) => {
    const copy = (value) => {
      if (ArrayBuffer.isView(value)) return value.slice()
      if (typeof value !== 'object' || value === null) return value
      return Array.isArray(value)
        ? value.map(copy)
        : Object.fromEntries(Object.entries(value).map(([k, v]) => [k, copy(v)]))
    }
    const given = []
    const { op } = build(items, { pass: (value) => given[given.push([copy(value), value]) - 1][0] })
    renderOrThrow(op(blankOf(page)))
    for (const [argument, original] of given) {
      assert.deepEqual(argument, copy(original))
      walk(argument, (part) => {
        if (ArrayBuffer.isView(part)) part.fill(0)
        else for (const key of Object.keys(part)) part[key] = NaN
      })
    }
    sameBytes(op(blankOf(page)), docOf({ page, items }))
  }),
)

test(
  'seq is associative, and the empty seq is its identity',
  law([arbPage, arbItems, arbItems, arbItems], (page, ...parts) => {
    const [a, b, c] = parts.map((items) => build(items).op)
    const blank = blankOf(page)
    const expected = snapshot(c(b(a(blank))))
    for (const op of [seq(seq(a, b), c), seq(a, seq(b, c)), seq(seq(), a, [null, [b]], false, c, seq())])
      assert.equal(snapshot(op(blank)), expected)
    assert.equal(seq()(blank), blank)
  }),
)

test(
  'a fork renders as if it had been built alone',
  law([arbPipeline, arbItems, arbItems], (pipeline, left, right) => {
    const base = docOf(pipeline)
    renderOrThrow(base, { compress: left.length % 2 === 0 })
    const [first, second] = [left, right].map((items) => build(items).op(base))
    renderOrThrow(second)
    sameBytes(first, build(left).op(docOf(pipeline)))
    sameBytes(second, build(right).op(docOf(pipeline)))
  }),
)

test(
  'asking for the cursor changes nothing',
  law([arbPipeline], ({ page, items }) => {
    const ops = items.map((item) => build([item]).op)
    const asking = ops.map((op) => withDoc((doc) => cursor(doc).page >= pageCount(doc) && op))
    sameBytes(pipe(blankOf(page), seq(asking)), pipe(blankOf(page), seq(ops)))
  }),
)

test('a pipeline gives the same bytes in another process, time zone and locale, after other documents', (t) => {
  const pipelines = fc.sample(arbPipeline, { ...SEARCH, numRuns: 25 })
  const script = fileURLToPath(new URL('render-elsewhere.js', import.meta.url))
  const expected = pipelines.map(hashOf)
  for (const env of [
    { TZ: 'Pacific/Chatham', LC_ALL: 'tr_TR.UTF-8' },
    { TZ: 'America/St_Johns', LC_ALL: 'ar_EG.UTF-8' },
  ])
    t.deepEqual(
      JSON.parse(execFileSync(process.execPath, [script, 'stdin'], { input: JSON.stringify(pipelines), env })),
      expected,
    )
})

test(
  'the unit does not change the result',
  law([arbPipeline, fc.constantFrom('mm', 'cm', 'in', 'px')], (pipeline, unit) => {
    const expected = docOf(pipeline)
    assert.equal(snapshot(docOf(pipeline, { unit })), snapshot(expected))
    sameBytes(docOf(pipeline, { unit }), expected)
    sameBytes(pipe(blankOf(pipeline.page), withUnit(unit, build(pipeline.items, { unit }).op)), expected)
  }),
)
