import { linkOp } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { attempt, callUser, show, within } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { Image } from '../../core/image.js'
import { UNITS } from '../../core/length.js'
import type { Step } from '../../core/state.js'
import type { Align } from '../../core/style.js'
import {
  bytes,
  flowFigure,
  frameAt,
  image,
  isMeasuring,
  marksAt,
  parseImage,
  sizeAt,
  stamp,
  stepOf,
  tallest,
  widthsOf,
  type State,
} from '../../kit.js'
import { textIn } from '../css/element.js'
import { svgDocumentOf } from '../svg/document.js'
import { svg } from '../svg/index.js'
import { dataIn, looksLikeSvg } from '../svg/source.js'
import { extentOf, roomOf } from './box-values.js'
import type { Node } from './context.js'
import { pt } from './table-values.js'

export interface Picture {
  readonly naturalIn: (state: State) => Size
  readonly sizeIn: (state: State) => Size
  readonly draw: (size: Size, align?: Align) => Step
}

/** Its own size, and an Op that draws it at another. */
type Source = readonly [natural: (state: State) => Size, (size: Size) => Op]

/** In points: the side of a picture that is given none, and that from which a table may squeeze one. */
const [LEAST, LARGE] = [0.01, 100]

const inPoints = ({ width, height }: Size): Record<keyof Size, ReturnType<typeof pt>> => ({
  width: pt(Math.max(LEAST, width)),
  height: pt(Math.max(LEAST, height)),
})

const measured =
  (op: Op) =>
  (state: State): Size => {
    const [roomy, step] = [{ ...state, page: { ...state.page, height: 1e6 } }, stepOf(op)]
    const right = widthsOf(roomy, 'an image', step).greatest
    const { bottom } = sizeAt(roomy, 'an image', Math.max(LEAST, right), step)
    return { width: right, height: bottom }
  }

const drawing = (source: string | Uint8Array, { job, element }: Node): Source => {
  // This fails if it is damaged.
  job.meter.addDrawing(svgDocumentOf(source))
  const options = { alt: element.attributes.get('alt'), fonts: Object.fromEntries(job.given.fonts ?? []) }
  return [measured(svg(source, options)), (size) => svg(source, { ...options, ...inPoints(size), fit: 'contain' })]
}

const fromFile = (file: string | Uint8Array | Image, node: Node): Source => {
  if (typeof file === 'string' || (!(file instanceof Image) && looksLikeSvg(file))) return drawing(file, node)
  const loaded = file instanceof Image ? file : parseImage(file)
  const natural = { width: loaded.width * UNITS.px, height: loaded.height * UNITS.px }
  return [() => natural, (size) => image(loaded, { ...inPoints(size), alt: node.element.attributes.get('alt') })]
}

/** As in a browser, an image that cannot be read does not stop the page. */
const sourceOf = (node: Node): Source | undefined => {
  const { job, element } = node
  const url = element.attributes.get('src')?.trim() ?? ''
  const leftOut = (hint: string): void =>
    job.warn(`image ${url}`, `The image ${show(url)} at line ${element.line} is left out.`, hint)
  const given = /^data:/i.test(url) || url === '' ? undefined : callUser(() => job.given.resolveImage?.(url))
  // What a function returns is checked when it is applied.
  if (typeof given === 'function')
    return [measured(given as Op), ({ width }) => stamp(given as Op, { width: pt(width) })]
  const resolved = given instanceof Image ? given : given ? bytes(given, 'The result of resolveImage') : undefined
  const read = attempt(job.name, () => {
    const file = element.name === 'svg' ? textIn(element) : (resolved ?? dataIn(url))
    return file && fromFile(file, node)
  })
  if (read._tag === 'Left') leftOut(read.left.message.replace(/^\w+: /, ''))
  else if (!read.right)
    leftOut(
      job.given.resolveImage
        ? 'Let resolveImage give its bytes.'
        : 'Give resolveImage, since markup reads no file or URL by itself.',
    )
  return read._tag === 'Right' ? read.right || undefined : undefined
}

/** An `img` or an `svg`. It is never larger than its region. */
export const pictureOf = (node: Node): Picture | undefined => {
  const { element, look, link } = node
  const [naturalIn, opAt] =
    within(
      () => `Line ${element.line}, <${element.name}>`,
      () => sourceOf(node),
    ) ?? []
  if (!naturalIn || !opAt) return undefined
  const isFluid = ['width', 'max-width'].some((name) => look.box.get(name)?.endsWith('%'))
  return {
    naturalIn: (state) => naturalIn({ ...state, style: look.text }),
    sizeIn: (state) => {
      const [natural, room] = [naturalIn({ ...state, style: look.text }), roomOf(state)]
      const [ratio, height] = [natural.width / natural.height || 1, extentOf(look, 'height', NaN)]
      const wanted = extentOf(look, 'width', room)
      const width = extentOf(look, 'width', room, height === undefined ? natural.width : height * ratio) ?? 0
      const high = extentOf(look, 'height', NaN, width / ratio) ?? 0
      const wide = wanted === undefined ? Math.min(width, high * ratio) : width
      const scale = Math.min(1, room / wide || 1, tallest(state) / high || 1)
      return {
        width: Math.max(LEAST, wide * scale),
        height: Math.max(LEAST, (wanted === undefined ? wide / ratio : high) * scale),
      }
    },
    draw: (size, align) => (state) =>
      flowFigure(
        state,
        {
          ...size,
          shrinks: isFluid || !isMeasuring(state) || size.width > LARGE,
          draw: (box) => [
            ...marksAt(frameAt({ ...state, style: look.text }, 'an image', Infinity, stepOf(opAt(box))), box.x, box.y),
            ...(link ? [linkOp(box, link)] : []),
          ],
        },
        { align, spaceBefore: 0, spaceAfter: 0 },
      ),
  }
}
