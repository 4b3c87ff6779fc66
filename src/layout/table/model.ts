import type { Ink } from '../../core/color.js'
import type { Stroke } from '../../core/content-op.js'
import type { Sides } from '../../core/geometry.js'
import type { Step } from '../../core/state.js'
import type { Align, Style, VerticalAlign } from '../../core/style.js'
import type { Span } from '../../core/text.js'

// A table with all of its styles and lengths settled, in points.

export interface TableCell {
  readonly row: number
  readonly column: number
  readonly colSpan: number
  readonly content: readonly Span[] | Step
  readonly style: Style
  readonly align: Align
  readonly verticalAlign: VerticalAlign
  readonly padding: Sides<number>
  readonly fill: Ink | undefined
}

/** The cells of a row cover every column once. */
export type TableRow = readonly TableCell[]

export type ColumnWidth =
  | { readonly kind: 'fixed'; readonly points: number }
  | { readonly kind: 'fraction'; readonly share: number }
  /** As wide as its content. One that `stretches` also takes room that would be left over. */
  | { readonly kind: 'auto'; readonly stretches: boolean }

export interface TableColumn {
  readonly width: ColumnWidth
  readonly min: number
  readonly max: number
}

export interface Rules {
  /** Above the first row, between rows and below the last. */
  readonly horizontal: Stroke | undefined
  readonly vertical: Stroke | undefined
  readonly underHeader: Stroke | undefined
}

export interface Table {
  readonly columns: readonly TableColumn[]
  /** For columns whose widths go by the table's alone. */
  readonly widthsIn?: (room: number) => readonly number[]
  readonly rowCount: number
  /** Rows are made when they are asked for, so that a long table never holds them all. */
  readonly row: (index: number) => TableRow
  readonly headerRows: number
  readonly rules: Rules
  readonly spaceBefore: number
  readonly spaceAfter: number
}

export const placeOf = (row: number, column: number): string => `Row ${row}, column ${column}`
