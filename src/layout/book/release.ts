import { cachedWeakly } from '../../core/cache.js'
import { isPainted, type Drawing, type Mark } from '../../core/content-op.js'
import { locate } from '../../core/errors.js'
import type { PageBody } from '../../core/finished.js'
import { append, emptyLog, forgotten } from '../../core/log.js'
import type { Page, State } from '../../core/state.js'
import { eachOnce, type Warn } from './finish.js'
import { lossOn } from './losses.js'
import { marksOf } from './survey.js'

/** The furniture of an appended page needs the fonts of its document, but not its content. */
const withoutContent = cachedWeakly((owner: State): State => ({
  ...owner,
  pages: forgotten(owner.pages),
  marks: emptyLog,
  keep: undefined,
  paragraph: undefined,
  book: { ...owner.book, replay: undefined },
}))

/** Parts a full page into a body that can be written at once, and the little that finishing the document needs of it. */
export const release = (page: Page, number: number, warnAlways: Warn): { body: PageBody; rest: Page } => {
  const [marks, warn] = [marksOf(page), eachOnce(warnAlways)]
  const [ops, kept]: [Drawing[], Mark[]] = [[], []]
  // A page's links keep their order, so all of them wait if one leads into the document.
  const waits = marks.some((mark) => mark.kind === 'link' && mark.target.kind !== 'url' && mark.target.kind !== 'file')
  for (const mark of marks) {
    if (isPainted(mark)) ops.push(mark)
    else if (mark.kind === 'note') warn(locate(mark.problem, mark.op, number))
    else if (mark.kind === 'anchor' || mark.kind === 'bookmark' || (mark.kind === 'link' && waits)) kept.push(mark)
    else if (mark.kind === 'link' && (mark.target.kind === 'url' || mark.target.kind === 'file'))
      ops.push({ ...mark, target: mark.target })
  }
  const loss = lossOn(ops, page.setup, number)
  if (loss) warn(loss)
  const fittings = page.fittings?.map(({ furniture, owner }) => ({ furniture, owner: withoutContent(owner) }))
  return {
    body: { width: page.setup.width, height: page.setup.height, ops },
    rest: { ...page, marks: append(emptyLog, kept), wasPainted: ops.some(isPainted), ...(fittings && { fittings }) },
  }
}
