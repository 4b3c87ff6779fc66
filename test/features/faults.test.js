// Inputs that break other PDF libraries, with the right result.
import { execFileSync } from 'node:child_process'
import test from 'ava'
import {
  addFont,
  addPage,
  box,
  columnBreak,
  columns,
  heading,
  keepTogether,
  multiCell,
  paragraph,
  setCursor,
  setFooter,
  tableOfContents,
  warnings,
  write,
} from 'foldpdf'
import { courier, docOf, FONTS, near, pdfOf, times } from '../support/fixtures.js'
import { numbered, placed, rows, textsIn, tight, typed, wordsIn } from '../support/flow.js'
import { copiedText, readText } from '../support/readers.js'
import { boxesOf, headed, of, pagesOf, plain, run, tall } from '../support/tables.js'

const linesOf = (bytes) => readText(bytes).flatMap(({ lines }) => lines.map(({ text }) => text))

test('a word written in two styles at the end of a line moves down whole', (t) => {
  // A line holds 43 letters, so "net" would fit and "network" does not.
  const [{ words }] = readText(pdfOf(courier, write(`${'x'.repeat(38)} `), write('net', { bold: true }), write('work')))
  t.is(words[1].text, 'network')
  near(t, [words[1].x, words[1].y], [20, 41])
})

test('a centred paragraph of two colours is centred as one line', (t) => {
  const spans = [
    { text: 'red ', color: 'red' },
    { text: 'blue', color: 'blue' },
  ]
  const [{ words }] = readText(pdfOf(courier, paragraph(spans, { align: 'center' })))
  near(
    t,
    words.map(({ x, right, color }) => [x, right, color]),
    [
      [126, 144, 1, 0, 0],
      [150, 174, 0, 0, 1],
    ],
  )
})

test('soft hyphens keep every letter, and show only at a break', (t) => {
  const inBox = (width) =>
    linesOf(pdfOf(courier, multiCell('ex\u00ADtra\u00ADor\u00ADdi\u00ADnary', { width, padding: 0 })))
  t.deepEqual(inBox(100), ['extraordinary'])
  t.deepEqual(inBox(48), ['extraor-', 'dinary'])
  t.deepEqual(inBox(42), ['extra-', 'ordi-', 'nary'])
  t.is(inBox(12).join('').replaceAll('-', ''), 'extraordinary')
})

test('a French amount in Helvetica has spaces that do not break', (t) => {
  const amount = '1\u202F250,00\u00A0€'
  const total = multiCell(`Total ${amount}`, { width: 70, padding: 0 })
  t.deepEqual(linesOf(pdfOf(total)), ['Total', amount])
  t.deepEqual(warnings(docOf(total)), [])
})

for (const font of ['serif', 'cff'])
  test(`ligatures copy out as typed (${font})`, async (t) => {
    const typed = 'office fjord ﬁn fin'
    const bytes = pdfOf(addFont('F', FONTS[font]), paragraph(typed, { font: 'F' }))
    t.is(await copiedText(bytes), typed)
    t.deepEqual(linesOf(bytes), [typed])
  })

test('what was rendered before does not change the bytes', (t) => {
  const lastOf = (...texts) => {
    const program = `
      import { addFont, paragraph } from 'foldpdf'
      import { FONTS, pdfOf } from './test/support/fixtures.js'
      const pdfs = ${JSON.stringify(texts)}.map((text) => pdfOf(addFont('F', FONTS.serif), paragraph(text, { font: 'F' })))
      process.stdout.write(pdfs.at(-1))`
    return execFileSync(process.execPath, ['--input-type=module', '-e', program])
  }
  t.deepEqual(lastOf('ﬁ Журнал e\u0301', 'fi 42 é'), lastOf('fi 42 é'))
})

test('an unbreakable block as tall as the page, with space above it, is placed', (t) => {
  const tall = box({ height: 160, spaceBefore: 30 }, 'b')
  for (const block of [
    tall,
    keepTogether(tall),
    keepTogether(tight('b', { leading: 12, spaceBefore: 30 }), box({ height: 148 }, '')),
  ]) {
    t.deepEqual(textsIn(pdfOf(courier, block)), ['b'])
    t.deepEqual(textsIn(pdfOf(courier, tight('a'), block, tight('c'))), ['a', 'b', 'c'])
    placed(t, [tight('a'), block], { b: [2, 20, 20] })
  }
})

test('a paragraph after three columns of unequal length starts below the longest', (t) => {
  for (const [a, b, c] of [
    [5, 2, 1],
    [2, 5, 1],
    [1, 2, 5],
  ]) {
    const content = [rows('a', a), columnBreak(), rows('b', b), columnBreak(), rows('c', c)]
    placed(t, [columns({ count: 3, spaceAfter: 0 }, content), paragraph('below')], { below: [1, 20, 80] })
  }
})

test('the page numbers in contents of three pages count those pages', (t) => {
  const titles = numbered('T', 24)
  const pages = textsIn(
    pdfOf(
      courier,
      tableOfContents(),
      titles.map((title) => [addPage(), heading(title)]),
    ),
  )
  t.deepEqual(pages.slice(3), titles)
  t.deepEqual(
    pages.slice(0, 3).join(' ').match(/T?\d+/g),
    titles.flatMap((title, i) => [title, `${i + 4}`]),
  )
})

test('"Page X of Y" in an embedded font has the right figures, and is flush right', (t) => {
  const footer = setFooter(({ number, count }) =>
    paragraph(`Page ${number} of ${count}`, { font: 'F', align: 'right' }),
  )
  const bytes = pdfOf(
    addFont('F', FONTS.serif),
    footer,
    times(112, () => addPage()),
  )
  t.deepEqual(
    linesOf(bytes),
    times(112, (i) => `Page ${i + 1} of 112`),
  )
  near(
    t,
    readText(bytes).map(({ lines }) => lines[0].right),
    times(112, () => 280),
  )
})

test('a row taller than the page splits under the header, and all its text is there', (t) => {
  t.deepEqual(pagesOf(headed([[tall('a', 30)]])), [
    `H ${run('a', 1, 12)}`,
    `H ${run('a', 13, 24)}`,
    `H ${run('a', 25, 30)}`,
  ])
})

test('with room for the header row only, it moves with the first row of the body', (t) => {
  t.deepEqual(pagesOf(paragraph('x'), setCursor({ y: 160 }), headed([['a']])), ['x', 'H a'])
})

test('a token of 300 characters wraps in an automatic column, inside the margins', (t) => {
  const token = '0123456789'.repeat(30)
  const [, ...parts] = wordsIn(typed(plain([['id', token]], { columns: of(20, 'auto') })))
  t.is(parts.map(({ text }) => text).join(''), token)
  near(t, [Math.min(...parts.map(({ x }) => x)), Math.max(...parts.map(({ right }) => right))], [40, 280])
})

test('row spans within row spans cross a page break, and nothing passes the bottom margin', (t) => {
  const spanning = (content, rowSpan, i) => (i % rowSpan === 0 ? [{ content, rowSpan, fill: 'ivory' }] : [])
  const cells = times(30, (i) => [...spanning('all', 30, i), ...spanning(`b${i / 5 + 1}`, 5, i), `c${i + 1}`])
  const nested = plain(cells, { columns: of(50, 50, 50), border: 'all' })
  const words = wordsIn(typed(nested))
  t.deepEqual(words.map(({ text }) => text).sort(), ['all', ...numbered('b', 6), ...numbered('c', 30)].sort())
  const bottoms = ['fill', 'stroke'].flatMap((kind) => boxesOf(kind, nested).flat()).map((box) => box[3])
  t.true(Math.max(...bottoms, ...words.map(({ y }) => y + 3)) <= 180)
})
