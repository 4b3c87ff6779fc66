// Cards of equal height, in as many columns as fit, each with its price at its foot.
import { box, createDoc, grid, heading, paragraph, pin, pipe, row, setFooter, setStyle, spacer } from 'foldpdf'
import { MUTED, TEAL } from './letterhead.js'
import { sans } from './typefaces.js'

const PAPERS = [
  ['Combed marble', 'Ochre and indigo, drawn by hand.', '#f59e0b', '#4338ca'],
  [
    'Paste paper',
    'Brushed with wheat starch and earth pigments, then pressed twice. No two sheets are alike.',
    '#fb7185',
    '#fde68a',
  ],
  ['Indigo wash', 'Dipped three times.', '#1e3a8a', '#7dd3fc'],
  ['Moss laid', 'A soft laid sheet with a deckle on both of its long edges.', '#166534', '#bef264'],
  ['Dusk gradient, extra heavy', 'For covers and boxes.', '#7c3aed', '#fda4af'],
]

const badge = pin(
  { top: 2.5, right: 2.5 },
  box({ fill: 'white', radius: 3, padding: [0.6, 2], size: 8, bold: true }, 'NEW'),
)

const card = (_, at) => {
  const [name, note, ...stops] = PAPERS[at % PAPERS.length]
  const price = paragraph(`€${(4.5 + (at % 7) * 0.75).toFixed(2)}`, { size: 13, bold: true, color: TEAL })
  return box({ fill: 'white', radius: 3, padding: 3, shadow: true }, [
    box({ aspectRatio: 2, radius: 1.5, fill: { gradient: 'linear', stops, angle: 20 * at } }, at % 4 === 1 && badge),
    heading(name, { level: 2, size: 11.5, spaceBefore: 0, spaceAfter: 1, outline: false }),
    paragraph(note, { size: 9.5, color: MUTED, maxLines: 3 }),
    spacer(),
    row([paragraph(`No. ${101 + at}`, { size: 8.5, color: MUTED }), spacer(), price], { verticalAlign: 'baseline' }),
  ])
}

export const catalogue = pipe(
  createDoc({ margin: 16, lang: 'en-GB' }),
  sans,
  setStyle({ font: 'Source Sans', size: 10.5, color: '#1e293b' }),
  setFooter(({ number }) => row(['Example Paper Works', spacer(), number])),
  heading('Decorated papers', { color: TEAL, spaceAfter: 5 }),
  grid(Array.from({ length: 17 }, card), {
    count: 'auto',
    widths: [{ min: 50, max: '1fr' }],
    gap: 6,
    verticalAlign: 'stretch',
  }),
)
