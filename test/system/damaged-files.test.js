import test from 'ava'
import fc from 'fast-check'
import { addFont, image, paragraph, render } from 'foldpdf'
import { colorFont, RICH_PAINT } from '../support/color-fonts.js'
import { docOf, flipped, FONTS, JPEG, PNG } from '../support/fixtures.js'
import { NOTO } from '../support/noto.js'

test('a file with any byte damaged fails with its own kind, or renders', (t) => {
  const font = (bytes) => [addFont('F', bytes, { checksums: false }), paragraph('Waffle é', { font: 'F' })]
  for (const [kind, bytes, use, reach] of [
    ['image', PNG, image],
    ['image', JPEG, image],
    ['font', FONTS.cff, font, 600],
    ['font', FONTS.serif, font, 600],
  ])
    for (const at of fc.sample(fc.nat((reach ?? bytes.length) - 1), { seed: 1, numRuns: 60 })) {
      const { left } = render(docOf(use(flipped(bytes, at))))
      t.true(!left || [kind, 'glyph', 'limit'].includes(left.kind), left?.message)
    }
})

test('a WOFF2 or colour font with any byte damaged fails as a font, or renders', (t) => {
  for (const [bytes, step, words] of [
    [NOTO.Thai, 37, 'น้ำดื่ม'],
    [colorFont(RICH_PAINT), 1, 'A'],
  ])
    for (let at = 0, start = step > 1 ? 0 : Buffer.from(bytes).indexOf(RICH_PAINT) - 40; at < 250; at++) {
      const { left } = render(docOf(addFont('F', flipped(bytes, start + at * step)), paragraph(words, { font: 'F' })))
      t.true([undefined, 'font', 'glyph', 'limit'].includes(left?.kind), left?.message)
    }
})
