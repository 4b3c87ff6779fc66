// The same HTML in foldpdf and in Chromium's print, word by word. The samples are written in the manner of those editors.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'ava'
import { createDoc, renderOrThrow, warnings } from 'foldpdf'
import { html } from 'foldpdf/html'
import { printWithChromium } from '../../scripts/chromium.js'
import { readText } from '../support/readers.js'
import { scratchFolder } from './programs.js'

/** What `createDoc()` starts from. */
const PAGE =
  '<style>@page { size: A4; margin: 20mm } html { font-family: Arial; line-height: 1.2 } body { margin: 0 }</style>'

/** In points. Browsers round lines and borders to pixels, and that adds up down the page. */
const [ACROSS, DOWN] = [6, 8]

/** Heights count from the highest word, since foldpdf leaves out the margin above the first block of a page. */
function wordsOf(bytes) {
  const words = readText(bytes)[0].words.filter(({ text }) => /^\p{L}{4,}$/u.test(text))
  const top = Math.min(...words.map(({ y }) => y))
  return words.map((word) => ({ ...word, y: word.y - top }))
}

for (const path of [
  'examples/invoice.html',
  ...['elements', 'word', 'google-docs'].map((name) => `test/support/html/${name}.html`),
])
  test(`the words of ${path} stand where Chromium puts them`, (t) => {
    const [folder, source] = [scratchFolder(t), readFileSync(path, 'utf8')]
    writeFileSync(join(folder, 'page.html'), source + PAGE)
    printWithChromium(folder, 'page.html', 'page.pdf')
    const doc = html(source)(createDoc())
    const [ours, theirs] = [renderOrThrow(doc), readFileSync(join(folder, 'page.pdf'))].map(wordsOf)
    const isAmong = (word) =>
      theirs.some(
        ({ text, x, y }) => text === word.text && Math.abs(x - word.x) < ACROSS && Math.abs(y - word.y) < DOWN,
      )
    t.deepEqual(warnings(doc), [])
    t.true(ours.length >= 0.9 * theirs.length && ours.length > 5)
    t.deepEqual(
      ours.filter((word) => !isAmong(word)).map(({ text }) => text),
      [],
    )
  })
