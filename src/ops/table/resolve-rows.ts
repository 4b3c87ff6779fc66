import { cachedWeakly } from '../../core/cache.js'
import { callUser, fail, within } from '../../core/errors.js'
import type { State } from '../../core/state.js'
import { HOLD } from '../../layout/bands/model.js'
import type { Track } from '../../layout/boxes/tracks.js'
import type { Resolve } from '../../layout/table/description.js'
import {
  plainRow,
  type Band,
  type CellValue,
  type FillArea,
  type Look,
  type RowSetup,
  type TableCell,
  type TableColumn,
} from '../../layout/table/model.js'
import { placerOf } from '../../layout/table/source.js'
import { placeBand, type Placed } from '../../layout/table/spans.js'
import { spansOf } from '../read/content.js'
import { pointsOr, trackPoints } from '../read/lengths.js'
import { themed } from '../read/style.js'
import type { GivenTable } from '../read/table.js'
import { isStyled, type GivenCell, type GivenRow, type RowKind } from '../read/table-rows.js'
import { orNone, rowStyle, type CellInfo, type GivenCellStyle, type GivenRowStyle } from '../read/table-style.js'
import { askStyle, partOf, relook, type Looks } from './looks.js'

export const widthOf = (state: State, track: Track): TableColumn['width'] => {
  const size = trackPoints(state, track)
  return typeof size === 'object' && 'share' in size ? { kind: 'fraction', share: size.share } : { kind: 'fixed', size }
}

const KINDS: Readonly<Record<RowSetup['part'], RowKind | undefined>> = {
  header: { name: 'tableHeader', defaults: { bold: true } },
  body: undefined,
  footer: { name: 'tableFooter', defaults: { bold: true } },
  aside: { name: 'tableNote', defaults: { italic: true, align: 'end' } },
}

const valueOf = (given: GivenCell): CellValue => {
  if (isStyled(given)) return given.value
  return typeof given === 'symbol' ? undefined : given
}

const valueIn = (row: GivenRow, { given, column }: Placed<GivenRow>): CellValue =>
  row.valueIn ? row.valueIn(column) : valueOf(given)

/** The styles of a row in their order: first those that it shares with other rows. */
interface RowStyles {
  readonly shared: readonly GivenRowStyle[]
  readonly own: readonly GivenRowStyle[]
}

const NO_STYLE: GivenCellStyle = {}
const NO_STYLES: RowStyles = { shared: [], own: [] }

const setupOf = (
  state: State,
  row: GivenRow,
  index: number,
  part: RowSetup['part'],
  { shared, own }: RowStyles,
  base: GivenRowStyle,
): RowSetup => {
  let all = base
  for (const styles of [shared, own]) for (const style of styles) all = { ...all, ...themed(state, undefined, style) }
  const { height, minHeight, keepWithNext, keepTogether, breakBefore } = all
  const hold = part === 'header' ? HOLD.heading : keepWithNext ? HOLD.row : HOLD.none
  return {
    index,
    part,
    placeOf: placerOf(row, index),
    height: height === 'line' ? height : pointsOr(state, height, 'y', undefined),
    minHeight: pointsOr(state, minHeight, 'y', 0),
    columns: row.widths?.map((track) => ({ width: widthOf(state, track), min: 0, max: Infinity })),
    hold: Math.max(hold, row.hold ?? HOLD.none),
    splits: keepTogether === false,
    breakBefore: row.breakBefore ?? breakBefore ?? false,
    tag: row.tag,
  }
}

/** Settles the styles of rows in the order table, column, row, cell. `headerRows` tells where the stripes start. */
export const resolver = (
  start: State,
  table: GivenTable,
  looks: Looks,
  headerRows: number,
  count: number,
): Resolve<GivenRow> => {
  const { columns = [], stripes: { rows: rowStripes = [], columns: columnStripes = [] } = {} } = table
  // Of the keys for rows, a table has only those that its theme gives it.
  const { minHeight }: GivenRowStyle = table
  const ofTheme: GivenRowStyle = minHeight === undefined ? {} : { minHeight }
  const ofKind = cachedWeakly(({ name, defaults }: RowKind): GivenRowStyle => ({
    ...defaults,
    ...themed<GivenRowStyle>(start, name, {}),
  }))

  const stylesOf = (row: GivenRow, index: number, part: RowSetup['part']): RowStyles => {
    if (part === 'body' && !row.kind && !table.rowStyle && !row.style) return NO_STYLES
    const kinds = [KINDS[part], row.kind]
    const given = {
      header: table.headerStyle,
      body: row.kind ? undefined : table.rowStyle,
      footer: table.footerStyle,
      aside: undefined,
    }[part]
    const asked =
      typeof given === 'function'
        ? orNone(
            rowStyle,
            callUser(() => given({ row: index, values: row.cells.map(valueOf) })),
            'rowStyle',
          )
        : undefined
    const shared = [...kinds.map((kind) => kind && ofKind(kind)), typeof given === 'function' ? undefined : given]
    return {
      shared: shared.filter((style) => style !== undefined),
      own: [asked, row.style].filter((style) => style !== undefined),
    }
  }

  const lookOf = (state: State, row: GivenRow, setup: RowSetup, styles: RowStyles, placed: Placed<GivenRow>): Look => {
    const { given, column } = placed
    const cell = (): CellInfo => ({ row: setup.index, column, value: valueIn(row, placed), part: partOf(setup) })
    const isData = setup.part === 'body' && !row.kind
    const inColumn = !row.widths && !(isStyled(given) && given.isLabel)
    let look = looks.table[setup.part]
    const share = (style: GivenCellStyle | undefined, over: FillArea, asks: boolean): void => {
      if (style) look = looks.shared(look, style, over)
      if (asks && style?.cellStyle) look = askStyle(state, look, style, cell)
    }
    const stripe = row.stripe ?? (isData ? setup.index - headerRows : undefined)
    if (isData && inColumn && columnStripes.length > 0)
      share(columnStripes[column % columnStripes.length], 'column', false)
    if (stripe !== undefined && rowStripes.length > 0) share(rowStripes[stripe % rowStripes.length], 'row', false)
    if (isData && table.cellStyle) look = askStyle(state, look, table, cell)
    if (inColumn) share(columns[column], 'column', isData)
    if (setup.part === 'header') look = looks.filled(look)
    for (const style of styles.shared) share(style, setup.part === 'body' || row.kind ? 'row' : 'part', true)
    for (const style of styles.own) look = askStyle(state, relook(state, look, style, 'row'), style, cell)
    return isStyled(given) ? relook(state, look, given) : look
  }

  // Most cells look as their column does.
  const isPlain =
    !table.cellStyle && !table.rowStyle && minHeight === undefined && rowStripes.length + columnStripes.length === 0
  const plainLooks = Array.from({ length: count }, (_, at) => columns[at] ?? NO_STYLE).map((column) =>
    isPlain && !column.cellStyle ? looks.shared(looks.table.body, column, 'column') : undefined,
  )

  /** A row of plain values needs no placing, and has no styles to settle. */
  const resolvePlain = (row: GivenRow, index: number): Band | undefined => {
    const { cells: values, hold = HOLD.none, valueIn } = row
    if (values.length !== plainLooks.length || row.style || row.kind || row.widths || row.breakBefore) return undefined
    const setup = plainRow(index, 'body', placerOf(row, index), hold, row.tag)
    const cells: TableCell[] = []
    for (let column = 0; column < values.length; column++) {
      const given = values[column]
      const look = plainLooks[column]
      if (!look || typeof given === 'symbol' || (typeof given === 'object' && given !== null)) return undefined
      const content = [
        { text: typeof given === 'string' ? given : String(given ?? ''), style: look.style, link: undefined },
      ]
      const value = valueIn ? valueIn(column) : given
      cells.push({ row: setup, column, rowSpan: 1, colSpan: 1, content, value, look, link: undefined, repeats: false })
    }
    return [{ setup, cells }]
  }

  const resolveAny: Resolve<GivenRow> = (state, band, how) =>
    placeBand(band, how).map((placed, at) => {
      const [row = { cells: [] }, index] = [band.rows[at], band.first + at]
      let column = 0
      const resolve = (): Band[number] => {
        const styles = stylesOf(row, index, how.part)
        const setup = setupOf(state, row, index, how.part, styles, how.part === 'aside' ? {} : ofTheme)
        if (setup.breakBefore && at > 0)
          fail('argument', 'breakBefore is given for a row that a span reaches into.', 'End the span before it.')
        const cells = placed.map((one): TableCell => {
          const { given, rowSpan, colSpan } = one
          column = one.column
          const look = lookOf(state, row, setup, styles, one)
          const own = isStyled(given) ? (given.content ?? '') : String(given ?? '')
          const content = typeof own === 'function' ? own : spansOf(state, own, look.style)
          const link = isStyled(given) ? given.link : undefined
          return {
            row: setup,
            column,
            rowSpan,
            colSpan,
            content,
            value: valueIn(row, one),
            look,
            link,
            repeats: how.repeats ?? false,
          }
        })
        return { setup, cells }
      }
      return within(() => placerOf(row, index)(column), resolve)
    })

  return (state, band, how) => {
    const row = how.part === 'body' && !how.repeats && band.rows.length === 1 ? band.rows[0] : undefined
    return (row && resolvePlain(row, band.first)) ?? resolveAny(state, band, how)
  }
}
