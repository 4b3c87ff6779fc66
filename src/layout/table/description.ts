import type { State, Step } from '../../core/state.js'
import type { Stretch } from '../bands/model.js'
import type { Band, Design, RowSetup } from './model.js'
import type { SourceBand, SourceRow } from './source.js'
import type { Grid } from './spans.js'

/** Where a band is, and among how many columns. */
export interface Resolving extends Grid {
  readonly part: RowSetup['part']
  readonly repeats?: boolean
}

/** Gives the cells of a band their content and their looks. */
export type Resolve<Row extends SourceRow> = (state: State, band: SourceBand<Row>, how: Resolving) => Band

/** What the options of a table come to in the style and unit that it starts in. */
export interface Settled<Row extends SourceRow> {
  readonly design: Design
  readonly resolve: Resolve<Row>
}

/** The rows that a report adds wherever its table breaks or ends. */
export interface Extras<Row extends SourceRow> {
  readonly top: (stretch: Stretch) => readonly Row[]
  readonly foot: (stretch: () => Stretch, isLast: boolean) => readonly Row[]
  /** The widest that they get. */
  readonly samples: () => readonly Row[]
}

/** All of a table but the rows of its header and body. */
export interface Description<Row extends SourceRow> {
  /** These two are undefined if the rows are to tell. */
  readonly columnCount: number | undefined
  readonly headerRows: number | undefined
  readonly repeatHeader: boolean
  readonly footer: readonly Row[]
  readonly repeatFooter: boolean
  /** What says that the table goes on, or has gone on. */
  readonly notes: Readonly<Record<'below' | 'above', readonly Row[]>>
  /** Runs the step that draws the table, at its point or in the flow. */
  readonly place: (step: Step) => Step
  readonly isPlaced: boolean
  readonly splitsColumns: boolean
  readonly settle: (start: State, columnCount: number, headerRows: number) => Settled<Row>
  readonly extras?: Extras<Row>
  /** If it depends on the rows: the description once these have followed. */
  readonly andThen?: (bands: readonly SourceBand<Row>[]) => Description<Row>
}
