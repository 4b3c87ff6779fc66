import { fail } from '../../core/errors.js'
import { boolean, fields, refuse, type Reader } from '../../kit.js'

/** What someone may do who lacks the owner password. All is allowed that is not forbidden here. */
export interface Permissions {
  /** `'low'` allows only a low resolution. */
  readonly print?: boolean | 'low'
  /** Copying text and images. Screen readers can always read them. */
  readonly copy?: boolean
  /** Changing the content, which includes `assemble`. */
  readonly modify?: boolean
  /** Inserting, turning and deleting pages. By default as `modify`. */
  readonly assemble?: boolean
  /** Adding and changing comments, which includes `fillForms`. */
  readonly annotate?: boolean
  /** Filling in fields, and signing. */
  readonly fillForms?: boolean
}

/** Counted from 1, as in ISO 32000-1, table 22. */
const BITS = { print: 3, modify: 4, copy: 5, annotate: 6, fillForms: 9, assemble: 11, printWell: 12 }

/** All bits but the lowest two. */
export const ALL_ALLOWED = -4

const print: Reader<boolean | 'low'> = (value, name) =>
  typeof value === 'boolean' || value === 'low' ? value : refuse(value, name, "true, false or 'low'")

const read = fields({ print, copy: boolean, modify: boolean, assemble: boolean, annotate: boolean, fillForms: boolean })

const INCLUDES = [
  ['modify', 'assemble'],
  ['annotate', 'fillForms'],
] as const

/** Gives the entry `P`. */
export const permissions: Reader<number> = (value, name) => {
  const given = read(value, name)
  for (const [whole, part] of INCLUDES)
    if (given[whole] && given[part] === false)
      fail('argument', `${name} allows ${whole} and forbids ${part}, which is part of it.`, `Forbid ${whole} too.`)
  const forbidden = [
    given.print === false && BITS.print,
    (given.print ?? true) !== true && BITS.printWell,
    given.copy === false && BITS.copy,
    (given.modify ?? given.assemble) === false && BITS.modify,
    (given.assemble ?? given.modify) === false && BITS.assemble,
    (given.annotate ?? given.fillForms) === false && BITS.annotate,
    given.fillForms === false && BITS.fillForms,
  ]
  return forbidden.reduce<number>((flags, bit) => (bit ? flags & ~(1 << (bit - 1)) : flags), ALL_ALLOWED)
}
