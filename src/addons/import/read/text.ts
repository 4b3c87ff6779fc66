import { toLatin1 } from '../../../core/bytes.js'
import { fromDocEncoding } from './doc-encoding.js'

const MARKS = [
  ['\xEF\xBB\xBF', 'utf-8'],
  ['\xFE\xFF', 'utf-16be'],
  ['\xFF\xFE', 'utf-16le'],
] as const

/** A text string (ISO 32000-2, 7.9.2.2), from its bytes. Some programs end it with a zero. */
export const textOf = (bytes: string): string => {
  if (/^[ -~]*$/.test(bytes)) return bytes
  const [, encoding] = MARKS.find(([mark]) => bytes.startsWith(mark)) ?? []
  const text = encoding ? new TextDecoder(encoding, { fatal: false }).decode(toLatin1(bytes)) : fromDocEncoding(bytes)
  return text.replaceAll('\0', '')
}

/** A name, which is mostly in UTF-8 without saying so. */
export const nameOf = (bytes: string): string => {
  const text = new TextDecoder('utf-8', { fatal: false }).decode(toLatin1(bytes))
  return text.includes('\uFFFD') ? textOf(bytes) : text
}

/** 7.9.4. A date without a zone counts as UTC. */
export const dateOf = (text: string): string | undefined => {
  const parts = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([+-]\d\d)'?(\d\d)?|Z|$)/.exec(text.trim())
  if (!parts) return undefined
  const [, year = '', month = '01', day = '01', hour = '00', minute = '00', second = '00', zone = '+00', past = '00'] =
    parts
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}:${past}`)
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString()
}
