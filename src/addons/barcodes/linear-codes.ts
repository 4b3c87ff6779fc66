import { fail, show } from '../../core/errors.js'
import { boolean, fields, numberIn } from '../../kit.js'
import { encodeBars, type Job } from './encoder.js'
import { COMMON } from './options.js'
import { barsOutline } from './outline.js'
import { GS1_HINT, LEAST_MODULE, type Code, type Symbology } from './symbology.js'

/** ISO/IEC 15417, 16388 and 16390 all ask for ten modules. */
const QUIET = [10, 10] as const

const MODULE = { usual: 0.33, least: LEAST_MODULE }

/** The value as text, unless it has a character that `foreign` finds. */
const textOf = (value: string | Uint8Array, { name }: Symbology, foreign: RegExp, hint: string): string => {
  if (typeof value !== 'string') fail('argument', `${name} cannot hold bytes.`, 'Give a string, or use a 2D code.')
  const [character] = foreign.exec(value) ?? []
  return character === undefined
    ? value
    : fail('argument', `${name} cannot hold ${show(character)} in ${show(value)}.`, hint)
}

/** With a `ratio`, the code has only narrow and wide elements. */
const linearCode = ({ name }: Symbology, job: Job, ratio?: number, hint = 'Shorten it, or use a 2D code.'): Code => {
  const { widths, text } = encodeBars(job, { what: `${name} cannot hold ${show(job.data)}`, hint })
  const scaled = ratio === undefined ? widths : widths.map((width) => (width > 1 ? ratio : 1))
  const width = scaled.reduce((sum, one) => sum + one)
  return { form: 'bars', width, height: 1, outline: barsOutline(scaled), text, quiet: QUIET, module: MODULE }
}

const TWO_WIDTHS = { checkDigit: boolean, ratio: numberIn(2, 3) }

const code39Options = fields({ fullAscii: boolean, ...TWO_WIDTHS, ...COMMON })

export const code39: Symbology = {
  name: 'Code 39',
  read: (value, options) => {
    const { fullAscii = false, checkDigit, ratio = 3, ...given } = code39Options(options)
    // Asterisks around the value are the start and stop characters, which are drawn in any case.
    const bare = typeof value === 'string' && !fullAscii ? value.replace(/^\*(.+)\*$/, '$1') : value
    const data = fullAscii
      ? textOf(bare, code39, /\P{ASCII}/u, 'Give ASCII, or use a 2D code.')
      : textOf(bare, code39, /[^\dA-Z .$/+%-]/u, 'Give capitals, digits, spaces and - . $ / + %, or set fullAscii.')
    const job = { encoder: fullAscii ? 'code39ext' : 'code39', data, settings: { includecheck: checkDigit } }
    return { given, code: { ...linearCode(code39, job, ratio), text: data } }
  },
}

const code128Options = fields({ gs1: boolean, ...COMMON })

export const code128: Symbology = {
  name: 'Code 128',
  read: (value, options) => {
    const { gs1, ...given } = code128Options(options)
    const data = textOf(value, code128, /[\u{100}-\u{10FFFF}]/u, 'Give Latin-1 text, or use a 2D code.')
    const code = gs1
      ? {
          ...linearCode(code128, { encoder: 'gs1-128', data }, undefined, GS1_HINT),
          module: { usual: 0.495, least: 0.25 },
        }
      : linearCode(code128, { encoder: 'code128', data })
    return { given, code: { ...code, text: data } }
  },
}

const i2of5Options = fields({ bearerBars: boolean, ...TWO_WIDTHS, ...COMMON })

export const i2of5: Symbology = {
  name: 'Interleaved 2 of 5',
  read: (value, options) => {
    const { bearerBars, checkDigit = false, ratio = 3, ...given } = i2of5Options(options)
    const data = textOf(value, i2of5, /\D/u, 'Give only digits.')
    // BWIPP would put a 0 in front, and the code would scan as another value.
    if ((data.length + Number(checkDigit)) % 2 === 1)
      fail(
        'argument',
        `${i2of5.name} holds digits in pairs, and ${show(data)} has ${data.length}${checkDigit ? ' and a check digit' : ''}.`,
        'Put a 0 in front.',
      )
    const settings = { includecheck: checkDigit, includecheckintext: checkDigit }
    const code = linearCode(i2of5, { encoder: 'interleaved2of5', data, settings }, ratio)
    return { given, code: bearerBars ? { ...code, form: 'bearerBars' } : code }
  },
}

const ean13Options = fields(COMMON)

/** ISO/IEC 15420: a module is 0.33 mm, and no less than 80% of that. The quiet zones are 11 and 7. */
export const ean13: Symbology = {
  name: 'EAN-13',
  read: (value, options) => {
    const given = ean13Options(options)
    const hint = 'Give 12 digits, or 13 with the check digit.'
    const digits = textOf(value, ean13, /\D/u, hint)
    if (digits.length !== 12 && digits.length !== 13)
      fail('argument', `EAN-13 cannot hold ${show(digits)}, which has ${digits.length} digits.`, hint)
    const code = linearCode(ean13, { encoder: 'ean13', data: digits.slice(0, 12) })
    if (!code.text.startsWith(digits))
      fail(
        'argument',
        `The check digit of ${show(digits)} should be ${code.text.slice(12)}.`,
        'Look for a mistyped digit, or give the first 12 only.',
      )
    return { given, code: { ...code, form: 'ean', quiet: [11, 7], module: { usual: 0.33, least: 0.264 } } }
  },
}
