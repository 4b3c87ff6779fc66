import { cached, cachedWeakly } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import {
  BOLD,
  MEDIUM,
  SEMIBOLD,
  type Families,
  type Family,
  type Font,
  type FontChoice,
  type Member,
} from '../../core/font.js'
import { DEFAULT_STYLE, type FaceStyle } from '../../core/style.js'
import { atWeight, matchFace, ownWeight, weightWanted } from './match-face.js'
import { standardFont, type StandardName } from './standard.js'

/** Regular, bold, italic and bold italic. */
const STANDARD_FAMILIES: Readonly<Record<string, readonly StandardName[]>> = {
  Helvetica: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  Times: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  Courier: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  Symbol: ['Symbol'],
  ZapfDingbats: ['ZapfDingbats'],
}
const BOLD_FACE = 1
const ITALIC_FACE = 2

/** The standard families, and those that have their widths, by names in small letters. */
const LIKENESSES = Object.entries({
  Helvetica: /^(helvetica( neue)?|arial(mt)?|liberation sans|arimo)$/,
  Times: /^(times( new roman)?|liberation serif|tinos)$/,
  Courier: /^(courier( new)?|liberation mono|cousine)$/,
})

/** The standard family that stands for a name in small letters: Helvetica for "arial". */
export const standardLike = (key: string): string | undefined => LIKENESSES.find(([, like]) => like.test(key))?.[0]

/** Families by their names, and each of the 14 fonts by its own: "Times-Bold" is Times that is bold already. */
const STANDARD_NAMES = new Map(
  Object.entries(STANDARD_FAMILIES).flatMap(([family, faces]) =>
    [family, ...faces].map((name, index) => [name.toLowerCase(), { faces, given: Math.max(0, index - 1) }] as const),
  ),
)

const standardChoice = (key: string, style: FaceStyle): FontChoice | undefined => {
  const entry = STANDARD_NAMES.get(key)
  const [weight, { italic }] = [weightWanted(style), style]
  const exact = entry?.faces[entry.given | (weight > MEDIUM ? BOLD_FACE : 0) | (italic ? ITALIC_FACE : 0)]
  const name = exact ?? entry?.faces[0]
  return (
    name && { font: standardFont(name), syntheticBold: weight >= SEMIBOLD && !exact, syntheticItalic: italic && !exact }
  )
}

const choicesOf = cachedWeakly<Family, Map<number, FontChoice>>(() => new Map())

const addedChoice = (family: Family, style: FaceStyle): FontChoice => {
  const [known, key] = [choicesOf(family), 2 * (style.weight ?? -Number(style.bold)) + Number(style.italic)]
  let choice = known.get(key)
  if (!choice) known.set(key, (choice = matchFace(family, style)))
  return choice
}

const keyOf = cached(1000, (name: string) => name.toLowerCase())

/** The face of a family that comes nearest to the weight and slant. An added family hides a standard one. */
export const chooseFont = (families: Families, name: string, style: FaceStyle): FontChoice => {
  const family = families.get(keyOf(name))
  const choice = family ? addedChoice(family, style) : standardChoice(keyOf(name), style)
  if (choice) return choice
  const like = standardLike(keyOf(name))
  if (like) return chooseFont(families, like, style)
  const known = [...Array.from(families.values(), (added) => added.name), ...Object.keys(STANDARD_FAMILIES)]
  return fail('font', `There is no font family ${show(name)}.`, `Add it with addFont, or use ${known.join(', ')}.`)
}

/** Fails for an unknown family, where it is named and not at the next text. */
export const checkFamily = (families: Families, name: string): void => void chooseFont(families, name, DEFAULT_STYLE)

const weightOf = ({ font, weight }: Member): number => weight ?? ownWeight(font)

/** A face takes the role of any earlier one of its slant, and the place of one that also has its weight. */
export const addMember = (
  families: Families,
  name: string,
  font: Font,
  { bold, weight, italic }: FaceStyle,
): Families => {
  const member: Member =
    weight === undefined
      ? { font, italic, weight: bold ? BOLD : undefined, role: bold ? 'bold' : 'regular' }
      : { font: atWeight(font, weight), italic, weight, role: undefined }
  const others = (families.get(keyOf(name))?.members ?? []).flatMap((other): Member[] => {
    if (other.italic !== italic) return [other]
    const keepsRole = other.role !== undefined && other.role !== member.role
    if (weightOf(other) === weightOf(member) && !keepsRole) return []
    return [keepsRole ? other : { ...other, role: undefined }]
  })
  return new Map(families).set(keyOf(name), { name, members: [member, ...others] })
}
