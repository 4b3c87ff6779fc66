import {
  ABOUT_FLAGS,
  BATCH_FLAGS,
  CONVERT_FLAGS,
  FILE_FLAGS,
  INPUT_FLAGS,
  PAGE_FLAGS,
  TYPE_FLAGS,
  WORKER_FLAGS,
  type FlagTable,
} from './flags.js'

const COLUMN = 26

/** As many words as fit between the column and the edge of a terminal. */
const LINE = /\S.{0,53}(?= |$)/g

const listed = (title: string, table: FlagTable): string =>
  [
    title,
    ...Object.entries(table).map(([name, { short, value = '', repeats, help }]) => {
      const lines = `${help}${repeats ? '; may be repeated' : ''}`.match(LINE) ?? []
      return `  ${short ? `-${short}, ` : ''}--${name} ${value}`.padEnd(COLUMN) + lines.join(`\n${' '.repeat(COLUMN)}`)
    }),
  ].join('\n')

const OF_DOCUMENTS = [
  listed('Reading', INPUT_FLAGS),
  listed('Pages', PAGE_FLAGS),
  listed('Type', TYPE_FLAGS),
  listed('The file', FILE_FLAGS),
]

export const HELP = {
  convert: [
    `Usage: foldpdf INPUT... [-o OUTPUT.pdf] [FLAGS]
       foldpdf batch TEMPLATE DATA -o FOLDER [FLAGS]
       foldpdf worker --queue URL`,
    `Makes one PDF of Markdown, HTML, text, CSV, XLSX, JSON, SVG, images, and modules
that export a Doc. The input - is stdin.`,
    `  foldpdf notes.md
  foldpdf report.md sales.xlsx photo.jpg -o report.pdf --contents`,
    listed('Output', { ...CONVERT_FLAGS, ...ABOUT_FLAGS }),
    ...OF_DOCUMENTS,
  ],
  batch: [
    'Usage: foldpdf batch TEMPLATE DATA -o FOLDER [FLAGS]',
    `Makes a PDF for each record of DATA: CSV, XLSX, JSON or JSON Lines. TEMPLATE is
Markdown, HTML, SVG or text with {{placeholders}}, a template in JSON or CSV, or
a module that exports a function from a record to a Doc. A second run skips what
is done. With --queue, workers make the documents.`,
    "  foldpdf batch letter.md people.csv -o letters --name '{{id}}.pdf'",
    listed('The batch', { ...BATCH_FLAGS, ...ABOUT_FLAGS }),
    ...OF_DOCUMENTS,
  ],
  worker: [
    'Usage: foldpdf worker --queue URL',
    `Makes the documents of batches that use the same queue, until it is stopped.
Templates arrive through Redis, modules too: whoever can write to that server can
run code here.`,
    listed('The worker', { ...WORKER_FLAGS, ...ABOUT_FLAGS }),
  ],
}
