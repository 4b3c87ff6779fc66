import type { LateDrawing, Pending } from '../../core/content-op.js'
import type { Position, Sides } from '../../core/geometry.js'
import { EPSILON } from '../../core/length.js'
import { toArray } from '../../core/log.js'
import { NO_EXTENT, note, settleBlock, type State } from '../../core/state.js'
import { tagOf } from '../../core/tag.js'
import { startBlock } from '../flow/blocks.js'
import { markPlace } from '../flow/keep.js'
import { addNotes, draw, isMeasuring, showIn } from '../flow/regions.js'
import { adopt, frameAt } from '../flow/scratch.js'
import { tryOut } from '../flow/sizes.js'
import { FOOTNOTES } from '../inserts/state.js'
import { layOutPinned, type Pinning, type Stand } from '../sizing/absolute.js'
import { NORMAL } from '../sizing/alignment.js'
import { boxMarks } from './box.js'
import { askItems, frameIn, framingOf, sizingOf, type Item } from './item.js'
import { UNCUT } from './skin.js'

export interface Pin extends Pinning, Pick<LateDrawing, 'waitsFor' | 'layer'> {
  readonly item: Item
}

const NAME = 'a pin'

/** Where it would stand in the flow, and any edges that take the place of its container's. They count from its mark. */
export interface StaticPlace {
  readonly stands: readonly [Stand, Stand]
  /** Whether it would stand in all of that area, whatever `stands` say of their size. */
  readonly standsInArea?: boolean
  readonly area?: Partial<Sides<number | undefined>> | undefined
}

/** It is laid out when its container has a size. Its footnotes cannot wait for that, and are not among its marks. */
export const pinMark = (
  state: State,
  pin: Pin,
  [x, y]: Position,
  { stands: [standX, standY], area = {}, standsInArea }: StaticPlace,
): Pending => {
  const draw: LateDrawing['draw'] = (whole) => {
    const { left = whole.x, top = whole.y, right = whole.x + whole.width, bottom = whole.y + whole.height } = area
    const container = { width: Math.max(0, right - left), height: Math.max(0, bottom - top) }
    return askItems(state, NAME, [pin.item]).flatMap((asked) => {
      const stands = [
        { ...standX, ...(standsInArea ? { start: 0, size: container.width } : { start: standX.start - left }) },
        { ...standY, ...(standsInArea ? { start: 0, size: container.height } : { start: standY.start - top }) },
      ] as const
      const spot = layOutPinned({ ...asked, sizing: sizingOf(asked) }, pin, container, stands)
      const framing = framingOf(pin.item, spot, [container.width, container.height])
      const frame = frameIn(state, asked, spot)
      const isCut = pin.item.sizing.isBare && frame.extent.bottom > spot.height + EPSILON
      const what = (): string =>
        `The content of a pin needs a height of ${showIn(state, frame.extent.bottom)}, and has ${showIn(state, spot.height)}.`
      const marks = boxMarks(framing, frame, { ...spot, x: left + spot.x, y: top + spot.y }, UNCUT, undefined)
      return marks
        .filter(({ kind }) => kind !== 'footnote')
        .concat(isCut ? [note(state, 'overflow', what(), 'Leave out top or bottom.')] : [])
    })
  }
  return {
    kind: 'pending',
    x,
    y,
    tag: tagOf('Div', state.tag),
    what: { kind: 'drawing', waitsFor: pin.waitsFor, layer: pin.layer, draw },
  }
}

/** The state with the fonts and the footnotes of a pin. Any fault in its content shows here, and not when the page ends. */
export const preparePin = (state: State, { item: { step } }: Pin): State => {
  const tried = tryOut(state, { name: NAME, width: Infinity }, step)
  const { right, notes } = tried.value.extent
  const hasNotes = notes > 0 || tried.read.includes(FOOTNOTES.name)
  const marks = hasNotes
    ? toArray(frameAt(state, NAME, Math.max(1, right), step).marks).filter(({ kind }) => kind === 'footnote')
    : []
  return { ...draw(adopt(state, tried), marks, NO_EXTENT, state.cursor), keep: state.keep }
}

/** A pin at the cursor, which stays where it is. So does a line that is open, and a heading goes on waiting. */
export const flowPin = (start: State, pin: Pin): State => {
  const state = settleBlock(start)
  const prepared = preparePin(state, pin)
  if (isMeasuring(state)) return prepared
  const { x, y } = state.cursor
  const stands = [
    { start: 0, size: state.region.right - x, alignment: NORMAL },
    { start: 0, size: 0, alignment: NORMAL },
  ] as const
  return addNotes(prepared, [pinMark(state, pin, [x, y], { stands })])
}

/** Takes a share of the height that its region has left when it ends, and moves on with the content that follows it. */
export const flowSpacer = (state: State, grow: number): State =>
  markPlace(startBlock(state, 0), (x, y) => ({ kind: 'pending', x, y, what: { kind: 'space', grow } }))
