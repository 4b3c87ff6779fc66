// For tests of tables on the small page, whose body reaches from 20 to 280 across and from 20 to 180 down.
import { table } from 'foldpdf'
import { numbered, failureOf, typed, wordsIn } from './flow.js'
import { readGlyphs, readGraphics, readText } from './readers.js'

export const [RED, LIME, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]
export const [LEFT, UP] = [{ span: 'left' }, { span: 'up' }]

/** A table with no header and no padding, so that a row of one line is 12 high. */
export const plain = (rows, options) => table(rows, { padding: 0, headerRows: 0, ...options })

/** The same with a header of one row. */
export const headed = (rows, options) => plain([['H'], ...rows], { headerRows: 1, ...options })

/** Columns of these widths. */
export const of = (...widths) => widths.map((width) => ({ width }))

/** Rows of one numbered word each. */
export const body = (name, count) => numbered(name, count).map((word) => [word])

/** A cell with a numbered word on each line. */
export const tall = (name, count) => numbered(name, count).join('\n')

/** The words "a3 a4 a5". */
export const run = (name, from, to) =>
  numbered(name, to)
    .slice(from - 1)
    .join(' ')

/** The lines of each page from the top, each with its words from the left. */
export const linesOn = (...ops) =>
  readText(typed(ops)).map(({ words }) => {
    const baselines = [...new Set(words.map(({ y }) => Math.round(y)))].sort((a, b) => a - b)
    return baselines.map((baseline) =>
      words
        .filter(({ y }) => Math.round(y) === baseline)
        .sort((a, b) => a.x - b.x)
        .map(({ text }) => text.replaceAll('\u00A0', ' '))
        .join(' '),
    )
  })

/** The words of each page. */
export const pagesOf = (...ops) => linesOn(ops).map((lines) => lines.join(' '))

/** One property of each word, by its text. */
export const byWord = (key, ...ops) => Object.fromEntries(wordsIn(typed(ops)).map((word) => [word.text, word[key]]))

/** For each page, what is drawn of a kind: 'fill', 'stroke' or 'image'. */
export const drawn = (kind, ...ops) => readGraphics(typed(ops)).map((page) => page.filter((one) => one.kind === kind))

export const boxesOf = (kind, ...ops) => drawn(kind, ops).map((page) => page.map(({ box }) => box))

/** Those of the straight strokes that pass through a point. */
export const through = (strokes, x, y) =>
  strokes.filter(({ box: [x0, y0, x1, y1] }) => x0 - 0.01 < x && x < x1 + 0.01 && y0 - 0.01 < y && y < y1 + 0.01)

/** How many lines lie on each edge of a grid: for each y from the left, and then for each row from the left. */
export function edgesOf(strokes, xs, ys) {
  const middles = (list) => list.slice(1).map((end, i) => (list[i] + end) / 2)
  const counts = (across, down) => down.map((y) => across.map((x) => through(strokes, x, y).length).join('')).join(' ')
  return [counts(middles(xs), ys), counts(xs, middles(ys))]
}

/** The columns' widths, read from the vertical rules. */
export function widths(row, columns, options) {
  const [rules] = boxesOf('stroke', plain([row], { columns, border: 'all', ...options }))
  const edges = rules.filter((box) => box[0] === box[2]).map(([x]) => x)
  return edges.slice(1).map((x, i) => x - edges[i])
}

/** On the first page, in Courier: how near a line comes to the middle of a letter, and how far both reach. */
export function linesAndLetters(bytes) {
  const middles = readGlyphs(bytes)[0].map(({ matrix: [a, b, c, d, e, f] }) => [e + 0.3 * (a + c), f + 0.3 * (b + d)])
  const lines = readGraphics(bytes)[0]
    .filter(({ kind }) => kind === 'stroke')
    .flatMap(({ steps }) =>
      steps.flatMap(([name, ...to], at) => (name === 'L' ? [[...steps[at - 1].slice(-2), ...to]] : [])),
    )
  const distance = ([x, y], [x1, y1, x2, y2]) => {
    const [dx, dy] = [x2 - x1, y2 - y1]
    const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)))
    return Math.hypot(x - x1 - along * dx, y - y1 - along * dy)
  }
  const xs = [...middles.map(([x]) => x), ...lines.flatMap(([x1, , x2]) => [x1, x2])]
  return {
    clearance: Math.min(...middles.flatMap((middle) => lines.map((line) => distance(middle, line)))),
    left: Math.min(...xs),
    right: Math.max(...xs),
  }
}

export const fails = (t, op, words) => t.regex(failureOf(op)?.message ?? 'It renders.', words)
