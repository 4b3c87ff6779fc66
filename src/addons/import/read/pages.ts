import { IDENTITY, inverse, multiply, scaling, type Matrix, type Rect } from '../../../core/geometry.js'
import type { Dictionary, Value } from '../../../core/objects.js'
import { serialize } from '../../../kit.js'
import type { File } from './file.js'
import { Decoder, greatestSize, MOST_DECODED } from './filters.js'
import { damaged, only, type Objects, type Report, type Stream } from './objects.js'
import type { SourceBox, SourcePage } from '../source-pdf.js'

export interface Page {
  readonly number: number
  readonly shown: SourcePage
  /** Its own object, and that with what it inherits. */
  readonly node: Dictionary
  readonly entries: Dictionary
  /** Those of its content that exist. */
  readonly contents: readonly Value[]
  /** From upright points, counted from the lower left corner, to its own coordinates. */
  readonly matrix: Matrix
  /** From its own coordinates to those of content ops. */
  readonly toOps: Matrix
}

// ISO 32000-1, 7.7.3.4.
const INHERITED = ['Resources', 'MediaBox', 'CropBox', 'Rotate']

/** What viewers take for a page without a size. */
const LETTER: SourceBox = [0, 0, 612, 792]

const ROTATIONS = [0, 90, 180, 270] as const

/** 7.9.5: any two opposite corners. */
export const boxOf = (objects: Objects, value: Value | undefined): SourceBox | undefined => {
  const [a = 0, b = 0, c = 0, d] = objects.numbers(value)
  return d === undefined ? undefined : [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)]
}

export const rectOf = ([left, bottom, right, top]: SourceBox): Rect => ({
  x: left,
  y: bottom,
  width: right - left,
  height: top - bottom,
})

const withArea = (box: SourceBox | undefined): SourceBox | undefined =>
  box && box[2] > box[0] && box[3] > box[1] ? box : undefined

/** 14.11.2 */
const boxesOf = (objects: Objects, entries: Dictionary, report: Report): SourcePage['boxes'] => {
  const given = withArea(boxOf(objects, entries.MediaBox))
  if (!given) report('has no size, and is taken to be of letter size')
  const media = given ?? LETTER
  const inMedia = (key: string): SourceBox | undefined => {
    const box = boxOf(objects, entries[key])
    const [left, bottom, right, top] = media
    return withArea(
      box && [Math.max(box[0], left), Math.max(box[1], bottom), Math.min(box[2], right), Math.min(box[3], top)],
    )
  }
  const crop = inMedia('CropBox') ?? media
  return {
    media,
    crop,
    bleed: inMedia('BleedBox') ?? crop,
    trim: inMedia('TrimBox') ?? crop,
    art: inMedia('ArtBox') ?? crop,
  }
}

const pageOf = (objects: Objects, node: Dictionary, entries: Dictionary, number: number, reportAny: Report): Page => {
  const report: Report = (what) => reportAny(`Page ${number} ${what}.`)
  const boxes = boxesOf(objects, entries, report)
  const degrees = objects.number(entries.Rotate) ?? 0
  const turned = ROTATIONS.find((angle) => (angle - degrees) % 360 === 0)
  if (turned === undefined) report(`is turned by ${degrees}°, which is no right angle, and is taken as upright`)
  const [rotation, unit] = [turned ?? 0, objects.number(entries.UserUnit) ?? 1]
  const userUnit = unit > 0 ? unit : 1
  const [left, bottom, right, top] = boxes.crop
  const turns: Record<typeof rotation, Matrix> = {
    0: [1, 0, 0, 1, left, bottom],
    90: [0, 1, -1, 0, right, bottom],
    180: [-1, 0, 0, -1, right, top],
    270: [0, -1, 1, 0, left, top],
  }
  const [across, up] = [(right - left) * userUnit, (top - bottom) * userUnit]
  const [width, height] = rotation % 180 === 0 ? [across, up] : [up, across]
  const matrix = multiply(turns[rotation], scaling(1 / userUnit))
  const toOps = multiply([1, 0, 0, -1, 0, height], inverse(matrix) ?? IDENTITY)
  const contents = objects.list(entries.Contents).filter((one) => objects.stream(one))
  return { number, shown: { width, height, rotation, userUnit, boxes }, node, entries, contents, matrix, toOps }
}

export const streamsOf = (objects: Objects, values: readonly Value[]): Stream[] =>
  values.flatMap((one) => objects.stream(one) ?? [])

/** Only content that is large enough to pass the limit is inflated to see whether it does. */
const checkContents = (objects: Objects, pages: readonly Page[]): void => {
  const checked = new Set<string>()
  for (const { number, contents } of pages) {
    const streams = streamsOf(objects, contents)
    if (streams.reduce((sum, stream) => sum + greatestSize(objects, stream), 0) <= MOST_DECODED) continue
    // Many pages can share one content.
    if (checked.size === checked.add(serialize(contents)).size) continue
    const decoder = new Decoder(`The content of page ${number}`)
    for (const stream of streams) decoder.decode(objects, stream)
  }
}

/** The leaves of the page tree (7.7.3), in order. */
export const readPages = ({ objects, catalog }: File, report: Report): Page[] => {
  const pages: Page[] = []
  const seen = new Set<Dictionary>()
  const waiting: { readonly kid: Value | undefined; readonly parent?: Dictionary; readonly inherited: Dictionary }[] = [
    { kid: catalog.Pages, inherited: {} },
  ]
  for (let next; (next = waiting.pop());) {
    const { kid, parent, inherited } = next
    const number = pages.length + 1
    const node = objects.dictionary(kid) ?? damaged(`page ${number} is missing`)
    const entries = { ...inherited, ...node }
    const isBranch = node.Type === 'Pages' || (node.Type !== 'Page' && node.Kids !== undefined)
    if (seen.has(node) && isBranch) damaged('its page tree has a loop')
    if (seen.has(node)) report(`Page ${number} is listed twice in the page tree, and counts twice.`)
    else if (parent && objects.get(node.Parent) !== parent)
      report(`${isBranch ? 'A branch above page' : 'Page'} ${number} does not name the parent that lists it.`)
    seen.add(node)
    if (!isBranch) pages.push(pageOf(objects, node, entries, number, report))
    else
      for (const one of objects.list(node.Kids).toReversed())
        waiting.push({ kid: one, parent: node, inherited: only(entries, INHERITED) })
  }
  if (pages.length === 0) damaged('it has no pages')
  const root = objects.dictionary(catalog.Pages)
  if (objects.number(root?.Count) !== pages.length) report(`The page tree miscounts its ${pages.length} pages.`)
  checkContents(objects, pages)
  return pages
}
