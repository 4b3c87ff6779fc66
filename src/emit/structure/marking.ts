import { boundsOf, union } from '../../core/bounds.js'
import { cachedWeakly } from '../../core/cache.js'
import {
  isPainted,
  type AnnotationOp,
  type Drawing,
  type GroupOp,
  type ImageOp,
  type ImportedOp,
  type LinkOp,
  type Painted,
  type TextOp,
} from '../../core/content-op.js'
import { inverse, multiply, transformRect, type Matrix } from '../../core/geometry.js'
import { visitWithCells } from '../../core/marks.js'
import type { Ref } from '../../core/objects.js'
import type { Tag } from '../../core/tag.js'
import type { Drawable, Marker } from '../content-stream.js'
import { isArtifact, isFigure, type Element } from './element.js'
import { replacementOf } from './private-use.js'
import type { Tree } from './tree.js'
import { needsSpace, spaceBefore, withBreak } from './word-breaks.js'

/** A page or a form, whose pieces of marked content are numbered (ISO 32000-1, 14.7.4.2). */
export interface Container {
  /** Its key in the parent tree. */
  readonly key: number
  readonly page: Ref
  readonly form: Ref | undefined
  /** The number of the element that each piece is in. */
  readonly parents: number[]
}

export interface Marking {
  readonly tree: Tree
  /** For a group that is written as a form. */
  readonly newForm: () => Container
  /** Is told of each link and annotation, with the element that it is in. */
  readonly hold: (op: LinkOp | AnnotationOp, element: Element) => void
}

const END: Marker = { kind: 'marker', source: 'EMC\n' }
const ARTIFACT: Marker = { kind: 'marker', source: '/Artifact BMC\n' }
const PAGINATION: Marker = { kind: 'marker', source: '/Artifact<</Type/Pagination>>BDC\n' }

const isClippedByText = ({ clip }: GroupOp): boolean => clip?.[0]?.kind === 'text'

/** Whether any of it is more than decoration. */
const isContent = (op: Painted): boolean =>
  op.kind === 'group'
    ? !!inverse(op.matrix) && (op.role === 'figure' || isClippedByText(op) || hasContent(op.ops))
    : op.kind !== 'path' && op.kind !== 'rect'

const hasContent = cachedWeakly((ops: readonly Painted[]) => ops.some(isContent))

/** The figure that an op is by itself. With an empty alt text it is decoration. */
const figureOf = (tree: Tree, { alt }: ImageOp | ImportedOp | GroupOp, around: Element): Element | undefined =>
  alt === '' ? undefined : tree.resolve({ type: 'Figure', parent: undefined, alt }, around)

const INLINE = /^(Link|Span|Quote|Code|Reference)$/

const blockOf = (element: Element): Element =>
  element.parent && INLINE.test(element.type) ? blockOf(element.parent) : element

/** Puts each painted op into marked content, as a part of its element or as an artifact. */
export const mark = (
  marking: Marking,
  ops: readonly Drawing[],
  base: Element,
  container: Container,
  matrix: Matrix,
): Drawable[] => {
  const { tree } = marking
  const out: Drawable[] = []
  let open: Element | Marker | undefined
  let [lastTag, last]: [Tag | undefined, Element] = [undefined, base]
  /** Stands for `out` in the elements, which must not keep a page's ops. */
  const list = Symbol()

  const resolve = (tag: Tag | undefined): Element =>
    tag === lastTag ? last : (last = tree.resolve((lastTag = tag), base))

  const begin = (element: Element): Marker => {
    const { page, form, parents } = container
    const id = parents.push(element.ref.id) - 1
    const isOwn = !form && (element.page ??= page) === page
    element.kids.push(
      isOwn ? String(id) : `<</Type/MCR/Pg ${page.source}${form ? `/Stm ${form.source}` : ''}/MCID ${id}>>`,
    )
    element.filler = undefined
    return { kind: 'marker', source: `/${element.type}<</MCID ${id}>>BDC\n` }
  }

  const enter = (next: Element | Marker | undefined): void => {
    if (next === open) return
    if (open) out.push(END)
    if (next) out.push('kind' in next ? next : begin(next))
    open = next
  }

  /** Puts a space between `op` and the text before it in its block, if they are apart. */
  const separate = ({ lastText }: Element, op: TextOp): boolean => {
    if (!lastText) return false
    const before = lastText.list === list ? out[lastText.at] : undefined
    const spaced = before?.kind === 'text' ? withBreak(before, op) : spaceBefore(op)
    if (spaced) out[before ? lastText.at : out.length] = spaced
    return spaced !== undefined
  }

  const push = (op: Painted, replacement: Marker | undefined): void => {
    if (replacement) out.push(replacement, op, END)
    else out.push(op)
  }

  const addTo = (element: Element, op: Painted): void => {
    enter(element)
    if (isFigure(element) && element.bounds !== null) {
      const own = boundsOf([op])
      const isHere = (element.page ?? container.page) === container.page
      element.bounds = isHere ? union(element.bounds, own && transformRect(matrix, own)) : null
    }
    const alt = element.tag?.alt
    const replacement = alt ? replacementOf(op, alt) : undefined
    if (op.kind === 'text') {
      const block = blockOf(element)
      const space = separate(block, op) ? ' ' : ''
      if (element.type === 'Link') element.text += space + op.text
      block.lastText = needsSpace(op) ? { list, at: out.length + (replacement ? 1 : 0) } : undefined
    }
    push('alt' in op && op.alt === alt ? { ...op, alt: undefined } : op, replacement)
  }

  const addArtifact = (op: Painted): void => {
    enter(op.role === 'furniture' ? PAGINATION : ARTIFACT)
    push('alt' in op ? { ...op, alt: undefined } : op, replacementOf(op))
  }

  const addGroup = (op: GroupOp, element: Element): void => {
    const form = op.layer && marking.newForm()
    enter(undefined)
    const marked = mark(marking, op.ops, element, form ?? container, multiply(matrix, op.matrix))
    out.push({ ...op, shared: undefined, marked, form: form?.form && { ref: form.form, StructParents: form.key } })
  }

  const add = (op: Painted, tag: Tag | undefined): void => {
    const element = op.role === 'furniture' || (!isContent(op) && !tag) ? undefined : resolve(tag)
    if (!element || isArtifact(element)) addArtifact(op)
    else if (isFigure(element)) addTo(element, op)
    else if (op.kind === 'path' || op.kind === 'rect' || !isContent(op)) addArtifact(op)
    else if (op.kind === 'text') addTo(tree.holder(element, 'content'), op)
    else if (op.kind !== 'group' || op.role === 'figure') {
      const figure = figureOf(tree, op, element)
      if (figure) addTo(figure, op)
      else addArtifact(op)
    } else if (!isClippedByText(op)) addGroup(op, element)
    else addTo(tree.holder(tree.resolve(op.clip?.[0]?.tag, element), 'content'), op)
  }

  visitWithCells(ops, (op, cell) => {
    if (op.kind === 'cell') resolve(op.tag)
    if ((op.kind === 'link' && !op.owner) || op.kind === 'annotation') {
      enter(undefined)
      marking.hold(op, resolve(op.tag))
    }
    if (isPainted(op)) add(op, cell ?? op.tag)
  })
  enter(undefined)
  return out
}
