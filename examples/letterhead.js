// A partial document: fonts, logo, sender and footer. The invoice and every letter continue from this one value.
import {
  bezier,
  cell,
  createDoc,
  image,
  paragraph,
  pipe,
  seq,
  setCursor,
  setFooter,
  setStyle,
  text,
  withStyle,
} from 'foldpdf'
import { logo } from './logo.js'
import { sans } from './typefaces.js'

export const TEAL = '#0f766e'
export const MUTED = '#64748b'

// prettier-ignore
const flourish = seq(
  bezier([[20, 42], [55, 35], [80, 48], [110, 42], [140, 36], [165, 46], [190, 40]], { stroke: TEAL, lineWidth: 0.5, lineCap: 'round' }),
  bezier([[20, 43.5], [60, 39], [85, 47], [115, 41], [145, 35], [160, 48], [190, 42]], { stroke: '#f59e0b', lineWidth: 0.25 }),
)

const sender = seq(
  image(logo, { x: 20, y: 17, width: 16, alt: 'Three overlapping discs' }),
  text('Example Paper Works', { x: 40, y: 25, size: 17, bold: true, color: TEAL }),
  text('Fine papers and bookbinding supplies', { x: 40, y: 30.5, italic: true, color: MUTED }),
  paragraph(['12 Mill Lane, Exampleton\n', { text: 'example.com', link: 'https://example.com' }], {
    x: 130,
    y: 21.5,
    align: 'right',
    color: MUTED,
  }),
)

const footer = ({ number, count }) =>
  withStyle({ size: 8.5, color: MUTED }, [
    cell('Example Paper Works · accounts@example.com', { padding: 0 }),
    cell(`Page ${number} of ${count}`, { width: 'fill', align: 'right', padding: 0 }),
  ])

export const letterhead = pipe(
  createDoc({ format: 'a4', margin: { bottom: 24 }, lang: 'en-GB' }),
  sans,
  setStyle({ font: 'Source Sans', size: 10.5, lineHeight: 1.3, color: '#1e293b' }),
  setFooter(footer),
  sender,
  flourish,
  setCursor({ y: 56 }),
)
