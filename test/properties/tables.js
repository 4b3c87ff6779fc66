// Where generated tables are set: in containers, and on pages of changing size.
import fc from 'fast-check'
import * as pdf from 'foldpdf'

export const SIZE = 5
export const MARGIN = 20

const between = (min, max) => fc.integer({ min, max })
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })

const arbSize = record({ width: between(380, 520), height: between(130, 260) })

/** The first page's size, and those that the later ones take in turn. */
export const arbSetting = record({
  sizes: list(arbSize, 1, 3),
  container: fc.constantFrom('page', 'page', 'box', 'columns', 'balanced', 'cell'),
  start: between(0, 95),
})

export const blankOf = ({ sizes }) => {
  const formatOf = (page) => Object.values(sizes[(page - 1) % sizes.length])
  return pdf.pipe(
    pdf.createDoc({ unit: 'pt', format: formatOf(1), margin: MARGIN }),
    pdf.setFont('Courier', { size: SIZE }),
    pdf.onPageBreak(({ number }) => ({ format: formatOf(number) })),
  )
}

/** `op`, some way down the first page and in a container. */
export const setIn = ({ sizes, container, start }, op) =>
  pdf.seq(
    pdf.setCursor({ y: MARGIN + (start / 100) * (sizes[0].height - 2 * MARGIN) }),
    {
      page: op,
      box: pdf.box({ padding: 3 }, op),
      columns: pdf.columns({ balance: false, gap: 10 }, op),
      balanced: pdf.columns({ gap: 10 }, op),
      cell: pdf.table([[op]], { headerRows: 0, border: 'none', padding: 2 }),
    }[container],
  )
