import type { Op } from '../../core/doc.js'
import type { Rect } from '../../core/geometry.js'
import type { Length } from '../../core/length.js'
import { operation } from '../../core/operation.js'
import type { State } from '../../core/state.js'
import { breakRegion, fields, isArray, onPages, PLACE, position, refuse, startPage, type Fields } from '../../kit.js'
import type { Template, TemplateElement } from './elements.js'
import {
  fill,
  FILL,
  type Filled,
  type FillOptions,
  type Place,
  type TemplateImage,
  type TemplateRecord,
} from './fill.js'
import { SHEET, sheetOf, type SheetOptions } from './sheet.js'

export { loadTemplate, type LoadTemplateOptions } from './load.js'
export type { Template, TemplateElement, TemplateImage, TemplateRecord }

export interface TemplateOptions extends FillOptions {
  /** Where the template's origin goes, which it is turned around and scaled from. Both are 0 by default. */
  readonly x?: Length
  readonly y?: Length
}

export interface LabelSheetsOptions extends FillOptions, SheetOptions {}

const templateOptions = fields({ ...PLACE, ...FILL })
const labelOptions = fields({ ...SHEET, ...FILL })

const placeIn = (state: State, given: Fields<typeof PLACE>): Place => {
  const [x, y] = [position(state, given.x ?? 0, 'x'), position(state, given.y ?? 0, 'y')]
  return { x, y, pivot: [x, y], left: state.region.left, right: state.region.right }
}

/** A template that is turned on its side has the label's height as its width. */
const placeOn = (label: Rect, rotate = 0): Place => {
  const [width, height] = Math.abs(rotate) % 180 === 90 ? [label.height, label.width] : [label.width, label.height]
  const pivot = [label.x + label.width / 2, label.y + label.height / 2] as const
  const [x, y] = [pivot[0] - width / 2, pivot[1] - height / 2]
  return { x, y, pivot, left: x, right: x + width }
}

const fillAll = (template: unknown, records: unknown, options: Fields<typeof FILL>): Filled =>
  fill(
    template,
    isArray(records) ? records : refuse(records, 'The records', 'an array of objects'),
    options,
    (index) => `records[${index}]`,
  )

const firstPage = (state: State): State => ({ ...startPage(state, state.settings.nextPage), opened: true })

const nextPage = (state: State): State => breakRegion(state, { height: 0, to: state.settings.nextPage })

/**
 * Draws a template with the values of a record, on the page or in the container that it is in. The cursor stays.
 *
 * @example
 * fillTemplate([{ name: 'title', type: 'T', x1: 0, y1: 0, x2: 60, y2: 8 }], { title: 'Ticket' }, { x: 20, y: 30 })
 */
export const fillTemplate = (
  template: Template | readonly TemplateElement[],
  record: TemplateRecord = {},
  options?: TemplateOptions,
): Op =>
  operation('fillTemplate', () => {
    const given = templateOptions(options)
    const { copies, warn } = fill(template, [record], given)
    return (start) => warn(copies.reduce((state, copy) => copy(state, placeIn(state, given)), start))
  })

/**
 * Draws a template on a page of its own for each record. The first takes the current page if that is blank.
 *
 * @example
 * templatePages([{ name: 'seat', type: 'T', x1: 20, y1: 20, x2: 80, y2: 30 }], [{ seat: '12A' }, { seat: '12B' }])
 */
export const templatePages = (
  template: Template | readonly TemplateElement[],
  records: readonly TemplateRecord[],
  options?: TemplateOptions,
): Op =>
  operation('templatePages', () => {
    const given = templateOptions(options)
    const { copies, warn } = fillAll(template, records, given)
    return onPages((start) =>
      copies.reduce((before, copy, index) => {
        const state = index === 0 ? warn(firstPage(before)) : nextPage(before)
        return copy(state, placeIn(state, given))
      }, start),
    )
  })

/**
 * Draws a template on a label for each record, on as many sheets as that takes. The first is the current page if
 * that is blank.
 *
 * @example
 * labelSheets([{ name: 'bin', type: 'T', x1: 2, y1: 2, x2: 68, y2: 9 }], [{ bin: 'A1' }], { width: 70, height: 37, columns: 3, rows: 8, skip: 4 })
 */
export const labelSheets = (
  template: Template | readonly TemplateElement[],
  records: readonly TemplateRecord[],
  options: LabelSheetsOptions,
): Op =>
  operation('labelSheets', () => {
    const given = labelOptions(options)
    const { copies, warn } = fillAll(template, records, given)
    return onPages((start) => {
      const first = warn(firstPage(start))
      const { count, labelAt } = sheetOf(first, given)
      if (copies.length === 0) return start
      return copies.reduce((state, copy, index) => {
        const slot = (index + (given.skip ?? 0)) % count
        return copy(slot === 0 && index > 0 ? nextPage(state) : state, placeOn(labelAt(slot), given.rotate))
      }, first)
    })
  })
