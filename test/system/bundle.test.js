import { join } from 'node:path'
import test from 'ava'
import { buildSync } from 'esbuild'
import { FONTS, PNG } from '../support/fixtures.js'
import { run, scratchFolder } from './programs.js'

/** It needs each of the libraries that Node loads late. */
const program = `
  import * as pdf from 'foldpdf'
  const bytes = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0))
  const [font, png] = ${JSON.stringify([FONTS.sans, PNG].map((file) => Buffer.from(file).toString('base64')))}.map(bytes)
  const ops = [pdf.addFont('F', font), pdf.setMetadata({ title: 'A' }), pdf.paragraph('a/b שלום', { font: 'F', color: 'teal' }), pdf.image(png)]
  console.log(pdf.renderOrThrow(pdf.pipe(pdf.createDoc(), pdf.seq(ops))).join())`

test('a bundle for browsers has the libraries that Node loads late, and gives the same bytes', (t) => {
  const outfile = join(scratchFolder(t), 'bundle.mjs')
  buildSync({ stdin: { contents: program, resolveDir: '.' }, bundle: true, format: 'esm', outfile })
  t.true(run(process.execPath, [outfile]) === run(process.execPath, ['--input-type=module'], { input: program }))
})
