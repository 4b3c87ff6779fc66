// Shelf labels from a CSV file, on a sheet of 3 × 7 from which two have been used.
import { readFileSync } from 'node:fs'
import { createDoc, pipe, setFont, setMetadata } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { labelSheets, loadTemplate } from 'foldpdf/templates'
import { sans } from './typefaces.js'

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8')

const cellsOf = (line) => line.match(/"[^"]*"|[^,]+/g).map((cell) => cell.replaceAll('"', ''))
const [keys, ...rows] = read('products.csv').trim().split(/\r?\n/).map(cellsOf)
const products = rows.map((cells) => Object.fromEntries(keys.map((key, index) => [key, cells[index]])))

const template = loadTemplate(read('label-template.json'))
if (template._tag === 'Left') throw new Error(template.left.message)

const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' })

export const labels = pipe(
  createDoc(),
  setMetadata({ title: 'Shelf labels' }),
  sans,
  setFont('Source Sans'),
  labelSheets(
    template.right,
    products.map((product) => ({ ...product, price: euros.format(product.price) })),
    { width: 63.5, height: 38.1, columns: 3, rows: 7, gap: [2.5, 0], skip: 2, barcode },
  ),
)
