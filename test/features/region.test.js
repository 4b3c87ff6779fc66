import test from 'ava'
import { addPage, box, columnBreak, columns, createDoc, currentRegion, pipe, rect, table, withDoc } from 'foldpdf'
import { docOf, near, pdfOf } from '../support/fixtures.js'
import { readGraphics } from '../support/readers.js'

test('the current region is the page without its margins, in the unit of the document', (t) => {
  near(t, Object.values(currentRegion(createDoc())), [20, 20, 170, 257])
  const mirrored = pipe(createDoc({ margin: { left: 30 }, mirror: true }), addPage(), addPage())
  near(t, Object.values(currentRegion(mirrored)), [20, 20, 160, 257])
})

test('in a container it is in the coordinates that drawings have there', (t) => {
  const bar = withDoc((doc) => rect({ ...currentRegion(doc), height: 5, fill: 'red' }))
  const barOf = (op) => readGraphics(pdfOf(op))[0].map(({ box }) => box)
  near(t, barOf(box({ padding: 10 }, bar)), [30, 30, 270, 35])
  near(
    t,
    barOf(columns({ gap: 20 }, 'a', columnBreak(), bar))
      .flat()
      .filter((_, at) => at % 2 === 0),
    [160, 280],
  )
})

test('a cell, which grows, has no height', (t) => {
  const seen = []
  docOf(table([[withDoc((doc) => void seen.push(currentRegion(doc)))]], { columns: [{ width: 50 }], padding: 5 }))
  t.like(seen.at(-1), { width: 40, height: Infinity })
})
