import { fail } from '../../core/errors.js'

export const MOST_CHARACTERS = 50_000_000
export const MOST_ELEMENTS = 500_000
export const DEEPEST = 200

/** So many segments of a path cost as much as an element. */
export const SEGMENTS_PER_ELEMENT = 10

export const tooLong = (): never =>
  fail(
    'limit',
    `The SVG has more than ${MOST_CHARACTERS} characters, once unpacked and with its entities.`,
    'Simplify it.',
  )

export const tooMany = (): never =>
  fail(
    'limit',
    `The SVG draws more than ${MOST_ELEMENTS} elements, with those that it repeats through use, markers, patterns and masks.`,
    'Simplify it, or draw it as an image.',
  )

export const tooDeep = (line: number): never =>
  fail('limit', `The SVG is nested more than ${DEEPEST} deep, at line ${line}.`, 'Flatten its groups.')
