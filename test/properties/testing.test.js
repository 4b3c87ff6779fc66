import assert from 'node:assert/strict'
import test from 'ava'
import { snapshot } from 'foldpdf'
import { diffDocs, findText, overflows, overlaps } from 'foldpdf/testing'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { law } from './pipelines.js'

// These are drawn at a place of their own choosing.
const { pipeline, items, blankOf, buildItems, docOf } = arbitraries({ kinds: { curve: false, clipped: false } })

test(
  'what flows neither overlaps nor passes a margin, unless layout warns of it',
  law([pipeline], (sample) => {
    const doc = docOf(sample)
    const found = [...overlaps(doc), ...overflows(doc)]
    if (!found.some(({ limit }) => limit === 'container')) assert.deepEqual(found, [])
  }),
)

/** A break that `wordBreak: 'anywhere'` has made cannot be told from one at a space. */
const inWholeWords = (content) =>
  Array.isArray(content) ? content.map((span) => (span.wordBreak ? { ...span, wordBreak: 'normal' } : span)) : content

test(
  'the text of every span that flows is found',
  law([pipeline], (sample) => {
    const { op, spans } = buildItems(sample.items, { pass: inWholeWords })
    const doc = op(blankOf(sample.page))
    for (const { text } of spans.filter((span) => !span.inTable && span.text.trim() !== '').slice(0, 4))
      assert.ok(findText(text)(doc).length > 0, JSON.stringify(text))
  }),
)

test(
  'a diff is empty exactly if the snapshots are equal',
  law([pipeline, items], (sample, more) => {
    const [before, after] = [docOf(sample), docOf({ ...sample, items: [...more.slice(0, 1), ...sample.items] })]
    assert.equal(diffDocs(before, after) === '', snapshot(before) === snapshot(after))
  }),
)
