import type { Drawing } from '../../core/content-op.js'
import type { Doc } from '../../core/doc.js'
import { answer } from '../../core/errors.js'
import type { FinishedPage } from '../../core/finished-page.js'
import type { Rect, Region } from '../../core/geometry.js'
import { showPoints } from '../../core/length.js'
import { bodyOf } from '../../core/page.js'
import { INK_BAND } from './letters.js'
import { finished } from './placed.js'
import { nameOf, SLACK, thingsIn, type PageContent } from './things.js'

export interface Overflow {
  readonly message: string
  readonly page: number
  /** What is passed. A `container` is a cell, a box or the like, which layout has warned of. */
  readonly limit: 'paper' | 'margin' | 'container'
  /** Undefined for a container. */
  readonly content: PageContent | undefined
}

/** The side of a region that a rectangle passes furthest, and by how much. */
const excess = ({ x, y, width, height }: Rect, { top, right, bottom, left }: Region): [string, number] | undefined =>
  Object.entries({ top: top - y, right: x + width - right, bottom: y + height - bottom, left: left - x })
    .filter(([, by]) => by > SLACK)
    .sort(([, a], [, b]) => b - a)[0]

const overflowsOn = ({ setup, under, ops, over }: FinishedPage, page: number): Overflow[] => {
  const paper = { top: 0, right: setup.width, bottom: setup.height, left: 0 }
  const check = (some: readonly Drawing[], isBody: boolean): Overflow[] =>
    thingsIn(some, INK_BAND).flatMap(({ content }) => {
      // A background may well bleed.
      if (!isBody && content.kind !== 'text') return []
      const offPaper = excess(content, paper)
      const [side, by] = offPaper ?? (isBody ? excess(content, bodyOf(setup)) : undefined) ?? []
      if (side === undefined || by === undefined) return []
      const edge = `${side} ${offPaper ? 'edge of the paper' : 'margin'}`
      const message = `Page ${page}: ${nameOf(content)} passes the ${edge} by ${showPoints(by)}.`
      return { message, page, limit: offPaper ? 'paper' : 'margin', content }
    })
  return [...check(under, false), ...check(ops, true), ...check(over, false)]
}

/**
 * All of the body that passes the margins or the paper, all other text that passes the paper, and all that is too large
 * for its container. It throws if the document failed.
 *
 * @example
 * overflows(pipe(createDoc(), text('Into the margin', { x: 180, y: 30 }))) // [{ message, page: 1, limit: 'margin', … }]
 */
export const overflows = (doc: Doc): readonly Overflow[] =>
  answer('overflows', () => {
    const { pages, warnings } = finished(doc)
    // The warning about the paper names only the first thing on a page, so all are found anew.
    const warned = warnings
      .filter(({ kind, message }) => kind === 'overflow' && !message.includes('passes the edge of the paper'))
      .map(({ message, page = 1 }): Overflow => ({ message, page, limit: 'container', content: undefined }))
    return [...warned, ...pages.flatMap((page, index) => overflowsOn(page, index + 1))].sort((a, b) => a.page - b.page)
  })
