import type { Mark } from '../../core/content-op.js'
import { sides, type Rect } from '../../core/geometry.js'
import type { Numbering } from '../../core/numbering.js'
import { inTag, type State, type Step } from '../../core/state.js'
import { surround, type Style } from '../../core/style.js'
import { tagOf, type Tag } from '../../core/tag.js'
import type { Span } from '../../core/text.js'
import { endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { makeRoom } from '../flow/regions.js'
import { drawLines } from '../inline/draw-line.js'
import { layOutLines, shapeTextOf } from '../inline/inline.js'
import { totalHeight, widest, type Line } from '../inline/line.js'
import { UNBROKEN } from '../inline/room.js'
import { ANY_HEIGHT } from '../sizing/sizing.js'
import { flowBox } from './box.js'

export interface List extends Spacing {
  readonly items: readonly { readonly marker: string | Span; readonly content: Step }[]
  readonly markerStyle: Style
  /** Of the content. By default there is just room for the widest marker. */
  readonly indent: number | undefined
  readonly gap: number
  readonly rtl: boolean
  readonly numbering?: Numbering | 'bullet' | undefined
}

/** As shares of the size: between a marker and its item, and the least indent. */
const MARKER_GAP = 0.5
const LEAST_INDENT = 1.2

/** That of the first line, leaving out any raised letter before it. */
const firstBaseline = (marks: readonly Mark[], size: number): number | undefined => {
  const [first, second] = marks.filter((mark) => mark.kind === 'text')
  const isRaised = first && second && second.size > first.size && second.y > first.y && second.y - first.y < size / 2
  return (isRaised ? second : first)?.y
}

/** ISO 32000-1, table 347. */
const NUMBERINGS = {
  bullet: 'Disc',
  arabic: 'Decimal',
  lowerRoman: 'LowerRoman',
  upperRoman: 'UpperRoman',
  lowerAlpha: 'LowerAlpha',
  upperAlpha: 'UpperAlpha',
  none: undefined,
}

export const listTag = (parent: Tag | undefined, numbering: List['numbering']): Tag => ({
  type: 'L',
  parent,
  numbering: numbering && NUMBERINGS[numbering],
})

/** Directly in a list, they are further items of it. A footnote has a marker, but is no list. */
const itemTags = (
  around: Tag | undefined,
  numbering: List['numbering'],
  count: number,
): { label: Tag; body: Tag }[] => {
  const list = around?.type === 'L' ? around : listTag(around, numbering)
  return Array.from({ length: count }, () => {
    if (around?.type === 'Note' && !numbering) return { label: tagOf('Lbl', around), body: around }
    const item = tagOf('LI', list)
    return { label: tagOf('Lbl', item), body: tagOf('LBody', item) }
  })
}

/** Each item is a box that is indented, with its marker beside its first line, ending just before the content. */
export const flowList = (start: State, { items, markerStyle, gap, rtl, ...list }: List): State => {
  const block = startBlock(start, list.spaceBefore)
  const { size } = markerStyle
  const own = surround(
    { ...markerStyle, typography: { ...markerStyle.typography, indent: 0, direction: rtl ? 'rtl' : 'ltr' } },
    { role: 'listMarker' },
  )
  const tags = itemTags(start.tag, list.numbering, items.length)
  const markers = items.map(({ marker }, at) =>
    shapeTextOf(
      block,
      [{ link: undefined, ...(typeof marker === 'string' ? { text: marker } : marker), style: own }],
      tags[at]?.label,
    ),
  )
  const lines = markers.map((text) => layOutLines(text, UNBROKEN))
  const indent = list.indent ?? Math.max(LEAST_INDENT * size, widest(lines.flat()) + MARKER_GAP * size)
  const padding = { ...sides(0), [rtl ? 'right' : 'left']: indent }
  const inset = block.cursor.x - block.region.left

  const leadFor =
    (marker: readonly Line[], notes: readonly Mark[]) =>
    ({ x, y, width }: Rect, content: readonly Mark[]): Mark[] => {
      const baseline = marker[0]?.baseline ?? 0
      const startsWithText = content.find(({ kind }) => kind === 'text' || kind === 'image')?.kind === 'text'
      const top = startsWithText ? (firstBaseline(content, size) ?? 0) - baseline : y
      const room = indent - MARKER_GAP * size
      const marks = [...notes]
      drawLines(marker, rtl ? x + width - room : x, top, room, 'end', marks)
      return marks
    }

  return endBlock(
    items.reduce((state, { content }, at) => {
      const cursor = { ...state.cursor, x: state.region.left + inset }
      const box = {
        padding,
        spaceBefore: 0,
        spaceAfter: 0,
        heights: { ...ANY_HEIGHT, least: totalHeight(lines[at] ?? []) },
        isRigid: true,
        lead: leadFor(lines[at] ?? [], markers[at]?.notes ?? []),
      }
      const roomy = makeRoom(startBlock({ ...state, cursor }, at > 0 ? gap : 0), box.heights.least)
      return inTag(roomy, tags[at]?.body, (inner) => flowBox(inner, box, content))
    }, block),
    list.spaceAfter,
  )
}
