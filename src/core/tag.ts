// What content is a part of, for tagged files. Ops that have the same Tag object are one element of the structure,
// wherever breaks have put them. A chain of parents ends at whatever holds the op: the document, a cell or a group.

/** ISO 32000-1, 14.8.4. An `Artifact` is no element: readers pass over it. */
export type ElementType =
  | 'Part'
  | 'Art'
  | 'Sect'
  | 'Div'
  | 'NonStruct'
  | 'BlockQuote'
  | 'Caption'
  | 'TOC'
  | 'TOCI'
  | 'Index'
  | 'P'
  | `H${number}`
  | 'L'
  | 'LI'
  | 'Lbl'
  | 'LBody'
  | 'Table'
  | 'TR'
  | 'TH'
  | 'TD'
  | 'Span'
  | 'Quote'
  | 'Note'
  | 'Reference'
  | 'BibEntry'
  | 'Code'
  | 'Link'
  | 'Annot'
  | 'Figure'
  | 'Formula'
  | 'Form'
  | 'Artifact'

export interface ElementTag {
  readonly type: ElementType
  readonly parent: Tag | undefined
  readonly alt?: string | undefined
  /** What an abbreviation stands for. */
  readonly expansion?: string | undefined
  /** Of an appended document. */
  readonly lang?: string | undefined
  /** Table 347. */
  readonly numbering?: string | undefined
  /** Of a header cell. */
  readonly scope?: 'Row' | 'Column' | undefined
  /** Of a table: how many of its first columns are the headers of their rows. */
  readonly headerColumns?: number | undefined
}

/** Equal ones are one cell, so they need to be made only when a file is tagged. */
export interface CellTag {
  readonly type: 'cell'
  readonly parent: Tag | undefined
  readonly part: 'header' | 'body' | 'footer'
  readonly row: number
  readonly column: number
  readonly rowSpan: number
  readonly colSpan: number
  /** Of a header that is repeated. */
  readonly isCopy: boolean
}

/** Content that was laid out apart, in the place that it has come to. */
export interface HostedTag {
  readonly type: 'hosted'
  readonly parent: Tag
  readonly inner: Tag
}

export type Tag = ElementTag | CellTag | HostedTag

export interface Tagged {
  /** @internal */
  readonly tag?: Tag | undefined
}

export const tagOf = (type: ElementType, parent: Tag | undefined): ElementTag => ({ type, parent })

const HOLDS_TEXT = /^(P|H\d|Lbl|Span|Quote|Reference|BibEntry|Code|Link|Figure|Formula|Artifact)$/

export const holdsText = (type: string): boolean => HOLDS_TEXT.test(type)

/** That of a block of text: a new one, unless it stands in something that holds text itself. */
export const blockTag = (around: Tag | undefined, type: ElementType = 'P'): Tag =>
  around && holdsText(around.type) ? around : tagOf(type, around)

/** That of text which goes on after text with the tag `before`. */
export const continuedTag = (around: Tag | undefined, before: Tag | undefined): Tag => {
  for (let tag = before; tag && tag !== around; tag = tag.parent)
    if (tag.type === 'P' && tag.parent === around) return tag
  return blockTag(around)
}

export const hosted = (inner: Tag | undefined, host: Tag): Tag =>
  inner ? { type: 'hosted', parent: host, inner } : host
