import { STANDARDS, type Standard } from '../../core/standards.js'

/** Something in a document that these standards forbid. */
export interface Finding {
  readonly against: readonly Standard[]
  readonly what: string
  readonly hint: string
}

export type Report = (finding: Finding) => void

const matching = (pattern: RegExp): readonly Standard[] => STANDARDS.filter((name) => pattern.test(name))

export const ALL = STANDARDS
export const PDF_A = matching(/\/A-/)
export const A_1 = matching(/\/A-1/)
export const A_1_AND_2 = matching(/\/A-[12]/)
export const A_2_AND_3 = matching(/\/A-[23]/)
export const LEVEL_A = matching(/a$/)
export const UA = matching(/UA/)
export const TAGGED = [...LEVEL_A, ...UA]

export const TRANSPARENCY: Finding = {
  against: A_1,
  what: 'Transparency is used: an opacity below 1, a mask or a blend mode.',
  hint: 'Use opaque colours, or PDF/A-2 or PDF/A-3.',
}

export const notEmbedded = (font: string): Finding => ({
  against: ALL,
  what: `The font ${font} is not embedded.`,
  hint: font.startsWith('Courier')
    ? "Code is set in Courier, so embed a monospaced font file under that name: addFont('Courier', bytes)."
    : 'Embed a font file with addFont and choose it with setFont, before any header or footer is set.',
})

export const IMPORTED: Finding = {
  against: ALL,
  what: 'Content of another PDF is used, of which foldpdf cannot tell whether it meets the standard.',
  hint: 'Make that content with foldpdf and join it with appendDoc, or draw it as an image.',
}

export const ENCRYPTED: Finding = {
  against: PDF_A,
  what: 'The document is encrypted.',
  hint: 'Leave out encrypt.',
}
