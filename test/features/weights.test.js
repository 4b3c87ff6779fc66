import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import test from 'ava'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { findFont } from 'foldpdf/node'
import { svg } from 'foldpdf/svg'
import * as mupdf from 'mupdf'
import { workspace } from '../support/command.js'
import { docOf, FONTS, packaged, pdfOf, times } from '../support/fixtures.js'
import { inkDifference, readGlyphs, withFirstPage } from '../support/readers.js'

const { addFont, paragraph, setFont } = pdf

const WEIGHTS = { Light: 300, Regular: 400, Medium: 500, Semibold: 600, Black: 900 }
const files = new Map()
const file = (face) => files.get(face) ?? files.set(face, packaged(`source-sans/TTF/SourceSans3-${face}.ttf`)).get(face)
const VARIABLE = packaged('source-sans/VF/SourceSans3VF-Upright.ttf')

const family = (...faces) => [faces.map((face) => addFont('F', file(face), { weight: WEIGHTS[face] })), setFont('F')]
const ALL = family(...Object.keys(WEIGHTS))
const inWeights = (...weights) => paragraph(weights.map((weight) => ({ text: 'x', weight })))
const NINE = inWeights(...times(9, (at) => 100 * (at + 1)))

/** The face of each x. */
const facesOf = (...ops) =>
  readGlyphs(pdfOf(ops))[0]
    .map(({ font }) => font.replace('SourceSans3-', ''))
    .join(' ')

const isStroked = (...ops) =>
  withFirstPage(pdfOf(ops), (page) => {
    let stroked = false
    const device = new mupdf.Device({ strokeText: () => (stroked = true) })
    page.run(device, mupdf.Matrix.identity)
    device.close()
    return stroked
  })

test('a weight finds its face as CSS Fonts 4 says', (t) => {
  t.is(facesOf(ALL, NINE), 'Light Light Light Regular Medium Semibold Black Black Black')
  t.is(facesOf(family('Light', 'Medium'), inWeights(399, 400, 600)), 'Light Medium Medium')
  t.is(facesOf(family('Light', 'Semibold'), inWeights(500, 501, 900)), 'Light Semibold Semibold')
  t.is(facesOf(family('Medium', 'Black'), inWeights(100)), 'Medium')
  t.is(facesOf(inWeights(100, 500, 600)), 'Helvetica Helvetica Helvetica-Bold')
  t.is(facesOf(ALL, addFont('F', file('It'), { italic: true }), paragraph('x', { weight: 300, italic: true })), 'It')
})

test('a face without a weight has that of its file, and the last is the regular one', (t) => {
  const added = [['Black', 'Regular', 'Light'].map((face) => addFont('F', file(face))), setFont('F')]
  t.is(facesOf(added, inWeights(300, 400, 900), paragraph('x')), 'Light Regular Black Light')
})

test('bold is imitated only where no face is heavy enough', (t) => {
  t.false(isStroked(family('Regular', 'Semibold'), inWeights(900), paragraph('x', { bold: true })))
  t.false(isStroked(family('Regular'), inWeights(500)))
  t.true(isStroked(family('Regular', 'Medium'), inWeights(600)))
})

test('the later of bold and weight wins, through styles, themes and markup', (t) => {
  const spans = ['x', { text: 'x', bold: true }, { text: 'x', bold: false }, { text: 'x', bold: true, weight: 500 }]
  t.is(facesOf(ALL, paragraph(spans, { weight: 300 })), 'Light Black Regular Medium')
  const theme = pdf.setTheme({
    heading1: { weight: 300 },
    thin: { weight: 300 },
    loud: { basedOn: 'thin', bold: true },
  })
  const ops = [
    pdf.heading('x'),
    pdf.heading('x', { bold: true }),
    paragraph([
      { text: 'x', style: 'loud' },
      { text: 'x', style: 'thin', bold: true },
    ]),
    paragraph(pdf.inlineTags({ thin: { weight: 300 } })`<thin>x<b>x</b></thin>`),
  ]
  t.is(facesOf(ALL, theme, ops), 'Light Black Black Black Light Black')
  t.is(facesOf(ALL, setFont('F', { weight: 600 }), paragraph('x'), setFont('F'), paragraph('x')), 'Semibold Regular')
  t.is(
    facesOf(ALL, pdf.table([['x'], ['x']], { headerRows: 1, headerStyle: { weight: 500 }, weight: 300 })),
    'Medium Light',
  )
})

test('a variable font takes any weight of its axis, and looks like the static face', (t) => {
  const sample = (weight) => paragraph('Hamburg', { font: 'F', size: 40, weight })
  for (const [face, weight] of [
    ['Regular', 400],
    ['Semibold', 600],
    ['Black', 1000],
  ]) {
    const difference = inkDifference(pdfOf(addFont('F', VARIABLE), sample(weight)), pdfOf(family(face), sample(weight)))
    t.true(difference < 0.1, `${face} differs by ${difference}`)
  }
  const pinned = pdfOf(addFont('F', VARIABLE, { weight: 600 }), sample(900))
  t.true(inkDifference(pinned, pdfOf(family('Semibold'), sample(600))) < 0.1)
})

test('fallback fonts take the weight', (t) => {
  t.is(facesOf(ALL, pdf.setFallbackFonts(['F']), paragraph('Ж', { font: 'Times', weight: 600 })), 'Semibold')
})

test('HTML and SVG take numeric and relative weights', (t) => {
  const nested = (tag, ...weights) =>
    weights.map((one) => `<${tag} style="font-weight: ${one}">x`).join('') + `</${tag}>`.repeat(weights.length)
  const weights = [300, 'bolder', 600, 'bolder', 'normal', 'lighter', 450]
  const faces = 'Light Regular Semibold Black Regular Light Medium'
  t.is(facesOf(ALL, html(nested('span', ...weights))), faces)
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="30"><text y="20">${nested('tspan', ...weights)}</text></svg>`
  t.is(facesOf(ALL, svg(drawing)), faces)
  t.is(facesOf(ALL, html('<p style="font: 550 12px F">x')), 'Semibold')
})

test('findFont adds all weights of a family', (t) => {
  const folders = [fileURLToPath(new URL('.', import.meta.resolve('source-sans/TTF/SourceSans3-It.ttf')))]
  const added = [findFont('Source Sans 3', { folders }).right, setFont('Source Sans 3')]
  t.is(facesOf(added, NINE), 'ExtraLight ExtraLight Light Regular Medium Semibold Bold Black Black')
})

test('a wrong weight is refused', (t) => {
  const messageOf = (op) => pdf.render(docOf(op)).left.message
  for (const weight of [0, 1001, 'bold']) t.regex(messageOf(inWeights(weight)), /weight cannot be.*from 1 to 1000/)
  t.regex(messageOf(addFont('F', FONTS.sans, { bold: true, weight: 600 })), /Both bold and weight/)
})

test('Arial, Times New Roman and Courier New are standard fonts, unless they are added', (t) => {
  const ops = [
    setFont('Arial', { bold: true }),
    paragraph('x'),
    setFont('times new roman'),
    paragraph(['x', { text: 'x', font: 'Courier New' }]),
  ]
  t.is(facesOf(ops), 'Helvetica-Bold Times-Roman Courier')
  t.is(facesOf(setFont('Arial'), addFont('Arial', FONTS.serif), paragraph('x')), 'DejaVuSerif')
})

test('the command has the weights of its own family', async (t) => {
  const page = '<p style="font-weight: 300">x<b>x</b><i style="font-weight: 600">x</i>'
  const { run, path } = workspace(t, { 'a.html': page })
  await run('a.html -o a.pdf --no-system-fonts')
  const faces = readGlyphs(readFileSync(path('a.pdf')))[0].map(({ font }) => font.replace('SourceSans3-', ''))
  t.deepEqual(faces.slice(0, 3), ['Light', 'Bold', 'SemiboldIt'])
})
