import type { Style } from '../../core/style.js'
import { spansOf, textContent } from '../../kit.js'
import { textIn, type Element } from '../css/element.js'
import { asOp, type Node } from './context.js'
import type { Late } from './lines.js'
import type { Look, Looks } from './looks.js'

const lookInPlace = (looks: Looks, element: Element | undefined): Look =>
  element ? looks.of(element, lookInPlace(looks, element.parent)) : looks.root

/** The first reference to a note sets it at the foot of its page, and any other only repeats its mark. */
export const footnote = ({ job, element }: Node, note: Element, style: Style): Late => {
  const marker = textIn(element).replace(/\s+/g, ' ').trim()
  const node = { job, element: note, look: lookInPlace(job.looks, note), parent: job.looks.root, link: undefined }
  const isFirst = !job.notes.set.has(note)
  job.notes.set.add(note)
  const text = textContent(
    isFirst ? { footnote: asOp(job, job.contentOf(node)), marker } : { text: marker, textPosition: 'superscript' },
  )
  return { spans: (state) => spansOf(state, text, style) }
}
