import { paragraph, preformatted, seq } from '../../index.js'
import { directionOf } from './language.js'
import { MARGIN } from './look.js'
import type { Part, Reading } from './part.js'

/** In points, and as a share of the size: the width of a monospaced letter. */
const TYPED = { least: 7, greatest: 10, letter: 0.6 }

/** The letters that a printer would strike over, and other control characters, none of which show. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[^\n]\x08|(?![\t\n\f])\p{Cc}/giu

/** Whether spaces arrange it, as they do a listing, a log or a table. */
const isArranged = (lines: readonly string[]): boolean => {
  const arranged = lines.filter((line) =>
    /\S( {3,}|\t)\S|^( {2}|\t).{0,100}$|[\u2500-\u257F]|^[-=+|]{4}|^\[?\d[\d/-]{7,}[ T]\d/.test(line),
  )
  return arranged.length > lines.length / 20
}

/** Prose in the text face with its line ends kept, and anything arranged in the monospaced one, as large as its lines allow. */
export const textPart = (reading: Reading): Part => {
  const text = reading
    .text()
    .replace(CONTROLS, '')
    .replace(/[\u2028\u2029]/g, '\n')
    .trimEnd()
  const lines = text.split(/[\n\f]/).filter((line) => line.trim() !== '')
  const pages = text.split(/\n?\f\n?/)
  const direction = directionOf(text)
  if (!isArranged(lines)) {
    const paragraphs = (page: string): string[] => page.split(/\n\s*\n/).filter((one) => one.trim() !== '')
    const style = { direction, lineHeight: 1.4 }
    return {
      text,
      content: pages.map((page) => ({ draw: () => seq(paragraphs(page).map((one) => paragraph(one, style))) })),
    }
  }
  // A few long lines may wrap, rather than make all the others small.
  const lengths = lines.map((line) => line.trimEnd().replaceAll('\t', ' '.repeat(8)).length).sort((a, b) => a - b)
  const longest = (lengths[Math.floor(lengths.length * 0.98)] ?? 0) + 1
  return {
    text,
    content: pages.map((page) => ({
      page: { margin: MARGIN.listing },
      draw: ({ width }) => {
        const fitted = Math.min(TYPED.greatest, Math.max(TYPED.least, width / longest / TYPED.letter))
        const size = reading.settings.fontSize ?? fitted
        return preformatted(page, { size, lineHeight: 1.25, tabSize: 8, fill: 'white', padding: 0 })
      },
    })),
  }
}
