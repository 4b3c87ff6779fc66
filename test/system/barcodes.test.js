// Pages as Poppler draws them, scanned by ZBar and libdmtx. Neither reads PDF417, which ZXing does in test/features.
import test from 'ava'
import { createDoc, pipe, renderOrThrow } from 'foldpdf'
import { barcode } from 'foldpdf/barcodes'
import { shippingLabel } from '../../examples/shipping-label.js'
import { run, saved } from './programs.js'

function printed(t, doc, resolution) {
  const file = saved(t, renderOrThrow(doc))
  run('pdftoppm', ['-png', '-r', resolution, '-singlefile', file, file])
  return `${file}.png`
}

const zbar = (file) => run('zbarimg', ['--quiet', '--raw', '--nodbus', file]).trimEnd()
const dmtx = (file) => run('dmtxread', ['--stop-after=1', file])

for (const [kind, value, read, options] of [
  ['qr', 'Grüße, Привет, 日本語 👍', zbar],
  ['datamatrix', 'Lot 7731/b', dmtx],
  ['datamatrix', 'Grüße, 日本語', dmtx, { eci: false }],
  ['code39', 'SO-1042 $5', zbar],
  ['code128', 'Parcel 7/12 ^00123456', zbar],
  ['i2of5', '20260302', zbar],
  ['ean13', '9521234543213', zbar],
])
  test(`${kind} of ${value} scans back`, (t) => {
    t.is(
      read(printed(t, pipe(createDoc({ format: [110, 50], margin: 5 }), barcode(kind, value, options)), '300')),
      value,
    )
  })

test("the shipping label scans at a thermal printer's resolution", (t) => {
  t.deepEqual(
    zbar(printed(t, shippingLabel, '203'))
      .split('\n')
      .sort(),
    ['00095212345678901235', 'SO-104276', 'https://example.com/track/095212345678901235'],
  )
})
