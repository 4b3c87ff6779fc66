// Tags in any order and with any style, closed or not. Each word is its own number.
import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as mupdf from 'mupdf'
import { createDoc, renderOrThrow, warnings } from 'foldpdf'
import { html } from 'foldpdf/html'
import { PNG } from '../support/fixtures.js'
import { readText, withPages } from '../support/readers.js'
import { law } from './pipelines.js'

const TAGS =
  'div p h2 b a span sup ul ol li dl dd blockquote pre center table caption tr td th tfoot col br hr img q'.split(' ')
const LENGTHS = ['0', '3px', '2em', '40%', '100%', '900px', '-9px', 'auto']
const STYLES = {
  display: [
    'block',
    'inline',
    'inline-block',
    'flex',
    'grid',
    'inline-flex',
    'inline-grid',
    'table',
    'table-row',
    'table-cell',
    'list-item',
    'contents',
  ],
  float: ['left', 'right'],
  border: ['1px solid', 'thick dotted red'],
  background: ['gold'],
  'white-space': ['pre', 'nowrap'],
  'break-before': ['page'],
  'break-inside': ['avoid'],
  'column-count': ['2'],
  'border-collapse': ['collapse'],
  'grid-template-columns': ['1fr 2fr', '900px auto', 'repeat(auto-fill, minmax(90px, 1fr))'],
  'grid-column': ['span 2', '1 / -1', '3'],
  'grid-row': ['span 2'],
  flex: ['1', 'none', '0 0 60%'],
  'flex-direction': ['column', 'row-reverse', 'column-reverse'],
  'flex-wrap': ['wrap'],
  'align-items': ['center', 'baseline'],
  order: ['-1'],
  overflow: ['auto'],
  'justify-content': ['space-between', 'center', 'flex-end'],
  direction: ['rtl'],
  ...Object.fromEntries(
    ['width', 'max-width', 'margin', 'margin-left', 'padding-left', 'text-indent', 'gap'].map((name) => [
      name,
      LENGTHS,
    ]),
  ),
}

const arbStyle = fc.array(
  fc.constantFrom(...Object.entries(STYLES).flatMap(([name, values]) => values.map((value) => `${name}: ${value}`))),
  { maxLength: 4 },
)
// Properties of containers and items seldom meet by chance.
const arbContainer = fc
  .tuple(fc.constantFrom('flex', 'grid'), arbStyle, arbStyle)
  .map(([display, own, item]) => `<div style="${own.join('; ')}; display: ${display}"><div style="${item.join('; ')}">`)
const arbAttribute = fc.constantFrom(
  '',
  '',
  'colspan="2"',
  'rowspan="3"',
  'width="2000"',
  'align="right"',
  'border="1"',
  'src="a.png"',
  'id="a"',
  'href="#a"',
)
const arbPart = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...TAGS), arbAttribute, arbStyle)
      .map(([tag, attribute, style]) => `<${tag} ${attribute} style="${style.join('; ')}">`),
  },
  { weight: 2, arbitrary: fc.oneof(arbContainer, fc.constant('</div><div>')) },
  { weight: 1, arbitrary: fc.constantFrom('<table><tr><td>', '<ul><li>') },
  { weight: 2, arbitrary: fc.constantFrom(...TAGS).map((tag) => `</${tag}>`) },
  { weight: 4, arbitrary: fc.integer({ min: 1, max: 12 }) },
)

/** As they are drawn. A word that stands out of a box with no width can lie on another, and is then read only once. */
function countIn(pdf) {
  let count = 0
  const showGlyph = (_font, _matrix, _id, code) => (count += Number(code === 'w'.codePointAt(0)))
  withPages(pdf, (page) => {
    const device = new mupdf.Device({ fillText: (text) => text.walk({ showGlyph }) })
    page.run(device, mupdf.Matrix.identity)
    device.close()
  })
  return count
}

test(
  'any HTML renders, with each letter of its text once, between the side margins unless it warns',
  law([fc.array(arbPart, { maxLength: 30, size: 'max' })], (parts) => {
    const source = parts.map((part) => (typeof part === 'number' ? ' w'.repeat(part) : part)).join('')
    const doc = html(source, { resolveImage: () => PNG })(createDoc({ unit: 'pt', format: [600, 400], margin: 50 }))
    const pdf = renderOrThrow(doc)
    const letters = readText(pdf).flatMap(({ chars }) => chars.filter(({ c }) => c === 'w'))
    assert.equal(
      countIn(pdf),
      parts.reduce((sum, part) => sum + (typeof part === 'number' ? part : 0), 0),
      source,
    )
    if (warnings(doc).some(({ kind }) => kind === 'overflow')) return
    // These let a box or a word stand out of its container, and so into the margin.
    const edge = /margin(-left)?: -|width: (0|3px|2em)|: center|flex-end|row-reverse/.test(source) ? -1 : 49
    assert.deepEqual(
      letters.filter(({ x, right }) => x < edge || right > 600 - edge),
      [],
      source,
    )
  }),
)
