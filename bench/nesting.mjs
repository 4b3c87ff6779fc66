// Containers in each other, 30 deep: each kind by itself, and seeded mixes. Prints the slowest. See README.md.
import * as pdf from 'foldpdf'

const { box, grid, paragraph, row, seq, stack, table } = pdf
const [DEPTH, MIXES, TEXT] = [30, 200, 'a few words']

const inTable = (row) => table([row], { headerRows: 0, padding: 0 })

const KINDS = {
  box: (op) => box({ padding: 0.3, border: true }, op),
  fit: (op) => box({ width: 'fit' }, op),
  clip: (op) => box({ maxHeight: 100, overflow: 'clip' }, op),
  shrink: (op) => box({ height: 20, overflow: 'shrink' }, op),
  ellipsis: (op) => box({ height: 30, overflow: 'ellipsis' }, op),
  row: (op) => row(['i', { grow: 1, content: box({}, pdf.spacer(), op) }]),
  wrap: (op) => row(['i', op], { wrap: true, verticalAlign: 'baseline' }),
  stack: (op) => stack([{ grow: 1, content: op }], { align: 'center', minHeight: 20 }),
  grid: (op) => grid(['i', op], { widths: ['auto', '1fr'], gap: 0, verticalAlign: 'stretch' }),
  table: (op) => inTable([op]),
  'low row': (op) => inTable({ cells: [op], height: 25 }),
  turned: (op) => inTable([{ content: op, rotate: 90 }]),
  keep: (op) => pdf.keepTogether(op),
  list: (op) => pdf.list([op], { indent: 1 }),
  float: (op) => pdf.float({}, op),
  column: (op) => pdf.columns({ count: 1 }, op),
  pin: (op) => box({}, 'i', pdf.pin({ top: 0, bottom: 0 }, op)),
  stamp: (op) => pdf.stamp(op),
  inline: (op) => paragraph([{ inline: op }]),
}

function time(names) {
  let op = paragraph(TEXT)
  for (let level = 0; level < DEPTH; level++) op = KINDS[names[level % names.length]](seq(paragraph(TEXT), op))
  const start = performance.now()
  const { left } = pdf.render(pdf.pipe(pdf.createDoc(), pdf.setStyle({ size: 6 }), pdf.setCursor({ y: 240 }), op))
  return { nesting: names.join(' > '), ms: Math.round(performance.now() - start), refused: left?.message }
}

let seed = Number(process.argv[2] ?? 1)
const below = (count) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count)
const names = Object.keys(KINDS)
const mixes = Array.from({ length: MIXES }, () =>
  Array.from({ length: 2 + below(4) }, () => names[below(names.length)]),
)
const all = [...names.map((name) => [name]), ...mixes].map(time).sort((a, b) => b.ms - a.ms)
console.table(all.slice(0, 8), ['nesting', 'ms'])
console.log(`${all.filter(({ refused }) => refused).length} were refused, as a line that is taller than its box is.`)
console.log(`The median of all ${all.length} is ${all[all.length >> 1].ms} ms.`)
