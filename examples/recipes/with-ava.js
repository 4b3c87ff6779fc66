// Run it with: npx ava
import test from 'ava'
import { diffDocs, findText, overflows, overlaps } from 'foldpdf/testing'
import { receipt } from './receipt.js'

test('the customer is thanked on the first page', (t) => {
  t.like(findText('Thank you, Acme.')(receipt('Acme')), [{ page: 1 }])
})

test('a long name spoils nothing', (t) => {
  const doc = receipt('The Amalgamated Lamp and Lantern Company '.repeat(5))
  t.deepEqual([...overlaps(doc), ...overflows(doc)], [])
})

test('a new price changes only that price', (t) => {
  const diff = diffDocs(receipt('Acme'), receipt('Acme', [['Desk lamp', '€45.00']]))
  t.regex(diff, /^Page 1\n- text .*"€42.00"\n\+ text .*"€45.00"$/)
})
