import { isList, Ref, type Value } from '../../core/objects.js'
import { numberOf } from './parsed-values.js'
import type { Update } from './update.js'
import { nodesOf } from './trees.js'

/** Gives an element the next key of the parent tree (ISO 32000-1, 14.7.4.4). */
const enter = (update: Update, root: Ref, element: Ref): number => {
  const { ParentTree, ParentTreeNextKey } = update.dictionary(root)
  const top = ParentTree instanceof Ref ? ParentTree : update.put(ParentTree ?? {})
  const leaf = nodesOf(update, [top], 'parent tree').at(-1)
  const last = numberOf(update.get(update.list(leaf?.own.Nums).at(-2))) ?? -1
  const key = Math.max(last + 1, numberOf(update.get(ParentTreeNextKey)) ?? 0)
  update.append(leaf?.ref, ['Nums'], key, element)
  for (let node = leaf; node?.parent; node = node.parent)
    update.change(node.ref, ['Limits'], (old) => [update.list(old)[0] ?? key, key])
  update.merge(root, { ParentTree: top, ParentTreeNextKey: key + 1 })
  return key
}

const childrenOf = (update: Update, element: Ref): readonly Value[] => {
  const { K } = update.dictionary(element)
  const resolved = update.get(K)
  return isList(resolved) ? resolved : K === undefined ? [] : [K]
}

/** In a tagged file a widget must be in a Form element, which goes last in the document. */
export const tagWidget = (update: Update, widget: Ref, page: Ref): void => {
  const root = update.dictionary(update.trailer.Root).StructTreeRoot
  if (!(root instanceof Ref)) return
  const [only, ...others] = childrenOf(update, root)
  const P = only instanceof Ref && others.length === 0 && update.get(only, 'S') === 'Document' ? only : root
  const element = update.put({ Type: 'StructElem', S: 'Form', P, Pg: page, K: { Type: 'OBJR', Obj: widget } })
  update.merge(P, { K: [...childrenOf(update, P), element] })
  update.merge(widget, { StructParent: enter(update, root, element) })
  if (update.get(page, 'Tabs') === null) update.merge(page, { Tabs: 'S' })
}
