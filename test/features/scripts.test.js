import test from 'ava'
import * as pdf from 'foldpdf'
import { harfbuzz } from 'foldpdf/harfbuzz'
import { docOf, FONTS, near, pdfOf, times } from '../support/fixtures.js'
import { sameGlyphs, shaperOf } from '../support/harfbuzz.js'
import { declaration } from '../support/languages.js'
import { NOTO, withNoto } from '../support/noto.js'
import { copiedText, inkDifference, pageTexts, picture, readGlyphs, readText } from '../support/readers.js'

const { addFont, cell, paragraph, setFont, table, text, write } = pdf

/** DejaVu Sans has Arabic and Hebrew. Embedded whole, its glyphs keep their numbers. */
const dejaVu = pdf.seq(addFont('F', FONTS.sans, { subset: false }), setFont('F', { size: 10 }))
const shape = shaperOf(FONTS.sans)
const noto = withNoto('Arabic', 'Thai', 'Khmer', 'Myanmar', 'Devanagari', 'Japanese', 'Twemoji')

const idsOf = (words) => shape(words).glyphs.map(({ id }) => id)
const shown = (...ops) => readGlyphs(pdfOf(dejaVu, ops))[0].filter(({ id }) => id !== shape.space)
const fromLeft = (glyphs) => glyphs.toSorted((a, b) => a.x - b.x).map(({ id }) => id)
const linesOf = (content, options, ...ops) =>
  pdf
    .wrapLines(
      content,
      options,
    )(docOf(noto, ops))
    .right.map((line) => line.text)
const edges = ({ chars }) => [Math.min(...chars.map(({ x }) => x)), Math.max(...chars.map(({ right }) => right))]

const ORDER = 'رقم الطلب 4817 (مدفوع)'

test('in Arabic a number reads from the left, and brackets enclose their word, in every operation', async (t) => {
  const expected = ['(', 'مدفوع', ')', '4817', 'الطلب', 'رقم'].flatMap(idsOf)
  const spans = ['رقم الط', { text: 'لب 48', color: 'red' }, { text: '17 (مد', link: 'https://example.com' }, 'فوع)']
  for (const content of [ORDER, spans])
    for (const op of [
      paragraph(content),
      write(content),
      cell(content),
      pdf.multiCell(content),
      text(content, { x: 20, y: 50 }),
      table([[content]], { headerRows: 0 }),
    ])
      t.deepEqual(fromLeft(shown(op)), expected)
  t.deepEqual(fromLeft(shown(spans.map((span) => write(span)))), expected)
  t.is((await copiedText(pdfOf(dejaVu, paragraph(ORDER)))).replace(/\s/g, ''), ORDER.replace(/\s/g, ''))
})

test('Hebrew in a table cell starts on the top line, at the right', (t) => {
  const op = table([['אחת שתיים שלוש ארבע חמש שש']], { headerRows: 0, padding: 0, columns: [{ width: 60 }] })
  const [page] = readText(pdfOf(dejaVu, op))
  t.deepEqual(
    page.lines.map((line) => line.text),
    ['אחת שתיים', 'שלוש ארבע', 'חמש שש'],
  )
  t.true(page.lines[0].y < page.lines[1].y)
  near(t, edges(page)[1], 80)
})

test('start, end and indents follow the direction, and each line end starts a paragraph', (t) => {
  const edgesOf = (content, options) => edges(readText(pdfOf(dejaVu, paragraph(content, options)))[0])
  near(t, edgesOf('שלום')[1], 280)
  near(t, edgesOf('שלום', { align: 'end' })[0], 20)
  near(t, edgesOf('שלום', { direction: 'ltr' })[0], 20)
  near(t, edgesOf('42', { direction: 'rtl' })[1], 280)
  near(t, edgesOf('שלום', { indent: 30 })[1], 250)
  near(t, edgesOf('שלום\nabc'), [20, 280])
  near(t, edgesOf('שלום עולם', { align: 'justifyAll' }), [20, 280])
  near(t, edges(readText(pdfOf(dejaVu, text('שלום', { x: 100, y: 50, align: 'start' })))[0])[1], 100)
})

test('a span with a direction is isolated', (t) => {
  const order = (middle) => fromLeft(shown(paragraph(['א ', middle, ' ב'])))
  t.deepEqual(order('C++'), ['ב', '++', 'C', 'א'].flatMap(idsOf))
  t.deepEqual(order({ text: 'C++', direction: 'ltr' }), ['ב', 'C++', 'א'].flatMap(idsOf))
})

test('a very long paragraph keeps an isolate that is open', (t) => {
  const content = ['a ', { text: `${'x '.repeat(6000)}y!`, direction: 'rtl' }]
  const ops = pdf.contentOps(docOf(dejaVu, paragraph(content))).slice(-2)
  t.true(ops[1].text === '!' && ops[1].x < ops[0].x)
})

test('a word keeps its joining where its colour, weight or line changes', (t) => {
  const word = 'مرحبا'
  for (let at = 1; at < word.length; at++)
    for (const style of [{ color: 'red' }, { size: 11 }])
      t.deepEqual(fromLeft(shown(paragraph([word.slice(0, at), { text: word.slice(at), ...style }]))), idsOf(word))
  const [initial, final] = [idsOf('لب')[1], idsOf('با')[0]]
  t.deepEqual(fromLeft(shown(paragraph(['ل', { text: 'ا', color: 'red' }]))), [final, initial])
  const long = 'ب'.repeat(300)
  t.deepEqual(fromLeft(shown(paragraph(long))).sort(), idsOf(long).sort())
})

test('a mark can have a colour of its own, and stays in its place', (t) => {
  const content = ['ب', { text: '\u064E', color: 'red' }, 'يت']
  const bytes = pdfOf(dejaVu, text(content, { x: 20, y: 50 }))
  t.true(sameGlyphs(readGlyphs(bytes)[0], shape('بَيت').glyphs, { x: 20, y: 50, space: shape.space }))
  t.deepEqual(readText(bytes)[0].chars.find(({ c }) => c === '\u064E').color, [1, 0, 0])
})

for (const [name, shaper] of Object.entries({ fontkit: undefined, harfbuzz }))
  test(`${name} follows features, languages, stacked marks and decomposed accents`, (t) => {
    const font = FONTS.cff
    for (const [words, options] of [
      ['office', {}],
      ['office', { features: { liga: false } }],
      ['1170', { features: { pnum: true, onum: true } }],
      ['gal', { features: { salt: 1 } }],
      ['б', { lang: 'sr' }],
      ['б', { lang: 'ru' }],
      ['x\u0323\u0302\u0301e\u0301', {}],
    ]) {
      const ttf = pdfOf(
        addFont('F', font, { subset: false, shaper }),
        text(words, { x: 20, y: 50, font: 'F', ...options }),
      )
      const judge = shaperOf(font)
      t.true(sameGlyphs(readGlyphs(ttf)[0], judge(words, options).glyphs, { x: 20, y: 50, space: judge.space }), words)
      t.is(pageTexts(ttf)[0].trim(), words)
    }
  })

test('a script that fontkit gets wrong is warned of, unless HarfBuzz shapes it', (t) => {
  const burmese = pdf.seq(setFont('M'), paragraph('မြန်မာ'))
  t.like(pdf.warnings(docOf(addFont('M', NOTO.Myanmar), burmese)), [
    { kind: 'shaping', hint: "Pass { shaper: harfbuzz } from 'foldpdf/harfbuzz' to createDoc." },
  ])
  t.deepEqual(pdf.warnings(docOf(addFont('M', NOTO.Myanmar, { shaper: harfbuzz }), burmese)), [])
  const loaded = pdf.loadFont(NOTO.Myanmar).right
  t.deepEqual(pdf.warnings(pdf.pipe(pdf.createDoc({ shaper: harfbuzz }), addFont('M', loaded), burmese)), [])
})

test('Thai breaks between words, with and without zero-width spaces', async (t) => {
  const words = ['น้ำ', 'ดื่ม', 'สำหรับ', 'ทำงาน']
  for (const given of [words.join(''), words.join('\u200B')]) {
    t.deepEqual(linesOf(given, { width: 42 }), ['น้ำดื่ม', 'สำหรับ', 'ทำงาน'])
    t.is((await copiedText(pdfOf(noto, pdf.multiCell(given, { width: 48 })))).replace(/\s/g, ''), words.join(''))
  }
})

test('Khmer and Burmese break where Intl finds words, in a text of any length', (t) => {
  for (const code of ['khm', 'mya', 'tha']) {
    const given = declaration(code)
      .paragraphs.slice(0, 12)
      .join('')
      .replace(/[^\p{L}\p{M}]/gu, '')
    const starts = new Set(
      Array.from(new Intl.Segmenter('en', { granularity: 'word' }).segment(given), ({ index }) => index),
    )
    let at = 0
    const lines = linesOf(given, { width: 200 })
    t.deepEqual(
      lines.slice(0, -1).filter(({ length }) => !starts.has((at += length))),
      [],
    )
    t.is(lines.join(''), given)
  }
})

test('a segmenter of your own decides the words, and must not change them', (t) => {
  const wrap = (segmenter) =>
    pdf.wrapLines('กขคงจฉ', { width: 33, font: 'T' })(addFont('T', NOTO.Thai)(pdf.createDoc({ unit: 'pt', segmenter })))
  t.deepEqual(
    wrap((all) => [all.slice(0, 3), all.slice(3)]).right.map((line) => line.text),
    ['กขค', 'งจฉ'],
  )
  t.like(wrap(() => ['x']).left, { kind: 'callback' })
})

test('Japanese has no hyphens, and no line starts with a stop or ends with an opening bracket', (t) => {
  const given = `${declaration('jpn').paragraphs[0]}「ちょっと」。`
  for (let width = 52; width < 130; width += 6) {
    const lines = linesOf(given, { width })
    t.is(lines.join(''), given)
    t.deepEqual(
      lines.filter((line) => /^[。、」ょっ]|「$/.test(line)),
      [],
    )
  }
})

test('Japanese is justified evenly between its characters', (t) => {
  const [{ chars }] = readText(pdfOf(noto, paragraph('人間'.repeat(15), { align: 'justify' })))
  // 21 characters of 12 points leave 8 of the 260 for 20 gaps.
  near(
    t,
    chars.slice(0, 21).map(({ x }) => x),
    times(21, (i) => 20 + i * 12.4),
  )
})

test('no line breaks inside a grapheme cluster, however narrow', (t) => {
  const clusters = ['👨‍👩‍👧', 'e\u0301', '🇧🇷', 'क्षि', '👍🏽', 'น้ำ']
  for (const wordBreak of ['normal', 'anywhere'])
    t.deepEqual(linesOf(clusters.join(''), { width: 1, wordBreak }), clusters)
})

test('wordBreak breaks anywhere, or keeps words whole', (t) => {
  t.deepEqual(linesOf('ab cdefg', { font: 'Courier', size: 10, width: 30, wordBreak: 'anywhere' }), ['ab cd', 'efg'])
  t.deepEqual(linesOf('人間 人間', { width: 42 }), ['人間 人', '間'])
  t.deepEqual(linesOf('人間 人間', { width: 42, wordBreak: 'keepAll' }), ['人間', '人間'])
})

test('lines grow so that tall scripts do not touch, unless a height is set', (t) => {
  const { at } = picture(pdfOf(noto, text('ปู่ที่', { x: 20, y: 130, size: 100 })))
  const inkRows = times(200, (y) => y).filter((y) => times(300, (x) => at(x, y)[0]).some((level) => level < 128))
  const ink = (inkRows.at(-1) - inkRows[0]) / 10
  const height = (words, options) => pdf.wrapLines(words, { size: 10, ...options })(docOf(noto)).right[0].height
  t.true(ink > 12 && height('ปู่ที่') > ink)
  t.true(height('مرحبا') > 14 && height('น้ำ') > 14)
  near(
    t,
    ['Åg É', '人間', '👍'].map((words) => height(words)),
    [12, 12, 12],
    1e-9,
  )
  near(t, height('مرحبا', { lineHeight: 1.2 }), 12, 1e-9)
})

test('vertical text runs down and then left, upright but for Latin, and copies in order', async (t) => {
  const bytes = pdfOf(noto, pdf.verticalText('人間は、自由PDF', { height: 48 }))
  const glyphs = readGlyphs(bytes)[0]
  // Columns are 14.4 wide, and a character of 12 stands in the middle, with its baseline 0.88 of the size down.
  near(
    t,
    glyphs.slice(0, 6).map(({ x, y }) => [x, y]),
    times(6, (i) => [280 - 13.2 - 14.4 * (i >> 2), 30.56 + 12 * (i % 4)]),
  )
  near(
    t,
    glyphs.map(({ matrix }) => matrix[1]),
    [...times(6, () => 0), 12, 12, 12],
  )
  t.is((await copiedText(bytes)).replace(/\s/g, ''), '人間は、自由PDF')
  const [upright, level] = [pdf.verticalText('、', { width: 14.4 }), text('、', { x: 21.2, y: 30.56 })]
  t.true(inkDifference(pdfOf(noto, upright), pdfOf(noto, level)) > 1)
})

test('vertical text flows on to further pages', (t) => {
  const pages = readText(pdfOf(noto, pdf.verticalText('人'.repeat(300))))
  // 18 columns of 13.
  t.deepEqual(
    pages.map(({ chars }) => chars.length),
    [234, 66],
  )
})

test('fallbacks are chosen by cluster, in order, and by weight', (t) => {
  const fontsOf = (content, ...ops) => readText(pdfOf(ops, paragraph(content)))[0].chars.map(({ font }) => font)
  const arabic = [addFont('A', NOTO.Arabic), addFont('A', NOTO.ArabicBold, { bold: true }), addFont('D', FONTS.sans)]
  const ops = [arabic, pdf.setFallbackFonts(['A', 'D'])]
  t.deepEqual(fontsOf(['aب', { text: 'ب', bold: true }, 'Ж'], ops).sort(), [
    'DejaVuSans',
    'Helvetica',
    'NotoSansArabic-Bold',
    'NotoSansArabic-Regular',
  ])
  t.deepEqual(fontsOf('ax\u0323', ops), ['Helvetica', 'DejaVuSans', 'DejaVuSans'])
  t.regex(
    pdf.render(docOf(ops, paragraph('人'))).left.message,
    /Helvetica and the fallback fonts have no glyph for "人"/,
  )
  t.like(pdf.render(docOf(pdf.setFallbackFonts(['Nope']))).left, { kind: 'font', op: 'setFallbackFonts' })
})

test('an emoji prefers a colour font, and the variation selectors choose', (t) => {
  const ops = [addFont('D', FONTS.sans), setFont('D'), addFont('E', NOTO.Twemoji), pdf.setFallbackFonts(['E'])]
  const inColor = (words) => pdf.contentOps(docOf(ops, paragraph(words)))[1].font.name !== 'DejaVuSans'
  t.deepEqual(['😀', '😀\uFE0E', '❤', '❤\uFE0F', '1', '1\uFE0F\u20E3'].map(inColor), [
    true,
    false,
    false,
    true,
    false,
    true,
  ])
})

test('no invisible format character counts as missing', (t) => {
  const invisible = times(0xe1000, (code) => (code < 0xd800 || code > 0xdfff ? String.fromCodePoint(code) : '')).filter(
    (one) => /\p{DI}/u.test(one),
  )
  const doc = docOf(invisible.map((one) => text(`a${one}b`, { x: 20, y: 50, direction: 'ltr', kerning: false })))
  t.deepEqual(pdf.warnings(doc), [])
  near(
    t,
    pdf.contentOps(doc).reduce((sum, op) => sum + (op.kind === 'text' ? op.width : 0), 0) / invisible.length,
    2 * 0.556 * 12,
    1e-6,
  )
})

test('a lone surrogate is an error, or a replacement with a warning', (t) => {
  t.like(pdf.render(docOf(dejaVu, paragraph('a\uD83Db'))).left, { kind: 'glyph' })
  const doc = pdf.pipe(pdf.createDoc({ missingGlyph: 'replace' }), dejaVu, paragraph('ب\uDE00ب'))
  t.regex(pdf.warnings(doc)[0].message, /U\+DE00.*lone surrogates/)
  t.regex(pageTexts(pdf.renderOrThrow(doc))[0], /\uFFFD/)
})

test('a letter with thousands of marks keeps them all, on one line', (t) => {
  const given = `a${'\u0301'.repeat(5000)}`
  t.deepEqual(linesOf(given, { font: 'F' }, dejaVu), [given])
})

const runsOf = (content, options) => pdf.contentOps(docOf(noto, paragraph(content, options))).slice(1)

test('a change of style inside a cluster takes effect after that cluster', (t) => {
  const texts = (content) => runsOf(content).map((op) => op.text)
  t.deepEqual(texts([{ text: 'क', color: 'red' }, 'िताब']), ['कि', 'ताब'])
  t.deepEqual(texts([{ text: 'क', size: 26 }, 'िताब']), ['कि', 'ताब'])
  t.deepEqual(texts([{ text: 'Cafe', font: 'Times', color: 'red' }, '\u0301teria']), ['Cafe\u0301', 'teria'])
})

test('letter spacing and breaks leave what belongs together whole', (t) => {
  const gaps = (words) => (runsOf(words, { letterSpacing: 10 })[0].width - runsOf(words)[0].width) / 10
  near(t, ['ทำคำ', 'नमस्ते'].map(gaps), [1, 2])
  t.deepEqual(linesOf('เกิดไป', { width: 1, wordBreak: 'anywhere' }), ['เกิ', 'ด', 'ไป'])
  t.deepEqual(linesOf('လည်းကောင်း', { width: 1 }), ['လည်း', 'ကောင်း'])
})

test('an underline, a hyphen and a leader come from the right font', (t) => {
  const underline = (words) => runsOf(words, { underline: true }).at(-1)
  t.like(underline('😀 a'), { y: underline('a').y, height: underline('a').height })
  const subset = [addFont('A', NOTO.Arabic), pdf.setFallbackFonts(['A'])]
  t.is(pdf.wrapLines('المست\u00ADشفيات', { width: 45 })(docOf(subset)).right[0].text, 'المست-')
  const tabStops = [{ at: 100, leader: '・' }]
  t.regex(runsOf('a\tb', { tabStops })[1].font.name, /JP/)
  t.like(pdf.render(docOf(paragraph('a\tb', { tabStops }))).left, { kind: 'glyph' })
})

test('Japanese quotation marks come from the Japanese font', (t) => {
  t.is(runsOf('人“間”……').length, 1)
})

test('in a right-to-left line, numbers align on their point and a stack stays with its letter', (t) => {
  for (const amount of ['1.5 kg', '-1.25', '1%', '-1']) {
    const [{ chars }] = readText(
      pdfOf(dejaVu, paragraph(`א\t${amount}`, { tabStops: [{ at: 100, align: 'decimal' }] })),
    )
    near(t, chars.find(({ c }) => c === '1').right, 180)
  }
  t.deepEqual(
    fromLeft(shown(paragraph(['א x', { superscript: 2, subscript: '' }, ' ב']))),
    ['ב', 'x2', 'א'].flatMap(idsOf),
  )
})

test('the cells of a row share their first baseline', (t) => {
  const ops = pdf.contentOps(docOf(noto, table([['a', 'ب', paragraph('น')]]))).filter(({ kind }) => kind === 'text')
  near(
    t,
    ops.map(({ y }) => y),
    times(3, () => 20 + 0.35 * 12 + 1.15 * 12),
  )
})

test('vertical text keeps to its column when slanted or mixed in size, and fills later pages', (t) => {
  const glyphs = readGlyphs(pdfOf(noto, pdf.verticalText(['人人人', { text: '人', size: 24 }], { italic: true })))[0]
  near(
    t,
    glyphs.map(({ x, size }) => x + size / 2),
    times(4, () => 280 - 14.4),
  )
  const pages = readText(pdfOf(noto, pdf.setCursor({ y: 120 }), pdf.verticalText('人'.repeat(400))))
  t.deepEqual(
    pages.map(({ chars }) => chars.length),
    [18 * 5, 18 * 13, 76],
  )
})

test('spaced letters copy as a word, and so does lam with alef', async (t) => {
  t.is(await copiedText(pdfOf(noto, paragraph('Spaced title', { letterSpacing: '15%' }))), 'Spaced title')
  for (const font of [dejaVu, noto]) t.is(await copiedText(pdfOf(font, paragraph('لا السلام الله'))), 'لا السلام الله')
})
