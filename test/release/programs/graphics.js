import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { areaChart, barChart, histogram, lineChart, pieChart, scatterChart } from 'foldpdf/charts'
import { decodeImage } from 'foldpdf/images'
import { svg } from 'foldpdf/svg'
import { day, PNG, times } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a6', margin: 10 }), pdf.seq(ops))

const corners = () => times(4, (at) => [10 + 15 * at, at % 2 ? '10%' : 30])

export const shapes = () =>
  page(
    pdf.line([5, 5], [50, 5], { lineWidth: 1, dash: [2, 1], dashOffset: 1, lineCap: 'round' }),
    pdf.polyline(corners(), { smooth: true, lineJoin: 'bevel' }),
    pdf.polygon(corners(), { fill: 'gold', fillRule: 'evenodd', stroke: 'black', miterLimit: 3 }),
    pdf.bezier(corners(), { closed: true }),
    pdf.rect({ width: 20, height: 10, radius: { topLeft: 3 }, align: 'right', link: { page: 1 } }),
    pdf.circle({ x: 20, y: 60, radius: 5 }),
    pdf.ellipse({ radius: [8, 4], rotate: 20 }),
    pdf.arc({ radius: [5, 4], from: 0, to: 120, closed: true }),
    pdf.pieSlice({ radius: 6, innerRadius: 2, from: 30, to: 200, clockwise: true }),
    pdf.regularPolygon({ radius: 5, sides: 5 }),
    pdf.star({ radius: 5, points: 4, innerRadius: 2 }),
  )

export const paths = () => {
  const path = pdf
    .createPath('M0 0h5')
    .lineTo([10, 5])
    .quadraticTo([12, 9], [8, 10])
    .curveTo([6, 12], [4, 12], [2, 10])
    .arcTo([0, 5], { radius: [4, 3], rotate: 10, clockwise: true, large: false })
    .close()
    .moveTo([3, 3])
    .lineTo([4, 4])
  return [
    page(pdf.path(path, { width: 30, fill: 'teal' }), pdf.path('M5 50L20 60', { x: 5, y: 50 })),
    pdf.pathBounds(path),
  ]
}

export const paints = () =>
  page(
    [
      { gradient: 'linear', from: [0, 0], to: ['100%', 0], stops: ['red', [0.8, 'blue']], extend: 'reflect' },
      { gradient: 'radial', center: ['50%', '50%'], radius: 8, focus: [4, 4], stops: [{ gray: 1 }, { gray: 0 }] },
      { gradient: 'sweep', angle: 90, stops: ['red', 'lime'] },
      { pattern: [pdf.circle({ x: 1, y: 1, radius: 0.5 })], width: 2, height: 2, rotate: 45 },
      { spot: 'Gold', alternate: { cmyk: [0, 0.2, 0.8, 0.1] }, tint: 0.5, overprint: true },
      'rgb(0 0 255 / 50%)',
    ].map((fill) => pdf.rect({ width: 20, height: 10, fill })),
  )

export const effects = () => {
  const square = () => [pdf.rect({ x: 10, y: 10, width: 20, height: 20, fill: 'navy' })]
  return page(
    pdf.withOpacity(0.5, square()),
    pdf.withBlend('multiply', square()),
    pdf.withClip([pdf.circle({ x: 20, y: 20, radius: 8 })], square()),
    pdf.withMask({ luminosity: [pdf.circle({ x: 20, y: 20, radius: 8, fill: 'white' })] }, square()),
    pdf.withTransform({ scale: [2, 1], skew: [10, 0], rotate: 5, origin: [20, 20], translate: [3, 4] }, square()),
    pdf.withTransform({ matrix: [1, 0, 0.2, 1, 5, 5] }, square()),
  )
}

export const images = async () => {
  const pixels = () => ({ width: 2, height: 1, data: Uint8Array.of(0, 255), format: 'gray' })
  const [loaded, decoded] = [pdf.loadImage(PNG, { page: 1 }).right, (await decodeImage(PNG, { page: 1 })).right]
  return [
    [loaded.width, loaded.height, loaded.pageCount],
    page(
      pdf.image(PNG, { width: 20, align: 'center', alt: 'Four colours' }),
      pdf.image(loaded, { width: 15, height: 15, fit: 'cover', position: [0.2, 0.5] }),
      pdf.image(decoded, { x: 60, y: 60, width: 15, height: 15, fit: 'contain', position: 'top' }),
      pdf.image(pixels(), { height: 5, smooth: false }),
      pdf.image(pdf.loadImage(pixels()).right, { width: 5 }),
    ),
  ]
}

const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><style>rect { fill: teal }</style>
  <g opacity=".5"><rect width="10" height="10" rx="2"/></g><text x="12" y="15" font-family="Brand" font-size="6">Hi</text></svg>`

export const drawings = () =>
  page(
    svg(DRAWING, { width: 40, fonts: { Brand: 'Times' } }),
    svg(new TextEncoder().encode(DRAWING), {
      width: 20,
      height: 20,
      fit: 'contain',
      position: [0, 1],
      fonts: { Brand: 'Courier' },
    }),
  )

export const barcodes = () =>
  page(
    barcode('qr', 'A1', { width: 15, errorCorrection: 'L', color: { gray: 0.1 } }),
    barcode('datamatrix', Uint8Array.of(65, 49), { moduleSize: 0.6 }),
    barcode('code128', 'A1', { height: 8, caption: 'Bin A1', captionStyle: { size: 6 } }),
    barcode('ean13', '400638133393', { align: 'right' }),
  )

const readings = () => times(3, (at) => ({ day: day(1 + at), site: `S${at}`, low: at + 1, high: 6 - at }))

export const barsAndLines = () =>
  page(
    barChart(readings(), {
      by: 'site',
      series: ['low', { value: 'high', title: 'High' }],
      colors: ['red', { gray: 0.5 }],
      height: 45,
    }),
    lineChart(readings(), {
      by: 'day',
      series: { value: ({ low }) => 2 * low, dash: [2, 1] },
      xAxis: { min: day(1), max: day(4), ticks: [day(1), day(3)], format: { day: 'numeric' } },
      yAxis: { ticks: [0, 5], format: (tick) => `${tick} kg` },
      height: 45,
    }),
  )

export const otherCharts = () =>
  page(
    areaChart(readings(), { by: (row) => row.day, series: ['low', 'high'], stacked: true, height: 40, legend: false }),
    pieChart(readings(), { by: 'site', value: 'low', format: { maximumFractionDigits: 0 }, height: 40 }),
    scatterChart(readings(), { by: 'low', series: 'high', groupBy: 'day', height: 45, textStyle: { size: 6 } }),
    histogram([1, 2, 2, 5], { bins: [0, 3, 6], height: 35 }),
  )
