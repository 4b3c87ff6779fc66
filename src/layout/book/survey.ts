import { cachedWeakly } from '../../core/cache.js'
import { isShown, type AnchorOp, type BookmarkOp, type Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import type { Part } from '../../core/finished-page.js'
import { widthOf } from '../../core/geometry.js'
import { groupBy } from '../../core/group-by.js'
import { append, toArray } from '../../core/log.js'
import { formatNumber } from '../../core/numbering.js'
import { bodyOf, type PageInfo } from '../../core/page.js'
import type { Labels } from '../../core/sheet.js'
import { settle, type State } from '../../core/state.js'
import { currentPage } from '../flow/regions.js'
import { drawFootnotes } from '../inserts/footnotes.js'
import type { AnchorFact, Facts, HeadingFact } from './facts.js'
import type { BookPage, Origin } from './state.js'

/** `full`, which are the pages of a settled state that are, and its current one. */
export const withCurrentPage = (state: State, full: BookPage[]): BookPage[] => {
  if (state.opened) return [...full, currentPage(state)]
  // A page that nothing has opened hands its anchors to the one before.
  const last = full.at(-1)
  return last ? [...full.slice(0, -1), { ...last, marks: append(last.marks, toArray(state.marks)) }] : []
}

/** The pages so far, with what is pending drawn. */
export const pagesOf = (open: State): BookPage[] => {
  const state = settle(open)
  const pages = toArray(state.pages)
  if (pages.length < state.pages.size)
    fail('stream', 'This Doc is being streamed, and its first pages are gone.', 'Use a Doc from outside the stream.')
  return withCurrentPage(state, pages)
}

/** With its footnotes drawn. */
export const marksOf = ({ marks, setup }: BookPage): readonly Mark[] => {
  const body = bodyOf(setup)
  return drawFootnotes(toArray(marks), body.left, widthOf(body), body.bottom)
}

/** A page, with what the others around it make of it. */
export interface Surveyed {
  readonly page: BookPage
  /** With its footnotes drawn. */
  readonly marks: readonly Mark[]
  readonly info: PageInfo
  readonly labels: Labels | undefined
}

/** A mark, and the page that it is on. */
export interface Placed<Op> {
  readonly op: Op
  readonly on: Surveyed
}

export interface Survey {
  readonly pages: readonly Surveyed[]
  readonly bookmarks: readonly Placed<BookmarkOp>[]
  readonly anchors: readonly Placed<AnchorOp>[]
}

const PLAIN_LABELS: Labels = { numbering: 'arabic', prefix: '', start: 1 }

const follows = ({ numbering, prefix, start }: Labels, before: Labels): boolean =>
  numbering === before.numbering && prefix === before.prefix && start === before.start + 1

/** The headings that a page is titled by, and those that the next one is under. */
const runningTitles = (
  under: readonly (string | undefined)[],
  own: readonly BookmarkOp[],
): [shown: (string | undefined)[], next: (string | undefined)[]] => {
  const [shown, next] = [under.slice(), under.slice()]
  let highest = Infinity
  let isFirstOfIts = true
  for (const [at, { level, title }] of own.entries()) {
    // Only the first heading of the highest level so far, and the first ones below that, take a place.
    if (level < highest) [highest, isFirstOfIts, shown.length] = [level, true, level - 1]
    else if (level <= (own[at - 1]?.level ?? 0)) isFirstOfIts = false
    if (isFirstOfIts) shown[level - 1] = title
    next.length = level - 1
    next.push(title)
  }
  return [Array.from(shown), next]
}

export const survey = (all: readonly BookPage[]): Survey => {
  const starts = all.flatMap(({ section }, index) => (section || index === 0 ? index : []))
  const [bookmarks, anchors]: [Placed<BookmarkOp>[], Placed<AnchorOp>[]] = [[], []]
  let [labels, number, sectionIndex] = [PLAIN_LABELS, 0, -1]
  let before: Labels = { ...PLAIN_LABELS, start: 0 }
  let name: string | undefined
  let under: (string | undefined)[] = []

  const pages = all.map((page, index): Surveyed => {
    const { section } = page
    number++
    if (index === starts[sectionIndex + 1]) sectionIndex++
    if (section) {
      const { numbering = labels.numbering, prefix = '' } = section
      const start = section.start ?? (numbering === labels.numbering && prefix === labels.prefix ? number : 1)
      ;[labels, number, name] = [{ numbering, prefix, start }, start, section.name]
    }
    const label = page.setup.sheet?.label ?? { ...labels, start: number }
    const changed = follows(label, before) ? undefined : label
    before = label
    const marks = marksOf(page)
    const own = marks.filter((mark) => mark.kind === 'bookmark')
    const [headings, next] = runningTitles(under, own)
    const [first = 0, end = all.length] = starts.slice(sectionIndex, sectionIndex + 2)
    const info = Object.freeze({
      number: index + 1,
      count: all.length,
      label: label.prefix + formatNumber(label.start, label.numbering),
      section: Object.freeze({ name, number: index - first + 1, count: end - first }),
      headings: Object.freeze(headings),
      blank: !page.wasPainted && !page.setup.sheet && !marks.some(isShown),
    })
    const on = { page, marks, info, labels: changed }
    under = next
    for (const op of own) bookmarks.push({ op, on })
    for (const op of marks) if (op.kind === 'anchor') anchors.push({ op, on })
    return on
  })
  // The names that pages from other files bring along give way to the document's own.
  const isForeign = ({ on }: Placed<AnchorOp>): number => Number(on.page.setup.sheet?.content !== undefined)
  return { pages, bookmarks, anchors: anchors.sort((a, b) => isForeign(a) - isForeign(b)) }
}

export const partsOf = (origins: readonly Origin[] = []): number[] => origins.map(({ part }) => part)

export const partOf = (origins: readonly Origin[] = []): Part => ({
  name: origins.map(({ part, turns }) => `${part}.${turns}`).join(),
  lang: origins.findLast(({ lang }) => lang)?.lang,
})

const ownFirst = (a: AnchorFact, b: AnchorFact): number => Number(a.parts.length > 0) - Number(b.parts.length > 0)

export const factsOf = ({ bookmarks, anchors }: Survey): Facts => {
  const where = ({ page, info }: Surveyed): Pick<AnchorFact, 'parts' | 'label'> => ({
    parts: partsOf(page.origins),
    label: info.label,
  })
  return {
    headings: bookmarks.map(({ op: { title, level, listed }, on }): HeadingFact => ({
      title,
      level,
      listed,
      ...where(on),
    })),
    anchors: anchors.map(({ op, on }) => ({ name: op.name, ...where(on) })).sort(ownFirst),
  }
}

const byPart = <Fact extends HeadingFact | AnchorFact>(facts: readonly Fact[]): Map<number | undefined, Fact[]> =>
  groupBy(facts, ({ parts }) => [parts[0]])

const factsByPart = cachedWeakly(({ headings, anchors }: Facts) => ({
  headings: byPart(headings),
  anchors: byPart(anchors),
}))

/** The facts as the part of this number sees them: its own headings only, and its own anchors first. */
export const factsFor = (around: Facts, part: number): Facts => {
  const { headings, anchors } = factsByPart(around)
  const inside = <Fact extends HeadingFact | AnchorFact>(facts: readonly Fact[] = []): Fact[] =>
    facts.map((fact) => ({ ...fact, parts: fact.parts.slice(1) }))
  return { headings: inside(headings.get(part)), anchors: inside(anchors.get(part)).sort(ownFirst), around }
}
