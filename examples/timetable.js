// A timetable: spans across rows and columns, a header of two rows, and rotated text.
import { createDoc, setPageFrame, pipe, table } from 'foldpdf'
import { reportStyle } from './report-style.js'

const FILLS = { Workshop: '#ccebe6', Talk: '#fef3c7', Studio: '#e0e7ff' }

const slot = (kind, title, rowSpan = 1, colSpan = 1) => ({
  content: [
    { text: title, bold: true },
    { text: `\n${kind}`, size: 8.5, color: '#475569' },
  ],
  fill: FILLS[kind],
  rowSpan,
  colSpan,
})

const pause = (time, title) => ({
  cells: [time, { content: title, colSpan: 4, italic: true, fill: '#f1f5f9' }],
  minHeight: 0,
})

const day = (name, [first, second, third, fourth]) => [
  [
    { content: name, rowSpan: 7, rotate: 90, bold: true, size: 11, color: '#0f766e' },
    '9:00',
    slot('Talk', first, 1, 4),
  ],
  ['10:00', slot('Workshop', second, 2), slot('Workshop', third), slot('Studio', 'Open bench', 2, 2)],
  ['11:00', slot('Talk', 'Questions and answers')],
  pause('12:00', 'Lunch'),
  ['13:00', slot('Workshop', fourth, 2, 2), slot('Talk', 'From the collection'), slot('Studio', 'Own projects', 3)],
  ['14:00', slot('Studio', 'Repair clinic', 2)],
  ['15:00', slot('Talk', 'The day in review', 1, 2)],
]

const [left, up] = [{ span: 'left' }, { span: 'up' }]

export const timetable = pipe(
  createDoc({ lang: 'en-GB' }),
  reportStyle,
  setPageFrame({ title: 'Summer school of bookbinding', subtitle: '6 to 9 July 2026' }),
  table(
    [
      ['When', left, 'Mill', left, 'Library', left],
      [up, up, 'Press room', 'Paper loft', 'Reading room', 'Annexe'],
      ...day('Monday', ['How paper is made', 'Folding and sewing', 'Sharpening knives', 'Pamphlet bindings']),
      ...day('Tuesday', ['A history of the codex', 'Rounding and backing', 'Making paste', 'Marbling on size']),
      ...day('Wednesday', ['Cloth and leather', 'Case bindings', 'Paring leather', 'Sewing headbands']),
      ...day('Thursday', ['Books that last', 'Gold tooling', 'Mending tears', 'Boxes and slipcases']),
    ],
    {
      columns: [{ width: 10 }, { width: 15, color: '#64748b' }, ...Array(4).fill({ width: '1fr' })],
      headerRows: 2,
      align: 'center',
      verticalAlign: 'middle',
      rowStyle: { minHeight: 14 },
      border: 'all',
      continued: { below: 'Continued overleaf' },
    },
  ),
)
