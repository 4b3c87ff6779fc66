import { cached, once } from '../../core/cache.js'
import type { Drawing, Mark } from '../../core/content-op.js'
import { failWith, locate, type Warning } from '../../core/errors.js'
import type { Finished, Finishing } from '../../core/finished.js'
import type { FinishedPage } from '../../core/finished-page.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import { extensionsOf } from '../../core/settings.js'
import { NO_PARTS, readPages, type State } from '../../core/state.js'
import { currentPage } from '../flow/regions.js'
import type { Facts } from './facts.js'
import { drawFitting, fittingsOf, isUnderBody, unusedFurniture } from './furniture.js'
import { resolver } from './links.js'
import { lossOn } from './losses.js'
import { withFacts } from './replay.js'
import type { BookPage } from './state.js'
import { factsFor, factsOf, pagesOf, partOf, partsOf, survey, type Surveyed } from './survey.js'

export type Warn = (warning: Warning) => void

/** Parts marks of a page into ops and warnings, and finds what their links lead to. */
const opsOf = (on: Surveyed, marks: readonly Mark[], resolve: ReturnType<typeof resolver>, warn: Warn): Drawing[] => {
  const { page, info } = on
  const ops: Drawing[] = []
  for (const mark of marks) {
    if (mark.kind === 'note') warn(locate(mark.problem, mark.op, info.number))
    else if (mark.kind === 'link') {
      const target = resolve(mark.target, on)
      if (target.kind !== 'link') ops.push({ ...mark, target })
      else if (page.origins?.some(({ selected }) => selected))
        warn(
          locate(
            { ...target, hint: 'It is left out. Select the page that it leads to as well.' },
            'appendDoc',
            info.number,
          ),
        )
      else failWith(locate({ ...target, hint: target.hint() }, 'render', info.number))
    } else if (mark.kind !== 'footnote' && mark.kind !== 'pending') ops.push(mark)
  }
  return ops
}

/** `warn`, for each warning once. */
export const eachOnce = (warn: Warn): Warn => {
  const given = new Set<string>()
  return (warning) => {
    if (given.has(warning.message)) return
    given.add(warning.message)
    warn(warning)
  }
}

/** Paints furniture and footnotes on these pages of a document. Each warning is given once a page. */
export const finishing = (state: State, own: readonly BookPage[], warnAlways: Warn): Finishing => {
  const all = own.length > 0 ? own : [currentPage(state)]
  const whole = survey(all)
  const [fittings, resolve, facts] = [fittingsOf(state, all), resolver(whole), once(() => factsOf(whole))]
  const factsIn = cached(Infinity, (parts: string): Facts =>
    (parts ? parts.split(',').map(Number) : []).reduce(factsFor, facts()),
  )
  const extensions = extensionsOf(state)
  const overlays = extensions.flatMap(({ overlay }) => overlay ?? [])
  const finishPage = (on: Surveyed, index: number): FinishedPage => {
    const [{ page, info, labels }, warn] = [on, eachOnce(warnAlways)]
    const fitted = (under: boolean): Mark[] =>
      (fittings[index] ?? [])
        .filter((fitting) => isUnderBody(fitting, page) === under)
        .flatMap((fitting) =>
          drawFitting(fitting, page.setup, info, factsIn(fitting.owner === state ? '' : partsOf(page.origins).join())),
        )
    const [under = [], ops = [], over = []] = [fitted(true), on.marks, fitted(false)].map((marks) =>
      opsOf(on, marks, resolve, warn),
    )
    const loss =
      lossOn(under, page.setup, info.number) ??
      lossOn(ops, page.setup, info.number) ??
      lossOn(over, page.setup, info.number)
    if (loss) warn(loss)
    const finished = {
      setup: page.setup,
      part: partOf(page.origins),
      under,
      ops,
      over,
      labels,
      source: page.marks,
    }
    return overlays.length > 0
      ? { ...finished, over: over.concat(overlays.flatMap((draw) => draw(finished))) }
      : finished
  }
  function* pages(): Generator<FinishedPage> {
    for (const [index, on] of whole.pages.entries()) yield finishPage(on, index)
    unusedFurniture(state, all, fittings).forEach(eachOnce(warnAlways))
  }
  const { metadata, lang } = state.settings
  return { pages: pages(), metadata, lang, extensions }
}

/** Settles what depends on later pages, and finishes all of them. */
export const finish = (open: State): Finished => {
  const [state, warnings] = [withFacts(readPages(open)), new Array<Warning>()]
  const { pages, ...whole } = finishing(state, pagesOf(state), (warning) => warnings.push(warning))
  return { pages: [...pages], warnings, ...whole }
}

/** The pages without all that can fail when a document is finished: furniture, pending text and links within it. */
export const finishBare = (state: State): Finished => {
  const bare = pagesOf({ ...state, open: undefined }).map((page) => ({
    ...page,
    fittings: [],
    marks: append(
      emptyLog,
      toArray(page.marks).filter((mark) => mark.kind !== 'link' || mark.target.kind === 'url'),
    ),
  }))
  const pages = append(emptyLog, bare)
  return finish({
    ...state,
    pages,
    opened: false,
    marks: emptyLog,
    open: undefined,
    parts: NO_PARTS,
    pageParts: NO_PARTS,
  })
}
