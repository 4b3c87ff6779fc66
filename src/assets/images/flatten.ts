import type { Ink } from '../../core/color.js'
import { inColor, type Pixels } from './pixels.js'

// Between spaces, colours are converted as in ISO 32000-1, 10.3.

const toRgb = ({ space, components }: Ink): readonly number[] => {
  const [first = 0, , , black = 0] = components
  if (space === 'cmyk') return components.slice(0, 3).map((ink) => 1 - Math.min(1, ink + black))
  return space === 'rgb' ? components : [first, first, first]
}

const toCmyk = (ink: Ink): readonly number[] => {
  if (ink.space === 'cmyk') return ink.components
  const white = Math.max(...toRgb(ink))
  return [...toRgb(ink).map((level) => white - level), 1 - white]
}

/** The pixels on a colour, with no alpha left. Gray stays gray unless the colour has a hue. */
export const flatten = (source: Pixels, background: Ink): Pixels => {
  const rgb = toRgb(background)
  const { alpha, ...pixels } = rgb.every((level) => level === rgb[0]) ? source : inColor(source)
  const [{ channels }, data] = [pixels, new Uint8Array(pixels.data.length)]
  const under = channels === 4 ? toCmyk(background) : rgb
  for (let pixel = 0, at = 0; at < data.length; pixel++) {
    const opacity = alpha?.[pixel] ?? 255
    for (let channel = 0; channel < channels; channel++, at++)
      data[at] = Math.round(((pixels.data[at] ?? 0) * opacity) / 255 + (under[channel] ?? 0) * (255 - opacity))
  }
  return { ...pixels, data }
}
