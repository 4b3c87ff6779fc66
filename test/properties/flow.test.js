import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import {
  addPage,
  appendDoc,
  box,
  createDoc,
  keepTogether,
  measure,
  paragraph,
  pipe,
  renderOrThrow,
  seq,
  setCursor,
  setFooter,
  snapshot,
  split,
  tableOfContents,
  warnings,
} from 'foldpdf'
import { readText } from '../support/readers.js'
import { arbBlank, arbNodes, blankOf, build, MARGIN, SIZE } from './nestings.js'
import { law } from './pipelines.js'

const SLACK = 0.1

/** The generated words, each with the number of its page. MuPDF can join one to a marker or a word beside it. */
const wordsOf = (doc) =>
  readText(renderOrThrow(doc)).flatMap(({ words }, at) =>
    words.flatMap((word) => (word.text.match(/[whnms]\d+/g) ?? []).map((text) => ({ ...word, text, page: at + 1 }))),
  )

const textsOf = (words) => words.map(({ text }) => text)
const flowing = (texts) => texts.filter((text) => text.startsWith('w'))

test(
  'in any nesting, every word appears once and in order, and each note is on the page of its mark',
  law([arbBlank, arbNodes], (blank, nodes) => {
    const { op, words } = build(nodes)
    const read = wordsOf(op(blankOf(blank)))
    assert.deepEqual(textsOf(read).sort(), words.toSorted())
    assert.deepEqual(flowing(textsOf(read)), flowing(words))
    const pages = new Map(read.map(({ text, page }) => [text, page]))
    for (const [at, word] of words.entries())
      if (word.startsWith('n')) assert.equal(pages.get(word), pages.get(words[at - 1]))
  }),
)

test(
  'in any nesting, nothing leaves the body or overlaps',
  law([arbBlank, arbNodes], (blank, nodes) => {
    const doc = build(nodes).op(blankOf(blank))
    assert.deepEqual(warnings(doc), [])
    for (const { words, width, height } of readText(renderOrThrow(doc))) {
      const down = words.toSorted((a, b) => a.y - b.y)
      for (const [at, a] of down.entries()) {
        const inside = Math.min(a.x, width - a.right, a.y - 0.6 * a.size, height - a.y - 0.2 * a.size) > MARGIN - SLACK
        assert.ok(inside, `${a.text} at ${a.x}, ${a.y} is outside the margins.`)
        for (let next = at + 1, b; (b = down[next]) && b.y - a.y < 0.8 * b.size; next++)
          assert.ok(Math.min(a.right, b.right) - Math.max(a.x, b.x) < SLACK, `${a.text} overlaps ${b.text}.`)
      }
    }
  }),
)

test(
  'a kept block that fits a page is never split',
  law([arbBlank, arbNodes, fc.integer({ min: 1, max: 140 })], (blank, nodes, down) => {
    const { op } = build(nodes.slice(0, 2), { notes: false })
    const pagesOf = (...ops) => new Set(wordsOf(pipe(blankOf(blank), seq(ops))).map(({ page }) => page))
    fc.pre(pipe(blankOf(blank), seq(op), snapshot).match(/^page /gm).length === 1)
    assert.ok(pagesOf(setCursor({ y: MARGIN + down }), paragraph('Above'), keepTogether(op)).size <= 1)
  }),
)

test(
  'each number in the contents is the page of its heading',
  law([arbBlank, arbNodes, fc.nat(5)], (blank, nodes, at) => {
    const ops = build([{ kind: 'heading', level: 1 }, ...nodes]).ops
    const contents = tableOfContents({
      entry: ({ title, label }) => paragraph(`${title.toUpperCase()}=${label}`, { spaceAfter: 30 }),
    })
    const doc = pipe(blankOf(blank), seq(ops.toSpliced(at, 0, contents)))
    const listed = readText(renderOrThrow(doc)).flatMap(({ words }) =>
      textsOf(words).filter((text) => text.includes('=')),
    )
    const headings = wordsOf(doc).filter(({ text }) => text.startsWith('h'))
    assert.deepEqual(
      listed,
      headings.map(({ text, page }) => `${text.toUpperCase()}=${page}`),
    )
  }),
)

test(
  'appending is associative',
  law([fc.array(fc.tuple(arbBlank, arbNodes), { minLength: 3, maxLength: 3 }), fc.boolean()], (parts, furnished) => {
    const footer =
      furnished && setFooter(({ number, count, headings }) => paragraph(`${number}/${count} ${headings[0]}`))
    const [a, b, c] = parts.map(([blank, nodes], at) =>
      pipe(blankOf(blank), seq(footer, addPage(), at > 0 && tableOfContents(), build(nodes.slice(0, 2)).op)),
    )
    const join = (...docs) => pipe(createDoc(), seq(docs.map((doc) => appendDoc(doc))))
    assert.equal(snapshot(join(join(a, b), c)), snapshot(join(a, join(b, c))))
  }),
)

test(
  'measure gives the height that is then drawn',
  law([arbBlank, arbNodes], ({ width }, nodes) => {
    const op = box({ spaceAfter: 0 }, [paragraph('w0'), build(nodes, { notes: false, spacers: false }).op])
    const tall = blankOf({ width, height: 14_400 })
    // Where a region has a bottom, columns that are not balanced may go down to it.
    fc.pre(!JSON.stringify(nodes).includes('"balance":false'))
    const { height } = measure(op)(tall).right
    const [{ words }] = readText(renderOrThrow(pipe(tall, op, paragraph('End'))))
    assert.ok(
      Math.abs(words.at(-1).y - 0.9 * SIZE - MARGIN - height) < SLACK,
      `It ends at ${words.at(-1).y}, not ${height}.`,
    )
  }),
)

test(
  'what fits a split and its rest have all the words between them',
  law([arbBlank, arbNodes, fc.integer({ min: 60, max: 130 })], (blank, nodes, height) => {
    const { op, words } = build(nodes, { notes: false })
    const { fitted, rest } = split(op, { width: 400, height })(blankOf(blank)).right
    const read = wordsOf(pipe(blankOf(blank), seq(fitted, addPage(), rest)))
    assert.deepEqual(textsOf(read).sort(), words.toSorted())
    assert.ok(read.every(({ page, y }) => page > 1 || y < MARGIN + height))
  }),
)
