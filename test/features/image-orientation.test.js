import { crc32, deflateSync } from 'node:zlib'
import test from 'ava'
import { image } from 'foldpdf'
import { JPEG, pdfOf, PNG } from '../support/fixtures.js'
import { join, u16, u32 } from '../support/font-files.js'
import { picture } from '../support/readers.js'

const tiff = (value) => join('MM\0*', u32(8), u16(1, 0x0112, 3), u32(1), u16(value, 0), u32(0))
const exif = (value) => join('Exif\0\0', tiff(value))

const chunk = (type, ...parts) => join(u32(join(...parts).length), type, ...parts, u32(crc32(join(type, ...parts))))
const rawProfile = (name, bytes) =>
  `\n${name}\n${String(bytes.length).padStart(8)}\n${bytes.toString('hex').replace(/.{1,72}/g, '$&\n')}`

const TEXTS = [
  (keyword, text) => chunk('tEXt', keyword, '\0', text),
  (keyword, text) => chunk('zTXt', keyword, '\0\0', deflateSync(text)),
  (keyword, text) => chunk('iTXt', keyword, '\0\0\0en\0Profile\0', text),
  (keyword, text) => chunk('iTXt', keyword, '\0\x01\0\0\0', deflateSync(text)),
]
const [plain] = TEXTS

const [AFTER_HEADER, BEFORE_END] = [33, PNG.length - 12]
const inserted = (file, at, ...parts) =>
  join(Buffer.from(file.subarray(0, at)), ...parts, Buffer.from(file.subarray(at)))

/** The corner in which the stored image's top left quadrant, which is red, comes out. */
function redCorner(file) {
  const { at } = picture(pdfOf(image(file, { x: 0, y: 0, width: 40, height: 40 })))
  const corners = { topLeft: at(10, 10), topRight: at(30, 10), bottomRight: at(30, 30), bottomLeft: at(10, 30) }
  return Object.keys(corners).find((name) => corners[name][0] > 200 && corners[name][1] < 50)
}

const xmp = (body) => `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:Description ${body}</x:xmpmeta>`

test('a PNG is turned by an orientation in any kind of text chunk, before or after its pixels', (t) => {
  for (const [keyword, text] of [
    ['Raw profile type exif', rawProfile('exif', exif(6))],
    ['Raw profile type exif', rawProfile('exif', tiff(6))],
    ['Raw profile type APP1', rawProfile('generic profile', exif(6))],
    ['exif:Orientation', '6'],
    ['XML:com.adobe.xmp', xmp('tiff:Orientation="6"/>')],
    ['Raw profile type xmp', rawProfile('xmp', join(xmp('><tiff:Orientation>6</tiff:Orientation></rdf:Description>')))],
  ])
    TEXTS.forEach((write, kind) =>
      t.is(redCorner(inserted(PNG, kind % 2 ? BEFORE_END : AFTER_HEADER, write(keyword, text))), 'topRight', keyword),
    )
  t.is(redCorner(inserted(PNG, AFTER_HEADER, chunk('orNT', '\x08'))), 'bottomLeft')
  t.is(redCorner(inserted(PNG, BEFORE_END, chunk('exIf', tiff(3)))), 'bottomRight')
})

test('Exif counts before its copies, and a text that cannot be read counts for nothing', (t) => {
  const [copy, profile] = [plain('exif:Orientation', '6'), plain('Raw profile type exif', rawProfile('exif', exif(3)))]
  t.is(redCorner(inserted(PNG, AFTER_HEADER, copy, profile)), 'bottomRight')
  t.is(redCorner(inserted(PNG, AFTER_HEADER, copy, profile, chunk('eXIf', tiff(1)))), 'topLeft')
  const damaged = [
    chunk('zTXt', 'Raw profile type exif\0\0junk'),
    plain('Raw profile type APP1', 'junk'),
    chunk('iTXt'),
  ]
  t.is(redCorner(inserted(PNG, AFTER_HEADER, ...damaged)), 'topLeft')
})

test('a JPEG is turned by an orientation of four bytes, or one in a second block of Exif', (t) => {
  const segment = (data) => join(u16(0xffe1, data.length + 2), data)
  const long = join('Exif\0\0MM\0*', u32(8), u16(1, 0x0112, 4), u32(1, 6, 0))
  t.is(redCorner(inserted(JPEG, 2, segment(long))), 'topRight')
  t.is(redCorner(inserted(JPEG, 2, segment(join('Exif\0\0MM\0*', u32(8), u16(0))), segment(exif(8)))), 'bottomLeft')
})
