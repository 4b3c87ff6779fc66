// Each limit, in a process whose heap is capped. `npm run bench:limits` has all the cases, at full size.
import test from 'ava'
import { CASES } from '../support/limit-cases.js'
import { tryCase } from '../support/try-case.js'

const refusedSize = (name) => CASES[name][2]

for (const [name, message] of [
  ['markdown paragraphs', /needs more than \d+ MB of memory/],
  ['markdown aliases', /front matter has more than 100000 characters/],
  ['html empty elements', /more than 2000000 elements/],
  ['html one paragraph', /needs more than \d+ MB of memory/],
  ['html depth', /nested more than 200 deep/],
  ['svg lines', /more than 500000 elements/],
  ['svg compressed', /more than 50000000 characters/],
  ['template short lines', /100000 elements/],
  ['import content', /100 MB/],
])
  test.serial(`${name} beyond the limit are refused in a heap of 1 GB`, (t) => {
    const ended = tryCase(name, refusedSize(name), 1024)
    t.is(ended.outcome, 'limit', ended.message)
    t.regex(ended.message, message)
  })

// What an input may take grows with the heap, so a small heap tries the same sums at a small part of the cost.
const SMALL_HEAP = 64
/** Nine tenths of it, less what the code takes, as a share of the same in 1 GB. */
const SHARE = 0.038

for (const name of [
  'markdown paragraphs',
  'html pages',
  'html grid items',
  'html one word',
  'svg curves',
  'template text',
  'import arrays',
  'png chunks',
])
  test.serial(`${name} fit just below the memory's limit, and are refused above it`, (t) => {
    const size = 100 * Math.floor((CASES[name][1] * SHARE) / 100)
    const [below, above] = [size, 3 * size].map((one) => tryCase(name, one, SMALL_HEAP))
    t.is(below.outcome, 'fits', below.message)
    t.is(above.outcome, 'limit', above.message)
  })

test.serial('long values and many empty lines take little memory', (t) => {
  for (const [name, size] of [
    ['html one attribute', 5e6],
    ['template empty lines', 5e5],
    ['import name', 5e6],
  ])
    t.is(tryCase(name, size, SMALL_HEAP).outcome, 'fits', name)
})

test.serial('a colour glyph of too many paints counts as damage', (t) => {
  t.like(tryCase('colour glyph paints', 40, 1024), { outcome: 'font' })
})

test.serial('a WOFF2 font is not unpacked past the size that it states', (t) => {
  t.regex(tryCase('font understated', refusedSize('font understated'), 1024).message, /more than the 100 bytes/)
})
