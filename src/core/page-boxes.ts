import { fail } from './errors.js'
import { across, down, sides, type Rect, type Sides, type Size } from './geometry.js'
import { EPSILON, showPoints, toPoints, UNITS, type Distance } from './length.js'
import type { Sheet } from './sheet.js'

// The boundaries of a page (ISO 32000-1, 14.11.2). What layout takes for the page is its trim box.

/** A box that suits pages of any size. Bare numbers are points. On an axis without a coordinate it is centred. */
export interface BoxSetup {
  readonly x?: Distance | undefined
  readonly y?: Distance | undefined
  readonly width: Distance
  readonly height: Distance
  /** Whether its sides swap for a page that is wider than high, as those of a named format do. */
  readonly turns?: boolean
}

export interface CropMarks {
  /** From the trimmed edge. By default they keep clear of the bleed. */
  readonly offset: number | undefined
  readonly length: number
  readonly lineWidth: number
}

/** What surrounds a page, and how it is turned and scaled. In points. */
export interface PrintSetup {
  readonly bleed?: Sides<number> | undefined
  readonly cropMarks?: CropMarks | undefined
  readonly mediaBox?: BoxSetup | undefined
  readonly cropBox?: BoxSetup | undefined
  readonly artBox?: BoxSetup | undefined
  /** 0, 90, 180 or 270 degrees, with the clock. */
  readonly rotation?: number | undefined
  readonly userUnit?: number | undefined
  /** Whether left and right are swapped, as on the even pages of a book. */
  readonly isMirrored?: boolean | undefined
}

export interface PrintedPage extends Size {
  /** For a page that is more than its format: one with a bleed, say. */
  readonly print?: PrintSetup | undefined
  /** For a page that comes from another file. It takes the place of `print`. */
  readonly sheet?: Sheet
}

/** The five boxes of a page, each inside the one before it. They count from the top left corner of the trimmed page. */
export interface PageBoxes {
  /** The paper. */
  readonly media: Rect
  /** What a viewer shows. */
  readonly crop: Rect
  /** How far ink must reach for the cut to leave no white edge. */
  readonly bleed: Rect
  /** The finished page. */
  readonly trim: Rect
  /** What another program takes when it places the page. */
  readonly art: Rect
}

export const mapBoxes = (boxes: PageBoxes, convert: (box: Rect) => Rect): PageBoxes => ({
  media: convert(boxes.media),
  crop: convert(boxes.crop),
  bleed: convert(boxes.bleed),
  trim: convert(boxes.trim),
  art: convert(boxes.art),
})

const NO_BLEED = sides(0)

const LEAST_OFFSET = 3 * UNITS.mm

export const offsetOf = ({ offset }: CropMarks, { top, right, bottom, left }: Sides<number> = NO_BLEED): number =>
  offset ?? Math.max(LEAST_OFFSET, top, right, bottom, left)

/** The page, with its bleed and at least `least` around it. */
const surrounded = (page: Size, bleed: Sides<number>, least: number): Rect => {
  const [top, right] = [Math.max(least, bleed.top), Math.max(least, bleed.right)]
  const room = { top, right, bottom: Math.max(least, bleed.bottom), left: Math.max(least, bleed.left) }
  return { x: 0 - room.left, y: 0 - top, width: page.width + across(room), height: page.height + down(room) }
}

/** All that must be printed: the bleed, and the crop marks. */
const inkedOf = (page: PrintedPage): Rect => {
  const { bleed = NO_BLEED, cropMarks } = page.print ?? {}
  return surrounded(page, bleed, cropMarks ? offsetOf(cropMarks, bleed) + cropMarks.length : 0)
}

const placed = (box: BoxSetup, page: Size): Rect => {
  const turns = box.turns && page.width > page.height
  const width = toPoints(turns ? box.height : box.width, 1, page.width)
  const height = toPoints(turns ? box.width : box.height, 1, page.height)
  const x = toPoints(box.x ?? (page.width - width) / 2, 1, page.width)
  return { x, y: toPoints(box.y ?? (page.height - height) / 2, 1, page.height), width, height }
}

export const boxesOf = (page: PrintedPage): PageBoxes => {
  const trim = { x: 0, y: 0, width: page.width, height: page.height }
  if (!page.print || page.sheet) return { media: trim, crop: trim, bleed: trim, trim, art: trim }
  const { bleed = NO_BLEED, mediaBox, cropBox, artBox, isMirrored } = page.print
  const shown = cropBox ?? mediaBox
  const crop = shown ? placed(shown, page) : inkedOf(page)
  const [media, art] = [mediaBox ? placed(mediaBox, page) : crop, artBox ? placed(artBox, page) : trim]
  const boxes = { media, crop, bleed: surrounded(page, bleed, 0), trim, art }
  return isMirrored ? mapBoxes(boxes, (box) => ({ ...box, x: page.width - box.x - box.width })) : boxes
}

// Annex C.2, in the units of the page.
export const SHORTEST_SIDE = 3
export const LONGEST_SIDE = 14_400

/** The points in a unit of the file's coordinates (table 30): by default the fewest that let the paper be so large. */
export const userUnitOf = (print: PrintSetup | undefined, media: Size): number =>
  print?.userUnit ?? Math.max(1, Math.ceil((Math.max(media.width, media.height) - EPSILON) / LONGEST_SIDE))

export const showSize = ({ width, height }: Size): string => `${showPoints(width)} × ${showPoints(height)}`

const checkInside = (name: string, inner: Rect, outerName: string, outer: Rect, hint: string): void => {
  const beyond = {
    left: outer.x - inner.x,
    top: outer.y - inner.y,
    right: inner.x + inner.width - outer.x - outer.width,
    bottom: inner.y + inner.height - outer.y - outer.height,
  }
  for (const [side, distance] of Object.entries(beyond))
    if (distance > EPSILON)
      fail(
        'argument',
        `The page's boxes do not nest: ${name} (${showSize(inner)}) passes the ${side} edge of ${outerName} ` +
          `(${showSize(outer)}) by ${distance < 0.01 ? 'less than 0.01pt' : showPoints(distance)}.`,
        hint,
      )
}

/** A little over 5 km. Beyond it, hundredths of a point no longer fit the whole numbers of a reader. */
const LONGEST_PAPER = 1000 * LONGEST_SIDE

const checkSizes = (page: PrintedPage): void => {
  const { media, trim, art } = boxesOf(page)
  const [unit, longest] = [userUnitOf(page.print, media), Math.max(media.width, media.height)]
  if (longest > LONGEST_PAPER + EPSILON)
    fail('limit', `A paper of ${showSize(media)} is too large.`, `Keep each side within ${LONGEST_PAPER}pt.`)
  if (longest > LONGEST_SIDE * unit + EPSILON)
    fail(
      'argument',
      `A userUnit of ${unit} allows sides of ${showPoints(LONGEST_SIDE * unit)}, and the paper is ${showSize(media)}.`,
      'Leave userUnit out, and it is chosen to fit.',
    )
  for (const [name, box] of Object.entries({ 'A format': trim, 'An artBox': art }))
    if (Math.min(box.width, box.height) < SHORTEST_SIDE * unit - EPSILON)
      fail(
        'argument',
        `${name} of ${showSize(box)} is outside what PDF allows${unit === 1 ? '' : ` with a userUnit of ${unit}`}.`,
        `Make each side at least ${showPoints(SHORTEST_SIDE * unit)}.`,
      )
}

const checkNesting = (page: PrintedPage, { bleed, cropMarks, cropBox }: PrintSetup): void => {
  const { media, crop, trim, art } = boxesOf(page)
  const shown = cropBox ? 'cropBox' : 'mediaBox'
  const extras = [bleed && 'bleed', cropMarks && 'crop marks'].filter(Boolean).join(' and ')
  checkInside('artBox', art, 'the format', trim, 'Make artBox smaller, or move it.')
  checkInside(
    `the format${extras && ` with its ${extras}`}`,
    inkedOf(page),
    shown,
    crop,
    `format is the size after trimming: make it smaller, or ${shown} larger.`,
  )
  checkInside('cropBox', crop, 'mediaBox', media, 'Make mediaBox larger, or leave it out.')
}

/** For a page that is not mirrored. */
export const checkBoxes = (page: PrintedPage): void => {
  if (page.print) checkNesting(page, page.print)
  checkSizes(page)
}
