/** Points in each unit. A pixel is CSS's: 1/96 of an inch. */
export const UNITS = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72, px: 72 / 96 } as const

export type Unit = keyof typeof UNITS

/** A number in the document's unit, or a string with its own: `'12pt'`, `'5mm'`, `'50%'` of the region. */
export type Length = number | `${number}${Unit | '%'}`

/** A checked Length. What a bare number or a percentage comes to is known only where an operation is applied. */
export type Distance = number | { readonly points: number } | { readonly fraction: number }

/** `unit` is in points, and so is `whole`, of which percentages are taken. */
export const toPoints = (distance: Distance, unit: number, whole: number): number => {
  if (typeof distance === 'number') return distance * unit
  return 'points' in distance ? distance.points : distance.fraction * whole
}

export const isFraction = (distance: Distance): boolean => typeof distance === 'object' && 'fraction' in distance

/** Lengths closer than this are equal, so that no decision turns on the rounding of a unit. */
export const EPSILON = 1e-6

/**
 * `value` counted in steps of 1/`scale`. Round inputs often land exactly between two steps, where noise in
 * the last bit would pick the side; the nudge moves that edge to where they do not land.
 */
export const toSteps = (value: number, scale: number): number => Math.floor(value * scale + 0.5001237)

/** `value` rounded, in the shortest decimal form. */
export const decimal = (value: number, scale = 100): string => String(toSteps(value, scale) / scale)

export const showPoints = (points: number): string => `${decimal(points)}pt`

/** In a unit that has so many points. */
export const showLength = (points: number, unit: number): string => {
  const [name] = Object.entries(UNITS).find(([, size]) => size === unit) ?? []
  return name ? `${decimal(points / unit)}${name}` : showPoints(points)
}
