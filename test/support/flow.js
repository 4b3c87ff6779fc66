// For tests of layout on the small page in Courier of 10 points: a glyph is 6 wide, a line 12 high, and a body holds 13.
import { paragraph, render, warnings } from 'foldpdf'
import { courier, docOf, near, pdfOf, times } from './fixtures.js'
import { readText, withPdfJs } from './readers.js'

export const typed = (...ops) => pdfOf(courier, ops)

/** A paragraph with no space after it. */
export const tight = (content, options) => paragraph(content, { spaceAfter: 0, ...options })

/** The words "a1", "a2" and so on. */
export const numbered = (name, count) => times(count, (i) => `${name}${i + 1}`)

/** A numbered word on each line, with a break allowed after any. */
export const rows = (name, count, options) =>
  tight(numbered(name, count).join('\n'), { orphans: 1, widows: 1, ...options })

export const wordsIn = (bytes) =>
  readText(bytes).flatMap(({ words }, index) => words.map((word) => ({ ...word, page: index + 1 })))

/** The words of each page, from the top and then from the left. */
export const textsIn = (bytes) =>
  readText(bytes).map(({ words }) =>
    words
      .toSorted((a, b) => Math.round(a.y - b.y) || a.x - b.x)
      .map(({ text }) => text)
      .join(' '),
  )

/** Asserts that each word occurs once, at its [page, left, top of its line]. */
export function placed(t, ops, expected) {
  const words = wordsIn(typed(ops))
  const found = (word) => words.filter(({ text }) => text === word).map(({ page, x, y }) => [page, x, y - 9])
  near(t, Object.keys(expected).map(found), Object.values(expected))
}

export const failureOf = (...ops) => render(docOf(courier, ops)).left
export const warningsOf = (...ops) => warnings(docOf(courier, ops)).map(({ kind }) => kind)

/** An explicit or named destination as [page, kind, ...numbers], in PDF's coordinates. */
async function resolve(pdf, destination) {
  const [ref, { name }, ...numbers] =
    typeof destination === 'string' ? await pdf.getDestination(destination) : destination
  return [(await pdf.getPageIndex(ref)) + 1, name, ...numbers]
}

/** Links, labels and the outline as pdf.js reads them. A link's box is [left, top, right, bottom] from the top left. */
export const navigation = (bytes) =>
  withPdfJs(bytes, async (pdf) => {
    const links = []
    for (let page = 1; page <= pdf.numPages; page++) {
      const one = await pdf.getPage(page)
      for (const { rect, dest, unsafeUrl } of await one.getAnnotations()) {
        const box = [rect[0], one.view[3] - rect[3], rect[2], one.view[3] - rect[1]]
        links.push({ page, box, url: unsafeUrl, to: dest && (await resolve(pdf, dest)) })
      }
    }
    const entries = (items) =>
      Promise.all(
        items.map(async ({ title, dest, items }) => [title, (await resolve(pdf, dest))[0], ...(await entries(items))]),
      )
    return { links, labels: await pdf.getPageLabels(), outline: await entries((await pdf.getOutline()) ?? []) }
  })

export const nested = (depth, wrap, op) => times(depth, (i) => i).reduce(wrap, op)
