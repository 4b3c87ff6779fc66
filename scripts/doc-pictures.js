// Draws the code blocks of these pages of the manual that have a picture below them. Needs Poppler and ImageMagick.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { circle, createDoc, pipe, polygon, rect, renderOrThrow, seq } from 'foldpdf'
import { blocksOf, codeRunner } from './code-blocks.js'

const PAGES = [
  'boxes',
  'graphics',
  'images',
  'svg',
  'barcodes',
  'charts',
  'html',
  'markup',
  'templates',
  'annotations',
  'forms',
  'printing',
  'testing',
]

const photographed = (doc) =>
  execFileSync('pdftoppm', ['-png', '-r', '120', '-singlefile', '-'], { input: renderOrThrow(doc) })

const sea = seq(
  rect({
    x: 0,
    y: 0,
    width: 91,
    height: 40,
    fill: { gradient: 'linear', stops: ['#fdba74', '#f472b6', '#4338ca'], angle: 90 },
  }),
  circle({ x: 45, y: 34, radius: 12, fill: '#fef3c7' }),
  polygon(
    [
      [0, 40],
      [12, 24],
      [20, 32],
      [26, 28],
      [38, 40],
    ],
    { fill: '#312e81' },
  ),
  rect({ x: 0, y: 40, width: 91, height: 21, fill: { gradient: 'linear', stops: ['#082f49', '#0e7490'], angle: 90 } }),
)
const run = await codeRunner({
  imageBytes: photographed(pipe(createDoc({ format: [90, 60], margin: 0 }), sea)),
  fontBytes: readFileSync(new URL(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'))),
})

for (const page of process.argv.length > 2 ? process.argv.slice(2) : PAGES)
  for (const { code, picture } of blocksOf(`docs/${page}.md`).filter(({ picture }) => picture)) {
    const framing = '- -trim +repage -bordercolor white -border 12 -strip'.split(' ')
    const cwd = new URL('../docs/images/', import.meta.url)
    execFileSync('convert', [...framing, picture], { cwd, input: photographed(run(code)(createDoc())) })
  }
