import test from 'ava'
import { cell, cursor, ln, multiCell, paragraph, setCursor, warnings } from 'foldpdf'
import { courier, docOf, MM, near, pdfOf, places, times } from '../support/fixtures.js'
import { readGraphics, readText, withPdfJs } from '../support/readers.js'

const after = (...ops) => Object.values(cursor(docOf(courier, ops)))

test('a cell fits its text with 1 mm on each side, or fills the line', (t) => {
  near(t, after(cell('abc')), [1, 38 + 2 * MM, 20])
  near(t, places(cell('abc')), [20 + MM, 29])
  near(t, places(cell('a', { width: 100 }), cell('b', { width: 'fill', align: 'right', height: 30 })), [
    20 + MM,
    29,
    274 - MM,
    38,
  ])
  near(t, places(cell('ab', { width: '50%', alignSelf: 'center', padding: 0 })), [85, 29])
  near(t, places(cell('ab', { alignSelf: 'right', padding: 0 })), [268, 29])
})

// A box from 50 to 150 and from 40 to 70, whose last line starts at 94 and is 12 wide.
const X = {
  left: 50,
  right: 150,
  textStart: 94,
  textCenter: 100,
  textEnd: 106,
  continue: 103,
  leftMargin: 20,
  rightMargin: 280,
}
const Y = { top: 40, lastLine: 55, bottom: 70, topMargin: 20, bottomMargin: 180 }

test('the cursor makes every move of fpdf2', (t) => {
  const move = (next) =>
    after(setCursor({ x: 50, y: 40 }), multiCell('a\nbc', { width: 100, padding: 3, align: 'center', next }))
  for (const x in X) for (const y in Y) near(t, move({ x, y }), [1, X[x], Y[y]])
  near(t, ['right', 'line', 'below', undefined].map(move), [1, 150, 40, 1, 20, 70, 1, 50, 70, 1, 20, 70])
})

test('ln moves by the last cell, and below the tallest wrapped one', (t) => {
  near(t, after(cell('a', { height: 30 }), ln(), ln()), [1, 20, 80])
  near(t, after(ln(), ln(5)), [1, 20, 37])
  const box = (content) => multiCell(content, { width: 50, next: 'right' })
  near(t, after(box('a\nb\nc'), box('d'), ln()), [1, 20, 56])
})

test('borders are drawn by side, over the fill', (t) => {
  const border = { top: true, left: { color: 'red', width: 2 } }
  const [drawn] = readGraphics(pdfOf(cell('', { width: 50, height: 10, fill: 'blue', border })))
  t.deepEqual(
    drawn.map(({ kind }) => kind),
    ['fill', 'stroke', 'stroke'],
  )
  near(
    t,
    drawn.map(({ box }) => box),
    [20, 20, 70, 30, 20, 20, 70, 20, 20, 20, 20, 30],
  )
  near(t, [drawn[1].width, drawn[2].width, drawn[2].color], [0.2 * MM, 2, 1, 0, 0], 0.001)
  near(
    t,
    readGraphics(pdfOf(cell('', { width: 50, height: 10, border: true })))[0].map(({ box }) => box),
    [20, 20, 70, 30],
  )
})

test("a cell's link covers its box", async (t) => {
  const bytes = pdfOf(cell('a', { width: 50, height: 10, link: 'mailto:a@example.com' }))
  const [link] = await withPdfJs(bytes, async (pdf) => (await pdf.getPage(1)).getAnnotations())
  near(t, link.rect, [20, 170, 70, 180])
})

test("a multiCell's height is the whole box's", (t) => {
  const box = (verticalAlign) => multiCell('a\nb', { height: 50, padding: 0, verticalAlign })
  near(t, after(box()), [1, 20, 70])
  near(
    t,
    [undefined, 'middle', 'bottom'].map((align) => places(box(align))[0][1]),
    [29, 42, 55],
  )
  near(t, after(multiCell('a\nb', { height: 15 })), [1, 20, 44])
  t.like(warnings(docOf(multiCell('a\nb', { height: 15 }))), [{ kind: 'overflow', op: 'multiCell', page: 1 }])
  near(t, after(multiCell('a', { height: 400 })), [3, 20, 100])
})

test('a multiCell splits with its padding and border on each page', (t) => {
  const bytes = pdfOf(courier, multiCell(times(15, (i) => i).join('\n'), { padding: 5, border: true }))
  t.deepEqual(
    readText(bytes).map(({ words }) => words.length),
    [12, 3],
  )
  near(
    t,
    readGraphics(bytes).map(([{ box }]) => box),
    [20, 20, 280, 174, 20, 20, 280, 66],
  )
})

test('a cell that does not fit moves to the next page and keeps its x', (t) => {
  near(t, after(paragraph('a'), setCursor({ x: 99, y: 175 }), cell('b', { width: 20 })), [2, 119, 20])
})

test('a cell at a point leaves the cursor and breaks no page', (t) => {
  const placed = cell('a', { x: 5, y: 185, padding: 0 })
  near(t, [after(placed), places(placed)], [1, 20, 20, 5, 194])
})

test('text wider than its cell is drawn whole, with a warning', (t) => {
  const narrow = cell('abcdef', { width: 10 })
  t.is(readText(pdfOf(narrow))[0].words[0].text, 'abcdef')
  t.regex(warnings(docOf(narrow))[0].message, /^cell, page 1: "abcdef" is/)
})
