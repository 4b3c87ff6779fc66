// A report on a letterhead that comes as a PDF, with terms from another PDF behind it, and a signature.
import {
  columns,
  createDoc,
  heading,
  image,
  paragraph,
  pipe,
  rect,
  renderOrThrow,
  report,
  seq,
  setBackground,
  setFooter,
  setMetadata,
  setStyle,
  text,
} from 'foldpdf'
import { importedPage, importPages, openPdf } from 'foldpdf/import'
import { sign } from 'foldpdf/secure'
import { demoKey } from './demo-key.js'
import { MUTED, TEAL } from './letterhead.js'
import { logo } from './logo.js'
import { sans, serif } from './typefaces.js'

const TIME = new Date('2026-03-02T10:00:00Z')

// These two stand for the files that a designer and a lawyer would send.
const letterheadPdf = () =>
  pipe(
    createDoc(),
    sans,
    setStyle({ font: 'Source Sans', size: 10, color: MUTED }),
    rect({ x: 0, y: 0, width: 6, height: 297, fill: TEAL }),
    rect({ x: 0, y: 17, width: 6, height: 16, fill: '#f59e0b' }),
    image(logo, { x: 25, y: 17, width: 16 }),
    text('Example Paper Works', { x: 45, y: 25, size: 17, bold: true, color: TEAL }),
    text('Fine papers and bookbinding supplies', { x: 45, y: 30.5, italic: true }),
    paragraph(['12 Mill Lane, Exampleton\n', { text: 'example.com', link: 'https://example.com' }], {
      x: 130,
      y: 22,
      align: 'right',
    }),
    renderOrThrow,
  )

const CLAUSES = {
  Orders:
    'An order binds both sides once the seller has confirmed it in writing. Quantities of paper that is made to order may differ from it by up to five in a hundred, and are charged as delivered.',
  Prices:
    'Prices are in pounds, without value added tax, and hold for the year of the agreement. Pallets are lent, and are taken back with the next delivery.',
  Delivery:
    'The seller delivers to the kerb at the address of the buyer, on working days. The risk passes to the buyer when the goods are unloaded.',
  Payment:
    'An invoice is due thirty days after its date. The goods remain the property of the seller until they are paid for in full.',
  Defects:
    'The buyer inspects each delivery within ten days, and before any of it is cut or printed. The seller replaces faulty goods or refunds their price.',
  Notice:
    'Either side may end the agreement with three months of notice in writing. Orders that are confirmed by then are still carried out.',
}

const termsPdf = () =>
  pipe(
    createDoc({ margin: { left: 25, top: 25 } }),
    serif,
    setStyle({ font: 'Source Serif', size: 10, lineHeight: 1.35 }),
    heading('Terms of sale'),
    columns(
      { count: 2, gap: 8, balance: true },
      Object.entries(CLAUSES).map(([title, clause], at) => [
        heading(`${at + 1}. ${title}`, { level: 2, size: 11 }),
        paragraph(clause),
      ]),
    ),
    renderOrThrow,
  )

const GOODS = [
  ['Laid paper, 120 g, reams', 60, 18.5],
  ['Grey board, 2 mm, sheets', 400, 1.35],
  ['Book cloth, metres', 150, 9.8],
]

const deliveries = ['Spring', 'Autumn'].flatMap((season, at) =>
  GOODS.map(([item, usual, price]) => ({
    season,
    item,
    quantity: usual * (1 + at / 2),
    price,
    amount: usual * (1 + at / 2) * price,
  })),
)

const money = { minimumFractionDigits: 2, maximumFractionDigits: 2 }

const agreement = seq(
  heading('Supply agreement for 2026', { color: TEAL }),
  paragraph(
    'Example Paper Works will supply Sample Street Bindery with the goods below, in two deliveries, at these prices and under the terms of sale that follow.',
  ),
  report(deliveries, {
    columns: [
      { key: 'item', title: 'Item', width: '1fr' },
      { key: 'quantity', title: 'Quantity', width: 25 },
      { key: 'price', title: 'Price, £', format: money, width: 25 },
      { key: 'amount', title: 'Amount, £', format: money, total: 'sum', width: 30 },
    ],
    groupBy: 'season',
  }),
  text('For Example Paper Works', { x: 25, y: 188, bold: true }),
)

function valueOf({ left, right }) {
  if (left) throw new Error(left.message)
  return right
}

/** Its key is made on the spot, so no viewer trusts it. */
async function signed() {
  const [letterhead, terms] = (await Promise.all([letterheadPdf(), termsPdf()].map(openPdf))).map(valueOf)
  const unsigned = pipe(
    createDoc({ margin: { top: 48, left: 25 }, lang: 'en-GB' }),
    sans,
    setStyle({ font: 'Source Sans', size: 10.5, lineHeight: 1.3, color: '#1e293b' }),
    setMetadata({ title: 'Supply agreement for 2026', created: TIME }),
    setBackground(() => importedPage(letterhead, { x: 0, y: 0 })),
    setFooter(({ number, count }) =>
      paragraph(`Page ${number} of ${count}`, { align: 'right', size: 8.5, color: MUTED }),
    ),
    agreement,
    setBackground(null),
    importPages(terms),
    renderOrThrow,
  )
  const key = await demoKey('Example Paper Works')
  const appearance = { page: 1, x: 25, y: 192 }
  return valueOf(await sign(unsigned, { ...key, time: TIME, reason: 'Agreed', location: 'Exampleton', appearance }))
}

/** A promise of the bytes of the signed file. */
export const contract = signed()
