import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import type { Families, Family, Font, FontChoice, Member } from '../../core/font.js'
import { standardFont, type StandardName } from './standard.js'

/** Regular, bold, italic and bold italic. */
const STANDARD_FAMILIES: Readonly<Record<string, readonly StandardName[]>> = {
  Helvetica: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  Times: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  Courier: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  Symbol: ['Symbol'],
  ZapfDingbats: ['ZapfDingbats'],
}
const BOLD = 1
const ITALIC = 2

/** Families by their names, and each of the 14 fonts by its own: "Times-Bold" is Times that is bold already. */
const STANDARD_NAMES = new Map(
  Object.entries(STANDARD_FAMILIES).flatMap(([family, faces]) =>
    [family, ...faces].map((name, index) => [name.toLowerCase(), { faces, given: Math.max(0, index - 1) }] as const),
  ),
)

const standardChoice = (key: string, bold: boolean, italic: boolean): FontChoice | undefined => {
  const entry = STANDARD_NAMES.get(key)
  const exact = entry?.faces[entry.given | (bold ? BOLD : 0) | (italic ? ITALIC : 0)]
  const name = exact ?? entry?.faces[0]
  return name && { font: standardFont(name), syntheticBold: bold && !exact, syntheticItalic: italic && !exact }
}

/** Weight and slant can be added to a face but not taken away, and a real italic is harder to imitate than a bold. */
const mismatch = (member: Member, bold: boolean, italic: boolean): number =>
  (member.bold === bold ? 0 : bold ? 1 : 4) + (member.italic === italic ? 0 : italic ? 2 : 8)

export const isColorFont = (font: Font): boolean => font.face.program.kind === 'drawn'

const nearest = ({ members }: Family, bold: boolean, italic: boolean): FontChoice => {
  const best = members.reduce((a, b) => (mismatch(b, bold, italic) < mismatch(a, bold, italic) ? b : a))
  const instance = bold && !best.bold ? best.font.face.bolder?.() : undefined
  // The glyphs of a colour font are pictures, which have no bold or italic.
  const imitates = !isColorFont(best.font)
  return {
    font: instance ?? best.font,
    syntheticBold: imitates && bold && !best.bold && !instance,
    syntheticItalic: imitates && italic && !best.italic,
  }
}

const keyOf = cached(1000, (name: string) => name.toLowerCase())

/** The face of a family that comes nearest to the weight and slant. An added family hides a standard one. */
export const chooseFont = (families: Families, name: string, bold: boolean, italic: boolean): FontChoice => {
  const family = families.get(keyOf(name))
  const choice = family ? nearest(family, bold, italic) : standardChoice(keyOf(name), bold, italic)
  if (choice) return choice
  const known = [...Array.from(families.values(), (added) => added.name), ...Object.keys(STANDARD_FAMILIES)]
  return fail('font', `There is no font family ${show(name)}.`, `Add it with addFont, or use ${known.join(', ')}.`)
}

/** A member takes the place of any earlier one of its weight and slant. */
export const addMember = (families: Families, name: string, member: Member): Families => {
  const others = families
    .get(keyOf(name))
    ?.members.filter(({ bold, italic }) => bold !== member.bold || italic !== member.italic)
  return new Map(families).set(keyOf(name), { name, members: [member, ...(others ?? [])] })
}
