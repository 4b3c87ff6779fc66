import { gzipSync } from 'node:zlib'
import test from 'ava'
import * as pdf from 'foldpdf'
import { svg } from 'foldpdf/svg'
import { docOf, FONTS, near, pdfOf, PNG, small, times } from '../support/fixtures.js'
import { dictionaries, pageTexts, picture, readGlyphs, readGraphics, readText, withPages } from '../support/readers.js'

/** One unit is one point of the page. */
const drawing = (body, options) =>
  svg(`<svg viewBox="0 0 300 200">${body}</svg>`, { x: 0, y: 0, width: 300, ...options })

const NAMES = { '255,255,255': 'white', '255,0,0': 'red', '0,0,255': 'blue', '0,0,0': 'black' }
const colorsOf = (body, ...points) => {
  const { at } = picture(pdfOf(drawing(body)))
  return points.map((point) => NAMES[at(...point)] ?? at(...point))
}
const boxesOf = (body) => readGraphics(pdfOf(drawing(body)))[0].map(({ box }) => box)
const warningsOf = (op) => pdf.warnings(docOf(op)).map(({ message }) => message)
const failureOf = (op) => pdf.render(docOf(op)).left

const SQUARE = 'width="100" height="100"'

test('its size comes from its units, its viewBox, or what it draws', (t) => {
  const sizeOf = (root, options) =>
    Object.values(pdf.measure(svg(`<svg ${root}><rect ${SQUARE}/></svg>`, options))(small).right)
  near(t, sizeOf('width="2in" height="96"'), [144, 72])
  near(t, sizeOf('width="100%" viewBox="5 5 40 20"'), [30, 15])
  near(t, sizeOf('height="2em" viewBox="0 0 4 2"'), [48, 24])
  near(t, sizeOf('viewBox="0 0 4 2"', { height: 50 }), [100, 50])
  near(t, sizeOf('viewBox="0 0 4000 1000"'), [260, 65])
  near(t, sizeOf(''), [75, 75])
})

test('a gradient in user space follows the transform, and dashes of no length are dots', (t) => {
  const gradient = `<linearGradient id="g" gradientUnits="userSpaceOnUse" x2="50"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>`
  const turned = `${gradient}<rect ${SQUARE} fill="url(#g)" transform="translate(200 20) rotate(90) scale(2 1)"/>`
  t.deepEqual(colorsOf(turned, [150, 68], [150, 72]), ['red', 'blue'])
  const dotted = (cap) =>
    `<path d="M20 50h100" stroke="red" stroke-width="3" stroke-dasharray="0 4" stroke-linecap="${cap}"/>`
  const inkOf = (cap) => picture(pdfOf(drawing(dotted(cap))), 8).ink / (2 * 255 * 64)
  near(t, [inkOf('round') / (25.5 * Math.PI * 1.5 ** 2), inkOf('butt') / 100], [1, 0], 0.08)
})

test('the cascade goes by importance, origin, specificity and order', (t) => {
  const fillOf = (css, attributes = '') =>
    colorsOf(`<g class="a"><rect id="r" class="b c" ${SQUARE} ${attributes}/></g><style>${css}</style>`, [50, 50])[0]
  const cases = [
    ['rect { fill: red }', 'fill="blue"'],
    ['#r { fill: red } .a > .b.c { fill: blue }'],
    ['.b { fill: blue } .c { fill: red } .c { fill: nonsense }'],
    ['* { fill: red !important }', 'style="fill: blue"'],
    ['#r { fill: blue }', 'style="FILL: /* no */ RED"'],
    [':root { --ink: red } [width="100"]:first-child { fill: var(--none, var(--ink)) }'],
    ['@media print { .a { fill: red } } @media screen { .b { fill: blue } } .b:hover { fill: blue }'],
    ['.a { color: red } .b { fill: currentColor }'],
  ]
  t.deepEqual(
    cases.map((one) => fillOf(...one)),
    cases.map(() => 'red'),
  )
})

test('use, symbol and inner svg place their content as the specification says', (t) => {
  const symbol =
    '<symbol id="s" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMid"><rect width="100%" height="5"/></symbol>'
  near(
    t,
    boxesOf(`${symbol}<use href="#s" x="10" y="20" width="100" height="40" transform="scale(2)"/>`),
    [140, 40, 220, 80],
  )
  near(
    t,
    boxesOf(
      '<svg x="10%" y="10" width="50" height="50" viewBox="1 1 5 5"><rect x="1" y="2" width="1" height="1"/></svg>',
    ),
    [30, 20, 40, 30],
  )
  near(
    t,
    boxesOf(
      '<rect x="10" y="10" width="20" height="10" style="transform: rotate(.25turn); transform-box: fill-box; transform-origin: center"/>',
    ),
    [15, 5, 25, 25],
  )
})

test('markers turn with their path, scale with its line, and can take its paint', (t) => {
  const marker =
    '<marker id="m" orient="auto-start-reverse" overflow="visible"><rect y="-1" width="5" height="2" fill="context-stroke"/></marker>'
  const body = `${marker}<path d="M100 50 A50 50 0 0 1 100 150" fill="none" stroke="red" stroke-width="4" style="marker: url(#m)"/>`
  near(t, boxesOf(body).slice(1), [80, 46, 100, 54, 80, 146, 100, 154])
  t.deepEqual(colorsOf(body, [85, 50]), ['red'])
})

test('clips join their children, and masks weigh colours as SVG does', (t) => {
  const clip = `<clipPath id="c"><path d="M0 0h60v60h-60z"/><path d="M40 0v60h40v-60z"/></clipPath><rect ${SQUARE} clip-path="url(#c)"/>`
  t.deepEqual(colorsOf(clip, [50, 30], [70, 30], [90, 30]), ['black', 'black', 'white'])
  const mask = `<mask id="m"><rect ${SQUARE} fill="lime"/></mask><rect ${SQUARE} mask="url(#m)"/>`
  near(
    t,
    colorsOf(mask, [50, 50]),
    times(3, () => 255 * (1 - 0.7154)),
    2,
  )
})

test('its parts blend with each other and not with the page', (t) => {
  const blended = drawing(`<rect ${SQUARE} fill="red" style="mix-blend-mode: multiply"/>`)
  t.deepEqual(
    picture(pdfOf(pdf.rect({ x: 0, y: 0, width: 99, height: 99, fill: 'blue' }), blended)).at(50, 50),
    [255, 0, 0],
  )
})

test('text is set in the fonts of the document, where it was put, and can be copied', (t) => {
  const mono = 'font-family="Nowhere, monospace" font-size="10"'
  const wordsOf = (body) => readText(pdfOf(drawing(`<g ${mono}>${body}</g>`)))[0].words.map(({ x, y }) => [x, y])
  near(
    t,
    wordsOf('<text x="20" y="30">\n  ab   <tspan dy="5">cd</tspan> <tspan x="100">ef</tspan>\n</text>'),
    [20, 30, 38, 35, 100, 35],
  )
  near(
    t,
    wordsOf('<text x="100" y="30" text-anchor="middle">ab <tspan fill="red">cd</tspan></text>'),
    [85, 30, 103, 30],
  )
  near(t, wordsOf('<text x="100" y="30" text-anchor="end" xml:space="preserve">a  b </text>'), [70, 30, 88, 30])
  near(t, wordsOf('<text transform="scale(100)" x=".2" y=".3" font-size=".1">a b</text>'), [20, 30, 32, 30])
  near(
    t,
    readGlyphs(pdfOf(drawing(`<text ${mono} y="30" textLength="106">abc</text>`)))[0].map(({ x }) => x),
    [0, 50, 100],
  )

  const onPath = `<path id="p" d="M0 0H50V100"/><text ${mono}><textPath href="#p" startOffset="50%">ab</textPath></text>`
  near(
    t,
    readGlyphs(pdfOf(drawing(onPath)))[0].map(({ x, y }) => [x, y]),
    [50, 25, 50, 31],
  )

  const fonts = [pdf.addFont('Own', FONTS.sans), pdf.addFont('Other', FONTS.serif), pdf.setFont('Own')]
  const body =
    '<text y="20">Привет</text><text y="50" font-family="Arial">a Ж</text><text y="80" font-family="Brand">b</text>'
  const { words } = readText(pdfOf(fonts, drawing(body, { fonts: { Brand: 'Other' } })))[0]
  t.deepEqual(
    words.map(({ text, font }) => `${text} ${font}`),
    ['Привет DejaVuSans', 'a Helvetica', 'Ж DejaVuSans', 'b DejaVuSerif'],
  )
  const graded =
    '<linearGradient id="g"><stop/><stop offset="1" stop-color="red"/></linearGradient><text y="40" fill="url(#g)">Graded</text>'
  t.is(pageTexts(pdfOf(drawing(graded)))[0].trim(), 'Graded')
})

test('currentColor is the colour of the text around, and one picture is stored once', (t) => {
  const icon = () => svg('<svg width="40" height="40"><rect width="40" height="40" fill="currentColor"/></svg>')
  const bytes = pdfOf(pdf.withStyle({ color: 'red' }, icon(), icon()), icon())
  t.deepEqual(
    [25, 65, 105].map((y) => NAMES[picture(bytes).at(25, y)]),
    ['red', 'red', 'black'],
  )
  t.is(dictionaries(bytes).filter((source) => source.includes('/Form')).length, 2)
})

test('an inline formula can be lowered', (t) => {
  const inline = svg('<svg width="8" height="8"><rect width="8" height="8"/></svg>')
  const bytes = pdfOf(pdf.paragraph(['a', { inline, rise: -2 }]))
  near(t, readGraphics(bytes)[0][0].box[3], readText(bytes)[0].words[0].y + 2)
})

test('links to the web are kept, and others are not', (t) => {
  const op = drawing(
    `<g transform="translate(250)"><a href="https://example.com/"><rect ${SQUARE}/></a></g><a href="javascript:go()"><rect ${SQUARE}/></a>`,
  )
  const [links] = withPages(pdfOf(op), (page) => page.getLinks().map((link) => [link.getURI(), link.getBounds()]))
  t.deepEqual(links, [['https://example.com/', [250, 0, 300, 100]]])
  t.regex(warningsOf(op).join(), /javascript:go\(\)" is left out/)
})

test('embedded images are drawn, and those outside are never read', (t) => {
  const inner = encodeURIComponent('<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="#00f"/></svg>')
  const body = `<image ${SQUARE} href="data:image/png;base64,${Buffer.from(PNG).toString('base64')}"/><image x="100" width="50" href="data:image/svg+xml,${inner}"/>`
  t.deepEqual(colorsOf(body, [10, 20], [10, 30], [140, 45]), ['white', 'red', 'blue'])
  const outside = warningsOf(drawing(`<image ${SQUARE} href="package.json"/><use href="icons.svg#a"/>`))
  t.like(
    outside.map((message) => /is never read/.test(message)),
    [true, true],
  )
})

test('what is not supported is named once, and the rest is drawn', (t) => {
  const body = `<style>@keyframes a {}</style><filter id="f"/><rect ${SQUARE} fill="red" filter="url(#f)"><animate/><animate/></rect><foreignObject/><script/>`
  t.deepEqual(
    warningsOf(drawing(body))
      .map((message) => message.match(/: (.*) in an SVG/)[1])
      .sort(),
    ['<animate>', '<foreignObject>', '<script>', '@keyframes', 'A filter'],
  )
  t.deepEqual(colorsOf(body, [50, 50]), ['red'])
  t.regex(warningsOf(drawing('<path d="M0 0h9v9 x" fill="rde"/>')).join(), /fill: "rde".*the end of d/)
})

test('files come with marks, in other encodings, compressed and with entities', (t) => {
  const text = '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="30"><text y="20">café</text></svg>'
  const files = [
    `\uFEFF\r\n<?xml version="1.0"?>${text}`,
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1'),
    gzipSync(text),
    `<!DOCTYPE svg [<!ENTITY e "&#233;"><!ENTITY t '<text y="20">caf&e;</text>'>]>${text.replace(/<text.*text>/, '&t;')}`,
  ]
  for (const file of files) t.is(pageTexts(pdfOf(svg(file)))[0].trim(), 'café')
})

test('a damaged SVG is an error that names the cause', (t) => {
  const cases = [
    ['<svg><g>\n</svg>', /unexpected close tag, at line 2/],
    ['<svg><rect wid', /damaged/],
    ['<html/>', /root is <html>/],
    ['logo.svg', /contents, not its name/],
    [gzipSync('<svg/>').subarray(0, 15), /damaged or truncated/],
    ['<!DOCTYPE svg [<!ENTITY x SYSTEM "other.txt">]><svg>&x;</svg>', /another file, which is never read/],
    ['<svg viewBox="0 0 1 1"><image href="data:image/png;base64,AAAA"/></svg>', /<image> at line 1: These 3 bytes/],
  ]
  for (const [source, message] of cases) {
    t.is(failureOf(svg(source)).kind, 'image')
    t.regex(failureOf(svg(source)).message, message)
  }
})

test('loops end, and what multiplies beyond the limits is refused', (t) => {
  const loops = [
    '<g id="a"><use href="#a"/></g>',
    '<use id="a" href="#b"/><use id="b" href="#a"/>',
    ...['mask', 'clipPath', 'pattern', 'marker'].map((name, at) => {
      const user = `<path d="M0 0h9v9z" ${['mask', 'clip-path', 'fill', 'marker-end'][at]}="url(#a)"/>`
      return `<${name} id="a" width="1" height="1">${user}</${name}>${user}`
    }),
  ]
  for (const body of loops) t.regex(warningsOf(drawing(body)).join(), /from within itself/)

  const levels = (make) => times(9, (at) => make(at + 1, at)).join('')
  const bombs = [
    drawing(
      `<defs><rect id="0"/>${levels((id, below) => `<g id="${id}">${`<use href="#${below}"/>`.repeat(10)}</g>`)}</defs><use href="#9"/>`,
    ),
    drawing(`${'<g>'.repeat(300)}${'</g>'.repeat(300)}`),
    drawing(times(2000, (at) => `<use id="${at}" href="#${at + 1}"/>`).join('')),
    svg(
      `<!DOCTYPE svg [<!ENTITY a0 "laugh">${levels((id, below) => `<!ENTITY a${id} "${`&a${below};`.repeat(10)}">`)}]><svg>&a9;</svg>`,
    ),
    svg('<!DOCTYPE svg [<!ENTITY a "&a;">]><svg>&a;</svg>'),
  ]
  t.deepEqual(
    bombs.map((op) => failureOf(op).kind),
    bombs.map(() => 'limit'),
  )
})

test('a mask can be masked, CSS can set geometry, and a marker can be placed by shares', (t) => {
  const masks = `<mask id="a"><rect width="50" height="100" fill="#fff"/></mask><mask id="b" mask="url(#a)"><rect width="100" height="50" fill="#fff"/></mask>`
  t.deepEqual(colorsOf(`${masks}<rect ${SQUARE} mask="url(#b)"/>`, [25, 25], [75, 25], [25, 75]), [
    'black',
    'white',
    'white',
  ])
  near(t, boxesOf('<circle r="1" style="cx: 50px; cy: 40px; r: 10px"/>'), [40, 30, 60, 50])
  const marker =
    '<marker id="m" viewBox="0 0 10 10" refX="50%" refY="bottom" markerWidth="20" markerHeight="20"><rect width="10" height="10"/></marker>'
  near(t, boxesOf(`${marker}<path d="M30 30H70" marker-end="url(#m)"/>`), [60, 10, 80, 30])
})

test('it stays within its box, which takes in its strokes if it states none', (t) => {
  const grown = svg(`<svg viewBox="0 0 100 100" transform="scale(3)"><rect ${SQUARE}/></svg>`, { width: 20 })
  t.is(NAMES[picture(pdfOf(grown)).at(45, 30)], 'white')
  near(
    t,
    pdf.measure(svg('<svg><circle cx="60" cy="60" r="40" stroke="red" stroke-width="40"/></svg>'))(small).right.width,
    90,
  )
})
