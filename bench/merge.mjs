// A hundred files of about ten pages, from their bytes to those of one file, in fresh processes. See README.md.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const [FILES, PARAGRAPHS, RUNS] = [100, 60, 3]

/** The warm figure is the mean of the last merges, after those in which the compiler is still at work. */
const [WARM_UPS, WARM] = [4, 5]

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

const by = (name) => async (paragraphs, font) => (await import(`./engines/${name}.mjs`)).prose(paragraphs, font)

/** Each gives a file of prose in an embedded font. */
const producers = {
  foldpdf: by('foldpdf'),
  pdfkit: by('pdfkit'),
  jspdf: by('jspdf'),
  typst: by('typst'),
  // It adds object streams, and a title that is not in ASCII.
  async 'pdf-lib'(paragraphs, font) {
    const pdf = await (await import('pdf-lib')).PDFDocument.load(await producers.foldpdf(paragraphs, font))
    pdf.setTitle('Übersicht (Entwurf)')
    return pdf.save()
  },
}

/** No two files are equal. */
async function writeFiles(folder, produce) {
  const { workloads } = await import('./workloads.mjs')
  const [paragraphs, font] = workloads.prose((FILES * PARAGRAPHS) / 2000, 1).args
  for (let file = 0; file < FILES; file++) {
    const own = paragraphs.slice(file * PARAGRAPHS, (file + 1) * PARAGRAPHS)
    writeFileSync(join(folder, `${file}.pdf`), new Uint8Array(await produce(own, font)))
  }
}

/** In CPU time, which other programs disturb less than they do the clock. The cold run includes the imports. */
async function measure(name, folder) {
  const files = Array.from({ length: FILES }, (_, file) => readFileSync(join(folder, `${file}.pdf`)))
  const timed = async () => {
    const before = process.cpuUsage()
    const bytes = await (await engines[name]())(files)
    const { user, system } = process.cpuUsage(before)
    return { bytes, ms: (user + system) / 1000 }
  }
  const { bytes, ms } = await timed()
  for (let run = 0; run < WARM_UPS; run++) await timed()
  let warm = 0
  for (let run = 0; run < WARM; run++) warm += (await timed()).ms / WARM
  writeFileSync(join(folder, `${name}.pdf`), bytes)
  return { 'cold ms': ms, 'warm ms': warm, kb: bytes.length / 1024 }
}

function pagesIn(path) {
  const text = execFileSync('pdftotext', ['-raw', path, '-'], { maxBuffer: 2 ** 30 }).toString()
  if (new Set(text.match(/P\d+x/g)).size !== FILES * PARAGRAPHS) throw new Error(`${path} has lost text`)
  return text.split('\f').length - 1
}

const [name, folder = mkdtempSync(join(tmpdir(), 'foldpdf-bench-'))] = process.argv.slice(2)

if (name) console.log(JSON.stringify(await measure(name, folder)))
else {
  const names = Object.keys(engines)
  const run = (engine) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), engine, folder]))
  const row = (figureOf) => Object.fromEntries(['cold ms', 'warm ms', 'kb'].map((key) => [key, figureOf(key)]))
  for (const [producer, produce] of Object.entries(producers)) {
    await writeFiles(folder, produce)
    const rounds = Array.from({ length: RUNS }, () => names.map(run))
    const median = (at, key) => rounds.map((round) => round[at][key]).sort((a, b) => a - b)[RUNS >> 1]
    const [ours, theirs] = names.map((_, at) => row((key) => Math.round(median(at, key))))
    const [pages] = names.map((engine) => pagesIn(join(folder, `${engine}.pdf`)))
    console.log(`${pages} pages by ${producer}`)
    console.table({
      foldpdf: ours,
      'pdf-lib': theirs,
      ratio: row((key) => Number((ours[key] / theirs[key]).toFixed(2))),
    })
  }
  rmSync(folder, { recursive: true })
}
