import { byteString, Literal, optionalText, type Dictionary, type Ref, type Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import type { Element } from './element.js'

/** ISO 32000-1, 14.8.5. */
const attributesOf = ({ spans, bounds, tag }: Element): Dictionary | undefined => {
  if (tag?.numbering) return { O: 'List', ListNumbering: tag.numbering }
  if (bounds) return { O: 'Layout', BBox: [bounds.x, bounds.y, bounds.x + bounds.width, bounds.y + bounds.height] }
  if (!spans || (!spans.scope && spans.rowSpan + spans.colSpan === 2)) return undefined
  const [RowSpan, ColSpan] = [spans.rowSpan, spans.colSpan].map((span) => (span > 1 ? span : undefined))
  return { O: 'Table', Scope: spans.scope, RowSpan, ColSpan }
}

const kidsOf = ({ kids, order }: Element): string => {
  if (kids.length === 1) return kids[0] ?? ''
  const isSorted = order?.length !== kids.length || order.every((place, at) => at === 0 || place > (order[at - 1] ?? 0))
  const sorted = isSorted
    ? kids
    : [...kids.keys()].sort((a, b) => (order[a] ?? 0) - (order[b] ?? 0)).map((at) => kids[at])
  return `[${sorted.join(' ')}]`
}

/** The IDs of notes sort as their numbers do. */
const ID_DIGITS = 7

export class ElementWriter {
  /** The root of the structure tree. */
  readonly top: Ref
  /** The entries of its ID tree. */
  readonly ids: Value[] = []
  readonly #file: Writer

  constructor(file: Writer) {
    this.#file = file
    this.top = file.reserve()
  }

  /** Table 323. */
  write(element: Element): void {
    const { type, ref, parent, page, tag } = element
    const A = attributesOf(element)
    const K = kidsOf(element)
    const P = parent?.ref ?? this.top
    // A long table has very many cells, and they need no more than this.
    if (!A && !tag)
      return void this.#file.object(
        new Literal(`<</Type/StructElem/S/${type}/P ${P.source}${page ? `/Pg ${page.source}` : ''}/K ${K}>>`),
        ref,
      )
    const ID =
      type === 'Note' ? byteString(`note${String(this.ids.length / 2 + 1).padStart(ID_DIGITS, '0')}`) : undefined
    if (ID) this.ids.push(ID, ref)
    const [Alt, E, Lang] = [tag?.alt, tag?.expansion, tag?.lang].map((text) => optionalText(text))
    this.#file.object({ Type: 'StructElem', S: type, P, Pg: page, K: new Literal(K), A, ID, Alt, E, Lang }, ref)
  }
}
