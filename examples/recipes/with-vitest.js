// Run it with: npx vitest
import { snapshot } from 'foldpdf'
import { findText, overflows, overlaps } from 'foldpdf/testing'
import { expect, test } from 'vitest'
import { receipt } from './receipt.js'

test('the amount stands below its heading', () => {
  const doc = receipt('Acme')
  const [[title], [amount]] = [findText('Amount')(doc), findText(/€[\d.]+/)(doc)]
  expect(amount.y).toBeGreaterThan(title.y)
  expect(amount.x + amount.width).toBeCloseTo(title.x + title.width)
})

test('nothing overlaps or overflows', () => {
  expect([...overlaps(receipt('Acme')), ...overflows(receipt('Acme'))]).toEqual([])
})

test('the receipt is as it was when it was reviewed', async () => {
  await expect(snapshot(receipt('Acme'))).toMatchFileSnapshot('receipt.snapshot.txt')
})
