export const NUMBERINGS = ['arabic', 'lowerRoman', 'upperRoman', 'lowerAlpha', 'upperAlpha', 'none'] as const

export type Numbering = (typeof NUMBERINGS)[number]

/** ISO 32000-1, table 159. */
export const LABEL_STYLES = {
  arabic: 'D',
  lowerRoman: 'r',
  upperRoman: 'R',
  lowerAlpha: 'a',
  upperAlpha: 'A',
  none: undefined,
}

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
})

const roman = (number: number): string => {
  let left = number
  return NUMERALS.map(([letters, value]) => {
    const count = Math.floor(left / value)
    left -= count * value
    return letters.repeat(count)
  }).join('')
}

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz'

/** After z come aa, bb and so on, as in a viewer's page labels (ISO 32000-1, table 159) and in legal lists. */
const letters = (number: number): string =>
  ALPHABET.charAt((number - 1) % ALPHABET.length).repeat(Math.ceil(number / ALPHABET.length))

/** A number below 1 has only figures. */
export const formatNumber = (number: number, numbering: Numbering): string => {
  if (numbering === 'none') return ''
  if (numbering === 'arabic' || number < 1) return String(number)
  const lower = numbering.endsWith('Roman') ? roman(number) : letters(number)
  return numbering.startsWith('upper') ? lower.toUpperCase() : lower
}
