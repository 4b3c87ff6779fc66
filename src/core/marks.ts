import { isPattern, transformBrush } from './brush.js'
import { cellCount, paintedBefore, unpack, type CellOp, type PackedCells } from './cells.js'
import {
  isPainted,
  type AnnotationOp,
  type Brush,
  type Drawing,
  type GroupOp,
  type Layer,
  type Mark,
  type Painted,
  type ShapeOp,
} from './content-op.js'
import { multiply, transformRect, translation, type Matrix, type Segment } from './geometry.js'
import { hosted, type Tag } from './tag.js'

// Moving and grouping what has been laid out.

const transformAnnotation = (matrix: Matrix, op: AnnotationOp): AnnotationOp => {
  const own = { ...op.own, matrix: multiply(matrix, op.own.matrix) }
  return { ...op, ...transformRect(own.matrix, { x: 0, y: 0, width: own.width, height: own.height }), own }
}

const moveSegment = (s: Segment, dx: number, dy: number): Segment => {
  if (s[0] === 'Z') return s
  if (s[0] === 'C') return ['C', s[1] + dx, s[2] + dy, s[3] + dx, s[4] + dy, s[5] + dx, s[6] + dy]
  return [s[0], s[1] + dx, s[2] + dy]
}

/** The shape, with its gradients and tiles moved. */
const movePaint = <Shape extends ShapeOp>(shape: Shape, dx: number, dy: number): Shape => {
  const { fill, stroke } = shape
  if (!isPattern(fill) && !isPattern(stroke?.color)) return shape
  const moved = (brush: Brush): Brush => transformBrush(translation(dx, dy), brush)
  return { ...shape, fill: fill && moved(fill), stroke: stroke && { ...stroke, color: moved(stroke.color) } }
}

export const moveMark = (mark: Mark, dx: number, dy: number): Mark => {
  // A copy is several times as fast where it always meets one kind of object.
  if (mark.kind === 'text') return { ...mark, x: mark.x + dx, y: mark.y + dy }
  if (mark.kind === 'pending') return { ...mark, x: mark.x + dx, y: mark.y + dy }
  if (mark.kind === 'note' || mark.kind === 'footnote') return mark
  if (mark.kind === 'group') return { ...mark, matrix: multiply(translation(dx, dy), mark.matrix) }
  if (mark.kind === 'annotation') return transformAnnotation(translation(dx, dy), mark)
  if (mark.kind === 'path')
    return { ...movePaint(mark, dx, dy), segments: mark.segments.map((segment) => moveSegment(segment, dx, dy)) }
  return { ...(mark.kind === 'rect' ? movePaint(mark, dx, dy) : mark), x: mark.x + dx, y: mark.y + dy }
}

/**
 * Visits the marks, and each of their packed cells before its content. To save memory, the plain text of a cell has no
 * tag of its own: it comes with that of its cell.
 */
export const visitWithCells = <Other extends Mark | Drawing>(
  marks: readonly Other[],
  visit: (mark: Exclude<Other, PackedCells> | CellOp, cell: Tag | undefined) => void,
): void => {
  const packs: { readonly pack: PackedCells; readonly from: number; next: number }[] = []
  let painted = 0
  let tag: Tag | undefined
  for (const mark of marks) {
    if (mark.kind === 'cells') packs.push({ pack: mark, from: painted, next: 0 })
    // It is one of `marks`, and no packed cells.
    else visit(mark as Exclude<Other, PackedCells>, mark.kind === 'text' && !mark.tag ? tag : undefined)
    if (isPainted(mark)) painted++
    for (let last = packs[packs.length - 1]; last; last = packs[packs.length - 1])
      if (last.next === cellCount(last.pack)) packs.pop()
      else if (last.from + paintedBefore(last.pack, last.next) > painted) break
      else {
        const cell = unpack(last.pack, last.next++)
        tag = cell.tag
        visit(cell, undefined)
      }
  }
}

/** The marks with each of their packed cells as an op of its own, before its content. */
export const withCells = <Other extends Mark | Drawing>(
  marks: readonly Other[],
): (Exclude<Other, PackedCells> | CellOp)[] => {
  const all: (Exclude<Other, PackedCells> | CellOp)[] = []
  visitWithCells(marks, (mark, tag) => all.push(tag ? { ...mark, tag } : mark))
  return all
}

/** Marks that were laid out apart, as a part of `host`. A shape is no part of anything, unless it has a tag. */
export const hostedBy = (host: Tag | undefined, marks: readonly Mark[]): Mark[] =>
  withCells(marks).map((mark): Mark => {
    if (host && mark.kind === 'text') return { ...mark, tag: hosted(mark.tag, host) }
    if (!host || mark.kind === 'note' || mark.kind === 'anchor' || mark.kind === 'bookmark') return mark
    if (mark.kind === 'footnote') return { ...mark, marks: hostedBy(host, mark.marks) }
    return (mark.kind === 'path' || mark.kind === 'rect') && !mark.tag ? mark : { ...mark, tag: hosted(mark.tag, host) }
  })

/** A group of what is painted, followed by all else at the places that it takes them to. */
export const group = (marks: readonly Mark[], matrix: Matrix, clip?: GroupOp['clip'], layer?: Layer): Mark[] => {
  const ops: Painted[] = []
  const [under, outside] = [new Array<Mark>(), new Array<Mark>()]
  for (const mark of withCells(marks))
    if (mark.kind === 'note' || mark.kind === 'footnote') outside.push(mark)
    else if (mark.kind === 'link' || mark.kind === 'cell') outside.push({ ...mark, ...transformRect(matrix, mark) })
    else if (mark.kind === 'annotation') outside.push(transformAnnotation(matrix, mark))
    else if (mark.kind === 'bookmark' || mark.kind === 'anchor' || mark.kind === 'pending') {
      const { x, y } = transformRect(matrix, { ...mark, width: 0, height: 0 })
      const isUnder = mark.kind === 'pending' && mark.what.kind === 'drawing' && mark.what.layer === 'here'
      ;(isUnder ? under : outside).push({ ...mark, x, y })
    } else ops.push(mark)
  return ops.length > 0 || clip
    ? [...under, { kind: 'group', matrix, clip, ops, ...(layer && { layer }) }, ...outside]
    : under.concat(outside)
}
