import { cachedWeakly } from '../../core/cache.js'
import type { AnchorOp, BookmarkOp } from '../../core/content-op.js'
import { groupBy } from '../../core/group-by.js'
import type { Destination } from '../../core/link.js'
import type { Bookmark } from './read/navigation.js'
import type { Source } from './source.js'

/** Ops by the numbers of their pages in the source. */
type OnPages<Op> = ReadonlyMap<number, readonly Op[]>

const byPage = <Op>(ops: readonly (readonly [page: number, op: Op])[]): OnPages<Op> =>
  new Map(
    Array.from(
      groupBy(ops, ([page]) => [page]),
      ([page, own]) => [page, own.map(([, op]) => op)],
    ),
  )

/** So that taking one page does not cost the whole outline. */
const indexOf = cachedWeakly((bookmarks: readonly Bookmark[]) => {
  const ranks = new Map(bookmarks.map((bookmark, at) => [bookmark, at]))
  return {
    onPages: groupBy(bookmarks, ({ place }) => (place ? [place.page] : [])),
    inOrder: (some: Iterable<Bookmark>) => [...some].sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)),
  }
})

/** A bookmark that only groups others leads where the first of them does. */
const placesOf = (bookmarks: readonly Bookmark[]): Map<Bookmark, Destination> => {
  const places = new Map<Bookmark, Destination>()
  for (const bookmark of bookmarks) {
    const { place } = bookmark
    if (!place) continue
    places.set(bookmark, place)
    for (let above = bookmark.parent; above; above = above.parent)
      if (!above.place && !places.has(above)) places.set(above, place)
  }
  return places
}

/**
 * Those of the chosen pages, whose `order` gives their places. They keep the order of the outline, unless the pages are
 * put into another. Each stays below those of its parents that still come right before it.
 */
export const bookmarkOps = ({ bookmarks }: Source, order: ReadonlyMap<number, number>): OnPages<BookmarkOp> => {
  const { onPages, inOrder } = indexOf(bookmarks)
  const places = placesOf(inOrder([...order.keys()].flatMap((page) => onPages.get(page) ?? [])))
  const kept = inOrder(places.keys()).flatMap((bookmark) => {
    const place = places.get(bookmark)
    return place ? { bookmark, place } : []
  })
  const isReordered = [...order.keys()].some((page, at, all) => page < (all[at - 1] ?? 0))
  if (isReordered) kept.sort((a, b) => (order.get(a.place.page) ?? 0) - (order.get(b.place.page) ?? 0))
  const outline = {}
  let path: Bookmark[] = []
  const ops = kept.map(({ bookmark, place: { page, x, y, zoom } }, index): [number, BookmarkOp] => {
    const parents = new Set<Bookmark>()
    for (let above = bookmark.parent; above; above = above.parent) parents.add(above)
    path = [...path.filter((one) => parents.has(one)), bookmark]
    const { title, closed, entries } = bookmark
    const [rank, look] = [
      { outline, index },
      { zoom, closed, entries },
    ]
    return [page, { kind: 'bookmark', title, level: path.length, listed: true, x, y, rank, look }]
  })
  return byPage(ops)
}

export const anchorOps = cachedWeakly(({ destinations }: Source): OnPages<AnchorOp> =>
  byPage(destinations.named.map(([name, { page, x, y }]) => [page, { kind: 'anchor', name, x, y }])),
)
