import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { BOX, soundDoc } from '../support/archive.js'
import { brokenRules, STANDARDS } from '../support/conformance/index.js'
import { readAssociated, readInfo, readXmp } from '../support/described.js'
import { withPages, withPdfJs } from '../support/readers.js'
import { arbPipeline, blankOf, build, law, SEARCH } from './pipelines.js'

const arbStandards = fc
  .tuple(fc.constantFrom(undefined, ...STANDARDS.filter((name) => name.includes('/A-'))), fc.boolean())
  .map(([archive, accessible]) => [archive ?? [], accessible || !archive ? 'PDF/UA-1' : []].flat())

/** Most pipelines use a standard font somewhere, and would only ever be refused. */
const embedded = (items) =>
  JSON.parse(JSON.stringify(items), (key, value) => (key === 'font' && value !== 'CFF' ? 'TrueType' : value))

test('render gives violations, or a file that breaks no rule of its standards', async (t) => {
  let files = 0
  await law([arbPipeline, arbStandards, fc.integer({ min: 0, max: 9 })], ({ page, items }, standards, chance) => {
    // A page of HTML gives its title and its language to a document that has none.
    const described = html('<html lang="en"><title>A test</title></html>')
    const doc = pdf.seq(
      described,
      pdf.setFont('TrueType'),
      build(chance > 0 ? embedded(items) : items).op,
    )(blankOf(page))
    const { left, right } = pdf.render(doc, { standards })
    if (left)
      return assert(
        left.violations?.length > 0 && left.violations.every(({ standard }) => standards.includes(standard)),
        left.message,
      )
    files++
    for (const standard of standards) assert.deepEqual(brokenRules(right, standard), [])
  })(t)
  t.true(files > SEARCH.numRuns / 3, `Only ${files} files were made.`)
})

const PIECES = [
  '(',
  ')',
  '\\',
  '<',
  '>',
  '&',
  '"',
  "'",
  '/',
  '#',
  '%',
  ' ',
  '\r',
  '\n',
  '\r\n',
  '\t',
  ']]>',
  '&amp;',
  'endobj',
  'é',
  'Ж',
  'ع',
  '語',
  '😀',
  '\u2028',
]
const arbText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 12 })
  .map((pieces) => `a${pieces.join('')}z`)

const asXml = (text) => text.replace(/[&<>\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)

test(
  "a user's text comes back unchanged from a title, a custom key, a bookmark, a URL, a file name and XMP",
  law([arbText, fc.boolean()], async (text, compress) => {
    // A key has no control characters, and a URL no white space.
    const [key, query] = [text.replace(/[\r\n\t]/g, ''), text.replace(/[\s#%]/g, '')]
    const doc = soundDoc(
      pdf.setMetadata({
        title: text,
        custom: { [key]: text },
        xmp: `<rdf:Description><dc:source>${asXml(text)}</dc:source></rdf:Description>`,
      }),
      pdf.bookmark(text),
      pdf.linkArea(`https://example.com/?${query}`, BOX),
      pdf.attach(text, text),
    )
    const bytes = pdf.renderOrThrow(doc, { standards: ['PDF/A-3b'], compress })
    const [info, xmp] = [readInfo(bytes), readXmp(bytes)]
    const [bookmark] = await withPdfJs(bytes, (file) => file.getOutline())
    const texts = [
      info.get('Title'),
      info.get(key),
      ...xmp['dc:title'],
      ...xmp['dc:source'],
      bookmark.title,
      readAssociated(bytes)[0].name,
    ]
    assert.deepEqual(texts, Array(6).fill(text))
    const [url] = withPages(bytes, (page) => page.getLinks()[0].getURI())
    assert.equal(decodeURIComponent(url), `https://example.com/?${query}`)
  }),
)
