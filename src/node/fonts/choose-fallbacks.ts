import { clusterPattern, scriptOf, withoutInvisibles } from '../../assets/shaping/unicode.js'
import { EMOJI } from '../../layout/inline/choose-fonts.js'
import { catalogOf, type FoundFamily } from './catalog.js'
import { usable } from './load-family.js'
import { KINDS, LAST_CHOICE, preferredFor, type Kind } from './preferences.js'

export interface Search {
  readonly folders: readonly string[]
  readonly lang: string | undefined
  /** Whether the document's own fonts have a character. */
  readonly has: (codePoint: number) => boolean
}

export interface Fallback extends FoundFamily {
  readonly kind: Kind
}

/** Characters that should come from one font. */
interface Need {
  readonly kind: Kind
  readonly codePoints: Set<number>
}

const EAST_ASIAN =
  /[\p{Script=Hani}\p{Script=Hira}\p{Script=Kana}\p{Script=Hang}\p{Script=Bopo}\u3000-\u33FF\uFF01-\uFFEF]/u

/** No font is needed for these: spaces have stand-ins, and a private character means nothing in a stranger's font. */
const NEEDS_NONE = /^[\s\p{Cc}\p{Cs}\p{Co}]/u

/** The kind of a cluster, and what tells it from others of that kind. */
const groupOf = (cluster: string): readonly [Kind, string] => {
  if (EMOJI.test(cluster)) return ['emoji', '']
  if (EAST_ASIAN.test(cluster)) return ['eastAsian', '']
  const script = scriptOf(cluster.codePointAt(0) ?? 0)
  if (['Latn', 'Grek', 'Cyrl'].includes(script)) return ['alphabet', '']
  return script ? ['script', script] : ['symbol', '']
}

const needsOf = (text: string, { has }: Search): Need[] => {
  const clusters = new Set<string>()
  for (const [cluster] of text.matchAll(clusterPattern())) clusters.add(cluster)
  const needs = new Map<string, Need>()
  for (const cluster of clusters) {
    const codePoints = Array.from(withoutInvisibles(cluster), (one) => one.codePointAt(0) ?? 0)
    // An emoji that a text font has should still be in colour.
    if (NEEDS_NONE.test(cluster) || (codePoints.every(has) && !EMOJI.test(cluster))) continue
    const [kind, script] = groupOf(cluster)
    const key = `${KINDS.indexOf(kind)} ${script}`
    const need = needs.get(key) ?? { kind, codePoints: new Set() }
    for (const codePoint of codePoints) need.codePoints.add(codePoint)
    needs.set(key, need)
  }
  return [...needs].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, need]) => need)
}

/** In ranks, within which only coverage decides. */
const ranksOf = (families: readonly FoundFamily[], kind: Kind, preferred: readonly RegExp[]): FoundFamily[][] => {
  const ranks = Array.from({ length: preferred.length + 2 }, (): FoundFamily[] => [])
  for (const family of families) {
    const isLast = LAST_CHOICE.test(family.name) || family.inColor !== (kind === 'emoji')
    const rank = isLast ? preferred.length + 1 : [...preferred, /^/].findIndex((name) => name.test(family.name))
    ranks[rank]?.push(family)
  }
  return ranks
}

/** The first family that has all the characters, or else the one that has the most, if any has one. */
const bestOf = (families: readonly FoundFamily[], wanted: readonly number[]): FoundFamily | undefined => {
  let [best, most]: [FoundFamily | undefined, number] = [undefined, 0]
  for (const family of families) {
    const count = wanted.filter(family.has).length
    if (count === wanted.length) return family
    if (count > most) [best, most] = [family, count]
  }
  return best
}

/** Few families that have what the text needs. They depend only on its set of characters, and on the fonts that there are. */
export const chooseFallbacks = (text: string, search: Search): Fallback[] => {
  const chosen: Fallback[] = []
  for (const { kind, codePoints } of needsOf(text, search)) {
    // A font for one script may have a few letters of another, which should not stand in a word of that one.
    const lenders = kind === 'symbol' ? chosen.filter(({ inColor }) => !inColor) : []
    let wanted = [...codePoints].filter((codePoint) => !lenders.some(({ has }) => has(codePoint)))
    for (const rank of ranksOf(catalogOf(search.folders), kind, preferredFor(kind, text, search.lang)))
      for (let best; wanted.length > 0 && (best = bestOf(rank, wanted));) {
        rank.splice(rank.indexOf(best), 1)
        const family = usable(best)
        if (!family) continue
        if (!chosen.some(({ name }) => name === family.name)) chosen.push({ ...family, kind })
        wanted = wanted.filter((codePoint) => !family.has(codePoint))
      }
  }
  return chosen
}
