// A side bar that is as tall as the text beside it, on every page that the text reaches.
import { box, createDoc, heading, list, paragraph, pipe, row, setTheme, spacer, stack } from 'foldpdf'
import { logo } from './logo.js'
import { sans } from './typefaces.js'

const [NAVY, SKY, MUTED] = ['#1e293b', '#7dd3fc', '#64748b']

const POSTS = [
  ['Head of conservation', 'Exampleton Public Library', '2021 to now'],
  ['Senior book conservator', 'County Record Office', '2017 to 2021'],
  ['Book conservator', 'University Special Collections', '2014 to 2017'],
  ['Paper conservator', 'Museum of Maps', '2011 to 2014'],
  ['Bookbinder', 'Example Bindery', '2008 to 2011'],
  ['Assistant binder', 'Sample Street Press', '2006 to 2008'],
  ['Apprentice', 'Example Paper Works', '2003 to 2006'],
]

const DUTIES = [
  'Surveyed the collection, and set the order in which its volumes were treated.',
  'Repaired bindings in leather, parchment and cloth, and wrote up each treatment.',
  'Trained volunteers to clean, box and handle fragile material.',
  'Prepared loans for exhibitions, with cradles and condition reports.',
  'Chose materials and suppliers, and kept the workshop within its budget.',
]

const skill = (name, share) =>
  stack(
    [
      name,
      row([
        { grow: share, content: box({ height: 1.2, fill: SKY }) },
        { grow: 1 - share, content: box({ height: 1.2, fill: '#475569' }) },
      ]),
    ],
    { gap: 1 },
  )

const tag = (name) => box({ padding: [0.8, 2.2], radius: 3, border: { color: SKY }, size: 9 }, name)

const sideBar = box(
  { bleed: { top: true, bottom: true, left: true }, fill: NAVY, color: 'white', padding: { right: 10 } },
  [
    box(
      { width: 34, aspectRatio: 1, radius: 17, fill: 'white', padding: 5, alignSelf: 'center' },
      box({ aspectRatio: 1, fill: { image: logo } }),
    ),
    heading('Contact', { style: 'side' }),
    paragraph(['12 Mill Lane, Exampleton\n', { text: 'cv@example.com', link: 'mailto:cv@example.com' }]),
    heading('Skills', { style: 'side' }),
    stack([skill('Leather repair', 0.9), skill('Paper repair', 0.8), skill('Gold tooling', 0.55)], { gap: 3 }),
    heading('Languages', { style: 'side' }),
    row(['English', 'French', 'Italian', 'Latin'].map(tag), { wrap: true, gap: 1.5 }),
  ],
)

const post = ([title, place, years], at) => [
  row([heading(title, { level: 3 }), spacer(), paragraph(years, { color: MUTED })], {
    verticalAlign: 'baseline',
    spaceBefore: 5,
    spaceAfter: 1,
  }),
  paragraph(place, { italic: true, color: MUTED, spaceAfter: 1.5 }),
  list(DUTIES.slice(at % 2)),
]

const main = [
  heading('Your Name', { size: 30, spaceAfter: 1 }),
  paragraph('Book and paper conservator', { size: 14, color: MUTED }),
  heading('Experience', { level: 2 }),
  ...POSTS.flatMap(post),
]

export const cv = pipe(
  createDoc({ margin: [16, 14], lang: 'en-GB' }),
  sans,
  setTheme({ body: { font: 'Source Sans', size: 10.5, color: NAVY }, side: { size: 12, color: SKY, spaceBefore: 8 } }),
  row(
    [
      { width: 56, content: sideBar },
      { grow: 1, content: main },
    ],
    { gap: 10 },
  ),
)
