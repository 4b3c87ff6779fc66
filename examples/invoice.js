import { heading, ln, multiCell, paragraph, pipe, seq, setMetadata, table } from 'foldpdf'
import { letterhead, MUTED, TEAL } from './letterhead.js'

const GOODS = [
  ['Cotton rag paper, 300 g/m²', 'Cold pressed, with four deckle edges', 485],
  ['Linen thread, waxed', undefined, 690],
  ['Marbled endpapers', 'Combed pattern in ochre and indigo', 1240],
  ['Greyboard, 2 mm', undefined, 215],
  ['Book cloth, per metre', 'Paper-backed, 104 cm wide', 1875],
  ['Bone folder', undefined, 950],
  ['Kōzo tissue, 12 g/m²', 'For repairs and spine linings', 560],
]

const lines = Array.from({ length: 52 }, (_, i) => {
  const [name, detail, cents] = GOODS[(i * 3) % GOODS.length]
  return { code: `P-${1040 + i * 7}`, name, detail, cents, quantity: 1 + ((i * 11) % 24) }
})

const euros = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'EUR' })
const money = (cents) => euros.format(cents / 100)

const net = lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0)
const tax = Math.round(net * 0.2)

const label = (text) => ({ text: `${text}\n`, size: 8.5, bold: true, color: MUTED })

const parties = table(
  [
    [
      [label('BILLED TO'), 'Sample Street Bindery\n4 Sample Street\nExampleton'],
      [label('ISSUED'), '2 March 2026'],
      [label('DUE'), '1 April 2026'],
    ],
  ],
  {
    headerRows: 0,
    border: 'none',
    padding: 0,
    spaceAfter: 8,
    columns: [{ width: '1fr' }, { width: 32 }, { width: 'auto' }],
  },
)

const row = ({ code, name, detail, quantity, cents }) => [
  code,
  detail ? [name, { text: `\n${detail}`, size: 9, color: MUTED }] : name,
  quantity,
  money(cents),
  money(cents * quantity),
]

const total = (name, cents, style) => [
  { content: name, colSpan: 4, align: 'right', ...style },
  { content: money(cents), ...style },
]

const goods = table(
  [
    ['Code', 'Description', 'Qty', 'Unit price', 'Amount'],
    ...lines.map(row),
    total('Net', net),
    total('VAT at 20%', tax),
    total('Total due', net + tax, { bold: true, fill: '#e6f4f1' }),
  ],
  {
    columns: [
      { width: 20, color: MUTED },
      { width: '1fr' },
      ...[14, 26, 28].map((width) => ({ width, align: 'right' })),
    ],
    headerStyle: { fill: TEAL, color: 'white' },
  },
)

const terms = seq(
  heading('Payment', { level: 3, color: TEAL }),
  paragraph(['Please pay ', { text: money(net + tax), bold: true }, ' by 1 April 2026, quoting invoice 2026-0142.']),
  ln(1),
  multiCell('The goods remain our property until they are paid for in full.', { fill: '#f1f5f9', padding: 3 }),
)

export const invoice = pipe(
  letterhead,
  setMetadata({ title: 'Invoice 2026-0142', author: 'Example Paper Works' }),
  heading('Invoice 2026-0142', { spaceBefore: 0, spaceAfter: 5 }),
  parties,
  goods,
  terms,
)
