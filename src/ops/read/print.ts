import { mapSides, sides, type Size } from '../../core/geometry.js'
import { toPoints, UNITS, type Distance, type Length } from '../../core/length.js'
import type { BoxSetup, CropMarks, PrintSetup } from '../../core/page-boxes.js'
import { format, type PageFormat } from './format.js'
import { length, lengthPerSide, PLACE, size, type PerSide } from './lengths.js'
import { orNull, overriding } from './or-null.js'
import { fields, isRecord, numberIn, refuse, required, type Fields, type Read, type Reader } from './reader.js'

/** A format, or a rectangle from the corner of the trimmed page. It is centred where it has no coordinate. */
export type PageBox =
  PageFormat | { readonly x?: Length; readonly y?: Length; readonly width: Length; readonly height: Length }

export interface PrintOptions {
  /** How far the paper goes on beyond the format, to be cut off. It gives the bleed box; the format is the trim box. */
  readonly bleed?: PerSide<Length> | null
  /** Lines outside the corners that show where to cut: 5 mm long, and 3 mm away or beyond the bleed. */
  readonly cropMarks?: boolean | { readonly offset?: Length; readonly length?: Length; readonly lineWidth?: Length }
  /** The paper. By default it is just large enough. */
  readonly mediaBox?: PageBox | null
  /** What a viewer shows. By default all the paper. */
  readonly cropBox?: PageBox | null
  /** What another program takes when it places the page. By default the format. */
  readonly artBox?: PageBox | null
  /** Turns the finished page when it is shown or printed: a multiple of 90 degrees, with the clock. */
  readonly rotation?: number
  /** The points in a unit of the file's own coordinates. By default 1, or what a page over 200 inches needs. */
  readonly userUnit?: number | null
}

export const rectangle = fields({ ...PLACE, width: size, height: size })

const box: Reader<BoxSetup> = (value, name) => {
  if (isRecord(value)) {
    const { width, height, ...place } = rectangle(value, name)
    return { ...place, width: required(width, `${name}.width`), height: required(height, `${name}.height`) }
  }
  const given = format(value, name)
  if (!('width' in given)) return { width: given[0], height: given[1] }
  return { width: { points: given.width }, height: { points: given.height }, turns: true }
}

const markKeys = fields({ offset: length, length: size, lineWidth: size })

const cropMarks: Reader<Read<typeof markKeys> | null> = (value, name) => {
  if (typeof value === 'boolean') return value ? {} : null
  return isRecord(value) ? markKeys(value, name) : refuse(value, name, 'true, false or { offset, length, lineWidth }')
}

const rotation: Reader<number> = (value, name) =>
  typeof value === 'number' && value % 90 === 0
    ? ((value % 360) + 360) % 360
    : refuse(value, name, 'a multiple of 90 degrees')

/** The greatest that Acrobat takes. */
const GREATEST_USER_UNIT = 75_000

export const PRINT = {
  bleed: orNull(lengthPerSide),
  cropMarks,
  mediaBox: orNull(box),
  cropBox: orNull(box),
  artBox: orNull(box),
  rotation,
  userUnit: orNull(numberIn(0.01, GREATEST_USER_UNIT)),
}

const USUAL_MARKS: CropMarks = { offset: undefined, length: 5 * UNITS.mm, lineWidth: 0.25 }

/** `base`, changed by the options. Nothing for a plain page. */
export const printOf = (
  given: Fields<typeof PRINT>,
  base: PrintSetup | undefined,
  page: Size,
  unit: number,
): PrintSetup | undefined => {
  if (!Object.keys(PRINT).some((key) => key in given)) return base
  const points = (distance: Distance, whole = page.width): number => toPoints(distance, unit, whole)
  // Percentages stay as they are, since pages of other sizes may have the same box.
  const fixed = (distance: Distance): Distance => (typeof distance === 'number' ? points(distance) : distance)
  const boxOf = ({ x, y, width, height, ...rest }: BoxSetup): BoxSetup => ({
    ...rest,
    x: x && fixed(x),
    y: y && fixed(y),
    width: fixed(width),
    height: fixed(height),
  })
  const print = {
    bleed: overriding(given.bleed, base?.bleed, (bleed) =>
      mapSides(bleed, base?.bleed ?? sides(0), (side, axis) => points(side, axis === 'x' ? page.width : page.height)),
    ),
    cropMarks: overriding(given.cropMarks, base?.cropMarks, (marks) => ({
      ...(base?.cropMarks ?? USUAL_MARKS),
      ...Object.fromEntries(Object.entries(marks).map(([key, distance]) => [key, points(distance)])),
    })),
    mediaBox: overriding(given.mediaBox, base?.mediaBox, boxOf),
    cropBox: overriding(given.cropBox, base?.cropBox, boxOf),
    artBox: overriding(given.artBox, base?.artBox, boxOf),
    rotation: overriding(given.rotation, base?.rotation, (degrees) => (degrees === 0 ? undefined : degrees)),
    userUnit: overriding(given.userUnit, base?.userUnit, (chosen) => chosen),
  }
  return Object.values(print).some((value) => value !== undefined) ? print : undefined
}
