// No argument is dropped in silence, also where plain JavaScript passes one that the types forbid.
import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, near, pdfOf, PNG } from '../support/fixtures.js'
import { failureOf, rows, textsIn, tight, warningsOf } from '../support/flow.js'

const WRAPPERS = {
  withStyle: [{ bold: true }],
  withUnit: ['mm'],
  withOpacity: [0.5],
  withBlend: ['multiply'],
  withTransform: [{ translate: [1, 1] }],
  withClip: [pdf.rect({ x: 0, y: 0, width: 300, height: 200 })],
  withMask: [{ alpha: pdf.rect({ x: 0, y: 0, width: 300, height: 200, fill: 'black' }) }],
  withLayer: ['Layer'],
  withRole: ['section'],
  keepTogether: [],
  keepWithNext: [],
  onPage: [1],
  box: [{}],
  float: [{}],
  columns: [{ count: 1 }],
}

test('every wrapper draws all the Ops that it gets', (t) => {
  const unlisted = Object.keys(pdf).filter((name) => /^(with|keep)/.test(name) && !(name in WRAPPERS))
  t.deepEqual(unlisted, ['withDoc'])
  for (const [name, first] of Object.entries(WRAPPERS))
    t.deepEqual(textsIn(pdfOf(pdf[name](...first, tight('a'), false, [tight('b')], tight('c')))), ['a b c'], name)
})

test('measure and wouldBreak count all their Ops', (t) => {
  const doc = docOf(courier)
  near(t, pdf.measure(rows('a', 2), rows('b', 3))(doc).right.height, 60)
  t.false(pdf.wouldBreak(rows('a', 7), rows('b', 6))(doc).right)
  t.true(pdf.wouldBreak(rows('a', 7), rows('b', 7))(doc).right)
})

test('an argument too many is an error of its operation', (t) => {
  const lost = tight('lost')
  for (const [name, ...args] of [
    ['setMargin', 10, 20, 10],
    ['setAutoPageBreak', true, 15],
    ['ensureRoom', 40, lost],
    ['anchor', 'name', lost],
    ['setFallbackFonts', ['Times'], ['Symbol']],
    ['setFontSize', 9, 'mm'],
    ['setStyle', { bold: true }, lost],
    ['setTheme', {}, {}],
    ['withDoc', () => lost, () => lost],
    ['addRows', [['a']], [['b']]],
    ['addRecords', [], []],
    ['ln', 4, 0],
    ['columnBreak', lost],
    ['endTable', { footer: [] }],
    ['endReport', {}],
  ]) {
    const error = failureOf(pdf[name](...args))
    t.like(error, { kind: 'argument', op: name })
    t.regex(error.message, /one too many/)
  }
  t.regex(failureOf(tight(pdf.inlineMarkdown('**%s**', 'a'))).message, /one too many/)
})

test('what map adds to the arguments is no error', (t) => {
  const ops = [['x', 'y'].map(pdf.anchor), pdf.startTable(), [[['a']], [['b']]].map(pdf.addRows), pdf.endTable()]
  t.deepEqual(textsIn(pdfOf(ops, tight(['*c*'].flatMap(pdf.inlineMarkdown)))), ['a b c'])
})

test('the align of a figure at a point is a warning', (t) => {
  t.deepEqual(warningsOf(pdf.image(PNG, { x: 30, y: 30, align: 'center' })), ['unused'])
  t.deepEqual(warningsOf(pdf.image(PNG, { x: 30, y: 30 }), pdf.image(PNG, { align: 'center' })), [])
})

test('an option that another leaves without effect is an error', (t) => {
  for (const [op, words] of [
    [pdf.list(['a'], { start: 3 }), /start .* bullets/],
    [pdf.tableOfContents({ leader: '-', entry: ({ title }) => tight(title) }), /leader .* entry/],
    [pdf.box({ verticalAlign: 'bottom' }, 'a'), /verticalAlign .* height/],
    [pdf.cell('a', { x: 30, y: 30, alignSelf: 'center' }), /alignSelf and x/],
  ])
    t.regex(failureOf(op).message, words)
})
