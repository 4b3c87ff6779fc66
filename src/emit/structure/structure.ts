import { cachedWeakly } from '../../core/cache.js'
import { isPainted, type AnnotationOp, type Drawing, type LinkOp } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import type { Part } from '../../core/finished-page.js'
import type { Target } from '../../core/link.js'
import { Literal, textString, type Dictionary, type Ref, type Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import type { Parts } from '../annotations.js'
import type { Drawable } from '../content-stream.js'
import type { FilePage } from '../pages.js'
import { isArtifact, type Element, type StructureFault } from './element.js'
import { mark, type Container } from './marking.js'
import { Tree } from './tree.js'

/** Ops with their marked content, and what the form that they are written to must have, if they are in one. */
export interface Marked {
  readonly ops: readonly Drawable[]
  readonly form: { readonly ref: Ref; readonly StructParents: number } | undefined
}

/** What a page has until it is written. */
interface Open {
  readonly container: Container
  /** The elements of its annotations, by their places: a link is resolved between its body and its end. */
  readonly holders: Map<string, Element[]>
}

const placeOf = ({ kind, x, y, width, height }: LinkOp | AnnotationOp): string => [kind, x, y, width, height].join()

const describe = (target: Target): string => {
  if (target.kind === 'url') return target.url
  return target.kind === 'page'
    ? `Page ${target.page}`
    : (Object.values(target).find((value, at): value is string => at > 0 && typeof value === 'string') ?? target.kind)
}

/** The leaves of a number tree are kept well below the 8,191 elements that an array may have in PDF/A-1. */
const LEAF = 2000

/** The logical structure of a tagged file (ISO 32000-1, 14.7 and 14.8). */
export class Structure {
  readonly #file: Writer
  readonly #tree: Tree
  readonly #pages = new Map<number, Open>()
  /** The parent tree, by its keys. */
  readonly #parents: (Container | Ref)[] = []

  constructor(file: Writer) {
    this.#file = file
    this.#tree = new Tree(file)
  }

  get faults(): readonly StructureFault[] {
    return this.#tree.faults
  }

  #container(page: FilePage, form?: Ref, parents: number[] = []): Container {
    const container = { key: this.#parents.length, page: page.ref, form, parents }
    this.#parents.push(container)
    return container
  }

  #open(page: FilePage): Open {
    const open = this.#pages.get(page.number) ?? { container: this.#container(page), holders: new Map() }
    this.#pages.set(page.number, open)
    return open
  }

  mark(ops: readonly Drawing[], page: FilePage, part: Part): Marked {
    const [tree, { container, holders }] = [this.#tree, this.#open(page)]
    tree.page = page.number
    // pdf.js takes the numbers in a form for those of its page, so all count on in one array.
    const newForm = (): Container => this.#container(page, this.#file.reserve(), container.parents)
    const joined = new Set<object>()
    const hold = (op: LinkOp | AnnotationOp, within: Element): void => {
      if (op.kind === 'annotation' && op.annotation.joins && joined.size === joined.add(op.annotation).size) return
      const type = op.kind === 'link' ? 'Link' : op.annotation.element
      const around = isArtifact(within) ? (within.parent ?? tree.root) : within
      const element = around.type === type ? around : tree.add(type, around)
      element.waiting++
      holders.set(placeOf(op), [...(holders.get(placeOf(op)) ?? []), element])
    }
    const form = page.sheet.compose && ops.some(isPainted) ? newForm() : undefined
    // Furniture comes at the end, when the element of its part may be written, and must not start an empty one.
    const base = ops.every((op) => isPainted(op) && op.role === 'furniture') ? tree.root : tree.part(part)
    const marked = mark({ tree, newForm, hold }, ops, base, form ?? container, page.matrix)
    tree.endPage()
    return { ops: marked, form: form?.form && { ref: form.form, StructParents: form.key } }
  }

  /** Gives an annotation its place, and the entries that say so. */
  claim([op]: Parts, ref: Ref, page: FilePage): Dictionary {
    const element = this.#open(page).holders.get(placeOf(op))?.shift()
    if (!element) return {}
    element.waiting--
    element.kids.push(`<</Type/OBJR/Pg ${page.ref.source}/Obj ${ref.source}>>`)
    const StructParent = this.#parents.push(element.ref) - 1
    if (op.kind === 'link')
      return {
        StructParent,
        Contents: textString(element.text.trim() || describe(op.target)),
      }
    if (op.annotation.element === 'Form' && !op.details.label)
      this.#tree.fault(
        'label',
        `The field ${show(op.details.name)} has no label.`,
        'Give it the option label.',
        page.number,
      )
    return { StructParent }
  }

  /** What the dictionary of a page needs, once all on it is marked and claimed. */
  endPage(page: FilePage): Dictionary {
    const { key } = this.#open(page).container
    this.#pages.delete(page.number)
    return { StructParents: key, Tabs: 'S' }
  }

  /** 7.9.7 */
  #parentTree(): Ref {
    const file = this.#file
    const arrayOf = cachedWeakly((ids: number[]) =>
      file.object(new Literal(`[${ids.map((id) => `${id} 0 R`).join(' ')}]`)),
    )
    const valueOf = (parent: Container | Ref): Ref => ('parents' in parent ? arrayOf(parent.parents) : parent)
    const leaves = Array.from({ length: Math.ceil(this.#parents.length / LEAF) }, (_, leaf) => {
      const [first, own] = [leaf * LEAF, this.#parents.slice(leaf * LEAF, (leaf + 1) * LEAF)]
      const Nums = own.flatMap((parent, at): Value[] => [first + at, valueOf(parent)])
      return { Limits: [first, first + own.length - 1], Nums }
    })
    return file.object(
      leaves.length > 1 ? { Kids: leaves.map((leaf) => file.object(leaf)) } : { Nums: leaves[0]?.Nums ?? [] },
    )
  }

  /** Gives the entries of the catalog. */
  end(): Dictionary {
    const { root, writer } = this.#tree
    this.#tree.end()
    const top = {
      Type: 'StructTreeRoot',
      K: root.ref,
      ParentTree: this.#parentTree(),
      ParentTreeNextKey: this.#parents.length,
      IDTree: writer.ids.length > 0 ? { Names: writer.ids } : undefined,
    }
    return { MarkInfo: { Marked: true }, StructTreeRoot: this.#file.object(top, writer.top) }
  }
}
