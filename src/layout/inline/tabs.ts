import { EPSILON, isFraction, toPoints } from '../../core/length.js'
import { shareLeft, type TabStop } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { hangs, widthOfPieces, type Piece } from './piece.js'
import { indentOf } from './room.js'
import { isRightToLeft, scaleOf } from './run.js'

/** The distance between the stops that follow those of a style. */
export const TAB_STOP = 36

/** The pieces after a tab, up to the next and no further than `limit`, without those that hang at their end. */
const fieldAfter = (pieces: readonly Piece[], tab: number, limit: number): Piece[] => {
  const field: Piece[] = []
  for (let x = 0, piece = pieces[tab + 1]; piece && x <= limit; piece = pieces[tab + 1 + field.length]) {
    if (piece.kind === 'tab' || piece.kind === 'newline') break
    x += piece.kern + piece.width
    field.push(piece)
  }
  return field.slice(0, field.findLastIndex((piece) => !hangs(piece)) + 1)
}

/** How far from the start of a field its whole numbers end: at a separator that follows a digit, or else the last digit. */
export const decimalPlace = (field: readonly Piece[], decimal: string): number => {
  let found: { readonly at: number; readonly pen: number } | undefined
  let [pen, settled] = [0, false]
  for (const [at, piece] of field.entries()) {
    const end = (pen += piece.kern) + piece.width
    for (const { text, advance } of piece.word.glyphs) {
      settled ||= text === decimal && found !== undefined && Math.abs(found.pen - pen) < EPSILON
      pen += advance * scaleOf(piece.run)
      if (!settled && /\p{Nd}/u.test(text)) found = { at, pen }
    }
    pen = end
  }
  if (!found || !field[0]?.run.setting.rtl) return found?.pen ?? pen
  // In a right-to-left line the number and the Latin text around it are laid out from their far end.
  const { at } = found
  const isTurned = ({ run }: Piece): boolean => !isRightToLeft(run)
  const from = field.findLastIndex((piece, index) => index < at && !isTurned(piece)) + 1
  const to = field.findIndex((piece, index) => index > at && !isTurned(piece))
  return widthOfPieces(field.slice(0, from)) + widthOfPieces(field.slice(0, to < 0 ? undefined : to)) - found.pen
}

/** How much of the text after a tab comes before its stop. */
const leadOf = (pieces: readonly Piece[], tab: number, stop: TabStop, rtl: boolean, limit: number): number => {
  if (stop.align === 'decimal') return decimalPlace(fieldAfter(pieces, tab, limit), stop.decimal)
  const share = Math.abs(Number(rtl) - shareLeft(stop.align, rtl))
  return share && share * widthOfPieces(fieldAfter(pieces, tab, limit))
}

/** The tab at `index`, as wide as it is if the pen is at `x`, counted from the start edge of lines of that `width`. */
export const placeTab = (pieces: readonly Piece[], index: number, tab: Piece, x: number, width: number): Piece => {
  const { run } = tab
  const hanging = indentOf(run, width, false)
  let next: { at: number; stop?: TabStop } | undefined = hanging > x + EPSILON ? { at: hanging } : undefined
  for (const stop of run.style.typography.tabStops) {
    if (width === Infinity && isFraction(stop.at)) continue
    const at = Math.min(width, toPoints(stop.at, 1, width))
    if (at > x + EPSILON && at <= (next?.at ?? Infinity)) next = { at, stop }
  }
  const { at = (Math.floor(x / TAB_STOP + EPSILON) + 1) * TAB_STOP, stop } = next ?? {}
  const lead = stop ? leadOf(pieces, index, stop, run.setting.rtl, 2 * at) : 0
  // Text that is too long for its stop is still kept apart from the text before it.
  return {
    ...tab,
    width: lead > 0 ? Math.max(tab.width, at - x - lead) : at - x,
    leader: run.leaders?.get(stop?.leader ?? ''),
  }
}

/** Monospaced text with each tab as the spaces up to the next multiple of `tabSize` columns. */
export const expandTabs = (spans: readonly Span[], tabSize: number): Span[] => {
  let column = 0
  const expand = (part: string): string => {
    const text = part === '\t' ? ' '.repeat(tabSize - (column % tabSize)) : part
    column = part === '\n' ? 0 : column + Array.from(text).length
    return text
  }
  return spans.map((span) => ({ ...span, text: span.text.replace(/[\t\n]|[^\t\n]+/g, expand) }))
}
