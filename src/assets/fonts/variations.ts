import type * as fontkit from 'fontkit'
import { fail, show } from '../../core/errors.js'
import { THIN } from '../../core/font.js'

export type Coordinates = Readonly<Record<string, number>>

/** Values by the tags of axes, or the name of an instance that the font defines. */
export type Variations = Coordinates | string

const describeAxes = (font: fontkit.Font): string =>
  Object.entries(font.variationAxes)
    .map(([tag, axis]) => `${tag} (${axis?.min ?? 0} to ${axis?.max ?? 0})`)
    .join(', ')

/** A value for each axis that is not at its default. fontkit would pass over a wrong axis or value in silence. */
export const coordinatesOf = (font: fontkit.Font, given: Variations): Coordinates => {
  if (Object.keys(given).length === 0 && given !== '') return {}
  const axes = new Map(Object.entries(font.variationAxes))
  if (axes.size === 0) fail('font', 'The font is not a variable font.', 'Leave out variations, or use a variable file.')
  const instances = new Map(typeof given === 'string' ? Object.entries(font.namedVariations) : [])
  const values =
    (typeof given === 'string'
      ? [...instances].find(([name]) => name.toLowerCase() === given.toLowerCase())?.[1]
      : given) ??
    fail('font', `The font has no instance ${show(given)}.`, `Its instances are ${[...instances.keys()].join(', ')}.`)
  for (const [tag, value] of Object.entries(values)) {
    const axis = axes.get(tag)
    const what = axis ? `The font's ${tag} axis does not reach ${value}.` : `The font has no axis ${show(tag)}.`
    if (!axis || value < axis.min || value > axis.max) fail('font', what, `Its axes are ${describeAxes(font)}.`)
  }
  return Object.fromEntries(Object.entries(values).filter(([tag, value]) => value !== axes.get(tag)?.default))
}

/** The weights that the font can take, if they are on the scale of CSS: older axes count them around 1. */
export const weightRangeOf = (font: fontkit.Font): { least: number; greatest: number } | undefined => {
  const axis = font.variationAxes.wght
  return axis && axis.max >= THIN ? { least: axis.min, greatest: axis.max } : undefined
}

/** `claimed` is the weight class of the "OS/2" table, which old fonts count from 1 to 9. */
export const weightOf = (font: fontkit.Font, coordinates: Coordinates, claimed: number): number | undefined => {
  if (weightRangeOf(font)) return coordinates.wght ?? font.variationAxes.wght?.default
  return claimed === 0 ? undefined : claimed < 10 ? claimed * THIN : claimed
}
