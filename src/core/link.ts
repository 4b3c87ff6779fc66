import type { Value } from './objects.js'

/** How a viewer shows the place that a link leads to: at a scale, where 1 is 100%, or fitted to its window. */
export type Zoom = number | (typeof FITS)[number]

/** What is fitted: the page, or the bounds of what is drawn on it. */
export const FITS = ['page', 'width', 'height', 'content', 'contentWidth', 'contentHeight'] as const

/** ISO 32000-1, table 151. `left` and `top` are in PDF's coordinates, and null leaves a value as the viewer has it. */
export const viewOf = (zoom: Zoom | undefined, left: Value, top: Value): Value[] => {
  const fits = {
    page: ['Fit'],
    width: ['FitH', top],
    height: ['FitV', left],
    content: ['FitB'],
    contentWidth: ['FitBH', top],
    contentHeight: ['FitBV', left],
  }
  return typeof zoom === 'string' ? fits[zoom] : ['XYZ', left, top, zoom ?? null]
}

interface Described {
  /** What a screen reader says for the link. */
  readonly alt?: string
}

/** A place on a page of this document, in points from its top left corner. */
export interface Destination extends Described {
  readonly kind: 'page'
  readonly page: number
  readonly x: number
  readonly y: number
  readonly zoom: Zoom | undefined
}

export interface UrlTarget extends Described {
  readonly kind: 'url'
  readonly url: string
}

/** Another PDF file, at a page or at a named destination. */
export interface FileTarget extends Described {
  readonly kind: 'file'
  readonly file: string
  readonly place: number | string
  readonly zoom: Zoom | undefined
}

/** ISO 32000-1, table 211. */
export const NAMED_ACTIONS = ['nextPage', 'previousPage', 'firstPage', 'lastPage'] as const

/** A turn of the page, from wherever the viewer is. */
export interface ActionTarget extends Described {
  readonly kind: 'action'
  readonly action: (typeof NAMED_ACTIONS)[number]
}

/** Any file, which the viewer hands to the system to open. */
export interface LaunchTarget extends Described {
  readonly kind: 'launch'
  readonly file: string
}

/** What a link of a finished document leads to. */
export type Target = UrlTarget | FileTarget | ActionTarget | LaunchTarget | Destination

/** Until the document is finished, a link can also name what is not there yet. */
export type Link =
  | Target
  | (Described & { readonly kind: 'anchor'; readonly name: string; readonly zoom: Zoom | undefined })
  /** By its place, from 0, among the bookmarks of the document or part that the link is in. */
  | { readonly kind: 'bookmark'; readonly index: number }

/** Whether it needs nothing of this document's pages. */
export const isOutside = (link: Link): link is Exclude<Target, Destination> =>
  link.kind !== 'page' && link.kind !== 'anchor' && link.kind !== 'bookmark'
