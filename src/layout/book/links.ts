import { cached } from '../../core/cache.js'
import { show, type Problem } from '../../core/errors.js'
import { isOutside, type Destination, type Link, type Target, type Zoom } from '../../core/link.js'
import { partsOf, type Placed, type Survey, type Surveyed } from './survey.js'

/** The number of single changes between two names (Levenshtein), of which only the starts are compared. */
const distance = (a: string, b: string): number => {
  const [x, y] = [Array.from(a.slice(0, 60)), Array.from(b.slice(0, 60))]
  let row = [0, ...y.map((_, at) => at + 1)]
  x.forEach((letter, line) => {
    const above = row
    let last = line + 1
    row = [
      last,
      ...y.map(
        (other, at) =>
          (last = Math.min(last + 1, (above[at + 1] ?? 0) + 1, (above[at] ?? 0) + Number(letter !== other))),
      ),
    ]
  })
  return row.at(-1) ?? 0
}

const missingAnchor = (name: string, { anchors }: Survey): Problem<'link'> => {
  const [nearest] = anchors
    .map(({ op }) => ({ name: op.name, apart: distance(name, op.name) }))
    .sort((a, b) => a.apart - b.apart)
  const hint = nearest ? `The nearest is ${show(nearest.name)}.` : 'The document has none: add one with anchor(name).'
  return { kind: 'link', what: `A link leads to the anchor ${show(name)}, which does not exist.`, hint }
}

const groupBy = <A>(items: readonly A[], keyOf: (item: A) => string): Map<string, A[]> => {
  const groups = new Map<string, A[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

const keyOf = ({ page }: Surveyed): string =>
  partsOf(page.origins)
    .map((part) => `${part}/`)
    .join('')

const destination = ({ op: { x, y }, on }: Placed<{ x: number; y: number }>, zoom?: Zoom): Destination => ({
  kind: 'page',
  page: on.info.number,
  x,
  y,
  zoom,
})

/** Gives what a link on a page leads to. In an appended part, it means that part's pages, headings and anchors. */
export const resolver = (whole: Survey): ((link: Link, from: Surveyed) => Target | Problem<'link'>) => {
  const anchors = groupBy(whole.anchors, ({ op }) => op.name)
  const keys = new Map(whole.pages.map((page) => [page, keyOf(page)]))
  const isIn = (part: string, page: Surveyed): boolean => keys.get(page)?.startsWith(part) ?? false
  const bookmarksIn = cached(Infinity, (part: string) => whole.bookmarks.filter(({ on }) => isIn(part, on)))
  const pagesIn = cached(Infinity, (part: string) => {
    const depth = part.split('/').length - 2
    return groupBy(
      whole.pages.filter((page) => isIn(part, page)),
      ({ page, info }) => String(page.origins?.[depth]?.page ?? info.number),
    )
  })
  const anchorsIn = cached(Infinity, (name: string) => groupBy(anchors.get(name) ?? [], ({ on }) => keys.get(on) ?? ''))

  return (link, from) => {
    if (isOutside(link)) return link
    const part = keys.get(from) ?? ''
    if (link.kind === 'anchor') {
      let found = anchorsIn(link.name).get(part)?.[0]
      for (let around = part; !found; around = around.replace(/[^/]*\/$/, '')) {
        const scope = around
        found = anchorsIn(link.name).get(scope)?.[0] ?? anchors.get(link.name)?.find(({ on }) => isIn(scope, on))
        if (scope === '') break
      }
      return found
        ? { ...destination(found, link.zoom), ...(link.alt && { alt: link.alt }) }
        : missingAnchor(link.name, whole)
    }
    const bookmark = link.kind === 'bookmark' ? bookmarksIn(part)[link.index] : undefined
    if (bookmark) return destination(bookmark)
    const [page] = (link.kind === 'page' && pagesIn(part).get(String(link.page))) || []
    if (link.kind === 'page' && page) return { ...link, page: page.info.number }
    const what = `A link leads to ${link.kind === 'page' ? `page ${link.page}` : 'a heading'}, which is not in the document.`
    return { kind: 'link', what, hint: `The document has ${whole.pages.length} pages.` }
  }
}
