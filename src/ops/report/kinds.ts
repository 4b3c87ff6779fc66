import { gray } from '../../core/color.js'
import type { Label, MakeLine } from '../../layout/report/model.js'
import { textContent } from '../read/content.js'
import type { GivenRow, GivenStyledCell, RowKind } from '../read/table-rows.js'

// The rows of a report that are not records: titles and totals. Each kind has a style of the theme by its name.

const above = (width: number): RowKind['defaults'] => ({
  border: { top: { width: { points: width }, color: gray(0.3) } },
})

const ASIDE = { bold: false, italic: true }

export const KINDS = {
  total: { name: 'reportTotal', defaults: above(1) },
  pageTotal: { name: 'reportPageTotal', defaults: ASIDE },
  carryOver: { name: 'reportCarryOver', defaults: ASIDE },
  subHeading: { name: 'reportSubHeading', defaults: { italic: true } },
  subRow: { name: 'reportSubRow', defaults: { color: gray(0.35), border: { top: false }, padding: { top: 0 } } },
} satisfies Record<string, RowKind>

/** From the outermost level. The last are for all deeper ones too. */
const GROUP_LOOKS = [
  { title: { bold: true, fill: gray(0.97) }, subtotal: { bold: true, ...above(0.5) } },
  { title: { bold: true }, subtotal: { italic: true } },
  { title: { italic: true }, subtotal: { italic: true } },
]

export const groupKinds = (level: number): Readonly<Record<'title' | 'subtotal', RowKind>> => {
  const { title = {}, subtotal = {} } = GROUP_LOOKS[Math.min(level, GROUP_LOOKS.length - 1)] ?? {}
  return {
    title: { name: `reportGroup${level + 1}`, defaults: title },
    subtotal: { name: `reportSubtotal${level + 1}`, defaults: subtotal },
  }
}

export const label = (content: unknown, colSpan: number): GivenStyledCell => ({
  content: textContent(content, 'The label'),
  colSpan,
  isLabel: true,
})

export const labelOf =
  (content: unknown): Label<GivenRow> =>
  (colSpan) =>
    label(content, colSpan)

/** A label above its figures looks like one row with them. */
const PARTS = {
  whole: undefined,
  label: { keepWithNext: true, border: { bottom: false } },
  figures: { border: { top: false } },
} as const

export const lineOfKind =
  (kind: RowKind): MakeLine<GivenRow> =>
  (cells, part) => ({ cells, kind, style: PARTS[part] })
