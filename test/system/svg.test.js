// The resvg test suite by its reference pictures, and the output of real programs against librsvg.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'ava'
import { createDoc, renderOrThrow, seq, warnings } from 'foldpdf'
import { svg } from 'foldpdf/svg'
import { BELL_CURVES, chartToSvg, texToSvg } from '../../examples/formulas.js'
import { picture } from '../support/readers.js'
import { checkWithBoth, run, scratchFolder } from './programs.js'

const CORPUS = '../shared/corpus/svg'
const SIDE = 200

const blank = createDoc({ unit: 'pt', format: [SIDE, SIDE], margin: 0 })
const filling = (source) => svg(source, { x: 0, y: 0, width: SIDE, height: SIDE })

test('98% of the corpus match their reference pictures', (t) => {
  const folder = scratchFolder(t)
  const names = readdirSync(CORPUS).filter((name) => name.endsWith('.svg'))
  const ops = names.map((name) => filling(readFileSync(join(CORPUS, name))))
  names.forEach((name, at) => writeFileSync(join(folder, name.replace(/svg$/, 'pdf')), renderOrThrow(ops[at](blank))))
  checkWithBoth(t, renderOrThrow(seq(ops)(blank)))
  const report = run('/usr/bin/python3', ['../shared/checks/svg-score.py', CORPUS, folder])
  const [, passed, all] = /(\d+) of (\d+)/.exec(report)
  t.true(passed / all >= 0.98 && all > 300, report)
})

/** How much our picture differs from librsvg's in blocks of ten points, as a share of the ink. */
function difference(t, source) {
  const doc = filling(source)(blank)
  t.deepEqual(warnings(doc), [])
  const png = run('rsvg-convert', ['-b', 'white', '-w', `${4 * SIDE}`, '-h', `${4 * SIDE}`], {
    input: Buffer.from(source),
    encoding: 'buffer',
  })
  const inBlocks = (input, ...format) =>
    run('convert', [...format, '-scale', '20x20', '-depth', '8', 'rgb:-'], { input, encoding: 'buffer' })
  const ours = inBlocks(
    picture(renderOrThrow(doc), 4).pixels,
    '-size',
    `${4 * SIDE}x${4 * SIDE}`,
    '-depth',
    '8',
    'rgb:-',
  )
  const theirs = inBlocks(png, 'png:-')
  return (
    theirs.reduce((sum, level, at) => sum + Math.abs(level - ours[at]), 0) /
    theirs.reduce((sum, level) => sum + 255 - level, 0)
  )
}

test('formulas of MathJax are drawn as librsvg draws them', (t) => {
  for (const tex of [
    '\\sum_{k=1}^n \\sqrt[3]{k^2+1}',
    '\\left(\\begin{array}{c|c} a & b \\\\ \\hline c & d \\\\ e & f \\end{array}\\right)',
    '\\overbrace{a+b+c+d}^{n}',
  ]) {
    // Programs differ on the height of an ex.
    const source = texToSvg(tex).replace(/([\d.]+)ex"/g, (_, ex) => `${10 * ex}"`)
    t.true(difference(t, source) < 0.06, tex)
  }
})

test('charts of Vega-Lite are drawn as librsvg draws them', async (t) => {
  const heat = {
    ...BELL_CURVES,
    mark: 'rect',
    encoding: { x: { field: 'x', bin: true }, y: { field: 'sigma' }, color: { field: 'density', aggregate: 'mean' } },
  }
  for (const spec of [BELL_CURVES, heat]) t.true(difference(t, await chartToSvg(spec)) < 0.1)
})

test('an icon set is drawn as librsvg draws it', (t) => {
  const folder = 'node_modules/bootstrap-icons/icons'
  const names = readdirSync(folder).filter((_, at) => at % 40 === 0)
  t.true(names.length > 40)
  for (const name of names) t.true(difference(t, readFileSync(join(folder, name), 'utf8')) < 0.03, name)
})
