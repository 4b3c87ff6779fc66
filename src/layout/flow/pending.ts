import { boundsOf, strokedBoundsOf } from '../../core/bounds.js'
import { cachedWeakly, once } from '../../core/cache.js'
import { isPainted, WAITS_FOR, type LateDrawing, type Mark, type Pending } from '../../core/content-op.js'
import type { Rect } from '../../core/geometry.js'
import { append, emptyLog, someIn, toArray } from '../../core/log.js'
import { hostedBy, moveMark } from '../../core/marks.js'
import type { PageBoxes } from '../../core/page-boxes.js'
import { regionPart } from '../../core/part.js'
import type { Frame } from '../../core/state.js'
import { sumOf } from '../sizing/sizing.js'

// What can be drawn only when the size of a region is known travels with the marks until then.

export const isPending = (mark: Mark): mark is Pending => mark.kind === 'pending'

export const isSpace = (mark: Mark): boolean => mark.kind === 'pending' && mark.what.kind === 'space'

export const bleeds = (mark: Mark): boolean =>
  mark.kind === 'pending' && mark.what.kind === 'drawing' && mark.what.layer === 'here'

/** Whether a region has a spacer, so that what is placed at a point must say that it stays there. */
export const HAS_SPACE = regionPart('hasSpace', false)

export const still = (isStart: boolean): Pending => ({ kind: 'pending', x: 0, y: 0, what: { kind: 'still', isStart } })

/** Shares `spare` among the spacers, each of which moves down what flows after it. */
const giveSpace = (marks: readonly Mark[], spare: number): Mark[] => {
  const growOf = (mark: Mark): number => (mark.kind === 'pending' && mark.what.kind === 'space' ? mark.what.grow : 0)
  const share = Math.max(0, spare) / Math.max(1, sumOf(marks, growOf))
  const moved: Mark[] = []
  let [shift, stills] = [0, 0]
  for (const mark of marks)
    if (mark.kind !== 'pending' || mark.what.kind === 'drawing')
      moved.push(shift > 0 && stills <= 0 ? moveMark(mark, 0, shift) : mark)
    else if (mark.what.kind === 'still') stills += mark.what.isStart ? 1 : -1
    else if (stills <= 0) shift += share * mark.what.grow
  return moved
}

/** What a region offers to the drawings that wait. */
export interface Ending {
  /** The height that is left for its spacers. */
  readonly spare: number
  readonly container: Rect
  /** The last of `WAITS_FOR` that it stands in for, or less than any. */
  readonly takes: number
  /** For a page. */
  readonly paper?: Pick<PageBoxes, 'trim' | 'bleed'>
}

/** @internal It has no paint, and keeps the place in the order of reading for content that is painted later. */
export const placeholder = ({ x, y, tag }: Pick<Pending, 'x' | 'y' | 'tag'>): Mark => ({
  kind: 'rect',
  x,
  y,
  width: 0,
  height: 0,
  fill: undefined,
  stroke: undefined,
  tag,
})

/** One that is still pending may come to be anywhere. */
const boundsOfMark = (mark: Mark): Rect | undefined => {
  if (bleeds(mark)) return { x: -1e9, y: -1e9, width: 2e9, height: 2e9 }
  return isPainted(mark) ? strokedBoundsOf([mark]) : undefined
}

const isContent = ({ kind }: Mark): boolean => kind === 'text' || kind === 'image' || kind === 'group'

const meet = (one: Rect, other: Rect | null): boolean =>
  !!other &&
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height

/** Once so many marks are drawn over the others, all later pins are too, which keeps the cost linear. */
const MOST_COMPARED = 100

const drawLate = (marks: readonly Mark[], ending: Ending): Mark[] => {
  const { container, takes, paper } = ending
  const layers = { under: new Array<Mark>(), here: new Array<Mark>(), over: new Array<Mark>() }
  const boundsAt = cachedWeakly((mark: Mark) => boundsOfMark(mark) ?? null)
  // What meets nothing that it would have to pass stays in its place, and so is copied and read in its turn.
  const covers = (drawn: readonly Mark[], at: number, layer: 'under' | 'over'): boolean => {
    const [own, isText] = [boundsOf(drawn.filter(isPainted)), drawn.every(({ kind }) => kind === 'text')]
    const isCovered = (other: Mark): boolean =>
      !(isText && other.kind === 'text') && !!own && meet(own, boundsAt(other))
    return (
      layers[layer].length > MOST_COMPARED ||
      (layer === 'over' ? layers.over : layers.here).some(isCovered) ||
      (layer === 'over' && painted().some(([mark, index]) => index > at && isCovered(mark)))
    )
  }
  // A fill that has grown to the edge of the paper goes under the content that it has come to meet.
  const hides = (drawn: readonly Mark[]): boolean => {
    const own = boundsOf(drawn.filter(isPainted))
    return !!own && layers.here.some((other) => isContent(other) && meet(own, boundsAt(other)))
  }
  const painted = once(() => marks.map((mark, at) => [mark, at] as const).filter(([mark]) => boundsAt(mark)))
  marks.forEach((mark, at) => {
    if (mark.kind !== 'pending' || mark.what.kind !== 'drawing' || mark.what.waitsFor > takes)
      return void layers.here.push(mark)
    const { x, y, tag, what } = mark
    const from = (rect: Rect): Rect => ({ ...rect, x: rect.x - x, y: rect.y - y })
    const { trim = container, bleed = container } = (what.waitsFor === WAITS_FOR.paper && paper) || {}
    const drawn = hostedBy(
      tag,
      what.draw(from(trim), from(bleed)).map((one) => moveMark(one, x, y)),
    )
    const layer =
      what.layer === 'here'
        ? hides(drawn)
          ? 'under'
          : 'here'
        : !drawn.some(isPending) && !covers(drawn, at, what.layer)
          ? 'here'
          : what.layer
    if (layer === 'over' && drawn.some(isContent)) layers.here.push(placeholder(mark))
    // An element is read where it first occurs, so a fill that goes under earlier content belongs to none.
    const isSunk = layer === 'under' && what.layer === 'here'
    for (const one of drawn.some(isPending) ? drawLate(drawn, ending) : drawn)
      layers[layer].push(isSunk && isPainted(one) ? { ...one, tag: undefined } : one)
  })
  return layers.under.concat(layers.here, layers.over)
}

/** The one step that ends a region: its spacers take the spare height, and what has waited for it is drawn. */
export const endRegion = (marks: readonly Mark[], ending: Ending): readonly Mark[] =>
  marks.some(isPending) ? drawLate(giveSpace(marks, ending.spare), ending) : marks

export const endFrame = <Whole extends Frame>(frame: Whole, ending: () => Ending): Whole =>
  someIn(frame.marks, isPending)
    ? { ...frame, marks: append(emptyLog, endRegion(toArray(frame.marks), ending())) }
    : frame

/** Gives the marks that it is called with, which are some of `all`, another look or another place. */
export type Wrap = (marks: readonly Mark[], all: readonly Mark[]) => Mark[]

/** Wraps the marks between those that are pending, and what those will draw. */
export const wrapAround = (all: readonly Mark[], wrap: Wrap): Mark[] => {
  if (!all.some(isPending)) return wrap(all, all)
  const wrapped: Mark[][] = []
  let from = 0
  all.forEach((mark, at) => {
    if (mark.kind !== 'pending') return
    const { x, y, what } = mark
    const later = (late: LateDrawing): LateDrawing => ({
      ...late,
      draw: (...rects) => {
        const own = late.draw(...rects).map((one) => moveMark(one, x, y))
        return wrapAround(own, (some) => wrap(some, all.some(isPainted) ? all : own)).map((one) =>
          moveMark(one, -x, -y),
        )
      },
    })
    wrapped.push(wrap(all.slice(from, at), all), [what.kind === 'drawing' ? { ...mark, what: later(what) } : mark])
    from = at + 1
  })
  return wrapped.flat().concat(wrap(all.slice(from), all))
}
