import type { Size } from '../../core/geometry.js'
import type { Canvas } from './canvas.js'
import { greatest, type Label } from './labels.js'
import { clamp, type Range } from './number-ticks.js'
import type { GivenAxis } from './read-options.js'
import type { Ruler, Scale } from './scales.js'
import type { Domain } from './series.js'

// Chooses the ticks of an axis, and how their labels stand, for the room that there is.

export interface Labelled {
  readonly share: number
  readonly label: Label
}

export interface Axis {
  readonly share: Scale['share']
  readonly ticks: readonly Labelled[]
  /** In degrees: how the labels of a level axis are turned. */
  readonly turn: 0 | 45 | 90
  /** Whether some categories have no label, so that marks must show which the labels belong to. */
  readonly isThinned?: boolean
  /** How far the labels reach out from the axis. */
  readonly depth: number
}

export interface Room {
  readonly isLevel: boolean
  readonly length: number
  /** How far labels may reach out from the axis. */
  readonly depth: number
  /** How far they may reach beyond its start. */
  readonly before: number
}

export type Fit = (canvas: Canvas, room: Room) => Axis

/** In ems: the usual distance between ticks, and the least between labels side by side. */
const SPACING = { level: 7, upright: 3.4, gap: 0.6 }

const areApart = (ticks: readonly Labelled[], { isLevel, length }: Room, gap: number): boolean =>
  ticks.every(({ share, label }, at) => {
    const next = ticks[at + 1]
    const side: keyof Size = isLevel ? 'width' : 'height'
    return !next || Math.abs(next.share - share) * length >= (label[side] + next.label[side]) / 2 + gap
  })

const flat = (share: Axis['share'], ticks: readonly Labelled[], { isLevel }: Room): Axis => ({
  share,
  ticks,
  turn: 0,
  depth: greatest(
    ticks.map(({ label }) => label),
    isLevel ? 'height' : 'width',
  ),
})

/** The most ticks, up to the usual number, whose labels stand apart and differ. `spare` is in points. */
export const fitRuler =
  (ruler: Ruler, { ticks: asked, hidden }: GivenAxis, spare: Range = [0, 0]): Fit =>
  ({ em, set }, room) => {
    const usual = clamp(
      Math.round(room.length / (em * (room.isLevel ? SPACING.level : SPACING.upright))),
      room.isLevel ? 5 : 3,
      10,
    )
    const shareOf = (points: number): number => points && Math.min(0.3, points / room.length)
    const shares: Range = [shareOf(spare[0]), shareOf(spare[1])]
    // A hidden axis has no ticks to end at, so fine steps let the data fill it.
    if (hidden) return flat(ruler(100, shares).share, [], room)
    for (let count = typeof asked === 'object' ? asked.length : (asked ?? usual); ; count = Math.floor(0.9 * count)) {
      const { share, ticks } = ruler(count, shares)
      const labelled = ticks.map(({ value, text }) => ({ share: share(value), label: set(text) }))
      const differ = ticks.every(({ text }, at) => text !== ticks[at - 1]?.text)
      if (count <= 1 || (differ && areApart(labelled, room, (room.isLevel ? 1.5 * SPACING.gap : 0.2) * em)))
        return flat(share, labelled, room)
    }
  }

type Categories = Extract<Domain, { kind: 'category' }>

const MOST_LINES = 3

/**
 * Names stand level if they can, on up to three lines. Else they are turned, and then thinned. Those in an order are
 * thinned at once. With `isFlush` the first and last lie at the ends of the axis, and else in the middle of a band.
 */
export const fitCategories =
  ({ count, nameOf, ordered }: Categories, { hidden }: GivenAxis, isFlush: boolean): Fit =>
  ({ em, line, set }, room) => {
    const flush = isFlush && count > 1
    const share = (at: number): number => {
      const along = flush ? at / (count - 1) : (at + 0.5) / count
      return room.isLevel ? along : 1 - along
    }
    if (hidden || room.length <= 0) return flat(share, [], room)
    const pitch = room.length / (flush ? count - 1 : count)
    const every = (stride: number, label: (name: string, at: number) => Label): Labelled[] =>
      Array.from({ length: Math.ceil(count / stride) }, (_, nth) => nth * stride).map((at) => ({
        share: share(at),
        label: label(nameOf(at), at),
      }))
    const linesIn = (height: number): number => clamp(Math.floor(height / line + 0.01), 1, MOST_LINES)
    /** Tall scripts need more than the usual line, which shows only when the labels are set. */
    const stacked = (slope: number, label: (name: string, at: number, lines: number) => Label): Labelled[] => {
      for (let stride = Math.ceil(line / (slope * pitch)); ; stride = Math.ceil(1.2 * stride)) {
        const ticks = every(stride, (name, at) => label(name, at, linesIn(slope * pitch)))
        if (
          stride >= count ||
          greatest(
            ticks.map((tick) => tick.label),
            'height',
          ) <=
            slope * pitch * stride + 0.01
        )
          return ticks
      }
    }
    if (!room.isLevel)
      return flat(
        share,
        stacked(1, (name, _, lines) => set(name, { width: room.depth, lines, align: 'right' })),
        room,
      )

    const gap = SPACING.gap * em
    const plain = pitch >= em ? every(1, (name) => set(name)) : []
    const overhangs = ({ label }: Labelled): boolean =>
      label.width > pitch + em || label.height > Math.max(line, room.depth)
    if (plain.length > 0 && areApart(plain, room, gap / 2) && !plain.some(overhangs)) return flat(share, plain, room)
    const thins = ordered || count > room.length / line
    for (
      let stride = Math.ceil(em / pitch);
      stride === 1 || (thins && stride <= count / 2);
      stride = Math.ceil(1.1 * stride)
    ) {
      const width = stride * pitch - (stride > 1 ? 1.5 : 1) * gap
      const lines = ordered || stride > 1 ? Math.min(stride > 1 ? 1 : 2, linesIn(room.depth)) : linesIn(room.depth)
      // Names in no order are better turned, if that shows many more of them.
      if (!ordered && stride > 1 && width > 5 * em) break
      const ticks = every(stride, (name) => set(name, { width, lines }))
      if (ticks.every(({ label }) => label.isWhole)) return { ...flat(share, ticks, room), isThinned: stride > 1 }
    }

    const turn = pitch * Math.SQRT1_2 < line && pitch >= line ? 90 : 45
    const slope = turn === 90 ? 1 : Math.SQRT1_2
    const ticks = stacked(slope, (name, at, most) => {
      const toLeft = room.before + share(at) * room.length
      const widthFor = (height: number): number =>
        turn === 90
          ? room.depth
          : Math.min(room.depth / slope - (height + Math.min(2, most) * line) / 2, toLeft / slope - height / 2)
      const within = (lines: number): Label => set(name, { width: widthFor(lines * line), lines, align: 'right' })
      return within(1).isWhole ? within(1) : within(Math.min(2, most))
    })
    const tallest = greatest(
      ticks.map(({ label }) => label),
      'height',
    )
    const depthOf = ({ label }: Labelled): number =>
      turn === 90 ? label.width : slope * (label.width + (label.height + tallest) / 2)
    return { share, ticks, turn, isThinned: ticks.length < count, depth: Math.max(...ticks.map(depthOf)) }
  }
