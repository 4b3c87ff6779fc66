// A report for screen readers and for the archive. Only the language, the title and the alt text are there for that.
import {
  createDoc,
  heading,
  list,
  paragraph,
  pipe,
  setFooter,
  setMetadata,
  setStyle,
  table,
  tableOfContents,
} from 'foldpdf'
import { barChart } from 'foldpdf/charts'
import { MUTED, TEAL } from './letterhead.js'
import { sans } from './typefaces.js'

const BRANCHES = [
  { branch: 'Harbour', loans: 84_200, visits: 131_000, stepFree: true },
  { branch: 'Old Town', loans: 61_900, visits: 98_500, stepFree: false },
  { branch: 'Northfield', loans: 47_300, visits: 64_200, stepFree: true },
  { branch: 'Mobile library', loans: 12_800, visits: 9_700, stepFree: true },
]

const count = new Intl.NumberFormat('en-GB').format
const sum = (key) => count(BRANCHES.reduce((total, row) => total + row[key], 0))
const section = (title, level = 2) => heading(title, { level, color: TEAL })

const loans = barChart(BRANCHES, {
  by: 'branch',
  series: 'loans',
  height: 55,
  colors: [TEAL],
  alt: `Loans by branch: ${BRANCHES.map(({ branch, loans }) => `${branch} ${count(loans)}`).join(', ')}.`,
})

const figures = table(
  [
    ['Branch', 'Loans', 'Visits', 'Step-free'],
    ...BRANCHES.map(({ branch, loans, visits, stepFree }) => [
      branch,
      count(loans),
      count(visits),
      stepFree ? 'Yes' : 'No',
    ]),
  ],
  {
    headerColumns: 1,
    columns: [{ width: '1fr' }, ...[28, 28, 28].map((width) => ({ width, align: 'right' }))],
    headerStyle: { fill: TEAL, color: 'white' },
  },
)

export const accessibleReport = pipe(
  createDoc({ lang: 'en-GB', margin: { left: 25, right: 25 } }),
  sans,
  setStyle({ font: 'Source Sans', size: 11, lineHeight: 1.35, color: '#1e293b' }),
  setMetadata({
    title: 'Exampleton Libraries: the year 2025',
    author: 'Exampleton Libraries',
    created: new Date('2026-02-02T09:00:00Z'),
  }),
  setFooter(({ number, count }) => paragraph(`Page ${number} of ${count}`, { align: 'right', size: 9, color: MUTED })),
  heading('Exampleton Libraries: the year 2025', { spaceBefore: 0, outline: false }),
  tableOfContents(),
  section('Summary'),
  paragraph([
    `The four branches had ${sum('visits')} visits and made ${sum('loans')} loans`,
    { footnote: 'A renewal counts as a loan.' },
    '. The book that went out most often was ',
    { text: 'Le Petit Prince', lang: 'fr', italic: true },
    '. All figures are also published as ',
    { text: 'open data', link: 'https://example.com/data', color: TEAL, underline: true },
    '.',
  ]),
  section('The branches'),
  loans,
  figures,
  section('Plans for 2026'),
  list(['A lift for the Old Town branch', 'Twice as many books in large print', 'Evening hours at Northfield'], {
    numbering: 'arabic',
  }),
)

export const accessibleReportOptions = { standards: ['PDF/A-2a', 'PDF/UA-1'] }
