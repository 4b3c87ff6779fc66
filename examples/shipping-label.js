// A shipping label of 4 by 6 inches, for a thermal printer: black only, and modules that are whole dots at 203 dpi.
import { box, createDoc, grid, paragraph, pipe, rule, seq, setFont, setMetadata } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { sans } from './typefaces.js'

const DOT = 25.4 / 203

// GS1 keeps the prefix 952 for examples.
const parcel = {
  from: ['Example Furnishings', 'Lagerweg 12', '20457 Hamburg, Germany'],
  to: ['Café Østerbro', 'Eksempelvej 48, 2. sal', '2100 København Ø', 'Denmark'],
  route: 'DK 21 CPH',
  order: 'SO-104276',
  facts: { Weight: '12.4 kg', Parcel: '1 of 2', Shipped: '2 Mar 2026' },
  container: '095212345678901235',
}

const field = (name, value, style) =>
  seq(
    paragraph(name.toUpperCase(), { size: 6.5, letterSpacing: '6%', spaceAfter: 0.3 }),
    paragraph(value, { spaceAfter: 0, ...style }),
  )

const divider = rule({ lineWidth: 0.4, stroke: 'black', spaceBefore: 2, spaceAfter: 2 })

export const shippingLabel = pipe(
  createDoc({ format: ['4in', '6in'], margin: 4 }),
  sans,
  setFont('Source Sans', { size: 9 }),
  setMetadata({ title: `Label for ${parcel.order}` }),
  grid([
    field('From', parcel.from.join('\n')),
    box(
      { fill: 'black', padding: 3.6, align: 'center' },
      paragraph('EXPRESS', { size: 20, bold: true, color: 'white' }),
    ),
  ]),
  divider,
  grid(
    [
      field('Deliver to', [{ text: parcel.to[0], bold: true }, `\n${parcel.to.slice(1).join('\n')}`], { size: 14 }),
      barcode('qr', `https://example.com/track/${parcel.container}`, { moduleSize: 6 * DOT, align: 'right' }),
    ],
    { widths: ['1fr', 29] },
  ),
  divider,
  grid(
    [
      field('Route', parcel.route, { size: 30, bold: true }),
      barcode('datamatrix', `(00)${parcel.container}`, { gs1: true, moduleSize: 6 * DOT, align: 'right' }),
    ],
    { widths: ['1fr', 20] },
  ),
  divider,
  grid(Object.entries(parcel.facts).map(([name, value]) => field(name, value, { size: 12, bold: true }))),
  divider,
  barcode('code39', parcel.order, { moduleSize: 3 * DOT, height: 15, align: 'center', spaceAfter: 0 }),
  divider,
  barcode('code128', `(00)${parcel.container}`, { gs1: true, moduleSize: 4 * DOT, height: 39, align: 'center' }),
)
