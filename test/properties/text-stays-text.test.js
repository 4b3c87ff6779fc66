import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { BOX, soundDoc } from '../support/archive.js'
import { readAssociated, readInfo, readXmp } from '../support/described.js'
import { withPages, withPdfJs } from '../support/readers.js'
import { law } from './pipelines.js'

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
