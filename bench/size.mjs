// The size of hello world as a bundle for browsers. Each bundle is run, and counts only if it gives a PDF that says so.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const foldpdf = (more = '') => `
  import { addFont, createDoc, image, paragraph, pipe, renderOrThrow } from 'foldpdf'
  globalThis.hello = async () => renderOrThrow(pipe(createDoc(), paragraph('Hello world')))
  ${more}`

// Each peer gets its smallest set-up: Helvetica alone, and none of the packages that jsPDF loads on demand.
const PROGRAMS = [
  ['foldpdf', foldpdf()],
  ['foldpdf', foldpdf('globalThis.more = [addFont, image]'), 'with addFont and image'],
  [
    'pdfkit',
    `import { PDFDocument, registerStdFonts } from 'pdfkit'
    import { toBytes } from 'pdfkit/output'
    import Helvetica from 'pdfkit/standard-fonts/Helvetica'
    registerStdFonts(Helvetica)
    globalThis.hello = () => {
      const doc = new PDFDocument()
      const bytes = toBytes(doc)
      doc.text('Hello world').end()
      return bytes
    }`,
  ],
  [
    'pdfmake',
    `import pdfmake from 'pdfmake'
    import helvetica from 'pdfmake/build/standard-fonts/Helvetica.js'
    pdfmake.addFontContainer(helvetica)
    globalThis.hello = () => pdfmake.createPdf({ content: 'Hello world', defaultStyle: { font: 'Helvetica' } }).getBuffer()`,
  ],
  [
    'jspdf',
    `import { jsPDF } from 'jspdf'
    globalThis.hello = async () => new Uint8Array(new jsPDF().text('Hello world', 20, 20).output('arraybuffer'))`,
  ],
]

const here = new URL('.', import.meta.url)
const kilobytes = ({ length }) => `${Math.round(length / 1000)} kB`

console.log('| Library | Minified | Gzipped |\n| --- | --- | --- |')
for (const [name, contents, note = ''] of PROGRAMS) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(here) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    external: ['canvg', 'dompurify', 'html2canvas'],
  })
  const [{ text, contents: bytes }] = outputFiles
  const input = `globalThis.self = globalThis; globalThis.navigator ??= {};\n${text};\nprocess.stdout.write(await hello())`
  const pdf = execFileSync(process.execPath, ['--input-type=module'], { input })
  if (!execFileSync('pdftotext', ['-', '-'], { input: pdf }).includes('Hello world')) throw new Error(`${name} failed.`)
  const { version } = JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, here), 'utf8'))
  console.log(`| ${`${name} ${version} ${note}`.trim()} | ${kilobytes(bytes)} | ${kilobytes(gzipSync(bytes))} |`)
}
