// A slide deck that opens full screen, with transitions, and with speaker's notes on a layer that can be switched on.
import {
  addPage,
  box,
  circle,
  createDoc,
  grid,
  heading,
  line,
  lineParts,
  list,
  paragraph,
  pipe,
  rect,
  seq,
  setBackground,
  setCursor,
  setFont,
  setFooter,
  setMetadata,
  setStyle,
  setViewerPreferences,
  table,
  withLayer,
  withOpacity,
  withStyle,
} from 'foldpdf'
import { barChart } from 'foldpdf/charts'
import { sans } from './typefaces.js'

const TITLE = 'Night trains: the second year'
const [WIDTH, HEIGHT, MARGIN] = [320, 180, 22]
const [NIGHT, BLUE, AMBER, SLATE, MIST] = ['#111c3d', '#2f4bb3', '#f5b335', '#55607a', '#eef1f9']

const fullPage = { x: 0, y: 0, width: WIDTH, height: HEIGHT }

const nightSky = seq(
  rect({ ...fullPage, fill: { gradient: 'linear', stops: [NIGHT, '#27398a'], angle: 30 } }),
  [62, 44].map((radius) => withOpacity(0.06, circle({ x: 262, y: 52, radius, fill: 'white' }))),
  circle({ x: 262, y: 52, radius: 26, fill: AMBER }),
)

const cover = (title, subtitle, options) =>
  seq(
    addPage(options),
    setBackground(() => nightSky),
    setFooter(null),
    setCursor({ y: 104 }),
    heading(title, { size: 50, color: 'white', spaceAfter: 3 }),
    paragraph(subtitle, { size: 23, color: '#c5cef0' }),
  )

const slide = ({ title, note, ...options }, content) =>
  seq(
    addPage(options),
    setBackground(() => rect({ x: 0, y: 0, width: 5, height: HEIGHT, fill: AMBER })),
    setFooter(({ number }) => withStyle({ size: 11, color: SLATE }, lineParts({ left: TITLE, right: number }))),
    heading(title, { size: 34, spaceAfter: 11 }),
    content,
    withLayer(
      { name: "Speaker's notes", visible: false },
      paragraph(note, { x: MARGIN, y: 156, size: 12, italic: true, color: SLATE }),
    ),
  )

const figure = ([value, label, change]) =>
  box({ fill: MIST, radius: 4, padding: 9, height: 92, verticalAlign: 'middle' }, [
    paragraph(value, { size: 54, bold: true, color: BLUE, spaceAfter: 1 }),
    paragraph(label, { size: 22, spaceAfter: 7 }),
    paragraph(change, { size: 16, color: SLATE }),
  ])

const FIGURES = [
  ['412,000', 'passengers', '38% more than last year'],
  ['81%', 'of berths sold', 'Break-even is at 72%'],
  ['9 in 10', 'trains on time', 'Within 15 minutes'],
]

const QUARTERS = [
  { quarter: 'Winter', 'First year': 52_000, 'Second year': 78_000 },
  { quarter: 'Spring', 'First year': 71_000, 'Second year': 99_000 },
  { quarter: 'Summer', 'First year': 104_000, 'Second year': 133_000 },
  { quarter: 'Autumn', 'First year': 72_000, 'Second year': 102_000 },
]

const ROUTES = [
  ['Route', 'Trains a week', 'Passengers', 'Berths sold'],
  ['Brussels – Vienna', 7, '168,000', '88%'],
  ['Amsterdam – Milan', 5, '121,000', '83%'],
  ['Hamburg – Zurich', 4, '84,000', '76%'],
  ['Paris – Copenhagen', 2, '39,000', '67%'],
]

const STEPS = [
  ['March', 'New sleeping cars', ['Twelve cars enter service', 'A shower in every one']],
  ['June', 'A fifth route', ['Brussels to Barcelona', 'Three trains a week']],
  ['October', 'One ticket', ['Day connections included', 'Rebooking after delays']],
]

const [STEP_GAP, TRACK] = [9, 66]
const stationAt = (index) => MARGIN + 3.5 + (index * (WIDTH - 2 * MARGIN + STEP_GAP)) / STEPS.length

const timeline = seq(
  line([MARGIN + 3.5, TRACK], [WIDTH - MARGIN, TRACK], { stroke: '#c5cef0', lineWidth: 1.4, lineCap: 'round' }),
  STEPS.map((_, index) => circle({ x: stationAt(index), y: TRACK, radius: 3.5, fill: BLUE })),
  setCursor({ y: TRACK + 11 }),
  grid(
    STEPS.map(([month, title, points]) =>
      seq(
        paragraph(month, { color: BLUE, bold: true, spaceAfter: 1 }),
        heading(title, { level: 2, size: 25, spaceBefore: 0, spaceAfter: 5 }),
        list(points, { color: SLATE }),
      ),
    ),
    { gap: STEP_GAP },
  ),
)

export const slides = pipe(
  createDoc({
    format: [WIDTH, HEIGHT],
    margin: { top: 18, right: MARGIN, bottom: 18, left: MARGIN },
    transition: { style: 'fade', duration: 0.4 },
    lang: 'en',
  }),
  sans,
  setFont('Source Sans', { size: 18 }),
  setStyle({ color: NIGHT }),
  setMetadata({ title: TITLE }),
  setViewerPreferences({ mode: 'fullScreen', afterFullScreen: 'thumbnails', zoom: 'page', displayTitle: true }),

  cover(TITLE, 'Results, routes and what comes next', { duration: 8 }),
  slide(
    { title: 'The service now pays its way', note: 'Start with the berths: it is the first year above break-even.' },
    grid(FIGURES.map(figure), { gap: 8 }),
  ),
  slide(
    {
      title: 'Every season grew, and winter most',
      note: 'Winter is up by half, mostly on trips to the Alps.',
      transition: { style: 'wipe', direction: 'right', duration: 0.5 },
    },
    barChart(QUARTERS, {
      series: [
        { value: 'First year', color: '#aab6e3' },
        { value: 'Second year', color: BLUE },
      ],
      format: { notation: 'compact' },
      valueLabels: true,
      yAxis: false,
      textStyle: { size: 18 },
      height: 106,
      alt: 'Passengers by season, higher in the second year in all four',
    }),
  ),
  slide(
    {
      title: 'Three of four routes are above break-even',
      note: 'Copenhagen opened in May, so its year is a short one.',
      transition: { style: 'push', direction: 'down', duration: 0.5 },
    },
    table(ROUTES, {
      columns: [{ width: '1.6fr' }, ...ROUTES[0].slice(1).map(() => ({ width: '1fr', align: 'right' }))],
      size: 21,
      padding: 5.5,
      border: 'none',
      stripes: MIST,
      headerStyle: { fill: NIGHT, color: 'white' },
    }),
  ),
  slide({ title: 'Three steps for next year', note: 'Only the fifth route still needs a decision.' }, timeline),
  cover('Thank you', 'Questions are welcome', { transition: { style: 'box', motion: 'out' } }),
)
