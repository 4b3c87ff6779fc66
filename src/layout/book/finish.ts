import { NEW_BOOK, type Facts } from '../../core/book.js'
import { cached, once } from '../../core/cache.js'
import type { Drawing, Mark } from '../../core/content-op.js'
import { failWith, locate, type Warning } from '../../core/errors.js'
import type { Finished, FinishedPage } from '../../core/finished.js'
import { append, emptyLog, toArray } from '../../core/log.js'
import type { State } from '../../core/state.js'
import { currentPage } from '../flow/regions.js'
import { drawFitting, fittingsOf, isUnderBody, unusedFurniture } from './furniture.js'
import { resolver } from './links.js'
import { lossOn } from './losses.js'
import { withFacts } from './replay.js'
import { factsFor, factsOf, pagesOf, partsOf, survey, type Surveyed } from './survey.js'

/** Parts the marks of a page into its ops and its warnings, and finds what its links lead to. */
const finishPage = (
  on: Surveyed,
  marks: readonly Mark[],
  resolve: ReturnType<typeof resolver>,
  warn: (warning: Warning) => void,
): FinishedPage => {
  const { page, info, labels } = on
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
      else failWith(locate(target, 'render', info.number))
    } else if (mark.kind !== 'footnote') ops.push(mark)
  }
  const loss = lossOn(ops, page.setup, info.number)
  if (loss) warn(loss)
  return { width: page.setup.width, height: page.setup.height, ops, labels }
}

/** Settles what depends on later pages, and paints furniture and footnotes. Each warning is given once a page. */
export const finish = (open: State): Finished => {
  const state = withFacts(open)
  const own = pagesOf(state)
  const all = own.length > 0 ? own : [currentPage(state)]
  const whole = survey(all)
  const [fittings, resolve, facts] = [fittingsOf(state, all), resolver(whole), once(() => factsOf(whole))]
  const factsIn = cached(Infinity, (parts: string): Facts =>
    (parts ? parts.split(',').map(Number) : []).reduce(factsFor, facts()),
  )
  const warnings = new Map<string, Warning>()

  const pages = whole.pages.map((on, index) => {
    const { page, info } = on
    const fitted = (under: boolean): Mark[] =>
      (fittings[index] ?? [])
        .filter((fitting) => isUnderBody(fitting) === under)
        .flatMap((fitting) =>
          drawFitting(fitting, page.setup, info, factsIn(fitting.owner === state ? '' : partsOf(page.origins).join())),
        )
    const marks = fitted(true).concat(on.marks, fitted(false))
    return finishPage(on, marks, resolve, (warning) => warnings.set(warning.message, warning))
  })
  return {
    pages,
    warnings: [...warnings.values(), ...unusedFurniture(state, all, fittings)],
    metadata: state.settings.metadata,
    lang: state.settings.lang,
  }
}

/** The pages without all that can fail when a document is finished: furniture, pending text and links within it. */
export const finishBare = (state: State): Finished => {
  const bare = pagesOf({ ...state, paragraph: undefined, table: undefined }).map((page) => ({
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
    paragraph: undefined,
    table: undefined,
    furniture: emptyLog,
    book: NEW_BOOK,
  })
}
