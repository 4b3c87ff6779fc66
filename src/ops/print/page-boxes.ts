import type { Doc } from '../../core/doc.js'
import { deepFreeze } from '../../core/freeze.js'
import { boxesOf, mapBoxes, type PageBoxes } from '../../core/page-boxes.js'
import { unitOf } from '../../core/state.js'
import { soFar } from '../queries.js'

/**
 * The five boxes of the current page, in the document's unit. In a background or a header they are those of its page.
 *
 * @example
 * setBackground(() => withDoc((doc) => rect({ ...pageBoxes(doc).bleed, fill: 'ivory' })))
 */
export const pageBoxes = (doc: Doc): PageBoxes => {
  const state = soFar(doc, 'pageBoxes')
  const unit = unitOf(state)
  return deepFreeze(
    mapBoxes(boxesOf(state.page), ({ x, y, width, height }) => ({
      x: x / unit,
      y: y / unit,
      width: width / unit,
      height: height / unit,
    })),
  )
}
