import * as pdf from '../../../kit.js'
import { between, fc, listOf, merged, optional, points, record } from './choices.js'
import { contentOf, kind, type ItemKinds } from './kind.js'
import { alignment, paragraphStyle } from './text.js'

const { cell, heading, image, ln, multiCell, paragraph, seq, setFooter, setStyle, setTheme, verticalText, write } = pdf

export const TEXT_KINDS: ItemKinds = {
  paragraph: kind({
    nests: true,
    arbitrary: ({ spans }) =>
      record({
        spans: spans(25),
        style: paragraphStyle,
        icon: fc.boolean(),
        align: alignment,
        before: optional(points(0, 20)),
        after: optional(points(0, 20)),
      }),
    build: ({ spans, style, icon, align, before, after }, tools) => {
      const { call, length, images } = tools
      const icons = icon ? [{ inline: image(images[0], { width: '6pt' }) }] : []
      const space = { spaceBefore: before && length(before), spaceAfter: after && length(after) }
      return call(paragraph, [...contentOf(spans, tools), ...icons], { ...style, align, ...space })
    },
  }),
  write: kind({
    nests: true,
    arbitrary: ({ spans }) => record({ spans: spans(25) }),
    build: ({ spans }, tools) => tools.call(write, contentOf(spans, tools)),
  }),
  multiCell: kind({
    nests: true,
    arbitrary: ({ spans }) =>
      record({
        spans: spans(20),
        align: alignment,
        padding: points(0, 1),
        across: optional(points(0, 1)),
        border: fc.boolean(),
      }),
    build: ({ spans, align, padding: down, across, border }, tools) => {
      const { call, length } = tools
      const padding = across === undefined ? length(down) : ([length(down), length(across)] as const)
      return seq(ln(), call(multiCell, contentOf(spans, tools), { align, padding, border }))
    },
  }),
  // Its text is no span, since some of it may be left out.
  maxLines: kind({
    nests: true,
    arbitrary: ({ text }) =>
      record({ text: text(40), maxLines: between(1, 4), style: paragraphStyle, align: alignment }),
    build: ({ text, maxLines, style, align }, { call, otherColor: color }) =>
      call(paragraph, text, { ...style, maxLines, align, color }),
  }),
  ln: kind({ nests: true, arbitrary: () => record({}), build: () => ln() }),
  heading: kind({
    arbitrary: ({ spans }) => record({ spans: spans(4), level: between(1, 6) }),
    build: ({ spans, level }, tools) => tools.call(heading, contentOf(spans, tools), { level }),
  }),
  cells: kind({
    arbitrary: () =>
      record({ words: listOf(fc.constantFrom('a', 'To', '€42'), 1, 3), height: points(20, 30), align: alignment }),
    build: ({ words, height, align }, { call, length, span }) => {
      const options = { width: length(60), height: length(height), align, border: true }
      const cells = words.map((text) => call(cell, span({ text }), options))
      return seq(ln(), cells, ln())
    },
  }),
  setStyle: kind({
    arbitrary: ({ style }) => record({ style: merged(style, paragraphStyle) }),
    build: ({ style }, { call }) => call(setStyle, style),
  }),
  vertical: kind({
    arbitrary: ({ spans }) => record({ spans: spans(8), height: points(60, 150) }),
    build: ({ spans, height }, tools) =>
      tools.call(verticalText, contentOf(spans, tools), { height: tools.length(height) }),
  }),
  footer: kind({
    arbitrary: () => record({}),
    build: (_, { otherColor }) => setFooter(({ number, count }) => cell(`${number}/${count}`, { color: otherColor })),
  }),
  footnote: kind({
    arbitrary: ({ spans, word }) => record({ spans: spans(8), note: word }),
    build: ({ spans, note }, tools) => {
      const { call, span, otherColor: color } = tools
      const content = [...contentOf(spans, tools), { footnote: [span({ text: note }, { inTable: true })] }]
      return seq(call(setTheme, { footnote: { color } }), call(paragraph, content, { color }))
    },
  }),
}
