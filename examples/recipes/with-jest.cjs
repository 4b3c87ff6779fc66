// Name it receipt.test.js, and run it with: npx jest
const { createDoc, heading, paragraph, pipe, renderOrThrow, snapshot } = require('foldpdf')
const { findText, overflows, overlaps } = require('foldpdf/testing')
const { expect, test } = require('@jest/globals')

const receipt = (customer) => pipe(createDoc({ format: 'a5' }), heading('Receipt'), paragraph(`Thanks, ${customer}.`))

test('the customer is named below the title, and nothing overlaps or overflows', () => {
  const doc = receipt('Acme')
  const [[title], [name]] = [findText('Receipt')(doc), findText('Acme')(doc)]
  expect(name.y).toBeGreaterThan(title.y)
  expect([...overlaps(doc), ...overflows(doc)]).toStrictEqual([])
})

test('a name that the font cannot show is refused', () => {
  expect(() => renderOrThrow(receipt('Жанна'))).toThrow(/no glyph for "Ж"/)
})

// After a change that you meant, npx jest -u writes the new snapshot.
test('the receipt is as it was when it was reviewed', () => {
  expect(snapshot(receipt('Acme'))).toMatchInlineSnapshot(`
   "foldpdf snapshot 1
   page 1 419.53 595.28
   bookmark 56.69 56.69 level=1 "Receipt"
   text 56.69 76.13 78.02 Helvetica-Bold 21.6 gray(0) "Receipt"
   text 56.69 102.05 79.67 Helvetica 12 gray(0) "Thanks, Acme."
   "
  `)
})
