import { textIn } from '../../addons/css/element.js'
import { parseAnyImage } from '../../addons/images/any-image.js'
import { svgDocumentOf } from '../../addons/svg/document.js'
import { svg } from '../../addons/svg/index.js'
import { sizeOf } from '../../addons/svg/size.js'
import { svgText } from '../../addons/svg/source.js'
import { tagAt } from '../../core/bytes.js'
import { attempt } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { naturalSize } from '../../core/image.js'
import { UNITS, type Length } from '../../core/length.js'
import { cursor, image, withDoc, type Op } from '../../index.js'
import { stemOf } from './input.js'
import { MARGIN, TEXT_SIZE } from './look.js'
import type { Part, Reading, Run } from './part.js'
import { unwrapped } from './wording.js'

const pt = (points: number): Length => `${points}pt`

type Placed = Readonly<Record<'x' | 'y' | 'width' | 'height', Length>>

/** In the middle of a page that is turned its way, and no larger than `size`. */
const centered = (size: Size, draw: (box: Placed) => Op): Run => ({
  page: { margin: MARGIN.picture, orientation: size.width > 1.1 * size.height ? 'landscape' : undefined },
  isBare: true,
  draw: (body) => {
    const scale = Math.min(1, body.width / size.width, body.height / size.height)
    const [width, height] = [scale * size.width, scale * size.height]
    return withDoc((doc) => {
      const { x, y } = cursor(doc)
      const [left, top] = [x * UNITS.mm + (body.width - width) / 2, y * UNITS.mm + (body.height - height) / 2]
      return draw({ x: pt(left), y: pt(top), width: pt(width), height: pt(height) })
    })
  },
})

/** Each page of a TIFF gets one, but not each frame of an animation. */
export const imagePart = async ({ input, settings }: Reading): Promise<Part> => {
  const images = [await parseAnyImage(input.bytes, undefined)]
  const count = /^(II|MM)/.test(tagAt(input.bytes, 0)) ? (images[0]?.pageCount ?? 1) : 1
  while (images.length < count) images.push(await parseAnyImage(input.bytes, images.length + 1))
  const alt = settings.title ?? stemOf(input)
  return {
    text: '',
    content: images.map((one) => {
      // A camera's resolution says nothing. A picture may grow until its pixels are as large as a screen's.
      const { width, height } = naturalSize(one)
      const scale = (one.width * UNITS.px) / width
      return centered({ width: scale * width, height: scale * height }, (box) => image(one, { ...box, alt }))
    }),
  }
}

/** The library reads no files, so the images that the SVG names go into its text. */
const withImages = (text: string, { readLocal, leaveOut }: Reading): string =>
  text.replace(
    /(<image\b[^<>]*?\s(?:xlink:)?href\s*=\s*)(["'])(?!data:|#)([^<>]*?)\2/g,
    (whole, start: string, _, reference: string) => {
      const file = attempt('', () => readLocal(reference.replaceAll('&amp;', '&')))
      if (file._tag === 'Right') return `${start}"data:;base64,${Buffer.from(file.right).toString('base64')}"`
      leaveOut(`An image is left out: ${unwrapped(file.left)}`)
      return whole
    },
  )

/** In points: the sides that a page can have. */
const SIDE = { least: 3, greatest: 14_400 }

/** Alone, and with no flag that asks for paper, an SVG is a page of its own size. */
export const svgPart = (reading: Reading): Part => {
  const { input, settings, isAlone } = reading
  const text = svgText(input.bytes)
  const source = withImages(text, reading)
  const { root } = svgDocumentOf(source)
  const named = root.children.find(({ name }) => name === 'title')
  const title = root.attributes.get('aria-label') ?? (named && textIn(named).trim())
  const alt = title || (settings.title ?? stemOf(input))
  const described = { text, title, lang: root.attributes.get('xml:lang') ?? root.attributes.get('lang') }

  const pixels = sizeOf(root, TEXT_SIZE / UNITS.px)
  if (!pixels || pixels.width * pixels.height === 0)
    return { ...described, content: [{ isBare: true, draw: () => svg(source, { alt, align: 'center' }) }] }
  const [width, height] = [pixels.width * UNITS.px, pixels.height * UNITS.px]
  const draw = (box: Placed): Op => svg(source, { ...box, alt })
  const wantsPaper = [...Object.values(settings.page), settings.header, settings.footer].some(Boolean)
  const canBePage = Math.min(width, height) >= SIDE.least && Math.max(width, height) <= SIDE.greatest
  if (!isAlone || wantsPaper || !canBePage) {
    // Vectors lose nothing when they grow, but an icon should not fill a page.
    const growth = 3
    return { ...described, content: [centered({ width: growth * width, height: growth * height }, draw)] }
  }
  const page = { format: [pt(width), pt(height)] as const, margin: 0 }
  return {
    ...described,
    content: [{ page, isBare: true, draw: () => draw({ x: 0, y: 0, width: pt(width), height: pt(height) }) }],
  }
}
