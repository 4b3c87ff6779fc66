import type { Mark } from '../../core/content-op.js'
import type { Rect } from '../../core/geometry.js'
import type { Room, State } from '../../core/state.js'

// Content that stands side by side breaks in one way, whether it is a table, a row or a grid. Each of those gives its
// cells as rows, and a `Layout` that knows how to measure, split and draw them. Lengths are in points.

/** How firmly a row holds on to the next. Where rows cannot all stay together, the weakest holds give way first. */
export const HOLD = { none: 0, group: 1, row: 2, heading: 3 } as const

export interface Row {
  readonly index: number
  /** What a message calls a cell of it. */
  readonly placeOf: (column: number) => string
  readonly height: number | 'line' | undefined
  readonly minHeight: number
  readonly hold: number
  /** Whether it splits at the foot of a region although the next could hold it. */
  readonly splits: boolean
  /** Whether a row that splits moves all the same, if one of its cells cannot start. */
  readonly startsTogether?: boolean
  readonly breakBefore: boolean
  /** Whatever the `top` and the `foot` of a layout need to know of it. */
  readonly tag: object | undefined
}

export interface BandCell {
  readonly row: Row
  readonly column: number
  readonly rowSpan: number
  /** Never set. It tells what its layout makes of its content. */
  readonly laidOut?: Content
}

export type ContentOf<Cell extends BandCell> = NonNullable<Cell['laidOut']>

export interface RowOf<Cell extends BandCell> {
  readonly setup: Cell['row']
  /** Those that start in it, by column. */
  readonly cells: readonly Cell[]
}

/** One row, or all the rows that spans join. */
export type BandOf<Cell extends BandCell> = readonly RowOf<Cell>[]

/** A cell's content, or the part of it that is in one region. */
export interface Content {
  readonly height: number
  /** The height of the footnotes that it refers to. */
  readonly notes: number
  /** Whether another part follows it. */
  readonly goesOn?: boolean
}

/** A result, and the state with any fonts that a cell has added. */
export type Threaded<A> = readonly [A, State]

/** A cell, or the part of one that is in one region. `x` counts from the left edge of the rows. */
export interface Piece<Cell extends BandCell> {
  readonly cell: Cell
  readonly x: number
  readonly width: number
  /** How many slices it covers, unless the region ends before. */
  readonly rows: number
  readonly content: ContentOf<Cell> | undefined
  /** Whether this is all of the content, which is then aligned vertically. */
  readonly whole: boolean
  readonly continued: boolean
}

/** A row, or the part of one that is in one region, with the pieces that start in it. */
export interface Slice<Cell extends BandCell> {
  readonly row: Cell['row']
  readonly pieces: readonly Piece<Cell>[]
  readonly height: number
}

/** Rows that are laid out, and wait for a place. */
export interface Laid<Cell extends BandCell> {
  readonly slices: readonly Slice<Cell>[]
  /** With a gap below each row. It is Infinity if the rows were given up as too tall. */
  readonly height: number
  /** The height of their footnotes. */
  readonly notes: number
  /** With the fonts and footnotes that they add. */
  readonly state: State
}

/** What the rows have in one region. */
export interface Stretch {
  /** Of the rows that start in it. */
  readonly tags: readonly object[]
  /** That of the last row so far, which may have started before. */
  readonly last: object | undefined
  readonly page: number
}

/** The rows in a room of some width. */
export interface Layout<Cell extends BandCell> {
  /** What a message calls the rows. */
  readonly name: string
  /** From the left edge of the room. */
  readonly offset: number
  readonly width: number
  readonly rowGap: number
  /** The height of a row of one line. */
  readonly leastRow: number
  readonly placeOf: (cell: Cell) => Pick<Rect, 'x' | 'width'>
  /** The room above and below a cell's content, and the height of a line of its text. */
  readonly paddingOf: (cell: Cell) => number
  readonly lineOf: (cell: Cell) => number
  readonly isEmpty: (cell: Cell) => boolean
  /** The height of the slice is what the cells that end in it ask for. */
  readonly layOutRow: (state: State, row: RowOf<Cell>) => Threaded<Slice<Cell>>
  /** The slices of a band, with room for the cells that span them. */
  readonly fitSpans: (state: State, slices: readonly Slice<Cell>[]) => readonly Slice<Cell>[]
  readonly layOutWhole: (state: State, piece: Piece<Cell>) => Threaded<ContentOf<Cell>>
  /** The content in parts, one for each of the regions that it reaches. Their sizes include the padding. */
  readonly split: (
    state: State,
    cell: Cell,
    roomAt: (regionNumber: number) => Room,
    narrowest: number,
  ) => Threaded<readonly ContentOf<Cell>[]>
  /** What a cell shows in a further region, once all its content has been shown. `state` is that before its row. */
  readonly again?: (state: State, whole: Piece<Cell>) => Pick<Piece<Cell>, 'cell' | 'content'> | undefined
  /** What starts the region after the one that has this stretch, unless only the last foot is left. */
  readonly top: (state: State, stretch: Stretch, isEnding: boolean) => readonly Laid<Cell>[]
  /** What ends the region that has this stretch, which costs all its rows to find. */
  readonly foot: (state: State, stretch: () => Stretch, isLast: boolean) => readonly BandOf<Cell>[]
  /** The slices from `footFrom` on are the foot. */
  readonly draw: (
    state: State,
    slices: readonly Slice<Cell>[],
    footFrom: number,
    left: number,
    top: number,
  ) => Threaded<Mark[]>
}

export const heightOfPiece = <Cell extends BandCell>(
  layout: Layout<Cell>,
  { cell, content }: Pick<Piece<Cell>, 'cell' | 'content'>,
): number => (content?.height ?? 0) + layout.paddingOf(cell)

export const notesOf = (pieces: readonly { readonly content: Content | undefined }[]): number =>
  pieces.reduce((notes, { content }) => notes + (content?.notes ?? 0), 0)
