import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, MM, near, PNG, times } from '../support/fixtures.js'
import { placed, rows, tight, typed, warningsOf } from '../support/flow.js'
import { boxesOf, byWord, fails, LEFT, linesOn, pagesOf, tall } from '../support/tables.js'

const { setPageFrame, setTheme } = pdf

/** Every line of it is 12 high, so that a page holds 13. */
const report = (records, columns, options) => pdf.report(records, { columns, padding: 0, gap: 6, ...options })
const lines = (...args) => linesOn(report(...args)).flat()

const [NAME, SUM] = [{ key: 'name' }, { key: 'n', total: 'sum' }]
const SALES = [
  { area: 'South', kind: 'x', name: 'a', n: 1 },
  { area: 'North', kind: 'x', name: 'b', n: 2 },
  { area: 'South', kind: 'y', name: 'c', n: 4 },
]
/** Records named r1, r2 and so on, with those numbers as their amounts. */
const counted = (count, more) => times(count, (i) => ({ name: `r${i + 1}`, n: i + 1, ...more?.(i) }))
const listed = (from, to) => times(to - from + 1, (i) => `r${from + i} ${from + i}`)
const valued = (values, column, options) =>
  report(
    values.map((n) => ({ n })),
    [{ key: 'n', ...column }],
    options,
  )
/** The lines that one column makes of these values, without its title. */
const shown = (...args) =>
  linesOn(valued(...args))
    .flat()
    .slice(1)
const totalOf = (values, total, column) => shown(values, { total, ...column }).at(-1)

test('a column shows a key, a computed value or the row number, under its title or key', (t) => {
  const columns = [{ rowNumber: true, title: 'No.' }, NAME, { value: ({ n }, index) => `${n}/${index}`, title: LEFT }]
  t.deepEqual(lines(SALES, columns), ['No. name', '1 a 1/0', '2 b 2/1', '3 c 4/2'])
})

test('no records give the header alone', (t) => {
  t.deepEqual(lines([], [NAME, SUM], { groupBy: 'area', pageTotals: true }), ['name n'])
})

test('numbers stand at the right unless align says otherwise', (t) => {
  const left = (value, column) => byWord('x', valued([value], column))[value]
  near(t, [left(7), left(7n), left('a'), left(7, { align: 'left' })], [274, 274, 20, 20])
})

test('without a format, numbers are as JavaScript writes them, dates medium, and the rest cells', (t) => {
  t.deepEqual(shown([1234.5, new Date('2026-03-02T23:30Z'), { content: 'cell' }, tight('op')]), [
    '1234.5',
    'Mar 2, 2026',
    'cell',
    'op',
  ])
})

test('formats follow the locale and the time zone', (t) => {
  const format = { style: 'currency', currency: 'EUR' }
  t.deepEqual(shown([1234.5], { format }), ['€1,234.50'])
  t.deepEqual(shown([1234.5], { format }, { locale: 'de-DE' }), ['1.234,50 €'])
  t.deepEqual(shown([new Date('2026-03-02T23:30Z')], {}, { locale: 'de-DE', timeZone: 'Asia/Tokyo' }), ['03.03.2026'])
})

test('a date format takes milliseconds and ISO text, and leaves text without a zone as it is', (t) => {
  const format = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }
  t.deepEqual(
    shown(
      [3_600_000, '2026-03-02T10:15Z', '2026-03-02T10:15+02:00', '2026-03-02T10:15'],
      { format },
      { timeZone: 'Asia/Tokyo' },
    ),
    ['10:00', '19:15', '17:15', '10:15'],
  )
})

test('a format function gets the value and the record, and no record in a total', (t) => {
  const format = (value, record) => ({ content: `${value}:${record?.name}` })
  t.deepEqual(lines(SALES, [NAME, { ...SUM, format }]).slice(-2), ['c 4:c', 'Total 7:undefined'])
})

test('null and undefined are empty, or the text of ifEmpty', (t) => {
  t.deepEqual(shown([null, 0, undefined]), ['0'])
  t.deepEqual(shown([null, 0, undefined], { ifEmpty: '-' }), ['-', '0', '-'])
})

test('an Image or its bytes are drawn with the options of the column', (t) => {
  near(
    t,
    boxesOf('image', valued([PNG, pdf.loadImage(PNG).right], { image: { width: 40 } })),
    [20, 32, 60, 52, 20, 52, 60, 72],
  )
})

test('a key that no record has is a warning, or an error if it is nearly an unused field', (t) => {
  t.deepEqual(warningsOf(report(SALES, [NAME, { key: 'remark' }])), ['unused'])
  t.deepEqual(warningsOf(report(SALES, [NAME, { key: 'remark', ifEmpty: '-' }])), [])
  fails(t, report(SALES, [{ key: 'nme' }]), /"nme".*"name"/)
  t.deepEqual(warningsOf(report(SALES, [NAME, { key: 'nme' }])), ['unused'])
})

test('a report takes the options of a table, but not headerRows', (t) => {
  t.deepEqual(lines(SALES, [NAME], { footer: [['end']] }), ['name', 'a', 'b', 'c', 'end'])
  fails(t, report(SALES, [NAME], { headerRows: 2 }), /"headerRows"/)
})

test('style functions get the record and its index in the array, and that of a column wins', (t) => {
  const cellStyle = ({ value, record, row, column }) => value === record.n && { size: 5 + row + column }
  const sizes = (columns, options) => byWord('size', report(SALES, columns, { groupBy: 'area', ...options }))
  const rowStyle = ({ name }, index) => name !== 'a' && { size: 11 + index }
  t.like(sizes([NAME, { key: 'n' }], { rowStyle, cellStyle }), { a: 10, b: 12, c: 13, 1: 6, 2: 7, 4: 8 })
  t.like(sizes([NAME, { key: 'n', cellStyle }], { cellStyle: () => ({ size: 9 }) }), { a: 9, 1: 6 })
  t.like(sizes([NAME], { rowStyle: { size: 7 } }), { name: 10, a: 7 })
})

test('overlay and cutText count the rows of the table, and overlay gets the value unformatted', (t) => {
  const asked = new Set()
  const overlay = ({ row, value, part }) => void (part === 'body' && asked.add(`${row} ${value}`))
  typed(valued([0.5], { format: { style: 'percent' }, overlay }))
  t.deepEqual([...asked], ['1 0.5'])
  const cut = valued(['one two three'], { width: 50 }, { rowStyle: { height: 'line' } })
  t.deepEqual(pdf.cutText(docOf(courier, cut)), [{ page: 1, row: 1, column: 0, rest: 'three' }])
})

test('totals skip empty values, but a function gets them all with the records', (t) => {
  const custom = (values, records) => `${values.length}/${records[2].n}`
  t.deepEqual(
    ['sum', 'count', 'mean', 'min', 'max', custom].map((total) => totalOf([10, null, 2, undefined, 9], total)),
    ['21', '3', '7', '2', '10', '5/2'],
  )
})

test('min and max take dates, and compare decimals as numbers', (t) => {
  const days = ['2026-04-01', '2026-03-02', '2026-12-24', '2026-05-01'].map((day) => new Date(day))
  t.deepEqual(
    [totalOf(days, 'min'), totalOf(days, 'max'), totalOf(['10.5', '9.5'], 'max')],
    ['Mar 2, 2026', 'Dec 24, 2026', '10.5'],
  )
})

test('amounts are added as decimals of any length', (t) => {
  t.is(
    totalOf(
      times(100, () => 0.1),
      'sum',
    ),
    '10',
  )
  t.is(totalOf([0.1 * 3, -0.3], 'sum'), '0')
  t.is(totalOf([2n ** 53n, 1n], 'sum'), '9007199254740993')
  t.is(
    totalOf(['12345678901234567890.10', '0.01'], 'sum', { format: { minimumFractionDigits: 2 } }),
    '12,345,678,901,234,567,890.11',
  )
})

test('a format function gets the total in the type of the amounts', (t) => {
  const format = (value) => `${typeof value} ${value}`
  t.deepEqual(
    [
      [1, 2],
      [1n, 2n],
      ['1.25', '2.50'],
    ].map((values) => totalOf(values, 'sum', { format })),
    ['number 3', 'bigint 3', 'string 3.75'],
  )
})

test('round takes halves away from zero, before values are shown and added', (t) => {
  t.deepEqual(shown([1.005, 1.005, -0.125], { round: 2, total: 'sum' }), ['1.01', '1.01', '-0.13', 'Total', '1.89'])
})

test('text that is no amount is an error that names the index of its record, and its column', (t) => {
  fails(t, report([...SALES, { area: 'South', n: '1,5' }], [NAME, SUM], { groupBy: 'area' }), /Row 3, column 1.*"1,5"/)
})

test('a running balance starts from its amount, which an opening line can show', (t) => {
  const columns = [NAME, SUM, { key: 'n', title: 'left', runningFrom: 100 }]
  const rest = ['a 1 101', 'b 2 103', 'c 4 107']
  t.deepEqual(lines(SALES, columns).slice(1), [...rest, 'Total 7 107'])
  t.deepEqual(lines(SALES, columns, { labels: { opening: 'Start', total: 'End' } }).slice(1), [
    'Start 100',
    ...rest,
    'End 7 107',
  ])
})

test('a label stands in the first columns that have no total', (t) => {
  const columns = [
    { ...SUM, width: 50 },
    { ...NAME, width: 40 },
    { key: 'kind', width: 40 },
  ]
  placed(t, report(SALES, columns, { labels: { total: 'All of these' } }), { All: [1, 76, 68], these: [1, 118, 68] })
})

test('groups gather their records in the order in which they first come, by a key or a function', (t) => {
  for (const groupBy of ['area', ({ area }) => area, { by: 'area' }])
    t.deepEqual(lines(SALES, [NAME, SUM], { groupBy }).slice(1), [
      'South',
      'a 1',
      'c 4',
      'Subtotal South 5',
      'North',
      'b 2',
      'Subtotal North 2',
      'Total 7',
    ])
})

test('groups nest, and their titles and subtotals are functions or are left out', (t) => {
  const label = (sign) => (value, records) => `${sign}${value}${records.length}`
  const groupBy = [
    { by: 'area', title: label('+'), subtotal: false },
    { by: 'kind', title: false, subtotal: label('=') },
  ]
  t.deepEqual(lines(SALES, [NAME, SUM], { groupBy }).slice(1), [
    '+South2',
    'a 1',
    '=x1 1',
    'c 4',
    '=y1 4',
    '+North1',
    'b 2',
    '=x1 2',
    'Total 7',
  ])
})

test('the title of a group has the format of its column', (t) => {
  t.deepEqual(shown([0.5], { format: { style: 'percent' } }, { groupBy: 'n' }), ['50%', '50%'])
})

/** The pages of a report of two groups, A and B, of these sizes. */
const grouped = (first, second, group, options, columns = [NAME]) =>
  linesOn(
    report(
      counted(first + second, (i) => ({ area: i < first ? 'A' : 'B' })),
      columns,
      { groupBy: { by: 'area', ...group }, ...options },
    ),
  )
const tops = (pages) => pages.map((page) => page[1])

test('a title can repeat on each page that its group goes on to', (t) => {
  t.deepEqual(tops(grouped(14, 1)), ['A', 'r12'])
  t.deepEqual(tops(grouped(14, 1, { repeatTitle: true })), ['A', 'A (continued)'])
  t.deepEqual(tops(grouped(11, 1, { repeatTitle: true })), ['A', 'B'])
  const labels = { continued: 'again', subtotal: 'Sum' }
  t.deepEqual(grouped(12, 0, { repeatTitle: true }, { labels }, [NAME, SUM])[1], [
    'name n',
    'A again',
    'r12 12',
    'Sum A 78',
    'Total 78',
  ])
})

test('a group can move whole, or start a page', (t) => {
  t.deepEqual(tops(grouped(6, 6)), ['A', 'r11'])
  t.deepEqual(tops(grouped(6, 6, { keepTogether: true })), ['A', 'B'])
  t.deepEqual(grouped(1, 1, { breakBefore: true }), [
    ['name', 'A', 'r1'],
    ['name', 'B', 'r2'],
  ])
})

test('a title is not left alone, and a total takes a record along', (t) => {
  t.deepEqual(tops(grouped(10, 2)), ['A', 'B'])
  t.deepEqual(tops(grouped(11, 1, {}, {}, [NAME, SUM])), ['A', 'r11 11'])
  t.deepEqual(linesOn(report(counted(12), [NAME, SUM]))[1], ['name n', 'r12 12', 'Total 78'])
})

test('a record can have a line before it, and a line or rows after it', (t) => {
  const subHeading = ({ name }, index) => index === 1 && `before ${name}`
  const subRows = ({ name }, index) =>
    [
      `after ${name}`,
      undefined,
      [
        ['p', 'q'],
        ['r', 's'],
      ],
    ][index]
  t.deepEqual(lines(SALES, [NAME, SUM], { subHeading, subRows }).slice(1), [
    'a 1',
    'after a',
    'before b',
    'b 2',
    'c 4',
    'p q',
    'r s',
    'Total 7',
  ])
})

test('those lines stay on the page of their record', (t) => {
  const second = (key) => linesOn(report(counted(12), [NAME], { [key]: ({ n }) => n === 12 && 'note' }))[1]
  t.deepEqual(
    [second('subHeading'), second('subRows')],
    [
      ['name', 'note', 'r12'],
      ['name', 'r12', 'note'],
    ],
  )
})

test('page totals are those of the records on each page', (t) => {
  t.deepEqual(linesOn(report(counted(15), [NAME, SUM], { pageTotals: true })), [
    ['name n', ...listed(1, 11), 'Page total 66'],
    ['name n', ...listed(12, 15), 'Page total 54', 'Total 120'],
  ])
})

test('the totals so far end each page and start the next', (t) => {
  t.deepEqual(linesOn(report(counted(24), [NAME, SUM], { carryOver: true })), [
    ['name n', ...listed(1, 11), 'Carried forward 66'],
    ['name n', 'Brought forward 66', ...listed(12, 21), 'Carried forward 231'],
    ['name n', 'Brought forward 231', ...listed(22, 24), 'Total 300'],
  ])
})

test('labels get the page that their figures come from, and a function total is not carried', (t) => {
  const labels = {
    pageTotal: (page) => `On ${page}`,
    carriedForward: (page) => `Up to ${page}`,
    broughtForward: (page) => `From ${page}`,
  }
  const columns = [NAME, SUM, { key: 'n', total: (values) => `#${values.length}` }]
  const [, ...pages] = linesOn(
    tight('cover'),
    pdf.addPage(),
    report(counted(12), columns, { pageTotals: true, carryOver: true, labels }),
  )
  t.deepEqual(
    pages.map((page) => page.filter((line) => /^[A-Z]/.test(line))),
    [
      ['On 2 55 #10', 'Up to 2 55'],
      ['From 2 55', 'On 3 23 #2', 'Total 78 #12'],
    ],
  )
})

test('a record counts on the page where its row starts', (t) => {
  const pages = linesOn(
    report(
      [
        { name: tall('a', 15), n: 5 },
        { name: 'b', n: 2 },
      ],
      [NAME, SUM],
      { pageTotals: true },
    ),
  )
  t.deepEqual(
    pages.map((page) => page.find((line) => line.startsWith('Page'))),
    ['Page total 5', 'Page total 2'],
  )
})

test('in columns, each column counts as a page', (t) => {
  const inColumns = pdf.columns({ gap: 20, balance: false }, report(counted(15), [NAME, SUM], { pageTotals: true }))
  placed(t, inColumns, { 66: [1, 128, 164], 54: [1, 268, 80] })
})

test('a theme styles each kind of line', (t) => {
  const words = {
    reportGroup1: 'A',
    reportGroup2: 'B',
    reportSubtotal1: 'outer',
    reportSubtotal2: 'inner',
    reportTotal: 'Total',
    reportPageTotal: 'Page',
    reportCarryOver: 'Carried',
    reportSubHeading: 'before',
    reportSubRow: 'after',
  }
  const theme = setTheme(Object.fromEntries(Object.keys(words).map((name, i) => [name, { size: 5 + i / 2 }])))
  const groupBy = [
    { by: () => 'A', subtotal: () => 'outer' },
    { by: () => 'B', subtotal: () => 'inner' },
  ]
  const sizes = byWord(
    'size',
    theme,
    report(counted(6), [NAME, SUM], {
      groupBy,
      pageTotals: true,
      carryOver: true,
      subHeading: () => 'before',
      subRows: () => 'after',
    }),
  )
  t.deepEqual(
    Object.values(words).map((word) => sizes[word]),
    times(9, (i) => 5 + i / 2),
  )
})

test('a page frame has its titles above the content, and the page and count below it', (t) => {
  const framed = [setPageFrame({ title: 'Title', subtitle: 'Sub' }), rows('a', 14)]
  const pages = pagesOf(framed)
  t.is(pages.length, 2)
  pages.forEach((page, i) => t.regex(page, new RegExp(`^Title Sub (a\\d+ )+${i + 1} / 2$`)))
  const y = byWord('y', framed)
  t.true(y.Title > 10 && y.a1 - 9 > y.Sub && y['/'] < 200)
})

test('a page frame leaves margins alone that are wide enough', (t) => {
  placed(t, [pdf.setMargin({ top: 100 }), setPageFrame({ title: 'Title' }), tight('a')], { a: [1, 20, 100] })
})

test('a logo is an image 10 mm or logoHeight high, or any Op', (t) => {
  const height = (options) =>
    boxesOf('image', setPageFrame({ logo: PNG, ...options }), tight('a'))[0].map((box) => box[3] - box[1])
  near(t, [height(), height({ logoHeight: 15 })], [10 * MM, 15])
  t.deepEqual(pagesOf(setPageFrame({ logo: tight('Logo') }), tight('a')), ['Logo a 1 / 1'])
})

test('the footer of a frame has three parts, which can depend on the page, and a theme styles the frame', (t) => {
  const theme = setTheme({ frameTitle: { size: 7 }, frameSubtitle: { size: 6 }, frameFooter: { size: 5 } })
  const framed = (footer) => [theme, setPageFrame({ title: 'T', subtitle: 'S', footer }), tight('a')]
  const fixed = framed({ left: 'L', center: 'C', right: 'R' })
  const { L, C, R } = byWord('x', fixed)
  near(t, [L, C, R], [20, 148.5, 277])
  t.like(byWord('size', fixed), { T: 7, S: 6, L: 5 })
  t.deepEqual(
    pagesOf(
      framed(({ number, count }) => ({ left: `${number}of${count}` })),
      pdf.addPage(),
    ),
    ['T S a 1of2', 'T S 2of2'],
  )
})

test('a report in steps leaves room for row numbers beyond its first thousand', (t) => {
  const options = { columns: [{ rowNumber: true }, { key: 'text', width: '1fr' }] }
  const records = Array.from({ length: 1100 }, () => ({ text: 'x' }))
  t.deepEqual(
    pdf.warnings(pdf.seq(pdf.startReport(options), pdf.addRecords(records), pdf.endReport())(pdf.createDoc())),
    [],
  )
})
