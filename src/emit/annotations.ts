import type { Placement } from '../core/annotation.js'
import type { Annotation, AnnotationOp, Drawing, LinkOp, Whole } from '../core/content-op.js'
import { multiply, transformRect } from '../core/geometry.js'
import type { Target } from '../core/link.js'
import { textString, type Dictionary, type Ref } from '../core/objects.js'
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
    if (op.kind === 'link' && !op.owner) all.push([op])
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
  if (first.kind === 'link') {
    const { target } = first
    return {
      Subtype: 'Link',
      Border: [0, 0, 0],
      ...first.look?.(whole.file),
      ...whole.leadTo(target),
      ...(target.alt && { Contents: textString(target.alt) }),
    }
  }
  const place = ({ own, details }: AnnotationOp): Placement => ({
    ...own,
    details,
    matrix: multiply(page.matrix, own.matrix),
  })
  return { P: page.ref, ...first.annotation.write(whole, [place(first), ...others.map(place)], ref, page.number) }
}

/** Only a link can have a bare destination (12.5.6.19). */
const buttonAction = (whole: Whole, target: Target): Dictionary => {
  const { A, Dest } = whole.leadTo(target)
  return { A: A ?? { S: 'GoTo', D: Dest } }
}

/** The links and other annotations among the ops of a page (12.5). */
export const writeAnnotations = (whole: Whole, ops: readonly Drawing[], page: FilePage, claim?: Claim): Ref[] => {
  const targets = new Map<Annotation, Target>()
  for (const op of ops) if (op.kind === 'link' && op.owner) targets.set(op.owner, op.target)
  return annotationsIn(ops).map((parts) => {
    const target = parts[0].kind === 'annotation' && targets.get(parts[0].annotation)
    const ref = whole.file.reserve()
    const common = { Type: 'Annot', Rect: rectOf(parts, page), F: PRINT_FLAG, OC: parts[0].optional?.write(whole.file) }
    return whole.file.object(
      {
        ...common,
        ...claim?.(parts, ref),
        ...entriesOf(whole, parts, ref, page),
        ...(target && buttonAction(whole, target)),
      },
      ref,
    )
  })
}
