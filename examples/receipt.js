// A till receipt, on a page that is as long as what was bought.
import { createDoc, paragraph, pipe, row, rule, setStyle, spacer, stack } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'

const BOUGHT = [
  [2, 'Bone folder', 950],
  [1, 'Linen thread, waxed, 18/3, natural, 50 g', 690],
  [12, 'Greyboard, 2 mm', 215],
  [3, 'Marbled endpapers', 1240],
]

const money = (cents) => (cents / 100).toFixed(2)
const total = BOUGHT.reduce((sum, [count, , cents]) => sum + count * cents, 0)

const line = ([count, name, cents]) =>
  row([{ width: 7, content: `${count}×` }, { grow: 1, content: name }, money(count * cents)], { gap: 2 })
const sum = (name, cents, style) => row([paragraph(name, style), spacer(), paragraph(money(cents), style)])
const dashes = rule({ dash: [1, 1] })

export const receipt = pipe(
  createDoc({ format: [80, 'auto'], margin: [7, 5] }),
  setStyle({ font: 'Courier New', size: 9 }),
  paragraph([{ text: 'EXAMPLE PAPER WORKS\n', size: 13, bold: true }, '12 Mill Lane, Exampleton'], { align: 'center' }),
  dashes,
  stack(BOUGHT.map(line), { gap: 1 }),
  dashes,
  stack([sum('TOTAL', total, { size: 12, bold: true }), sum('of which VAT', total / 6), sum('Card', total)], {
    gap: 1,
  }),
  dashes,
  barcode('code128', '2026030200417', { width: 50, height: 13, align: 'center' }),
  paragraph('Thank you.', { align: 'center' }),
)
