/** A decimal number without rounding: `units` divided by ten to the power of `scale`. */
export interface Exact {
  readonly units: bigint
  readonly scale: number
}

/** A double holds this many digits for certain. */
const SURE_DIGITS = 15

/** No amount is meant to have more decimals than this and more digits than are sure. */
const NOISY = /\.\d{9}/

/** Without what arithmetic in doubles leaves at the end: 0.1 * 3 is 0.3. Zero has no sign. */
export const withoutNoise = (value: number): number =>
  (Number.isInteger(value) || !NOISY.test(String(value)) ? value : Number(value.toPrecision(SURE_DIGITS))) + 0

/** As a database writes a decimal. */
export const isDecimal = (text: string): text is `${number}` =>
  /^[+-]?(\d{1,100}(\.\d{0,100})?|\.\d{1,100})$/.test(text)

export const rescale = ({ units, scale }: Exact, to: number): bigint => {
  if (to >= scale) return to === scale ? units : units * 10n ** BigInt(to - scale)
  // Halves go away from zero, as they do in Intl's formats.
  const step = 10n ** BigInt(scale - to)
  return (units + (units < 0n ? -step : step) / 2n) / step
}

/** A number counts as the decimal that it is written as, not as the nearest double. */
export const exactOf = (value: number | bigint | `${number}`): Exact => {
  const [digits = '', exponent = 0] = String(value).split('e')
  const [whole = '', fraction = ''] = digits.split('.')
  const exact = { units: BigInt(whole + fraction), scale: fraction.length - Number(exponent) }
  return exact.scale < 0 ? { units: rescale(exact, 0), scale: 0 } : exact
}

export const ZERO: Exact = { units: 0n, scale: 0 }

export const plus = (one: Exact, other: Exact): Exact => {
  const scale = Math.max(one.scale, other.scale)
  return { units: rescale(one, scale) + rescale(other, scale), scale }
}

export const rounded = (exact: Exact, scale: number): Exact => ({ units: rescale(exact, scale), scale })

export const textOf = ({ units, scale }: Exact): `${number}` => {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0')
  const point = digits.length - scale
  // It is made of a sign, digits and a point.
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}` as `${number}`
}

/** Without zeros at the end of the fraction. */
export const trimmed = ({ units, scale }: Exact): Exact =>
  scale > 0 && units % 10n === 0n ? trimmed({ units: units / 10n, scale: scale - 1 }) : { units, scale }
