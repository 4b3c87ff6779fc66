import type { Op } from '../../core/doc.js'
import { attempt, callUser, explained, fail, show } from '../../core/errors.js'
import type { Position } from '../../core/geometry.js'
import type { Image } from '../../core/image.js'
import { UNITS } from '../../core/length.js'
import { note, unitOf, type State, type Step } from '../../core/state.js'
import {
  addNotes,
  angle,
  callback,
  copied,
  imageFrom,
  isRecord,
  numberIn,
  refuse,
  scoped,
  stepOf,
  withTransform,
  type Fields,
  type TextPart,
  type RawPixels,
  type Reader,
  type TextContent,
} from '../../kit.js'
import type { barcode } from '../barcodes/index.js'
import { code, picture, shape } from './draw-graphics.js'
import { boxedText, flowingText, ownText } from './draw-text.js'
import { readTemplate, type Element } from './elements.js'
import { cornerOf, type Drawer, type Frame } from './frame.js'

/** An Op, such as that of `svg`, is scaled as an image is. */
export type TemplateImage = Uint8Array | RawPixels | Image | Op

/** Values by the names of elements. `null` and `undefined` leave an element its own text, and `''` empties it. */
export type TemplateRecord = Readonly<Record<string, TextContent | bigint | TemplateImage | null | undefined>>

export interface FillOptions {
  /** In degrees against the clock. */
  readonly rotate?: number
  readonly scale?: number
  /** Gives the image that the template or a record names. It is asked once for each name. */
  readonly resolveImage?: (name: string) => TemplateImage | undefined
  /** The function of `foldpdf/barcodes`, for a template that has barcodes. */
  readonly barcode?: typeof barcode
}

const resolveImage: Reader<(name: string) => unknown> = (value, name) =>
  callback(value, name, 'a function from a name to an image')

const barcodeOption: Reader<typeof barcode> = (value, name) =>
  // What it returns is read in turn.
  callback(value, name, "the function barcode of 'foldpdf/barcodes'") as typeof barcode

export const FILL = { rotate: angle, scale: numberIn(0.001, 1000), resolveImage, barcode: barcodeOption }

/** Runs `work`, whose failure becomes that of the template's operation and says where it was, whichever Op it came from. */
const at = <A>(place: () => string, work: () => A): A => {
  const result = attempt('', work)
  if (result._tag === 'Right') return result.right
  const { kind, message, hint = '', cause } = result.left
  const what = message.slice(message.indexOf(': ') + 2, message.length - hint.length).trim()
  throw explained(undefined, () => ({ kind, what: `${place()}: ${what}`, hint, cause }))
}

const imagesFrom = (resolve: ((name: string) => unknown) | undefined): ((value: unknown) => Image | Step) => {
  const known = new Map<unknown, Image | Step>()
  const named = (name: string): unknown =>
    callUser(() => resolve?.(name)) ??
    fail(
      'image',
      `There is no image ${show(name)}.`,
      'A template reads no files: give its bytes in the record, or through the option resolveImage.',
    )
  const read = (value: unknown): Image | Step =>
    typeof value === 'function' ? stepOf(value) : imageFrom(value, undefined)
  return (value) => {
    const image = known.get(value) ?? read(typeof value === 'string' ? named(value) : value)
    known.set(value, image)
    return image
  }
}

const textOf = (value: unknown): TextPart[] =>
  // The operation that draws them checks them.
  [value].flat().map((part) => copied(isRecord(part) ? { ...part } : part)) as TextPart[]

const drawerOf = (
  element: Element,
  given: unknown,
  images: (value: unknown) => Image | Step,
  options: Fields<typeof FILL>,
): Drawer | undefined => {
  const { type } = element
  if (type === 'L' || type === 'B' || type === 'E') return shape(element)
  const value = given ?? element.text ?? ''
  if (value === '') return undefined
  if (type === 'I') return picture(element, images(value))
  if (type === 'T' || type === 'W')
    return (type === 'T' ? boxedText : flowingText)(element, given === undefined ? ownText(element) : textOf(value))
  return typeof value === 'string' ||
    typeof value === 'bigint' ||
    (typeof value === 'number' && Number.isSafeInteger(value))
    ? code(element, String(value), options.barcode)
    : refuse(value, 'The value', 'a string or a whole number')
}

const keyOf = (name: string): string => name.trim().toLowerCase()

/** Where a copy goes, and the point that it is turned around. */
export interface Place extends Omit<Frame, 'unit' | 'scale'> {
  readonly pivot: Position
}

export interface Filled {
  /** One for each record. */
  readonly copies: readonly ((state: State, place: Place) => State)[]
  /** Adds the warnings about keys that nothing reads. */
  readonly warn: (state: State) => State
}

/** `nameOf` gives what a message calls a record, if there are several. */
export const fill = (
  template: unknown,
  records: readonly unknown[],
  options: Fields<typeof FILL>,
  nameOf?: (index: number) => string,
): Filled => {
  const [{ unit, elements }, images] = [readTemplate(template), imagesFrom(options.resolveImage)]
  const { rotate = 0, scale = 1 } = options
  const names = new Set(elements.map(({ name }) => keyOf(name)))
  const unread = new Set<string>()

  const copies = Array.from(records, (record, index) => {
    const own = nameOf?.(index)
    if (!isRecord(record)) return refuse(record, own ?? 'The record', 'an object of values by the names of elements')
    const values = new Map<string, unknown>()
    for (const [key, value] of Object.entries(record))
      if (!names.has(keyOf(key))) unread.add(key)
      else if (value !== null && value !== undefined) values.set(keyOf(key), value)
    const drawn = elements.flatMap((element) => {
      const place = (): string => `${own ? `${own}, element` : 'Element'} ${show(element.name)}`
      const draw = at(place, () => drawerOf(element, values.get(keyOf(element.name)), images, options))
      return draw ? [{ element, place, draw }] : []
    })
    return (start: State, { pivot, ...place }: Place): State => {
      const frame = { ...place, scale, unit: unit ? UNITS[unit] : unitOf(start) }
      const drawOne = (state: State, { element, draw }: (typeof drawn)[number]): State => {
        const ops = draw(frame, state)
        const origin = cornerOf(frame, element.x1, element.y1)
        const turned = element.rotate ? withTransform({ rotate: element.rotate, origin }, ops) : ops
        return stepOf(rotate ? withTransform({ rotate, origin: pivot }, turned) : turned)(state)
      }
      const drawAll = (inPoints: State): State =>
        drawn.reduce((state, one) => at(one.place, () => drawOne(state, one)), inPoints)
      return scoped(drawAll, start, { unit: UNITS.pt })
    }
  })

  const strays = new Set(elements.flatMap((element) => element.strays))
  const doubts = [
    [unread, 'No element has the name', 'Check its spelling, or leave it out of the record.'],
    [strays, 'No element reads the key', 'Check its spelling, or take it out of the template.'],
  ] as const
  const warn = (state: State): State =>
    addNotes(
      state,
      doubts.flatMap(([keys, what, hint]) =>
        Array.from(keys, (key) => note(state, 'unused', `${what} ${show(key)}.`, hint)),
      ),
    )
  return { copies, warn }
}
