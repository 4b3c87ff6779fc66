import type { Mark } from '../../core/content-op.js'
import type { Rect } from '../../core/geometry.js'
import { note } from '../../core/state.js'
import { inset, type Canvas, type Part } from './canvas.js'
import { greatest, type Label } from './labels.js'

export interface LegendEntry {
  readonly title: string
  /** Draws its sample around the middle of a rectangle. */
  readonly sample: (rect: Rect) => readonly Mark[]
  /** A line needs a longer sample than a colour does. */
  readonly isLine?: boolean
}

interface Item extends Pick<LegendEntry, 'sample'> {
  readonly label: Label
  readonly sampleWidth: number
}

/** In ems. */
const SPACE = { sample: 0.85, line: 1.9, inner: 0.4, between: 1.2, row: 0.15, beyond: 0.6 }

/** The share of the chart's height that a legend may take. */
const GREATEST_SHARE = 0.42

/** Entries in rows that wrap. Those that have no room are counted at the end, with a warning. */
export const drawLegend = (
  canvas: Canvas,
  entries: readonly LegendEntry[],
  area: Rect,
  side: 'top' | 'bottom',
): Part => {
  const { em, set, state } = canvas
  const widthOf = ({ label, sampleWidth }: Item): number => sampleWidth + SPACE.inner * em + label.width
  const lengthOf = (row: readonly Item[]): number =>
    row.reduce((sum, item) => sum + widthOf(item) + SPACE.between * em, 0)
  const heightOf = (row: readonly Item[]): number =>
    greatest(
      row.map(({ label }) => label),
      'height',
    ) +
    SPACE.row * em

  const rows: Item[][] = []
  let height = 0
  for (const { title, sample, isLine } of entries) {
    const sampleWidth = (isLine ? SPACE.line : SPACE.sample) * em
    const label = set(title, { width: area.width - sampleWidth - SPACE.inner * em, lines: 2, align: 'left' })
    const item = { sample, sampleWidth, label }
    const last = rows.at(-1) ?? []
    const joins = rows.length > 0 && lengthOf(last) + widthOf(item) <= area.width
    const taller = height + (joins ? heightOf([...last, item]) - heightOf(last) : heightOf([item]))
    if (taller > GREATEST_SHARE * area.height || widthOf(item) > area.width) break
    if (joins) last.push(item)
    else rows.push([item])
    height = taller
  }

  const marks: Mark[] = []
  const missing = (): number => entries.length - rows.flat().length
  if (missing() > 0) {
    const more = (): Item => ({ label: set(`+${missing()}`), sample: () => [], sampleWidth: 0 })
    const last = rows.at(-1) ?? []
    while (last.length > 0 && lengthOf(last) + widthOf(more()) > area.width) last.pop()
    const what = `The legend has no room for ${missing()} of its ${entries.length} entries.`
    marks.push(note(state, 'overflow', what, 'Make the chart larger, or set legend to false.'))
    last.push(more())
  }

  let y = side === 'top' ? area.y : area.y + area.height - height
  for (const row of rows) {
    let x = area.x + (side === 'top' ? 0 : (area.width - lengthOf(row) + SPACE.between * em) / 2)
    for (const item of row) {
      const { label, sample, sampleWidth: width } = item
      marks.push(...sample({ x, y: y + (canvas.line - SPACE.sample * em) / 2, width, height: SPACE.sample * em }))
      marks.push(...canvas.put(label, [[x + widthOf(item) - label.width, y]]))
      x += lengthOf([item])
    }
    y += heightOf(row)
  }
  return { marks, rest: inset(area, { [side]: height && height + SPACE.beyond * em }) }
}
