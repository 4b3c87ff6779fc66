import { mapSides, type Sides, type Size } from '../../core/geometry.js'
import { isFraction, toPoints, UNITS, type Distance, type Length, type Unit } from '../../core/length.js'
import { checkPage, FORMATS, type FormatName, type PageSetup } from '../../core/page.js'
import { lengthPerSide, size, unit, type PerSide } from './lengths.js'
import { boolean, isArray, oneOf, refuse, type Fields, type Reader } from './reader.js'

export interface PageOptions {
  /** A name, or `[width, height]`. */
  readonly format?: FormatName | Uppercase<FormatName> | readonly [Length, Length]
  /** Turns the format if need be. Without it a named format is upright, and a size is taken as given. */
  readonly orientation?: 'portrait' | 'landscape'
  /** Of every length that is a bare number. */
  readonly unit?: Unit
  readonly margin?: PerSide<Length>
  /** Swaps the left and right margins on even pages, so that `left` is the one at the binding. */
  readonly mirror?: boolean
}

const format: Reader<Size | readonly [Distance, Distance]> = (value, name) => {
  if (isArray(value) && value.length === 2) {
    const given = [size(value[0], `${name}[0]`), size(value[1], `${name}[1]`)] as const
    if (!given.some(isFraction)) return given
  }
  return (
    (typeof value === 'string' ? FORMATS.get(value.toLowerCase()) : undefined) ??
    refuse(value, name, "'a0' to 'a10', 'b0' to 'b10', 'letter', 'legal', 'tabloid' or [width, height]")
  )
}

export const PAGE = {
  format,
  orientation: oneOf(['portrait', 'landscape']),
  unit,
  margin: lengthPerSide,
  mirror: boolean,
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
    'width' in format ? format : { width: toPoints(format[0], unit, 0), height: toPoints(format[1], unit, 0) }
  const turns = given.orientation === (width > height ? 'portrait' : 'landscape')
  const page = {
    width: turns ? height : width,
    height: turns ? width : height,
    margin: base.margin,
    unit: pageUnit,
    mirror: given.mirror ?? base.mirror,
  }
  return withMargin(page, given.margin, unit)
}
