import { decodeText } from '../../core/decode-text.js'
import { explaining, show } from '../../core/errors.js'

/** The text of a file in the encoding that it declares. One that can be read to declare UTF-16 is not in it. */
export const declaredText = (bytes: Uint8Array, encoding: string | undefined, name: string): string => {
  if (!encoding || /^(utf|unicode)/i.test(encoding) || bytes[0] === 0xef) return decodeText(bytes, name)
  return explaining(
    // Only as a stream does Node 20 tell windows-1252 from Latin-1.
    () => new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true }),
    () => ({ kind: 'argument', what: `${name} cannot be read as ${show(encoding)}.`, hint: 'Save it as UTF-8.' }),
  )
}
