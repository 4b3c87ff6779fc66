import { annotationOp, linkOp, type Annotation, type Mark } from '../../core/content-op.js'
import { applyMatrix, multiply, transformRect, translation, type Matrix, type Rect } from '../../core/geometry.js'
import type { Destination, Link } from '../../core/link.js'
import type { Dictionary, Ref, Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import { only, without, type Objects } from './read/objects.js'
import { boxOf, rectOf, type Page } from './read/pages.js'
import { textOf } from './read/text.js'
import type { Source } from './source.js'
import { annotationsOf, appearanceOf, isField, isShown } from './write/appearances.js'
import { copyInto } from './write/copy.js'
import { isFlattened } from './write/page.js'

/** How the annotations of a page are brought along. */
export interface Carrying {
  /** Where a place of the source is in the new document, if it is there. */
  readonly moved: (place: Destination) => Destination | undefined
  readonly lose: (what: 'link' | 'annotation') => void
}

export const rectOn = (objects: Objects, page: Page, annotation: Dictionary): Rect | undefined => {
  const box = boxOf(objects, annotation.Rect)
  return box && transformRect(page.toOps, rectOf(box))
}

/** The fold gives each annotation these anew. Actions on events refer to fields and scripts that stay behind. */
const REPLACED = ['Type', 'Rect', 'P', 'StructParent', 'Popup', 'Parent', 'IRT', 'AA', 'Dest']

/** ISO 32000-1, 12.5.6: coordinates on the page, beside the rectangle. */
const POINTS = ['QuadPoints', 'Vertices', 'L', 'CL']

const LOOK = ['Border', 'BS', 'C', 'F', 'H', 'Contents', 'OC']

/** Table 165. */
const READ_ONLY_AND_LOCKED = (1 << 6) | (1 << 7)

const movedPoints = (objects: Objects, annotation: Dictionary, matrix: Matrix): Dictionary => {
  const move = (value: Value | undefined): number[] =>
    objects.numbers(value).flatMap((x, at, all) => (at % 2 === 0 ? applyMatrix(matrix, x, all[at + 1] ?? 0) : []))
  const lists = Object.entries(only(annotation, POINTS)).map(([key, value]): [string, Value] => [key, move(value)])
  return { ...Object.fromEntries(lists), InkList: annotation.InkList && objects.list(annotation.InkList).map(move) }
}

/** The annotation that a pop-up or a reply belongs to. */
const ownerOf = (objects: Objects, annotation: Dictionary): Dictionary | undefined =>
  isField(objects, annotation) ? undefined : objects.dictionary(annotation.IRT ?? annotation.Parent)

const annotationMark = (source: Source, page: Page, original: Dictionary, entries: Dictionary, rect: Rect): Mark => {
  const { objects } = source
  const write: Annotation['write'] = ({ file }, [{ matrix }], own, number) => {
    const written = file.once(`annotations ${number}`, () => new Map<Dictionary | undefined, Ref>()).set(original, own)
    const toFile = multiply(matrix, multiply(translation(-rect.x, -rect.y), page.toOps))
    const copy = copyInto(file, source, { F: 0, ...without(entries, REPLACED) })
    const owner = { [original.IRT ? 'IRT' : 'Parent']: written.get(ownerOf(objects, original)) }
    return { ...copy, ...movedPoints(objects, entries, toFile), ...owner }
  }
  const [subtype, contents] = [objects.name(entries.Subtype), objects.bytes(entries.Contents)]
  const element = subtype === 'Link' ? 'Link' : 'Annot'
  return annotationOp(rect, 'importPages', { subtype, contents: contents && textOf(contents) }, { element, write })
}

/** Undefined for a link with an action of another kind, and null for one that leads nowhere any more. */
const targetOf = (
  { objects, destinations, catalog }: Source,
  link: Dictionary,
  { moved }: Carrying,
): Link | null | undefined => {
  if (destinations.isInner(link)) {
    const place = destinations.of(link)
    return (place && moved(place)) ?? null
  }
  const [url, base] = [objects.dictionary(link.A)?.URI, objects.dictionary(catalog.URI)?.Base].map((one) =>
    objects.bytes(one),
  )
  if (url === undefined) return undefined
  return { kind: 'url', url: base !== undefined && URL.canParse(url, base) ? new URL(url, base).href : url }
}

const linkMark = (source: Source, link: Dictionary, rect: Rect, target: Link, keys: readonly string[]): Mark => {
  // Without `Border` a link has a thin one, and without `F` it is not printed.
  const look = (file: Writer): Dictionary =>
    copyInto(file, source, { Border: undefined, F: undefined, ...only(link, keys) })
  return { ...linkOp(rect, target), look }
}

/** Those of a whole page, which stay annotations. */
export const annotationMarks = (source: Source, page: Page, carrying: Carrying): Mark[] => {
  const { objects } = source
  const all = annotationsOf(objects, page)
  // One can refer only to those that are written before it.
  const ordered = [...all.filter((one) => !ownerOf(objects, one)), ...all.filter((one) => ownerOf(objects, one))]
  return ordered.flatMap((annotation) => {
    const rect = rectOn(objects, page, annotation)
    if (!rect || isFlattened(objects, annotation)) return []
    if (isField(objects, annotation)) {
      // It is for the screen only or for paper only, which content cannot be.
      const [N, F] = [appearanceOf(objects, annotation), (objects.number(annotation.F) ?? 0) | READ_ONLY_AND_LOCKED]
      return N
        ? annotationMark(source, page, annotation, { Subtype: 'Stamp', AP: { N }, F, OC: annotation.OC }, rect)
        : []
    }
    const target = objects.name(annotation.Subtype) === 'Link' ? targetOf(source, annotation, carrying) : undefined
    if (target === undefined) return annotationMark(source, page, annotation, annotation, rect)
    if (target) return linkMark(source, annotation, rect, target, [...LOOK, 'AP', 'AS', 'QuadPoints'])
    carrying.lose('link')
    return []
  })
}

/** Of a page that is drawn as a picture. That has the appearances in it, so only the links are left. */
export const linkMarks = (source: Source, page: Page, carrying: Carrying): Mark[] => {
  const { objects } = source
  return annotationsOf(objects, page).flatMap((annotation) => {
    const [rect, subtype] = [rectOn(objects, page, annotation), objects.name(annotation.Subtype)]
    if (!rect || !isShown(objects, annotation) || subtype === 'Popup' || subtype === 'Widget') return []
    const target = subtype === 'Link' && targetOf(source, annotation, carrying)
    if (target) return linkMark(source, annotation, rect, target, LOOK)
    if (subtype === 'Link') carrying.lose('link')
    else if (!appearanceOf(objects, annotation)) carrying.lose('annotation')
    return []
  })
}
