import test from 'ava'
import { table } from 'foldpdf'
import { near } from '../support/fixtures.js'
import { placed } from '../support/flow.js'
import { boxesOf, byWord, drawn, edgesOf, fails, LEFT, of, plain, tall, UP } from '../support/tables.js'

const big = { content: 'big', fill: 'red' }
const across = (colSpan) => ({ content: 'x', colSpan })
const down = (rowSpan) => ({ content: 'x', rowSpan })

for (const [form, rows] of Object.entries({
  'colSpan and rowSpan': [[{ ...big, colSpan: 2, rowSpan: 2 }, 'a'], ['b'], ['c', 'd', 'e']],
  placeholders: [
    [big, LEFT, 'a'],
    [UP, UP, 'b'],
    ['c', 'd', 'e'],
  ],
}))
  test(`a span of ${form} is one rectangle, with no line inside`, (t) => {
    const spanned = plain(rows, { columns: of(50, 50, 50), border: 'all' })
    placed(t, spanned, { big: [1, 20, 20], a: [1, 120, 20], b: [1, 120, 32], d: [1, 70, 44] })
    near(t, boxesOf('fill', spanned), [20, 20, 120, 44])
    t.deepEqual(edgesOf(drawn('stroke', spanned)[0], [20, 70, 120, 170], [20, 32, 44, 56]), [
      '111 001 111 111',
      '1011 1011 1111',
    ])
  })

test('a span covers the gutters inside it, and is mirrored right to left', (t) => {
  const box = (direction) =>
    boxesOf(
      'fill',
      plain(
        [
          [big, LEFT, 'a'],
          [UP, UP, 'b'],
        ],
        { columns: of(50, 50, '1fr'), gap: 10, rowGap: 4, direction },
      ),
    )
  near(
    t,
    [box('ltr'), box('rtl')],
    [
      [20, 20, 130, 48],
      [170, 20, 280, 48],
    ],
  )
})

test('a span shares the height that it needs among its rows', (t) => {
  placed(t, plain([[tall('s', 4), 'a'], [UP, 'b'], ['c']], { columns: of(50, 50) }), { b: [1, 70, 44], c: [1, 20, 68] })
})

test('a span aligns its content over all its rows', (t) => {
  placed(
    t,
    plain([
      [{ content: 's', verticalAlign: 'bottom' }, 'a'],
      [UP, 'b'],
      [UP, 'c'],
    ]),
    { s: [1, 20, 44] },
  )
})

test('the header takes in the rows that the spans of the first row reach', (t) => {
  t.like(byWord('font', table([[down(2), 'a'], ['b'], ['c', 'd']])), { b: 'Courier-Bold', c: 'Courier' })
})

for (const [fault, rows, options, words] of [
  [
    'spans that overlap',
    [
      ['a', down(2), 'b'],
      [across(2), 'c'],
    ],
    {},
    /Row 1, column [01]: /,
  ],
  [
    'placeholders that make no rectangle',
    [
      ['a', LEFT],
      [UP, 'b'],
    ],
    {},
    /Row 1, column [01]: /,
  ],
  ['a placeholder with no cell before it', [['a'], [LEFT]], {}, /Row 1, column 0: /],
  ['a placeholder with no cell above it', [['a', UP]], {}, /Row 0, column 1: /],
  [
    'a span past the last row',
    [
      ['a', 'b'],
      ['c', down(2)],
    ],
    {},
    /Row 1, column 1: /,
  ],
  ['a span past the last column', [['a', across(2)]], { columns: of(50, 50) }, /Row 0, column 1: /],
  [
    'a span that makes its row the longest',
    [
      ['a', 'b'],
      ['c', across(2)],
    ],
    {},
    /Row 1, column 1: /,
  ],
  ['a span from the header into the body', [['a', down(2)], ['b']], { headerRows: 1 }, /Row 0, column 1: .*header/],
  ['a span past the end of the footer', [['a', 'b']], { footer: [['c', down(2)]] }, /Footer row 0, column 1: /],
])
  test(`an error names the row and column of ${fault}`, (t) => fails(t, plain(rows, options), words))
