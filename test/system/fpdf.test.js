// fpdf2 places the text of cells by the arithmetic of FPDF, its ancestor, which Debian has.
import test from 'ava'
import fc from 'fast-check'
import { cell, createDoc, ln, multiCell, pipe, renderOrThrow, seq, setFont, setStyle } from 'foldpdf'
import { SEARCH } from '../properties/pipelines.js'
import { near } from '../support/fixtures.js'
import { readText } from '../support/readers.js'
import { run } from './programs.js'

const ALIGN = { left: 'L', center: 'C', right: 'R', justify: 'J' }
const NEXT = { right: 0, line: 1, below: 2 }

const word = fc.constantFrom(...'All human beings are born free and equal in dignity, AVATAR To (1948).'.split(' '))
const words = (most) => fc.array(word, { minLength: 1, maxLength: most, size: 'max' }).map((list) => list.join(' '))
const between = (min, max) => fc.integer({ min, max })

/** Each step is a list of pairs: an Op, and the same as a call of FPDF. */
const arbStep = fc.oneof(
  fc
    .tuple(fc.constantFrom('Helvetica', 'Times', 'Courier'), fc.boolean(), between(8, 12))
    .map(([family, bold, size]) => [[setFont(family, { bold, size }), ['SetFont', family, bold ? 'B' : '', size]]]),
  fc
    .array(
      fc.tuple(
        word,
        between(25, 50),
        between(6, 40),
        fc.constantFrom('left', 'center', 'right'),
        fc.constantFrom(...Object.keys(NEXT)),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((cells) => [
      ...cells.map(([text, width, height, align, next]) => [
        cell(text, { width, height, align, next }),
        ['Cell', width, height, text, 0, NEXT[next], ALIGN[align]],
      ]),
      [ln(), ['Ln']],
    ]),
  fc
    .tuple(
      fc.array(words(40), { minLength: 1, maxLength: 2 }),
      fc.constantFrom(40, 77, 120, 'fill'),
      between(5, 9),
      fc.constantFrom(...Object.keys(ALIGN)),
    )
    .map(([parts, width, leading, align]) => [
      [
        multiCell(parts.join('\n'), { width, leading, align }),
        ['MultiCell', width === 'fill' ? 0 : width, leading, parts.join('\n'), 0, ALIGN[align]],
      ],
    ]),
)

const wordsOf = (bytes) =>
  readText(bytes).flatMap(({ words }, page) => words.map(({ text, x, y }) => ({ text, at: [page, x, y] })))

test('with kerning off, cell and multiCell put every word where FPDF does', (t) => {
  for (const steps of fc.sample(fc.array(arbStep, { minLength: 8, maxLength: 20 }), SEARCH)) {
    const pairs = [[setStyle({ kerning: false }), ['SetFont', 'Helvetica', '', 12]], ...steps.flat()]
    const input = Buffer.from(JSON.stringify(pairs.map(([, call]) => call)))
    const theirs = wordsOf(run('php', ['test/system/fpdf.php'], { input, encoding: 'buffer' }))
    const ours = wordsOf(renderOrThrow(pipe(createDoc(), seq(pairs.map(([op]) => op)))))
    t.deepEqual(
      ours.map(({ text }) => text),
      theirs.map(({ text }) => text),
    )
    ours.forEach(({ at }, index) => near(t, at, theirs[index].at))
  }
})
