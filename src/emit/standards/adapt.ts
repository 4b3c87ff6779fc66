import { isDictionary, isList, type Dictionary, type Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import { inParts } from '../page-tree.js'
import type { Claim } from './claim.js'
import { LONGEST_ARRAY } from './limits.js'
import { lacksRgb, srgbSpace } from './output-intent.js'
import { numberIn } from './read-values.js'

// What PDF/A forbids and no document needs is left out or said in another way, rather than refused.

/** A name tree or a number tree that is one long array gets leaves (ISO 32000-1, 7.9.6). */
const withLeaves = (tree: Dictionary, file: Writer): Dictionary => {
  const key = isList(tree.Nums) ? 'Nums' : 'Names'
  const pairs = tree[key]
  if (!isList(pairs) || pairs.length <= LONGEST_ARRAY) return tree
  const Kids = inParts(pairs).map((part) =>
    file.object({ [key]: part, Limits: [part[0] ?? null, part.at(-2) ?? null] }),
  )
  return { ...tree, [key]: undefined, Kids }
}

/** Without transparency, which is refused where it is used, a group changes nothing. */
const forPart1 = (dictionary: Dictionary, file: Writer): Dictionary =>
  isDictionary(dictionary.Group) ? { ...dictionary, Group: undefined } : withLeaves(dictionary, file)

/** Some validators do not apply DefaultRGB to the alternate of a spot colour, so that names the profile itself. */
const withAlternates = (dictionary: Dictionary, rgb: () => Value): Dictionary =>
  mapValues(dictionary, (value) =>
    isList(value) && value[0] === 'Separation' && value[2] === 'DeviceRGB' ? value.with(2, rgb()) : value,
  )

const mapValues = (dictionary: Dictionary, change: (value: Value | undefined) => Value | undefined): Dictionary =>
  Object.fromEntries(Object.entries(dictionary).map(([key, value]) => [key, change(value)]))

/** Changes a dictionary, and those that are its values. */
const throughout = (dictionary: Dictionary, change: (one: Dictionary) => Dictionary): Dictionary =>
  mapValues(change(dictionary), (value) => (isDictionary(value) ? throughout(value, change) : value))

/** ISO 32000-1, table 165. */
const NO_ZOOM_NO_ROTATE = 8 | 16

const forArchives = (dictionary: Dictionary): Dictionary => {
  const { Type, Subtype, AP, F, Params } = dictionary
  if (Subtype === 'Image') return { ...dictionary, Interpolate: undefined }
  // An annotation loses its looks for a pointer that hovers or presses. A note says what readers do with it anyway.
  if (Type === 'Annot' && isDictionary(AP))
    return { ...dictionary, AP: { N: AP.N }, F: Subtype === 'Text' ? (numberIn(F) ?? 0) | NO_ZOOM_NO_ROTATE : F }
  // Parameters must have a date (ISO 19005-3, annex E), and foldpdf makes none up.
  if (Type === 'EmbeddedFile' && isDictionary(Params) && !Params.ModDate) return { ...dictionary, Params: undefined }
  return dictionary
}

export const adapted = <A extends Value>(value: A, claim: Claim, file: Writer): A | Dictionary => {
  if (!claim.archive || !isDictionary(value)) return value
  const own = forArchives(value)
  const colored = lacksRgb(claim) ? throughout(own, (one) => withAlternates(one, () => srgbSpace(file))) : own
  return claim.archive.part === 1 ? throughout(colored, (one) => forPart1(one, file)) : colored
}
