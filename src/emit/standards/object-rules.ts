import { show } from '../../core/errors.js'
import { isDictionary, isList, Literal, Ref, Text, type Dictionary, type Value } from '../../core/objects.js'
import { checkAction, checkAnnotation } from './annotation-rules.js'
import type { Claim } from './claim.js'
import { A_1_AND_2, A_2_AND_3, PDF_A, UA, type Report } from './findings.js'
import { checkCount, checkName, checkNumber, checkString, checkWritten } from './limits.js'
import { numberIn, textIn } from './read-values.js'

// What is judged by the objects. Users choose some keys, of the information dictionary say, but their values are then
// texts, so each rule also looks at the kind of its value. Clause numbers are those of ISO 19005-2.

const BOXES = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox']
const SIDE = { least: 3, greatest: 14_400 }

/** 6.1.13 */
const checkPage = (page: Dictionary, report: Report): void => {
  for (const key of BOXES) {
    const box = page[key]
    if (!isList(box)) continue
    const [left = 0, bottom = 0, right = 0, top = 0] = box.map(numberIn)
    if ([right - left, top - bottom].some((side) => side < SIDE.least || side > SIDE.greatest))
      report({
        against: A_2_AND_3,
        what: `A side of the page's ${key} is not between ${SIDE.least} and ${SIDE.greatest} units.`,
        hint: 'Change the format, the bleed or the box.',
      })
  }
}

/** 6.8 */
const checkAttachment = (specification: Dictionary, report: Report): void =>
  report({
    against: A_1_AND_2,
    what: `The file ${show(textIn(specification.UF))} is attached.`,
    hint: 'Use PDF/A-3, which allows any attachment.',
  })

/** 6.9, and ISO 14289-1, 7.10. */
const checkLayers = ({ D }: Dictionary, report: Report): void => {
  if (isDictionary(D) && D.AS !== undefined)
    report({
      against: [...A_2_AND_3, ...UA],
      what: 'A layer shows differently on paper and on screen.',
      hint: 'Let it be visible or hidden in both.',
    })
}

const DEPTHS = [1, 2, 4, 8, 16]

const checkDictionary = (dictionary: Dictionary, claim: Claim, report: Report): void => {
  const { Type, Subtype, EF, OCProperties, BitsPerComponent: bits } = dictionary
  if (Type === 'Page') checkPage(dictionary, report)
  if (Type === 'Annot') checkAnnotation(dictionary, claim, report)
  checkAction(dictionary, report)
  if (isDictionary(EF)) checkAttachment(dictionary, report)
  if (isDictionary(OCProperties)) checkLayers(OCProperties, report)
  if (Subtype === 'Image' && typeof bits === 'number' && !DEPTHS.includes(bits))
    report({ against: PDF_A, what: `An image has ${bits} bits a sample.`, hint: 'Save it with 8.' })
}

export const checkObject = (value: Value | undefined, claim: Claim, report: Report, key = ''): void => {
  if (value === undefined || value instanceof Ref) return
  if (typeof value === 'string') checkName(value, report)
  else if (value instanceof Text) checkString(value.bytes.length, report)
  else if (value instanceof Literal && /^[[<]/.test(value.source)) checkWritten(value.source, report)
  else if (typeof value === 'number' || value instanceof Literal) checkNumber(numberIn(value) ?? 0, report)
  else if (isList(value)) {
    checkCount('array', key, value.length, report)
    for (const item of value) checkObject(item, claim, report, key)
  } else if (isDictionary(value)) {
    checkDictionary(value, claim, report)
    let count = 0
    for (const name in value) {
      if (value[name] !== undefined) count++
      checkName(name, report)
      checkObject(value[name], claim, report, name)
    }
    checkCount('dictionary', key, count, report)
  }
}
