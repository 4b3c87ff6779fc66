import type { Size } from '../../core/geometry.js'
import { isFraction, type Distance, type Length } from '../../core/length.js'
import { FORMATS, type FormatName } from '../../core/page.js'
import { size } from './lengths.js'
import { isArray, refuse, type Reader } from './reader.js'

export type PageFormat = FormatName | Uppercase<FormatName> | readonly [Length, Length]

export const format: Reader<Size | readonly [Distance, Distance]> = (value, name) => {
  if (isArray(value) && value.length === 2) {
    const given = [size(value[0], `${name}[0]`), size(value[1], `${name}[1]`)] as const
    if (!given.some(isFraction)) return given
  }
  return (
    (typeof value === 'string' ? FORMATS.get(value.toLowerCase()) : undefined) ??
    refuse(
      value,
      name,
      "'a0' to 'a10', 'b0' to 'b10', 'c0' to 'c10', 'dl', 'letter', 'legal', 'tabloid', 'executive', 'statement' or [width, height]",
    )
  )
}

/** A format whose height may be that of the content. */
export const pageSize: Reader<ReturnType<typeof format> | readonly [Distance, 'auto']> = (value, name) => {
  if (!isArray(value) || value.length !== 2 || value[1] !== 'auto') return format(value, name)
  const width = size(value[0], `${name}[0]`)
  return isFraction(width) ? refuse(value[0], `${name}[0]`, 'a length that is no percentage') : [width, 'auto']
}
