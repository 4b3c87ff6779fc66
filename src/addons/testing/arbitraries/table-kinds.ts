import type { Arbitrary } from 'fast-check'
import * as pdf from '../../../kit.js'
import { between, fc, listOf, optional, record } from './choices.js'
import { contentOf, kind, type ItemKinds, type ItemParts, type SampleItem } from './kind.js'
import { alignment, type SampleSpan } from './text.js'

const { addRows, endTable, report, seq, startTable, table, withStyle } = pdf

type Content = { readonly spans: SampleSpan[] } | { readonly items: SampleItem[]; readonly style: pdf.TextStyle }

const cellContent = ({ spans, items, style, depth }: ItemParts): Arbitrary<Content> =>
  fc.oneof(
    { weight: 6, arbitrary: record({ spans: spans(4) }) },
    { weight: 1, arbitrary: record({ spans: spans(40) }) },
    { weight: 2, arbitrary: record({ items: items(0, 3, depth - 1), style }) },
  )

const IN_TABLE = { inTable: true }

const SHADE = { gradient: 'linear', stops: ['whitesmoke', 'gainsboro'] } as const

export const TABLE_KINDS: ItemKinds = {
  table: kind({
    nests: true,
    arbitrary: (parts) => {
      const { depth, onPage } = parts
      if (depth === 0) return undefined
      const content = cellContent(parts)
      const width = fc.constantFrom<pdf.TableColumn['width']>(
        undefined,
        'auto',
        '1fr',
        ...(onPage ? (['2fr', 45] as const) : []),
      )
      return between(1, onPage ? 3 : 2).chain((count) =>
        record({
          header: onPage ? optional(listOf(fc.constantFrom('No', 'To', 'Sum'), count, count)) : fc.constant(undefined),
          rows: listOf(listOf(content, 1, count), 1, onPage ? 5 : 2),
          columns: listOf(record({ width }), count, count),
          align: alignment,
          verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
          border: fc.constantFrom('horizontal', 'all', 'none', 'minimal'),
          gap: fc.constantFrom(0, 0, 2),
          joined: fc.boolean(),
          splits: fc.boolean(),
          inSteps: fc.boolean(),
          radius: optional(between(1, 8)),
          shaded: optional(fc.constantFrom('fill', 'stripes')),
          repeatsSpan: optional(fc.constant(true)),
          stacked: optional(fc.constant(true)),
        }),
      )
    },
    build: (it, tools) => {
      const { call, length, span, ops } = tools
      const header = it.header?.map((text) => span({ text }, { ...IN_TABLE, repeats: true }))
      const cellOf = (cell: Content): pdf.Cell =>
        'spans' in cell
          ? contentOf(cell.spans, tools, IN_TABLE)
          : call(withStyle, cell.style, ops(cell.items, IN_TABLE))
      const firstOf = (cell: Content): pdf.Cell =>
        it.joined && it.repeatsSpan && 'spans' in cell
          ? { content: contentOf(cell.spans, tools, { ...IN_TABLE, repeats: true }), repeatContent: true }
          : cellOf(cell)
      // The first cell can span all rows, in the place of the others' first.
      const body = it.rows.map((row, at) =>
        row.map((cell, column): pdf.Cell =>
          column > 0 ? cellOf(cell) : it.joined && at > 0 ? { span: 'up' } : firstOf(cell),
        ),
      )
      const rows = header ? [header, ...body] : body
      const options: pdf.TableOptions = {
        headerRows: header ? 1 : 0,
        columns: it.columns.map(({ width }) => ({
          width: typeof width === 'number' ? length(width) : width,
          min: tools.inTable ? undefined : length(45),
        })),
        padding: length(1),
        align: it.align,
        verticalAlign: it.verticalAlign,
        border: it.border,
        gap: length(it.gap),
        rowGap: length(it.gap),
        rowStyle: { keepTogether: !it.splits },
        stripes: 'whitesmoke',
        ...(it.shaded && { [it.shaded]: SHADE }),
        ...(it.radius && { radius: length(it.radius) }),
        ...(it.stacked && { splitColumns: { stacked: true } }),
      }
      if (!it.inSteps) return call(table, rows, options)
      const steps = rows.map((row) => call(addRows, [row]))
      return seq(call(startTable, options), steps, endTable())
    },
  }),
  report: kind({
    arbitrary: ({ spans }) => record({ rows: listOf(spans(10), 0, 6), carryOver: fc.boolean() }),
    build: ({ rows, carryOver }, tools) => {
      const { call, length, otherColor: color } = tools
      const records = rows.map((spans, at) => ({
        text: contentOf(spans, tools, IN_TABLE),
        amount: 12.5 * at,
        group: at >> 1,
      }))
      return call(report<(typeof records)[number]>, records, {
        columns: [{ key: 'text' }, { key: 'amount', total: 'sum', width: length(50) }],
        groupBy: 'group',
        carryOver,
        padding: length(1),
        size: 7,
        color,
      })
    },
  }),
}
