import test from 'ava'
import { loadImage } from 'foldpdf'
import { JPEG } from '../support/fixtures.js'
import { join, u16, u32 } from '../support/font-files.js'
import { run } from './programs.js'

const QUARTER_TURN = join('MM\0*', u32(8), u16(1, 0x0112, 3), u32(1), u16(6, 0), u32(0))

const converted = (input, ...options) => run('convert', ['-', ...options], { input, encoding: 'buffer' })

const sizeOf = (file) => {
  const { width, height } = loadImage(file).right
  return [width, height]
}

test('what ImageMagick makes of a JPEG on its side is upright', (t) => {
  const exif = join(u16(0xffe1, QUARTER_TURN.length + 8), 'Exif\0\0', QUARTER_TURN)
  const photo = join(u16(0xffd8), exif, Buffer.from(JPEG.subarray(2)))
  for (const options of [['png:-'], ['-auto-orient', 'png:-'], ['tiff:-']])
    t.deepEqual(sizeOf(converted(photo, ...options)), [32, 64], options.join())
})

test('a JPEG 2000 is turned by its box of Exif', (t) => {
  const box = join(u32(24 + QUARTER_TURN.length), 'uuidJpgTiffExif->JP2', QUARTER_TURN)
  t.deepEqual(sizeOf(join(converted(JPEG, 'jp2:-'), box)), [32, 64])
})
