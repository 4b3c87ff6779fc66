import { chooseFont } from '../../assets/fonts/families.js'
import { isColorFont } from '../../assets/fonts/match-face.js'
import { spellingFor } from '../../assets/shaping/stand-ins.js'
import { clusterPattern, continuesCluster, withoutInvisibles } from '../../assets/shaping/unicode.js'
import { cachedWeakly } from '../../core/cache.js'
import type { Face, Font, FontChoice } from '../../core/font.js'
import type { State } from '../../core/state.js'
import type { Style } from '../../core/style.js'

/** Text and the font that has it, or a cluster that no font has. */
export interface Stretch {
  readonly text: string
  readonly start: number
  readonly choice: FontChoice | undefined
}

/** Layout draws no glyph for a line end or a tab. */
const isControl = (code: number): boolean => code === 0x0a || code === 0x09

/** The Latin characters that a face is known to have. */
const foundIn = cachedWeakly<Face, Uint8Array>(() => new Uint8Array(0x250))

export const hasAll = ({ face }: Font, text: string): boolean => {
  const found = foundIn(face)
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code < found.length && found[code] === 1) continue
    const printable = code >= 0x20 && (code < 0x7f || code >= 0xa0) && (code < 0xd800 || code > 0xdfff)
    if (printable ? !face.has(code) : !isControl(code)) return false
    if (code < found.length) found[code] = 1
  }
  return true
}

export const UNPRINTABLE = /[\p{Cc}\p{Cs}]/u

/** What is shown in colour by default, or asks to be (UTS #51, 4). */
export const EMOJI = /\p{Emoji_Presentation}(?!\uFE0E)|\uFE0F|\u20E3/u

/** The quotes, ellipsis, dash and dot that East Asian fonts draw in forms of their own, and the text that asks for those. */
const SHARED_SIGNS = /^[\u2018\u2019\u201C\u201D\u2026\u2014\xB7]+$/
const EAST_ASIAN = /[\u3000-\u30FF\u3400-\u9FFF\uFF01-\uFF60]/

const covers = ({ font }: FontChoice, cluster: string): boolean =>
  !UNPRINTABLE.test(cluster) && spellingFor(font.face, cluster) !== undefined

/** A space between two words of one fallback font is that font's, and so is a shared sign beside East Asian text. */
const absorbSigns = (stretches: readonly Stretch[]): Stretch[] =>
  stretches.map((stretch, at) => {
    const [before, after] = [stretches[at - 1], stretches[at + 1]]
    const enclosing = stretch.text === ' ' && before?.choice === after?.choice ? before : undefined
    const beside =
      SHARED_SIGNS.test(stretch.text) && [before, after].find((other) => EAST_ASIAN.test(other?.text ?? ''))
    const choice = (beside || enclosing)?.choice
    return choice && !isColorFont(choice.font) && hasAll(choice.font, stretch.text) ? { ...stretch, choice } : stretch
  })

const merge = (stretches: readonly Stretch[]): Stretch[] => {
  const merged: Stretch[] = []
  for (const stretch of stretches) {
    const last = merged.at(-1)
    if (last?.choice && last.choice === stretch.choice)
      merged[merged.length - 1] = { ...last, text: last.text + stretch.text }
    else merged.push(stretch)
  }
  return merged
}

/**
 * Gives each cluster to the first font that has all of it: the style's own, and then the fallbacks. Colour fonts
 * come first for emoji, and last for anything else. `before` is the font of the text that this one follows.
 */
export const chooseFonts = (state: State, text: string, style: Style, own: FontChoice, before?: Font): Stretch[] => {
  const fallbacks = state.settings.fallbackFonts.map((name) => chooseFont(state.families, name, style))
  const inColor = ({ font }: FontChoice): boolean => isColorFont(font)
  const forText = [own, ...fallbacks.filter((choice) => !inColor(choice)), ...fallbacks.filter(inColor)]
  const forEmoji = [...forText.filter(inColor), ...forText]
  const known = new Map<string, FontChoice | undefined>()
  const firstWith = (cluster: string): FontChoice | undefined => {
    if (!known.has(cluster))
      known.set(
        cluster,
        (EMOJI.test(cluster) ? forEmoji : forText).find((choice) => covers(choice, cluster)),
      )
    return known.get(cluster)
  }

  const stretches: Stretch[] = []
  let last = forText.find(({ font }) => font === before)
  for (const { 0: cluster, index: start } of text.matchAll(clusterPattern())) {
    const clings = continuesCluster(cluster) || withoutInvisibles(cluster) === ''
    const choice = isControl(cluster.charCodeAt(0))
      ? own
      : clings && last && covers(last, cluster)
        ? last
        : firstWith(cluster)
    // A letter from one font and its mark from another are better than nothing.
    const apart = !choice && Array.from(cluster).every(firstWith)
    if (apart) for (const character of cluster) stretches.push({ text: character, start, choice: firstWith(character) })
    else stretches.push({ text: cluster, start, choice })
    last = choice
  }
  return merge(absorbSigns(merge(stretches)))
}
