import { Budget } from '../../core/budget.js'
import { fail } from '../../core/errors.js'
import type { Element } from '../css/element.js'

export const MOST_CHARACTERS = 50_000_000
export const MOST_ELEMENTS = 500_000
export const DEEPEST = 200

/** So many segments of a path cost as much as an element. */
export const SEGMENTS_PER_ELEMENT = 10

/** In bytes of memory, from reading up to rendering. */
export const PRICES = {
  // The tree. The parser adds a string for each entity and line end.
  element: 330,
  attribute: 60,
  openAttribute: 250,
  text: 50,
  addition: 60,
  entity: 130,
  number: 50,
  // What is drawn.
  drawn: 130,
  shape: 200,
  stroke: 250,
  group: 300,
  layer: 500,
  segment: 80,
  coordinate: 24,
  vertex: 600,
  stop: 250,
  character: 90,
  glyph: 20,
  textMark: 600,
  piece: 1200,
}

/** About what drawing an element takes, if nothing in it is repeated. A coordinate has some four characters. */
export const likelyPriceOf = ({ attributes, children }: Element): number =>
  children.reduce(
    (sum, child) => sum + likelyPriceOf(child),
    PRICES.drawn +
      PRICES.shape +
      PRICES.stroke +
      ((attributes.get('d') ?? attributes.get('points') ?? '').length * PRICES.number) / 4,
  )

export const newBudget = (): Budget => new Budget('The SVG', 'Simplify it, draw it as an image')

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
