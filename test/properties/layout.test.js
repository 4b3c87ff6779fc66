import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import { addPage, paragraph, pipe, renderOrThrow, seq, snapshot, table, warnings, write } from 'foldpdf'
import { copiedText, readText } from '../support/readers.js'
import {
  arbFont,
  arbPage,
  arbPipeline,
  arbSpans,
  arbStyle,
  arbWord,
  blankOf,
  build,
  docOf,
  FOOTER_ID,
  idOf,
  law,
  shared,
} from './pipelines.js'

/** The file rounds positions to hundredths of a point, and lets the pen drift by a few thousandths of the size. */
const SLACK = 0.1

/** No generated text has a hyphen, so any that is read back is a soft one at a break. */
const letters = (text) => text.replace(/[\s\u00AD\u200B👍-]/gu, '')

/** MuPDF orders right-to-left letters, and signs beside them, by itself. BidiCharacterTest judges us, in test/system. */
const IN_OWN_ORDER = /[\u0590-\u06FF()€]/

const inAnyOrder = (text) => [[...text].filter((c) => !IN_OWN_ORDER.test(c)).join(''), [...text].sort().join('')].join()

const bodyChars = ({ chars }) =>
  chars.filter(({ c, color, font }) => letters(c) !== '' && !font.includes('Twemoji') && idOf(color) !== FOOTER_ID)

test(
  'every letter comes out of MuPDF once and in order',
  law([arbPipeline], ({ page, items }) => {
    const { op, spans } = build(items)
    const read = new Map()
    const flowed = []
    for (const { c, color } of readText(renderOrThrow(op(blankOf(page)))).flatMap(bodyChars)) {
      const id = idOf(color)
      read.set(id, (read.get(id) ?? '') + letters(c))
      if (!spans[id - 1].inTable && !IN_OWN_ORDER.test(c)) flowed.push(id)
    }
    for (const { id, text, repeats } of spans) {
      const got = read.get(id) ?? ''
      assert.equal(
        inAnyOrder(got),
        inAnyOrder(letters(text).repeat(repeats ? Math.max(1, got.length / text.length) : 1)),
      )
    }
    assert.deepEqual(
      flowed,
      flowed.toSorted((a, b) => a - b),
    )
  }),
)

const arbSentence = fc.array(
  arbWord.filter((word) => !word.includes('\\')),
  { minLength: 1, maxLength: 150, size: 'max' },
)

test(
  'every word comes out of pdf.js whole, once and in order',
  law(
    [
      arbPage,
      fc.array(fc.tuple(arbSentence, arbStyle, fc.constantFrom('left', 'center', 'right', 'justify')), {
        minLength: 1,
        maxLength: 4,
      }),
    ],
    async (page, paragraphs) => {
      const ops = paragraphs.map(([words, style, align]) => [
        addPage(),
        paragraph(words.join(' '), { ...style, align }),
      ])
      const text = await copiedText(renderOrThrow(pipe(blankOf(page), seq(ops))))
      assert.deepEqual(
        text.split(/\s+/),
        paragraphs.flatMap(([words]) => words),
      )
    },
  ),
)

/** A column can be narrower than one letter. That is warned of, and no law about room holds for it. */
const roomyPages = shared((pipeline) => {
  const doc = docOf(pipeline)
  fc.pre(!warnings(doc).some(({ message }) => /wide, and has only|passes the right edge of a table cell/.test(message)))
  return readText(renderOrThrow(doc))
})

test(
  'flowed text stays inside the margins',
  law([arbPipeline], (pipeline) => {
    const margin = pipeline.page.margin - SLACK
    for (const page of roomyPages(pipeline))
      for (const { c, x, right, y, size } of bodyChars(page)) {
        // Of a mark, or a glyph in a vertical line, MuPDF gives only a point. A raised letter has less room above it.
        const [above, below] = x === right ? [0, 0] : [0.65 * size, 0.2 * size]
        const inside =
          x >= margin && right <= page.width - margin && y - above >= margin && y + below <= page.height - margin
        assert.ok(inside, `"${c}" at ${x}, ${y} is outside the margins.`)
      }
  }),
)

test(
  'no two lines overlap',
  law([arbPipeline], (pipeline) => {
    for (const page of roomyPages(pipeline)) {
      const chars = page.chars.filter(({ c, font }) => /[^\s\p{M}\u200B]/u.test(c) && !font.includes('Twemoji'))
      for (const [index, a] of chars.entries())
        for (const b of chars.slice(index + 1)) {
          // Kerning lets neighbours on one line reach into each other, by less than a quarter of the size.
          const allowed = Math.abs(a.y - b.y) < SLACK ? 0.25 * Math.max(a.size, b.size) : SLACK
          const beside = Math.min(a.right, b.right) - Math.max(a.x, b.x) <= allowed
          const apart = a.y + 0.15 * a.size <= b.y - 0.65 * b.size || b.y + 0.15 * b.size <= a.y - 0.65 * a.size
          if (!beside && !apart) assert.fail(`"${a.c}" at ${a.x}, ${a.y} overlaps "${b.c}" at ${b.x}, ${b.y}.`)
        }
    }
  }),
)

test(
  'justified lines are flush on both sides',
  law([arbPage, fc.array(fc.tuple(arbSentence, arbStyle), { minLength: 1, maxLength: 3 })], (page, parts) => {
    const spans = parts.map(([words, style]) => ({ text: `${words.join(' ')} `, ...style }))
    const pages = readText(renderOrThrow(pipe(blankOf(page), paragraph(spans, { align: 'justify' }))))
    const lines = pages.flatMap(({ words }) =>
      [...new Set(words.map(({ y }) => y.toFixed(2)))].map((baseline) =>
        words.filter(({ y }) => y.toFixed(2) === baseline),
      ),
    )
    for (const words of lines.slice(0, -1)) {
      assert.ok(Math.abs(words[0].x - page.margin) < SLACK, `A line starts at ${words[0].x}.`)
      assert.ok(
        Math.abs(words.at(-1).right - page.width + page.margin) < SLACK,
        `A line ends at ${words.at(-1).right}.`,
      )
    }
  }),
)

const contentOf = (spans) => spans.map(({ text, style }) => ({ text, ...style }))

test(
  'consecutive writes are one paragraph',
  law([arbPage, fc.array(arbSpans(40), { minLength: 1, maxLength: 6 })], (page, writes) => {
    const spans = writes.flatMap(contentOf).filter(({ text }) => text !== '')
    const content = [...spans, 'end']
    const texts = (op) =>
      snapshot(op(blankOf(page)))
        .split('\n')
        .filter((line) => /^(text|page)/.test(line))
    assert.deepEqual(
      texts(seq(content.map((span) => write(span)))),
      texts(paragraph(content, { orphans: 1, widows: 1 })),
    )
  }),
)

test(
  'text in a table cell is set as a paragraph in that cell would be',
  law(
    [
      arbPage,
      arbFont,
      fc.array(fc.array(arbSpans(15), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 }),
      fc.constantFrom('left', 'center', 'right', 'justify'),
    ],
    (page, font, rows, align) => {
      const set = (wrap) =>
        snapshot(
          table(
            rows.map((row) => row.map(contentOf).map(wrap)),
            { font, align },
          )(blankOf(page)),
        )
      assert.equal(
        set((text) => text),
        set((text) => paragraph(text)),
      )
    },
  ),
)
