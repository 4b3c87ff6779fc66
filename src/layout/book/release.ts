import { cachedWeakly } from '../../core/cache.js'
import { isShown, waitsForEnd, type Drawing } from '../../core/content-op.js'
import { locate } from '../../core/errors.js'
import type { PageBody } from '../../core/finished-page.js'
import { REPLAY } from '../../core/late.js'
import { isOutside, type Destination } from '../../core/link.js'
import { append, emptyLog, forgotten } from '../../core/log.js'
import type { State } from '../../core/state.js'
import { eachOnce, type Warn } from './finish.js'
import { lossOn } from './losses.js'
import type { BookPage } from './state.js'
import { marksOf, partOf } from './survey.js'

/** The furniture of an appended page needs the fonts of its document, but not its content. */
const withoutContent = cachedWeakly((owner: State): State => ({
  ...REPLAY.set(owner, undefined),
  pages: forgotten(owner.pages),
  marks: emptyLog,
  keep: undefined,
  open: undefined,
}))

const NOT_KNOWN_YET: Destination = { kind: 'page', page: 0, x: 0, y: 0, zoom: undefined }

/** Parts a full page into a body that can be written at once, and the little that finishing the document needs of it. */
export const release = (page: BookPage, number: number, warnAlways: Warn): { body: PageBody; rest: BookPage } => {
  const [marks, warn] = [marksOf(page), eachOnce(warnAlways)]
  const ops: Drawing[] = []
  for (const mark of marks) {
    if (mark.kind === 'note') warn(locate(mark.problem, mark.op, number))
    else if (mark.kind === 'link') ops.push({ ...mark, target: isOutside(mark.target) ? mark.target : NOT_KNOWN_YET })
    else if (mark.kind !== 'footnote' && mark.kind !== 'pending') ops.push(mark)
  }
  const waits = ops.some(waitsForEnd)
  const kept = marks.filter(
    ({ kind }) => kind === 'anchor' || kind === 'bookmark' || (waits && (kind === 'link' || kind === 'annotation')),
  )
  const loss = lossOn(ops, page.setup, number)
  if (loss) warn(loss)
  const fittings = page.fittings?.map(({ furniture, owner }) => ({ furniture, owner: withoutContent(owner) }))
  return {
    body: { setup: page.setup, part: partOf(page.origins), ops },
    rest: { ...page, marks: append(emptyLog, kept), wasPainted: ops.some(isShown), ...(fittings && { fittings }) },
  }
}
