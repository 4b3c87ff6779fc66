import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import test from 'ava'
import * as pdf from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { svg } from 'foldpdf/svg'
import { fillTemplate, labelSheets, loadTemplate, templatePages } from 'foldpdf/templates'
import { docOf, MM, near, pdfOf, PNG, times } from '../support/fixtures.js'
import { readGraphics, readText } from '../support/readers.js'

const FPDF2 = JSON.parse(readFileSync(new URL('templates-fpdf2.json', import.meta.url), 'utf8'))
const CSV = FPDF2.csv.join('\n')

const numbers = (line) => line.split(' ').map(Number)
const errorOf = (...ops) => pdf.render(docOf(ops)).left?.message
const wordsOf = (...ops) => readText(pdfOf(ops)).map(({ words }) => words)
const textsOf = (...ops) => wordsOf(ops).map((words) => words.map(({ text }) => text))

const NAME = { name: 'Name', type: 'T', x1: 0, y1: 0, x2: 60, y2: 20, font: 'courier' }
/** Where its text starts: 1 mm in, and 0.3 of its size below the middle. */
const startAt = (x, y) => [x + MM, y + 13]
const named = (count) => times(count, (index) => ({ name: `n${index}` }))

test('a CSV file comes out where fpdf2 puts it, also when it is moved, scaled and turned', (t) => {
  const [template, options] = [loadTemplate(CSV).right, { barcode, resolveImage: () => PNG }]
  const bytes = pdf.pipe(
    pdf.createDoc({ margin: 10 }),
    fillTemplate(template, {}, options),
    pdf.addPage(),
    fillTemplate(template, {}, { ...options, x: 30, y: 100, scale: 0.7, rotate: 20 }),
    pdf.renderOrThrow,
  )
  readText(bytes).forEach(({ words }, page) => {
    const wanted = FPDF2.words[page].map((word) => word.split(' '))
    t.deepEqual(
      words.map(({ text, font }) => [text, font]),
      wanted.map(([text, , , font]) => [text, font]),
    )
    near(
      t,
      words.map(({ x, y }) => [x, y]),
      wanted.map(([, x, y]) => [Number(x), Number(y)]),
    )
  })
  const graphics = readGraphics(bytes)
  const outlines = graphics.map((drawn) => drawn.filter(({ kind }) => kind !== 'fill').map(({ box }) => box))
  near(
    t,
    outlines,
    FPDF2.shapes.map((page) => page.map(numbers)),
  )
  t.deepEqual(
    graphics[0].filter(({ kind }) => kind === 'stroke').map(({ color }) => color),
    [
      [0, 0, 1],
      [1, 0, 0],
      [0, 0, 1],
    ],
  )
  const bars = graphics[0]
    .filter(({ kind, box }) => kind === 'fill' && box[1] > 250 && box[3] < 330)
    .filter(({ box }) => box[2] < 300)
    .flatMap(({ steps }) => [...new Set(steps.flatMap(([, x]) => x ?? []))].sort((a, b) => a - b))
  near(t, bars, FPDF2.bars.map(numbers))
})

test('files as people save them give the same template', (t) => {
  const clean = 'a;T;1.5;2;1104.5;4;times;9;1;;;0x0000ff;;;"Café; ""x"""'
  const element = { name: 'a', type: 'T', x1: 1.5, y1: 2, x2: 1104.5, y2: 4, font: 'times', size: 9, bold: 1 }
  const wanted = { $version: 1, elements: [{ ...element, foreground: 255, text: 'Café; "x"' }] }
  for (const [file, options] of [
    [clean],
    [`\uFEFFsep=;\r\nMy form;;\r\n;;;\r\n${clean};;\r\n\r\n`],
    [clean.replace('1.5', '1,5').replace('1104.5', '1.104,5')],
    [clean.replace('0x0000ff', '0377').replaceAll(/;(?! )/g, '\t')],
    [clean.replaceAll(/;(?! )/g, ':'), { delimiter: ':' }],
    [Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    [Buffer.from(clean, 'latin1'), { encoding: 'windows-1252' }],
    ['Type,Name,X1,Y1,X2,Y2,Text,Font,Size,Bold,Foreground\nT,a,"1,5",2,"1,104.5",4,"Café; ""x""",times,9,1,255'],
    [JSON.stringify(wanted.elements)],
    [JSON.stringify(wanted)],
  ])
    t.deepEqual(loadTemplate(file, options).right, wanted, String(file))
  t.deepEqual(
    ['.', ','].map((decimal) => loadTemplate('a;L;1,250;0;0;0', { decimal }).right.elements[0].x1),
    [1250, 1.25],
  )
})

test('a faulty file is refused with its line or element', (t) => {
  for (const [file, message] of [
    ['a;T;1;2;3;4\n\nb;T;x;2;3;4', /Line 3: x1 cannot be "x"/],
    ['a;T\nb;T;1;2;3;4', /Line 1: x1 is missing/],
    ['a;Q;1;2;3;4', /Line 1: type cannot be "Q"/],
    ['a;L;1,250;2;3;4', /two ways.*decimal/],
    ['a;T;1;2;3;4;"times', /Line 1 has a quoted value that is never closed/],
    [Buffer.from('é;T;1;2;3;4', 'latin1'), /option encoding, such as 'windows-1252'/],
    ['[{"name":"a","type":"T","x1":1,"y1":1,"y2":1}]', /elements\[0\] \("a"\): x2 is missing/],
    ['[\n{"x1":\nNaN}]', /line 3 cannot go on with "NaN/],
    ['{"$version":2,"layers":[]}', /\$version 2/],
    ['', /no elements/],
    ['a'.repeat(20_000_001), /20000000 is allowed/],
  ])
    t.regex(loadTemplate(file).left.message, message)
  t.regex(pdf.loadTheme('{\n"body": {},\n}').left.message, /line 2 cannot go on with ","/)
})

test('a record fills by name in any case, and its values are never markup', (t) => {
  const template = [{ ...NAME, text: 'own' }]
  t.deepEqual(textsOf(templatePages(template, [{ NAME: 0 }, { name: null }, { name: '' }, { name: '<B>a</B>' }])), [
    ['0'],
    ['own'],
    [],
    ['<B>a</B>'],
  ])
  const trimmed = fillTemplate([{ ...NAME, multiline: false }], { name: pdf.inlineMarkdown('ab **cd efgh** ij') })
  t.deepEqual(
    wordsOf(trimmed)[0].map(({ text, font }) => [text, font]),
    [
      ['ab', 'Courier'],
      ['cd', 'Courier-Bold'],
    ],
  )
})

test('an Op does not change with its arguments, and leaves the cursor, style and unit', (t) => {
  const [element, span] = [{ ...NAME, size: 8, bold: true }, { text: 'a' }]
  const op = fillTemplate({ unit: 'mm', elements: [element] }, { name: [span] }, { x: 10, y: 50 })
  Object.assign(element, { x1: 30 })
  span.text = 'changed'
  const [[a, b]] = wordsOf(op, pdf.paragraph('b'))
  t.deepEqual([a.text, b.font, b.size], ['a', 'Helvetica', 12])
  near(t, [a.x, a.y, b.x, b.y], [10 + MM, 50 + 10 * MM + 2.4, 20, 20 + 7.2 + 3.6])
})

test('in a box, coordinates count from its corner', (t) => {
  const [[word]] = wordsOf(pdf.box({ padding: 5 }, fillTemplate([NAME], { name: 'a' })))
  near(t, [word.x, word.y], startAt(25, 25))
})

test('labels start after those that are used, and run on to further sheets', (t) => {
  const sheet = { width: 60, height: 20, columns: 2, rows: 2, gap: 10, rowGap: 5, x: 30, y: 40, skip: 3 }
  const placesOf = (count, options) =>
    wordsOf(labelSheets([NAME], named(count), options)).map((words) => words.map(({ x, y }) => [x, y]))
  const [a, b, c, d] = [startAt(30, 40), startAt(100, 40), startAt(30, 65), startAt(100, 65)]
  t.deepEqual(
    placesOf(6, sheet).map(({ length }) => length),
    [1, 4, 1],
  )
  near(t, placesOf(6, sheet), [d, a, b, c, d, a])
  near(t, placesOf(4, { ...sheet, skip: 0, order: 'columns' }), [a, c, b, d])
  // Four columns and eight rows fit the body of 260 × 160.
  near(t, placesOf(1, { width: 60, height: 20 }), startAt(30, 20))
  near(t, placesOf(1, { width: 20, height: 60, x: 30, y: 40, rotate: 90 }), [43, 100 - MM])
  t.regex(errorOf(labelSheets([NAME], [], { ...sheet, skip: 4 })), /fewer than the 4 labels/)
  t.regex(errorOf(labelSheets([NAME], [], { ...sheet, columns: 5 })), /5 columns of labels take 340pt/)
})

test('pages start on a blank page, and leave none', (t) => {
  const pages = templatePages([NAME], named(2))
  t.deepEqual(textsOf(pdf.addPage(), pages, pages), [['n0'], ['n1'], ['n0'], ['n1']])
  t.deepEqual(textsOf(pdf.paragraph('a'), templatePages([NAME], []), pages), [['a'], ['n0'], ['n1']])
})

test('images come from the record or the resolver, which is asked once', (t) => {
  const [logo, asked] = [[{ ...NAME, type: 'I', y2: 0, text: 'logo.png' }], []]
  const resolveImage = (name) => asked.push(name) && PNG
  const records = [{}, {}, { name: PNG }, { name: pdf.loadImage(PNG).right }]
  const drawn = readGraphics(pdfOf(templatePages(logo, records, { resolveImage })))
  near(
    t,
    drawn.map(([{ box }]) => box),
    times(4, () => [0, 0, 60, 30]),
  )
  t.deepEqual(asked, ['logo.png'])
  t.regex(errorOf(fillTemplate(logo)), /Element "Name": There is no image "logo.png".*resolveImage/)
})

test('errors name the record and the element, and what nothing reads is a warning', (t) => {
  t.regex(
    errorOf(templatePages([NAME], [{}, { name: 'Ж' }])),
    /^templatePages.*records\[1\], element "Name": Courier has no glyph/,
  )
  t.regex(errorOf(fillTemplate([NAME], { name: NaN })), /Element "Name".*NaN/)
  t.regex(errorOf(fillTemplate([{ ...NAME, type: 'C39' }], { name: 'A' })), /foldpdf\/barcodes/)
  t.regex(errorOf(fillTemplate([{ ...NAME, type: 'BC' }], { name: 1 }, { barcode })), /no barcode "courier"/)
  t.regex(errorOf(fillTemplate(loadTemplate(CSV))), /Either/)
  const found = pdf.warnings(docOf(templatePages([{ ...NAME, colour: 1 }], [{ nmae: 'a' }, { nmae: 'b' }])))
  t.deepEqual(
    found.map(({ kind, message }) => [kind, /"\w+"/.exec(message)[0]]),
    [
      ['unused', '"nmae"'],
      ['unused', '"colour"'],
    ],
  )
})

test('the subpath loads without bwip-js', (t) => {
  const hook = `export const resolve = (name, at, next) => { if (name.includes('bwip')) throw Error('absent'); return next(name, at) }`
  const script = `
    (await import('node:module')).register(${JSON.stringify(`data:text/javascript,${hook}`)})
    for (const name of ['templates', 'barcodes']) console.log(await import('foldpdf/' + name).then(() => 'loads', () => 'fails'))`
  t.is(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }), 'loads\nfails\n')
})

test('an image element scales an Op to its box, as it does an image', (t) => {
  const logo = svg('<svg width="4000" height="2000"><rect width="4000" height="2000"/></svg>')
  const boxIn = (corner, record, options) => {
    const element = { name: 'logo', type: 'I', x1: 10, y1: 20, text: 'logo.svg', ...corner }
    return readGraphics(pdfOf(fillTemplate([element], record, options)))[0].map(({ box }) => box)
  }
  near(t, boxIn({ x2: 70, y2: 110 }, { logo }), [10, 20, 70, 110])
  near(t, boxIn({ x2: 70, y2: 20 }, {}, { resolveImage: () => logo }), [10, 20, 70, 50])
  near(t, boxIn({ x2: 10, y2: 60 }, { logo }, { scale: 2, x: 5 }), [25, 40, 185, 120])
  near(t, boxIn({ x2: 10, y2: 20 }, { logo: pdf.rect({ width: 8, height: 4, fill: 'red' }) }), [10, 20, 18, 24])
  t.deepEqual(boxIn({ x2: 70, y2: 110 }, { logo: pdf.seq() }), [])
})
