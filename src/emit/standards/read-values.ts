import { Literal, Text, type Value } from '../../core/objects.js'

/** Also one that is in PDF's syntax already. */
export const numberIn = (value: Value | undefined): number | undefined => {
  const number = value instanceof Literal ? Number(value.source) : value
  return typeof number === 'number' && !Number.isNaN(number) ? number : undefined
}

const UTF_16 = '\xFE\xFF'

/** What `textString` was given. Empty for anything else. */
export const textIn = (value: Value | undefined): string => {
  if (!(value instanceof Text)) return ''
  if (!value.bytes.startsWith(UTF_16)) return value.bytes
  return value.bytes
    .slice(UTF_16.length)
    .replace(/[^]{2}/g, (pair) => String.fromCharCode((pair.charCodeAt(0) << 8) | pair.charCodeAt(1)))
}
