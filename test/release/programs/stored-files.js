import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { createSheet, enterSheet, sheetRecords, writeSheet } from 'foldpdf/data'
import { fillTemplate, loadTemplate } from 'foldpdf/templates'
import { PNG, stored } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a6', margin: 10 }), pdf.seq(ops))

export const theme = () => {
  const loaded = pdf.loadTheme(stored('theme.json')).right
  return [
    loaded,
    page(
      pdf.setTheme(loaded),
      pdf.heading('Title'),
      pdf.heading('Part', { level: 2 }),
      pdf.paragraph('One\t1.5'),
      pdf.box({ style: 'aside' }, 'Aside'),
      pdf.list(['A', 'B']),
      pdf.report([{ n: 1 }, { n: 2 }], { columns: [{ rowNumber: true }, { key: 'n', total: 'sum' }] }),
    ),
  ]
}

const filled = (template) => [template, page(fillTemplate(template, { logo: PNG }, { x: 10, y: 10, barcode }))]

export const template = () => filled(loadTemplate(stored('template.json')).right)

export const templateAsCsv = () => filled(loadTemplate(stored('template.csv'), { delimiter: ';', decimal: ',' }).right)

export const sheet = () => {
  const opened = pdf.pipe(createSheet(), enterSheet(stored('sheet.json')))
  return [sheetRecords(opened), writeSheet(opened)]
}
