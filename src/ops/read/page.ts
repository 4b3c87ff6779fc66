import { fail } from '../../core/errors.js'
import { mapSides, type Sides } from '../../core/geometry.js'
import { toPoints, UNITS, type Distance, type Length, type Unit } from '../../core/length.js'
import { checkPage, type PageSetup } from '../../core/page.js'
import { LONGEST_SIDE } from '../../core/page-boxes.js'
import { pageSize, type PageFormat } from './format.js'
import { lengthPerSide, unit, type PerSide } from './lengths.js'
import { PRINT, printOf, type PrintOptions } from './print.js'
import { boolean, oneOf, type Fields } from './reader.js'
import { SLIDE, slideOf, type SlideOptions } from './slide.js'

export interface PageOptions extends PrintOptions, SlideOptions {
  /** A name, or `[width, height]`. With a height of `'auto'`, each page is as long as its content. */
  readonly format?: PageFormat | readonly [Length, 'auto']
  /** Turns the format if need be. Without it a named format is upright, and a size is taken as given. */
  readonly orientation?: 'portrait' | 'landscape'
  /** Of every length that is a bare number. */
  readonly unit?: Unit
  readonly margin?: PerSide<Length>
  /** Swaps the left and right margins and bleeds on even pages, so that `left` is the one at the binding. */
  readonly mirror?: boolean
}

export const PAGE = {
  format: pageSize,
  orientation: oneOf(['portrait', 'landscape']),
  unit,
  margin: lengthPerSide,
  mirror: boolean,
  ...PRINT,
  ...SLIDE,
}

/** Percentages are of the page. */
export const withMargin = (page: PageSetup, margin: Partial<Sides<Distance>> | undefined, unit: number): PageSetup =>
  checkPage({
    ...page,
    margin: mapSides(margin, page.margin, (side, axis) =>
      toPoints(side, unit, axis === 'x' ? page.width : page.height),
    ),
  })

/** `base`, changed by the options. `scopedUnit` is that of an enclosing `withUnit`. */
export const pageOf = (given: Fields<typeof PAGE>, base: PageSetup, scopedUnit?: number): PageSetup => {
  const pageUnit = given.unit ? UNITS[given.unit] : base.unit
  const unit = given.unit ? pageUnit : (scopedUnit ?? pageUnit)
  const { format = base } = given
  const { width, height } =
    'width' in format
      ? format
      : {
          width: toPoints(format[0], unit, 0),
          height: format[1] === 'auto' ? LONGEST_SIDE : toPoints(format[1], unit, 0),
        }
  const fitsContent = 'width' in format ? !given.format && base.fitsContent : format[1] === 'auto'
  if (fitsContent && given.orientation)
    fail(
      'argument',
      "orientation has no effect with a height of 'auto'.",
      'Leave it out, or give a format with a height.',
    )
  const turns = given.orientation === (width > height ? 'portrait' : 'landscape')
  const size = turns ? { width: height, height: width } : { width, height }
  const page = {
    ...size,
    ...(fitsContent && { fitsContent }),
    margin: base.margin,
    unit: pageUnit,
    mirror: given.mirror ?? base.mirror,
    print: printOf(given, base.print, size, unit),
    slide: slideOf(given, base.slide),
  }
  return withMargin(page, given.margin, unit)
}
