// Generated tables with spans, in containers and on pages of changing size. Each cell has a fill that is its number, and
// words such as "12w3" that start with it, so that a reader can tell what belongs to which.
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { times } from '../support/fixtures.js'
import { colorOf } from './pipelines.js'

export const SIZE = 5
export const MARGIN = 20

const between = (min, max) => fc.integer({ min, max })
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })
const mostly = (usual, rare, weight = 5) =>
  fc.oneof({ weight, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: rare })

const arbSize = record({ width: between(380, 520), height: between(130, 260) })

/** The first page's size, and those that the later ones take in turn. */
export const arbSetting = record({
  sizes: list(arbSize, 1, 3),
  container: fc.constantFrom('page', 'page', 'box', 'columns', 'balanced', 'cell'),
  start: between(0, 95),
})

const arbCell = record({
  words: fc.oneof({ weight: 12, arbitrary: between(0, 6) }, { weight: 1, arbitrary: between(20, 250) }),
  colSpan: mostly(1, between(2, 3)),
  rowSpan: mostly(1, fc.oneof(between(2, 4), between(2, 30)), 4),
  kind: mostly('text', fc.constantFrom('paragraph', 'box', 'table')),
  verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
})

const arbRow = record({
  cells: list(arbCell, 4, 4),
  keepWithNext: mostly(false, fc.constant(true)),
  keepTogether: mostly(true, fc.constant(false)),
  minHeight: mostly(0, fc.oneof(between(10, 40), between(10, 400)), 9),
})

export const arbTable = record({
  widths: list(fc.constantFrom(undefined, 'auto', '1fr', '2fr', 36, '3/12'), 1, 4),
  rows: list(arbRow, 1, 24),
  headerRows: between(0, 2),
  hasFooter: fc.boolean(),
  placeholders: fc.boolean(),
  options: record({
    gap: mostly(0, between(1, 3), 2),
    rowGap: mostly(0, between(1, 3), 2),
    padding: between(1, 2),
    direction: fc.constantFrom('ltr', 'rtl'),
    border: fc.constantFrom('all', 'horizontal', 'outer', 'minimal'),
    repeatFooter: fc.boolean(),
    continued: mostly(undefined, fc.constant({ below: 'more', above: 'again' }), 2),
  }),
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

const WRAP = {
  text: (text) => text,
  paragraph: (text) => pdf.paragraph(text),
  box: (text) => pdf.box({ padding: 1 }, text),
  table: (text) => pdf.table([[text]], { headerRows: 0, border: 'none', padding: 0 }),
}

/** The arguments of a table, and its cells as { id, words, part, row, column, rowSpan, colSpan }. */
export function build({ widths, rows, headerRows, hasFooter, placeholders, options }) {
  const cells = []
  const cellOf = (place, { words: count, kind = 'text', verticalAlign }) => {
    const id = cells.length + 1
    const words = times(count, (at) => `${id}w${at}`)
    cells.push({ id, words, ...place })
    const spans = placeholders ? {} : { rowSpan: place.rowSpan, colSpan: place.colSpan }
    return { content: WRAP[kind](words.join(' ')), fill: colorOf(id), verticalAlign, ...spans }
  }
  const plain = (part, row) =>
    widths.map((_, column) => cellOf({ part, row, column, rowSpan: 1, colSpan: 1 }, { words: 1 }))
  const header = times(headerRows, (row) => plain('header', row))
  // For each column, the row at which it is free again.
  const free = widths.map(() => 0)
  const body = rows.map(({ cells: wishes, ...style }, at) => {
    const row = []
    for (let column = 0; column < widths.length; column++) {
      if (free[column] > at) {
        if (placeholders) row.push({ span: 'up' })
        continue
      }
      const wish = wishes[column]
      const rowSpan = Math.min(wish.rowSpan, rows.length - at)
      let colSpan = 1
      while (colSpan < wish.colSpan && free[column + colSpan] <= at) colSpan++
      row.push(cellOf({ part: 'body', row: headerRows + at, column, rowSpan, colSpan }, wish))
      if (placeholders) row.push(...times(colSpan - 1, () => ({ span: 'left' })))
      free.fill(at + rowSpan, column, column + colSpan)
      column += colSpan - 1
    }
    return { cells: row, ...style }
  })
  const footer = hasFooter ? [plain('footer', 0)] : []
  const columns = widths.map((width) => ({ width, min: 32 }))
  return { rows: [...header, ...body], options: { ...options, columns, headerRows, footer }, cells }
}
