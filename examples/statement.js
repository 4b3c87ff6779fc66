// A bank statement: a running balance, sub-rows, and the totals carried from page to page.
import { createDoc, setPageFrame, paragraph, pipe, report, table } from 'foldpdf'
import { logo } from './logo.js'
import { reportStyle } from './report-style.js'

const KINDS = [
  ['Card payment, Corner Grocer', -38.45],
  ['Transfer from Sample Street Bindery', 612.8, 'Invoice'],
  ['Direct debit, Exampleton Water', -27.1, 'Mandate'],
  ['Card payment, Mill Lane Fuel', -64.99],
  ['Cash withdrawal, High Street', -100],
  ['Transfer to Example Paper Works', -243.65, 'Order'],
  ['Card payment, Parcel Depot', -12.3],
]

const transactions = Array.from({ length: 84 }, (_, i) => {
  const [details, usual, reference] = KINDS[(i * 3) % KINDS.length]
  return {
    date: new Date(Date.UTC(2026, 0, 2 + Math.floor(i * 1.05))),
    details,
    reference: reference && `${reference} ${4100 + i * 13}`,
    amount: (usual * (0.7 + ((i * 7) % 10) / 14)).toFixed(2),
  }
})

const money = { minimumFractionDigits: 2 }

export const statement = pipe(
  createDoc({ lang: 'en-GB' }),
  reportStyle,
  setPageFrame({
    title: 'Account statement',
    subtitle: '1 January to 31 March 2026',
    logo,
    footer: ({ number, count }) => ({
      left: 'Example Bank',
      center: 'Statement 1/2026',
      right: `Page ${number} of ${count}`,
    }),
  }),
  table(
    [
      { cells: ['Account holder', 'Account number', 'Currency'], size: 8.5, color: '#64748b' },
      ['Exampleton Print Shop', '0000 1234 5678', 'Pound sterling'],
    ],
    { headerRows: 0, border: 'none', padding: 0, spaceAfter: 6 },
  ),
  report(transactions, {
    locale: 'en-GB',
    columns: [
      { key: 'date', title: 'Date', format: { day: 'numeric', month: 'short' }, width: 18 },
      { key: 'details', title: 'Details', width: '1fr' },
      {
        value: ({ amount }) => (amount < 0 ? amount.slice(1) : null),
        title: 'Paid out',
        format: money,
        total: 'sum',
        width: 24,
      },
      { value: ({ amount }) => (amount > 0 ? amount : null), title: 'Paid in', format: money, total: 'sum', width: 24 },
      {
        key: 'amount',
        title: 'Balance',
        runningFrom: '35.20',
        format: money,
        width: 26,
        cellStyle: ({ value }) => value < 0 && { color: '#b91c1c' },
      },
    ],
    subRows: ({ reference }) => reference && [[null, reference]],
    carryOver: true,
    labels: {
      opening: 'Opening balance',
      total: 'Closing balance',
      broughtForward: (page) => `Brought forward from page ${page}`,
    },
  }),
  paragraph('Please check this statement, and tell us within 30 days of anything that you do not recognise.'),
)
