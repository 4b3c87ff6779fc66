import { fail } from '../../core/errors.js'

export const MOST_CHARACTERS = 50_000_000
export const MOST_ELEMENTS = 2_000_000
export const DEEPEST = 200

export const tooLong = (): never =>
  fail('limit', `The text has more than ${MOST_CHARACTERS} characters.`, 'Give it in parts.')

export const tooMany = (): never =>
  fail('limit', `The text has more than ${MOST_ELEMENTS} elements.`, 'Give it in parts.')

export const tooDeep = (name: string, line: number | undefined): never =>
  fail(
    'limit',
    `A <${name}>${line ? ` at line ${line}` : ''} is nested more than ${DEEPEST} deep.`,
    'Look for tags that are never closed.',
  )
