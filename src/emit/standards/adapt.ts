import type { Writer } from '../../core/extension.js'
import { isDictionary, isList, type Dictionary, type Value } from '../../core/objects.js'
import { inParts } from '../page-tree.js'
import type { Claim } from './claim.js'
import { LONGEST_ARRAY } from './limits.js'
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

const forPart1 = (dictionary: Dictionary, file: Writer): Dictionary => {
  const own = withLeaves(dictionary, file)
  const inner = Object.entries(own).flatMap(([key, value]) =>
    isDictionary(value) ? [[key, forPart1(value, file)] as const] : [],
  )
  // Without transparency, which is refused where it is used, a group changes nothing.
  return { ...own, ...Object.fromEntries(inner), ...(isDictionary(own.Group) && { Group: undefined }) }
}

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

export const adapted = <A extends Value>(value: A, { archive }: Claim, file: Writer): A | Dictionary => {
  if (!archive || !isDictionary(value)) return value
  return archive.part === 1 ? forPart1(forArchives(value), file) : forArchives(value)
}
