// Images, inline or not, with their masks.
import { contentOf } from './content.js'
import { rule, rulesFor } from './rule.js'
import { isOneOf, listOf } from './tokens.js'

const imageRule = rulesFor((file) => contentOf(file).images)
const inlineRule = rulesFor((file) => contentOf(file).inlineImages)

const isInlineFilter = isOneOf(
  'AHx ASCIIHexDecode A85 ASCII85Decode Fl FlateDecode RL RunLengthDecode CCF CCITTFaxDecode DCT DCTDecode',
)
const hasDepthOutside = (depths) => (image) => !image.ImageMask && !depths.includes(image.BitsPerComponent ?? 8)

function boxesOf(bytes = Buffer.alloc(0)) {
  const boxes = []
  for (let at = 0, size; at + 8 <= bytes.length; at += size) {
    // Lengths under 8 stand for the rest of the file, or for a code stream too long to matter here.
    size = bytes.readUInt32BE(at) < 8 ? Infinity : bytes.readUInt32BE(at)
    boxes.push({ type: bytes.toString('latin1', at + 4, at + 8), body: bytes.subarray(at + 8, at + size) })
  }
  return boxes
}

/** The header of a JPEG 2000 image (ISO 15444-1, I.5.3). Its colours count only if the PDF names no space. */
function jpxHeaderOf(image, file) {
  const boxes = boxesOf(boxesOf(file.data(image)).find(({ type }) => type === 'jp2h')?.body)
  const all = (wanted) => boxes.filter(({ type }) => type === wanted).map(({ body }) => body)
  const [size] = all('ihdr')
  return {
    channels: size?.readUInt16BE(8),
    depth: all('bpcc').length > 0 ? undefined : (size?.[10] & 0x7f) + 1,
    colours: image.ColorSpace
      ? []
      : all('colr').map((body) => ({ method: body[0], isBest: body[2] === 1, space: body.readUInt32BE(3) })),
  }
}

const jpxRule = (A23, message, breaks) =>
  rule({ A23 }, message, (file) =>
    [...contentOf(file).images].filter(
      (image) => listOf(image.Filter).includes('JPXDecode') && breaks(jpxHeaderOf(image, file)),
    ),
  )

const CIE_JAB = 19

export const imageRules = [
  imageRule({ A1: '6.2.4-1', A23: '6.2.8-1' }, 'An image has alternates', (image) => 'Alternates' in image),
  imageRule({ A23: '6.2.8-2' }, 'An image has OPI', (image) => 'OPI' in image),
  imageRule({ A1: '6.2.4-3', A23: '6.2.8-3' }, 'An image asks to be smoothed', ({ Interpolate }) => Interpolate),
  imageRule({ A1: '6.2.4-4' }, 'An image has a depth that PDF 1.4 lacks', hasDepthOutside([1, 2, 4, 8])),
  imageRule({ A23: '6.2.8-4' }, 'An image has a depth that PDF lacks', hasDepthOutside([1, 2, 4, 8, 16])),
  imageRule(
    { A1: '6.2.4-5', A23: '6.2.8-5' },
    'A stencil has more than one bit',
    (image) => image.ImageMask && (image.BitsPerComponent ?? 1) !== 1,
  ),
  inlineRule({ A1: '6.1.10-2' }, 'An inline image is compressed with LZW', ({ Filter }) =>
    listOf(Filter).some((name) => /^LZW/.test(name)),
  ),
  inlineRule(
    { A23: '6.1.10-1' },
    'An inline image has a forbidden filter',
    ({ Filter }) => !listOf(Filter).every(isInlineFilter),
  ),
  jpxRule('6.2.8.3-1', 'A JPEG 2000 image has not 1, 3 or 4 channels', ({ channels }) => ![1, 3, 4].includes(channels)),
  jpxRule(
    '6.2.8.3-2',
    'No one colour space of a JPEG 2000 image is the best',
    ({ colours }) => colours.length > 1 && colours.filter(({ isBest }) => isBest).length !== 1,
  ),
  jpxRule('6.2.8.3-3', 'A JPEG 2000 image gives its colours by an unknown method', ({ colours }) =>
    colours.some(({ method }) => ![1, 2, 3].includes(method)),
  ),
  jpxRule('6.2.8.3-4', 'A JPEG 2000 image is in CIEJab', ({ colours }) =>
    colours.some(({ method, space }) => method === 1 && space === CIE_JAB),
  ),
  jpxRule(
    '6.2.8.3-5',
    'The channels of a JPEG 2000 image do not share a depth of up to 38 bits',
    ({ depth = Infinity }) => depth > 38,
  ),
]
