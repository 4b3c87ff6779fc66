// Inputs that break other PDF libraries, with the right result.
import { execFileSync } from 'node:child_process'
import test from 'ava'
import { addFont, multiCell, paragraph, warnings, write } from 'foldpdf'
import { courier, docOf, FONTS, near, pdfOf } from '../support/fixtures.js'
import { copiedText, readText } from '../support/readers.js'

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
  const box = multiCell(`Total ${amount}`, { width: 70, padding: 0 })
  t.deepEqual(linesOf(pdfOf(box)), ['Total', amount])
  t.deepEqual(warnings(docOf(box)), [])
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
