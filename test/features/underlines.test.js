// The baseline is at 29. Courier's metrics put the middle of an underline of 0.5 points 1 point below it.
import test from 'ava'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { courier, docOf, near, pdfOf } from '../support/fixtures.js'
import { readGraphics } from '../support/readers.js'

const drawn = (op) => readGraphics(pdfOf(courier, op))[0]
const edgesOf = (op) => drawn(op).map(({ box }) => [box[1], box[3]])
const underlined = (style) => pdf.paragraph('word', { underline: true, ...style })

test('an underline takes its thickness and its offset', (t) => {
  near(t, edgesOf(underlined({ underlineThickness: 2, underlineOffset: 3 })), [32, 34])
  near(t, edgesOf(underlined({ underlineThickness: '20%' })), [29.75, 31.75])
  near(t, edgesOf(underlined({ underlineOffset: '-10%' })), [28, 28.5])
  near(t, edgesOf(underlined({ underline: 'double', underlineThickness: 1, underlineOffset: 2 })), [31, 32, 33, 34])
  near(t, edgesOf([pdf.setStyle({ underlineOffset: 5 }), underlined({ underlineOffset: 'auto' })]), [29.75, 30.25])
  t.regex(pdf.render(docOf(underlined({ underlineThickness: 0 }))).left.message, /underlineThickness cannot be 0/)
})

test('a wavy underline takes them too, and a thin one has few arcs', (t) => {
  const wave = (underlineThickness, underlineOffset) =>
    drawn(underlined({ underline: 'wavy', underlineThickness, underlineOffset }))[0]
  near(t, [wave(1.5, 0).width, wave(1.5, 4).box[1] - wave(1.5, 0).box[1]], [1.5, 4])
  t.true(wave(1e-6, 0).steps.length < 50)
})

test('CSS gives the thickness and the offset of an underline', (t) => {
  for (const style of ['text-decoration-thickness: 2pt', 'text-decoration: underline 20%'])
    near(t, edgesOf(html(`<u style="${style}; text-underline-offset: .3em">word</u>`)), [32, 34])
})
