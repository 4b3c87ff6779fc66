import { cachedWeakly } from '../core/cache.js'
import { rgbOf, type Ink, type Spot } from '../core/color.js'
import { decimal } from '../core/length.js'
import type { Resource } from './resources.js'
import { toUtf8, type Value } from '../core/objects.js'
import { serialize } from './syntax.js'

const DEVICE_SPACES = { gray: 'DeviceGray', rgb: 'DeviceRGB', cmyk: 'DeviceCMYK' } as const
const FILL_OPERATORS = { gray: 'g', rgb: 'rg', cmyk: 'k' } as const

export const level = (value: number): string => decimal(value, 10_000)

/** In capitals it sets the colour of strokes. */
export const deviceColor = cachedWeakly(
  ({ space, components }: Ink) => `${components.map(level).join(' ')} ${FILL_OPERATORS[space]}`,
)

/** ISO 32000-1, 8.6.6.4. */
const separation = (space: Ink['space'], { name, solid }: Spot): Value => [
  'Separation',
  toUtf8(name),
  DEVICE_SPACES[space],
  { FunctionType: 2, Domain: [0, 1], C0: solid.map(() => Number(space !== 'cmyk')), C1: solid, N: 1 },
]

export const spotResource = (space: Ink['space'], spot: Spot): Resource => {
  const value = separation(space, spot)
  return { kind: 'ColorSpace', key: serialize(value), write: () => value }
}

const isPaper = (ink: Ink): boolean => rgbOf(ink).every((value) => value === 1)

/** A colour space that holds all of these inks, and the values of each in it. */
export const commonSpace = (inks: readonly Ink[]): readonly [Value, (ink: Ink) => readonly number[]] => {
  const { space: alternate, spot } = inks.find((ink) => ink.spot) ?? {}
  if (alternate && spot && inks.every((ink) => (ink.spot ? ink.spot.name === spot.name : isPaper(ink))))
    return [separation(alternate, spot), (ink) => [ink.spot?.tint ?? 0]]
  if (inks.every(({ space }) => space === 'gray')) return [DEVICE_SPACES.gray, ({ components }) => components]
  const isProcess =
    inks.some(({ space }) => space === 'cmyk') && inks.every((ink) => ink.space !== 'rgb' || isPaper(ink))
  if (!isProcess) return [DEVICE_SPACES.rgb, rgbOf]
  return [
    DEVICE_SPACES.cmyk,
    ({ space, components }) => (space === 'cmyk' ? components : [0, 0, 0, 1 - (components[0] ?? 0)]),
  ]
}
