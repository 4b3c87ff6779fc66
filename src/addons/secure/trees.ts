import { Ref, type Dictionary, type Value } from '../../core/objects.js'
import type { Objects } from '../import/read/objects.js'

export interface TreeNode {
  readonly ref: Ref
  readonly own: Dictionary
  readonly parent: TreeNode | undefined
}

/** The nodes of a tree of fields or numbers, in order, and each once. No recursion, since a file chooses the depth. */
export const nodesOf = (objects: Objects, roots: readonly Value[]): TreeNode[] => {
  const nodes = new Map<number, TreeNode>()
  const waiting: { ref: Value; parent?: TreeNode }[] = roots.map((ref) => ({ ref })).reverse()
  for (let next; (next = waiting.pop());) {
    const { ref, parent } = next
    if (!(ref instanceof Ref) || nodes.has(ref.id)) continue
    const node = { ref, own: objects.dictionary(ref) ?? {}, parent }
    nodes.set(ref.id, node)
    for (const kid of objects.list(node.own.Kids).toReversed()) waiting.push({ ref: kid, parent: node })
  }
  return [...nodes.values()]
}
