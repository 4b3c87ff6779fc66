// The time and the size of ten lines in a large CJK font, whose path is the argument. Loading the font is included.
import { readFileSync } from 'node:fs'
import { addFont, createDoc, paragraph, pipe, renderOrThrow } from 'foldpdf'
import { declaration } from '../test/support/languages.js'

const font = readFileSync(process.argv[2])
const lines = declaration('jpn').paragraphs.join('').slice(0, 400)

const start = performance.now()
const { length } = renderOrThrow(pipe(createDoc(), addFont('F', font), paragraph(lines, { font: 'F' })))
console.log(`${Math.round(performance.now() - start)} ms, ${length} bytes`)
