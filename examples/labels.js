// Shelf labels from a CSV file, on a sheet of 3 × 7 from which two have been used.
import { readFileSync } from 'node:fs'
import { createDoc, pipe, setFont, setMetadata } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { readCsv } from 'foldpdf/data'
import { labelSheets, loadTemplate } from 'foldpdf/templates'
import { sans } from './typefaces.js'

const read = (name) => readFileSync(new URL(name, import.meta.url))

const contents = (result) => {
  if (result._tag === 'Left') throw new Error(result.left.message)
  return result.right
}

const products = contents(readCsv(read('products.csv'), { columns: { price: 'number' }, otherColumns: 'text' }))
const template = contents(loadTemplate(read('label-template.json')))

const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' })

export const labels = pipe(
  createDoc(),
  setMetadata({ title: 'Shelf labels' }),
  sans,
  setFont('Source Sans'),
  labelSheets(
    template,
    products.map((product) => ({ ...product, price: euros.format(product.price) })),
    { width: 63.5, height: 38.1, columns: 3, rows: 7, gap: 2.5, rowGap: 0, skip: 2, barcode },
  ),
)
