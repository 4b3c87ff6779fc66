// Renders the examples into out/, and prints where they are.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { renderOrThrow, warnings } from 'foldpdf'
import { book } from './book.js'
import { formulas } from './formulas.js'
import { dashboard } from './dashboard.js'
import { htmlInvoice, readme } from './from-markup.js'
import { invoice } from './invoice.js'
import { labels } from './labels.js'
import { letters } from './letters.js'
import { newsletter } from './newsletter.js'
import { sales } from './sales.js'
import { scripts } from './scripts.js'
import { shippingLabel } from './shipping-label.js'
import { statement } from './statement.js'
import { timetable } from './timetable.js'

const out = new URL('../out/', import.meta.url)
mkdirSync(out, { recursive: true })

for (const [name, doc] of [
  ['invoice', invoice],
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
  ...letters.map((letter, i) => [`letter-${i + 1}`, letter]),
]) {
  const file = new URL(`${name}.pdf`, out)
  writeFileSync(file, renderOrThrow(doc))
  console.log(fileURLToPath(file))
  for (const { message } of warnings(doc)) console.warn(message)
}
