import test from 'ava'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { courier, docOf, FONTS, near, pdfOf, PNG, times } from '../support/fixtures.js'
import { pageTexts, readGraphics, readText, withPages } from '../support/readers.js'

// The body is 260 × 160 pt from (20, 20). A letter is 6 pt wide and a line 12 high, with its baseline at 9.
const bytesOf = (source, options) => pdfOf(courier, html(source, options))
const pagesOf = (...args) => readText(bytesOf(...args))
const linesOf = (...args) => pagesOf(...args).flatMap(({ lines }) => lines.map(({ text }) => text))
const placesOf = (...args) => pagesOf(...args).flatMap(({ words }) => words.map(({ x, y }) => [x, y]))
const warningsOf = (source, options) => pdf.warnings(docOf(html(source, options))).map(({ message }) => message)
const failureOf = (source, options) => pdf.render(docOf(html(source, options))).left

test('white space collapses as in a browser', (t) => {
  t.deepEqual(
    linesOf('\n <p>  a \n <b> b </b> <i></i> c <br>  d&nbsp; e<br></p> <div>f<span> </span></div>g').map((line) =>
      line.replace('\u00A0', ' '),
    ),
    ['a b c', 'd  e', 'f', 'g'],
  )
  near(t, placesOf('<pre style="font-size: 1em; margin: 0">\n a\tb\n\n  c\n</pre>d'), [26, 29, 44, 29, 32, 53, 20, 65])
  near(
    t,
    placesOf('<div style="white-space: pre-line">a   b\n c</div><p style="margin: 0"></p><div><br></div>d'),
    [20, 29, 32, 29, 20, 41, 20, 65],
  )
})

test('margins collapse, and padding and borders take room', (t) => {
  near(
    t,
    placesOf(
      '<div>a</div><div style="margin: 5pt 0"><p style="margin: 20pt 0 2pt 10%">b</p></div><p style="margin: 3pt">c</p>',
    ),
    [20, 29, 46, 61, 23, 78],
  )
  const boxed =
    '<div style="width: 100pt; margin: auto; padding: 8pt; border: 2pt solid; background: red"><p style="margin: 4pt 0">a</p></div>'
  near(t, placesOf(boxed), [100, 43])
  near(t, readGraphics(bytesOf(boxed))[0][0].box, [90, 20, 210, 60])
})

test('styles cascade and are inherited, from the theme, the option and the text', (t) => {
  const colorOf = (source, options, ...before) => readText(pdfOf(before, html(source, options)))[0].words[0].color
  const theme = pdf.setTheme({ heading1: { color: 'red' } })
  const colors = [
    colorOf('<h1>a</h1>', {}, theme),
    colorOf('<p>a</p>', {}, pdf.setStyle({ color: 'red' })),
    colorOf('<h1>a</h1>', { css: 'h1 { color: red }' }, pdf.setTheme({ heading1: { color: 'blue' } })),
    colorOf('<style>p { color: red }</style><p><b>a</b></p>', { css: 'p { color: blue }' }),
    colorOf(
      '<style>.x > :nth-child(2) { color: red !important }</style><div class="x"><i></i><font color="blue" style="color: blue">a</font></div>',
    ),
    colorOf('<div style="color: red"><a href="https://example.com" style="color: inherit">a</a></div>'),
  ]
  t.deepEqual(
    colors,
    colors.map(() => [1, 0, 0]),
  )
  const { words } = pagesOf(
    '<h1>a<small>b</small></h1><p style="font: italic bold 150% serif">c <span style="font-size: 2rem">d</span></p>',
  )[0]
  t.deepEqual(
    words.map(({ font, size }) => `${font} ${size}`),
    ['Courier-Bold 20', 'Times-BoldItalic 15', 'Times-BoldItalic 20'],
  )
})

test('lists count as their attributes say', (t) => {
  const markers = (source) =>
    pagesOf(source)[0]
      .words.map(({ text }) => text)
      .filter((text) => text !== 'x')
      .join(' ')
  t.is(markers('<ol start="3" type="A"><li>x<li value="7">x<ol type="i"><li>x<li>x</ol><li>x</ol>'), 'C. G. i. ii. H.')
  t.is(markers('<ol reversed><li>x<li hidden>x<li>x</ol><ul><li>x<li style="list-style: none">x</ul>'), '2. 1. •')
  t.is(
    markers(
      '<ol><li data-list="ordered">x<li data-list="ordered" class="ql-indent-1">x<li data-list="bullet">x<li data-list="ordered">x</ol>',
    ),
    '1. 1. • 2.',
  )
})

test('a table repeats its head, ends with its foot, and mends its spans', (t) => {
  const rows = times(20, (at) => `<tr><td>r${at}`).join('')
  const pages = pageTexts(bytesOf(`<table><tfoot><tr><td>foot</tfoot><thead><tr><th>head</thead>${rows}</table>`)).map(
    (text) => text.trim().split(/\s+/),
  )
  t.deepEqual(
    [pages.length, ...pages.map((words) => words[0]), pages.at(-1).at(-1)],
    [3, 'head', 'head', 'head', 'foot'],
  )
  const spans = '<tr><td>a<td rowspan="9">b<td>c<tr><td colspan="3">d<td>e<tr><td colspan="100">f'
  near(
    t,
    placesOf(`<table cellspacing="0" cellpadding="0">${spans}</table>`),
    [20, 29, 26, 41, 32, 29, 20, 41, 32, 41, 20, 53],
  )
  near(
    t,
    placesOf('<table cellspacing="0" cellpadding="0"><td width="3000">a<td width="1000">b</table>'),
    [20, 29, 215, 29],
  )
})

test('page breaks leave no page empty, and do nothing in a cell', (t) => {
  const texts = (source) => pageTexts(bytesOf(source)).map((text) => text.trim().replace(/\s+/g, ' '))
  t.deepEqual(
    texts(
      '<style>section { page-break-before: always; break-after: page }</style><section>a</section><section>b</section>',
    ),
    ['a', 'b'],
  )
  t.deepEqual(texts('<table><td>a<p style="break-before: page">b</table>'), ['a b'])
  t.deepEqual(texts(`${'a<br>'.repeat(11)}<div style="break-inside: avoid">b<br>b<br>b<br>b</div>`)[1], 'b b b b')
})

test('dir sets a block and its list from the right', (t) => {
  const [{ words }] = readText(
    pdfOf(pdf.addFont('D', FONTS.sans), pdf.setFont('D'), html('<ol dir="rtl"><li>abc</ol>')),
  )
  near(t, words.find(({ text }) => text === 'abc').right, 250)
  t.true(words.find(({ text }) => text.includes('1')).x > 250)
})

test('links lead to the web and to ids, and any other is plain text', (t) => {
  const source = `<a href="https://example.com/a b">a</a> <a href="#é">b</a> <a href="c.html">c</a> <a href=" java\nscript:go()">d</a>
    <a href="file:///etc/hosts">e</a> <a href="#gone">f</a><p id="é" style="break-before: page">g</p>`
  const options = { baseUrl: 'https://example.com/docs/' }
  const [links] = withPages(bytesOf(source, options), (page, file) =>
    page.getLinks().map((link) => (link.isExternal() ? link.getURI() : file.resolveLink(link))),
  )
  t.deepEqual(links, ['https://example.com/a%20b', 1, 'https://example.com/docs/c.html'])
  t.deepEqual(
    pagesOf(source, options)[0].words.map(({ color }) => color[2] > 0),
    [true, true, true, false, false, false],
  )
  t.is(warningsOf(source, options).length, 2)
})

test('images come from the resolver or from data, and stay within their region', (t) => {
  const asked = []
  const resolveImage = (src) => (asked.push(src), src === 'a.png' ? PNG : undefined)
  const data = `data:image/png;base64,${Buffer.from(PNG).toString('base64')}`
  const source = `<div><img src="a.png"></div><div align="right"><img src="a.png" height="40"></div><div><img src="${data}" width="2000"></div><img src="b.png" alt="Lost">`
  const bytes = bytesOf(source, { resolveImage })
  near(
    t,
    readGraphics(bytes)
      .flat()
      .map(({ box }) => box),
    [20, 20, 50, 35, 220, 35, 280, 65, 20, 20, 280, 150],
  )
  t.deepEqual([asked, pageTexts(bytes).join('').trim()], [['a.png', 'b.png'], 'Lost'])
  t.regex(warningsOf('<img src="package.json">').join(), /"package.json" at line 1 is left out. Give resolveImage/)
  near(
    t,
    readGraphics(bytesOf('a <svg width="8" height="8"><rect width="8" height="8"/></svg> b'))[0][0].box.slice(0, 1),
    [32],
  )
})

test('own tags become blocks or text, and toc the contents', (t) => {
  const tags = {
    'x-sum': ({ attributes }) => ({ text: Number(attributes.a) + 1, bold: true }),
    'x-note': ({ content }) => pdf.box({ padding: { left: 30 } }, content),
  }
  t.deepEqual(linesOf('a <x-sum a="41"/> b<x-note><i>c</i></x-note>', { tags }), ['a 42 b', 'c'])
  near(t, placesOf('<x-note>c</x-note>', { tags }), [50, 29])
  t.regex(linesOf('<toc/><h1 style="break-before: page">Paper</h1>').join(' '), /^Paper[ .]+2 Paper$/)
  t.regex(failureOf('\n<x-sum></x-sum>', { tags }).message, /Line 2, <x-sum>/)
})

test('what cannot be honoured is one warning for each kind, and its text appears', (t) => {
  const source = `<title>T</title><script>hidden()</script><style>@font-face {} p::before { content: "x" } .unused { zoom: 2 }</style>
    <p style="position: absolute; transform: none; cursor: wait">a</p><p style="position: fixed">b</p><p style="display: none">c</p><video>d</video>`
  t.deepEqual(linesOf(source), ['a', 'b', 'd'])
  t.deepEqual(
    warningsOf(source).map((message) => /@font-face|::before|position|video/.exec(message)?.[0]),
    ['@font-face', '::before', 'position', 'video'],
  )
})

test('the head gives metadata that the document does not have yet', (t) => {
  const op = html('<title> A\n title </title><meta name="author" content="Theirs">a')
  const [read] = withPages(pdfOf(pdf.setMetadata({ author: 'Ours' }), op), (_, file) =>
    ['Title', 'Author'].map((key) => file.getMetaData(`info:${key}`)),
  )
  t.deepEqual(read, ['A title', 'Ours'])
})

test('bytes are read in the encoding that they declare', (t) => {
  const files = [
    Buffer.from('<meta charset=windows-1252>\x80 caf\xE9', 'latin1'),
    Buffer.from('\uFEFF€ café', 'utf16le'),
    Buffer.from('\uFEFF€ café'),
  ]
  for (const file of files) t.deepEqual(linesOf(file), ['€ café'])
  t.regex(failureOf(Buffer.from('caf\xE9 au lait', 'latin1')).message, /UTF-8/)
})

test('broken HTML is mended, an error names its line, and deep nesting is refused', (t) => {
  t.deepEqual(linesOf('<!doctype html><p>a <b>b <i>c</b> d</i><p>e</div></table><table>f<tr><td>g'), [
    'a b c d',
    'e',
    'f',
    'g',
  ])
  t.regex(failureOf('<p>a</p>\n\n<p>Ж</p>').message, /^html, page 1: Line 3, <p>: Helvetica .* no glyph/)
  for (const tag of ['div', 'b', 'table><td', 'ul><li']) t.is(failureOf(`<${tag}>`.repeat(100_000)).kind, 'limit')
  for (const tag of ['blockquote', 'ul><li', 'div style="padding: 0 9px; border-left: solid"'])
    t.is(
      pageTexts(bytesOf(`${`<${tag}>`.repeat(90)}a`))
        .join('')
        .replace(/[\s•]/g, ''),
      'a',
    )
})

test('floats stand side by side, and one that is taller than a page goes on', (t) => {
  const third = (side, text) => `<div style="float: ${side}; width: 40%">${text}</div>`
  near(t, placesOf(`${third('left', 'a')} ${third('left', 'b')} ${third('right', 'c')}`), [20, 29, 124, 29, 176, 41])
  near(t, placesOf(`${third('right', 'a')} b`), [176, 29, 20, 29])
  t.deepEqual(
    pagesOf(third('left', 'a<br>'.repeat(30))).map(({ words }) => words.length),
    [13, 13, 4],
  )
})

test('narrow blocks and columns start at the right in text that does', (t) => {
  near(t, placesOf('<div dir="rtl"><div style="width: calc(50% - 10pt * 3)" align="left">a</div></div>'), [180, 29])
  near(
    t,
    placesOf('<div dir="rtl" style="columns: 2; column-gap: 0">a<br>a<br>a<br>a</div>').map(([x]) => x),
    [274, 274, 144, 144],
  )
})

test('a damaged image is its alternative and a warning, and symbol fonts give their signs', (t) => {
  const source =
    '<img src="data:image/png;base64,AAAA" alt="Lost"> <font face="Symbol">m³</font> <font face="Wingdings">ü</font>'
  t.is(pageTexts(bytesOf(source))[0].trim(), 'Lost μ≥ ✓')
  t.regex(warningsOf(source).join(), /at line 1 is left out. These 3 bytes/)
})

test('selectors and nestings that could multiply end', (t) => {
  const sheet = `<style>h1${'~p'.repeat(9)}, p ${'div '.repeat(9)}i { display: none }</style>`
  const nested = (style) => `${`<div style="${style}">`.repeat(40)}a${'</div>'.repeat(40)}`
  const source = [
    sheet,
    '<p>a</p>'.repeat(300),
    nested('display: inline-block; padding: 1px'),
    nested('float: left'),
    '<div>'.repeat(90),
    '<i>a',
  ]
  t.is(
    pageTexts(bytesOf(source.join('')))
      .join('')
      .match(/a/g).length,
    303,
  )
})
