// The document that the recipes serve and test.
import { createDoc, heading, paragraph, pipe, table } from 'foldpdf'

export const receipt = (customer, items = [['Desk lamp', '€42.00']]) =>
  pipe(
    createDoc({ format: 'a5' }),
    heading('Receipt'),
    paragraph(['Thank you, ', { text: customer, bold: true }, '.']),
    table([['Item', 'Amount'], ...items], { columns: [{}, { align: 'right' }] }),
  )
