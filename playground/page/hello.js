import { createDoc, heading, paragraph, pipe, table } from 'foldpdf'

const rows = [
  ['Item', 'Quantity', 'Amount'],
  ['Cotton rag paper', 40, '€194.00'],
  ['Linen thread, waxed', 6, '€41.40'],
]

// Every Doc that is exported shows on the right.
export default pipe(
  createDoc({ format: 'a5', orientation: 'landscape' }),
  heading('Hello'),
  paragraph('Change this code, or choose an example above.'),
  table(rows, { columns: [{}, { align: 'right' }, { align: 'right' }] }),
)
