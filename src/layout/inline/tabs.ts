import { EPSILON, isFraction, toPoints } from '../../core/length.js'
import { shareLeft, type TabStop } from '../../core/style.js'
import { hangs, type Piece } from './piece.js'
import { indentOf } from './room.js'
import { scaleOf } from './run.js'

/** The distance between the stops that follow those of a style. */
export const TAB_STOP = 36

/** The width of the text after a tab, up to the next, and that of its whole numbers. It looks no further than `limit`. */
const measureField = (pieces: readonly Piece[], tab: number, decimal: string, limit: number): [number, number] => {
  let [x, width] = [0, 0]
  let [point, digits]: (number | undefined)[] = []
  for (let at = tab + 1, piece = pieces[at]; piece && x <= limit; piece = pieces[++at]) {
    if (piece.kind === 'tab' || piece.kind === 'newline') break
    let pen = x + piece.kern
    for (const { text, advance } of piece.word.glyphs) {
      if (text === decimal && digits === pen) point ??= pen
      pen += advance * scaleOf(piece.run)
      if (/\p{Nd}/u.test(text)) digits = pen
    }
    x += piece.kern + piece.width
    if (!hangs(piece)) width = x
  }
  return [width, point ?? digits ?? width]
}

/** How much of the text after a tab comes before its stop. */
const leadOf = (pieces: readonly Piece[], tab: number, stop: TabStop, rtl: boolean, limit: number): number => {
  const share = stop.align === 'decimal' ? undefined : Math.abs(Number(rtl) - shareLeft(stop.align, rtl))
  if (share === 0) return 0
  const [width, whole] = measureField(pieces, tab, stop.decimal, limit)
  return share === undefined ? (rtl ? width - whole : whole) : share * width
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
  return { ...tab, width: lead > 0 ? Math.max(tab.width, at - x - lead) : at - x, leader: stop?.leader }
}
