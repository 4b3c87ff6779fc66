// Renders the examples into out/, and prints where they are.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { renderOrThrow, warnings } from 'foldpdf'
import { accessibleReport, accessibleReportOptions } from './accessible-report.js'
import { book } from './book.js'
import { catalogue } from './catalogue.js'
import { contract } from './contract.js'
import { cv } from './cv.js'
import { dashboard } from './dashboard.js'
import { eInvoice, eInvoiceOptions } from './e-invoice.js'
import { form } from './form.js'
import { formulas } from './formulas.js'
import { htmlInvoice, readme } from './from-markup.js'
import { invoiceWithSlip } from './invoice-with-slip.js'
import { invoice } from './invoice.js'
import { labels } from './labels.js'
import { letters } from './letters.js'
import { newsletter } from './newsletter.js'
import { receipt } from './receipt.js'
import { sales } from './sales.js'
import { scripts } from './scripts.js'
import { shippingLabel } from './shipping-label.js'
import { slides } from './slides.js'
import { statement } from './statement.js'
import { timetable } from './timetable.js'

const out = new URL('../out/', import.meta.url)
mkdirSync(out, { recursive: true })

function save(name, bytes) {
  const file = new URL(`${name}.pdf`, out)
  writeFileSync(file, bytes)
  console.log(fileURLToPath(file))
}

for (const [name, doc, options] of [
  ['invoice', invoice],
  ['invoice-with-slip', invoiceWithSlip],
  ['cv', cv],
  ['catalogue', catalogue],
  ['receipt', receipt],
  ['book', book],
  ['newsletter', newsletter],
  ['formulas', formulas],
  ['html-invoice', htmlInvoice],
  ['readme', readme],
  ['scripts', scripts],
  ['statement', statement],
  ['sales', sales],
  ['timetable', timetable],
  ['dashboard', dashboard],
  ['shipping-label', shippingLabel],
  ['labels', labels],
  ['accessible-report', accessibleReport, accessibleReportOptions],
  ['e-invoice', eInvoice, eInvoiceOptions],
  ['form', form],
  ['slides', slides],
  ...letters.map((letter, i) => [`letter-${i + 1}`, letter]),
]) {
  save(name, renderOrThrow(doc, options))
  for (const { message } of warnings(doc)) console.warn(message)
}
save('contract', await contract)
