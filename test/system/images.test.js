// Files that ImageMagick writes, against what ImageMagick reads from them, as MuPDF and Poppler draw them.
import { readFileSync } from 'node:fs'
import test from 'ava'
import { createDoc, image, loadImage, render, renderOrThrow, warnings } from 'foldpdf'
import { decodeImage } from 'foldpdf/images'
import { docOf, flipped, near, pdfOf, times } from '../support/fixtures.js'
import { dictionaries, picture, readGraphics } from '../support/readers.js'
import { checkWithBoth, run, saved, scratchFolder } from './programs.js'

const PROFILES = '/usr/share/color/icc/ghostscript'

const convert = (line, input) => run('/usr/bin/convert', line.split(/ +/), { encoding: 'buffer', input })

const files = new Map()

/** `format` is ImageMagick's name for it. Not all of its writers can write to a pipe. Each file is made once. */
function made(t, line, format) {
  const command = `${line} ${format}:`
  if (!files.has(command)) {
    const path = `${scratchFolder(t)}/image`
    convert(command + path)
    files.set(command, readFileSync(path))
  }
  return Buffer.from(files.get(command))
}

/** A photograph of 70 × 46 pixels, cut to sides that fill no byte or block. */
const ROSE = 'rose: -crop 67x45+0+0 +repage'
const FADED = `${ROSE} ( -size 67x45 gradient: ) -alpha off -compose CopyOpacity -composite -compose Over -depth 8`
const BILEVEL = `${ROSE} -monochrome -depth 1`
const ON_WHITE = '-auto-orient -background white -alpha remove +repage -depth 8'

const pageOf = (loaded, options) => {
  const { width, height } = loaded
  return image(loaded, { width, height, ...options })(createDoc({ unit: 'pt', format: [width, height], margin: 0 }))
}

function meanError(a, b) {
  if (a.length !== b.length) return NaN
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i] - b[i])
  return sum / a.length
}

async function load(t, bytes, options) {
  const { right, left } = await decodeImage(bytes, options)
  t.is(left?.message, undefined)
  return right
}

/** The samples of the file's first image, as Poppler decodes them. */
function extracted(t, pdf, as = 'rgb') {
  const file = saved(t, pdf)
  run('pdfimages', ['-tiff', file, file])
  return convert(`${file}-000.tif -depth 8 ${as}:-`)
}

const tiff = (compress, ...defines) => `-compress ${compress} ${defines.map((one) => `-define tiff:${one}`).join(' ')}`

/** How a file is made, its format, the filter that it should get, and how many levels decoders may differ by. */
const FILES = [
  [ROSE, 'gif'],
  [`${ROSE} -interlace GIF`, 'gif'],
  [`${ROSE} -crop 67x3+0+0 +repage -interlace GIF`, 'gif87'],
  [`${ROSE} -resize 600%`, 'gif'],
  [FADED, 'gif'],
  [BILEVEL, 'gif'],
  ...['bmp', 'bmp2', 'bmp3'].flatMap((format) => [
    [ROSE, format],
    [BILEVEL, format],
    [`${ROSE} -colors 16`, format],
    [`${ROSE} -colors 200 -compress None`, format],
  ]),
  [`${ROSE} -colors 200 -compress RLE`, 'bmp3'],
  [`${ROSE} -define bmp:subtype=RGB565`, 'bmp'],
  [`${ROSE} -define bmp:subtype=RGB555`, 'bmp'],
  [FADED, 'bmp'],
  ...['pbm', 'pgm', 'ppm'].flatMap((format) =>
    ['', '-compress None', '-depth 16', '-depth 5', '-depth 10 -compress None'].map((how) => [
      `${ROSE} ${how}`,
      format,
    ]),
  ),
  ...['None', 'LZW', 'Zip', 'RLE'].flatMap((compress) => [
    [`${ROSE} ${tiff(compress, 'rows-per-strip=7')}`, 'tiff'],
    [`${ROSE} -depth 16 ${tiff(compress, 'tile-geometry=32x16', 'endian=lsb')}`, 'tiff'],
    [`${FADED} -depth 16 ${tiff(compress, 'endian=msb')}`, 'tiff'],
    [`${ROSE} -interlace Plane ${tiff(compress)}`, 'tiff'],
    [`${BILEVEL} ${tiff(compress, 'fill-order=lsb')}`, 'tiff'],
  ]),
  [`${ROSE} -resize 600% ${tiff('LZW', 'predictor=1', 'rows-per-strip=999')}`, 'tiff'],
  [`${ROSE} -colors 200 -type Palette`, 'tiff'],
  [`${ROSE} -colors 16 -type Palette -depth 4`, 'tiff'],
  ...[2, 4, 8, 12, 16, 32].map((depth) => [`${ROSE} -colorspace Gray -depth ${depth} -compress None`, 'tiff']),
  [`${ROSE} -colorspace Gray -define quantum:polarity=min-is-white`, 'tiff'],
  [`${FADED} -colorspace Gray`, 'tiff'],
  [`${FADED} -define tiff:alpha=associated`, 'tiff'],
  [ROSE, 'tiff64'],
  ...['TopRight', 'BottomRight', 'BottomLeft', 'LeftTop', 'RightTop', 'RightBottom', 'LeftBottom'].map((turn) => [
    `${ROSE} -orient ${turn}`,
    'tiff',
  ]),
  [`${BILEVEL} ${tiff('Group4')}`, 'tiff', 'CCITTFax'],
  [`${BILEVEL} ${tiff('Group4', 'fill-order=lsb')} -define quantum:polarity=min-is-black`, 'tiff', 'CCITTFax'],
  [`${BILEVEL} ${tiff('Fax')}`, 'tiff', 'CCITTFax'],
  [`${ROSE} ${tiff('JPEG')}`, 'tiff', 'DCT', 2],
  [`${ROSE} ${tiff('JPEG', 'rows-per-strip=16')}`, 'tiff', 'DCT', 2],
  [`${ROSE} -colorspace Gray ${tiff('JPEG', 'rows-per-strip=16')}`, 'tiff', 'DCT', 2],
  [`${ROSE} ${tiff('JPEG', 'tile-geometry=32x32')}`, 'tiff', 'Flate', 2],
  ...['jp2', 'j2k'].flatMap((format) =>
    [ROSE, FADED, `${ROSE} -colorspace Gray`, `${ROSE} -depth 16`].map((line) => [line, format, 'JPX']),
  ),
  [ROSE, 'webp', 'Flate', 3],
  [FADED, 'webp', 'Flate', 3],
  [`${ROSE} -define webp:lossless=true`, 'webp'],
  [`${FADED} -define webp:lossless=true`, 'webp'],
]

async function checkFile(t, bytes, filter, tolerance) {
  const pdf = renderOrThrow(pageOf(await load(t, bytes)))
  checkWithBoth(t, pdf)
  t.regex(
    dictionaries(pdf).findLast((one) => one.includes('/Subtype/Image')),
    new RegExp(`/${filter}Decode`),
  )
  near(t, meanError(picture(pdf).pixels, convert(`- ${ON_WHITE} rgb:-`, bytes)), 0, tolerance)
  return pdf
}

for (const [line, format, filter = 'Flate', tolerance = 1] of FILES)
  test.serial(`${format} has the right pixels: ${line.replace(FADED, 'alpha').replace(ROSE, 'rose')}`, (t) =>
    checkFile(t, made(t, line, format), filter, tolerance),
  )

/** ImageMagick does not write every kind of TIFF, so libtiff's own program rewrites one. */
function rewritten(t, bytes, line) {
  const file = saved(t, bytes)
  run('tiffcp', [...line.split(' '), file, `${file}.tif`])
  return readFileSync(`${file}.tif`)
}

/** A fax that has, row by row, white and black runs of every length that has a code, and longer. */
const RUNS = (() => {
  const [width, lengths] = [5400, [...times(64, (n) => n), ...times(42, (n) => 64 * (n + 1) + n)]]
  const rows = lengths.map((length) => times(width, (x) => (x >= length && x < 2 * length ? 1 : 0)).join(''))
  return convert('pbm:- -compress Group4 tiff:-', Buffer.from(`P1 ${width} ${rows.length}\n${rows.join('\n')}\n`))
})()

for (const [line, filter] of [
  ...['g3:1d', 'g3:2d', 'g3:1d:fill', 'g3:2d:fill', 'g4'].flatMap((coding) => [
    [`-c ${coding} -r 999`, 'CCITTFax'],
    [`-c ${coding} -r 7`, 'Flate'],
  ]),
  ['-c g4 -t -w 32 -l 16', 'Flate'],
])
  test.serial(`a fax has the right pixels: ${line}`, async (t) => {
    for (const source of [RUNS, made(t, `${BILEVEL} -compress Group4`, 'tiff')]) {
      const bytes = rewritten(t, source, line)
      const expected = convert('- -depth 8 gray:-', bytes)
      t.true(extracted(t, await checkFile(t, bytes, filter, 0), 'gray').equals(expected))
      near(t, meanError(extracted(t, pdfOf(image(bytes, { quality: 100 })), 'gray'), expected), 0, 0.5)
    }
  })

test.serial('strips of subsampled YCbCr become one JPEG', async (t) => {
  const bytes = rewritten(t, made(t, `${ROSE} -resize 400%`, 'tiff'), '-c jpeg -r 16')
  await checkFile(t, bytes, 'DCT', 2)
})

test.serial('Poppler reads an opaque JPEG 2000, and one with alpha has a warning', (t) => {
  for (const format of ['jp2', 'j2k']) {
    const bytes = made(t, ROSE, format)
    t.is(meanError(extracted(t, pdfOf(image(bytes))), convert('- -depth 8 rgb:-', bytes)), 0)
    t.deepEqual(warnings(docOf(image(bytes))), [])
    t.regex(warnings(docOf(image(made(t, FADED, format))))[0].message, /has alpha/)
  }
})

test.serial('CMYK keeps its inks', (t) => {
  for (const [how, options, tolerance] of [
    [tiff('LZW'), {}, 0],
    [`-depth 16 -interlace Plane ${tiff('Zip')}`, {}, 1],
    [tiff('JPEG', 'rows-per-strip=16'), {}, 1],
    [tiff('LZW'), { quality: 100 }, 1],
  ]) {
    const bytes = made(t, `${ROSE} -colorspace CMYK ${how}`, 'tiff')
    near(
      t,
      meanError(extracted(t, pdfOf(image(bytes, options)), 'cmyk'), convert('- -depth 8 cmyk:-', bytes)),
      0,
      tolerance,
    )
  }
})

test.serial('the natural size follows the resolution', (t) => {
  for (const format of ['tiff', 'bmp', 'png', 'jpg'])
    for (const density of ['PixelsPerInch -density 127x254', 'PixelsPerCentimeter -density 50x100']) {
      const [[{ box }]] = readGraphics(pdfOf(image(made(t, `${ROSE} -units ${density}`, format))))
      near(t, box, [20, 20, 20 + (67 * 72) / 127, 20 + (45 * 72) / 254])
    }
})

const MOVING = `-dispose None ${ROSE} -dispose Previous ( -size 20x10 xc:blue -repage 67x45+4+6 ) -dispose Background ( -size 20x10 xc:lime -repage 67x45+30+20 ) -dispose None ( -size 8x8 xc:black -repage 67x45+50+2 )`

test.serial('each page or frame can be chosen, and leaving them out is a warning', async (t) => {
  for (const [format, line, source = line] of [
    ['gif', MOVING, '- -coalesce'],
    // ImageMagick blends frames of WebP that are marked not to, so this goes by what it was given to write.
    ['webp', `${MOVING} -coalesce -define webp:lossless=true`],
    ['tiff', `${ROSE} ( ${BILEVEL} -rotate 90 ) ( ${ROSE} -negate ) ( ${ROSE} -flip )`, '-'],
    ['ppm', `${ROSE} ( ${ROSE} -rotate 90 ) ( ${ROSE} -negate ) ( ${ROSE} -flip )`, '-'],
  ]) {
    const bytes = made(t, line, format)
    for (const page of [1, 2, 3, 4]) {
      const doc = pageOf(await load(t, bytes, { page }))
      const expected = convert(`${source} ( -clone ${page - 1} ) -delete 0-3 ${ON_WHITE} rgb:-`, bytes)
      t.is(meanError(picture(renderOrThrow(doc)).pixels, expected), 0, `${format} ${page}`)
      t.deepEqual(warnings(doc), [])
    }
    const first = await load(t, bytes)
    t.is(first.pageCount, 4)
    t.like(warnings(pageOf(first)), [{ kind: 'unused' }])
    t.regex((await decodeImage(bytes, { page: 5 })).left.message, /page cannot be 5: the \w+ has 4/)
  }
})

test.serial('a profile decides the colours, and is stored once', async (t) => {
  const wide = `-size 16x16 xc:rgb(60,160,90) -depth 8 -profile ${PROFILES}/a98.icc`
  const expected = [...convert(`${wide} -profile ${PROFILES}/srgb.icc -depth 8 rgb:-`).subarray(0, 3)]
  t.true(Math.abs(expected[0] - 60) > 20)
  const images = []
  for (const format of ['jpg', 'png24', 'png8', 'tiff', 'bmp', 'webp'])
    images.push(await load(t, made(t, `${wide} -quality 100`, format)))
  for (const loaded of images)
    for (const options of [{}, { maxResolution: 36 }]) {
      const file = saved(t, renderOrThrow(pageOf(loaded, options)))
      near(t, [...run('pdftoppm', ['-r', '72', file], { encoding: 'buffer' }).subarray(-3)], expected, 6)
    }
  t.is(dictionaries(pdfOf(images.map((one) => image(one)))).filter((one) => one.includes('/Alternate')).length, 1)
})

test.serial('profiles of gray and CMYK are kept, also one in several parts', (t) => {
  for (const [space, name, count] of [
    ['Gray', 'sgray', 1],
    ['CMYK', 'default_cmyk', 4],
  ]) {
    const pdf = pdfOf(image(made(t, `${ROSE} -colorspace ${space} -profile ${PROFILES}/${name}.icc`, 'jpg')))
    checkWithBoth(t, pdf)
    const id = dictionaries(pdf).findIndex((one) => one.includes(`/N ${count}/Alternate`)) + 1
    const stored = run('qpdf', [`--show-object=${id}`, '--filtered-stream-data', saved(t, pdf)], { encoding: 'buffer' })
    t.true(stored.equals(readFileSync(`${PROFILES}/${name}.icc`)))
  }
})

test.serial('a profile that is damaged or for other channels is left out, with a warning', (t) => {
  const line = `${ROSE} -profile ${PROFILES}/a98.icc`
  const [jpeg, png] = [made(t, line, 'jpg'), made(t, line, 'png')]
  const start = jpeg.indexOf('acsp') - 36
  const forGray = Buffer.from(jpeg)
  forGray.write('GRAY', start + 16)
  const damaged = [0, 8, 12, 36, 128, 136].map((at) => flipped(jpeg, start + at))
  for (const bytes of [
    forGray,
    ...damaged,
    flipped(jpeg, jpeg.indexOf('curv')),
    flipped(png, png.indexOf('iCCP') + 60),
  ]) {
    t.regex(warnings(docOf(image(bytes)))[0].message, /color profile/)
    t.notRegex(dictionaries(pdfOf(image(bytes))).join(), /ICCBased/)
    checkWithBoth(t, pdfOf(image(bytes)))
  }
})

test.serial('downscaling takes the mean of each area', (t) => {
  const large = `${ROSE} -resize 300x200!`
  for (const [how, format, options, tolerance] of [
    ['', 'png', {}, 1],
    ['-colors 50', 'png8', {}, 1],
    ['-depth 16', 'png48', {}, 1],
    ['-monochrome -compress Group4', 'tiff', {}, 1],
    ['-sampling-factor 1x1 -interlace JPEG', 'jpg', { compression: 'lossless' }, 1.5],
    ['-colorspace Gray', 'jpg', { quality: 98 }, 1.5],
    ['-sampling-factor 2x2', 'jpg', {}, 7],
  ]) {
    const bytes = made(t, `${large} ${how}`, format)
    const pdf = pdfOf(image(bytes, { width: 111, maxResolution: 72, ...options }))
    near(t, meanError(extracted(t, pdf), convert('- -scale 111x74! -depth 8 rgb:-', bytes)), 0, tolerance)
  }
})

test.serial("a JPEG of some quality is about as true and as small as libjpeg's", (t) => {
  const png = made(t, `${ROSE} -resize 500%`, 'png')
  const original = convert('- rgb:-', png)
  for (const quality of [1, 30, 75, 95, 100]) {
    const pdf = pdfOf(image(png, { quality }))
    checkWithBoth(t, pdf)
    const theirs = convert(`- -quality ${quality} jpg:-`, png)
    t.true(meanError(extracted(t, pdf), original) < 1.15 * meanError(convert('- rgb:-', theirs), original) + 0.1)
    t.true(pdf.length < 1.1 * pdfOf(image(theirs)).length)
  }
})

test.serial('what cannot be decoded stays as it is, with a warning', (t) => {
  for (const bytes of [made(t, ROSE, 'jp2'), made(t, `${ROSE} -colorspace CMYK`, 'jpg')]) {
    const op = image(bytes, { width: 10, maxResolution: 72 })
    t.regex(warnings(docOf(op))[0].message, /cannot be scaled down/)
    t.true(Buffer.from(pdfOf(op)).includes(bytes))
  }
  const faded = made(t, FADED, 'jp2')
  const pdf = renderOrThrow(pageOf(loadImage(faded).right, { background: 'blue' }))
  near(t, meanError(picture(pdf).pixels, convert('- -background blue -alpha remove -depth 8 rgb:-', faded)), 0, 1)
})

test.serial('a file that is cut short is refused, and one with a byte changed is refused or drawn', async (t) => {
  const others = [
    [`${ROSE} -profile ${PROFILES}/a98.icc`, 'png'],
    [`${ROSE} -interlace JPEG`, 'jpg'],
    [MOVING, 'gif'],
    [`${MOVING} -coalesce`, 'webp'],
  ]
  for (const [line, format] of [...FILES.filter(([line]) => !/-resize|-orient/.test(line)), ...others]) {
    const bytes = made(t, line, format)
    const whole = picture(pdfOf(image(await load(t, bytes), { width: 67 }))).ink
    for (const length of times(12, (n) => Math.floor(bytes.length * (n / 12) ** 2))) {
      const { left, right } = await decodeImage(bytes.subarray(0, length))
      // All that is cut off may be metadata.
      if (right) t.is(picture(pdfOf(image(right, { width: 67 }))).ink, whole, `${format} of ${length}: ${line}`)
      else t.is(left.kind, 'image', left.message)
    }
    // Headers are at the start, and a TIFF's directory is at the end.
    for (const at of times(12, (n) => [5 * n + 2, bytes.length - 1 - 17 * n, 197 * n]).flat()) {
      const { left, right } = await decodeImage(flipped(bytes, Math.abs(at) % bytes.length))
      const error = left ?? render(docOf(image(right, { width: 10, maxResolution: 72 }))).left
      t.true(!error || ['image', 'limit'].includes(error.kind), error?.message)
    }
  }
})
