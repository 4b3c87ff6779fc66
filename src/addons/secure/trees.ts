import { Ref, type Dictionary, type Value } from '../../core/objects.js'
import { damaged } from './open-file.js'
import type { Update } from './update.js'

export interface TreeNode {
  readonly ref: Ref
  readonly own: Dictionary
  readonly parent: TreeNode | undefined
}

/** The nodes of a tree of pages, fields or numbers, in order. It needs no stack, since a file chooses the depth. */
export const nodesOf = (update: Update, roots: readonly (Value | undefined)[], name: string): TreeNode[] => {
  const nodes = new Map<number, TreeNode>()
  const waiting: { ref: Value | undefined; parent?: TreeNode }[] = roots.map((ref) => ({ ref })).reverse()
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { ref, parent } = next
    if (!(ref instanceof Ref)) continue
    const node = { ref, own: update.dictionary(ref), parent }
    if (nodes.has(ref.id)) {
      // Some programs list a node twice, which does no harm.
      for (let above = parent; above; above = above.parent)
        if (above.ref.id === ref.id) damaged(`its ${name} has a loop at object ${ref.id}`)
      continue
    }
    nodes.set(ref.id, node)
    for (const kid of update.list(node.own.Kids).toReversed()) waiting.push({ ref: kid, parent: node })
  }
  return [...nodes.values()]
}

/** The node's own entry, or that of the nearest above it. */
export const inherited = (update: Update, node: TreeNode | undefined, key: string): Value => {
  while (node && node.own[key] === undefined) node = node.parent
  return update.get(node?.own[key])
}
