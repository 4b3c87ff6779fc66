import type { Dictionary } from '../../core/objects.js'
import { serialize } from '../../kit.js'

// The cross-references of an update, with its trailer.

export interface Placed {
  readonly id: number
  readonly generation: number
  readonly offset: number
}

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0')

/** ISO 32000-1, 7.5.4. */
export const referenceTable = (placed: readonly Placed[], trailer: Dictionary): string => {
  const lines = placed.map(
    ({ id, generation, offset }) => `${id} 1\n${padded(offset, 10)} ${padded(generation, 5)} n \n`,
  )
  return `xref\n0 1\n0000000000 65535 f \n${lines.join('')}trailer\n${serialize(trailer)}\n`
}

const wide = (value: number, width: number): string =>
  String.fromCharCode(...Array.from({ length: width }, (_, at) => Math.floor(value / 256 ** (width - 1 - at)) % 256))

/** 7.5.8. It lists itself too. */
export const referenceStream = (others: readonly Placed[], own: Placed, trailer: Dictionary): string => {
  const placed = [...others, own]
  const data = placed.map(({ generation, offset }) => `\x01${wide(offset, 5)}${wide(generation, 2)}`).join('')
  const Index = placed.flatMap(({ id }) => [id, 1])
  const dictionary = { ...trailer, Type: 'XRef', Size: own.id + 1, W: [1, 5, 2], Index, Length: data.length }
  return `${own.id} 0 obj\n${serialize(dictionary)}\nstream\n${data}\nendstream\nendobj\n`
}
