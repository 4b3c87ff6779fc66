import { codecs } from '../../assets/images/codecs.js'
import { BLACK, type Color } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import { mapSides, sides, type Sides } from '../../core/geometry.js'
import { Image, naturalSize } from '../../core/image.js'
import type { Length } from '../../core/length.js'
import { note, type State } from '../../core/state.js'
import type { Shadow } from '../../layout/boxes/shadow.js'
import type { Skin } from '../../layout/boxes/skin.js'
import { isMeasuring } from '../../layout/flow/regions.js'
import { FIT, fitIn, type FitOptions } from '../fit.js'
import { brush, brushOf, type GivenBrush } from './brush.js'
import { cornersOf, lengthPerCorner } from './corners.js'
import { imageFrom, type RawPixels } from './image.js'
import { coordinate, length, perSide, pointsOr } from './lengths.js'
import { border, bordersOf, color } from './paint.js'
import { boolean, fields, isRecord, oneOf, required, type Fields, type Reader } from './reader.js'

/** A picture that fills a box. */
export interface ImageFill extends Pick<FitOptions, 'position'> {
  readonly image: Uint8Array | RawPixels | Image
  /** Cropped (the default), whole, or stretched. */
  readonly fit?: FitOptions['fit']
}

export interface ShadowOptions {
  /** How far it is moved to the right and down. */
  readonly x?: Length
  readonly y?: Length
  /** How far it fades on each side of its edge. */
  readonly blur?: Length
  /** How much larger than the box it is on each side. */
  readonly spread?: Length
  readonly color?: Color
}

const imageKeys = fields({ image: (value) => imageFrom(value, undefined), fit: FIT.fit, position: FIT.position })

export const boxFill: Reader<GivenBrush | ReturnType<typeof imageKeys>> = (value, name) => {
  if (!isRecord(value) || !('image' in value)) return brush(value, name)
  const given = imageKeys(value, name)
  return { ...given, image: required(given.image, `${name}.image`) }
}

const shadowKeys = fields({ x: coordinate, y: coordinate, blur: length, spread: coordinate, color })

export const shadow: Reader<ReturnType<typeof shadowKeys> | false> = (value, name) =>
  typeof value === 'boolean' ? value && {} : shadowKeys(value, name)

const bleedSides = perSide(boolean)

/** `true` is a band from the left edge to the right. */
export const bleed: Reader<Sides<boolean>> = (value, name) =>
  mapSides(
    typeof value === 'boolean' ? { left: value, right: value } : bleedSides(value, name),
    sides(false),
    (side) => side,
  )

const SHADOW: Shadow = { x: 0, y: 2, blur: 5, spread: 0, color: { ...BLACK, alpha: 0.25 } }

const shadowOf = (state: State, given: ReturnType<typeof shadowKeys>): Shadow => {
  const at = (key: 'x' | 'y' | 'blur' | 'spread'): number => pointsOr(state, given[key], 'x', SHADOW[key])
  return { x: at('x'), y: at('y'), blur: at('blur'), spread: at('spread'), color: given.color ?? SHADOW.color }
}

/** It is decoration, and so has no text for a screen reader. */
const pictureOf = (
  state: State,
  { image, fit = 'cover', position }: ReturnType<typeof imageKeys>,
  notes: Mark[],
): Skin['picture'] => {
  if (!image || isMeasuring(state)) return undefined
  const stored = codecs().treat(image, {})
  for (const { kind, what, hint } of stored.picture.losses ?? []) notes.push(note(state, kind, what, hint))
  return (rect) => [
    { kind: 'image', ...fitIn(rect, naturalSize(image), { fit, position }), image: stored, alt: '', role: 'figure' },
  ]
}

export const SKIN = {
  border,
  radius: lengthPerCorner,
  fill: boxFill,
  shadow,
  bleed,
  atBreak: oneOf(['closed', 'open']),
}

/** The warnings of its pattern or picture are added to `notes`. */
export const skinOf = (state: State, given: Fields<typeof SKIN>, clips: boolean, notes: Mark[]): Skin => {
  const { fill } = given
  const isBrush = typeof fill === 'function' || (fill !== undefined && 'space' in fill)
  return {
    fill: isBrush ? brushOf(state, fill, notes) : undefined,
    picture: fill && !isBrush ? pictureOf(state, fill, notes) : undefined,
    borders: given.border && bordersOf(state, given.border),
    corners: cornersOf(state, given.radius),
    shadow: given.shadow ? shadowOf(state, given.shadow) : undefined,
    bleed: given.bleed,
    isOpen: given.atBreak === 'open',
    clips,
  }
}
