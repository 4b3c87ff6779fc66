import type { Rect } from './geometry.js'

export type CellRole = 'tableHeader' | 'tableCell' | 'tableFooter'

/** A cell of a table, or the part of one that is in one region. It paints nothing, and its content follows it. */
export interface CellOp extends Rect {
  readonly kind: 'cell'
  readonly role: CellRole
  /** The rows of a footer count from 0 again. */
  readonly row: number
  readonly column: number
  readonly rowSpan: number
  readonly colSpan: number
  /** A cell is `continued` from the region before, or a `repeated` copy. */
  readonly occurrence: 'first' | 'continued' | 'repeated'
  /** The text that a row of a fixed height had no room for. */
  readonly rest: string | undefined
}

/**
 * The cells that a table has in one region, as numbers. As objects they would take as much memory as their text, and
 * most documents are never asked for them.
 */
export interface PackedCells {
  readonly kind: 'cells'
  /** How far they have moved. */
  readonly x: number
  readonly y: number
  readonly rects: Float64Array
  readonly places: Int32Array
  readonly rests: ReadonlyMap<number, string>
}

const ROLES: readonly CellRole[] = ['tableHeader', 'tableCell', 'tableFooter']
const OCCURRENCES: readonly CellOp['occurrence'][] = ['first', 'continued', 'repeated']

/** How many numbers a cell has in each array. */
const RECT = 4
const PLACE = 6

export class CellPacker {
  readonly packed: PackedCells
  readonly #rests = new Map<number, string>()
  #count = 0

  constructor(count: number) {
    this.packed = {
      kind: 'cells',
      x: 0,
      y: 0,
      rects: new Float64Array(RECT * count),
      places: new Int32Array(PLACE * count),
      rests: this.#rests,
    }
  }

  /** `painted` is the number of marks that are painted between the packed cells and this one's content. */
  add(cell: CellOp, painted: number): void {
    const { rects, places } = this.packed
    let at = RECT * this.#count
    rects[at++] = cell.x
    rects[at++] = cell.y
    rects[at++] = cell.width
    rects[at] = cell.height
    at = PLACE * this.#count
    places[at++] = cell.row
    places[at++] = cell.column
    places[at++] = cell.rowSpan
    places[at++] = cell.colSpan
    places[at++] = ROLES.indexOf(cell.role) * OCCURRENCES.length + OCCURRENCES.indexOf(cell.occurrence)
    places[at] = painted
    if (cell.rest !== undefined) this.#rests.set(this.#count, cell.rest)
    this.#count++
  }
}

/** Each cell, with the number that it was added with. */
export const unpack = ({ x: dx, y: dy, rects, places, rests }: PackedCells): [CellOp, number][] =>
  Array.from({ length: rects.length / RECT }, (_, at) => {
    const [x = 0, y = 0, width = 0, height = 0] = rects.subarray(RECT * at)
    const [row = 0, column = 0, rowSpan = 0, colSpan = 0, kinds = 0, painted = 0] = places.subarray(PLACE * at)
    const [role = 'tableCell', occurrence = 'first'] = [
      ROLES[Math.floor(kinds / OCCURRENCES.length)],
      OCCURRENCES[kinds % OCCURRENCES.length],
    ]
    const place = { role, row, column, rowSpan, colSpan, occurrence, rest: rests.get(at) }
    return [{ kind: 'cell', x: x + dx, y: y + dy, width, height, ...place }, painted]
  })
