import { Constructed, fromBER, Integer, ObjectIdentifier, type BaseBlock } from 'asn1js'
import { concat } from '../../../core/bytes.js'

// Each of these throws where a file has something else in the place.

export type Part = BaseBlock | undefined

const malformed = (): never => {
  throw new SyntaxError('it is damaged, or is of another format')
}

export const parse = (bytes: Uint8Array): BaseBlock => {
  const { offset, result } = fromBER(bytes)
  return offset < 0 ? malformed() : result
}

export const partsOf = (part: Part): readonly BaseBlock[] =>
  part instanceof Constructed ? part.valueBlock.value : malformed()

export const idOf = (part: Part): string => (part instanceof ObjectIdentifier ? part.getValue() : malformed())

export const numberOf = (part: Part): number => (part instanceof Integer ? Number(part.toBigInt()) : malformed())

/** The bytes of a string, which BER may give in pieces, as NSS does. */
export const octetsOf = (part: Part): Uint8Array<ArrayBuffer> => {
  if (!part) return malformed()
  // An octet string in pieces is no Constructed, but has the same list.
  const { value = [], valueHexView } = part.valueBlock as { value?: BaseBlock[]; valueHexView?: Uint8Array }
  return concat(part.idBlock.isConstructed ? value.map(octetsOf) : [valueHexView ?? malformed()])
}

/** An identifier and what follows it: an algorithm and its parameters, or a type and its content. */
export const named = (part: Part): readonly [id: string, Part] => {
  const [id, rest] = partsOf(part)
  return [idOf(id), rest]
}
