import test from 'ava'
import spec from 'commonmark-spec'
import * as pdf from 'foldpdf'
import { markdown } from 'foldpdf/html'
import { parse } from 'parse5'
import { docOf, FONTS, near, pdfOf } from '../support/fixtures.js'
import { pageTexts, readGraphics, readText, withPages } from '../support/readers.js'

const wordsOf = (source, options) => readText(pdfOf(markdown(source, options))).flatMap(({ words }) => words)
const textOf = (source, options) =>
  wordsOf(source, options)
    .map(({ text }) => text)
    .join(' ')
const messagesOf = (source) => pdf.warnings(docOf(markdown(source))).map(({ message }) => message)

/** What a browser shows of a node, with the alternative for an image that it cannot get. */
const shown = (node) => {
  if (['script', 'style', 'head'].includes(node.nodeName)) return ''
  if (node.nodeName === 'img') return node.attrs.find(({ name }) => name === 'alt')?.value ?? ''
  return node.value ?? node.childNodes?.map(shown).join('') ?? ''
}

test('every example of the CommonMark specification keeps the text of its expected HTML', (t) => {
  const start = pdf.pipe(pdf.createDoc({ missingGlyph: 'replace' }), pdf.addFont('D', FONTS.sans), pdf.setFont('D'))
  const parts = spec.tests.map(({ markdown: source }) => [
    pdf.addPage(),
    markdown(source.replaceAll('→', '\t'), { css: 'li { list-style: none }' }),
  ])
  const pages = pageTexts(pdf.renderOrThrow(pdf.seq(parts)(start)))
  // The font lacks a few of the signs that the examples on entities have.
  const letters = (text) => text.replace(/[\s→]|[^\0-\u04FF]/gu, '')
  t.is(spec.tests.length, 652)
  t.deepEqual(
    pages.map(letters),
    spec.tests.map(({ html }) => letters(shown(parse(`<body>${html}`)))),
  )
})

test("GitHub's tables align, and its tasks and struck words are drawn", (t) => {
  const words = wordsOf('| name | amount |\n| :- | -: |\n| tea | 5 |')
  near(t, [words[2].x, words[3].right], [words[0].x, words[1].right])
  const source = '- [x] done\n- [ ] open\n- \\[x] ~~plain~~'
  t.is(textOf(source), 'done open • [x] plain')
  t.deepEqual(
    readGraphics(pdfOf(markdown(source)))[0].map(({ kind }) => kind),
    ['stroke', 'stroke', 'stroke', 'fill'],
  )
})

test('a footnote stands once at the foot of the page of its first mark', (t) => {
  const source = 'One[^a] two[^b] three[^a].\n\n[^b]: Second\n[^a]: First *note*\n[^c]: Unused\n\nLast'
  const words = wordsOf(source)
  t.is(
    words
      .map(({ text }) => text)
      .join('')
      .replace(/\u2060/g, ''),
    'One1two2three1.Last1Firstnote2Second',
  )
  t.true(words.find(({ text }) => text === 'First').y > 150)
  t.regex(messagesOf(source).join(), /\[\^c\], to which nothing refers/)
})

test('front matter gives the metadata, and is not printed', (t) => {
  const source = '\uFEFF---\r\nTitle: 1.10\r\nauthor: [A, B]\r\ndate: 2026-03-01\r\nlayout: post\r\n---\r\nBody'
  const [read] = withPages(pdfOf(markdown(source)), (_, file) =>
    ['Title', 'Author', 'CreationDate'].map((key) => file.getMetaData(`info:${key}`)),
  )
  t.deepEqual([...read, textOf(source)], ['1.10', 'A, B', 'D:20260301000000Z', 'Body'])
  t.regex(messagesOf('---\na: 1\ntitle: b: c\n---\n').join(), /not YAML, as at line 3/)
  t.regex(messagesOf('---\ndate: 01/02/2026\n---\n').join(), /"01\/02\/2026"/)
})

test('headings can be linked to as on GitHub', (t) => {
  const [links] = withPages(
    pdfOf(
      markdown(
        '[a](#the-end-1) https://example.com\n\n# The `end`!\n\n<p style="break-before: page">b</p>\n\n# The end',
      ),
    ),
    (page, file) => page.getLinks().map((link) => (link.isExternal() ? link.getURI() : file.resolveLink(link))),
  )
  t.deepEqual(links, [1, 'https://example.com'])
})

test('tags can be kept as text, and line ends as they are', (t) => {
  t.is(textOf('a <b>c</b> [d](javascript:go())', { rawHtml: false }), 'a <b>c</b> d')
  t.deepEqual(
    [false, true].map((breaks) => new Set(wordsOf('a\nb', { breaks }).map(({ y }) => y)).size),
    [1, 2],
  )
})

test('an error names the line of the Markdown, and deep nesting is refused', (t) => {
  t.regex(
    pdf.render(docOf(markdown('---\na: b\n---\n# A\n\n- b\n- Ж'))).left.message,
    /^markdown, page 1: Line 7, <li>/,
  )
  for (const source of ['>', '- ', '*a '])
    t.is(
      pdf.render(docOf(markdown(`${source.repeat(5000)}a${source === '*a ' ? ' a*'.repeat(5000) : ''}`))).left.kind,
      'limit',
    )
})

test('a tag that is spoken of, and never closed, stays text', (t) => {
  t.is(textOf('Use <title> or <script>\n\nnext <script>go()</script>'), 'Use <title> or <script> next')
})
