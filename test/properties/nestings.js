// Containers in containers, to a depth that pipelines.js has no room for. All text is small Courier, and each word is
// its own number with a letter for its kind: w flows, h is a heading, n is a note, m marks it, and s stands beside others.
import fc from 'fast-check'
import * as pdf from 'foldpdf'

export const SIZE = 5
export const MARGIN = 20

const between = (min, max) => fc.integer({ min, max })
const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true })
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' })

/** `parts` is how many more times the width may be divided. */
function arbNode(depth, parts) {
  const leaves = [
    node('paragraph', { words: between(1, 120), before: between(0, 12), widows: between(1, 3), noted: fc.boolean() }),
    node('heading', { level: between(1, 3) }),
    node('write', { words: between(1, 60) }),
    node('float', { side: fc.constantFrom('left', 'right'), words: between(1, 6) }),
    node('room', { height: between(1, 80) }),
    node('rule'),
    node('spacer'),
    node('pin'),
  ]
  if (depth === 0) return fc.oneof(leaves[0], ...leaves)
  const inside = (left = parts) => some(arbNode(depth - 1, left), 3)
  const divided = parts > 0 && inside(parts - 1)
  const whole = inside()
  return fc.oneof(
    fc.oneof(...leaves),
    leaves[0],
    node('box', { nodes: whole, padding: between(0, 3) }),
    node('keep', { nodes: whole, withNext: fc.boolean() }),
    node('list', { nodes: whole }),
    node('faded', { nodes: whole }),
    node('stack', { nodes: whole, minHeight: between(0, 200), justify: fc.constantFrom('start', 'spaceAround') }),
    node('panel', { nodes: whole, minHeight: between(0, 200), margin: between(0, 3), open: fc.boolean() }),
    ...(divided
      ? [
          node('columns', {
            nodes: divided,
            widths: fc.constantFrom(['1fr', '1fr'], ['3fr', '2fr']),
            balance: fc.boolean(),
          }),
          node('grid', { nodes: divided }),
          node('cards', { nodes: divided, rowSpan: between(1, 2) }),
          node('row', { nodes: divided, rtl: fc.boolean(), align: fc.constantFrom('stretch', 'baseline', 'middle') }),
        ]
      : []),
  )
}

export const arbNodes = some(arbNode(4, 2), 5)
export const arbBlank = fc.record({ width: between(480, 600), height: between(180, 300) })

export const blankOf = ({ width, height }) =>
  pdf.pipe(
    pdf.createDoc({ unit: 'pt', format: [width, height], margin: MARGIN }),
    pdf.setTheme({ body: { font: 'Courier', size: SIZE } }),
  )

/** The Op of some nodes, that of each, and its words in the order in which they were given. */
export function build(nodes, { notes = true, spacers = true } = {}) {
  const words = []
  const word = (letter) => words[words.push(`${letter}${words.length}`) - 1]
  const toOp = (letter) => (it) => {
    const text = (own = letter) => Array.from({ length: it.words }, () => word(own)).join(' ')
    const inside = (own = letter) => it.nodes.map(toOp(own))
    switch (it.kind) {
      case 'paragraph': {
        const content = [text(), ...(it.noted && notes ? [` ${word('m')} `, { footnote: word('n'), marker: '*' }] : [])]
        return pdf.paragraph(content, { spaceBefore: it.before, widows: it.widows })
      }
      case 'heading':
        return pdf.heading(word('h'), { level: it.level, size: SIZE })
      case 'write':
        return pdf.write(`${text()} `)
      case 'float':
        return pdf.float({ side: it.side, width: 30 }, text())
      case 'room':
        return pdf.ensureRoom(it.height)
      case 'rule':
        return pdf.rule()
      case 'box':
        return pdf.box({ padding: it.padding, border: true }, inside())
      case 'keep':
        return (it.withNext ? pdf.keepWithNext : pdf.keepTogether)(inside())
      case 'faded':
        return pdf.withOpacity(0.5, inside())
      case 'list':
        return pdf.list(inside().map((op) => pdf.seq(op)))
      case 'columns':
        return pdf.columns({ widths: it.widths, balance: it.balance }, inside())
      case 'grid':
        return pdf.grid(inside('s'), { count: 2 })
      case 'cards': {
        const card = (op, at) => ({
          content: pdf.box({ padding: 1, fill: 'ivory' }, op),
          rowSpan: at > 0 ? 1 : it.rowSpan,
        })
        return pdf.grid(inside('s').map(card), { count: 2, verticalAlign: 'stretch' })
      }
      case 'row': {
        const items = inside('s').map((content) => ({ content, width: '40%', grow: 1 }))
        return pdf.row(items, { wrap: true, gap: 4, direction: it.rtl ? 'rtl' : 'ltr', verticalAlign: it.align })
      }
      case 'stack':
        return pdf.stack(inside(), { gap: 2, minHeight: it.minHeight, justify: it.justify })
      case 'panel': {
        const look = {
          padding: 1,
          radius: 2,
          border: true,
          bleed: it.open,
          shadow: !it.open,
          atBreak: it.open ? 'open' : 'closed',
        }
        return pdf.box({ ...look, minHeight: it.minHeight, margin: it.margin }, inside())
      }
      case 'spacer':
        return spacers ? pdf.spacer() : pdf.seq()
      case 'pin':
        return pdf.pin({ right: 0, bottom: 0 }, pdf.box({ width: 2, height: 2, fill: 'gold' }))
    }
  }
  const ops = nodes.map(toOp('w'))
  return { op: pdf.seq(ops), ops, words }
}
