import type { Part } from '../../core/finished-page.js'
import { holdsText, type CellTag, type ElementTag, type Tag } from '../../core/tag.js'
import type { Writer } from '../../core/writer.js'
import { artifactIn, Element, isArtifact, isFigure, type Grid, type Spans, type StructureFault } from './element.js'
import { pathOf, skippedLevels, type Heading } from './headings.js'
import { between, takesCaption } from './nesting.js'
import { ElementWriter } from './write-elements.js'

/** Beyond so many, the elements that a page has not needed are written and forgotten. */
const MOST_OPEN = 20_000

/** The rows of a footer count from 0 again, and come after all others. */
const FOOTER_ROWS = 2 ** 29

/** Before the first row. */
const CAPTION = -1

const BY_HAND = {
  TH: { rowSpan: 1, colSpan: 1, scope: 'Column' },
  TD: { rowSpan: 1, colSpan: 1, scope: undefined },
} as const

const gridOf = (table: Element): Grid =>
  (table.grid ??= { width: 0, written: undefined, hasBody: false, taken: new Map() })

/** A cell whose content says that it is a header. */
const asHeader = (cell: Element, { scope }: ElementTag): Element => {
  const { rowSpan, colSpan, scope: usual = 'Row' } = cell.spans ?? BY_HAND.TD
  cell.type = 'TH'
  cell.spans = { rowSpan, colSpan, scope: scope ?? usual }
  return cell
}

/** The structure of a tagged file. An element is made when it first gets content, so they stand in that order. */
export class Tree {
  readonly root: Element
  readonly faults: StructureFault[] = []
  readonly writer: ElementWriter
  /** The number of the page that is being marked. */
  page = 0
  readonly #file: Writer
  readonly #headings: Heading[] = []
  #open: Element[] = []
  /** These are the most, and are let go of at once. */
  #cells: Element[] = []
  #limit = MOST_OPEN

  constructor(file: Writer) {
    this.#file = file
    this.writer = new ElementWriter(file)
    this.root = new Element('Document', file.reserve(), undefined, undefined, undefined)
  }

  fault(kind: StructureFault['kind'], what: string, hint: string, page = this.page): void {
    this.faults.push({ kind, page, what, hint })
  }

  #make(type: string, parent: Element, key?: Element['key'], tag?: ElementTag): Element {
    const element = new Element(type, this.#file.reserve(), parent, key, tag)
    element.seen = this.page
    parent.filler = undefined
    parent.kids.push(element.ref.source)
    if (key !== undefined) (parent.children ??= new Map()).set(key, element)
    if (typeof key === 'number') (parent.order ??= []).push(key)
    else if (type === 'TH' || type === 'TD') this.#byHand(element, parent, BY_HAND[type])
    ;(parent.type === 'TR' ? this.#cells : this.#open).push(element)
    return element
  }

  /** `parent`, or what has to be in it to hold a kid of this type. Kids in a row share that, but for items and cells. */
  holder(parent: Element, kid: string): Element {
    const type = between(parent.type, kid)
    if (type === undefined) return parent
    const { filler } = parent
    const isShared = type === 'LI' ? kid === 'LBody' : type !== 'TOCI' && type !== 'TD'
    const own = isShared && filler?.type === type && filler.seen >= this.page - 1 ? filler : this.#make(type, parent)
    own.seen = this.page
    parent.filler = own
    return this.holder(own, kid)
  }

  add(type: string, parent: Element, tag?: ElementTag): Element {
    return this.#make(type, this.holder(parent, type), tag, tag)
  }

  /** The element of an appended document. */
  part({ name, lang }: Part): Element {
    if (name === '') return this.root
    return (
      this.#known(this.root, name) ?? this.#make('Part', this.root, name, { type: 'Part', parent: undefined, lang })
    )
  }

  #known(parent: Element, key: NonNullable<Element['key']>): Element | undefined {
    const element = parent.children?.get(key)
    if (!element || element.seen < 0) return undefined
    for (let one: Element | undefined = element; one && one.seen >= 0 && one.seen !== this.page; one = one.parent)
      one.seen = this.page
    return element
  }

  /** The element of a tag, for an op that `base` holds. */
  resolve(tag: Tag | undefined, base: Element): Element {
    if (!tag) return base
    const parent = this.resolve(tag.parent, base)
    if (isArtifact(parent)) return parent
    if (tag.type === 'hosted') return this.resolve(tag.inner, parent)
    if (isFigure(parent) && tag.type !== 'Note') return parent
    if (tag.type === 'cell') return this.#cell(tag, parent)
    if (tag.type === 'Artifact') return artifactIn(parent)
    const known = this.#known(parent, tag)
    if (known) return known
    const element = this.#begin(tag, parent)
    ;(parent.children ??= new Map()).set(tag, element)
    return element
  }

  #begin(tag: ElementTag, parent: Element): Element {
    const { type, alt } = tag
    if (type === 'TH' && parent.spans) return asHeader(parent, tag)
    if (type === 'Note') return this.#note(tag, parent)
    if (type === 'Caption' && takesCaption(parent.type))
      return parent.kids.length === 0
        ? this.#make(type, parent, CAPTION, tag)
        : this.add(type, parent.parent ?? parent, tag)
    // A table that is given the role of one, to get a caption say, is that table.
    if (type === 'Table' && parent.type === 'Table')
      return parent.grid ? this.add(type, parent.parent ?? parent, tag) : parent
    if (type === 'Table' && parent.type === 'NonStruct') return this.add('Div', parent, tag)
    if (type === 'Link' && parent.type === 'Link') return this.add('Span', parent, tag)
    if (holdsText(parent.type) && /^(P|H\d)$/.test(type)) return this.add('Span', parent, tag)
    const element = this.add(type, parent, tag)
    if (/^H\d$/.test(type))
      this.#headings.push({ level: Number(type.charAt(1)), page: this.page, path: pathOf(element) })
    if (isFigure(element) && !alt?.trim())
      this.fault(
        'alt',
        `A ${type.toLowerCase()} has no alternative text.`,
        "Give it the option alt, or alt: '' if it is only decoration. withRole can do so for any content.",
      )
    return element
  }

  /** A footnote is drawn at the foot of the page, and read right after the paragraph that refers to it. */
  #note(tag: ElementTag, parent: Element): Element {
    let [block, around] = [parent, parent]
    while (holdsText(around.type) && around.parent) [block, around] = [around, around.parent]
    const note = this.add('Note', around, tag)
    if (block === around || note.parent !== around) return note
    const before = block.children?.get('note') ?? block
    ;(block.children ??= new Map()).set('note', note)
    note.place = block.place + 0.5
    around.kids.splice(around.kids.lastIndexOf(before.ref.source) + 1, 0, ...around.kids.splice(-1))
    return note
  }

  #row(table: Element, key: number): Element {
    const row = this.#make('TR', table, key)
    const { taken } = gridOf(table)
    row.width = taken.get(key) ?? 0
    taken.delete(key)
    return row
  }

  #span(cell: Element, row: Element, spans: Spans): void {
    const { rowSpan, colSpan } = (cell.spans = spans)
    const [grid, key] = [gridOf(row.parent ?? row), typeof row.key === 'number' ? row.key : 0]
    grid.width = Math.max(grid.width, (row.width += colSpan))
    for (let below = key + 1; below < key + rowSpan; below++) {
      const other = row.parent?.children?.get(below)
      if (other) other.width += colSpan
      else grid.taken.set(below, (grid.taken.get(below) ?? 0) + colSpan)
    }
  }

  /** A header heads its column, unless a plain cell follows it in its row. */
  #byHand(cell: Element, row: Element, spans: Spans): void {
    this.#span(cell, row, spans)
    if (spans.scope) (row.headers ??= []).push(cell)
    else for (const header of row.headers?.splice(0) ?? []) header.spans = { ...spans, scope: 'Row' }
  }

  /** A row or a cell of a table that only lays out. */
  #division(around: Element, place: number): Element {
    return this.#known(around, place) ?? this.#make('Div', around, place)
  }

  #cell({ parent, part, row: index, column, rowSpan, colSpan, isCopy }: CellTag, table: Element): Element {
    const grid = gridOf(table)
    if (isCopy && grid.hasBody) return artifactIn(table.parent ?? table)
    grid.hasBody ||= part !== 'header'
    const key = part === 'footer' ? FOOTER_ROWS + index : index
    if (table.type !== 'Table') return this.#division(this.#division(table, key), column)
    const row = this.#known(table, key) ?? this.#row(table, key)
    const known = this.#known(row, column)
    if (known) return known
    const headers = (parent?.type === 'Table' && parent.headerColumns) || 0
    const scope = part === 'header' ? 'Column' : column < headers ? 'Row' : undefined
    const cell = this.#make(scope ? 'TH' : 'TD', row, column)
    this.#span(cell, row, scope || rowSpan + colSpan > 2 ? { rowSpan, colSpan, scope } : BY_HAND.TD)
    return cell
  }

  /** Every row must have as many columns as the others, so an empty cell fills what one lacks. */
  #fill(row: Element, grid: Grid): void {
    if ((grid.written ??= grid.width) < row.width)
      this.fault(
        'table',
        'A row has more cells than those far above it.',
        'Give the table as many columns as its widest row.',
        row.seen,
      )
    if (row.width >= grid.written) return
    const cell = this.#make('TD', row, Infinity)
    cell.spans = { rowSpan: 1, colSpan: grid.written - row.width, scope: undefined }
    cell.seen = row.seen
  }

  /** Writes the elements that were last needed before a page. Should more content come for one, it starts another. */
  #close(all: readonly Element[], before: number): Element[] {
    const kept: Element[] = []
    // Closing a table can add rows to the end of the array.
    for (const element of all) {
      const { type, parent, key, grid } = element
      if (element.seen >= before || (element.waiting > 0 && before < Infinity)) {
        kept.push(element)
        continue
      }
      if (type === 'Table') for (const place of grid?.taken.keys() ?? []) this.#row(element, place).seen = element.seen
      if (type === 'TR' && parent) this.#fill(element, gridOf(parent))
      this.writer.write(element)
      element.seen = -1
      if (key !== undefined) parent?.children?.delete(key)
    }
    return kept
  }

  endPage(): void {
    this.#cells = this.#close(this.#cells, this.page - 1)
    if (this.#open.length < this.#limit) return
    this.#open = this.#close(this.#open, this.page - 1)
    this.#limit = this.#open.length + MOST_OPEN
  }

  end(): void {
    this.#close(this.#open, Infinity)
    this.#close(this.#cells, Infinity)
    this.writer.write(this.root)
    for (const fault of skippedLevels(this.#headings)) this.faults.push(fault)
  }
}
