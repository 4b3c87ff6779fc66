import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { docOf, pdfOf } from '../support/fixtures.js'
import { dictionaries, pageTexts, readGraphics, readText } from '../support/readers.js'

const { inlineCodes, inlineMarkdown, inlineTags } = pdf

const textOf = (spans) => spans.map(({ text }) => text).join('')
/** Each span that has a style, as its text and its keys. */
const styled = (spans) =>
  spans
    .map(({ text, ...style }) => [text, ...Object.keys(style).sort()].join(' '))
    .filter((one, i) => one !== spans[i].text)
const errorOf = (op) => pdf.render(docOf(op)).left?.message

test('Markdown styles nest', (t) => {
  for (const [source, ...wanted] of [
    ['**Lorem** __Ipsum__ --dolor--', 'Lorem bold', 'Ipsum italic', 'dolor underline'],
    ['***a*** _b_ ~~c~~ `*d*`', 'a bold italic', 'b italic', 'c strike', '*d* font'],
    ['*a**b**c*', 'a italic', 'b bold italic', 'c italic'],
    ['**Note:**x', 'Note: bold'],
    ['[a**b**](https://example.com)', 'a link underline', 'b bold link underline'],
  ])
    t.deepEqual(styled(inlineMarkdown(source)), wanted)
})

test('what is no Markdown stays as it was typed', (t) => {
  for (const source of [
    '2 * 3 * 4',
    '**open',
    'snake_case_name',
    'a--b--c',
    '--all --force',
    '____',
    '[a] (b)',
    '[a](b',
    'a](b)',
    '*a\n\nb*',
    'C:\\dir',
    '\uFFFC',
  ])
    t.deepEqual(inlineMarkdown(source), [{ text: source }])
  t.deepEqual(inlineMarkdown('\\*a\\*'), [{ text: '*a*' }])
})

test('values stay text, whatever they hold', (t) => {
  const value = fc
    .array(fc.constantFrom(...'*_-~`[]()<>/\\&"; b\uFFFC', '</b>', '\\n/', '&lt;'), { minLength: 1 })
    .map((all) => all.join(''))
  fc.assert(
    fc.property(value, (text) => {
      for (const spans of [inlineMarkdown`**${text}**`, inlineTags`<b>${text}</b>`, inlineCodes`\b/${text}`])
        t.deepEqual(spans, [{ text, bold: true }])
      const link = `https://example.com/${text}/`
      for (const spans of [inlineMarkdown`[a](https://example.com/${text}/)`, inlineTags`<href="${link}">a</href>`])
        t.deepEqual(spans, [{ text: 'a', link, underline: true }])
    }),
    { seed: 1 },
  )
})

test('values that are spans stay spans', (t) => {
  t.deepEqual(inlineMarkdown`**${{ text: 'a', bold: false }}${inlineTags`<i>b</i>`}${false}${0}**`, [
    { text: 'a', bold: false },
    { text: 'b', bold: true, italic: true },
    { text: '0', bold: true },
  ])
  const spans = inlineMarkdown`[**a${{ footnote: 'note' }} ${{ pageOf: 'top' }}**](#top)`
  t.regex(pageTexts(pdfOf(pdf.anchor('top'), pdf.paragraph(spans)))[0], /a1 1[^]*note/)
})

test('only safe addresses become links', (t) => {
  for (const url of ['javascript:alert(1)', 'JaVaScRiPt:a', 'file:///a', 'data:text/html,a', 'a.html'])
    for (const spans of [
      inlineMarkdown(`[a](${url})`),
      inlineMarkdown`[a](${url})`,
      inlineTags`<href="${url}">a</href>`,
    ])
      t.deepEqual(spans, [{ text: 'a' }])
  const objects = dictionaries(pdfOf(pdf.paragraph(inlineMarkdown('[a](https://example.com/a_b) <tel:123>')))).join()
  t.regex(objects, /https:\/\/example.com\/a_b/)
  t.regex(objects, /tel:123/)
})

test('tags take the styles that they are given', (t) => {
  const styles = { Key: { font: 'Courier' }, b: { font: 'Times', bold: true } }
  const markup = inlineTags(styles)
  styles.Key.font = 'Unknown'
  const [{ words }] = readText(pdfOf(pdf.paragraph(markup('<key>a <I>b</I></key> <b>&lt;c&gt;</b> < d'))))
  t.deepEqual(
    words.map(({ text, font }) => `${text} ${font}`),
    ['a Courier', 'b Courier-Oblique', '<c> Times-Bold', '< Helvetica', 'd Helvetica'],
  )
})

test('codes add up until n, and have the sixteen colours', (t) => {
  t.deepEqual(styled(inlineCodes`\i/a\b/b\nb/c\n/d`), ['a italic', 'b bold italic', 'c bold'])
  t.deepEqual(inlineCodes`\y/m\ds/3\kp/n\n/\\`, [
    { text: 'μ', font: 'Symbol' },
    { superscript: 'n', subscript: '3' },
    { text: '\\' },
  ])
  const table =
    '000000 000080 008000 008080 800000 800080 808000 c0c0c0 808080 0000ff 00ff00 00ffff ff0000 ff00ff ffff00 ffffff'.split(
      ' ',
    )
  const [{ chars }] = readText(pdfOf(pdf.paragraph(inlineCodes(table.map((_, code) => `\\${code}/x`).join('')))))
  t.deepEqual(
    chars.map(({ color }) => Buffer.from(color.map((level) => Math.round(255 * level))).toString('hex')),
    table,
  )
  const letters = 'abcdefghijklmnopqrstuvwxyz'
  t.is(errorOf(pdf.paragraph(inlineCodes(`\\y/${letters} ${letters.toUpperCase()}-\\w/"(*FQlnquv«Øèûü`))), undefined)
})

test('bad markup is the error of the operation that gets it', (t) => {
  for (const [spans, message] of [
    [inlineTags('a\nb <x>c</x>'), /Line 2, column 3 of the markup: There is no tag "<x>"/],
    [inlineTags('<b><i>a</b></i>'), /Close <i> first/],
    [inlineTags('<b>a'), /never closed/],
    [inlineTags('<href>a</href>'), /not well formed/],
    [inlineTags({ x: 'red' })('a'), /The tag "x" cannot be "red"/],
    [inlineCodes('\\16/a'), /no code "16"/],
    [inlineCodes('C:\\dir'), /starts no code/],
    [inlineCodes('a\\k/b'), /subscript/],
    [inlineMarkdown(undefined), /cannot be undefined/],
    [inlineMarkdown`a ${NaN}`, /Value 1 of the markup cannot be NaN/],
    [inlineMarkdown`[a](${{ text: 'b' }})`, /holds a span/],
    [inlineMarkdown`**${inlineTags('<b>')}**`, /never closed/],
  ])
    for (const op of [pdf.paragraph(spans), pdf.table([[spans]]), pdf.list([spans]), pdf.cell(spans)])
      t.regex(errorOf(op), message)
})

test('long runs of unmatched or nested markup lose no text', (t) => {
  for (const piece of ['[', '*a ', '[a](', '<a', '_a '])
    t.is(textOf(inlineMarkdown(piece.repeat(50_000))), piece.repeat(50_000))
  t.deepEqual(inlineTags(`${'<b>'.repeat(50_000)}a${'</b>'.repeat(50_000)}`), [{ text: 'a', bold: true }])
})

test('Markdown takes styles for its links and code, which it copies and checks', (t) => {
  const styles = { link: { color: 'blue', underline: false }, code: { font: 'Times' } }
  const markup = inlineMarkdown(styles)
  styles.link.color = 'red'
  const bytes = pdfOf(pdf.paragraph(markup('a [b](https://example.com) `c`')))
  t.deepEqual(
    readText(bytes)[0].words.map(({ text, font, color }) => [text, font, color]),
    [
      ['a', 'Helvetica', [0, 0, 0]],
      ['b', 'Helvetica', [0, 0, 1]],
      ['c', 'Times-Roman', [0, 0, 0]],
    ],
  )
  t.deepEqual(readGraphics(bytes), [[]])
  t.true(dictionaries(bytes).some((source) => source.includes('example.com')))
  t.regex(errorOf(pdf.paragraph(inlineMarkdown({ links: {} })('a'))), /no key "links"/)
  t.regex(errorOf(pdf.paragraph(inlineMarkdown({ link: 'blue' })('a'))), /link cannot be "blue"/)
})
