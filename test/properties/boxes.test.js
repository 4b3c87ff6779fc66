// Laws of the box model. Each item is a box that is known by its fill, rgb(number, 1, 255).
import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { readGraphics, readText } from '../support/readers.js'
import { arbBlank, blankOf, MARGIN } from './nestings.js'
import { law } from './pipelines.js'

const SLACK = 0.05

const between = (min, max) => fc.integer({ min, max })
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' })
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })

const arbItem = record({
  words: fc.oneof(between(1, 30), between(1, 30), between(1, 400)),
  width: maybe(between(30, 70)),
  grow: between(0, 2),
  span: between(1, 2),
  rowSpan: between(1, 3),
})

const arbContainer = (aligns) =>
  record({
    kind: fc.constantFrom('row', 'wrap', 'grid', 'stack'),
    items: some(arbItem, 6),
    gap: between(0, 6),
    down: between(0, 150),
    direction: fc.constantFrom('ltr', 'rtl'),
    justify: fc.constantFrom('start', 'center', 'end', 'spaceBetween', 'spaceAround', 'spaceEvenly'),
    verticalAlign: fc.constantFrom(...aligns),
  })

function docOf(blank, { kind, items, down, gap, direction, justify, verticalAlign }, spans = true) {
  const contentOf = ({ words }, at) => pdf.box({ fill: `rgb(${at} 1 255)`, padding: 1 }, 'word '.repeat(words))
  const flexed = items.map((item, at) => ({ content: contentOf(item, at), width: item.width, grow: item.grow }))
  const cells = items.map((item, at) => ({
    content: contentOf(item, at),
    span: item.span,
    rowSpan: spans ? item.rowSpan : 1,
  }))
  const op = {
    row: () => pdf.row(flexed, { gap: gap / 2, direction, justify, verticalAlign }),
    wrap: () => pdf.row(flexed, { wrap: true, gap, direction, justify, verticalAlign }),
    grid: () => pdf.grid(cells, { widths: ['auto', '1fr', { min: 30, max: 80 }], gap, direction, verticalAlign }),
    stack: () => pdf.stack(flexed, { gap, direction, justify, minHeight: 100 }),
  }[kind]()
  return pdf.pipe(blankOf(blank), pdf.setCursor({ y: MARGIN + Math.min(down, blank.height - 3 * MARGIN) }), op)
}

/** For each page, the boxes of the items. */
const boxesIn = (doc) =>
  readGraphics(pdf.renderOrThrow(doc)).map((page) =>
    page.map(({ color, box: [left, top, right, bottom] }) => ({
      id: Math.round(255 * color[0]),
      left,
      top,
      right,
      bottom,
    })),
  )

const pairsOf = (all) => all.flatMap((a, at) => all.slice(at + 1).map((b) => [a, b]))
const shared = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from])

test(
  'siblings never overlap, and each holds its own words inside the margins',
  law([arbBlank, arbContainer(['stretch', 'top', 'middle', 'bottom', 'baseline'])], (blank, container) => {
    const doc = docOf(blank, container)
    const [pages, texts] = [boxesIn(doc), readText(pdf.renderOrThrow(doc))]
    const counts = container.items.map(() => 0)
    assert.deepEqual(pdf.warnings(doc), [])
    pages.forEach((boxes, page) => {
      for (const [a, b] of pairsOf(boxes))
        assert.ok(
          shared(a, b, 'left', 'right') < SLACK || shared(a, b, 'top', 'bottom') < SLACK,
          `${a.id} overlaps ${b.id}.`,
        )
      for (const { id, left, top, right, bottom } of boxes) {
        assert.ok(Math.min(left, top, blank.width - right, blank.height - bottom) > MARGIN - SLACK, `${id} is outside.`)
        counts[id] += texts[page].chars.filter(
          ({ c, x, y }) => c === 'w' && x > left && x < right && y > top && y < bottom,
        ).length
      }
    })
    assert.deepEqual(
      counts,
      container.items.map(({ words }) => words),
    )
  }),
)

test(
  'stretched siblings are equally tall, on every page',
  law([arbBlank, arbContainer(['stretch'])], (blank, container) => {
    for (const boxes of boxesIn(docOf(blank, container, false))) {
      if (container.kind === 'row' && boxes.length > 0) assert.equal(boxes.length, container.items.length)
      for (const [a, b] of pairsOf(boxes).filter(([a, b]) => shared(a, b, 'top', 'bottom') > SLACK))
        assert.ok(Math.abs(a.top - b.top) + Math.abs(a.bottom - b.bottom) < SLACK, `${a.id} and ${b.id} differ.`)
    }
  }),
)

const WRAPPERS = {
  box: (ops) => pdf.box({ padding: 2, margin: [0, 1] }, ops),
  sized: (ops) => pdf.box({ minWidth: 25, height: 900, overflow: 'clip' }, ops),
  row: (ops) => pdf.row([{ width: 7 }, ...ops], { gap: 1 }),
  grown: (ops) => pdf.row(ops.map((content, at) => ({ content, grow: at + 1 }))),
  wrap: (ops) => pdf.row(ops, { wrap: true }),
  stack: (ops) => pdf.stack(ops, { align: 'center' }),
  grid: (ops) => pdf.grid(['', ...ops], { widths: [9, '3fr', '1fr'], gap: 1 }),
  percent: (ops) => pdf.grid(ops, { widths: ['40%', 'auto'], gap: 1 }),
  columns: (ops) => pdf.columns({ widths: ['2fr', '1fr'], gap: 1 }, ops),
  table: (ops) => pdf.table([ops], { headerRows: 0, padding: 1 }),
  shares: (ops) =>
    pdf.table([ops], { headerRows: 0, padding: 1, columns: ops.map((_, at) => ({ width: at > 0 ? '1fr' : '2fr' })) }),
  list: (ops) => pdf.list(ops.map((op) => pdf.seq(op))),
  terms: (ops) => pdf.definitionList([['', ops]], { termWidth: 8 }),
  parts: ([left, right]) => pdf.lineParts({ left, right }),
  float: ([first, ...rest]) => pdf.seq(pdf.float({}, first), rest),
  keep: (ops) => pdf.keepTogether(ops),
}

const arbTree = (leaf, depth) =>
  depth === 0
    ? leaf
    : fc.oneof(
        leaf,
        ...Array(3).fill(fc.tuple(fc.constantFrom(...Object.keys(WRAPPERS)), some(arbTree(leaf, depth - 1), 2))),
      )

const isNode = (tree) => Array.isArray(tree)

test(
  'content fits the least width that it reported',
  law([arbTree(between(1, 9), 3)], (tree) => {
    const opOf = (one) => (isNode(one) ? WRAPPERS[one[0]](one[1].map(opOf)) : pdf.paragraph(`<${'x'.repeat(one)}> <>`))
    // The other item is wider than the row, and shrinks so much more slowly that the content is left its least width.
    const squeezed = pdf.row([
      { content: opOf(tree), shrink: 1e6 },
      { width: 1e5, shrink: 1e-3 },
    ])
    const doc = squeezed(blankOf({ width: 3000, height: 14_000 }))
    const drawn = readText(pdf.renderOrThrow(doc))[0].words.map(({ text }) => text.replace(/[^<x>]/g, ''))
    assert.deepEqual(
      drawn.filter((word) => !/^(<x*>)*$/.test(word)),
      [],
    )
    assert.deepEqual(
      pdf.warnings(doc).filter(({ message }) => !/The items of a row need a width of \d{5}/.test(message)),
      [],
    )
  }),
)

const LEAVES = {
  words: pdf.paragraph('some words '.repeat(12)),
  note: pdf.paragraph(['noted', { footnote: 'a note' }]),
  page: pdf.withDoc((doc) => pdf.paragraph(`page ${'I'.repeat(pdf.cursor(doc).page)}`)),
  room: pdf.withDoc((doc) => pdf.paragraph(String(Math.round(pdf.currentRegion(doc).width)).slice(0, 3))),
  late: pdf.paragraph(['see ', { pageOf: 'end' }]),
  inline: pdf.paragraph(['a', { inline: pdf.stamp(pdf.paragraph('b')) }]),
}

test(
  'a result that is used again equals one that is made afresh',
  law([arbTree(fc.constantFrom(...Object.keys(LEAVES)), 3), between(0, 100)], (tree, down) => {
    const kept = (one) => (isNode(one) ? WRAPPERS[one[0]](one[1].map(kept)) : LEAVES[one])
    // Each run makes new Ops, of which nothing is known yet.
    const fresh = (one) => (doc) => (isNode(one) ? WRAPPERS[one[0]](one[1].map(fresh)) : LEAVES[one])(doc)
    const outcome = (op) => {
      const twice = pdf.stack([pdf.box({}, op), pdf.withStyle({ size: 6 }, op), op, op])
      const doc = pdf.pipe(
        blankOf({ width: 2000, height: 180 }),
        pdf.setCursor({ y: MARGIN + down }),
        twice,
        pdf.anchor('end'),
      )
      return [pdf.snapshot(doc), pdf.renderOrThrow(doc, { tagged: true })]
    }
    assert.deepEqual(outcome(kept(tree)), outcome(fresh(tree)))
  }),
)
