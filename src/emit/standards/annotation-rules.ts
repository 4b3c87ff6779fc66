import { show } from '../../core/errors.js'
import { isDictionary, type Dictionary } from '../../core/objects.js'
import type { Claim } from './claim.js'
import { A_1, PDF_A, TRANSPARENCY, UA, type Report } from './findings.js'
import { lacksRgb } from './output-intent.js'
import { numberIn, textIn } from './read-values.js'

// Clause numbers are those of ISO 19005-2.

/** ISO 32000-1, table 165. */
const FLAGS = { invisible: 1, hidden: 2, print: 4, noView: 32, toggleNoView: 256 }
const SHOWING = Object.values(FLAGS).reduce((all, flag) => all | flag)

/** 6.3 and 6.4.1, and ISO 14289-1, 7.18. */
export const checkAnnotation = (annotation: Dictionary, claim: Claim, report: Report): void => {
  const { Subtype, F, AP, A, AA, C, IC, CA, T, Contents } = annotation
  const [type, isField] = [typeof Subtype === 'string' ? Subtype : '', Subtype === 'Widget']
  const subject = isField ? (T ? `The field ${show(textIn(T))}` : 'A field') : `An annotation of the type ${type}`
  const forbid = (against: typeof PDF_A, what: string, hint: string): void =>
    report({ against, what: `${subject} ${what}.`, hint })
  if (((numberIn(F) ?? 0) & SHOWING) !== FLAGS.print)
    forbid(PDF_A, 'is hidden on screen or on paper', 'Let it show on both, or leave it out.')
  if (AP === undefined && type !== 'Link' && type !== 'Popup') forbid(PDF_A, 'has no appearance', 'Leave it out.')
  if (AA !== undefined || (isField && A !== undefined)) forbid(PDF_A, 'has an action', 'Use a link, or leave it out.')
  if ((C ?? IC) !== undefined && lacksRgb(claim))
    forbid(A_1, 'has a colour, and the output intent is not RGB', 'Leave out outputIntent, or use PDF/A-2 or PDF/A-3.')
  if ((numberIn(CA) ?? 1) < 1) report(TRANSPARENCY)
  if (!isField && type !== 'Popup' && textIn(Contents) === '')
    forbid(UA, 'has no text that describes it', 'Give it the option text.')
}

/** 6.5.1. Structure elements and others have an `S` too, so these are listed and not those that are allowed. */
const FORBIDDEN = new Set(
  'Launch Sound Movie ResetForm ImportData Hide SetOCGState Rendition Trans GoTo3DView JavaScript'.split(' '),
)
const NAMED = ['NextPage', 'PrevPage', 'FirstPage', 'LastPage']

export const checkAction = ({ S, N, AA, Type }: Dictionary, report: Report): void => {
  const hint = 'Use a link to a page, to a file or to a URL, or leave it out.'
  const name = S === 'Named' ? N : S
  if (typeof name === 'string' && (S === 'Named' ? !NAMED.includes(name) : FORBIDDEN.has(name)))
    report({ against: PDF_A, what: `The action ${name} is not allowed.`, hint })
  if (isDictionary(AA) && Type !== 'Annot')
    report({ against: PDF_A, what: 'A page, a field or the document has an action of its own.', hint })
}
