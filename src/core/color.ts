import { colorString } from '#deferred'
import { once } from './cache.js'

interface ColorOptions {
  /** From 0 to 1. */
  readonly alpha?: number
  /** On a press, it is printed over the other inks, and does not knock them out. */
  readonly overprint?: boolean
}

/** A CSS colour, a gray from 0 (black) to 1, or four inks from 0 to 1. */
type ProcessColor =
  string | (ColorOptions & ({ readonly gray: number } | { readonly cmyk: readonly [number, number, number, number] }))

interface SpotColor extends ColorOptions {
  /** The name of the ink, as the printer knows it. */
  readonly spot: string
  /** How it looks where that ink is not at hand. */
  readonly alternate: ProcessColor
  /** From 0 to 1, the default. */
  readonly tint?: number
}

export type Color = ProcessColor | SpotColor

export interface Spot {
  readonly name: string
  readonly tint: number
  /** The components of its look at a tint of 1. */
  readonly solid: readonly number[]
}

/** A colour as a content op carries it. Components and alpha run from 0 to 1. Those of a spot colour are its look. */
export interface Ink {
  readonly space: 'gray' | 'rgb' | 'cmyk'
  readonly components: readonly number[]
  readonly alpha: number
  readonly spot?: Spot
  readonly overprint?: boolean
}

export const gray = (level: number): Ink => ({ space: 'gray', components: [level], alpha: 1 })

export const BLACK = gray(0)

export const sameInk = (a: Ink, b: Ink): boolean =>
  a === b ||
  (a.space === b.space &&
    a.alpha === b.alpha &&
    a.spot?.name === b.spot?.name &&
    a.overprint === b.overprint &&
    a.components.every((level, at) => level === b.components[at]))

/** Without a profile, CMYK can only be estimated. */
export const rgbOf = ({ space, components }: Ink): readonly number[] => {
  const [first = 0, , , black = 0] = components
  if (space === 'cmyk') return components.slice(0, 3).map((ink) => (1 - ink) * (1 - black))
  return space === 'gray' ? [first, first, first] : components
}

/** The colour of a hue, in degrees, whose weakest and strongest components are `low` and `high`. */
const fromHue = (hue: number, low: number, high: number): number[] =>
  [0, 120, 240].map((primary) => {
    const apart = Math.abs(((hue - primary + 540) % 360) - 180)
    return low + (high - low) * Math.min(1, Math.max(0, 2 - apart / 60))
  })

const TO_RGB = {
  rgb: (red: number, green: number, blue: number): number[] => [red / 255, green / 255, blue / 255],
  hsl: (hue: number, saturation: number, lightness: number): number[] => {
    const reach = (saturation / 100) * Math.min(lightness, 100 - lightness)
    return fromHue(hue, (lightness - reach) / 100, (lightness + reach) / 100)
  },
  hwb: (hue: number, white: number, black: number): number[] => {
    const whole = Math.max(100, white + black)
    return fromHue(hue, white / whole, 1 - black / whole)
  },
}

const parser = once(colorString)

const LONGEST_CSS_COLOR = 200

export const parseCssColor = (css: string): Ink | undefined => {
  const parsed = css.length <= LONGEST_CSS_COLOR && parser().get(css.trim())
  if (!parsed || parsed.value.some(Number.isNaN)) return undefined
  const [first = 0, second = 0, third = 0, alpha = 1] = parsed.value
  return { space: 'rgb', components: TO_RGB[parsed.model](first, second, third), alpha }
}
