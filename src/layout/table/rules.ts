import { lineOp, type Mark, type PathOp, type Stroke } from '../../core/content-op.js'
import { EPSILON, toSteps } from '../../core/length.js'
import { polygonSegments } from '../../core/shapes.js'
import { squared } from '../boxes/borders.js'
import { NO_BORDERS, type Look, type Table, type TableCell, type TableEdge, type TablePart } from './model.js'
import type { Outline } from './outline.js'
import { isSameStroke, roundRules, type Rule } from './round-rules.js'
import { sideOf } from './shear.js'
import type { Strip, Tile } from './tiles.js'

// Each edge is decided once, for the two cells that share it, and edges that go on alike become one line.

type Side = Stroke | false | undefined

/** What a cell says of its side wins over the table's rules, and the wider of two lines wins. */
const settle = (one: Side, other: Side): Side =>
  one && other ? (one.width > other.width ? one : other) : one || other || (one ?? other)

const keyOf = (value: number): number => toSteps(value, 1000)

/** Collects the edges of one direction. A line goes on across a gap of up to `bridge`. */
const collector = (rules: Rule[], bridge: number): ((at: number, from: number, to: number, side: Side) => void) => {
  const latest = new Map<number, Rule>()
  return (at, from, to, stroke) => {
    if (!stroke || to - from < EPSILON) return
    const last = latest.get(keyOf(at))
    const goesOn =
      last && from > last.to - EPSILON && from < last.to + bridge + EPSILON && isSameStroke(last.stroke, stroke)
    if (goesOn) last.to = to
    else {
      const rule = { at, from, to, stroke }
      rules.push(rule)
      latest.set(keyOf(at), rule)
    }
  }
}

const cellOf = (tile: Tile | undefined): TableCell | undefined => tile?.piece.cell.origin ?? tile?.piece.cell

const bordersOf = (tile: Tile | undefined): Look['borders'] | undefined => tile?.piece.cell.look.borders

const partOf = ({ row: { part } }: Strip): TablePart => (part === 'aside' ? 'body' : part)

const kindBetween = (above: Strip | undefined, below: Strip | undefined): TableEdge['kind'] => {
  if (!above || !below) return 'outer'
  if (above.row.part === below.row.part) return 'inner'
  return above.row.part === 'header' ? 'header' : 'footer'
}

const edgeOf = (direction: TableEdge['direction'], kind: TableEdge['kind']): TableEdge => ({
  direction,
  kind,
  row: 0,
  column: 0,
  part: 'body',
})

/** Where no cell has a say and none spans rows, the lines that a preset gives are known without a look at the cells. */
const isRegular = (strips: readonly Strip[], { rules, gap, rowGap }: Table): boolean =>
  rules.isPreset &&
  gap + rowGap === 0 &&
  strips.every(({ tiles }) =>
    tiles.every(({ piece, from, to }) => to === from + 1 && piece.cell.look.borders === NO_BORDERS),
  )

const wholeRules = (strips: readonly Strip[], { rules }: Table): Rule[] => {
  const found: Rule[] = []
  const [first, last] = [strips[0]?.tiles[0], strips[0]?.tiles.at(-1)]
  const add = (at: number, kind: TableEdge['kind']): void => {
    const stroke = rules.strokeOf(edgeOf('horizontal', kind))
    if (first && last && stroke) found.push({ at, from: first.x, to: last.x + last.width, stroke })
  }
  let above: Strip | undefined
  for (const strip of strips) {
    add(strip.top, kindBetween(above, strip))
    above = strip
  }
  add(above?.bottom ?? 0, 'outer')
  return found
}

const horizontalRules = (strips: readonly Strip[], first: number, { rules, gap, rowGap }: Table): Rule[] => {
  const found: Rule[] = []
  const add = collector(found, rules.bridges ? gap : 0)
  for (let index = 0; index <= strips.length; index++) {
    const [above, below] = [strips[index - 1], strips[index]]
    const own = below ?? above
    if (!own) break
    const [between, row, part] = [kindBetween(above, below), own.row.index + Number(!below), partOf(own)]
    // The two rows' cells need not line up, so the line is walked from one cell's corner to the next.
    const walk = (kind: TableEdge['kind'], y: number, upper: readonly Tile[], lower: readonly Tile[]): void => {
      for (let [i, j, x] = [0, 0, -Infinity]; i < upper.length || j < lower.length;) {
        const [a, b] = [upper[i], lower[j]]
        const from = Math.max(x, Math.min(a?.x ?? Infinity, b?.x ?? Infinity))
        const over = a && a.x < from + EPSILON ? a : undefined
        const under = b && b.x < from + EPSILON ? b : undefined
        x = Math.min(
          over ? over.x + over.width : (a?.x ?? Infinity),
          under ? under.x + under.width : (b?.x ?? Infinity),
        )
        const column = Math.max(cellOf(over)?.column ?? 0, cellOf(under)?.column ?? 0)
        const side = settle(bordersOf(over)?.bottom, bordersOf(under)?.top)
        add(y, from, x, side ?? rules.strokeOf({ direction: 'horizontal', kind, row, column, part }))
        if (over && over.x + over.width < x + EPSILON) i++
        if (under && under.x + under.width < x + EPSILON) j++
      }
    }
    const ending = above?.tiles.filter(({ to }) => to === first + index) ?? []
    const starting = below?.tiles.filter(({ from }) => from === first + index) ?? []
    if (rowGap > 0 && above && below) {
      walk(between === 'header' ? between : 'inner', above.bottom, ending, [])
      walk(between === 'footer' ? between : 'inner', below.top, [], starting)
    } else walk(between, below?.top ?? own.bottom, ending, starting)
  }
  return found
}

const verticalRules = (strips: readonly Strip[], first: number, { rules, gap, rowGap, rtl }: Table): Rule[] => {
  const found: Rule[] = []
  const add = collector(found, rules.bridges ? rowGap : 0)
  strips.forEach((strip, index) => {
    const { top, bottom, tiles } = strip
    const [row, part] = [strip.row.index, partOf(strip)]
    const draw = (x: number, left: Tile | undefined, right: Tile | undefined, usual: Side): void => {
      const spansGap = Math.max(left?.to ?? 0, right?.to ?? 0) > first + index + 1
      add(x, top, spansGap ? bottom + rowGap : bottom, settle(bordersOf(left)?.right, bordersOf(right)?.left) ?? usual)
    }
    for (let at = 0; at <= tiles.length; at++) {
      const [left, right] = [tiles[at - 1], tiles[at]]
      const before = cellOf(rtl ? right : left)
      const column = before ? before.column + before.colSpan : 0
      const usual = rules.strokeOf({
        direction: 'vertical',
        kind: left && right ? 'inner' : 'outer',
        row,
        column,
        part,
      })
      if (left && (gap > 0 || !right)) draw(left.x + left.width, left, undefined, usual)
      if (right) draw(right.x, gap > 0 ? undefined : left, right, usual)
    }
  })
  return found
}

/** A line that ends where one at least as wide does is given square caps, which close the corner. */
const strokesOf = (rules: readonly Rule[], crossing: readonly Rule[]): Stroke[] => {
  const corners = new Map<string, number>()
  for (const { at, from, to, stroke } of rules.length > 0 ? crossing : [])
    for (const key of [from, to].map((end) => `${keyOf(end)} ${keyOf(at)}`))
      corners.set(key, Math.max(corners.get(key) ?? 0, stroke.width))
  return rules.map(({ at, from, to, stroke }) =>
    corners.size > 0 && [from, to].some((end) => (corners.get(`${keyOf(at)} ${keyOf(end)}`) ?? 0) >= stroke.width)
      ? squared(stroke)
      : stroke,
  )
}

/** The wider lines come last, so that no thin one cuts through them. */
export const drawRules = (all: readonly Strip[], table: Table, outline: Outline): Mark[] => {
  const { corners, shear } = outline
  const first = all.findIndex(({ row }) => row.part !== 'aside')
  const strips = all.filter(({ row }) => row.part !== 'aside')
  const regular = isRegular(strips, table)
  const hasVertical =
    !regular || (['inner', 'outer'] as const).some((kind) => table.rules.strokeOf(edgeOf('vertical', kind)))
  const straight = {
    horizontal: regular ? wholeRules(strips, table) : horizontalRules(strips, first, table),
    vertical: hasVertical ? verticalRules(strips, first, table) : [],
    curves: [],
  }
  const { horizontal, vertical, curves } = corners ? roundRules(straight, outline, corners) : straight
  const [across, down] = [strokesOf(horizontal, vertical), strokesOf(vertical, horizontal)]
  const level = ({ at, from, to }: Rule, stroke: Stroke): PathOp =>
    shear ? lineOp(...shear.move(from, at), ...shear.move(to, at), stroke) : lineOp(from, at, to, at, stroke)
  const upright = ({ at, from, to }: Rule, stroke: Stroke): PathOp =>
    shear
      ? { kind: 'path', segments: polygonSegments(sideOf(shear, at, from, to), false), stroke, fill: undefined }
      : lineOp(at, from, at, to, stroke)
  return [
    ...horizontal.map((rule, index) => level(rule, across[index] ?? rule.stroke)),
    ...vertical.map((rule, index) => upright(rule, down[index] ?? rule.stroke)),
    ...curves,
  ].sort((a, b) => (a.stroke?.width ?? 0) - (b.stroke?.width ?? 0))
}
