import type { Rect } from './geometry.js'
import { tagOf, type Tag, type Tagged } from './tag.js'

export type CellRole = 'tableHeader' | 'tableCell' | 'tableFooter'

/** A cell of a table, or the part of one that is in one region. It paints nothing, and its content follows it. */
export interface CellOp extends Rect, Tagged {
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
  /** @internal */
  readonly table: Tag | undefined
  /**
   * Of the cells whose tags do not follow from their places.
   * @internal
   */
  readonly tags: ReadonlyMap<number, Tag>
}

const ROLES: readonly CellRole[] = ['tableHeader', 'tableCell', 'tableFooter']
const OCCURRENCES: readonly CellOp['occurrence'][] = ['first', 'continued', 'repeated']

/** How many numbers a cell has in each array. */
const RECT = 4
const PLACE = 6

export class CellPacker {
  readonly packed: PackedCells
  readonly #rests = new Map<number, string>()
  readonly #tags = new Map<number, Tag>()
  #count = 0

  constructor(count: number, table: Tag | undefined) {
    this.packed = {
      kind: 'cells',
      x: 0,
      y: 0,
      rects: new Float64Array(RECT * count),
      places: new Int32Array(PLACE * count),
      rests: this.#rests,
      table,
      tags: this.#tags,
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
    if (cell.tag) this.#tags.set(this.#count, cell.tag)
    this.#count++
  }
}

const PARTS = { tableHeader: 'header', tableCell: 'body', tableFooter: 'footer' } as const

export const cellTag = (
  table: Tag | undefined,
  { role, row, column, rowSpan, colSpan, occurrence }: Omit<CellOp, keyof Rect>,
): Tag =>
  occurrence === 'repeated' && role !== 'tableHeader'
    ? tagOf('Artifact', table?.parent)
    : {
        type: 'cell',
        parent: table,
        part: PARTS[role],
        row,
        column,
        rowSpan,
        colSpan,
        isCopy: occurrence === 'repeated',
      }

export const cellCount = ({ rects }: PackedCells): number => rects.length / RECT

/** The number that a cell was added with. */
export const paintedBefore = ({ places }: PackedCells, index: number): number => places[PLACE * index + PLACE - 1] ?? 0

/** @internal */
export const unpack = ({ x, y, rects, places, rests, table, tags }: PackedCells, index: number): CellOp => {
  const [rect, place] = [RECT * index, PLACE * index]
  const kinds = places[place + 4] ?? 0
  const cell: { -readonly [Key in keyof CellOp]: CellOp[Key] } = {
    kind: 'cell',
    x: x + (rects[rect] ?? 0),
    y: y + (rects[rect + 1] ?? 0),
    width: rects[rect + 2] ?? 0,
    height: rects[rect + 3] ?? 0,
    role: ROLES[Math.floor(kinds / OCCURRENCES.length)] ?? 'tableCell',
    row: places[place] ?? 0,
    column: places[place + 1] ?? 0,
    rowSpan: places[place + 2] ?? 1,
    colSpan: places[place + 3] ?? 1,
    occurrence: OCCURRENCES[kinds % OCCURRENCES.length] ?? 'first',
    rest: rests.get(index),
    tag: tags.get(index),
  }
  cell.tag ??= cellTag(table, cell)
  return cell
}
