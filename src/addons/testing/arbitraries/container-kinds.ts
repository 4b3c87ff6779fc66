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
