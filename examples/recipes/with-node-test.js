// Run it with: node --test
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import fc from 'fast-check'
import { diffDocs, overflows, overlaps } from 'foldpdf/testing'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { receipt } from './receipt.js'

test('no name or item spoils the layout', () => {
  const { text } = arbitraries()
  const law = fc.property(text(20), fc.array(text(40)), (customer, items) => {
    const doc = receipt(
      customer,
      items.map((item) => [item, '€1.00']),
    )
    assert.deepEqual([...overlaps(doc), ...overflows(doc)], [])
  })
  fc.assert(law, { seed: 1 })
})

test('the receipt is as it was when it was reviewed', () => {
  const reviewed = readFileSync(new URL('receipt.snapshot.txt', import.meta.url), 'utf8')
  assert.equal(diffDocs(reviewed, receipt('Acme')), '')
})
