import type { AnnotationOp, Drawing, LinkOp } from '../core/content-op.js'
import type { Placement, Whole } from '../core/extension.js'
import { multiply, transformRect } from '../core/geometry.js'
import type { Dictionary, Ref } from '../core/objects.js'
import type { FilePage } from './pages.js'

/** ISO 32000-1, table 165. */
const PRINT_FLAG = 1 << 2

/** The ops that are one annotation. */
export type Parts = readonly [LinkOp] | readonly [AnnotationOp, ...AnnotationOp[]]

/** Gives an annotation its place in the structure of a tagged file, and the entries that say so. */
export type Claim = (parts: Parts, ref: Ref) => Dictionary

export const annotationsIn = (ops: readonly Drawing[]): Parts[] => {
  const joined = new Map<object, [AnnotationOp, ...AnnotationOp[]]>()
  const all: Parts[] = []
  for (const op of ops) {
    if (op.kind === 'link') all.push([op])
    if (op.kind !== 'annotation' || joined.get(op.annotation)?.push(op)) continue
    const parts: [AnnotationOp] = [op]
    if (op.annotation.joins) joined.set(op.annotation, parts)
    all.push(parts)
  }
  return all
}

const rectOf = (parts: Parts, { matrix }: FilePage): number[] => {
  const rects = parts.map((op) => transformRect(matrix, op))
  return [
    Math.min(...rects.map(({ x }) => x)),
    Math.min(...rects.map(({ y }) => y)),
    Math.max(...rects.map(({ x, width }) => x + width)),
    Math.max(...rects.map(({ y, height }) => y + height)),
  ]
}

const entriesOf = (whole: Whole, [first, ...others]: Parts, ref: Ref, page: FilePage): Dictionary => {
  // 12.5.6.5
  if (first.kind === 'link')
    return { Subtype: 'Link', Border: [0, 0, 0], ...first.look?.(whole.file), ...whole.leadTo(first.target) }
  const place = ({ own }: AnnotationOp): Placement => ({ ...own, matrix: multiply(page.matrix, own.matrix) })
  return { P: page.ref, ...first.annotation.write(whole, [place(first), ...others.map(place)], ref, page.number) }
}

/** The links and other annotations among the ops of a page (12.5). */
export const writeAnnotations = (whole: Whole, ops: readonly Drawing[], page: FilePage, claim?: Claim): Ref[] =>
  annotationsIn(ops).map((parts) => {
    const ref = whole.file.reserve()
    const common = { Type: 'Annot', Rect: rectOf(parts, page), F: PRINT_FLAG, OC: parts[0].optional?.write(whole.file) }
    return whole.file.object({ ...common, ...claim?.(parts, ref), ...entriesOf(whole, parts, ref, page) }, ref)
  })
