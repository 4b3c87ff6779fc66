import * as pdf from '../../../kit.js'
import { fc, points, record } from './choices.js'
import { contentOf, kind, type ItemKinds } from './kind.js'

const { addPage, box, columns, float, grid, keepTogether, keepWithNext, list, withOpacity, withStyle, withTransform } =
  pdf

export const CONTAINER_KINDS: ItemKinds = {
  addPage: kind({
    arbitrary: () => record({ orientation: fc.constantFrom('portrait', 'landscape') }),
    build: ({ orientation }, { call }) => call(addPage, { orientation }),
  }),
  columns: kind({
    arbitrary: ({ items }) =>
      record({ items: items(0, 4), balance: fc.boolean(), direction: fc.constantFrom('ltr', 'rtl') }),
    build: ({ items, balance, direction }, { call, length, ops }) =>
      call(columns, { gap: length(8), rule: true, balance, direction }, ops(items)),
  }),
  box: kind({
    arbitrary: ({ items }) => record({ items: items(0, 3, 1), padding: points(0, 4), radius: points(0, 6) }),
    build: ({ items, padding, radius }, { call, length, ops }) =>
      call(box, { padding: length(padding), radius: length(radius), border: true }, ops(items)),
  }),
  keep: kind({
    arbitrary: ({ items }) => record({ items: items(0, 3), withNext: fc.boolean() }),
    build: ({ items, withNext }, { call, ops }) => call<[pdf.Op[]]>(withNext ? keepWithNext : keepTogether, ops(items)),
  }),
  list: kind({
    arbitrary: ({ items }) => record({ items: items(0, 3), numbering: fc.constantFrom(undefined, 'arabic') }),
    build: ({ items, numbering }, { call, ops, otherColor }) =>
      call(list, ops(items), { numbering, markerStyle: { color: otherColor } }),
  }),
  grid: kind({
    arbitrary: ({ items }) => record({ items: items(2, 2) }),
    build: ({ items }, { call, length, ops }) => call(grid, ops(items, { inTable: true }), { gap: length(8) }),
  }),
  row: kind({
    arbitrary: ({ items }) =>
      record({
        items: items(1, 2),
        wrap: fc.boolean(),
        direction: fc.constantFrom('ltr', 'rtl'),
        verticalAlign: fc.constantFrom('stretch', 'baseline', 'bottom'),
      }),
    build: ({ items, wrap, direction, verticalAlign }, { call, length, ops }) => {
      const all = ops(items, { inTable: true }).map(
        (content) => ({ content, width: wrap ? '60%' : '45%', grow: 1 }) as const,
      )
      return call(pdf.row, all, { wrap, direction, verticalAlign, gap: length(8) })
    },
  }),
  stack: kind({
    arbitrary: ({ items }) =>
      record({
        items: items(0, 3, 1),
        minHeight: points(0, 150),
        justify: fc.constantFrom('start', 'end', 'spaceBetween'),
      }),
    build: ({ items, minHeight, justify }, { call, length, ops }) =>
      call(pdf.stack, ops(items), { gap: length(4), minHeight: length(minHeight), justify }),
  }),
  cards: kind({
    arbitrary: ({ items }) =>
      record({ items: items(1, 3), rowSpan: fc.constantFrom(1, 2), atBreak: fc.constantFrom('open', 'closed') }),
    build: ({ items, rowSpan, atBreak }, { call, length, ops }) => {
      const look = { padding: length(2), radius: length(3), border: { left: true }, atBreak }
      const cards = ops(items, { inTable: true }).map((op, at) => ({
        content: call(box, look, pdf.spacer(), op),
        rowSpan: at > 0 ? 1 : rowSpan,
      }))
      return call(grid, cards, { count: 2, gap: length(8), verticalAlign: 'stretch' })
    },
  }),
  spacer: kind({
    nests: true,
    arbitrary: () => record({ grow: fc.constantFrom(1, 2) }),
    build: ({ grow }, { call }) => call(pdf.spacer, { grow }),
  }),
  pin: kind({
    nests: true,
    arbitrary: () => record({ to: fc.constantFrom('container', 'paper'), layer: fc.constantFrom('over', 'under') }),
    build: ({ to, layer }, { call, length }) => {
      // It stays inside the widest margins of a page, as all that flows does.
      const inset = length(to === 'paper' ? 50 : 0)
      const dot = call(box, { width: length(3), aspectRatio: 1, fill: 'gold' })
      return call(pdf.pin, { to, layer, top: inset, right: inset }, dot)
    },
  }),
  panel: kind({
    arbitrary: ({ items }) => record({ items: items(0, 2, 1), margin: points(0, 6) }),
    build: ({ items, margin }, { call, length, ops }) =>
      call(box, { fill: 'ivory', margin: length(margin) }, ops(items)),
  }),
  float: kind({
    arbitrary: ({ spans }) => record({ spans: spans(2), side: fc.constantFrom('left', 'right') }),
    build: ({ spans, side }, tools) => tools.call(float, { side, width: tools.length(110) }, contentOf(spans, tools)),
  }),
  wrapped: kind({
    arbitrary: ({ items }) => record({ items: items(0, 3, 1), layer: fc.boolean() }),
    build: ({ items, layer }, { call, ops }) =>
      layer ? call(withOpacity, 0.5, ops(items)) : call(withTransform, { scale: 1 }, ops(items)),
  }),
  layer: kind({
    arbitrary: ({ items }) =>
      record({ items: items(0, 3, 1), name: fc.constantFrom('A', 'B (ü)'), nested: fc.boolean() }),
    build: ({ items, name, nested }, { call, ops }) =>
      call(pdf.withLayer, { name }, nested ? call(pdf.withLayer, 'Inner', ops(items)) : ops(items)),
  }),
  role: kind({
    arbitrary: ({ items }) =>
      record({ items: items(0, 3, 1), role: fc.constantFrom('section', 'blockQuote', 'listItem', 'article') }),
    build: ({ items, role }, { call, ops }) => call(pdf.withRole, { role, alt: 'Some content' }, ops(items)),
  }),
  slide: kind({
    arbitrary: () => record({ userUnit: fc.constantFrom(undefined, 2) }),
    build: ({ userUnit }, { call }) => call(addPage, { transition: 'fade', duration: 2, userUnit }),
  }),
  group: kind({
    arbitrary: ({ items, style }) => record({ items: items(0, 3), style }),
    build: ({ items, style }, { call, ops }) => call(withStyle, style, ops(items)),
  }),
}
