export type DecimalSign = '.' | ','

const grammar = (point: string, group: string): RegExp =>
  // Groups are of three digits, or in India of two before the last.
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})(?:[${point}](\\d+))?(e[+-]?\\d{1,3})?$`,
    'i',
  )

const GRAMMARS = { '.': grammar('.', ','), ',': grammar(',', '.') }
const LONGEST = 100

/** The number as JavaScript writes it, with all its digits, or nothing if the text is none with this decimal sign. */
export const plainNumber = (typed: string, sign: DecimalSign): string | undefined => {
  if (typed.length > LONGEST) return undefined
  if (/^-?\d+$/.test(typed)) return typed
  // Full-width digits and spaces that do not break become plain ones. NFKC on all would make 10² into 102.
  const text = typed.replace(/[\uFF01-\uFF5E\u00A0\u2009\u202F]/g, (one) => one.normalize('NFKC')).replace(/[−–]/g, '-')
  const [, ...negated] = /^(?:-(.+)|\((.+)\)|(.+)-)$/.exec(text) ?? []
  const [, whole, fraction, exponent = ''] =
    GRAMMARS[sign].exec(negated.join('').trim() || text.replace(/^\+/, '')) ?? []
  if (whole === undefined || (whole === '' && fraction === undefined)) return undefined
  return `${negated.length > 0 ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`
}

export const isNumeral = (text: string): boolean => (plainNumber(text, '.') ?? plainNumber(text, ',')) !== undefined

/** The decimal sign that alone makes a number of the text. */
export const signShownBy = (text: string): DecimalSign | undefined => {
  const [point, comma] = [plainNumber(text, '.'), plainNumber(text, ',')]
  if (point === undefined) return comma === undefined ? undefined : ','
  return comma === undefined ? '.' : undefined
}

/** A double holds this many digits for certain. */
const SURE_DIGITS = 15

/** Whether a double would lose digits of it. The far end of a long fraction does not count. */
export const isTooExact = (plain: string): boolean => {
  const value = Number(plain)
  if (!Number.isFinite(value)) return true
  const [, whole = '', fraction = ''] = (plain.length > SURE_DIGITS && /^-?0*(\d+)(?:\.(\d+))?$/.exec(plain)) || []
  // An amount must keep its cents.
  return (
    whole.length + 2 > SURE_DIGITS &&
    Math.abs(value).toFixed(Math.min(fraction.length, SURE_DIGITS)) !== `${whole}${fraction && '.'}${fraction}`
  )
}

/** Whether it is digits, but no quantity: a postal code, a telephone number, a card's number, an article's 12E3, an IP address. */
export const isCode = (text: string): boolean =>
  /^(?:[0０][\d０-９]|\+[\d ]{7,}$|\d{16,}$|\d\d+e\d+$|(?:[12]\d\d\.){3}[012]\d\d$)/i.test(text) ||
  isTooExact(plainNumber(text, '.') ?? plainNumber(text, ',') ?? '')

const CURRENCY =
  /(?:[A-Z]{1,2})?\p{Sc}|\b[A-Z]{3}(?![A-Za-z])|(?<=[\d\s])(?:[A-Z]{3}|kr\.?|zł|Kč|円|元)(?=\)?$)|^kr\.?/u

/** An amount without the currency before or after it, and that currency. */
export const withoutCurrency = (text: string): readonly [amount: string, currency: string | undefined] => {
  const found = CURRENCY.exec(text)
  if (!found) return [text, undefined]
  const [before, after] = [text.slice(0, found.index).trim(), text.slice(found.index + found[0].length).trim()]
  return /\d/.test(before) && /\d/.test(after) ? [text, undefined] : [before + after, found[0]]
}
