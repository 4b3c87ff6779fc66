// Most of this is in Courier of 10 points, whose glyphs are 6 wide, on a page whose first baseline is at 29.
import test from 'ava'
import * as pdf from 'foldpdf'
import english from 'hyphen/en-us/index.js'
import englishPatterns from 'hyphen/patterns/en-us.js'
import { courier, docOf, FONTS, near, pdfOf, places, PNG } from '../support/fixtures.js'
import { sameGlyphs, shaperOf } from '../support/harfbuzz.js'
import { declaration } from '../support/languages.js'
import { copiedText, pageTexts, picture, readGlyphs, readGraphics, readText, withPages } from '../support/readers.js'

const { addFont, image, paragraph, rect, text } = pdf

const glyphsOf = (content, options) => readGlyphs(pdfOf(courier, paragraph(content, options)))[0]
const xs = (content, options) => glyphsOf(content, options).map(({ x }) => x)
const graphicsOf = (content, options) => readGraphics(pdfOf(courier, paragraph(content, options)))[0]
const wrapped = (content, columns, options) =>
  pdf
    .wrapLines(content, { width: 6 * columns, ...options })(docOf(courier))
    .right.map((line) => line.text)

test('letters and words are spaced, but not after the last', (t) => {
  near(t, xs('ab c', { letterSpacing: 2 }), [20, 28, 36, 44])
  near(t, xs('ab', { letterSpacing: '-10%', align: 'right' }), [269, 274])
  near(t, xs('a b', { wordSpacing: 5 }), [20, 26, 37])
  t.is(pageTexts(pdfOf(paragraph('wide apart', { letterSpacing: 1 })))[0].trim(), 'wide apart')
})

test('a span is nudged along the line, and raised', (t) => {
  const glyphs = glyphsOf(['T', { text: 'E', nudge: -2, rise: -2 }, 'X'], { lineHeight: 1.2 })
  near(
    t,
    glyphs.map(({ x, y }) => [x, y]),
    [
      [20, 29],
      [24, 31],
      [30, 29],
    ],
  )
})

test('glyphs are stretched and slanted', (t) => {
  const glyphs = glyphsOf([{ text: 'ab', stretch: 0.5 }, { text: 'c', slant: 45 }, 'd'])
  near(
    t,
    glyphs.map(({ matrix: [a, , c], x }) => [x, a, c]),
    [
      [20, 5, 0],
      [23, 5, 0],
      [26, 10, 10],
      [32, 10, 0],
    ],
  )
})

test('small capitals are imitated or real, and copy as they were written', async (t) => {
  const [capital, small] = glyphsOf('Aa', { smallCaps: true })
  t.is(small.id, capital.id)
  near(t, small.size, 7.6)
  t.is(await copiedText(pdfOf(paragraph('Straße', { smallCaps: true }))), 'Straße')
  const real = pdfOf(
    addFont('F', FONTS.cff, { subset: false }),
    text('Office', { x: 20, y: 50, font: 'F', smallCaps: true }),
  )
  t.true(
    sameGlyphs(readGlyphs(real)[0], shaperOf(FONTS.cff)('Office', { features: { smcp: 1 } }).glyphs, { x: 20, y: 50 }),
  )
  t.is(await copiedText(real), 'Office')
})

test("raised and lowered positions have fpdf2's sizes and heights, and keep the line's height", (t) => {
  const content = ['superscript', 'subscript', 'numerator', 'denominator'].map((textPosition) => ({
    text: '1',
    textPosition,
  }))
  near(
    t,
    glyphsOf(content).map(({ size, y }) => [size, y]),
    [
      [7, 25],
      [7, 30.5],
      [7.5, 27],
      [7.5, 29],
    ],
    0.3,
  )
  near(t, pdf.wrapLines(content)(docOf(courier)).right[0].height, 12, 1e-9)
})

test('a superscript stacks on a subscript, and the text goes on after the wider', (t) => {
  const at = (align) => glyphsOf(['x', { superscript: 2, subscript: 'ij', align }, 'y']).map(({ x, y }) => [x, y])
  near(t, at(undefined), [
    [20, 29],
    [26, 25],
    [26, 30.5],
    [30.2, 30.5],
    [34.4, 29],
  ])
  near(t, at('right')[1], [30.2, 25])
})

test('text is underlined once, twice or wavily, struck and highlighted', (t) => {
  const boxes = (style) => graphicsOf('abc', style).map(({ box }) => box)
  // Courier's underline is 0.05 thick, and 0.1 below the baseline.
  near(t, boxes({ underline: 'double' }), [
    [20, 29.75, 38, 30.25],
    [20, 30.75, 38, 31.25],
  ])
  near(t, boxes({ strike: true }), [[20, 26.05, 38, 26.55]])
  near(t, boxes({ highlight: 'yellow' }), [[20, 20, 38, 32]])
  const [wave] = graphicsOf('abc', { underline: 'wavy', decorationColor: 'red' })
  t.like(wave, { kind: 'stroke', color: [1, 0, 0] })
  t.true(wave.steps.length > 6 && wave.box[1] > 29 && wave.box[3] < 32)
  t.true(picture(pdfOf(paragraph('M', { highlight: 'white' }))).ink > 0)
})

test('an underline is one piece across fonts and directions', (t) => {
  const ops = [addFont('F', FONTS.sans), pdf.setFallbackFonts(['F']), paragraph('ab שלום Жук', { underline: true })]
  t.is(readGraphics(pdfOf(ops))[0].length, 1)
})

test('text is filled, stroked, both or invisible', async (t) => {
  const drawn = (textMode) =>
    pdfOf(
      text('I', { x: 0, y: 180, size: 200, bold: true, color: 'blue', strokeColor: 'red', strokeWidth: 6, textMode }),
    )
  // The stem of Helvetica Bold's I runs from 0.064 to 0.214 of the size.
  const [blue, red, white] = [
    [0, 0, 255],
    [255, 0, 0],
    [255, 255, 255],
  ]
  const colors = (mode) => [28, 11].map((x) => picture(drawn(mode)).at(x, 100))
  t.deepEqual(['fill', 'stroke', 'fillStroke', 'invisible'].map(colors), [
    [blue, white],
    [white, red],
    [blue, red],
    [white, white],
  ])
  t.is(await copiedText(drawn('invisible')), 'I')
})

test('text and shapes clip, and the clip ends with its wrapper', (t) => {
  const red = rect({ x: 0, y: 0, width: 300, height: 200, fill: 'red' })
  const after = rect({ x: 200, y: 0, width: 20, height: 20, fill: 'red' })
  for (const outline of [
    text('I', { x: 0, y: 180, size: 200, bold: true }),
    rect({ x: 15, y: 50, width: 25, height: 100 }),
  ]) {
    const { at } = picture(pdfOf(pdf.withClip(outline, red), after))
    t.deepEqual(
      [at(28, 100), at(100, 100), at(210, 10)],
      [
        [255, 0, 0],
        [255, 255, 255],
        [255, 0, 0],
      ],
    )
  }
  t.like(pdf.render(docOf(pdf.withClip(red, [paragraph('a'), pdf.addPage()]))).left, { kind: 'layout' })
})

test('rotated text turns around its point, and takes its link along', (t) => {
  const bytes = pdfOf(courier, text('ab', { x: 100, y: 100, rotate: 90, link: 'https://example.com' }), paragraph('c'))
  near(
    t,
    readGlyphs(bytes)[0].map(({ x, y }) => [x, y]),
    [
      [100, 100],
      [100, 94],
      [20, 29],
    ],
  )
  near(t, withPages(bytes, (page) => page.getLinks()[0].getBounds())[0], [92, 88, 102, 100])
  t.like(pdf.warnings(docOf(text('Off the top', { x: 100, y: 10, rotate: 90 }))), [{ kind: 'overflow' }])
  t.regex(pdf.snapshot(docOf(text('a', { x: 0, y: 10, rotate: -90 }))), /\ngroup 0 1 -1 0 10 10\n {2}text 0 10 /)
})

test('tab stops align left, right, centre and on the decimal point', (t) => {
  const start = (words, stop) => places(paragraph(`\t${words}`, { tabStops: [{ at: 100, ...stop }] }))[0][0]
  near(
    t,
    ['left', 'right', 'center'].map((align) => start('abcd', { align })),
    [120, 96, 108],
  )
  near(
    t,
    ['12.5', '1234.56', '7 kg', 'No. 3.5'].map((words) => start(words, { align: 'decimal' })),
    [108, 96, 114, 90],
  )
  near(t, start('1.234,5', { align: 'decimal', decimal: ',' }), 90)
  near(t, places(paragraph('a\tb\tc', { tabStops: [{ at: 50 }] })), [
    [20, 29],
    [70, 29],
    [92, 29],
  ])
  near(t, places(pdf.cell('\tab', { width: 100, padding: 0, tabStops: [{ at: '100%', align: 'right' }] })), [[108, 29]])
})

test('leaders fill the gap and stand in columns', (t) => {
  const tabStops = [{ at: '100%', align: 'right', leader: '.' }]
  const [{ chars }] = readText(pdfOf(courier, paragraph(['a\t1\n', { text: 'abc', size: 9 }, '\t22'], { tabStops })))
  const dots = chars.filter(({ c }) => c === '.')
  t.is(dots.length, 40 + 37)
  t.deepEqual(
    dots.filter(({ x }) => Math.abs(((x - 17) % 6) - 3) > 0.05),
    [],
  )
})

test('first lines are indented, and the others hang', (t) => {
  const words = `${'a'.repeat(30)} ${'b'.repeat(30)}\nc`
  near(t, places(paragraph(words, { indent: 12 })), [
    [32, 29],
    [20, 41],
    [32, 53],
  ])
  near(t, places(paragraph(`1.\t${words}`, { hangingIndent: 18 })), [
    [20, 29],
    [38, 29],
    [38, 41],
    [20, 53],
  ])
  near(
    t,
    places(pdf.setStyle({ indent: 12 }), pdf.write('a '.repeat(600))).filter(([x]) => x === 32 || x === 20)[1][0],
    20,
  )
})

test('justifyAll stretches the last line too', (t) => {
  near(
    t,
    places(paragraph('a b c', { align: 'justifyAll' })).map(([x]) => x),
    [20, 147, 274],
  )
})

test('an image or a drawing stands in the line, wraps with it, and makes it taller', (t) => {
  const icon = (options) => ({ inline: image(PNG, { width: 40 }), ...options })
  const bytes = pdfOf(courier, paragraph(['a', icon(), 'b\nc']))
  near(t, readGraphics(bytes)[0][0].box, [26, 20, 66, 40])
  near(
    t,
    readGlyphs(bytes)[0].map(({ x, y }) => [x, y]),
    [
      [20, 40],
      [66, 40],
      [20, 52],
    ],
  )
  near(t, graphicsOf(['a'.repeat(40), icon({ verticalAlign: 'middle' })])[0].box, [20, 32, 60, 52])
  near(
    t,
    graphicsOf(['ab', { inline: rect({ x: 1, y: 0, width: 4, height: 5, fill: 'red' }) }])[0].box,
    [33, 24, 37, 29],
  )
  t.is(readGraphics(pdfOf(pdf.table([[icon()]], { headerRows: 0, border: 'none' })))[0].length, 1)
})

test("TeX's patterns hyphenate, with their exceptions and minimums", (t) => {
  // The example of The TeXbook, appendix H.
  const patterns = 'hy3ph he2n hena4 hen5at 1na n2at 1tio 2io o2n'
  t.deepEqual(wrapped('(Hyphenation)', 7, { hyphenation: { patterns } }), ['(Hy-', 'phen-', 'ation)'])
  t.deepEqual(wrapped(['hyp', { text: 'henation', bold: true }], 8, { hyphenation: { patterns } }), [
    'hyphen-',
    'ation',
  ])
  t.deepEqual(wrapped('a hyphenation', 12, { hyphenation: { patterns, minBefore: 3, minAfter: 6 } }), [
    'a',
    'hyphenation',
  ])
  const file = `% A comment\n\\patterns{${patterns}}\n\\hyphenation{hyphe-nation}`
  t.deepEqual(wrapped('hyphenation', 8, { hyphenation: { patterns: file } }), ['hyphe-', 'nation'])
})

test('patterns give the syllables that another implementation finds', (t) => {
  const [levels, trie, exceptions] = englishPatterns
  const listOf = (node, letters) => {
    const [children, own] = Array.isArray(node) ? node : typeof node === 'number' ? [{}, node] : [node]
    // That package leaves out the place before a leading dot.
    const digits = letters.startsWith('.') ? [0, ...(levels[own] ?? [])] : levels[own]
    const pattern = own === undefined ? [] : [[...letters, ''].map((letter, i) => (digits[i] || '') + letter).join('')]
    return [...pattern, ...Object.entries(children).flatMap(([letter, child]) => listOf(child, letters + letter))]
  }
  const hyphenation = { patterns: listOf(trie, '').join(' '), minAfter: 2 }
  const words = [
    ...new Set(
      declaration('eng')
        .paragraphs.join(' ')
        .match(/\b[a-z]{5,}\b/g),
    ),
  ].filter((word) => !(word in exceptions))
  for (const word of words) {
    const syllables = english.hyphenateSync(word).split('\u00AD')
    const firstLines = syllables.slice(1).map((_, i) => `${syllables.slice(0, i + 1).join('')}-`)
    const lead = 'x'.repeat(20)
    const found = Array.from(word, (_, i) => wrapped(`${lead} ${word}`, 21 + i, { hyphenation })[0].slice(21))
    t.deepEqual([...new Set(found.filter(Boolean))], firstLines)
  }
})

test('a word that is not broken keeps its ligatures', (t) => {
  const hyphenation = { patterns: (word) => [word.slice(0, 2), word.slice(2)] }
  const glyphs = (options) =>
    readGlyphs(pdfOf(addFont('F', FONTS.serif), paragraph('office', { font: 'F', ...options })))[0]
  t.deepEqual(glyphs({ hyphenation }), glyphs({}))
  t.true(glyphs({}).length < 6)
})

test('optimal breaking evens out the lines, and shrinks spaces only where it justifies', (t) => {
  t.deepEqual(wrapped('aaa bb cc ddddd eeeeee', 6), ['aaa bb', 'cc', 'ddddd', 'eeeeee'])
  t.deepEqual(wrapped('aaa bb cc ddddd eeeeee', 6, { lineBreaking: 'optimal' }), ['aaa', 'bb cc', 'ddddd', 'eeeeee'])
  const words = 'abcdefgh '.repeat(10)
  const firstLine = (align) =>
    places(paragraph(words, { align, lineBreaking: 'optimal' }))
      .filter(([, y]) => y < 30)
      .map(([x]) => x)
  // Five words and four spaces are 264 wide, so each space gives up 1 of its 6.
  near(t, firstLine('justify'), [20, 73, 126, 179, 232])
  near(t, firstLine('left'), [20, 74, 128, 182])
})

test('a wrong style says what is wrong', (t) => {
  for (const [op, message] of [
    [paragraph('a', { features: { tabular: true } }), /features has the key "tabular"/],
    [paragraph('a', { stretch: 85 }), /stretch cannot be 85/],
    [paragraph('a', { hyphenation: true }), /hyphenation cannot be true/],
    [paragraph('a', { hyphenation: { patterns: 'en-us' } }), /holds no pattern/],
    [paragraph('abcdef', { hyphenation: { patterns: () => 'ab-c' } }), /result of hyphenation.patterns/],
    [paragraph('a', { hyphenation: { patterns: Buffer.from('1na', 'utf16le').toString() } }), /no hyphenation pattern/],
    [paragraph('a', { tabStops: [{ align: 'right' }] }), /tabStops\[0\].at is missing/],
    [paragraph([{ text: 'a', indent: 5 }]), /has no key "indent"/],
    [paragraph([image(PNG)]), /\{ inline: op \}/],
    [paragraph([{ superscript: 2 }]), /subscript cannot be undefined/],
    [addFont('F', FONTS.sans, { shaper: 'harfbuzz' }), /foldpdf\/harfbuzz/],
  ])
    t.regex(pdf.render(docOf(op)).left?.message, message)
})
