import * as pdf from 'foldpdf'
import { day, PNG, times, words } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: [110, 70], margin: 8 }), pdf.setFontSize(7), pdf.seq(ops))

export const widthsAndSpans = () =>
  page(
    pdf.table(
      [
        ['Item', { content: 'Amounts', colSpan: 2, align: 'center' }],
        [{ content: [words(14)], rowSpan: 2, verticalAlign: 'middle' }, 1.5, 20n],
        [12.25, pdf.box({ fill: 'gold' }, 'Op')],
        [{ content: 'Linked', link: 'https://example.com' }, { span: 'left' }, null],
        { cells: ['Own', 'widths'], widths: ['1/3', '2/3'], minHeight: 8, fill: { gray: 0.9 } },
      ],
      {
        columns: [{ max: 45 }, { width: '1fr', align: 'decimal' }, { width: 20 }],
        border: 'all',
        padding: { left: 2 },
      },
    ),
    pdf.table([['Small', { content: 'Turned', rotate: 90 }]], {
      width: '50%',
      alignSelf: 'center',
      gap: 1,
      border: 'outer',
    }),
  )

export const styles = () =>
  page(
    pdf.table(
      times(4, (row) => [`Row ${row}`, row - 2]),
      {
        columns: [{}, { overlay: ({ width }) => [pdf.rect({ x: 0, y: 0, width: width / 4, height: 1, fill: 'red' })] }],
        headerStyle: { fill: 'navy', color: 'white' },
        stripes: { rows: [{}, { fill: 'ivory' }] },
        rowStyle: ({ values }) => values[1] === 0 && { italic: true },
        cellStyle: ({ value }) => value < 0 && { color: { cmyk: [0, 1, 1, 0] } },
        border: ({ direction, kind }) => direction === 'horizontal' && { width: kind === 'inner' ? 0.1 : 0.4 },
        borderStyle: { dash: [1, 1] },
      },
    ),
  )

export const breaking = () =>
  page(
    pdf.table([['No.', 'Text'], ...times(9, (row) => [row, words(3)]), [9, words(230)]], {
      footer: [['End', '']],
      repeatFooter: true,
      continued: { below: ['Goes on'], above: 'Continued' },
    }),
  )

export const wide = () =>
  page(
    pdf.table(
      times(2, (row) => times(5, (column) => `${row}/${column}`)),
      { columns: times(5, () => ({ width: 25 })), splitColumns: { keyColumns: 1 } },
    ),
  )

export const cut = () => {
  const doc = page(pdf.table([[words(20)]], { width: 30, headerStyle: { height: 'line' } }))
  return [doc, pdf.cutText(doc)]
}

export const inSteps = () =>
  page(
    pdf.startTable({ stripes: 'whitesmoke', footer: [['Last', '']] }),
    pdf.addRows([['No.', 'Where it began']]),
    times(14, (row) =>
      pdf.withDoc((doc) => pdf.addRows([[words(1 + row), `${pdf.pageCount(doc)}: ${pdf.cursor(doc).y.toFixed(1)}`]])),
    ),
    pdf.endTable(),
  )

const sales = () =>
  times(7, (at) => ({
    day: day(1 + (at >> 2)),
    shop: { town: at % 2 ? 'Bath' : 'York', opened: day(20 + at) },
    tags: ['paper', `lot ${at}`],
    amount: 10.25 * (at + 1),
  }))

const reportOptions = () => ({
  columns: [
    { rowNumber: true, title: ['No.'] },
    { key: 'day', format: { month: 'short', day: 'numeric' }, total: 'max' },
    { key: 'tags', format: (tags) => (Array.isArray(tags) ? tags.join(', ') : tags), total: (all) => all.at(-1)?.[1] },
    { value: ({ shop }) => shop.town, total: (_, records) => `${records[0]?.shop.opened.getUTCDate()}th` },
    { key: 'amount', format: { style: 'currency', currency: 'EUR' }, total: 'sum' },
    { key: 'amount', title: 'Balance', runningFrom: 100, cellStyle: ({ value }) => value > 200 && { bold: true } },
  ],
  groupBy: [{ by: 'day', subtotal: (on, records) => [`Day ${on.getUTCDate()}, from ${records[0].shop.town}`] }],
  labels: { total: ['In all'], carriedForward: (page) => [`From page ${page}`] },
  subRows: ({ amount }) => amount > 70 && [['', 'Checked']],
  rowStyle: ({ shop }) => shop.town === 'Bath' && { italic: true },
  pageTotals: true,
  carryOver: true,
  locale: 'en-US',
  timeZone: 'UTC',
})

export const report = () => page(pdf.report(sales(), reportOptions()))

export const reportInSteps = () =>
  page(
    pdf.startReport(reportOptions()),
    sales().map((sale) => pdf.addRecords([sale])),
    pdf.endReport(),
  )

export const reportOfPictures = () =>
  page(
    pdf.startReport({
      columns: [
        { key: 'photo', image: { width: 8 } },
        { key: 'note', ifEmpty: ['-'] },
      ],
    }),
    pdf.addRecords([{ photo: PNG, note: [{ text: 'Spans', bold: true }] }, { photo: PNG }]),
  )
