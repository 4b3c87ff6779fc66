import type { Ref } from '../core/objects.js'
import type { Writer } from '../core/writer.js'

/** An even number, below what old readers and PDF/A-1 allow an array. */
const PART = 4096

export const inParts = <A>(items: readonly A[]): A[][] =>
  Array.from({ length: Math.ceil(items.length / PART) }, (_, at) => items.slice(at * PART, (at + 1) * PART))

export interface PageTree {
  readonly parentOf: (index: number) => Ref
  /** Gives the root. */
  readonly write: () => Ref
}

/** ISO 32000-1, 7.7.3. The root has the pages, or if they are many, nodes that have them. */
export const pageTree = (file: Writer, pages: readonly Ref[]): PageTree => {
  const root = file.reserve()
  const nodes = pages.length > PART ? inParts(pages).map((Kids) => ({ Kids, ref: file.reserve() })) : []
  return {
    parentOf: (index) => nodes[Math.floor(index / PART)]?.ref ?? root,
    write: () => {
      const own = nodes.map(({ Kids, ref }) =>
        file.object({ Type: 'Pages', Parent: root, Kids, Count: Kids.length }, ref),
      )
      return file.object({ Type: 'Pages', Kids: own.length > 0 ? own : pages, Count: pages.length }, root)
    },
  }
}
