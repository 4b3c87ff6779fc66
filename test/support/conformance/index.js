// A judge of PDF/A and PDF/UA that shares no code with foldpdf. Rules carry the numbers of veraPDF's profiles.
import { actionRules } from './actions.js'
import { annotationRules } from './annotations.js'
import { attachmentRules } from './attachments.js'
import { colourRules } from './colours.js'
import { extensionSchemaRules } from './extension-schemas.js'
import { withFile } from './file.js'
import { fontRules } from './fonts.js'
import { formRules } from './forms.js'
import { graphicsRules } from './graphics.js'
import { imageRules } from './images.js'
import { languageRules } from './languages.js'
import { layerRules } from './layers.js'
import { markedContentRules } from './marked-content.js'
import { claimOf, metadataRules } from './metadata.js'
import { structureRules } from './structure.js'
import { plainTree } from './structure-tree.js'
import { syntaxRules } from './syntax.js'
import { tableRules } from './tables.js'

/** The groups that a standard is in. Parts 2 and 3 number their rules alike, and level a includes level u. */
const GROUPS = {
  'PDF/A-1b': ['all', 'A1'],
  'PDF/A-2b': ['all', 'A23', 'A2'],
  'PDF/A-2u': ['all', 'A23', 'A2', 'levelU'],
  'PDF/A-2a': ['all', 'A23', 'A2', 'levelU', 'levelA', 'tagged'],
  'PDF/A-3b': ['all', 'A23', 'A3'],
  'PDF/A-3u': ['all', 'A23', 'A3', 'levelU'],
  'PDF/A-3a': ['all', 'A23', 'A3', 'levelU', 'levelA', 'tagged'],
  'PDF/UA-1': ['all', 'UA', 'tagged'],
}

export const STANDARDS = Object.keys(GROUPS)

function meetsPart1Or2(bytes) {
  if (!bytes.subarray(0, 5).equals(Buffer.from('%PDF-'))) return false
  const { part, conformance = '' } = withFile(bytes, undefined, claimOf)
  const standard = part === '1' ? 'PDF/A-1b' : `PDF/A-2${conformance.toLowerCase()}`
  return standard in GROUPS && brokenRules(bytes, standard).length === 0
}

const RULES = [
  syntaxRules,
  graphicsRules,
  colourRules,
  imageRules,
  fontRules,
  annotationRules,
  formRules,
  actionRules,
  layerRules,
  attachmentRules(meetsPart1Or2),
  metadataRules,
  extensionSchemaRules,
  structureRules,
  markedContentRules,
  tableRules,
  languageRules,
].flat()

function rulesOf(standard) {
  if (!(standard in GROUPS)) throw new Error(`${standard} is none of ${STANDARDS.join(', ')}.`)
  return RULES.flatMap((rule) =>
    GROUPS[standard].flatMap((group) => (rule.ids[group] ? { ...rule, id: rule.ids[group] } : [])),
  )
}

/** The ids of the rules that `brokenRules` tries. */
export const checkedRules = (standard) => [...new Set(rulesOf(standard).map(({ id }) => id))]

const EXAMPLES = 3

/** A `{ rule, message }` for each rule of the standard that the file breaks. The message names the first few places. */
export const brokenRules = (bytes, standard, { password } = {}) =>
  withFile(bytes, password, (file) =>
    rulesOf(standard).flatMap(({ id, message, find }) => {
      const found = find(file, standard)
      if (!Array.isArray(found)) return found ? { rule: id, message } : []
      const places = [...new Set(found.map((place) => file.describe(place)))]
      const more = places.length > EXAMPLES ? `; and ${places.length - EXAMPLES} more` : ''
      return places.length > 0
        ? { rule: id, message: `${message}: ${places.slice(0, EXAMPLES).join('; ')}${more}` }
        : []
    }),
  )

/**
 * The top elements of the structure tree, and none if the file has no tree.
 * An element is `{ type, role, attributes, kids }` with `alt`, `actualText`, `lang`, `title` and `id` where it has them;
 * `role` is the standard type that `type` maps to. Marked content is `{ text, page, mcid }`, and an annotation
 * `{ object: 'Link', page }`. Pages count from 1.
 */
export const structureOf = (bytes, { password } = {}) => withFile(bytes, password, plainTree)
