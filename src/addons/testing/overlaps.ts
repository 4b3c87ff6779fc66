import { intersection } from '../../core/bounds.js'
import type { Doc } from '../../core/doc.js'
import { answer } from '../../core/errors.js'
import { allOps } from '../../core/finished-page.js'
import { zoomOf } from '../../core/geometry.js'
import { decimal } from '../../core/length.js'
import { INK_BAND } from './letters.js'
import { areaOf, common, rectAround, thicknessOf, type Outline } from './outline.js'
import { finished, type PageRect } from './placed.js'
import { nameOf, SLACK, thingsIn, type PageContent, type Thing } from './things.js'

/** Its box is around what both cover. */
export interface Overlap extends PageRect {
  readonly message: string
  readonly under: PageContent
  readonly over: PageContent
}

/** Kerning lets neighbours on one line reach into each other, by less than this share of the size. */
const KERNING = 0.25

const isSolid = ({ content, placed: { op, translucent } }: Thing): boolean =>
  content.kind !== 'shape' && !translucent && (op.kind !== 'text' || op.color.alpha === 1)

const allowedBetween = ({ placed: a }: Thing, { placed: b }: Thing): number =>
  a.op.kind === 'text' && b.op.kind === 'text' && a.matrix === b.matrix && Math.abs(a.op.y - b.op.y) < SLACK
    ? KERNING * Math.max(a.op.size, b.op.size) * zoomOf(a.matrix)
    : SLACK

/** Text on a picture, or a smaller picture on it, is there on purpose if it is wholly on it. */
const isMeant = (under: Thing, over: Thing, shared: Outline): boolean => {
  if (under.content.kind !== 'figure') return false
  const [below, above] = [areaOf(under.outline), areaOf(over.outline)]
  return over.placed.figure === under.placed || (areaOf(shared) > 0.999 * above && above < 0.999 * below)
}

const clashOf = (under: Thing, over: Thing): Outline | undefined => {
  if (!intersection(under.content, over.content)) return undefined
  const shared = common(over.outline, under.outline)
  return thicknessOf(shared) > allowedBetween(under, over) && !isMeant(under, over, shared) ? shared : undefined
}

/** Things are compared only with those that reach into the same strips of the page, which are this many points high. */
const STRIP = 12

const overlapsOn = (things: readonly Thing[], page: number, pageHeight: number): Overlap[] => {
  const strips = Array.from({ length: Math.ceil(pageHeight / STRIP) }, () => new Array<Thing>())
  const stripAt = (y: number): number => Math.min(Math.max(Math.floor(y / STRIP), 0), strips.length - 1)
  const firstUnder = (over: Thing, near: readonly Thing[][]): Overlap[] => {
    for (const strip of near)
      for (const under of strip) {
        const shared = clashOf(under, over)
        if (!shared) continue
        const box = rectAround(shared)
        const place = `${decimal(box.x)}, ${decimal(box.y)}`
        const message = `Page ${page}: ${nameOf(over.content)} overlaps ${nameOf(under.content)} at ${place}.`
        return [{ message, page, ...box, under: under.content, over: over.content }]
      }
    return []
  }
  return things.flatMap((thing) => {
    const near = strips.slice(stripAt(thing.content.y), stripAt(thing.content.y + thing.content.height) + 1)
    const found = firstUnder(thing, near)
    for (const strip of near) strip.push(thing)
    return found
  })
}

/**
 * Each text or figure that is drawn over another, with the first that it covers. Shapes do not count, nor does what is
 * translucent, such as a watermark, or what lies wholly on a larger figure. It throws if the document failed.
 *
 * @example
 * overlaps(pipe(createDoc(), paragraph('Total'), text('Paid', { x: 22, y: 24 }))) // [{ message, page: 1, … }]
 */
export const overlaps = (doc: Doc): readonly Overlap[] =>
  answer('overlaps', () =>
    finished(doc).pages.flatMap((page, index) =>
      overlapsOn(thingsIn(allOps(page), INK_BAND).filter(isSolid), index + 1, page.setup.height),
    ),
  )
