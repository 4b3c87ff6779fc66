import { cached, cachedWeakly } from '../../core/cache.js'
import { gray } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import { callUser } from '../../core/errors.js'
import { mapSides } from '../../core/geometry.js'
import { unitOf, type State } from '../../core/state.js'
import { surround } from '../../core/style.js'
import { plainLook, ROLES, type FillArea, type Look, type RowSetup, type TablePart } from '../../layout/table/model.js'
import { stepOf } from '../compose.js'
import type { GivenBrush } from '../read/brush.js'
import { sidePoints } from '../read/lengths.js'
import { borderStroke } from '../read/paint.js'
import { restyle, themed } from '../read/style.js'
import type { GivenTable } from '../read/table.js'
import { cellStyle, orNone, type CellInfo, type GivenCellStyle } from '../read/table-style.js'

const HEADER_FILL = gray(0.94)

/** As shares of the font size. */
const PADDING = { across: 0.5, down: 0.35 }

export const partOf = ({ part }: Pick<RowSetup, 'part'>): TablePart => (part === 'aside' ? 'body' : part)

const overlayOf =
  (draw: (cell: unknown) => unknown): Look['overlay'] =>
  ({ row, column, value }, size) =>
  (state) => {
    const [width, height] = [size.width / unitOf(state), size.height / unitOf(state)]
    const drawn = callUser(() => draw({ row: row.index, column, value, part: partOf(row), width, height }))
    return stepOf(drawn, 'The result of overlay')(state)
  }

const fillOf = (state: State, given: GivenBrush, over: FillArea): Look['fill'] => {
  if (typeof given !== 'function') return given
  const notes: Mark[] = []
  return { source: given, over, brushIn: given(state, notes), notes }
}

/** `over` is what the style is given for. */
export const relook = (state: State, look: Look, own: GivenCellStyle, over: FillArea = 'cell'): Look => {
  const given = own.style === undefined ? own : themed(state, undefined, own)
  return {
    style: restyle(state, given, look.style),
    align: given.align ?? look.align,
    decimal: given.decimal ?? look.decimal,
    verticalAlign: given.verticalAlign ?? look.verticalAlign,
    padding: sidePoints(state, given.padding, look.padding),
    fill: given.fill ? fillOf(state, given.fill, over) : look.fill,
    borders: mapSides(given.border, look.borders, (side) => borderStroke(state, side) ?? false),
    rotate: given.rotate ?? look.rotate,
    repeatsContent: given.repeatContent ?? look.repeatsContent,
    overlay: given.overlay ? overlayOf(given.overlay) : look.overlay,
  }
}

/** `look` with what the function of a style gives for a cell. */
export const askStyle = (state: State, look: Look, { cellStyle: ask }: GivenCellStyle, cell: () => CellInfo): Look => {
  const own =
    ask &&
    orNone(
      cellStyle,
      callUser(() => ask(cell())),
      'cellStyle',
    )
  return own ? relook(state, look, own) : look
}

/** The looks of one table. Those that many cells have are made once. */
export interface Looks {
  readonly table: Readonly<Record<RowSetup['part'], Look>>
  /** `relook`, for a style that is given once for many cells. */
  readonly shared: (look: Look, given: GivenCellStyle, over: FillArea) => Look
  /** The header is light gray, unless the table or the column has a fill. */
  readonly filled: (look: Look) => Look
}

export const looksOf = (state: State, given: GivenTable): Looks => {
  const size = given.size ?? state.style.size
  const [x, y] = [PADDING.across * size, PADDING.down * size]
  const padded = { ...plainLook(state.style), padding: { top: y, right: x, bottom: y, left: x } }
  const look = relook(state, padded, given, 'table')
  const inPart = (part: TablePart): Look => ({ ...look, style: surround(look.style, { role: ROLES[part] }) })
  const layers = cached(Infinity, (over: FillArea) =>
    cachedWeakly((patch: GivenCellStyle) => cachedWeakly((base: Look) => relook(state, base, patch, over))),
  )
  return {
    table: {
      header: inPart('header'),
      body: inPart('body'),
      footer: inPart('footer'),
      aside: { ...padded, style: look.style },
    },
    shared: (base, patch, over) => layers(over)(patch)(base),
    filled: cachedWeakly((base: Look) => (base.fill ? base : { ...base, fill: HEADER_FILL })),
  }
}
