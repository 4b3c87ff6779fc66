import { explaining } from './errors.js'

/** By the byte order mark, or else by the zero byte that UTF-16 gives an ASCII character. */
export const encodingOf = ([first, second]: Uint8Array): string => {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8'
}

/** The text of a file in UTF-8 or UTF-16, without its byte order mark. */
export const decodeText = (bytes: Uint8Array, name: string, hint = 'Save it as UTF-8.'): string =>
  explaining(
    () => new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes),
    () => ({ kind: 'argument', what: `${name} is neither UTF-8 nor UTF-16.`, hint }),
  )
