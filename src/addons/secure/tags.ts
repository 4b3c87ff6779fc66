import { Ref, type Value } from '../../core/objects.js'
import { nodesOf } from './trees.js'
import type { Update } from './update.js'

/** Gives an element the next key of the parent tree (ISO 32000-1, 14.7.4.4). */
const enter = (update: Update, root: Ref, element: Ref): number => {
  const { ParentTree, ParentTreeNextKey } = update.dictionary(root) ?? {}
  const top = ParentTree instanceof Ref ? ParentTree : update.put(ParentTree ?? {})
  const leaf = nodesOf(update, [top]).at(-1)
  const last = update.number(update.list(leaf?.own.Nums).at(-2)) ?? -1
  const key = Math.max(last + 1, update.number(ParentTreeNextKey) ?? 0)
  update.append(leaf?.ref, ['Nums'], key, element)
  for (let node = leaf; node?.parent; node = node.parent)
    update.change(node.ref, ['Limits'], (old) => [update.list(old)[0] ?? key, key])
  update.merge(root, { ParentTree: top, ParentTreeNextKey: key + 1 })
  return key
}

/** In a tagged file a widget must be in a Form element, which goes last in the document. */
export const tagWidget = (update: Update, widget: Ref, page: Ref): void => {
  const root = update.dictionary(update.root)?.StructTreeRoot
  if (!(root instanceof Ref)) return
  const childrenOf = (element: Ref): readonly Value[] => update.list(update.dictionary(element)?.K)
  const [only, ...others] = childrenOf(root)
  const P = only instanceof Ref && others.length === 0 && update.at(only, 'S') === 'Document' ? only : root
  const element = update.put({ Type: 'StructElem', S: 'Form', P, Pg: page, K: { Type: 'OBJR', Obj: widget } })
  update.merge(P, { K: [...childrenOf(P), element] })
  update.merge(widget, { StructParent: enter(update, root, element) })
  if (!update.at(page, 'Tabs')) update.merge(page, { Tabs: 'S' })
}
