// PngSuite and the Exif orientation examples, against what ImageMagick makes of the same files.
import { readdirSync, readFileSync } from 'node:fs'
import test from 'ava'
import { createDoc, image, loadImage, renderOrThrow } from 'foldpdf'
import { picture } from '../support/readers.js'
import { checkWithBoth, run } from './programs.js'

const CORPUS = '../shared/corpus'

for (const [folder, ending, tolerance] of [
  ['png', '.png', 1],
  ['exif', '.jpg', 3],
])
  test(`every image of corpus/${folder} has the right pixels`, (t) => {
    const names = readdirSync(`${CORPUS}/${folder}`).filter((name) => name.endsWith(ending))
    t.true(names.length >= 8)
    for (const name of names) {
      const path = `${CORPUS}/${folder}/${name}`
      const { right: loaded, left } = loadImage(readFileSync(path))
      t.is(left, undefined, name)
      const { width, height } = loaded
      const side = Math.max(width, height, 3)
      const bytes = renderOrThrow(
        image(loaded, { width, height })(createDoc({ unit: 'pt', format: [side, side], margin: 0 })),
      )
      checkWithBoth(t, bytes)
      const onWhite = `-set colorspace sRGB -auto-orient -background white -alpha remove +repage -extent ${side}x${side} -depth 8 rgb:-`
      const expected = run('/usr/bin/convert', [path, ...onWhite.split(' ')], { encoding: 'buffer' })
      const { pixels } = picture(bytes)
      const error = pixels.reduce((sum, level, i) => sum + Math.abs(level - expected[i]), 0) / pixels.length
      t.true(error < tolerance, `${name} is off by ${error} levels on average`)
    }
  })
