import type { Budget } from '../../core/budget.js'
import type { Mark } from '../../core/content-op.js'
import { widthOf } from '../../core/geometry.js'
import { hasAnswers } from '../../core/late.js'
import { toArray } from '../../core/log.js'
import { withPart } from '../../core/part.js'
import type { State, Step } from '../../core/state.js'
import type { Span } from '../../core/text.js'
import { TEXT_PRICES, wordMeter } from '../../core/word-meter.js'
import { WATCH, type Watch } from '../../kit.js'
import type { SvgDocument } from '../svg/document.js'
import { likelyPriceOf } from '../svg/limits.js'
import { PRICES } from './limits.js'

/** A shorter one takes too little to be worth reading twice. */
const SHORT_PARAGRAPH = 2000

/** The width of a usual letter, as a share of the size. */
const LETTER = 0.5

const priceOf = (marks: readonly Mark[]): number =>
  marks.reduce(
    (sum, mark) =>
      sum +
      PRICES.mark +
      (mark.kind === 'link' || mark.kind === 'bookmark' ? PRICES[mark.kind] : 0) +
      (mark.kind === 'group' ? priceOf(mark.ops) : 0),
    0,
  )

/**
 * Holds the layout of one text to its budget. The marks that are sure to come are paid for as the blocks are built, which
 * refuses most texts early. How many lines and pages there are shows only in layout.
 */
export class Meter {
  readonly addText: (text: string) => void
  readonly #drawings = new WeakSet<SvgDocument>()
  #foreseen = 0
  /** What the full pages take. */
  #laidOut = 0
  /** When a table of contents has the document laid out again, its first layout is still there. */
  #isRepeated = false

  constructor(readonly budget: Budget) {
    this.addText = wordMeter(budget)
  }

  foresee(bytes: number): void {
    this.budget.spend(bytes)
    this.#foreseen += bytes
  }

  #affordMarks(bytes: number, others = 0): void {
    const own = Math.max(this.#foreseen, this.#laidOut + bytes)
    this.budget.afford(own - this.#foreseen + (this.#isRepeated ? this.#laidOut : 0) + others)
  }

  /** Each SVG has a budget of its own, but many small ones add up. Only its tree is known yet. */
  addDrawing(drawing: SvgDocument): void {
    if (!this.#drawings.has(drawing)) this.budget.spend(drawing.budget.spent + likelyPriceOf(drawing.root))
    this.#drawings.add(drawing)
  }

  /** A paragraph is shaped and broken whole, and a word that is wider than a line is cut into letters. */
  checkParagraph(state: State, spans: readonly Span[]): void {
    const drawn = state.marks.size * PRICES.mark
    this.#affordMarks(drawn)
    if (spans.reduce((sum, { text }) => sum + text.length, 0) < SHORT_PARAGRAPH) return
    let [pieces, lines, emptyLines, letters] = [0, 0, 0, 0]
    for (const { text, style } of spans) {
      const inLine = Math.max(1, widthOf(state.region) / (LETTER * style.size))
      const isCut = style.typography.wordBreak === 'anywhere'
      lines += text.length / inLine
      for (const { 0: part, index } of text.matchAll(/[\s\u2E80-\uD7A3-]|[^\s\u2E80-\uD7A3-]{1,200}/g)) {
        if (part === '\n' && text[index - 1] === '\n') emptyLines++
        else if (part === '\n') lines++
        else if (isCut || part.length > Math.min(inLine, 199)) letters += part.length
        pieces++
        this.#affordMarks(
          drawn + lines * PRICES.mark,
          pieces * TEXT_PRICES.piece + letters * TEXT_PRICES.letter + (lines + emptyLines) * TEXT_PRICES.line,
        )
      }
    }
  }

  /** Runs a step, and counts the pages that it fills. A trial fills a page again, which then counts once. */
  watching(start: State, step: Step): State {
    const [watch, totals] = [WATCH.get(start), new Map<number, number>()]
    ;[this.#laidOut, this.#isRepeated] = [0, hasAnswers(start)]
    const count: Watch = (last, all) => {
      this.#laidOut = (totals.get(all.size - 1) ?? 0) + PRICES.page + priceOf(toArray(last.marks))
      totals.set(all.size, this.#laidOut)
      this.#affordMarks(0)
      watch?.(last, all)
    }
    return withPart(WATCH, count, start, step)
  }
}
