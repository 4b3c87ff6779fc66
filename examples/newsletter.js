// A newsletter in three columns, with a floated picture, boxes, lists, a table and a house style.
import {
  addPage,
  box,
  columns,
  createDoc,
  definitionList,
  float,
  grid,
  heading,
  image,
  keepTogether,
  lineParts,
  list,
  paragraph,
  pipe,
  rect,
  rule,
  seq,
  setBackground,
  setFooter,
  setMetadata,
  setTheme,
  table,
} from 'foldpdf'
import en from 'hyphen/en-gb/index.js'
import { MUTED, TEAL } from './letterhead.js'
import { logo } from './logo.js'
import { sans, serif } from './typefaces.js'

const patterns = (word) => en.hyphenateSync(word).split('\u00AD')

const theme = {
  body: {
    font: 'Source Serif',
    size: 10.5,
    leading: '14.5pt',
    color: '#1e293b',
    lineBreaking: 'optimal',
    hyphenation: { patterns },
  },
  paragraph: { spaceAfter: '6.5pt' },
  label: { font: 'Source Sans', size: 8.5, color: MUTED, hyphenation: false },
  heading1: { font: 'Source Serif', size: 27, leading: '31pt', hyphenation: false, spaceBefore: 6, spaceAfter: 2 },
  heading2: {
    font: 'Source Sans',
    size: 13,
    leading: '15.5pt',
    color: TEAL,
    hyphenation: false,
    spaceBefore: '13pt',
    spaceAfter: '4pt',
  },
  standfirst: { size: 13, leading: '17pt', italic: true, color: MUTED, hyphenation: false, spaceAfter: 6 },
  panel: {
    font: 'Source Sans',
    fill: '#ecfdf5',
    padding: 4,
    radius: 1.5,
    hyphenation: false,
    spaceBefore: 4,
    spaceAfter: 4,
  },
  quote: {
    size: 14,
    leading: '18pt',
    italic: true,
    color: TEAL,
    hyphenation: false,
    border: { top: { width: 0.5, color: TEAL }, bottom: { width: 0.15, color: TEAL } },
    padding: { top: 3, bottom: 3 },
    spaceBefore: 4,
    spaceAfter: 4,
  },
  footnote: { basedOn: 'label', size: 7.5, leading: '9.5pt' },
  footer: { basedOn: 'label' },
}

const story = (title, ...parts) => [
  title && heading(title, { level: 2 }),
  parts.map((part) => (typeof part === 'function' ? part : paragraph(part))),
]
const threeColumns = (...content) => columns({ count: 3, gap: 7, rule: true }, content)

const masthead = [
  grid(
    [
      paragraph('The Deckle', { size: 50, leading: '50pt', bold: true, color: TEAL }),
      paragraph('News from Example Paper Works\nNumber 12 · Spring', { style: 'label', size: 10, align: 'right' }),
    ],
    { widths: ['2fr', '1fr'], verticalAlign: 'bottom', spaceAfter: 2 },
  ),
  rule({ stroke: TEAL, lineWidth: 0.8, spaceBefore: 0 }),
]

const grain = [
  heading('Why your book will not lie flat'),
  paragraph(
    'Every machine-made sheet has a grain. Fold with it, and a book opens by itself. Fold against it, and no weight of bricks will help.',
    { style: 'standfirst' },
  ),
  threeColumns(
    story(
      null,
      'Paper begins as a thin soup, ninety-nine parts of water to one of fibre. On a machine the soup is poured onto a moving belt of mesh, and the fibres, like logs in a river, swing round to point the way that they are going. By the time the water has drained they are fixed in place. That direction is the grain.',
      'A fibre that takes up moisture grows much fatter but hardly longer. So a sheet swells across its grain, and keeps its size along it. In a loose sheet nobody notices. In a book, one edge of every leaf is sewn and glued to the spine, and cannot move at all.',
      'If the grain runs from head to tail, the leaves grow a hair wider in wet weather and shrink again in dry. If it runs the other way, they try to grow taller, the spine holds them back, and the whole block ripples like a tin roof.',
      keepTogether(
        box({ style: 'quote' }, 'In a book, all grain runs along the spine: leaves, endpapers, boards and cloth.'),
      ),
    ),
    story(
      'Three ways to find it',
      'Makers usually mark the grain on the wrapper. For a sheet that has lost its wrapper, try these in turn.',
      list(
        [
          [
            { text: 'Bend it. ', bold: true },
            'Bring two edges together without creasing, and press lightly. Then try the other two. The softer bend lies along the grain.',
          ],
          [{ text: 'Tear it. ', bold: true }, 'A tear with the grain runs nearly straight. One across it wanders.'],
          [
            { text: 'Wet it. ', bold: true },
            'Damp one side of a small square. It curls into a trough, and the grain runs down its length.',
          ],
        ],
        { numbering: 'arabic', markerStyle: { bold: true, color: TEAL } },
      ),
    ),
    story(
      'Long or short?',
      [
        'A sheet is long-grain if its fibres run along the longer side. Most office paper is, which is why it makes such poor booklets: folded in half, it has the grain across the spine.',
        { footnote: 'A long-grain A3 sheet, cut in two, gives short-grain A4.' },
      ],
      'Each fold turns the matter round. One fold wants a short-grain sheet, two want a long one, and three want short again. Work backwards from the finished page before you order.',
      'Handmade paper is the happy exception. The vat worker shakes the mould both ways, the fibres settle in every direction, and the sheet folds as kindly one way as the other.',
      keepTogether(
        box({ style: 'panel' }, [
          heading('Which sheet to order', { level: 2, outline: false }),
          table(
            [
              ['Sheet', 'Folds', 'Page', 'Grain'],
              ['A4', 1, 'A5', 'Short'],
              ['A3', 2, 'A5', 'Long'],
              ['A2', 3, 'A5', 'Short'],
              ['A1', 4, 'A5', 'Long'],
            ],
            { padding: 1 },
          ),
        ]),
      ),
      ['You can try all of this at our open day: see page ', { pageOf: 'diary' }, '.'],
    ),
  ),
]

const offers = grid(
  [
    ['New in the shop', 'Cotton rag in ivory and slate, at 120 and 300 g/m², with four deckle edges.'],
    ['Offcuts by the kilo', 'Strips and squares of every stock, for tests, tags and very small books.'],
    ['Cut to size', 'Tell us the page and the number of folds, and we will get the grain right.'],
  ].map(([title, text]) =>
    box({ style: 'panel', fill: TEAL, color: 'white' }, [
      paragraph(title, { size: 12, bold: true, spaceAfter: 1 }),
      text,
    ]),
  ),
  { gap: 7, spaceBefore: 7 },
)

const aroundTheMill = [
  heading('Around the mill', { spaceAfter: 5 }),
  threeColumns(
    story(
      'A new mark',
      float({ side: 'left', gap: 3 }, image(logo, { width: 20, alt: 'Three overlapping discs' })),
      'Hold one of this spring’s sheets to the light, and you will find three discs in its corner. They stand for the three things that paper is made of: fibre, water and time.',
      'The mark is bent from brass wire and sewn to the mould by hand. Where the wire stands proud, less pulp settles, and the finished sheet lets more light through. It should be good for some fifty thousand sheets.',
    ),
    story(
      'Keeping paper well',
      'Paper asks for little, but it does ask. Ours will outlast its owner if you keep it:',
      list(
        [
          'flat, never rolled or on edge',
          'in the dark, in its wrapper',
          'off the floor, and away from outside walls',
          'in the room where it will be used, for two days beforehand',
        ],
        { markerStyle: { color: TEAL } },
      ),
    ),
    story(
      'The beater is back',
      'After a winter in pieces, the older of our two beaters has new bars and a new bedplate. Its job is to bruise the rags until each fibre frays like the end of a rope. The frayed ends catch on each other as the sheet dries, and that is all that holds paper together.',
      'An hour of beating gives a soft, thirsty sheet, which is good for etchings. Eight hours give one that is hard and almost clear, and rattles when it is shaken.',
    ),
    story(
      'Words of the trade',
      definitionList(
        [
          ['Couch', 'To roll a wet sheet off the mould and onto a felt. It rhymes with “smooch”.'],
          ['Deckle', 'The loose frame that keeps the pulp on the mould, and the feathered edge that it leaves.'],
          ['Post', 'A pile of wet sheets and felts, ready for the press.'],
          ['Size', 'Gelatine or starch that stops ink from spreading.'],
        ],
        { indent: 0 },
      ),
    ),
  ),
  box({ style: 'panel', padding: 6, spaceBefore: 8 }, [
    heading('For your diary', { level: 2, size: 18, spaceAfter: 3, anchor: 'diary' }),
    table(
      [
        ['Date', 'Event', 'What to expect', 'Places'],
        ['12 April', 'Open day', 'Pull a sheet of your own, and take it home damp', 'No limit'],
        ['26 April', 'Pamphlet stitch', 'Three booklets in a morning, with all tools provided', 12],
        ['10 May', 'Marbling', 'Stone, comb and feather patterns on a bath of seaweed size', 8],
        ['24 May', 'Case binding', 'A hardback notebook, from flat sheets to cloth cover', 8],
        ['7 June', 'Repairs', 'Bring a tired book, and learn what can be done for it', 6],
      ],
      { columns: [{}, {}, {}, { align: 'right' }] },
    ),
    paragraph([
      'Book at ',
      { text: 'example.com/workshops', link: 'https://example.com/workshops', color: TEAL, bold: true },
      '.',
    ]),
  ]),
]

export const newsletter = pipe(
  createDoc({ margin: { top: 20, bottom: 20, left: 16, right: 16 }, lang: 'en-GB' }),
  seq(sans, serif, setTheme(theme), setMetadata({ title: 'The Deckle, number 12' })),
  setBackground(() => rect({ x: 0, y: 0, width: '100%', height: 5, fill: TEAL })),
  setFooter(({ label, headings }) => lineParts({ left: 'The Deckle · Number 12', center: headings[0], right: label })),
  seq(masthead, grain, offers, addPage(), aroundTheMill),
)
