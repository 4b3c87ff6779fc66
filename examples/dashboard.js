// A dashboard on one page: key figures with sparklines, and each kind of chart.
import { box, createDoc, grid, heading, paragraph, pipe, seq, setFont, setMetadata, setStyle } from 'foldpdf'
import { areaChart, barChart, histogram, lineChart, pieChart, scatterChart } from 'foldpdf/charts'
import { sans } from './typefaces.js'

/** Looks like chance, and is the same in every run. */
const noise = (seed) =>
  [12.9898, 78.233, 37.719].reduce((sum, factor) => sum + (Math.abs(Math.sin(seed * factor) * 43758.5) % 1), -1.5)

const months = Array.from({ length: 12 }, (_, month) => ({
  month: new Date(Date.UTC(2026, month)),
  Shop: Math.round(182_000 + 2500 * month + 22_000 * noise(month + 1)),
  Online: Math.round(96_000 + 11_000 * month + 18_000 * noise(month + 20)),
  Trade: Math.round(64_000 + 1200 * month + 12_000 * noise(month + 40)),
}))

const weeks = Array.from({ length: 52 }, (_, week) => ({
  week: new Date(Date.UTC(2026, 0, 5 + 7 * week)),
  onTime: week === 30 || week === 31 ? null : 0.91 + 0.001 * week + 0.014 * noise(week + 60),
  target: 0.95,
}))

const orders = Array.from({ length: 600 }, (_, at) => {
  const distance = 380 + 250 * noise(at + 200)
  const service = at % 3 === 0 ? 'Express' : 'Standard'
  return { service, distance, hours: (service === 'Express' ? 14 : 27) + distance / 30 + 7 * noise(at + 900) }
})

const growth = {
  'Garden furniture': 0.24,
  Lighting: 0.16,
  'Kitchen and dining': 0.09,
  Storage: 0.02,
  Textiles: -0.06,
  'Rugs and flooring': -0.11,
}

const revenues = months.map(({ Shop, Online, Trade }) => Shop + Online + Trade)

const EUROS = { style: 'currency', currency: 'EUR', notation: 'compact', maximumSignificantDigits: 3 }
const PERCENT = { style: 'percent' }
const total = new Intl.NumberFormat('en-US', EUROS).format(revenues.reduce((sum, one) => sum + one))
const latest = new Intl.NumberFormat('en-US', EUROS).format(months.at(-1).Online)

const keyFigure = (name, figure, values) =>
  box(
    { fill: '#f1f5f9', padding: 3.5, radius: 2 },
    seq(
      paragraph(name, { color: '#475569', spaceAfter: 0 }),
      paragraph(figure, { size: 20, bold: true, spaceAfter: 1 }),
      lineChart(values, { height: 9, xAxis: false, yAxis: false, alt: `${name} over the year` }),
    ),
  )

const height = 66
const row = (...cells) => grid(cells, { gap: 9, spaceAfter: 8 })

export const dashboard = pipe(
  createDoc({ margin: 16, lang: 'en' }),
  sans,
  setFont('Source Sans', { size: 9.5 }),
  setStyle({ color: '#1e293b' }),
  setMetadata({ title: 'Sales and delivery in 2026' }),
  heading('Sales and delivery in 2026', { size: 22, spaceAfter: 4 }),
  grid(
    [
      keyFigure('Revenue', total, revenues),
      keyFigure(
        'Online in December',
        latest,
        months.map(({ Online }) => Online),
      ),
      keyFigure(
        'On time in the last week',
        `${(100 * weeks.at(-1).onTime).toFixed(1)}%`,
        weeks.map(({ onTime }) => onTime),
      ),
    ],
    { gap: 5, spaceAfter: 8 },
  ),
  row(
    areaChart(months, { title: 'Revenue by month', stacked: true, format: EUROS, height }),
    pieChart(
      ['Shop', 'Online', 'Trade'].flatMap((channel) => months.map((month) => [channel, month[channel]])),
      { title: 'Revenue by channel', innerRadius: '62%', centerText: total, height },
    ),
  ),
  row(
    barChart(Object.entries(growth), {
      title: 'Growth by range',
      horizontal: true,
      valueLabels: true,
      format: PERCENT,
      height,
    }),
    lineChart(weeks, {
      title: 'Deliveries on time',
      series: [
        { value: 'onTime', title: 'Actual' },
        { value: 'target', title: 'Target', dash: [1.5, 1], color: '#64748b' },
      ],
      format: PERCENT,
      height,
    }),
  ),
  row(
    histogram(orders, {
      title: 'Time to deliver',
      value: 'hours',
      groupBy: 'service',
      xAxis: { title: 'Hours' },
      yAxis: { title: 'Orders' },
      height,
    }),
    scatterChart(orders.slice(0, 150), {
      title: 'Time by distance',
      by: 'distance',
      series: 'hours',
      groupBy: 'service',
      xAxis: { title: 'Kilometres' },
      yAxis: { title: 'Hours' },
      height,
    }),
  ),
)
