import * as pdf from 'foldpdf'
import { diffDocs, findText, overflows, overlaps, showLayout } from 'foldpdf/testing'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { PNG, words } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a7', margin: 8 }), pdf.seq(ops))

export const checks = () => {
  const doc = page(
    pdf.paragraph(words(12)),
    pdf.text('Over it', { x: 10, y: 12 }),
    pdf.text('Off the edge', { x: 60, y: 50 }),
  )
  return [
    findText(/sheet in half/)(doc),
    overlaps(doc).map(({ page, under, over }) => ({ page, under, over })),
    overflows(doc).map(({ page, limit, content }) => ({ page, limit, content })),
    diffDocs(page(pdf.paragraph('Due: 40')), page(pdf.paragraph('Due: 42'))),
    page(showLayout({ margins: true, boxes: true, baselines: true }), pdf.paragraph('Seen')),
  ]
}

// What a seed generates may change from one release to the next. What a given sample builds may not.
export const generated = () => {
  const { blankOf, buildItems, docOf } = arbitraries({ words: ['fold'], images: [PNG], kinds: { table: false } })
  const sample = { width: 200, height: 150, margin: 20 }
  return [docOf({ page: sample, items: [] }), buildItems([]).op(blankOf(sample, { unit: 'mm' }))]
}
