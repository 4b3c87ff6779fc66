// What a server does: forks of one base, a table of a million rows as a stream, and many different documents. See README.md.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { HEADER, WIDTHS, workloads } from './workloads.mjs'

const { addPage, createDoc, paragraph, pipe, renderOrThrow, seq } = pdf
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const font = readFileSync(new URL(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')))

const footer = pdf.setFooter(({ number, count }) => paragraph(`Page ${number} of ${count}`, { align: 'center' }))
const blank = (bytes = font) =>
  pipe(createDoc({ unit: 'pt', margin: 50 }), pdf.addFont('F', bytes), pdf.setFont('F', { size: 9 }), footer)
const tableOptions = { columns: WIDTHS.map((width) => ({ width })), padding: 3 }

const milliseconds = (work) => {
  const start = performance.now()
  work()
  return Math.round(performance.now() - start)
}

const heapMb = () => {
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return Number(((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1))
}

/** A gradient with noise, which packs as a photograph does. */
const photograph = (width, height) => {
  let seed = 1
  const level = (at) => ((at / 3) % width) / 8 + ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 29)
  return encode({
    width,
    height,
    channels: 3,
    data: Uint8Array.from({ length: 3 * width * height }, (_, at) => level(at)),
  })
}

const DOCUMENTS = 1000

/** Each has the flags of its process, and gives its figures. */
const cases = {
  forks: [
    [],
    () => {
      const [png, [rows]] = [photograph(1200, 900), workloads.table(0.1, 1).args]
      const pages = (image) => [
        pdf.image(image),
        times(19, (page) => [addPage(), pdf.table([HEADER, ...rows.slice(20 * page, 20 * page + 20)], tableOptions)]),
      ]
      const own = (i) =>
        seq(
          addPage(),
          pdf.heading(`Copy ${i}`),
          pdf.table([HEADER, ...rows.slice(i % 900, (i % 900) + 20)], tableOptions),
        )
      const each = (base) => milliseconds(() => times(DOCUMENTS, (i) => renderOrThrow(pipe(base(), own(i))).length))
      let shared
      const forksMs = each(() => (shared ??= seq(pages(png))(blank())))
      // An array that comes again is known to be the same file, and a copy is read anew.
      const sameBytesMs = each(() => seq(pages(png))(blank()))
      const anewMs = each(() => seq(pages(png.slice()))(blank(new Uint8Array(font))))
      const ratio = (ms) => Number((ms / forksMs).toFixed(1))
      return {
        pngKb: png.length >> 10,
        forksMs,
        anewMs,
        ratio: ratio(anewMs),
        sameBytesMs,
        sameBytesRatio: ratio(sameBytesMs),
      }
    },
  ],
  stream: [
    ['--max-old-space-size=200', '--expose-gc'],
    async () => {
      const figures = { rows: 0, pages: 0, heapsMb: [] }
      async function* steps() {
        yield [pdf.startTable(tableOptions), pdf.addRows([HEADER])]
        for (let batch = 1; batch <= 1000; batch++) {
          const [rows] = workloads.table(0.1, batch).args
          figures.rows += rows.length
          yield pdf.addRows(rows)
          if (batch % 250 === 0) figures.heapsMb.push(heapMb())
        }
        yield pdf.endTable()
      }
      const start = performance.now()
      let bytes = 0
      const onProgress = ({ pages }) => (figures.pages = pages)
      for await (const chunk of pdf.renderStream(blank(), steps(), { onProgress })) {
        figures.rowsBeforeFirstBytes ??= figures.rows
        bytes += chunk.length
      }
      const [seconds, peakMb] = [(performance.now() - start) / 1000, process.resourceUsage().maxRSS >> 10]
      return { ...figures, seconds: Math.round(seconds), fileMb: bytes >> 20, peakMb }
    },
  ],
  heap: [
    ['--expose-gc'],
    () => {
      const [base, heapsMb] = [blank(), []]
      for (let i = 1; i <= 100_000; i++) {
        const name = `${i.toString(36)}x${(i * 7919).toString(36)}`
        const style = { size: 8 + (i % 997) / 200, color: `#${i.toString(16).padStart(6, '0')}` }
        renderOrThrow(
          pipe(
            base,
            paragraph(`Dear ${name},`, style),
            pdf.table([
              ['Item', 'Amount'],
              [name, i / 100],
            ]),
          ),
        )
        if (i % 10_000 === 0) heapsMb.push(heapMb())
      }
      return { documents: 100_000, heapsMb }
    },
  ],
}

const [wanted, isChild] = process.argv.slice(2)

if (isChild) console.log(wanted, JSON.stringify(await cases[wanted][1]()))
else
  for (const name of wanted ? [wanted] : Object.keys(cases))
    execFileSync(process.execPath, [...cases[name][0], fileURLToPath(import.meta.url), name, 'child'], {
      stdio: 'inherit',
    })
