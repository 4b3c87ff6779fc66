// A colour band that reaches the edges of the paper, and a payment slip at the foot of the last page.
import {
  box,
  createDoc,
  grid,
  heading,
  image,
  paragraph,
  pin,
  pipe,
  row,
  setFooter,
  setStyle,
  spacer,
  stack,
  table,
} from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { MUTED, TEAL } from './letterhead.js'
import { logo } from './logo.js'
import { sans } from './typefaces.js'

const WORK = ['Sewing on tapes', 'Rounding and backing', 'Half leather case', 'Gold tooling, per line', 'Slipcase']

const lines = Array.from({ length: 31 }, (_, i) => [WORK[i % WORK.length], 1 + (i % 4), 1800 + ((i * 650) % 4200)])
const total = lines.reduce((sum, [, quantity, cents]) => sum + quantity * cents, 0)

const euros = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'EUR' })
const money = (cents) => euros.format(cents / 100)

const field = (name, value) => [{ text: `${name}\n`, size: 8, bold: true, color: MUTED }, value]

const band = box(
  {
    bleed: { top: true, left: true, right: true },
    fill: TEAL,
    color: 'white',
    padding: { bottom: 12 },
    spaceAfter: 10,
  },
  row(
    [
      box({ fill: 'white', radius: 3, padding: 2 }, image(logo, { width: 13, alt: 'Three overlapping discs' })),
      [{ text: 'Example Bindery\n', size: 17, bold: true }, '4 Sample Street, Exampleton'],
      spacer(),
      heading('Invoice', { size: 26 }),
    ],
    { gap: 5, verticalAlign: 'middle' },
  ),
)

const parties = row(
  [
    { grow: 1, content: field('BILLED TO', 'Exampleton Public Library\n1 Market Square') },
    field('NUMBER', '2026-0207'),
    field('DUE', '4 May 2026'),
  ],
  { gap: 14, spaceAfter: 8 },
)

const work = table(
  [
    ['Work', 'Qty', 'Price', 'Amount'],
    ...lines.map(([name, quantity, cents]) => [name, quantity, money(cents), money(quantity * cents)]),
  ],
  {
    columns: [{ width: '1fr' }, ...[16, 26, 28].map((width) => ({ width, align: 'right' }))],
    headerStyle: { fill: '#e6f4f1', color: TEAL },
    radius: 2,
  },
)

const due = row(['Total due', paragraph(money(total), { size: 18, bold: true, color: TEAL })], {
  gap: 5,
  justify: 'end',
  verticalAlign: 'baseline',
})

const slip = box({ border: { top: { dash: [2, 1.5], color: MUTED } }, bleed: true, padding: { top: 8 } }, [
  pin({ top: -5, right: 0 }, paragraph('Detach here', { size: 8, italic: true, color: MUTED })),
  grid(
    [
      { area: 'title', content: heading('Payment slip', { level: 3, color: TEAL }) },
      {
        area: 'payee',
        content: stack([field('PAY TO', 'Example Bindery'), field('ACCOUNT', 'XX00 0000 0000 0000 00')], { gap: 3 }),
      },
      { area: 'sum', content: stack([field('AMOUNT', money(total)), field('REFERENCE', '2026-0207')], { gap: 3 }) },
      { area: 'code', content: barcode('qr', 'https://example.com/pay/2026-0207', { width: 32, quietZone: 0 }) },
    ],
    { areas: ['title title code', 'payee sum code'], widths: ['1fr', '1fr', 'auto'], rowGap: 3 },
  ),
])

export const invoiceWithSlip = pipe(
  createDoc({ margin: { top: 14 }, lang: 'en-GB' }),
  sans,
  setStyle({ font: 'Source Sans', size: 10.5, color: '#1e293b' }),
  setFooter(({ number, count }) =>
    paragraph(`Page ${number} of ${count}`, { size: 8.5, color: MUTED, align: 'right' }),
  ),
  band,
  parties,
  work,
  due,
  spacer(),
  slip,
)
