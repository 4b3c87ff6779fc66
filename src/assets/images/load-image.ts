import { digest, tagAt } from '../../core/bytes.js'
import { fail, show } from '../../core/errors.js'
import { Image } from '../../core/image.js'
import { loadOnce } from '../load-once.js'
import { JPEG_SIGNATURE, parseJpeg } from './jpeg.js'
import { PNG_SIGNATURE } from './png-chunks.js'
import { parsePng } from './png.js'

const FORMATS = [
  { signature: PNG_SIGNATURE, parse: parsePng },
  { signature: JPEG_SIGNATURE, parse: parseJpeg },
]

export const parseImage = loadOnce((bytes): Image => {
  const format = FORMATS.find(({ signature }) => tagAt(bytes, 0, signature.length) === signature)
  if (!format)
    fail(
      'image',
      `These ${bytes.length} bytes are neither a PNG nor a JPEG: they start with ${show(tagAt(bytes, 0, 8))}.`,
      'Pass the contents of a PNG or JPEG file.',
    )
  return new Image(digest(bytes), format.parse(bytes))
})
