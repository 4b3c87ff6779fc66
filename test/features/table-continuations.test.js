// What a table does further on: repeated spans, columns that widen, and stacked parts.
import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, near, times } from '../support/fixtures.js'
import { numbered, typed, warningsOf } from '../support/flow.js'
import { readText } from '../support/readers.js'
import { readStructure } from '../support/structure.js'
import { body, byWord, fails, linesOn, of, pagesOf, plain, run, tall } from '../support/tables.js'

const spanned = (label, count) => plain([[{ rowSpan: count, ...label }, 'a1'], ...body('a', count).slice(1)])

test('repeatContent shows the label of a span on each of its pages', (t) => {
  const pages = (label) => linesOn(spanned(label, 30)).map(([first]) => first)
  t.deepEqual(pages({ content: 'L', repeatContent: true }), ['L a1', 'L a14', 'L a27'])
  t.deepEqual(pages({ content: 'L' }), ['L a1', 'a14', 'a27'])
  const beside = plain([['L', tall('a', 20)]], { columns: [{ repeatContent: true }, {}] })
  t.deepEqual(pagesOf(beside), [`L ${run('a', 1, 13)}`, `L ${run('a', 14, 20)}`])
})

test('the last rows of a span grow to hold its repeated label, but one that no page holds is not repeated', (t) => {
  const last = (lines, rows) =>
    linesOn(spanned({ content: tall('L', lines), repeatContent: true }, rows), plain([['z']])).at(-1)
  t.deepEqual(last(3, 14), ['L1 a14', 'L2', 'L3', 'z'])
  t.deepEqual(last(15, 27), ['a27', 'z'])
})

test('a repeated label is an artifact, and has no footnote of its own', async (t) => {
  const op = spanned({ content: ['L', { footnote: 'Note' }], repeatContent: true }, 20)
  const doc = docOf(courier, op)
  const labels = pdf.contentOps(doc).filter(({ kind, column }) => kind === 'cell' && column === 0)
  t.deepEqual(
    labels.map(({ occurrence }) => occurrence),
    ['first', 'repeated'],
  )
  const pages = await readStructure(pdf.renderOrThrow(doc, { tagged: true }))
  t.deepEqual(
    pages.map(({ outline }) => /"L/.test(outline)),
    [true, false],
  )
  t.regex(pages[1].artifacts, /^L1/)
  t.deepEqual(
    pagesOf(op).map((text) => text.includes('Note')),
    [true, false],
  )
})

const NUMBER = '1,234,567.00'
const BARE = { padding: 0, border: 'none', size: 2, columns: [{}, { width: 'auto' }] }

/** 1,100 rows, of which some have other cells. */
const rowsWith = (others) => [['H', 'N'], ...times(1100, (at) => others[at] ?? [`r${at}`, '1'])]

const stepsOf = (rows, size, options) => [
  pdf.startTable({ ...BARE, ...options }),
  ...times(Math.ceil(rows.length / size), (at) => pdf.addRows(rows.slice(at * size, (at + 1) * size))),
  pdf.endTable(),
]

const wordsOf = (bytes) => readText(bytes).flatMap(({ words }, page) => words.map((word) => ({ ...word, page })))
const textsOf = (...ops) => wordsOf(typed(ops)).map(({ text }) => text)

test('a later number widens its column from the top of its page, however the rows are batched', async (t) => {
  const rows = rowsWith({ 1020: ['r1020', NUMBER], 1099: ['r1099', 'Donaudampfschifffahrt'] })
  const words = wordsOf(typed(stepsOf(rows, 2000)))
  t.deepEqual(
    words.map(({ text }) => text).filter((text) => text !== 'H' && text !== 'N'),
    rows.slice(1).flat(),
  )
  const { page, x } = words.find(({ text }) => text === NUMBER)
  near(t, x, 280 - 12 * 1.2)
  const startsOn = (at) => [
    ...new Set(words.filter((word) => word.page === at && word.text === '1').map((word) => word.x)),
  ]
  near(t, [startsOn(page - 1), startsOn(page)], [[280 - 1.2], [x]])
  const shots = [1, 37, 2000].map((size) => pdf.snapshot(docOf(courier, stepsOf(rows, size))))
  t.is(new Set(shots).size, 1)
  const streamed = await new Response(pdf.renderStream(docOf(courier), stepsOf(rows, 37))).arrayBuffer()
  t.deepEqual(wordsOf(new Uint8Array(streamed)), words)
})

test('a later word that no width could hold leaves the others whole', (t) => {
  const texts = textsOf(stepsOf(rowsWith({ 1050: ['r1050', 'w'.repeat(300)], 1052: ['r1052', NUMBER] }), 500))
  t.true(['r1049', 'r1050', NUMBER].every((text) => texts.includes(text)))
})

test('a column widens after a split span, and footnotes on a page that is laid out again keep their numbers', (t) => {
  const noted = (name) => [[name, { footnote: name.toUpperCase() }], '1']
  const rows = rowsWith({
    1001: [{ content: 'S', rowSpan: 70 }, '1'],
    ...Object.fromEntries(times(69, (at) => [1002 + at, ['1']])),
    1073: ['r', NUMBER],
    1076: noted('x'),
    1078: ['r', NUMBER + 0],
    1080: noted('y'),
  })
  const texts = textsOf(stepsOf(rows, 3))
  t.true([NUMBER, NUMBER + 0].every((text) => texts.includes(text)))
  t.regex(texts.join(''), /x1.*y2.*1X2Y/)
})

test('the totals of a report in steps stay whole when a late amount outgrows them', (t) => {
  const columns = [{ key: 'name' }, { key: 'amount', width: 'auto', total: 'sum' }]
  const records = times(1100, (at) => ({ name: 'r', amount: at === 1020 || at === 1099 ? 999_999_999_999 : 1 }))
  const ops = [pdf.startReport({ ...BARE, columns, carryOver: true }), pdf.addRecords(records), pdf.endReport()]
  t.is(textsOf(ops).at(-1), String(2 * 999_999_999_999 + 1098))
  t.deepEqual(warningsOf(ops), [])
})

test('stacked parts of a wide table follow each other down the page', (t) => {
  const wide = (stacked) =>
    plain(
      [
        ['K', ...numbered('h', 5)],
        ['k', ...numbered('a', 5)],
      ],
      {
        headerRows: 1,
        columns: of(20, ...times(5, () => 100)),
        splitColumns: { keyColumns: 1, stacked },
        continued: stacked ? { below: 'more', above: 'again' } : undefined,
      },
    )
  t.deepEqual(linesOn(wide(true)), [['K h1 h2', 'k a1 a2', 'K h3 h4', 'k a3 a4', 'K h5', 'k a5']])
  const { h1, h3, h5 } = byWord('y', wide(true))
  near(t, [h3 - h1, h5 - h3], [36, 36])
  t.deepEqual(pagesOf(pdf.setCursor({ y: 125 }), wide(true)), ['K h1 h2 k a1 a2', 'K h3 h4 k a3 a4 K h5 k a5'])
  t.is(pagesOf(wide(false)).length, 3)
  fails(t, wide('yes'), /splitColumns.stacked cannot be/)
})
