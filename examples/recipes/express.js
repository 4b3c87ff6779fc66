// A PDF from Express. Start it with app.listen(port).
import express from 'express'
import { render } from 'foldpdf'
import { receipt } from './receipt.js'

export const app = express()

app.get('/receipts/:customer', (request, response) => {
  const pdf = render(receipt(request.params.customer))
  if (pdf._tag === 'Left') return response.status(422).type('text').send(pdf.left.message)
  // Express 4 would send a plain Uint8Array as JSON.
  response.attachment('receipt.pdf').send(Buffer.from(pdf.right))
})
