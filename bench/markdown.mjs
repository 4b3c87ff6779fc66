// A Markdown file of about 300 pages, from its text to the last byte, in fresh processes with their imports. See README.md.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printWithChromium } from '../scripts/chromium.js'
import { manual } from './manual.mjs'

const [SECTIONS, RUNS] = [390, 3]

const toHtml = async (text) => (await import('markdown-it')).default().render(text)

/** All set A4 with 20 mm margins, in 11 pt Helvetica or its like. */
const engines = {
  async foldpdf(text) {
    const [{ createDoc, pipe, renderOrThrow, setFontSize }, { markdown }] = [
      await import('foldpdf'),
      await import('foldpdf/html'),
    ]
    return renderOrThrow(pipe(createDoc(), setFontSize(11), markdown(text)))
  },
  async 'html-to-pdfmake'(text) {
    const [{ default: pdfmake }, { default: convert }, { JSDOM }] = [
      await import('pdfmake'),
      await import('html-to-pdfmake'),
      await import('jsdom'),
    ]
    pdfmake.setUrlAccessPolicy(() => false)
    pdfmake.setLocalAccessPolicy(() => true)
    pdfmake.setFonts({
      Body: {
        normal: 'Helvetica',
        bold: 'Helvetica-Bold',
        italics: 'Helvetica-Oblique',
        bolditalics: 'Helvetica-BoldOblique',
      },
    })
    const content = convert(await toHtml(text), { window: new JSDOM('').window })
    return pdfmake
      .createPdf({ pageSize: 'A4', pageMargins: 56.7, defaultStyle: { font: 'Body', fontSize: 11 }, content })
      .getBuffer()
  },
  async chromium(text, folder) {
    writeFileSync(
      join(folder, 'page.html'),
      `<!doctype html><style>@page { size: A4; margin: 20mm } body { font: 11pt/1.35 Arial }</style>${await toHtml(text)}`,
    )
    printWithChromium(folder, 'page.html', 'page.pdf')
    return readFileSync(join(folder, 'page.pdf'))
  },
}

const [name, folder = mkdtempSync(join(tmpdir(), 'foldpdf-bench-'))] = process.argv.slice(2)

if (name) {
  const [text, start] = [manual(SECTIONS), performance.now()]
  const bytes = await engines[name](text, folder)
  const ms = Math.round(performance.now() - start)
  const copied = execFileSync('pdftotext', ['-', '-'], { input: bytes, maxBuffer: 2 ** 30 }).toString()
  if (copied.match(/Section\d+/g)?.length !== SECTIONS) throw new Error(`${name} has lost sections`)
  console.log(JSON.stringify({ ms, kb: Math.round(bytes.length / 1024), pages: copied.split('\f').length - 1 }))
} else {
  const run = (engine) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), engine, folder]))
  const median = (engine) => Array.from({ length: RUNS }, () => run(engine)).sort((a, b) => a.ms - b.ms)[RUNS >> 1]
  console.table(Object.fromEntries(Object.keys(engines).map((engine) => [engine, median(engine)])))
}
