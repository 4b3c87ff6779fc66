// A hundred files of ten pages, from their bytes to those of one file, in fresh processes with their imports. See README.md.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const [FILES, PAGES, RUNS] = [100, 10, 5]

/** Each gives a function from files to the merged one. */
const engines = {
  async foldpdf() {
    const [{ createDoc, renderOrThrow, seq }, { importPages, openPdf }] = [
      await import('foldpdf'),
      await import('foldpdf/import'),
    ]
    return async (files) => {
      const opened = await Promise.all(files.map(openPdf))
      return renderOrThrow(seq(opened.map(({ right }) => importPages(right)))(createDoc()))
    }
  },
  async 'pdf-lib'() {
    const { ParseSpeeds, PDFDocument } = await import('pdf-lib')
    // By default it pauses for the event loop, which would only make it slower.
    return async (files) => {
      const merged = await PDFDocument.create()
      for (const file of files) {
        const source = await PDFDocument.load(file, { parseSpeed: ParseSpeeds.Fastest })
        for (const page of await merged.copyPages(source, source.getPageIndices())) merged.addPage(page)
      }
      return merged.save({ objectsPerTick: Infinity })
    }
  },
}

/** Full pages of prose in an embedded font. No two files are equal. */
async function writeFiles(folder, title) {
  const { addFont, addPage, createDoc, paragraph, renderOrThrow, seq, setFont, setMetadata } = await import('foldpdf')
  const font = readFileSync(fileURLToPath(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')))
  const words = readFileSync(new URL('../docs/architecture.md', import.meta.url), 'utf8').match(/\b[a-z]+\b/g)
  const start = seq(addFont('Body', font), setFont('Body', { size: 10 }))(createDoc())
  const page = (number) => Array.from({ length: 600 }, (_, at) => words[(number * 37 + at) % words.length]).join(' ')
  for (let file = 0; file < FILES; file++) {
    const numbers = Array.from({ length: PAGES }, (_, at) => file * PAGES + at)
    const pages = numbers.map((number) => [addPage(), paragraph(`Sheet${number} ${page(number)}`)])
    writeFileSync(join(folder, `${file}.pdf`), renderOrThrow(seq(setMetadata({ title }), pages)(start)))
  }
}

const [name, folder = mkdtempSync(join(tmpdir(), 'foldpdf-bench-'))] = process.argv.slice(2)

if (name) {
  const files = Array.from({ length: FILES }, (_, file) => readFileSync(join(folder, `${file}.pdf`)))
  const [start, before] = [performance.now(), process.cpuUsage()]
  const merge = await engines[name]()
  const loaded = performance.now()
  const bytes = await merge(files)
  const [end, { user, system }] = [performance.now(), process.cpuUsage(before)]
  const copied = execFileSync('pdftotext', ['-', '-'], { input: bytes, maxBuffer: 2 ** 30 }).toString()
  if (new Set(copied.match(/Sheet\d+/g)).size !== FILES * PAGES) throw new Error(`${name} has lost pages`)
  const figures = {
    ms: end - start,
    'of which imports': loaded - start,
    'CPU ms': (user + system) / 1000,
    kb: bytes.length / 1024,
  }
  console.log(JSON.stringify(figures, (_, value) => (typeof value === 'number' ? Math.round(value) : value)))
} else {
  // The parentheses need an escape, and so make foldpdf load its parser.
  for (const title of ['Plain objects', 'Other objects (escapes)']) {
    await writeFiles(folder, title)
    console.log(title)
    const run = (engine) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), engine, folder]))
    const rounds = Array.from({ length: RUNS }, () => Object.keys(engines).map(run))
    const [ours, theirs] = [0, 1].map((at) => rounds.map((round) => round[at]).sort((a, b) => a.ms - b.ms)[RUNS >> 1])
    const ratios = Object.keys(ours).map((key) => [key, Number((ours[key] / theirs[key]).toFixed(2))])
    console.table({ foldpdf: ours, 'pdf-lib': theirs, ratio: Object.fromEntries(ratios) })
  }
  rmSync(folder, { recursive: true })
}
