// Puts the page of twelve scripts beside Chromium's rendering of the same text, in out/chromium/both.png.
// Run `npm start` first. Needs Chromium, Poppler and ImageMagick.
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { FONT_FILES, SAMPLES } from '../examples/scripts.js'
import { printWithChromium } from './chromium.js'

const cwd = new URL('../out/chromium/', import.meta.url)
const run = (command, args) => execFileSync(command, args.split(' '), { cwd, stdio: 'ignore' })

const families = Object.keys(FONT_FILES).map((name) => `foldpdf-${name}`)
const faces = Object.values(FONT_FILES).map((url, i) => `@font-face { font-family: ${families[i]}; src: url(${url}) }`)

mkdirSync(cwd, { recursive: true })
writeFileSync(
  new URL('page.html', cwd),
  `<!doctype html><meta charset="utf-8">
  <style>
    ${faces.join('\n')}
    @page { size: A4; margin: 18mm }
    body { margin: 55pt 0 0 24mm; font: 10pt/1.5 ${families.join()} }
    div { padding: 2.4mm 0; box-shadow: 0 0.5pt #ccc }
  </style>
  ${SAMPLES.map(({ lang, text }) => `<div dir="auto" lang="${lang}">${text}</div>`).join('\n')}
  <script>document.fonts.forEach((font) => font.load())</script>`,
)
printWithChromium(cwd, 'page.html', 'chromium.pdf')
run('pdftoppm', '-png -r 110 -singlefile ../scripts.pdf foldpdf')
run('pdftoppm', '-png -r 110 -singlefile chromium.pdf chromium')
run('montage', 'foldpdf.png chromium.png -tile x1 -geometry +0+0 both.png')
