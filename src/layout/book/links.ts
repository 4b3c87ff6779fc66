import { cachedWeakly, once } from '../../core/cache.js'
import { show } from '../../core/errors.js'
import { groupBy } from '../../core/group-by.js'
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

const nearestAnchor = (name: string, { anchors }: Survey): string => {
  const [nearest] = anchors
    .map(({ op }) => ({ name: op.name, apart: distance(name, op.name) }))
    .sort((a, b) => a.apart - b.apart)
  return nearest ? `The nearest is ${show(nearest.name)}.` : 'The document has none: add one with anchor(name).'
}

/** The names of the parts that a page is in, from the whole document, which is `''`, to the innermost. */
const scopesOf = ({ page }: Surveyed): string[] => {
  let scope = ''
  return [scope, ...partsOf(page.origins).map((part) => (scope += `${part}/`))]
}

const destination = ({ op: { x, y }, on }: Placed<{ x: number; y: number }>, zoom?: Zoom): Destination => ({
  kind: 'page',
  page: on.info.number,
  x,
  y,
  zoom,
})

/** A link that leads nowhere. Its hint compares a name with all others, so it is found only for an error. */
export interface DeadLink {
  readonly kind: 'link'
  readonly what: string
  readonly hint: () => string
}

/** Gives what a link on a page leads to. In an appended part, it means that part's pages, headings and anchors. */
export const resolver = (whole: Survey): ((link: Link, from: Surveyed) => Target | DeadLink) => {
  const scopes = cachedWeakly(scopesOf)
  const partOf = (on: Surveyed): string => scopes(on).at(-1) ?? ''
  const bookmarks = once(() => groupBy(whole.bookmarks, ({ on }) => scopes(on)))
  const pages = once(() =>
    groupBy(whole.pages, (on) =>
      scopes(on).map((scope, depth) => `${scope} ${on.page.origins?.[depth - 1]?.page ?? on.info.number}`),
    ),
  )
  // The anchors on a part's own pages come before those of the parts within it.
  const own = once(() => groupBy(whole.anchors, ({ op, on }) => [`${partOf(on)} ${op.name}`]))
  const within = once(() => groupBy(whole.anchors, ({ op, on }) => scopes(on).map((scope) => `${scope} ${op.name}`)))

  return (link, from) => {
    if (isOutside(link)) return link
    const part = partOf(from)
    if (link.kind === 'anchor') {
      const key =
        scopes(from)
          .map((scope) => `${scope} ${link.name}`)
          .findLast((one) => within().has(one)) ?? ''
      const [found] = own().get(key) ?? within().get(key) ?? []
      if (found) return { ...destination(found, link.zoom), ...(link.alt && { alt: link.alt }) }
      const what = `A link leads to the anchor ${show(link.name)}, which does not exist.`
      return { kind: 'link', what, hint: () => nearestAnchor(link.name, whole) }
    }
    const bookmark = link.kind === 'bookmark' ? bookmarks().get(part)?.[link.index] : undefined
    if (bookmark) return destination(bookmark)
    const [page] = (link.kind === 'page' && pages().get(`${part} ${link.page}`)) || []
    if (link.kind === 'page' && page) return { ...link, page: page.info.number }
    const what = `A link leads to ${link.kind === 'page' ? `page ${link.page}` : 'a heading'}, which is not in the document.`
    return { kind: 'link', what, hint: () => `The document has ${whole.pages.length} pages.` }
  }
}
