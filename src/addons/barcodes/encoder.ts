import { describeThrown, explaining, fail } from '../../core/errors.js'
import { isArray, isRecord } from '../../kit.js'

// eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
const { default: bwip } = await import('bwip-js/generic').catch((cause: unknown) => {
  throw new Error('foldpdf/barcodes needs the package bwip-js. Install it with: npm install bwip-js', { cause })
})

/** Dark and light modules, row by row. A linear code has one row. */
export interface Grid {
  readonly columns: number
  readonly dark: readonly boolean[]
}

/** What to encode: `data` has one character for each byte, and `settings` go by BWIPP's names. */
export interface Job {
  readonly encoder: string
  readonly data: string
  readonly settings?: Readonly<Record<string, string | number | boolean | undefined>>
}

/** How a refusal is told: what comes before the encoder's reason, and the remedy. */
export interface Refusal {
  readonly what: string
  readonly hint: string
}

const numbers = (value: unknown): number[] => (isArray(value) ? value.map(Number) : [])

const run = ({ encoder, data, settings = {} }: Job, { what, hint }: Refusal): Readonly<Record<string, unknown>> => {
  const given = Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))
  const [symbol]: unknown[] = explaining(
    () => bwip.raw({ ...given, bcid: encoder, text: data, binarytext: true }),
    (thrown) => ({ kind: 'argument', what: `${what}: ${describeThrown(thrown).replace(/^bwip\S+ /, '')}.`, hint }),
  )
  return isRecord(symbol) ? symbol : fail('internal', 'bwip-js gave no symbol.', 'Please report it to foldpdf.')
}

export const encodeMatrix = (job: Job, refusal: Refusal): Grid => {
  const { pixs, pixx } = run(job, refusal)
  return { columns: Number(pixx), dark: numbers(pixs).map(Boolean) }
}

/** The widths of bars and spaces in turn, from the first bar to the last, and the characters that they stand for. */
export const encodeBars = (job: Job, refusal: Refusal): { readonly widths: number[]; readonly text: string } => {
  const { sbs, txt } = run({ ...job, settings: { ...job.settings, includetext: true } }, refusal)
  const widths = numbers(sbs)
  return {
    widths: widths.length % 2 === 0 ? widths.slice(0, -1) : widths,
    text: isArray(txt) ? txt.map((part) => (isArray(part) ? String(part[0]) : '')).join('') : '',
  }
}
