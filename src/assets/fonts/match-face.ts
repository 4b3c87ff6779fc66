import {
  BOLD,
  HEAVIEST,
  MEDIUM,
  REGULAR,
  SEMIBOLD,
  type Family,
  type Font,
  type FontChoice,
  type Member,
} from '../../core/font.js'
import type { FaceStyle } from '../../core/style.js'

export const isColorFont = (font: Font): boolean => font.face.program.kind === 'drawn'

export const weightWanted = ({ bold, weight }: Omit<FaceStyle, 'italic'>): number => weight ?? (bold ? BOLD : REGULAR)

export const ownWeight = (font: Font): number => font.face.weight ?? REGULAR

/** The weight of a variable font that comes nearest to `wanted`. Any other font has its own. */
const weightNear = (font: Font, wanted: number): number => {
  const axis = font.face.weightAxis
  return axis ? Math.min(axis.greatest, Math.max(axis.least, wanted)) : ownWeight(font)
}

/** The instance of a variable font that comes nearest to a weight. Any other font stays as it is. */
export const atWeight = (font: Font, wanted: number): Font => {
  const weight = weightNear(font, wanted)
  return weight === ownWeight(font) ? font : (font.face.weightAxis?.at(weight) ?? font)
}

/** A member, at the nearest weight that it can have. */
interface Offer {
  readonly member: Member
  readonly weight: number
  readonly font: () => Font
}

const offerByWeight = (member: Member, wanted: number): Offer =>
  member.weight === undefined
    ? { member, weight: weightNear(member.font, wanted), font: () => atWeight(member.font, wanted) }
    : { member, weight: member.weight, font: () => member.font }

/** The regular face is used as it was added. If it is variable it has a bold too, which is never lighter than itself. */
const offersByRole = (member: Member, bold: boolean): Offer[] => {
  const { font, role, weight } = member
  if (role !== 'regular') return weight === undefined ? [] : [{ member, weight, font: () => font }]
  const axis = font.face.weightAxis
  if (!bold || !axis || axis.greatest < SEMIBOLD) return [{ member, weight: REGULAR, font: () => font }]
  return [{ member, weight: BOLD, font: () => axis.at(Math.max(ownWeight(font), weightNear(font, BOLD))) }]
}

/** More than any two weights differ by. */
const LATER = HEAVIEST

/** The place of a weight in the order in which they are tried (CSS Fonts 4, 5.2, step 4.3). */
const rankOf = (weight: number, wanted: number): number => {
  const distance = Math.abs(weight - wanted)
  if (wanted < REGULAR) return weight <= wanted ? distance : LATER + distance
  if (wanted > MEDIUM) return weight >= wanted ? distance : LATER + distance
  return weight < wanted ? LATER + distance : weight <= MEDIUM ? distance : 2 * LATER + distance
}

const isHeavy = ({ weight }: Offer): boolean => weight >= SEMIBOLD

/** The slant decides before the weight (step 4.2). But weight cannot be taken away, so a bold italic is not for light text. */
const withSlant = (offers: readonly Offer[], italic: boolean, wanted: number): readonly Offer[] => {
  const alike = offers.filter(({ member }) => member.italic === italic)
  const isTooHeavy = italic && wanted < SEMIBOLD && alike.every(isHeavy) && !offers.every(isHeavy)
  return alike.length === 0 || isTooHeavy ? offers.filter((offer) => !alike.includes(offer)) : alike
}

/** The face of a family that comes nearest to a weight and slant, and what must be imitated. */
export const matchFace = ({ members }: Family, style: FaceStyle): FontChoice => {
  const wanted = weightWanted(style)
  const offers =
    style.weight === undefined
      ? members.flatMap((member) => offersByRole(member, style.bold))
      : members.map((member) => offerByWeight(member, wanted))
  // Of two that are as near, one that was added as that weight wins, unless it is a bold and the text is not.
  const tie = ({ member }: Offer): number =>
    member.weight === undefined ? 0.1 : member.role === 'bold' && wanted < SEMIBOLD ? 0.2 : 0
  const rank = (offer: Offer): number => rankOf(offer.weight, wanted) + tie(offer)
  const best = withSlant(offers, style.italic, wanted).reduce((a, b) => (rank(b) < rank(a) ? b : a))
  // The glyphs of a colour font are pictures, which have no bold or italic.
  const imitates = !isColorFont(best.member.font)
  return {
    font: best.font(),
    syntheticBold: imitates && wanted >= SEMIBOLD && !isHeavy(best),
    syntheticItalic: imitates && style.italic && !best.member.italic,
  }
}
