import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { noteAnnotation } from 'foldpdf/annotations'
import { textField } from 'foldpdf/forms'
import { law } from '../properties/pipelines.js'
import { brokenRules } from '../support/conformance/index.js'
import { docOf, FONTS, near, pdfOf, small, times } from '../support/fixtures.js'
import { entryOf, pageEntries } from '../support/objects.js'
import { pageTexts, picture, readText, withPdfJs } from '../support/readers.js'
import { readStructure } from '../support/structure.js'

const { paragraph, render, renderOrThrow, withLayer } = pdf

const hidden = (op) => withLayer({ name: 'Hidden', visible: false }, op)
const shownWords = (bytes) => pageTexts(bytes).join(' ').split(/\s+/).filter(Boolean)
const named = (value) => (Array.isArray(value) ? value.map(named) : value.Name)

/** Whether pdf.js shows each layer on the screen, or prints it. */
const statesOf = (bytes, intent) =>
  withPdfJs(bytes, async (file) => {
    const groups = Object.values((await file.getOptionalContentConfig({ intent })).getGroups())
    return Object.fromEntries(groups.map(({ name, visible }) => [name, visible]))
  })

test('a layer is on, off, for print or for the screen', async (t) => {
  const bytes = pdfOf(
    withLayer('On', paragraph('on')),
    hidden(paragraph('off')),
    withLayer({ name: 'Print', only: 'print', visible: false }, paragraph('print')),
    withLayer({ name: 'Screen', only: 'screen', locked: true }, paragraph('screen')),
  )
  t.deepEqual(shownWords(bytes), ['on', 'screen'])
  t.deepEqual(await statesOf(bytes, 'display'), { On: true, Hidden: false, Print: false, Screen: true })
  t.deepEqual(await statesOf(bytes, 'print'), { On: true, Hidden: false, Print: true, Screen: false })
  const { AS, Locked } = entryOf(bytes, 'OCProperties', 'D')
  t.deepEqual(named(Locked), ['Screen'])
  t.deepEqual(
    AS.map(({ Event, Category, OCGs }) => [Event, Category, named(OCGs)]),
    [
      ['View', ['View'], ['Print']],
      ['Print', ['Print'], ['Print', 'Screen']],
    ],
  )
})

test('a layer inside one that is off does not show, and is listed under it', (t) => {
  const inner = pdf.table([[pdf.withOpacity(0.5, withLayer('B', [paragraph('b'), withLayer('C', paragraph('c'))]))]])
  const bytes = pdfOf(hidden([paragraph('a'), inner]), withLayer('D', [paragraph('d'), withLayer('D', paragraph('e'))]))
  t.deepEqual(shownWords(bytes), ['d', 'e'])
  t.deepEqual(named(entryOf(bytes, 'OCProperties', 'D', 'Order')), ['Hidden', ['B', ['C']], 'D'])
})

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom('a', 'b', 'c', 'd'),
    content: fc.constantFrom('text', 'link', 'stamp'),
    inside: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 2 })),
  }),
}))

test(
  'however layers nest, the configuration is one that PDF/A and PDF/UA allow',
  law([fc.array(tree, { minLength: 1, maxLength: 3 })], (trees) => {
    const names = new Set()
    const opOf = ({ name, content, inside }) => {
      names.add(name)
      const link = pdf.linkArea('https://example.com', { x: 0, y: 0, width: 9, height: 9 })
      const own = [content === 'link' ? link : pdf.text(name, { x: 9, y: 9 }), inside.map(opOf)]
      return withLayer(name, content === 'stamp' ? pdf.stamp(own, { x: 0, y: 0 }) : own)
    }
    const { OCGs, D } = entryOf(pdfOf(trees.map(opOf)), 'OCProperties')
    assert.deepEqual(Object.keys(D), ['Name', 'Order'])
    for (const listed of [OCGs, D.Order]) assert.deepEqual(named(listed).flat(Infinity).sort(), [...names].sort())
  }),
)

test('a link is on all the layers around it', (t) => {
  const link = (to) => pdf.cell('link', { link: to })
  const bytes = pdfOf(hidden([link('https://example.com'), withLayer('Inner', link({ page: 1 }))]), link({ page: 1 }))
  const [outer, inner, free] = pageEntries(bytes, 'Annots')[0].Annots
  t.like(outer.OC, { Type: 'OCG', Name: 'Hidden' })
  t.like(inner.OC, { Type: 'OCMD', P: 'AllOn', OCGs: [{ Name: 'Hidden' }, { Name: 'Inner' }] })
  t.is(free.OC, undefined)
})

test('one layer holds across pages, columns, footnotes, furniture, stamps, parts and streams', async (t) => {
  const secret = withLayer('Hidden', paragraph('secret'))
  const steps = [
    pdf.setFooter(() => secret),
    paragraph('first'),
    hidden([paragraph('secret\n'.repeat(20)), pdf.columns({ count: 2 }, paragraph('secret\n'.repeat(30)))]),
    withLayer('Hidden', paragraph(['secret', { footnote: 'secret' }])),
    pdf.stamp(secret),
    pdf.stamp(docOf(secret), { scale: 0.2 }),
    pdf.appendDoc(docOf(secret, paragraph('part'))),
    paragraph('last'),
  ]
  const doc = docOf(steps)
  const streamed = new Uint8Array(await new Response(pdf.renderStream(small, steps)).arrayBuffer())
  // The second rendering takes the pages that the first has left.
  for (const bytes of [renderOrThrow(doc), renderOrThrow(doc), streamed]) {
    t.deepEqual(shownWords(bytes), ['first', 'part', 'last'])
    t.deepEqual(named(entryOf(bytes, 'OCProperties', 'OCGs')), ['Hidden'])
  }
})

test('a layer changes neither the layout nor the structure', async (t) => {
  const content = [
    pdf.heading('Title'),
    pdf.list(['one', [{ text: 'two', link: 'https://example.com' }]]),
    pdf.table(times(14, (row) => [`a${row}`, `b${row}`])),
    paragraph(['word '.repeat(60), { footnote: 'note' }]),
  ]
  const [plain, layered] = [content, withLayer('On', content)].map((op) => renderOrThrow(docOf(op), { tagged: true }))
  const places = (bytes) => readText(bytes).flatMap(({ words }, page) => words.map(({ x, y }) => [page, x, y]))
  near(t, places(layered), places(plain))
  t.deepEqual(await readStructure(layered), await readStructure(plain))
})

test('notes and fields are hidden with their layer', (t) => {
  const widgets = [noteAnnotation('Note', { x: 50, y: 100 }), textField('name', { value: 'Filled' })]
  const inkOf = (op) => picture(pdfOf(op)).ink
  t.true(inkOf(withLayer('On', widgets)) > 0)
  // MuPDF shows an annotation that is on several layers whatever their states, so Poppler judges those.
  t.is(inkOf(hidden(widgets)), 0)
})

test('layers, marks and preferences meet PDF/A-2a and PDF/UA-1, unless a layer is only for print', (t) => {
  const standards = ['PDF/A-2a', 'PDF/UA-1']
  const docWith = (layer) =>
    pdf.seq(
      pdf.addFont('Sans', FONTS.sans),
      pdf.setFont('Sans'),
      pdf.setMetadata({ title: 'Layers' }),
      pdf.setViewerPreferences({ mode: 'layers', zoom: 'page' }),
      withLayer(layer, [pdf.heading('Title'), hidden(paragraph([{ text: 'link', link: 'https://example.com' }]))]),
    )(pdf.createDoc({ lang: 'en', bleed: 3, cropMarks: true, userUnit: 2, transition: 'fade' }))
  const bytes = renderOrThrow(docWith({ name: 'Outer', locked: true }), { standards })
  for (const standard of standards) t.deepEqual(brokenRules(bytes, standard), [])
  t.like(render(docWith({ name: 'Outer', only: 'print' }), { standards }).left, { kind: 'standard' })
})

test('a name stays text', async (t) => {
  const names = ['(a) \\ <b> & /c', 'two\r\nlines', 'Слой 層 👍', '__proto__']
  const bytes = pdfOf(names.map((name) => withLayer(name, paragraph('a'))))
  t.deepEqual(Object.keys(await statesOf(bytes, 'display')), names)
})

test('a snapshot shows layers', (t) => {
  const lines = pdf.snapshot(docOf(hidden(withLayer('In', pdf.cell('a', { link: 'https://example.com' }))))).split('\n')
  t.deepEqual(
    lines.flatMap((line) => /^( *\w+).* (layer=.*)/.exec(line)?.slice(1).join(' ') ?? []),
    [
      'group layer="Hidden"(visible:false)',
      '  group layer="Hidden"(visible:false)>"In"',
      'link layer="Hidden"(visible:false)&"In"',
    ],
  )
})

test('layers need PDF 1.5, and locks 1.6', (t) => {
  const failureOf = (layer, maxVersion) => render(docOf(withLayer(layer, paragraph('a'))), { maxVersion }).left?.message
  t.regex(failureOf('A', '1.4'), /A layer needs PDF 1\.5/)
  t.is(failureOf('A', '1.5'), undefined)
  t.regex(failureOf({ name: 'A', locked: true }, '1.5'), /A locked layer needs PDF 1\.6/)
})

const a = paragraph('a')

for (const [op, words] of [
  [[hidden(a), withLayer({ name: 'Hidden', visible: true }, a)], /"Hidden" has visible: false in one place and true/],
  [
    [withLayer({ name: 'A', only: 'print' }, a), pdf.appendDoc(docOf(withLayer({ name: 'A', only: 'screen' }, a)))],
    /"A" has only: "print" in one place and "screen"/,
  ],
  [withLayer({ name: 'A', only: 'print', visible: true }, a), /visible: true and only: "print"/],
  [withLayer('', a), /layer cannot be ""/],
  [withLayer({ visible: false }, a), /name is missing/],
  [withLayer({ name: 'A', lock: true }, a), /Did you mean "locked"/],
  [withLayer('A', pdf.appendDoc(docOf(a))), /another document cannot start inside/],
])
  test(`withLayer fails with ${words}`, (t) => {
    const { left } = render(docOf(op))
    t.is(left.op, 'withLayer')
    t.regex(left.message, words)
  })
