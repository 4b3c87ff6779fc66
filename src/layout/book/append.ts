import { cachedWeakly } from '../../core/cache.js'
import type { Mark } from '../../core/content-op.js'
import { fail } from '../../core/errors.js'
import { REPLAY } from '../../core/late.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { checkEncryptionKept, extend, extensionsOf } from '../../core/settings.js'
import { settleBlock, type State } from '../../core/state.js'
import { freshPage } from '../flow/regions.js'
import { askFacts } from './facts.js'
import { fittingsOf, hasFurniture } from './furniture.js'
import { resolver } from './links.js'
import { replayWith, withFacts } from './replay.js'
import { startPage, type Side } from './sections.js'
import { APPENDED, SECTION, type BookPage, type SectionStart } from './state.js'
import { factsFor, pagesOf, survey } from './survey.js'

export interface Appending {
  /** The numbers of its pages, in any order. By default all. */
  readonly pages?: readonly number[]
  readonly restart?: boolean
  readonly startOn?: Side
}

/** The pages, each with the furniture that its document gives it. */
const furnishedPages = cachedWeakly((part: State): readonly BookPage[] => {
  const pages = pagesOf(part)
  const [fittings, furnished] = [fittingsOf(part, pages), hasFurniture(part)]
  return pages.map((page, at) => ({
    ...page,
    fittings: fittings[at] ?? [],
    furnished: furnished || (page.furnished ?? false),
  }))
})

/**
 * Links to headings go by their count, which a selection changes. So they are tied to their pages first. So are imported
 * bookmarks, which would else keep the order of their file.
 */
const pinLinks = cachedWeakly((pages: readonly BookPage[]): readonly BookPage[] => {
  const whole = survey(pages)
  const resolve = resolver(whole)
  return whole.pages.map((on) => {
    const pin = (mark: Mark): Mark => {
      if (mark.kind === 'bookmark') return { ...mark, rank: undefined }
      if (mark.kind !== 'link' || mark.target.kind !== 'bookmark') return mark
      const target = resolve(mark.target, on)
      if (target.kind !== 'page') return mark
      // A page link counts in the innermost part that it is in.
      const page = whole.pages[target.page - 1]?.page.origins?.[(on.page.origins?.length ?? 0) - 1]?.page ?? target.page
      return { ...mark, target: { ...target, page } }
    }
    return { ...on.page, marks: append(emptyLog, on.marks.map(pin)) }
  })
})

/** The part's table of contents shows the host's page numbers, which the host knows from its second pass on. */
const laidOutFor = (host: State, part: State, selects: boolean): State => {
  if (!REPLAY.get(part)) return part
  const facts = selects ? undefined : askFacts(host)
  return facts ? replayWith(settleBlock(part), factsFor(facts, APPENDED.get(host))) : withFacts(part)
}

/** The host, with what the part has as a whole and it lacks, such as attachments. */
const withExtensionsOf = (host: State, part: State): State => {
  const brought = extensionsOf(part)
  if (brought.length === 0) return host
  checkEncryptionKept(host, part, 'appended')
  return extend(
    host,
    brought.filter(({ travels }) => travels).map((one) => ({ ...one, yields: true })),
  )
}

export const appendPart = (host: State, given: State, { pages: numbers, restart, startOn }: Appending): State => {
  const start = withExtensionsOf(host, given)
  const part = laidOutFor(start, given, numbers !== undefined)
  const all = numbers ? pinLinks(furnishedPages(part)) : furnishedPages(part)
  const bringsFonts = [...part.families.keys()].some((name) => !start.families.has(name))
  const families = bringsFonts ? new Map([...part.families, ...start.families]) : start.families
  let turns = 0
  const chosen = (numbers ?? all.map((_, at) => at + 1)).map((number, at): BookPage => {
    const page =
      all[number - 1] ?? fail('argument', `The appended document has no page ${number}.`, `It has ${all.length}.`)
    if (number <= (numbers?.[at - 1] ?? 0)) turns++
    const origin = {
      part: APPENDED.get(start),
      page: number,
      selected: numbers !== undefined,
      turns,
      lang: part.settings.lang,
    }
    const section: SectionStart | undefined =
      at === 0 && restart ? { ...page.section, start: page.section?.start ?? 1 } : page.section
    return { ...page, section, origins: [origin, ...(page.origins ?? [])] }
  })
  const [first, ...others] = chosen
  if (!first) return { ...start, families }

  // What waits on the host's fresh page, such as an anchor or the start of a section, goes to the part's first.
  const state = startPage(start, start.settings.nextPage, startOn)
  const marks = append(emptyLog, [...toArray(state.marks), ...toArray(first.marks)])
  const waiting = SECTION.get(state)
  const section = waiting || first.section ? { ...first.section, ...waiting } : undefined
  const opening: BookPage = { ...first, marks, section }
  const after = freshPage(state, [opening, ...others], { setup: state.settings.nextPage })
  return APPENDED.set({ ...after, families }, APPENDED.get(start) + 1)
}
