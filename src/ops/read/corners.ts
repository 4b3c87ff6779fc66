import type { Position } from '../../core/geometry.js'
import type { Distance } from '../../core/length.js'
import type { Corners } from '../../core/shapes.js'
import type { State } from '../../core/state.js'
import { length, points } from './lengths.js'
import { fields, isArray, isRecord, refuse, type Reader } from './reader.js'

type Four<A> = readonly [topLeft: A, topRight: A, bottomRight: A, bottomLeft: A]

/** One value for all four corners, four with the clock from the top left as in CSS, or any of them by name. */
export type PerCorner<A> =
  A | Four<A> | Partial<Readonly<Record<'topLeft' | 'topRight' | 'bottomRight' | 'bottomLeft', A>>>

const named = fields({ topLeft: length, topRight: length, bottomRight: length, bottomLeft: length })

export type GivenCorners = Distance | Four<Distance>

/** A corner that is left out is square. */
export const lengthPerCorner: Reader<GivenCorners> = (value, name) => {
  if (isRecord(value)) {
    const { topLeft = 0, topRight = 0, bottomRight = 0, bottomLeft = 0 } = named(value, name)
    return [topLeft, topRight, bottomRight, bottomLeft]
  }
  if (!isArray(value)) return length(value, name)
  if (value.length !== 4) refuse(value, name, 'one length, or four as [topLeft, topRight, bottomRight, bottomLeft]')
  const at = (index: number): Distance => length(value[index], `${name}[${index}]`)
  return [at(0), at(1), at(2), at(3)]
}

const isFour = (given: GivenCorners): given is Four<Distance> => isArray(given)

/** In points; undefined if all four are square. */
export const cornersOf = (state: State, given: GivenCorners = 0): Corners | undefined => {
  const at = (index: 0 | 1 | 2 | 3): Position => {
    const radius = points(state, isFour(given) ? given[index] : given, 'x')
    return [radius, radius]
  }
  const corners = [at(0), at(1), at(2), at(3)] as const
  return corners.some(([radius]) => radius > 0) ? corners : undefined
}
