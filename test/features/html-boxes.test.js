// The box model through HTML, on a page whose body is 400 by 300 px. The expected boxes are arithmetic, by CSS.
import test from 'ava'
import { createDoc, renderOrThrow, warnings } from 'foldpdf'
import { html } from 'foldpdf/html'
import { pageTexts, readGraphics, readText } from '../support/readers.js'

const [PX, MARGIN] = [0.75, 40]
const docOf = (source) =>
  html(source)(createDoc({ unit: 'px', format: [480, 380], orientation: 'landscape', margin: MARGIN }))
const pdfOf = (source) => renderOrThrow(docOf(source))
const div = (style, ...content) => `<div style="${style}">${content.join('')}</div>`
const red = (style, ...content) => div(`background: red; ${style}`, ...content)
const wordsOn = (source) => pageTexts(pdfOf(source)).map((text) => text.trim().split(/\s+/).join(' '))

/** Of each red box: x, y, width and height in px, from the corner of the body. */
const boxesOf = (source) =>
  readGraphics(pdfOf(source))[0]
    .filter(({ kind }) => kind === 'fill')
    .map(({ box }) => box.map((edge) => Math.round(edge / PX - MARGIN) + 0))
    .map(([left, top, right, bottom]) => `${left} ${top} ${right - left} ${bottom - top}`)

for (const [what, source, ...expected] of [
  [
    'flex items share what their bases and gaps leave',
    div('display: flex; gap: 10px; height: 20px', red('width: 80px'), red('flex: 1'), red('flex: 2')),
    '0 0 80 20',
    '90 0 100 20',
    '200 0 200 20',
  ],
  [
    'flex items wrap, in their order',
    div(
      'display: flex; flex-wrap: wrap; justify-content: center',
      red('order: 1; width: 300px; height: 10px'),
      red('width: 200px; height: 20px'),
    ),
    '100 0 200 20',
    '50 20 300 10',
  ],
  [
    'grid items take named areas',
    div("display: grid; grid-template: 'a b' 20px 'a c' 30px / 100px 1fr", red('grid-area: c'), red('grid-area: a')),
    '100 20 300 30',
    '0 0 100 50',
  ],
  [
    'a grid item is shifted by a share of its area',
    div('display: grid; grid-template: 50px / 100px', red('position: relative; left: 10%; top: 10%')),
    '10 5 100 50',
  ],
  [
    'a block that is too wide stands out to the left from right to left',
    div('direction: rtl; width: 100px; margin: auto', red('width: 120px; height: 10px')),
    '130 0 120 10',
  ],
  [
    'align-content moves the content of an item',
    div('display: flex; height: 100px', div('align-content: end', red('width: 10px; height: 20px'))),
    '0 80 10 20',
  ],
  [
    'an absolute box stands below the margin before it, and above that after it',
    div(
      'position: relative',
      div('height: 10px; margin-bottom: 5px'),
      red('position: absolute; width: 10px; height: 10px'),
      div('height: 10px; margin-top: 30px'),
    ),
    '0 15 10 10',
  ],
  [
    'the last margin passes a least height that the content exceeds',
    red('min-height: 10px', div('height: 20px; margin-bottom: 30px')) + red('height: 10px; margin-top: 10px'),
    '0 0 400 20',
    '0 50 400 10',
  ],
  [
    'a margin that passes out of a box is a share of the width of that box',
    div('height: 10px') + div('width: 100px', red('height: 10px; margin-top: 10%')),
    '0 20 100 10',
  ],
])
  test(`in HTML, ${what}`, (t) => t.deepEqual(boxesOf(source), expected))

test('items of HTML containers ask for page breaks', (t) => {
  for (const display of ['grid', 'flex; flex-direction: column']) {
    const items = [div('break-before: page', 'b'), div('break-before: page; break-after: page', 'c'), div('', 'd')]
    t.deepEqual(wordsOn(`a${div(`display: ${display}`, ...items)}`), ['a', 'b', 'c', 'd'])
  }
})

test('an HTML box that is too low for its lines, or would scroll, prints them above what follows', (t) => {
  for (const style of ['height: 10px', 'height: 10px; display: flex', 'max-height: 10px; overflow: auto']) {
    const { chars } = readText(pdfOf(`${div(`font: 10px/20px sans-serif; ${style}`, 'a<br>b<br>c<br>d')}z`))[0]
    t.is(
      chars
        .toSorted((one, other) => one.y - other.y)
        .map(({ c }) => c)
        .join(''),
      'abcdz',
      style,
    )
  }
})

test('HTML that is meant for a wider or taller page stays on the paper', (t) => {
  const text = 'word '.repeat(30)
  for (const source of [
    div('display: flex; flex-direction: row-reverse', div('flex: 0 0 500px', text)),
    div('display: flex; justify-content: flex-end', div('min-width: 900px', text)),
    div('margin-left: -200px', text),
    div('position: absolute; width: 1200px', text),
    div('position: absolute; top: 1500px', text),
  ]) {
    const [{ chars, width, height }] = readText(pdfOf(source))
    const shown = chars.filter(({ c, x, right, y }) => c !== ' ' && x > -0.1 && right < width && y < height)
    t.is(shown.length, 120, source)
  }
})

test('HTML containers that are nested too deeply keep their text, with a warning', (t) => {
  for (const style of ['display: grid', 'float: left', 'display: inline-block; padding: 1px']) {
    const doc = docOf(`${`<div style="${style}">`.repeat(190)}end`)
    t.is(pageTexts(renderOrThrow(doc)).join('').trim(), 'end')
    t.regex(warnings(doc)[0].message, /inside too many flex containers/)
  }
  t.deepEqual(warnings(docOf(`${'<div style="display: flex">'.repeat(40)}end`)), [])
})
