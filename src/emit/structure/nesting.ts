// Which elements can hold which (ISO 32000-1, 14.8.4.3; ISO 14289-1, 7.2). Where content comes in another order, the
// elements that are missing between are made up.

/** For those that take only some kinds of kids: the kinds, of which the first holds any other. */
const TAKES: Readonly<Record<string, readonly string[]>> = {
  L: ['LI', 'L'],
  LI: ['LBody', 'Lbl'],
  TOC: ['TOCI', 'TOC'],
  Table: ['TR'],
  TR: ['TD', 'TH'],
}

/** For those that can stand only in one kind. */
const STANDS_IN: Readonly<Record<string, string>> = {
  LI: 'L',
  LBody: 'LI',
  TOCI: 'TOC',
  TR: 'Table',
  TH: 'TR',
  TD: 'TR',
}

const GROUPS = new Set(['Document', 'Part', 'Art', 'Sect', 'Div', 'BlockQuote', 'Index', 'NonStruct'])

const INLINE = new Set(['content', 'Span', 'Quote', 'Code', 'Reference', 'Link', 'Annot'])

/** These can have one, before all else. */
export const takesCaption = (type: string): boolean => type === 'Table' || type === 'L' || type === 'TOC'

/** The next element that must stand between a parent and a kid, if any. Marked content is of the kind `content`. */
export const between = (parent: string, kid: string): string | undefined => {
  const [takes, holder] = [TAKES[parent], STANDS_IN[kid]]
  if (takes) return takes.includes(kid) ? undefined : takes[0]
  if (holder) return between(parent, holder) ?? holder
  return INLINE.has(kid) && GROUPS.has(parent) ? 'P' : undefined
}
