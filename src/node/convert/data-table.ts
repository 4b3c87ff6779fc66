import { isFigure, isPlaceholder } from '../../addons/data/cells.js'
import { isDateText } from '../../addons/data/dates.js'
import { table, type Op } from '../../index.js'
import { directionOf } from './language.js'
import { INK, MARGIN } from './look.js'
import type { Body, Run } from './part.js'

/** Cells as they are shown. */
export interface Grid {
  readonly rows: readonly (readonly string[])[]
  readonly headerRows: number
  readonly hasTotals?: boolean
}

/** In points. Below the least, the columns that do not fit go on further pages. */
const SIZE = { greatest: 10, comfortable: 8.5, least: 7.5 }

/** As shares of the size: a letter or digit on average, and the padding of a cell. */
const [LETTER, PADDING] = [0.5, 1.05]

/** Text that is longer than this many letters reads well when it is wrapped. */
const WRAPPED = 28

const SAMPLED_ROWS = 2000

interface Column {
  readonly isNumeric: boolean
  /** In multiples of the size: the width at which it looks well, and that at which nothing wraps. */
  readonly needed: number
  readonly whole: number
}

const lettersIn = (text: string): number =>
  text.length + (text.match(/[\u2E80-\uD7FF\uFF01-\uFF60]/g)?.length ?? 0) + (text.match(/[A-Z@%mw]/g)?.length ?? 0) / 5

const longest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, lettersIn(text)), 0)

const isAmount = (text: string): boolean =>
  isFigure(text.replace(/\s?%$/, '')) && !isDateText(text, true) && !/^[0+]\d{4}/.test(text)

const columnsOf = ({ rows, headerRows }: Grid): Column[] => {
  const step = Math.ceil(rows.length / SAMPLED_ROWS)
  const body = rows.slice(headerRows).filter((_, at, all) => at % step === 0 || at === all.length - 1)
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0)
  return Array.from({ length: count }, (_, at) => {
    const name = rows[headerRows - 1]?.[at] ?? ''
    const values = body.map((row) => row[at] ?? '').filter((text) => text !== '' && !isPlaceholder(text))
    const letters = longest(values)
    const widthOf = (most: number): number => most * LETTER + PADDING
    return {
      isNumeric: values.filter(isAmount).length > 0.9 * values.length,
      // A name may wrap where its values do not.
      needed: widthOf(
        Math.max(Math.min(letters, WRAPPED), 1.1 * Math.min(WRAPPED, longest(name.split(' '))), lettersIn(name) / 2.5),
      ),
      whole: widthOf(Math.max(letters, 1.1 * lettersIn(name))),
    }
  })
}

const total = (columns: readonly Column[], key: 'needed' | 'whole'): number =>
  columns.reduce((sum, column) => sum + column[key], 0)

/** A table in the largest size at which its columns fit. */
export const dataTable = (grid: Grid, { width }: Body, fontSize: number | undefined): Op => {
  const { rows, headerRows, hasTotals = false } = grid
  const columns = columnsOf(grid)
  const unwrapped = width / total(columns, 'whole')
  const fitted = unwrapped >= SIZE.comfortable ? unwrapped : width / total(columns, 'needed')
  const size =
    fontSize ?? (fitted < SIZE.least ? SIZE.comfortable : Math.min(SIZE.greatest, Math.floor(fitted * 4) / 4))
  // Stretched over the page, a few short columns would be too far apart to read across.
  const isNarrow = total(columns, 'whole') * size < 0.6 * width
  const direction = directionOf(rows.slice(0, 50).flat().join())
  return table(hasTotals ? rows.slice(0, -1) : rows, {
    size,
    direction,
    headerRows,
    ...(hasTotals && { footer: rows.slice(-1) }),
    ...(isNarrow && {
      width: `${Math.min(width, Math.max(0.45 * width, 1.25 * total(columns, 'whole') * size))}pt` as const,
    }),
    ...(fitted < size && { splitColumns: { keyColumns: Number(columns.length > 1) } }),
    columns: columns.map(({ isNumeric }) => (isNumeric ? { align: 'right' } : {})),
    headerStyle: { fill: INK.header, verticalAlign: 'bottom' },
    stripes: INK.stripe,
    borderStyle: { color: INK.rule },
    border: ({ direction, kind }) => direction === 'horizontal' && kind !== 'inner',
  })
}

/** The width between the margins of upright A4, near enough to that of other office paper. */
const UPRIGHT = 499

/** Upright pages if these tables are comfortable on them, and else pages on their side. */
export const pageFor = (grids: readonly Grid[]): Run['page'] => ({
  margin: MARGIN.table,
  orientation: grids.some((grid) => total(columnsOf(grid), 'needed') * SIZE.comfortable > UPRIGHT)
    ? 'landscape'
    : undefined,
})
