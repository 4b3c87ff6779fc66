import { clusterPattern, continuesCluster } from '../../assets/shaping/unicode.js'
import type { Style } from '../../core/style.js'
import type { Span } from '../../core/text.js'

/** The vowel signs and points of other scripts than Latin, which a font draws as glyphs of their own. */
const MAY_STAND_APART = /^(?![\u0300-\u036F\u20E3\uFE00-\uFE0F])\p{M}/u

const sameGlyphs = (a: Style, b: Style): boolean =>
  a.font === b.font &&
  a.size === b.size &&
  a.bold === b.bold &&
  a.weight === b.weight &&
  a.italic === b.italic &&
  a.typography === b.typography

/** What a span starts with of the cluster before it goes to that cluster's span, unless it only has another colour. */
export const keepClustersWhole = (spans: readonly Span[]): readonly Span[] => {
  if (!spans.some(({ text }) => continuesCluster(text))) return spans
  const kept: Span[] = []
  for (const span of spans) {
    const { text, style } = span
    const last = kept.at(-1)
    const stays =
      !last || last.inset || !continuesCluster(text) || (MAY_STAND_APART.test(text) && sameGlyphs(last.style, style))
    const moved = stays ? '' : (`x${text.slice(0, 200)}`.match(clusterPattern())?.[0].slice(1) ?? '')
    if (last && moved !== '') kept[kept.length - 1] = { ...last, text: last.text + moved }
    if (moved !== text) kept.push({ ...span, text: text.slice(moved.length) })
  }
  return kept
}
