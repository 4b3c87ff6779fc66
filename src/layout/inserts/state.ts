import { documentPart, regionPart } from '../../core/part.js'

/** A block at the side of a region, which text flows around. `edge` is how far the text keeps from that side. */
export interface Float {
  readonly side: 'left' | 'right'
  readonly edge: number
  readonly bottom: number
}

export const NO_FLOATS: readonly Float[] = []

export const FLOATS = regionPart('floats', NO_FLOATS)

/** The number of the last footnote. */
export const FOOTNOTES = documentPart('footnotes', 0)
