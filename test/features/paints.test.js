import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, near, pdfOf, PNG, times } from '../support/fixtures.js'
import { dictionaries, picture, readGlyphs, readGraphics, withPages } from '../support/readers.js'

const { box, circle, paragraph, rect, text, withBlend, withClip, withMask, withOpacity, withTransform } = pdf

const AREA = { x: 50, y: 40, width: 200, height: 100 }
const filled = (fill) => rect({ ...AREA, fill })
const colors = (op, ...points) => points.map((point) => picture(pdfOf(op)).at(...point))
const failureOf = (op) => pdf.render(docOf(op)).left?.message ?? ''
const [RED, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
]
const PURPLE = [128, 0, 128]
const stops = ['red', 'blue']

test('gradients have the colours of their stops where those lie', (t) => {
  const cases = [
    [{ gradient: 'linear' }, [50, 90], [150, 50], [249, 130]],
    [{ gradient: 'linear', angle: 90 }, [60, 139], [200, 90], [100, 40]],
    [{ gradient: 'linear', angle: -45 }, [50, 40], [150, 90], [249, 139]],
    [{ gradient: 'linear', from: [100, 0], to: ['75%', 0] }, [100, 90], [175, 90], [220, 90]],
    [{ gradient: 'linear', from: [0, 0], to: [80, 0], extend: 'reflect' }, [210, 90], [170, 90], [130, 90]],
    [{ gradient: 'linear', from: [0, 0], to: [80, 0], extend: 'repeat' }, [211, 90], [170, 90], [208, 90]],
    [{ gradient: 'radial' }, [150, 90], [150, 115], [249, 90]],
    [{ gradient: 'radial', radius: 50, focus: [70, 50] }, [120, 90], [160, 90], [205, 90]],
    [{ gradient: 'sweep', angle: 90 }, [151, 42], [150, 130], [148, 42]],
  ]
  for (const [options, ...points] of cases)
    near(t, colors(filled({ ...options, stops }), ...points), [RED, PURPLE, BLUE], 10)
  const edges = [[0.25, 'red'], [0.25, 'black'], 'lime', [0.75, 'white'], [0.75, 'blue']]
  near(
    t,
    colors(filled({ gradient: 'linear', stops: edges }), [90, 90], [150, 90], [210, 90]),
    [RED, [0, 255, 0], BLUE],
    8,
  )
})

test('a gradient fades out in its own colour, and strokes too', (t) => {
  const fading = { gradient: 'linear', stops: ['red', 'transparent'] }
  near(t, colors([filled('blue'), filled(fading)], [150, 90]), PURPLE, 4)
  near(
    t,
    colors(rect({ ...AREA, fill: 'lime', stroke: fading, lineWidth: 20 }), [150, 35], [150, 45], [150, 90]),
    [255, 128, 128, 128, 128, 0, 0, 255, 0],
    4,
  )
})

test('a pattern repeats its tile from the corner of the shape', (t) => {
  const tiles = { pattern: rect({ x: 0, y: 0, width: 10, height: 5, fill: 'red' }), width: 30, height: 20 }
  t.deepEqual(colors(filled(tiles), [52, 42], [62, 42], [52, 47], [232, 122], [45, 42]), [
    RED,
    WHITE,
    WHITE,
    RED,
    WHITE,
  ])
  t.deepEqual(colors(filled({ ...tiles, rotate: 90 }), [52, 62], [57, 62]), [RED, WHITE])
})

test('gradients and patterns go wherever their shapes go', (t) => {
  const halves = [
    {
      gradient: 'linear',
      stops: [
        [0.5, 'red'],
        [0.5, 'blue'],
      ],
    },
    {
      pattern: ['red', 'blue'].map((fill, at) => rect({ x: 20 * at, y: 0, width: 20, height: 20, fill })),
      width: 40,
      height: 20,
    },
  ]
  for (const fill of halves) {
    const shape = rect({ width: 40, height: 20, fill })
    const moved = [
      box({ x: 100, y: 100, width: 40 }, shape),
      box({ x: 100, y: 100, width: 40, height: 20, fill }, ''),
      pdf.stamp(shape, { x: 100, y: 100 }),
      withTransform({ translate: [80, 80] }, withOpacity(1, withTransform({ mirror: 'vertical' }, shape))),
    ]
    for (const op of moved) t.deepEqual(colors(op, [118, 110], [122, 110]), [RED, BLUE])
  }
})

const SPOT = { spot: 'Brand Blü (2)', alternate: 'blue' }

test('a spot colour is a separation that looks like its alternate, also in text and gradients', (t) => {
  const ops = [filled({ ...SPOT, tint: 0.5 }), text('a', { x: 5, y: 20, color: SPOT })]
  near(t, colors(ops, [100, 100]), [128, 128, 255], 2)
  const spaces = (op) =>
    dictionaries(pdfOf(op))
      .join('')
      .match(/\/Separation\/Brand#20Bl#C3#BC#20#282#29|\/Device\w+/g)
  t.deepEqual(spaces(ops), ['/Separation/Brand#20Bl#C3#BC#20#282#29', '/DeviceRGB'])
  const between = (...stops) => spaces(filled({ gradient: 'linear', stops }))[0].slice(0, 11)
  const CYAN = { cmyk: [1, 0, 0, 0] }
  t.deepEqual(
    [between(SPOT, 'white'), between(CYAN, { gray: 0 }), between(CYAN, 'red')],
    ['/Separation', '/DeviceCMYK', '/DeviceRGB'],
  )
})

test('overprint is set for the colour that asks for it, and for nothing after', (t) => {
  const black = { cmyk: [0, 0, 0, 1], overprint: true }
  const bytes = pdf.renderOrThrow(docOf(rect({ ...AREA, fill: black, stroke: 'red' }), pdf.image(PNG)), {
    compress: false,
  })
  const source = Buffer.from(bytes).toString('latin1')
  const states = Array.from(source.matchAll(/\/(G\d) gs| B\n| Do /g), ([whole, name]) =>
    name ? source.match(new RegExp(`/${name} <<(.*?)>>`))[1] : whole.trim(),
  )
  t.deepEqual(states, ['/op true/OP false/OPM 1', 'B', '/op false/OP false/OPM 1', 'Do'])
})

test('transforms move points as their arithmetic says', (t) => {
  const end = (transform) =>
    readGraphics(pdfOf(withTransform(transform, pdf.line([100, 100], [140, 80]))))[0][0].steps[1].slice(1)
  const origin = [100, 100]
  const cases = [
    [{ translate: [5, '1in'] }, [145, 152]],
    [{ rotate: 90, origin }, [80, 60]],
    [{ rotate: 180 }, [100, 100]],
    [{ scale: [2, 3], origin }, [180, 40]],
    [{ skew: 45, origin }, [160, 80]],
    [{ skew: [0, 45], origin }, [140, 40]],
    [{ mirror: 'horizontal' }, [100, 80]],
    [{ scale: [2, 1], rotate: 90, translate: [1, 0], origin }, [81, 20]],
    [{ matrix: [0, 1, 1, 0, 3, 4] }, [83, 144]],
  ]
  for (const [transform, expected] of cases) near(t, end(transform), expected)
})

test('what is enlarged keeps its precision', (t) => {
  const tiny = rect({ x: 0.012345, y: 0.02, width: 0.1, height: 0.05, lineWidth: 0.0004 })
  const [[{ box, width }]] = readGraphics(pdfOf(withTransform({ scale: 1000, origin: [0, 0] }, tiny)))
  near(t, [box, width * 1000], [12.345, 20, 112.345, 70, 0.4], 0.01)
})

test('a link follows the transform', (t) => {
  const linked = rect({ x: 100, y: 100, width: 40, height: 10, link: 'https://example.com/' })
  const [[link]] = withPages(pdfOf(withTransform({ rotate: 90, origin: [100, 100] }, linked)), (page) =>
    page.getLinks().map((one) => one.getBounds()),
  )
  near(t, link, [100, 60, 110, 100])
})

test('opacity is that of the whole, and blending follows the formulas', (t) => {
  near(t, colors(withOpacity(0.5, [filled('red'), filled('blue')]), [100, 100]), [128, 128, 255], 2)
  near(t, colors(withOpacity(0.5, withOpacity(0.5, pdf.image(PNG, AREA))), [60, 50]), [255, 191, 191], 2)
  const blended = (mode) => colors([filled('rgb(200 100 50)'), withBlend(mode, filled('rgb(102 102 102)'))], [100, 100])
  near(
    t,
    ['multiply', 'difference', 'lighten', 'colorDodge'].map(blended),
    [80, 40, 20, 98, 2, 52, 200, 102, 102, 255, 167, 83],
    2,
  )
})

test('wrapped content breaks where plain content does, with a heading that waits for it', (t) => {
  const story = [pdf.heading('Two'), paragraph('b\n'.repeat(20))]
  const places = (wrap, lines) =>
    readGlyphs(pdfOf(courier, paragraph('a\n'.repeat(lines)), pdf.heading('One'), wrap(story), paragraph('c')))
  for (const lines of [1, 6, 8, 10]) {
    const [plain, wrapped] = [pdf.seq, (op) => withOpacity(0.5, withTransform({ translate: [7, 0] }, op))].map((wrap) =>
      places(wrap, lines),
    )
    t.deepEqual(
      wrapped.map(({ length }) => length),
      plain.map(({ length }) => length),
    )
    const shifts = wrapped
      .flat()
      .map(({ x, y }, at) => Math.round(x - plain.flat()[at].x + 100 * (y - plain.flat()[at].y)))
    const firstWrapped = lines + 'One'.length
    t.deepEqual(
      shifts,
      times(shifts.length, (at) => (at >= firstWrapped && at < shifts.length - 1 ? 7 : 0)),
    )
  }
})

test('any outline clips, and masks go by lightness or opacity', (t) => {
  const against = [circle({ x: 100, y: 90, radius: 30 }), pdf.path('M100 70 v40 h80 v-40 z', { x: 0, y: 0 })]
  t.deepEqual(colors(withClip(against, filled('red')), [80, 90], [110, 90], [170, 90], [170, 60]), [
    RED,
    RED,
    RED,
    WHITE,
  ])
  const ring = pdf.path('M60 50 h80 v80 h-80 z M80 70 h40 v40 h-40 z', { x: 0, y: 0, fillRule: 'evenodd' })
  t.deepEqual(colors(withClip(ring, filled('red')), [70, 90], [100, 90]), [RED, WHITE])
  const turned = withTransform({ rotate: 90 }, rect({ x: 110, y: 85, width: 80, height: 10 }))
  t.deepEqual(colors(withClip(turned, filled('black')), [150, 60], [120, 90]), [BLACK, WHITE])
  const mask = rect({ ...AREA, width: 100, fill: { gray: 0.25 } })
  near(t, colors(withMask({ luminosity: mask }, filled('black')), [100, 90], [200, 90]), [191, 191, 191, WHITE], 3)
  t.deepEqual(colors(withMask({ alpha: mask }, filled('black')), [100, 90], [200, 90]), [BLACK, WHITE])
})

test('forks of a document with patterns and layers give the bytes of a fresh one', (t) => {
  const ops = () => [
    filled({ gradient: 'radial', stops: [SPOT, 'transparent'] }),
    withOpacity(0.5, filled({ pattern: paragraph('a'), width: 20, height: 20 })),
    pdf.addPage(),
  ]
  const base = docOf(ops())
  pdf.renderOrThrow(base)
  t.deepEqual(pdf.renderOrThrow(filled(SPOT)(base)), pdfOf(ops(), filled(SPOT)))
})

test('a snapshot tells paints and layers apart', (t) => {
  const tile = (fill) => ({ pattern: filled(fill), width: 9, height: 9 })
  const fills = [
    'blue',
    SPOT,
    { ...SPOT, overprint: true },
    { gradient: 'linear', stops },
    { gradient: 'linear', stops, angle: 9 },
    tile('red'),
    tile('blue'),
  ]
  const layers = [
    withOpacity(0.5, filled('red')),
    withBlend('screen', filled('red')),
    ...stops.map((fill) => withMask({ alpha: filled(fill) }, filled('red'))),
  ]
  const ops = [...fills.map(filled), ...layers]
  t.is(new Set(ops.map((op) => pdf.snapshot(docOf(op)))).size, ops.length)
})

test('mistakes in paints and effects name their cause', (t) => {
  t.regex(failureOf(filled({ gradient: 'linear', stops: ['red'] })), /fill.stops .* two colors/)
  t.regex(
    failureOf(
      filled({
        gradient: 'linear',
        stops: [
          [0.5, 'red'],
          [0.2, 'red'],
        ],
      }),
    ),
    /stops\[1\]\[0\] cannot be 0.2/,
  )
  t.regex(failureOf(filled({ gradient: 'radial', stops, angle: 4 })), /no key "angle"/)
  t.regex(failureOf(filled({ gradient: 'linear', stops, from: [1, 1], to: [1, 1] })), /ends where it starts/)
  t.regex(failureOf(filled({ pattern: circle({ radius: 1 }), width: 3 })), /fill.height is missing/)
  t.regex(failureOf(filled({ spot: 'Gold' })), /alternate is missing/)
  t.regex(failureOf(withTransform({ scale: 0 }, filled('red'))), /no scale of 0/)
  t.regex(failureOf(withOpacity(50, filled('red'))), /opacity cannot be 50/)
  t.regex(failureOf(withMask(filled('red'), filled('red'))), /\{ alpha: op \}/)
  t.regex(failureOf(withOpacity(0.5, pdf.appendDoc(docOf(paragraph('a'))))), /cannot start inside/)
})

test('a clip that flows moves to the next page or column whole', (t) => {
  const clipped = withClip(circle({ radius: 20 }), rect({ width: 40, height: 40, fill: 'red' }))
  const boxes = (op) => readGraphics(pdfOf(op)).map((page) => page.map(({ box }) => box))
  t.deepEqual(boxes([paragraph('a\n'.repeat(8)), clipped]), [[], [[20, 20, 60, 60]]])
  t.deepEqual(pdf.warnings(docOf(pdf.columns({ count: 2 }, [paragraph('a'), clipped, paragraph('b')]))), [])
})

test('a gradient repeats however far its shape is from its ends', (t) => {
  const far = filled({ gradient: 'linear', stops, from: [-8000, 0], to: [-7960, 0], extend: 'repeat' })
  near(t, colors(far, [70, 90], [230, 90]), [PURPLE, PURPLE], 12)
})
