import { isPainted, type Mark } from '../core/content-op.js'
import type { Op } from '../core/doc.js'
import { IDENTITY } from '../core/geometry.js'
import { group } from '../core/marks.js'
import { operation } from '../core/operation.js'
import { inTag } from '../core/state.js'
import type { ElementType, Tag } from '../core/tag.js'
import { writtenTag } from '../layout/inline/open-paragraph.js'
import { drawWrapped } from '../layout/flow/wrap.js'
import { stepOf, type Ops } from './compose.js'
import { fields, isRecord, oneOf, required, string } from './read/reader.js'

const TYPES = {
  part: 'Part',
  article: 'Art',
  section: 'Sect',
  group: 'Div',
  layout: 'NonStruct',
  blockQuote: 'BlockQuote',
  caption: 'Caption',
  contents: 'TOC',
  index: 'Index',
  note: 'Note',
  bibliographyEntry: 'BibEntry',
  paragraph: 'P',
  heading1: 'H1',
  heading2: 'H2',
  heading3: 'H3',
  heading4: 'H4',
  heading5: 'H5',
  heading6: 'H6',
  list: 'L',
  listItem: 'LI',
  listMarker: 'Lbl',
  table: 'Table',
  tableRow: 'TR',
  tableHeader: 'TH',
  tableCell: 'TD',
  span: 'Span',
  quote: 'Quote',
  code: 'Code',
  figure: 'Figure',
  formula: 'Formula',
  artifact: 'Artifact',
} as const satisfies Record<string, ElementType>

/** What `withRole` can make of content. */
export type StructureRole = keyof typeof TYPES

export interface RoleOptions {
  readonly role: StructureRole
  /** What a screen reader says in place of the content. */
  readonly alt?: string
  /** What an abbreviation stands for. */
  readonly expansion?: string
}

// The keys of an object literal.
const role = oneOf(Object.keys(TYPES) as StructureRole[])

const roleOptions = fields({ role, alt: string, expansion: string })

const INLINE: readonly ElementType[] = ['Span', 'Quote', 'Code']
const FIGURES: readonly ElementType[] = ['Figure', 'Formula']

/** Shapes have no tags of their own, so a figure's are put in a group that has. */
const asFigure =
  (tag: Tag) =>
  (marks: readonly Mark[]): Mark[] =>
    group(marks, IDENTITY).map((mark) => (isPainted(mark) ? { ...mark, tag } : mark))

/**
 * Says what content is to a screen reader, where the operations that draw it cannot know. It changes no layout.
 *
 * @example
 * withRole({ role: 'figure', alt: 'A red dot' }, circle({ x: 30, y: 30, radius: 5, fill: 'red' }))
 */
export const withRole = (given: StructureRole | RoleOptions, ...ops: readonly Ops[]): Op =>
  operation('withRole', () => {
    const options = isRecord(given) ? roleOptions(given) : { role: role(given, 'The role') }
    const [named, step] = [TYPES[required(options.role, 'role')], stepOf(ops)]
    const type = FIGURES.includes(named) && options.alt === '' ? 'Artifact' : named
    return (state) => {
      const parent = INLINE.includes(type) ? writtenTag(state) : state.tag
      const tag = { type, parent, alt: options.alt, expansion: options.expansion }
      return inTag(state, tag, FIGURES.includes(type) ? (inner) => drawWrapped(inner, step, asFigure(tag)) : step)
    }
  })
