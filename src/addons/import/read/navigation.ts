import { applyMatrix } from '../../../core/geometry.js'
import type { Destination } from '../../../core/link.js'
import type { Dictionary, Value } from '../../../core/objects.js'
import type { File } from './file.js'
import type { Objects, Report } from './objects.js'
import type { Page } from './pages.js'
import { nameOf, textOf } from './text.js'

export interface Bookmark {
  readonly title: string
  readonly parent: Bookmark | undefined
  readonly place: Destination | undefined
  readonly closed: boolean
  /** Its colour and style. */
  readonly entries: Dictionary
}

/** The places in a file that links and bookmarks lead to (ISO 32000-1, 12.3.2). */
export class Destinations {
  readonly #objects: Objects
  readonly #pages: readonly Page[]
  readonly #byNode: ReadonlyMap<Value | undefined, Page>
  /** By the bytes of their names. */
  readonly #named = new Map<string, Destination>()

  constructor({ objects, catalog }: File, pages: readonly Page[]) {
    this.#objects = objects
    this.#pages = pages
    this.#byNode = new Map(pages.toReversed().map((page) => [page.node, page]))
    const inTree = objects.tree(objects.dictionary(catalog.Names)?.Dests, 'Names')
    for (const [key, value] of [...Object.entries(objects.dictionary(catalog.Dests) ?? {}), ...inTree]) {
      const [name, place] = [this.#name(key), this.#explicit(objects.dictionary(value)?.D ?? value)]
      if (name !== undefined && place) this.#named.set(name, place)
    }
  }

  #name(value: Value | undefined): string | undefined {
    return this.#objects.name(value) ?? this.#objects.bytes(value)
  }

  /** Table 151. A coordinate that is left open is that of the corner that shows at the top left. */
  #explicit(value: Value | undefined): Destination | undefined {
    const [target, kind, ...rest] = this.#objects.list(value).map((item) => this.#objects.get(item))
    const page = typeof target === 'number' ? this.#pages[target] : this.#byNode.get(target)
    if (!page) return undefined
    const [a, b, c, d] = rest.map((item) => this.#objects.number(item))
    const view = (left?: number, top?: number, zoom?: Destination['zoom']): Destination => {
      const corner = applyMatrix(page.matrix, 0, page.shown.height)
      const [x, y] = applyMatrix(page.toOps, left ?? corner[0], top ?? corner[1])
      return { kind: 'page', page: page.number, x, y, zoom }
    }
    if (kind === 'XYZ') return view(a, b, c === 0 ? undefined : c)
    if (kind === 'FitH' || kind === 'FitBH') return view(undefined, a, 'width')
    if (kind === 'FitV' || kind === 'FitBV') return view(a, undefined, 'height')
    return kind === 'FitR' ? view(a, d) : view(undefined, undefined, 'page')
  }

  /** Whether a link or bookmark means a place in its own file. */
  isInner({ Dest, A }: Dictionary): boolean {
    return Dest !== undefined || this.#objects.name(this.#objects.dictionary(A)?.S) === 'GoTo'
  }

  of(item: Dictionary): Destination | undefined {
    const value = this.isInner(item) ? (item.Dest ?? this.#objects.dictionary(item.A)?.D) : undefined
    const name = this.#name(value)
    return name === undefined ? this.#explicit(value) : this.#named.get(name)
  }

  get named(): (readonly [string, Destination])[] {
    return Array.from(this.#named, ([name, place]) => [nameOf(name), place])
  }
}

/** Table 153. Only an entry that counts what shows below it is open. */
const lookOf = (objects: Objects, { Count, C, F }: Dictionary): Pick<Bookmark, 'closed' | 'entries'> => {
  const color = objects.numbers(C)
  return {
    closed: (objects.number(Count) ?? 0) <= 0,
    entries: { C: color.length === 3 ? color : undefined, F: objects.number(F) },
  }
}

const DEEPEST = 100

/** The outline (12.3.3), with each entry before those below it. */
export const readBookmarks = ({ objects, catalog }: File, destinations: Destinations, report: Report): Bookmark[] => {
  const bookmarks: Bookmark[] = []
  const seen = new Set<Dictionary>()
  const readBelow = (above: Dictionary | undefined, parent: Bookmark | undefined, depth: number): void => {
    for (let item = objects.dictionary(above?.First); item; item = objects.dictionary(item.Next)) {
      if (seen.has(item) || depth > DEEPEST) {
        report(`The outline has a loop or more than ${DEEPEST} levels, and was cut there.`)
        return
      }
      seen.add(item)
      const bookmark = {
        title: textOf(objects.bytes(item.Title) ?? ''),
        parent,
        place: destinations.of(item),
        ...lookOf(objects, item),
      }
      bookmarks.push(bookmark)
      readBelow(item, bookmark, depth + 1)
    }
  }
  readBelow(objects.dictionary(catalog.Outlines), undefined, 1)
  return bookmarks
}
