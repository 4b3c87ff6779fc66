import { NO_BOUNDS } from '../../core/bounds.js'
import { show, within } from '../../core/errors.js'
import { transformRect, type Rect, type Size } from '../../core/geometry.js'
import { codecs, parseImage } from '../../kit.js'
import type { Element } from '../css/element.js'
import { grouped, hasArea, NOTHING, rectOf, unsupported, type Context, type Drawn } from './context.js'
import { readSvg } from './document.js'
import { sizeOf } from './size.js'
import { dataIn, looksLikeSvg, svgText } from './source.js'
import { cutTo, fitting } from './viewport.js'

/** So many bytes of an embedded file cost as much as an element. */
const BYTES_PER_ELEMENT = 1000

/** The place of an image. A side that is not given keeps its proportions. */
const portOf = (context: Context, element: Element, natural: Size): Rect => {
  const { x, y, width, height } = rectOf(context, element, { ...NO_BOUNDS, width: NaN, height: NaN })
  const scale = [width / natural.width, height / natural.height, 1].find((one) => !Number.isNaN(one)) ?? 1
  return {
    x,
    y,
    width: Number.isNaN(width) ? scale * natural.width : width,
    height: Number.isNaN(height) ? scale * natural.height : height,
  }
}

/** Its size, and what draws it at that size. */
const sourceOf = (context: Context, bytes: Uint8Array): readonly [Size, (view: Rect) => Drawn] => {
  if (looksLikeSvg(bytes)) {
    const document = readSvg(svgText(bytes), context.job.budget)
    return [
      sizeOf(document.root, context.style['font-size']) ?? context.viewport,
      (view) => context.job.drawDocument(document, view, context),
    ]
  }
  const image = codecs().treat(parseImage(bytes), { smooth: context.style['image-rendering'] })
  for (const { what, hint } of image.picture.losses ?? []) context.job.warn(what, what, hint)
  return [image, (view) => ({ marks: [{ kind: 'image', ...view, image, alt: undefined }], bounds: view })]
}

export const drawImage = (element: Element, context: Context): Drawn =>
  within(
    () => `The SVG's <image> at line ${element.line}`,
    () => {
      const url = element.attributes.get('href') ?? ''
      context.job.spend(url.length / BYTES_PER_ELEMENT)
      const bytes = dataIn(url)
      if (!bytes) {
        if (url)
          context.job.warn(
            'image',
            `The SVG's image ${show(url)} is outside it, and is never read.`,
            'Embed it as a data: URL.',
          )
        return NOTHING
      }
      if (codecs().isWebp(bytes)) {
        unsupported(context, 'A WebP image')
        return NOTHING
      }
      const [{ width, height }, draw] = sourceOf(context, bytes)
      const view = { x: 0, y: 0, width, height }
      const port = portOf(context, element, view)
      if (!hasArea(port) || !hasArea(view)) return NOTHING
      if (context.style.visibility !== 'visible') return { marks: [], bounds: port }
      const matrix = fitting(element, view, port)
      const [drawn, place] = [grouped(draw(view), matrix), transformRect(matrix, view)]
      return {
        ...(place.width * place.height > 1.0001 * port.width * port.height ? cutTo(context, port, drawn) : drawn),
        bounds: port,
      }
    },
  )
