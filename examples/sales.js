// A sales report: two levels of groups with subtotals, computed columns, and a total that is a function.
import { createDoc, setPageFrame, pipe, rect, report } from 'foldpdf'
import { logo } from './logo.js'
import { reportStyle } from './report-style.js'

const PRODUCTS = [
  ['Paper', 'Cotton rag paper, 300 g/m²', 4.85, 2.9],
  ['Paper', 'Marbled endpapers', 12.4, 5.1],
  ['Paper', 'Kōzo tissue, 12 g/m²', 5.6, 4.2],
  ['Paper', 'Laid writing paper', 1.95, 1.1],
  ['Paper', 'Blotting paper', 0.8, 0.55],
  ['Covers', 'Book cloth, per metre', 18.75, 11.4],
  ['Covers', 'Greyboard, 2 mm', 2.15, 1.8],
  ['Covers', 'Goatskin, per hide', 64, 41],
  ['Covers', 'Buckram, per metre', 21.5, 12.25],
  ['Tools', 'Bone folder', 9.5, 3.8],
  ['Tools', 'Paring knife', 34, 22.5],
  ['Tools', 'Glue brush', 7.25, 4],
  ['Tools', 'Awl', 5.9, 2.3],
]

const lines = ['North', 'Midlands', 'South', 'Abroad'].flatMap((region, r) =>
  PRODUCTS.map(([category, product, price, cost], p) => {
    const units = 12 + Math.round((((r + 2) * (p + 5) * 37) % 900) / Math.sqrt(price))
    return { region, category, product, price, units, revenue: units * price, cost: units * cost }
  }),
)

const sum = (records, key) => records.reduce((total, record) => total + record[key], 0)
const marginOf = (records) => 1 - sum(records, 'cost') / sum(records, 'revenue')
const euros = { style: 'currency', currency: 'EUR' }

const bar = ({ value, part, width, height }) =>
  part === 'body' &&
  typeof value === 'number' &&
  rect({ x: 2, y: height / 2 - 0.8, width: (width - 14) * value, height: 1.6, fill: '#f59e0b' })

export const sales = pipe(
  createDoc({ lang: 'en-GB' }),
  reportStyle,
  setPageFrame({
    title: 'Sales by region',
    subtitle: 'Example Paper Works, first quarter of 2026',
    logo,
    footer: ({ number, count }) => ({ left: 'Internal', center: '2 April 2026', right: `Page ${number} of ${count}` }),
  }),
  report(lines, {
    locale: 'en-GB',
    columns: [
      { rowNumber: true, title: 'No.', color: '#64748b' },
      { key: 'product', title: 'Product', width: '1fr' },
      { key: 'units', title: 'Units', format: {}, total: 'sum', width: 18 },
      { key: 'price', title: 'Price', format: euros, width: 20 },
      { key: 'revenue', title: 'Revenue', format: euros, total: 'sum', width: 26 },
      {
        value: (line) => marginOf([line]),
        title: 'Margin',
        format: { style: 'percent' },
        total: (_, records) => marginOf(records),
        width: 34,
        overlay: bar,
      },
    ],
    groupBy: [
      { by: 'region', repeatTitle: true, subtotal: (region) => `Total ${region}` },
      { by: 'category', keepTogether: true },
    ],
    labels: { total: 'All regions' },
    continued: 'Continued on the next page',
  }),
)
