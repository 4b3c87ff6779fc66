// Generated documents: foldpdf/testing/arbitraries, with the test fonts and the operations of the other subpaths.
// An operation of the main entry belongs in one of src/addons/testing/arbitraries/*-kinds.ts, and any other in KINDS.
import fc from 'fast-check'
import { withStyle } from 'foldpdf'
import { textMarkup } from 'foldpdf/annotations'
import { barcode } from 'foldpdf/barcodes'
import * as charts from 'foldpdf/charts'
import { checkBox, textField } from 'foldpdf/forms'
import { html } from 'foldpdf/html'
import { svg } from 'foldpdf/svg'
import { arbitraries } from 'foldpdf/testing/arbitraries'
import { FONTS, JPEG, PNG } from '../support/fixtures.js'
import { NOTO } from '../support/noto.js'

const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })

const ICON = '<svg viewBox="0 0 2 1"><g opacity=".5"><circle r="1" fill="currentColor"/><path d="M0 0h2v1z"/></g></svg>'

const KINDS = {
  svg: {
    nests: true,
    arbitrary: ({ points }) => fc.record({ width: points(4, 12) }),
    build: ({ width }, { call, length }) => call(svg, ICON, { width: length(width) }),
  },
  barcode: {
    nests: true,
    arbitrary: ({ points }) => fc.record({ name: fc.constantFrom('datamatrix', 'code128'), width: points(8, 12) }),
    build: ({ name, width }, { call, length }) =>
      call(barcode, name, 'A1', { width: length(width), height: length(10), caption: false }),
  },
  html: {
    arbitrary: ({ word }) =>
      fc.record({ words: list(word, 1, 40), tag: fc.constantFrom('p', 'h2', 'blockquote', 'pre', 'table><td') }),
    build: ({ words, tag }, { span }) => {
      const { text, color } = span({ text: words.join(' ') }, { inTable: true })
      return html(`<${tag} style="color: ${color}">${text}`)
    },
  },
  marked: {
    arbitrary: ({ items }) =>
      fc.record({ items: items(0, 3, 1), name: fc.constantFrom('underline', 'squiggle', 'strikeOut') }),
    build: ({ items, name }, { call, ops }) =>
      withStyle({ annotation: call(textMarkup, name, { text: 'Why?' }) }, ops(items)),
  },
  field: {
    arbitrary: () => fc.record({ name: fc.uuid(), lines: fc.nat(3) }),
    build: ({ name, lines }, { call }) =>
      lines > 0 ? call(textField, name, { label: 'Text', lines }) : call(checkBox, name, { label: 'Tick' }),
  },
  chart: {
    arbitrary: ({ points }) =>
      fc.record({
        name: fc.constantFrom(...Object.keys(charts)),
        values: list(points(1, 50), 0, 5),
        height: points(40, 90),
      }),
    build: ({ name, values, height }, { call, length, otherColor }) =>
      call(charts[name], values, { height: length(height), textStyle: { color: otherColor } }),
  },
}

/** These come from the fallback fonts. */
export const FOREIGN_WORDS = ['שלום', 'עולם', 'مرحبا', 'السلام', 'น้ำดื่ม', 'สำหรับ', 'हिन्दी', '日本語の文。', '👍']

const FALLBACKS = ['Hebrew', 'Arabic', 'Thai', 'Devanagari', 'Japanese', 'Twemoji']

export const {
  word: arbWord,
  font: arbFont,
  style: arbStyle,
  spans: arbSpans,
  page: arbPage,
  items: arbItems,
  pipeline: arbPipeline,
  table: arbTable,
  blankOf,
  docOf,
  buildItems: build,
  buildTable,
} = arbitraries({
  fonts: { TrueType: FONTS.serif, CFF: FONTS.cff },
  fallbackFonts: Object.fromEntries(FALLBACKS.map((name) => [name, NOTO[name]])),
  words: FOREIGN_WORDS,
  images: [PNG, JPEG],
  kinds: KINDS,
})

/** The number of the span or cell that is drawn in a colour, as a reader gives it. */
export const idOf = ([red, green]) => (Math.round(red * 255) << 8) + Math.round(green * 255)

/** That of text which is no span. */
export const FOOTER_ID = 0xffff

const { SEED = 1, RUNS = 60, FIRST_RUN = 0 } = process.env

/** Seeded, so that a run can be repeated. SEED and RUNS in the environment search further, from the case FIRST_RUN on. */
export const SEARCH = { seed: Number(SEED), numRuns: Number(RUNS), path: String(FIRST_RUN) }

const MOST_SHARED = 100

/** Laws over the same arbitraries get the same cases. With this they also share the work of reading each. */
export function shared(read) {
  const known = new Map()
  return (...values) => {
    const key = fc.stringify(values)
    if (known.has(key)) return known.get(key)
    const result = read(...values)
    if (known.size < MOST_SHARED) known.set(key, result)
    return result
  }
}

/** An ava test of a law, which states what must hold with node:assert. */
export const law = (arbitraries, holds) => (t) =>
  t.notThrowsAsync(
    fc.assert(
      fc.asyncProperty(...arbitraries, async (...values) => void (await holds(...values))),
      { ...SEARCH, includeErrorInReport: true },
    ),
  )
