import { sides } from '../../core/geometry.js'
import { inTag, NO_EXTENT, type State, type Step } from '../../core/state.js'
import type { Style, Typography } from '../../core/style.js'
import { tagOf } from '../../core/tag.js'
import { flowBox } from '../boxes/box.js'
import { endBlock, startBlock, type Spacing } from '../flow/blocks.js'
import { keepWithFollowing } from '../flow/keep.js'
import { draw, widthLeft } from '../flow/regions.js'
import { layOutLines, shapeText } from '../inline/inline.js'
import { flowParagraph } from '../inline/paragraph.js'

/** A line of a table of contents. Lengths are in points. */
export interface ContentsLine {
  readonly title: string
  readonly level: number
  readonly label: string
  /** Of its heading, among all of the document. */
  readonly index: number
  readonly leader: string | undefined
  readonly style: Style
  readonly rtl: boolean
  readonly spacing: Spacing
}

/** As shares of the size: the indent of each level, and the room that titles leave for numbers. */
const INDENT = 1.2
const NUMBERS = 2.5

/** What shows of a title whose lines are limited. It is cut by itself, so that its number stays. */
const shownTitle = (state: State, title: string, style: Style): string => {
  if (style.typography.maxLines === false) return title
  const text = shapeText(state, [{ text: title, style, link: undefined }])
  const last = layOutLines(text, { width: widthLeft(state) }).at(-1)
  const ellipsis = last?.isCut ? last.pieces.at(-1) : undefined
  return ellipsis ? title.slice(0, ellipsis.start) + ellipsis.source : title
}

/** A title that wraps keeps clear of the numbers. */
export const flowContentsLine = (
  state: State,
  { title, level, label, index, leader, rtl, ...line }: ContentsLine,
): State => {
  const { size } = line.style
  const typography: Typography = {
    ...line.style.typography,
    tabStops: [{ at: { fraction: 1 }, align: 'end', leader, decimal: '.' }],
    indent: 0,
    endIndent: NUMBERS * size,
    hyphenation: false,
    orphans: 100,
    direction: rtl ? 'rtl' : 'ltr',
  }
  const flowText: Step = (inner) => {
    const text = `${shownTitle(inner, title, { ...line.style, typography })}\t${label}`
    const style: Style = { ...line.style, typography: { ...typography, maxLines: false } }
    return flowParagraph(inner, {
      spans: [{ text, style, link: undefined }],
      align: 'start',
      spaceBefore: 0,
      spaceAfter: 0,
    })
  }
  const padding = { ...sides(0), [rtl ? 'right' : 'left']: INDENT * size * (level - 1) }
  const box = { padding, link: { kind: 'bookmark', index } as const, ...line.spacing }
  return inTag(state, tagOf('Link', tagOf('P', state.tag)), (linked) => flowBox(linked, box, flowText))
}

export interface Contents extends Spacing {
  readonly entries: readonly { readonly level: number; readonly content: Step }[]
}

/** An entry stays with the next if that is below it. */
export const flowContents = (start: State, { entries, spaceBefore, spaceAfter }: Contents): State => {
  const whole = tagOf('TOC', start.tag)
  const flowEntry = (state: State, { level, content }: Contents['entries'][number], at: number): State => {
    const isKept = (entries[at + 1]?.level ?? 0) > level
    return inTag(state, tagOf('TOCI', whole), (inner) => (isKept ? keepWithFollowing(inner, content) : content(inner)))
  }
  return endBlock(entries.reduce(flowEntry, draw(startBlock(start, spaceBefore), [], NO_EXTENT)), spaceAfter)
}
