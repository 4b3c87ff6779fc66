import { isList, Ref, type Value } from '../../core/objects.js'
import { numberOf } from './parsed-values.js'
import type { Revision } from './revision.js'
import { nodesOf } from './trees.js'

/** Gives an element the next key of the parent tree (ISO 32000-1, 14.7.4.4). */
const enter = (revision: Revision, root: Ref, element: Ref): number => {
  const { ParentTree, ParentTreeNextKey } = revision.dictionary(root)
  const top = ParentTree instanceof Ref ? ParentTree : revision.put(ParentTree ?? {})
  const leaf = nodesOf(revision, [top], 'parent tree').at(-1)
  const last = numberOf(revision.get(revision.list(leaf?.own.Nums).at(-2))) ?? -1
  const key = Math.max(last + 1, numberOf(revision.get(ParentTreeNextKey)) ?? 0)
  revision.append(leaf?.ref, ['Nums'], key, element)
  for (let node = leaf; node?.parent; node = node.parent)
    revision.change(node.ref, ['Limits'], (old) => [revision.list(old)[0] ?? key, key])
  revision.merge(root, { ParentTree: top, ParentTreeNextKey: key + 1 })
  return key
}

const childrenOf = (revision: Revision, element: Ref): readonly Value[] => {
  const { K } = revision.dictionary(element)
  const resolved = revision.get(K)
  return isList(resolved) ? resolved : K === undefined ? [] : [K]
}

/** In a tagged file a widget must be in a Form element, which goes last in the document. */
export const tagWidget = (revision: Revision, widget: Ref, page: Ref): void => {
  const root = revision.dictionary(revision.trailer.Root).StructTreeRoot
  if (!(root instanceof Ref)) return
  const [only, ...others] = childrenOf(revision, root)
  const P = only instanceof Ref && others.length === 0 && revision.get(only, 'S') === 'Document' ? only : root
  const element = revision.put({ Type: 'StructElem', S: 'Form', P, Pg: page, K: { Type: 'OBJR', Obj: widget } })
  revision.merge(P, { K: [...childrenOf(revision, P), element] })
  revision.merge(widget, { StructParent: enter(revision, root, element) })
  if (revision.get(page, 'Tabs') === null) revision.merge(page, { Tabs: 'S' })
}
