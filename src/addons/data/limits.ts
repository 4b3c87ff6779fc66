import { fail } from '../../core/errors.js'

/** What is read at once, and what a workbook may inflate to. */
export const MOST_BYTES = 500_000_000

/** Of one row or line, which a stream must hold whole. */
export const MOST_CHARACTERS = 10_000_000

/** As many as an Excel sheet has. */
export const MOST_COLUMNS = 16_384

/** Rows times columns, of what is held at once. */
export const MOST_CELLS = 50_000_000

export const MOST_DEPTH = 200

export const tooLarge = (): never =>
  fail(
    'limit',
    `The file is larger than ${MOST_BYTES / 1e6} MB.`,
    'Read it as a stream of CSV or JSON Lines, or split it.',
  )

export const checkLength = (length: number, line: number): void => {
  if (length > MOST_CHARACTERS)
    fail(
      'limit',
      `Line ${line} starts a row of more than ${MOST_CHARACTERS} characters.`,
      'Look for a quote that is not closed.',
    )
}

export const checkColumns = (columns: number): void => {
  if (columns > MOST_COLUMNS)
    fail('limit', `There are more than ${MOST_COLUMNS} columns.`, 'Give each record a row of its own.')
}

export const checkCells = (cells: number): void => {
  if (cells > MOST_CELLS)
    fail('limit', `There are more than ${MOST_CELLS} cells.`, 'Read the data as a stream, or split it.')
}

export const checkSize = (rows: number, columns: number): void => {
  checkColumns(columns)
  checkCells(rows * columns)
}
