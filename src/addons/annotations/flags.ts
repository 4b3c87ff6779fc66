import type { Writer } from '../../core/writer.js'
import { arrayOf, oneOf } from '../../kit.js'

const NAMES = ['hidden', 'noPrint', 'noZoom', 'noRotate', 'noView', 'readOnly', 'locked', 'lockedContents'] as const

export type AnnotationFlag = (typeof NAMES)[number]

export const flags = arrayOf(oneOf(NAMES), "an array such as ['noPrint', 'locked']")

/** ISO 32000-1, table 165. The third bit is set for what prints, and `noPrint` clears it. */
const BITS = {
  hidden: 2,
  noPrint: 4,
  noZoom: 8,
  noRotate: 16,
  noView: 32,
  readOnly: 64,
  locked: 128,
  lockedContents: 512,
}

export const flagBits = (file: Writer, given: readonly AnnotationFlag[] = []): number => {
  if (given.includes('lockedContents')) file.needs('1.7', 'The flag lockedContents')
  return given.reduce((bits, flag) => bits | BITS[flag], 0) ^ BITS.noPrint
}
