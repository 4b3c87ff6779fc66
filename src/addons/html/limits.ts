import { Budget } from '../../core/budget.js'
import { fail } from '../../core/errors.js'

export const MOST_CHARACTERS = 50_000_000
export const MOST_ELEMENTS = 2_000_000
export const DEEPEST = 200

/** The attribute that holds the line of the Markdown that an element was made from. It is not kept. */
export const LINE = 'data-markdown-line'

/** In bytes of memory, from reading up to rendering. */
export const PRICES = {
  // Markdown, until it is HTML. A line end, a bar or a character to escape is a `landmark`.
  landmark: 60,
  blockToken: 230,
  inlineContent: 500,
  inlineToken: 210,
  textToken: 170,
  sign: 70,
  address: 1300,
  // The tree.
  element: 200,
  attributes: 160,
  attribute: 70,
  openAttribute: 280,
  text: 70,
  comment: 90,
  waitingToken: 170,
  // Blocks.
  look: 1800,
  paragraph: 370,
  span: 70,
  lineEnd: 50,
  box: 350,
  item: 600,
  boxItem: 10_000,
  track: 600,
  // Each container around a line keeps its trials of it.
  triedLine: 700,
  node: 300,
  cell: 1270,
  missingCell: 500,
  slot: 20,
  picture: 2000,
  anchor: 400,
  // Pages. A link and a bookmark take so much more than other marks.
  mark: 310,
  link: 400,
  bookmark: 850,
  page: 3000,
}

export const newBudget = (): Budget => new Budget('The text', 'Give it in parts, to several documents')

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
