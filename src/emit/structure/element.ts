import type { Rect } from '../../core/geometry.js'
import type { Ref } from '../../core/objects.js'
import type { ElementTag } from '../../core/tag.js'

/** What keeps a tagged file from being accessible. */
export interface StructureFault {
  readonly kind: 'alt' | 'heading' | 'table' | 'label'
  readonly page: number
  readonly what: string
  readonly hint: string
}

/** Where a cell stands in its row. A cell that was tagged by hand spans nothing. */
export interface Spans {
  readonly rowSpan: number
  readonly colSpan: number
  readonly scope: 'Row' | 'Column' | undefined
}

/** What a table knows of its rows. */
export interface Grid {
  /** The number of columns in its widest row, and in the rows that have been written. */
  width: number
  written: number | undefined
  /** Until it has, a copy of its header stands in for the first, which a split or a selection of pages has left behind. */
  hasBody: boolean
  /** By their keys, how many columns of the rows to come are taken by cells from above. */
  readonly taken: Map<number, number>
}

/** A structure element (ISO 32000-1, 14.7.2) that can still get content. */
export class Element {
  /** In PDF's syntax. */
  kids: string[] = []
  /** For rows and cells, which may come out of order: the place of each of the kids. */
  order: number[] | undefined
  /** Those that are still open, by their tags or places. */
  children: Map<object | number | string, Element> | undefined
  /** The one that was added last, if that was only made to hold others. */
  filler: Element | undefined
  /** That of its first content, which the kids that are only numbers are on. */
  page: Ref | undefined
  /** The number of the last page that it was needed on. */
  seen = 0
  /** How many of its annotations are still to be written. */
  waiting = 0
  /** Sorts it among its siblings. */
  place: number
  /** Where its text ends so far, unless a line can end there without a space. */
  lastText: { readonly list: symbol; readonly at: number } | undefined
  /** Of a link. */
  text = ''
  /** Of a row: how many columns it has. */
  width = 0
  /** Of a row: the headers, made by hand, that no plain cell has followed. */
  headers: Element[] | undefined
  spans: Spans | undefined
  grid: Grid | undefined
  /** Of a figure, in PDF's coordinates; null if it is on several pages. */
  bounds: Rect | null | undefined

  constructor(
    public type: string,
    readonly ref: Ref,
    readonly parent: Element | undefined,
    readonly key: object | number | string | undefined,
    readonly tag: ElementTag | undefined,
  ) {
    this.place = typeof key === 'number' ? key : ref.id
  }
}

/** All that is in one is one piece of content. */
export const isFigure = ({ type }: Element): boolean => type === 'Figure' || type === 'Formula'

/** It is never written, and stands for what readers pass over. */
export const isArtifact = ({ type }: Element): boolean => type === 'Artifact'

export const artifactIn = (parent: Element): Element =>
  new Element('Artifact', parent.ref, parent, undefined, undefined)
