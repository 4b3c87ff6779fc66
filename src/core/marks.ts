import { isPattern, transformBrush, type Brush } from './brush.js'
import { unpack, type CellOp, type PackedCells } from './cells.js'
import {
  isPainted,
  type AnnotationOp,
  type Drawing,
  type GroupOp,
  type Layer,
  type Mark,
  type Painted,
  type ShapeOp,
} from './content-op.js'
import { multiply, transformRect, translation, type Matrix, type Segment } from './geometry.js'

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
  if (mark.kind === 'note' || mark.kind === 'footnote') return mark
  if (mark.kind === 'group') return { ...mark, matrix: multiply(translation(dx, dy), mark.matrix) }
  if (mark.kind === 'annotation') return transformAnnotation(translation(dx, dy), mark)
  if (mark.kind === 'path')
    return { ...movePaint(mark, dx, dy), segments: mark.segments.map((segment) => moveSegment(segment, dx, dy)) }
  return { ...(mark.kind === 'rect' ? movePaint(mark, dx, dy) : mark), x: mark.x + dx, y: mark.y + dy }
}

/** The marks with each of their packed cells as an op of its own, before its content. */
export const withCells = <Other extends Mark | Drawing>(
  marks: readonly Other[],
): (Exclude<Other, PackedCells> | CellOp)[] => {
  const waiting = new Map<number, CellOp[]>()
  let painted = 0
  const due = (): CellOp[] => {
    const cells = waiting.get(painted) ?? []
    waiting.delete(painted)
    return cells
  }
  return marks.flatMap((mark: Mark | Drawing) => {
    if (mark.kind === 'cells')
      for (const [cell, later] of unpack(mark))
        if (!waiting.get(painted + later)?.push(cell)) waiting.set(painted + later, [cell])
    if (isPainted(mark)) painted++
    // It is one of `marks`, and no packed cells.
    return mark.kind === 'cells' ? due() : [mark as Exclude<Other, PackedCells>, ...due()]
  })
}

/** A group of what is painted, followed by all else at the places that it takes them to. */
export const group = (marks: readonly Mark[], matrix: Matrix, clip?: GroupOp['clip'], layer?: Layer): Mark[] => {
  const ops: Painted[] = []
  const outside: Mark[] = []
  for (const mark of withCells(marks))
    if (mark.kind === 'note' || mark.kind === 'footnote') outside.push(mark)
    else if (mark.kind === 'link' || mark.kind === 'cell') outside.push({ ...mark, ...transformRect(matrix, mark) })
    else if (mark.kind === 'annotation') outside.push(transformAnnotation(matrix, mark))
    else if (mark.kind === 'bookmark' || mark.kind === 'anchor') {
      const { x, y } = transformRect(matrix, { ...mark, width: 0, height: 0 })
      outside.push({ ...mark, x, y })
    } else ops.push(mark)
  return ops.length > 0 || clip ? [{ kind: 'group', matrix, clip, ops, ...(layer && { layer }) }, ...outside] : outside
}
