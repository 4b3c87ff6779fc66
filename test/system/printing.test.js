// Boxes, layers and the slide deck, as Poppler and qpdf read them.
import test from 'ava'
import { createDoc, paragraph, pipe, renderOrThrow, text, warnings, withLayer } from 'foldpdf'
import { noteAnnotation } from 'foldpdf/annotations'
import { slides } from '../../examples/slides.js'
import { near, pdfOf } from '../support/fixtures.js'
import { checkWithBoth, run, saved } from './programs.js'

test('Poppler finds the five boxes, the rotation and the text on the trimmed page', (t) => {
  const boxes = { bleed: 5, mediaBox: [400, 300], cropBox: [360, 260], artBox: [100, 100] }
  const doc = createDoc({ format: [300, 200], unit: 'pt', margin: 20, cropMarks: true, rotation: 180, ...boxes })
  const bytes = pipe(doc, text('Corner', { x: 0, y: 20 }), renderOrThrow)
  checkWithBoth(t, bytes)
  const file = saved(t, bytes)
  const info = run('pdfinfo', ['-box', file])
  t.deepEqual(
    Array.from(info.matchAll(/^(\w+)Box: +(.*)/gm), ([, name, corners]) => [name, ...corners.split(/ +/).map(Number)]),
    [
      ['Media', 0, 0, 400, 300],
      ['Crop', 20, 20, 380, 280],
      ['Bleed', 45, 45, 355, 255],
      ['Trim', 50, 50, 350, 250],
      ['Art', 150, 100, 250, 200],
    ],
  )
  t.regex(info, /^Page rot: +180$/m)
  near(t, Number(/xMax="([\d.]+)".*>Corner/.exec(run('pdftotext', ['-bbox', file, '-']))[1]), 350)
})

test('Poppler draws a page over 200 inches', (t) => {
  checkWithBoth(t, pipe(createDoc({ format: [300, 20], unit: 'in' }), paragraph('Banner'), renderOrThrow))
})

test('Poppler leaves out a layer that is off, and those inside it', (t) => {
  const inner = withLayer('Inner', [paragraph('inner'), noteAnnotation('Note', { x: 50, y: 100 })])
  const bytes = pdfOf(
    withLayer('On', paragraph('on')),
    withLayer({ name: 'Off', visible: false }, [paragraph('off'), inner]),
  )
  checkWithBoth(t, bytes)
  const drawn = (file) => run('pdftoppm', ['-r', '40', '-gray', saved(t, file)], { encoding: 'latin1' })
  t.true(drawn(bytes) === drawn(pdfOf(paragraph('on'))))
  t.true(drawn(pdfOf(withLayer('On', inner))) !== drawn(pdfOf(paragraph('inner'))))
})

test('the slide deck is sound, and has a transition on every page', (t) => {
  const bytes = renderOrThrow(slides)
  checkWithBoth(t, bytes)
  t.deepEqual(warnings(slides), [])
  const objects = Object.values(JSON.parse(run('qpdf', ['--json', '--json-key=qpdf', saved(t, bytes)])).qpdf[1])
  const pages = objects.filter(({ value }) => value?.['/Type'] === '/Page')
  t.deepEqual(pages.map(({ value }) => value['/Trans']['/S']).join(' '), '/Fade /Fade /Wipe /Push /Fade /Box')
})
