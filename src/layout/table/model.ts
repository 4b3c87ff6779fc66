import type { CellRole } from '../../core/cells.js'
import type { Ink } from '../../core/color.js'
import type { Brush, Mark, Stroke } from '../../core/content-op.js'
import { down, sides, type Rect, type Sides, type Size } from '../../core/geometry.js'
import type { Distance } from '../../core/length.js'
import type { Link } from '../../core/link.js'
import type { Corners } from '../../core/shapes.js'
import type { State, Step } from '../../core/state.js'
import type { Align, SideAlign, Style, VerticalAlign } from '../../core/style.js'
import type { Tag } from '../../core/tag.js'
import type { Span } from '../../core/text.js'
import { HOLD, type BandCell, type BandOf, type Content, type Row, type RowOf, type Stretch } from '../bands/model.js'
import type { Spacing } from '../flow/blocks.js'
import { lineOf } from '../inline/line-estimate.js'

// A table with all of its styles settled. A number is in points, and a fraction is of the table's width.

/** A `part` is all of the header or of the footer. Each counts only as far as it is in one region. */
export type FillArea = 'table' | 'part' | 'row' | 'column' | 'cell'

/** A gradient or a pattern, which runs on from cell to cell over the area that it was given for. */
export interface Spread {
  /** The same for all the cells that have it. */
  readonly source: object
  readonly over: FillArea
  readonly brushIn: (area: Rect) => Brush
  /** The warnings of a pattern's tile. */
  readonly notes: readonly Mark[]
}

/** The cells that look alike share one. */
export interface Look {
  readonly style: Style
  readonly align: Align | 'decimal'
  readonly decimal: string
  readonly verticalAlign: VerticalAlign | undefined
  readonly padding: Sides<number>
  readonly fill: Ink | Spread | undefined
  /** `false` is no line, and `undefined` leaves the side to the table's rules. */
  readonly borders: Sides<Stroke | false | undefined>
  /** In degrees against the clock. */
  readonly rotate: number
  readonly repeatsContent: boolean
  /** Gives what is drawn over the cell, once its size is known. */
  readonly overlay: ((cell: TableCell, size: Size) => Step) | undefined
}

export const NO_BORDERS: Look['borders'] = sides(undefined)

export const plainLook = (style: Style): Look => ({
  style,
  align: 'start',
  decimal: '.',
  verticalAlign: undefined,
  padding: sides(0),
  fill: undefined,
  borders: NO_BORDERS,
  rotate: 0,
  repeatsContent: false,
  overlay: undefined,
})

export type CellValue = string | number | bigint | null | undefined

/** Ready to be drawn anywhere. */
export interface CellContent extends Content {
  readonly headroom: number
  /** The text that was cut off. */
  readonly rest: string | undefined
  readonly draw: (x: number, y: number, into: Mark[]) => void
}

export interface TableCell extends BandCell {
  readonly laidOut?: CellContent
  readonly row: RowSetup
  readonly colSpan: number
  readonly content: readonly Span[] | Step
  /** What the user's functions are told of the content. */
  readonly value: CellValue
  readonly look: Look
  readonly link: Link | undefined
  /** Whether the document has this cell in another place too. */
  readonly repeats: boolean
  /** In a panel of a wide table: the cell with the columns that it has in the whole table. */
  readonly origin?: TableCell
}

export type TablePart = 'header' | 'body' | 'footer'

export interface RowSetup extends Row {
  /** An `aside` is laid out as a row, but is none to the reader: it has no rules and no role. */
  readonly part: TablePart | 'aside'
  /** In place of the table's columns. */
  readonly columns: readonly TableColumn[] | undefined
}

export const plainRow = (
  index: number,
  part: RowSetup['part'],
  placeOf: RowSetup['placeOf'],
  hold: number = HOLD.none,
  tag?: object,
): RowSetup => ({
  index,
  part,
  placeOf,
  height: undefined,
  minHeight: 0,
  columns: undefined,
  hold,
  splits: false,
  breakBefore: false,
  tag,
})

/** With the cells that reach into it, its own cover each column once. */
export type TableRow = RowOf<TableCell>

export type Band = BandOf<TableCell>

export type ColumnWidth =
  | { readonly kind: 'fixed'; readonly size: Distance }
  | { readonly kind: 'fraction'; readonly share: number }
  /** As wide as its content. One that `stretches` also takes room that would be left over. */
  | { readonly kind: 'auto'; readonly stretches: boolean }

export interface TableColumn {
  readonly width: ColumnWidth
  readonly min: Distance
  readonly max: Distance
}

export const STRETCHING: TableColumn = { width: { kind: 'auto', stretches: true }, min: 0, max: Infinity }

/** An edge of a cell. */
export interface TableEdge {
  readonly direction: 'horizontal' | 'vertical'
  /** `'header'` is under the header and `'footer'` over the footer. Where the table breaks, its edges are `'outer'`. */
  readonly kind: 'outer' | 'inner' | 'header' | 'footer'
  /** Of the cell that it is above, or at the start of. At the bottom and at the end they count one further. */
  readonly row: number
  readonly column: number
  readonly part: TablePart
}

export interface Rules {
  readonly strokeOf: (edge: TableEdge) => Stroke | undefined
  /** Whether it only tells edges apart by their direction and kind. */
  readonly isPreset: boolean
  /** Whether lines go on across the gaps between cells. */
  readonly bridges: boolean
}

/** How a table looks, whatever rows it has. */
export interface Design extends Spacing {
  readonly tag: Tag | undefined
  readonly columns: readonly TableColumn[]
  /** By default it may take all of its room. A fraction is of that. */
  readonly width: Distance | undefined
  readonly alignSelf: SideAlign
  readonly gap: number
  readonly rowGap: number
  readonly rtl: boolean
  readonly rules: Rules
  /** The height of a row of one line. */
  readonly leastRow: number
  /** If given, columns that do not fit go on in further panels, each time after so many of the first. */
  readonly panels?: { readonly keyColumns: number; readonly stacked: boolean } | undefined
  readonly corners?: Corners | undefined
  /** Whether it stands at a point, and so in one region. */
  readonly isPlaced?: boolean
}

export interface Table extends Design {
  readonly header: readonly Band[]
  /** What starts the region after the one that has this stretch. */
  readonly top: (state: State, stretch: Stretch) => readonly Band[]
  /** What ends the region that has this stretch, which costs all its rows to find. */
  readonly foot: (state: State, stretch: () => Stretch, isLast: boolean) => readonly Band[]
  /** What says that the table goes on, or has gone on. */
  readonly note: (state: State, where: 'below' | 'above') => readonly Band[]
  /** Bands like those of `top` and `foot`, which the columns must be wide enough for. */
  readonly samples: (state: State) => readonly Band[]
}

/** How the header leans, where its oblique cells are too narrow to stand upright. */
export interface Slant {
  /** The angle of their text, and how far a side moves to the right for each point that it rises. */
  readonly rotate: number
  readonly lean: number
  /** So many of the first rows lean. */
  readonly rows: number
  /** From the left. The sides of cells lean if they are here, or further in the direction of the lean. */
  readonly pivot: number
  /** How far the top of the header passes the columns. */
  readonly overhang: number
}

/** Whether it is a cell of the header whose text is neither level nor upright. */
export const isOblique = ({ look, row, content }: TableCell): boolean =>
  look.rotate % 90 !== 0 &&
  row.part === 'header' &&
  (typeof content === 'function' || content.some(({ text }) => text !== ''))

/** The bands of a table. They are made as they are asked for, so that a long table never holds them all. */
export type Bands = () => Iterable<Band>

/** A rotated header stands at the bottom, next to its column. */
export const verticalAlignOf = ({ look, row }: TableCell): VerticalAlign =>
  look.verticalAlign ?? (look.rotate !== 0 && row.part === 'header' ? 'bottom' : 'top')

export const ROLES: Readonly<Record<TablePart, CellRole>> = {
  header: 'tableHeader',
  body: 'tableCell',
  footer: 'tableFooter',
}

/** The height of a cell of so many lines. */
export const heightFor = ({ style, padding }: Look, lines: number): number => lines * lineOf(style) + down(padding)

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

/** The content, drawn in another way. */
export const redrawn = ({ height, headroom, notes, rest }: CellContent, draw: CellContent['draw']): CellContent => ({
  height,
  headroom,
  notes,
  rest,
  draw,
})
